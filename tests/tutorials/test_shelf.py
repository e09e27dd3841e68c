"""What students share is written once, and comes out as if each had their own."""

import pytest

from tests.tools.sheets import ROOT
from virtualwork.options import Options
from virtualwork.reading.tutorial_file import read_tutorial
from virtualwork.tutorials import jobs
from virtualwork.tutorials.jobs import SHEETS, Copy, Jobs


@pytest.fixture
def tutorial():
    return read_tutorial(ROOT / "worked_examples/tutorials/own-numbers.yaml")


def printed(worker):
    numbers = tuple(family.first() for family in worker.families)
    return worker.print(Copy("7", "Student 7", numbers), SHEETS, SHEETS)


def test_a_shared_variant_is_not_solved_again(tutorial, tmp_path, monkeypatch):
    first = printed(Jobs(tutorial, Options(), tmp_path))
    monkeypatch.setattr(jobs, "analyse", lambda problem: pytest.fail("it was solved again"))
    second = printed(Jobs(tutorial, Options(), tmp_path))
    assert (second.latex, second.rows) == (first.latex, first.rows)
    assert list(map(type, second.rows[0])) == list(map(type, first.rows[0]))


def test_a_shelf_that_cannot_be_written_changes_nothing(tutorial, tmp_path):
    usual = printed(Jobs(tutorial, Options(), tmp_path))
    without = printed(Jobs(tutorial, Options(), tmp_path / "missing"))
    assert (without.latex, without.rows) == (usual.latex, usual.rows)

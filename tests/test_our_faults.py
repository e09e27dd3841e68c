"""A failed self-check is one message and exit status 3, and changes no file."""

import pytest

from virtualwork.checking import documents
from virtualwork.output import answers
from virtualwork.sheet import totals


def _said_once(result):
    assert result.stdout == ""
    assert len(result.stderr.splitlines()) == 1
    assert "The fault is ours" in result.stderr


@pytest.fixture
def parts_that_do_not_add_up(monkeypatch):
    monkeypatch.setattr(totals, "substitute", lambda value, _: value * 2)


def _fail(*_, **__):
    raise KeyError("B")


def test_a_sheet_that_does_not_reach_its_answer(run, tmp_path, parts_that_do_not_add_up):
    (tmp_path / "old.tex").write_text("kept")
    result = run("solve p.yaml -o new.json -o old.tex", status=3)
    _said_once(result)
    assert "the working does not come to the answer" in result.stderr
    assert (tmp_path / "old.tex").read_text() == "kept"
    assert sorted(path.name for path in tmp_path.iterdir()) == ["old.tex", "p.yaml"]


def test_a_tutorial_leaves_its_folder_alone(run, tmp_path, parts_that_do_not_add_up):
    (tmp_path / "t.yaml").write_text("problems: [{file: p.yaml}]")
    (tmp_path / "out").mkdir()
    (tmp_path / "out" / "key.tex").write_text("kept")
    _said_once(run("tutorial t.yaml -o out", status=3))
    assert {p.name: p.read_text() for p in (tmp_path / "out").iterdir()} == {"key.tex": "kept"}


def test_a_fault_in_the_printed_answers_comes_before_any_file(run, tmp_path, monkeypatch):
    monkeypatch.setattr(answers, "summary", _fail)
    _said_once(run("solve p.yaml -o new.tex", status=3))
    assert not (tmp_path / "new.tex").exists()


def test_a_fault_in_a_report_comes_before_any_file(run, tmp_path, monkeypatch):
    (tmp_path / "w.yaml").write_text("reaction D up: 43.2")
    monkeypatch.setattr(documents, "text", _fail)
    _said_once(run("check p.yaml w.yaml -o marks.json", status=3))
    assert not (tmp_path / "marks.json").exists()

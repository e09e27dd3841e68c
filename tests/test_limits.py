"""Past a limit, a file is refused. Ten times the usual size is well within them."""

import json
import subprocess
import sys

import pytest

import virtualwork as vw
from tests.output.test_pages import ARM, assert_within_margins, text_of
from tests.tools import large
from tests.tools.sheets import assert_sound, solved
from virtualwork.exact import factorising, symbol, total
from virtualwork.exact.budget import OverBudget, budget, effort
from virtualwork.exact.terms import height
from virtualwork.mechanics import reach

ALIASES = "a: &a [1, 1, 1, 1]\n" + "".join(
    f"{b}: &{b} [{', '.join([f'*{a}'] * 9)}]\n" for a, b in zip("abcdefgh", "bcdefghi", strict=True)
)
TOO_MUCH = {
    "size": "#" * 300_000,
    "nesting": "nodes: " + "[" * 5000,
    "aliases": ALIASES,
    "digits": "nodes: {A: 0, B: 1e999999999}",
    "power": "nodes: {A: 0, B: 9^9^9}",
    "terms": "nodes: {A: 0, B: (a + b + c + d)^30}",
    "nodes": json.dumps(large.continuous_beam(500)),
    "loads": json.dumps(large.loaded_beam(500)),
    "degree": json.dumps(large.continuous_beam(100)),
    "answers": json.dumps(large.pratt_truss(601) | {"find": "all joints"}),
}


@pytest.mark.skipif(sys.platform != "linux", reason="it caps the address space")
@pytest.mark.parametrize("what", TOO_MUCH)
def test_refused_under_a_memory_cap(what, tmp_path):
    (tmp_path / "p.yaml").write_text(TOO_MUCH[what])
    script = "import resource; resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30)); "
    script += "from virtualwork.cli import main; main()"
    done = subprocess.run(
        [sys.executable, "-c", script, "solve", tmp_path / "p.yaml"], capture_output=True
    )
    assert (done.returncode, b"the limit is" in done.stderr) == (2, True)


def test_expressions_that_would_never_finish_are_refused():
    letters = "abcdfghjkpqrst"
    nodes = {f"N{i}": "+".join(letters[:i]) or 0 for i in range(len(letters))}
    with pytest.raises(vw.InputError, match="Give numbers for some of the symbols"):
        solved(
            nodes=nodes,
            supports=dict.fromkeys(nodes, "roller"),
            loads={"on": "N0-N13", "down": "w"},
        )


TRAIN_AT_AN_ANGLE = {
    "nodes": {
        "A": [0, 0],
        "B": {"from": "A", "length": 5, "angle": 35},
        "C": {"from": "B", "length": 6, "angle": 0},
    },
    "beams": {"AB": {"EI": 8000, "EA": 1e6}, "BC": 8000},
    "supports": {"A": "fixed", "C": "fixed"},
    "moving": {"on": "BC", "axles": [20, 5, 10], "gaps": [1.5, 1], "both ways": True},
    "find": ["largest shear A in AB"],
}


def test_sympy_is_never_asked_to_factorise_a_sum_of_rounded_numbers(monkeypatch):
    """It would look for a prime of thousands of digits."""
    factorise = factorising._over_whole_numbers

    def watched(terms):
        assert height(terms) < 10**100
        return factorise(terms)

    monkeypatch.setattr(factorising, "_over_whole_numbers", watched)
    assert_sound(solved(**TRAIN_AT_AN_ANGLE))


def test_a_sheet_past_its_budget_is_refused_and_its_answers_stand(monkeypatch, tmp_path):
    solution = solved(**TRAIN_AT_AN_ANGLE)
    monkeypatch.setattr(reach, "_BUDGET", -20_000)
    with pytest.raises(vw.InputError, match="the working grows too long"):
        solution.save(tmp_path / "s.pdf")
    assert not list(tmp_path.iterdir())
    monkeypatch.undo()
    assert "Largest shear force" in solution.render("text")


def test_no_effort_inside_a_budget_lifts_it():
    long = total(symbol("a") ** n for n in range(30))
    with pytest.raises(OverBudget), budget(500), effort(None):
        long * long


@pytest.mark.parametrize("make", large.SIZES)
def test_a_large_sheet_is_sound_and_keeps_to_its_pages(make, tmp_path):
    solution = solved(**make(large.SIZES[make][1]))
    solution.save(tmp_path / "s.pdf")
    assert_within_margins(tmp_path / "s.pdf")
    assert_sound(solution)


def test_data_that_a_crowded_figure_cannot_show_are_in_a_table():
    text = " ".join(solved(**large.loaded_beam(40)).render("text").split())
    assert all(f" {(i + 1) / 2:g} {5 + i % 7} kN ↓" in text for i in range(40))


@pytest.mark.parametrize("name", ["s.pdf", "s.tex"])
def test_a_character_that_no_font_has_is_reported(name, tmp_path):
    with pytest.warns(UserWarning, match=r"U\+13000"):
        solved(**ARM, title="Beam \U00013000").save(tmp_path / name)


def test_a_character_that_the_fonts_have_is_printed(tmp_path, recwarn):
    solved(**ARM, title="Балка ő").save(tmp_path / "s.pdf")
    assert "Балка ő" in text_of(tmp_path / "s.pdf")
    assert not recwarn.list

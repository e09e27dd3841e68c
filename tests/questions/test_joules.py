"""An energy is quoted in joules, and may be typed in them."""

import json

import pytest
import sympy

from tests.tools.sheets import assert_sound, solved

# U = P²L³/6EI, which is 0.45 for a load of 10.
CANTILEVER = {
    "nodes": {"A": 0, "B": 3},
    "beams": {"AB": {"EI": 1000}},
    "supports": {"A": "fixed"},
    "loads": [{"at": "B", "down": 10}],
    "find": ["strain energy"],
}
UNKNOWN = CANTILEVER | {"loads": [{"at": "B", "down": "P"}], "find": []}


@pytest.mark.parametrize(
    ("units", "quoted"),
    [("kN m", "450 J"), ("N mm", "0.00045 J"), ("kip ft", "5400 lb in"), ("lb in", "0.45 lb in")],
)
def test_it_is_quoted_on_the_page_and_not_in_json(units, quoted, run, tmp_path):
    (tmp_path / "p.yaml").write_text(json.dumps(CANTILEVER | {"units": units}))
    assert quoted in run("solve p.yaml").stdout
    answer = json.loads(run("solve p.yaml --format json").stdout)["answers"]["strain energy"]
    assert (answer["value"], answer["unit"]) == (0.45, units)
    assert_sound(solved(**CANTILEVER, units=units))


@pytest.mark.parametrize("limit", ["450 J", "450J", "0.45 kJ", "450 joules", "2 * 225 J", "U0"])
def test_a_condition_may_be_in_joules(limit):
    given = {"U0": "450 J"} if limit == "U0" else {}
    keys = UNKNOWN | {"given": given, "unknown": {"P": f"strain energy = {limit}"}}
    assert solved(**keys)["P"].value == 10


def test_a_symbol_j_keeps_its_meaning():
    j, k = sympy.symbols("J k", positive=True)
    keys = CANTILEVER | {"find": ["reaction A anticlockwise"]}
    for typed, couple in [("5 J", 5 * j), ("2*J*k", 2 * k * j)]:
        solution = solved(**keys | {"loads": [{"at": "B", "clockwise": typed}]})
        assert str(solution["reaction A anticlockwise"].exact) == str(couple)
    keys = UNKNOWN | {"given": {"J": "0.15"}, "unknown": {"P": "strain energy = 3J"}}
    assert solved(**keys)["P"].value == 10


def test_a_requirement_may_be_in_joules(run, tmp_path):
    keys = UNKNOWN | {"find": ["strain energy"], "vary": {"P": [5, 10, 20]}}
    keys |= {"require": ["200 J < strain energy < 1 kJ"]}
    (tmp_path / "p.yaml").write_text(json.dumps(keys))
    assert "450 J" in run("solve p.yaml").stdout

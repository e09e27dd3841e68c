"""The least value, with its sign, under fixed loads and under a moving one."""

from fractions import Fraction as F

import pytest
import sympy

import virtualwork as vw
from tests.tools import stiffness, structures
from tests.tools.scripts import assert_marked
from tests.tools.sheets import assert_sound, flowing, solved

OVERHANG = {"nodes": {"A": 0, "B": 10, "C": 13}, "supports": {"A": "pin", "B": "roller"}}
TRAIN = {"moving": {"axles": [100, 50], "gaps": [2], "both ways": True}}
DEAD = {"loads": [{"on": "AB", "down": 12}]}


@pytest.mark.parametrize(
    ("keys", "question", "value"),
    [
        (TRAIN, "min reaction A", -(100 * 3 + 50 * 1) / F(10)),
        (TRAIN | DEAD, "least reaction A", 60 - 35),
        (TRAIN | DEAD, "minimum reaction B", 60),
        (TRAIN | DEAD, "min moment at x = 5", 150 - 175),
        (TRAIN, "min sagging moment at x = 5", -175),
        (TRAIN, "least moment", -350),
        (TRAIN, "least shear in BC", 0),
        ({"moving": {"down": 4}} | DEAD, "min reaction A", 60 - F(4 * 9, 20)),
        (DEAD, "least moment", 0),
        (DEAD, "least shear", -60),
        ({"loads": [{"on": "AC", "down": 2}]}, "min moment", -9),
        ({"loads": [{"at": "C", "down": 7}]}, "least shear between B and C", 7),
        (DEAD | {"beams": {"AC": 5000}}, "min deflection", -F(12 * 1000 * 3, 24 * 5000)),
    ],
)
def test_closed_forms_on_a_beam_with_an_overhang(keys, question, value):
    solution = solved(**OVERHANG | keys, find=[question])
    assert solution[question].exact == value
    assert "largest" not in flowing(solution).lower().replace("largest and least", "")
    assert_sound(solution)


def test_a_least_value_in_symbols_has_its_place():
    w, L = sympy.symbols("w L")
    answer = solved(
        nodes={"A": 0, "B": "L"},
        supports={"A": "pin", "B": "roller"},
        loads=[{"on": "AB", "up": "w"}],
        find=["least moment"],
    )["least moment"]
    assert (answer.exact, answer.at["x"]) == (-w * L**2 / 8, L / 2)


@pytest.mark.parametrize("seed", range(4))
def test_the_least_bar_force_is_the_lowest_of_the_stiffness_solver(seed):
    problem, _ = structures.truss(seed, seed % 2)
    forces = [value for name, value in stiffness.solve(problem).items() if "force" in name]
    solution = solved(**problem | {"find": ["least bar force"]})
    assert solution["least bar force"].value == pytest.approx(min(forces))
    assert_sound(solution)


@pytest.mark.parametrize(
    ("keys", "question", "cause"),
    [
        (DEAD, "min hogging moment", "could be read two ways"),
        (TRAIN, "min negative shear at x = 3", "could be read two ways"),
        (DEAD, "least bending stress", "depth of AB"),
        (DEAD, "min reaction A", "needs a load that moves"),
        (TRAIN, "least deflection", "'least deflection at midspan'"),
    ],
)
def test_what_has_no_one_least_value_is_refused(keys, question, cause):
    with pytest.raises(vw.InputError, match=cause):
        solved(**OVERHANG | keys, find=[question])


@pytest.mark.parametrize(
    ("loads", "script"),
    [
        ("moving: {axles: [100]}", "min reaction A: -30"),
        ("moving: {axles: [100]}", "min reaction A: 30 kN down"),
        ("moving: {axles: [100]}", "min reaction A: 30  # wrong"),
        ("moving: {axles: [100]}", "least moment:\n  at: B\n  answer: -300"),
        ("moving: {axles: [100]}", "least shear in BC:\n  answer: 0"),
        ("loads: [{on: AC, down: 2}]", "least moment: 9 kNm hogging at B"),
        ("loads: [{on: AC, down: 2}]", "least moment: 9  # wrong"),
        ("loads: [{on: AC, down: 2}]", "least moment in AB:\n  at: C  # wrong\n  answer: -9"),
    ],
)
def test_a_least_value_is_marked_with_its_sign(loads, script, tmp_path):
    problem = "nodes: {A: 0, B: 10, C: 13}\nsupports: {A: pin, B: roller}\nfind: [least moment]\n"
    assert_marked(problem + loads, script, tmp_path)

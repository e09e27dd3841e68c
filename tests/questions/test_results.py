"""Relative movements, resultants, energy, sections, stresses and joints."""

import math
import random

import pytest
import sympy

import virtualwork as vw
from tests.tools import stiffness, structures
from tests.tools.sheets import assert_agrees, assert_sound, flowing, solved

w, L, EI, GA, P, k = sympy.symbols("w L EI GA P k")
CANTILEVER = {"nodes": {"A": 0, "B": "L"}, "supports": {"A": "fixed"}}


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("make", [structures.frame, structures.truss])
def test_relative_movements_and_resultants(make, seed):
    problem, expected = make(seed, seed % 2)
    first, last = random.Random(seed).sample(list(problem["nodes"]), 2)
    names = [f"separation {first} {last}", f"rotation of {first}{last}", f"displacement {last}"]
    solution = solved(**problem | {"find": names})
    span = complex(*problem["nodes"][last]) - complex(*problem["nodes"][first])
    moves = [complex(expected[f"sway {n}"], -expected[f"deflection {n}"]) for n in (first, last)]
    relative = (moves[1] - moves[0]) / span
    values = [relative.real * abs(span), -relative.imag, abs(moves[1])]
    assert [solution[name].value for name in names] == pytest.approx(values, abs=1e-12)
    assert_sound(solution)


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("make", [structures.beam, structures.frame, structures.truss])
def test_strain_energy_is_half_the_work_of_point_loads(make, seed):
    problem, _ = make(seed, seed % 2)
    node = list(problem["nodes"])[-1 - seed % 2]
    problem |= {"loads": [{"at": node, "down": 7}], "find": ["strain energy"]}
    solution = solved(**problem)
    moved = stiffness.solve(problem)[f"deflection {node}"]
    assert solution["strain energy"].value == pytest.approx(7 * moved / 2, abs=1e-12)
    assert_sound(solution)


def test_strain_energy_under_a_spread_load_has_each_share():
    keys = {"beams": {"AB": {"EI": "EI", "GA": "GA"}}, "loads": [{"on": "AB", "down": "w"}]}
    solution = solved(**CANTILEVER, **keys, find=["strain energy"])
    expected = w**2 * L**5 / (40 * EI) + w**2 * L**3 / (6 * GA)
    assert (solution["strain energy"].exact - expected).expand() == 0
    assert_sound(solution)


def test_the_kink_at_a_hinge():
    problem = {
        "nodes": {"A": [0, 0], "B": [3, 0], "C": [8, 0]},
        "beams": {"AB": {"EI": 900}, "BC": {"EI": 500}},
        "hinges": ["B"],
        "supports": {"A": "fixed", "C": "roller"},
        "loads": [{"on": "BC", "down": 4}],
    }
    expected = stiffness.solve(problem)
    solution = solved(**problem, find=["relative rotation B"])
    kink = expected["rotation B in BC"] - expected["rotation B in AB"]
    assert solution["relative rotation B"].value == pytest.approx(kink)
    assert_sound(solution)


def test_a_resultant_gives_its_angle():
    loads = [{"at": "B", "down": 12, "right": 5}]
    keys = {"nodes": {"A": 0, "B": 2}, "supports": {"A": "fixed"}, "loads": loads}
    solution = solved(**keys, find=["reaction A"])
    assert solution["reaction A"].exact == 13
    assert f"{math.degrees(math.atan2(12, 5)):.2f}° (up and to the left)" in flowing(solution)


@pytest.mark.parametrize("joint", [{"spring": 2500}, {"slides": True}])
@pytest.mark.parametrize("far", ["roller", "fixed"])
def test_joints_agree_with_the_stiffness_solver(joint, far):
    problem = {
        "nodes": {"A": [0, 0], "B": [3, 0], "C": [5, 0], "D": [9, 0]},
        "beams": {"AB": {"EI": 9000}, "BC": {"EI": [9000, 4000]}, "CD": {"EI": 5000}},
        "hinges": [{"at": "C", "in": "CD", **joint}],
        "supports": {"A": "fixed", "D": far},
        "loads": [{"at": "B", "down": 9}, {"on": "CD", "down": [2, 5]}],
    }
    expected = stiffness.solve(problem)
    shared = "deflection" if "slides" in joint else "rotation"
    expected[f"{shared} C in BC"] = expected.pop(f"{shared} C")
    solution = solved(**problem, find=[f"{shared} C in CD", "largest deflection"])
    assert_agrees(solution, expected)
    assert_sound(solution)


@pytest.mark.parametrize(
    ("sizes", "second_moment", "area"),
    [
        ({"width": 100, "depth": 250}, 100 * 250**3 / 12, 25000),
        ({"diameter": 80}, math.pi * 40**4 / 4, math.pi * 40**2),
        ({"diameter": 80, "wall": 5}, math.pi * (40**4 - 35**4) / 4, math.pi * (40**2 - 35**2)),
        ({"width": 60, "depth": 80, "wall": 5}, (60 * 80**3 - 50 * 70**3) / 12, 1300),
        (
            {"width": 100, "depth": 200, "flange": 10, "web": 6},
            6 * 180**3 / 12 + 2 * (100 * 10**3 / 12 + 1000 * 95**2),
            3080,
        ),
    ],
)
def test_a_section_by_its_sizes(sizes, second_moment, area):
    solution = solved(
        units="N mm",
        given={"E": "200 GPa"},
        nodes={"A": 0, "B": 1000},
        beams={"AB": {"section": sizes, "stretches": True}},
        supports={"A": "fixed"},
        loads=[{"at": "B", "down": 600, "right": 900}],
        find=["deflection B", "sway B", "largest bending stress"],
    )
    depth = sizes.get("depth") or sizes["diameter"]
    assert solution["deflection B"].value == pytest.approx(600e9 / (3 * 200e3 * second_moment))
    assert solution["sway B"].value == pytest.approx(900e3 / (200e3 * area))
    stress = 600e3 * depth / 2 / second_moment
    assert solution["largest bending stress"].value == pytest.approx(stress)
    assert_sound(solution)


def test_a_tapered_cantilever_is_most_stressed_where_its_depth_has_doubled():
    solution = solved(
        given={"E": "11 GPa"},
        nodes={"A": 0, "B": 3},
        beams={"AB": {"section": {"width": 0.1, "depth": [0.4, 0.1]}}},
        supports={"A": "fixed"},
        loads=[{"at": "B", "down": 5}],
        find=["largest bending stress"],
    )
    assert solution["largest bending stress"].at["x"] == 2
    assert solution["largest bending stress"].value == pytest.approx(6 * 5 / (0.1 * 0.2**2))
    assert_sound(solution)


def test_stress_in_bars():
    solution = solved(
        given={"E": "200 GPa"},
        nodes={"A": [0, 0], "B": [4, 0], "C": [0, 3]},
        bars={"AB": "800 mm^2", "BC": {"section": {"diameter": "20 mm"}}},
        supports={"A": "pin", "C": "pin"},
        loads=[{"at": "B", "down": 30}],
        find=["stress AB", "largest stress"],
    )
    assert solution["stress AB"].exact == -50_000
    assert solution["largest stress"].exact == 500_000 / sympy.pi
    assert_sound(solution)


@pytest.mark.parametrize(
    ("section", "words"),
    [
        ({"diameter": 0.1, "wall": 0.06}, "wall is thicker"),
        ({"width": 0.1, "depth": 0.2, "flange": 0.01, "web": 0.2}, "web is thicker"),
        ({"width": 0.1}, "a width and a depth"),
        ({"width": [0.1, 0.2], "depth": "0.3 + x^2"}, "formula in x"),
    ],
)
def test_an_impossible_section_is_refused(section, words):
    with pytest.raises(vw.InputError, match=words):
        solved(**CANTILEVER, given={"E": "9 GPa"}, beams={"AB": {"section": section}})


@pytest.mark.parametrize(
    ("words", "drawn"),
    [
        ("BMD", "bending moment diagram"),
        ("SFD and BMD", "shear force and bending moment diagrams"),
        ("Bending moment diagram", "bending moment diagram"),
    ],
)
def test_a_diagram_by_its_usual_name(words, drawn):
    keys = {"nodes": {"A": 0, "B": 4}, "supports": {"A": "fixed"}}
    problem = vw.problem(**keys, loads=[{"at": "B", "down": 5}], find=[words])
    assert f"draw the {drawn}." in vw.solve(problem).render("latex")

"""Castigliano, Macaulay, moment-area and the conjugate beam.

A sheet is made only if the method's own steps come to the engine's answer, exactly.
"""

import random
from dataclasses import replace
from fractions import Fraction as F

import pytest

import virtualwork as vw
from tests.tools import stiffness, structures
from tests.tools.audit import audit, chains_of
from tests.tools.sheets import assert_agrees, assert_in_order, assert_sound, blocks, flowing, solved
from virtualwork.notation import nodes
from virtualwork.notation.plain import plain
from virtualwork.sheet.blocks import Display

FOR_BEAMS = ["macaulay", "moment-area", "conjugate"]
PARTIAL_UDL = {
    "nodes": {"A": 0, "B": 3, "C": 6, "D": 7.5},
    "supports": {"A": "pin", "D": "roller"},
    "loads": [{"on": "BC", "down": 24}],
    "find": ["deflection B"],
}
FRAME = {
    "nodes": {"A": [0, 0], "B": [0, 3], "C": [2, 3]},
    "beams": ["ABC"],
    "supports": {"A": "fixed"},
}


def varied_beam(seed):
    """Uniform or not, and perhaps with a support that settles or is a spring."""
    problem, _ = structures.beam(seed, seed % 4)
    if seed % 2:
        problem["beams"] = {run: {"EI": 8000} for run in problem["beams"]}
    node = random.Random(seed).choice(list(problem["supports"]))
    if seed % 3 == 0:
        problem["loads"].append({"support": node, "down": F(4, 1000)})
    if seed % 5 == 0:
        problem["supports"][node] = {
            "type": problem["supports"][node],
            "springs": {"vertical": 900},
        }
    return problem, stiffness.solve(problem)


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("method", ["castigliano", *FOR_BEAMS])
def test_a_random_beam(method, seed):
    problem, expected = varied_beam(seed)
    problem["find"] += [[], ["largest deflection"], ["all joints"]][seed % 3]
    solution = solved(**problem, method=method)
    assert_agrees(solution, expected)
    assert_sound(solution)


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("make", [structures.frame, structures.truss])
def test_castigliano_takes_any_structure(make, seed):
    problem, expected = make(seed, seed % 4)
    solution = solved(**problem, method="castigliano")
    assert_agrees(solution, expected)
    assert_sound(solution)


@pytest.mark.parametrize("method", FOR_BEAMS)
@pytest.mark.parametrize("joint", [{"spring": 2500}, {"slides": True}])
def test_joints_and_heat(method, joint):
    heat = {"temperature": {"top": 0, "bottom": 30}, "alpha": F(1, 10**5), "depth": F(1, 2)}
    problem = {
        "nodes": {"A": [0, 0], "B": [3, 0], "C": [5, 0], "D": [9, 0]},
        "beams": {run: {"EI": 5000} for run in ("AB", "BC", "CD")},
        "hinges": [{"at": "C", "in": "CD", **joint}],
        "supports": {"A": "fixed", "D": {"type": "roller", "springs": {"rotation": 700}}},
        "loads": [{"at": "B", "down": 9}, {"on": "BC", **heat}],
    }
    solution = solved(**problem, find=["deflection B", "rotation of AB"], method=method)
    assert_agrees(solution, {"deflection B": stiffness.solve(problem)["deflection B"]})
    assert_sound(solution)


@pytest.mark.parametrize(
    ("method", "steps"),
    [
        ("castigliano", ["dummy load", "0.6Q + 28.8", "∂M/∂Q = 0.6x", "With Q = 0", "155.52"]),
        ("macaulay", ["carried on", "24⟨x − 3⟩²/2 + 24⟨x − 6⟩²/2", "x = 7.5", "= 216"]),
        ("moment-area", ["parabola", "54", "first theorem", "= 1620", "= 216", "= 129.6"]),
        ("conjugate", ["parabola", "is supported at A and D", "= 216", "= 243", "Taking moments"]),
    ],
)
def test_the_steps(method, steps):
    assert_in_order(flowing(solved(**PARTIAL_UDL), method=method), [*steps, "518.4"])


def test_a_cantilever_has_the_constants_of_the_books():
    keys = {"nodes": {"A": 0, "B": "L"}, "supports": {"B": "fixed"}}
    solution = solved(**keys, loads=[{"on": "AB", "down": "w"}], find=["deflection A"])
    assert_in_order(flowing(solution, method="double integration"), ["−wL³/6", "wL⁴/8"])


def test_the_audit_reads_a_bracket_as_zero_before_its_place():
    solution = solved(**PARTIAL_UDL, method="macaulay")
    chain = next(c for c in chains_of(blocks(solution)) if "⟨" in plain(c.sides[-1]))
    rounded = nodes.mapped(
        chain.sides[-1], lambda n: nodes.Group(n.inner) if isinstance(n, nodes.Group) else None
    )
    wrong = replace(chain, sides=(chain.sides[0], rounded))
    assert audit([Display((wrong,))], solution._analysis.problem).faults


def test_the_file_names_the_method_and_the_flag_wins():
    solution = solved(**PARTIAL_UDL, method="Moment area")
    assert "Use the moment-area method." in flowing(solution)
    assert "Use Macaulay's method." in flowing(solution, method="macaulay")
    assert "tangent" not in flowing(solution, method="all")
    assert "Use " not in flowing(solved(**PARTIAL_UDL))


@pytest.mark.parametrize("method", FOR_BEAMS)
def test_a_structure_that_does_not_fit_is_refused(method):
    solution = solved(**FRAME, loads=[{"at": "C", "down": 5}], find="sway C", method=method)
    with pytest.raises(vw.InputError, match=r"straight.*Use integration, area, table or castig"):
        solution.render("text")
    assert "Castigliano" in solution.render("text", method="castigliano")
    with pytest.raises(vw.InputError, match="GA"):
        solved(**PARTIAL_UDL, beams={"AD": {"EI": 1, "GA": 9}}).render("text", method=method)


def test_a_tutorial_sets_a_method_for_each_problem(run, tmp_path):
    entries = "".join(f"- {{file: p.yaml, method: {name}}}\n" for name in ("conjugate", "macaulay"))
    (tmp_path / "t.yaml").write_text(f"problems:\n{entries}")
    run("tutorial t.yaml -o out")
    for name in ("questions", "key"):
        text = (tmp_path / f"out/{name}.tex").read_text(encoding="utf-8")
        assert_in_order(text, ["Use the conjugate-beam method", "Use Macaulay"])
    assert r"\langle" in text


@pytest.mark.parametrize("method", ["macaulay", "moment-area", "conjugate"])
def test_a_redundant_whose_curve_has_no_closed_form_is_refused_though_it_is_zero(method):
    solution = solved(
        nodes={"A": 0, "B": 5},
        beams={"AB": "4000 (2 + sin(pi x/8))"},
        supports={"A": "fixed", "B": "fixed"},
        loads=[{"at": "B", "anticlockwise": 30}],
        find=["reactions"],
    )
    with pytest.raises(vw.InputError, match="no closed form when it is integrated twice"):
        solution.render("text", method=method)

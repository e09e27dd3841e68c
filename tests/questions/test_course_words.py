"""Bar forces, end and support moments, the thrust, the degree, and one diagram alone."""

import math

import pytest
import sympy

import virtualwork as vw
from tests.tools import structures
from tests.tools.sheets import assert_sound, blocks, flowing, solved
from virtualwork.options import METHODS, Options

w, L, P, a, h, EI = sympy.symbols("w L P a h EI")
OVERHANG = {
    "nodes": {"A": 0, "B": 6, "C": 8},
    "supports": {"A": "pin", "B": "roller"},
    "loads": [{"on": "AC", "down": 10}],
}
BUILT_IN = {
    "nodes": {"A": 0, "B": "L"},
    "supports": {"A": "fixed", "B": "fixed"},
    "loads": [{"on": "AB", "down": "w"}],
}
TWO_SPANS = {
    "nodes": {"A": 0, "B": 4, "C": 8},
    "supports": {"A": "pin", "B": "roller", "C": "roller"},
    "loads": [{"on": "AC", "down": 12}],
}
TRUSS = {
    "nodes": {"A": [0, 0], "B": [4, 0], "C": [8, 0], "D": [4, 3]},
    "bars": ["AB", "BC", "AD", "DC", "BD"],
    "supports": {"A": "pin", "C": "roller"},
    "loads": [{"at": "B", "down": 60}],
}
PORTAL = {
    "nodes": {"A": [0, 0], "B": [0, 4], "C": [4, 4], "D": [4, 0]},
    "beams": ["ABCD"],
    "supports": {"A": "fixed", "D": "fixed"},
    "loads": [{"on": "BC", "down": 18}],
}


def arch(rise=5, **keys):
    return {
        "nodes": {"A": [0, 0], "C": [10, rise], "B": [20, 0]},
        "beams": {"ACB": {"EI": "EI", "curve": "parabola"}},
        "hinges": ["C"],
        "supports": {"B": "pin", "A": "pin"},
        "loads": [{"x": 5, "down": 40}],
    } | keys


def listed(solution, start):
    return {name: each.exact for name, each in solution.items() if name.startswith(start)}


def topic(solution, **options):
    return solution._sheet(Options(**options)).topic


@pytest.mark.parametrize("words", ["bar forces", "member forces", "the forces in all members"])
def test_every_bar_force_is_asked_for_and_boxed(words):
    solution = solved(**TRUSS, find=[words])
    assert list(listed(solution, "force").values()) == [40, 40, -50, -50, 60]
    assert "find the force in each bar." in flowing(solution)
    assert [len(b.answers) for b in blocks(solution) if b.kind == "result"] == [5]
    assert_sound(solution)


def test_the_initials_of_a_moment_and_a_shear():
    solution = solved(**OVERHANG, find=["BM at B", "BM at x = 3", "SF right of B"])
    assert solution["moment B"].exact == -20
    assert solution["BM at x = 3"].exact == 35
    assert solution["SF right of B"].exact == 20
    assert_sound(solution)


@pytest.mark.parametrize("method", [None, "unit load", "castigliano"])
def test_statics_alone_names_no_method(method):
    solution = solved(**TRUSS, find=["bar forces"], method=method)
    assert topic(solution) == "Statics"
    assert "Use " not in flowing(solution)
    assert topic(solved(**TRUSS, find=["deflection B"])) == "The unit-load method"


def test_statics_alone_draws_no_rigidity_that_was_not_given():
    def has_a_rigidity(**keys):
        return "EI" in solved(**OVERHANG, **keys).render("latex")

    assert not has_a_rigidity(find=["BMD"])
    assert has_a_rigidity(find=["BMD"], beams={"AB": "2EI", "BC": "EI"})


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("detail", ["brief", "full", "extended"])
def test_the_end_moments_of_a_built_in_beam(method, detail):
    solution = solved(**BUILT_IN, find=["end moments", "support moments", "degree"])
    ends = {"end moment AB": -w * L**2 / 12, "end moment BA": w * L**2 / 12}
    assert listed(solution, "end moment") == ends
    assert listed(solution, "moment") == dict.fromkeys(["moment A", "moment B"], -w * L**2 / 12)
    assert_sound(solution, method=method, detail=detail)


@pytest.mark.parametrize("beams", ["ABCD", "DCBA"])
def test_the_end_moments_of_a_portal(beams):
    """By slope-deflection, wL²/18 at each knee and half of that at each foot."""
    solution = solved(**PORTAL | {"beams": [beams]}, find=["end moments"])
    ends = {"AB": 8, "BA": 16, "BC": -16, "CB": 16, "CD": -16, "DC": -8}
    assert listed(solution, "end") == {f"end moment {end}": m for end, m in ends.items()}
    assert_sound(solution)


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("make", [structures.beam, structures.frame])
def test_the_end_moments_at_a_joint_balance_its_couples(make, seed):
    problem, expected = make(seed, seed % 3)
    solution = solved(**problem | {"find": ["end moments"]})
    totals = {}
    for question in solution._analysis.problem.find:
        node = question.moment.node
        totals[node] = totals.get(node, 0) + solution[question.name].value
    for node, total in totals.items():
        loads = [load for load in problem["loads"] if load.get("at") == node]
        applied = sum(each.get("clockwise", 0) - each.get("anticlockwise", 0) for each in loads)
        held = expected.get(f"reaction {node} clockwise", 0)
        assert total == pytest.approx(applied + held, abs=1e-9), node
    assert_sound(solution)


def test_members_end_at_joints_and_not_under_loads():
    solution = solved(
        nodes={"A": 0, "B": 2, "C": 4, "D": 6, "E": 8, "F": 9},
        beams={"AC": "2EI", "CF": "EI"},
        hinges=["D"],
        supports={"A": "fixed", "E": "roller"},
        loads=[{"at": "B", "down": 10}, {"x": 7, "down": 4}],
        find=["end moments"],
    )
    ends = {"AC": -32, "CA": 4, "CD": -4, "DC": 0, "DE": 0, "ED": 0, "EF": 0, "FE": 0}
    assert listed(solution, "end") == {f"end moment {end}": m for end, m in ends.items()}


def test_the_two_halves_of_a_ring_have_names_of_their_own():
    solution = solved(
        nodes={"A": [0, -1], "B": [-1, 0], "C": [0, 1], "D": [1, 0]},
        beams={run: {"EI": "EI", "curve": "circle"} for run in ("ABC", "CDA")},
        supports={"A": "pin", "C": "wall roller"},
        loads=[{"at": "C", "down": "P"}],
        find=["end moments"],
    )
    found = listed(solution, "end")
    assert {name.split()[-1] for name in found} == {"ABC", "CBA", "CDA", "ADC"}
    assert {abs(value / P) for value in found.values()} == {1 / sympy.pi}


def test_these_need_not_be_under_find():
    solution = solved(**TWO_SPANS)
    assert solution["end moment BA"].exact == 24
    assert solution["end moment BC"].exact == -24
    assert solution["end moment B in BC"].exact == -24
    assert solution["degree of indeterminacy"].exact == 1
    assert solution["vertical reaction at B"].exact == 60


def test_a_support_moment_that_jumps_is_given_on_each_side():
    loads = [{"at": "B", "clockwise": 10}]
    solution = solved(**TWO_SPANS | {"loads": loads}, find=["support moments"])
    sides = {"moment A": 0, "moment B in AB": -5, "moment B in BC": 5, "moment C": 0}
    assert listed(solution, "moment") == sides
    assert_sound(solution)


@pytest.mark.parametrize("way", [1, -1])
@pytest.mark.parametrize("beams", ["ABC", "CBA"])
def test_the_moment_at_a_corner_is_that_in_the_more_level_member(way, beams):
    solution = solved(
        nodes={"A": [0, 0], "B": [0, 3], "C": [2 * way, 4]},
        beams=[beams],
        supports={"A": "fixed"},
        loads=[{"at": "C", "down": "P"}],
        find=["moment B"],
    )
    assert solution["moment B"].exact == -2 * P
    assert_sound(solution)


def test_the_moment_at_an_apex_has_one_sign():
    nodes = {"A": [0, 0], "B": [4, 3], "C": [8, 0]}
    keys = {"supports": {"A": "pin", "C": "roller"}, "loads": [{"at": "B", "down": 10}]}
    assert solved(nodes=nodes, beams=["ABC"], **keys)["moment B"].exact == 20


@pytest.mark.parametrize("rise", [5, -5])
def test_the_forces_in_an_arch(rise):
    names = ["horizontal thrust", "normal thrust at x = 4", "radial shear at x = 4"]
    solution = solved(**arch(rise), find=[*names, "horizontal reaction B", "radial shear C"])
    inwards, slope = 100 // rise, math.atan(rise * 0.12)
    along = -inwards * math.cos(slope) - 30 * math.sin(slope)
    across = 30 * math.cos(slope) - inwards * math.sin(slope)
    assert [solution[name].value for name in names] == pytest.approx([20, along, across])
    assert listed(solution, "horizontal reaction") == {"horizontal reaction B": -inwards}
    assert solution.to_dict()["answers"]["radial shear C"]["value"] == -10
    assert_sound(solution)


def test_the_thrust_of_a_two_hinged_arch():
    solution = solved(
        nodes={"A": [0, 0], "C": ["L/2", "h"], "B": ["L", 0]},
        beams={"ACB": {"EI": "EI", "curve": "parabola", "taper": "secant"}},
        supports={"A": "pin", "B": "pin"},
        loads=[{"at": "C", "down": "P"}],
        find=["horizontal thrust"],
    )
    assert solution["horizontal thrust"].exact == 25 * P * L / (128 * h)
    assert_sound(solution)


def test_the_thrust_under_a_moving_load():
    moving = {"on": "ACB", "axles": [30]}
    find = ["largest horizontal thrust", "influence line of horizontal thrust"]
    solution = solved(**arch(loads=[], moving=moving), find=find)
    assert solution[find[0]].exact == 30  # WL/4h
    assert_sound(solution)


def test_the_load_for_a_given_thrust():
    keys = arch(loads=[{"x": 5, "down": "P"}], unknown={"P": "horizontal thrust = 50"})
    solution = solved(**keys, find=["end moments", "degree of indeterminacy"])
    assert solution["P"].exact == 100
    assert_sound(solution)


def test_a_falling_weight_multiplies_end_moments_and_not_the_degree():
    solution = solved(
        given={"EI": 900},
        nodes={"A": 0, "B": 3},
        supports={"A": "fixed"},
        loads=[{"at": "B", "down": 1, "dropped from": "40 mm"}],
        find=["end moments", "degree of indeterminacy"],
    )
    assert solution["end moment AB"].exact == -3 * 4  # 1 + √(1 + 2 × 40/10)
    assert solution["degree of indeterminacy"].exact == 0
    assert_sound(solution)


@pytest.mark.parametrize(
    ("keys", "degree"), [(OVERHANG, 0), (BUILT_IN, 3), (PORTAL, 3), (TRUSS, 0), (arch(), 0)]
)
def test_the_degree_alone_is_only_counted(keys, degree):
    solution = solved(**keys, find=["degree of indeterminacy"])
    assert solution["degree of indeterminacy"].exact == solution.to_dict()["degree"] == degree
    assert [b.text for b in blocks(solution) if b.kind == "heading"] == ["Degree of indeterminacy"]
    assert_sound(solution)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("make", [structures.beam, structures.frame])
@pytest.mark.parametrize(
    ("words", "drawn", "absent"),
    [("BMD", "bending moment", "shear"), ("SFD", "shear force", "diagram of bending")],
)
def test_one_diagram_alone(make, seed, words, drawn, absent):
    problem, _ = make(seed, seed % 2)
    solution = solved(**problem | {"find": [words]})
    text = flowing(solution).lower()
    assert f"draw the {drawn} diagram." in text
    assert f"diagram of {drawn}" in text
    assert f"diagram of {absent.removeprefix('diagram of ')}" not in text
    assert "deflected shape" not in text
    assert solution.to_dict() == solved(**problem | {"find": ["diagrams"]}).to_dict()
    assert_sound(solution)


@pytest.mark.parametrize(
    ("words", "task"),
    [
        ("B.M.D.", "draw the bending moment diagram."),
        ("Draw the shear force diagrams for the beam", "draw the shear force diagram."),
        ("SFD/BMD", "draw the shear force and bending moment diagrams."),
        ("BMD & SFD", "draw the shear force and bending moment diagrams."),
        ("shear force diagram and bending moment diagram", "force and bending moment diagrams."),
        ("deflected shape of the beam", "sketch the deflected shape."),
    ],
)
def test_a_drawing_as_it_is_asked_for_in_a_hurry(words, task):
    assert task in flowing(solved(**OVERHANG, find=[words]))


def test_the_shear_diagram_of_an_arch_comes_off_its_free_body():
    solution = solved(**arch(), find=["SFD", "AFD"])
    assert "dM/d" not in flowing(solution)
    assert_sound(solution)


@pytest.mark.parametrize("keys", [OVERHANG, PORTAL, TRUSS])
def test_the_deflected_shape_is_drawn_once(keys):
    text = flowing(solved(**keys, find=["deflected shape", "diagrams", "deflection B"]))
    assert "sketch the deflected shape" in text
    assert text.count("[Deflected shape") == 1


def test_the_shape_of_what_does_not_move():
    text = flowing(solved(**OVERHANG | {"loads": [{"at": "B", "down": 5}]}, find="deflected shape"))
    assert "No part of the beam moves." in text


@pytest.mark.parametrize(
    "name", ["force method", "Flexibility method", "method of consistent deformations"]
)
def test_the_names_of_the_default_method(name):
    solution = solved(**TWO_SPANS, method=name)
    assert "Use the force method" in flowing(solution)
    assert Options(method=name).method == ("integration",)


@pytest.mark.parametrize(
    ("keys", "words", "cause"),
    [
        (OVERHANG, "bar forces", "there is no bar here"),
        (TRUSS, "end moments", "a truss has no end moments"),
        (TRUSS, "support moments", "a truss has no support moments"),
        (TRUSS, "end moment AB", "AB is a bar"),
        (OVERHANG, "end moment B", "should read like 'end moment BA'"),
        (OVERHANG, "horizontal thrust", "only A does"),
        (OVERHANG, "horizontal reaction B", "B has no reaction right"),
        (OVERHANG, "horizontal reaction A up", "should read like 'horizontal reaction A'"),
        (OVERHANG, "degree of kinematic indeterminacy", "static"),
        (OVERHANG, "influence line of end moment BA", "'moment B in AB'"),
        (PORTAL | {"loads": [{"at": "B", "right": 5}]}, "thrust", "not equal and opposite"),
        (PORTAL | {"loads": [{"at": "B", "clockwise": 5}]}, "moment B", "say which side"),
        (PORTAL, "shear B", "say which side"),
    ],
)
def test_what_has_no_meaning_is_refused(keys, words, cause):
    with pytest.raises(vw.InputError, match=cause):
        solved(**keys, find=[words]).to_dict()

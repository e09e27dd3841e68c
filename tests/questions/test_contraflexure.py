"""Points of contraflexure."""

import math
from itertools import pairwise

import pytest
import sympy

import virtualwork as vw
from tests.questions.test_course_words import BUILT_IN, OVERHANG, PORTAL, TRUSS, arch
from tests.tools import structures
from tests.tools.sheets import assert_agrees, assert_sound, flowing, solved
from virtualwork.options import METHODS

L, a, b = sympy.symbols("L a b")
FIND = ["points of contraflexure"]
SPAN = {"nodes": {"A": 0, "B": 2, "C": 4, "D": 6}, "supports": {"A": "pin", "D": "roller"}}


def points(solution):
    return [each for name, each in solution.items() if name.startswith("contraflexure")]


def places(solution):
    return [(each.at["x"], each.at["y"]) for each in points(solution)]


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("detail", ["brief", "full", "extended"])
def test_a_built_in_beam(method, detail):
    solution = solved(**BUILT_IN, find=FIND)
    expected = [L * (3 + sign * sympy.sqrt(3)) / 6 for sign in (-1, 1)]
    assert [sympy.expand(p.exact - x) for p, x in zip(points(solution), expected, strict=True)] == [
        0,
        0,
    ]
    assert_sound(solution, method=method, detail=detail)


def test_a_point_load_anywhere_in_a_built_in_beam():
    keys = {"nodes": {"A": 0, "C": "a", "B": "a + b"}, "loads": [{"at": "C", "down": "P"}]}
    solution = solved(**BUILT_IN | keys, find=FIND)
    first, second = (each.exact for each in points(solution))
    assert sympy.simplify(first - a * (a + b) / (3 * a + b)) == 0
    assert sympy.simplify(a + b - second - b * (a + b) / (a + 3 * b)) == 0
    assert_sound(solution)


@pytest.mark.parametrize("words", ["point of contraflexure", "Inflection points", "contraflexure"])
def test_the_question_does_not_say_how_many_there_are(words):
    solution = solved(**OVERHANG, find=[words, "BMD"])
    answer = solution.to_dict()["answers"]["contraflexure 1"]
    assert (answer["exact"], answer["unit"], answer["at"]) == ("16/3", "m", {"x": "16/3", "y": "0"})
    text = flowing(solution)
    assert "find the points of contraflexure, and draw" in text
    assert "Point of contraflexure 1: 5.333 m from A" in text
    assert_sound(solution)


def test_one_need_not_be_under_find():
    solution = solved(**OVERHANG)
    assert solution["contraflexure 1"].exact == sympy.Rational(16, 3)
    with pytest.raises(KeyError, match="only one point"):
        solution["contraflexure 2"]
    with pytest.raises(KeyError, match="not one value"):
        solution["points of contraflexure"]


def test_they_are_numbered_from_the_left_however_the_beam_is_named():
    nodes = {"A": 8, "B": 2, "C": -4}
    supports = {"A": "pin", "B": "roller", "C": "roller"}
    keys = {"nodes": nodes, "supports": supports, "loads": [{"on": "AC", "down": 5}]}
    assert places(solved(**keys, find=FIND)) == [(sympy.S(1) / 2, 0), (sympy.S(7) / 2, 0)]
    assert solved(**keys, find=["contraflexure in AB"])["contraflexure 1 in AB"].value == 3.5


@pytest.mark.parametrize("seed", range(12))
def test_sampling_a_moment_that_the_stiffness_solver_bears_out_finds_the_same(seed):
    problem, expected = structures.beam(seed, 1 + seed % 2)
    solution = solved(**problem | {"find": FIND})
    assert_agrees(solution, {name: r for name, r in expected.items() if "reaction" in name})
    moment = sympy.lambdify(sympy.Symbol("x"), solution.moment())
    xs = sorted(x for x, _ in problem["nodes"].values())
    held = {
        problem["nodes"][node][0] for node in (*problem["supports"], *problem.get("hinges", ()))
    }
    samples = [xs[0] + (xs[-1] - xs[0]) * (k + 0.37) / 4000 for k in range(4000)]
    changes = [
        x
        for x, after in pairwise(samples)
        if moment(x) * moment(after) < 0 and not any(x <= each <= after for each in held)
    ]
    assert [each.value for each in points(solution)] == pytest.approx(changes, abs=0.01)
    assert_sound(solution)


def test_a_portal_has_them_in_its_columns_too():
    """Its end moments are 8, 16 and −16, and wL²/8 is 36."""
    solution = solved(**PORTAL, find=FIND)
    third, spread = sympy.S(4) / 3, 2 * sympy.sqrt(5) / 3
    assert places(solution) == [(0, third), (2 - spread, 4), (2 + spread, 4), (4, third)]
    assert "1.333 m from D along DC" in flowing(solution)
    assert_sound(solution)


def test_a_two_pinned_portal_in_symbols():
    """Each knee has wL³/(4(2h + 3L))."""
    nodes = {"A": [0, 0], "B": [0, "a"], "C": ["L", "a"], "D": ["L", 0]}
    keys = {
        "nodes": nodes,
        "supports": {"A": "pin", "D": "pin"},
        "loads": [{"on": "BC", "down": "w"}],
    }
    solution = solved(**PORTAL | keys, find=FIND)
    found = [float(each.exact.subs({L: 6, a: 3})) for each in points(solution)]
    assert found == pytest.approx([3 - math.sqrt(4.5), 3 + math.sqrt(4.5)])
    assert_sound(solution)


@pytest.mark.parametrize("rise", [5, -5])
def test_an_arch_is_measured_on_plan_from_its_left_end(rise):
    """Under a load at its crown, M = 0 where x = 25y/(16h) × L/4."""
    beams = {"ACB": {"EI": "EI", "curve": "parabola", "taper": "secant"}}
    nodes = {"A": [10, 0], "C": [0, rise], "B": [-10, 0]}
    keys = arch(nodes=nodes, beams=beams, hinges=[], loads=[{"at": "C", "down": 9}])
    solution = solved(**keys, find=FIND)
    assert "7.2 m on plan from B" in flowing(solution)
    assert [each.exact for each in points(solution)] == [sympy.S(36) / 5, sympy.S(64) / 5]
    assert_sound(solution)


def test_a_semicircle_is_too():
    """H = P/π, so M = 0 where tan(θ/2) = 2/π."""
    beams = {"ACB": {"EI": "EI", "curve": "circle"}}
    solution = solved(**arch(10, beams=beams, hinges=[], loads=[{"at": "C", "down": 9}]), find=FIND)
    x = 10 * (1 - math.cos(2 * math.atan(2 / math.pi)))
    assert [each.value for each in points(solution)] == pytest.approx([x, 20 - x])
    assert_sound(solution)


def test_a_jump_under_a_couple_counts():
    solution = solved(**SPAN, loads=[{"at": "B", "clockwise": 12}], find=FIND)
    assert places(solution) == [(2, 0)]
    assert "jumps from one sign to the other under the couple at B" in flowing(solution)
    assert_sound(solution)


@pytest.mark.parametrize("extra", [[], [{"at": "C", "down": 4}, {"at": "B", "up": 2}]])
def test_a_zero_at_a_node_counts_once(extra):
    loads = [{"at": "A", "clockwise": 8}, {"at": "D", "clockwise": 16}]
    solution = solved(**SPAN, loads=loads + extra, find=FIND)
    assert places(solution)[0] == (2, 0)
    assert len(points(solution)) == 1
    assert_sound(solution)


@pytest.mark.parametrize(
    ("keys", "remark"),
    [
        ({"loads": [{"on": "AD", "down": 3}]}, None),
        (  # it touches zero at midspan, and keeps its sign
            {
                "loads": [
                    {"on": "AD", "down": 2},
                    {"at": "A", "anticlockwise": 9},
                    {"at": "D", "clockwise": 9},
                ]
            },
            None,
        ),
        (
            {"supports": {"A": "fixed", "D": "roller"}, "hinges": ["B"]}
            | {"loads": [{"on": "AD", "down": 3}]},
            "changes sign at the hinge B",
        ),
        (
            {
                "supports": {"D": "fixed"},
                "loads": [{"at": n, "clockwise": m} for n, m in (("A", 5), ("B", -5), ("C", -5))],
            },
            "changes sign across BC",
        ),
    ],
)
def test_where_there_is_none(keys, remark):
    solution = solved(**SPAN | keys, find=FIND)
    assert points(solution) == []
    assert solution["number of points of contraflexure"].exact == 0
    assert "There is no point of contraflexure." in flowing(solution)
    assert [remark in note for note in solution.notes] == [True] * bool(remark)
    assert not remark or remark in flowing(solution)
    assert_sound(solution)


def test_a_falling_weight_does_not_move_them():
    loads = [{"at": "C", "down": 2, "dropped from": "30 mm"}]
    keys = {"given": {"EI": 700}, "nodes": {"A": 0, "C": 2, "B": 4}, "loads": loads}
    solution = solved(**BUILT_IN | keys, find=FIND)
    assert [each.value for each in points(solution)] == pytest.approx([1, 3])
    assert_sound(solution)


def test_they_are_found_after_an_unknown():
    loads = [{"on": "AB", "down": 10}, {"at": "C", "down": "P"}]
    solution = solved(**OVERHANG | {"loads": loads}, unknown={"P": "moment B = -30"}, find=FIND)
    assert places(solution) == [(5, 0)]
    assert_sound(solution)


@pytest.mark.parametrize(
    ("condition", "load"),
    [
        ("contraflexure 1 = 5", 15),
        ("point of contraflexure = 4000 mm", 30),
        ("contraflexure in AB = midspan", 45),
    ],
)
def test_an_unknown_load_puts_one_at_a_place(condition, load):
    """The reaction at A is 30 − P/3, and M = 0 at a fifth of that."""
    loads = [{"on": "AB", "down": 10}, {"at": "C", "down": "P"}]
    solution = solved(**OVERHANG | {"loads": loads}, unknown={"P": condition}, find=FIND)
    assert solution["P"].exact == load
    assert "the value of P for which D is a point of contraflexure" in flowing(solution)
    assert_sound(solution)


def test_the_overhang_that_puts_one_at_midspan():
    keys = {"nodes": {"A": 0, "B": "L", "C": "L + a"}, "loads": [{"on": "AC", "down": "w"}]}
    solution = solved(**OVERHANG | keys, unknown={"a": "contraflexure 1 = L/2"})
    assert solution["a"].exact == L / sympy.sqrt(2)
    assert_sound(solution)


@pytest.mark.parametrize(
    ("condition", "cause"),
    [("contraflexure 2 = 1", "makes it 'contraflexure 1'"), ("contraflexure = 3", "change sign")],
)
def test_a_zero_that_is_not_the_point_named_is_refused(condition, cause):
    loads = [
        {"on": "AD", "down": 2},
        {"at": "A", "anticlockwise": "Q"},
        {"at": "D", "clockwise": "Q"},
    ]
    with pytest.raises(vw.InputError, match=cause):
        solved(**SPAN, loads=loads, unknown={"Q": condition})


@pytest.mark.parametrize("condition", ["contraflexure 1 < 5", "number of inflection points = 1"])
def test_a_variant_may_be_required_to_have_one(condition):
    loads = [{"on": "AB", "down": 10}, {"at": "C", "down": "P"}]
    solution = solved(
        **OVERHANG | {"loads": loads}, vary={"P": [0, 30]}, require=condition, find=FIND
    )
    assert places(solution) == [(4, 0)]


@pytest.mark.parametrize(
    ("keys", "words", "cause"),
    [
        (TRUSS, FIND[0], "there is no beam here"),
        (OVERHANG, "contraflexure 2", "there is only one point of contraflexure"),
        (
            OVERHANG | {"loads": [{"on": "AB", "down": "w"}, {"at": "C", "down": "P"}]},
            FIND[0],
            "the symbols leave open whether the bending moment changes sign in AB",
        ),
    ],
)
def test_what_cannot_be_answered_is_refused(keys, words, cause):
    with pytest.raises(vw.InputError, match=cause):
        solved(**keys, find=[words])

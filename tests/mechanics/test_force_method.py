"""Expected values are closed forms, published answers, or come from the stiffness solver."""

import itertools

import pytest
from sympy import Float, Rational, log, simplify, symbols

import virtualwork as vw
from tests.tools import stiffness, structures
from tests.tools.sheets import assert_agrees, assert_sound, example, solved

w, L, P, EI, a, b, d = symbols("w L P EI a b d")
PROPPED = {"nodes": {"A": 0, "B": L}, "supports": {"A": "fixed", "B": "roller"}}
BUILT_IN = {"nodes": {"A": 0, "B": a, "C": a + b}, "supports": {"A": "fixed", "C": "fixed"}}
UDL = [{"on": "AB", "down": w}]
TWO_SPANS = {
    "nodes": {"A": 0, "B": 4, "C": 8},
    "supports": {"A": "pin", "B": "roller", "C": "roller"},
    "loads": [{"on": "AC", "down": 2}],
}


@pytest.mark.parametrize(
    ("keys", "name", "form"),
    [
        (PROPPED | {"loads": UDL}, "reaction B up", 3 * w * L / 8),
        (PROPPED | {"loads": UDL}, "rotation B", -w * L**3 / (48 * EI)),
        (PROPPED | {"loads": [{"support": "B", "down": d}]}, "reaction B up", -3 * EI * d / L**3),
        (BUILT_IN | {"loads": [{"at": "B", "down": P}]}, "moment A", -P * a * b**2 / (a + b) ** 2),
        (BUILT_IN | {"loads": [{"at": "B", "right": P}]}, "force AB", P * b / (a + b)),
        (
            PROPPED | {"loads": UDL, "beams": {"AB": [2 * EI, EI]}},
            "reaction B up",
            w * L * (Rational(5, 6) - log(2)) / (2 * log(2) - 1),
        ),
    ],
)
def test_closed_form(keys, name, form):
    solution = solved(**keys, find=[name])
    assert simplify(solution[name].exact - form) == 0
    assert_sound(solution)


@pytest.mark.parametrize(
    ("name", "quantity", "published"),
    [
        ("two-spans", "reaction B up", 46.61),
        ("two-spans-and-overhang", "reaction C up", 22.93),
        ("tapered-propped-cantilever", "reaction B up", 101.45),
        ("settling-support", "reaction C up", 61.03),
    ],
)
def test_published_answer(name, quantity, published):
    assert example(name)[quantity].value == pytest.approx(published, rel=0.005)


@pytest.mark.parametrize("seed", range(15))
@pytest.mark.parametrize("make", [structures.beam, structures.frame, structures.truss])
def test_agrees_with_the_stiffness_method(make, seed):
    degree = 1 + seed % 3
    problem, expected = make(seed, degree)
    solution = solved(**problem)
    assert solution.degree == degree
    assert_agrees(solution, expected)
    assert solution[problem["find"][0]].exact is not None


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("make", [structures.beam, structures.frame, structures.truss])
def test_every_valid_choice_of_redundants_gives_the_same_answers(make, seed):
    degree = 1 + seed % 2
    problem, expected = make(seed, degree)
    usual, valid = solved(**problem), 0
    forces = [
        name for name in expected if name.split()[0] in ("reaction", "force", "moment", "shear")
    ]
    for choice in list(itertools.combinations(forces, degree))[:: 1 if degree == 1 else 11]:
        try:
            solution = solved(**problem, redundants=list(choice))
        except vw.InputError as error:
            assert "mechanism" in str(error) or "twice" in str(error)
            continue
        valid += 1
        assert dict(solution) == dict(usual)
        if valid % 5 == 0:
            assert_sound(solution)
    assert valid > 1


@pytest.mark.parametrize(
    ("keys", "chosen"),
    [
        (TWO_SPANS, ["reaction B up"]),
        (PROPPED | {"loads": UDL}, ["reaction B up"]),
        (
            {"nodes": dict(zip("ABCD", range(4), strict=True))}
            | {"supports": dict.fromkeys("ABCD", "roller")},
            ["moment B in AB", "moment C in BC"],
        ),
        (
            {"nodes": {"A": 0, "B": 3, "C": [3, 3], "D": [0, 3]}, "bars": ["ABCDA", "AC", "BD"]}
            | {"supports": {"A": "pin", "B": "roller"}},
            ["force BD"],
        ),
        (
            {"nodes": {"A": 0, "B": [0, 3], "C": [2, 3], "D": [4, 3], "E": 4}, "beams": "ABCDEA"}
            | {"supports": {"A": "pin", "E": "roller"}},
            ["force CD", "shear C in CD", "moment C in CD"],
        ),
    ],
)
def test_redundants_are_chosen_as_a_lecturer_would(keys, chosen):
    assert [q.name for q in solved(**keys)._analysis.equilibrium.releases] == chosen


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"redundants": "reaction A right"}, "leaves a mechanism, in which the beam can slide"),
        ({"redundants": "reaction B up, reaction C up"}, "too many redundants"),
        ({"redundants": "deflection B"}, "a redundant is a reaction"),
        ({"redundants": "reaction B up", "hinges": "B"}, "statically determinate"),
        ({"redundants": "reaction B up", "supports": dict.fromkeys("ABC", "fixed")}, "too few"),
        ({"beams": {"AC": "rigid"}}, "how they share the load"),
        (
            {"supports": dict.fromkeys("AC", "pin"), "loads": [{"on": "AC", "misfit": "2 mm"}]},
            "axial rigidity",
        ),
    ],
)
def test_refusal(changes, cause):
    with pytest.raises(vw.InputError, match=cause):
        solved(**TWO_SPANS | changes)


def test_a_redundant_with_no_flexibility_is_the_limit_of_equal_stiff_members():
    problem = {
        "nodes": {"A": [0, 0], "B": [4, 3], "C": [12, 9]},
        "beams": {"AB": {"EI": 900}, "BC": {"EI": 400}},
        "supports": {"A": "fixed", "C": "fixed"},
        "loads": [{"at": "B", "down": 30}, {"on": "BC", "right": 2}],
    }
    solution = solved(**problem)
    assert_agrees(solution, stiffness.solve(problem))
    assert "do not stretch" in solution.notes[0]
    assert_sound(solution)


def _haunched(ratios):
    names = structures.NAMES[: len(ratios) + 1]
    runs = [p + q for p, q in itertools.pairwise(names)]
    return {
        "nodes": {name: [5 * i, 0] for i, name in enumerate(names)},
        "beams": {run: {"EI": ends} for run, ends in zip(runs, ratios, strict=True)},
        "supports": dict.fromkeys(names, "roller") | {"A": "pin"},
        "loads": [{"on": run, "down": 7} for run in runs],
    }


def test_three_redundants_with_different_logarithms_stay_exact():
    problem = _haunched([[1000, 1000 * n] for n in (2, 3, 5, 7)])
    solution = solved(**problem)
    assert len(solution["reaction B up"].exact.atoms(log)) == 4
    assert not solution["reaction B up"].exact.atoms(Float)
    assert_agrees(solution, stiffness.solve(problem))


def test_past_a_closed_form_the_answers_are_decimals_and_say_so():
    half = [[1000, 1000 * n] for n in (2, 3, 5, 7, 11, 13)]
    problem = _haunched(half + [ends[::-1] for ends in half[::-1]])
    solution = solved(**problem, find=["rotation G", "rotation A"])
    answers = solution.to_dict()["answers"]
    assert answers["rotation A"]["exact"] is None
    assert len(answers["rotation A"]["approximate"]) > 40
    assert answers["rotation G"]["value"] == 0  # by symmetry
    assert "50 digits" in solution.notes[0]
    assert "50 digits" in " ".join(solution.render("text").split())
    assert_agrees(solution, stiffness.solve(problem))

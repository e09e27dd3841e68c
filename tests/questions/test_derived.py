"""Answers that a problem defines from others."""

import pytest
import sympy

import virtualwork as vw
from tests.questions.test_course_words import OVERHANG, arch
from tests.tools.sheets import assert_sound, flowing, solved
from virtualwork.options import METHODS

L, EI = sympy.symbols("L EI")
CANTILEVER = {
    "given": {"EI": 900, "P": 4},
    "nodes": {"A": 0, "B": 3},
    "supports": {"A": "fixed"},
    "loads": [{"at": "B", "down": "P"}],
}
IN_SYMBOLS = CANTILEVER | {"given": None, "nodes": {"A": 0, "B": "L"}}


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("detail", ["brief", "full", "extended"])
def test_a_stiffness(method, detail):
    solution = solved(**IN_SYMBOLS, find=[{"k": "P / deflection B"}])
    assert (solution["k"].exact, solution["k"].unit) == (3 * EI / L**3, "kN/m")
    assert "deflection B" not in list(solution)
    assert_sound(solution, method=method, detail=detail)


@pytest.mark.parametrize(
    ("formula", "value", "unit"),
    [
        ("P/deflection B", 100, "kN/m"),
        ("4 kN / deflection B", 100, "kN/m"),
        ("deflection B / 10 mm", 4, ""),
        ("3 m/largest deflection", 75, ""),
        ("1/deflection B", 25, "/m"),
        ("deflection B-deflection at midspan", 0.0275, "m"),
        ("deflection at x = 1.5 / deflection B", 0.3125, ""),
        ("|moment A| / rotation B", 600, "kN m"),
        ("-2(moment A + 3)", 18, "kN m"),
        ("abs(moment A - end moment AB/2)", 6, "kN m"),
        ("sqrt(moment A^2 + (3 m * 3 kN)^2)", 15, "kN m"),
        ("strain energy - 30 J", 0.05, "kN m"),
        ("2 strain energy/P", 0.04, "m"),
        ("reaction A up / (1 + degree of indeterminacy)", 4, "kN"),
        ("moment A / EI", -12 / 900, "/m"),
    ],
)
def test_formulas(formula, value, unit):
    solution = solved(**CANTILEVER, find=[{"k": formula}])
    assert (solution["k"].value, solution["k"].unit) == (pytest.approx(value), unit)
    assert_sound(solution)
    assert solution._document("pdf", vw.api.Options()).startswith(b"%PDF")


def test_the_question_says_what_its_letters_mean():
    text = flowing(solved(**CANTILEVER, find=["moment A", {"k": "P / deflection B"}]))
    assert "Take k = P/δ_B, where δ_B is the deflection at B (positive downwards)." in text
    assert "▶ Value of k: 100 kN/m" in text
    assert "▶ Deflection" not in text


def test_two_things_in_one_formula_never_share_a_letter():
    find = [{"U": "2 strain energy"}, {"r": "largest moment / largest moment in AB"}]
    text = flowing(solved(**CANTILEVER, find=find))
    assert "Take U = 2U₁, where" in text
    assert "Take r = M_max,1/M_max,2, where" in text


def test_a_name_may_be_words_and_may_be_used_in_a_later_formula():
    find = [{"deflection ratio": "3 m / deflection B", "r": "deflection ratio / 25"}]
    solution = solved(**CANTILEVER, find=find)
    assert [solution[name].exact for name in ("deflection ratio", "r")] == [75, 3]
    assert solution["deflection at x = 1.5"].value == 0.0125
    assert_sound(solution)


def test_it_may_be_required():
    keys = CANTILEVER | {"given": {"P": 4}, "vary": {"EI": [450, 900, 1800]}}
    solution = solved(**keys, find=[{"k": "P / deflection B"}], require="2k > 150")
    assert solution["k"].exact == 100


def test_it_may_fix_an_unknown():
    keys = CANTILEVER | {"given": {"P": 4}, "unknown": {"EI": "k = 200 kN/m"}}
    solution = solved(**keys, find=[{"k": "P / deflection B"}])
    assert (solution["EI"].exact, solution["k"].exact) == (1800, 200)
    assert_sound(solution)


@pytest.mark.parametrize("given", [{"EI": 900, "P": 1}, {"P": 1}])
def test_under_a_falling_weight_it_is_worked_from_the_peak_values(given):
    loads = [{"at": "B", "down": "P", "dropped from": "40 mm"}]
    find = [{"k": "P / deflection B"}, {"r": "deflection B / static deflection"}]
    solution = solved(**CANTILEVER | {"given": given, "loads": loads}, find=find)
    assert [solution[name].exact.subs(EI, 900) for name in "kr"] == [25, 4]
    assert_sound(solution)


def test_under_a_moving_load():
    keys = OVERHANG | {"loads": [], "moving": {"axles": [30]}}
    find = [{"r": "largest reaction B / least reaction A"}]
    solution = solved(**keys, find=find)
    assert solution["r"].exact == -4
    assert_sound(solution)


def test_of_the_thrust():
    solution = solved(**arch(), find=[{"e": "moment at x = 5 / horizontal thrust"}])
    assert (solution["e"].value, solution["e"].unit) == (3.75, "m")
    assert_sound(solution)


@pytest.mark.parametrize(
    ("find", "cause"),
    [
        ({"k": "P / deflection A"}, "k has no value: its formula divides by zero"),
        ({"k": "sqrt(moment A)"}, "root of a negative"),
        ({"P": "2 deflection B"}, "P is already a value"),
        ({"moment A": "2 deflection B"}, "already names an answer"),
        ({"student": "2 deflection B"}, "cannot name an answer"),
        ({"a<b>": "2 deflection B"}, "cannot name an answer"),
        ([{"k": "2 moment A"}, {"k": "3 moment A"}], "already names an answer"),
        ({"k": "2 k + moment A"}, "must come before it"),
        ({"k": "W / deflection B"}, "'W' is neither an answer nor a name"),
        ({"k": "span / deflection B"}, "'span' is n"),
        ({"k": "2 P"}, "has no answer in it"),
        ({"k": "P / deflection Z"}, "Z"),
        ({"k": "moment A + deflection B"}, "different kinds"),
        ({"k": "(P / deflection B"}, "not closed"),
        ({"k": "3/2P * deflection B"}, "under the line"),
        ({"k": "(moment A^9)^9"}, "once multiplied out"),
        ({"k": "2^moment A"}, "a power must be"),
        ({"k": "sin(rotation B)"}, "sin cannot be used"),
        (["equation of moment", {"k": "2 equation of moment"}], "is not one value"),
        ({"k": ["P"]}, "one value is needed"),
    ],
)
def test_refusals(find, cause):
    with pytest.raises(vw.InputError, match=cause):
        solved(**CANTILEVER, find=find)

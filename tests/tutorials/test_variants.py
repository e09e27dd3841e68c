import itertools
from fractions import Fraction

import pytest

import virtualwork as vw
from virtualwork.errors import Place
from virtualwork.reading.entries import from_python
from virtualwork.reading.problem_file import problem_keys
from virtualwork.variants import Family

SPAN = {
    "given": {"EI": 1000},
    "nodes": {"A": 0, "B": "a", "C": "L"},
    "supports": {"A": "pin", "C": "roller"},
    "loads": [{"at": "B", "down": "P"}],
    "vary": {"L": {"from": 4, "to": 9, "step": 0.5}, "a": [1, 2, 3, 4], "P": ["8 kN", "12000 N"]},
}


def family(**changes):
    return Family(problem_keys(from_python(SPAN | changes)), Place())


def test_solve_takes_the_first_combination_that_passes():
    """Pa²b²/3EIL first passes 15 mm at L = 4, a = 2, P = 12."""
    solution = vw.solve(vw.problem(**SPAN, require="abs(deflection B) > 15 mm"))
    assert solution["deflection B"].exact == Fraction(12 * 4 * 4, 3 * 1000 * 4)


def test_the_variants_are_those_that_meet_every_condition_and_can_be_solved():
    each = family(require=["1 < a <= L/2 + 2", "reaction A up ≥ 4 kN"])
    wanted = [
        a > 1 and a != length and Fraction(load * (length - a), length) >= 4
        for length, a, load in itertools.product(
            [Fraction(n, 2) for n in range(8, 19)], (1, 2, 3, 4), (8, 12)
        )
    ]
    assert [each.passes(number) for number in range(each.size)] == wanted


def test_an_unstable_variant_is_never_issued():
    """With h = 0 the three pins are in line."""
    each = family(
        nodes={"A": 0, "B": [2, "h"], "C": 4},
        bars=["AB", "BC"],
        supports={"A": "pin", "C": "pin"},
        vary={"h": [0, 1, 2], "P": [5]},
    )
    assert {each.for_student("0", str(i)) for i in range(30)} == {1, 2}
    assert sorted(each.different("0", 4)) == [1, 1, 2, 2]


def test_a_seed_keeps_its_variants():
    """A promise to users, so these are recorded and must never be edited."""
    each = family(require="a < L/2")
    assert [each.for_student("7", student) for student in ("00417", "417", "é")] == [75, 9, 76]
    assert each.different("0", 4) == [18, 75, 44, 8]


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"require": "a > 2L"}, "none of the 88 combinations"),
        ({"require": "deflection B < 0"}, "none of the 88 combinations"),
        ({"require": "a < l"}, "l is not under 'vary' or 'given'"),
        ({"require": "a"}, "compares nothing"),
        ({"require": "deflection B > 1 mm", "given": {}}, "depends on EI"),
        ({"vary": {"L": {"from": 4, "to": 9, "step": 0}}}, "steps from one end"),
        ({"vary": {"L": {"from": 1, "to": 1e9}}}, "the limit is"),
        ({"given": {"L": 4}}, "given twice"),
    ],
)
def test_refusal(changes, cause):
    with pytest.raises(vw.InputError, match=cause):
        vw.problem(**SPAN | changes)

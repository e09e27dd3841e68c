"""Lines whose arithmetic holds, but which a reader would take to say something false."""

import re
from decimal import Decimal

import pytest

from tests.tools.audit import audit
from tests.tools.sheets import assert_sound, flowing, solved
from virtualwork.exact import Exact, root, symbol, total
from virtualwork.exact.functions import ROUNDED, approximate, without_noise
from virtualwork.notation import nodes, tree
from virtualwork.notation.chains import Chain
from virtualwork.notation.plain import plain
from virtualwork.notation.values import Style
from virtualwork.sheet.blocks import Display

NOISE = re.compile(r"\d{16}|10⁻[⁰¹²³⁴⁵⁶⁷⁸⁹]{3}")

ROUNDED_ON_THE_WAY = {
    "a one": {
        "nodes": {"A": 0, "B": 2},
        "beams": {"AB": {"EI": ["8EI", "EI"], "taper": "depth"}},
        "supports": {"A": "fixed", "B": {"type": "pin", "springs": {"rotation": 4000}}},
        "loads": [{"x": 1, "down": 10}],
        "find": ["moment at x = 1"],
    },
    "a zero over symbols": {
        "nodes": {"A": [0, 0], "B": [0, 3], "C": [2, 2], "D": [2, 0], "F": [4, 0]},
        "beams": {"ABCD": {"EI": "EI", "EA": "EA"}, "FD": {"EI": ["EI", "2EI"], "EA": "EA"}},
        "supports": {"F": "fixed", "A": "fixed", "D": "pin"},
        "loads": [
            {"at": "B", "clockwise": 35},
            {"on": "FD", "down": 19},
            {"on": "AB", "right": [0, 9]},
        ],
        "find": ["deflection D"],
    },
    "an ordinate over a support": {
        "nodes": {
            "A": [0, 0],
            "B": {"from": "A", "length": 5, "angle": 35},
            "C": {"from": "B", "length": 6, "angle": 0},
        },
        "beams": {"AB": {"EI": 8000, "EA": 1e6}, "BC": 8000},
        "supports": {"A": "fixed", "C": "fixed"},
        "moving": {"on": "BC", "axles": [20, 5, 10], "gaps": [1.5, 1], "both ways": True},
        "find": ["largest shear A in AB"],
    },
}


@pytest.mark.parametrize("name", ROUNDED_ON_THE_WAY)
def test_rounding_noise_is_never_printed(name):
    assert not NOISE.search(flowing(solved(**ROUNDED_ON_THE_WAY[name])))


@pytest.mark.parametrize("digits", ["0." + "9" * 70 + "5", "1." + "0" * 60 + "2"])
def test_a_one_in_all_its_trusted_figures_is_a_one(digits):
    style = Style()
    assert plain(tree.beside(style.number(Decimal(digits)), nodes.Symbol("x"))) == "x"


def test_a_small_value_that_is_exact_is_still_printed():
    assert plain(Style().value(Exact(1, 10**90))) == "1 × 10⁻⁹⁰"


@pytest.mark.parametrize("width", [10, 14, 20])
@pytest.mark.parametrize("join", [tree.beside, tree.row])
def test_a_long_fraction_keeps_the_factor_after_it_above_the_line(width, join):
    problem = solved(
        nodes={"A": 0, "B": "a"}, supports={"A": "fixed"}, loads=[{"at": "B", "down": "P"}]
    )._analysis.problem
    style, a, load = Style(symbolic=True), symbol("a"), symbol("P")
    above, below = (total(a**n * (n * k + 1) for n in range(7)) for k in (2, 5))
    fraction = tree.over(style.value(above), style.value(below))
    value = nodes.Named(nodes.Symbol("M"), above / below * load)
    chain = Chain((value, join(fraction, nodes.Symbol("P"))))
    assert audit([Display((chain,))], problem, width=width).faults == []


def test_the_halves_of_a_ring_have_their_own_names():
    solution = solved(
        nodes={"A": [0, 2], "B": [2, 0], "C": [0, -2], "D": [-2, 0]},
        beams={"ABCDA": {"EI": 8000, "curve": "circle"}},
        supports={"C": "fixed"},
        loads=[{"at": "A", "down": 100}, {"on": "ABC", "inwards": 2}],
        redundants=["moment A in AB", "shear A in AB", "axial A in AB"],
        find=["deflection A", "equation of moment in ADC"],
    )
    text = flowing(solution)
    assert "A to C through B" in text
    assert "A to C through D" in text
    assert not re.search(r"\b(AC|CA)\b|(A to C|C to A)[,:]", text)
    assert_sound(solution)


@pytest.mark.parametrize("find", ["reactions", "sway C"])
def test_a_reaction_that_the_loads_miss_gets_its_equation(find):
    """The load passes through the other support, so there is something to balance."""
    solution = solved(
        nodes={"A": [0, 0], "B": [4, 0], "C": [4, 3], "D": [0, 3]},
        bars=["ABCDA", "AC"],
        supports={"A": "roller", "B": "pin"},
        loads=[{"at": "C", "down": 10}],
        find=[find],
    )
    text = flowing(solution)
    assert not re.search(r"nothing to balance, [^.]*V_A", text)
    assert re.search(r"ΣM_B = 0: [^:]*V_A[^:]* = 0 ∴ V_A = 0", text)
    assert_sound(solution)


def test_a_root_of_long_coefficients_is_not_taken_for_noise():
    a, b = symbol("a"), symbol("b")
    long = Exact(10**140 + 1)
    value = root(long**2 * a**2 + (long + 2) ** 2 * b**2) / (long * a + (long + 4) * b)
    assert without_noise(value) == value
    assert not without_noise(value / long)


def test_figures_do_not_pile_up_along_a_row_of_long_formulas():
    solution = solved(
        nodes={"A": [0, 0], "B": [4, 0], "C": [8, 0], "F": [0, 2], "G": [4, 2]},
        bars={"ABC": 100000, "CGF": 50000, "FA": "EA/2", "FB": "EA", "GB": "EA", "AG": "EA/2"},
        supports={"A": "pin", "B": {"type": "roller", "slope": "30°"}, "C": "pin"},
        loads=[{"at": "G", "force": 10, "angle": "-45°"}, {"at": "G", "down": "1.5P"}],
        find=["deflection F"],
    )
    assert not re.search(r"\d{12}", flowing(solution))
    assert_sound(solution)


def test_every_joint_of_a_truss_is_worked_under_a_formula_for_temperature():
    """AB alone is heated, and grows by α∫ΔT dx = 0.00001 × 30 × 4/3."""
    solution = solved(
        nodes={"A": [0, 0], "B": [4, 0], "C": [8, 0], "F": [2, 2], "G": [6, 2]},
        bars=["ABCGFA", "FBG"],
        supports={"A": "pin", "C": "roller"},
        loads=[{"on": "AB", "temperature": "30(x/4)^2", "alpha": "0.00001"}],
        find=["all joints"],
    )
    assert float(solution["sway C"].exact) == pytest.approx(0.0004)
    assert_sound(solution)


def test_the_angle_round_an_arc_keeps_its_letter_under_a_falling_weight():
    solution = solved(
        nodes={"A": [0, 0], "B": [2, 2], "C": [4, 0]},
        beams={"ABC": {"EI": 4000, "curve": "circle"}},
        supports={"A": "fixed"},
        loads=[{"at": "B", "down": 2, "dropped from": "20 mm"}],
        find=["rotation C", "equation of rotation in AB"],
    )
    assert len(set(re.findall(r"(?:sin|cos) ([θφψ])", flowing(solution)))) == 1
    assert_sound(solution)


def test_a_redundant_that_is_zero_is_not_a_difference_of_rounded_products():
    solution = solved(
        units="lb in",
        nodes={"A": [0, 0], "B": [-36, 48], "C": [-84, 48]},
        beams={"AB": 1152e6, "CB": 864e6},
        bars={"AC": 50e6},
        supports={"A": "pin", "C": "pin"},
        loads=[{"on": "BA", "down": "1 klf"}, {"on": "CB", "down": "(1250/3) (1 + x/96)"}],
        find=["moment B"],
    )
    # Both ends of the bar are held, so it cannot stretch.
    assert solution["force AC"].exact == 0
    text = flowing(solution)
    assert "the two equations give the same X₂" in text
    assert "In every bar u₂ is zero" in text
    assert_sound(solution)


@pytest.mark.parametrize("digits", [50, ROUNDED])
@pytest.mark.parametrize("is_over_a_sum", [False, True])
def test_a_rounded_sum_in_symbols_keeps_its_size_under_a_root(is_over_a_sum, digits):
    a, b = symbol("a"), symbol("b")
    square = approximate(root(Exact(2)) * a**2 + root(Exact(3)) * b**2 - a * b, digits)
    if is_over_a_sum:
        square *= (1 / approximate(root(Exact(5)) * a + b, digits)) ** 2
    (inside,) = (each.inner for each in root(square).atoms if each.kind == "root")
    assert 1 < max(inside.values()) < 100
    value = root(square).decimal({"a": Decimal(1), "b": Decimal(2)})
    below = 5**0.5 + 2 if is_over_a_sum else 1
    assert float(value) == pytest.approx((2**0.5 + 4 * 3**0.5 - 2) ** 0.5 / below)


def test_a_redundant_that_bends_a_rigid_girder_is_not_said_to_bend_nothing():
    solution = solved(
        nodes={"A": [0, 0], "B": [0, 3], "C": [4, 0], "D": [4, 3], "E": [8, 0], "F": [8, 3]},
        beams={"AB": "EI", "CD": "EI", "EF": "EI", "BDF": "rigid"},
        supports={"A": "pin", "C": "pin", "E": "pin"},
        loads=[{"at": "D", "down": 30}],
        find=["reactions"],
    )
    # The girder stays straight, so three equal columns shorten alike.
    assert [solution[f"reaction {node} up"].exact for node in "ACE"] == [10, 10, 10]
    text = flowing(solution)
    assert "bends only what is rigid, and pulls on AB, CD and EF" in text
    assert "no bending" not in text

"""The steps that a textbook shows, in its order. The figures are those of the published working."""

import re

import pytest
from sympy import log

from tests.tools.sheets import example, solved

STEPS = {
    "span-with-a-partial-udl": [
        "ΣM_A = 0: (24 × 3 × 4.5) − (V_D × 7.5) = 0 ∴ V_D = 43.2 kN ↑",
        "V_A = 28.8 kN ↑",
        "v_D = 0.4",
        "0 ≤ x ≤ 3 m M = 28.8x m = 0.6x",
        "[17.28x³/3]",
        "155.52/EI",
        "x from D: 1.5 ≤ x ≤ 4.5 m",
        "M = 43.2x − 24(x − 1.5)²/2 = −12x² + 79.2x − 27",
        "−4.8x³ + 31.68x² − 10.8x",
        "360.86 − 17.42",
        "518.4/EI = 518.4/(50 × 10³)",
        "10.37 mm ↓ (downwards)",
    ],
    "tapered-cantilever": [
        "M = −20x m = −x",
        "let v = 1 + 0.25x",
        "dx = 4dv v = 1 at x = 0 v = 2 at x = 4",
        "(320v − 640 + 320/v) dv",
        "320 ln v]",
        "(1280 ln 2 − 640)/EI = 247.23/EI",
        "98.19/EI rad ↻ (clockwise)",
    ],
    "hinged-beam": ["about the hinge at B", "V_F = 45 kN", "V_D = 49.5 kN", "592/EI"],
    "beam-with-two-overhangs": ["A to B: m = 0, so", "M = 0, so", "mm ↑ (upwards)"],
    "span-in-symbols": ["V_C = wL/2", "M = wLx/2 − wx²/2", "5wL⁴/384EI", "wL³/24EI"],
    "pratt-truss": ["Zero-force bars", "Joint A:", "P_AF = −98.99 kN (compression)", "PL/EA"],
    "truss-on-tapered-cantilever": [
        "The truss",
        "V_G = 75 kN",
        "The beam ABC",
        "Adding the shares",
    ],
    "frame-with-sloping-leg": ["4515/EI + 306/EA", "Summary", "Deflected shape"],
    "tapered-propped-cantilever": [
        "degree = 4 − 3 = 1",
        "X₁ = V_B",
        "m₁ = x − 3",
        "let v = 0.4 + 0.2x",
        "ln 2",
        "δ₁₀ + f₁₁X₁ = 0",
        "101.4",
        "V_C = 124 − (1 × 101.4",
        "= 0 ✓",
        "(contraflexure)",
    ],
    "span-in-us-units": [
        "29000 ksi = 29000 × 144 kip/ft²",
        "180 in = 180/12 ft = 15 ft",
        "1.571 in",
    ],
}


def flowing(solution, **options):
    return " ".join(solution.render("text", **options).replace("29 × 10³", "29000").split())


def assert_in_order(text, steps):
    at = 0
    for step in steps:
        assert step in text[at:]
        at = text.index(step, at)


@pytest.mark.parametrize("name", STEPS)
def test_steps(name):
    assert_in_order(flowing(example(name)), STEPS[name])


def test_work_that_two_answers_share_is_done_once():
    text = flowing(example("tapered-cantilever"))
    assert text.count("dx = 4dv") == text.count("V_A = 20 kN") == 1


def test_a_peak_is_located():
    """wL²/9√3 at L/√3 under a triangular load."""
    span = {"nodes": {"A": 0, "B": "L"}, "supports": {"A": "pin", "B": "roller"}}
    text = flowing(solved(**span, loads=[{"on": "AB", "down": [0, "w"]}]))
    assert_in_order(text, ["x = √3L/3", "√3wL²/27 (peak)"])


def test_a_sign_that_depends_on_the_symbols_is_not_given_a_direction():
    arm = {"nodes": {"A": 0, "B": "L"}, "supports": {"A": "fixed"}, "find": "deflection B"}
    assert "(positive down)" in flowing(solved(**arm, loads=[{"at": "B", "down": "P", "up": "Q"}]))


def test_a_result_in_symbols_is_factorised():
    span = {"nodes": {"A": 0, "B": "a", "C": "L"}, "supports": {"A": "pin", "C": "roller"}}
    text = flowing(solved(**span, loads={"at": "B", "down": "P"}, find="deflection B"))
    assert_in_order(text, ["P(L − a)/L", "Pa²(L − a)²/3LEI"])


def test_the_problem_states_what_its_figure_cannot_show():
    keys = {
        "nodes": {"A": 0, "B": [4, 3]},
        "beams": {"AB": {"EI": ["8EI", "EI"], "taper": "depth"}},
    }
    held = {"A": "pin", "B": {"type": "roller", "normal": [-1, 2]}}
    text = flowing(solved(**keys, supports=held, loads={"on": "AB", "down": 2}))
    steps = ["The depth varies linearly", "rises 2 in 1 to the left", "per unit of sloping length"]
    assert_in_order(text, [*steps, "L_AB = √(4² + 3²) = 5 m"])


def test_a_redundant_frame_with_a_slope_and_a_taper_can_be_followed():
    solution = solved(
        nodes={"A": 0, "B": [0, 3.5], "C": [6, 6], "D": 6},
        beams={"AB": "EI", "BC": "2EI", "CD": ["EI", "1.5EI"]},
        supports={"A": "pin", "D": "fixed"},
        loads=[{"on": "BC", "down": 8}, {"on": "AB", "right": [5, 0]}],
    )
    text = flowing(solution)
    steps = ["The rigidity of DC is 1.5EI at D", "2.5/6.5 = 0.3846", "under the loads", "ΣM_D = 0"]
    assert_in_order(text, steps)
    assert not re.search(r"\d{8}", text)
    assert "ln" in text.partition("Cramer")[0]
    assert solution["reaction A up"].exact.has(log)

"""Working in the letters that `notation` puts on the sheet."""

import pytest

from tests.tools.scripts import assert_marked

# By joint B, AB = −16 and BC = 20, and a twelfth of each under the unit load.
BRACKET = """
    given: {EA: 1000}
    nodes: {A: [0, 0], B: [4, 0], C: [0, 3]}
    bars: [AB, BC]
    supports: {A: pin, C: pin}
    loads: [{at: B, down: 12}]
    find: [deflection B]
"""
# The arm has M = −12x, and the post carries 12 in compression.
GALLOWS = """
    given: {EI: 1000, EA: 2000}
    nodes: {A: [0, 0], B: [0, 4], C: [3, 4]}
    beams: {AB: {EI: EI, EA: EA}, BC: {EI: EI, EA: EA}}
    supports: {A: fixed}
    loads: [{at: C, down: 12}]
    find: [deflection C]
"""
CANTILEVER = """
    nodes: {A: 0, B: 3}
    supports: {A: fixed}
    loads: [{on: AB, down: 4}]
    find: [equation of moment]
"""


def in_notation(problem, letters):
    return f"{problem}    notation: {{{letters}}}\n"


@pytest.mark.parametrize(
    ("letters", "real", "unit"),
    [
        ("bar force: Q", "Q", "u"),
        ("bar force: S, unit force: F", "S", "F"),
        ("bar force: K, unit force: xi", "K", "ξ"),
        ("bar force: Q", "P", "u"),
    ],
)
def test_a_table_of_bars(letters, real, unit, tmp_path):
    working = f"""
        deflection B:
          bar AB: {{{real}: -16, {unit}: -1.333, {real}{unit}L: 85.33}}
          bar BC:
            {real}: 20
            {unit}: -1.667  # wrong
    """
    assert_marked(in_notation(BRACKET, letters), working, tmp_path)


def test_a_bar_force_called_t_is_not_its_temperature(tmp_path):
    heated = BRACKET.replace("12}]", "12}, {on: AB, temperature: 30, alpha: 1e-5}]")
    working = """
        deflection B:
          bar AB: {T: -16, t: -1.333, ΔT: 30, TtL: 85.33}
    """
    assert_marked(in_notation(heated, "bar force: T"), working, tmp_path)


@pytest.mark.parametrize(
    ("letters", "unit_moment", "axial", "unit_axial"),
    [("unit moment: mu, axial force: T", "μ", "T", "t"), ("axial force: T", "m", "N", "n")],
)
def test_the_lines_of_a_section(letters, unit_moment, axial, unit_axial, tmp_path):
    working = f"""
        deflection C:
          C to B: {{M: -12x, {unit_moment}: -x, M{unit_moment}: 12x^2, integral: 108/EI}}
          B to A:
            {axial}: -12
            {unit_axial}: -2  # wrong
    """
    assert_marked(in_notation(GALLOWS, letters), working, tmp_path)


@pytest.mark.parametrize("shear", ["F", "T"])
def test_the_shear_in_an_equation(shear, tmp_path):
    working = f"""
        equation of moment:
          A to B:
            {shear}: 12 - 4x
            M: -18 + 12x - 2x^2
    """
    assert_marked(in_notation(CANTILEVER, f"shear: {shear}"), working, tmp_path)

"""Working for a temperature that changes along its member, in each method."""

from tests.tools.scripts import assert_marked

# κ = 0.0001x, so the tip turns by 0.0018 and rises by 0.0036.
ARM = """
given: {EI: 60000}
nodes: {A: 0, B: 6}
supports: {A: fixed}
loads:
  - {on: AB, temperature: {top: 0, bottom: [0, 30]}, depth: 0.5, alpha: 1e-5}
  - {at: B, down: 10}
find: [deflection B]
"""
TIE = """
nodes: {A: 0, B: 6}
bars: {AB: 1e5}
supports: {A: pin, B: roller}
loads:
  - {on: AB, temperature: x^2, alpha: 1e-5}
find: [sway B]
"""


def test_by_a_unit_load(tmp_path):
    working = """
    deflection B:
      B to A:
        M: -10x
        m: -x
        integral: 720/EI
      temperature: -0.0036
      answer: 8.4 mm
    """
    assert_marked(ARM, working, tmp_path)


def test_the_greatest_curvature_taken_all_along_is_a_slip(tmp_path):
    working = """
    deflection B:
      B to A:
        integral: 720/EI
      temperature: -0.0108  # wrong
      answer: 1.2 mm  # follows
    """
    assert_marked(ARM, working, tmp_path)


def test_by_integrating_twice(tmp_path):
    working = """
    deflection B:
      M: 10x - 60
      EI y'': 60 - 16x
      EI dy/dx: 60x - 8x^2
      EIy: 30x^2 - 2.667x^3
      answer: 8.4 mm
    """
    assert_marked(ARM, working, tmp_path)


def test_by_moment_area(tmp_path):
    working = """
    deflection B:
      A to B:
        - {area: -180/EI, centroid: 2}
        - {area: 0.0018, centroid: 4}
      answer: 8.4 mm
    """
    assert_marked(ARM + "method: moment-area", working, tmp_path)


def test_a_bar_s_row_has_its_mean_rise(tmp_path):
    working = """
    sway B:
      bar AB: {u: 1, L: 6, ΔT: 12, product: 0.00072}
      answer: 0.72 mm
    """
    assert_marked(TIE, working, tmp_path)

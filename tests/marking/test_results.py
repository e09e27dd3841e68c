"""Curves, largest values, energy, unknowns and impact. A comment gives a verdict, as elsewhere."""

import re
import textwrap

import pytest

import virtualwork as vw
from tests.tools.scripts import assert_marked
from tests.tools.sheets import EXAMPLES
from virtualwork.marking.blank import blank

SPAN = """
    given: {EI: 58800}
    nodes: {A: 0, C: 3, B: 8}
    supports: {A: pin, B: roller}
    loads: [{at: C, down: 70}]
    find: [largest deflection, equation of moment, strain energy]
"""
UNKNOWN = """
    given: {EI: 12160}
    nodes: {A: 0, B: 1.75, C: 3.5}
    supports: {A: fixed}
    loads: [{at: B, down: 200}, {at: C, up: P}]
    unknown: {P: deflection C = 0}
    find: [deflection B]
"""
DROP = """
    given: {EI: 2000}
    nodes: {A: 0, B: 2, C: 4}
    supports: {A: pin, C: roller}
    loads: [{at: B, down: 2, dropped from: 50 mm}]
    find: [deflection B, largest moment]
"""
BRACKET = """
    given: {E: 200 GPa}
    nodes: {A: [0, 0], B: [4, 0], C: [0, 3]}
    bars: {AB: 1000 mm^2, BC: 1000 mm^2}
    supports: {A: pin, C: pin}
    loads: [{at: B, down: 30}]
    find: [strain energy, stress BC, reaction C, separation A B]
"""
PARTIAL = """
    given: {EI: 50000}
    nodes: {A: 0, B: 3, C: 6, D: 7.5}
    supports: {A: pin, D: roller}
    loads: [{on: BC, down: 24}]
    find: [deflection B]
"""
PROPPED = """
    nodes: {A: 0, B: L}
    supports: {A: fixed, B: roller}
    loads: [{on: AB, down: w}]
    find: [reaction B]
"""
SCRIPTS = {
    "moment-area, in two triangles and a parabola": (
        PARTIAL,
        1,
        """
        deflection B:
          A to B: {area: 129.6/EI, centroid: 5.5}
          B to C:
            - {area: 129.6/EI, centroid: 1}
            - {area: 97.2/EI, centroid: 2}
            - {area: 54/EI, centroid: 1.5}
          C to D: {area: 48.6/EI, centroid: 1}
          t_D/A: 1620/EI
          θ_A: 216/EI
          t B/A: 129.6/EI
          answer: 10.37 mm
        """,
    ),
    "moment-area by parts, with EI left out": (
        PARTIAL,
        1,
        """
        deflection B:
          A to D:
            - {area: 810, centroid: 2.5}
            - {area: -364.5, centroid: 1.125}
            - {area: 13.5, centroid: 0.375}
          tDA: 1620
          answer: 10.37 mm
        """,
    ),
    "a centroid at the wrong third": (
        PARTIAL,
        0.5,
        """
        deflection B:
          A to B:
            area: 129.6/EI
            centroid: 1.5  # wrong
          t D/A: 1684.8/EI  # follows
          t B/A: 194.4/EI  # follows
          answer: 9.59 mm  # follows
        """,
    ),
    "the conjugate beam, with a wrong area": (
        PARTIAL,
        0.5,
        """
        deflection B:
          A to B:
            area: 259.2/EI  # wrong
            centroid: 2
          conjugate reaction A: 311.04/EI  # follows
          M'B: 673.9/EI  # follows
          answer: 13.48 mm  # follows
        """,
    ),
    "a redundant by double integration": (
        PROPPED,
        1,
        """
        reaction B:
          M: RA x - MA - wx^2/2
          EIy': RA x^2/2 - MA x - wx^3/6 + C1
          EIy: RA x^3/6 - MA x^2/2 - wx^4/24 + C1x + C2
          C1: 0
          C2: 0
          answer: 3wL/8
        """,
    ),
    "a column headed A is no constant": (
        BRACKET.replace("strain energy, stress BC, reaction C, separation A B", "deflection B"),
        1,
        """
        deflection B:
          AB: {A: 0.001, N: -40, n: -1.333}
          answer: 3.15 mm
        """,
    ),
    "answers alone": (
        SPAN,
        3,
        """
        largest deflection: 11.68 mm down at x = 3.72 m
        equation of moment:
          A to C: 43.75x
          C to B: 210 - 26.25x
        strain energy: 0.391 kNm
        """,
    ),
    "own origins, and half an equation": (
        SPAN,
        0.5,
        """
        equation of moment:
          B to C: 26.25x
        """,
    ),
    "brackets, y upwards": (
        SPAN,
        2,
        """
        equation of moment: 43.75x - 70<x - 3>
        largest deflection:
          M: 43.75x - 70<x - 3>
          EI dy/dx: 21.875x^2 - 35<x - 3>^2 + A
          EIy: 7.292x^3 - 11.667<x - 3>^3 + Ax + B
          B: 0
          A: -284.4
          at: 3.72
          answer: -11.68 mm
        """,
    ),
    "region by region, with a slip in integrating": (
        SPAN,
        0,
        """
        largest deflection:
          A to C:
            M: 43.75x
            EIθ: -21.875x^2 + C1
            EIδ: -7.292x^3 + C1x + C2
          C to B:
            M: 210 - 26.25x
            EIθ: 13.125x^2 - 210x + C3
            EIδ: 4.375x^3 - 210x^2 + C3x + C4  # wrong
          C2: 0
          C1: 1006.3  # follows
          answer: 100 mm  # wrong
        """,
    ),
    "a wrong constant, carried to the place and the value": (
        SPAN,
        0.5,
        """
        largest deflection:
          EI y': 21.875x^2 - 35<x - 3>^2 + C1
          EI y: 7.292x^3 - 11.667<x - 3>^3 + C1x + C2
          C2: 0
          C1: -300  # wrong
          at: 3.861  # follows
          answer: 12.69 mm  # follows
        """,
    ),
    "energy with a wrong moment": (
        SPAN,
        0.5,
        """
        strain energy:
          A to C:
            M: 40x  # wrong
            U: 7200/EI  # follows
          B to C:
            M: 26.25x
            M^2: 689.06x^2
            U: 14355/EI
          total: 21555/EI  # follows
          answer: 0.3666  # follows
        """,
    ),
    "energy without its half": (SPAN, 0, "strain energy: 0.781  # wrong: ½"),
    "bars": (
        BRACKET,
        3.5,
        """
        force BC: 60  # wrong
        stress BC: 60 MPa  # follows
        reaction C: 50 kN
        separation A B: 0.8 mm together
        strain energy:
          bar AB: {P: 40 C, L: 4, P^2L: 6400}
          bar BC: {P: 50 T, L: 5, P^2L: 12500}
          answer: 0.04725 kNm
        """,
    ),
    "an unknown carried in its symbol": (
        UNKNOWN,
        2,
        """
        deflection C:
          C to B: {M: Px, m: -x, integral: -1.786P/EI}
          B to A: {x: [1.75, 3.5], M: Px - 200(x - 1.75), m: -x, integral: (893.2 - 12.505P)/EI}
          total: (893.2 - 14.29P)/EI
        P: 62.5 kN
        deflection B: 6.43 mm
        """,
    ),
    "an unknown after a slip": (
        UNKNOWN,
        1.5,
        """
        deflection C:
          total: (1000 - 14.29P)/EI  # wrong
        P: 70 kN  # follows
        deflection B: 3.673 mm  # follows
        """,
    ),
    "impact": (
        DROP,
        2,
        """
        deflection B:
          A to B: {M: x, m: 0.5x, integral: 1.333/EI}
          total: 2.667/EI
          answer: 12.96 mm
        impact factor: 9.72
        largest moment: 19.4 kNm at B
        """,
    ),
    "impact after a slip": (
        DROP,
        1.5,
        """
        static deflection: 2 mm  # wrong
        impact factor: 8.141  # follows
        deflection B: 16.28 mm  # follows
        largest moment: 16.28  # follows
        """,
    ),
}


@pytest.mark.parametrize("name", SCRIPTS)
def test_script(name, tmp_path):
    problem, score, working = SCRIPTS[name]
    report = assert_marked(problem, working, tmp_path)
    assert report.score == score
    report.save(tmp_path / "marked.html")


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_a_blank_can_be_read(path, tmp_path):
    problem = vw.load(path)
    (tmp_path / "blank.yaml").write_text(blank(problem._analysis), encoding="utf-8")
    assert vw.check(problem, tmp_path / "blank.yaml").lines == []


@pytest.mark.parametrize(
    ("method", "line"),
    [
        ("castigliano", "dM/dP:"),
        ("macaulay", "C2:"),
        ("moment-area", "t D/A:"),
        ("conjugate", "conjugate reaction A:"),
    ],
)
def test_a_blank_has_the_outline_of_its_method(method, line, run, tmp_path):
    (tmp_path / "p.yaml").write_text(f"{textwrap.dedent(PARTIAL)}method: {method}\n")
    text = run("check p.yaml --blank").stdout
    assert line in text
    assert_marked(
        PARTIAL, re.sub(" *#.*", "", text).replace("answer:", "answer: 10.37 mm"), tmp_path
    )


def test_a_blank_has_a_line_for_each_effect_that_is_there(run, tmp_path):
    problem = """
        given: {EI: 9000}
        nodes: {A: 0, B: 2, C: 4}
        supports: {A: pin, C: {type: spring, springs: {vertical: 500}}}
        loads: [{at: B, down: 20}, {support: A, down: 6 mm}]
        find: [deflection B]
    """
    (tmp_path / "p.yaml").write_text(textwrap.dedent(problem))
    text = run("check p.yaml --blank").stdout
    assert "temperature" not in text
    assert "misfit" not in text
    # Half of the spring's 10/500, and half of the settlement.
    text = text.replace("springs:", "springs: 10 mm").replace("settlement:", "settlement: 3 mm")
    (tmp_path / "w.yaml").write_text(text)
    report = vw.check(vw.load(tmp_path / "p.yaml"), tmp_path / "w.yaml")
    assert [line.verdict for line in report.lines] == ["correct", "correct"]

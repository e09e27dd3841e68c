"""End moments, the thrust, contraflexure and formulas. A comment gives a verdict, as elsewhere."""

import re

import pytest

import virtualwork as vw
from tests.tools.scripts import assert_marked
from virtualwork.marking.blank import blank

OVERHANG = """
    nodes: {A: 0, B: 6, C: 8}
    supports: {A: pin, B: roller}
    loads: [{on: AC, down: 10}]
    find: [end moments, points of contraflexure, degree of indeterminacy]
"""
TWO_SPANS = """
    nodes: {A: 0, B: 4, C: 8}
    supports: {A: pin, B: roller, C: roller}
    loads: [{on: AC, down: 12}]
    find: [support moments, points of contraflexure]
"""
SAGGING = """
    nodes: {A: 0, B: 6}
    supports: {A: pin, B: roller}
    loads: [{on: AB, down: 10}]
    find: [points of contraflexure]
"""
PORTAL = """
    nodes: {A: [0, 0], B: [0, 4], C: [4, 4], D: [4, 0]}
    beams: [ABCD]
    supports: {A: fixed, D: fixed}
    loads: [{on: BC, down: 18}]
    find: [end moments, moment B, horizontal thrust, points of contraflexure]
"""
ARCH = """
    nodes: {A: [0, 0], C: [10, 5], B: [20, 0]}
    beams: {ACB: {EI: EI, curve: parabola}}
    hinges: [C]
    supports: {A: pin, B: pin}
    loads: [{x: 5, down: 40}]
    find: [horizontal thrust, normal thrust C, radial shear C, vertical reaction A]
"""
TRUSS = """
    nodes: {A: [0, 0], B: [4, 0], C: [8, 0], D: [4, 3]}
    bars: [AB, BC, AD, DC, BD]
    supports: {A: pin, C: roller}
    loads: [{at: D, down: 60}]
    find: [member forces]
"""
STIFFNESS = """
    given: {EI: 900, P: 4}
    nodes: {A: 0, B: 3}
    supports: {A: fixed}
    loads: [{at: B, down: P}]
    find: [{k: P / deflection B}, {tip ratio: 3 m / deflection B}]
"""
DROP = """
    given: {EI: 700}
    nodes: {A: 0, C: 2, B: 4}
    supports: {A: fixed, B: fixed}
    loads: [{at: C, down: 2, dropped from: 30 mm}]
    find: [end moments, points of contraflexure, degree, {k: 2 kN / deflection C}]
"""
UNKNOWN = """
    nodes: {A: 0, B: 6, C: 8}
    supports: {A: pin, B: roller}
    loads: [{on: AB, down: 10}, {at: C, down: P}]
    unknown: {P: end moment BA = 30}
    find: [end moments, points of contraflexure, {r: reaction B / P}]
"""


def score(problem, working, folder):
    assert_marked(problem, working, folder)
    report = vw.check(vw.load(folder / "p.yaml"), folder / "w.yaml")
    return report.score / report.out_of


@pytest.mark.parametrize(
    "problem", [OVERHANG, TWO_SPANS, SAGGING, PORTAL, ARCH, TRUSS, STIFFNESS, DROP, UNKNOWN]
)
def test_each_answer_has_a_line_in_the_blank_and_earns_its_marks(problem, tmp_path):
    (tmp_path / "p.yaml").write_text(re.sub(r"(?m)^ +", "", problem))
    solution = vw.solve(vw.load(tmp_path / "p.yaml"))
    keys = re.findall(r"(?m)^(\w.*):$", blank(solution._analysis))
    names = [question.name for question in solution._analysis.problem.find]
    assert set(names) <= set(keys)
    working = "\n".join(f"{name}: {solution[name].value:.5g}" for name in names)
    assert score(problem, working, tmp_path) == 1


@pytest.mark.parametrize(
    ("problem", "working"),
    [
        (OVERHANG, "end moment BA: 20 kNm ↻\nend moment BC: 20 anticlockwise\n"
                   "point of contraflexure: x = 5.33 m\ndegree: 3 - 3 = 0"),
        (TWO_SPANS, "moment B: 24 hogging\npoints of contraflexure: [3, 5]"),
        (TWO_SPANS, "moment B: -24\npoints of contraflexure: 3 m from A and 3 m from C"),
        (TWO_SPANS, "moment B: -24\ncontraflexure 1: 1 from B\ncontraflexure 2: 1 m from B"),
        (TWO_SPANS, "moment B: -24\npoints of contraflexure: x = 5.0 m, x = 3.0 m"),
        (SAGGING, "points of contraflexure: none"),
        (ARCH, "thrust: 20 kN →\nnormal thrust C: 20\nshear C: -10\nreaction A up: 30"),
        (TRUSS, "force AB: 40\nforce CB: 40 (T)\nforce AD: 50 (C)\nforce DC: -50"),
        (STIFFNESS, "k: 4/0.04 = 100 kN/m\ntip ratio: 75"),
        (STIFFNESS, "k: 0.1 kN/mm\ntip ratio: 75"),
    ],
)  # fmt: skip
def test_answers_as_students_write_them(problem, working, tmp_path):
    assert score(problem, working, tmp_path) == 1


@pytest.mark.parametrize(
    ("problem", "working"),
    [
        (OVERHANG, "end moment BA: -20  # wrong: sign"),
        (OVERHANG, "degree of indeterminacy: 1  # wrong"),
        (DROP, "degree of indeterminacy: 2  # wrong: in bending alone"),
        (OVERHANG, "moment B: -24  # wrong\nend moment BA: 24  # follows"),
        (OVERHANG, "reaction A up: 20  # wrong\ncontraflexure 1: 4  # follows"),
        (OVERHANG, "contraflexure 1: 0.667  # wrong"),
        (OVERHANG, "contraflexure 1: 5.33 from B  # wrong"),
        (OVERHANG, "contraflexure 2: 7  # wrong: fewer places"),
        (OVERHANG, "points of contraflexure: none  # wrong"),
        (PORTAL, "contraflexure 2: 0.509 from A  # unread: not in line"),
        (ARCH, "reaction A right: 25  # wrong\nhorizontal thrust: 25  # follows"),
        (ARCH, "normal thrust C: 20 tension  # wrong"),
        (STIFFNESS, "deflection B: 50 mm  # wrong\nk: 80  # follows"),
        (
            TWO_SPANS,
            """
            contraflexure 2:
              C to B:
                x: [0, 4]
                M: 18x - 6x^2
              answer: 3
            """,
        ),
        (
            TWO_SPANS,
            """
            contraflexure 1:
              A to B:
                M: 21x - 6x^2  # wrong
              answer: 3.5  # follows
            """,
        ),
    ],
)
def test_verdicts(problem, working, tmp_path):
    assert_marked(problem, working, tmp_path)

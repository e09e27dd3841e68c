"""Strain energy of every kind, in a student's working."""

import textwrap

import pytest

import virtualwork as vw
from tests.tools import stiffness, structures
from tests.tools.scripts import assert_marked
from virtualwork.marking.blank import blank

# Bending P²L³/6EI = 0.45, axial N²L/2EA = 1.2, shear P²L/2GA = 0.3 and the spring M²/2k = 0.09.
CANTILEVER = """
    nodes: {A: 0, B: 3}
    beams: {AB: {EI: 1000, EA: 2000, GA: 500}}
    supports: {A: {type: pin, springs: {rotation: 5000}}}
    loads: [{at: B, down: 10, right: 40}]
    find: [strain energy]
"""
SCRIPTS = {
    "one U for all three": """
        B to A: {M: -10x, N: 40, S: 10, U: 1.95}
        springs: 90 J
        answer: 2040 J
    """,
    "one U for the forces that are shown": """
        B to A: {M: -10x, N: 40, U: 1650 J}
        answer: 2.04 kJ
    """,
    "no forces shown": """
        B to A: 1.95kJ
        U: 2040 joules
    """,
    "larger and smaller joules": """
        B to A: 0.00195 MJ
        springs: 90000 mJ
        answer: 2.04 MJ  # wrong
    """,
    "a line for each kind": """
        B to A:
          M: -10x
          N: 40
          N^2: 1600
          U bending: 0.45
          U_N (J): 1200
          shear energy: 0.3
          U: 1.95
        total: 2.04
    """,
    "the words of virtual work": """
        B to A: {M: -10x, N: 40, S: 10, bending: 0.45, axial: 1.2, shear: 0.3}
    """,
    "the words for the forces": """
        B to A: {moment: -10x, axial: 40, shear: 10, U: 1.95}
    """,
    "the section once for each kind": """
        B to A:
          - {M: -10x, U: 0.45}
          - {N: 40, U: 1.2}
        answer: 2040 J
    """,
    "each kind in the whole structure": """
        bending: 450 J
        axial: 1.2
        shear: 0.6  # wrong
        spring: 0.09
        answer: 2340 J  # follows
    """,
    "a wrong axial force": """
        B to A:
          M: -10x
          N: 20  # wrong
          U: 0.75  # follows
        answer: 1140 J  # follows
    """,
    "a wrong shear force": """
        B to A:
          S: 20  # wrong
          U shear: 1.2  # follows
        total: 2.94  # follows
    """,
    "a kind left out of a section": """
        B to A:
          M: -10x
          N: 40
          U: 0.45  # wrong: axial
        answer: 840 J  # follows
    """,
    "the spring left out": """
        answer: 1950 J  # wrong: springs
    """,
    "a wrong spring": """
        springs: 0.18  # wrong
        answer: 2130 J  # follows
    """,
    "kilojoules for joules": """
        answer: 2040 kJ  # wrong: 1000
    """,
}


@pytest.mark.parametrize("name", SCRIPTS)
def test_script(name, tmp_path):
    working = "strain energy:" + textwrap.indent(textwrap.dedent(SCRIPTS[name]), "  ")
    assert_marked(CANTILEVER, working, tmp_path).save(tmp_path / "marked.html")


def test_the_right_value_is_given_in_the_students_unit(tmp_path):
    report = assert_marked(CANTILEVER, "strain energy: 1700 J  # wrong", tmp_path)
    assert report.lines[0].expected == "2040 J"


def test_a_blank_has_a_line_for_each_kind(tmp_path):
    (tmp_path / "p.yaml").write_text(textwrap.dedent(CANTILEVER))
    text = blank(vw.load(tmp_path / "p.yaml")._analysis).partition("strain energy:")
    filled = text[2]
    values = {"M": "10x - 30", "N": 40, "S": 10, "U": 1.95, "springs": 0.09, "answer": "2040 J"}
    for key, value in values.items():
        filled = filled.replace(f" {key}:", f" {key}: {value}")
    report = assert_marked(CANTILEVER, text[1] + filled, tmp_path)
    assert (len(report.lines), report.score) == (6, 1)


def test_bars_and_beams_may_each_leave_out_their_own_rigidity(tmp_path):
    problem = """
        given: {EI: 1000, EA: 4000}
        nodes: {A: [0, 0], B: [2, 0], C: [4, 0], D: [4, 3]}
        beams: [ABC]
        bars: [CD]
        supports: {A: pin, D: pin}
        loads: [{at: B, down: 12}]
        find: [strain energy]
    """
    working = """
        strain energy:
          A to B: {M: 6x, U: 48}
          C to B: {M: 6x, U: 48}
          bar CD: {N: 6, N^2L: 108}
          bars: 13.5 J
          answer: 109.5 J
    """
    assert_marked(problem, working, tmp_path)


def test_j_is_still_the_problems_symbol(tmp_path):
    problem = """
        nodes: {A: 0, B: 3}
        beams: {AB: {EI: 2J}}
        supports: {A: fixed}
        loads: [{at: B, down: 10}]
        find: [strain energy]
    """
    assert_marked(problem, "strain energy: 225/J", tmp_path)
    assert_marked(problem + "    given: {J: 500}\n", "strain energy: 450 J", tmp_path)


@pytest.mark.parametrize("seed", range(18))
def test_half_the_work_of_a_load_is_right_in_joules(seed, tmp_path):
    keys, _ = (structures.frame, structures.frame, structures.truss)[seed % 3](seed, seed % 2)
    node = list(keys["nodes"])[-1]
    keys |= {"loads": [{"at": node, "down": 7, "right": 5}], "find": ["strain energy"]}
    moved = stiffness.solve(keys)
    joules = round(500 * float(7 * moved[f"deflection {node}"] + 5 * moved[f"sway {node}"]), 9)
    (tmp_path / "w.yaml").write_text(f"strain energy: {joules:.4g} J")
    report = vw.check(vw.problem(**keys), tmp_path / "w.yaml")
    assert ([line.verdict for line in report.lines], report.score) == (["correct"], 1)

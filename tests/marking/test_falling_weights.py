"""A script may give each value at the peak, or with the weight at rest."""

import random
from fractions import Fraction
from functools import cache

import pytest

import virtualwork as vw
from tests.tools import stiffness, structures
from tests.tools.scripts import assert_marked

HEIGHT = Fraction(3, 100)
MAKERS = structures.truss, structures.beam, structures.frame


@cache
def dropped(seed):
    """A problem, its impact factor, and the stiffness solver's answers in each state."""
    keys, _ = MAKERS[seed % 3](seed, seed // 3 % 2)
    others = keys["loads"] if seed // 6 % 2 else []

    def under(node, size, loads):
        return stiffness.solve(keys | {"loads": [*loads, {"at": node, "down": size}]})

    for node in sorted(keys["nodes"], key=lambda each: each in keys["supports"]):
        at_rest = under(node, 3, [])
        if at_rest[f"deflection {node}"] > 1e-9:
            break
    else:
        return dropped(seed + 1200)
    factor = 1 + (1 + 2 * float(HEIGHT) / float(at_rest[f"deflection {node}"])) ** 0.5
    states = {"rest": at_rest, "peak": under(node, 3 * factor, others)}
    if others:
        states |= {"before": under(node, 0, others), "among": under(node, 3, others)}
    states["slipped"] = under(node, 3 * 1.3 * factor, others)
    loads = [*others, {"at": node, "down": 3, "dropped from": HEIGHT}]
    return (
        vw.problem(**keys | {"loads": loads, "find": [f"deflection {node}"]}),
        node,
        factor,
        states,
    )


def lines(values, names):
    return [f"{n}: {float(values[n]) if abs(values[n]) > 1e-9 else 0:.5g}" for n in names]


def checked(problem, script, folder):
    (folder / "w.yaml").write_text("\n".join(script))
    report = vw.check(problem, folder / "w.yaml", partial=True)
    assert len(report.lines) == len(script)
    return report


def forces(states):
    return [name for name in states["peak"] if name.startswith(("force", "reaction", "moment"))]


@pytest.mark.parametrize("seed", range(12))
def test_right_values_pass_in_any_state_and_any_order(seed, tmp_path):
    problem, node, _, states = dropped(seed)
    rng, names = random.Random(seed), forces(states)
    answer = lines(states["peak"], [f"deflection {node}"])
    true = [states[each] for each in states if each != "slipped"]
    mixed = [line for name in names for line in lines(rng.choice(true), [name])]
    for script in (lines(states["peak"], names), lines(states["rest"], names), mixed):
        rng.shuffle(script)
        report = checked(problem, script + answer, tmp_path)
        assert {line.verdict for line in report.lines} <= {"correct", "rounding"}, script
        assert report.score == 1


@pytest.mark.parametrize("seed", range(12))
def test_peak_values_follow_from_a_wrong_factor(seed, tmp_path):
    problem, node, factor, states = dropped(seed)
    script = [f"impact factor: {1.3 * factor:.6g}"]
    script += lines(states["slipped"], [*forces(states), f"deflection {node}"])
    first, *later = checked(problem, script, tmp_path).lines
    assert first.verdict == "wrong"
    assert {line.verdict for line in later} <= {"correct", "rounding", "follows"}, script
    assert later[-1].verdict == "follows"


# At rest the forces are 5 and −4 kN, and B falls (5² × 5 + 4² × 4)/(3 × 10⁵) = 0.63 mm.
BRACKET = """
    nodes: {A: [0, 0], B: [4, 0], C: [0, 3]}
    bars: {AB: 1e5, BC: 1e5}
    supports: {A: pin, C: pin}
    loads: [{at: B, down: 3, dropped from: 0 mm}]
    find: [deflection B]
"""
# At rest the prop takes 5W/16, and B falls 7WL³/768EI = 1 mm, so the factor is 1 + √25.
PROPPED = """
    given: {EI: 7000}
    nodes: {A: 0, B: 2, C: 4}
    supports: {A: fixed, C: roller}
    loads: [{at: B, down: 12, dropped from: 12 mm}]
    find: [deflection B]
"""
# B falls PL³/3EI: 1 mm under the weight and 4 mm under the other load. The factor is 6.
LOADED = """
    given: {EI: 9000}
    nodes: {A: 0, B: 3}
    supports: {A: fixed}
    loads: [{at: B, down: 1, dropped from: 12 mm}, {at: B, down: 4}]
    find: [deflection B]
"""
SCRIPTS = {
    "a slip at the peak, carried on": (
        BRACKET,
        """
        force BC: 11  # wrong
        force AB: -8.8  # follows
        """,
    ),
    "a slip at rest, carried on to the peak": (
        BRACKET,
        """
        force BC: 5.5  # wrong
        force AB: -4.4  # follows
        impact factor: 2
        deflection B: 1.26 mm
        """,
    ),
    "the factor forgotten": (BRACKET, "deflection B: 0.63 mm  # wrong: at rest"),
    "energy and sway at rest": (BRACKET, "strain energy: 0.945 J\nsway B: -0.16 mm"),
    "a redundant worked at rest": (
        PROPPED,
        """
        redundants: [reaction C up]
        reaction C up:
          B to A: {x: [2, 4], M: -12(x - 2), m: x, integral: -80/EI}
          flexibility: 21.33/EI
          answer: 3.75
        static deflection: 1 mm
        impact factor: 6
        moment A: -54
        deflection B: 6 mm
        """,
    ),
    "the other loads worked by themselves": (
        LOADED,
        """
        static deflection:
          B to A: {M: -x, m: -x, integral: 9/EI}
          answer: 1 mm
        impact factor: 6
        deflection B:
          B to A:
            M: -4x
            m: -x
            integral: 63/EI  # wrong
          total: 63/EI  # follows
          answer: 13 mm  # follows
        """,
    ),
}


@pytest.mark.parametrize("name", SCRIPTS)
def test_script(name, tmp_path):
    assert_marked(*SCRIPTS[name], tmp_path).save(tmp_path / "marked.html")


@pytest.mark.parametrize(("typed", "expected"), [(11, "10"), (5.5, "5")])
def test_a_wrong_value_is_compared_with_the_nearer_state(typed, expected, tmp_path):
    report = assert_marked(BRACKET, f"force BC: {typed}  # wrong", tmp_path)
    assert report.lines[0].expected == expected


def test_the_report_names_what_was_taken_at_rest(tmp_path):
    report = assert_marked(BRACKET, "force BC: 5\nforce AB: -8", tmp_path)
    report.save(tmp_path / "marked.txt")
    assert "Taken with the weight at rest: force BC." in (tmp_path / "marked.txt").read_text(
        "utf-8"
    )


def test_a_bad_list_of_redundants_is_reported_once(tmp_path):
    report = assert_marked(PROPPED, "redundants: [deflection B]  # unread", tmp_path)
    assert len(report.lines) == 1

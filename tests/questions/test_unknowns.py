"""An unknown whose peak moves, sizes in a condition, and several unknowns at once."""

import random
from fractions import Fraction as F

import numpy as np
import pytest
import sympy

import virtualwork as vw
from tests.questions.test_stages import free_node
from tests.tools import stiffness, structures
from tests.tools.scripts import assert_marked
from tests.tools.sheets import assert_in_order, assert_sound, flowing, solved
from virtualwork.reading.problem_file import Reading

w, L = sympy.symbols("w L")
SUPPORTS = {"supports": {"A": "pin", "C": "roller"}, "beams": {"AC": 8000}}
OVERHANG = {
    "nodes": {"A": 0, "B": 6, "C": 8},
    "beams": {"AC": 8000},
    "supports": {"A": "pin", "B": "roller"},
    "loads": [{"on": "AB", "down": 3}, {"at": "C", "down": "P"}],
}
STEPS = 4
ROOT_3 = sympy.sqrt(3)


def span(length, udl, at=2):
    loads = [{"on": "AC", "down": udl}, {"at": "B", "down": "P"}]
    return SUPPORTS | {"nodes": {"A": 0, "B": at, "C": length}, "loads": loads}


def by_stiffness(problem, word, shares):
    """The sizes at each end of each beam, and at these shares of the way along some."""
    found = stiffness.solve(problem)
    sizes = [abs(value) for name, value in found.items() if name.split()[0] == word]
    for run, share in shares:
        cut = stiffness.solve(structures.split(problem, run, share))
        sizes.append(abs(cut["deflection Z" if word == "deflection" else f"{word} Z in Z{run[1]}"]))
    return sizes


def shares_at(problem, place):
    point, found = complex(place["x"], place["y"]), []
    for run in problem["beams"]:
        first, last = (complex(*problem["nodes"][node]) for node in run)
        share = (point - first) / (last - first)
        if abs(share.imag) < 1e-9 and 1e-9 < share.real < 1 - 1e-9:
            found.append((run, F(share.real)))
    return found


def with_unknown(problem, what, value):
    run = list(problem["beams"])[-1]
    if what == "stiffness":
        section = problem["beams"][run] | {"EI": f"1000{value}" if value == "P" else 1000 * value}
        section.pop("taper", None)
        return problem | {"beams": problem["beams"] | {run: section}}
    load = {"on": run} if what == "spread" else {"at": "Y"}
    return problem | {"loads": [*problem["loads"], load | {"down": value}]}


@pytest.mark.parametrize("seed", [0, 1, 2, 3, 6, 7, 17, 48])
def test_with_the_unknown_put_back_the_peak_is_at_its_limit_and_nothing_passes_it(seed):
    what = ("point", "spread", "stiffness")[seed % 3]
    word = "deflection" if what == "stiffness" else ("moment", "deflection", "shear")[seed // 3 % 3]
    make = structures.frame if seed % 4 == 3 else structures.beam
    problem = make(seed + 100, seed % 2)[0] | {"find": [f"largest {word}"]}
    problem = structures.split(problem, list(problem["beams"])[-1], F(2, 5), "Y")
    steps = [(run, F(k, STEPS)) for run in problem["beams"] for k in range(1, STEPS)]
    # A load that is not there, or a member that is stiff, is within the limit.
    within = with_unknown(problem, what, 10**3 if what == "stiffness" else 0)
    limit = F(f"{1.5 * max(by_stiffness(within, word, steps[1 :: STEPS - 1])):.3g}")
    solution = solved(
        **with_unknown(problem, what, "P"), unknown={"P": f"largest {word} <= {limit}"}
    )
    found = with_unknown(problem, what, F(solution["P"].value))
    peak = shares_at(found, solution[f"largest {word}"].at)
    assert max(by_stiffness(found, word, [*steps, *peak])) == pytest.approx(limit, rel=1e-9)
    assert_sound(solution, width=60)


@pytest.mark.parametrize(
    ("problem", "condition", "value"),
    [
        (span(6, 2), "largest moment <= 50", F(63, 2)),
        (span(8, 10), "largest moment <= 100", 80 * sympy.sqrt(5) - 160),
        (span(8, 10), "largest shear <= 70", 40),
        (span("L", "w", "L/4"), "max moment <= wL^2/6", w * L * (4 / sympy.sqrt(3) - 2)),
        (span(6, 2, 3), "largest deflection = 9 mm", F(72 * 48 - 5 * 2 * 6**4 // 8, 6**3)),
        (OVERHANG, "least moment >= -20", 10),
        (OVERHANG, "moment at x = 3 = abs(moment B)", F(9, 2)),
        (OVERHANG, "|moment at x = 3| = |moment B|", F(9, 2)),
        (OVERHANG, "moment at x = 3 >= abs(moment B)", F(9, 2)),
        (OVERHANG, "reaction A up = abs(-4)", 15),
        (OVERHANG, "largest sagging moment = abs(moment B)", 81 - 54 * sympy.sqrt(2)),
        # There the moment is 27/2 − P at x = 3 and −2P at B, and the reactions 9 − P/3, 9 + 4P/3.
        (OVERHANG, "moment at x = 3 = -moment B", F(9, 2)),
        (OVERHANG, "moment at x = 3 = − moment B/2", F(27, 4)),
        (OVERHANG, "moment at x = 3 = 2 abs(moment B)", F(27, 10)),
        (OVERHANG, "moment at x = 3 = abs(-2 moment B)", F(27, 10)),
        (OVERHANG, "moment B = -abs(moment at x = 3)", F(9, 2)),
        (OVERHANG, "moment B = -moment at x = 6/2", F(9, 2)),
        (OVERHANG, "moment B = -(moment at x = 3)/2", F(27, 10)),
        (OVERHANG, "reaction A up = ½ × reaction B up", F(9, 2)),
        (OVERHANG | {"given": {"n": 0.5}}, "reaction A up = n reaction B up", F(9, 2)),
        # The peak is (9 − P/3)²/6.
        (OVERHANG, "largest sagging moment = abs(largest hogging moment)/2", 54 - 27 * ROOT_3),
        (OVERHANG, "moment B = -2 largest sagging moment", 54 - 27 * ROOT_3),
    ],
)
def test_closed_forms(problem, condition, value):
    solution = solved(**problem, unknown={"P": condition})
    assert sympy.simplify(solution["P"].exact - value) == 0
    assert_sound(solution)


def test_only_the_diagram_that_was_asked_for_is_drawn_and_only_with_the_value():
    propped = OVERHANG | {"supports": {"A": "fixed", "B": "roller"}}
    solution = solved(**propped, unknown={"P": "moment B = 2 moment A"}, find=["BMD"])
    # The moment at A is P − wL²/8, and at B it is −2P.
    assert solution["P"].exact == F(27, 4)
    text = flowing(solution)
    assert "Shear force" not in text
    assert text.count("Diagram of Bending moment") == 1
    assert_sound(solution)


def test_a_multiple_is_stated_and_shown():
    text = flowing(solved(**OVERHANG, unknown={"P": "reaction A up = 0.5 reaction B up"}))
    assert_in_order(text, ["is 0.5 times the vertical reaction at B", "0.5(1.333P + 9)", "4.5 kN"])


@pytest.mark.parametrize("factor", ["2", "-0.5"])
def test_a_multiple_of_a_peak_that_has_no_closed_form(factor):
    # A cantilever of 2 m on a span of 6 m: the closed forms of each load, added.
    unknown = {"P": f"deflection C = {factor} abs(largest downward deflection in AB)"}
    solution = solved(**OVERHANG, unknown=unknown)
    load, x = solution["P"].value, np.linspace(0, 6, 60001)
    span = 3 * x * (6**3 - 2 * 6 * x**2 + x**3) / 24 - 2 * load * x * (6**2 - x**2) / 36
    tip = load * 2**2 * 8 / 3 - 3 * 6**3 * 2 / 24
    assert tip == pytest.approx(float(factor) * span.max(), rel=1e-6)
    assert_sound(solution)


def test_an_unknown_that_is_taken_from_a_length_is_a_length():
    beam = OVERHANG | {
        "nodes": {"A": 0, "B": "10 - a", "C": 10},
        "loads": [{"on": "AC", "down": 2}],
    }
    solution = solved(**beam, unknown={"a": "reaction A up = 5"})
    assert (solution["a"].exact, solution["a"].unit) == (sympy.Rational(10, 3), "m")


def test_the_sheet_supposes_a_place_and_then_shows_that_it_governs():
    text = flowing(solved(**span(8, 10), unknown={"P": "largest moment <= 100"}))
    steps = ["is inside BC", "x = 4 − 0.025P", "0.003125P² + P − 20 = 0", "Greatest value of P"]
    assert_in_order(text, [*steps, "Compared with the ends", "100 kNm (sagging) at x = 3.528 m"])


@pytest.mark.parametrize("method", ["castigliano", "macaulay", "moment-area", "conjugate", "area"])
def test_a_deflection_that_peaks_anywhere_by_each_method(method):
    solution = solved(**span(6, 2), unknown={"P": "largest deflection <= span/360"}, method=method)
    assert solution["P"].exact is None
    assert "no short closed form" in flowing(solution)
    assert_sound(solution)


def test_a_load_with_no_closed_form_is_right_to_every_digit_given():
    """Measured from C, beyond the load: the two handbook curves, added."""
    answer = solved(**span(6, 2), unknown={"P": "largest deflection <= span/360"})["P"]
    z, P = sympy.symbols("z P")
    curve = 2 * z * (216 - 12 * z**2 + z**3) / 24 + P * 2 * z * (32 - z**2) / 36
    true = sympy.nsolve([curve.diff(z), curve - sympy.Rational(8000, 60)], [z, P], [3, 26], prec=70)
    assert abs(answer.approximate - true[1]) < 1e-38


@pytest.mark.parametrize(
    ("condition", "share"),
    [
        ("largest sagging moment = largest hogging moment", (2**0.5 - 1) / 2),
        ("largest downward deflection in AB = largest downward deflection in BC", 0.2231491),
    ],
)
def test_the_best_places_to_support_a_bar(condition, share):
    solution = solved(
        nodes={"A": 0, "B": "a", "C": "L - a", "D": "L"},
        supports={"B": "pin", "C": "roller"},
        loads=[{"on": "AD", "down": "w"}],
        unknown={"a": condition},
    )
    assert float(solution["a"].approximate / L) == pytest.approx(share, abs=1e-7)
    assert_sound(solution)


def test_two_peaks_that_both_move_are_made_alike():
    def beam(a):
        return {
            "nodes": {"A": [0, 0], "B": [a, 0], "C": [10, 0]},
            "beams": {"AB": {"EI": 8000}, "BC": {"EI": 8000}},
            "supports": {"A": "fixed", "B": "roller", "C": "roller"},
            "loads": [{"on": "AB", "down": 4}, {"on": "BC", "down": 4}],
        }

    find = [f"largest downward deflection in {run}" for run in ("AB", "BC")]
    solution = solved(**beam("a"), find=find, unknown={"a": " = ".join(find)})
    found = beam(F(solution["a"].value))
    peaks = [by_stiffness(found, "deflection", shares_at(found, solution[n].at))[-1] for n in find]
    assert peaks[0] == pytest.approx(peaks[1], rel=1e-10)
    assert_sound(solution, width=60)


def test_the_longest_span_for_a_limit_that_grows_with_it():
    problem = span("L", 2) | {"loads": [{"on": "AC", "down": 2}, {"at": "B", "down": 20}]}
    solution = solved(**problem, unknown={"L": "largest deflection <= span/360"})
    length = solution["L"].value

    def deflection(z):
        spread = 2 * z * (length**3 - 2 * length * z**2 + z**3) / 24
        return (spread + 20 * 2 * z * (length**2 - 4 - z**2) / (6 * length)) / 8000

    assert max(deflection(k / 1000) for k in range(4000)) == pytest.approx(length / 360, rel=1e-6)
    assert_sound(solution, width=60)


def test_a_stress_and_the_governing_bar():
    section = {"AC": {"section": {"width": "100 mm", "depth": "300 mm"}}}
    beam = span(5, 4, 1) | {"beams": section, "given": {"E": "10 GPa"}}
    solution = solved(**beam, unknown={"P": "largest bending stress <= 10 MPa"})
    assert solution["P"].exact == 10 * sympy.sqrt(30) - 50  # from R_C² / 2w = 15
    assert_sound(solution)
    truss = solved(
        given={"E": "200 GPa", "A": "500 mm^2"},
        nodes={"A": [0, 0], "B": [8, 0], "C": [4, 3]},
        bars=["AB", "BC", "AC"],
        supports={"A": "pin", "B": "roller"},
        loads=[{"at": "C", "down": 30}, {"at": "B", "right": "P"}],
        unknown={"P": "largest stress <= 150 MPa"},
    )
    assert truss["P"].exact == 75 - 20
    assert_sound(truss)


def with_several(problem, values):
    """A force, a couple, a settlement and a misfit."""
    run, held = next(iter(problem["beams"])), next(iter(problem["supports"]))
    loads = [
        {"at": free_node(problem), "down": values[0]},
        {"on": run, "misfit": values[1]},
        {"at": run[1], "in": run, "clockwise": values[2]},
        {"support": held, "down": values[3]},
    ]
    used = [load for load, value in zip(loads, values, strict=True) if value]
    return problem | {"loads": [*problem["loads"], *used]}


@pytest.mark.parametrize("seed", [4, 5, 7, 8, 12, 13])
def test_several_unknowns_are_those_that_gave_the_stiffness_solver_its_answers(seed):
    count, rng = 2 + seed % 3, random.Random(seed)
    problem, _ = structures.frame(seed, 1)
    true = [12, F(-3, 1000), 7, F(rng.choice([-4, 4]), 1000)][:count] + [0] * (4 - count)
    names = ["P", "e", "C0", "s"][:count]
    expected = stiffness.solve(with_several(problem, true))
    alone = [
        stiffness.solve(with_several(problem | {"loads": []}, [F(k == j) for k in range(4)]))
        for j in range(count)
    ]
    moves = [name for name in expected if name.split()[0] in ("deflection", "sway", "rotation")]
    trials = (rng.sample(moves, count) for _ in range(200))
    asked = min(trials, key=lambda names: np.linalg.cond([[a[n] for n in names] for a in alone]))
    conditions = {u: f"{n} = {expected[n]:.20f}" for u, n in zip(names, asked, strict=True)}
    solution = solved(**with_several(problem, names + [0] * (4 - count)), unknown=conditions)
    for name, value in zip(names, true, strict=False):
        assert solution[name].value == pytest.approx(value, rel=1e-7)
    for name in problem["find"]:
        assert solution[name].value == pytest.approx(expected[name], abs=1e-10)
    assert_sound(solution, width=60)


@pytest.mark.parametrize(
    ("load", "condition", "value"),
    [
        ({"support": "B", "down": "d"}, "reaction B up = 70", F(-15, 2) * 1000 / (48 * 8000)),
        ({"support": "B", "down": "d"}, "reaction B up = 55", F(15, 2) * 1000 / (48 * 8000)),
        ({"support": "B", "up": "d"}, "largest sagging moment = largest hogging moment", None),
    ],
)
def test_a_settlement_is_negative_only_if_no_positive_one_will_do(load, condition, value):
    solution = solved(
        nodes={"A": 0, "B": 5, "C": 10},
        beams={"AC": 8000},
        supports={"A": "pin", "B": "roller", "C": "roller"},
        loads=[{"on": "AC", "down": 10}, load],
        unknown={"d": condition},
    )
    if value is None:  # each end then carries (√2 − 1)wL
        value = (100 - 100 * (2**0.5 - 1) - 62.5) * 1000 / (48 * 8000)
    assert solution["d"].value == pytest.approx(value, rel=1e-12)
    assert ("is negative" in flowing(solution)) == (value < 0)
    assert_sound(solution)


TWO_LOADS = OVERHANG | {"loads": [{"on": "AB", "down": "Q"}, {"at": "C", "down": "P"}]}


def test_a_size_among_several_conditions_takes_the_sign_that_will_do():
    solution = solved(**TWO_LOADS, unknown={"P": "|moment B| <= 12", "Q": "reaction A up = 7"})
    assert (solution["P"].exact, solution["Q"].exact) == (6, 3)
    assert_sound(solution)


def test_a_settlement_among_several_unknowns_may_be_zero():
    loads = [{"at": "C", "down": "P"}, {"support": "B", "down": "d"}]
    unknown = {"P": "moment B = -12", "d": "deflection C = 8 mm"}  # Pa²(L + a)/3EI is 8 mm
    solution = solved(**OVERHANG | {"loads": loads}, unknown=unknown, find=["rotation A"])
    assert (solution["P"].exact, solution["d"].exact) == (6, 0)
    assert_sound(solution)


@pytest.mark.parametrize(
    ("problem", "unknown", "cause"),
    [
        (span(6, 2), {"P": "largest moment <= 5"}, "no positive value of P brings"),
        (OVERHANG, {"P": "least deflection >= -1 mm"}, r"4.313 \(a least value\) and 10.99"),
        (OVERHANG, {"P": "moment B = abs(moment at x = 3)"}, "no positive value of P"),
        (OVERHANG, {"P": "reaction B up = -abs(moment B)/2"}, "different kinds"),
        (OVERHANG, {"P": f"moment B = -{'1' * 20000} moment C"}, "the limit is 600 characters"),
        (OVERHANG, {"P": "-moment B = 12"}, "Put any sign or multiplier on the right"),
        (OVERHANG, {"P": "moment B - moment at x = 3 = 0"}, "Name it under 'find'"),
        (OVERHANG, {"P": "reaction B up = 10 + reaction A up"}, "Name it under 'find'"),
        (OVERHANG, {"P": "reaction B up = q * reaction A up"}, "only by a number"),
        (OVERHANG, {"P": "contraflexure 1 <= 4"}, "open until P is known"),
        (span("L", "w", "L/4"), {"P": "largest moment <= M0"}, "numbers for L, M0 and w"),
        (TWO_LOADS, {"P": "moment B = -8", "Q": "shear C in BC = 4"}, "no condition depends on Q"),
        (TWO_LOADS, {"P": "reaction A up = 6", "Q": "shear A = 6"}, "not independent"),
        (TWO_LOADS, {"P": "reaction A up = 6", "Q": "shear A = 7"}, "contradict each other"),
        (TWO_LOADS, {"P": "moment B = 8", "Q": "reaction A up = 9"}, "give P = −4, but only"),
        (TWO_LOADS, {"P": "moment B = -8", "Q": "strain energy = 1"}, "not linear in P and Q"),
        (TWO_LOADS, {"P": "moment B = -8", "Q": "largest moment = 30"}, "settle where the"),
        (TWO_LOADS, {"P": "moment B = -8", "Q": "deflection A = 0"}, "does not depend on P or Q"),
        (TWO_LOADS, dict.fromkeys("PQRST", "moment B = 1"), "the limit is 4"),
    ],
)
def test_conditions_that_fix_no_one_set_of_values_are_refused(problem, unknown, cause):
    with pytest.raises(vw.InputError, match=cause):
        solved(**problem, unknown=unknown)


ADDED = """
    nodes: {A: 0, B: 2, C: 6}
    supports: {A: pin, C: roller}
    loads: [{on: AC, down: 2}, {at: B, down: P}]
    unknown: {P: largest moment <= 50}
    find: [reaction C]
"""
HALF = """
    nodes: {A: 0, B: 6, C: 8}
    supports: {A: pin, B: roller}
    loads: [{on: AB, down: 3}, {at: C, down: P}]
    unknown: {P: reaction A up = 0.5 reaction B up}
"""
BOTH = """
    nodes: {A: 0, B: 6, C: 8}
    supports: {A: pin, B: roller}
    loads: [{on: AB, down: Q}, {at: C, down: P}]
    unknown: {P: moment B = -12, Q: reaction A up = 7}
    find: [reaction B]
"""


@pytest.mark.parametrize(
    ("problem", "script"),
    [
        (ADDED, "reaction A up: 6 + 2P/3\nmoment B: 8 + 4P/3\nP: 31.5\nreaction C: 16.5"),
        (ADDED, "largest moment: 8 + 4P/3\nP: 31.5 kN"),
        (ADDED, "moment B: 8 + 2P  # wrong\nP: 21  # follows\nreaction C: 13  # follows"),
        (ADDED, "P: 21  # wrong\nreaction C: 13  # follows"),
        (BOTH, "moment B: -2P\nreaction A up: 3Q - P/3\nP: 6\nQ: 3\nreaction B: 17"),
        (BOTH, "reaction A up: 3Q + P/3  # wrong\nP: 6\nQ: 5/3  # follows"),
        (BOTH, "P: 9  # wrong\nQ: 10/3  # follows\nreaction B: 22  # follows"),
        (BOTH, "P: 6\nQ: 4  # wrong"),
        (HALF, "reaction A up: 9 - P/3\nreaction B up: 9 + 4P/3\nP: 4.5"),
        (HALF, "reaction A up: 9 - P/3\nreaction B up: 9 + P  # wrong\nP: 5.4  # follows"),
    ],
)
def test_working_in_the_unknowns_is_marked_and_carried(problem, script, tmp_path):
    assert_marked(problem, script, tmp_path)


def test_the_problem_is_solved_once_for_a_student_s_own_value(monkeypatch, tmp_path):
    values, with_values = [], Reading.with_values

    def noted(reading, found):
        values.append(found["P"])
        return with_values(reading, found)

    monkeypatch.setattr(Reading, "with_values", noted)
    script = "P: 21  # wrong\nreaction C: 13  # follows\nreaction A up: 20  # follows"
    assert_marked(ADDED, script, tmp_path)
    assert values.count(21) == 1

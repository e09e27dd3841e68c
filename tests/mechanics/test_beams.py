"""Expected values are closed forms from tables of beams, or come from an independent solver."""

from fractions import Fraction
from itertools import pairwise

import pycba
import pytest
from sympy import Rational, log, simplify, symbols

from tests.tools import structures
from tests.tools.sheets import assert_agrees, example, solved

a, b, n, w, L, M, P, EI = symbols("a b n w L M P EI")
SPAN = {"nodes": {"A": 0, "B": "L/2", "C": "L"}, "supports": {"A": "pin", "C": "roller"}}
OFFSET = {"nodes": {"A": 0, "B": a, "C": a + b}, "supports": {"A": "pin", "C": "roller"}}
ARM = {"nodes": {"A": 0, "B": L}, "supports": {"A": "fixed"}}
TIP = [{"at": "B", "down": P}]


@pytest.mark.parametrize(
    ("keys", "name", "form"),
    [
        (SPAN | {"loads": [{"on": "AC", "down": w}]}, "deflection B", 5 * w * L**4 / 384),
        (SPAN | {"loads": [{"on": "AC", "down": [0, w]}]}, "rotation A", 7 * w * L**3 / 360),
        (SPAN | {"loads": [{"at": "A", "clockwise": M}]}, "rotation C", -M * L / 6),
        (OFFSET | {"loads": TIP}, "deflection B", P * a**2 * b**2 / (3 * (a + b))),
        (ARM | {"loads": [{"on": "AB", "down": [w, 0]}]}, "deflection B", w * L**4 / 30),
        (ARM | {"loads": [{"x": a, "down": P}]}, "deflection B", P * a**2 * (3 * L - a) / 6),
        (ARM | {"loads": [{"x": [0, a], "down": w}]}, "rotation B", w * a**3 / 6),
        (ARM | {"loads": TIP, "beams": {"AB": [EI, 0]}}, "deflection B", P * L**3 / 2),
        (
            ARM | {"loads": TIP, "beams": {"AB": [n * EI, EI]}},
            "rotation B",
            P * L**2 * (n - 1 - log(n)) / (n - 1) ** 2,
        ),
        (
            ARM | {"loads": TIP, "beams": {"AB": {"EI": [8 * EI, EI], "taper": "depth"}}},
            "deflection B",
            P * L**3 * (log(2) - Rational(5, 8)),
        ),
        (
            {"nodes": {"C": L, "B": a, "A": 0}, "supports": {"A": "fixed"}, "loads": TIP},
            "rotation C",
            P * a**2 / 2,
        ),
    ],
)
def test_closed_form(keys, name, form):
    assert simplify(solved(**keys, find=[name])[name].exact - form / EI) == 0


def test_the_tapered_cantilever_keeps_its_logarithm():
    assert example("tapered-cantilever")["deflection B"].exact == (1280 * log(2) - 640) / EI


def test_us_units_are_converted_exactly():
    inches = Rational(5 * 2, 12) * 360**4 / (384 * 29000 * 800)
    assert example("span-in-us-units")["deflection B"].exact == inches / 12


@pytest.mark.parametrize(
    ("name", "quantity", "published"),
    [
        ("uniform-cantilever", "deflection B", 426.67),
        ("stepped-cantilever", "deflection C", 302.22),
        ("span-with-a-stiffer-middle", "deflection B", 153.5),
        ("cantilever-with-two-loads", "deflection D", 477.05),
        ("span-with-a-partial-udl", "deflection B", 0.01037),
        ("tapered-span-on-a-cantilever", "deflection B", 0.01214),
        ("beam-with-two-overhangs", "deflection G", -0.00714),
        ("beam-with-one-overhang", "deflection C", 256),
        ("hinged-beam", "deflection C", 592),
        ("cantilever-under-a-udl", "deflection B", 0.15),
        ("overhang-with-an-end-couple", "deflection D", -0.0141),
        ("span-with-a-udl-and-a-point-load", "rotation A", 76.75),
        ("cantilever-fixed-on-the-right", "rotation B", 0.0119),
    ],
)
def test_published_answer(name, quantity, published):
    """Textbook and lecture answers, which were rounded line by line."""
    assert float(example(name)[quantity].exact.subs(EI, 1)) == pytest.approx(published, rel=0.012)


@pytest.mark.parametrize("seed", range(40))
def test_agrees_with_the_stiffness_method(seed):
    problem, expected = structures.beam(seed)
    assert_agrees(solved(**problem), expected)


@pytest.mark.parametrize("seed", range(12))
def test_agrees_with_pycba(seed):
    problem, _ = structures.beam(seed, tapers=False)
    names = list(problem["nodes"])
    runs = [p + q for p, q in pairwise(names)]
    problem["loads"] = [{"on": run, "down": i + 2} for i, run in enumerate(runs)]
    held = {"fixed": [-1, -1], "pin": [-1, 0], "roller": [-1, 0], None: [0, 0]}
    peer = pycba.BeamAnalysis(
        [float(problem["nodes"][q][0] - problem["nodes"][p][0]) for p, q in runs],
        [section["EI"] for section in problem["beams"].values()],
        [r for name in names for r in held[problem["supports"].get(name)]],
        [[i + 1, 1, i + 2] for i in range(len(runs))],
        eletype=[2 if q in problem["hinges"] else 1 for _, q in runs],
    )
    peer.analyze()
    solution = solved(**problem)
    ours = [-solution[f"deflection {name}"].value for name in names]
    assert ours == pytest.approx(list(peer.beam_results.D[::2]), rel=1e-8, abs=1e-12)


@pytest.mark.parametrize("seed", range(15))
def test_maxwell_reciprocal_theorem(seed):
    problem, _ = structures.beam(seed)
    first, *_, last = problem["nodes"]
    pushed = solved(**problem | {"loads": [{"at": first, "down": 1}]})
    turned = solved(**problem | {"loads": [{"at": last, "clockwise": 1}]})
    assert pushed[f"rotation {last}"]._number == turned[f"deflection {first}"]._number


@pytest.mark.parametrize("seed", range(15))
def test_same_answer_mirrored_renamed_or_in_other_units(seed):
    problem, _ = structures.beam(seed)
    names = {name: f"N{9 - i}" for i, name in enumerate(problem["nodes"])}
    original, mirrored = solved(**problem), solved(**structures.mirrored(problem))
    renamed = solved(**structures.renamed(problem, names))
    in_feet = solved(**structures.with_units_written(problem, "kip ft"))
    for node in problem["nodes"]:
        deflection = original[f"deflection {node}"]._number
        assert mirrored[f"deflection {node}"]._number == deflection
        assert renamed[f"deflection {names[node]}"]._number == deflection
        assert deflection * 10_000 == in_feet[f"deflection {node}"]._number * 3048


def test_loads_placed_by_distance_are_those_at_nodes():
    span = {"nodes": {"A": 0, "B": 8}, "supports": {"A": "pin", "B": "roller"}}
    placed = [{"on": "BA", "x": [1, 5], "down": [2, 6]}, {"x": Fraction(3), "clockwise": 4}]
    named = [{"on": "QP", "down": [2, 6]}, {"at": "P", "clockwise": 4}]
    with_nodes = span | {"nodes": span["nodes"] | {"P": 3, "Q": 7}}
    assert (
        solved(**span, loads=placed)["rotation A"]
        == solved(**with_nodes, loads=named)["rotation A"]
    )


def test_a_beam_that_is_free_to_slide_is_solved_with_a_note():
    solution = solved(**SPAN | {"supports": {"A": "roller", "C": "roller"}}, loads=TIP)
    assert solution["deflection B"].exact == P * L**3 / (48 * EI)
    assert "slide horizontally" in solution.notes[0]

"""Problems that mix every feature. `python -m tests.tools.mixed 0 1000` tries many more."""

import math
from dataclasses import replace
from fractions import Fraction as F

import pytest

from tests.tools.mixed import cases, loads, trial
from tests.tools.mixed.solver import Solved
from tests.tools.mixed.structure import Member, Size, Structure, Support, arc
from virtualwork.notation import nodes

SEEDS = range(48)
RARE_SEEDS = [
    5473,  # the terms in its redundants cancel
    7493,  # a result gains a figure for the next step's sake
    10434,  # a logarithm's factor is a polynomial that rounding left as a ratio
    10642,  # elimination leaves noise beside an unknown
    20827,  # a curve's terms cancel at a support
]
SPOILT = 8  # the one that faults are planted in


@pytest.mark.parametrize("seed", [*SEEDS, *RARE_SEEDS])
def test_it_is_solved_set_and_marked_truly(seed, tmp_path):
    outcome = trial.attempt(seed, tmp_path)
    assert (outcome.refusal, outcome.faults) == ("", []), outcome.text
    assert min(outcome.compared, outcome.equalities, outcome.marked) > 0


def test_the_seeds_mix_every_kind():
    chosen = [cases.random_case(seed) for seed in SEEDS]
    typed = " ".join(str(case.typed()) for case in chosen)
    words = (
        "bars circle parabola hinges springs temperature misfit moving unknown dropped influence "
        "largest equation energy area table castigliano macaulay moment-area conjugate"
    )
    assert [word for word in words.split() if word not in typed] == []
    assert {case.structure.hand for case in chosen} == {1, -1}
    assert len({case.units.system for case in chosen}) == 4


def structure_of(places, run, supports, *curve):
    structure = Structure(supports={node: Support(kind) for node, kind in supports.items()})
    for node, place in places.items():
        structure.place(node, *place)
    structure.members.append(Member(structure.run(run, *curve), bending=Size(F(1000))))
    return structure


def test_the_solver_gives_a_propped_cantilever_its_closed_forms():
    beam = structure_of({"A": (0, 0), "B": (6, 0)}, "AB", {"A": "fixed", "B": "roller"})
    run = beam.members[0].run
    solved = Solved(beam, [loads.Spread(run, "down", Size(F(4)))])
    assert solved.reaction("B", "y") == pytest.approx(3 * 4 * 6 / 8)
    assert solved.at("moment", run.edges[0], 0) == pytest.approx(-4 * 6**2 / 8)
    assert solved.at("deflection", run.edges[0], 0.5) == pytest.approx(4 * 6**4 / 192 / 1000)


def test_the_solver_gives_a_pinched_ring_its_closed_form():
    places = {"A": (0, 2), "B": (2, 0), "C": (0, -2), "D": (-2, 0)}
    ring = structure_of(places, "ABCDA", {"A": "wall roller", "C": "pin"}, arc, 0j)
    solved = Solved(ring, [loads.AtNode("A", "down", F(5))])
    assert -solved.shift("A").imag == pytest.approx((math.pi / 4 - 2 / math.pi) * 5 * 2**3 / 1000)


def faults_of(seed, folder):
    return {fault.partition(":")[0] for fault in trial.attempt(seed, folder).faults}


def test_a_wrong_answer_would_be_found(monkeypatch, tmp_path):
    number = trial.Answers._number
    monkeypatch.setattr(trial.Answers, "_number", lambda *given: 1.002 * number(*given))
    assert faults_of(SPOILT, tmp_path) == {"wrong answer"}


def test_a_false_line_would_be_found(monkeypatch, tmp_path):
    digits = nodes.digits

    def misprinted(value, *how):
        shown = digits(value, *how)
        return replace(shown, mantissa=shown.mantissa.replace("3", "4"))

    monkeypatch.setattr(nodes, "digits", misprinted)
    assert faults_of(SPOILT, tmp_path) == {"false line"}


def test_a_faulted_answer_would_be_found(monkeypatch, tmp_path):
    monkeypatch.setattr(trial, "_own_answer", lambda answer: "12345")
    assert faults_of(SPOILT, tmp_path) == {"faulted answer"}

"""The answers about a problem's moving load, each worked once."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from virtualwork.errors import InputError, listed
from virtualwork.exact import Exact
from virtualwork.exact.roots import Undecided
from virtualwork.mechanics.analysis import Analysis
from virtualwork.mechanics.moving.anywhere import KINDS, Anywhere, Worst
from virtualwork.mechanics.moving.influence import Influence
from virtualwork.mechanics.moving.lines import Line, decided
from virtualwork.mechanics.moving.placing import Placing, larger_in_size, placed
from virtualwork.mechanics.moving.sections import Cut, fixed_at, line_at
from virtualwork.mechanics.reach import within_reach
from virtualwork.model.geometry import Vector
from virtualwork.model.stand_ins import StandIns
from virtualwork.questions.moving import Envelope, LargestAt, LargestMoving, Travelling
from virtualwork.questions.quantity import Quantity

_FEW_BEAMS = 3
_TENTHS, _QUARTERS = 10, 4


@dataclass(frozen=True)
class Station:
    """One row of an envelope."""

    cut: Cut
    least: Placing
    greatest: Placing


class Travel:
    def __init__(self, analysis: Analysis) -> None:
        problem = analysis.problem
        assert problem.moving
        self.analysis, self.moving, self.track = analysis, problem.moving, problem.moving.track
        self.sign, self.real = problem.ordering.sign, StandIns(problem)
        self.influence = Influence(analysis, self.track)
        self._lines: dict[Quantity, Line] = {}
        self._towards: dict[tuple[LargestMoving, int], Worst] = {}
        self._envelopes: dict[Envelope, list[Station]] = {}

    def line(self, quantity: Quantity) -> Line:
        if quantity not in self._lines:
            with within_reach(self.analysis.problem):
                self._lines[quantity] = self.influence.line(quantity)
        return self._lines[quantity]

    def point(self, cut: Cut) -> Vector:
        start = self.analysis.problem.structure.nodes[cut.member.start]
        return start + cut.member.path.point(cut.t)

    def placing(self, cut: Cut, sense: int) -> Placing:
        return placed(line_at(self, cut), self.moving, sense, fixed_at(self, cut))

    def worst(self, question: LargestMoving) -> Worst:
        with self._deciding(question):
            return self._of_its_sign(question)

    def _of_its_sign(self, question: LargestMoving) -> Worst:
        if not question.sign:
            least, most = self.towards(question, -1), self.towards(question, 1)
            return least if larger_in_size(least.placing, most.placing) else most
        worst = self.towards(question, question.sign)
        if question.is_a_size and decided(self.sign, worst.value) == -question.sign:
            raise InputError(
                f"there is no {question.in_words.removeprefix('largest ')}: the fixed loads keep "
                "the other sign, wherever the moving load stands. Ask for that sign.",
                question.place,
            )
        return worst

    def towards(self, question: LargestMoving, sense: int) -> Worst:
        if (question, sense) not in self._towards:
            if isinstance(question, LargestAt):
                fixed = self.analysis.value(question.quantity)
                worst = Worst(placed(self.line(question.quantity), self.moving, sense, fixed))
            else:
                worst = Anywhere(self, question, sense).worst()
            self._towards[question, sense] = worst
        return self._towards[question, sense]

    def envelope(self, question: Envelope) -> list[Station]:
        if question not in self._envelopes:
            assert question.variable.strain
            kind, beams = KINDS[question.variable.strain], question.members
            parts = _TENTHS if len(beams) <= _FEW_BEAMS else _QUARTERS
            shares = [Exact(k, parts) for k in range(parts + 1)]
            cuts = [Cut(kind, beam, beam.path.end * share) for beam in beams for share in shares]
            self._envelopes[question] = [self._station(question, cut) for cut in cuts]
        return self._envelopes[question]

    def _station(self, question: Envelope, cut: Cut) -> Station:
        """Each is as much work as a question about one section, and is allowed as much."""
        with self._deciding(question):
            line, fixed = line_at(self, cut), fixed_at(self, cut)
            return Station(cut, *(placed(line, self.moving, sense, fixed) for sense in (-1, 1)))

    @contextmanager
    def _deciding(self, question: Travelling) -> Iterator[None]:
        problem = self.analysis.problem
        try:
            with within_reach(problem):
                yield
        except Undecided:
            names = sorted(problem.symbols - {"EI", "EA", "E", "I"}) or sorted(problem.symbols)
            why, advice = "the formulas are too intricate to tell", "Simplify EI"
            if names:
                why = "the symbols leave open"
                advice = f"Give numbers for {listed(names[:8], 'or')}"
            raise InputError(
                f"{why} where the load must stand for the {question.in_words}. "
                f"{advice}, or ask for the influence line.",
                question.place,
            ) from None

"""What an answer follows from, after the student's own unknown or impact factor."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import product

from virtualwork.errors import InputError
from virtualwork.exact import ONE, ZERO, Exact
from virtualwork.exact.functions import approximate, rounded_root
from virtualwork.exact.substitution import substitute
from virtualwork.marking.candidates import Candidate, Cause, Slip, summed
from virtualwork.mechanics import simultaneous
from virtualwork.mechanics.analysis import Analysis
from virtualwork.mechanics.unknowns import roots_of
from virtualwork.model.loads import Loading
from virtualwork.model.stages import Impact, SolvedUnknown, Unknowns
from virtualwork.questions.along import Largest
from virtualwork.questions.first_stage import (
    ImpactFactor,
    OfImpact,
    StaticDeflection,
    UnknownValue,
    under_the_weight,
)
from virtualwork.questions.quantity import Quantity
from virtualwork.questions.question import Question

_DIGITS = 30
_AT_REST = Cause("impact factor left out", "This is its value with the weight at rest.")


@dataclass(frozen=True)
class FirstStage:
    """The student's values in terms of the unknown, or under the weight at rest, by their words."""

    values: Mapping[str, Candidate] = field(default_factory=dict)
    # The true answer, had the impact factor this value. Raises InputError.
    answer_with: Callable[[Exact, Question], Exact] | None = None
    before_the_weight: Mapping[str, Candidate] = field(default_factory=dict)  # under other loads
    # The true answer, had the unknowns these values. Raises InputError.
    answer_for: Callable[[Mapping[str, Exact], Question], Exact] | None = None


class StageCarrier:
    def __init__(self, analysis: Analysis, first: FirstStage, own: Mapping[str, Candidate]) -> None:
        """`own` fills up as the answers are marked."""
        self.analysis, self.stage = analysis, analysis.problem.stage
        self.first, self.own = first, own

    def carried(self, question: Question) -> list[Candidate]:
        with suppress(InputError, ArithmeticError):
            if isinstance(self.stage, Unknowns):
                return list(self._after_unknowns(self.stage, question))
            if isinstance(self.stage, Impact) and not self.stage.factor.symbols:
                return list(self._after_impact(self.stage, question))
        return []

    def slips(self, question: Question) -> Iterator[Slip]:
        is_a_peak = isinstance(self.stage, Impact) and not isinstance(question, OfImpact)
        if is_a_peak and self.first.answer_with:
            with suppress(InputError, ArithmeticError):
                yield Slip.of(self.first.answer_with(ONE, question), _AT_REST)

    def _after_unknowns(self, stage: Unknowns, question: Question) -> Iterator[Candidate]:
        own = {
            each.name: self.own.get(each.in_words) or Candidate.of(each.solved.value)
            for each in self.analysis.problem.find
            if isinstance(each, UnknownValue)
        }
        if isinstance(question, UnknownValue):
            yield from self._from_conditions(stage, question.solved, own)
            return
        values = {name: each.number for name, each in own.items()}
        is_tainted = any(each.is_tainted for each in own.values())
        if carried := self.first.values.get(question.in_words):
            yield Candidate.of(substitute(carried.number, values), carried.is_tainted or is_tainted)
        if self.first.answer_for and values != stage.values:
            yield Candidate.of(self.first.answer_for(values, question), is_tainted)

    def _from_conditions(
        self, stage: Unknowns, solved: SolvedUnknown, own: Mapping[str, Candidate]
    ) -> Iterator[Candidate]:
        """The unknown that the student's own expressions give, or their other unknowns."""
        name, sign = solved.condition.name, stage.as_set.ordering.sign
        sides = {each: self._own_sides(stage, each) for each in stage.found}
        is_tainted = any(side.is_tainted for pair in sides.values() for side in pair)
        if len(sides) > 1:
            gaps = {s.condition: a.number - b.number * s.sense for s, (a, b) in sides.items()}
            yield Candidate.of(simultaneous.solve(gaps)[name], is_tainted)
        others = {other: each for other, each in own.items() if other != name}
        is_tainted = is_tainted or any(each.is_tainted for each in others.values())
        values = {other: each.number for other, each in others.items()}
        for (left, right), sense, way in product(sides.values(), (1, -1), (1, -1)):
            gap = approximate(substitute(left.number - right.number * sense, values), _DIGITS)
            if is_tainted or (sense, way) == (solved.sense, sign(solved.value)):
                for root in roots_of(gap, solved.condition, sign, way):
                    yield Candidate.of(root.at, is_tainted)

    def _own_sides(self, stage: Unknowns, solved: SolvedUnknown) -> tuple[Candidate, Candidate]:
        """Each is the true one, where the student has not written it."""
        peaks = {peak.question: peak for peak in solved.peaks}

        def own(side: Question | Exact) -> Candidate:
            if isinstance(side, Exact):
                return Candidate.of(side)
            if isinstance(side, Largest) and side in peaks and peaks[side].node:
                side = peaks[side].quantity(stage.carried)
            return self.first.values.get(side.in_words) or Candidate.of(stage.carried.value(side))

        condition = solved.condition
        return own(condition.question), own(condition.target) * condition.factor

    def _after_impact(self, impact: Impact, question: Question) -> Iterator[Candidate]:
        static = self.first.values.get(under_the_weight(impact.drop).in_words)
        static = (
            self.own.get(StaticDeflection.kind) or static or Candidate.of(impact.static_deflection)
        )
        if isinstance(question, StaticDeflection):
            yield static
            return
        if static.number.symbols or static.number.sign() != 1:
            return
        root = rounded_root(1 + impact.drop.height * 2 / static.number)
        factor = self.own.get(ImpactFactor.kind) or Candidate.of(1 + root, static.is_tainted)
        if isinstance(question, ImpactFactor):
            yield factor
        elif impact.as_set.loading == Loading((impact.drop.weight,)):
            if not (power := question.load_power):
                return
            at_rest = Candidate.of(self.analysis.value(question) / impact.factor**power)
            if question == under_the_weight(impact.drop):
                at_rest = static
            for each in (self.first.values.get(question.in_words, at_rest), at_rest):
                yield each.times(Candidate.of(factor.number**power, factor.is_tainted))
        elif self.first.answer_with and self._has_own_working():
            yield from self._beside_other_loads(question, factor, self.first.answer_with)

    def _has_own_working(self) -> bool:
        has_a_factor = {ImpactFactor.kind, StaticDeflection.kind} & self.own.keys()
        return bool(has_a_factor or self.first.values or self.first.before_the_weight)

    def _beside_other_loads(
        self, question: Question, factor: Candidate, answer_with: Callable[[Exact, Question], Exact]
    ) -> Iterator[Candidate]:
        """Only the weight's part is multiplied. An energy or a largest value has no such part."""
        if not isinstance(question, Quantity):
            yield Candidate.of(answer_with(factor.number, question), factor.is_tainted)
            return
        before = answer_with(ZERO, question)
        at_rest = Candidate.of(answer_with(ONE, question) - before)
        own_before = self.first.before_the_weight.get(question.in_words, Candidate.of(before))
        own_at_rest = self.first.values.get(question.in_words, at_rest)
        yield summed([own_before, own_at_rest.times(factor)])
        yield at_rest.times(factor).plus(before)

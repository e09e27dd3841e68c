"""What an answer follows from, after the student's own unknown or impact factor."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field

from virtualwork.errors import InputError
from virtualwork.exact import ONE, ZERO, Exact
from virtualwork.exact.functions import approximate, rounded_root
from virtualwork.exact.substitution import substitute
from virtualwork.marking.candidates import Candidate, Cause, Slip, summed
from virtualwork.mechanics.analysis import Analysis
from virtualwork.mechanics.unknowns import positive_roots
from virtualwork.model.loads import Loading
from virtualwork.model.stages import Impact, SolvedUnknown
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
    # The true answer, had the unknown or the impact factor this value. Raises InputError.
    answer_with: Callable[[Exact, Question], Exact] | None = None
    before_the_weight: Mapping[str, Candidate] = field(default_factory=dict)  # under other loads


class StageCarrier:
    def __init__(self, analysis: Analysis, first: FirstStage, own: Mapping[str, Candidate]) -> None:
        """`own` fills up as the answers are marked."""
        self.analysis, self.stage = analysis, analysis.problem.stage
        self.first, self.own = first, own

    def carried(self, question: Question) -> list[Candidate]:
        with suppress(InputError, ArithmeticError):
            if isinstance(self.stage, SolvedUnknown):
                return list(self._after_unknown(self.stage, question))
            if isinstance(self.stage, Impact) and not self.stage.factor.symbols:
                return list(self._after_impact(self.stage, question))
        return []

    def slips(self, question: Question) -> Iterator[Slip]:
        is_a_peak = isinstance(self.stage, Impact) and not isinstance(question, OfImpact)
        if is_a_peak and self.first.answer_with:
            with suppress(InputError, ArithmeticError):
                yield Slip.of(self.first.answer_with(ONE, question), _AT_REST)

    def _after_unknown(self, solved: SolvedUnknown, question: Question) -> Iterator[Candidate]:
        condition = solved.condition
        if isinstance(question, UnknownValue):
            left = self.first.values.get(condition.question.in_words)
            if left and isinstance(condition.target, Exact):
                for target in (condition.target, -condition.target):
                    difference = approximate(left.number - target, _DIGITS)
                    for root in positive_roots(difference, condition, solved.as_set.ordering.sign):
                        yield Candidate.of(root.at, left.is_tainted)
            return
        unknown = self.own.get(self.analysis.problem.find[0].in_words) or Candidate.of(solved.value)
        if carried := self.first.values.get(question.in_words):
            value = substitute(carried.number, {condition.name: unknown.number})
            yield Candidate.of(value, carried.is_tainted or unknown.is_tainted)
        if self.first.answer_with and unknown.number != solved.value:
            yield Candidate.of(self.first.answer_with(unknown.number, question), unknown.is_tainted)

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

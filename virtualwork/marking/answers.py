"""A final answer: its direction, the lines that it may follow from, and its usual slips."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from itertools import chain, islice, product

from virtualwork.derivation.unknowns import as_unknown
from virtualwork.errors import InputError
from virtualwork.exact import Exact, Polynomial
from virtualwork.exact.polynomial import X
from virtualwork.marking.candidates import Candidate, Slip, constant
from virtualwork.marking.carried import CarriedForces
from virtualwork.marking.first_stage import FirstStage, StageCarrier
from virtualwork.marking.pen import CannotMark, Claim, Pen
from virtualwork.marking.slips import loads
from virtualwork.mechanics.analysis import Analysis, analyse
from virtualwork.model.loads import Loading
from virtualwork.model.units import FORCE
from virtualwork.notation.nodes import Node
from virtualwork.questions.forces import Force
from virtualwork.questions.quantity import Quantity
from virtualwork.questions.question import Question
from virtualwork.questions.result import Combination
from virtualwork.reading.working.direction_words import sense_of, split_direction
from virtualwork.reading.working.lines import QuantityBlock
from virtualwork.reading.working.values import StudentValue, with_values

_DRIFT = Decimal("0.01")  # by rounding, beyond which there is a note
_MOST_COMBINATIONS = 64


class AnswerMarker:
    """All values here are in the quantity's positive sense."""

    def __init__(
        self, pen: Pen, analysis: Analysis, real: CarriedForces, first: FirstStage
    ) -> None:
        self.pen = pen
        self.analysis = analysis
        self.structure = analysis.problem.structure
        self.real = real
        self.earlier: dict[Question, Candidate] = {}
        self.stage = StageCarrier(analysis, first, pen.marks.values)

    def mark(
        self,
        block: QuantityBlock,
        from_working: Sequence[Candidate] = (),
        usual_slips: Iterable[Slip] = (),
    ) -> None:
        quantity, line = block.quantity, block.lines["answer"]
        true = self.analysis.value(quantity)
        truth = Candidate.of(true, margins=self._margins(quantity))
        carried = [
            *from_working,
            *self._from_other_answers(quantity),
            *self.stage.carried(quantity),
        ]
        written, sense = self._kindest(block, truth, carried)
        usual = chain(usual_slips, self.stage.slips(quantity), self._slips_in_loading(quantity))
        expected = self._expected(quantity, true, written, sense)
        own = self.pen.mark(line, written, truth, carried, usual, expected)
        values = self.pen.form(line).put_in
        self.record(quantity, replace(own, value=with_values(own.value, values)))
        if self.pen.last_verdict == "rounding":
            self.note_drift(quantity, written, true)

    def mark_in_terms_of(self, block: QuantityBlock, force: Force, case: CarriedForces) -> None:
        """A force that still holds a dummy load or a redundant."""
        truth = Candidate.of(case.forces.value(force))
        carried = list(self._by_statics(force, case))
        written, _ = self._kindest(block, truth, carried)
        own = self.pen.mark(block.lines["answer"], written, truth, carried)
        if multiple := as_unknown(force, self.structure):
            case.record_force(multiple.unknown, own * multiple.factor.inverse())

    def readings(self, block: QuantityBlock) -> list[StudentValue]:
        """What the answer may mean."""
        written = self.pen.read(block.lines["answer"], block.quantity.dimension)
        return [written.signed(sense) for sense in self._senses(block, written)]

    def _senses(self, block: QuantityBlock, written: StudentValue) -> list[int]:
        """Books write both 5 ↓ and −5 ↓ for 5 downwards."""
        line, quantity = block.lines["answer"], block.quantity
        if written.direction:
            try:
                sense = sense_of(quantity, written.direction, line.typed.place)
            except InputError as error:
                raise CannotMark(error, [line]) from None
            return [1, sense] if sense < 0 and written.is_negative else [sense]
        if split_direction(line.key[0])[1]:  # the heading says which way
            return [1]
        if block.states_unit_load and block.unit_sense < 0:
            return [-1, 1]
        if "compression" in quantity.senses and self.pen.has_compression_positive:
            return [-1, 1]
        if quantity.called == "normal thrust" and not written.is_negative:  # a thrust pushes
            return [1, -1]
        return [1]

    def note_drift(self, quantity: Quantity, written: StudentValue, true: Exact) -> None:
        if true and self.pen.judge.misfit(written, Candidate.of(true), _DRIFT) > 1:
            drift = 100 * abs(self.pen.notation.real((written.number - true) / true))
            note = f"Rounding has moved {quantity.name} by {drift:.1f} %. Keep more figures."
            self.pen.note(note)

    def _kindest(
        self, block: QuantityBlock, truth: Candidate, carried: list[Candidate]
    ) -> tuple[StudentValue, int]:
        """The reading that is right, or else the nearer, and its sense."""
        line = block.lines["answer"]
        written = self.pen.read(line, block.quantity.dimension)
        senses = self._senses(block, written)
        for sense in senses:
            if self.pen.verdict(line, Claim(written.signed(sense), truth, carried)) != "wrong":
                return written.signed(sense), sense
        real = self.pen.notation.real
        sense = min(senses, key=lambda each: abs(real(written.number * each - truth.number)))
        return written.signed(sense), sense

    def _expected(self, quantity: Quantity, true: Exact, like: StudentValue, sense: int) -> Node:
        """With a direction if the student gave one, and otherwise in their sense."""
        if not like.direction:
            return self.pen.expected.number(true * sense, like)
        direction, size = self.pen.notation.sense(quantity, true)
        return self.pen.expected.number(size, like, direction)

    def record(self, quantity: Question, own: Candidate) -> None:
        self.earlier[quantity] = self.pen.marks.values[quantity.in_words] = own
        if isinstance(quantity, Force) and (force := as_unknown(quantity, self.structure)):
            self.real.record_force(force.unknown, own * force.factor.inverse())

    def combinations(self, question: Combination) -> Iterator[Candidate]:
        """From the student's own values of its parts."""
        choices = [self._own_values(part) for part in question.parts]
        for parts in islice(product(*choices), _MOST_COMBINATIONS):
            with suppress(InputError, ArithmeticError):
                value = question.combined([each.number for each in parts], self.pen.notation.sign)
                yield Candidate.of(value, any(each.is_tainted for each in parts))

    def _own_values(self, question: Question) -> list[Candidate]:
        if question in self.earlier:
            return [self.earlier[question]]
        found = list(self._from_other_answers(question))
        if isinstance(question, Combination):
            found += self.combinations(question)
        return found or [Candidate.of(self.analysis.value(question))]

    def _from_other_answers(self, quantity: Question) -> Iterator[Candidate]:
        if isinstance(quantity, Force):
            yield from self._by_statics(quantity, self.real)
        if quantity in self.earlier:
            yield self.earlier[quantity]

    def _by_statics(self, force: Force, case: CarriedForces) -> Iterator[Candidate]:
        """From the forces that the student has."""
        if multiple := as_unknown(force, self.structure):
            for candidate in case.force_candidates(multiple.unknown):
                yield candidate * multiple.factor
        if force.member and not force.member.is_bar:
            for moment in case.moment_candidates(force.member, X, with_unseen_rounding=True):
                if (value := force.from_moment(moment.value)) is not None:
                    yield Candidate.of(value, moment.is_tainted)

    def _margins(self, quantity: Quantity) -> list[Polynomial]:
        """A force found by superposition inherits the rounding of the redundants."""
        compatibility = self.analysis.compatibility
        redundants = self.analysis.redundants
        if not compatibility or not redundants or not isinstance(quantity, Force):
            return []
        return [
            constant(unit.value(quantity) * self.real.rounding_margin(redundant))
            for unit, redundant in zip(compatibility.units, redundants.values, strict=True)
        ]

    def _slips_in_loading(self, quantity: Quantity) -> Iterator[Slip]:
        problem = self.analysis.problem

        def value(loading: Loading) -> Polynomial:
            return constant(analyse(replace(problem, loading=loading, find=())).value(quantity))

        yield from loads.loads_left_out(problem.loading, value)
        if len(self.structure.supports) == 1 and quantity.dimension != FORCE:
            yield from loads.halves_missed(problem.loading, value)
        if quantity.axis and not self.analysis.degree:
            yield from loads.reactions_swapped(self.analysis, quantity)
            yield from loads.resultants_misplaced(problem.loading, value)

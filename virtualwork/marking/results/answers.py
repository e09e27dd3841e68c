"""One block of results: its curves, and then its answer."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import chain

from virtualwork.errors import InputError
from virtualwork.exact import Exact
from virtualwork.exact.functions import rounded_root
from virtualwork.marking.answers import AnswerMarker
from virtualwork.marking.candidates import Candidate, Cause, Slip
from virtualwork.marking.pen import CannotMark, Claim, Pen
from virtualwork.marking.results.contraflexure import mark_point
from virtualwork.marking.results.curves import CurveMarker
from virtualwork.marking.results.energy import EnergyMarker
from virtualwork.marking.results.peaks import PeakMarker
from virtualwork.marking.results.tangents import TangentMarker
from virtualwork.mechanics.analysis import Analysis
from virtualwork.model.units import Dimension
from virtualwork.questions.along import Largest
from virtualwork.questions.contraflexure import Contraflexure
from virtualwork.questions.degree import Degree
from virtualwork.questions.derived import Derived
from virtualwork.questions.displacements import Deflection, Rotation, Sway
from virtualwork.questions.energy import StrainEnergy
from virtualwork.questions.first_stage import UnknownValue
from virtualwork.questions.result import Combination
from virtualwork.questions.resultants import Resultant
from virtualwork.questions.stresses import BarStress
from virtualwork.questions.thrust import HorizontalThrust
from virtualwork.reading.working.direction_words import sense_of
from virtualwork.reading.working.lines import Point, ResultBlock, WorkingLine
from virtualwork.reading.working.values import StudentValue


class ResultMarker:
    def __init__(self, pen: Pen, answers: AnswerMarker, block: ResultBlock) -> None:
        self.pen, self.answers, self.block = pen, answers, block
        self.analysis, self.question = answers.analysis, block.question
        self.curves = CurveMarker(pen, self.analysis, answers.real, block)

    def mark(self) -> None:
        try:
            self._mark()
        except InputError as error:
            lines = list(self.block.all_lines())
            if lines:
                raise CannotMark(InputError(error.cause, lines[0].typed.place), lines) from None

    def _mark(self) -> None:
        pen, question, lines = self.pen, self.question, self.block.lines
        self.curves.mark()
        carried: list[Candidate] = list(self._from_earlier_lines())
        carried += self._from_tangents()
        slips: list[Slip] = []
        if isinstance(question, Largest):
            carried += PeakMarker(pen, question, self.curves).mark(lines.get("at"))
        if isinstance(question, StrainEnergy):
            energy = EnergyMarker(pen, self.block, self.curves)
            carried += energy.mark(self.analysis.value(question))
            slips = energy.slips(carried)
        if isinstance(question, Degree):
            slips = _counted_in_bending(self.analysis)
        if line := lines.get("answer"):
            stage = self.answers.stage
            carried += stage.carried(question)
            if isinstance(question, Contraflexure):
                mark_point(self.answers, self.curves, question, line, carried)
            else:
                self._mark_answer(line, carried, chain(slips, stage.slips(question)))

    def _from_tangents(self) -> list[Candidate]:
        if not TangentMarker.is_needed(self.block):
            return []
        marker = TangentMarker(self.pen, self.analysis, self.block, self.curves.extents)
        marker.mark()
        if isinstance(self.question, Deflection | Rotation):
            kind = "slope" if isinstance(self.question, Rotation) else "deflection"
            return list(marker.carried(Point(kind, self.question.node)))
        return []

    def _from_earlier_lines(self) -> Iterator[Candidate]:
        question, earlier = self.question, self.answers.earlier
        if isinstance(question, Combination):
            yield from self.answers.combinations(question)
        elif isinstance(question, Resultant):
            parts = question.horizontal, question.vertical
            own = [earlier.get(part) or Candidate.of(self.analysis.value(part)) for part in parts]
            square = own[0].number ** 2 + own[1].number ** 2
            if not square.symbols:
                yield Candidate.of(rounded_root(square), any(each.is_tainted for each in own))
        elif isinstance(question, BarStress):
            force, area = earlier.get(question.force), question.force.member.area
            if force and area:
                yield force * area.inverse()
        elif isinstance(question, Deflection | Sway | Rotation):
            name = "slope" if isinstance(question, Rotation) else "deflection"
            structure = self.analysis.problem.structure
            for beam in structure.beams_at(question.node):
                if question.of_end(beam, question.node, structure, question.place) == question:
                    s = beam.parameter_at(question.node)
                    yield from (own for _, own in self.curves.own.at(name, beam, s))

    def _mark_answer(
        self, line: WorkingLine, carried: list[Candidate], slips: Iterable[Slip]
    ) -> None:
        pen, question = self.pen, self.question
        true = self.analysis.value(question)
        written = pen.read(line, self._dimension())
        truth = Candidate.of(true)
        senses = self._senses(line, written, true)
        for sense in senses:
            if pen.verdict(line, Claim(written.signed(sense), truth, carried)) != "wrong":
                break
        else:
            sense = min(
                senses, key=lambda each: abs(pen.notation.real(written.number * each - true))
            )
        expected = pen.expected.number(true * sense, written)
        if written.direction:
            direction, size = pen.notation.sense(question, true)
            expected = pen.expected.number(size, written, direction)
        own = pen.mark(line, written.signed(sense), truth, carried, slips, expected)
        self.answers.record(question, own)

    def _dimension(self) -> Dimension | None:
        if isinstance(self.question, UnknownValue):
            return self.question.solved.condition.dimension
        if isinstance(self.question, Derived):
            return self.question.known_dimension
        return self.question.dimension

    def _senses(self, line: WorkingLine, written: StudentValue, true: Exact) -> list[int]:
        """A largest value may be given as a size alone."""
        if written.direction and isinstance(
            self.question, UnknownValue | Derived | HorizontalThrust
        ):
            return [1]
        if written.direction:
            sense = sense_of(self.question, written.direction, line.typed.place)
            return [1, sense] if sense < 0 and written.is_negative else [sense]
        is_a_size = isinstance(self.question, Largest) and self.question.is_a_size
        is_a_size = is_a_size and not written.is_negative
        if self.curves.is_upwards or (is_a_size and self.pen.notation.sign(true) == -1):
            return [-1, 1]
        return [1]


def _counted_in_bending(analysis: Analysis) -> list[Slip]:
    """As some books count a level beam's degree, with no horizontal force or equation."""
    structure = analysis.problem.structure
    spare = sum(held.axis == "right" for held in structure.restraints) - 1
    if not structure.is_straight_beam or spare < 1:
        return []
    words = "That is the degree in bending alone. Count the horizontal reactions too."
    return [Slip.of(Exact(analysis.degree - spare), Cause("degree in bending", words))]

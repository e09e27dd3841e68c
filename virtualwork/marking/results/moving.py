"""Working under an influence line, a largest value from a moving load, or an envelope."""

from __future__ import annotations

import math
from collections.abc import Iterator

from virtualwork.errors import InputError
from virtualwork.exact import ZERO, Exact, total
from virtualwork.exact.roots import Undecided
from virtualwork.marking.answers import AnswerMarker
from virtualwork.marking.candidates import Candidate, Cause, Slip
from virtualwork.marking.marks import Mark
from virtualwork.marking.pen import CannotMark, Pen
from virtualwork.marking.results.influence import OwnLine
from virtualwork.mechanics.moving.anywhere import KINDS, Worst
from virtualwork.mechanics.moving.placing import Placing, placed, stands_on_corners
from virtualwork.mechanics.moving.sections import Cut
from virtualwork.model.paths import Arc
from virtualwork.model.units import FORCE, LENGTH
from virtualwork.notation.nodes import Words
from virtualwork.questions.moving import Envelope, InfluenceLine, LargestAt, LargestMoving
from virtualwork.reading.working.direction_words import sense_of
from virtualwork.reading.working.lines import OnLine, ResultBlock, WorkingLine

FIXED_LEFT_OUT = Cause("fixed loads left out", "The loads that stay in place have been left out.")
ALL_LOADED = Cause("whole run loaded", "The spread load should cover only the areas of one sign.")
NOT_THE_WORST = Cause("not the worst position", "Another position of the axles does more.")


class MovingMarker:
    """`lines` holds the student's own influence lines, from one block to the next."""

    def __init__(
        self, pen: Pen, answers: AnswerMarker, block: ResultBlock, lines: dict[object, OwnLine]
    ) -> None:
        self.pen, self.answers, self.block, self.lines = pen, answers, block, lines
        self.travel, self.real = answers.analysis.moving, pen.notation.real

    def mark(self) -> None:
        try:
            self._mark()
        except (InputError, Undecided) as error:
            cause = "where the load must stand cannot be told from this working."
            if isinstance(error, InputError):
                cause = error.cause
            if lines := list(self.block.all_lines()):
                raise CannotMark(InputError(cause, lines[0].typed.place), lines) from None

    def _mark(self) -> None:
        question = self.block.question
        if isinstance(question, Envelope):
            for line, meaning in self.block.on_line.items():
                self._mark_row(question, line, meaning)
        elif isinstance(question, InfluenceLine):
            true = OwnLine(self.pen, self.travel.line(question.quantity), question.dimension)
            self._mark_line(self.lines.setdefault(question.quantity, true))
        else:
            assert isinstance(question, LargestMoving)
            self._mark_largest(question, self.travel.worst(question))

    def _mark_line(self, own: OwnLine) -> None:
        for line, meaning in self.block.on_line.items():
            own.mark(line, meaning)

    def _mark_largest(self, question: LargestMoving, worst: Worst) -> None:
        placing, lines = worst.placing, self.block.lines
        key = question.quantity if isinstance(question, LargestAt) else question
        true = OwnLine(self.pen, placing.line, question.dimension.times(FORCE, -1))
        own = self.lines.setdefault(key, true)
        self._mark_line(own)
        fixed = Candidate.of(placing.fixed)
        if line := lines.get("fixed"):
            fixed = self.pen.mark(line, self.pen.read(line, question.dimension), fixed)
        if line := lines.get("at"):
            self._mark_section(line, worst)
        if line := lines.get("answer"):
            self._mark_answer(question, line, placing, list(self._carried(placing, own, fixed)))

    def _carried(self, placing: Placing, own: OwnLine, fixed: Candidate) -> Iterator[Candidate]:
        """From the ordinates and areas as written; and from the student's line, loaded afresh."""
        used, value = [fixed], fixed.number
        if stand := placing.axles:
            axles = zip(stand.train.weights, stand.places, stand.ordinates(own.own), strict=True)
            for weight, x, ordinate in axles:
                near = [c for at, c in own.ordinates if abs(self.real(at - x)) < 1e-3 * self._span]
                near.sort(key=lambda each: abs(self.real(each.number - ordinate)))
                used += near[:1]
                value += weight * (near[0].number if near else ordinate)
        area, areas = self._own_area(placing, own)
        is_tainted = own.is_tainted or any(each.is_tainted for each in (*used, *areas))
        yield Candidate.of(value + area * placing.intensity, is_tainted)
        if own.is_tainted:
            afresh = placed(own.own, self.travel.moving, placing.sense, fixed.number)
            yield Candidate.of(afresh.value, is_tainted=True)

    @property
    def _span(self) -> float:
        legs = self.travel.track.legs
        return self.real(legs[-1].upper - legs[0].lower)

    def _own_area(self, placing: Placing, own: OwnLine) -> tuple[Exact, list[Candidate]]:
        """Under the spread load; and the lines that it is taken from."""
        true = total(strip.area for strip in placing.strips)
        written = [(t, c) for _, t, c in own.areas if self.real(t) * placing.sense > 0]
        for chosen in (*([each] for each in written), written):
            shortfall = self.real(total(t for t, _ in chosen) - true)
            if chosen and abs(shortfall) <= abs(self.real(true)) / 100:
                return total(c.number for _, c in chosen), [c for _, c in chosen]
        strips = (s for each in placing.strips for s in own.own.strips(each.lower, each.upper))
        return total(strip.area for strip in strips), []

    def _slips(self, placing: Placing) -> Iterator[Slip]:
        line, moving = placing.line, self.travel.moving
        fixed, axles, spread = placing.parts
        if fixed:
            yield Slip.of(axles + spread, FIXED_LEFT_OUT)
        if placing.lobes and len(placing.lobes) < len(line.lobes):
            net = total(lobe.area for lobe in line.lobes)
            yield Slip.of(fixed + axles + net * placing.intensity, ALL_LOADED)
        for stand in stands_on_corners(line, moving, placing.sense):
            if stand.value != axles:
                yield Slip.of(fixed + stand.value + spread, NOT_THE_WORST)

    def _mark_answer(
        self, question: LargestMoving, line: WorkingLine, placing: Placing, carried: list[Candidate]
    ) -> None:
        """A largest value may be given as a size alone."""
        pen, true = self.pen, placing.value
        written = pen.read(line, question.dimension)
        is_a_size = question.is_a_size and not written.is_negative
        sense = -1 if is_a_size and self.real(true) < 0 else 1
        expected = pen.expected.number(true * sense, written)
        if written.direction:
            asked = question.quantity if isinstance(question, LargestAt) else question
            sense = sense_of(asked, written.direction, line.typed.place)
            sense = 1 if written.is_negative and sense < 0 else sense
            direction, size = pen.notation.sense(question, true)
            expected = pen.expected.number(size, written, direction)
        truth = Candidate.of(true)
        own = pen.mark(line, written.signed(sense), truth, carried, self._slips(placing), expected)
        self.answers.record(question, own)

    def _mark_section(self, line: WorkingLine, worst: Worst) -> None:
        pen, best = self.pen, self.real(worst.value)
        ties = [cut for cut, each in worst.rivals if math.isclose(self.real(each.value), best)]
        names = {name for cut in ties for name in (cut.node, cut.member.name)}
        places = [Candidate.of(self.travel.point(cut).x) for cut in ties]
        structure = pen.notation.problem.structure
        if line.typed.text in names:
            pen.marks.marks.append(Mark(line, "correct", Words(line.typed.text)))
        elif line.typed.text in (*structure.nodes, *(m.name for m in structure.members)):
            expected = pen.notation.measured(places[0].number, LENGTH)
            pen.add(line, expected, Cause("place", "Compare every node, and each axle in turn."))
        else:
            written = pen.read(line, LENGTH)
            pen.mark(
                line, written, min(places, key=lambda x: abs(self.real(x.number - written.number)))
            )

    def _mark_row(self, question: Envelope, line: WorkingLine, meaning: OnLine) -> None:
        pen, nodes = self.pen, self.pen.notation.problem.structure.nodes
        assert question.variable.strain and meaning.lower is not None
        kind, sense = KINDS[question.variable.strain], 1 if meaning.kind == "greatest" else -1
        values = []
        for beam in question.members:
            if beam.span.x and not isinstance(beam.path, Arc):
                share = (meaning.lower - nodes[beam.start].x) / beam.span.x
                is_other_side = (share, meaning.sign) in ((ZERO, -1), (Exact(1), 1))
                if 0 <= self.real(share) <= 1 and not is_other_side:
                    values.append(
                        self.travel.placing(Cut(kind, beam, beam.path.end * share), sense).value
                    )
        if not values:
            raise CannotMark(InputError("no beam is there.", line.typed.place), [line])
        written = pen.read(line, question.dimension)
        pen.mark(
            line,
            written,
            Candidate.of(min(values, key=lambda v: abs(self.real(v - written.number)))),
        )

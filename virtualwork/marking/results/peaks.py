"""A largest value and its place, as they follow from the student's own curve."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

from virtualwork.exact import Exact
from virtualwork.exact.curves import Curve
from virtualwork.exact.functions import approximate
from virtualwork.exact.roots import Undecided, sign_changes
from virtualwork.marking.candidates import Candidate, Cause
from virtualwork.marking.marks import Mark
from virtualwork.marking.pen import Pen
from virtualwork.marking.results.curves import CurveMarker
from virtualwork.mechanics import extremes
from virtualwork.model.units import LENGTH
from virtualwork.notation.nodes import Node, Words
from virtualwork.questions.along import Largest
from virtualwork.reading.working.lines import WorkingLine
from virtualwork.reading.working.results import LINE_OF

_SLOPES = {"deflection": "slope", "M": "S"}
_DIGITS = 20


class PeakMarker:
    def __init__(self, pen: Pen, question: Largest, curves: CurveMarker) -> None:
        self.pen, self.question, self.curves = pen, question, curves
        self.name = LINE_OF.get(question.variable, "M")
        analysis = curves.analysis
        self.best = analysis.extreme(question)
        size = abs(pen.notation.real(self.best.value))
        self.ties = [self.best]
        for each in analysis.candidates(question):
            is_as_large = abs(abs(pen.notation.real(each.value)) - size) <= size * 1e-12
            is_alike = not question.sign or pen.notation.real(each.value * self.best.value) >= 0
            if is_as_large and is_alike:
                self.ties.append(each)

    def mark(self, line: WorkingLine | None) -> list[Candidate]:
        """Returns the values that the answer may follow from."""
        places = list(self._turning_points())
        if line and line.typed.text in self.curves.analysis.problem.structure.nodes:
            self._mark_node(line)
        elif line:
            places.insert(0, self._mark_distance(line, places))
        if self.question.variable not in LINE_OF:
            return []
        return [*self._values_at(places), *self._values_at_nodes()]

    def _mark_node(self, line: WorkingLine) -> None:
        nodes = {each.node for each in self.ties}
        expected = Words(self.best.node) if self.best.node else self._distance(self.best.x)
        if line.typed.text in nodes:
            self.pen.marks.marks.append(Mark(line, "correct", Words(line.typed.text)))
        else:
            self.pen.add(line, expected, Cause("place", "Compare every peak, tip and support."))

    def _distance(self, x: Exact) -> Node:
        return self.pen.notation.measured(x, LENGTH)

    def _mark_distance(self, line: WorkingLine, places: list[Candidate]) -> Candidate:
        written = self.pen.read(line, LENGTH)
        truths = [Candidate.of(x) for tie in self.ties for x in self._coordinates(tie)]
        truth = next((each for each in truths if self.pen.judge.is_near(written, each)), truths[0])
        return self.pen.mark(line, written, truth, places)

    def _coordinates(self, peak: extremes.Candidate) -> Iterator[Exact]:
        """In the student's own x, where they have one, and in that of the run."""
        real = self.pen.notation.real
        for length in peak.region.lengths:
            if real(length.lower) <= real(peak.x) <= real(length.upper):
                for extent in self.curves.extents:
                    for stretch in extent.stretches:
                        if stretch.member is length.member:
                            yield (length.parameter(peak.x) - stretch.s[0]) / stretch.s[1]
        yield peak.x
        yield from (peak.x - run[0].lower for run in self.question.runs if run[0].lower)

    def _turning_points(self) -> Iterator[Candidate]:
        own, sign = self.curves.own, self.pen.notation.sign
        slopes = list(own.stretches(_SLOPES.get(self.name, "")))
        for extent, stretch, curve in own.stretches(self.name):
            slopes.append((extent, stretch, Candidate(curve.value.derivative(), curve.is_tainted)))
        for _, stretch, slope in slopes:
            with suppress(Undecided):
                for root in sign_changes(Curve.along(slope.value), stretch.low, stretch.high, sign):
                    yield Candidate.of(approximate(root.at, _DIGITS), slope.is_tainted)

    def _values_at(self, places: list[Candidate]) -> Iterator[Candidate]:
        real = self.pen.notation.real
        for place in places:
            x = place.number
            for _, stretch, own in self.curves.own.stretches(self.name):
                if real(stretch.low) <= real(x) <= real(stretch.high):
                    yield Candidate.of(own.value(x), own.is_tainted or place.is_tainted)
            for region in self.curves.analysis.regions(self.question):
                is_inside = real(region.lower) <= real(x) <= real(region.upper)
                if is_inside and place.is_tainted and region.curve.is_polynomial:
                    yield Candidate.of(region.curve(x), is_tainted=True)

    def _values_at_nodes(self) -> Iterator[Candidate]:
        for tie in self.ties:
            for length in tie.region.lengths:
                if tie.node in length.member.ends:
                    s = length.member.parameter_at(tie.node)
                    yield from (own for _, own in self.curves.own.at(self.name, length.member, s))

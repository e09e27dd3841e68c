"""A point of contraflexure, from whichever origin the student measures it."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

from virtualwork.errors import InputError
from virtualwork.exact import ONE, ZERO, Exact, Polynomial
from virtualwork.exact.curves import Curve
from virtualwork.exact.functions import approximate
from virtualwork.exact.polynomial import X
from virtualwork.exact.roots import Undecided, sign_changes
from virtualwork.marking.answers import AnswerMarker
from virtualwork.marking.candidates import Candidate, Cause
from virtualwork.marking.results.curves import CurveMarker
from virtualwork.model.units import LENGTH
from virtualwork.questions.contraflexure import Contraflexure
from virtualwork.reading.working.lines import WorkingLine

_DIGITS = 20
_TOO_MANY = Cause("place", "The moment changes sign inside a span at fewer places than this.")


def mark_point(
    answers: AnswerMarker,
    curves: CurveMarker,
    question: Contraflexure,
    line: WorkingLine,
    carried: list[Candidate],
) -> None:
    if question.number > len(question.points(answers.analysis)):
        answers.pen.add(line, None, _TOO_MANY)
    else:
        origin = curves.block.origins.get(line, "")
        _PointMarker(answers, question, curves).mark(line, origin, carried)


class _PointMarker:
    """Places are worked in the member's own s, and only then turned into distances."""

    def __init__(self, answers: AnswerMarker, question: Contraflexure, curves: CurveMarker) -> None:
        self.pen, self.answers, self.question, self.curves = answers.pen, answers, question, curves
        self.structure = answers.analysis.problem.structure
        self.point = question.point(answers.analysis)
        self.member = self.point.length.member
        self.s = self.point.length.parameter(self.point.x)

    def mark(self, line: WorkingLine, origin: str, carried: list[Candidate]) -> None:
        """`origin` is the node that the line says it is measured from, if it names one."""
        written = self.pen.read(line, LENGTH)
        truths = [Candidate.of(x) for x in self._distances(self.s, origin)]
        truth = next((each for each in truths if self.pen.judge.is_near(written, each)), truths[0])
        followed = [
            Candidate.of(x, is_tainted)
            for s, is_tainted in self._own_zeros()
            for x in self._distances(s, origin)
        ]
        own = self.pen.mark(line, written, truth, [*followed, *([] if origin else carried)])
        if truth is truths[0] and not origin:
            self.answers.record(self.question, own)

    def _distances(self, s: Exact, origin: str) -> Iterator[Exact]:
        """From the node that is named; or else as it is answered, and in each x of their own."""
        member, length = self.member, self.point.length
        place = self.structure.nodes[member.start] + member.path.point(s)
        if origin:
            yield self._from_node(place.x - self.structure.nodes[origin].x, place.y, origin)
            return
        along = (s - length.parameter[0]) / length.parameter[1]
        yield place.x - self.point.datum if member.is_curved else along
        for extent in self.curves.extents:
            for stretch in extent.stretches:
                if stretch.member is member:
                    yield (s - stretch.s[0]) / stretch.s[1]

    def _from_node(self, across: Exact, height: Exact, origin: str) -> Exact:
        """Along a straight member, and on plan for a curve."""
        way, up = self.member.direction, height - self.structure.nodes[origin].y
        if self.member.is_curved:
            distance = across
        elif abs(self.pen.notation.real(across * way.y - up * way.x)) < 1e-9:
            distance = across * way.x + up * way.y
        else:
            raise InputError(
                f"{origin} is not in line with {self.member.name}, where this point is."
            )
        return -distance if self.pen.notation.real(distance) < 0 else distance

    def _own_zeros(self) -> Iterator[tuple[Exact, bool]]:
        """Of each moment that the student may have in the member, and whether that is tainted."""
        moments = list(self.answers.real.moment_candidates(self.member, X))
        for _, stretch, own in self.curves.own.stretches("M"):
            if stretch.member is self.member:
                x = Polynomial.of(-stretch.s[0], ONE) * stretch.s[1].inverse()
                moments.append(Candidate(own.value.compose(x), own.is_tainted))
        real, sign, end = self.pen.notation.real, self.pen.notation.sign, self.member.path.end
        for moment in moments:
            with suppress(Undecided):
                if roots := sign_changes(Curve.along(moment.value), ZERO, end, sign):
                    nearest = min(roots, key=lambda root: abs(real(root.at - self.s)))
                    yield approximate(nearest.at, _DIGITS), moment.is_tainted

"""The pen: every line is read through it, and every mark is made with it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain
from typing import Any

from virtualwork.errors import InputError
from virtualwork.exact import Exact, Function, Polynomial
from virtualwork.marking.candidates import Candidate, Cause, Slip
from virtualwork.marking.expected import Expected
from virtualwork.marking.extents import Extent
from virtualwork.marking.forms import Form
from virtualwork.marking.judge import Judge
from virtualwork.marking.marks import VERDICTS, Mark, Marks, Verdict
from virtualwork.marking.slips import scale
from virtualwork.model.units import Dimension, Unit
from virtualwork.notation.context import Notation
from virtualwork.notation.nodes import Node
from virtualwork.reading.working.lines import Key, WorkingLine
from virtualwork.reading.working.values import IsOpen, StudentValue, ValueReader

_PLAIN = Form()


class CannotMark(Exception):
    """These lines must be set aside, and the marking begun again without them."""

    def __init__(self, error: InputError, lines: Iterable[WorkingLine]) -> None:
        super().__init__(error)
        self.error = error
        self.lines = list(lines)


@dataclass(frozen=True)
class Claim:
    """What a line says, over one stretch if it has several, and what it is compared with.

    `carried` is what earlier lines lead to, the likeliest first.
    """

    written: StudentValue
    truth: Candidate
    carried: Sequence[Candidate] = ()
    slips: Iterable[Slip] = ()


class Pen:
    def __init__(self, notation: Notation, judge: Judge, reader: ValueReader) -> None:
        self.notation = notation
        self.judge = judge
        self._in_formulas = notation.problem.has_formulas
        self.reader = reader
        self.expected = Expected(notation, reader.names)
        self.marks = Marks()
        self.has_compression_positive = False
        self._forms: dict[WorkingLine, Form] = {}
        self._dimensions: dict[WorkingLine, Dimension] = {}

    @property
    def plain_rigidity(self) -> Exact | None:
        """The value of the bare symbol EI."""
        return self.reader.names.get("EI")

    @property
    def last_verdict(self) -> Verdict:
        return self.marks.marks[-1].verdict

    def has_marked(self, key: Key) -> bool:
        return any(mark.key == key for mark in self.marks.marks)

    def form(self, line: WorkingLine) -> Form:
        return self._forms.get(line, _PLAIN)

    def settle(self, line: WorkingLine, **parts: Any) -> None:
        """Record something of the line's form."""
        self._forms[line] = replace(self.form(line), **parts)

    def measure(self, line: WorkingLine, dimension: Dimension) -> None:
        """Record what kind of value it is, so that it can be shown with its unit."""
        self._dimensions[line] = dimension

    def read(
        self,
        line: WorkingLine,
        dimension: Dimension | None,
        is_open: IsOpen | None = None,
        squares_open: bool = False,
    ) -> StudentValue:
        try:
            written = self.reader.read(line, dimension, is_open, squares_open)
        except InputError as error:
            raise CannotMark(error, [line]) from None
        if dimension is not None:
            self.measure(line, dimension)
        written = written.with_values(self.form(line).constants)
        if written.direction == "compression" and not line.is_answer and not written.is_negative:
            return written.signed(-1)
        return written

    def read_along(
        self,
        line: WorkingLine,
        extent: Extent,
        dimension: Dimension | None = None,
        squares_open: bool | None = None,
    ) -> list[StudentValue]:
        """On each stretch. Unless told, [x − a] is Macaulay's where there are several."""
        if squares_open is None:
            squares_open = len(extent.stretches) > 1
        found = []
        for each in extent.stretches:
            if line.has_brackets:
                is_open = self._opens_at((each.low + each.high) / 2)
                written = self.read(line, dimension, is_open, squares_open)
            else:
                written = self.read(line, dimension)
            found.append(replace(written, stations=each.stations) if self._in_formulas else written)
        return found

    def _opens_at(self, x: Exact) -> IsOpen:
        def is_open(inside: Polynomial) -> bool:
            return self.notation.real(inside(x)) > 0

        return is_open

    def note(self, text: str) -> None:
        if text not in self.marks.notes:
            self.marks.notes.append(text)

    def note_convention(self, text: str) -> None:
        if text not in self.marks.conventions:
            self.marks.conventions.append(text)

    def add(self, line: WorkingLine, expected: Node | None, cause: Cause) -> None:
        """Record a line that is wrong in a way that needs no judging."""
        self.marks.marks.append(Mark(line, "wrong", expected, (cause,)))

    def fits(self, line: WorkingLine, written: StudentValue, value: Function) -> bool:
        return self.judge.is_near(written, Candidate(self.form(line).of(value)))

    def verdict(self, line: WorkingLine, claim: Claim) -> Verdict:
        form = self.form(line)
        carried = map(form.of_candidate, claim.carried)
        return self.judge.verdict(claim.written, form.of_candidate(claim.truth), carried)

    def mark(
        self,
        line: WorkingLine,
        written: StudentValue,
        truth: Candidate,
        carried: Sequence[Candidate] = (),
        usual_slips: Iterable[Slip] = (),
        expected: Node | None = None,
    ) -> Candidate:
        """Judge a line, and return the student's own value for later lines to be worked from."""
        claim = Claim(written, truth, carried, usual_slips)
        shown = expected or self.expected.of(line, self.form(line).of(truth.value), written)
        return self.mark_claims(line, [claim], shown)[0]

    def mark_claims(
        self, line: WorkingLine, claims: Sequence[Claim], expected: Node
    ) -> list[Candidate]:
        """The line gets the worst of their verdicts, and a cause only if they agree on it."""
        verdicts = [self.verdict(line, claim) for claim in claims]
        pairs = list(zip(claims, verdicts, strict=True))
        by_claim = [self._causes(line, claim) for claim, verdict in pairs if verdict == "wrong"]
        causes = [cause for cause in chain(*by_claim[:1]) if all(cause in c for c in by_claim)]
        worst = max(verdicts, key=VERDICTS.index)
        unit = self._unwritten_unit(line, claims[0])
        written = claims[0].written if len(claims) == 1 else None
        self.marks.marks.append(Mark(line, worst, expected, tuple(causes), unit, written))
        return [self._own(line, claim, verdict) for claim, verdict in pairs]

    def mark_term(self, line: WorkingLine, claim: Claim) -> Candidate:
        """A number that goes into a sum, which inherits its rounding."""
        own = self.mark(line, claim.written, claim.truth, claim.carried, claim.slips)
        if own.value == claim.truth.value:  # so it was not rounded
            return own
        return own.with_margins([self.form(line).undone(each) for each in claim.written.margins])

    def _own(self, line: WorkingLine, claim: Claim, verdict: Verdict) -> Candidate:
        source = next(iter(claim.carried), claim.truth)
        value = self.form(line).restored(claim.written.value, source.value)
        return Candidate(value, is_tainted=verdict in ("wrong", "follows"))

    def _unwritten_unit(self, line: WorkingLine, claim: Claim) -> Unit | None:
        dimension = self._dimensions.get(line)
        factor = self.form(line).factor_dimension
        symbols = claim.truth.value.symbols
        if dimension is None or factor is None or symbols & self.notation.unitless:
            return None
        if claim.written.unit or claim.written.has_inner_units:
            return None
        return self.notation.units.unit(dimension.times(factor))

    def _causes(self, line: WorkingLine, claim: Claim) -> list[Cause]:
        form, written = self.form(line), claim.written
        right = [Candidate(form.of(each.value)) for each in (claim.truth, *claim.carried)]
        if written.value and any(self.judge.gives(c, written.signed(-1)) for c in right):
            return [scale.SIGN]
        usual = (replace(slip, value=form.of(slip.value)) for slip in claim.slips)
        return self.judge.causes(written, chain(self._slips_of_scale(line, claim), usual))

    def _slips_of_scale(self, line: WorkingLine, claim: Claim) -> Iterator[Slip]:
        form = self.form(line)
        for base in (*claim.carried[:1], claim.truth):
            literal = replace(form, factor=Exact(1)).of(base.value)
            for value in (literal, form.of(base.value)):
                yield from scale.units_mixed_up(value, claim.written, self.notation.units)
            if not line.is_function and not line.is_axial:
                yield from scale.rigidity_forgotten(literal, claim.written, self.reader.names)

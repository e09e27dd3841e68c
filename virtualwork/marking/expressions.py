"""The lines of a section that are expressions in x: M, m, their product, and N and n."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import chain, product

from virtualwork.exact import Exact, Function, Polynomial
from virtualwork.exact.polynomial import NOTHING
from virtualwork.marking.candidates import Candidate, Cause, Slip, constant
from virtualwork.marking.carried import CarriedForces, LoadCases
from virtualwork.marking.extents import Extent, Stretch
from virtualwork.marking.pen import CannotMark, Claim, Pen
from virtualwork.marking.rounding import Decimals, Figures, Rounding
from virtualwork.marking.slips import loads, moments
from virtualwork.model.loads import Loading
from virtualwork.model.units import FORCE, MOMENT, Dimension
from virtualwork.reading.working.lines import WorkingLine
from virtualwork.reading.working.values import StudentValue, no_meaning

Lengthwise = list[Candidate]  # one for each stretch of a section
Claimer = Callable[[int, StudentValue], Claim]  # for the stretch with that index

_MOST_UNWRITTEN = 4  # versions of a moment that has no line
_MOST_DRIFT = 0.2  # of a slope that has only been rounded
_PRODUCT_ROUNDINGS = (Figures(3), Figures(4), Decimals(2), Decimals(3))
_USUAL_COORDINATES = "xyzstuvrXYZθξφηζψ"


@dataclass(frozen=True)
class Versions:
    """The forms in which later lines may have taken an expression."""

    all: list[Lengthwise]

    @property
    def likeliest(self) -> Lengthwise:
        """The student's own, if they wrote it."""
        return self.all[0]

    @property
    def truth(self) -> Lengthwise:
        return self.all[-1]


class ExpressionMarker:
    """Each method marks its line if there is one, and gives the value to go on with.

    `sagging` is the sign that sagging has in this section.
    """

    def __init__(self, pen: Pen, extent: Extent, cases: LoadCases, sagging: int) -> None:
        self.pen = pen
        self.extent = extent
        self.lines = extent.lines
        self.cases = cases
        self.sagging = Exact(sagging)

    def real_moment(self) -> Versions:
        versions = self._moment("M", self.cases.real, MOMENT, [])
        return self.restated("M again", versions, MOMENT)

    def unit_moment(self, real: Versions) -> Versions:
        """By Castigliano, it may have been taken from the student's own M."""
        derived = [self.cases.differentiated(moment) for moment in real.likeliest]
        return self._moment("m", self.cases.unit, None, derived)

    def product(self, name: str, first: Versions, second: Versions) -> Versions:
        products = Versions([_times(one, other) for one, other in product(first.all, second.all)])
        if name in self.lines:
            return self.restated(name, products, None)
        # It was worked out all the same, and perhaps rounded.
        unseen = [_rounded(products.likeliest, rounding) for rounding in _PRODUCT_ROUNDINGS]
        return Versions([products.likeliest, *unseen, *products.all[1:], products.truth])

    def restated(self, name: str, versions: Versions, dimension: Dimension | None) -> Versions:
        """With the line that is worked from these, if there is one."""
        if name not in self.lines:
            return versions

        def claim(i: int, written: StudentValue) -> Claim:
            return Claim(written, versions.truth[i], [version[i] for version in versions.all])

        # After a wrong moment, which may itself have straddled a break, this can still follow.
        may_straddle = versions.likeliest[0].is_tainted
        own = self._mark(name, dimension, versions.truth, claim, may_straddle)
        return Versions([own, *versions.all])

    def axial_product(self) -> Lengthwise:
        real = self._axial_force("N", self.cases.real, FORCE)
        unit = self._axial_force("n", self.cases.unit, None)
        return _times(real, unit)

    def _axial_force(
        self, name: str, case: CarriedForces, dimension: Dimension | None
    ) -> Lengthwise:
        truth = [Candidate(force) for force in self.extent.along(case.forces.axial)]
        return self.restated(name, Versions([truth]), dimension).likeliest

    def _moment(
        self,
        name: str,
        case: CarriedForces,
        dimension: Dimension | None,
        derived: list[list[Candidate]],
    ) -> Versions:
        truth = [Candidate(each * self.sagging) for each in self.extent.along(case.forces.moment)]
        if name not in self.lines:
            from_own = [list(version) for version in zip(*derived, strict=True)]
            return Versions([*from_own, *self._unwritten_moments(case, truth), truth])

        def claim(i: int, written: StudentValue) -> Claim:
            found = self._claim(self.extent.stretches[i], written, case, truth[i])
            return replace(found, carried=[*found.carried, *chain(*derived[i : i + 1])])

        own = self._mark(name, dimension, truth, claim)
        if self.pen.last_verdict == "wrong" and not self._is_straddled(name, truth):
            self._record_wrong(self.lines[name], own, case)
        return Versions([own, truth])

    def _record_wrong(self, line: WorkingLine, own: Lengthwise, case: CarriedForces) -> None:
        """In each member's s, with sagging positive."""
        written = self.pen.read_along(line, self.extent)
        for stretch, typed, moment in zip(self.extent.stretches, written, own, strict=True):
            value = stretch.to_member(moment.value * self.sagging)
            margins = [stretch.to_member(margin * self.sagging) for margin in typed.margins]
            wrong = replace(typed, value=value, margins=margins)
            if moment.is_tainted:
                case.record_wrong_moment(stretch.member, wrong, self.pen.judge)

    def _unwritten_moments(self, case: CarriedForces, truth: Lengthwise) -> list[Lengthwise]:
        """What the student's earlier lines would make it, where that is not the truth."""
        by_stretch = [
            [each * self.sagging for each in case.moment_candidates(stretch.member, stretch.s)]
            for stretch in self.extent.stretches
        ]
        distinct = {repr(version): list(version) for version in zip(*by_stretch, strict=False)}
        untrue = [each for each in distinct.values() if values_of(each) != values_of(truth)]
        return untrue[:_MOST_UNWRITTEN]

    def _claim(
        self, stretch: Stretch, written: StudentValue, case: CarriedForces, truth: Candidate
    ) -> Claim:
        if not written.is_expanded:
            middle = (stretch.low + stretch.high) / 2
            written = replace(written, points=(stretch.low, middle, stretch.high))
        carried = []
        for each in case.moment_candidates(stretch.member, stretch.s, with_unseen_rounding=True):
            moment = each * self.sagging
            carried.append(moment.with_margins([self._slope_margin(written, moment.value)]))
        usual = self._slips(stretch, written.value * self.sagging, case)
        return Claim(written, truth, carried, (slip * self.sagging for slip in usual))

    def _slope_margin(self, written: StudentValue, expected: Function) -> Function:
        """A rounded slope moves the constant too: 0.29(7 − x) is 2.03 − 0.29x."""
        if not isinstance(expected, Polynomial) or not isinstance(written.value, Polynomial):
            return NOTHING
        if expected.degree != 1 or written.value.degree != 1:
            return NOTHING
        drift = written.value[1] / expected[1] - 1
        if not drift.symbols and abs(self.pen.notation.real(drift)) < _MOST_DRIFT:
            return constant(drift * expected[0])
        return NOTHING

    def _slips(self, stretch: Stretch, written: Function, case: CarriedForces) -> Iterator[Slip]:
        origins = self.extent.origins if stretch.member is self.extent.stretches[0].member else []
        letter = self.extent.piece.coordinate or "x"
        yield from moments.from_other_origins(case.forces.moment(stretch.member), origins, letter)
        statics = self.cases.statics
        if statics and case is self.cases.real:

            def moment(loading: Loading) -> Function:
                return statics.solve(loading).moment(stretch.member).compose(stretch.s)

            yield from loads.loads_left_out(case.forces.loading, moment)
        yield from moments.reactions_mistaken(case, stretch)
        yield from moments.in_the_terms(case, stretch, origins)
        yield from moments.reactions_fitted(case, stretch, written)

    def _mark(
        self,
        name: str,
        dimension: Dimension | None,
        truth: Lengthwise,
        claim: Claimer,
        may_straddle: bool = False,
    ) -> Lengthwise:
        line, stretches = self.lines[name], self.extent.stretches
        written = self._kindest(line, dimension, claim)
        shown = [self.pen.form(line).of(value) for value in values_of(truth)]
        if any(each.value != written[0].value for each in written):
            claims = [claim(i, each) for i, each in enumerate(written)]
            expected = self.pen.expected.in_brackets(line, stretches, shown)
            return self.pen.mark_claims(line, claims, expected)
        node = self.extent.break_in(shown)
        if node and not may_straddle:
            words = f"{self.extent.name} straddles a break in {name} at {node}. Split it there."
            self.pen.note(words)
            self.pen.add(line, None, Cause("break straddled", words))
            return [Candidate(written[0].value, is_tainted=True)] * len(stretches)
        first = claim(0, written[0])
        own = self.pen.mark(line, first.written, first.truth, first.carried, first.slips)
        self._check_letter(line)
        if not self.pen.form(line).put_in:
            return [own] * len(stretches)
        # What the line does not show, such as a dummy load's term, may have a break of its own.
        restored = self.pen.form(line).restored
        return [replace(own, value=restored(written[0].value, each.value)) for each in truth]

    def _is_straddled(self, name: str, truth: Lengthwise) -> bool:
        return not self.lines[name].has_brackets and bool(self.extent.break_in(values_of(truth)))

    def _kindest(
        self, line: WorkingLine, dimension: Dimension | None, claim: Claimer
    ) -> list[StudentValue]:
        """Square brackets are Macaulay's, or plain ones, whichever is right."""
        usual = self.pen.read_along(line, self.extent, dimension)
        if "⟦" not in line.typed.text:
            return usual
        for squares_open in (False, True):
            written = self.pen.read_along(line, self.extent, dimension, squares_open)
            claims = (claim(i, each) for i, each in enumerate(written))
            if all(self.pen.verdict(line, each) != "wrong" for each in claims):
                return written
        return usual

    def _check_letter(self, line: WorkingLine) -> None:
        """A w that does not fit as the coordinate is more likely a load that has no value here."""
        letter = line.letters.coordinate
        is_usual = letter[:1] in _USUAL_COORDINATES or letter == self.extent.piece.letter
        others = [
            each.letters.coordinate
            for each in self.extent.piece.functions
            if each is not line and letter in each.typed.text
        ]
        if self.pen.last_verdict == "wrong" and not is_usual and letter not in others:
            raise CannotMark(no_meaning(letter, line, self.pen.reader.names), [line])


def values_of(expression: Lengthwise) -> list[Function]:
    return [candidate.value for candidate in expression]


def is_tainted(expression: Lengthwise) -> bool:
    return any(candidate.is_tainted for candidate in expression)


def _times(first: Lengthwise, second: Lengthwise) -> Lengthwise:
    return [a.times(b) for a, b in zip(first, second, strict=True)]


def _rounded(expression: Lengthwise, rounding: Rounding) -> Lengthwise:
    """A coefficient that would round to nothing is kept."""
    return [
        replace(each, value=each.value.with_each(lambda c: rounding.of(c) or c))
        for each in expression
    ]

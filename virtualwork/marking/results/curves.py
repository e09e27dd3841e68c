"""The lines of a curve: M, S and N, and then the curvature integrated once and twice."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import product

from virtualwork.exact import ONE, ZERO, Exact, Function, Polynomial, symbol
from virtualwork.exact.formulas.formula import quotient
from virtualwork.exact.formulas.primitives import NoClosedForm
from virtualwork.exact.polynomial import NOTHING
from virtualwork.marking.candidates import Candidate, Cause, constant, leading_ratio
from virtualwork.marking.carried import CarriedForces, LoadCases
from virtualwork.marking.expressions import (
    ExpressionMarker,
    Lengthwise,
    Versions,
    is_tainted,
    values_of,
)
from virtualwork.marking.extents import Extent, Stretch
from virtualwork.marking.factors import rigidities
from virtualwork.marking.pen import CannotMark, Claim, Pen
from virtualwork.marking.results.constants import Constants, fitted
from virtualwork.marking.results.own_curves import OwnCurves, TrueCurves
from virtualwork.marking.results.placing import place
from virtualwork.marking.signs import sagging_votes, sign_of
from virtualwork.marking.unstated_origins import describe
from virtualwork.mechanics.analysis import Analysis
from virtualwork.model.runs import straight_runs
from virtualwork.model.units import FORCE
from virtualwork.questions.along import Along
from virtualwork.reading.working.curve_lines import AGAIN, INTEGRATED, constant_named
from virtualwork.reading.working.lines import ResultBlock, WorkingLine
from virtualwork.reading.working.reaction_names import reaction_named
from virtualwork.reading.working.values import StudentValue, no_meaning

_MOST_COUPLES = 3  # whose signs are tried both ways


class CurveMarker:
    def __init__(
        self, pen: Pen, analysis: Analysis, real: CarriedForces, block: ResultBlock
    ) -> None:
        self.pen, self.analysis, self.block = pen, analysis, block
        statics = None if analysis.degree else analysis.equilibrium
        self.cases = LoadCases(real, real, statics, analysis.forces)
        self.true = TrueCurves(analysis, block.question)
        self.own = OwnCurves(pen.notation.real)
        runs = straight_runs(analysis.problem.structure)
        if isinstance(block.question, Along):
            runs = [*block.question.runs, *runs]
        pieces = [piece for piece in block.pieces if piece.lines]
        self.extents = [place(pen, piece, runs, self._fits) for piece in pieces]
        self.constants = Constants(pen, analysis, self.true)
        self.moments: dict[Extent, Versions] = {}
        self.is_upwards = False  # whether their deflection is positive the other way

    def mark(self) -> None:
        for extent in self.extents:
            self._name_reactions(extent)
            for line in extent.lines.values():
                if len(line.key) > 2:
                    self.pen.marks.coordinates[line] = describe(self.pen, extent)
        votes = sum(sum(sagging_votes(self.pen, each, self.cases)) for each in self.extents)
        if votes < 0:
            self.pen.note_convention("Hogging is positive.")
        for extent in self.extents:
            self._mark_forces(extent, sign_of(votes))
        self._settle_forms()
        self._mark_integrated(again=False)
        self.own.put_in(self.constants.mark(self.block, self.own))
        self._mark_integrated(again=True)

    def _fits(self, extent: Extent) -> bool:
        """Whether the first of its lines that depends on the origin is right, in any sign."""
        self._name_reactions(extent)
        for name, line in extent.lines.items():
            if name in ("M", "S", "N", *INTEGRATED):
                truth = self.true.along(name, extent, line)
                if any(not each.value.is_constant for each in truth):
                    return bool(self._fitting_factors(name, extent))
        return True

    def _name_reactions(self, extent: Extent) -> None:
        """A reaction that is left as a letter has its true value. A couple may have either sign."""
        structure = self.analysis.problem.structure
        reactions = {}
        for line in extent.piece.functions:
            for name in line.letters.loads:
                if reaction := reaction_named(name, structure):
                    reactions[name] = reaction
                elif not constant_named(name):
                    raise CannotMark(no_meaning(name, line, self.pen.reader.names), [line])
        if not reactions:
            return
        couples = [name for name, each in reactions.items() if each.is_couple][:_MOST_COUPLES]
        first = next(n for n, line in extent.lines.items() if {*line.letters.loads} & {*reactions})
        for signs in [*product((1, -1), repeat=len(couples)), [1] * len(couples)]:
            turned = dict(zip(couples, signs, strict=True))
            values = {n: self.analysis.value(r) * turned.get(n, 1) for n, r in reactions.items()}
            for line in extent.piece.functions:
                self.pen.settle(line, constants=values)
            if first in ("M", *INTEGRATED) and self._fitting_factors(first, extent):
                return

    def _mark_forces(self, extent: Extent, sagging: int) -> None:
        pen, marker = self.pen, ExpressionMarker(self.pen, extent, self.cases, sagging)
        moments = self.moments[extent] = marker.real_moment()
        if "M" in extent.lines:
            self.own.record("M", extent, [each * Exact(sagging) for each in moments.likeliest])
        for name in ("S", "N"):
            if line := extent.lines.get(name):
                truth = self.true.along(name, extent, line)
                signs = self._fitting_factors(name, extent)
                if name == "S" and signs and ONE not in signs:
                    pen.settle(line, factor=-ONE)
                    pen.note_convention("Shear is positive the other way.")
                derived = [self._shear_from(extent, moments, sagging)] if name == "S" else []
                own = marker.restated(name, Versions([*derived, truth]), FORCE)
                self.own.record(name, extent, own.likeliest)

    def _shear_from(self, extent: Extent, moments: Versions, sagging: int) -> Lengthwise:
        found = []
        for stretch, moment in zip(extent.stretches, moments.likeliest, strict=True):
            rate = moment.value.derivative() * (sagging / stretch.s[1])
            shear = quotient(rate, stretch.member.path.speed.compose(stretch.s))
            found.append(Candidate(shear, moment.is_tainted))
        return found

    def _scales(self, name: str, extent: Extent) -> list[Exact]:
        """What the line may be multiplied by, the likeliest first."""
        line = extent.lines[name]
        if name.removesuffix(AGAIN) not in INTEGRATED:
            return [ONE]
        stiffnesses = [factor.value for factor in rigidities(self.pen, ["EI"])]
        if rigidity := extent.stretches[0].rigidity:
            stiffnesses.append(rigidity.scale)
        left_side = line.typed.text.rpartition("=")[0]
        if re.search(r"(?<!/)\bE ?I", f"{line.key[-1]} {left_side}"):
            return stiffnesses or [ONE]
        return [ONE] if line.is_answer else [ONE, *stiffnesses]

    def _fitting_factors(self, name: str, extent: Extent) -> list[Exact]:
        line = extent.lines[name]
        written = self.pen.read_along(line, extent, squares_open=len(extent.stretches) > 1)
        truth = self.true.along(name, extent, line)
        found = []
        for factor in (s * sign for s in self._scales(name, extent) for sign in (1, -1)):
            scaled = _with_constants(written, [each * factor for each in truth])
            if all(map(self.pen.judge.is_near, written, scaled)):
                found.append(factor)
        return found

    def _integrated_lines(self) -> Iterator[tuple[str, Extent]]:
        for extent in self.extents:
            for name in (*INTEGRATED, *(each + AGAIN for each in INTEGRATED)):
                if name in extent.lines:
                    yield name, extent

    def _settle_forms(self) -> None:
        """One sign holds for the whole curve. Where x runs backwards, a slope may have its own."""
        real = self.pen.notation.real
        found = {pair: self._fitting_factors(*pair) for pair in self._integrated_lines()}
        votes: Counter[bool] = Counter()
        for (name, extent), factors in found.items():
            signs = [sign_of(real(factor)) for factor in factors] or [
                self._likely_sign(name, extent)
            ]
            votes[_has_own_sign(name, extent)] += sum(signs) * (2 if factors else 1)
        for (name, extent), factors in found.items():
            sizes = [each * sign_of(real(each)) for each in factors] or self._scales(name, extent)
            sign = sign_of(votes[_has_own_sign(name, extent)])
            self.pen.settle(extent.lines[name], factor=sizes[0] * sign, factor_dimension=None)
        if votes[False] < 0:
            self.is_upwards = True
            self.pen.note_convention("The curve is positive the other way: upwards, on a beam.")

    def _likely_sign(self, name: str, extent: Extent) -> int:
        """Of a line that is wrong either way, from its highest power."""
        line = extent.lines[name]
        written = self.pen.read_along(line, extent)[0].value
        true = self.true.along(name, extent, line)[0].value
        if true.is_constant or not (ratio := leading_ratio(written, true)):
            return 0
        return sign_of(self.pen.notation.real(ratio))

    def _mark_integrated(self, again: bool) -> None:
        """A line with no constants in it comes after them, if there are any."""
        for name, extent in self._integrated_lines():
            line = extent.lines[name]
            has_constants = any(map(constant_named, line.letters.loads))
            if again == (name != "curvature" and not has_constants):
                self._mark_line(name.removesuffix(AGAIN), extent, line)

    def _mark_line(self, name: str, extent: Extent, line: WorkingLine) -> None:
        pen, form = self.pen, self.pen.form(line)
        written = pen.read_along(line, extent)
        truth = self.true.along(name, extent, line)

        def as_written(version: Lengthwise) -> Lengthwise:
            scaled = _with_constants(written, [each * form.factor for each in version])
            return [each * form.factor.inverse() for each in scaled]

        self.constants.note(fitted(written, [each * form.factor for each in truth]))
        true, *carried = map(
            as_written, [truth, *self._carried(name, extent, truth, written, line)]
        )
        claims = [Claim(w, true[i], [each[i] for each in carried]) for i, w in enumerate(written)]
        shown = [form.of(each.value) for each in true]
        if line.has_brackets:
            expected = pen.expected.in_brackets(line, extent.stretches, shown)
        elif node := extent.break_in(shown):
            words = f"One expression cannot hold on both sides of {node}. Split it there."
            pen.add(line, None, Cause("break straddled", words))
            return
        else:
            expected = pen.expected.of(line, shown[0], written[0])
        self.own.record(name, extent, pen.mark_claims(line, claims, expected))

    def _carried(
        self,
        name: str,
        extent: Extent,
        truth: Lengthwise,
        written: list[StudentValue],
        line: WorkingLine,
    ) -> Iterator[Lengthwise]:
        """From the same line with its constants, and from the nearest line before it."""
        if same := self.own.along(name, extent):
            yield same
        errors, tainted = None, False
        for earlier in ("M", *INTEGRATED[: INTEGRATED.index(name) + 1]):
            if errors is not None:
                errors = _next_errors(earlier, extent, errors)
            if earlier != name and (own := self.own.along(earlier, extent)):
                true = self.true.along(earlier, extent, line)
                errors = [a - b for a, b in zip(values_of(own), values_of(true), strict=True)]
                tainted = is_tainted(own)
        if errors is None:
            return
        version = [
            Candidate(t.value + error, tainted) for t, error in zip(truth, errors, strict=True)
        ]
        if tainted and name != "curvature":
            # Their constants rest on the slip too, and need not have been shown.
            gap = self.pen.form(line).undone(written[0].value) - version[0].value
            rising = [gap.constant, gap.derivative().constant]
            shift = Polynomial.of(*rising[: INTEGRATED.index(name)])
            version = [replace(each, value=each.value + shift) for each in version]
        yield version


def _has_own_sign(name: str, extent: Extent) -> bool:
    return name.startswith("slope") and extent.stretches[0].s[1].sign() == -1


def _with_constants(written: list[StudentValue], version: Lengthwise) -> Lengthwise:
    """The version, with the student's letters in place of the values that they must have."""
    values = fitted(written, version)
    letters = {name: symbol(name) for name in values}
    found = []
    for each, candidate in zip(written, version, strict=True):
        shift = each.with_values(letters).value - each.with_values(values).value
        found.append(replace(candidate, value=candidate.value + shift))
    return found


def _next_errors(name: str, extent: Extent, errors: list[Function]) -> list[Function]:
    """What an error in the line before makes in this one."""
    pairs = list(zip(extent.stretches, errors, strict=True))
    if name == "curvature":
        return [-error * _flexibility(stretch) for stretch, error in pairs]
    found: list[Function] = []
    for i, (stretch, error) in enumerate(pairs):
        integral: Function = NOTHING
        with suppress(NoClosedForm):
            integral = error.antiderivative() * stretch.s[1]
        if found:
            before = extent.stretches[i - 1]
            x = stretch.low if stretch.low == before.high else stretch.high
            integral += constant(found[-1](x) - integral(x))
        found.append(integral)
    return found


def _flexibility(stretch: Stretch) -> Exact:
    return stretch.rigidity.inverse if stretch.rigidity else ZERO

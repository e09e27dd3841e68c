"""A largest value whose place depends on the unknown: the place taken, and the value there."""

from __future__ import annotations

from virtualwork.exact import Exact, Polynomial
from virtualwork.exact.curves import Curve
from virtualwork.exact.roots import Root
from virtualwork.mechanics.analysis import Analysis
from virtualwork.mechanics.curves import section_modulus
from virtualwork.mechanics.open_peaks import Eliminated, Peak
from virtualwork.mechanics.unknowns import Sides
from virtualwork.model.runs import level_beam
from virtualwork.model.units import LENGTH, RADIAN, STRESS
from virtualwork.notation.context import Notation
from virtualwork.notation.curves import curve_node
from virtualwork.notation.nodes import Named, Node, Symbol, mapped
from virtualwork.notation.substituting import put_in
from virtualwork.notation.tree import NIL, over, row
from virtualwork.questions import variables
from virtualwork.questions.along import Equation
from virtualwork.questions.question import Question
from virtualwork.sheet.blocks import Inline
from virtualwork.sheet.curves.scaled import Scaled
from virtualwork.sheet.roots import RootWriter, closed_and_decimal
from virtualwork.sheet.stages.conditions import ConditionWriter
from virtualwork.sheet.writer import Writer, caption, sentence


def needed_for(peak: Peak, carried: Analysis) -> Question:
    """What the working must find in the unknown: a value at a node, or an equation."""
    if peak.node:
        return peak.quantity(carried)
    question, region = peak.question, peak.region
    variable = question.variable
    if variable is variables.BENDING_STRESS:
        variable = variables.BENDING_MOMENT
    run, name = next(run for run in question.runs if region.head in run), question.run_name
    if level_beam(carried.problem.structure) and not variable.displacement:
        run, name = region.lengths, region.name
    words = f"equation of {variable.noun}"
    return Equation(words, question.place, variable, (run,), name, question.is_displacement)


class PeakWriter:
    def __init__(self, out: Writer, last: Notation, carried: Analysis, peak: Peak) -> None:
        self.out, self.notation, self.last = out, out.notation, last
        self.carried, self.peak, self.region = carried, peak, peak.region
        self.question, self.member = peak.question, peak.region.head.member
        self.scaled = Scaled(self.notation, self.question.is_displacement)
        self.x = self.notation.variable(self.member)
        self.letter = self.question.symbol(self.notation)
        self.slope = self.region.slope * self.scaled.size
        # A stress is a size, where its curve has the moment's sign.
        self.sign = -1 if not self.question.senses and last.real(peak.height) < 0 else 1

    @property
    def words(self) -> str:
        peak = self.peak
        where = f"at {peak.node}" if peak.node else f"inside {self.region.name}"
        if self.region.curve.is_constant:
            where = f"in {self.region.name}"
        return f"the {self.question.in_words} is {where}"

    def write_height(self) -> Exact | None:
        """Returns it in the unknown; None if its place can be found only together with that."""
        out, notation, place = self.out, self.notation, self.peak.place
        if self.question.dimension == STRESS:
            self._write_stress()
        if place is None:
            return None
        height = self.region.curve(place) * self.sign
        if not self.peak.node:
            self._write_place(place)
            curve = self.region.curve * self.scaled.size * Exact(self.sign)
            filled = self.scaled.value_at(curve, self.region, notation.value(place))
            name = Named(self.letter, height)
            out.show(out.chain(name, filled, notation.value(height), lead=caption("There,")))
        return height

    def _write_stress(self) -> None:
        notation, peak, head = self.notation, self.peak, self.region.head
        if self.member.area and self.member.is_bar:
            force, below = self.carried.value(peak.quantity(self.carried)), self.member.area
            words = "The stress is the force over the area:"
            above, under = notation.value(force), notation.value(below)
            meaning: Exact | Curve = force / below
            shown = notation.value(force / below)
        else:
            words = "The stress is the moment over the section modulus:"
            modulus = section_modulus(self.member).compose(head.parameter).function
            moment = self.carried.forces.moment(self.member).compose(head.parameter)
            above, under = notation.function(moment), notation.function(modulus)
            meaning, shown = self.region.curve, curve_node(notation, self.region.curve)
            if peak.node and peak.place is not None:
                above, under = (notation.value(f(peak.place)) for f in (moment, modulus))
                meaning = self.region.curve(peak.place)
                shown = notation.value(meaning)
        self.out.lead_in(words)
        name = Named(self.question.variable.symbol(notation), meaning)
        self.out.show(self.out.chain(name, over(above, under), shown))

    def _slope_is_zero(self) -> Node:
        d, letter = Symbol("d"), self.question.variable.symbol(self.notation)
        return caption(row(self.scaled.times(row(d, letter, "/", d, self.x)), "=", NIL), ":")

    def _at(self, curve: Curve, x: Exact) -> Node:
        """With x standing for its value at the peak."""
        named = Named(self.x, x)
        return mapped(curve_node(self.notation, curve), lambda n: named if n == self.x else None)

    def show_slope(self, x: Exact) -> None:
        gauge = max(self.slope.coefficients, key=lambda c: abs(self.notation.real(c)))
        if self.slope.is_polynomial and (term := self.slope.derivative()(x) * x):
            gauge = term
        lead = self._slope_is_zero()
        self.out.show(self.out.chain(self._at(self.slope, x), NIL, lead=lead, gauge=gauge))

    def _write_place(self, place: Exact) -> None:
        self.show_slope(place)
        is_linear = self.slope.is_polynomial and self.slope.polynomial.degree == 1
        lead = row("∴") if is_linear else caption("This always holds at")
        self.out.show(self.out.chain(Named(self.x, place), self.notation.value(place), lead=lead))

    def show_reaching(self, level: Exact) -> None:
        """That the curve is at this level, at the peak."""
        size, notation = self.scaled.size, self.notation
        left = self._at(self.region.curve * size, self.peak.x.at)
        lead = caption(self.scaled.times(self.question.variable.symbol(notation)), ":")
        gauge = None if level else max(self.slope.coefficients, key=lambda c: abs(notation.real(c)))
        self.out.show(self.out.chain(left, notation.value(level * size), lead=lead, gauge=gauge))

    def found_place(self, is_exact: bool) -> list[Node]:
        """The sides that end the line for x."""
        at = self.peak.x.at
        *sides, last = closed_and_decimal(self.last, at, is_exact and self.peak.x.is_exact)
        return [
            *sides,
            self.last.with_unit(last, at, LENGTH if self.x is self.notation.x else RADIAN),
        ]


class OpenPeakWriter:
    def __init__(self, condition: ConditionWriter, carried: Analysis) -> None:
        self.condition, self.solved, self.carried = condition, condition.solved, carried
        self.out, self.notation = condition.out, condition.notation
        self.peaks = {
            peak.question: PeakWriter(self.out, condition.last, carried, peak)
            for peak in self.solved.peaks
        }

    def what_is_taken(self) -> list[Inline]:
        taken = " and that ".join(peak.words for peak in self.peaks.values())
        words = f" Which place governs depends on {{name}}, so suppose that {taken}."
        return sentence(f"{words} That is checked at the end.", name=self.condition.letter)

    def write(self) -> None:
        condition = self.solved.condition
        factor = condition.factor * self.solved.sense
        left, right = (self._height(side) for side in (condition.question, condition.target))
        if left is not None and right is not None:
            self.condition.write(Sides(left, right * factor, self.solved.is_exact))
            return
        other = right if left is None else left
        inside = [peak for peak in self.peaks.values() if peak.peak.place is None]
        if other is None:
            self._write_two_together(inside)
            return
        (peak,) = inside
        level = (other * factor if left is None else other / factor) * peak.sign
        self.out.lead_in("The peak has no slope, and just meets the condition:")
        peak.show_slope(peak.peak.x.at)
        peak.show_reaching(level)
        eliminated = Eliminated.of(peak.region, level, condition)
        if not eliminated or not self._by_eliminating(peak, eliminated):
            self._by_trial(inside)

    def _height(self, side: Question | Exact) -> Exact | None:
        if isinstance(side, Exact):
            return side
        for question, peak in self.peaks.items():
            if question is side:
                height = peak.write_height()
                if height is not None and peak.peak.node and len(self.peaks) > 1:
                    sides = Named(peak.letter, height), self.notation.value(height)
                    self.out.show(self.out.chain(*sides, lead=caption(f"At {peak.peak.node},")))
                return height
        return self.carried.value(side)

    def _write_two_together(self, inside: list[PeakWriter]) -> None:
        is_alike = self.solved.condition.factor**2 == 1
        sizes = "they are alike in size" if is_alike else "their sizes are in the ratio asked for"
        self.out.lead_in(f"Each peak has no slope, and {sizes}:")
        for peak in inside:
            peak.show_slope(peak.peak.x.at)
            peak.show_reaching(peak.peak.height)
        self._by_trial(inside)

    def _by_trial(self, inside: list[PeakWriter]) -> None:
        out, condition = self.out, self.condition
        value = Named(condition.letter, self.solved.value), *condition.value()
        out.show(out.chain(*value, lead=caption("Solved together by trial, they give")))
        for peak in inside:
            lead = caption(f"with the peak in {peak.region.name} at")
            place = peak.found_place(self.solved.is_exact)
            out.show(out.chain(Named(peak.x, peak.peak.x.at), *place, lead=lead))

    def _by_eliminating(self, peak: PeakWriter, eliminated: Eliminated) -> bool:
        """False, with nothing written, unless that leaves a polynomial in x."""
        out, notation, condition = self.out, self.notation, self.condition
        above, below = eliminated.above, eliminated.below
        if not isinstance(above, Polynomial) or not isinstance(below, Polynomial):
            return False
        above, below = (f * below.dense[0].inverse() for f in (above, below))
        f = above.derivative() * below - above * below.derivative()
        f *= f.dense[0].inverse()
        x, name = Named(peak.x, peak.peak.x.at), Named(condition.letter, self.solved.value)
        fraction = over(*(notation.style.polynomial(each, x) for each in (above, below)))
        fraction = out.chain(fraction, name).sides[0]  # with the figures that give the value
        out.show(out.chain(name, fraction, lead=caption("The second gives")))
        root = Root(peak.peak.x.at, peak.peak.x.is_exact and self.solved.is_exact)
        writer = RootWriter(out, peak.x, root, peak.found_place(self.solved.is_exact))
        writer.show_zero(f, caption("With that, the first becomes"))
        writer.solve(f, "at the peak", (peak.region.lower, peak.region.upper))
        there = mapped(fraction, lambda node: peak.x if node == x else None)
        filled = put_in(there, peak.x.name, notation.value(root.at))
        out.show(out.chain(name, filled, *condition.value(), lead=caption("So")))
        return True

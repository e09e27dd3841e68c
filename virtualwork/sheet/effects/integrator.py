"""∫ f/EI dx over one section, line by line."""

from __future__ import annotations

from dataclasses import dataclass, replace

from virtualwork.derivation.sections import Section
from virtualwork.effects import BENDING
from virtualwork.effects.strains import Strain
from virtualwork.exact import ONE, Exact, Function, Polynomial
from virtualwork.exact.formulas.formula import value_of
from virtualwork.exact.polynomial import X
from virtualwork.model.paths.integrals import General, Tapered, Uniform, integrate
from virtualwork.model.rigidity import Rigidity
from virtualwork.model.units import Unit
from virtualwork.notation.chains import Chain
from virtualwork.notation.curves import linear
from virtualwork.notation.nodes import Group, Integral, Limits, Log, Named, Node, Root, Symbol
from virtualwork.notation.substituting import put_in
from virtualwork.notation.symbols import symbol_node
from virtualwork.notation.tree import (
    NIL,
    UNITY,
    applied,
    beside,
    bracketed,
    grouped,
    multiple,
    over,
    raised,
    row,
    summed,
    whole,
)
from virtualwork.sheet.coordinates import along, between_ends
from virtualwork.sheet.effects.formulas import FormulaIntegral
from virtualwork.sheet.effects.taper_ratio import taper_ratio
from virtualwork.sheet.lettered import bound, lettered
from virtualwork.sheet.rigidities import in_terms_of_ei, rigidity_node, shaped
from virtualwork.sheet.writer import Writer, caption


@dataclass(frozen=True)
class Integrand:
    name: Node  # such as Mm
    function: Function
    unit: Unit | None  # of the integral


class Integrator:
    def __init__(self, out: Writer, strain: Strain = BENDING) -> None:
        self.out, self.notation, self.style = out, out.notation, out.style
        self.strain = strain
        self.x, self.v = out.notation.x, out.notation.v
        self.shows_limits = True  # put into each term of the bracket
        self.worked: dict[tuple[object, ...], str] = {}  # the section where each integral was
        self.ratio: Chain | None = None  # the letter for the ratio of a taper's ends
        self.substituted: list[tuple[Section, Rigidity]] = []

    def label(self, section: Section, name: Node, value: Exact) -> Named:
        """The integral between the section's two letters."""
        rigidity, below = section.rigidity_in(self.strain), self._rigidity_node(section)
        if rigidity and rigidity.power:
            below = Symbol(self.strain.rigidity_name, self.x.letters)
        if section.members[0].is_secant and self.strain is BENDING:
            below = beside(below, applied("sec", self.notation.theta))
        return Named(between_ends(self.notation, section, over(name, below)), value)

    def _rigidity_node(self, section: Section) -> Node:
        return rigidity_node(self.notation, section, self.strain)

    def write(
        self, section: Section, integrand: Integrand, true: Exact, terse: bool = False
    ) -> Exact:
        """Work the integral. Returns its value with EI left as a symbol."""
        notation, f = self.notation, integrand.function
        rigidity = in_terms_of_ei(notation, section, self.strain)
        result = integrate(f, rigidity, section.lower, section.upper, section.speed_in(self.strain))
        key = (value_of(f), value_of(rigidity.function), section.lower, section.upper)
        steps: list[Node]
        tail = None
        if key in self.worked and not isinstance(result, General) and not self.out.extended:
            steps, tail = [], caption(f"(the same integral as in {self.worked[key]} above)")
        elif isinstance(result, General):
            steps = self._general(section, f, result)
        elif isinstance(result, Tapered):
            steps = self._by_substitution(section, integrand, rigidity, result)
        else:
            steps = self._uniform(section, rigidity, result)[: 2 if terse else None]
        value = notation.value(result.value)
        if integrand.unit:
            value = notation.with_unit(value, result.value, integrand.unit)
        label = self.label(section, integrand.name, true)
        closed = notation.closed_form(result.value)
        self.out.show(self.out.chain(label, *steps, closed, value, tail=tail))
        self.worked.setdefault(key, section.name)
        return result.value

    def _by_substitution(
        self, section: Section, integrand: Integrand, rigidity: Rigidity, result: Tapered
    ) -> list[Node]:
        ratio = taper_ratio(self.out.problem, rigidity, result)
        if ratio is None:
            self._substitute(section, integrand.name, rigidity, result)
            return self._tapered(section, rigidity, result)
        values = {ratio.name: ratio.value}
        rigidity = replace(rigidity, shape=ratio.shape)
        in_letters = integrate(
            result.f, rigidity, section.lower, section.upper, section.speed_in(self.strain)
        )
        assert isinstance(in_letters, Tapered)
        with lettered(self.out, values) as out:
            pen = Integrator(out, self.strain)
            pen.shows_limits, pen.substituted = self.shows_limits, self.substituted
            pen.ratio = out.chain(
                symbol_node(ratio.name), out.notation.given(ratio.value), lead=caption("let")
            )
            pen._substitute(section, integrand.name, rigidity, in_letters)
            steps = pen._tapered(section, rigidity, in_letters)
            steps.append(out.notation.value(in_letters.value))
        return [bound(step, values) for step in steps]

    def _general(self, section: Section, f: Function, result: General) -> list[Node]:
        notation, member = self.notation, section.members[0]
        limits, speed = (section.lower, section.upper), section.speed_in(self.strain)
        if not speed.is_constant and self.out.is_new("speed", value_of(speed)):
            self._write_speed(section, speed)
        parts = result.integrand, result.factor, limits, result.found
        steps = FormulaIntegral(self.out, member, *parts).steps()
        if not section.is_curved and result.integrand is f:
            return steps
        if speed.is_constant and not section.is_tapered and len(f.coefficients) > 2:
            return steps  # too long to write out twice, just to take the radius outside
        if result.found.primitives is None:
            steps = []
        whole = over(notation.function(f), self._rigidity_node(section))
        return [along(notation, section, self.strain, bracketed(whole)), *steps]

    def _write_speed(self, section: Section, speed: Function) -> None:
        notation, d = self.notation, Symbol("d")
        slope = section.members[0].path.position.y.compose(section.s).derivative()
        name = Named(over(row(d, notation.s), row(d, self.x)), speed)
        steps = [
            Root(summed([UNITY, raised(grouped(each), 2)]))
            for each in (
                Named(over(row(d, Symbol("y")), row(d, self.x)), slope),
                notation.function(slope),
            )
        ]
        self.out.show(self.out.chain(name, *steps, notation.function(speed)))

    def _uniform(self, section: Section, rigidity: Rigidity, result: Uniform) -> list[Node]:
        notation, x, f = self.notation, self.x, result.f
        lower, upper = notation.given(section.lower), notation.given(section.upper)
        bracket = self.bracket(f, lower, upper)
        steps: list[Node] = [
            Integral(bracketed(notation.function(f)), x, lower, upper),
            bracket,
        ]
        if self.shows_limits:
            steps.append(_both_limits(bracket.inner, x, lower, upper, not section.lower))
        if section.lower and result.lower:
            top, bottom = notation.value(result.upper), notation.value(result.lower)
            steps.append(summed([bracketed(top), (-1, bottom)]))
        factor = over(UNITY, notation.given(rigidity.scale))
        return [beside(factor, step) for step in steps]

    def bracket(self, f: Polynomial, lower: Node, upper: Node) -> Limits:
        primitive = summed(self._primitive(c, n, self.x) for n, c in f.terms())
        return Limits(primitive, self.x, lower, upper)

    def _primitive(self, c: Exact, power: int, x: Symbol) -> Node:
        """The antiderivative of one term, with its new divisor in view."""
        if power == -1:
            return self.style.term(c, [Log(x)])
        n = power + 1
        above, below = _above_or_below(x, n)
        if self.style.exact or self.style.symbolic or abs(n) == 1:
            return self.style.term(c / n, above, below)
        return self.style.term(c * n / abs(n), above, [whole(abs(n)), *below])

    def _substitute(
        self, section: Section, name: Node, rigidity: Rigidity, result: Tapered
    ) -> None:
        out, f = self.out, result.f
        v = Named(self.v, rigidity.shape)
        v_in_x = linear(self.notation, rigidity.shape, self.x)
        x_in_v = linear(self.notation, result.x, v)
        if (section, rigidity) not in self.substituted:
            self.substituted.append((section, rigidity))
            self._write_taper(section, rigidity, out.chain(v, v_in_x, lead=caption("let")))
            out.show(out.chain(Named(self.x, X), x_in_v), *self._change_of_limits(section, result))
        elif f.degree > 0:
            again = out.chain(v, v_in_x, lead=caption("As before, let"))
            out.show(again, out.chain(Named(self.x, X), x_in_v))
        if f.degree < 1:
            return
        sides: list[Node] = [Named(name, f)]
        if result.x[0]:  # otherwise there is nothing to multiply out
            base = bracketed(x_in_v)
            sides.append(summed(self.style.term(c, [raised(base, n)]) for n, c in f.terms()))
        out.show(out.chain(*sides, self.style.polynomial(result.numerator, v)))

    def _write_taper(self, section: Section, rigidity: Rigidity, substitution: Chain) -> None:
        out, true = self.out, section.rigidity_in(self.strain)
        assert true
        what = {3: "depth", 4: "size of the section"}.get(true.power, "rigidity")
        words = f"The {what} varies linearly"
        if true.power > 1 and (self.strain is not BENDING or self.out.problem.formulas):
            words = "The rigidity is a power of something linear"
        out.lead_in(f"{words}, so a substitution is needed:")
        name = Named(Symbol(self.strain.rigidity_name, self.x.letters), true.function)
        chains = [out.chain(name, shaped(self.notation, rigidity)), substitution]
        if self.ratio:
            chains.insert(0, self.ratio)
        out.show(*chains)

    def _change_of_limits(self, section: Section, result: Tapered) -> list[Chain]:
        """dx, and then v at each end."""
        out, given = self.out, self.notation.given
        dx = Named(row("thin", Symbol("d"), self.x), ONE)
        dv = Named(row("thin", Symbol("d"), self.v), 1 / result.x[1])
        chains = [out.chain(dx, multiple(given(result.x[1]), dv))]
        for v, x in zip(result.limits, (section.lower, section.upper), strict=True):
            where = row(caption("at "), self.x, "=", given(x))
            chains.append(out.chain(Named(self.v, v), given(v), tail=where))
        return chains

    def _tapered(self, section: Section, rigidity: Rigidity, result: Tapered) -> list[Node]:
        notation, style, x, v = self.notation, self.style, self.x, self.v
        lower, upper = map(notation.given, result.limits)
        in_x = over(notation.function(result.f), shaped(notation, rigidity))
        # A denominator that every term would have is taken outside once.
        leading = result.numerator.dense[0]
        outside = leading if leading.bottom and leading.symbols else ONE
        terms = [(n, c / outside) for n, c in result.terms]
        numerator = result.numerator * outside.inverse()
        in_v = over(style.polynomial(numerator, v), raised(v, rigidity.power))
        divided = summed(style.term(c, *_above_or_below(v, n)) for n, c in terms)
        primitive = summed(self._primitive(c, n, v) for n, c in terms)
        steps: list[Node] = [
            Integral(bracketed(in_v), v, lower, upper),
            Integral(bracketed(divided), v, lower, upper),
            Limits(primitive, v, lower, upper),
        ]
        if self.shows_limits:
            steps.append(_both_limits(primitive, v, lower, upper, not result.limits[0]))
        else:
            del steps[0]
        limits = notation.given(section.lower), notation.given(section.upper)
        factor = style.term(result.x[1], below=[notation.given(rigidity.scale)], given=True)
        if outside != 1:
            factor = notation.value(outside * result.x[1] / rigidity.scale)
        return [Integral(bracketed(in_x), x, *limits), *(multiple(factor, step) for step in steps)]


def _above_or_below(x: Symbol, power: int) -> tuple[list[Node], list[Node]]:
    if power < 0:
        return [], [raised(x, -power)]
    return [raised(x, power)], []


def _both_limits(primitive: Node, x: Symbol, lower: Node, upper: Node, from_zero: bool) -> Group:
    top = bracketed(put_in(primitive, x.name, upper))
    bottom = NIL if from_zero else bracketed(put_in(primitive, x.name, lower))
    return grouped(summed([top, (-1, bottom)]))

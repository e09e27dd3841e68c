"""Macaulay's method: one expression for the moment, in brackets, integrated twice."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

from virtualwork.derivation.beams.beam import KINDS, End, Kind
from virtualwork.derivation.beams.brackets import (
    Bracket,
    carried_on,
    expanded,
    moment_brackets,
    open_on,
)
from virtualwork.exact import Exact, Polynomial
from virtualwork.exact.curves import Curve, Stepped
from virtualwork.exact.polynomial import NOTHING
from virtualwork.mechanics.curves import Region
from virtualwork.mechanics.forces import Forces
from virtualwork.model.structure import Member
from virtualwork.notation.curves import curve_node, sharpened
from virtualwork.notation.nodes import Group, Named, Node, Power, Symbol
from virtualwork.notation.substituting import put_in
from virtualwork.notation.tree import (
    MACAULAY,
    beside,
    bracketed,
    over,
    raised,
    row,
    signed,
    summed,
    whole,
)
from virtualwork.questions.displacements import Deflection, Rotation
from virtualwork.sheet.beams.shape import Shape, write_curves_in
from virtualwork.sheet.curves.regions import write_heading
from virtualwork.sheet.figures import loads_panel
from virtualwork.sheet.writer import Writer, caption, sentence

_LEVER = Symbol("a", name="(lever)")


class InBrackets(Shape):
    def prepare(self) -> None:
        beam, first = self.beam, self.beam.members[0]
        assert first.bending
        self.flexibility = self.scaled.size / first.bending.scale
        self.moment = moment_brackets(beam, self.forces)
        self.curvature = [each.times(-self.flexibility) for each in self.moment] + self._thermal()
        slope, drop = (self.true(End(kind, first, beam.left)) for kind in KINDS)
        self.first_constant = self.unknown("C_1", slope)
        self.second_constant = self.unknown("C_2", drop - slope * beam.x[beam.left])
        self.jumps: dict[Kind, list[Bracket]] = {Rotation: [], Deflection: []}
        for before, after in beam.jumps():
            size = self.unknown(f"C_{len(self.unknowns) + 1}", self.true(after) - self.true(before))
            self.jumps[before.kind].append(Bracket(size, before.node, 0))

    def _thermal(self) -> list[Bracket]:
        """Where the curvature changes its formula, each derivative's jump opens a bracket."""
        found, before = [], NOTHING
        for member in self.beam.members:
            curl = self.beam.curl(member).polynomial
            change, power = (before - curl) * self.scaled.size, 0
            while change:
                if size := change(self.beam.x[member.start]):
                    found.append(Bracket(size, member.start, power))
                change, power = change.derivative(), power + 1
            before = curl
        return found

    def _brackets(self, kind: Kind) -> list[Bracket]:
        found = [each.integrated() for each in self.curvature] + self.jumps[Rotation]
        if kind is Deflection:
            found = [each.integrated() for each in found] + self.jumps[Deflection]
        return self._solved(found)

    def _solved(self, brackets: list[Bracket]) -> list[Bracket]:
        found = (replace(each, size=self.solved(each.size)) for each in brackets)
        return [each for each in found if each.size]

    def _constants(self, kind: Kind) -> Polynomial:
        first, second = self.solved(self.first_constant), self.solved(self.second_constant)
        return Polynomial.of(first) if kind is Rotation else Polynomial.of(second, first)

    def _along(self, kind: Kind, member: Member) -> Polynomial:
        return expanded(member, self._brackets(kind), self.beam) + self._constants(kind)

    def value(self, end: End) -> Exact:
        return self._along(end.kind, end.member)(self.beam.x[end.node])

    def _term(self, out: Writer, bracket: Bracket, lever: Node | None) -> Node:
        """`lever` has been raised to its power."""
        notation, levers = out.notation, [lever] if lever else []
        if notation.style.symbolic or notation.style.exact:
            return notation.style.term(bracket.size / bracket.divisor, levers)
        sign, size = notation.split(bracket.size)
        above = beside(bracketed(notation.style.value(size, bracket.is_given)), *levers)
        return signed(sign, over(above, whole(bracket.divisor)))

    def _in_x(self, out: Writer, bracket: Bracket) -> Node:
        notation, a = out.notation, self.beam.x[bracket.node]
        inside = summed([notation.x, notation.given(-a)] if a else [notation.x])
        if bracket.node == self.beam.left:
            return self._term(out, bracket, raised(inside, bracket.power))
        lever: Node = Group(inside, MACAULAY)
        return self._term(
            out, bracket, lever if bracket.power == 1 else Power(lever, bracket.power)
        )

    def _expression(self, out: Writer, brackets: Sequence[Bracket], more: Polynomial) -> Node:
        notation, beam = out.notation, self.beam
        terms = [self._in_x(out, each) for each in brackets]
        terms += [notation.style.term(c, [raised(notation.x, n)]) for n, c in more.terms()]
        return sharpened(notation, summed(terms), beam.x[beam.left], beam.x[beam.right])

    def _stepped(self, curves: list[Curve]) -> Stepped:
        starts = tuple(self.beam.x[member.start] for member in self.beam.members)
        return Stepped(starts, tuple(curves), self.beam.x[self.beam.right])

    def _write_curves(self, out: Writer) -> None:
        for kind in KINDS:
            curves = [Curve(self._along(kind, member)) for member in self.beam.members]
            name = Named(self.scaled.times(out.notation.letter(kind.letter)), self._stepped(curves))
            out.show(
                out.chain(name, self._expression(out, self._brackets(kind), self._constants(kind)))
            )

    def introduce(self, out: Writer) -> None:
        notation, beam, nothing = out.notation, self.beam, Polynomial.of()
        out.heading("The moment in brackets")
        origin = "is the coordinate" if beam.x[beam.left] else f"is measured from {beam.left}"
        bracket = Group(row(notation.x, "-", Symbol("a")), MACAULAY)
        words = f"{{x}} {origin}. A bracket {{bracket}} is zero where {{x}} is less than {{a}}, "
        words += "and is integrated whole."
        out.lead_in(*sentence(words, x=notation.x, bracket=bracket, a=Symbol("a")))
        self._draw_carried_on(out)
        moments = [Curve.along(self.forces.moment(m).compose(beam.s(m))) for m in beam.members]
        moment = Named(notation.letter("M"), self._stepped(moments))
        out.show(out.chain(moment, self._expression(out, self.moment, nothing)))
        out.heading("Integrating twice", 2)
        self._write_curls(out)
        words = "With {delta} downwards, a sagging moment makes the slope {theta} fall"
        if len(self.curvature) > len(self.moment):
            words += ", and so does the curvature {kappa} from the temperature"
        letters = {name: notation.letter(name) for name in ("delta", "theta", "kappa")}
        out.lead_in(*sentence(f"{words}:", **letters))
        curvatures = [beam.curvature(m, self.forces) * -self.scaled.size for m in beam.members]
        name = Named(
            self.scaled.times(self.scaled.slope_of(letters["theta"])), self._stepped(curvatures)
        )
        formula = None
        if len(self.curvature) == len(self.moment):
            formula = notation.style.term(-self.flexibility, [moment])
        out.show(out.chain(name, formula, self._expression(out, self.curvature, nothing)))
        for kind, what in ((Rotation, "slope"), (Deflection, "deflection")):
            for jump in self.jumps[kind]:
                out.lead_in(
                    f"The {what} may jump at {jump.node}, by an unknown ",
                    notation.value(jump.size),
                    ".",
                )
        self._write_curves(out)

    def _write_curls(self, out: Writer) -> None:
        beam, kappa, chains = self.beam, out.notation.letter("kappa"), []
        for curl, group in groupby(beam.members, key=beam.curl):
            if curl:
                lead = caption(f"{beam.section(list(group)).name}:")
                shown = curve_node(out.notation, curl)
                chains.append(out.chain(Named(kappa, curl), shown, lead=lead))
        if chains:
            out.lead_in("The temperature adds a curvature:")
            out.show(*chains)

    def _draw_carried_on(self, out: Writer) -> None:
        forces = self.forces
        loading = carried_on(self.beam, forces.loading)
        if len(loading.distributed) > len(forces.loading.distributed):
            out.lead_in(
                "A spread load that stops is carried on to the end, and cancelled by its opposite:"
            )
            drawn = Forces(forces.unknowns, forces.values, loading, forces.spans)
            out.draw(loads_panel(out.notation, drawn, "Equivalent loads", is_unit=False))

    def working(self, out: Writer, end: End) -> Node:
        """A bracket that is not positive there is left out."""
        notation, x, terms = out.notation, self.beam.x[end.node], []
        for bracket in open_on(end.member, self._brackets(end.kind), self.beam):
            lever = x - self.beam.x[bracket.node]
            if lever or not bracket.power:
                term = self._term(out, bracket, raised(_LEVER, bracket.power))
                terms.append(put_in(term, _LEVER.name, notation.given(lever)))
        for power, c in self._constants(end.kind).terms():
            if x or not power:
                term = notation.style.term(c, [raised(_LEVER, power)])
                terms.append(put_in(term, _LEVER.name, notation.given(x)))
        return summed(terms)

    def conclude(self, out: Writer) -> None:
        out.heading("The equations of slope and deflection", 2)
        self._write_curves(out)

    def write_region(self, out: Writer, region: Region) -> None:
        write_heading(out, region)
        write_curves_in(
            out, self, region, {k: Curve(self._along(k, region.head.member)) for k in KINDS}
        )

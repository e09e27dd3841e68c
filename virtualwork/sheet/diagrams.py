"""Shear and moment along the members: their equations, diagrams, peaks and named values."""

from __future__ import annotations

from collections.abc import Sequence

from virtualwork.drawing.diagrams import KeyPoint
from virtualwork.exact import Exact, Polynomial
from virtualwork.mechanics.forces import Forces
from virtualwork.model.problem import Quantity
from virtualwork.model.units import LENGTH, MOMENT
from virtualwork.notation.chains import Chain
from virtualwork.notation.tree import NIL, Named, Node, Symbol, Words, over, put_in, row, signed
from virtualwork.notation.values import Style
from virtualwork.sheet.figures import diagram_panel
from virtualwork.sheet.names import quantity_symbol
from virtualwork.sheet.sections import SectionWriter
from virtualwork.sheet.writer import Writer, caption
from virtualwork.working.key_points import Crossing, crossings
from virtualwork.working.sections import Section


class DiagramWriter:
    def __init__(self, out: Writer, sections: SectionWriter, forces: Forces) -> None:
        self.out, self.notation, self.sections, self.forces = out, out.notation, sections, forces
        self.peaks: list[KeyPoint] = []
        self.zeros: list[KeyPoint] = []
        self.M, self.S, self.N = (out.notation.letter(letter) for letter in "MSN")

    def write(self, sections: Sequence[Section]) -> None:
        out, forces = self.out, self.forces
        has_axial = any(forces.axial(beam) for beam in out.structure.beams)
        out.heading(f"{'axial force, ' * has_axial}shear force and bending moment")
        for section in sections:
            out.lead_in(*self.sections.heading(section))
            chains = [self.sections.moment(self.M, section, forces), self.shear(section)]
            out.show(*chains, *([self.axial(section)] if has_axial else []))
            self.write_key_points(section)
        self.draw(has_axial)

    def draw(self, has_axial: bool) -> None:
        notation, forces = self.notation, self.forces
        panels = [
            diagram_panel(notation, forces, "axial", caption("Axial force ", self.N))
        ] * has_axial
        panels.append(diagram_panel(notation, forces, "shear", caption("Shear force ", self.S)))
        name = caption("Bending moment ", self.M, ", on the tension side")
        panels.append(
            diagram_panel(notation, forces, "moment", name, peaks=self.peaks, zeros=self.zeros)
        )
        self.out.draw(*panels)

    def shear(self, section: Section) -> Chain:
        shear, d = section.shear(self.forces), Symbol("d")
        slope = Named(over(row(d, self.M), row(d, self.notation.x)), shear * Exact(section.sense))
        sides = Named(self.S, shear), signed(section.sense, slope), self.notation.polynomial(shear)
        return self.out.chain(*sides)

    def axial(self, section: Section) -> Chain:
        axial = section.axial(self.forces)
        raw = self.sections.terms(self.sections.bodies.axial(section, self.forces))
        return self.out.chain(Named(self.N, axial), raw, self.notation.polynomial(axial))

    def write_key_points(self, section: Section) -> None:
        out, notation = self.out, self.notation
        moment = section.moment(self.forces)
        for crossing in self._crossings(section, section.shear(self.forces)):
            x = section.lower + crossing.at
            style, value = crossing.written(out.style, moment(x))
            size = notation.with_unit(style.value(value), value, MOMENT)
            filled = put_in(notation.polynomial(moment), notation.x.name, style.value(x))
            out.show(
                out.chain(Named(notation.x, x), self._length(x, style), lead=self._where(self.S)),
                out.chain(Named(self.M, value), filled, size, tail=Words("(peak)")),
            )
            self.peaks.append(self._key_point(section, crossing, style.value(value)))
        for crossing in self._crossings(section, moment):
            style, x = crossing.written(out.style, section.lower + crossing.at)
            tail = Words("(contraflexure)")
            length = self._length(x, style)
            out.show(out.chain(Named(notation.x, x), length, lead=self._where(self.M), tail=tail))
            self.zeros.append(
                self._key_point(section, crossing, caption(length, f" from {section.origin}"))
            )

    def _crossings(self, section: Section, f: Polynomial) -> list[Crossing]:
        from_first = f.compose(Polynomial.of(section.lower, Exact(1)))
        return crossings(from_first, section.length, self.out.problem.ordering)

    def _length(self, x: Exact, style: Style) -> Node:
        return self.notation.with_unit(style.value(x), x, LENGTH)

    def _where(self, name: Symbol) -> Node:
        return row(name, "=", NIL, caption(" at"))

    def _key_point(self, section: Section, crossing: Crossing, label: Node) -> KeyPoint:
        real, at = self.notation.real, crossing.at
        for member in section.members:
            if real(at) <= real(member.length) or member is section.members[-1]:
                break
            at -= member.length
        return KeyPoint(member, at if section.sense > 0 else member.length - at, label)

    def write_value(self, quantity: Quantity, section: Section) -> None:
        """A moment, shear or axial force at a node, from its section's equation."""
        out, notation, member = self.out, self.notation, quantity.member
        x = section.lower
        for each in section.members[: section.members.index(member)] if member else ():
            x += each.length
        if member and quantity.node != (member.start if section.sense > 0 else member.end):
            x += member.length
        out.lead_in(*self.sections.heading(section))
        if quantity.kind == "force":
            chains, polynomial = [self.axial(section)], section.axial(self.forces)
        else:
            chains = [self.sections.moment(self.M, section, self.forces)]
            polynomial = section.moment(self.forces)
        if quantity.kind == "shear":
            chains, polynomial = [*chains, self.shear(section)], section.shear(self.forces)
        out.show(*chains)
        value = self.forces.value(quantity)
        filled = put_in(notation.polynomial(polynomial), notation.x.name, notation.given(x))
        name = Named(quantity_symbol(notation, quantity), value)
        lead = row(caption("At "), notation.x, "=", notation.given(x), ":")
        out.show(out.chain(name, filled, notation.quoted(quantity, value), lead=lead))

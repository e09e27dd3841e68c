"""Shear and moment along the members: their equations, diagrams, peaks and zeros."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace

from virtualwork.derivation.key_points import Crossing, crossings
from virtualwork.derivation.sections import Section
from virtualwork.drawing.diagrams import KeyPoint
from virtualwork.effects import AXIAL, BENDING, SHEAR
from virtualwork.effects.strains import Strain
from virtualwork.errors import listed
from virtualwork.exact import Exact, Function, Polynomial
from virtualwork.mechanics.forces import Forces
from virtualwork.model.units import LENGTH, MOMENT
from virtualwork.notation.chains import Chain
from virtualwork.notation.context import REAL
from virtualwork.notation.nodes import Named, Node, Symbol, Words
from virtualwork.notation.substituting import put_in
from virtualwork.notation.symbols import symbol_node
from virtualwork.notation.tree import EMPTY, NIL, grouped, row, separated
from virtualwork.notation.values import Style
from virtualwork.questions.contraflexure import OfContraflexure
from virtualwork.questions.groups import DIAGRAM_NAMES
from virtualwork.sheet.blocks import Table
from virtualwork.sheet.coordinates import variable, variables
from virtualwork.sheet.figures import diagram_panel
from virtualwork.sheet.layout import Layout, layout
from virtualwork.sheet.statics.sections import SectionWriter
from virtualwork.sheet.writer import Writer, caption, series


class DiagramWriter:
    def __init__(
        self,
        out: Writer,
        sections: SectionWriter,
        forces: Forces,
        wanted: Collection[Strain],
        has_key_points: bool = True,
    ) -> None:
        self.has_key_points = has_key_points
        self.out, self.notation, self.sections, self.forces = out, out.notation, sections, forces
        self.peaks: list[KeyPoint] = []
        self.zeros: list[KeyPoint] = []
        self.M, self.S, self.N = (out.notation.letter(letter) for letter in "MSN")
        self.has_axial = any(forces.axial(beam) for beam in out.structure.beams)
        self.strains = [strain for strain in (BENDING, SHEAR, AXIAL) if strain in wanted]
        if not self.has_axial and len(self.strains) > 1:
            self.strains = [strain for strain in self.strains if strain is not AXIAL]

    def write(self, sections: Sequence[Section]) -> None:
        out = self.out
        out.heading(listed(name for each, name in DIAGRAM_NAMES.items() if each in self.strains))
        if self.strains == [AXIAL] and not self.has_axial:
            out.say("The axial force is zero in every beam, so there is nothing to draw.")
            return
        if not self.has_key_points:
            names = [symbol_node(name) for name in out.problem.letters]
            out.lead_in("These are left in terms of ", *series(names), ", found above.")
        if layout(out, sections) is Layout.FULL:
            for section in sections:
                self._write_section(section)
        else:
            self._tabulate([section.forwards() for section in sections])
        self._draw()

    def _write_section(self, section: Section) -> None:
        if BENDING in self.strains:
            self.sections.write_forces(section, self.forces, self.strains)
            self.write_key_points(section)
            return
        derive = {SHEAR: self.sections.resolved_shear, AXIAL: self.sections.axial}
        self.out.lead_in(*self.sections.heading(section))
        self.out.show_forces(*(derive[each](section, self.forces, REAL) for each in self.strains))

    def _tabulate(self, sections: Sequence[Section]) -> None:
        out, notation = self.out, self.notation
        if BENDING in self.strains:
            out.lead_in(*self.sections.carried())
        else:
            x = variables(notation, sections)
            out.lead_in("In each section ", x, " runs from its first letter.")
        rows = [self._row(section) for section in sections]
        head: list[Node] = [
            Words("Section"),
            Words("Range") if out.structure.curves else Symbol("L"),
            *(notation.letter(strain.letter) for strain in self.strains),
            row(Words("Peak at "), variables(notation, sections)),
            row(self.M, "=", NIL, Words(" at "), variables(notation, sections)),
        ]
        used = [j for j in range(len(head)) if any(cells[j] != EMPTY for cells in rows)]
        body = tuple(tuple(cells[j] for j in used) for cells in rows)
        out.blocks.append(Table(tuple(head[j] for j in used), body, "l" + "r" * (len(used) - 1)))

    def _row(self, section: Section) -> list[Node]:
        notation, moment = self.notation, section.moment(self.forces)
        peaks, zeros = [], []
        for crossing in self._crossings(section, moment.derivative()):
            style, value = crossing.written(notation.style, moment(crossing.at))
            peaks.append(row(style.value(value), Words(" at "), style.value(crossing.at)))
            self.peaks.append(self._key_point(section, crossing, style.value(value)))
        for crossing in self._crossings(section, moment):
            style, x = crossing.written(notation.style, crossing.at)
            zeros.append(style.value(x))
            self.zeros.append(self._zero(section, crossing))
        forces = [notation.function(section.force(s, self.forces)) for s in self.strains]
        places = [separated(peaks, "quad"), separated(zeros, "quad")]
        return [
            Words(section.name),
            notation.parameter(section.members[0], section.length),
            *forces,
            *places,
        ]

    def _draw(self) -> None:
        """A frame's are side by side, to the scale of its other figures."""
        notation, forces = self.notation, self.forces
        is_level = self.out.structure.without_bars.is_straight_beam
        small = not is_level and len(self.strains) > 1
        names = {AXIAL: caption("Axial force ", self.N), SHEAR: caption("Shear force ", self.S)}
        panels = [
            diagram_panel(notation, forces, strain, name, small=small)
            for strain, name in names.items()
            if strain in self.strains
        ]
        if BENDING in self.strains:
            side = self.out.problem.house_style.moment_side
            name = caption("Bending moment ", self.M, f", {side}")
            # The text gives the zeros, which would crowd a frame.
            zeros = self.zeros if is_level else []
            panels.append(
                diagram_panel(
                    notation, forces, BENDING, name, peaks=self.peaks, zeros=zeros, small=small
                )
            )
        self.out.draw(*panels)

    def write_key_points(self, section: Section) -> None:
        out, notation = self.out, self.notation
        moment = section.moment(self.forces)
        peaks = self._crossings(section, moment.derivative())
        if peaks and SHEAR not in self.strains:
            slope = Named(self._slope_name(section), moment.derivative())
            out.show_forces(out.chain(slope, notation.function(moment.derivative())))
        for crossing in peaks:
            x = section.lower + crossing.at
            style, value = crossing.written(out.style, moment(x))
            size = notation.with_unit(style.value(value), value, MOMENT)
            filled = put_in(notation.function(moment), notation.x.name, style.value(x))
            out.show_forces(
                self._place(section, x, style, self._slope_name(section)),
                out.chain(Named(self.M, value), filled, size, tail=Words("(peak)")),
            )
            self.peaks.append(self._key_point(section, crossing, style.value(value)))
        places = []
        is_worked_later = any(isinstance(each, OfContraflexure) for each in out.problem.find)
        for crossing in self._crossings(section, moment):
            style, x = crossing.written(out.style, section.lower + crossing.at)
            places.append(
                replace(self._place(section, x, style, self.M), tail=Words("(contraflexure)"))
            )
            self.zeros.append(self._zero(section, crossing))
        if not is_worked_later:
            out.show(*places)

    def _crossings(self, section: Section, f: Function) -> list[Crossing]:
        if not self.has_key_points or BENDING not in self.strains:
            return []
        from_first = f.compose(Polynomial.of(section.lower, Exact(1)))
        return crossings(from_first, section.length, self.out.problem.ordering)

    def _slope_name(self, section: Section) -> Node:
        if SHEAR not in self.strains or self.forces.spread_couple(section.members[0]):
            return row(Symbol("d"), self.M, "/", Symbol("d"), variable(self.notation, section))
        return self.S

    def _place(self, section: Section, x: Exact, style: Style, zero: Node) -> Chain:
        letter = variable(self.notation, section)
        sides = [self.notation.with_unit(style.value(x), x, LENGTH)]
        if letter is self.notation.theta:
            sides = [style.value(x), style.angle(x)]
        return self.out.chain(Named(letter, x), *sides, lead=row(zero, "=", NIL, caption(" at")))

    def _zero(self, section: Section, crossing: Crossing) -> KeyPoint:
        """On a straight beam, all are measured from its left end, whatever the section's origin."""
        key, beams = self._key_point(section, crossing, EMPTY), self.out.structure.without_bars
        if beams.is_straight_beam:
            style, x = crossing.written(
                self.out.style,
                beams.nodes[key.member.start].x + key.s - beams.nodes[beams.left_end].x,
            )
            return replace(key, label=grouped(style.value(x)))
        style, x = crossing.written(self.out.style, section.lower + crossing.at)
        is_angle = variable(self.notation, section) is self.notation.theta
        distance = style.angle(x) if is_angle else style.value(x)
        return replace(key, label=caption(distance, f" from {section.origin}"))

    def _key_point(self, section: Section, crossing: Crossing, label: Node) -> KeyPoint:
        real, at = self.notation.real, crossing.at
        for member in section.members:
            if real(at) <= real(member.path.end) or member is section.members[-1]:
                break
            at -= member.path.end
        return KeyPoint(member, at if section.sense > 0 else member.path.end - at, label)

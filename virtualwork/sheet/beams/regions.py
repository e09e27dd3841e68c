"""Double integration where EI changes: each region by itself, joined by continuity."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise

from virtualwork.derivation.beams.beam import KINDS, Condition, End, Kind
from virtualwork.derivation.sections import Section
from virtualwork.exact import Exact, Polynomial
from virtualwork.exact.curves import Curve
from virtualwork.mechanics.curves import Region
from virtualwork.model.structure import Member
from virtualwork.notation.context import REAL
from virtualwork.notation.curves import curve_node, sharpened
from virtualwork.notation.nodes import Node
from virtualwork.notation.tree import summed
from virtualwork.questions.displacements import Deflection, Rotation
from virtualwork.sheet.beams.shape import Shape, write_curves_in
from virtualwork.sheet.curves.integration import curvature_formula
from virtualwork.sheet.curves.regions import write_heading
from virtualwork.sheet.statics.sections import SectionWriter
from virtualwork.sheet.writer import Writer, caption, sentence


@dataclass(frozen=True)
class _Integrated:
    section: Section
    rate: Curve  # of the slope
    curves: dict[Kind, Curve]  # without their constants
    constants: dict[Kind, Polynomial]


class ByRegions(Shape):
    def prepare(self) -> None:
        self.regions = [self._integrate(members) for members in self.beam.stretches(self.forces)]
        self.region_of = {m: each for each in self.regions for m in each.section.members}

    def _integrate(self, members: list[Member]) -> _Integrated:
        section = self.beam.section(members)
        rate = self.beam.curvature(members[0], self.forces) * -self.scaled.size
        middle = (section.lower + section.upper) / 2
        slope = rate.antiderivative(middle)
        true = self.beam.curvature(members[0], self.beam.analysis.forces) * -self.scaled.size
        turned, x = true.antiderivative(middle), section.lower
        ends = {kind: self.true(End(kind, members[0], section.first)) for kind in KINDS}
        first = ends[Rotation] - turned(x)
        second = ends[Deflection] - turned.antiderivative(middle)(x) - first * x
        c1, c2 = (self.unknown(f"C_{len(self.unknowns) + 1}", each) for each in (first, second))
        curves: dict[Kind, Curve] = {Rotation: slope, Deflection: slope.antiderivative(middle)}
        return _Integrated(
            section, rate, curves, {Rotation: Polynomial.of(c1), Deflection: Polynomial.of(c2, c1)}
        )

    def conditions(self) -> list[Condition]:
        jumps = {before for before, _ in self.beam.jumps()}
        joins = []
        for left, right in pairwise(region.section for region in self.regions):
            for kind in KINDS:
                before = End(kind, left.members[-1], left.last)
                if before not in jumps:
                    joins.append(Condition(before, End(kind, right.members[0], right.first)))
        return sorted([*joins, *super().conditions()], key=lambda c: self.beam.index[c.end.node])

    def _curve(self, kind: Kind, region: _Integrated) -> Curve:
        return (region.curves[kind] + Curve(region.constants[kind])).with_each(self.solved)

    def value(self, end: End) -> Exact:
        return self._curve(end.kind, self.region_of[end.member])(self.beam.x[end.node])

    def _node(self, out: Writer, kind: Kind, region: _Integrated) -> Node:
        notation, section = out.notation, region.section
        parts = [region.curves[kind], Curve(region.constants[kind])]
        if self.known:
            parts = [self._curve(kind, region)]
        node = summed(curve_node(notation, part) for part in parts if part)
        return sharpened(notation, node, section.lower, section.upper)

    def _write_curves(self, out: Writer, region: _Integrated, lead: Node | None = None) -> None:
        for kind in KINDS:
            name = self.scaled.name(out.notation.letter(kind.letter), self._curve(kind, region))
            out.show(out.chain(name, self._node(out, kind, region), lead=lead))

    def introduce(self, out: Writer) -> None:
        notation, beam, sections = out.notation, self.beam, SectionWriter(out, self.bodies)
        out.heading("Integrating twice, region by region")
        origin = "is the coordinate" if beam.x[beam.left] else f"is measured from {beam.left}"
        why = "The rigidity changes, so one expression will not serve"
        if self.forces.loading.shaped:
            why = "The load has no bracket of its own, so each region is taken by itself"
        elif not all(beam.curl(member).is_polynomial for member in beam.members):
            why = "The curvature from the temperature has no bracket, so each region is taken alone"
        words = f"{why}. {{x}} {origin}. With "
        words += "{delta} downwards, a sagging moment makes the slope {theta} fall."
        letters = {name: notation.letter(name) for name in ("delta", "theta")}
        out.lead_in(*sentence(words, x=notation.x, **letters))
        for region in self.regions:
            section = region.section
            out.lead_in(sections.title(section), ":  ", sections.extent(section))
            out.show(sections.moment(section, self.forces, REAL))
            curl = beam.curl(section.members[0])
            formula = curvature_formula(out, section, self.forces, curl)
            name = self.scaled.name(self.scaled.slope_of(letters["theta"]), region.rate)
            out.show(out.chain(name, formula, curve_node(notation, region.rate)))
            self._write_curves(out, region)

    def working(self, out: Writer, end: End) -> Node:
        x = self.beam.x[end.node]
        if not x:
            return out.notation.value(self.value(end))
        curve = self._node(out, end.kind, self.region_of[end.member])
        return self.scaled.filled(curve, out.notation.given(x))

    def conclude(self, out: Writer) -> None:
        out.heading("The equations of slope and deflection", 2)
        for region in self.regions:
            self._write_curves(out, region, caption(f"{region.section.name}:"))

    def write_region(self, out: Writer, region: Region) -> None:
        own = self.region_of[region.head.member]
        write_heading(out, region)
        write_curves_in(out, self, region, {kind: self._curve(kind, own) for kind in KINDS})

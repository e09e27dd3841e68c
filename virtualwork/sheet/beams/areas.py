"""The M/EI diagram, drawn in pieces and tabulated, for moment-area and the conjugate beam."""

from __future__ import annotations

from abc import ABC
from collections.abc import Sequence

from virtualwork.derivation.beams.areas import Area, areas
from virtualwork.derivation.beams.beam import KINDS, End, Kind
from virtualwork.derivation.sections import Section
from virtualwork.drawing.areas import areas_figure
from virtualwork.errors import listed
from virtualwork.exact import ONE, ZERO, Exact, Polynomial, total
from virtualwork.exact.curves import Curve
from virtualwork.mechanics.curves import Region
from virtualwork.model.structure import Member
from virtualwork.model.units import MOMENT
from virtualwork.notation.curves import curve_node
from virtualwork.notation.nodes import Integral, Named, Node, Symbol, Words
from virtualwork.notation.substituting import put_in
from virtualwork.notation.symbols import symbol_node
from virtualwork.notation.tree import (
    EMPTY,
    beside,
    bracketed,
    over,
    raised,
    row,
    signed,
    summed,
    times,
)
from virtualwork.questions.displacements import Deflection, Rotation
from virtualwork.sheet.beams.answers import write_value
from virtualwork.sheet.beams.shape import Shape, write_curves_in
from virtualwork.sheet.blocks import Table
from virtualwork.sheet.curves.regions import write_heading
from virtualwork.sheet.methods.by_shapes import curve_height, fraction
from virtualwork.sheet.statics.sections import SectionWriter
from virtualwork.sheet.tables import Arithmetic
from virtualwork.sheet.writer import Writer, caption, sentence

_MOST_MOMENTS = 14  # that are each taken off a free body
_MOST_PARTS_DRAWN = 5


class ByAreas(Shape, ABC):
    onward_words: str  # how a region's expressions follow from its start

    def prepare(self) -> None:
        real = self.page.notation.real
        self.areas = areas(self.beam, self.forces, self.redundants, self.scaled.size, real)
        self.starts: set[End] = set()

    def between(self, first: str, last: str) -> list[Area]:
        low, high = sorted((self.beam.index[first], self.beam.index[last]))
        return [each for each in self.areas if low <= self.beam.index[each.member.start] < high]

    def arm(self, area: Area, node: str) -> Exact:
        """From its centroid to a node, which is never inside it."""
        offset = self.beam.x[node] - self.beam.x[area.member.start] - area.centroid
        return offset if self.beam.index[node] >= self.beam.index[area.member.end] else -offset

    def area_terms(self, out: Writer, chosen: Sequence[Area], about: str | None) -> list[Node]:
        """Each area, times its arm if moments are taken about a node."""
        value, terms = out.notation.value, []
        for area in chosen:
            if size := self.solved(area.size):
                sign, size = out.notation.split(size)
                factors = [value(size), value(self.arm(area, about))] if about else [value(size)]
                terms.append(signed(sign, times(*factors)))
        return terms

    def sum_of(self, chosen: Sequence[Area], about: str | None) -> Exact:
        return total(each.size * (self.arm(each, about) if about else ONE) for each in chosen)

    def curvature_name(self, out: Writer) -> Node:
        return row(out.notation.letter("M"), "/", Symbol("EI"))

    def write_diagram(self, out: Writer) -> None:
        out.heading("The M/EI diagram")
        self._write_moments(out)
        how = (
            "by parts, with the loads and each unknown reaction apart, and "
            if self.redundants
            else ""
        )
        words = (
            f"The {{diagram}} diagram is drawn {how}in standard shapes. Sagging is above the line."
        )
        if self.scaled.size != ONE:
            words += " Heights and areas are still to be divided by {EI}."
        out.lead_in(*sentence(words, diagram=self.curvature_name(out), EI=self.scaled.node))
        for letter in ("", *self.redundants)[:_MOST_PARTS_DRAWN]:
            if own := [area for area in self.areas if area.letter == letter]:
                title = (
                    caption("From ", symbol_node(letter)) if letter else self.curvature_name(out)
                )
                out.draw(areas_figure(out.notation, own, title))
        for area in self.areas:
            self._write_height(out, area)
        if self.areas:
            self._tabulate(out)

    def _write_moments(self, out: Writer) -> None:
        if len(self.beam.members) > _MOST_MOMENTS or out.brief:
            return
        notation, sections, chains = out.notation, SectionWriter(out, self.bodies), []
        before = ZERO
        for member in self.beam.members:
            for node in member.ends:
                moment = self.forces.moment(member)(member.parameter_at(node))
                if moment and (node == member.end or moment != before):
                    name = Named(notation.letter("M", self._side(member, node)), moment)
                    working = self._off_the_free_body(sections, member, node)
                    chains.append(out.chain(name, working, notation.measured(moment, MOMENT)))
                before = moment
        out.show(*chains)

    def _side(self, member: Member, node: str) -> str:
        """The member too, where the moment jumps."""
        beams = self.beam.structure.beams_at(node)
        moments = {self.forces.moment(beam)(beam.parameter_at(node)) for beam in beams}
        is_lettered = f"M_{node}" in self.redundants
        return member.named_from(node) if len(moments) > 1 or is_lettered else node

    def _off_the_free_body(self, sections: SectionWriter, member: Member, node: str) -> Node:
        notation = sections.notation
        alone = Section((member,), member.start, member.end, member.start, ZERO)
        section = self.bodies.with_origin(alone, self.forces, [])
        x = section.distance_to(node, member)
        terms = [each for each in self.bodies.moment(section, self.forces) if each.arm(x)]
        return put_in(sections.terms(terms), notation.x.name, notation.given(x))

    def _write_height(self, out: Writer, area: Area) -> None:
        notation, member, number = out.notation, area.member, str(area.number)
        if area.is_thermal:
            self._write_curl(out, area)
        if not area.piece:
            self._write_integrated(out, area)
        elif not area.is_thermal:
            section = self.beam.section([member])
            out.show(*curve_height(out, area.piece, section, notation.letter("h", number)))

    def _write_curl(self, out: Writer, area: Area) -> None:
        """Once for each member, with the first of its pieces."""
        notation, member = out.notation, area.member
        first, *others = (each for each in self.areas if each.is_thermal and each.member is member)
        if area is not first:
            return
        numbers = listed(str(each.number) for each in (first, *others))
        subject = f"Pieces {numbers} are" if others else f"Piece {numbers} is"
        curl = self.beam.analysis.curves.curl(member)
        origin = "" if curl.is_constant else f", with {{x}} from {member.start}"
        value = row(notation.letter("kappa"), "=", curve_node(notation, curl))
        words = f"{subject} the curvature from the temperature, {{value}}{origin}."
        out.say(*sentence(words, value=value, x=notation.x))

    def _write_integrated(self, out: Writer, area: Area) -> None:
        notation, member, number = out.notation, area.member, str(area.number)
        size = area.size / area.multiple
        is_tapered = member.bending and member.bending.power and not area.is_thermal
        why = "tapers" if is_tapered else "has no standard shape"
        words = (
            f"{member.name} {why}, so piece {number} is integrated, with {{x}} from {member.start}"
        )
        each = ", for one unit of {X}:" if area.letter else ":"
        out.lead_in(*sentence(words + each, x=notation.x, X=symbol_node(area.letter or "X")))
        limits = notation.given(ZERO), notation.given(member.length)
        outline = bracketed(curve_node(notation, area.outline))
        whole_area = Named(notation.letter("A", number), size)
        out.show(
            out.chain(whole_area, Integral(outline, notation.x, *limits), notation.value(size))
        )
        moment = Integral(beside(notation.x, outline), notation.x, *limits)
        sides = (
            over(moment, whole_area),
            over(notation.value(size * area.centroid), notation.value(size)),
        )
        centroid = Named(notation.letter("c", number), area.centroid)
        out.show(out.chain(centroid, *sides, notation.value(area.centroid)))

    def _tabulate(self, out: Writer) -> None:
        notation, sums, rows = out.notation, Arithmetic(out), []
        for area in self.areas:
            member, size = area.member, notation.value(area.size)
            centroid, name, working = notation.value(area.centroid), "by integration", EMPTY
            if piece := area.piece:
                name = piece.shape.name
                height = piece.height * area.multiple
                factors = [notation.given(member.length), notation.value(height)]
                if piece.shape.area != 1:
                    factors.insert(0, fraction(piece.shape.area))
                if area.factor != 1:
                    factors.append(notation.value(area.factor))
                (shown,) = sums.sharpened([times(*factors)], lambda side: side, size)
                working = row(shown, "=")
            where = row(centroid, Words(f" from {member.start}"))
            rows.append(
                (Words(str(area.number)), Words(member.name), Words(name), working, size, where)
            )
        head = tuple(map(Words, ("Piece", "Length", "Shape", "", "Area", "Centroid")))
        out.blocks.append(Table(head, tuple(rows), "lllrrr", (), tuple(sums.chains)))

    def conclude(self, out: Writer) -> None:
        changed = [area for area in self.areas if area.letter]
        if changed:
            out.lead_in("With the reactions known, their pieces have these areas:")
            sizes = [(area.number, self.solved(area.size)) for area in changed]
            out.show(
                *(
                    out.chain(Named(out.notation.letter("A", str(n)), a), out.notation.value(a))
                    for n, a in sizes
                )
            )

    def write_region(self, out: Writer, region: Region) -> None:
        """From the slope and the deflection at its start, with the diagram between there and x."""
        notation, member = out.notation, region.head.member
        if not self.starts:
            out.lead_in(
                *sentence(self.onward_words, x=notation.x, diagram=self.curvature_name(out))
            )
        write_heading(out, region)
        ends = [End(kind, member, region.first) for kind in KINDS]
        self.starts.update(ends)
        slope, drop = (write_value(out, self, end) for end in ends)
        diagram = (self.beam.curvature(member, self.forces) * self.scaled.size).with_each(
            self.solved
        )
        lever = Polynomial.of(-region.lower, ONE)
        middle = (region.lower + region.upper) / 2
        area = diagram.antiderivative(middle)
        area -= Curve(Polynomial.of(area(region.lower)))
        moment = area.antiderivative(middle)
        moment -= Curve(Polynomial.of(moment(region.lower)))
        curves: dict[Kind, Curve] = {
            Rotation: Curve(Polynomial.of(slope)) - area,
            Deflection: Curve(Polynomial.of(drop) + lever * slope) - moment,
        }
        turned = [notation.value(slope)] if slope else []
        tangent = [notation.value(drop)] if drop else []
        if slope:
            tangent.append(notation.style.term(slope, [bracketed(notation.function(lever))]))
        working: dict[Kind, Node] = {
            Rotation: summed([*turned, *self._swept(out, -area, region.lower)]),
            Deflection: summed([*tangent, *self._swept(out, -moment, region.lower)]),
        }
        write_curves_in(out, self, region, curves, working)

    def _swept(self, out: Writer, curve: Curve, start: Exact) -> list[Node]:
        """In powers of the distance from the start, each of which is a standard shape."""
        notation = out.notation
        if not curve.is_polynomial:
            return [curve_node(notation, curve)]
        lever = notation.function(Polynomial.of(-start, ONE))
        terms = sorted(
            curve.polynomial.compose(Polynomial.of(start, ONE)).terms(), key=lambda pair: pair[0]
        )
        return [notation.style.term(c, [bracketed(raised(lever, n))]) for n, c in terms]

"""A largest value: where the slope changes sign, the value there, and its rivals."""

from __future__ import annotations

from virtualwork.exact import Exact
from virtualwork.exact.curves import Curve
from virtualwork.exact.roots import Root
from virtualwork.mechanics.curves import Region
from virtualwork.mechanics.extremes import Candidate
from virtualwork.model.units import LENGTH
from virtualwork.notation.nodes import Named, Node, Symbol, Words
from virtualwork.notation.tree import EMPTY, NIL, row, separated
from virtualwork.questions import variables
from virtualwork.questions.along import Largest
from virtualwork.sheet.blocks import Table
from virtualwork.sheet.coordinates import variables_of
from virtualwork.sheet.curves.regions import root_along
from virtualwork.sheet.curves.scaled import Scaled
from virtualwork.sheet.roots import closed_and_decimal
from virtualwork.sheet.solving import Solving
from virtualwork.sheet.tables import unit_scale
from virtualwork.sheet.writer import caption, sentence

_MOST_WORKED = 4  # turning points; of more, only the one that governs


class ExtremeWriter:
    def __init__(self, solving: Solving, question: Largest) -> None:
        self.out, self.notation = solving.out, solving.out.notation
        self.analysis, self.written = solving.analysis, solving.written
        self.question, self.variable = question, question.variable
        self.scaled = Scaled(self.notation, question.is_displacement)
        self.letter = self.variable.symbol(self.notation)
        self.candidates = self.analysis.candidates(question)
        self.best = self.analysis.extreme(question)
        self.turning = [c for c in self.candidates if c.x not in (c.region.lower, c.region.upper)]
        self.regions = list(dict.fromkeys(candidate.region for candidate in self.candidates))

        self.x = variables_of(self.notation, [region.head.member for region in self.regions])

    def write(self) -> None:
        """A question about the other sign shares all but its conclusion."""
        key = self.variable, self.question.runs
        if key not in self.written:
            self.written.add(key)
            self._write_slopes()
            for candidate in self.turning:
                if len(self.turning) <= _MOST_WORKED or candidate is self.best:
                    self._write_value(candidate)
            self._write_candidates()
        else:
            self.out.lead_in("The candidates are those above.")
        self._write_value(self.best)
        self._conclude()

    def _slope(self, region: Region) -> Curve:
        return region.curve.derivative() * self.scaled.size

    def _slope_name(self, regions: list[Region]) -> Node:
        """S or θ, where that is what the derivative is."""
        usual = {
            variables.BENDING_MOMENT: variables.SHEAR_FORCE,
            variables.DEFLECTION: variables.ROTATION,
        }
        if (slope := usual.get(self.variable)) and all(map(self._is_plain, regions)):
            return self.scaled.times(slope.symbol(self.notation))
        d = Symbol("d")
        by = {self.notation.variable(region.head.member) for region in regions}
        along = by.pop() if len(by) == 1 else self.notation.s
        return self.scaled.times(row(d, self.letter, "/", d, along))

    def _is_plain(self, region: Region) -> bool:
        member = region.head.member
        if member.is_curved or self.analysis.forces.spread_couple(member):
            return False
        if self.variable is variables.BENDING_MOMENT:
            return region.head.sense > 0
        return region.head.sense > 0 and not member.span.y and not member.shear

    def _write_slopes(self) -> None:
        out, noun = self.out, self.variable.noun
        curved = [region for region in self.regions if not _is_linear(region.curve)]
        if not curved:
            if any(not region.curve.is_constant for region in self.regions):
                out.lead_in(f"The {noun} is linear in each region, so only their ends count.")
            return
        name = self._slope_name(curved)
        words = f"The {noun} has a peak wherever {{slope}} passes through zero."
        out.lead_in(*sentence(words, slope=name))
        rows = []
        for region in curved:
            places = [self._x(c) for c in self.turning if c.region is region]
            ends = [self._slope_at(region, x) for x in (region.lower, region.upper)]
            rows.append(
                (Words(region.name), *ends, separated(places) if places else Words("nowhere"))
            )
        head: tuple[Node, ...] = (
            Words("Region"),
            *(caption(name, f" at its {end}") for end in ("start", "end")),
            caption("Changes sign at ", self.x),
        )
        out.blocks.append(Table(head, tuple(rows), "lrrr"))

    def _slope_at(self, region: Region, x: Exact) -> Node:
        try:
            return self.notation.value(self._slope(region)(x))
        except ZeroDivisionError:
            return Words("infinite")

    def _write_value(self, candidate: Candidate) -> None:
        region, scaled, notation = candidate.region, self.scaled, self.notation
        if candidate in self.written or region.curve.is_constant or region.head.member.is_bar:
            return
        self.written.add(candidate)
        member = region.head.member
        x = notation.parameter(member, candidate.x)
        lead: Node = caption(f"At {candidate.node}, ", row(notation.variable(member), "=", x), ":")
        if candidate in self.turning:
            self._write_root(candidate)
            x, lead = self._x(candidate), caption("There,")
        sides = [scaled.value_at(region.curve * scaled.size, region, x), *self._value(candidate)]
        self.out.show(self.out.chain(Named(self.letter, candidate.value), *sides, lead=lead))

    def _x(self, candidate: Candidate) -> Node:
        member = candidate.region.head.member
        if self.notation.variable(member) is self.notation.theta:
            return self.notation.parameter(member, candidate.x)
        return self.notation.value(candidate.x)

    def _value(self, candidate: Candidate) -> list[Node | None]:
        if candidate.value.symbols and self.notation.style.symbolic:
            is_exact = candidate.is_exact and self.analysis.is_exact
            return [*closed_and_decimal(self.notation, candidate.value, is_exact)]
        return self.scaled.divided_out(self.question, candidate.value)

    def _write_root(self, candidate: Candidate) -> None:
        region, root = (
            candidate.region,
            Root(candidate.x, candidate.is_exact and self.analysis.is_exact),
        )
        writer, slope = root_along(self.out, region, root), self._slope(region)
        where = f"in {region.name}"
        lead = caption(f"In {region.name}, ", row(self._slope_name([region]), "=", NIL), " where")
        if slope.is_polynomial:
            writer.show_zero(slope.polynomial, lead)
            writer.solve(slope.polynomial, where, (region.lower, region.upper))
        else:
            writer.show_curve_zero(slope, lead)
            writer.state(where)

    def _write_candidates(self) -> None:
        notation, listed = self.notation, self._distinct()
        if len(listed) < 2:
            return
        values = [candidate.value for candidate, _ in listed]
        scale = unit_scale(notation, self.question.quoted_unit(notation.units), values)
        places = unit_scale(notation, LENGTH, [candidate.x for candidate, _ in listed])
        has_one_x = len(self.question.runs) == 1
        rows = []
        for candidate, words in listed:
            x = self._x(candidate)
            if candidate.region.curve.is_constant and words == candidate.region.name:
                x = EMPTY
            cells = [Words(words), x, notation.value(candidate.value / scale.factor)]
            if not has_one_x and candidate not in self.turning:
                cells[1] = EMPTY
            rows.append(cells)
        along = places.heading(notation.x) if self.x == notation.x else self.x
        head = [Words("Place"), along, scale.heading(self.letter)]
        used = [j for j in range(3) if any(cells[j] != EMPTY for cells in rows)]
        body = tuple(tuple(cells[j] for j in used) for cells in rows)
        self.out.lead_in(
            "The candidates:" if not self.turning else "Compared with the ends of every region:"
        )
        self.out.blocks.append(
            Table(tuple(head[j] for j in used), body, "l" + "r" * (len(used) - 1))
        )

    def _distinct(self) -> list[tuple[Candidate, str]]:
        """Each with its place. A node is listed once, unless the value jumps there."""
        at_node: dict[str, set[Exact]] = {}
        for candidate in self.candidates:
            at_node.setdefault(candidate.node, set()).add(candidate.value)
        found: dict[tuple[str, Exact], Candidate] = {}
        for candidate in self.candidates:
            region, words = candidate.region, candidate.node
            if region.curve.is_constant and not self.question.is_displacement:
                words = region.name
            elif candidate in self.turning:
                words = f"peak in {region.name}"
            elif len(at_node[candidate.node]) > 1:
                words = f"{candidate.node} in {region.name}"
            found.setdefault((words, candidate.value), candidate)
        return [(candidate, words) for (words, _), candidate in found.items()]

    def _conclude(self) -> None:
        """The box says it, if there is one."""
        if not self.out.boxes(self.question):
            value = self.analysis.value(self.question)
            name = Named(self.question.symbol(self.notation), value)
            quoted = self.notation.quoted(self.question, value)
            self.out.show(self.out.chain(name, quoted, lead=row("∴")))


def _is_linear(curve: Curve) -> bool:
    return curve.derivative().is_constant

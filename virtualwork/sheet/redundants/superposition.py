"""The real forces, as those of the released structure plus each redundant's share."""

from __future__ import annotations

from virtualwork.derivation.equations import Equations
from virtualwork.derivation.unknowns import Unknown
from virtualwork.exact import Exact
from virtualwork.mechanics.force_method import Compatibility
from virtualwork.mechanics.forces import Forces
from virtualwork.model.units import FORCE
from virtualwork.notation.chains import Chain
from virtualwork.notation.nodes import Named, Node, Words
from virtualwork.notation.tree import beside, grouped, row, signed, summed, times
from virtualwork.notation.values import is_long
from virtualwork.questions.forces import in_beams
from virtualwork.sheet.blocks import Table
from virtualwork.sheet.redundants.releases import redundant_symbol
from virtualwork.sheet.statics.equations import StaticsWriter
from virtualwork.sheet.tables import Arithmetic, unit_scale
from virtualwork.sheet.writer import Writer

_MOST_COLUMNS = 5
_MOST_MOMENTS = 14  # beyond which those under loads are left to the diagram


class SuperpositionWriter:
    """`equations` are those of the structure with its redundants put back."""

    def __init__(
        self, out: Writer, compatibility: Compatibility, equations: Equations, forces: Forces
    ) -> None:
        self.out, self.notation, self.compatibility, self.forces = (
            out,
            out.notation,
            compatibility,
            forces,
        )
        self.equations, self.statics = equations, StaticsWriter(out, equations, forces)
        self.values = [forces.value(quantity) for quantity in compatibility.redundants]

    def write(self, in_letters: bool) -> None:
        """`in_letters` if the forces were found in terms of the redundants, with no unit cases."""
        out, structure = self.out, self.out.structure
        out.heading("The forces" if in_letters else "Superposition")
        words = (
            f"Each force is its value in the released {structure.noun}, plus its value in each "
            "unit case times that redundant."
        )
        if in_letters:
            words = "The redundants are put into the expressions above."
        if self._in_beams():
            words += " A bending moment's subscript names its member, from the end where it acts."
        out.lead_in(words)
        reactions = [Unknown(r.axis, r.node, r) for r in structure.restraints]
        bars = [Unknown("force", bar.start, member=bar) for bar in structure.bars]
        is_tabled = len(bars) > 3 and len(self.values) <= _MOST_COLUMNS
        out.show(*map(self._line, [*reactions, *([] if is_tabled else bars), *self._in_beams()]))
        if is_tabled:
            self._tabulate(bars)
        self.statics.write_components({u: u.value(self.forces) for u in reactions})
        self._write_check()

    def _in_beams(self) -> list[Unknown]:
        """The moments that fix the diagram, what was asked for, and the forces at each cut."""
        structure = self.out.structure
        asked = [Unknown(q.kind, q.node, member=q.member) for q in in_beams(self.out.problem.find)]
        key = [end for node in structure.nodes for end in self._moments_at(node, asked)]
        unknowns = [u for equation in self.equations.candidates for u in equation.coefficients]
        cut = [unknown for unknown in unknowns if unknown.member in structure.beams]
        return list(dict.fromkeys([*key, *asked, *cut]))

    def _moments_at(self, node: str, asked: list[Unknown]) -> list[Unknown]:
        structure = self.out.structure
        beams = structure.rigid_at(node)
        ends = [Unknown("moment", node, member=beam) for beam in beams]
        sizes = [end.value(self.forces) for end in ends]
        if len(ends) == 2 and sizes[0] in (sizes[1], -sizes[1]):
            is_key = node in structure.supports or not beams[0].is_in_line_with(beams[1])
            if not is_key and len(structure.nodes) > _MOST_MOMENTS:
                return []
            ends = [end for end in ends if end in asked] or ends[:1]
        if len(ends) == 1 and node in structure.supports and ends[0] not in asked:
            return []  # it is the support's own couple
        return [end for end in ends if end.value(self.forces)]

    def _sum(self, first: Node, *cells: Node) -> Node:
        """Of the released value, then the unit values, then the redundants."""
        half = len(cells) // 2
        return summed(
            [first, *(times(u, x) for u, x in zip(cells[:half], cells[half:], strict=True))]
        )

    def _line(self, unknown: Unknown) -> Chain:
        value, start = self.notation.value, unknown.value(self.compatibility.released)
        shares = [(k, unknown.value(unit)) for k, unit in enumerate(self.compatibility.units)]
        shares = [(k, share) for k, share in shares if share and k not in self.notation.uncounted]
        terms: list[Node] = [value(start)] if start else []
        for k, share in shares:
            sign, size = self.notation.split(share)
            if is_long(self.values[k]) or (not start and len(shares) == 1 and size == 1):
                name = Named(redundant_symbol(self.notation, k), self.values[k])
                terms.append(signed(sign, beside(value(size), name)))
            elif self.values[k]:
                terms.append(signed(sign, grouped(times(value(size), value(self.values[k])))))
        return self.statics.result(unknown, unknown.value(self.forces), summed(terms))

    def _tabulate(self, bars: list[Unknown]) -> None:
        notation, compatibility, sums, rows = (
            self.notation,
            self.compatibility,
            Arithmetic(self.out),
            [],
        )
        found: list[Exact] = [bar.value(self.forces) for bar in bars]
        redundants = [notation.value(x) for x in self.values]
        for bar, force in zip(bars, found, strict=True):
            inputs = [
                notation.value(bar.value(case))
                for case in (compatibility.released, *compatibility.units)
            ]
            cells = sums.sharpened([*inputs, *redundants], self._sum, notation.value(force))
            assert bar.member
            rows.append((Words(bar.member.name), *cells[: len(inputs)], notation.value(force)))
        units = [notation.letter("u", str(k + 1)) for k in range(len(self.values))]
        start, scale = notation.letter(notation.bar_force, "0"), unit_scale(notation, FORCE, found)
        formula: Node = notation.letter(notation.bar_force)
        if len(units) < 3:
            added: list[Node | str] = []
            for k, unit in enumerate(units):
                added += ["+", row(unit, redundant_symbol(notation, k))]
            formula = row(formula, "=", start, *added)
        head = (Words("Bar"), scale.heading(start), *units, scale.heading(formula))
        self.out.blocks.append(
            Table(head, tuple(rows), "l" + "r" * (len(head) - 1), (), tuple(sums.chains))
        )

    def _write_check(self) -> None:
        equations, whole = self.equations, self.equations.anatomy.whole
        acting = list(equations.actions.supporting(whole))
        sums = [equations.equation(whole, axis, None, acting) for axis in ("up", "right")]
        if pivot := next(iter(self.out.structure.supports), None):
            sums.append(equations.equation(whole, "clockwise", pivot, acting))
        checks = [check for check in map(self.statics.check, sums) if check]
        if checks:
            self.out.lead_in(f"As a check, the whole {self.out.structure.noun} is in equilibrium:")
        self.out.show_forces(*checks)

"""The gaps and flexibilities of three or more redundants, as tables."""

from __future__ import annotations

from collections.abc import Callable, Mapping

from virtualwork.effects import BENDING
from virtualwork.exact import Exact, Function, total
from virtualwork.mechanics.force_method import Compatibility
from virtualwork.mechanics.forces import Forces
from virtualwork.mechanics.virtual_work import Work
from virtualwork.notation.context import Naming, Tags
from virtualwork.notation.nodes import Named, Node, Symbol, Words
from virtualwork.notation.tree import EMPTY, row, summed, times
from virtualwork.sheet.blocks import Table
from virtualwork.sheet.coordinates import limits, variables
from virtualwork.sheet.effects.bars import bar_parts
from virtualwork.sheet.effects.integrals import Integrals
from virtualwork.sheet.effects.sought import Part
from virtualwork.sheet.layout import Layout, layout
from virtualwork.sheet.redundants.releases import coefficient_symbol, numbered
from virtualwork.sheet.solving import Solving
from virtualwork.sheet.tables import Arithmetic, Scale, movement_scale
from virtualwork.sheet.writer import sentence

Key = tuple[int, int | None]  # of a flexibility; or, with no second release, of a gap
Coefficients = dict[Key, Exact]

_MOST_COLUMNS = 4  # of unit cases
_MOST_ROWS = 200
_GAP = "The gap {c} is the movement at release {i}, the way that its redundant acts:"
_FLEXIBILITY = (
    "One unit of redundant {j} moves release {i} by {c}, and by Maxwell's theorem the same holds "
    "the other way round:"
)


class CoefficientWriter:
    def __init__(self, solving: Solving, compatibility: Compatibility) -> None:
        self.out, self.notation = solving.out, solving.out.notation
        self.work, self.forces_in = solving.work, solving.sections
        self.compatibility = compatibility
        self.units = {
            str(numbered(self.notation, k)): compatibility.units[k] for k in compatibility.live
        }
        self.sections = self.forces_in.chosen(compatibility.released, list(self.units.values()))
        works = [*compatibility.gaps.values(), *compatibility.flexibilities.values()]
        self.only_bends = all(c.effect is BENDING for work in works for c in work.contributions)

    def write(self) -> Coefficients:
        """Returns each coefficient as printed, perhaps with EI as a symbol."""
        self._write_forces()
        gaps: dict[Key, Work] = {(i, None): work for i, work in self.compatibility.gaps.items()}
        self._introduce(
            "Gaps", _GAP, self.out.notation.displacement("delta", "i0"), gaps, ("0", "i")
        )
        found = self._write_sums(gaps)
        flexibilities: dict[Key, Work] = dict(self.compatibility.flexibilities.items())
        name = self.notation.letter("f", "ij")
        self._introduce("Flexibilities", _FLEXIBILITY, name, flexibilities, ("i", "j"))
        return found | self._write_sums(flexibilities)

    def _introduce(
        self, title: str, words: str, name: Symbol, works: Mapping[Key, Work], tags: Tags
    ) -> None:
        out, first = self.out, next(iter(works.values()))
        out.heading(title)
        out.lead_in(*sentence(words, c=name, i=Symbol("i"), j=Symbol("j")))
        out.show(out.chain(Named(name, first.value), summed(self.work.terms(first, tags))))

    def _write_forces(self) -> None:
        self.out.heading("The forces in each case")
        if self.work.bends:
            self._derive_moments()
        for strain in self.work.strains:
            self._write_sections(strain)
        if self.work.has_bars:
            bars = self.out.structure.bars
            self._write_cases(
                [Words("Bar"), Symbol("L")],
                [[Words(bar.name), self.notation.given(bar.length)] for bar in bars],
                lambda tags: self.notation.paired("P", "u", tags),
                lambda forces: [forces.axial(bar) for bar in bars],
            )

    def _derive_moments(self) -> None:
        out, released = self.out, self.compatibility.released
        if layout(out, self.sections) is Layout.TABULATED:
            out.lead_in(*self.forces_in.carried())
        elif out.options.detail == "full":
            for section in self.sections:
                if section.moment(released):
                    out.lead_in(*self.forces_in.heading(section))
                    out.show(self.forces_in.moment(section, released, Naming(False, "0")))

    def _write_sections(self, integrals: Integrals) -> None:
        ranges = [limits(self.notation, section) for section in self.sections]
        self._write_cases(
            [Words("Section"), Words("Origin"), variables(self.notation, self.sections)],
            [
                [Words(section.name), Words(section.origin), row(lower, Words(" to "), upper)]
                for section, (lower, upper) in zip(self.sections, ranges, strict=True)
            ],
            integrals.names,
            lambda forces: [section.force(integrals.strain, forces) for section in self.sections],
        )

    def _write_cases(
        self,
        head: list[Node],
        rows: list[list[Node]],
        names: Callable[[Tags], tuple[Symbol, Symbol]],
        column: Callable[[Forces], list[Function]],
    ) -> None:
        """The table gains the released structure's column, and then the unit cases."""
        printed, align = self.notation.function, "l" * len(head) + "r"
        head.append(names(("0", ""))[0])
        for cells, force in zip(rows, column(self.compatibility.released), strict=True):
            cells.append(printed(force))
        units = {names(("0", tag))[1]: column(unit) for tag, unit in self.units.items()}
        if len(units) > _MOST_COLUMNS:
            head.append(Words("Unit cases that are not zero"))
            align += "l"
            for i, cells in enumerate(rows):
                pairs = [row(name, "=", printed(f[i])) for name, f in units.items() if f[i]]
                cells.append(row(*[part for pair in pairs for part in ("quad", pair)][1:]))
        else:
            head += units
            align += "r" * len(units)
            for i, cells in enumerate(rows):
                cells += [printed(forces[i]) for forces in units.values()]
        self.out.blocks.append(Table(tuple(head), tuple(map(tuple, rows)), align))

    def _write_sums(self, works: Mapping[Key, Work]) -> Coefficients:
        out = self.out
        if sum(len(work.contributions) for work in works.values()) > _MOST_ROWS:
            out.say("Each is worked from the forces above. The sums are too many to print.")
            return {key: work.value for key, work in works.items()}
        parts = {key: self._parts(work) for key, work in works.items()}
        if not any(parts.values()):
            out.say("They are all zero.")
        else:
            self._write_table(parts)
            if not all(parts.values()):
                out.say("The others are zero.")
        return {key: total(part.value for part in found) for key, found in parts.items()}

    def _write_table(self, parts: Mapping[Key, list[Part]]) -> None:
        values = [part.value for found in parts.values() for part in found]
        scale, sums = movement_scale(self.notation, values), Arithmetic(self.out)
        rows = []
        for key, found in parts.items():
            rows += self._rows(sums, scale, coefficient_symbol(self.notation, *key), found)
        head = (EMPTY, Words("Part"), Words("Working"), scale.heading(Words("Value")), Words("Sum"))
        self.out.blocks.append(
            Table(head, tuple(map(tuple, rows)), "lllrr", (), tuple(sums.chains))
        )

    def _rows(
        self, sums: Arithmetic, scale: Scale, name: Symbol, parts: list[Part]
    ) -> list[list[Node]]:
        """One coefficient's, with its name beside the first and its sum beside the last."""
        factor = self.notation.given(1 / scale.factor)
        values = [part.value for part in parts]
        cells, _ = sums.column(values, scale)
        rows: list[list[Node]] = []
        for part, cell in zip(parts, cells, strict=True):
            (working,) = sums.sharpened([part.working], lambda side: times(side, factor), cell)
            rows.append([EMPTY, Words(part.where), working, cell, EMPTY])
        if rows:
            rows[0][0] = name
            rows[-1][-1] = row(name, "=", self.notation.value(total(values)))
        return rows

    def _parts(self, work: Work) -> list[Part]:
        found = []
        for section in self.sections:
            if value := section.share(work):
                if self.only_bends:
                    value = self.notation.over_rigidity(value, section.members[0])
                found.append(self.work.bending.in_a_cell(work, section, section.name, value))
            for stretch in self.work.stretches:
                if value := section.share(work, stretch.strain):
                    where = f"{section.name}, {stretch.strain.name}"
                    found.append(stretch.in_a_cell(work, section, where, value))
        return found + bar_parts(self.notation, work) + self.work.lines.parts(work)

"""Every layout of an integral such as ∫ Mm/EI dx: in full, as a table, in a cell, and shared."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass

from virtualwork.derivation.sections import Section
from virtualwork.effects.strains import Strain
from virtualwork.errors import listed
from virtualwork.exact import ZERO, Exact, total
from virtualwork.mechanics.forces import Forces
from virtualwork.mechanics.virtual_work import Work
from virtualwork.notation.context import Tags
from virtualwork.notation.nodes import Integral, Named, Node, Product, Symbol, Words
from virtualwork.notation.tree import (
    EMPTY,
    NIL,
    beside,
    grouped,
    over,
    raised,
    row,
    signed,
    summed,
    times,
)
from virtualwork.sheet.blocks import Inline, Table
from virtualwork.sheet.coordinates import along, behind_a_row, between_ends, limits, variables
from virtualwork.sheet.effects.sought import Part, Sought
from virtualwork.sheet.layout import MOST_SECTIONS, Layout, layout
from virtualwork.sheet.statics.sections import SectionWriter
from virtualwork.sheet.tables import Arithmetic, Scale, movement_scale, sum_row
from virtualwork.sheet.writer import Writer, series_of_phrases

Cells = tuple[Node, Node, Node]


@dataclass(frozen=True)
class Columns:
    """A unit load's force in each section, the working against the shared integrals, the result."""

    head: Cells
    rows: list[Cells]
    foot: Cells
    share: Exact

    @property
    def is_idle(self) -> bool:
        return all(cells[0] == NIL for cells in self.rows)


class Integrals(ABC):
    """One strain's integrals. A value that is returned has its rigidity left as a symbol."""

    def __init__(self, out: Writer, sections: SectionWriter, strain: Strain) -> None:
        self.out, self.notation = out, out.notation
        self.sections = sections
        self.strain = strain
        self.rigidity_name = Symbol(strain.rigidity_name)
        # For each section, the integrals of the real force times 1, and times x.
        self.shared: dict[str, dict[int, Exact]] = {}

    @abstractmethod
    def rigidity_node(self, section: Section) -> Node: ...

    @abstractmethod
    def write_section(self, sought: Sought, section: Section) -> Exact:
        """Line by line."""

    @abstractmethod
    def needs_shared(self, section: Section, real: Forces, units: Sequence[Forces]) -> bool: ...

    @abstractmethod
    def write_shared(self, section: Section, real: Forces, units: Sequence[Forces]) -> None:
        """The integrals that serve every unit load, which are kept in `shared`."""

    @abstractmethod
    def why_shared(self) -> list[Inline]: ...

    def names(self, tags: Tags = ("", "")) -> tuple[Symbol, Symbol]:
        letter = self.strain.letter
        return self.notation.paired(letter, letter.lower(), tags)

    def product_name(self, tags: Tags) -> Node:
        return beside(*self.names(tags))

    def formula(self, tags: Tags) -> Node:
        return Integral(over(self.product_name(tags), self.rigidity_name), self.notation.s)

    def label(self, work: Work, tags: Tags) -> Named:
        return Named(self.formula(tags), work.share(self.strain))

    def between_ends(self, section: Section, integrand: Node, value: Exact) -> Named:
        return Named(between_ends(self.notation, section, integrand), value)

    def adds_something(self, work: Work, section: Section) -> bool:
        forces = (section.force(self.strain, case) for case in (work.real, work.virtual))
        return bool(section.rigidity_in(self.strain)) and all(forces)

    def say_why_not(self, sought: Sought, idle: Sequence[Section]) -> None:
        """One line for all the sections that add nothing."""
        real, virtual = self.names(sought.tags)
        causes: dict[Symbol | None, list[str]] = {}
        for section in idle:
            zero = real if section.force(self.strain, sought.work.virtual) else virtual
            cause = zero if section.rigidity_in(self.strain) else None
            causes.setdefault(cause, []).append(section.name)
        clauses: list[list[Inline]] = []
        for cause, names in causes.items():
            if cause:
                clauses.append([row(cause, "=", NIL), f" in {listed(names)}"])
            else:
                clauses.append([f"{listed(names)} cannot bend"])
        if clauses:
            adds = "that section adds" if len(idle) == 1 else "those sections add"
            self.out.lead_in("Since ", *series_of_phrases(clauses), f", {adds} nothing.")

    def in_a_cell(self, work: Work, section: Section, where: str, value: Exact) -> Part:
        """With its functions and limits written in."""
        notation = self.notation
        real = notation.function(section.force(self.strain, work.real))
        virtual = notation.function(section.force(self.strain, work.virtual))
        product = raised(real, 2) if real == virtual else times(real, virtual)
        below = self.rigidity_node(section)
        if isinstance(below, Product):
            below = grouped(below)
        return Part(where, along(notation, section, self.strain, over(product, below)), value)

    def write_table(self, sought: Sought) -> Exact:
        """A row for each section."""
        out, notation, work = self.out, self.notation, sought.work
        if layout(out, sought.sections) is Layout.TABULATED:
            out.lead_in(*self.sections.carried())
        sections = [section for section in sought.sections if section.rigidity_in(self.strain)]
        live = [section for section in sections if self.adds_something(work, section)]
        if len(sections) - len(live) > MOST_SECTIONS // 2:
            out.lead_in("Sections where ", self.product_name(sought.tags), " is zero are left out.")
            sections = live
        if not sections:
            return ZERO
        values = [
            notation.over_rigidity(s.share(work, self.strain), s.members[0]) for s in sections
        ]
        scale, sums = movement_scale(notation, values), Arithmetic(out)
        results, whole = sums.column(values, scale)
        rows = [
            self._row(sums, work, section, scale, result)
            for section, result in zip(sections, results, strict=True)
        ]
        head = (
            *(Words("Section"), Words("Origin"), variables(notation, sections), self.rigidity_name),
            *self.names(sought.tags),
            scale.heading(self.formula(sought.tags)),
        )
        out.blocks.append(
            Table(head, tuple(rows), "lllrrrr", sum_row(7, whole), tuple(sums.chains))
        )
        return total(values)

    def _row(
        self, sums: Arithmetic, work: Work, section: Section, scale: Scale, result: Node
    ) -> tuple[Node, ...]:
        notation = self.notation
        factor = notation.given(1 / scale.factor)

        def integral(lower: Node, upper: Node, rigidity: Node, *forces: Node) -> Node:
            integrand = times(over(times(*forces), rigidity), factor)
            return behind_a_row(notation, section, self.strain, integrand, lower, upper)

        cells = [*limits(notation, section), self.rigidity_node(section)]
        for case in (work.real, work.virtual):
            cells.append(notation.function(section.force(self.strain, case)))
        lower, upper, *rest = sums.sharpened(cells, integral, result)
        extent = row(lower, Words(" to "), upper)
        return Words(section.name), Words(section.origin), extent, *rest, result

    def uses_shared(self, section: Section, unit: Forces) -> bool:
        return section.name in self.shared and bool(section.force(self.strain, unit))

    def against_shared(
        self, sums: Arithmetic, sought: Sought, sections: Sequence[Section]
    ) -> Columns:
        """Each coefficient of the unit load's force, times the integral that goes with it."""
        notation, unit = self.notation, sought.work.virtual
        pairs = [self._pairs(section, unit) for section in sections]
        values = [total(c * integral for c, integral in products) for products in pairs]
        scale = movement_scale(notation, [integral for each in pairs for _, integral in each])
        results, whole = sums.column(values, scale)
        rows: list[Cells] = []
        for section, products, result in zip(sections, pairs, results, strict=True):
            force = notation.function(section.force(self.strain, unit))
            if products:
                working = summed(self._product(c, integral, scale) for c, integral in products)
                (working,) = sums.sharpened([working], lambda side: side, result)
                rows.append((force, working, row("=", result)))
            else:
                rows.append((force, EMPTY, result))
        head = self.names(sought.tags)[1], self.formula(sought.tags), scale.short
        return Columns(head, rows, (EMPTY, row("Σ"), whole), total(values))

    def _pairs(self, section: Section, unit: Forces) -> list[tuple[Exact, Exact]]:
        if section.name not in self.shared:
            return []
        terms = section.polynomial(self.strain, unit).terms()
        return [(c, self.shared[section.name][power]) for power, c in terms]

    def _product(self, c: Exact, integral: Exact, scale: Scale) -> Node:
        sign, size = self.notation.split(c)
        value = self.notation.value
        return signed(sign, times(value(size), value(integral / scale.factor)))

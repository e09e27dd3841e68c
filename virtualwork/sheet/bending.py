"""The bending part of a displacement: ∫ Mm/EI dx, section by section."""

from __future__ import annotations

from collections.abc import Sequence

from virtualwork.exact import Exact, total
from virtualwork.mechanics.virtual_work import Work
from virtualwork.model.units import Unit
from virtualwork.notation.tree import (
    EMPTY,
    Integral,
    Named,
    Node,
    Symbol,
    Words,
    beside,
    grouped,
    over,
    raised,
    row,
    summed,
    times,
)
from virtualwork.sheet.blocks import Inline, Table
from virtualwork.sheet.integration import Integrand, Integrator
from virtualwork.sheet.sections import SectionWriter
from virtualwork.sheet.tables import Arithmetic, movement_scale
from virtualwork.sheet.writer import Writer, caption
from virtualwork.working.sections import Section


def section_share(work: Work, section: Section) -> Exact:
    return total(work.share("bending", member) for member in section.members)


class BendingWriter:
    def __init__(self, out: Writer, sections: SectionWriter) -> None:
        self.out, self.notation, self.sections = out, out.notation, sections
        self.integrator = Integrator(out)

    def product_name(self, real: Symbol, virtual: Symbol) -> Node:
        return raised(real, 2) if real == virtual else beside(real, virtual)

    def label(self, real: Symbol, virtual: Symbol, value: Exact) -> Named:
        name = self.product_name(real, virtual)
        return Named(Integral(over(name, Symbol("EI")), self.notation.x), value)

    def write_split(
        self, work: Work, sections: Sequence[Section], names: tuple[Symbol, Symbol], of: Node | None
    ) -> None:
        """`of` is the displacement, if bending is the whole of it."""
        flexible = [section for section in sections if section.rigidity]
        label = self.label(*names, work.share("bending"))
        opening = "By virtual work, with the integral" if of else "The integral is"
        if len(flexible) > 1 and len(sections) <= self.sections.MOST:
            name = self.product_name(*names)
            parts = [self.integrator.label(s, name, section_share(work, s)) for s in flexible]
            breaks: list[Inline] = [names[0], ", "] if names[0] != names[1] else []
            breaks += [names[1], " or ", Symbol("EI")]
            self.out.lead_in(f"{opening} split at every break in ", *breaks, ":")
            self.out.show(self.out.chain(of, label, summed(parts)))
        elif of:
            self.out.show(self.out.chain(of, label, lead=caption("By virtual work,")))

    def write_sections(
        self,
        work: Work,
        sections: Sequence[Section],
        names: tuple[Symbol, Symbol],
        unit: Unit | None,
    ) -> list[Exact]:
        """Returns each section's part, with EI left as a symbol."""
        out, notation, found = self.out, self.notation, []
        if len(sections) > self.sections.MOST:
            out.lead_in(*self.sections.carried())
            return [self.tabulate(work, sections, names)]
        for section in sections:
            real, virtual = section.moment(work.real), section.moment(work.virtual)
            if not self.contributes(work, section, names):
                continue
            out.lead_in(*self.sections.heading(section))
            name, product = self.product_name(*names), real * virtual
            chains = [self.sections.moment(names[1], section, work.virtual)]
            factors: Node = raised(grouped(notation.polynomial(virtual)), 2)
            if work.real is not work.virtual:
                chains.insert(0, self.sections.moment(names[0], section, work.real))
                factors = beside(*(grouped(notation.polynomial(p)) for p in (real, virtual)))
            chains.append(out.chain(Named(name, product), factors, notation.polynomial(product)))
            out.show(*chains)
            integrand = Integrand(name, product, unit)
            found.append(self.integrator.write(section, integrand, section_share(work, section)))
        return found

    def tabulate(
        self, work: Work, sections: Sequence[Section], names: tuple[Symbol, Symbol]
    ) -> Exact:
        """The terse form: a row for each section. Returns the sum, with EI left as a symbol."""
        notation, sums, rows = self.notation, Arithmetic(self.out), []
        sections = [section for section in sections if section.rigidity]
        values = [notation.over_rigidity(section_share(work, s), s.members[0]) for s in sections]
        scale = movement_scale(notation, values, None)
        results, whole = sums.column(values, scale)
        for section, result in zip(sections, results, strict=True):
            cells = [notation.given(section.lower), notation.given(section.upper)]
            cells.append(self.integrator.rigidity_node(section))
            cells += [
                notation.polynomial(section.moment(case)) for case in (work.real, work.virtual)
            ]
            factor = notation.given(1 / scale.factor)

            def integral(
                lower: Node, upper: Node, ei: Node, *moments: Node, by: Node = factor
            ) -> Node:
                return Integral(times(over(times(*moments), ei), by), notation.x, lower, upper)

            lower, upper, *rest = sums.sharpened(cells, integral, result)
            rows.append(
                (
                    Words(section.name),
                    Words(section.origin),
                    row(lower, Words(" to "), upper),
                    *rest,
                    result,
                )
            )
        head = (Words("Section"), Words("Origin"), notation.x, Symbol("EI"), *names)
        label = scale.heading(self.label(*names, Exact(0)).inner)
        foot = (*[EMPTY] * 5, row("Σ"), whole)
        self.out.blocks.append(
            Table((*head, label), tuple(rows), "lllrrrr", foot, tuple(sums.chains))
        )
        return total(values)

    def contributes(self, work: Work, section: Section, names: tuple[Symbol, Symbol]) -> bool:
        """If it does not, say why in one line."""
        title = self.sections.title(section)
        if not section.rigidity:
            self.out.say(title, " is rigid, so it adds nothing.")
            return False
        for name, forces in zip(names[::-1], (work.virtual, work.real), strict=True):
            if not section.moment(forces):
                self.sections.say_nothing(section, name)
                return False
        return True

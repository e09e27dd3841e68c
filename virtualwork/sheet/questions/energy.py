"""Strain energy: each effect's share, their sum, and a check against the work of the loads."""

from __future__ import annotations

from collections.abc import Sequence

from virtualwork.derivation.sections import Section
from virtualwork.effects import BARS, BENDING
from virtualwork.effects.effect import Cause
from virtualwork.effects.strains import Strain
from virtualwork.errors import InputError
from virtualwork.exact import Exact, Polynomial, total
from virtualwork.exact.functions import without_noise
from virtualwork.mechanics.analysis import Analysis
from virtualwork.model.structure import Member
from virtualwork.model.units import FORCE, LENGTH, MOMENT
from virtualwork.notation.context import BOTH_REAL, REAL
from virtualwork.notation.nodes import Integral, Named, Node, Symbol, Words
from virtualwork.notation.tree import (
    UNITY,
    beside,
    bracketed,
    grouped,
    over,
    raised,
    row,
    summed,
    times,
    whole,
)
from virtualwork.questions.displacements import Deflection, Displacement, Rotation, Sway
from virtualwork.questions.energy import StrainEnergy
from virtualwork.sheet.blocks import Table
from virtualwork.sheet.effects.integrator import Integrand, Integrator
from virtualwork.sheet.effects.lines import lumped_in
from virtualwork.sheet.effects.sought import Sought
from virtualwork.sheet.effects.stretching import is_uniform
from virtualwork.sheet.layout import Layout, layout
from virtualwork.sheet.solving import Solving
from virtualwork.sheet.tables import Arithmetic, movement_scale, sum_row, unit_scale
from virtualwork.sheet.totals import added_up, assert_adds_up, write_results
from virtualwork.sheet.writer import caption

_HALF, _TWO = over(UNITY, whole(2)), whole(2)
_MOST_LOADS = 6  # whose displacements are worth finding for a check


def _asked(solving: Solving) -> list[StrainEnergy]:
    return [q for q in solving.analysis.problem.find if isinstance(q, StrainEnergy)]


def unit_loads(solving: Solving, wanted: list[Displacement]) -> list[Displacement]:
    if not _asked(solving):
        return wanted
    return [*wanted, *(displacement for _, displacement in _working_loads(solving.analysis))]


def _working_loads(analysis: Analysis) -> list[tuple[Exact, Displacement]]:
    """Each load with the displacement that it works through. Empty where that is no check."""
    structure, loading = analysis.problem.structure, analysis.problem.loading
    if loading.intensities or any(e.cause is Cause.IMPOSED for e in analysis.forces.effects):
        return []

    def at(kind: type[Displacement], node: str, member: Member | None) -> Displacement:
        if member:
            return kind.of_end(member, node, structure, analysis.problem.place("find"))
        return kind(node)

    found = [(c.clockwise, at(Rotation, c.node, c.member)) for c in loading.couples]
    for force in loading.forces:
        for kind in (Deflection, Sway):
            if size := force.size * force.direction.dot(kind.line):
                found.append((size, at(kind, force.node, force.member)))
    if len(found) > _MOST_LOADS:
        return []
    try:
        return [(size, moved) for size, moved in found if analysis.value(moved)]
    except InputError:  # loads that balance each other along a free movement
        return []


def write(solving: Solving) -> None:
    if asked := _asked(solving):
        EnergyWriter(solving, asked[0]).write()
        write_results(solving.out, solving.analysis, asked)


class EnergyWriter:
    def __init__(self, solving: Solving, question: StrainEnergy) -> None:
        self.solving, self.out, self.notation = solving, solving.out, solving.out.notation
        self.analysis, self.work = solving.analysis, solving.analysis.own_work
        self.question = question
        self.energy = question.value(self.analysis)
        self.name = Named(question.symbol(self.notation), self.energy)
        self.sections = solving.sections.chosen(self.analysis.forces, [])
        self.springs = [e for e in lumped_in(self.work) if e.cause is not Cause.IMPOSED]
        self.has_parts = len(solving.work.strains) + solving.work.has_bars + len(self.springs) > 1

    def write(self) -> None:
        out, strains = self.out, [each.strain for each in self.solving.work.strains]
        terms = [self._strain_name(strain) for strain in strains]
        if self.solving.work.has_bars:
            terms.append(self._bars_name())
        for effect in self.springs:
            formula = row("Σ", "thin", _HALF, effect.formula(self.notation, BOTH_REAL))
            terms.append(Named(formula, self.work.share(effect) / 2))
        out.heading("Strain energy")
        out.show(out.chain(self.name, summed(terms)))
        shares = [self._write_strain(strain) for strain in strains]
        if self.solving.work.has_bars:
            shares.append(self._write_bars())
        shares += self._write_springs()
        assert_adds_up(self.notation, shares, self.energy)
        if self.has_parts:
            out.lead_in("Adding the shares:")
            out.show(out.chain(self.name, *self._added([share for share in shares if share])))
        elif not strains and (quoted := self._quoted()):
            out.show(out.chain(self.name, self.notation.measured(self.energy, MOMENT), quoted))
        self._write_check()

    def _added(self, parts: Sequence[Exact], true: Exact | None = None) -> list[Node | None]:
        shown = self.energy if true is None else true
        sides = added_up(self.notation, parts, shown, self.notation.units.unit(MOMENT))
        if true is None or not self.has_parts:
            sides.append(self._quoted())
        return sides

    def _quoted(self) -> Node | None:
        """The whole, where its unit is not that of the working."""
        units = self.notation.units
        if self.energy.symbols or self.question.quoted_unit(units) == units.unit(MOMENT):
            return None
        return self.notation.quoted(self.question, self.energy)

    def _heading(self, title: str) -> None:
        if self.has_parts:
            self.out.heading(title, 2)

    def _integrand(self, strain: Strain) -> Node:
        square = raised(self.notation.letter(strain.letter), 2)
        return over(square, beside(_TWO, Symbol(strain.rigidity_name)))

    def _strain_name(self, strain: Strain) -> Named:
        return Named(
            Integral(self._integrand(strain), self.notation.s), self.work.share(strain) / 2
        )

    def _write_strain(self, strain: Strain) -> Exact:
        out, name, true = self.out, self._strain_name(strain), self.work.share(strain) / 2
        self._heading(strain.title)
        if not true:
            out.say(self.notation.letter(strain.letter), " is zero wherever it could store energy.")
            return true
        live = [s for s in self.sections if s.share(self.work, strain)]
        if strain is BENDING:
            doubled = self._write_bending()
            steps = [beside(_HALF, grouped(summed(map(self.notation.value, doubled))))]
            if len(doubled) == 1:
                steps = [times(_HALF, self.notation.value(doubled[0]))]
            sides = [*steps, *self._added([total(doubled) / 2], true)]
        else:
            sides = self._added([self._write_stretch(strain, s) for s in live], true)
        if strain is BENDING or len(live) > 1 or not self.has_parts:
            out.lead_in("Half the sum of these:" if strain is BENDING else "In all:")
            out.show(out.chain(name if self.has_parts else self.name, *sides))
        return true

    def _write_bending(self) -> list[Exact]:
        """∫ M²/EI dx, in parts."""
        bending = self.solving.work.bending
        sought = Sought(Symbol("U"), self.work, self.sections, None, BOTH_REAL)
        if layout(self.out, self.sections) is not Layout.FULL:
            return [bending.write_table(sought)]
        live = [each for each in self.sections if bending.adds_something(self.work, each)]
        bending.say_why_not(sought, [each for each in self.sections if each not in live])
        return [bending.write_section(sought, section) for section in live]

    def _write_stretch(self, strain: Strain, section: Section) -> Exact:
        out, notation, forces = self.out, self.notation, self.analysis.forces
        rigidity, force = section.rigidity_in(strain), section.force(strain, forces)
        assert rigidity
        if not isinstance(force, Polynomial) or not is_uniform(section, strain):
            return self._write_formula(strain, section)
        below = times(_TWO, notation.given(rigidity.scale))
        square = raised(notation.function(force), 2)
        steps = [over(times(square, notation.given(section.length)), below)]
        if force.degree > 0:
            limits = notation.given(section.lower), notation.given(section.upper)
            expanded = bracketed(notation.function(force * force))
            integrals: list[Node] = [
                Integral(each, notation.x, *limits) for each in (square, expanded)
            ]
            bracket = Integrator(out).bracket(force * force, *limits)
            steps = [times(over(UNITY, below), step) for step in (*integrals, bracket)]
        out.lead_in(*self.solving.sections.heading(section))
        if layout(out, self.sections) is Layout.FULL:
            out.show(strain.derived(self.solving.sections, section, forces, REAL))
        value = section.share(self.work, strain) / 2
        ends = Words(section.first), Words(section.last)
        name = Named(Integral(self._integrand(strain), notation.x, *ends), value)
        out.show(out.chain(name, *steps, notation.measured(value, MOMENT)))
        return value

    def _write_formula(self, strain: Strain, section: Section) -> Exact:
        out, forces = self.out, self.analysis.forces
        out.lead_in(*self.solving.sections.heading(section))
        out.show(strain.derived(self.solving.sections, section, forces, REAL))
        name = beside(_HALF, raised(self.notation.letter(strain.letter), 2))
        half = Integrand(name, section.force(strain, forces) ** 2 * Exact(1, 2), None)
        return Integrator(out, strain).write(section, half, section.share(self.work, strain) / 2)

    def _bars_formula(self) -> Node:
        above = beside(raised(self.notation.letter(self.notation.bar_force), 2), Symbol("L"))
        return over(above, beside(_TWO, Symbol("EA")))

    def _bars_name(self) -> Named:
        return Named(row("Σ", "thin", self._bars_formula()), self.work.share(BARS) / 2)

    def _write_bars(self) -> Exact:
        out, notation, sums = self.out, self.notation, Arithmetic(self.out)
        self._heading("Bars")
        bars = {bar: bar.axial for bar in out.structure.bars if bar.axial}
        forces = [self.analysis.forces.bar_force(bar) for bar in bars]
        shares = [self.work.share(BARS, bar) / 2 for bar in bars]
        scale = movement_scale(notation, shares, notation.units.unit(MOMENT))
        results, whole_cell = sums.column(shares, scale)
        factor = notation.given(1 / scale.factor)

        def formula(length: Node, rigidity: Node, force: Node) -> Node:
            return times(over(times(raised(force, 2), length), times(_TWO, rigidity)), factor)

        rows = []
        for (bar, rigidity), force, result in zip(bars.items(), forces, results, strict=True):
            cells = [notation.given(bar.length), notation.given(rigidity), notation.value(force)]
            rows.append((Words(bar.name), *sums.sharpened(cells, formula, result), result))
        head = (
            Words("Bar"),
            unit_scale(notation, LENGTH, [bar.length for bar in bars]).heading(Symbol("L")),
            unit_scale(notation, FORCE, list(bars.values())).heading(Symbol("EA")),
            unit_scale(notation, FORCE, forces).heading(notation.letter(self.notation.bar_force)),
            scale.heading(self._bars_formula()),
        )
        out.blocks.append(
            Table(head, tuple(rows), "lrrrr", sum_row(5, whole_cell), tuple(sums.chains))
        )
        return total(shares)

    def _write_springs(self) -> list[Exact]:
        out, notation, shares = self.out, self.notation, []
        for effect in self.springs:
            self._heading(effect.title)
            for subject in effect.subjects(out.structure, out.problem.loading):
                value = self.work.share(effect, subject) / 2
                name = Named(row(_HALF, effect.formula(notation, BOTH_REAL)), value)
                numbers = times(_HALF, effect.numbers(subject, self.work, notation))
                lead = caption(f"{effect.where(subject)}:")
                out.show(out.chain(name, numbers, notation.measured(value, MOMENT), lead=lead))
                shares.append(value)
        return shares

    def _write_check(self) -> None:
        out, notation = self.out, self.notation
        pairs = [(size, self.analysis.value(at)) for size, at in _working_loads(self.analysis)]
        if not pairs:
            return
        work = total(size * moved for size, moved in pairs) / 2
        if without_noise(work - self.energy):
            raise AssertionError("the loads do not do the work that is stored")
        products = summed(
            times(notation.given(size), notation.value(moved)) for size, moved in pairs
        )
        out.lead_in("As a check, the loads do this much work as they grow from nothing:")
        sides = times(_HALF, products), notation.measured(work, MOMENT)
        out.show(out.chain(*sides, tail=row("✓")))

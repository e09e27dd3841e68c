"""∂U/∂P, taken under the integral sign: each force is found in P, differentiated, and used."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from virtualwork.derivation.sections import Section
from virtualwork.effects import BARS, BENDING, STRAINS
from virtualwork.effects.effect import Cause
from virtualwork.effects.lumped import Lumped
from virtualwork.effects.strains import Strain
from virtualwork.exact import ZERO, Exact, Function, total
from virtualwork.exact.substitution import substitute
from virtualwork.mechanics.forces import Forces
from virtualwork.mechanics.virtual_work import Work
from virtualwork.model.paths.integrals import integrate
from virtualwork.model.units import FORCE, LENGTH, Unit
from virtualwork.notation.context import REAL
from virtualwork.notation.measure import inline_fractions
from virtualwork.notation.nodes import Group, Integral, Named, Node, Symbol, Words, mapped
from virtualwork.notation.symbols import symbol_node
from virtualwork.notation.tree import (
    beside,
    grouped,
    over,
    raised,
    row,
    signed,
    summed,
    times,
    whole,
)
from virtualwork.sheet.blocks import Table
from virtualwork.sheet.coordinates import behind_a_row, limits, variables
from virtualwork.sheet.effects.integrator import Integrand, Integrator
from virtualwork.sheet.effects.lines import lumped_in, write_line
from virtualwork.sheet.layout import Layout, layout
from virtualwork.sheet.rigidities import in_terms_of_ei, rigidity_node
from virtualwork.sheet.statics.sections import SectionWriter
from virtualwork.sheet.tables import Arithmetic, movement_scale, sum_row, unit_scale
from virtualwork.sheet.writer import Writer, caption, sentence

_DIFFERENTIATED = {"m": "M", "u": "N", "n": "N", "r": "R"}  # the unit load's letter in each effect


@dataclass(frozen=True)
class Load:
    """What the energy is differentiated by."""

    name: str
    value: Exact | None  # that is put in before integrating; None for a redundant
    work: Work  # of the forces with that value in, on their derivatives
    unit: Unit | None


def partial(above: Node, name: str) -> Node:
    return over(row("∂", above), row("∂", symbol_node(name)))


def partial_inline(above: Node, name: str) -> Node:
    return row("∂", above, "/", "∂", symbol_node(name))


class DerivativeWriter:
    """`forces` hold the load's letter. Each share that is returned may have EI as a symbol."""

    def __init__(
        self, out: Writer, sections: SectionWriter, forces: Forces, chosen: Sequence[Section]
    ) -> None:
        self.out, self.notation, self.sections = out, out.notation, sections
        self.forces, self.chosen = forces, chosen
        self.strains = [strain for strain in STRAINS if strain in forces.effects]
        self.integrators = {strain: Integrator(out, strain) for strain in self.strains}

    def _factor(self, letter: str, load: Load) -> Node:
        return Group(partial_inline(self.notation.letter(letter), load.name))

    def _product(self, letter: str, load: Load) -> Node:
        return beside(self.notation.letter(letter), self._factor(letter, load))

    def _integrand(self, strain: Strain, load: Load) -> Node:
        return over(self._product(strain.letter, load), Symbol(strain.rigidity_name))

    def _bar_formula(self, load: Load) -> Node:
        return over(beside(self._product("N", load), Symbol("L")), Symbol("EA"))

    def _lumped_formula(self, effect: Lumped[Any], load: Load) -> Node:
        return self._by_derivatives(effect.formula(self.notation, ("", "")), load)

    def _by_derivatives(self, formula: Node, load: Load) -> Node:
        """With a derivative in place of each force from the unit load."""

        def differentiated(node: Node) -> Node | None:
            if isinstance(node, Symbol) and node.letters in _DIFFERENTIATED:
                return self._factor(_DIFFERENTIATED[node.letters], load)
            return None

        return mapped(formula, differentiated)

    def terms(self, load: Load) -> Node:
        """The right-hand side of the theorem."""
        work, x = load.work, self.notation.s
        terms: list[Node] = [
            Named(Integral(self._integrand(strain, load), x), work.share(strain))
            for strain in self.strains
        ]
        if BARS in self.forces.effects:
            terms.append(Named(row("Σ", "thin", self._bar_formula(load)), work.share(BARS)))
        for effect in lumped_in(work):
            name = row("Σ", "thin", self._lumped_formula(effect, load))
            terms.append(signed(effect.sign, Named(name, work.share(effect) * effect.sign)))
        return summed(terms)

    def write_energy(self, written: set[object]) -> None:
        """Once on a sheet."""
        if DerivativeWriter in written:
            return
        written.add(DerivativeWriter)
        notation, effects = self.notation, self.forces.effects
        energy = notation.letter("U")

        def stored(letter: str, below: str, *more: Node) -> Node:
            above = beside(raised(notation.letter(letter), 2), *more)
            return over(above, beside(whole(2), Symbol(below)))

        terms: list[Node] = [
            Integral(stored(strain.letter, strain.rigidity_name), notation.s)
            for strain in self.strains
        ]
        if BARS in effects:
            terms.append(row("Σ", "thin", stored("N", "EA", Symbol("L"))))
        if any(e.cause is Cause.STRETCHING for e in effects if isinstance(e, Lumped)):
            terms.append(row("Σ", "thin", stored("R", "k")))
        words = "The strain energy is {energy}, and it is differentiated term by term."
        if any(effect.cause is Cause.IMPOSED for effect in effects):
            words += " Each imposed movement adds its own term, to make the complementary energy."
        self.out.lead_in(*sentence(words, energy=row(energy, "=", inline_fractions(summed(terms)))))

    def write(self, load: Load) -> list[Exact]:
        shares = []
        for strain in self.strains:
            if layout(self.out, self.chosen) is Layout.FULL:
                shares += self._write_sections(strain, load)
            else:
                shares += self._tabulate(strain, load)
        if BARS in self.forces.effects:
            shares.append(self._write_bars(load))
        for effect in lumped_in(load.work):
            shares += self._write_lumped(effect, load)
        return [share for share in shares if share]

    def _slope(self, force: Function, load: Load) -> Function:
        """Every force is linear in the load."""

        def by_load(c: Exact) -> Exact:
            return substitute(c, {load.name: Exact(1)}) - substitute(c, {load.name: Exact(0)})

        return force.with_each(by_load)

    def _put_in(self, force: Function, load: Load) -> Function:
        if load.value is None:
            return force
        values = {load.name: load.value}
        return force.with_each(lambda c: substitute(c, values))

    def _write_sections(self, strain: Strain, load: Load) -> list[Exact]:
        out, notation, shares = self.out, self.notation, []
        letter = notation.letter(strain.letter)
        for section in (each for each in self.chosen if each.rigidity_in(strain)):
            force = section.force(strain, self.forces)
            slope, real = self._slope(force, load), self._put_in(force, load)
            out.lead_in(*self.sections.heading(section))
            derivative = Named(partial(letter, load.name), slope)
            chains = [strain.derived(self.sections, section, self.forces, REAL)]
            chains.append(out.chain(derivative, notation.function(slope)))
            out.show(*chains)
            if slope and load.value is not None and real != force:
                setting = row(symbol_node(load.name), "=", notation.given(load.value))
                lead = caption("With ", setting, ",")
                out.show(out.chain(Named(letter, real), notation.function(real), lead=lead))
            if slope and real:
                shares.append(self._integrate(strain, section, load, real, slope))
        return shares

    def _integrate(
        self, strain: Strain, section: Section, load: Load, real: Function, slope: Function
    ) -> Exact:
        out, notation, product = self.out, self.notation, real * slope
        name, true = self._product(strain.letter, load), section.share(load.work, strain)
        factors = beside(*(grouped(notation.function(f)) for f in (real, slope)))
        out.show(out.chain(Named(name, product), factors, notation.function(product)))
        integrand = Integrand(name, product, load.unit if strain is BENDING else None)
        return self.integrators[strain].write(section, integrand, true, terse=strain is not BENDING)

    def _tabulate(self, strain: Strain, load: Load) -> list[Exact]:
        """Only the sections where the force depends on the load."""
        out, notation, sums = self.out, self.notation, Arithmetic(self.out)
        found = []
        for section in (each for each in self.chosen if each.rigidity_in(strain)):
            force = section.force(strain, self.forces)
            if slope := self._slope(force, load):
                product = self._put_in(force, load) * slope
                rigidity, speed = (
                    in_terms_of_ei(notation, section, strain),
                    section.speed_in(strain),
                )
                value = integrate(product, rigidity, section.lower, section.upper, speed).value
                found.append((section, force, slope, value))
        if not found:
            return []
        values = [value for *_, value in found]
        scale, rows = movement_scale(notation, values), []
        results, whole = sums.column(values, scale)
        for (section, force, slope, _), result in zip(found, results, strict=True):
            below, ends = rigidity_node(notation, section, strain), limits(notation, section)
            factors = [notation.function(f) for f in (self._put_in(force, load), slope)]
            integrand = times(over(times(*factors), below), notation.given(1 / scale.factor))
            integral = behind_a_row(notation, section, strain, integrand, *ends)
            sums.sharpened([integral], lambda side: side, result)
            extent = row(ends[0], Words(" to "), ends[1], Words(f" from {section.origin}"))
            functions = notation.function(force), factors[1]
            rows.append((Words(section.name), extent, below, *functions, result))
        letter = notation.letter(strain.letter)
        integral = Integral(self._integrand(strain, load), notation.s)
        names = Symbol(strain.rigidity_name), letter, partial_inline(letter, load.name)
        head = (Words("Section"), variables(notation, self.chosen), *names, scale.heading(integral))
        out.blocks.append(Table(head, tuple(rows), "llrrrr", sum_row(6, whole), tuple(sums.chains)))
        return [total(values)]

    def _write_bars(self, load: Load) -> Exact:
        out, notation, sums = self.out, self.notation, Arithmetic(self.out)
        bars = {bar: bar.axial for bar in out.structure.bars if bar.axial}
        forces = [self.forces.axial(bar) for bar in bars]
        pairs = [(self._put_in(f, load)(ZERO), self._slope(f, load)(ZERO)) for f in forces]
        shares = [
            real * slope * bar.length / bars[bar]
            for bar, (real, slope) in zip(bars, pairs, strict=True)
        ]
        scale = movement_scale(notation, shares, load.unit)
        results, whole = sums.column(shares, scale)

        def formula(length: Node, rigidity: Node, slope: Node, force: Node) -> Node:
            product = over(times(force, slope, length), rigidity)
            return times(product, notation.given(1 / scale.factor))

        rows = []
        for bar, force, (real, slope), result in zip(bars, forces, pairs, results, strict=True):
            cells = [notation.given(bar.length), notation.given(bars[bar])]
            cells += [notation.value(slope), notation.value(real)]
            length, rigidity, derivative, put_in = sums.sharpened(cells, formula, result)
            middle = [put_in, derivative]
            if load.value is not None:
                middle = [notation.value(force(ZERO)), derivative, put_in]
            rows.append((Words(bar.name), length, rigidity, *middle, result))
        letter = notation.letter("N")
        head = [
            Words("Bar"),
            unit_scale(notation, LENGTH, [bar.length for bar in bars]).heading(Symbol("L")),
            unit_scale(notation, FORCE, list(bars.values())).heading(Symbol("EA")),
            letter,
            partial_inline(letter, load.name),
        ]
        if load.value is not None:
            head.append(
                row(letter, Words(" at "), symbol_node(load.name), "=", notation.given(load.value))
            )
        head.append(scale.heading(self._bar_formula(load)))
        align, foot = "l" + "r" * (len(head) - 1), sum_row(len(head), whole)
        out.blocks.append(Table(tuple(head), tuple(rows), align, foot, tuple(sums.chains)))
        return total(shares)

    def _write_lumped(self, effect: Lumped[Any], load: Load) -> list[Exact]:
        out, notation, shares = self.out, self.notation, []

        def lettered(name: Node) -> Node:
            return self._by_derivatives(name, load)

        for subject in effect.subjects(out.structure, load.work.real.loading):
            value = load.work.share(effect, subject)
            name = Named(signed(effect.sign, self._lumped_formula(effect, load)), value)
            if value or not out.brief:
                ends = [name, notation.value(value)]
                write_line(out, effect, subject, load.work, ("", ""), ends, lettered)
            shares.append(value)
        return shares

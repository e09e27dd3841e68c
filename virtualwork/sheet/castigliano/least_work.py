"""Redundants by least work: ∂U/∂X = 0 for each."""

from __future__ import annotations

from virtualwork.exact import ONE, ZERO, Exact, symbol, total
from virtualwork.exact.substitution import substitute
from virtualwork.mechanics.virtual_work import virtual_work
from virtualwork.notation.nodes import Named
from virtualwork.notation.tree import NIL, row, summed
from virtualwork.sheet.castigliano.derivatives import (
    DerivativeWriter,
    Load,
    partial,
    partial_inline,
)
from virtualwork.sheet.castigliano.statics import write_statics
from virtualwork.sheet.lettered import free_name, lettered
from virtualwork.sheet.redundants.coefficients import Coefficients
from virtualwork.sheet.redundants.compatibility import CompatibilityWriter
from virtualwork.sheet.redundants.degree import write_degree
from virtualwork.sheet.redundants.releases import numbered, write_releases
from virtualwork.sheet.solving import Solving
from virtualwork.sheet.totals import assert_adds_up
from virtualwork.sheet.writer import Writer

_MOST_IN_FULL = 2
_MOST_BY_STATICS = 6


class LeastWork:
    def __init__(self, solving: Solving) -> None:
        self.solving, self.analysis = solving, solving.analysis
        assert self.analysis.compatibility and self.analysis.redundants
        self.compatibility, self.found = self.analysis.compatibility, self.analysis.redundants
        self.solver = CompatibilityWriter(solving.out, self.compatibility, self.found)
        letter = "Y" if self.solver.is_provisional else "X"
        problem = solving.out.problem
        self.numbers = {k: numbered(solving.out.notation, k) for k in self.compatibility.live}
        self.names = {k: free_name(problem, f"{letter}_{n}") for k, n in self.numbers.items()}

    def write(self) -> None:
        page = self.solving.out
        page.heading("Redundants")
        write_degree(page, self.analysis)
        write_releases(page, self.analysis)
        self.solver.write_what_is_left_until_last()
        if self.names:
            values = {name: self.found.provisional[k] for k, name in self.names.items()}
            with lettered(page, values) as out:
                derivatives = self._write_derivatives(out)
            page.heading("Least work")
            letter = page.notation.letter("U")
            first = row(partial_inline(letter, next(iter(self.names.values()))), "=", NIL)
            page.lead_in("The redundants make the energy least, so ", first, self._and_so_on())
            self.solver.solve(self._coefficients(derivatives))
        self.solver.write_locked()

    def _and_so_on(self) -> str:
        return ", and likewise for the rest." if len(self.names) > 1 else "."

    def _write_derivatives(self, out: Writer) -> dict[int, Exact]:
        compatibility = self.compatibility
        count = len(compatibility.redundants)
        letters = [symbol(self.names[k]) if k in self.names else ZERO for k in range(count)]
        forces = compatibility.equilibrium.solve(compatibility.loading, letters)
        out.heading("The forces in terms of the redundants")
        with out.briefly(len(self.names) > _MOST_BY_STATICS):
            sections = write_statics(out, self.solving.sections.bodies, forces, "Loads")
        writer = DerivativeWriter(out, sections, forces, sections.chosen(forces, []))
        found = {}
        for k, name in self.names.items():
            load = Load(name, None, virtual_work(forces, compatibility.units[k]), None)
            with out.briefly(len(self.names) > _MOST_IN_FULL):
                found[k] = self._write_derivative(out, writer, load, k)
        return found

    def _write_derivative(self, out: Writer, writer: DerivativeWriter, load: Load, k: int) -> Exact:
        notation, energy = out.notation, out.notation.letter("U")
        which = f"redundant {self.numbers[k]}" if len(self.names) > 1 else "the redundant"
        out.heading(f"The energy, differentiated by {which}")
        writer.write_energy(self.solving.written)
        name = partial(energy, load.name)
        out.show(out.chain(Named(name, load.work.value), writer.terms(load)))
        shares = writer.write(load)
        assert_adds_up(notation, shares, load.work.value)
        if len(shares) > 1:
            out.lead_in("Adding the parts:")
            sides = summed(map(notation.value, shares)), notation.value(total(shares))
            out.show(out.chain(Named(name, load.work.value), *sides))
        return total(shares)

    def _coefficients(self, derivatives: dict[int, Exact]) -> Coefficients:
        found, nothing = Coefficients(), dict.fromkeys(self.names.values(), ZERO)
        for i, derivative in derivatives.items():
            found[i, None] = substitute(derivative, nothing)
            for j, name in self.names.items():
                if j >= i:
                    found[i, j] = substitute(derivative, nothing | {name: ONE}) - found[i, None]
        return found

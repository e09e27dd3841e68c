"""Redundants that have no flexibility, found as the limit of equally stiff members."""

from __future__ import annotations

from collections.abc import Sequence

from virtualwork.errors import listed
from virtualwork.exact import ONE, ZERO, Exact, total
from virtualwork.mechanics.force_method import Compatibility, Locked, Redundants, stretch
from virtualwork.mechanics.forces import Forces
from virtualwork.model.structure import Member
from virtualwork.notation.chains import Chain
from virtualwork.notation.nodes import Integral, Named, Node, Symbol
from virtualwork.notation.tree import NIL, beside, grouped, multiple, row, summed, times
from virtualwork.sheet.blocks import Inline
from virtualwork.sheet.redundants.releases import redundant_symbol, solved
from virtualwork.sheet.writer import Writer, sentence, series

_CONDITION = "With {N} from the other forces and {n} from this one, no gap opens if {sum}:"


def what_it_strains(forces: Forces, pulled: Sequence[Member]) -> str:
    """Of forces that deform nothing."""
    names = listed(member.name for member in pulled)
    if any(map(forces.moment, forces.structure.beams)):
        return f"bends only what is rigid, and pulls on {names}"
    return f"bends nothing, and only pulls on {names}"


class RigidRedundantWriter:
    def __init__(self, out: Writer, compatibility: Compatibility, found: Redundants) -> None:
        self.out, self.notation = out, out.notation
        self.compatibility, self.found = compatibility, found
        self.modes = compatibility.locked

    def write(self) -> None:
        out, compatibility, found = self.out, self.compatibility, self.found
        forces = compatibility.equilibrium.solve(compatibility.loading, found.provisional)
        is_pulled = any(found.values[mode.redundant] for mode in self.modes)
        if not is_pulled:
            return
        for mode in self.modes:
            stretched = stretch(forces, mode.forces)
            self._introduce(mode, list(stretched))
            self._write_condition(mode, stretched)
        out.show(*(self._final(mode.redundant) for mode in self.modes))
        if any(found.values[k] != found.provisional[k] for k in compatibility.live):
            out.show(*map(self._corrected, compatibility.live))

    def _setting(self, k: int, value: Exact) -> Node:
        return row(redundant_symbol(self.notation, k), "=", self.notation.value(value))

    def _introduce(self, mode: Locked, members: list[Member]) -> None:
        words: list[Inline] = [self._setting(mode.redundant, ONE)]
        shares = enumerate(mode.shares)
        if others := [self._setting(k, c) for k, c in shares if c and k != mode.redundant]:
            words += [", with ", *series(others), ","]
        self.out.lead_in(
            *words,
            f" {what_it_strains(mode.forces, members[:12])}. With no stretching it has no "
            "flexibility, so it is found as the limit in which all share one very large ",
            Symbol("EA"),
            ".",
        )

    def _write_condition(self, mode: Locked, stretched: dict[Member, Exact]) -> None:
        out, notation = self.out, self.notation
        N, n = notation.letter("N"), notation.letter("n")
        force = grouped(row(N, "+", n, redundant_symbol(notation, mode.redundant)))
        condition = row("Σ", Integral(beside(force, n), notation.x), "=", NIL)
        out.lead_in(*sentence(_CONDITION, N=N, n=n, sum=condition))
        terms: list[Node] = []
        for member, integral in stretched.items():
            if integral:
                unit = mode.forces.axial(member)(ZERO)
                mean = notation.value(integral / unit / member.length)
                product = times(mean, notation.value(unit), notation.given(member.length))
                terms.append(grouped(product))
        for other in self.modes:
            if size := total(stretch(mode.forces, other.forces).values()):
                terms.append(multiple(notation.value(size), self._name(other.redundant)))
        out.show(out.chain(summed(terms), NIL, gauge=total(stretched.values())))

    def _name(self, k: int) -> Named:
        return Named(redundant_symbol(self.notation, k), self.found.values[k])

    def _final(self, k: int, *working: Node) -> Chain:
        return solved(self.out, self.compatibility.redundants[k], self._name(k), *working)

    def _corrected(self, k: int) -> Chain:
        value, values = self.notation.value, self.found.values
        added = [
            grouped(times(value(mode.shares[k]), value(values[mode.redundant])))
            for mode in self.modes
            if mode.shares[k]
        ]
        return self._final(k, summed([value(self.found.provisional[k]), *added]))

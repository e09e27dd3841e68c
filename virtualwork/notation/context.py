"""How the values and names of one problem are written."""

from __future__ import annotations

from decimal import Decimal

from virtualwork.exact import Exact, Polynomial, symbol
from virtualwork.model.problem import Problem, Quantity
from virtualwork.model.stand_ins import StandIns
from virtualwork.model.structure import Member
from virtualwork.model.units import RADIAN, Dimension, Unit
from virtualwork.notation import chains
from virtualwork.notation.tree import Measured, Node, Symbol
from virtualwork.notation.values import Style


class Notation:
    def __init__(
        self,
        problem: Problem,
        figures: int | None = None,
        exact: bool = False,
        rounded: bool = False,
    ) -> None:
        self.problem, self.units = problem, problem.units
        self.real = StandIns(problem)
        structure, loading = problem.structure, problem.loading
        lengths = frozenset(n for p in structure.nodes.values() for n in p.x.symbols | p.y.symbols)
        sizes = [load.size for load in loading.forces] + [c.clockwise for c in loading.couples]
        sizes += [w for load in loading.distributed for w in load.intensities]
        sizes += [s.size for s in loading.settlements] + [m.excess for m in loading.misfits]
        sizes += [t.alpha * face for t in loading.temperatures for face in (t.top, t.bottom)]
        # A value with one of these in it brings its own units.
        self.unitless = lengths.union(*(size.symbols for size in sizes))
        self.style = Style(figures, exact, bool(self.unitless), lengths, rounded, problem.ordering)
        self.references = self._references()
        self.values: dict[str, Decimal] = self.real.values | {
            name: value.decimal(self.real.values, 70) for name, value in self.references.items()
        }
        self.x = Symbol(self._free("x", "z", "s", "xi"), name=chains.X)
        self.v = Symbol(self._free("v", "u", "t", "eta"), name="(v)")

    def _free(self, *letters: str) -> str:
        taken = {*self.problem.symbols, *self.problem.named}
        return next((letter for letter in letters if letter not in taken), "zeta")

    def letter(self, letter: str, below: str = "") -> Symbol:
        """M, m, N and the like, with a subscript if the user has a symbol of that name."""
        clash = letter + below in {name.replace("_", "") for name in self.problem.symbols}
        return Symbol(letter, f"{below},{self.x.letters}".lstrip(",") if clash else below)

    def _references(self) -> dict[str, Exact]:
        """The EI and EA that the working keeps as symbols until its last line."""
        problem, found = self.problem, {}
        beams = problem.structure.beams
        for name, sizes in (
            ("EI", [beam.bending.scale for beam in beams if beam.bending]),
            ("EA", [beam.axial for beam in beams if beam.axial]),
            ("GA", [beam.shear for beam in beams if beam.shear]),
        ):
            value = problem.named.get(name)
            if value is None and sizes and not any(size.symbols for size in sizes):
                value = min(sizes, key=float)
                value = value if all(_is_simple(size / value) for size in sizes) else None
            if value and name not in problem.symbols and set(value.top.values()) != {1}:
                found[name] = value
        return found

    def in_terms_of(self, name: str, stiffness: Exact) -> Exact:
        """A stiffness as a multiple of EI (or EA, GA), where it is a simple one."""
        reference = self.references.get(name)
        if reference and _is_simple(stiffness / reference):
            return stiffness / reference * symbol(name)
        return stiffness

    def over_rigidity(self, value: Exact, member: Member) -> Exact:
        """A bending integral, with EI left as a symbol."""
        scale = member.bending.scale if member.bending else Exact(1)
        return value * scale / self.in_terms_of("EI", scale)

    def value(self, value: Exact) -> Node:
        return self.style.value(value)

    def given(self, value: Exact) -> Node:
        return self.style.value(value, given=True)

    def polynomial(self, polynomial: Polynomial) -> Node:
        return self.style.polynomial(polynomial, self.x)

    def with_unit(self, node: Node, value: Exact, unit: Unit | Dimension) -> Node:
        unit = unit if isinstance(unit, Unit) else self.units.unit(unit)
        if not value or not unit.powers or value.symbols & self.unitless:
            return node
        return Measured(node, unit, self.units.factor(unit))

    def measured(self, value: Exact, unit: Unit | Dimension, given: bool = False) -> Node:
        return self.with_unit(self.style.value(value, given), value, unit)

    def quoted(self, quantity: Quantity, value: Exact) -> Node:
        """An answer in the unit that it is quoted in: millimetres for a displacement."""
        if quantity.kind == "rotation":
            return self.measured(value, RADIAN)
        if quantity.is_displacement and not value.symbols:
            small = self.units.small_length
            return self.measured(value / self.units.factor(small), small)
        return self.measured(value, quantity.dimension)

    def sign(self, value: Exact) -> int | None:
        return self.problem.ordering.sign(value)

    def sense(self, quantity: Quantity, value: Exact) -> tuple[str, Exact]:
        """The word for its direction, and its size in that direction."""
        words = quantity.printed_senses
        sign = self.sign(value)
        if sign is None:
            return f"positive {words[0]}", value
        return ("" if not sign else words[sign < 0]), value * sign


def _is_simple(ratio: Exact) -> bool:
    if (
        ratio.size != 1
        or ratio.symbols & {"E", "I", "A"}
        or any(not a.symbols for a in ratio.atoms)
    ):
        return False
    ((monomial, c),) = ratio.top.items()
    short = (c * 10**6).denominator == 1 or c.denominator <= 12
    return short and 1 <= 20 * c <= 2000 and all(n > 0 for _, n in monomial)

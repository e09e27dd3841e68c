"""How the values and names of one problem are written."""

from __future__ import annotations

from dataclasses import dataclass, replace
from decimal import Decimal
from typing import TYPE_CHECKING

from virtualwork.exact import PI, ZERO, Exact, Function, symbol, total
from virtualwork.exact.formulas.formula import is_angular, value_of
from virtualwork.exact.substitution import substitute
from virtualwork.model.paths import Arc
from virtualwork.model.problem import Problem
from virtualwork.model.stages import Unknowns
from virtualwork.model.stand_ins import StandIns
from virtualwork.model.structure import Member
from virtualwork.model.units import LENGTH, RADIAN, Dimension, Unit
from virtualwork.notation import chains
from virtualwork.notation.formulas import function_node
from virtualwork.notation.nodes import Measured, Node, Number, Symbol, mapped
from virtualwork.notation.tree import summed
from virtualwork.notation.values import Style

if TYPE_CHECKING:
    from virtualwork.questions.question import Question

Tags = tuple[str, str]  # subscripts of two sets of forces; "" and "0" first stand for real loads
_MOST_NAMED = 4  # rigidities


@dataclass(frozen=True)
class Naming:
    """How one set of forces is lettered: M, M₀, m or m₁."""

    is_unit: bool
    tag: str = ""


REAL = Naming(is_unit=False)
UNIT = Naming(is_unit=True)
BOTH_REAL: Tags = ("real", "real")  # as in strain energy


def namings(tags: Tags) -> tuple[Naming, Naming]:
    if tags == BOTH_REAL:
        return REAL, REAL
    return Naming(tags[0] not in ("", "0"), tags[0]), Naming(True, tags[1])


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
        sizes += loading.intensities
        sizes += problem.moving.sizes if problem.moving else []
        sizes += [s.size for s in loading.settlements] + [m.excess for m in loading.misfits]
        sizes += [t.alpha * value_of(f) for t in loading.temperatures for f in (t.top, t.bottom)]
        # A value with one of these in it brings its own units.
        self.unitless = lengths.union(*(size.symbols for size in sizes)) - {chains.X}
        # An unknown load among numbers is carried in decimals, as the numbers are.
        symbolic = bool(lengths or self.unitless - problem.likely.keys())
        if not lengths and _is_in_decimals(problem, sizes):
            symbolic = False
        self.loads = frozenset(self.unitless - lengths)
        self.unitless |= problem.letters.keys()
        if lengths:
            sizes = [size for each in problem.sections for size in each.section.sizes.values()]
            self.unitless = self.unitless.union(*(size.symbols for size in sizes)) - {chains.X}
        self.x = Symbol(self._free("x", "z", "s", "xi"), name=chains.X)
        self.theta = Symbol(self._free(*_angle_letters(problem)), name=chains.X)
        self.style = Style(figures, exact, symbolic, lengths, rounded, problem.ordering, self.x)
        self.references = self._references()
        self.values: dict[str, Decimal] = self.real.values | {
            name: value.decimal(self.real.values, 70) for name, value in self.references.items()
        }
        self.bar_force = "P"
        self.uncounted: frozenset[int] = frozenset()  # redundants that a sheet need not name
        self.v = Symbol(self._free("v", "u", "t", "eta"), name="(v)")
        self.phi = Symbol("phi" if self.theta.letters == "theta" else "zeta", name="(v)")
        # What an integral over the whole structure is taken along.
        self.s = Symbol("s") if structure.curves else self.x

    def _free(self, *letters: str) -> str:
        taken = {*self.problem.symbols, *self.problem.named}
        return next((letter for letter in letters if letter not in taken), "zeta")

    def letter(self, letter: str, below: str = "") -> Symbol:
        """M, m, N and the like, with a subscript if the user has a symbol of that name."""
        letter = self.problem.house_style.letters.get(letter, letter)
        if letter + below in {name.replace("_", "") for name in self.problem.symbols}:
            return Symbol(letter, f"{below},{self.x.letters}".lstrip(","))
        return Symbol(letter, below)

    def displacement(self, letter: str, below: str = "") -> Symbol:
        return Symbol(self.problem.house_style.letters.get(letter, letter), below)

    def named(self, real: str, unit: str, naming: Naming) -> Symbol:
        return self.letter(unit if naming.is_unit else real, naming.tag)

    def paired(self, real: str, unit: str, tags: Tags) -> tuple[Symbol, Symbol]:
        """Such as M and m, M₀ and m₁, or m₁ and m₂."""
        first, second = namings(tags)
        return self.named(real, unit, first), self.named(real, unit, second)

    def _references(self) -> dict[str, Exact]:
        """The EI and EA that the working keeps as symbols until its last line."""
        beams = self.problem.structure.beams
        rigidities = {
            "EI": [beam.bending.scale for beam in beams if beam.bending],
            "EA": [beam.axial for beam in beams if beam.axial],
            "GA": [beam.shear for beam in beams if beam.shear],
        }
        found = {}
        for name, sizes in rigidities.items():
            value = self.problem.named.get(name) or self._common_measure(sizes)
            if value and name not in self.problem.symbols and set(value.top.values()) != {1}:
                found[name] = value
        if isinstance(stage := self.problem.stage, Unknowns):  # a name keeps its first meaning
            earlier = Notation(stage.as_set).references
            found = {name: size for name, size in found.items() if name in self.problem.named}
            return found | {name: substitute(size, stage.values) for name, size in earlier.items()}
        return found | self._long_rigidities(rigidities["EI"], found.get("EI"))

    def _long_rigidities(self, sizes: list[Exact], reference: Exact | None) -> dict[str, Exact]:
        """Names such as EI₂, for unrelated numbers of which some are too long to carry."""
        taken = (*self.problem.symbols, *self.problem.named)
        if any(size.symbols for size in sizes) or any(n[:2] == "EI" != n for n in taken):
            return {}
        others = [s for s in dict.fromkeys(sizes) if not (reference and _is_simple(s / reference))]
        if len(others) > _MOST_NAMED or not any(map(_is_long, others)):
            return {}
        members = {
            each.modulus * each.section: each.of
            for each in reversed(self.problem.stiffnesses)
            if each.name == "EI" and each.of.isalpha()
        }
        numbered = enumerate(others, 2 if reference else 1)
        return {f"EI_{members.get(size, i)}": size for i, size in numbered}

    def _common_measure(self, sizes: list[Exact]) -> Exact | None:
        """The least of some numbers, if the others are simple multiples of it."""
        if not sizes or any(size.symbols - self.problem.likely.keys() for size in sizes):
            return None
        least = min(sizes, key=self.real)
        if all(_is_simple(size / least) for size in sizes):
            return least
        return None

    def in_terms_of(self, name: str, stiffness: Exact) -> Exact:
        """A stiffness as a multiple of EI (or EA, GA), where it is a simple one."""
        reference = self.references.get(name)
        if reference and _is_simple(stiffness / reference):
            return stiffness / reference * symbol(name)
        for numbered, size in self.references.items():
            if numbered.startswith(f"{name}_") and size == stiffness:
                return symbol(numbered)
        return stiffness

    def over_rigidity(self, value: Exact, member: Member) -> Exact:
        """A bending integral, with EI left as a symbol."""
        scale = member.bending.scale if member.bending else Exact(1)
        return value * scale / self.in_terms_of("EI", scale)

    def value(self, value: Exact) -> Node:
        return self.style.value(value)

    def given(self, value: Exact) -> Node:
        return self.style.value(value, given=True)

    def closed_form(self, value: Exact) -> Node | None:
        """Where there are logarithms, π or the like, which are shown before their decimal."""
        kinds = {atom.kind for atom in value.atoms}
        is_in_pi = "pi" in kinds and kinds <= {"pi", "symbol", "root"} and value.size <= 3
        if "log" in kinds or (is_in_pi and self.problem.has_formulas):
            return self.style.value(value, exact=True)
        return None

    def function(self, f: Function) -> Node:
        return function_node(self.style, f, self.theta if is_angular(f) else self.x)

    def variable(self, member: Member) -> Symbol:
        return self.theta if isinstance(member.path, Arc) else self.x

    def parameter(self, member: Member, t: Exact) -> Node:
        """A value of its variable. An angle is in radians, and keeps its π if it can."""
        if isinstance(member.path, Arc) and (t / PI).rational is not None:
            return self.style.in_fractions.value(t, exact=True)
        return self.given(t)

    def place(self, member: Member, t: Exact, given: bool = True) -> Node:
        """The same, with its unit."""
        if not isinstance(member.path, Arc):
            return self.measured(t, LENGTH, given)
        if t.symbols or (t / PI).rational is not None:
            return self.parameter(member, t)
        return self.measured(t, RADIAN)

    def with_unit(self, node: Node, value: Exact, unit: Unit | Dimension) -> Node:
        unit = unit if isinstance(unit, Unit) else self.units.unit(unit)
        if not value or not unit.powers or value.symbols & self.unitless:
            return node
        return Measured(node, unit, self.units.factor(unit))

    def measured(self, value: Exact, unit: Unit | Dimension, given: bool = False) -> Node:
        return self.with_unit(self.style.value(value, given), value, unit)

    def in_small_units(self, value: Exact, power: int = 1) -> Node:
        """A given length in mm, or an area in mm², unless it has symbols."""
        if value.symbols and self.style.symbolic:
            return self.given(value)
        if value.symbols:
            return self.measured(value, Dimension(0, power), given=True)
        unit = self.units.of_a_section(power)
        return self.measured(value / self.units.factor(unit), unit, given=True)

    def quoted(self, question: Question, value: Exact) -> Node:
        """An answer in the unit that it is quoted in: millimetres for a displacement."""
        if value.symbols:
            terms = summed(map(self.value, self._by_load(value)))
            unit = question.unit(self.units)
            if self.is_in_stated_units(value) and unit.powers:
                return Measured(terms, unit, self.units.factor(unit))
            return self.with_unit(terms, value, unit)
        return self.rounded_in(value, question.quoted_unit(self.units))

    def is_in_stated_units(self, value: Exact) -> bool:
        """A load's symbol beside a plain number can only be in the sheet's own units."""
        has_a_number = () in value.top and not value.bottom
        return has_a_number and not self.style.symbolic and value.symbols <= self.loads

    def rounded_in(self, value: Exact, unit: Unit) -> Node:
        """With any last zeros that show that it was rounded."""
        value /= self.units.factor(unit)
        return self.with_unit(mapped(self.value(value), _with_its_zeros), value, unit)

    def _by_load(self, value: Exact) -> list[Exact]:
        """A term for each load, where they would otherwise share one long denominator."""
        loads = sorted(self.loads & value.symbols)
        if (
            len(loads) < 2
            or not self.style.symbolic
            or any(f.symbols & self.loads for f in value.bottom)
        ):
            return [value]
        zeros = dict.fromkeys(loads, ZERO)
        try:
            terms = [substitute(value, zeros | {load: symbol(load)}) for load in loads]
        except ZeroDivisionError:
            return [value]
        if total(terms) != value:
            return [value]
        return sorted(filter(None, terms), key=lambda term: self.sign(term) == -1)

    def sign(self, value: Exact) -> int | None:
        return self.problem.ordering.sign(value)

    def split(self, value: Exact) -> tuple[int, Exact]:
        """Sign and size. A value of unknown sign is left as it is."""
        if self.sign(value) == -1:
            return -1, -value
        return 1, value

    def sense(self, question: Question, value: Exact) -> tuple[str, Exact]:
        """The word for its direction, and its size in that direction."""
        if not question.printed_senses:
            return "", value
        positive, negative = question.printed_senses
        sign = self.sign(value)
        if sign is None:
            return f"positive {positive}", value
        return {1: positive, 0: "", -1: negative}[sign], value * sign


def _with_its_zeros(part: Node) -> Node | None:
    return replace(part, keeps_zeros=True) if isinstance(part, Number) else None


def _is_in_decimals(problem: Problem, sizes: list[Exact]) -> bool:
    """Whether its numbers would make long fractions, though a load is a symbol."""
    members = problem.structure.members
    numbers = [size.rational for size in (*sizes, *(member.length for member in members))]
    has_decimals = any(n is not None and n.denominator > 1 and n.denominator % 3 for n in numbers)
    return has_decimals or any(
        m.bending and not m.bending.scale.symbols and m.bending.scale != 1 for m in members
    )


def _angle_letters(problem: Problem) -> tuple[str, ...]:
    """For the angle round an arc. θ is the rotation, where that is worked as a function."""
    questions = [each for question in problem.questions for each in (question, *question.parts)]
    if any(q.is_displacement and hasattr(q, "runs") for q in questions):
        return "phi", "psi"
    return "theta", "phi", "psi"


def _is_long(size: Exact) -> bool:
    whole = size.rational
    if whole is None or whole.denominator != 1:
        return True
    return len(str(whole).rstrip("0")) > 4 or whole >= 10**6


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

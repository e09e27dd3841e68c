"""The values of a symbol that meet a condition."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from virtualwork.errors import InputError, listed
from virtualwork.exact import ONE, ZERO, Exact, Polynomial, root, symbol
from virtualwork.exact.curves import Curve
from virtualwork.exact.formulas.formula import value_of
from virtualwork.exact.functions import ROUNDED, Sign, approximate, factors
from virtualwork.exact.roots import Root, sign_changes
from virtualwork.exact.substitution import substitute
from virtualwork.mechanics.analysis import Analysis
from virtualwork.model.problem import Problem
from virtualwork.model.stages import Bound, Condition
from virtualwork.model.stand_ins import StandIns

_TIE = Decimal("1e-40")


@dataclass(frozen=True)
class Sides:
    """Of the condition, in the unknown."""

    left: Exact
    right: Exact
    is_exact: bool


def sides(analysis: Analysis, condition: Condition, sense: int) -> Sides:
    """`sense` is −1 for the target's opposite."""
    target = condition.target
    if not isinstance(target, Exact):
        target = analysis.value(target) * condition.factor
    is_exact = all(analysis.has_closed_form(question) for question in condition.questions)
    return Sides(analysis.value(condition.question), target * sense, is_exact)


def check_that_it_depends(analysis: Analysis, condition: Condition) -> None:
    name, met = condition.name, [sides(analysis, condition, s) for s in condition.senses]
    differences = [each.left - each.right for each in met]
    if not all(differences):
        cause = f"the condition holds whatever {name} is"
    elif not any(name in each.symbols for each in differences):
        what = condition.question.in_words if name not in met[0].left.symbols else "condition"
        cause = f"the {what} does not depend on {name}"
    else:
        return
    raise InputError(f"{cause}, so it cannot fix it. Choose another condition.", condition.place)


def roots_of(difference: Exact, condition: Condition, sign: Sign, way: int = 1) -> list[Root]:
    """Those of the sign `way`. Raises InputError where they cannot be found for certain."""
    name, found = condition.name, []
    if name not in difference.symbols:
        return []
    if way < 0:
        difference = substitute(difference, {name: -symbol(name)})
    for factor, power in factors(difference)[1]:
        if power > 0 and name in factor.symbols and not _is_never_zero(factor):
            found += _roots_of(in_powers_of(name, factor, condition), condition, sign)
    return [Root(each.at * way, each.is_exact) for each in found]


def _is_never_zero(factor: Exact) -> bool:
    return factor.sign() in (1, -1)


def is_under_a_function(name: str, value: Exact) -> bool:
    return any(atom.kind != "symbol" and name in atom.symbols for atom in value.atoms)


def in_powers_of(name: str, value: Exact, condition: Condition) -> Polynomial:
    """A sum, as a polynomial."""
    coefficients: dict[int, Exact] = {}
    for monomial, c in value.top.items():
        power = sum(n for atom, n in monomial if atom.kind == "symbol" and atom.name == name)
        others = tuple(p for p in monomial if p[0].kind != "symbol" or p[0].name != name)
        rest = Exact.of({others: c})
        if name in rest.symbols:
            raise InputError(
                f"{name} enters the condition under a root, a logarithm or a sine, as a sloping "
                "length, a taper or an angle does, and such an equation is not solved here. "
                "Try values for it.",
                condition.place,
            )
        coefficients[power] = coefficients.get(power, ZERO) + rest
    powers = range(min(0, *coefficients), max(coefficients) + 1)
    return Polynomial.of(*(coefficients.get(n, ZERO) for n in powers))


def _roots_of(f: Polynomial, condition: Condition, sign: Sign) -> list[Root]:
    """Of a polynomial with no repeated root. One of unknown sign is taken to be positive."""
    f *= f.dense[0].inverse()
    if len(list(f.terms())) == 2 and f.degree in (1, 2, 3, 4, 6):
        return [] if sign(f[0]) == 1 else [Root(_nth_root(-f[0], f.degree, sign), True)]
    scale = _scale(f)
    shape = f.compose(Polynomial.of(ZERO, scale)) * scale**-f.degree
    if not any(c.symbols for c in shape.dense):
        sizes = (abs(c.decimal()) ** (Decimal(1) / k) for k, c in enumerate(shape.dense) if k)
        bound = Exact(1 + 2 * math.ceil(max(sizes)))  # Fujiwara's, which no root is beyond
        found = sign_changes(Curve(shape), ZERO, bound, sign, ROUNDED)
        return [Root(each.at * scale, each.is_exact) for each in found]
    if f.degree == 2 and sign(f[0]) == -1:  # one root of each sign
        return [Root((root(f[1] * f[1] - f[0] * 4, 2, sign) - f[1]) / 2, True)]
    names = listed(sorted(Curve(f).symbols - {condition.name}))
    cause = f"the symbols leave open which values of {condition.name} meet the condition."
    raise InputError(f"{cause} Give numbers for {names}.", condition.place)


def _nth_root(value: Exact, index: int, sign: Sign) -> Exact:
    for prime in (2, 2, 3):
        if index % prime == 0:
            value, index = root(value, prime, sign), index // prime
    return value


def _scale(f: Polynomial) -> Exact:
    """The symbols that every root would be a multiple of, as with a length that is tL."""
    power, c = list(f.terms())[1]
    if not c.symbols or c.size != 1:
        return ONE
    (monomial,) = c.top
    step = f.degree - power
    letters = tuple(
        (atom, n // step) for atom, n in monomial if atom.kind == "symbol" and n // step
    )
    return Exact.of({letters: Fraction(1)})


def keeps_order(analysis: Analysis, values: Mapping[str, Exact]) -> bool:
    """Whether each node is still beyond the one before it."""
    ordering = analysis.problem.ordering
    gaps = [greater - lesser for lesser, greater in ordering.assumed]
    try:
        return all(ordering.sign(substitute(gap, values)) in (1, None) for gap in gaps)
    except ZeroDivisionError:
        return False


def may_be_negative(problem: Problem, name: str) -> bool:
    """Whether the symbol stands only for temperatures, misfits and settlements."""
    structure, loading = problem.structure, problem.loading
    heats = loading.temperatures
    imposed = [each.size for each in loading.settlements] + [m.excess for m in loading.misfits]
    imposed += [value_of(face) for heat in heats for face in (heat.top, heat.bottom)]
    others: list[Exact | None] = [*loading.intensities]
    others += [size for heat in heats for size in (heat.alpha, value_of(heat.depth))]
    others += [size for f in loading.forces for size in (f.size, f.direction.x)]
    others += [couple.clockwise for couple in loading.couples]
    others += [size for point in structure.nodes.values() for size in (point.x, point.y)]
    others += [held.stiffness for held in structure.restraints]
    others += [spring.stiffness for spring in structure.joint_springs]
    for member in structure.members:
        others += [member.axial, member.shear, member.area, member.length]
        others.append(value_of(member.bending.function) if member.bending else None)
    is_imposed = any(name in size.symbols for size in imposed)
    return is_imposed and not any(size and name in size.symbols for size in others)


def _in_numbers(
    analysis: Analysis, condition: Condition, values: Mapping[str, Exact]
) -> tuple[Decimal, Decimal]:
    """The two sides, with these values put in, and stand-ins for any other symbols."""
    met, numbers = sides(analysis, condition, 1), StandIns(analysis.problem).values
    numbers |= {name: value.decimal(numbers, 60) for name, value in values.items()}
    return met.left.decimal(numbers, 50), met.right.decimal(numbers, 50)


def _compared(first: Decimal, second: Decimal) -> int:
    if abs(first - second) <= _TIE * (abs(first) + _TIE.sqrt()):
        return 0
    return 1 if first > second else -1


def sense_met(solved: Analysis, condition: Condition) -> int:
    """1 if the two sides are equal, −1 if they are opposite, and otherwise zero."""
    left, right = _in_numbers(solved, condition, {})
    if not _compared(left, right):
        return 1
    return 0 if _compared(left, right.copy_negate()) else -1


def is_a_size_if_need_be(
    analysis: Analysis, condition: Condition, values: Mapping[str, Exact]
) -> bool:
    """A value that has its sign can equal a multiple of a size only with that multiple's sign."""
    if condition.is_of_size or not condition.target_is_a_size:
        return True
    sign = _compared(_in_numbers(analysis, condition, values)[0], Decimal(0))
    return sign in (0, condition.factor.sign())


def just_above(value: Exact, sign: int) -> Exact:
    return approximate(value * (1 + Exact(sign, 10**6)), 20)


def bound(
    analysis: Analysis, condition: Condition, sense: int, above: Mapping[str, Exact]
) -> Bound:
    """Which end of the values that meet an inequality is just below this one."""
    if condition.relation == "=":
        return ""
    left, right = _in_numbers(analysis, condition, above)
    if condition.is_of_size or (sense < 0 and not condition.target_is_a_size):
        left, right = left.copy_abs(), right.copy_abs()
    elif condition.target_is_a_size:
        right = right.copy_sign(condition.factor.decimal())
    is_past = _compared(left, right) == (1 if condition.relation == "≤" else -1)
    return "greatest" if is_past else "least"

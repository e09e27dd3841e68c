"""Several unknowns, whose conditions are linear in them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction

from virtualwork.errors import InputError, listed
from virtualwork.exact import ZERO, Exact, symbol, total
from virtualwork.exact.budget import OutOfReach, effort
from virtualwork.exact.functions import (
    NEARLY,
    ROUNDED,
    approximate,
    as_if_exact,
    has_irrationals,
    without_noise,
)
from virtualwork.exact.linear import Elimination
from virtualwork.exact.terms import common_factor
from virtualwork.model.stages import Condition

_EFFORT = 60_000
_LONGEST = 12  # terms


@dataclass(frozen=True)
class Linear:
    """Σ coefficient × unknown = right."""

    coefficients: dict[str, Exact]
    right: Exact

    @staticmethod
    def of(difference: Exact, names: Sequence[str]) -> Linear | None:
        """That it is zero. None if that is not linear, once no unknown is below the line."""
        coefficients, right = dict.fromkeys(names, ZERO), ZERO
        for monomial, c in _cleared(difference, names).top.items():
            held = [(a, n) for a, n in monomial if not a.symbols.isdisjoint(names)]
            rest = Exact.of({tuple(pair for pair in monomial if pair not in held): c})
            if not held:
                right -= rest
            elif len(held) == 1 and held[0][0].kind == "symbol" and held[0][1] == 1:
                coefficients[held[0][0].name] += rest
            else:
                return None
        return Linear({name: c for name, c in coefficients.items() if c}, right)

    def solved_for(self, name: str) -> Exact:
        others = total(c * symbol(n) for n, c in self.coefficients.items() if n != name)
        return (self.right - others) / self.coefficients[name]

    def without(self, name: str, by: Linear) -> Linear:
        """With what the other equation gives for that unknown put in."""
        share = self.coefficients.get(name, ZERO) / by.coefficients[name]
        left = {
            n: self.coefficients.get(n, ZERO) - by.coefficients.get(n, ZERO) * share
            for n in self.coefficients | by.coefficients
        }
        return Linear({n: c for n, c in left.items() if c}, self.right - by.right * share)


def _cleared(value: Exact, names: Sequence[str]) -> Exact:
    if not value:
        return value
    _, monomial, _ = common_factor(value.top)
    below = tuple((a, n) for a, n in monomial if n < 0 and not a.symbols.isdisjoint(names))
    return Exact.of(value.top) / Exact.of({below: Fraction(1)})


def not_linear(condition: Condition, names: Sequence[str], why: str = "") -> InputError:
    return InputError(
        f"the condition on the {condition.question.in_words} is not linear in {listed(names)}"
        f"{why}. Several unknowns need conditions that are. Give all but one of them a value.",
        condition.place,
    )


def in_closed_form(differences: Mapping[Condition, Exact]) -> dict[str, Exact] | None:
    """None where surds and logarithms make that too long, and decimals will serve."""
    if not any(map(has_irrationals, differences.values())):
        return solve(differences)
    with suppress(OutOfReach), effort(_EFFORT):
        values = solve(differences)
        if all(value.size <= _LONGEST for value in values.values()):
            return values
    return None


def in_decimals(differences: Mapping[Condition, Exact]) -> dict[str, Exact]:
    """Marked as rounded, so that what should cancel in the elimination does."""
    values = solve({c: approximate(each, ROUNDED) * NEARLY for c, each in differences.items()})
    return {name: without_noise(as_if_exact(value)) for name, value in values.items()}


def solve(differences: Mapping[Condition, Exact]) -> dict[str, Exact]:
    """The values that make each zero. Raises InputError, unless there is just one set."""
    conditions = list(differences)
    names = [condition.name for condition in conditions]
    equations = []
    for condition, difference in differences.items():
        if (equation := Linear.of(difference, names)) is None:
            raise not_linear(condition, names)
        if not equation.coefficients:
            words = f"the condition on the {condition.question.in_words} does not depend on "
            raise InputError(f"{words}{listed(names, 'or')}. Choose another.", condition.place)
        equations.append(equation)
    rows = [{names.index(n): c for n, c in each.coefficients.items()} for each in equations]
    system = Elimination(rows, len(names))
    right = system.reduce(dict(enumerate(each.right for each in equations)))
    if system.free:
        raise _unsettled(conditions, rows, system, right)
    return dict(zip(names, system.back_substitute(right), strict=True))


def _unsettled(
    conditions: list[Condition],
    rows: list[dict[int, Exact]],
    system: Elimination,
    right: Mapping[int, Exact],
) -> InputError:
    for j in system.free:
        if not any(j in row for row in rows):
            cause = f"no condition depends on {conditions[j].name}, so none can fix it."
            return InputError(f"{cause} Choose one that does.", conditions[j].place)
    idle = next((i for i in system.idle if i in right), system.idle[0])
    tied = [conditions[i] for i in sorted(system.dependence(idle))]
    which = listed(dict.fromkeys(f"the {each.question.in_words}" for each in tied))
    names = listed(each.name for each in conditions)
    why = f"are not independent: one follows from the rest, so many values of {names} meet them"
    if idle in right:
        why = f"contradict each other: no values of {names} meet them all"
    return InputError(f"the conditions on {which} {why}. Change one of them.", tied[-1].place)

"""The true value of any column of a truss's table, for one bar."""

from __future__ import annotations

from collections.abc import Sequence

from virtualwork.exact import ONE, ZERO, Exact, total
from virtualwork.marking.carried import LoadCases
from virtualwork.marking.pen import Pen
from virtualwork.mechanics.forces import Forces
from virtualwork.model.structure import Member
from virtualwork.model.units import (
    AREA,
    EXPANSION,
    FORCE,
    LENGTH,
    NUMBER,
    STRESS,
    TEMPERATURE,
    Dimension,
)
from virtualwork.reading.working.columns import HEAT, MISFIT, STRETCH, Of, Product

_DIMENSIONS = {
    Of.REAL: FORCE,
    Of.FINAL: FORCE,
    Of.LENGTH: LENGTH,
    Of.AREA: AREA,
    Of.MODULUS: STRESS,
    Of.ALPHA: EXPANSION,
    Of.WARMING: TEMPERATURE,
    Of.MISFIT: LENGTH,
    Of.CHANGE: LENGTH,
}


class BarValues:
    def __init__(self, pen: Pen, bar: Member, cases: LoadCases, final: Forces) -> None:
        problem = pen.notation.problem
        self.bar = bar
        self.structure = problem.structure
        heats = [each for each in problem.loading.temperatures if each.member is bar]
        alpha = next((each.alpha for each in (*heats, *problem.loading.temperatures)), ZERO)
        strain = total(bar.path.integral(each.strain) for each in heats) / bar.length
        modulus = _modulus(pen, bar)
        self._values = {
            Of.REAL: cases.real.forces.bar_force(bar),
            Of.UNIT: cases.unit.forces.bar_force(bar),
            Of.FINAL: final.bar_force(bar),
            Of.LENGTH: bar.length,
            Of.AREA: (bar.axial or ZERO) / modulus,
            Of.MODULUS: modulus,
            Of.ALPHA: alpha,
            Of.WARMING: strain / (alpha or ONE),
            Of.MISFIT: total(each.excess for each in problem.loading.misfits if each.member is bar),
        }
        self._values[Of.CHANGE] = total(map(self.of, (STRETCH, HEAT, MISFIT)))

    def of(self, product: Product) -> Exact:
        if not all(self._values[value] for value, _ in product):  # a rigid bar has no area
            return ZERO
        found = ONE
        for value, power in product:
            found *= self._values[value] ** power
        return found

    def distinct(self, meanings: Sequence[Product]) -> list[Product]:
        """Those that differ, and are not zero. Of two that are equal, the later says more."""
        by_value = {self.of(meaning): meaning for meaning in meanings}
        if len(by_value) > 1:
            by_value.pop(ZERO, None)
        elif not any(by_value):
            return [next(each for each in meanings if (Of.CHANGE, 1) not in each)]
        return list(by_value.values())


def dimension_of(product: Product, term: Dimension) -> Dimension:
    """`term` is the dimension of the displacement that is sought."""
    found = NUMBER
    for value, power in product:
        found = found.times(_DIMENSIONS.get(value) or term.times(LENGTH, -1), power)
    return found


def _modulus(pen: Pen, bar: Member) -> Exact:
    """Where the problem gives only EA, the areas are multiples of the least."""
    problem = pen.notation.problem
    same = [each for each in problem.stiffnesses if each.modulus * each.section == bar.axial]
    same.sort(key=lambda each: not all(node in each.of for node in bar.ends))
    if same:
        return same[0].modulus
    names = pen.reader.names
    sizes = [other.axial for other in problem.structure.bars if other.axial]
    return names.get("E") or names.get("EA") or min(sizes, key=pen.notation.real, default=ONE)

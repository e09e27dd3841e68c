"""An unknown that a largest value fixes, where the peak's place depends on the unknown.

The peak is at the end of a region, or is stationary inside one. Each of those gives an equation in
the unknown, and so its trials. A trial is the answer if no other place then has more.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from itertools import product

from virtualwork.errors import InputError
from virtualwork.exact import Exact, Function, Polynomial
from virtualwork.exact.budget import OutOfReach, effort
from virtualwork.exact.curves import Curve
from virtualwork.exact.formulas.formula import function_of, is_angular, value_of
from virtualwork.exact.functions import ROUNDED
from virtualwork.exact.polynomial import resultant
from virtualwork.exact.roots import Root, Undecided, sign_changes
from virtualwork.mechanics.analysis import Analysis
from virtualwork.mechanics.curves import Region
from virtualwork.mechanics.moving.anywhere import KINDS
from virtualwork.mechanics.peak_search import Search
from virtualwork.mechanics.unknowns import in_powers_of, is_under_a_function, roots_of
from virtualwork.model.stages import Condition
from virtualwork.model.stand_ins import StandIns
from virtualwork.questions.along import Largest
from virtualwork.questions.forces import AxialForce
from virtualwork.questions.quantity import Quantity
from virtualwork.questions.question import Question

_EFFORT = 40_000  # for one equation, beyond which the unknown is searched for
_PLACE_DIGITS = ROUNDED // 2 + 10  # a peak's height has twice the figures of its place

# What a side of the condition may come to: a value in the unknown, or the peak inside a region.
Outcome = Exact | Region


def peaks_in(condition: Condition) -> list[Largest]:
    return [each for each in condition.questions if isinstance(each, Largest)]


def is_open(carried: Analysis, question: Largest, names: frozenset[str]) -> bool:
    """Whether it has no one plain expression in the unknowns."""
    carried.regions(question)
    try:
        value = carried.value(question)
    except InputError:
        return True
    return any(is_under_a_function(name, value) for name in names)


def plain_place(region: Region) -> Exact | None:
    """Where the slope is zero, if that is a straight line."""
    slope = region.slope
    if slope.is_polynomial and slope.polynomial.degree == 1:
        return -slope.polynomial[0] / slope.polynomial[1]
    return None


@dataclass(frozen=True)
class Eliminated:
    """The unknown that brings a curve to some level at x is above(x) / below(x)."""

    above: Function
    below: Function

    @staticmethod
    def of(region: Region, level: Exact, condition: Condition) -> Eliminated | None:
        """None unless the curve is linear in the unknown, over a range that is fixed."""
        name, f = condition.name, region.curve.function
        if name in region.lower.symbols | region.upper.symbols:
            return None
        line = in_powers_of(name, Exact.of((value_of(f) - level).top), condition)
        if line.degree != 1:
            return None
        return Eliminated(*(function_of(each, is_angular(f)) for each in (-line[0], line[1])))

    @property
    def slope(self) -> Function:
        """It is zero where that of the curve is."""
        return self.above.derivative() * self.below - self.above * self.below.derivative()

    def at(self, x: Root) -> Exact:
        if x.is_exact:
            return self.above(x.at) / self.below(x.at)
        above, below = (Curve.along(f).near(x.at, ROUNDED) for f in (self.above, self.below))
        return above / below


class Trials:
    """`way` is 1 for positive values of the unknown, and −1 for negative ones."""

    def __init__(self, carried: Analysis, condition: Condition, way: int) -> None:
        self.carried, self.condition, self.way = carried, condition, way
        self.name, self.sign = condition.name, carried.problem.ordering.sign
        self.sides = condition.question, condition.target
        self.search = Search(carried, condition)

    def likely(self) -> list[Root]:
        """Among them is each value that meets the condition, in either sense."""
        left, right = (list(dict.fromkeys(self._outcomes(side))) for side in self.sides)
        found: list[Root] = []
        is_complete = True
        for first, second, sense in product(left, right, (1, -1)):
            try:
                with effort(_EFFORT):
                    found += self._equated(first, second, sense)
            except OutOfReach:
                is_complete = False
        near = [each for each in dict.fromkeys(found) if self.search.is_near(each)]
        return near if is_complete else [*near, *self.search.roots(self.way)]

    def _outcomes(self, side: Question | Exact) -> Iterator[Outcome]:
        if not isinstance(side, Largest):
            yield side if isinstance(side, Exact) else self.carried.value(side)
            return
        for region in self.carried.regions(side):
            yield from (region.curve(region.lower), region.curve(region.upper))
            if (place := plain_place(region)) is not None:
                yield region.curve(place)
            elif not region.slope.is_constant:
                yield region

    def _equated(self, first: Outcome, second: Outcome, sense: int) -> list[Root]:
        """Raises OutOfReach, as it does for any two peaks whose places are both unknown."""
        factor = self.condition.factor * sense
        if isinstance(first, Exact):
            if isinstance(second, Exact):
                return self._roots(first - second * factor)
            return self._reaching(second, first / factor)
        if isinstance(second, Exact):
            return self._reaching(first, second * factor)
        raise OutOfReach

    def _roots(self, difference: Exact) -> list[Root]:
        return roots_of(difference, self.condition, self.sign, self.way)

    def _reaching(self, region: Region, level: Exact) -> list[Root]:
        """The values that put a stationary point of the curve at that level."""
        if self.name not in region.curve.symbols | level.symbols:
            return []
        if eliminated := Eliminated.of(region, level, self.condition):
            slope = Curve.along(eliminated.slope)
            with suppress(Undecided):
                places = sign_changes(slope, region.lower, region.upper, self.sign, _PLACE_DIGITS)
                places = [x for x in places if not x.is_exact or eliminated.below(x.at)]
                found = [Root(eliminated.at(x), x.is_exact) for x in places]
                return [each for each in found if self.sign(each.at) in (self.way, None)]
        curve = region.curve - Curve(Polynomial.of(level))
        if curve.logarithmic or curve.other is not None:
            raise OutOfReach
        return self._roots(resultant(_cleared(curve.numerator), _cleared(region.slope.numerator)))


def _cleared(f: Polynomial) -> Polynomial:
    """Of its denominators, which would slow every step after."""
    while below := next((c.bottom for c in f.dense if c.bottom), None):
        f *= Exact.of(next(iter(below)).inner)
    return f


@dataclass(frozen=True, eq=False)
class Peak:
    """Where a largest value ends up, in the problem that still holds the unknown."""

    question: Largest
    region: Region
    node: str  # empty inside the region
    x: Root  # with the value put in
    height: Exact  # of the curve there, with the value put in
    place: Exact | None  # in the unknown, unless it can be found only together with it

    @staticmethod
    def of(carried: Analysis, question: Largest, solved: Analysis, answered: Largest) -> Peak:
        """`answered` is the same question, in the problem that has the value."""
        best, real = solved.extreme(answered), StandIns(solved.problem)
        lengths = best.region.lengths
        own = next((each for each in lengths if real(best.x) <= real(each.upper)), lengths[-1])
        region, length = next(
            (region, length)
            for region in carried.regions(question)
            for length in region.lengths
            if length.member.name == own.member.name
        )
        ends = {region.first: region.lower, region.last: region.upper}
        place: Exact | None
        if best.node in ends:
            node, place = best.node, ends[best.node]
        else:
            share = Fraction(real(best.x - own.lower) / real(own.upper - own.lower))
            in_step = length.lower + length.member.path.end * Exact(share.limit_denominator(100))
            node, place = "", _simple_place(region, [in_step, *([best.x] if best.is_exact else [])])
        x = Root(best.x, best.is_exact)
        return Peak(question, region, node, x, best.value, place)

    def quantity(self, carried: Analysis) -> Quantity:
        """At its node: itself, or the force that a stress is worked from."""
        variable, structure = self.question.variable, carried.problem.structure
        member = next(e.member for e in self.region.lengths if self.node in e.member.ends)
        if variable.displacement:
            return variable.displacement.of_end(member, self.node, structure, self.question.place)
        assert variable.strain
        kind = KINDS[variable.strain]
        own, beams = kind.at(member, self.node), structure.beams_at(self.node)
        is_alike = all(carried.value(kind.at(b, self.node)) == carried.value(own) for b in beams)
        return kind(self.node, member) if is_alike and kind is not AxialForce else own


def _simple_place(region: Region, guesses: list[Exact]) -> Exact | None:
    """Symmetry may hold a peak in its place, whatever the unknown."""
    if (place := plain_place(region)) is not None:
        return place
    slope = region.slope
    return next((x for x in guesses if not slope(x)), None)

"""A condition on a largest value, in decimals: to judge a trial, or to search where algebra fails.

Whatever is found here is only a trial, which the exact analysis then bears out or rejects.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from decimal import Decimal, localcontext
from fractions import Fraction
from itertools import pairwise

from virtualwork.errors import InputError, listed
from virtualwork.exact import ONE, Exact, symbol
from virtualwork.exact.digits import precision
from virtualwork.exact.roots import Root
from virtualwork.mechanics.analysis import Analysis
from virtualwork.mechanics.curves import Region
from virtualwork.model.stages import Condition
from virtualwork.model.stand_ins import StandIns
from virtualwork.model.units import LENGTH
from virtualwork.questions.along import Largest
from virtualwork.questions.question import Question

_STEPS = 16  # along each region
_HALVINGS = 10
_ROUGH, _CLOSE, _FINE = 25, 35, 100  # digits
_NEAR, _MET = Decimal("0.1"), Decimal("1e-70")
# The powers of ten that are searched, and the steps in each.
_LENGTHS, _OTHERS = (-3, 6, 40), (-7, 14, 5)

Values = dict[str, Decimal]


def _root(f: Callable[[Decimal], Decimal], low: Decimal, high: Decimal, digits: int) -> Decimal:
    mp = precision(digits - 10)
    ends = mp.mpf(str(low)), mp.mpf(str(high))

    def in_mpmath(x: object) -> object:
        return mp.mpf(str(f(Decimal(str(x)))))

    return Decimal(str(mp.findroot(in_mpmath, ends, "anderson", verify=False, maxsteps=60)))


class Search:
    def __init__(self, carried: Analysis, condition: Condition) -> None:
        self.carried, self.condition, self.name = carried, condition, condition.name
        self.stand_ins = StandIns(carried.problem).values

    def is_near(self, trial: Root) -> bool:
        """Most trials are far out, and are not worth solving the problem for."""
        with suppress(ArithmeticError):
            values = self.stand_ins | {self.name: trial.at.decimal(self.stand_ins)}
            return abs(self._excess(values, _ROUGH)) <= _NEAR
        return False

    def roots(self, way: int) -> Iterator[Root]:
        """Of that sign. Raises InputError if they depend on the other symbols."""
        scale = self._scale()
        first, last, steps = _LENGTHS if self.condition.dimension == LENGTH else _OTHERS

        def excess(share: Decimal, digits: int, others: Values = self.stand_ins) -> Decimal:
            with localcontext(prec=digits):
                size = share * scale.decimal(others, digits)
            return self._excess(others | {self.name: size}, digits)

        shares = [way * 10 ** (Decimal(k) / steps) for k in range(first * steps, last * steps)]
        tried = _sampled(lambda share: excess(share, _CLOSE), shares)
        for (low, before), (high, after) in pairwise(tried):
            if (before > 0) != (after > 0):
                with suppress(ArithmeticError):
                    share = _root(lambda each: excess(each, _FINE), low, high, _FINE)
                    if abs(excess(share, _FINE)) < _MET:
                        self._check_in_general(excess(share, _FINE, self._other_stand_ins()))
                        yield Root(Exact(Fraction(share)) * scale, False)

    def _scale(self) -> Exact:
        """An unknown length is sought as a share of the one length that is a symbol."""
        points = self.carried.problem.structure.nodes.values()
        names = {name for point in points for name in point.x.symbols | point.y.symbols}
        others = names - {self.name}
        return symbol(others.pop()) if self.name in names and len(others) == 1 else ONE

    def _other_stand_ins(self) -> Values:
        values = enumerate(sorted(self.stand_ins.items()), 7)
        return {name: value * (1 + Decimal(1) / k) for k, (name, value) in values}

    def _check_in_general(self, excess: Decimal) -> None:
        if abs(excess) > _MET:
            names = listed(sorted(self.carried.problem.symbols - {self.name}))
            cause = f"the symbols leave open which values of {self.name} meet the condition."
            raise InputError(f"{cause} Give numbers for {names}.", self.condition.place)

    def _excess(self, values: Values, digits: int) -> Decimal:
        """Of one side's size over the other's, as a share of the largest ordinate."""
        for lesser, greater in self.carried.problem.ordering.assumed:
            if (greater - lesser).decimal(values) <= 0:
                raise ArithmeticError
        with localcontext(prec=digits):
            sides = self.condition.question, self.condition.target
            (left, own), (right, other) = (self._side(side, values, digits) for side in sides)
            if not isinstance(sides[1], Exact) or sides[1]:
                left = abs(left)
            factor = abs(self.condition.factor.decimal(values, digits))
            return (left - factor * abs(right)) / (max(own, factor * other) or 1)

    def _side(self, side: Question | Exact, values: Values, digits: int) -> tuple[Decimal, Decimal]:
        """Its value, and the size that an error in that is to be judged by."""
        if not isinstance(side, Largest):
            exact = side if isinstance(side, Exact) else self.carried.value(side)
            value = exact.decimal(values, digits)
            return value, abs(value)
        heights = [h for r in self.carried.regions(side) for h in _heights(r, values, digits)]
        size = max(map(abs, heights))
        return max(each * side.sign for each in heights) if side.sign else size, size


def _sampled(
    f: Callable[[Decimal], Decimal], places: list[Decimal]
) -> list[tuple[Decimal, Decimal]]:
    """Wherever f has a value, and close up to each end of where it has."""
    found: dict[Decimal, Decimal] = {}

    def has_a_value(x: Decimal) -> bool:
        with suppress(ArithmeticError):
            found[x] = f(x)
        return x in found

    for (a, has_a), (b, has_b) in pairwise([(x, has_a_value(x)) for x in places]):
        inside, outside = (a, b) if has_a else (b, a)
        for _ in range(_HALVINGS if has_a != has_b else 0):
            middle = (inside + outside) / 2
            inside, outside = (middle, outside) if has_a_value(middle) else (inside, middle)
    return sorted(found.items())


def _heights(region: Region, values: Values, digits: int) -> list[Decimal]:
    """At equal steps; and unless a rough value will do, at the peaks between them."""
    f = region.curve.in_decimals(values)
    low, high = region.lower.decimal(values, digits), region.upper.decimal(values, digits)
    places = [low + (high - low) * k / _STEPS for k in range(_STEPS + 1)]
    if digits > _ROUGH:
        slope = region.slope.in_decimals(values)
        steps = pairwise([(x, slope(x) > 0) for x in places])
        turns = [_root(slope, a, b, digits) for (a, rises), (b, ends) in steps if rises != ends]
        places += [x for x in turns if low < x < high]
    return [f(x) for x in places]

"""Where a formula in numbers changes sign, between 0 and 1.

The range is halved until some derivative is shown, by interval arithmetic, to keep its sign in each
piece. Rolle's theorem then gives every root of the ones before it, so none is missed.
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from decimal import Decimal
from functools import cache, partial
from itertools import pairwise
from typing import Any

from mpmath import MPIntervalContext

from virtualwork.exact.budget import effort
from virtualwork.exact.digits import precision
from virtualwork.exact.formulas.derivatives import derivative
from virtualwork.exact.formulas.numerical import Evaluate, in_many_digits
from virtualwork.exact.number import Exact

_HIGHEST_ORDER = 6
_DEEPEST = 50  # halvings, after which a piece is taken to hold one root at most
_MOST_PIECES = 3000
_SPARE_DIGITS = 20


class TooIntricate(ArithmeticError):
    """Its roots could not be parted."""


class _Intervals(MPIntervalContext):  # type: ignore[misc]
    """With the inverse functions, which mpmath's intervals lack."""

    def atan(self, slope: Any) -> Any:
        return self.atan2(slope, 1)

    def asin(self, sine: Any) -> Any:
        return self.atan2(sine, self.sqrt(abs(1 - sine**2)))

    def asinh(self, value: Any) -> Any:
        return self.log(abs(value + self.sqrt(1 + value**2)))


@cache
def _intervals() -> _Intervals:
    context = _Intervals()
    context.dps = 30
    return context


class _Chain:
    """A sum of formulas and its derivatives, each worked out when it is first needed."""

    def __init__(self, terms: Sequence[Exact], digits: int) -> None:
        self.digits, self.mp = digits, precision(digits + _SPARE_DIGITS)
        self.formulas = [terms]
        self.at_points: list[Evaluate] = []
        self.over_ranges: list[Evaluate] = []
        self._compile(terms)

    def _compile(self, terms: Sequence[Exact]) -> None:
        for found, context in ((self.at_points, self.mp), (self.over_ranges, _intervals())):

            def number(c: Exact, context: Any = context) -> Any:
                return context.mpf(str(c.decimal(digits=self.mp.dps)))

            found.append(
                partial(_summed, [in_many_digits(term, number, context) for term in terms])
            )

    def keeps_its_sign(self, order: int, low: Any, high: Any) -> bool:
        if order == len(self.formulas):
            with effort(None):
                self.formulas.append([derivative(term) for term in self.formulas[-1]])
            self._compile(self.formulas[-1])
        return 0 not in self.over_ranges[order](_intervals().mpf([float(low), float(high)]))

    def stations(self) -> list[Any]:
        """Between each of them and the next, the formula has one root at most."""
        found, waiting = {self.mp.zero}, [(self.mp.zero, self.mp.one, 0)]
        while waiting:
            low, high, depth = waiting.pop()
            orders = range(min(_HIGHEST_ORDER, depth // 2 + 1) + 1)
            order = next((n for n in orders if self.keeps_its_sign(n, low, high)), None)
            if order is None and depth < _DEEPEST:
                middle = (low + high) / 2
                waiting += [(middle, high, depth + 1), (low, middle, depth + 1)]
                continue
            inner: list[Any] = []
            for n in range((order or 0) - 1, 0, -1):
                inner = self.changes(n, [low, *inner, high])
            found.update([*inner, high])
            if len(found) > _MOST_PIECES:
                raise TooIntricate
        return sorted(found)

    def changes(self, order: int, stations: list[Any]) -> list[Any]:
        f = self.at_points[order]
        values = [(t, _finite(f, t)) for t in stations]
        size = max(abs(_finite(f, self.mp.mpf(n) / 7)) for n in range(1, 7))
        noise = size * self.mp.mpf(10) ** -self.digits
        clear = [(t, value) for t, value in values if abs(value) > noise]
        return [self._root(f, a, b) for (a, p), (b, q) in pairwise(clear) if p * q < 0]

    def _root(self, f: Evaluate, low: Any, high: Any) -> Any:
        is_rising, width = f(high).real > 0, self.mp.mpf(10) ** -(self.digits + 5)
        # False position takes a tenth of the steps, and is believed if the sign changes there.
        with suppress(ZeroDivisionError):
            near = self.mp.findroot(lambda t: f(t).real, (low, high), "anderson", verify=False)
            if low < near < high and f(near - width).real * f(near + width).real < 0:
                return near
        while high - low > width:
            middle = (low + high) / 2
            if (f(middle).real > 0) == is_rising:
                high = middle
            else:
                low = middle
        return low


def _summed(terms: list[Evaluate], t: Any) -> Any:
    return sum(term(t) for term in terms)


def _finite(f: Evaluate, t: Any) -> Any:
    """Zero where it is infinite, which can only be at an end, so that the place is passed over."""
    try:
        return f(t).real
    except ZeroDivisionError:
        return 0


def changes_of_sign(terms: Sequence[Exact], digits: int) -> list[Decimal]:
    """Of their sum. Raises TooIntricate."""
    chain = _Chain(terms, digits)
    return [Decimal(str(t)) for t in chain.changes(0, chain.stations())]

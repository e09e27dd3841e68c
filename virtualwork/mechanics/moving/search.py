"""The greatest of many exact functions, each over its own range."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal, localcontext
from functools import cached_property, reduce
from itertools import pairwise
from operator import add
from typing import Generic, TypeVar

from virtualwork.exact import Exact, Function, Polynomial, total
from virtualwork.exact.curves import Curve
from virtualwork.exact.formulas.formula import in_floats
from virtualwork.exact.functions import Sign
from virtualwork.exact.roots import DIGITS, Root, Undecided, changes_of_a_sum
from virtualwork.mechanics.extremes import compared
from virtualwork.mechanics.moving.lines import roots_of

_DIGITS = 60
_MARGIN = Decimal("1e-20")  # far more than the rounding of a bound
_NO_BOUND = Decimal("Infinity")
_CHORDS, _FLOAT_MARGIN = 32, 1e-6

Tag = TypeVar("Tag")
Item = TypeVar("Item")


@dataclass(frozen=True)
class Family(Generic[Tag]):
    terms: Sequence[Function]  # whose sum it is
    low: Exact
    high: Exact
    tag: Tag
    allows: Callable[[Exact], bool] | None = None  # where it holds on only a part of its range

    @cached_property
    def f(self) -> Function:
        return reduce(add, self.terms)


@dataclass(frozen=True)
class Found(Generic[Tag]):
    tag: Tag
    at: Exact
    value: Exact
    side: int  # 1 at the low end of its range, −1 at the high end, 0 where it is stationary
    is_exact: bool


def _has_symbols(terms: Sequence[Function], low: Exact, high: Exact) -> bool:
    return bool(low.symbols or high.symbols or any(f.symbols for f in terms))


def ceiling(terms: Sequence[Function], low: Exact, high: Exact, sense: int) -> Decimal:
    """No value of sense × their sum is above it."""
    if _has_symbols(terms, low, high):
        return _NO_BOUND
    if len(terms) == 1 and isinstance(terms[0], Polynomial):
        return _ceiling_of_a_polynomial(terms[0], low, high, sense)
    return _ceiling_of_formulas(terms, low, high, sense)


def _ceiling_of_a_polynomial(f: Polynomial, low: Exact, high: Exact, sense: int) -> Decimal:
    """It is a mean of its Bernstein coefficients."""
    with localcontext(prec=_DIGITS):
        start = low.decimal(digits=_DIGITS)
        width = high.decimal(digits=_DIGITS) - start
        shifted = [c.decimal(digits=_DIGITS) * sense for c in f.dense]
        n = f.degree
        for done in range(n):
            for i in range(1, n + 1 - done):
                shifted[i] += shifted[i - 1] * start
        rising = [c * width**j / math.comb(n, j) for j, c in enumerate(reversed(shifted))]
        means = (sum(rising[j] * math.comb(i, j) for j in range(i + 1)) for i in range(n + 1))
        return Decimal(max(means, default=0))


def _ceiling_of_formulas(terms: Sequence[Function], low: Exact, high: Exact, sense: int) -> Decimal:
    """A smooth curve rises above a chord by an eighth of its second difference. Allow all of it.

    That difference also takes in the noise of the floats, which only choose what is worked.
    """
    parts = [in_floats(f, float) for f in terms]
    start, step = float(low), float(high - low) / _CHORDS
    try:
        values = [sense * sum(f(start + k * step) for f in parts) for k in range(_CHORDS + 1)]
    except ArithmeticError:
        return _NO_BOUND
    slopes = [after - before for before, after in pairwise(values)]
    rise = max(abs(after - before) for before, after in pairwise(slopes))
    return Decimal(max(values) + rise + _FLOAT_MARGIN * max(map(abs, values)))


def peaks(families: Sequence[Family[Tag]], sense: int, sign: Sign) -> list[Found[Tag]]:
    """The ends and stationary points of each that might hold the greatest of sense × f."""
    bounds = [ceiling(each.terms, each.low, each.high, sense) for each in families]
    found: dict[int, list[Found[Tag]]] = {}
    floor = -_NO_BOUND
    for i in sorted(range(len(families)), key=lambda i: -bounds[i]):
        if bounds[i] < floor:
            break
        found[i] = list(_in_family(families[i], sign))
        for each in found[i]:
            if not each.value.symbols:
                reached = each.value.decimal() * sense
                floor = max(floor, reached - _MARGIN * (1 + abs(reached)))
    return [each for i in sorted(found) for each in found[i]]


def _in_family(family: Family[Tag], sign: Sign) -> Iterator[Found[Tag]]:
    terms, low, high = family.terms, family.low, family.high
    if len(terms) > 1 and not _has_symbols(terms, low, high):
        turning = changes_of_a_sum([f.derivative() for f in terms], low, high)
    else:
        turning = roots_of(family.f.derivative(), low, high, sign)
    places = [(Root(low, True), 1), *((root, 0) for root in turning)]
    for root, side in (*places, (Root(high, True), -1)):
        if not family.allows or family.allows(root.at):
            value = total(_value(f, root) for f in terms)
            yield Found(family.tag, root.at, value, side, root.is_exact)


def _value(f: Function, root: Root) -> Exact:
    if root.is_exact or isinstance(f, Polynomial):
        return f(root.at)
    return Curve.along(f).near(root.at, DIGITS)


def greatest(items: Sequence[Item], size: Callable[[Item], Exact], sign: Sign) -> Item:
    """The first, in a tie. Raises Undecided."""
    standing: list[Item] = []
    for item in items:
        outcomes = [compared(size(item), size(other), sign) for other in standing]
        if -1 not in outcomes and 0 not in outcomes:
            kept = zip(standing, outcomes, strict=True)
            standing = [other for other, outcome in kept if outcome is None] + [item]
    if len(standing) > 1:
        raise Undecided
    return standing[0]

"""Where a curve changes sign. Each root is isolated between two turning points: none is sampled."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal, localcontext
from fractions import Fraction
from itertools import pairwise

from sympy import QQ
from sympy.polys.factortools import dup_factor_list

from virtualwork.exact.angles import arctan, turn
from virtualwork.exact.curves import Curve
from virtualwork.exact.formulas.forms import X, by_terms
from virtualwork.exact.formulas.formula import Formula, Function, value_of
from virtualwork.exact.formulas.numerical import over_unit_range
from virtualwork.exact.functions import PI, Sign, approximate, root
from virtualwork.exact.number import ONE, ZERO, Exact, total
from virtualwork.exact.polynomial import Polynomial
from virtualwork.exact.terms import VARIABLE, height

DIGITS = 60
_SPARE_DIGITS = 15
_MOST_TERMS = 40  # beyond which the coefficients are rounded
_MOST_TERMS_UNDER_A_ROOT = 2
_LARGEST_UNDER_A_ROOT = 10**18


class Undecided(ArithmeticError):
    """It depends on the symbols."""


@dataclass(frozen=True)
class Root:
    at: Exact
    is_exact: bool  # otherwise it has no short closed form, and is rounded


def sign_changes(f: Curve, low: Exact, high: Exact, sign: Sign, digits: int = DIGITS) -> list[Root]:
    """Strictly between the limits, in order. Raises Undecided."""
    if f.is_constant:
        return []
    if f.other is not None:
        return _of_a_formula(f.other, low, high, digits)
    length = high - low
    scaled = f.compose(Polynomial.of(low, length))
    shape = _without_common_factor(scaled)
    if shape.symbols:
        return [Root(low + length * t, True) for t in _in_symbols(scaled, sign)]
    is_long = sum(c.size for c in shape.coefficients) > _MOST_TERMS
    if is_long:
        shape = shape.with_each(lambda c: approximate(c, digits + 2 * _SPARE_DIGITS))
    found = []
    for t in changes_in_unit_range(shape, digits):
        closed = None if is_long else _closed_form(shape, t)
        found.append(Root(low + length * (closed or Exact(Fraction(t))), closed is not None))
    return found


def _of_a_formula(f: Formula, low: Exact, high: Exact, digits: int) -> list[Root]:
    scaled = over_unit_range(f.value, low, high)
    if scaled.symbols != {VARIABLE}:
        scaled /= min(by_terms(scaled).values(), key=lambda c: c.size)
    if scaled.symbols - {VARIABLE}:
        if scaled.sign():
            return []
        raise Undecided
    found = []
    for t in _isolated([scaled], digits):
        near = low + (high - low) * Exact(Fraction(t))
        for x in _likely_roots(f, low, high, t):
            share = (x - low) / (high - low)
            if not share.symbols and _agrees(share, t) and not f(x):
                found.append(Root(x, True))
                break
        else:
            found.append(Root(near, False))
    return found


def changes_of_a_sum(terms: Sequence[Function], low: Exact, high: Exact) -> list[Root]:
    """Of formulas in numbers, which are far shorter apart than over one denominator."""
    found = []
    for t in _isolated([over_unit_range(value_of(f), low, high) for f in terms], DIGITS):
        share = Exact(Fraction(t).limit_denominator(1000))
        is_exact = _agrees(share, t) and not total(f(low + (high - low) * share) for f in terms)
        found.append(
            Root(low + (high - low) * (share if is_exact else Exact(Fraction(t))), is_exact)
        )
    return found


def _isolated(terms: list[Exact], digits: int) -> list[Decimal]:
    # Imported here, since mpmath's intervals are seldom needed.
    from virtualwork.exact.formulas.isolation import TooIntricate, changes_of_sign

    try:
        return changes_of_sign(terms, digits)
    except TooIntricate:
        raise Undecided from None


def _likely_roots(f: Formula, low: Exact, high: Exact, t: Decimal) -> Iterator[Exact]:
    """A simple share of the range; or on an arc, where a cos θ + b sin θ is zero."""
    yield low + (high - low) * Exact(Fraction(t).limit_denominator(1000))
    cosine, sine = turn(X)
    a, b = (by_terms(f.value).get(next(iter(wave.top)), ZERO) for wave in (cosine, sine))
    if b and not (ratio := a / b).symbols and ratio.size < _MOST_TERMS_UNDER_A_ROOT:
        yield from (PI * n - arctan(ratio) for n in range(3))


def _without_common_factor(f: Curve) -> Curve:
    if f.symbols:
        return f * min(f.coefficients, key=lambda c: c.size).inverse()
    return f


def changes_in_unit_range(f: Curve, digits: int) -> list[Decimal]:
    """Between 0 and 1, of a curve with no symbols."""
    with localcontext(prec=digits + _SPARE_DIGITS):
        return _changes(f, digits)


def _changes(f: Curve, digits: int) -> list[Decimal]:
    if not f.logarithmic:
        f = Curve(f.numerator)
    if f.is_constant:
        return []
    value = f.in_decimals()
    noise = max(abs(c.decimal()) for c in f.coefficients).scaleb(-digits)
    stations = [Decimal(0), *_changes(f.derivative(), digits), Decimal(1)]
    stations = [t for t in stations if abs(value(t)) > noise]
    pairs = [(a, b) for a, b in pairwise(stations) if (value(a) > 0) != (value(b) > 0)]
    return [_bisect(value, a, b, digits) for a, b in pairs]


def _bisect(f: Callable[[Decimal], Decimal], low: Decimal, high: Decimal, digits: int) -> Decimal:
    is_rising = f(high) > 0
    for _ in range(math.ceil((digits + 5) * math.log2(10))):
        middle = (low + high) / 2
        if (f(middle) > 0) == is_rising:
            high = middle
        else:
            low = middle
    return low


def _closed_form(f: Curve, t: Decimal) -> Exact | None:
    """The root at t, if it is a fraction, or comes from a quadratic in x or in its square."""
    guess = Exact(Fraction(t).limit_denominator(10**6))
    if _agrees(guess, t) and not f(guess):
        return guess
    if f.logarithmic:
        return None
    for factor in _factors(f.numerator):
        for candidate in _roots_by_formula(factor):
            if _agrees(candidate, t):
                return candidate
    return None


def _agrees(value: Exact, t: Decimal) -> bool:
    return abs(Fraction(value.decimal(digits=50)) - Fraction(t)) < Fraction(1, 10**40)


def _factors(f: Polynomial) -> list[Polynomial]:
    """Over the fractions; it is left whole if it has other numbers."""
    f *= f.dense[0].inverse()
    fractions = [c.rational for c in f.dense]
    dense = [QQ(c.numerator, c.denominator) for c in fractions if c is not None]
    if len(dense) < len(fractions) or f.degree < 3:
        return [f]
    _, found = dup_factor_list(dense, QQ)
    return [
        Polynomial([Exact(int(c.numerator), int(c.denominator)) for c in factor])
        for factor, _ in found
    ]


def _roots_by_formula(f: Polynomial) -> Iterator[Exact]:
    if f.degree == 1:
        yield -f[0] / f[1]
    if f.degree not in (2, 4):
        return
    middle = -f[f.degree - 1] / f[f.degree] / f.degree
    centred = f.compose(Polynomial.of(middle, ONE))
    if centred[1]:
        return
    for square in _roots_by_formula(Polynomial(centred.dense[::2])):
        if square.sign() == 1 and _is_short(square):
            yield middle - root(square)
            yield middle + root(square)


def _is_short(value: Exact) -> bool:
    if value.size > _MOST_TERMS_UNDER_A_ROOT or any(a.kind == "log" for a in value.atoms):
        return False
    return height(value.top) < _LARGEST_UNDER_A_ROOT


def _in_symbols(f: Curve, sign: Sign) -> list[Exact]:
    """Between 0 and 1."""
    if f.is_constant:
        return []
    if f.logarithmic:
        at_ends = {sign(f(ZERO)), sign(f(ONE))}
        keeps_its_sign = 0 in at_ends or at_ends in ({1}, {-1})
        if keeps_its_sign and not _in_symbols(f.derivative(), sign):
            return []
        raise Undecided
    polynomial = _without_roots_at_the_ends(f.numerator)
    signs = [each for each in map(sign, _bernstein(polynomial)) if each != 0]
    if None not in signs and len(set(signs)) == 1:
        return []
    ends = sign(polynomial(ZERO)), sign(polynomial(ONE))
    if polynomial.degree > 2 or ends not in ((1, -1), (-1, 1)):
        raise Undecided
    if polynomial.degree == 1:
        return [-polynomial[0] / polynomial[1]]
    a, b, c = polynomial.dense
    spread = root(b * b - a * c * 4, 2, sign)
    return [(spread * (1 if ends == (-1, 1) else -1) - b) / a / 2]


def _without_roots_at_the_ends(f: Polynomial) -> Polynomial:
    """Divided by t and by 1 − t, which are positive between them."""
    for end, factor in ((ZERO, Polynomial.of(ZERO, ONE)), (ONE, Polynomial.of(ONE, -ONE))):
        while not f(end):
            f = Curve.quotient(f, factor, 1).polynomial
    return f


def _bernstein(f: Polynomial) -> list[Exact]:
    """Between 0 and 1, f is a weighted mean of these."""
    n = f.degree
    return [
        total(f[j] * Exact(math.comb(i, j), math.comb(n, j)) for j in range(i + 1))
        for i in range(n + 1)
    ]

"""Symbols, roots and logarithms, split into primes so that like terms cancel."""

from __future__ import annotations

import math
from collections.abc import Callable
from decimal import Context, Decimal
from fractions import Fraction

from sympy import factorint, perfect_power, primerange

from virtualwork.exact.digits import arbitrary, evaluate
from virtualwork.exact.factorising import factorise
from virtualwork.exact.number import ONE, ZERO, Exact, total
from virtualwork.exact.rounded import MARK, unmarked
from virtualwork.exact.terms import Atom, Terms, atom, by_symbols, height, monomial_of

Sign = Callable[[Exact], int | None]

ROUNDED = 140
_AS_LONG_AS_ROUNDED = 10 ** (ROUNDED - 20)
_NOISE = Decimal(10) ** (-ROUNDED // 2)
_MANY_DIGITS = 30  # in a coefficient, which only rounding gives
_LARGEST_TRIED = 1 << 12


def single(of: Atom) -> Exact:
    return Exact.of({((of, 1),): Fraction(1)})


def symbol(name: str) -> Exact:
    return single(atom("symbol", name))


PI = single(atom("pi", "pi"))
NEARLY = single(MARK)  # a value times this is known only to many digits


def packed(value: Exact) -> Terms:
    """As the argument of a function, whose atom cannot hold a denominator apart."""
    below = tuple((factor, -power) for factor, power in value.bottom.items())
    return {monomial_of(dict(monomial + below)): c for monomial, c in value.top.items()}


def unpacked(terms: Terms) -> Exact:
    below = {a: -n for a, n in next(iter(terms), ()) if a.kind == "sum"}
    above = {tuple(p for p in m if p[0].kind != "sum"): c for m, c in terms.items()}
    return Exact.of(above, below)


def as_if_exact(value: Exact) -> Exact:
    """A rounded value, as the fraction that it was rounded to."""
    if not value.is_rounded:
        return value
    return Exact.of(unmarked(value.top), value.bottom)


def lawful_sine(cosine: Atom) -> Exact:
    """Of the same angle. Its square is written as 1 − cos²."""
    return single(atom("sin", inner=(1 - single(cosine) ** 2).top, index=2))


def factors(value: Exact) -> tuple[Fraction, list[tuple[Exact, int]]]:
    """A fraction, and the other factors with their powers."""
    number, monomial, sums = factorise(value.top)
    found = [(single(a), n) for a, n in monomial] + [(Exact.of(s), n) for s, n in sums]
    return number, found + [(Exact.of(f.inner), -n) for f, n in value.bottom.items()]


def _primes(number: Fraction) -> dict[int, int]:
    def split(whole: int) -> dict[int, int]:
        if whole < 10**24:
            return {int(p): int(n) for p, n in factorint(whole).items()}
        # Beyond this size, what the small primes leave is kept whole.
        found: dict[int, int] = {}
        for p in map(int, primerange(_LARGEST_TRIED)):
            while whole % p == 0:
                whole, found[p] = whole // p, found.get(p, 0) + 1
        if whole < 10**24:
            return found | split(whole)
        base, power = perfect_power(whole) or (whole, 1)
        return found | {int(base): int(power)}

    return split(abs(number.numerator)) | {p: -n for p, n in split(number.denominator).items()}


def _sign_of(number: Fraction) -> Exact:
    return ONE if number > 0 else -ONE


def root(value: Exact, index: int = 2, sign: Sign = Exact.sign) -> Exact:
    """The square or cube root of a value that is not negative."""
    if value.rational in (0, 1):
        return value
    if value.is_rounded and not value.symbols:
        return _of_a_rounded_number(atom("root", inner=value.top, index=index))
    if value.is_rounded:
        return root(as_if_exact(value), index, sign) * NEARLY
    number, found = factors(value)
    if value.symbols:
        number, found = _with_decimals_restored(number, found, index)
    if index == 2 and (sine := _sine_among(found)):
        return root(value / sine**2, index, sign) * sine
    result = ONE
    inside = _sign_of(number)
    for factor, power in [(Exact(p), n) for p, n in _primes(number).items()] + found:
        sense = sign(factor)
        if sense is None:
            # Not known to be positive, so it stays under the root, and out of the denominator.
            lifted = -2 * (min(power, 0) // (2 * index))
            result /= factor**lifted
            inside *= factor ** (power + lifted * index)
            continue
        factor *= sense
        inside *= sense ** (power % 2)
        result *= factor ** (power // index)
        if power % index:
            result *= _root_of_factor(factor, index) ** (power % index)
    if inside == 1:
        return result
    return result * single(atom("root", inner=inside.top, index=index))


def _with_decimals_restored(
    number: Fraction, found: list[tuple[Exact, int]], index: int
) -> tuple[Fraction, list[tuple[Exact, int]]]:
    """Factorising makes rounded coefficients whole, and so huge. The number is put back in."""
    for k, (factor, power) in enumerate(found):
        if power == 1 and height(factor.top) > 10**_MANY_DIGITS:
            largest = abs(number) * max(map(abs, factor.top.values()))
            # It is huge still, if it stands over a rounded sum that has been made whole.
            digits = Decimal(math.floor(largest)).adjusted()
            outside = 10 ** (digits - digits % index) if digits > _MANY_DIGITS else 1
            put_back = abs(number) / outside
            restored = [*found[:k], (factor * Exact(put_back), 1), *found[k + 1 :]]
            return number / put_back, restored
    return number, found


def _of_a_rounded_number(function: Atom) -> Exact:
    """Its digits are not worth splitting into primes."""
    return single(function) * NEARLY


def _sine_among(found: list[tuple[Exact, int]]) -> Exact | None:
    """The size of a sine whose square is among these factors, as (cos − 1)(cos + 1)."""
    odd = [factor for factor, power in found if power % 2 and factor.size == 2]
    for factor in odd:
        cosine = factor.atoms[0]
        if cosine.kind == "cos" and all(single(cosine) + n in odd for n in (1, -1)):
            sine = lawful_sine(cosine)
            if sense := sine.sign():
                return sine * sense
    return None


def whole_root(value: Exact) -> Exact:
    """The square root of a positive sum, left as it is written: √(1 + 2h/δ)."""
    if value.bottom or value.size < 2:
        return root(value)
    return single(atom("root", inner=value.top, index=2))


def rounded_root(value: Exact) -> Exact:
    """The square root of a number, to ROUNDED digits."""
    return Exact(Fraction(value.decimal(digits=ROUNDED).sqrt(Context(prec=ROUNDED))))


def _root_of_factor(factor: Exact, index: int) -> Exact:
    if index == 2 and (denested := _denested(factor)) is not None:
        return denested
    return single(atom("root", inner=factor.top, index=index))


def _denested(factor: Exact) -> Exact | None:
    """√(p + q√r) is a sum of two plain roots where p² − q²r is a square."""
    whole = factor.top.get((), Fraction(0))
    surd = factor - Exact(whole)
    if surd.size != 1:
        return None
    square = (surd * surd).rational
    if square is None or whole <= 0 or whole**2 <= square:
        return None
    gap = root(Exact(whole**2 - square))
    if gap.rational is None:
        return None
    greater, lesser = root((Exact(whole) + gap) / 2), root((Exact(whole) - gap) / 2)
    if surd.sign() == 1:
        return greater + lesser
    return greater - lesser


def log(value: Exact) -> Exact:
    """The natural logarithm of a positive value."""
    if value.is_rounded and not value.symbols:
        return _of_a_rounded_number(atom("log", inner=value.top))
    if value.is_rounded:
        return log(as_if_exact(value)) * NEARLY
    number, found = factors(value)
    result = total(_log(Exact(p)) * n for p, n in _primes(number).items())
    above, below = _sign_of(number), ONE
    for factor, power in found:
        sense = factor.sign()
        only = factor.atoms[0]
        if factor.size == 1 and only.kind == "exp":
            result += unpacked(only.inner) * power
        elif factor.size == 1 and only.kind == "root":
            result += log(Exact.of(only.inner)) * Exact(power, only.index)
        elif sense is not None:
            result += _log(factor * sense) * power
            above *= sense ** (power % 2)
        elif power > 0:
            above *= factor**power
        else:
            below *= factor**-power
    return result + _log_of_ratio(above, below)


def _log_of_ratio(above: Exact, below: Exact) -> Exact:
    """The logarithm of a ratio that is positive, though its two sides may not be."""
    if below == 1:
        if above == 1:
            return ZERO
        return _log(above)
    if above.sign() is not None:
        return -_log(below * above)
    # Each is of unknown sign, so only their squares have logarithms.
    return (_log(above**2) - _log(below**2)) / 2


def _log(value: Exact) -> Exact:
    return single(atom("log", inner=value.top))


def approximate(value: Exact, digits: int) -> Exact:
    """The value with each numerical coefficient rounded to so many figures."""

    def rounded(number: Exact) -> Fraction:
        return Fraction(Context(prec=digits).plus(number.decimal(digits=digits)))

    if value.rational is not None:
        return Exact(rounded(value))

    def summed(terms: Terms, over: dict[Atom, int]) -> Exact:
        groups = by_symbols(terms).items()
        found = {letters: rounded(Exact.of(number, over)) for letters, number in groups}
        return Exact.of({letters: c for letters, c in found.items() if c})

    result = summed(value.top, {f: n for f, n in value.bottom.items() if not f.symbols})
    for factor, power in value.bottom.items():
        if factor.symbols:
            divisor = Exact.of(factor.inner)
            if has_irrationals(divisor):
                divisor = summed(factor.inner, {})
            result /= divisor**power
    return result


def has_irrationals(value: Exact) -> bool:
    return any(not a.symbols for a in value.atoms)


def is_worked_from_rounded(value: Exact) -> bool:
    """Whether it has coefficients as long as only those rounded to ROUNDED digits are."""
    sums = (value.top, *(factor.inner for factor in value.bottom))
    return bool(value) and max(map(height, sums)) > _AS_LONG_AS_ROUNDED


def without_noise(value: Exact) -> Exact:
    """A value worked from numbers rounded to ROUNDED digits, less what should have cancelled."""
    # A sum under the line or under a root has whole coefficients, which may be as long as the
    # noise is small. So each term is sized as a whole, with every symbol near 1.
    near_one = arbitrary(value.symbols)
    below = math.prod(evaluate(f.inner, near_one, 3) ** n for f, n in value.bottom.items())
    kept: Terms = {}
    for letters, number in by_symbols(value.top).items():
        term = {monomial_of(dict(letters + m)): c for m, c in number.items()}
        if abs(evaluate(term, near_one, 3)) > abs(below * _NOISE):
            kept |= term
    if len(kept) == len(value.top):
        return value
    return Exact.of(kept, value.bottom)

"""Sums of products of atoms, in a form where equal sums look the same.

SymPy's rings want their generators fixed beforehand, and ours turn up as the solution goes on
(a surd for each length, a logarithm for each taper). So sums are kept here, and lent to a ring
when they must be divided or factorised.
"""

from __future__ import annotations

import math
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from fractions import Fraction
from functools import cache, lru_cache
from typing import Any, Literal
from weakref import WeakValueDictionary

from sympy.polys.domains import ZZ
from sympy.polys.rings import ring

Kind = Literal["root", "pi", "symbol", "log", "sum"]
Monomial = tuple[tuple["Atom", int], ...]
Terms = dict[Monomial, Fraction]

_KINDS = ("root", "pi", "symbol", "log", "sum")
_MOST_TERMS_FACTORISED = 60
_MOST_TERMS_TRIED = 16


class Atom:
    """A symbol, π, a root or logarithm of a sum, or a sum that stands in a denominator."""

    def __init__(self, kind: Kind, key: str, name: str, inner: Terms, index: int) -> None:
        self.kind, self.key, self.name, self.inner, self.index = kind, key, name, inner, index
        inside = [a.symbols for a in atoms_of(inner)]
        self.symbols: frozenset[str] = frozenset([name] if kind == "symbol" else []).union(*inside)
        # Only roots and logarithms of whole numbers are known to be independent of each other.
        self.nested = kind in ("root", "log") and any(inner) and not self.symbols
        self.probe = zlib.crc32(key.encode()) | 1 << 32


_atoms: WeakValueDictionary[str, Atom] = WeakValueDictionary()


def atom(kind: Kind, name: str = "", inner: Terms | None = None, index: int = 0) -> Atom:
    spelt = [
        f"{c.numerator:020x}/{c.denominator:x}" + "".join(f"({a.key}^{n})" for a, n in monomial)
        for monomial, c in ordered(inner or {})
    ]
    key = f"{_KINDS.index(kind)}{name}:{index}:{'+'.join(spelt)}"
    return _atoms.setdefault(key, Atom(kind, key, name, inner or {}, index))


def atoms_of(terms: Terms) -> list[Atom]:
    return sorted({a for monomial in terms for a, _ in monomial}, key=lambda a: a.key)


def ordered(terms: Terms) -> list[tuple[Monomial, Fraction]]:
    """The terms in dictionary order, high powers first and the constant last."""
    return sorted(terms.items(), key=lambda t: [*((a.key, -n) for a, n in t[0]), ("~", 0)])


class OutOfReach(ArithmeticError):
    """The closed form has outgrown the effort allowed for it."""


_effort: ContextVar[list[int] | None] = ContextVar("effort", default=None)


@contextmanager
def effort(products: int) -> Iterator[None]:
    """Limit the products of terms. A count, not a clock, so that every machine agrees."""
    token = _effort.set([products])
    try:
        yield
    finally:
        _effort.reset(token)


def _spend(products: int) -> None:
    if (left := _effort.get()) is not None:
        left[0] -= products
        if left[0] < 0:
            raise OutOfReach


def _weight(terms: Terms) -> int:
    return 1 + len(next(iter(terms), ())) // 3


def add(first: Terms, second: Terms) -> Terms:
    result = dict(first)
    for monomial, c in second.items():
        if monomial not in result:
            result[monomial] = c
        elif both := result[monomial] + c:
            result[monomial] = both
        else:
            del result[monomial]
    return result


def scale(terms: Terms, by: Fraction) -> Terms:
    return {monomial: c * by for monomial, c in terms.items()} if by else {}


def multiply(first: Terms, second: Terms) -> Terms:
    if len(first) > 1 or len(second) > 1:
        _spend(len(first) * len(second) * _weight(first))
    result: Terms = {}
    for left, a in first.items():
        for right, b in second.items():
            ab = a * b
            for monomial, c in _product(left, right):
                term = ab if c == 1 else ab * c
                result[monomial] = result[monomial] + term if monomial in result else term
    return {monomial: c for monomial, c in result.items() if c}


@lru_cache(maxsize=1 << 15)
def _product(left: Monomial, right: Monomial) -> tuple[tuple[Monomial, Fraction], ...]:
    powers = dict(left)
    for a, n in right:
        powers[a] = powers.get(a, 0) + n
    whole = []
    for a, n in powers.items():
        if a.index and n >= a.index:
            powers[a] = n - a.index
            whole.append(a.inner)
    result = {monomial_of(powers): Fraction(1)}
    token = _effort.set(None)  # what is cached must not count, or the count would vary
    for inner in whole:
        result = multiply(result, inner)
    _effort.reset(token)
    return tuple(result.items())


def monomial_of(powers: dict[Atom, int]) -> Monomial:
    return tuple(sorted(((a, n) for a, n in powers.items() if n), key=lambda p: p[0].key))


def common_factor(terms: Terms) -> tuple[Fraction, Monomial, Terms]:
    """A number, a monomial, and the sum with whole coefficients that they multiply."""
    number = Fraction(
        math.gcd(*(c.numerator for c in terms.values())),
        math.lcm(*(c.denominator for c in terms.values())),
    )
    rows = [dict(monomial) for monomial in terms]
    least = {a: min(row.get(a, 0) for row in rows) for a in atoms_of(terms)}
    rest = {
        monomial_of({a: row.get(a, 0) - n for a, n in least.items()}): c / number
        for row, c in zip(rows, terms.values(), strict=True)
    }
    if ordered(rest)[0][1] < 0:
        number, rest = -number, scale(rest, Fraction(-1))
    return number, monomial_of(least), rest


def quotient(terms: Terms, divisor: Terms) -> Terms | None:
    """terms / divisor, if it leaves no remainder. The divisor has no common factor."""
    if len(terms) < 2:
        return None
    # A long sum of surds and logarithms seldom cancels, and is right whether or not it does.
    if _MOST_TERMS_TRIED < len(divisor) < len(terms) and not any(
        a.symbols for m in divisor for a, _ in m
    ):
        return None
    _spend(3 * len(terms) * _weight(terms))
    number, monomial, rest = common_factor(terms)
    below = _probe(divisor)
    if below and _probe(rest) % below:  # what divides as a polynomial divides at whole numbers
        return None
    _spend(len(terms) * len(divisor))
    atoms = atoms_of({**rest, **divisor})
    result, remainder = _lend(rest, atoms).div(_lend(divisor, atoms))
    return None if remainder else multiply(_take_back(result, atoms), {monomial: number})


def factorise(terms: Terms) -> tuple[Fraction, Monomial, list[tuple[Terms, int]]]:
    """A number, a monomial, and sums with their powers. A long sum is left whole."""
    number, monomial, rest = common_factor(terms)
    atoms = atoms_of(rest)
    if len(rest) == 1:
        return number, monomial, []
    degree = max(sum(n for _, n in m) for m in rest)
    small = len(rest) <= _MOST_TERMS_FACTORISED and len(atoms) <= 8 and degree <= 16
    if degree == 1 or not small or not any(a.symbols for a in atoms):
        return number, monomial, [(rest, 1)]
    _spend(200 * len(rest))
    unit, found = _lend(rest, atoms).factor_list()
    number *= int(unit)
    factors = []
    for factor, power in found:
        sign, _, tidy = common_factor(_take_back(factor, atoms))
        number *= sign**power
        factors.append((tidy, int(power)))
    return number, monomial, sorted(factors, key=lambda f: atom("sum", inner=f[0]).key)


def _probe(terms: Terms) -> int:
    return sum(c.numerator * math.prod(a.probe**n for a, n in m) for m, c in terms.items())


@cache
def _ring(generators: int) -> Any:
    return ring([f"g{i}" for i in range(generators)], ZZ)[0]


def _lend(terms: Terms, atoms: list[Atom]) -> Any:
    return _ring(len(atoms)).from_dict(
        {tuple(dict(m).get(a, 0) for a in atoms): c.numerator for m, c in terms.items()}
    )


def _take_back(element: Any, atoms: list[Atom]) -> Terms:
    return {
        monomial_of(dict(zip(atoms, powers, strict=True))): Fraction(int(c))
        for powers, c in element.items()
    }

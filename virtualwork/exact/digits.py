"""Decimal values of exact sums, with every digit right however much cancels."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from decimal import Context, Decimal, localcontext
from functools import lru_cache
from typing import Any
from zlib import crc32

from mpmath import MPContext
from sympy import pi

from virtualwork.exact.budget import charge
from virtualwork.exact.terms import Atom, Terms, weight

Values = Mapping[str, Decimal]

# A sum that still cancels after this many digits is zero, written in an unusual way.
_MOST_DIGITS = 1500
_MPMATH_NAMES = {"arctan": "atan", "arcsin": "asin", "arsinh": "asinh"}


def evaluate(terms: Terms, values: Values, digits: int) -> Decimal:
    working = digits + 15
    while working <= _MOST_DIGITS:
        charge(len(terms) * weight(terms) * (1 + working // 100))
        with localcontext(Context(prec=working)):
            parts = []
            for monomial, c in terms.items():
                part = Decimal(c.numerator) / c.denominator
                for a, n in monomial:
                    if a.symbols:
                        part *= _atom(a, values, working) ** n
                    else:
                        part *= _constant(a, working) ** n
                parts.append(part)
            result = sum(parts, Decimal(0))
            largest = max(map(abs, parts), default=Decimal(0))
            if abs(result) >= largest.scaleb(digits + 3 - working):
                return result
        working *= 3
    return Decimal(0)


@lru_cache(maxsize=4096)
def _constant(atom: Atom, digits: int) -> Decimal:
    if atom.kind == "pi":
        return Decimal(str(pi.evalf(digits)))
    if atom.kind == "rounded":
        return Decimal(1)
    return _atom(atom, {}, digits)


def _atom(atom: Atom, values: Values, digits: int) -> Decimal:
    if atom.kind == "symbol":
        return values[atom.name]
    if atom.kind == "sum":
        return evaluate(atom.inner, values, digits)
    if atom.is_function:
        return function_of(atom.kind, evaluate(atom.argument, values, digits), digits)
    inner = abs(evaluate(atom.inner, values, digits))
    if atom.kind == "log":
        return inner.ln()
    if atom.index == 2:
        return inner.sqrt()
    return inner ** (Decimal(1) / atom.index)


@lru_cache(maxsize=4096)
def function_of(name: str, argument: Decimal, digits: int) -> Decimal:
    context = precision(digits + 5)
    value = getattr(context, library_name(name))(context.mpf(str(argument)))
    return Decimal(str(value.real))


def library_name(name: str) -> str:
    """As mpmath, math and SymPy all spell it."""
    return _MPMATH_NAMES.get(name, name)


@lru_cache(maxsize=32)
def precision(digits: int) -> Any:
    """Our own mpmath, since the shared one's precision is the user's."""
    context = MPContext()
    context.dps = digits
    return context


def arbitrary(names: Iterable[str]) -> dict[str, Decimal]:
    """Values at which no sum is zero by chance. As angles they are acute."""
    return {name: 1 + Decimal(crc32(name.encode())) / 2**33 for name in names}

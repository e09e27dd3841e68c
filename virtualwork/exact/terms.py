"""Sums of products of atoms, in a form where equal sums look the same.

SymPy's rings want their generators fixed beforehand, and ours turn up as the solution goes on
(a surd for each length, a logarithm for each taper). So sums are kept here, and lent to a ring
when they must be divided or factorised.
"""

from __future__ import annotations

import math
import zlib
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from typing import Literal
from weakref import WeakValueDictionary

from virtualwork.exact.budget import charge, effort, spend

Kind = Literal[
    "rounded", "root", "pi", "symbol", "log", "sum",
    "sin", "cos", "tan", "arctan", "arcsin", "arsinh", "exp",
]  # fmt: skip
Monomial = tuple[tuple["Atom", int], ...]
Terms = dict[Monomial, Fraction]

VARIABLE = "(x)"  # the symbol that a formula is a function of, which no user's symbol can be
FUNCTIONS = ("sin", "cos", "tan", "arctan", "arcsin", "arsinh", "exp")
_KINDS = ("rounded", "root", "pi", "symbol", "log", "sum", *FUNCTIONS)


class Atom:
    """A symbol, π, a function of a sum, or a sum that stands in a denominator.

    One with an `index` has a law: that power of it is `inner`. So a sine has 1 − cos² there.
    """

    def __init__(self, kind: Kind, key: str, name: str, inner: Terms, index: int) -> None:
        self.kind, self.key, self.name, self.inner, self.index = kind, key, name, inner, index
        inside = atoms_of(inner)
        own = [name] if kind == "symbol" else []
        self.symbols: frozenset[str] = frozenset(own).union(*(a.symbols for a in inside))
        self.is_function = kind in FUNCTIONS
        self.holds_function: bool = self.is_function or any(a.holds_function for a in inside)
        # Only roots and logarithms of whole numbers are known to be independent of each other.
        is_compound = self.is_function or (kind in ("root", "log") and any(inner))
        self.nested = is_compound and not self.symbols
        # A root of plain numbers, such as √3 or √(2 + √2).
        self.is_surd: bool = kind == "root" and all(a.is_surd for a in inside)
        # Of symbols, and with laws that its form does not show, as cos(α/2) has with cos α.
        self.is_entangled = self.is_function and self._has_compound_symbols()
        self.probe = zlib.crc32(key.encode()) | 1 << 32

    @property
    def argument(self) -> Terms:
        if self.kind == "sin" and self.index:
            return atoms_of(self.inner)[0].inner
        return self.inner

    @property
    def share_of_a_symbol(self) -> Fraction | None:
        """1 for cos α, and ½ for cos(α/2). None unless its argument is of that kind."""
        (monomial, c), *others = self.argument.items()
        if others or [(a.kind, n) for a, n in monomial] != [("symbol", 1)]:
            return None
        return c

    def _has_compound_symbols(self) -> bool:
        if not self.symbols or VARIABLE in self.symbols:
            return False
        return self.kind not in ("sin", "cos", "tan") or self.share_of_a_symbol != 1

    def __reduce__(self) -> tuple[object, ...]:
        """Atoms are compared by identity, so a copy must be the atom itself."""
        return atom, (self.kind, self.name, self.inner, self.index)


_atoms: WeakValueDictionary[str, Atom] = WeakValueDictionary()


def atom(kind: Kind, name: str = "", inner: Terms | None = None, index: int = 0) -> Atom:
    spelt = [
        f"{c.numerator:020x}/{c.denominator:x}" + "".join(f"({a.key}^{n})" for a, n in monomial)
        for monomial, c in ordered(inner or {})
    ]
    key = f"{_KINDS.index(kind):x}{name}:{index}:{'+'.join(spelt)}"
    return _atoms.get(key) or _atoms.setdefault(key, Atom(kind, key, name, inner or {}, index))


def atoms_of(terms: Terms) -> list[Atom]:
    return sorted({a for monomial in terms for a, _ in monomial}, key=lambda a: a.key)


def ordered(terms: Terms) -> list[tuple[Monomial, Fraction]]:
    """The terms in dictionary order, high powers first and the constant last."""
    return sorted(terms.items(), key=lambda term: _rank(term[0]))


def _rank(monomial: Monomial) -> list[tuple[str, int]]:
    return [(a.key, -n) for a, n in monomial] + [("~", 0)]


def weight(terms: Terms) -> int:
    return 1 + len(next(iter(terms), ())) // 3


def add(first: Terms, second: Terms) -> Terms:
    charge(len(second))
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
    if not by:
        return {}
    return {monomial: c * by for monomial, c in terms.items()}


def multiply(first: Terms, second: Terms) -> Terms:
    if len(first) > 1 or len(second) > 1:
        spend(len(first) * len(second) * weight(first))
    else:
        charge(1)
    result: Terms = {}
    for left, a in first.items():
        for right, b in second.items():
            ab = a * b
            for monomial, c in _product(left, right):
                term = ab if c == 1 else ab * c
                if monomial in result:
                    result[monomial] += term
                else:
                    result[monomial] = term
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
    for inner in whole:
        with effort(None):
            result = multiply(result, inner)
    return tuple(result.items())


def monomial_of(powers: dict[Atom, int]) -> Monomial:
    return tuple(sorted(((a, n) for a, n in powers.items() if n), key=lambda p: p[0].key))


def common_factor(terms: Terms) -> tuple[Fraction, Monomial, Terms]:
    """A number, a monomial, and the sum with whole coefficients that they multiply."""
    above = math.gcd(*(c.numerator for c in terms.values()))
    below = math.lcm(*(c.denominator for c in terms.values()))
    common = _common_monomial(terms)
    if common:
        terms = {_without(monomial, common): c for monomial, c in terms.items()}
    if terms[min(terms, key=_rank)] < 0:
        above = -above
    # In whole numbers, since dividing fractions of a hundred digits is slow.
    rest = {m: Fraction(c.numerator // above * (below // c.denominator)) for m, c in terms.items()}
    return Fraction(above, below), common, rest


def _common_monomial(terms: Terms) -> Monomial:
    """The least power of each atom, which is zero for a term without it."""
    rows = [dict(monomial) for monomial in terms]
    candidates = {a for row in rows for a, n in row.items() if n < 0}.union(rows[0])
    return monomial_of({a: min(row.get(a, 0) for row in rows) for a in candidates})


def _without(monomial: Monomial, factor: Monomial) -> Monomial:
    powers = dict(monomial)
    return monomial_of(powers | {a: powers.get(a, 0) - n for a, n in factor})


def coefficients(terms: Terms, is_letter: Callable[[Atom], object]) -> dict[Monomial, Terms]:
    """The sum gathered by its letters: each product of them, and what multiplies it."""
    charge(len(terms) * weight(terms))
    groups: dict[Monomial, Terms] = {}
    for monomial, c in ordered(terms):
        letters = tuple(pair for pair in monomial if is_letter(pair[0]))
        rest = tuple(pair for pair in monomial if not is_letter(pair[0]))
        groups.setdefault(letters, {})[rest] = c
    return groups


def by_symbols(terms: Terms) -> dict[Monomial, Terms]:
    """The numerical coefficient of each product of symbols."""
    return coefficients(terms, lambda a: a.symbols)


def height(terms: Terms) -> int:
    """The largest whole number that it takes to write the coefficients."""
    return max(max(abs(c.numerator), c.denominator) for c in terms.values())

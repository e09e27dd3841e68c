"""Factorising with surds for coefficients, in SymPy's algebraic fields."""

from __future__ import annotations

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import Any

import sympy
from sympy.polys.domains import QQ

from virtualwork.exact.budget import effort
from virtualwork.exact.rings import as_fraction, polynomial_ring
from virtualwork.exact.surds import UNITY, by_letters, degree_of, reciprocal
from virtualwork.exact.terms import (
    Atom,
    Monomial,
    Terms,
    add,
    atoms_of,
    common_factor,
    height,
    monomial_of,
    multiply,
)

# SymPy factorises the product of all the conjugates. Past these sizes of it, that takes seconds.
_HIGHEST_NORM = 16
_LONGEST_NORM = 220
_LARGEST_COEFFICIENT = 10**20


@dataclass(frozen=True)
class Split:
    unit: Terms  # a number
    factors: list[tuple[Terms, int]]


class _Field:
    """The fractions, with some roots of whole numbers. SymPy writes each in one generator."""

    def __init__(self, surds: tuple[Atom, ...]) -> None:
        radicals = [sympy.root(int(surd.inner[()]), surd.index) for surd in surds]
        minimal, weights, forms = sympy.primitive_element(radicals, ex=True, polys=True)
        generator = sum(w * radical for w, radical in zip(weights, radicals, strict=True))
        self.domain = QQ.algebraic_field((minimal, generator))
        self.surds = {surd: self.domain(form) for surd, form in zip(surds, forms, strict=True)}
        self.generator: Terms = {
            ((surd, 1),): Fraction(int(w)) for w, surd in zip(weights, surds, strict=True) if w
        }

    def lend(self, number: Terms) -> Any:
        result = self.domain.zero
        for monomial, c in number.items():
            term = self.domain([QQ(c.numerator, c.denominator)])
            for surd, power in monomial:
                term *= self.surds[surd] ** power
            result += term
        return result

    def take_back(self, element: Any) -> Terms:
        result: Terms = {}
        for c in element.to_list():
            result = multiply(result, self.generator)
            if c:
                result = add(result, {(): as_fraction(c)})
        return result


_field = lru_cache(maxsize=64)(_Field)


def _letters(terms: Terms) -> list[Atom]:
    return [a for a in atoms_of(terms) if not a.is_surd]


@lru_cache(maxsize=1024)
def may_split(total: Atom, surds: tuple[Atom, ...]) -> bool:
    """Whether a sum with no common factor could have factors, and is small enough to try."""
    letters = _letters(total.inner)
    if not letters or not surds or any(surd.nested for surd in surds):
        return False
    if any(letter.index for letter in letters) or height(total.inner) > _LARGEST_COEFFICIENT:
        return False
    monomials = list(by_letters(total.inner))
    if any(_stands_once(letter, monomials) for letter in letters):
        return False  # it could be in only one factor, and alone
    return _has_small_norm(monomials, len(letters), surds)


def _stands_once(letter: Atom, monomials: list[Monomial]) -> bool:
    powers = [dict(monomial).get(letter, 0) for monomial in monomials]
    return [power for power in powers if power] == [1]


def _has_small_norm(monomials: list[Monomial], letters: int, surds: tuple[Atom, ...]) -> bool:
    degree = degree_of(list(surds)) * max(sum(n for _, n in monomial) for monomial in monomials)
    return degree <= _HIGHEST_NORM and math.comb(degree + letters, degree) <= _LONGEST_NORM


@lru_cache(maxsize=1024)
def split(total: Atom, surds: tuple[Atom, ...]) -> Split | None:
    """The factors of a sum that `may_split`, or None if it has none."""
    field = _field(surds)
    letters = _letters(total.inner)
    polynomial = polynomial_ring(len(letters), field.domain).from_dict(
        {
            tuple(dict(monomial).get(letter, 0) for letter in letters): field.lend(number)
            for monomial, number in by_letters(total.inner).items()
        }
    )
    if _is_irreducible_on_a_line(polynomial):
        return None
    leading, found = polynomial.factor_list()
    if len(found) == 1 and found[0][1] == 1:
        return None
    with effort(None):
        unit = field.take_back(leading)
        factors = []
        for factor, power in found:
            terms: Terms = {}
            for powers, c in factor.items():
                monomial = monomial_of(dict(zip(letters, powers, strict=True)))
                terms = add(terms, multiply(field.take_back(c), {monomial: Fraction(1)}))
            size, plain = plainest(terms)
            factors.append((plain, int(power)))
            for _ in range(power):
                unit = multiply(unit, size)
    return Split(unit, factors)


def _is_irreducible_on_a_line(polynomial: Any) -> bool:
    """Factors would stay factors along a line, and in one variable they are quick to look for."""
    ring = polynomial_ring(1, polynomial.ring.domain)
    line = [ring.gens[0] * (i + 1) + (7 * i * i + 3 * i) for i in range(polynomial.ring.ngens)]
    restricted = ring.zero
    for powers, c in polynomial.items():
        restricted += math.prod((x**n for x, n in zip(line, powers, strict=True)), start=ring(c))
    if restricted.degree() < max(map(sum, polynomial)):
        return False
    found = restricted.factor_list()[1]
    return len(found) == 1 and found[0][1] == 1


def plainest(terms: Terms) -> tuple[Terms, Terms]:
    """A number, and the shortest sum that it multiplies: 3L − 2√3a is √3 × (√3L − 2a)."""
    ways = []
    for coefficient in [*by_letters(terms).values(), UNITY]:
        number, monomial, rest = common_factor(multiply(terms, reciprocal(coefficient)))
        ways.append((multiply(coefficient, {monomial: number}), rest))
    return min(ways, key=lambda way: (len(way[1]), height(way[1])))

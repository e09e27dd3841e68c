"""A sum as the product of its factors."""

from __future__ import annotations

from fractions import Fraction
from functools import lru_cache

from virtualwork.exact.budget import charge, effort, spend
from virtualwork.exact.number_fields import Split, may_split, plainest, split
from virtualwork.exact.rings import lend, take_back
from virtualwork.exact.surds import UNITY, degree_of, surds_of
from virtualwork.exact.terms import (
    Atom,
    Monomial,
    Terms,
    atom,
    atoms_of,
    common_factor,
    height,
    multiply,
)

_MOST_TERMS = 60
_MOST_ATOMS = 8
_HIGHEST_DEGREE = 16
_MOST_NUMERICAL_TERMS = 16
_MOST_CONJUGATES = 4
# SymPy looks for a prime larger than any factor's coefficients, which past this takes seconds.
_LARGEST_COEFFICIENT = 10**60

Factors = list[tuple[Terms, int]]


def factorise(terms: Terms) -> tuple[Fraction, Monomial, Factors]:
    """A number, a monomial, and sums with their powers. A long sum is left whole."""
    number, monomial, rest = common_factor(terms)
    if len(rest) == 1:
        return number, monomial, []
    if not _is_worth_factorising(rest):
        return number, monomial, [(rest, 1)]
    sign, factors = _over_whole_numbers(rest)
    number *= sign
    if surds_of(rest):
        unit, factors = _over_surds(factors)
        number, monomial, unit = common_factor(multiply(unit, {monomial: number}))
        if len(unit) > 1:
            factors.append((unit, 1))
    return number, monomial, sorted(factors, key=lambda f: atom("sum", inner=f[0]).key)


def _is_worth_factorising(terms: Terms) -> bool:
    atoms = atoms_of(terms)
    degree = max(sum(n for _, n in monomial) for monomial in terms)
    if degree == 1 or degree > _HIGHEST_DEGREE or len(atoms) > _MOST_ATOMS:
        return False
    if height(terms) > _LARGEST_COEFFICIENT:
        return False
    if any(a.symbols for a in atoms):
        return len(terms) <= _MOST_TERMS
    return len(terms) <= _MOST_NUMERICAL_TERMS and not all(a.is_surd for a in atoms)


def _over_whole_numbers(terms: Terms) -> tuple[Fraction, Factors]:
    """With each root taken as a letter. The factors found are true, but there may be more."""
    atoms = atoms_of(terms)
    if any(a.symbols for a in atoms):
        spend(200 * len(terms))
    else:
        charge(200 * len(terms))
    unit, found = lend(terms, atoms).factor_list()
    number = Fraction(int(unit))
    factors = []
    for factor, power in found:
        sign, _, tidy = common_factor(take_back(factor, atoms))
        number *= sign**power
        factors.append((tidy, int(power)))
    return number, factors


def _over_surds(factors: Factors) -> tuple[Terms, Factors]:
    """A number, and the factors split further by the surds that they hold."""
    unit = UNITY
    powers: dict[Atom, int] = {}
    for factor, power in factors:
        found = _split_by_own_surds(atom("sum", inner=factor))
        for _ in range(power):
            unit = multiply(unit, found.unit)
        for piece, n in found.factors:
            total = atom("sum", inner=piece)
            powers[total] = powers.get(total, 0) + n * power
    return unit, [(total.inner, power) for total, power in powers.items()]


@lru_cache(maxsize=1024)
def _split_by_own_surds(total: Atom) -> Split:
    terms, surds = total.inner, surds_of(total.inner)
    if not surds or any(surd.nested for surd in surds) or degree_of(surds) > _MOST_CONJUGATES:
        return Split(UNITY, [(terms, 1)])
    if all(a.is_surd for a in atoms_of(terms)):
        return Split(terms, [])
    if may_split(total, tuple(surds)) and (found := split(total, tuple(surds))):
        return found
    with effort(None):
        unit, plain = plainest(terms)
    return Split(unit, [(plain, 1)])

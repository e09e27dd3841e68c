"""Cancelling the sums of a denominator against a numerator.

SymPy's rings do the dividing. To them √3 is one more variable, so they are also given the law
of each root, (√3)² − 3 = 0, to divide by.
"""

from __future__ import annotations

from fractions import Fraction
from functools import lru_cache

from sympy.polys.domains import QQ

from virtualwork.exact.budget import effort, spend
from virtualwork.exact.number_fields import Split, may_split, split
from virtualwork.exact.residues import may_divide, may_share_a_factor
from virtualwork.exact.rings import lend, take_back
from virtualwork.exact.surds import (
    UNITY,
    by_letters,
    degree_of,
    rationaliser,
    reciprocal,
    roots_of,
    surds_of,
)
from virtualwork.exact.terms import Atom, Terms, atom, atoms_of, common_factor, multiply, weight

_MOST_TERMS_TRIED = 16
# Clearing n square roots from a denominator can make a numerator 2ⁿ times as long.
_MOST_CONJUGATES = 16
_MOST_PRODUCTS_CLEARING = 5000

Bottom = dict[Atom, int]


def cancelled(top: Terms, bottom: Bottom) -> tuple[Terms, Bottom]:
    """The same ratio, with what its two sides have in common taken out."""
    left: Bottom = {}
    waiting = list(bottom.items())
    while waiting:
        factor, power = waiting.pop(0)
        while power and (divided := _quotient(top, factor)) is not None:
            top, power = divided, power - 1
        if not power:
            continue
        if found := _split_by_surds(top, factor) or _split_by_numerator(top, factor):
            waiting += [(atom("sum", inner=piece), n * power) for piece, n in found.factors]
            for _ in range(power):
                top = multiply(top, reciprocal(found.unit))
        else:
            left[factor] = left.get(factor, 0) + power
    return top, left


def _quotient(terms: Terms, divisor: Atom) -> Terms | None:
    """terms / divisor, if it leaves no remainder. The divisor has no common factor."""
    if _is_too_long_to_try(terms, divisor) or _lacks_a_symbol(terms, divisor):
        return None
    found = _plain_quotient(terms, divisor.inner)
    if found is None and (cleared := _cleared(divisor)):
        return _quotient_with_roots(terms, divisor.inner, *cleared)
    return found


def _lacks_a_symbol(terms: Terms, factor: Atom) -> bool:
    held = {name for monomial in terms for a, _ in monomial for name in a.symbols}
    return not factor.symbols <= held


def _is_too_long_to_try(terms: Terms, divisor: Atom) -> bool:
    """A long sum of surds and logarithms seldom cancels, and is right whether or not it does."""
    return not divisor.symbols and _MOST_TERMS_TRIED < len(divisor.inner) < len(terms)


def _plain_quotient(terms: Terms, divisor: Terms) -> Terms | None:
    """With each root taken as a letter, which is quick, and is enough if the divisor has none."""
    if len(terms) < 2:
        return None
    spend(3 * len(terms) * weight(terms))
    number, monomial, rest = common_factor(terms)
    if not may_divide(divisor, rest):
        return None
    spend(len(terms) * len(divisor))
    atoms = atoms_of(rest | divisor)
    result, remainder = lend(rest, atoms).div(lend(divisor, atoms))
    if remainder:
        return None
    return multiply(take_back(result, atoms), {monomial: number})


@lru_cache(maxsize=1024)
def _cleared(divisor: Atom) -> tuple[Terms, Terms] | None:
    """A multiplier, and the divisor times it: with no root of a symbol, and no surd in its lead.

    None if the divisor has no roots, or too many.
    """
    if divisor.holds_function and not divisor.symbols:  # slow, and seldom of use
        return None
    roots = roots_of(divisor.inner)
    radicals = [root for root in roots if not root.is_surd]
    if not roots or degree_of(roots) > _MOST_CONJUGATES:
        return None
    if len(divisor.inner) ** degree_of(radicals) > _MOST_PRODUCTS_CLEARING:
        return None
    with effort(None):
        multiplier = rationaliser(divisor.inner, lambda root: not root.is_surd)
        groups = by_letters(multiply(divisor.inner, multiplier))
        if not groups:  # a conjugate is zero, as can happen where roots depend on each other
            return None
        letters = atoms_of(dict.fromkeys(groups, Fraction(1)))
        leading = max(groups, key=lambda m: [dict(m).get(a, 0) for a in letters])
        multiplier = multiply(multiplier, rationaliser(groups[leading], lambda root: True))
        product = multiply(divisor.inner, multiplier)
        if leading not in product:
            return None
        number, monomial, product = common_factor(product)
        return multiply(multiplier, {tuple((a, -n) for a, n in monomial): 1 / number}), product


def _quotient_with_roots(
    terms: Terms, divisor: Terms, multiplier: Terms, product: Terms
) -> Terms | None:
    roots = roots_of(divisor)
    has_radicals = not all(root.is_surd for root in roots)
    if has_radicals and len(terms) * len(multiplier) > _MOST_PRODUCTS_CLEARING:
        return None
    if not may_share_a_factor(divisor, common_factor(terms)[2], tuple(roots)):
        return None
    with effort(None):
        found = _divided(multiply(terms, multiplier), product)
    # 1/(√(a² + b²) + a) is also (√(a² + b²) − a)/b², which is longer and hides its sign.
    if has_radicals and found and len(found) > len(terms):
        return None
    return found


def _divided(terms: Terms, divisor: Terms) -> Terms | None:
    """The divisor's leading term has no root, so with the laws it can leave only one remainder."""
    if divisor == UNITY:
        return terms
    number, monomial, rest = common_factor(terms)
    surds = surds_of(divisor)
    atoms = [a for a in atoms_of(rest | divisor) if a not in surds] + surds
    laws = [
        lend({((surd, surd.index),): Fraction(1)}, atoms, QQ) - lend(surd.inner, atoms, QQ)
        for surd in surds
    ]
    quotients, remainder = lend(rest, atoms, QQ).div([*laws, lend(divisor, atoms, QQ)])
    if remainder:
        return None
    return multiply(take_back(quotients[-1], atoms), {monomial: number})


def _split_by_surds(top: Terms, factor: Atom) -> Split | None:
    """The factors of a sum that only the numerator's surds can split, as √3 splits a² − 3L²."""
    if (factor.holds_function and not factor.symbols) or _lacks_a_symbol(top, factor):
        return None
    surds = tuple(surds_of(top | factor.inner))
    if len(top) < 2 or len(surds) == len(surds_of(factor.inner)) or not may_split(factor, surds):
        return None
    if not may_share_a_factor(factor.inner, common_factor(top)[2], surds):
        return None
    return split(factor, surds)


def _split_by_numerator(top: Terms, factor: Atom) -> Split | None:
    """The factors of a sum that was too large to factorise, if the numerator is one of them."""
    roots = roots_of(factor.inner)
    if not roots or not all(root.is_surd for root in roots):
        return None
    if len(top) > len(factor.inner) or len(by_letters(top)) < 2:
        return None
    above = common_factor(top)[2]
    if not all(root.is_surd for root in roots_of(above)):
        return None
    with effort(None):
        other = _quotient(factor.inner, atom("sum", inner=above))
    if other is None or len(by_letters(other)) < 2:
        return None
    number, monomial, rest = common_factor(other)
    return Split({monomial: number}, [(above, 1), (rest, 1)])

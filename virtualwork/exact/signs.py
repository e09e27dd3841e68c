"""The sign of a sum, where every symbol is positive and every angle among them acute."""

from __future__ import annotations

from fractions import Fraction

from virtualwork.exact.budget import effort
from virtualwork.exact.digits import arbitrary, evaluate
from virtualwork.exact.terms import VARIABLE, Atom, Terms, add, atoms_of, by_symbols, multiply

_MOST_COSINES = 2


def sign_of(terms: Terms) -> int | None:
    """None where it may depend on the symbols."""
    found = _term_by_term(terms)
    if found is not None or len(terms) < 2:
        return found
    cosines = [a for a in atoms_of(terms) if a.kind == "cos" and is_acute(a)]
    if not 0 < len(cosines) <= _MOST_COSINES:
        return None
    with effort(None):
        for cosine in cosines:
            terms = _below_one(terms, cosine)
    return _term_by_term(terms)


def is_acute(function: Atom) -> bool:
    """Whether its angle is a symbol, or a part of one."""
    share = function.share_of_a_symbol
    return share is not None and 0 < share <= 1 and VARIABLE not in function.symbols


def _term_by_term(terms: Terms) -> int | None:
    signs = set()
    for letters, coefficient in by_symbols(terms).items():
        if any(n % 2 and not _is_positive(a) for a, n in letters):
            return None
        value = coefficient[()] if coefficient.keys() == {()} else evaluate(coefficient, {}, 5)
        signs.add((value > 0) - (value < 0))
    if len(signs) == 1:
        return signs.pop()
    return None


def _is_positive(letter: Atom) -> bool:
    if letter.kind == "symbol":
        return letter.name != VARIABLE
    if letter.kind in ("sin", "cos", "tan"):
        return is_acute(letter)
    if letter.kind in ("root", "exp"):
        return True
    return letter.kind != "log" and sign_of(letter.inner) == 1


def _below_one(terms: Terms, cosine: Atom) -> Terms:
    """A sum of the same sign, with the cosine as 1/(1 + g). Its own atom stands for g."""
    highest = max(dict(monomial).get(cosine, 0) for monomial in terms)
    result: Terms = {}
    for monomial, c in terms.items():
        term = {tuple(pair for pair in monomial if pair[0] is not cosine): c}
        for _ in range(highest - dict(monomial).get(cosine, 0)):
            term = multiply(term, {(): Fraction(1), ((cosine, 1),): Fraction(1)})
        result = add(result, term)
    return result


def without_zeros_in_disguise(terms: Terms) -> Terms:
    """Functions of sums obey laws that their form does not show, so go by value."""
    unusual = [a for monomial in terms for a, _ in monomial if a.nested or a.is_entangled]
    if not unusual:
        return terms
    if any(a.is_entangled for a in unusual) and is_zero_by_value(terms):
        return {}
    groups = by_symbols(terms).items()
    zeros = {letters for letters, group in groups if len(group) > 1 and not evaluate(group, {}, 5)}
    return {m: c for m, c in terms.items() if tuple(p for p in m if p[0].symbols) not in zeros}


def is_zero_by_value(terms: Terms) -> bool:
    names = {name for a in atoms_of(terms) for name in a.symbols}
    return not evaluate(terms, arbitrary(names), 5)

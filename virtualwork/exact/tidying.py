"""Sines as a book writes them. We keep 1/sin α as sin α/(1 − cos²α), which no reader wants.

What comes out has sines with no law, and tangents. It is for printing, and not for more working.
"""

from __future__ import annotations

from fractions import Fraction

from virtualwork.exact.budget import effort
from virtualwork.exact.functions import single
from virtualwork.exact.number import ONE, Exact, total
from virtualwork.exact.terms import VARIABLE, Atom, Terms, atom, atoms_of, monomial_of


def tidy(value: Exact) -> Exact:
    if value.rational is not None or value.is_rounded:
        return value
    with effort(None):
        for cosine in _cosines(value):
            value = _in_one_angle(value, cosine)
    return value


def _cosines(value: Exact) -> list[Atom]:
    found = [a for a in value.atoms if a.kind == "cos" and VARIABLE not in a.symbols]
    found += [atoms_of(a.inner)[0] for a in value.atoms if a.kind == "sin" and a.index]
    return list(dict.fromkeys(found))


def _in_one_angle(value: Exact, cosine: Atom) -> Exact:
    sine = atom("sin", inner=cosine.inner)
    bottom = dict(value.bottom)
    pair = [atom("sum", inner=(single(cosine) + n).top) for n in (1, -1)]
    squares = min(bottom.get(factor, 0) for factor in pair)
    result = _shortest(value.top, cosine, sine) * (-(single(sine) ** -2)) ** squares
    for factor, power in bottom.items():
        if factor in pair:
            power -= squares
        result /= _shortest(factor.inner, cosine, sine) ** power
    return Exact.of(_with_tangents(result.top, cosine, sine), result.bottom)


def _shortest(terms: Terms, cosine: Atom, sine: Atom) -> Exact:
    """With cos² or with sin², whichever takes fewer terms."""
    in_cosines = Exact.of(
        {
            monomial_of({_without_law(a, sine): n for a, n in monomial}): c
            for monomial, c in terms.items()
        }
    )
    square, sines = 1 - single(cosine) ** 2, ONE
    while in_cosines.size > 1 and not (divided := in_cosines / square).bottom:
        in_cosines, sines = divided, sines * single(sine) ** 2
    lowest = min(dict(monomial).get(cosine, 0) for monomial in in_cosines.top)
    parts = []
    for monomial, c in in_cosines.top.items():
        squares = (dict(monomial).get(cosine, 0) - lowest) // 2
        exchange = (1 - single(sine) ** 2) / single(cosine) ** 2
        parts.append(Exact.of({monomial: c}) * exchange**squares)
    return min(in_cosines, total(parts), key=lambda each: each.size) * sines


def _without_law(a: Atom, sine: Atom) -> Atom:
    if a.kind == "sin" and a.argument == sine.inner:
        return sine
    return a


def _with_tangents(terms: Terms, cosine: Atom, sine: Atom) -> Terms:
    found: Terms = {}
    for monomial, c in terms.items():
        powers = dict(monomial)
        above, below = powers.get(sine, 0), powers.get(cosine, 0)
        if above * below < 0:
            shared = min(above, -below, key=abs)
            powers |= {sine: above - shared, cosine: below + shared}
            powers[atom("tan", inner=cosine.inner)] = shared
        found[monomial_of(powers)] = found.get(monomial_of(powers), Fraction(0)) + c
    return found

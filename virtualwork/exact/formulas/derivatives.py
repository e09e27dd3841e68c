"""Differentiation by the variable."""

from __future__ import annotations

from collections.abc import Callable

from virtualwork.exact.angles import cos, sin
from virtualwork.exact.formulas.forms import X_ATOM, divisors, product_of, varies
from virtualwork.exact.functions import root, single, unpacked
from virtualwork.exact.number import ONE, ZERO, Exact, total
from virtualwork.exact.terms import Atom, Terms, coefficients, monomial_of


def derivative(value: Exact) -> Exact:
    if not varies(value):
        return ZERO
    result = _of_sum(value.top) * Exact.of(ONE.top, value.bottom)
    for factor, power in divisors(value).items():
        result -= value * _of_sum(factor.inner) * Exact.of(ONE.top, {factor: 1}) * power
    return result


def _of_sum(terms: Terms) -> Exact:
    """By the chain rule, one atom at a time, since each may bring a denominator."""
    partials: dict[Atom, Exact] = {}
    for monomial, c in coefficients(terms, varies).items():
        for a, n in monomial:
            rest = product_of(monomial_of(dict(monomial) | {a: n - 1}))
            partials[a] = partials.get(a, ZERO) + Exact.of(c) * rest * n
    return total(partial * _of_atom(a) for a, partial in partials.items())


def _of_atom(a: Atom) -> Exact:
    if a is X_ATOM:
        return ONE
    inner = unpacked(a.inner)
    return derivative(inner) * _by_its_argument(a, inner)


def _by_its_argument(a: Atom, u: Exact) -> Exact:
    rules: dict[str, Callable[[], Exact]] = {
        "root": lambda: single(a) / u / a.index,
        "log": u.inverse,
        "exp": lambda: single(a),
        "sin": lambda: cos(u),
        "cos": lambda: -sin(u),
        "arctan": lambda: 1 / (1 + u * u),
        "arcsin": lambda: 1 / root(1 - u * u),
        "arsinh": lambda: 1 / root(1 + u * u),
    }
    return rules[a.kind]()

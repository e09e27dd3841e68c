"""Values put in for symbols."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache

from virtualwork.exact.angles import applied
from virtualwork.exact.functions import log, root, single, unpacked
from virtualwork.exact.number import ONE, ZERO, Exact
from virtualwork.exact.terms import Atom, Terms


def substitute(value: Exact, values: Mapping[str, Exact]) -> Exact:
    if value.symbols.isdisjoint(values):
        return value

    @cache
    def replaced(a: Atom) -> Exact:
        if a.symbols.isdisjoint(values):
            return single(a)
        if a.kind == "symbol":
            return values[a.name]
        return _with_argument(a, substitute(unpacked(a.argument), values))

    def summed(terms: Terms) -> Exact:
        result = ZERO
        for monomial, c in terms.items():
            term = Exact(c)
            for a, n in monomial:
                term *= replaced(a) ** n
            result += term
        return result

    result = summed(value.top)
    # Dividing by a sum factorises it, which need not be done again for one that is unchanged.
    unchanged = {f: n for f, n in value.bottom.items() if f.symbols.isdisjoint(values)}
    for factor, power in value.bottom.items():
        if factor not in unchanged:
            result /= summed(factor.inner) ** power
    return result * Exact.of(ONE.top, unchanged)


def _with_argument(function: Atom, argument: Exact) -> Exact:
    if function.kind == "root":
        return root(argument, function.index)
    if function.kind != "log":
        return applied(function.kind, argument)
    if not argument:
        raise ZeroDivisionError
    return log(argument)

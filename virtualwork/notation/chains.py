"""Chains of equal expressions, printed with enough figures that each gives the next."""

from __future__ import annotations

import math
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal, InvalidOperation, localcontext

from virtualwork.exact import PI, Exact
from virtualwork.notation import tree
from virtualwork.notation.rounding import USUAL_FIGURES, WHOLE, WIDE
from virtualwork.notation.tree import Node, Number, mapped, walk

X = "(x)"  # the name that x is evaluated under, which no symbol of a user's can have
Values = Mapping[str, Decimal]

_PLACES_OUT = Decimal("1.2")
_TRIAL_X = (Decimal("0.013"), Decimal("0.93"), Decimal("6.7"), Decimal(137))
_MOST_EXTRA = 60


@dataclass(frozen=True)
class Chain:
    """lead  a = b = c  tail"""

    sides: tuple[Node, ...]
    lead: Node | None = None
    tail: Node | None = None
    gauge: Exact | None = None  # for '… = 0': the term that is being solved for


def evaluate(node: Node, values: Values, printed: bool) -> Decimal:
    """The value from the digits as printed, or from the numbers behind them."""

    def at(part: Node, variable: tree.Symbol | None = None, x: Decimal = Decimal(0)) -> Decimal:
        return evaluate(part, {**values, variable.name: x} if variable else values, printed)

    match node:
        case Number():
            return node.digits.value if printed else node.value
        case tree.Symbol(letters, _, name):
            return PI.decimal(digits=70) if letters == "pi" else values[name or letters]
        case tree.Sum(terms):
            return sum((sign * at(term) for sign, term in terms), Decimal(0))
        case tree.Product(factors):
            return math.prod(map(at, factors), start=Decimal(1))
        case tree.Ratio(above, below):
            return at(above) / at(below)
        case tree.Power(base, power):
            return at(base) ** power
        case tree.Root(inner, index):
            return at(inner) ** (Decimal(1) / index)
        case tree.Log(inner):
            return at(inner).ln()
        case tree.Group(inner):
            return at(inner)
        case tree.Measured(inner, _, factor):
            return at(inner) * factor.decimal(digits=70)
        case tree.Named(_, Exact() as meaning):
            return meaning.decimal(values, 70)
        case tree.Named(_, meaning) if not isinstance(meaning, Exact):
            return sum(
                (c.decimal(values, 70) * values[X] ** n for n, c in meaning.terms()), Decimal(0)
            )
        case tree.Limits(inner, variable, lower, upper):
            return at(inner, variable, at(upper)) - at(inner, variable, at(lower))
        case tree.Integral(inner, variable, lower, upper) if lower and upper:
            # Gauss's rule: exact for our polynomials, and near enough to gauge rounding otherwise.
            middle, half = (at(upper) + at(lower)) / 2, (at(upper) - at(lower)) / 2
            offset = half * Decimal("0.6").sqrt()
            points = ((5, middle - offset), (8, middle), (5, middle + offset))
            return half * sum(weight * at(inner, variable, x) for weight, x in points) / 9
    raise TypeError(f"{node} has no value")


def settled(chain: Chain, values: Values) -> Chain:
    """The chain, with more figures wherever rounding would spoil a later side."""
    sides = list(chain.sides)
    rounded = [any(map(_is_rounded, _numbers(side))) for side in sides]
    if not any(rounded[:-1]):
        return chain
    # The stand-ins for symbols may put a logarithm out of range; the usual figures then serve.
    with localcontext(WIDE), suppress(InvalidOperation):
        varies = _is_function(sides[0]) or any(getattr(n, "name", "") == X for n in walk(sides[-1]))
        trials = [{**values, X: x} for x in _TRIAL_X[: None if varies else 1]]
        allowed = [Decimal("Infinity")] * len(trials)
        if chain.gauge is not None:
            size = abs(chain.gauge.decimal(values))
            gauge = Number(size, next(n.figures for n in _numbers(sides[0]) if _is_rounded(n)))
            allowed = [_slack(gauge, values) if size else _slack(sides[0], values)]
        for i in reversed(range(len(sides))):
            if rounded[i]:
                sides[i] = _sharpened(sides[i], trials, allowed)
            if not any(isinstance(n, tree.Integral | tree.Limits) for n in walk(sides[i])):
                slacks = (_slack(chain.sides[i], trial) for trial in trials)
                allowed = [min(a, b) if b else a for a, b in zip(allowed, slacks, strict=True)]
    return replace(chain, sides=tuple(sides))


def _is_function(node: Node) -> bool:
    return isinstance(node, tree.Named) and not isinstance(node.meaning, Exact)


def _numbers(node: Node) -> list[Number]:
    return [part for part in walk(node) if isinstance(part, Number)]


def _is_rounded(number: Number) -> bool:
    return number.digits.value != number.value


def _slack(side: Node, values: Values) -> Decimal:
    """About one unit in the last place that this side is printed to."""
    numbers = [n for n in _numbers(side) if n.value and n.figures != WHOLE]
    shares = []
    for number in [n for n in numbers if _is_rounded(n)] or [n for n in numbers if not n.given][:1]:
        shown = number.digits.value
        place = min(
            int(shown.as_tuple().exponent), shown.adjusted() + 1 - (number.figures or USUAL_FIGURES)
        )
        shares.append(Decimal(1).scaleb(place) / shown)
    terms = [term for _, term in side.terms] if isinstance(side, tree.Sum) else [side]
    size = sum(abs(evaluate(term, values, False)) for term in terms)
    return _PLACES_OUT * min(shares, default=Decimal("0.0003")) * size


def _sharpened(side: Node, trials: list[dict[str, Decimal]], allowed: list[Decimal]) -> Node:
    if allowed[0].is_infinite():
        return side
    truths = [evaluate(side, trial, False) for trial in trials]
    for extra in range(_MOST_EXTRA):
        attempt = with_extra(side, extra)
        try:
            errors = [evaluate(attempt, t, True) - v for t, v in zip(trials, truths, strict=True)]
        except ArithmeticError:  # a denominator rounded to nothing
            continue
        if all(abs(error) <= most for error, most in zip(errors, allowed, strict=True)):
            return attempt
    return side


def with_extra(node: Node, extra: int) -> Node:
    if not extra:
        return node
    return mapped(
        node,
        lambda n: (
            replace(n, extra=max(extra, n.extra))
            if isinstance(n, Number) and _is_rounded(n)
            else None
        ),
    )

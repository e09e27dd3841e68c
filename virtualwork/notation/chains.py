"""Chains of equal expressions, printed with enough figures that each gives the next."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal, InvalidOperation, localcontext

from virtualwork.exact import Exact
from virtualwork.notation import nodes
from virtualwork.notation.evaluation import Evaluator, Values
from virtualwork.notation.evaluation import X as X
from virtualwork.notation.nodes import Node, Number, mapped, walk
from virtualwork.notation.rounding import USUAL_FIGURES, WHOLE, WIDE

_PLACES_OUT = Decimal("1.2")
_TRIAL_X = (Decimal("0.013"), Decimal("0.93"), Decimal("6.7"), Decimal(137))
_MOST_EXTRA = 60
_NOISE = Decimal("1e-20")  # as a share
_NUMBERS_IN_A_LONG_FORMULA = 5


@dataclass(frozen=True)
class Chain:
    """lead  a = b = c  tail"""

    sides: tuple[Node, ...]
    lead: Node | None = None
    tail: Node | None = None
    gauge: Exact | None = None  # for '… = 0': the term that is being solved for


def evaluate(node: Node, values: Values, printed: bool) -> Decimal:
    """The value from the digits as printed, or from the numbers behind them."""
    return Evaluator(values, printed).value(node)


def settled(chain: Chain, values: Values) -> Chain:
    """The chain, with more figures wherever rounding would spoil a later side."""
    sides = list(chain.sides)
    rounded = [any(map(_is_rounded, _numbers(side))) for side in sides]
    if not any(rounded[:-1]):
        return chain
    # The stand-ins for symbols may put a logarithm out of range; the usual figures then serve.
    with localcontext(WIDE), suppress(InvalidOperation):
        trials = _trials(chain, values)
        allowed = [Decimal("Infinity")] * len(trials)
        if chain.gauge is not None:
            allowed = [_gauged_slack(chain.gauge, sides[rounded.index(True)], values)]
        for i in reversed(range(len(sides))):
            if rounded[i]:
                sides[i] = _sharpened(sides[i], trials, allowed)
            # A result must be reached as it is printed, with any figure that it has gained.
            is_a_result = len(_numbers(sides[i])) == 1
            allowed = _tightened(allowed, sides[i] if is_a_result else chain.sides[i], trials)
    return replace(chain, sides=tuple(sides))


def _trials(chain: Chain, values: Values) -> list[Values]:
    """The values to try the chain at: several places along the member, if it depends on x."""
    if _holds_x(chain.sides[-1]) or _is_function(chain.sides[0]):
        return [{**values, X: x} for x in _TRIAL_X]
    return [{**values, X: _TRIAL_X[0]}]


def _gauged_slack(gauge: Exact, side: Node, values: Values) -> Decimal:
    """The slack of the term that is being solved for, were it printed as this side's are."""
    size = abs(gauge.decimal(values))
    figures = next(number.figures for number in _numbers(side) if _is_rounded(number))
    if not size:
        return _slack(side, values)
    return _slack(Number(size, figures), values)


def _tightened(allowed: list[Decimal], side: Node, trials: list[Values]) -> list[Decimal]:
    """The error that the sides before this one may have, in each trial."""
    if any(isinstance(part, nodes.Integral | nodes.Limits) for part in walk(side)):
        return allowed
    slacks = (_slack(side, trial) for trial in trials)
    return [_tighter(most, slack) for most, slack in zip(allowed, slacks, strict=True)]


def _tighter(allowed: Decimal, slack: Decimal) -> Decimal:
    """A side that comes to zero, or to the noise of our own arithmetic, asks for no figures."""
    is_nothing = not slack or (allowed.is_finite() and slack < allowed * _NOISE)
    return allowed if is_nothing else min(allowed, slack)


def _is_function(node: Node) -> bool:
    return isinstance(node, nodes.Named) and not isinstance(node.meaning, Exact)


def _numbers(node: Node) -> list[Number]:
    return [part for part in walk(node) if isinstance(part, Number)]


def _is_rounded(number: Number) -> bool:
    return number.digits.value != number.value


def _slack(side: Node, values: Values) -> Decimal:
    """About one unit in the last place that this side is printed to."""
    share = min(map(_last_place_share, _telling_numbers(side)), default=Decimal("0.0003"))
    size = _size_of_terms(side, values)
    slack, error = _PLACES_OUT * share * size, _error(side, values)
    # The finest number of a long formula overstates how precise it is. So does the value of
    # terms in letters that happen to cancel, as in an equation of least work.
    is_long = sum(map(_is_rounded, _numbers(side))) >= _NUMBERS_IN_A_LONG_FORMULA
    return max(slack, error) if is_long or size < error * _NOISE else slack


def _size_of_terms(side: Node, values: Values) -> Decimal:
    """A curve's terms cancel at a support, whether or not a unit stands after them."""
    match side:
        case nodes.Sum(terms):
            return sum((abs(evaluate(term, values, False)) for _, term in terms), Decimal(0))
        case nodes.Measured(nodes.Group(curve) | curve, _, factor) if _holds_x(curve):
            return _size_of_terms(curve, values) * factor.decimal()
    return abs(evaluate(side, values, False))


def _holds_x(side: Node) -> bool:
    return any(getattr(part, "name", "") == X for part in walk(side))


def _error(side: Node, values: Values) -> Decimal:
    if not any(map(_is_rounded, _numbers(side))):
        return Decimal(0)
    try:
        return abs(evaluate(side, values, True) - evaluate(side, values, False))
    except ArithmeticError:  # a denominator rounded to nothing
        return Decimal(0)


def _telling_numbers(side: Node) -> list[Number]:
    """Those that show how precise a side is: the rounded, or else the first that was worked out."""
    numbers = [n for n in _numbers(side) if n.value and n.figures != WHOLE]
    if rounded := [n for n in numbers if _is_rounded(n)]:
        return rounded
    return [n for n in numbers if not n.given][:1]


def _last_place_share(number: Number) -> Decimal:
    shown = number.digits.value
    usual_place = shown.adjusted() + 1 - (number.figures or USUAL_FIGURES)
    place = min(int(shown.as_tuple().exponent), usual_place)
    return Decimal(1).scaleb(place) / shown


def _sharpened(side: Node, trials: list[Values], allowed: list[Decimal]) -> Node:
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
    def lengthened(part: Node) -> Node | None:
        if isinstance(part, Number) and _is_rounded(part):
            return replace(part, extra=max(extra, part.extra))
        return None

    if not extra:
        return node
    return mapped(node, lengthened)

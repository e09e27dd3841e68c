"""The largest value along some runs: at the end of a region, or where its slope changes sign."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from typing import TYPE_CHECKING

from virtualwork.errors import InputError, listed
from virtualwork.exact import Exact
from virtualwork.exact.functions import Sign, approximate, without_noise
from virtualwork.exact.roots import DIGITS, Undecided, sign_changes
from virtualwork.mechanics.curves import Region
from virtualwork.model.geometry import Vector
from virtualwork.questions.along import Along, Largest

if TYPE_CHECKING:
    from virtualwork.mechanics.analysis import Analysis

_TIE = Decimal("1e-40")  # two values that are closer than this share of either are equal


class OtherSign(InputError):
    """No value has the sign that was asked about."""


@dataclass(frozen=True, eq=False)
class Candidate:
    region: Region
    x: Exact
    point: Vector
    value: Exact
    node: str  # empty where the curve turns inside its region
    is_exact: bool = True


def candidates(analysis: Analysis, question: Along) -> list[Candidate]:
    """In order along each run."""
    found: list[Candidate] = []
    for run in question.runs:
        for region in analysis.curves.regions(question.variable, run, question.place):
            try:
                found += _in_region(analysis, region)
            except Undecided:
                what = f"whether the {question.variable.noun} has a peak in {region.name}, or where"
                raise _left_open(what, question, region.curve.symbols) from None
            except ZeroDivisionError:
                cause = f"EI falls to zero in {region.name}, where the {question.variable.noun} is"
                raise InputError(f"{cause} infinite. Give a rigidity.", question.place) from None
    return found


def _in_region(analysis: Analysis, region: Region) -> Iterator[Candidate]:
    curve, structure = region.curve, analysis.problem.structure

    def at(x: Exact, node: str) -> Candidate:
        value = curve(x) if analysis.is_exact else without_noise(curve(x))
        return Candidate(region, x, region.point(x, structure), value, node)

    yield at(region.lower, region.first)
    nodes = {length.lower: length.first for length in region.lengths[1:]}
    sign = analysis.problem.ordering.sign
    for root in sign_changes(curve.derivative(), region.lower, region.upper, sign):
        if root.is_exact:
            yield at(root.at, nodes.get(root.at, ""))
        else:
            x, point = approximate(root.at, DIGITS), region.point(root.at, structure)
            yield Candidate(region, x, point, curve.near(root.at, DIGITS), "", is_exact=False)
    yield at(region.upper, region.last)


def largest(analysis: Analysis, question: Largest, found: list[Candidate]) -> Candidate:
    """The leftmost, in a tie."""
    sign = analysis.problem.ordering.sign

    def excess(first: Candidate, second: Candidate) -> int | None:
        if question.sign:
            return compared(first.value * question.sign, second.value * question.sign, sign)
        return _compared_in_size(first.value, second.value, sign)

    # One that cannot be compared with the best so far may still lose to a later one.
    standing: list[Candidate] = []
    for candidate in found:
        outcomes = [(other, excess(candidate, other)) for other in standing]
        if not any(outcome == -1 for _, outcome in outcomes):
            standing = [other for other, outcome in outcomes if outcome != 1] + [candidate]
    best = standing[0]
    for other in standing[1:]:
        if excess(other, best) is None:
            what = f"whether the {question.in_words} is {_where(best)} or {_where(other)}"
            raise _left_open(what, question, best.value.symbols | other.value.symbols)
        if _is_left_of(other.point, best.point, sign):
            best = other
    if question.is_a_size:
        _check_sign(question, best, sign)
    return best


def _check_sign(question: Largest, best: Candidate, sign: Sign) -> None:
    own = sign(best.value)
    if own is None and (question.sign or not question.senses):
        raise _left_open(f"the sign of the {question.variable.noun}", question, best.value.symbols)
    if question.sign and own == -question.sign:
        raise OtherSign(
            f"there is no {question.in_words.removeprefix('largest ')}: it has the other sign "
            f"everywhere. Ask for 'largest {question.variable.noun}{question.where}'.",
            question.place,
        )


def compared(first: Exact, second: Exact, sign: Sign) -> int | None:
    if first.symbols and second and first.symbols == second.symbols:
        ratio, sense = first / second, sign(second)
        if sense and not ratio.symbols:
            return _compared_as_numbers(ratio.decimal(digits=DIGITS), Decimal(1)) * sense
    if first.symbols or second.symbols:
        return sign(first - second)
    return _compared_as_numbers(first.decimal(digits=DIGITS), second.decimal(digits=DIGITS))


def _compared_as_numbers(first: Decimal, second: Decimal) -> int:
    if abs(first - second) <= _TIE * abs(first):
        return 0
    return 1 if first > second else -1


def _compared_in_size(first: Exact, second: Exact, sign: Sign) -> int | None:
    own, other = sign(first), sign(second)
    if own is not None and other is not None:
        return compared(first * own, second * other, sign)
    if own == 0 or other == 0:
        return 1 if other == 0 else -1
    greater, opposed = sign(first - second), sign(first + second)
    if 0 in (greater, opposed):
        return 0
    if greater is None or opposed is None:
        return sign(first * first - second * second)
    return greater * opposed


def _is_left_of(first: Vector, second: Vector, sign: Sign) -> bool:
    """Or straight below."""
    return (sign(first.x - second.x) or sign(first.y - second.y)) == -1


def _where(candidate: Candidate) -> str:
    if candidate.node:
        return f"at {candidate.node}"
    return f"inside {candidate.region.name}"


def _left_open(what: str, question: Along, symbols: frozenset[str]) -> InputError:
    names = listed(sorted(symbols - {"EI", "EA", "E", "I"})[:8] or sorted(symbols), "or")
    advice = f"Name a shorter run, as in '{question.kind} {question.variable.noun} in AB'"
    if not names:
        cause = f"the formulas are too intricate to tell {what}. {advice}, or ask at a place."
        return InputError(cause, question.place)
    cause = f"the symbols leave open {what}. {advice}, or give numbers for {names}."
    return InputError(cause, question.place)

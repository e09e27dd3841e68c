"""The numbers that Moodle asks for, each with its prompt."""

from __future__ import annotations

import warnings
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from virtualwork.errors import InputError, capitalised
from virtualwork.exact import ONE, ZERO, Exact, symbol
from virtualwork.exact.functions import without_noise
from virtualwork.exact.terms import by_symbols
from virtualwork.model.runs import level_beam
from virtualwork.model.units import LENGTH, Unit
from virtualwork.notation.context import Notation
from virtualwork.notation.expand import unit_node
from virtualwork.notation.tree import row
from virtualwork.questions.along import Equation, Largest
from virtualwork.questions.forces import BendingMoment
from virtualwork.questions.moving import Envelope, InfluenceLine, LargestAnywhere
from virtualwork.questions.question import Question
from virtualwork.sheet.blocks import Inline
from virtualwork.tutorials.papers import Variant

_SHARES = (Exact(1, 4), Exact(4, 5))  # which no symmetry makes equal
_MOST_TWICE = 4  # members


@dataclass(frozen=True)
class Gap:
    prompt: tuple[Inline, ...]
    value: Decimal
    kind: tuple[Unit, Exact] | None = None  # its unit, and the symbols that it multiplies


def gaps_in(variant: Variant, asked: Question) -> list[Gap]:
    notation, analysis = variant.notation, variant.analysis
    name = capitalised(asked.in_words)
    if origin := asked.measured_from(analysis):
        name += f", measured {origin},"
    if isinstance(asked, Equation):
        return [
            gap for pair in _samples(variant, asked) for gap in _gaps_for(variant, asked, *pair)
        ]
    if isinstance(asked, InfluenceLine | Envelope):
        pairs = (
            _ordinates(variant, asked)
            if isinstance(asked, InfluenceLine)
            else _rows(variant, asked)
        )
        return [gap for pair in pairs for gap in _gaps_for(variant, asked, *pair)]
    gaps = _gaps_for(variant, asked, (name,), analysis.value(asked))
    if isinstance(asked, Largest) and gaps and level_beam(analysis.problem.structure):
        peak = analysis.extreme(asked)
        is_a_bar = peak.region.head.member.is_bar
        if not (peak.region.curve.is_constant or is_a_bar):
            gaps += _place_gaps(notation, peak.x)
    if isinstance(asked, LargestAnywhere) and gaps and level_beam(analysis.problem.structure):
        cut = analysis.moving.worst(asked).cut
        if cut and cut.kind is BendingMoment:
            gaps += _place_gaps(notation, analysis.moving.point(cut).x)
    return gaps


def _samples(variant: Variant, asked: Equation) -> list[tuple[tuple[Inline, ...], Exact]]:
    """An equation is asked for by its values, at fixed shares of the length of each member."""
    notation, found = variant.notation, []
    (run,) = asked.runs
    for region in variant.analysis.regions(asked):
        for length in region.lengths:
            shares = _SHARES if len(run) <= _MOST_TWICE else _SHARES[:1]
            for share in shares:
                x = length.lower + (length.upper - length.lower) * share
                where = row(notation.variable(length.member), "=", notation.place(length.member, x))
                name = f"{capitalised(asked.variable.noun)} in {length.member.name} at "
                origin = "" if run[0].lower else f" from {run[0].first}"
                prompt: tuple[Inline, ...] = (name, where, origin)
                found.append((prompt, region.curve(x)))
    return found


def _ordinates(variant: Variant, asked: InfluenceLine) -> list[tuple[tuple[Inline, ...], Exact]]:
    """Inside each leg, and so clear of any jump."""
    notation, found = variant.notation, []
    pieces = variant.analysis.moving.line(asked.quantity).pieces
    for piece in pieces:
        for share in _SHARES if len(pieces) <= _MOST_TWICE else _SHARES[:1]:
            x = piece.lower + (piece.upper - piece.lower) * share
            where = row(notation.x, "=", notation.measured(x, LENGTH, given=True))
            prompt: tuple[Inline, ...] = (f"Ordinate of the {asked.in_words}, at ", where)
            found.append((prompt, piece.f(x)))
    return found


def _rows(variant: Variant, asked: Envelope) -> list[tuple[tuple[Inline, ...], Exact]]:
    """The least and the greatest, at the middle of each beam."""
    found: list[tuple[tuple[Inline, ...], Exact]] = []
    for station in variant.analysis.moving.envelope(asked):
        beam = station.cut.member
        if station.cut.t * 2 == beam.path.end:
            words = f"{asked.variable.noun} at the middle of {beam.name}"
            found.append(((f"Least {words}",), station.least.value))
            found.append(((f"Greatest {words}",), station.greatest.value))
    return found


def _place_gaps(notation: Notation, x: Exact) -> list[Gap]:
    words: tuple[Inline, ...] = ("Its coordinate ", notation.x)
    tie = " (the leftmost, if there are two)"
    if not x.symbols:
        return [Gap((*words, *_in(notation.units.unit(LENGTH)), tie, ":"), x.decimal())]
    if x.bottom:
        return []
    terms = {Exact.of({m: Fraction(1)}): Exact.of(c) for m, c in by_symbols(x.top).items()}
    return [Gap((*words, tie, *_which_term(notation, m)), c.decimal()) for m, c in terms.items()]


def _gaps_for(
    variant: Variant, asked: Question, name: tuple[Inline, ...], value: Exact
) -> list[Gap]:
    """One for a number; or one for each coefficient, where symbols remain."""
    notation = variant.notation
    if any(factor.symbols for factor in value.bottom):
        cause = f"Moodle cannot mark {asked.name}, which has symbols under the line of a fraction."
        warnings.warn(str(InputError(cause, variant.analysis.problem.place())), stacklevel=2)
        return []
    value = without_noise(value)
    sign = f" ({asked.positive})" if asked.positive else ""
    terms = _coefficients(notation, asked, value)
    if set(terms) <= {ONE}:
        unit = asked.quoted_unit(notation.units)
        size = value / notation.units.factor(unit)
        return [Gap((*name, *_in(unit), sign, ":"), size.decimal(), (unit, ONE))]
    unit = asked.unit(notation.units)
    stated = () if notation.unitless else _in(unit)
    return [
        Gap(
            (*name, *stated, sign, *_which_term(notation, letters)), size.decimal(), (unit, letters)
        )
        for letters, size in terms.items()
    ]


def _coefficients(notation: Notation, asked: Question, value: Exact) -> dict[Exact, Exact]:
    terms = {}
    if asked.is_displacement and not notation.unitless:  # a zero must not give itself away
        terms = {1 / symbol(n): ZERO for n in ("EI", "EA") if n in notation.problem.symbols}
    for letters, coefficient in by_symbols(value.top).items():
        terms[Exact.of({letters: Fraction(1)})] = Exact.of(coefficient, value.bottom)
    return terms


def _which_term(notation: Notation, letters: Exact) -> tuple[Inline, ...]:
    if letters == 1:
        return (": the term with no symbol is",)
    return ": the coefficient of ", notation.given(letters), " is"


def _in(unit: Unit) -> tuple[Inline, ...]:
    if not unit.powers:
        return ()
    return " in ", unit_node(unit)

"""Influence lines, the largest value under a moving load, and envelopes."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import TYPE_CHECKING, ClassVar

from virtualwork.errors import InputError
from virtualwork.exact import Exact
from virtualwork.model.moving import Track
from virtualwork.model.units import FORCE, Dimension, Unit, Units
from virtualwork.notation.context import Notation
from virtualwork.notation.nodes import Symbol
from virtualwork.questions import variables
from virtualwork.questions.along import ADJECTIVES, Along, Largest, parted, runs_with
from virtualwork.questions.quantity import Quantity
from virtualwork.questions.result import Result

if TYPE_CHECKING:
    from virtualwork.mechanics.analysis import Analysis
    from virtualwork.reading.phrases import Phrase


class Travelling(Result):
    """Any question about a load that moves."""

    working = "moving"


@dataclass(frozen=True)
class OfAQuantity(Travelling):
    quantity: Quantity
    track: Track

    @classmethod
    def read(cls, phrase: Phrase) -> OfAQuantity:
        """Reached only if no quantity follows; reading/moving_questions.py reads the rest."""
        raise phrase.unlike("'influence line of moment at x = 3', or of 'reaction A up'")

    @property
    def is_displacement(self) -> bool:
        return self.quantity.is_displacement

    @property
    def senses(self) -> tuple[str, ...]:
        return self.quantity.senses

    @property
    def printed_senses(self) -> tuple[str, ...]:
        return self.quantity.printed_senses


class InfluenceLine(OfAQuantity):
    kind = "influence line"
    synonyms: ClassVar[tuple[str, ...]] = ("influence line diagram", "influence", "il", "ild")

    @property
    def dimension(self) -> Dimension:
        force, length = self.quantity.dimension[:2]
        return Dimension(force - FORCE[0], length)

    @property
    def in_words(self) -> str:
        return f"influence line of the {self.quantity.in_words}"

    def symbol(self, notation: Notation) -> Symbol:
        return self.quantity.symbol(notation)

    def value(self, analysis: Analysis) -> Exact:
        raise InputError(f"'{self.name}' is not one value. Ask for the largest.", self.place)

    def is_exact(self, analysis: Analysis) -> bool:
        return analysis.moving.line(self.quantity).is_exact


@dataclass(frozen=True)
class LargestAt(OfAQuantity):
    """At one place, wherever the load may stand."""

    kind = "largest"
    is_a_size: ClassVar[bool] = True

    sign: int  # of the values that count; zero for both

    @property
    def dimension(self) -> Dimension:
        return self.quantity.dimension

    @property
    def in_words(self) -> str:
        words = self.quantity.in_words
        if not self.sign:
            return f"largest {words}"
        sense = self.senses[0 if self.sign > 0 else 1]
        if self.quantity.kind == "shear":
            sense = "positive" if self.sign > 0 else "negative"
        return f"largest {ADJECTIVES.get(sense, sense)} {words.removeprefix('bending ')}"

    def unit(self, units: Units) -> Unit:
        return self.quantity.unit(units)

    def quoted_unit(self, units: Units) -> Unit:
        return self.quantity.quoted_unit(units)

    def symbol(self, notation: Notation) -> Symbol:
        return self.quantity.symbol(notation)

    def value(self, analysis: Analysis) -> Exact:
        return analysis.moving.worst(self).value

    def is_exact(self, analysis: Analysis) -> bool:
        return analysis.is_exact and analysis.moving.worst(self).is_exact


class LeastAt(LargestAt):
    kind = "least"
    is_a_size = False

    @property
    def in_words(self) -> str:
        return f"least {self.quantity.in_words}"


@dataclass(frozen=True)
class LargestAnywhere(Travelling):
    """Over every section as well."""

    kind = "largest"

    along: Largest

    @classmethod
    def read(cls, phrase: Phrase) -> LargestAnywhere:
        return cls.of(Largest.read(phrase))

    @staticmethod
    def of(along: Largest) -> LargestAnywhere:
        if not along.variable.strain or along.variable.letter == "sigma":
            example = "deflection at midspan" if along.is_displacement else "moment"
            raise InputError(
                f"the {along.kind} {along.variable.noun} anywhere under a moving load is out of "
                f"reach. Ask for '{along.kind} {example}', say.",
                along.place,
            )
        return LargestAnywhere(along.name, along.place, along)

    @property
    def is_a_size(self) -> bool:
        return self.along.is_a_size

    @property
    def sign(self) -> int:
        return self.along.sign

    @property
    def dimension(self) -> Dimension:
        return self.along.dimension

    @property
    def senses(self) -> tuple[str, ...]:
        return self.along.senses

    @property
    def in_words(self) -> str:
        return self.along.in_words

    def symbol(self, notation: Notation) -> Symbol:
        return self.along.symbol(notation)

    def value(self, analysis: Analysis) -> Exact:
        return analysis.moving.worst(self).value

    def is_exact(self, analysis: Analysis) -> bool:
        return analysis.is_exact and analysis.moving.worst(self).is_exact


class Envelope(Travelling, Along):
    kind = "envelope"
    synonyms: ClassVar[tuple[str, ...]] = ("envelopes",)

    @classmethod
    def read(cls, phrase: Phrase) -> Envelope:
        words, run_name = parted(phrase)
        variable = variables.BY_WORDS.get(re.sub(r"^the |s$", "", words))
        if variable not in (variables.BENDING_MOMENT, variables.SHEAR_FORCE):
            raise phrase.unlike("'envelope of moment' or 'envelope of shear in AB'")
        assert variable
        runs = runs_with(variable, run_name, phrase)
        return cls(phrase.words, phrase.place, variable, runs, run_name)

    @property
    def in_words(self) -> str:
        return f"envelope of the {self.variable.noun}{self.where}"

    def symbol(self, notation: Notation) -> Symbol:
        return self.variable.symbol(notation)

    def value(self, analysis: Analysis) -> Exact:
        raise InputError(f"'{self.name}' is not one value. Ask for the largest.", self.place)

    def is_exact(self, analysis: Analysis) -> bool:
        stations = analysis.moving.envelope(self)
        is_closed = all(each.least.is_exact and each.greatest.is_exact for each in stations)
        return analysis.is_exact and is_closed


LargestMoving = LargestAt | LargestAnywhere

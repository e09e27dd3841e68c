"""The points of contraflexure: all of them, one of them, and how many there are."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, ClassVar

from virtualwork.errors import InputError
from virtualwork.exact import Exact
from virtualwork.model.units import LENGTH, NUMBER, Dimension, Unit, Units
from virtualwork.notation.context import Notation
from virtualwork.notation.nodes import Symbol
from virtualwork.questions.along import Along, runs_with
from virtualwork.questions.question import Question
from virtualwork.questions.variables import BENDING_MOMENT

if TYPE_CHECKING:
    from virtualwork.mechanics.analysis import Analysis
    from virtualwork.mechanics.contraflexure import Reversal
    from virtualwork.reading.phrases import Phrase

_WORDS = tuple(
    words
    for noun in ("contraflexure", "contra flexure", "inflection", "inflexion")
    for points in ("points", "point")
    for words in (f"{points} of {noun}", f"{noun} {points}")
)
_REST = re.compile(
    r"(?i)(?P<number>[0-9]{1,4}\b(?!-))?\s*(?:(?:in|of|on|along)\s+)?"
    r"(?:(?:the\s+)?(?:beam|frame|arch|span)\b\s*)?(?P<run>.*)"
)


class OfContraflexure(Along):
    working = "contraflexure"
    load_power: ClassVar[int | None] = None

    @property
    def senses(self) -> tuple[str, ...]:
        return ()

    def unit(self, units: Units) -> Unit:
        return units.unit(self.dimension)

    def quoted_unit(self, units: Units) -> Unit:
        return self.unit(units)

    def points(self, analysis: Analysis) -> Sequence[Reversal]:
        return analysis.contraflexure(self).points


class ContraflexureCount(OfContraflexure):
    kind = "number of points of contraflexure"
    synonyms: ClassVar[tuple[str, ...]] = tuple(f"number of {words}" for words in _WORDS)

    @classmethod
    def read(cls, phrase: Phrase) -> ContraflexureCount:
        runs = runs_with(BENDING_MOMENT, phrase.rest, phrase)
        return cls(phrase.words, phrase.place, BENDING_MOMENT, runs, phrase.rest)

    @property
    def dimension(self) -> Dimension:
        return NUMBER

    @property
    def in_words(self) -> str:
        return f"{self.kind}{self.where}"

    def symbol(self, notation: Notation) -> Symbol:
        return notation.letter("n", "c")

    def value(self, analysis: Analysis) -> Exact:
        return Exact(len(self.points(analysis)))

    def is_exact(self, analysis: Analysis) -> bool:
        return True


@dataclass(frozen=True)
class Contraflexure(OfContraflexure):
    kind = "contraflexure"

    number: int  # from the left

    @classmethod
    def read(cls, phrase: Phrase) -> Contraflexure | ContraflexurePoints:
        """With no number, it is all of them."""
        found = _REST.fullmatch(phrase.rest)
        assert found, "every part is optional"
        runs = runs_with(BENDING_MOMENT, found["run"], phrase)
        along = phrase.words, phrase.place, BENDING_MOMENT, runs, found["run"]
        if found["number"] is None:
            return ContraflexurePoints(*along)
        return Contraflexure(*along, int(found["number"]))

    @property
    def dimension(self) -> Dimension:
        return LENGTH

    @property
    def in_words(self) -> str:
        return f"point of contraflexure {self.number}{self.where}"

    def symbol(self, notation: Notation) -> Symbol:
        return Symbol(notation.x.letters, str(self.number))

    def point(self, analysis: Analysis) -> Reversal:
        points = self.points(analysis)
        if not 0 < self.number <= len(points):
            count = {0: "is no point", 1: "is only one point"}.get(len(points))
            cause = f"there {count or f'are {len(points)} points'} of contraflexure{self.where}"
            raise InputError(f"{cause}, so '{self.name}' has no value.", self.place)
        return points[self.number - 1]

    def value(self, analysis: Analysis) -> Exact:
        return self.point(analysis).distance

    def measured_from(self, analysis: Analysis) -> str:
        return self.point(analysis).origin

    def is_exact(self, analysis: Analysis) -> bool:
        return analysis.is_exact and self.point(analysis).is_exact


class ContraflexurePoints(OfContraflexure):
    """It stands under `find` only until the problem is solved, and their number is known."""

    kind = "points of contraflexure"
    synonyms: ClassVar[tuple[str, ...]] = (
        *_WORDS,
        *(
            f"{place}{s} of {the}point{s} of contraflexure"
            for place in ("position", "location")
            for the in ("", "the ")
            for s in ("", "s")
        ),
    )

    @classmethod
    def read(cls, phrase: Phrase) -> Contraflexure | ContraflexurePoints:
        return Contraflexure.read(phrase)

    @property
    def dimension(self) -> Dimension:
        return LENGTH

    @property
    def in_words(self) -> str:
        return f"{self.kind}{self.where}"

    def symbol(self, notation: Notation) -> Symbol:
        return notation.x

    def value(self, analysis: Analysis) -> Exact:
        cause = f"'{self.name}' is not one value. Name one, as in 'contraflexure 1'."
        raise InputError(cause, self.place)

    def answers(self, analysis: Analysis) -> Sequence[Question]:
        """Each point; or where there is none, their number."""
        count = len(self.points(analysis))
        return [self.numbered(k + 1) for k in range(count)] or [self.counted()]

    def numbered(self, number: int) -> Contraflexure:
        name, among = f"{Contraflexure.kind} {number}{self.where}", f"the {self.in_words}"
        along = self.variable, self.runs, self.run_name
        return Contraflexure(name, self.place, *along, number, among=among)

    def counted(self) -> ContraflexureCount:
        name, among = f"{ContraflexureCount.kind}{self.where}", f"the {self.in_words}"
        along = self.variable, self.runs, self.run_name
        return ContraflexureCount(name, self.place, *along, among=among)

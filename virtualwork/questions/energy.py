"""Strain energy."""

from __future__ import annotations

from typing import TYPE_CHECKING, ClassVar

from virtualwork.effects.effect import Cause
from virtualwork.exact import Exact, total
from virtualwork.model.units import MOMENT, Dimension, Unit, Units
from virtualwork.notation.context import Notation
from virtualwork.notation.nodes import Symbol
from virtualwork.questions.result import Result

if TYPE_CHECKING:
    from virtualwork.mechanics.analysis import Analysis
    from virtualwork.reading.phrases import Phrase


class StrainEnergy(Result):
    kind = "strain energy"
    synonyms: ClassVar[tuple[str, ...]] = ("energy", "total strain energy", "elastic energy")
    working = "energy"
    load_power: ClassVar[int | None] = 2

    @classmethod
    def read(cls, phrase: Phrase) -> StrainEnergy:
        if phrase.rest.lower() not in ("", "stored"):
            raise phrase.unlike("'strain energy', which is that of the whole structure")
        return cls(phrase.words, phrase.place)

    @property
    def is_displacement(self) -> bool:
        return True

    @property
    def dimension(self) -> Dimension:
        return MOMENT

    @property
    def in_words(self) -> str:
        return "strain energy"

    def quoted_unit(self, units: Units) -> Unit:
        return units.energy

    def symbol(self, notation: Notation) -> Symbol:
        return notation.letter("U")

    def value(self, analysis: Analysis) -> Exact:
        """An imposed movement stores nothing by itself: only the forces that it causes do."""
        parts = analysis.own_work.contributions
        return total(part.value for part in parts if part.effect.cause is not Cause.IMPOSED) / 2

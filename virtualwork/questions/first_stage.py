"""What is found before the other answers: an unknown, and the factor for a falling weight."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, ClassVar, Self

from virtualwork.errors import InputError
from virtualwork.exact import Exact, symbol
from virtualwork.model.problem import Problem
from virtualwork.model.stages import Drop, Impact, SolvedUnknown
from virtualwork.model.units import (
    AREA,
    LENGTH,
    NUMBER,
    SECOND_MOMENT,
    Dimension,
    Unit,
    Units,
)
from virtualwork.notation.context import Notation
from virtualwork.notation.nodes import Symbol
from virtualwork.notation.symbols import symbol_node
from virtualwork.questions.displacements import Deflection
from virtualwork.questions.result import Result

if TYPE_CHECKING:
    from virtualwork.mechanics.analysis import Analysis
    from virtualwork.reading.phrases import Phrase


@dataclass(frozen=True)
class UnknownValue(Result):
    kind = "unknown"
    working = ""

    solved: SolvedUnknown
    as_set: Problem

    @classmethod
    def read(cls, phrase: Phrase) -> UnknownValue:
        cause = "an unknown has a key of its own, as in unknown: {P: deflection C = 0}."
        raise InputError(cause, phrase.place)

    @property
    def dimension(self) -> Dimension:
        return self.solved.condition.dimension or NUMBER

    @property
    def in_words(self) -> str:
        return f"{self.solved.bound} value of {self.name}".lstrip()

    def symbol(self, notation: Notation) -> Symbol:
        return symbol_node(self.name)

    def value(self, analysis: Analysis) -> Exact:
        return self.solved.value

    def is_exact(self, analysis: Analysis) -> bool:
        return self.solved.is_exact

    def quoted_unit(self, units: Units) -> Unit:
        sections = [each.section for each in self.as_set.sections]
        sizes = [size for section in sections for size in section.sizes.values()]
        is_a_size = self.dimension == LENGTH and any(self.name in s.symbols for s in sizes)
        if is_a_size or self.dimension in (AREA, SECOND_MOMENT):
            return units.of_a_section(self.dimension.length)
        loading = self.as_set.loading
        moves = [each.size for each in loading.settlements] + [m.excess for m in loading.misfits]
        if self.dimension == LENGTH and symbol(self.name) in moves:
            return units.small_length
        return super().quoted_unit(units)


class OfImpact(Result):
    working = ""

    @classmethod
    def read(cls, phrase: Phrase) -> Self:
        if phrase.rest:
            raise phrase.unlike(f"'{cls.kind}'")
        if not phrase.has_drop:
            cause = "no weight falls here. Add one, as in {at: B, down: 2, dropped from: 50 mm}."
            raise InputError(cause, phrase.place)
        return cls(phrase.words, phrase.place)

    @property
    def in_words(self) -> str:
        return self.kind

    def impact(self, analysis: Analysis) -> Impact:
        stage = analysis.problem.stage
        if not isinstance(stage, Impact):
            raise InputError(f"there is no {self.kind} while the weight is at rest.", self.place)
        return stage


class ImpactFactor(OfImpact):
    kind = "impact factor"
    synonyms: ClassVar[tuple[str, ...]] = ("dynamic factor", "dynamic load factor")

    @property
    def dimension(self) -> Dimension:
        return NUMBER

    def symbol(self, notation: Notation) -> Symbol:
        return Symbol("n")

    def value(self, analysis: Analysis) -> Exact:
        return self.impact(analysis).factor


class StaticDeflection(OfImpact):
    kind = "static deflection"

    @property
    def dimension(self) -> Dimension:
        return LENGTH

    def quoted_unit(self, units: Units) -> Unit:
        return units.small_length

    def symbol(self, notation: Notation) -> Symbol:
        return notation.displacement("delta", "st")

    def value(self, analysis: Analysis) -> Exact:
        return self.impact(analysis).static_deflection


def under_the_weight(drop: Drop) -> Deflection:
    return Deflection(drop.weight.node, drop.weight.member, place=drop.place)

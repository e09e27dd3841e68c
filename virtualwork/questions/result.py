"""What the questions that are not one quantity at a node have in common."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, ClassVar

from virtualwork.errors import Place
from virtualwork.exact import Exact
from virtualwork.exact.functions import Sign
from virtualwork.model.units import STRESS, Dimension, Unit, Units
from virtualwork.notation.context import Notation
from virtualwork.notation.nodes import Symbol, Words
from virtualwork.questions.quantity import direction_words

if TYPE_CHECKING:
    from virtualwork.mechanics.analysis import Analysis
    from virtualwork.questions.question import Question
    from virtualwork.reading.phrases import Phrase


@dataclass(frozen=True)
class Result(ABC):
    """It is listed under the words that asked for it. It has no direction, unless it says so."""

    kind: ClassVar[str]
    synonyms: ClassVar[tuple[str, ...]] = ()
    working: ClassVar[str]
    load_power: ClassVar[int | None] = 1

    name: str = field(compare=False)
    place: Place = field(compare=False)
    among: str = field(default="", compare=False, kw_only=True)

    @classmethod
    @abstractmethod
    def read(cls, phrase: Phrase) -> Question: ...

    @property
    def parts(self) -> tuple[Question, ...]:
        return ()

    @property
    def is_displacement(self) -> bool:
        return False

    @property
    @abstractmethod
    def dimension(self) -> Dimension: ...

    @property
    @abstractmethod
    def in_words(self) -> str: ...

    @abstractmethod
    def symbol(self, notation: Notation) -> Symbol | Words: ...

    @abstractmethod
    def value(self, analysis: Analysis) -> Exact: ...

    def answers(self, analysis: Analysis) -> Sequence[Question]:
        return [self]

    def measured_from(self, analysis: Analysis) -> str:
        return ""

    def is_exact(self, analysis: Analysis) -> bool:
        return analysis.is_exact

    @property
    def label(self) -> str:
        return self.name

    @property
    def senses(self) -> tuple[str, ...]:
        return ()

    @property
    def printed_senses(self) -> tuple[str, ...]:
        return self.senses

    @property
    def positive(self) -> str:
        if not self.senses:
            return ""
        words = direction_words(self.senses[0])
        if words in ("tension", "sagging"):
            return f"{words} positive"
        return f"positive {words}"

    def unit(self, units: Units) -> Unit:
        return units.unit(self.dimension)

    def quoted_unit(self, units: Units) -> Unit:
        if self.dimension == STRESS:
            return units.stress
        return self.unit(units)


class Combination(Result):
    """It is arithmetic on other answers, so it can be worked from a student's values too."""

    @abstractmethod
    def combined(self, values: Sequence[Exact], sign: Sign) -> Exact:
        """From the value of each of its parts. Raises InputError."""

    @property
    def is_displacement(self) -> bool:
        return any(part.is_displacement for part in self.parts)

    def value(self, analysis: Analysis) -> Exact:
        values = [analysis.value(part) for part in self.parts]
        return self.combined(values, analysis.problem.ordering.sign)

    def is_exact(self, analysis: Analysis) -> bool:
        return all(analysis.has_closed_form(part) for part in self.parts)

"""A displacement or a force at one node."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, ClassVar

from virtualwork.errors import Place
from virtualwork.exact import Exact
from virtualwork.model.structure import Axis, Member
from virtualwork.model.units import Dimension, Unit, Units
from virtualwork.notation.context import Notation
from virtualwork.notation.nodes import Symbol

if TYPE_CHECKING:
    from virtualwork.mechanics.analysis import Analysis
    from virtualwork.questions.question import Question
    from virtualwork.reading.phrases import Phrase

_DIRECTIONS = {"down": "downwards", "up": "upwards", "left": "to the left", "right": "to the right"}


@dataclass(frozen=True)
class Quantity(ABC):
    """Two quantities are equal when they mean the same, however each was named."""

    kind: ClassVar[str]
    synonyms: ClassVar[tuple[str, ...]]
    working: ClassVar[str]
    load_power: ClassVar[int | None] = 1
    noun: ClassVar[str]
    example: ClassVar[str]

    node: str
    member: Member | None = None
    axis: Axis | None = None  # of a reaction
    sense: int = 1  # -1 for a reaction named down, left or anticlockwise
    run: str = field(default="", compare=False)  # as in 'B in BC', if one was named
    place: Place = field(default=Place(), compare=False)
    words: str = field(default="", compare=False)  # as typed, where they are its name
    side: str = field(default="", compare=False)  # as in 'just left of'
    called: str = field(default="", compare=False)  # a course's word for it, as 'radial shear'
    among: str = field(default="", compare=False)

    @classmethod
    @abstractmethod
    def read(cls, phrase: Phrase) -> Quantity: ...

    @property
    @abstractmethod
    def dimension(self) -> Dimension: ...

    @property
    @abstractmethod
    def senses(self) -> tuple[str, ...]:
        """The words for its positive direction, and for the opposite."""

    @abstractmethod
    def symbol(self, notation: Notation) -> Symbol: ...

    @abstractmethod
    def value(self, analysis: Analysis) -> Exact: ...

    @property
    def parts(self) -> tuple[Quantity, ...]:
        return ()

    @property
    def is_displacement(self) -> bool:
        return False

    @property
    def where(self) -> str:
        if self.run:
            return f"{self.node} in {self.run}"
        return self.node

    @property
    def name(self) -> str:
        return self.words or self.usual_name

    @property
    def usual_name(self) -> str:
        return f"{self.kind} {self.where}"

    @property
    def label(self) -> str:
        return self.name

    @property
    def in_words(self) -> str:
        noun = self.called or self.noun
        if self.side:
            return f"{noun} {self.side} {self.node}"
        return f"{noun} at {self.where}"

    def answers(self, analysis: Analysis) -> Sequence[Question]:
        return [self]

    def measured_from(self, analysis: Analysis) -> str:
        return ""

    def is_exact(self, analysis: Analysis) -> bool:
        return analysis.is_exact

    @property
    def printed_senses(self) -> tuple[str, ...]:
        return self.senses

    @property
    def positive(self) -> str:
        return f"positive {direction_words(self.printed_senses[0])}"

    def is_either_way(self, other: Quantity) -> bool:
        """Whether they are the same, but perhaps named in opposite senses."""
        return replace(self, sense=other.sense) == other

    def unit(self, units: Units) -> Unit:
        return units.unit(self.dimension)

    def quoted_unit(self, units: Units) -> Unit:
        return self.unit(units)


def direction_words(sense: str) -> str:
    return _DIRECTIONS.get(sense, sense)

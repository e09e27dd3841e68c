"""What every question can say of itself."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, ClassVar, Protocol

from virtualwork.errors import Place
from virtualwork.exact import Exact
from virtualwork.model.structure import Structure
from virtualwork.model.units import Dimension, Unit, Units
from virtualwork.notation.context import Notation
from virtualwork.notation.nodes import Symbol, Words

if TYPE_CHECKING:
    from virtualwork.mechanics.analysis import Analysis
    from virtualwork.reading.phrases import Phrase


class Question(Protocol):
    """One entry under `find`, and so one answer."""

    kind: ClassVar[str]  # the word that it starts with
    synonyms: ClassVar[tuple[str, ...]]
    working: ClassVar[str]  # the module of sheet/questions that writes it, unless a stage does
    load_power: ClassVar[int | None]  # with n times the loads it is n to this power times as large

    @classmethod
    def read(cls, phrase: Phrase) -> Question:
        """Raises InputError."""

    @property
    def name(self) -> str:
        """Its key among the answers."""

    @property
    def among(self) -> str:
        """Such as 'the end moments', if it was asked for as one of those, and not by name."""

    @property
    def parts(self) -> tuple[Question, ...]:
        """The questions that it is worked from, which a sheet must answer on the way."""

    @property
    def is_displacement(self) -> bool:
        """So it depends on stiffness, even where statics is enough."""

    @property
    def dimension(self) -> Dimension: ...

    @property
    def senses(self) -> tuple[str, ...]:
        """The words for its positive direction and the opposite; none, if it is only a size."""

    @property
    def place(self) -> Place: ...

    @property
    def in_words(self) -> str:
        """Such as 'deflection at B'."""

    @property
    def label(self) -> str:
        """In a list of answers, each of which has its direction beside it."""

    @property
    def printed_senses(self) -> tuple[str, ...]:
        """The words for a positive value, and for a negative one."""

    @property
    def positive(self) -> str:
        """Such as 'positive downwards', or 'tension positive'."""

    def unit(self, units: Units) -> Unit:
        """Of its value."""

    def quoted_unit(self, units: Units) -> Unit:
        """On the page, where the value is a number."""

    def symbol(self, notation: Notation) -> Symbol | Words: ...

    def answers(self, analysis: Analysis) -> Sequence[Question]:
        """Itself; or those that it stands for, where only the solution tells how many there are."""

    def measured_from(self, analysis: Analysis) -> str:
        """Such as 'from A', if its value is a distance along the structure."""

    def value(self, analysis: Analysis) -> Exact: ...

    def is_exact(self, analysis: Analysis) -> bool:
        """False if it has no closed form within reach, and is rounded."""


class Group(Protocol):
    """A word under `find` that asks for many things at once."""

    @property
    def name(self) -> str: ...

    @property
    def synonyms(self) -> tuple[str, ...]: ...

    @property
    def is_only_a_list(self) -> bool:
        """So that its questions say all that it asks, and it adds no figure or table to a sheet."""

    def questions(self, phrase: Phrase) -> list[Question]:
        """Those that would not be answered anyway."""

    def task(self, structure: Structure) -> str:
        """As it is asked for in the statement of the problem."""


def with_parts(questions: Iterable[Question]) -> tuple[Question, ...]:
    """Each after those that it is worked from. One that is asked for keeps its own name."""
    asked = tuple(questions)
    found: list[Question] = []
    for question in asked:
        found += [part for part in with_parts(question.parts) if part not in (*asked, *found)]
        found.append(question)
    return tuple(found)


def of_the_loads(questions: Iterable[Question]) -> list[Question]:
    """Those that are worked from the loads: not from other answers, or from the structure alone."""
    return [each for each in with_parts(questions) if not each.parts and each.load_power != 0]

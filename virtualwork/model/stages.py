"""What must be found before a problem can be solved as usual: an impact factor, or unknowns."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from virtualwork.errors import Place
from virtualwork.exact import ONE, Exact
from virtualwork.model.loads import PointLoad
from virtualwork.model.units import Dimension

if TYPE_CHECKING:
    from virtualwork.mechanics.analysis import Analysis
    from virtualwork.mechanics.open_peaks import Peak
    from virtualwork.model.problem import Problem
    from virtualwork.questions.question import Question

Relation = Literal["=", "≤", "≥"]
Bound = Literal["", "least", "greatest"]


@dataclass(frozen=True)
class Drop:
    weight: PointLoad  # which is among the loads
    height: Exact
    place: Place


@dataclass(frozen=True, eq=False)
class Condition:
    """The symbol `name` is such that `question` is related to a value, or to another question."""

    name: str
    dimension: Dimension | None
    question: Question
    relation: Relation
    target: Exact | Question
    is_of_size: bool  # so that either sign will do
    target_is_a_size: bool
    place: Place
    point: Question | None = None  # of contraflexure, which is to be where `question` is zero
    factor: Exact = ONE  # a number, by which a target that is a question is multiplied

    @property
    def senses(self) -> tuple[int, ...]:
        """The signs that the target may be met with."""
        return (1, -1) if self.is_of_size or self.target_is_a_size else (1,)

    @property
    def questions(self) -> list[Question]:
        if isinstance(self.target, Exact):
            return [self.question]
        return [self.question, self.target]


@dataclass(frozen=True, eq=False)
class Impact:
    as_set: Problem
    drop: Drop
    static_deflection: Exact  # under the weight alone
    factor: Exact
    is_exact: bool
    letter: str  # for the factor


@dataclass(frozen=True, eq=False)
class SolvedUnknown:
    condition: Condition
    value: Exact
    is_exact: bool
    sense: int  # −1 if it is the target's opposite that is met
    bound: Bound = ""
    peaks: tuple[Peak, ...] = ()  # whose places were open until the value was found


@dataclass(frozen=True, eq=False)
class Unknowns:
    as_set: Problem  # with the symbols still in it
    carried: Analysis  # of that
    found: tuple[SolvedUnknown, ...]
    checks: tuple[Question, ...]  # the conditions' largest values, in the problem that is solved

    @property
    def values(self) -> dict[str, Exact]:
        return {each.condition.name: each.value for each in self.found}

    @property
    def is_exact(self) -> bool:
        return all(each.is_exact for each in self.found)

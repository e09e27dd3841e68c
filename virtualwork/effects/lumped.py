"""Effects that take one line of working for each place where they arise."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Generic, TypeVar

from virtualwork.effects.effect import Cases, Cause
from virtualwork.exact import Exact, Function
from virtualwork.exact.linear import Row
from virtualwork.model.loads import Loading
from virtualwork.model.structure import Member, Structure
from virtualwork.notation.context import Notation, Tags
from virtualwork.notation.nodes import Node, Symbol

if TYPE_CHECKING:
    from virtualwork.mechanics.forces import Forces, Unknowns
    from virtualwork.mechanics.shape import Deformation

Subject = TypeVar("Subject")


@dataclass(frozen=True)
class Term:
    """One of the functions that an integrand is made of."""

    letters: Node
    function: Function
    working: Node | None = None


@dataclass(frozen=True)
class MemberIntegral:
    """factor × ∫ integrand, over the whole range of a member's own parameter."""

    member: Member
    factor: Exact
    integrand: Function
    terms: list[Term]  # the virtual force is first


class Lumped(ABC, Generic[Subject]):
    """A subject is the spring, or the settlement, or the warmed member."""

    name: str
    title: str  # its heading on a sheet, and its key in a student's working
    explanation: str  # with a {name} for each of its letters
    cause = Cause.IMPOSED
    sign = 1  # of its term in the statement of virtual work

    @abstractmethod
    def subjects(self, structure: Structure, loading: Loading) -> Sequence[Subject]: ...

    @abstractmethod
    def work_at(self, subject: Subject, cases: Cases) -> Exact: ...

    @abstractmethod
    def deform(self, forces: Forces, deformation: Deformation) -> None: ...

    @abstractmethod
    def letters(self, notation: Notation, tags: Tags) -> dict[str, Node]: ...

    @abstractmethod
    def formula(self, notation: Notation, tags: Tags) -> Node:
        """Without its sign."""

    @abstractmethod
    def where(self, subject: Subject) -> str: ...

    @abstractmethod
    def numbers(self, subject: Subject, cases: Cases, notation: Notation) -> Node:
        """The formula with its values put in, and its sign."""

    def integral(
        self, subject: Subject, cases: Cases, notation: Notation, tags: Tags
    ) -> MemberIntegral | None:
        """What is still to be worked, if `numbers` is more than arithmetic."""
        return None

    def label(self, subject: Subject) -> str:
        """Among other effects, in a table."""
        return f"{self.where(subject)}, {self.name}"

    def is_present(self, structure: Structure, loading: Loading) -> bool:
        return bool(self.subjects(structure, loading))

    def work(self, cases: Cases) -> Iterator[tuple[Subject, Exact]]:
        for subject in self.subjects(cases.real.structure, cases.real.loading):
            yield subject, self.work_at(subject, cases)

    def yielding(self, unknowns: Unknowns) -> Iterable[Row]:
        return ()

    def stiffnesses(self, forces: Forces) -> Iterable[Exact]:
        return ()


def unit_axial_force(notation: Notation, tags: Tags) -> Symbol:
    letter = "u" if notation.problem.structure.bars else "n"
    return notation.letter(letter, tags[1])

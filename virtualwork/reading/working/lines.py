"""The parts of a file of working. Values stay as text here."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import TypeVar

from virtualwork.errors import InputError
from virtualwork.exact import Exact
from virtualwork.model.structure import Member
from virtualwork.questions.forces import Force
from virtualwork.questions.quantity import Quantity
from virtualwork.questions.question import Question
from virtualwork.reading.entries import Items, Scalar
from virtualwork.reading.layout import Step
from virtualwork.reading.working.columns import Column

Key = tuple[str, ...]  # the names that lead to a line, as they were typed
Name = TypeVar("Name")


@dataclass(frozen=True)
class OwnLetters:
    """The names in a value that the problem does not have."""

    coordinate: str = ""
    loads: tuple[str, ...] = ()  # a dummy load, a redundant or a reaction


@dataclass(eq=False)
class WorkingLine:
    """One value to be marked."""

    key: Key
    typed: Scalar
    is_function: bool = False  # of the coordinate
    is_axial: bool = False  # so that T and C are its direction
    is_answer: bool = False
    is_equation: bool = False  # so that both of its last two sides count
    is_energy: bool = False  # so that J is its unit
    unit: str = ""  # in its heading, for a bare number
    letters: OwnLetters = field(default_factory=OwnLetters)

    @property
    def text(self) -> str:
        """As the student has it."""
        return self.typed.text.replace("⟦", "[").replace("⟧", "]")

    @property
    def has_brackets(self) -> bool:
        """That may be Macaulay's."""
        return any(bracket in self.typed.text for bracket in "<⟨〈〈‹⟦")


@dataclass(frozen=True)
class Unread:
    """A line that cannot be marked."""

    key: Key
    typed: Scalar
    error: InputError


@dataclass(frozen=True, eq=False)
class Piece:
    """A section, or one part of it."""

    key: Key
    steps: list[tuple[Step, Member]]
    lines: dict[str, WorkingLine]
    x: Items | None = None
    part: Items | None = None
    letter: str = ""  # of its range, if that is given
    origin: str = ""  # a node, if one is named
    is_directed: bool = True  # as 'A to B' is, and 'AB' is not
    misplaced_by: InputError | None = None  # a range or an origin that cannot be read

    @property
    def functions(self) -> list[WorkingLine]:
        return [line for line in self.lines.values() if line.is_function]

    @property
    def coordinate(self) -> str:
        letters = [line.letters.coordinate for line in self.functions]
        return next((letter for letter in (*letters, self.letter) if letter), "")


Row = dict[Column, WorkingLine]


@dataclass(frozen=True, eq=False, kw_only=True)
class Block:
    """All that is written under one heading."""

    lines: dict[str, WorkingLine] = field(default_factory=dict)  # total, answer and the like
    pieces: list[Piece] = field(default_factory=list)
    bars: dict[Member, Row] = field(default_factory=dict)
    flexibilities: dict[Quantity, WorkingLine] = field(default_factory=dict)

    @property
    def is_worked(self) -> bool:
        """Whether it has more than an answer."""
        return bool(self.working_lines())

    def working_lines(self) -> list[WorkingLine]:
        return [line for line in self.all_lines() if not line.is_answer]

    def all_lines(self) -> Iterator[WorkingLine]:
        for piece in self.pieces:
            yield from piece.lines.values()
        for row in self.bars.values():
            yield from row.values()
        yield from self.flexibilities.values()
        yield from self.lines.values()

    @property
    def loads(self) -> list[str]:
        """Those that the student has named."""
        return list(dict.fromkeys(name for line in self.all_lines() for name in line.letters.loads))

    def remove(self, line: WorkingLine) -> None:
        for piece in self.pieces:
            _remove(piece.lines, line)
        for row in self.bars.values():
            _remove(row, line)
        _remove(self.flexibilities, line)
        _remove(self.lines, line)


@dataclass(frozen=True, eq=False)
class QuantityBlock(Block):
    """A force, or a displacement by virtual work."""

    quantity: Quantity
    unit_sense: int = 1  # −1 if the unit load is against the quantity's positive direction
    states_unit_load: bool = False
    has_unread_part: bool = False


@dataclass(frozen=True)
class Point:
    """A value at a node of a beam, by moment-area or the conjugate beam."""

    kind: str  # deviation, change, slope, deflection or reaction
    node: str
    tangent: str = ""  # the node whose tangent a deviation or a change is from


@dataclass(frozen=True)
class OnLine:
    """What a value says of an influence line, or of an envelope."""

    kind: str  # expression, ordinate or area; least or greatest
    lower: Exact | None = None
    upper: Exact | None = None
    sign: int = 0  # the side of a jump, or the sign of the areas that count


@dataclass(frozen=True, eq=False)
class ResultBlock(Block):
    """Any other answer, or a displacement from the shape of the beam."""

    question: Question
    constants: dict[str, WorkingLine] = field(default_factory=dict)  # of integration
    points: dict[Point, WorkingLine] = field(default_factory=dict)
    on_line: dict[WorkingLine, OnLine] = field(default_factory=dict)
    origins: dict[WorkingLine, str] = field(default_factory=dict)  # the B of '2 m from B'

    def all_lines(self) -> Iterator[WorkingLine]:
        yield from super().all_lines()
        yield from self.constants.values()
        yield from self.points.values()
        yield from self.on_line

    def remove(self, line: WorkingLine) -> None:
        super().remove(line)
        _remove(self.constants, line)
        _remove(self.points, line)
        self.on_line.pop(line, None)


def _remove(lines: dict[Name, WorkingLine], line: WorkingLine) -> None:
    for name in [name for name, each in lines.items() if each is line]:
        del lines[name]


@dataclass(frozen=True)
class Working:
    blocks: list[QuantityBlock] = field(default_factory=list)
    results: list[ResultBlock] = field(default_factory=list)
    redundants: list[Force] = field(default_factory=list)  # if they are listed
    listed: list[Scalar] = field(default_factory=list)  # their names, as typed
    unread: list[Unread] = field(default_factory=list)

    @property
    def every_block(self) -> list[Block]:
        return [*self.blocks, *self.results]

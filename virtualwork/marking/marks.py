"""The marks on one file of working."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal

from virtualwork.errors import InputError
from virtualwork.marking.candidates import Candidate, Cause
from virtualwork.model.units import Unit
from virtualwork.notation.nodes import Node
from virtualwork.reading.working.lines import Key, QuantityBlock, ResultBlock, WorkingLine
from virtualwork.reading.working.values import StudentValue

Verdict = Literal["correct", "rounding", "follows", "wrong", "unread"]
VERDICTS: tuple[Verdict, ...] = ("correct", "rounding", "follows", "wrong", "unread")
CREDITED = VERDICTS[:3]


@dataclass(frozen=True)
class Mark:
    """The verdict on one line."""

    source: WorkingLine
    verdict: Verdict
    expected: Node | None
    causes: tuple[Cause, ...] = ()  # any one of which gives the student's figure
    unit: Unit | None = None  # if it has one, and the student did not write it
    written: StudentValue | None = None  # as it was understood, if it has one value

    @property
    def line(self) -> int:
        return self.source.typed.place.line

    @property
    def key(self) -> Key:
        return self.source.key

    @property
    def text(self) -> str:
        return self.source.text

    @property
    def hint(self) -> str | None:
        return " Or: ".join(cause.words for cause in self.causes) or None


@dataclass(frozen=True)
class Marks:
    marks: list[Mark] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)  # on the working as a whole
    conventions: list[str] = field(default_factory=list)  # how it has been read
    coordinates: dict[WorkingLine, Node] = field(default_factory=dict)  # its origin and range
    blocks: list[QuantityBlock] = field(default_factory=list)
    results: list[ResultBlock] = field(default_factory=list)
    earlier: list[QuantityBlock] = field(default_factory=list)  # of a first stage
    values: dict[str, Candidate] = field(default_factory=dict)  # the student's, by their words
    errors: list[InputError] = field(default_factory=list)  # why each unread line is

    @property
    def wrong(self) -> list[Mark]:
        return [mark for mark in self.marks if mark.verdict == "wrong"]

    @property
    def counts(self) -> dict[Verdict, int]:
        return {each: sum(mark.verdict == each for mark in self.marks) for each in VERDICTS}

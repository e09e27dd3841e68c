"""What a sheet is made of. Each kind of block has a template of the same name."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import ClassVar

from virtualwork.drawing.scene import WIDTH, Scene
from virtualwork.notation.chains import Chain
from virtualwork.notation.measure import inline_fractions
from virtualwork.notation.nodes import Node

_FONT, _INDENT = 10.0, 12.0
LINE = (WIDTH - _INDENT) / _FONT - 0.5  # of a display, in ems


class Strong(str):
    """Text in bold."""


Inline = str | Node


class Typeset(str):
    """Text that holds mathematics. As a string it is the plain form of its parts."""

    parts: tuple[Inline, ...]

    @staticmethod
    def of(text: str, parts: Sequence[Inline]) -> Typeset:
        typeset = Typeset(text)
        typeset.parts = tuple(parts)
        return typeset


@dataclass(frozen=True)
class Heading:
    kind: ClassVar[str] = "heading"
    text: str
    level: int = 1


@dataclass(frozen=True)
class Paragraph:
    kind: ClassVar[str] = "paragraph"
    parts: tuple[Inline, ...]
    leads_in: bool = False  # it stays on the page of what follows
    is_item: bool = False  # of a list; its marker is its first word
    is_own: bool = False  # the lecturer's


@dataclass(frozen=True)
class Display:
    kind: ClassVar[str] = "display"
    chains: tuple[Chain, ...]
    is_flat: bool = False  # its fractions are minor, and are set with a slash

    @property
    def as_set(self) -> tuple[Chain, ...]:
        if not self.is_flat:
            return self.chains
        return tuple(replace(c, sides=tuple(map(inline_fractions, c.sides))) for c in self.chains)


@dataclass(frozen=True)
class Figure:
    kind: ClassVar[str] = "figure"
    scene: Scene


@dataclass(frozen=True)
class Table:
    kind: ClassVar[str] = "table"
    head: tuple[Node, ...]
    rows: tuple[tuple[Node, ...], ...]
    align: str  # l or r for each column
    foot: tuple[Node, ...] = ()
    # The arithmetic that leads from cell to cell, in the figures that the cells show.
    arithmetic: tuple[Chain, ...] = ()


@dataclass(frozen=True)
class Result:
    kind: ClassVar[str] = "result"
    answers: tuple[tuple[str, Node], ...]  # names and values, in one box


@dataclass(frozen=True)
class Page:
    """A new page, with a new header."""

    kind: ClassVar[str] = "page"
    number: str = ""
    student: str = ""
    restarts: bool = False  # the page numbers


@dataclass(frozen=True)
class Mark:
    """A line of someone's working, with its verdict."""

    kind: ClassVar[str] = "mark"
    line: str
    parts: tuple[Inline, ...]
    verdict: str
    remark: tuple[Inline, ...]


@dataclass(frozen=True)
class Ready:
    """Blocks that have already been through our own templates."""

    kind: ClassVar[str] = "ready"
    source: str


Block = Heading | Paragraph | Display | Figure | Table | Result | Page | Mark | Ready


@dataclass(frozen=True)
class Sheet:
    title: str
    topic: str
    number: str
    blocks: list[Block] = field(default_factory=list)
    course: str = ""
    student: str = ""

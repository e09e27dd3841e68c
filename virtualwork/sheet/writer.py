"""The pen that every part of a sheet writes with."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from virtualwork.drawing.scene import Scene, arranged
from virtualwork.errors import capitalised
from virtualwork.exact import Exact
from virtualwork.notation.chains import Chain, settled
from virtualwork.notation.context import Notation
from virtualwork.notation.plain import plain
from virtualwork.notation.tree import Group, Measured, Node, Row, Words
from virtualwork.options import Options
from virtualwork.sheet.blocks import Block, Display, Figure, Heading, Inline, Paragraph


class Writer:
    def __init__(self, notation: Notation, options: Options) -> None:
        self.notation, self.options = notation, options
        self.style, self.problem = notation.style, notation.problem
        self.structure = notation.problem.structure
        self.blocks: list[Block] = []
        self.brief = options.detail == "brief"

    @contextmanager
    def briefly(self, condition: bool) -> Iterator[None]:
        before, self.brief = self.brief, self.brief or condition
        yield
        self.brief = before

    @property
    def uses_shapes(self) -> bool:
        """Whether a method is asked for that needs each pair of diagrams to be taken by itself."""
        return self.options.methods != ("integration",) and any(
            b.bending for b in self.structure.beams
        )

    def heading(self, text: str, level: int = 1) -> None:
        self.blocks.append(Heading(capitalised(text), level))

    def say(self, *parts: Inline) -> None:
        self.blocks.append(Paragraph(parts))

    def lead_in(self, *parts: Inline) -> None:
        self.blocks.append(Paragraph(parts, leads_in=True))

    def chain(
        self,
        *sides: Node | None,
        lead: Node | None = None,
        tail: Node | None = None,
        gauge: Exact | None = None,
    ) -> Chain:
        """Sides that are all equal. One that would only repeat the last is left out."""
        kept = {_spelling(side): side for side in sides if side is not None}
        return settled(Chain(tuple(kept.values()), lead, tail, gauge), self.notation.values)

    def show(self, *chains: Chain) -> None:
        if chains:
            self.blocks.append(Display(chains))

    def draw(self, *panels: Scene) -> None:
        """A level beam's diagrams line up, and so stay on one page; a frame's rows may part."""
        beams = self.structure.without_bars
        self.blocks += map(Figure, arranged(panels, bool(beams.nodes) and beams.is_straight_beam))


def _spelling(side: Node) -> str:
    """The same for two sides that differ only by brackets, or by naming the problem's unit."""
    is_wrapped = isinstance(side, Group) or (isinstance(side, Measured) and side.factor == 1)
    return plain(side.inner if is_wrapped and isinstance(side, Group | Measured) else side)


def caption(*parts: Inline) -> Row:
    """Words and symbols as one label."""
    return Row(tuple(Words(part) if isinstance(part, str) else part for part in parts))


def series(parts: Sequence[Inline]) -> list[Inline]:
    """a, b and c."""
    result: list[Inline] = []
    for i, part in enumerate(parts):
        result += [part] if not i else [" and " if i == len(parts) - 1 else ", ", part]
    return result


def sentence(text: str, **parts: Inline) -> list[Inline]:
    """The text, with a part in place of each {name}."""
    pieces = re.split(r"\{(\w+)\}", text)
    return [parts[piece] if i % 2 else piece for i, piece in enumerate(pieces) if piece]

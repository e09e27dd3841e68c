"""Blocks fitted to the width of the page, ready for a template."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest

from virtualwork.drawing.scene import WIDTH
from virtualwork.notation.chains import Chain
from virtualwork.notation.lines import AlignedLine, cut, set_row
from virtualwork.notation.measure import inline_fractions, measure, text_width
from virtualwork.notation.nodes import Integral, Node, Row, Words, walk
from virtualwork.notation.plain import plain
from virtualwork.notation.tree import EMPTY, row
from virtualwork.sheet.blocks import LINE, Display, Inline, Result, Table, Typeset

_TABLE_FONT = 9.0
_GUTTER = 10.0
_FEW_ANSWERS = 2  # in a box, beyond which their fractions are set with a slash
_PHONE = 19.0
# The narrowest that LaTeX's standard classes are, in ems and in points.
FRAGMENT_LINE, FRAGMENT_WIDTH = 31.5, 340.0


@dataclass(frozen=True)
class Grid:
    """A table whose long cells have been carried on in rows of their own."""

    widths: list[float]  # in points
    align: str
    head: list[list[Node]]
    rows: list[list[Node]]
    foot: list[list[Node]]
    is_tall: bool  # its rows hold integrals


def lines(display: Display, width: float = LINE, flat: bool = False) -> list[list[AlignedLine]]:
    return set_row(replace(display, is_flat=flat or display.is_flat).as_set, width)


def flowing(chain: Chain) -> list[Node]:
    """Parts that a phone can show, for a browser to fill its lines with."""
    whole = [*chain.sides[:1], *(row("=", side) for side in chain.sides[1:])]
    if chain.lead:
        whole[:0] = _word_by_word(row(chain.lead, " "))
    if chain.tail:
        whole += _word_by_word(row(" ", chain.tail))
    return [part for node in whole for part in narrow(node)]


def _word_by_word(node: Node) -> list[Node]:
    """Words that are too long for one line of a phone."""
    if measure(node).width <= _PHONE * 0.8:
        return [node]
    if isinstance(node, Words):
        return [Words(word) for word in re.findall(r"\s*\S+\s*", node.text)]
    if isinstance(node, Row):
        return [part for item in node.items for part in _word_by_word(item)]
    return [node]


def narrow(node: Node) -> list[Node]:
    return cut(node, _PHONE)


def result_lines(result: Result, width: float = LINE) -> list[Node]:
    rows: list[Node] = [row(Words(f"{name}:"), "quad", value) for name, value in result.answers]
    if len(rows) > _FEW_ANSWERS:
        rows = [inline_fractions(each) for each in rows]
    return [part for whole in rows for part in cut(whole, width - 2)]


def grid(table: Table, points: float = WIDTH) -> Grid:
    head, foot = _inlined(table.head), _inlined(table.foot)
    body = [_inlined(cells) for cells in table.rows]
    every_row = [head, *body]
    if foot:
        every_row.append(foot)
    widths = [_natural_width(column) for column in zip(*every_row, strict=True)]
    most = _widest_allowed(widths, points)
    return Grid(
        widths=[round(_TABLE_FONT * min(width, most), 1) for width in widths],
        align=table.align,
        head=_carried(head, most),
        rows=[line for cells in body for line in _carried(cells, most)],
        foot=_carried(foot, most),
        is_tall=any(map(_holds_an_integral, body)),
    )


def _inlined(cells: Sequence[Node]) -> list[Node]:
    return [inline_fractions(cell) for cell in cells]


def _natural_width(column: Sequence[Node]) -> float:
    return max(measure(cell, False).width for cell in column)


def _widest_allowed(widths: list[float], points: float) -> float:
    """The width, in ems, that columns must be cut down to for the table to fit."""
    room = (points - _GUTTER * len(widths)) / _TABLE_FONT
    most = max(widths)
    while sum(min(width, most) for width in widths) > room:
        most *= 0.97
    return most


def _carried(cells: list[Node], width: float) -> list[list[Node]]:
    parts = zip_longest(*(cut(cell, width) for cell in cells), fillvalue=EMPTY)
    return [list(part) for part in parts]


def _holds_an_integral(cells: list[Node]) -> bool:
    return any(isinstance(part, Integral) for cell in cells for part in walk(cell))


def shortened(text: str, points: float) -> str:
    """Text that fits on one line of a page's header."""
    if _TABLE_FONT * text_width(text) <= points:
        return text
    length = len(text)
    while _TABLE_FONT * text_width(text[:length]) > points - 10:
        length -= 1
    return _start(text, length)


def _start(text: str, length: int) -> str:
    """So many characters, with each piece of mathematics whole or left out."""
    kept = text[:length].rstrip()
    if not isinstance(text, Typeset):
        return f"{kept}…"
    parts: list[Inline] = []
    room = len(kept)
    for part in text.parts:
        if isinstance(part, str):
            parts.append(part[: max(room, 0)])
        elif len(plain(part)) <= room:
            parts.append(part)
        room -= len(part if isinstance(part, str) else plain(part))
    return Typeset.of(f"{kept}…", [*filter(None, parts), "…"])

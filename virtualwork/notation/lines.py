"""Long mathematics cut into lines: at =, then at + and −, then inside brackets."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

from virtualwork.notation import nodes, tree
from virtualwork.notation.chains import Chain
from virtualwork.notation.expand import spelt_out
from virtualwork.notation.measure import is_tall, measure
from virtualwork.notation.nodes import Fence, Node, Row, Sign
from virtualwork.notation.tree import EMPTY, row

_INDENT = 2.0
_WIDEST_LEFT = 0.3


@dataclass(frozen=True)
class AlignedLine:
    """The two halves meet where lines are aligned."""

    left: Node
    right: Node

    @property
    def hangs(self) -> bool:
        return self.left != EMPTY


def joined(chain: Chain) -> Row:
    items = tree.interleaved(chain.sides, "=")
    if chain.lead:
        items = [chain.lead, Sign(" "), *items]
    if chain.tail:
        items += [Sign(" "), chain.tail]
    return Row(tuple(items))


def set_row(chains: Sequence[Chain], width: float) -> list[list[AlignedLine]]:
    """Chains side by side while they fit. Each list of lines is aligned within itself."""
    groups: list[list[AlignedLine]] = []
    used = width
    for chain in chains:
        whole = joined(chain)
        size = measure(whole).width
        if used + _INDENT + size <= width:
            groups[-1] = [AlignedLine(EMPTY, row(groups[-1][0].right, "wide", whole))]
            used += _INDENT + size
        elif size <= width:
            groups.append([AlignedLine(EMPTY, whole)])
            used = size
        else:
            groups.append(_set_chain(chain, width))
            used = width
    return groups


def _set_chain(chain: Chain, width: float) -> list[AlignedLine]:
    sides = list(chain.sides)
    if chain.tail:
        sides[-1] = row(sides[-1], " ", chain.tail)
    if chain.lead:
        sides[0] = row(chain.lead, " ", sides[0])
    first, *rest = sides
    if rest and measure(first).width <= _WIDEST_LEFT * width:
        return _hanging(first, rest, width)
    return _indented(first, rest, width)


def _hanging(first: Node, rest: list[Node], width: float) -> list[AlignedLine]:
    """The first side stands out on the left, and the others line up after it."""
    room = width - measure(first).width
    block = _Block([[]], indent=[], width=room, room=room)
    top, *others = block.continued(rest)
    return [AlignedLine(first, top), *(AlignedLine(EMPTY, line) for line in others)]


def _indented(first: Node, rest: list[Node], width: float) -> list[AlignedLine]:
    """Every line after the first is indented."""
    indent: list[Node] = [Sign("wide")]
    room = width - _INDENT
    top, *others = cut(first, room)
    block = _Block([[top], *([*indent, part] for part in others)], indent, width, room)
    return [AlignedLine(EMPTY, line) for line in block.continued(rest)]


@dataclass
class _Block:
    """The lines of one chain, as they are filled."""

    lines: list[list[Node]]
    indent: list[Node]  # what each new line starts with
    width: float
    room: float  # what the indent leaves of the width

    def continued(self, sides: list[Node]) -> list[Row]:
        for side in sides:
            self._add(side)
        return [Row(tuple(line)) for line in self.lines]

    def _add(self, side: Node) -> None:
        used = measure(Row(tuple(self.lines[-1]))).width
        if self.lines[-1] and used + measure(row("=", side)).width > self.width:
            self.lines.append([*self.indent])
        first, *rest = cut(side, self.room - 2.4)
        self.lines[-1] += [Sign("="), first]
        self.lines += [[*self.indent, Sign("quad"), part] for part in rest]


def cut(node: Node, width: float) -> list[Node]:
    """The node in parts, none wider than `width` unless it is a single number or name."""
    if measure(node).width <= width:
        return [node]
    for share in (1, 0.8, 0.6, 0.4):  # brackets are kept whole for as long as they fit
        parts = _filled(_pieces(node, share * width), width)
        if all(measure(part).width <= width for part in parts):
            break
    return parts


def _filled(pieces: list[Node], width: float) -> list[Node]:
    words: list[list[Node]] = [[]]
    for piece in pieces:
        if isinstance(piece, Sign) and piece.name in ("+", "-", "×", "÷", "quad", "wide"):
            words.append([])
        words[-1].append(piece)
    parts: list[list[Node]] = [[]]
    used = 0.0
    for word in words:
        size = measure(Row(tuple(word))).width
        if parts[-1] and used + size > width:
            parts.append([])
            used = 0
        parts[-1] += word
        used += size
    return [Row(tuple(part)) for part in parts]


def _pieces(node: Node, width: float) -> list[Node]:
    """The node opened up, as far as it must be for each piece to fit."""
    if measure(node).width <= width:
        return [node]
    return _OPENERS.get(type(node), _open_row)(node, width)


def _fenced(inner: Node, brackets: str, width: float, *scripts: Node | None) -> list[Node]:
    tall = is_tall(measure(inner))
    return [Fence(brackets[0], tall), *_pieces(inner, width), Fence(brackets[1], tall, *scripts)]


def _open_group(node: nodes.Group, width: float) -> list[Node]:
    return _fenced(node.inner, node.brackets, width)


def _open_limits(node: nodes.Limits, width: float) -> list[Node]:
    return _fenced(node.inner, "[]", width, node.lower, node.upper)


def _open_power(node: nodes.Power, width: float) -> list[Node]:
    if not isinstance(node.base, nodes.Group):
        return [node]
    return _fenced(node.base.inner, node.base.brackets, width, None, tree.whole(node.power))


def _open_root(node: nodes.Root, width: float) -> list[Node]:
    return _fenced(node.inner, "()", width, None, row(tree.UNITY, "/", tree.whole(node.index)))


def _open_log(node: nodes.Log, width: float) -> list[Node]:
    inner = node.inner
    if isinstance(inner, nodes.Group):
        inner = inner.inner
    return [nodes.Log(EMPTY), *_fenced(inner, "()", width)]


def _open_integral(node: nodes.Integral, width: float) -> list[Node]:
    head = nodes.Integral(EMPTY, nodes.Symbol(""), node.lower, node.upper)
    inner = _pieces_before_a_factor(node.inner, width)
    return [head, *inner, row("thin", nodes.Symbol("d"), node.variable)]


def _open_ratio(node: nodes.Ratio, width: float) -> list[Node]:
    above = _fenced(node.above, "[]", width)
    if measure(node.below).width < 0.3 * width:
        return [nodes.Ratio(tree.UNITY, node.below), *above]
    return [*above, Sign("÷"), *_fenced(node.below, "[]", width)]


def _pieces_before_a_factor(node: Node, width: float) -> list[Node]:
    """[a] ÷ [b]x would be read as a/(bx), so such a quotient keeps brackets round it."""
    pieces = _pieces(node, width)
    if isinstance(node, nodes.Ratio) and Sign("÷") in pieces:
        return _fenced(node, "{}", width)
    return pieces


def _open_product(node: nodes.Product, width: float) -> list[Node]:
    if node.crossed:
        return _open_row(node, width)
    pieces: list[Node] = []
    for i, factor in enumerate(node.factors, 1):
        is_long = pieces and measure(Row(tuple(pieces))).width > 0.25 * width
        if is_long and measure(factor).width > 3:
            pieces.append(Sign("×"))
        opened = _pieces_before_a_factor if i < len(node.factors) else _pieces
        pieces += opened(factor, width)
    return pieces


def _open_row(node: Node, width: float) -> list[Node]:
    flat = spelt_out(node)
    if not isinstance(flat, Row) or isinstance(node, nodes.Number):
        return [node]
    pieces: list[Node] = []
    for item, following in zip_longest(flat.items, flat.items[1:]):
        is_multiplied = following is not None and not _is_an_operator(following)
        opened = _pieces_before_a_factor if is_multiplied else _pieces
        pieces += opened(item, width)
    return pieces


def _is_an_operator(node: Node) -> bool:
    return isinstance(node, Sign) and node.name not in ("thin", "×")


_OPENERS: dict[type, Callable[[Any, float], list[Node]]] = {
    nodes.Group: _open_group,
    nodes.Limits: _open_limits,
    nodes.Power: _open_power,
    nodes.Root: _open_root,
    nodes.Log: _open_log,
    nodes.Integral: _open_integral,
    nodes.Ratio: _open_ratio,
    nodes.Product: _open_product,
}

"""Long mathematics cut into lines: at =, then at + and −, then inside brackets."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from virtualwork.notation import tree
from virtualwork.notation.chains import Chain
from virtualwork.notation.expand import spelt_out
from virtualwork.notation.measure import is_tall, measure
from virtualwork.notation.tree import EMPTY, Fence, Node, Row, Sign, row

_INDENT = 2.0
_WIDEST_LEFT = 0.3


@dataclass(frozen=True)
class Line:
    """The two halves meet where lines are aligned."""

    left: Node
    right: Node

    @property
    def hangs(self) -> bool:
        return self.left != EMPTY


def joined(chain: Chain) -> Row:
    items: list[Node] = [chain.lead, Sign(" ")] if chain.lead else []
    items += [item for side in chain.sides for item in (Sign("="), side)][1:]
    return Row((*items, *([Sign(" "), chain.tail] if chain.tail else [])))


def set_row(chains: Sequence[Chain], width: float) -> list[list[Line]]:
    """Chains side by side while they fit. Each list of lines is aligned within itself."""
    groups: list[list[Line]] = []
    used = width
    for chain in chains:
        whole = joined(chain)
        size = measure(whole).width
        if used + _INDENT + size <= width:
            groups[-1] = [Line(EMPTY, row(groups[-1][0].right, "wide", whole))]
            used += _INDENT + size
        elif size <= width:
            groups.append([Line(EMPTY, whole)])
            used = size
        else:
            groups.append(_set_chain(chain, width))
            used = width
    return groups


def _set_chain(chain: Chain, width: float) -> list[Line]:
    sides = list(chain.sides)
    if chain.tail:
        sides[-1] = row(sides[-1], " ", chain.tail)
    first: Node = row(chain.lead, " ", sides[0]) if chain.lead else sides[0]
    left_width = measure(first).width
    hangs = left_width <= _WIDEST_LEFT * width and len(sides) > 1
    room = width - (left_width if hangs else _INDENT)
    indent: list[Node] = [] if hangs else [Sign("wide")]
    lines: list[list[Node]] = [[]] if hangs else []
    if not hangs:
        lines = [[*indent, part] if i else [part] for i, part in enumerate(cut(first, room))]
    for side in sides[1:]:
        used = measure(Row(tuple(lines[-1]))).width
        if lines[-1] and used + measure(row("=", side)).width > (room if hangs else width):
            lines.append([*indent])
        parts = cut(side, room - 2.4)
        lines[-1] += [Sign("="), parts[0]]
        lines += [[*indent, Sign("quad"), part] for part in parts[1:]]
    return [Line(first if hangs and not i else EMPTY, Row(tuple(x))) for i, x in enumerate(lines)]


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
    size = measure(node)
    if size.width <= width:
        return [node]

    def fenced(inner: Node, brackets: str, *scripts: Node | None) -> list[Node]:
        tall = is_tall(measure(inner))
        return [
            Fence(brackets[0], tall),
            *_pieces(inner, width),
            Fence(brackets[1], tall, *scripts),
        ]

    match node:
        case tree.Group(inner, brackets):
            return fenced(inner, brackets)
        case tree.Limits(inner, _, lower, upper):
            return fenced(inner, "[]", lower, upper)
        case tree.Power(tree.Group(inner, brackets), power):
            return fenced(inner, brackets, None, tree.whole(power))
        case tree.Root(inner, index):
            return fenced(inner, "()", None, row(tree.UNITY, "/", tree.whole(index)))
        case tree.Log(inner):
            inner = inner.inner if isinstance(inner, tree.Group) else inner
            return [tree.Log(EMPTY), *fenced(inner, "()")]
        case tree.Integral(inner, variable, lower, upper):
            head = tree.Integral(EMPTY, tree.Symbol(""), lower, upper)
            return [head, *_pieces(inner, width), row("thin", tree.Symbol("d"), variable)]
        case tree.Ratio(above, below) if measure(below).width < 0.3 * width:
            return [tree.Ratio(tree.UNITY, below), *fenced(above, "[]")]
        case tree.Ratio(above, below):
            return [*fenced(above, "[]"), Sign("÷"), *fenced(below, "[]")]
        case tree.Product(factors, False):
            pieces: list[Node] = []
            for factor in factors:
                is_long = pieces and measure(Row(tuple(pieces))).width > 0.25 * width
                pieces += [Sign("×")] * bool(is_long and measure(factor).width > 3)
                pieces += _pieces(factor, width)
            return pieces
    flat = spelt_out(node)
    if isinstance(flat, Row) and not isinstance(node, tree.Number):
        return [piece for item in flat.items for piece in _pieces(item, width)]
    return [node]

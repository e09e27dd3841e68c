"""The size of a tree in Computer Modern, in ems. It errs on the large side."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache
from itertools import pairwise
from typing import Any, NamedTuple

from virtualwork.model.greek import GREEK
from virtualwork.notation import nodes, tree
from virtualwork.notation.expand import Figures, spelt_out
from virtualwork.notation.nodes import Node
from virtualwork.notation.signs import SIGNS

_SCRIPT = 0.8  # small sizes are cut wider than 0.7 would make them


def _widths(**groups: float) -> dict[str, float]:
    return {letter: width for letters, width in groups.items() for letter in letters}


_ITALIC = _widths(
    ijlt=0.44, bcegorsvyz=0.53, adfhknpqux=0.6, w=0.75, m=0.88, I=0.52, MW=1.09, HKNX=0.92
)
_UPRIGHT = _widths(il=0.28, fjtI=0.39, rs=0.4, cez=0.45, w=0.73, m=0.84, M=0.92, W=1.03, JS=0.56)
_UPRIGHT |= dict.fromkeys("0123456789ago°", 0.5) | dict.fromkeys(" .,:;'-()", 0.34) | {".": 0.28}


class Size(NamedTuple):
    width: float
    height: float = 0.72
    depth: float = 0.22


@lru_cache(maxsize=4096)
def text_width(text: str) -> float:
    return sum(_UPRIGHT.get(c) or _usual_width(c) for c in text)


def _usual_width(character: str) -> float:
    if character.islower():
        return 0.56
    if character < "\u2e80":  # where the square East Asian characters start
        return 0.78
    return 1


def is_tall(size: Size) -> bool:
    return size.height > 1.1


def measure(node: Node, display: bool = True) -> Size:
    """`display` fractions are set at full size."""
    # Kept on the node, as a cached property would be: breaking a line asks again and again.
    known: dict[str, Size] = vars(node)
    key = "_displayed_size" if display else "_size"
    if key not in known:
        simple = spelt_out(node)
        known[key] = _MEASURES[type(simple)](simple, display)
    return known[key]


def _words(node: nodes.Words, display: bool) -> Size:
    return Size(text_width(node.text))


def _symbol(node: nodes.Symbol, display: bool) -> Size:
    if node.letters in GREEK:
        width = 0.68
    else:
        width = sum(_ITALIC.get(letter, 0.82) for letter in node.letters)
    if node.below:
        width += 0.05 + _SCRIPT * text_width(node.below)
    return Size(width)


def _sign(node: nodes.Sign, display: bool) -> Size:
    width = SIGNS[node.name].width
    if node.name == "∫":
        return Size(width, 1.4, 0.9)
    return Size(width)


def _row(node: nodes.Row, display: bool) -> Size:
    if not node.items:
        return Size(0)
    widths, heights, depths = zip(*[measure(item, display) for item in node.items], strict=True)
    return Size(sum(widths), max(heights), max(depths))


def _ratio(node: nodes.Ratio, display: bool) -> Size:
    above, below = measure(node.above, False), measure(node.below, False)
    if display and not tree.is_small_fraction(node):
        scale, rise = 1.0, 0.68
    else:
        scale, rise = _SCRIPT, 0.4
    width = scale * max(above.width, below.width) + 0.3
    return Size(width, rise + scale * above.height, rise + scale * below.depth)


def _power(node: nodes.Power, display: bool) -> Size:
    base = measure(node.base, display)
    exponent = 0.5 * len(str(abs(node.power)))
    if node.power < 0:
        exponent += 0.8
    width = _SCRIPT * exponent + 0.05
    return Size(base.width + width, base.height + 0.17, base.depth)


def _root(node: nodes.Root, display: bool) -> Size:
    inner = measure(node.inner, display)
    return Size(inner.width + 1.05, inner.height + 0.2, inner.depth)


def _log(node: nodes.Log, display: bool) -> Size:
    inner = measure(node.inner, display)
    return inner._replace(width=inner.width + 1.2)


def _group(node: nodes.Group, display: bool) -> Size:
    inner = measure(node.inner, display)
    brackets = 1.85 if is_tall(inner) else 0.85
    return inner._replace(width=inner.width + brackets)


def _limits(node: nodes.Limits, display: bool) -> Size:
    size = measure(nodes.Group(node.inner), display)
    return Size(size.width + _scripts_width(node), size.height + 0.3, size.depth + 0.3)


def _integral(node: nodes.Integral, display: bool) -> Size:
    inner = measure(node.inner, display)
    width = inner.width + 1.95 + _scripts_width(node) + measure(node.variable).width
    return Size(width, max(inner.height, 1.55), max(inner.depth, 1))


def _fence(node: nodes.Fence, display: bool) -> Size:
    bracket = 0.75 if node.tall else 0.5
    return Size(bracket + _scripts_width(node))


def _sketch(node: nodes.Sketch, display: bool) -> Size:
    return Size(3.0)


def _scripts_width(node: tree.Scripted) -> float:
    scripts = [script for script in (node.lower, node.upper) if script]
    return max((0.1 + _SCRIPT * measure(script, False).width for script in scripts), default=0)


_MEASURES: dict[type, Callable[[Any, bool], Size]] = {
    Figures: _words,
    nodes.Words: _words,
    nodes.Symbol: _symbol,
    nodes.Sign: _sign,
    nodes.Row: _row,
    nodes.Ratio: _ratio,
    nodes.Power: _power,
    nodes.Root: _root,
    nodes.Log: _log,
    nodes.Group: _group,
    nodes.Limits: _limits,
    nodes.Integral: _integral,
    nodes.Fence: _fence,
    nodes.Sketch: _sketch,
}


def inline_fractions(node: Node) -> Node:
    """The same value with each fraction on one line, for a label or a limit."""
    return nodes.mapped(node, _inlined)


def _inlined(node: Node) -> Node | None:
    if isinstance(node, nodes.Product):
        return nodes.Product(tuple(map(_inline_factor, node.factors)), node.crossed)
    if isinstance(node, nodes.Row) and multiplied_fractions(node):
        items = list(node.items)
        for i in multiplied_fractions(node):
            items[i] = nodes.Group(items[i])
        return nodes.Row(tuple(map(inline_fractions, items)))
    if isinstance(node, nodes.Log) and isinstance(node.inner, nodes.Ratio):
        return nodes.Log(_inline_factor(node.inner))
    if isinstance(node, nodes.Ratio):
        return _with_a_slash(node)
    return None


def _inline_factor(factor: Node) -> Node:
    if isinstance(factor, nodes.Ratio):
        return nodes.Group(_with_a_slash(factor))
    return inline_fractions(factor)


def _with_a_slash(ratio: nodes.Ratio) -> Node:
    above, below = inline_fractions(ratio.above), inline_fractions(ratio.below)
    if needs_brackets_above(ratio):
        above = tree.grouped(above)
    is_a_differential = isinstance(below, nodes.Row) and below.items[:1] == (nodes.Symbol("d"),)
    if not is_one_word(ratio.below) and not is_a_differential:
        below = tree.grouped(below)
    return tree.row(above, "/", below)


def needs_brackets_above(ratio: nodes.Ratio) -> bool:
    """On one line. sin θ/2 would be read two ways."""
    last = ratio.above.factors[-1] if isinstance(ratio.above, nodes.Product) else ratio.above
    if isinstance(last, nodes.Applied):
        return not isinstance(last.inner, nodes.Group)
    return isinstance(ratio.above, nodes.Sum | nodes.Ratio)


def multiplied_fractions(row: nodes.Row) -> list[int]:
    """Where a fraction has a factor after it, which on one line would pass for a divisor."""
    return [
        i
        for i, (item, following) in enumerate(pairwise(row.items))
        if isinstance(item, nodes.Ratio) and following == nodes.Sign("thin")
    ]


def is_one_word(node: Node) -> bool:
    """Whether a reader takes all of it to be under the line, as with 384EI."""
    if isinstance(node, nodes.Product):
        return (
            not node.crossed
            and all(map(is_one_word, node.factors))
            and not any(isinstance(factor, nodes.Group) for factor in node.factors)
        )
    if isinstance(node, nodes.Row):
        return len(node.items) == 2 and node.items[0] == nodes.Sign("∂")
    if isinstance(node, nodes.Number):
        return not node.digits.exponent
    return isinstance(node, nodes.Symbol | nodes.Power | nodes.Group | nodes.Named | nodes.Root)

"""Our own words in American spelling. The lecturer's are left as they were typed."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from virtualwork.drawing.scene import Scene
from virtualwork.model.problem import Problem
from virtualwork.notation.chains import Chain
from virtualwork.notation.nodes import Node, Words, mapped
from virtualwork.sheet.blocks import (
    Block,
    Display,
    Figure,
    Heading,
    Inline,
    Mark,
    Paragraph,
    Result,
    Strong,
    Table,
    Typeset,
)

_AMERICAN = {
    "anticlockwise": "counterclockwise",
    "cancelled": "canceled",
    "centre": "center",
    "downwards": "downward",
    "labelled": "labeled",
    "metre": "meter",
    "millimetre": "millimeter",
    "neighbour": "neighbor",
    "towards": "toward",
    "travelled": "traveled",
    "upwards": "upward",
    "inwards": "inward",
    "outwards": "outward",
}
_BRITISH = re.compile(rf"(?i)\b(?:{'|'.join(_AMERICAN)})(?=s?\b)")


def american(text: str) -> str:
    def changed(found: re.Match[str]) -> str:
        word = _AMERICAN[found[0].lower()]
        return word.capitalize() if found[0][0].isupper() else word

    spelt = _BRITISH.sub(changed, text)
    return Strong(spelt) if isinstance(text, Strong) else spelt


def spelt_for(problem: Problem, blocks: Sequence[Block]) -> list[Block]:
    return list(map(_block, blocks) if problem.house_style.is_american else blocks)


def in_american(parts: Sequence[Inline]) -> tuple[Inline, ...]:
    return tuple(american(part) if isinstance(part, str) else _node(part) for part in parts)


def american_answers(answers: Sequence[tuple[str, Node]]) -> list[tuple[str, Node]]:
    return [(american(label), _node(value)) for label, value in answers]


def _node(node: Node) -> Node:
    return mapped(
        node, lambda part: Words(american(part.text)) if isinstance(part, Words) else None
    )


def _chain(chain: Chain) -> Chain:
    return replace(
        chain, lead=chain.lead and _node(chain.lead), tail=chain.tail and _node(chain.tail)
    )


def _scene(scene: Scene) -> Scene:
    labels = tuple(replace(label, node=_node(label.node)) for label in scene.labels)
    panels = tuple(map(_scene, scene.panels))
    return replace(scene, labels=labels, panels=panels, description=american(scene.description))


def _block(block: Block) -> Block:
    if isinstance(block, Heading) and not isinstance(block.text, Typeset):
        return replace(block, text=american(block.text))
    if isinstance(block, Paragraph) and not block.is_own:
        return replace(block, parts=in_american(block.parts))
    if isinstance(block, Display):
        return replace(block, chains=tuple(map(_chain, block.chains)))
    if isinstance(block, Figure):
        return Figure(_scene(block.scene))
    if isinstance(block, Table):
        rows = tuple(tuple(map(_node, cells)) for cells in block.rows)
        return replace(block, head=tuple(map(_node, block.head)), rows=rows)
    if isinstance(block, Result):
        return Result(tuple(american_answers(block.answers)))
    if isinstance(block, Mark):
        return replace(block, remark=in_american(block.remark))
    return block

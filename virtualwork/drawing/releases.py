"""The released structure, and the redundants that act at its releases."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

from virtualwork.drawing.canvas import dot, unit
from virtualwork.drawing.loads import LoadPainter
from virtualwork.drawing.view import View
from virtualwork.model.problem import Quantity
from virtualwork.model.structure import Member, Restraint, Structure
from virtualwork.notation.tree import Node, separated


def _cut(releases: Sequence[Quantity]) -> dict[Member, list[Quantity]]:
    members = [q.member for q in releases if q.member and q.kind != "moment"]
    return {member: [q for q in releases if q.member is member] for member in members}


def _restraint(structure: Structure, reaction: Quantity) -> Restraint:
    held = structure.restraints_at(reaction.node)
    return next((r for r in held if r.axis == reaction.axis), held[0])


def with_hinges(structure: Structure, releases: Sequence[Quantity]) -> Structure:
    hinges, cut = set(structure.hinges), _cut(releases)
    for quantity in releases:
        node = quantity.node
        if quantity.member and quantity.member not in cut:
            beams = structure.beams_at(node)
            is_simple = len(beams) == 2 and all(r.line for r in structure.restraints_at(node))
            hinges |= {(node, beam) for beam in (beams if is_simple else [quantity.member])}
    return replace(structure, hinges=frozenset(hinges)) if releases else structure


def released(structure: Structure, releases: Sequence[Quantity]) -> Structure:
    gone = {_restraint(structure, q) for q in releases if q.kind == "reaction"}
    supports = {
        node: replace(support, restraints=tuple(r for r in support.restraints if r not in gone))
        for node, support in structure.supports.items()
    }
    return replace(with_hinges(structure, releases), supports=supports)


def draw_releases(
    painter: LoadPainter, releases: Sequence[Quantity], labels: Mapping[Quantity, Node]
) -> None:
    """Every cut, and arrows for the redundants that have a label."""
    view, cut = painter.view, _cut(releases)
    for member, quantities in cut.items():
        _draw_cut(view, member, quantities, {q.kind: labels[q] for q in quantities if q in labels})
    for quantity, label in labels.items():
        if quantity.member is None:
            line = _restraint(view.notation.problem.structure, quantity).line
            if line:
                way = view.vector(line)
                painter.force(quantity.node, way * quantity.sense, label, side=-way)
            else:
                painter.couple(quantity.node, quantity.sense > 0, label, None)
        elif quantity.member not in cut:
            _draw_moments(view, quantity.node, quantity.member, label)


def _draw_moments(view: View, node: str, member: Member, label: Node) -> None:
    """A sagging pair: one on the member, and one on what it was joined to."""
    point = view.at[node]
    if not view.has_room("redundant", point):
        return
    way, clockwise = unit(view.at[member.other(node)] - point), node == member.start
    others = [unit(view.at[b.other(node)] - point) for b in view.structure.beams_at(node)]
    back = min(others, key=lambda other: dot(other, way)) if len(others) > 1 else -way
    for side, sense in ((way, clockwise), (back, not clockwise)):
        view.canvas.turning_arrow(point + side * 4, 7.5, side, sense, width=0.7, head=4.5)
    side = view.openest(node, [way * 1j, way * -1j])
    view.canvas.label(label, (point + side * 8, side), rank=-1)
    view.taken[node].append(side)


def _draw_cut(
    view: View, member: Member, quantities: list[Quantity], labels: Mapping[str, Node]
) -> None:
    canvas, node = (
        view.canvas,
        next((q.node for q in quantities if q.kind != "force"), member.start),
    )
    a, b = view.at[node], view.at[member.other(node)]
    way = unit(b - a)
    # Off the middle of a bar, where diagonals cross.
    point, side = (
        a + (b - a) * 0.3 if member.is_bar else a + way * (view.radius(node) + 4),
        way * 1j,
    )
    side = side if side.imag - 0.01 * side.real > 0 else -side
    corners = [
        point + way * x * 1.5 + side * y * 5 for x, y in ((1, 1), (1, -1), (-1, -1), (-1, 1))
    ]
    canvas.stroke(*corners, width=0, fill=1.0)
    canvas.stroke(*corners[:2], width=0.7)
    canvas.stroke(*corners[2:], width=0.7)
    for sense in (1, -1) if len(labels) == 1 else ():
        face, at_start = way * sense, (node == member.start) == (sense > 0)
        if "force" in labels:
            canvas.arrow(
                point + side * 6 + face * 14, point + side * 6 + face * 2.5, width=0.7, head=4.5
            )
        elif "shear" in labels:
            middle = point + face * 6
            canvas.arrow(middle - face * 9j, middle + face * 9j, width=0.7, head=4.5)
        else:
            canvas.turning_arrow(point + face * 3, 7.5, face, at_start, width=0.7, head=4.5)
    if labels:
        text = separated(labels.values())
        canvas.label(text, (point + side * 7, side), (point - side * 5, -side), rank=-1)

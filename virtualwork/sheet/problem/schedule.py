"""The data of a structure that is too large for its figure to give them all."""

from __future__ import annotations

from itertools import zip_longest

from virtualwork.derivation.sections import unbroken
from virtualwork.model.geometry import Vector
from virtualwork.model.structure import stretch_name
from virtualwork.model.units import FORCE, INTENSITY, LENGTH, MOMENT
from virtualwork.notation.nodes import Node, Symbol, Words
from virtualwork.notation.tree import EMPTY, row, separated
from virtualwork.sheet.blocks import Table
from virtualwork.sheet.rigidities import rigidity_node
from virtualwork.sheet.tables import unit_scale
from virtualwork.sheet.writer import Writer


def write_schedule(out: Writer) -> None:
    out.lead_in("The figure has room for only some of the data, so here they are in full.")
    out.blocks.append(_nodes(out))
    if runs := [*_rigidities(out), *_distributed_loads(out), *_shaped_loads(out)]:
        out.blocks.append(Table((Words("Length"), Words("Rigidity or load")), tuple(runs), "ll"))


def _nodes(out: Writer) -> Table:
    """In two halves, side by side."""
    notation, nodes = out.notation, out.structure.nodes
    axes, order = "xy", list(nodes)
    if out.structure.is_straight_beam:
        axes, order = "x", out.structure.left_to_right
    at, rows = _at_each_node(out), []
    for node in order:
        place = [notation.given(getattr(nodes[node], axis)) for axis in axes]
        rows.append((Words(node), *place, separated(at[node])))
    lengths = unit_scale(notation, LENGTH, [c for p in nodes.values() for c in (p.x, p.y)])
    head = (Words("Node"), *(lengths.heading(Symbol(a)) for a in axes), Words("Support, load"))
    half = (len(rows) + 1) // 2
    paired = zip_longest(rows[:half], rows[half:], fillvalue=(EMPTY,) * len(head))
    align = "l" + "r" * len(axes) + "l"
    return Table(head * 2, tuple(left + right for left, right in paired), align * 2)


def _at_each_node(out: Writer) -> dict[str, list[Node]]:
    structure, loading, measured = out.structure, out.problem.loading, out.notation.measured
    at: dict[str, list[Node]] = {node: [] for node in structure.nodes}
    for node, support in structure.supports.items():
        at[node].append(Words(support.kind))
    for node in filter(structure.has_hinge, structure.nodes):
        at[node].append(Words("hinge"))
    for node in filter(structure.sliding_at, structure.nodes):
        at[node].append(Words("sliding joint"))
    for spring in structure.joint_springs:
        at[spring.node].append(Words("joint with a spring"))
    for force in loading.forces:
        size = measured(force.size, FORCE, given=True)
        way = _arrow(force.direction)
        if force.angle is not None:
            way = row(Words("at "), out.style.angle(force.angle))
        at[force.node].append(row(size, " ", way))
    for couple in loading.couples:
        size = measured(couple.clockwise, MOMENT, given=True)
        at[couple.node].append(row(size, " ", "clockwise"))
    return at


def _arrow(direction: Vector) -> Node:
    is_up = direction.y.sign() == 1
    if direction.x and direction.y:
        return Words("square to it, upwards" if is_up else "square to it, downwards")
    if direction.y:
        return row("up" if is_up else "down")
    return row("right" if direction.x.sign() == 1 else "left")


def _rigidities(out: Writer) -> list[tuple[Node, ...]]:
    rows: list[tuple[Node, ...]] = []
    for section in unbroken(out.structure, []):
        rigidity = rigidity_node(out.notation, section) if section.rigidity else Words("rigid")
        rows.append((Words(section.name), row(Words("rigidity "), rigidity)))
    return rows


def _distributed_loads(out: Writer) -> list[tuple[Node, ...]]:
    rows: list[tuple[Node, ...]] = []
    for load in out.problem.loading.distributed:
        ends = load.intensities[0], load.intensities[-1]
        intensity, last = (out.notation.measured(end, INTENSITY, given=True) for end in ends)
        if intensity != last:
            intensity = row(intensity, Words(" to "), last)
        name = stretch_name(load.members)
        rows.append((Words(name), row(intensity, " ", _arrow(load.direction))))
    return rows


def _shaped_loads(out: Writer) -> list[tuple[Node, ...]]:
    rows: list[tuple[Node, ...]] = []
    for load in out.problem.loading.shaped:
        way: Node = row("clockwise") if load.is_couple else Words("inwards")
        if load.direction:
            way = _arrow(load.direction)
        rows.append((Words(load.name), row(out.notation.function(load.intensity), " ", way)))
    return rows

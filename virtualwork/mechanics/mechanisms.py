"""What can move, for a note or a refusal."""

from __future__ import annotations

from virtualwork.errors import listed
from virtualwork.exact import ZERO
from virtualwork.mechanics.equilibrium import Movement
from virtualwork.model.geometry import Vector
from virtualwork.model.structure import Structure


def describe(movement: Movement, structure: Structure) -> str:
    """A clause such as 'the beam can slide horizontally'."""
    moves = {
        node: Vector(movement.get((node, "right"), ZERO), movement.get((node, "up"), ZERO))
        for node in structure.nodes
    }
    moving = [node for node, move in moves.items() if move]
    first = moves[moving[0]] if moving else Vector(ZERO, ZERO)
    way = ""
    if not any(move.y for move in moves.values()):
        way = " horizontally"
    elif not any(move.x for move in moves.values()):
        way = " vertically"
    if moving and all(move == first for move in moves.values()):
        return f"the {structure.noun} can slide{way or ' sideways'}"
    turns = {
        member: member.span.cross(moves[member.end] - moves[member.start])
        / member.span.dot(member.span)
        for member in structure.members
    }
    still = [node for node in moves if node not in moving]
    if len(set(turns.values())) == 1 and any(turns.values()):
        return f"the {structure.noun} can turn" + (f" about {still[0]}" if still else " as a whole")
    folds = [node for node in moves if len({turns[b] for b in structure.beams_at(node)}) > 1]
    clause = f"{_some(moving)} can move{way}" if moving else "a joint can turn"
    if folds:
        clause += f" as the {structure.noun} folds at {_some(folds)}"
    return clause if moving == [] or folds else f"{clause} with no member changing its length"


def _some(nodes: list[str]) -> str:
    return listed(nodes if len(nodes) <= 8 else [*nodes[:7], "others"])

"""The names of quantities: 'deflection B', 'reaction A up', 'moment B in AB'."""

from __future__ import annotations

import re

from virtualwork.errors import InputError, Place, clipped, listed, suggestion
from virtualwork.model.loads import Loading
from virtualwork.model.problem import Kind, Quantity
from virtualwork.model.structure import Axis, Member, Structure, reaction_axes
from virtualwork.reading import entries
from virtualwork.reading.entries import Scalar
from virtualwork.reading.layout import Layout
from virtualwork.reading.loads import DIRECTIONS
from virtualwork.reading.supports import end_of, members_on

KINDS = entries.vocabulary(
    deflection="vertical deflection, vertical displacement",
    sway="horizontal deflection, horizontal displacement",
    rotation="slope",
    reaction="support reaction",
    force="axial force, bar force, tension",
    shear="shear force",
    moment="bending moment",
)
GROUPS = entries.vocabulary(
    reactions="support reactions, all reactions", diagrams="diagram", all_joints="all nodes, joints"
)
_AXES: dict[str, tuple[Axis, int]] = {
    "right": ("right", 1),
    "left": ("right", -1),
    "up": ("up", 1),
    "down": ("up", -1),
    "clockwise": ("clockwise", 1),
    "anticlockwise": ("clockwise", -1),
}
_FORMS = {
    "deflection": "deflection B",
    "sway": "sway B",
    "rotation": "rotation B', or 'rotation B in BC",
    "reaction": "reaction A up",
    "force": "force CD",
    "shear": "shear B in AB",
    "moment": "moment B in AB",
}


class QuantityReader:
    def __init__(self, structure: Structure, loading: Loading, layout: Layout) -> None:
        self.structure, self.loading, self.layout = structure, loading, layout

    def read(self, typed: Scalar) -> Quantity:
        words, place = typed.text.split(), typed.place
        size = 2 if entries.folded(" ".join(words[:2])) in KINDS else 1
        if entries.folded(" ".join(words[:size])) not in KINDS:
            advice = suggestion(words[0] if words else "", [*KINDS.values(), *GROUPS.values()])
            raise InputError(f"'{clipped(typed.text)}' is not a quantity. {advice}", place)
        kind: Kind = KINDS[entries.folded(" ".join(words[:size]))]  # type: ignore[assignment]
        rest = re.sub(r"(?i)^(at|of|in)\s+", "", " ".join(words[size:]))
        if kind == "force" and rest:
            return self._force(Scalar(rest, place))
        at, _, tail = rest.partition(" ")
        side = re.fullmatch(r"(?i)(?:in|of|on)\s+(.+)", tail)
        direction = DIRECTIONS.get(entries.folded(tail))
        if kind == "reaction" and direction:
            return self._reaction(self.layout.node(Scalar(at, place)), direction, place)
        if kind == "reaction" and at in self.structure.nodes and not tail:
            held = reaction_axes(self.structure, at)
            if len(held) < 2:
                return self._reaction(at, held[0] if held else "up", place)
            options = listed((f"'reaction {at} {axis}'" for axis in held), "or")
            raise InputError(f"{at} has several reactions, so say which: {options}.", place)
        if not at or kind == "reaction" or (tail and (not side or kind in ("deflection", "sway"))):
            raise InputError(f"'{clipped(typed.text)}' should read like '{_FORMS[kind]}'.", place)
        node = self.layout.node(Scalar(at, place))
        name = f"{kind} {node} in {side[1]}" if side else f"{kind} {node}"
        member = None
        if kind in ("rotation", "shear", "moment"):
            member = self._member(kind, node, Scalar(side[1], place) if side else None, place)
            if kind == "rotation" and (node, member) not in self.structure.hinges:
                member = None
        return Quantity(name, kind, node, member, place=place)

    def _force(self, run: Scalar) -> Quantity:
        members = members_on(run, self.layout, self.structure.members)
        if len(members) > 1:
            pieces = listed((f"'force {member.name}'" for member in members[:4]), "or")
            raise InputError(f"{run.text} has several pieces. Name one: {pieces}.", run.place)
        member = members[0]
        for load in self.loading.distributed:
            if member in load.members and load.direction.dot(member.span):
                cause = f"the axial force varies along {member.name}. Ask for 'diagrams' to see it."
                raise InputError(cause, run.place)
        return Quantity(f"force {run.text}", "force", member.start, member, place=run.place)

    def _reaction(self, node: str, direction: str, place: Place) -> Quantity:
        axis, sense = _AXES[direction]
        held = reaction_axes(self.structure, node)
        if axis not in held:
            options = listed((f"'reaction {node} {name}'" for name in held), "or")
            advice = f"Its support gives {options}." if held else "It has no support."
            raise InputError(f"{node} has no reaction {direction}. {advice}", place)
        return Quantity(f"reaction {node} {direction}", "reaction", node, None, axis, sense, place)

    def _member(self, kind: str, node: str, run: Scalar | None, place: Place) -> Member:
        structure = self.structure
        beams = structure.beams_at(node)
        if run is not None:
            on_run = [m for m in members_on(run, self.layout, structure.members) if node in m.ends]
            beams = on_run or [end_of(node, run, self.layout, structure.members)]
        if not beams or beams[0].is_bar:
            raise InputError(f"a bar is pinned at {node}, and has no {kind} there.", place)
        rigid = [beam for beam in beams if (node, beam) not in structure.hinges]
        if len(beams) == 1:
            return beams[0]
        if kind == "rotation" and len(rigid) > 1:
            return rigid[0]
        if kind != "rotation" and self._is_continuous(kind, node):
            return beams[0]
        options = listed(
            (f"'{kind} {node} in {self.layout.as_typed(node, b)}'" for b in beams), "or"
        )
        why = f"{node} is a hinge" if kind == "rotation" else f"the {kind} may change at {node}"
        raise InputError(f"{why}, so say which side: {options}.", place)

    def _is_continuous(self, kind: str, node: str) -> bool:
        structure, beams = self.structure, self.structure.beams_at(node)
        if len(beams) != 2 or beams[0].span.cross(beams[1].span):
            return False
        held = [r for r in structure.restraints if node in (r.node, r.on)]
        if kind == "moment":
            return all(r.line for r in held) and all(c.node != node for c in self.loading.couples)
        loaded = any(force.node == node for force in self.loading.forces)
        return not held and not loaded and len(structure.members_at[node]) == 2

    def all_joints(self, place: Place) -> list[Quantity]:
        found, structure = [], self.structure
        for node in structure.nodes:
            if node in self.layout.new_points:
                continue
            found.append(Quantity(f"deflection {node}", "deflection", node, place=place))
            found.append(Quantity(f"sway {node}", "sway", node, place=place))
            for beam in structure.beams_at(node)[: None if structure.has_hinge(node) else 1]:
                name = f"rotation {node}" + (
                    f" in {self.layout.as_typed(node, beam)}" if structure.has_hinge(node) else ""
                )
                side = beam if (node, beam) in structure.hinges else None
                found.append(Quantity(name, "rotation", node, side, place=place))
        return found

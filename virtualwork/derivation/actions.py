"""The forces and couples on a free body, each resolved as it would be written."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

from virtualwork.derivation.bodies import Anatomy, Body, End
from virtualwork.derivation.resultants import Axis as Axis
from virtualwork.derivation.resultants import Resultant, acts_on_projections, densities
from virtualwork.derivation.unknowns import Unknown, sense_at
from virtualwork.exact import ONE, ZERO, Exact, total
from virtualwork.model.geometry import ORIGIN, RIGHT, UP, Vector
from virtualwork.model.loads import DistributedLoad, Loading, ShapedLoad
from virtualwork.model.problem import Problem
from virtualwork.model.structure import Member
from virtualwork.questions.forces import Force

Share = tuple[Exact, Exact]  # above and below the line
HALF = Exact(1, 2)


@dataclass(frozen=True)
class Action:
    """sign × unknown × sizes × share, along one axis. `share` is a side over a hypotenuse."""

    axis: Axis
    point: Vector
    near: str  # the node that it is listed beside
    sign: int
    sizes: tuple[Exact, ...] = ()
    unknown: Unknown | None = None
    share: Share | None = None
    resultant: Resultant | None = None  # if its size and place have to be integrated

    @property
    def coefficient(self) -> Exact:
        result = Exact(self.sign) * ratio(self.share)
        for size in self.sizes:
            result *= size
        return result

    def arm(self, about: Vector) -> Exact:
        """The clockwise moment about a point of one unit of this action."""
        if self.axis == "clockwise":
            return ONE
        if self.axis == "up":
            return about.x - self.point.x
        return self.point.y - about.y


@dataclass(frozen=True)
class _Block:
    """A rectangle or a triangle of distributed load."""

    height: Exact
    centroid: Exact  # as a fraction of the length
    factors: tuple[Exact, ...] = ()  # of height × length, in its area


class Actions:
    def __init__(self, problem: Problem, anatomy: Anatomy) -> None:
        self.structure = problem.structure
        self.ordering = problem.ordering
        self.anatomy = anatomy
        self._shaped: dict[tuple[ShapedLoad, int, int], list[Action]] = {}

    def split(self, value: Exact) -> tuple[int, Exact]:
        """Sign and size. A value of unknown sign is left as it is."""
        if self.ordering.sign(value) == -1:
            return -1, -value
        return 1, value

    def supporting(self, body: Body, open_end: End | None = None) -> Iterator[Action]:
        """Reactions, and the forces at each place where the body was cut free."""
        yield from self._reactions(body)
        for end in self._ends(body):
            # In a ring, the body may come round to the node that its open end was cut from.
            has_member = end.member in body.members and end != open_end
            has_node = end.node in body.nodes
            if has_member and not has_node:
                yield from self._at_end(end, 1)
            elif has_node and not has_member:
                yield from self._at_end(end, -1)

    def _reactions(self, body: Body) -> Iterator[Action]:
        """A support that stands on the structure also pushes back on what carries it."""
        for restraint in self.structure.restraints:
            if restraint.node in body.nodes and restraint.on not in body.nodes:
                node, sense = restraint.node, 1
            elif restraint.on in body.nodes and restraint.node not in body.nodes:
                node, sense = restraint.on, -1
            else:
                continue
            unknown = Unknown(restraint.axis, restraint.node, restraint)
            yield from self._resolved(node, restraint.line, restraint.scale, sense, unknown)

    def _ends(self, body: Body) -> list[End]:
        """Every end whose node or member is in the body."""
        ends = []
        for node in body.nodes:
            ends += [End(node, member) for member in self.structure.members_at[node]]
        for member in body.members:
            ends += [End(node, member) for node in member.ends if node not in body.nodes]
        return sorted(ends, key=lambda end: (end.node, end.member.name))

    def _at_end(self, end: End, sense: int) -> Iterator[Action]:
        """The forces that a node puts on a member's end; with sense −1, the other way round."""
        node, member = end
        outward = sense * sense_at(node, member)
        is_sliding = end in self.anatomy.sliding
        lines: dict[str, tuple[Vector, Exact, int]] = {}
        along, length = member.span, member.length
        if member.is_curved:
            along, length = member.tangent_at(node), ONE
        if member.is_bar or is_sliding:
            lines["force"] = along, length, -outward
        else:
            lines |= {"right": (RIGHT, ONE, sense), "up": (UP, ONE, sense)}
        if is_sliding:
            lines["shear"] = along.left, length, outward
        if not member.is_bar and end not in self.structure.hinges:
            lines["moment"] = ORIGIN, ONE, outward
        # A bar has one tension, whichever end it is seen from.
        named_at = member.start if member.is_bar else node
        for kind, (line, length, sign) in lines.items():
            unknown = Unknown(kind, named_at, member=member)
            yield from self._resolved(node, line, length, sign, unknown)

    def _resolved(
        self, node: str, line: Vector, length: Exact, sense: int, unknown: Unknown
    ) -> Iterator[Action]:
        point = self.structure.nodes[node]
        if not line:
            yield Action("clockwise", point, node, sense, (), unknown)
        for axis, part in _components(line):
            sign, side = self.split(part)
            share = _share(side, length) if line.x and line.y else None
            yield Action(axis, point, node, sign * sense, (), unknown, share)

    def applied(
        self, body: Body, loading: Loading, open_end: End | None = None
    ) -> Iterator[Action]:
        """The loads. What runs up to `open_end` from behind is left to the caller."""
        yield from self._point_loads(body, loading)
        yield from self._couples(body, loading, open_end)
        for load in loading.distributed:
            for stretch in stretches(load, body):
                first, last = _beyond(open_end, load, stretch)
                if first < last:
                    yield from self._resultants(load, first, last)
        for shaped in loading.shaped:
            for stretch in stretches(shaped, body):
                key = shaped, *_beyond(open_end, shaped, stretch)
                if key not in self._shaped:
                    self._shaped[key] = list(self._of_shaped(*key))
                yield from self._shaped[key]

    def _of_shaped(self, load: ShapedLoad, first: int, last: int) -> Iterator[Action]:
        members = load.members[first:last]
        if not members:
            return
        if acts_on_projections(load):
            yield from self._on_projections(load, members)
        elif load.is_couple and load.intensity.is_constant:
            sign, size = self.split(load.intensity(ZERO))
            length, node = total(member.length for member in members), members[0].start
            yield Action("clockwise", self.structure.nodes[node], node, sign, (size, length))
        else:
            for axis, density in densities(load, members[0]):
                yield from self._integrated(Resultant(members, axis, density))

    def _on_projections(self, load: ShapedLoad, members: tuple[Member, ...]) -> Iterator[Action]:
        node = members[0].start
        start = self.structure.nodes[node]
        chord = self.structure.nodes[members[-1].end] - start
        whole = -chord.left
        if load.direction:
            whole = load.direction * (chord.cross(load.direction) * load.facing)
        sign, size = self.split(load.intensity(ZERO))
        for axis, part in _components(whole):
            sense, reach = self.split(part)
            yield Action(axis, start + chord * HALF, node, sign * sense, (size, reach))

    def _integrated(self, resultant: Resultant) -> Iterator[Action]:
        node, axis = resultant.members[0].start, resultant.axis
        point = self.structure.nodes[node]
        if resultant.size:
            if axis != "clockwise":
                offset = resultant.moment / resultant.size
                point += RIGHT * offset if axis == "up" else UP * offset
            sign, size = self.split(resultant.size)
            yield Action(axis, point, node, sign, (size,), resultant=resultant)
        elif axis != "clockwise" and resultant.moment:  # it comes to a couple
            sign, size = self.split(-resultant.moment if axis == "up" else resultant.moment)
            yield Action("clockwise", point, node, sign, (size,), resultant=resultant)

    def _point_loads(self, body: Body, loading: Loading) -> Iterator[Action]:
        for force in loading.forces:
            if force.node in body.nodes:
                point = self.structure.nodes[force.node]
                for axis, part in _components(force.direction):
                    sign, side = self.split(part)
                    share = None if side == 1 else (side, ONE)
                    yield Action(axis, point, force.node, sign, (force.size,), share=share)

    def _couples(self, body: Body, loading: Loading, open_end: End | None) -> Iterator[Action]:
        for couple in loading.couples:
            if couple.member and (couple.node, couple.member) in self.structure.hinges:
                acts = couple.member in body.members and End(couple.node, couple.member) != open_end
            else:
                acts = couple.node in body.nodes
            if acts:
                point = self.structure.nodes[couple.node]
                sign, size = self.split(couple.clockwise)
                yield Action("clockwise", point, couple.node, sign, (size,))

    def _resultants(self, load: DistributedLoad, first: int, last: int) -> Iterator[Action]:
        """A rectangle and a triangle, each at its centroid."""
        members = load.members[first:last]
        start = self.structure.nodes[members[0].start]
        span = self.structure.nodes[members[-1].end] - start
        length = total(member.length for member in members)
        for block in self._blocks(load.intensities[first], load.intensities[last]):
            sign, size = self.split(block.height)
            centroid = start + span * block.centroid
            for axis, part in _components(load.direction):
                sense, reach = self.split(part)
                sizes = (*block.factors, size, reach * length * load.share)
                yield Action(axis, centroid, members[0].start, sign * sense, sizes)

    def _blocks(self, first: Exact, last: Exact) -> list[_Block]:
        """The rectangle and the triangle that make up a load with these end intensities."""
        falls = not last or (first and self.ordering.sign(last - first) == -1)
        if falls:
            blocks = [_Block(last, HALF), _Block(first - last, Exact(1, 3), (HALF,))]
        else:
            blocks = [_Block(first, HALF), _Block(last - first, Exact(2, 3), (HALF,))]
        return [block for block in blocks if block.height]

    def released(self, quantity: Force) -> list[Unknown]:
        """The unknowns that are set, and not found, because this quantity was released."""
        if quantity.member is None:
            held = self.structure.restraints_at(quantity.node)
            named = [r for r in held if r.axis == quantity.axis]
            inclined = [r for r in held if r.axis == "normal"]
            return [Unknown(r.axis, r.node, r) for r in named or inclined]
        return [Unknown(quantity.kind, self.anatomy.released_at(quantity), member=quantity.member)]


def ratio(share: Share | None) -> Exact:
    if share is None:
        return ONE
    above, below = share
    return above / below


def _share(side: Exact, length: Exact) -> Share:
    """Where an angle gave the sides, their ratio is its sine or cosine."""
    if any(atom.holds_function and atom.symbols for atom in (*side.atoms, *length.atoms)):
        return side / length, ONE
    return side, length


def stretches(load: DistributedLoad | ShapedLoad, body: Body) -> list[tuple[int, int]]:
    """Each unbroken range of the load's members that lies in the body."""
    found = []
    first = 0
    for is_inside, run in groupby(load.members, key=lambda member: member in body.members):
        last = first + len(list(run))
        if is_inside:
            found.append((first, last))
        first = last
    return found


def _beyond(
    open_end: End | None, load: DistributedLoad | ShapedLoad, stretch: tuple[int, int]
) -> tuple[int, int]:
    """The stretch, less what runs up to the open end from behind."""
    first, last = stretch
    if open_end is None or open_end.member not in load.members[first:last]:
        return stretch
    cut = load.members.index(open_end.member)
    if open_end.node == open_end.member.end:
        return cut + 1, last
    return first, cut


def _components(line: Vector) -> list[tuple[Axis, Exact]]:
    parts: list[tuple[Axis, Exact]] = [("up", line.y), ("right", line.x)]
    return [(axis, part) for axis, part in parts if part]

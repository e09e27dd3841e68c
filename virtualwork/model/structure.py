"""Nodes, members and supports."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

from virtualwork.errors import Place, listed
from virtualwork.exact import ONE, ZERO, Exact, root
from virtualwork.model.cross_sections import CrossSection
from virtualwork.model.geometry import Vector
from virtualwork.model.paths import Path, Straight
from virtualwork.model.rigidity import Rigidity

Axis = Literal["right", "up", "clockwise", "normal"]

_MOST_LANDMARKS = 3


def run_name(nodes: Iterable[str]) -> str:
    names = list(nodes)
    if all(len(name) == 1 for name in names):
        return "".join(names)
    return "-".join(names)


@dataclass(frozen=True, eq=False)
class Member:
    """The piece between two neighbouring nodes.

    It runs rightwards, or upwards if vertical, or clockwise if curved, so that a positive moment is
    always tension on its right-hand side. Its path is followed from `start`. A rigidity of None
    does not deform.
    """

    name: str
    start: str
    end: str
    path: Path
    is_bar: bool
    bending: Rigidity | None
    axial: Exact | None
    shear: Exact | None
    place: Place
    area: Exact | None = None  # where it is known apart from E
    section: CrossSection | None = None  # whose sizes may hold the path's parameter
    # EA and GA, by name, where they vary. A bar's `axial` is then the uniform one that it acts as.
    tapers: dict[str, Rigidity] = field(default_factory=dict)

    @cached_property
    def span(self) -> Vector:
        return self.path.chord

    @cached_property
    def length(self) -> Exact:
        return self.path.length

    @cached_property
    def direction(self) -> Vector:
        """At its start."""
        return self.path.tangent(ZERO)

    @property
    def is_curved(self) -> bool:
        return not isinstance(self.path, Straight)

    @property
    def is_sloping(self) -> bool:
        return bool(self.span.x and self.span.y) and not self.is_curved

    @property
    def is_secant(self) -> bool:
        """Whether EI grows as the secant of the slope, so that ds/EI is dx over the crown's EI."""
        return self.is_curved and self.bending is not None and self.bending.shape is self.path.speed

    def tangent_at(self, node: str) -> Vector:
        return self.path.tangent(self.parameter_at(node))

    def is_in_line_with(self, other: Member) -> bool:
        """Of two that meet: whether they lie on one straight line, or on one curve."""
        if not self.is_curved:
            return self.path.leads_into(other.path)
        if self.end == other.start:
            return self.path.leads_into(other.path)
        return other.end == self.start and other.path.leads_into(self.path)

    @cached_property
    def compliance(self) -> Exact:
        """L³/EA, which is to forces over length what L/EA is to forces."""
        return self.length**3 / self.axial if self.axial else ZERO

    @property
    def ends(self) -> tuple[str, str]:
        return self.start, self.end

    def other(self, node: str) -> str:
        return self.end if node == self.start else self.start

    def named_from(self, node: str) -> str:
        return run_name([node, self.other(node)])

    def parameter_at(self, node: str) -> Exact:
        return ZERO if node == self.start else self.path.end


def landmarks(members: Sequence[Member], first: str) -> list[str]:
    """The nodes that name members end to end. The two halves of a ring share their ends."""
    nodes = [first]
    for member in members:
        nodes.append(member.other(nodes[-1]))
    inner = nodes[1:-1] if members[0].is_curved else []
    if len(inner) > _MOST_LANDMARKS:
        inner = [inner[len(inner) // 3], inner[2 * len(inner) // 3]]
    return [first, *inner, nodes[-1]]


def stretch_name(members: Sequence[Member], first: str | None = None) -> str:
    """AC, or on a curve ABC. By default it is from the first member's start."""
    return run_name(landmarks(members, first or members[0].start))


def stretch_in_words(members: Sequence[Member], first: str) -> str:
    """'A to C', or on a curve 'A to C through B'."""
    _, *inner, last = landmarks(members, first)
    if inner:
        return f"{first} to {last} through {listed(inner)}"
    return f"{first} to {last}"


@dataclass(frozen=True, eq=False)
class Restraint:
    """One reaction. It acts along `line`, or is a clockwise couple where that is zero."""

    node: str
    axis: Axis
    line: Vector
    stiffness: Exact | None = None
    on: str | None = None  # the node that carries it, if not the ground
    slope: Exact | None = None  # of the surface that it stands on, where that was given as an angle

    @cached_property
    def scale(self) -> Exact:
        """The size of the reaction when its unknown is 1."""
        if not self.line:
            return ONE
        return root(self.line.dot(self.line))

    def share(self, axis: Axis) -> Exact:
        """That reaction's component."""
        if axis == "clockwise":
            return ZERO if self.line else ONE
        return self.line.x if axis == "right" else self.line.y


@dataclass(frozen=True)
class Support:
    node: str
    kind: str
    restraints: tuple[Restraint, ...]
    on: str | None
    place: Place


@dataclass(frozen=True, eq=False)
class JointSpring:
    """Between a node and the end of one beam."""

    node: str
    member: Member
    stiffness: Exact


@dataclass(frozen=True, eq=False)
class Structure:
    nodes: dict[str, Vector]
    members: tuple[Member, ...]
    supports: dict[str, Support]
    hinges: frozenset[tuple[str, Member]] = frozenset()  # the ends of beams that carry no moment
    slides: frozenset[tuple[str, Member]] = frozenset()  # and those that carry no shear
    joint_springs: tuple[JointSpring, ...] = ()

    @cached_property
    def beams(self) -> list[Member]:
        return [member for member in self.members if not member.is_bar]

    @cached_property
    def bars(self) -> list[Member]:
        return [member for member in self.members if member.is_bar]

    @cached_property
    def curves(self) -> list[Member]:
        return [member for member in self.members if member.is_curved]

    @cached_property
    def restraints(self) -> list[Restraint]:
        return [r for support in self.supports.values() for r in support.restraints]

    @cached_property
    def springs(self) -> list[Restraint]:
        return [restraint for restraint in self.restraints if restraint.stiffness]

    @cached_property
    def members_at(self) -> dict[str, list[Member]]:
        found: dict[str, list[Member]] = {node: [] for node in self.nodes}
        for member in self.members:
            for node in member.ends:
                found[node].append(member)
        return found

    def beams_at(self, node: str) -> list[Member]:
        return [member for member in self.members_at[node] if not member.is_bar]

    def rigid_at(self, node: str) -> list[Member]:
        """The beams that turn with this node."""
        return [beam for beam in self.beams_at(node) if (node, beam) not in self.hinges]

    def has_hinge(self, node: str) -> bool:
        return any((node, beam) in self.hinges for beam in self.beams_at(node))

    def turns_apart(self, node: str, beam: Member) -> bool:
        """Whether the beam's end has a rotation of its own: at a hinge, or against a spring."""
        is_sprung = any(each.node == node and each.member is beam for each in self.joint_springs)
        return is_sprung or (node, beam) in self.hinges

    def sliding_at(self, node: str) -> list[Member]:
        return [beam for beam in self.beams_at(node) if (node, beam) in self.slides]

    def restraints_at(self, node: str) -> tuple[Restraint, ...]:
        return self.supports[node].restraints if node in self.supports else ()

    @cached_property
    def is_straight_beam(self) -> bool:
        level = next(iter(self.nodes.values())).y
        flat = all(point.y == level for point in self.nodes.values())
        return (
            flat and not self.bars and not self.curves and len(self.members) == len(self.nodes) - 1
        )

    @cached_property
    def left_end(self) -> str:
        """Of a straight beam."""
        return next(n for n in self.nodes if all(beam.end != n for beam in self.beams_at(n)))

    @cached_property
    def left_to_right(self) -> list[str]:
        """The nodes of a straight beam."""
        following = {beam.start: beam.end for beam in self.beams}
        order = [self.left_end]
        while order[-1] in following:
            order.append(following[order[-1]])
        return order

    @cached_property
    def frames(self) -> int:
        """How many separate groups the beams form."""
        seen: set[str] = set()
        count = 0
        for beam in self.beams:
            count += beam.start not in seen
            waiting = [beam.start]
            while waiting:
                if (node := waiting.pop()) not in seen:
                    seen.add(node)
                    waiting += [other.other(node) for other in self.beams_at(node)]
        return count

    @property
    def loops(self) -> int:
        """How many closed rings the beams form."""
        return len(self.beams) - len(self.without_bars.nodes) + self.frames

    @cached_property
    def without_bars(self) -> Structure:
        """The beams alone, to draw diagrams on."""
        nodes = {node: point for node, point in self.nodes.items() if self.beams_at(node)}
        supports = {n: s for n, s in self.supports.items() if n in nodes and (s.on or n) in nodes}
        return replace(self, nodes=nodes, members=tuple(self.beams), supports=supports)

    @property
    def noun(self) -> str:
        if self.is_straight_beam:
            return "beam"
        if self.curves and len(self.curves) == len(self.beams):
            if self.loops:
                return "ring"
            return "arch" if len(self.supports) > 1 else "curved beam"
        if not self.bars:
            return "frame"
        return "structure" if self.beams else "truss"


def reaction_axes(structure: Structure, node: str) -> list[Axis]:
    """The components that the support at a node is reported in."""
    held = {restraint.axis for restraint in structure.restraints_at(node)}
    axes: tuple[Axis, ...] = ("right", "up", "clockwise")
    return [axis for axis in axes if axis in held or ("normal" in held and axis != "clockwise")]

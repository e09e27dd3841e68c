"""Nodes, members and supports."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from virtualwork.errors import Place
from virtualwork.exact import ONE, ZERO, Exact, Polynomial
from virtualwork.model.geometry import Vector

Axis = Literal["right", "up", "clockwise", "normal"]
CONSTANT = Polynomial.of(ONE)


def run_name(nodes: Iterable[str]) -> str:
    names = list(nodes)
    return ("" if all(len(name) == 1 for name in names) else "-").join(names)


@dataclass(frozen=True)
class Rigidity:
    """EI = scale × shape(s) ** power: power 1 for a linear taper, 3 where the depth is linear."""

    scale: Exact
    shape: Polynomial = CONSTANT
    power: int = 0

    @cached_property
    def inverse(self) -> Exact:
        return self.scale.inverse()

    def at(self, s: Exact) -> Exact:
        return self.scale * self.shape(s) ** self.power

    def compose(self, inner: Polynomial) -> Rigidity:
        return Rigidity(self.scale, self.shape.compose(inner), self.power) if self.power else self


@dataclass(frozen=True, eq=False)
class Member:
    """The straight piece between two neighbouring nodes.

    It runs rightwards, or upwards if vertical, so that sagging is always tension on its right-hand
    side. The distance s is measured from `start`. A rigidity of None does not deform.
    """

    name: str
    start: str
    end: str
    span: Vector
    length: Exact
    is_bar: bool
    bending: Rigidity | None
    axial: Exact | None
    shear: Exact | None
    place: Place

    @cached_property
    def direction(self) -> Vector:
        return self.span * self.length.inverse()

    @cached_property
    def compliance(self) -> Exact:
        """L³/EA, which is to forces over length what L/EA is to forces."""
        return self.length**3 / self.axial if self.axial else ZERO

    @property
    def ends(self) -> tuple[str, str]:
        return self.start, self.end

    def other(self, node: str) -> str:
        return self.end if node == self.start else self.start


@dataclass(frozen=True, eq=False)
class Restraint:
    """One reaction. It acts along `line`, or is a clockwise couple where that is zero."""

    node: str
    axis: Axis
    line: Vector
    stiffness: Exact | None = None
    on: str | None = None  # the node that carries it, if not the ground


@dataclass(frozen=True)
class Support:
    node: str
    kind: str
    restraints: tuple[Restraint, ...]
    on: str | None
    place: Place


@dataclass(frozen=True, eq=False)
class Structure:
    nodes: dict[str, Vector]
    members: tuple[Member, ...]
    supports: dict[str, Support]
    hinges: frozenset[tuple[str, Member]]  # the ends of beams that carry no moment

    @cached_property
    def beams(self) -> list[Member]:
        return [member for member in self.members if not member.is_bar]

    @cached_property
    def bars(self) -> list[Member]:
        return [member for member in self.members if member.is_bar]

    @cached_property
    def restraints(self) -> list[Restraint]:
        return [r for support in self.supports.values() for r in support.restraints]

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

    def restraints_at(self, node: str) -> tuple[Restraint, ...]:
        return self.supports[node].restraints if node in self.supports else ()

    @cached_property
    def is_straight_beam(self) -> bool:
        level = next(iter(self.nodes.values())).y
        flat = all(point.y == level for point in self.nodes.values())
        return flat and not self.bars and len(self.members) == len(self.nodes) - 1

    @cached_property
    def left_end(self) -> str:
        """Of a straight beam."""
        return next(n for n in self.nodes if all(beam.end != n for beam in self.beams_at(n)))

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
        return Structure(nodes, tuple(self.beams), supports, self.hinges)

    @property
    def noun(self) -> str:
        if self.is_straight_beam:
            return "beam"
        return "frame" if not self.bars else "structure" if self.beams else "truss"


def reaction_axes(structure: Structure, node: str) -> list[Axis]:
    """The components that the support at a node is reported in."""
    held = {restraint.axis for restraint in structure.restraints_at(node)}
    axes: tuple[Axis, ...] = ("right", "up", "clockwise")
    return [axis for axis in axes if axis in held or ("normal" in held and axis != "clockwise")]

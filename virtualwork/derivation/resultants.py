"""A load of any shape as its resultant: the sum of its parts, and where that acts."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from virtualwork.exact import ZERO, Exact, Function, total
from virtualwork.exact.formulas.definite import definite
from virtualwork.exact.formulas.formula import value_of
from virtualwork.model.loads import ShapedLoad
from virtualwork.model.structure import Member, stretch_name

Axis = Literal["right", "up", "clockwise"]


@dataclass(frozen=True, eq=False)
class Resultant:
    """One component of a load over some of its members, in the first one's parameter."""

    members: tuple[Member, ...]
    axis: Axis
    density: Function  # on each unit of the parameter

    @property
    def name(self) -> str:
        return stretch_name(self.members)

    @cached_property
    def end(self) -> Exact:
        return total(member.path.end for member in self.members)

    @property
    def offset(self) -> Function:
        """Square to it, from the first node: to the right of a vertical force, or else up."""
        position = self.members[0].path.position
        return position.x if self.axis == "up" else position.y

    @cached_property
    def size(self) -> Exact:
        return definite(value_of(self.density), ZERO, self.end).value

    @cached_property
    def moment(self) -> Exact:
        """Its size times its offset."""
        return definite(value_of(self.density * self.offset), ZERO, self.end).value


def densities(load: ShapedLoad, member: Member) -> Iterator[tuple[Axis, Function]]:
    intensity = load.along(member)
    force = load.spread(member) * intensity
    if load.is_couple:
        yield "clockwise", intensity * member.path.speed
    if force.y:
        yield "up", force.y
    if force.x:
        yield "right", force.x


def acts_on_projections(load: ShapedLoad) -> bool:
    """Whether it is the same on each unit of plan or height, as a uniform pressure also is."""
    return load.intensity.is_constant and load.basis != "length"

"""Loads, and the other causes of movement."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from virtualwork.exact import ONE, ZERO, Exact, Function, Polynomial, total
from virtualwork.exact.formulas.forms import varies
from virtualwork.exact.formulas.formula import function_of, quotient, value_of
from virtualwork.exact.polynomial import NOTHING
from virtualwork.model.geometry import VaryingVector, Vector
from virtualwork.model.paths import SpanLoad
from virtualwork.model.paths.span_loads import span_load
from virtualwork.model.rigidity import Rigidity
from virtualwork.model.structure import Member, Restraint, stretch_name

Basis = Literal["length", "projected", "normal"]


@dataclass(frozen=True)
class PointLoad:
    node: str
    size: Exact
    direction: Vector  # of unit length
    member: Member | None = None  # at a joint that slides, the beam that it acts on
    angle: Exact | None = None  # anticlockwise from the right, if that is how it was given


@dataclass(frozen=True)
class Couple:
    node: str
    clockwise: Exact
    member: Member | None = None  # at a hinge or a joint with a spring, the beam that it acts on


@dataclass(frozen=True, eq=False)
class DistributedLoad:
    """A load on members that follow each other in one straight line, first to last."""

    members: tuple[Member, ...]
    intensities: tuple[Exact, ...]  # as written, at each node along it
    direction: Vector  # of unit length
    share: Exact  # of the intensity, on a unit length of member: below 1 for a projected load
    basis: Basis

    def along(self, member: Member) -> Polynomial:
        """The intensity on one member, in its own s."""
        i = self.members.index(member)
        first, last = self.intensities[i : i + 2]
        return Polynomial.of(first, (last - first) / member.length)


@dataclass(frozen=True, eq=False)
class ShapedLoad:
    """Any other load along members that lead into each other: a formula, or one on a curve.

    With no direction it is a clockwise couple; or, if its basis is normal, a pressure that pushes
    towards the members' right-hand side, which on a curve is inwards.
    """

    members: tuple[Member, ...]
    intensity: Function  # in the first member's parameter, which runs on along the others
    direction: Vector | None
    basis: Basis
    facing: int = 1  # for a projected load: the sign of the members' heading × its direction
    in_x: Function | None = None  # the intensity as it was given, along its run

    @property
    def is_couple(self) -> bool:
        return self.direction is None and self.basis != "normal"

    @property
    def name(self) -> str:
        return stretch_name(self.members)

    def along(self, member: Member) -> Function:
        """The intensity on one member, in its own parameter."""
        before = total(m.path.end for m in self.members[: self.members.index(member)])
        return self.intensity.compose(Polynomial.of(before, ONE)) if before else self.intensity

    def spread(self, member: Member) -> VaryingVector:
        """The force that a unit intensity puts on each unit of the member's parameter."""
        path = member.path
        velocity = path.position.with_each(lambda f: f.derivative())
        if self.is_couple:
            return VaryingVector(NOTHING, NOTHING)
        if self.direction is None:
            return velocity.left * -ONE
        if self.basis == "projected":
            return VaryingVector.of(self.direction * self.facing, velocity.cross(self.direction))
        return VaryingVector.of(self.direction, path.speed)

    @cached_property
    def spans(self) -> dict[Member, SpanLoad]:
        """Raises NoClosedForm."""
        found = {}
        for member in self.members:
            intensity = self.along(member)
            couple = intensity if self.is_couple else NOTHING
            found[member] = span_load(member.path, self.spread(member) * intensity, couple)
        return found


@dataclass(frozen=True)
class Settlement:
    restraint: Restraint
    movement: Exact  # along the restraint's line, times that line's length; or clockwise
    word: str  # the direction and size as written
    size: Exact


@dataclass(frozen=True)
class Profile:
    """A value along a run, by its two ends. A formula in x stands for both."""

    first: Exact
    last: Exact

    @property
    def is_a_formula(self) -> bool:
        return varies(self.first)

    @property
    def is_constant(self) -> bool:
        return self.first == self.last and not self.is_a_formula


@dataclass(frozen=True, eq=False)
class Heating:
    """A change of temperature as it was given, along a run."""

    nodes: tuple[str, ...]  # that name the run
    top: Profile
    bottom: Profile
    depth: Profile | None  # None where it is the section's own, or is not needed
    is_on_plan: bool


@dataclass(frozen=True, eq=False)
class Temperature:
    """One member's part of a heating, in its own parameter. `top` is a column's left face."""

    member: Member
    alpha: Exact
    top: Function
    bottom: Function
    depth: Function
    given: Heating

    @property
    def has_even_faces(self) -> bool:
        return self.top.is_constant and self.bottom.is_constant

    @property
    def is_uniform(self) -> bool:
        """Whether its effects are the same all along the member."""
        return self.has_even_faces and (self.depth.is_constant or self.top == self.bottom)

    @cached_property
    def mean(self) -> Function:
        return (self.top + self.bottom) * Exact(1, 2)

    @cached_property
    def strain(self) -> Function:
        return self.mean * self.alpha

    @cached_property
    def curvature(self) -> Function:
        """Sagging."""
        return quotient((self.bottom - self.top) * self.alpha, self.depth)

    @property
    def taper(self) -> Rigidity:
        """The depth, as a multiple of the member's own taper, or else of its first value."""
        if self.depth.is_constant:
            return Rigidity(self.depth.constant)
        bending, typed = self.member.bending, self.given.depth
        if bending and (ratio := quotient(self.depth, bending.shape)).is_constant:
            return Rigidity(ratio.constant, bending.shape, 1)
        first = function_of(typed.first)(ZERO) if typed else self.depth(ZERO)
        return Rigidity(first, self.depth * first.inverse(), 1)


@dataclass(frozen=True)
class Misfit:
    member: Member
    excess: Exact


@dataclass(frozen=True)
class Loading:
    forces: tuple[PointLoad, ...] = ()
    couples: tuple[Couple, ...] = ()
    distributed: tuple[DistributedLoad, ...] = ()
    settlements: tuple[Settlement, ...] = ()
    temperatures: tuple[Temperature, ...] = ()
    misfits: tuple[Misfit, ...] = ()
    shaped: tuple[ShapedLoad, ...] = ()

    @property
    def intensities(self) -> list[Exact]:
        """Every number or symbol that sets the size of a load along a member."""
        sizes = [w for load in self.distributed for w in load.intensities]
        return sizes + [value_of(load.intensity) for load in self.shaped]

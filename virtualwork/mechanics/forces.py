"""The forces in a structure under one loading."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from functools import cached_property

from virtualwork.exact import ONE, ZERO, Exact, Polynomial, total
from virtualwork.exact.linear import Row
from virtualwork.exact.polynomial import NOTHING
from virtualwork.model.loads import Loading
from virtualwork.model.problem import Quantity
from virtualwork.model.structure import Member, Restraint, Structure


class Unknowns:
    """Numbers the unknowns: N/L at each member's start, each beam's end moments, each reaction.

    N/L rather than N keeps surd lengths out of the equations of equilibrium.
    """

    def __init__(self, structure: Structure) -> None:
        self.structure = structure
        self.index: dict[Member | Restraint, int] = {}
        self.count = 0
        parts: list[Member | Restraint] = [*structure.members, *structure.restraints]
        for part in parts:
            self.index[part] = self.count
            self.count += 3 if isinstance(part, Member) and not part.is_bar else 1

    def moment(self, member: Member, node: str) -> int:
        return self.index[member] + (1 if node == member.start else 2)

    def row(self, quantity: Quantity) -> Row:
        """A force, shear, moment or reaction as a sum of unknowns, span loads aside."""
        member = quantity.member
        if member is None:
            row = {}
            for restraint in self.structure.restraints_at(quantity.node):
                line = restraint.line
                shares = {"right": line.x, "up": line.y, "clockwise": ZERO if line else ONE}
                row[self.index[restraint]] = shares[str(quantity.axis)] * quantity.sense
            return row
        i = self.index[member]
        if quantity.kind == "moment":
            return {self.moment(member, quantity.node): ONE}
        if quantity.kind == "shear":
            return {i + 1: -1 / member.length, i + 2: 1 / member.length}
        return {i: member.length}


@dataclass(frozen=True)
class SpanLoad:
    """What the loads along a member cause when it is simply supported, and held at its end."""

    moment: Polynomial = NOTHING
    axial: Polynomial = NOTHING

    def value(self, quantity: Quantity, member: Member) -> Exact:
        s = ZERO if quantity.node == member.start else member.length
        if quantity.kind == "shear":
            return self.moment.derivative()(s)
        return self.axial(s) if quantity.kind == "force" else ZERO


NO_SPAN_LOAD = SpanLoad()


def span_loads(loading: Loading) -> dict[Member, SpanLoad]:
    found: dict[Member, SpanLoad] = {}
    for load in loading.distributed:
        for member in load.members:
            force = (load.along(member) * load.share).antiderivative()
            moment = force.antiderivative() * member.direction.cross(load.direction)
            moment -= Polynomial.of(ZERO, moment(member.length) / member.length)
            axial = force * -member.direction.dot(load.direction)
            before = found.get(member, NO_SPAN_LOAD)
            found[member] = SpanLoad(before.moment + moment, before.axial + axial)
    return found


@dataclass(frozen=True, eq=False)
class Forces:
    unknowns: Unknowns
    values: list[Exact]
    loading: Loading
    spans: dict[Member, SpanLoad]
    _moments: dict[Member, Polynomial] = field(default_factory=dict, init=False)
    _axials: dict[Member, Polynomial] = field(default_factory=dict, init=False)

    def moment(self, member: Member) -> Polynomial:
        """Sagging, in the member's own s."""
        if member.is_bar:
            return NOTHING
        if member not in self._moments:
            i = self.unknowns.index[member]
            start, end = self.values[i + 1 : i + 3]
            line = Polynomial.of(start, (end - start) / member.length) if start or end else NOTHING
            self._moments[member] = line + self.spans.get(member, NO_SPAN_LOAD).moment
        return self._moments[member]

    def shear(self, member: Member) -> Polynomial:
        return self.moment(member).derivative()

    def axial(self, member: Member) -> Polynomial:
        if member not in self._axials:
            at_start = self.values[self.unknowns.index[member]] * member.length
            along = self.spans.get(member, NO_SPAN_LOAD).axial
            self._axials[member] = Polynomial.of(at_start) + along
        return self._axials[member]

    def reaction(self, restraint: Restraint) -> Exact:
        """The multiple of the restraint's line, or the clockwise couple."""
        return self.values[self.unknowns.index[restraint]]

    def value(self, quantity: Quantity) -> Exact:
        result = total(c * self.values[j] for j, c in self.unknowns.row(quantity).items())
        if quantity.member in self.spans and quantity.member:
            result += self.spans[quantity.member].value(quantity, quantity.member)
        return result

    def scaled(self, by: int) -> Forces:
        """A unit case, which has loads only at nodes, turned round or left as it is."""
        loading = Loading(
            tuple(replace(load, direction=load.direction * by) for load in self.loading.forces),
            tuple(replace(load, clockwise=load.clockwise * by) for load in self.loading.couples),
        )
        return Forces(self.unknowns, [value * by for value in self.values], loading, {})

    @cached_property
    def stressed(self) -> list[Member]:
        """The members that carry anything."""
        index = self.unknowns.index
        return [
            member
            for member in self.unknowns.structure.members
            if member in self.spans
            or any(self.values[index[member] : index[member] + (1 if member.is_bar else 3)])
        ]

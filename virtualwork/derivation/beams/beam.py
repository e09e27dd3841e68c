"""A level beam's nodes in order, its joints, and the conditions that its curve must meet."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from virtualwork.derivation.sections import Section, unbroken
from virtualwork.effects.joint_springs import moment_in
from virtualwork.exact import ONE, ZERO, Exact, Polynomial, total
from virtualwork.exact.curves import Curve
from virtualwork.mechanics.analysis import Analysis
from virtualwork.mechanics.curves import over_rigidity
from virtualwork.mechanics.forces import Forces
from virtualwork.model.structure import Member, Restraint
from virtualwork.questions.along import Along
from virtualwork.questions.displacements import Deflection, Displacement, Rotation

Kind = type[Deflection] | type[Rotation]
KINDS: tuple[Kind, ...] = (Rotation, Deflection)


@dataclass(frozen=True)
class End:
    """The deflection or the rotation of a member, at one of its nodes."""

    kind: Kind
    member: Member
    node: str


@dataclass(frozen=True)
class Condition:
    """`end`, less any `other`, is `movement`, and a spring's `force` over its `stiffness` more."""

    end: End
    other: End | None = None
    movement: Exact = ZERO
    force: Exact = ZERO
    stiffness: Exact | None = None

    @property
    def target(self) -> Exact:
        if self.stiffness is None:
            return self.movement
        return self.movement + self.force / self.stiffness


class Beam:
    """x is from the left end; or the coordinate, where an answer is a function of that."""

    def __init__(self, analysis: Analysis) -> None:
        self.analysis, self.structure = analysis, analysis.problem.structure
        self.nodes = self.structure.left_to_right
        self.index = {node: i for i, node in enumerate(self.nodes)}
        self.members = sorted(self.structure.beams, key=lambda beam: self.index[beam.start])
        origin = self.structure.nodes[self.nodes[0]].x
        if any(isinstance(question, Along) for question in analysis.problem.find):
            origin = ZERO
        self.x = {node: self.structure.nodes[node].x - origin for node in self.nodes}

    @property
    def left(self) -> str:
        return self.nodes[0]

    @property
    def right(self) -> str:
        return self.nodes[-1]

    def s(self, member: Member) -> Polynomial:
        return Polynomial.of(-self.x[member.start], ONE)

    def section(self, members: list[Member]) -> Section:
        first = members[0].start
        return Section(tuple(members), first, members[-1].end, self.left, self.x[first])

    def displacement(self, end: End) -> Displacement:
        place = self.analysis.problem.place("method")
        return end.kind.of_end(end.member, end.node, self.structure, place)

    def true(self, end: End) -> Exact:
        return self.analysis.value(self.displacement(end))

    def end_of(self, kind: Kind, node: str, member: Member | None = None) -> End | None:
        """The end that moves with the node, unless a member is named. The left is preferred."""
        beams = sorted(self.structure.beams_at(node), key=lambda beam: beam.start == node)
        for beam in [member] if member else beams:
            if member or not kind.moves_apart(beam, node, self.structure):
                return End(kind, beam, node)
        return None

    def jumps(self) -> Iterator[tuple[End, End]]:
        """The left side and the right, wherever they may differ."""
        for left, right in pairwise(self.members):
            for kind in KINDS:
                before, after = End(kind, left, left.end), End(kind, right, left.end)
                if self.displacement(before) != self.displacement(after):
                    yield before, after

    def stretches(self, forces: Forces) -> list[list[Member]]:
        """Split at every joint, and at every break in the moment or the curvature."""
        cuts = {before.node for before, _ in self.jumps()}
        cuts |= {section.first for section in unbroken(self.structure, [forces])}
        found: list[list[Member]] = []
        for member in self.members:
            if member.start in cuts or self.curl(member) != self.curl(found[-1][-1]):
                found.append([])
            found[-1].append(member)
        return found

    def curvature(self, member: Member, forces: Forces) -> Curve:
        """Sagging, in x."""
        bent = over_rigidity(forces.moment(member), member.bending)
        return bent.compose(self.s(member)) + self.curl(member)

    def curl(self, member: Member) -> Curve:
        """The part of the curvature that is from a temperature, in x."""
        return self.analysis.curves.curl(member).compose(self.s(member))

    def conditions(self, forces: Forces) -> list[Condition]:
        """From left to right."""
        found: list[Condition] = []
        for node in self.nodes:
            held = self.structure.restraints_at(node)
            for restraint in sorted(held, key=lambda each: bool(each.line)):
                found += self._at_support(restraint, forces)
            found += self._at_spring_joint(node, forces)
        return found

    def _at_support(self, restraint: Restraint, forces: Forces) -> Iterator[Condition]:
        """A reaction is upwards, so its spring's force is downwards; a couple is clockwise."""
        if restraint.line and not restraint.line.y:
            return
        kind: Kind = Deflection if restraint.line else Rotation
        sense = -1 if restraint.line else 1
        moves = [
            each.movement for each in forces.loading.settlements if each.restraint is restraint
        ]
        movement = total(moves) * sense / (restraint.line.y or ONE)
        force = forces.reaction(restraint) * -sense if restraint.stiffness else ZERO
        if end := self.end_of(kind, restraint.node):
            yield Condition(end, None, movement, force, restraint.stiffness)
        elif kind is Rotation:
            yield from self._through_spring(restraint, movement, forces)

    def _through_spring(
        self, restraint: Restraint, movement: Exact, forces: Forces
    ) -> Iterator[Condition]:
        """A beam that is joined to a fixed support by a spring alone."""
        if restraint.stiffness:
            movement -= forces.reaction(restraint) / restraint.stiffness
        for spring in self.structure.joint_springs:
            if spring.node == restraint.node:
                force = moment_in(spring, forces) * _turning(spring.member, spring.node)
                end = End(Rotation, spring.member, spring.node)
                yield Condition(end, None, movement, force, spring.stiffness)

    def _at_spring_joint(self, node: str, forces: Forces) -> Iterator[Condition]:
        for spring in self.structure.joint_springs:
            if spring.node == node and (other := self.end_of(Rotation, node)):
                force = moment_in(spring, forces) * _turning(spring.member, node)
                end = End(Rotation, spring.member, node)
                yield Condition(end, other, ZERO, force, spring.stiffness)


def _turning(member: Member, node: str) -> int:
    """A sagging moment turns the member to the right of a spring anticlockwise."""
    return -1 if member.start == node else 1

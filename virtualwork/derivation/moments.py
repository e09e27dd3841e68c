"""The moment in a section as it comes off the free body, term by term."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from virtualwork.derivation.actions import Action, stretches
from virtualwork.derivation.bodies import Body, End
from virtualwork.derivation.equations import Equations
from virtualwork.derivation.resultants import Axis
from virtualwork.derivation.running import RunningShape
from virtualwork.derivation.sections import Section
from virtualwork.derivation.terms import MomentTerm
from virtualwork.derivation.unknowns import Unknown
from virtualwork.exact import ONE, ZERO, Exact, Function, Polynomial, total
from virtualwork.exact.formulas.formula import in_floats, value_of
from virtualwork.exact.polynomial import NOTHING, UNITY
from virtualwork.mechanics.forces import Forces
from virtualwork.model.loads import DistributedLoad
from virtualwork.model.structure import Member


@dataclass(frozen=True)
class _RunningLoad:
    """A distributed load that reaches the cut."""

    load: DistributedLoad
    arm: Polynomial  # x − a, where it begins at a
    level: Exact  # its intensity there
    rise: Exact  # over the whole load, the way that x runs


class FreeBodies:
    def __init__(self, equations: Equations) -> None:
        self.equations = equations
        self.actions = equations.actions
        self.anatomy = equations.anatomy
        self.structure = equations.structure

    def with_origin(self, section: Section, real: Forces, units: Sequence[Forces]) -> Section:
        """The section, worked from whichever end makes M shortest, and then m."""

        def cost(option: Section) -> tuple[int, int, int, bool]:
            m_terms = sum(len(self.moment(option, unit)) for unit in units)
            return intricacy(option), len(self.moment(option, real)), m_terms, bool(option.lower)

        options = [self._from_far_end(each) for each in (section, section.reversed())]
        if intricacy(section):
            options += [section, section.reversed()]
        return min(options, key=cost)

    def _from_far_end(self, section: Section) -> Section:
        """With x measured from where the straight run behind the section begins."""
        body, _ = self.behind(section)
        stops = self._stops()
        member = section.members[0]
        origin = section.first
        lower = ZERO
        while origin in body.nodes and origin not in stops:
            further = self._in_line(member, origin, body)
            if further is None or (member.is_curved and self._is_parted(origin, member, further)):
                break
            member = further
            origin = member.other(origin)
            lower += member.path.end
        return replace(section, origin=origin, lower=lower)

    def _is_parted(self, node: str, *members: Member) -> bool:
        """As a ring is, where it was cut."""
        return any(End(node, member) in self.anatomy.cut for member in members)

    def _stops(self) -> set[str]:
        """Beyond a hinge, or along many spans, a distant origin only makes the numbers large."""
        stops = {node for node, _ in self.structure.hinges}
        if len(self.structure.supports) > 2:
            stops.update(self.structure.supports)
        return stops

    def _in_line(self, member: Member, node: str, body: Body) -> Member | None:
        """The beam of the body that carries straight on from a member's end."""
        for beam in self.structure.beams_at(node):
            if beam is not member and beam in body.members and beam.is_in_line_with(member):
                return beam
        return None

    def behind(self, section: Section) -> tuple[Body, End]:
        member = section.members[0]
        open_end = End(member.other(section.first), member)
        return self.anatomy.reach(member, open_end), open_end

    def acting(self, section: Section, forces: Forces) -> list[Action]:
        """The forces on the body behind the section, furthest first, with their values put in."""
        body, open_end = self.behind(section)
        found = []
        for action in self.actions.supporting(body, open_end):
            if action.unknown and (value := action.unknown.value(forces)):
                sign, size = self.actions.split(value)
                found.append(replace(action, sign=sign * action.sign, sizes=(size,)))
        found += self.actions.applied(body, forces.loading, open_end)
        return sorted(found, key=lambda action: section.sense * self.equations.rank[action.near])

    def _arm(self, action: Action, section: Section) -> Function:
        """The action's lever arm about the cut at x."""
        if action.axis == "clockwise":
            return UNITY
        if section.is_curved:
            cut = section.cut(self.structure)
            if action.axis == "up":
                return cut.x - Polynomial.of(action.point.x)
            return Polynomial.of(action.point.y) - cut.y
        origin = self.structure.nodes[section.first] - section.direction * section.lower
        at_origin = action.arm(origin)
        return Polynomial.of(at_origin, action.arm(origin + section.direction) - at_origin)

    def _sign(self, f: Function, section: Section) -> int:
        """In the middle of the section."""
        middle, real = (section.lower + section.upper) / 2, self.equations.real
        if section.is_curved:
            return -1 if in_floats(f, real)(real(middle)) < 0 else 1
        return self.actions.split(f(middle))[0]

    def moment(self, section: Section, forces: Forces) -> list[MomentTerm]:
        found = []
        for action in self.acting(section, forces):
            if arm := self._arm(action, section):
                sign = self._sign(arm, section)
                found.append(_term(action, sign * section.sense, arm * Exact(sign)))
        for running in self._running_loads(section, forces):
            across = section.members[0].direction.cross(running.load.direction)
            found += self._running_terms(running, across, power=2)
        for shape in self._running_shapes(section, forces):
            found += shape.moment()
        return found

    def influences(self, section: Section) -> dict[Unknown, Function]:
        """The moment that one unit of each reaction or cut force behind the section gives."""
        found: dict[Unknown, Function] = {}
        for action in self.actions.supporting(*self.behind(section)):
            if action.unknown:
                moment = self._arm(action, section) * (action.coefficient * section.sense)
                found[action.unknown] = found.get(action.unknown, NOTHING) + moment
        return found

    def axial(self, section: Section, forces: Forces) -> list[MomentTerm]:
        """The same forces resolved along the member, tension positive."""
        back = section.heading * -ONE
        found = self.resolved(section, forces, {"up": back.y, "right": back.x})
        for running in self._running_loads(section, forces):
            along = -section.direction.dot(running.load.direction)
            found += self._running_terms(running, along, power=1)
        return found

    def shear(self, section: Section, forces: Forces) -> list[MomentTerm]:
        """The same forces resolved across the member, clockwise positive."""
        ahead = section.heading
        found = self.resolved(section, forces, {"up": ahead.x, "right": -ahead.y})
        for running in self._running_loads(section, forces):
            across = section.direction.cross(running.load.direction)
            found += self._running_terms(running, across, power=1)
        return found

    def resolved(
        self, section: Section, forces: Forces, shares: Mapping[Axis, Function]
    ) -> list[MomentTerm]:
        """Each component times its share. A linear load on the section itself is left out."""
        found = []
        for action in self.acting(section, forces):
            if share := shares.get(action.axis):
                sign = self._sign(share, section)
                found.append(_term(action, sign, share * Exact(sign)))
        for shape in self._running_shapes(section, forces):
            for axis, share in shares.items():
                found += shape.force(axis, share)
        return found

    def _running_shapes(self, section: Section, forces: Forces) -> Iterator[RunningShape]:
        for load in forces.loading.shaped:
            if section.members[0] in load.members:
                body = self.behind(section)[0]
                yield RunningShape(load, section, body, self.structure, self.equations.real)

    def _running_loads(self, section: Section, forces: Forces) -> Iterator[_RunningLoad]:
        body, _ = self.behind(section)
        member = section.members[0]
        for load in forces.loading.distributed:
            if member not in load.members:
                continue
            i = load.members.index(member)
            first, last = next((a, b) for a, b in stretches(load, body) if a <= i < b)
            if section.sense > 0:
                passed = load.members[first:i]
                level = load.intensities[first]
            else:
                passed = load.members[i + 1 : last]
                level = load.intensities[last]
            arm = Polynomial.of(total(m.length for m in passed) - section.lower, ONE)
            rise = (load.intensities[-1] - load.intensities[0]) * section.sense
            yield _RunningLoad(load, arm, level, rise)

    def _running_terms(
        self, running: _RunningLoad, component: Exact, power: int
    ) -> Iterator[MomentTerm]:
        """w(x − a) for a force or w(x − a)²/2 for a moment, and the next power if w varies."""
        sense, part = self.actions.split(component * running.load.share)
        if not part:
            return
        factors = () if part == 1 else (part,)
        if running.level:
            sign, size = self.actions.split(running.level)
            divisor = math.factorial(power)
            yield MomentTerm(sign * sense, (size, *factors), running.arm, power, divisor)
        if running.rise:
            sign, size = self.actions.split(running.rise)
            slope = size, total(m.length for m in running.load.members)
            divisor = math.factorial(power + 1)
            yield MomentTerm(sign * sense, factors, running.arm, power + 1, divisor, slope)


def intricacy(section: Section) -> int:
    """How many terms its rigidity has, where that is a formula, which matters most."""
    rigidity = section.rigidity
    if not rigidity or rigidity.line:
        return 0
    return value_of(rigidity.shape).size


def _term(action: Action, sign: int, arm: Function) -> MomentTerm:
    return MomentTerm(
        sign * action.sign, action.sizes, arm, share=action.share, is_given=not action.unknown
    )

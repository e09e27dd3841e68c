"""The lengths that are integrated one by one, with an origin for each."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from virtualwork.effects import AXIAL, BENDING, SHEAR, STRAINS
from virtualwork.effects.strains import Strain
from virtualwork.exact import ONE, ZERO, Exact, Function, Polynomial, total
from virtualwork.exact.polynomial import UNITY
from virtualwork.mechanics.forces import Forces
from virtualwork.mechanics.virtual_work import Work
from virtualwork.model.geometry import VaryingVector, Vector
from virtualwork.model.rigidity import Rigidity
from virtualwork.model.structure import Member, Structure, stretch_name


@dataclass(frozen=True)
class Section:
    """Members in line, from `first` to `last`, with x measured that way from `origin`."""

    members: tuple[Member, ...]
    first: str
    last: str
    origin: str
    lower: Exact

    @property
    def name(self) -> str:
        return stretch_name(self.members, self.first)

    @property
    def length(self) -> Exact:
        """The range of x, which on a curve is an angle or a distance on plan."""
        return total(member.path.end for member in self.members)

    @property
    def upper(self) -> Exact:
        return self.lower + self.length

    @property
    def sense(self) -> int:
        """1 if x runs the same way as the members' own s."""
        return 1 if self.first == self.members[0].start else -1

    @property
    def direction(self) -> Vector:
        """At its first node."""
        return self.members[0].tangent_at(self.first) * self.sense

    @property
    def is_curved(self) -> bool:
        return self.members[0].is_curved

    def cut(self, structure: Structure) -> VaryingVector:
        """The point at x."""
        member = self.members[0]
        start = VaryingVector.of(structure.nodes[member.start])
        return member.path.position.with_each(lambda f: f.compose(self.s)) + start

    @property
    def heading(self) -> VaryingVector:
        """The way that x runs."""
        return self.members[0].path.heading.with_each(lambda f: f.compose(self.s)) * Exact(
            self.sense
        )

    def speed_in(self, strain: Strain) -> Function:
        """ds/dx; but 1 where a secant taper cancels it, which `rigidity_in` then leaves out."""
        member = self.members[0]
        if not member.is_curved or (member.is_secant and strain is BENDING):
            return UNITY
        return member.path.speed.compose(self.s)

    @property
    def s(self) -> Polynomial:
        if self.sense > 0:
            return Polynomial.of(-self.lower, ONE)
        return Polynomial.of(self.lower + self.members[0].path.end, -ONE)

    def force(self, strain: Strain, forces: Forces) -> Function:
        return strain.force(forces, self.members[0]).compose(self.s)

    def moment(self, forces: Forces) -> Function:
        return self.force(BENDING, forces)

    def polynomial(self, strain: Strain, forces: Forces) -> Polynomial:
        """For the methods that are used only where no force is a formula."""
        force = self.force(strain, forces)
        assert isinstance(force, Polynomial)
        return force

    def shear(self, forces: Forces) -> Function:
        return self.force(SHEAR, forces)

    def axial(self, forces: Forces) -> Function:
        return self.force(AXIAL, forces)

    def rigidity_in(self, strain: Strain) -> Rigidity | None:
        rigidity = strain.rigidity(self.members[0])
        if rigidity is None:
            return None
        if self.members[0].is_secant and strain is BENDING:
            return Rigidity(rigidity.scale)
        return rigidity.compose(self.s)

    @property
    def rigidity(self) -> Rigidity | None:
        return self.rigidity_in(BENDING)

    @property
    def is_tapered(self) -> bool:
        bending = self.members[0].bending
        return bool(bending and bending.power) and not self.members[0].is_secant

    def share(self, work: Work, strain: Strain = BENDING) -> Exact:
        return total(work.share(strain, member) for member in self.members)

    def distance_to(self, node: str, member: Member) -> Exact:
        """The value of x at one end of one of its members."""
        x = self.lower + total(m.path.end for m in self.members[: self.members.index(member)])
        entered_at = member.start if self.sense > 0 else member.end
        if node == entered_at:
            return x
        return x + member.path.end

    def forwards(self) -> Section:
        """From its left or lower end, with x from there."""
        if self.sense > 0:
            return replace(self, origin=self.first, lower=ZERO)
        return self.reversed()

    def reversed(self) -> Section:
        return Section(self.members[::-1], self.last, self.first, self.last, ZERO)


def unbroken(
    structure: Structure, cases: Sequence[Forces], axial: bool = False, cuts: Collection[str] = ()
) -> list[Section]:
    """The beams, split at these nodes, and at every break in any moment or in the rigidity."""
    following = {}
    for node in structure.nodes:
        beams = sorted(structure.beams_at(node), key=lambda beam: beam.start == node)
        if len(beams) == 2 and node not in cuts and _continues(beams[0], beams[1], cases, axial):
            following[beams[0]] = beams[1]
    sections = []
    later = set(following.values())
    taken: set[Member] = set()
    for beam in sorted(structure.beams, key=lambda beam: beam in later):  # a ring has no first
        if beam not in taken:
            members = [beam]
            while following.get(members[-1], beam) is not beam:
                members.append(following[members[-1]])
            taken.update(members)
            sections.append(Section(tuple(members), beam.start, members[-1].end, beam.start, ZERO))
    if structure.is_straight_beam:
        sections.sort(key=lambda section: structure.left_to_right.index(section.first))
    return sections


def _continues(first: Member, second: Member, cases: Sequence[Forces], axial: bool) -> bool:
    if first.end != second.start or not first.path.leads_into(second.path):
        return False
    onward = Polynomial.of(first.path.end, ONE)
    for strain in STRAINS:
        rigidity = strain.rigidity(first)
        if (rigidity and rigidity.compose(onward)) != strain.rigidity(second):
            return False
    compared: list[Strain] = [BENDING]
    if axial or first.axial:
        compared.append(AXIAL)
    if any(forces.loading.shaped for forces in cases):
        compared.append(SHEAR)  # which a spread couple parts from the slope of the moment
    return all(
        strain.force(forces, first).compose(onward) == strain.force(forces, second)
        for forces in cases
        for strain in compared
    )

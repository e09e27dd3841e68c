"""Free bodies that start at a hinge, with the force that it passes on."""

from __future__ import annotations

from dataclasses import dataclass

from virtualwork.derivation.bodies import Body, End
from virtualwork.derivation.moments import FreeBodies
from virtualwork.derivation.sections import Section
from virtualwork.derivation.terms import MomentTerm
from virtualwork.derivation.unknowns import sense_at
from virtualwork.exact import Exact
from virtualwork.exact.polynomial import UNITY
from virtualwork.mechanics.forces import Forces


class _Part(FreeBodies):
    def __init__(self, whole: FreeBodies, body: Body, open_end: End) -> None:
        super().__init__(whole.equations)
        self.body, self.open_end = body, open_end

    def behind(self, section: Section) -> tuple[Body, End]:
        return self.body, self.open_end


@dataclass(frozen=True)
class FromHinge:
    upwards: list[MomentTerm]  # the forces beyond the hinge, whose sum it passes on
    bodies: FreeBodies


def from_hinge(bodies: FreeBodies, section: Section, forces: Forces) -> FromHinge | None:
    """On a level beam, where x starts at a hinge that several forces lie beyond."""
    structure = bodies.structure
    if structure.bars or not structure.is_straight_beam or section.direction.y:
        return None
    if forces.loading.shaped or forces.loading.couples:
        return None
    body, open_end = bodies.behind(section)
    ends = [End(section.origin, beam) for beam in structure.beams_at(section.origin)]
    if len(ends) != 2 or any(e.member not in body.members or e in bodies.anatomy.cut for e in ends):
        return None
    near = next(
        e for e in ends if e.member.direction.x * Exact(sense_at(*e)) == section.direction.x
    )
    if near not in structure.hinges:
        return None
    beyond = bodies.anatomy.reach(section.origin, near)
    acting = [
        action
        for action in _Part(bodies, beyond, near).acting(section, forces)
        if not (action.unknown and action.unknown.member is near.member)
    ]
    upwards = [
        MomentTerm(
            action.sign, action.sizes, UNITY, share=action.share, is_given=not action.unknown
        )
        for action in acting
        if action.axis == "up"
    ]
    if len(acting) < 2 or not upwards:
        return None
    part = Body(body.nodes - beyond.nodes, body.members - beyond.members)
    return FromHinge(upwards, _Part(bodies, part, open_end))

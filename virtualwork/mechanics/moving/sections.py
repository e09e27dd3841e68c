"""The influence line at any section of a member, from the three lines at one end."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from virtualwork.exact import ONE, ZERO, Exact, Function, Polynomial
from virtualwork.exact.polynomial import NOTHING, UNITY
from virtualwork.mechanics.moving.lines import Line
from virtualwork.model.moving import Track
from virtualwork.model.structure import Member
from virtualwork.questions.forces import AxialForce, BendingMoment, MemberForce, ShearForce

if TYPE_CHECKING:
    from virtualwork.mechanics.moving.travel import Travel


@dataclass(frozen=True)
class Cut:
    kind: type[MemberForce]
    member: Member
    t: Exact  # on its path
    is_exact: bool = True

    @property
    def node(self) -> str:
        """Empty inside the member."""
        return next((n for n in self.member.ends if self.member.parameter_at(n) == self.t), "")


def origin_of(beam: Member, track: Track) -> str:
    """The left end of a beam that the load runs on. A curve that hangs starts at its right."""
    leg = track.leg_on(beam)
    return leg.first if leg else beam.start


def weights(kind: type[MemberForce], beam: Member, node: str) -> dict[MemberForce, Function]:
    """The moment or the shear along a beam, as multiples of the forces at one end."""
    path, tangent, end = beam.path, beam.tangent_at(node), beam.path.point(beam.parameter_at(node))
    moments: dict[type[MemberForce], Function] = {
        BendingMoment: UNITY,
        ShearForce: path.position.dot(tangent) - Polynomial.of(end.dot(tangent)),
        AxialForce: Polynomial.of(end.cross(tangent)) - path.position.cross(tangent),
    }
    if kind is ShearForce:
        moments = {each: path.shear(f) for each, f in moments.items()}
    return {each.at(beam, node): f for each, f in moments.items() if f}


def line_at(travel: Travel, cut: Cut) -> Line:
    beam = cut.member
    if cut.node:
        return travel.line(cut.kind.at(beam, cut.node))
    origin = origin_of(beam, travel.track)
    terms = [(travel.line(force), f(cut.t)) for force, f in weights(cut.kind, beam, origin).items()]
    pieces = []
    for i, leg in enumerate(travel.track.legs):
        f: Function = NOTHING
        for line, weight in terms:
            f = f + line.pieces[i].f * weight
        piece = replace(terms[0][0].pieces[i], f=f)
        if leg.beam is not beam:
            pieces.append(piece)
            continue
        x = travel.point(cut).x
        own = Polynomial.of(-x, ONE)
        if cut.kind is ShearForce:
            own = Polynomial.of(-beam.path.tangent(cut.t).x)
        if origin != beam.start:
            own = -own
        pieces += [replace(piece, upper=x, f=f + own, last=""), replace(piece, lower=x, first="")]
    is_exact = cut.is_exact and all(line.is_exact for line, _ in terms)
    return Line(tuple(pieces), travel.sign, is_exact)


def fixed_at(travel: Travel, cut: Cut) -> Exact:
    force = cut.kind.strain.force(travel.analysis.forces, cut.member)
    return force(cut.t) if force else ZERO

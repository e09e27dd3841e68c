"""The largest value over every section, as well as every position of the load."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from virtualwork.effects.strains import Strain
from virtualwork.errors import InputError
from virtualwork.exact import ZERO, Exact, Polynomial
from virtualwork.mechanics.extremes import compared
from virtualwork.mechanics.moving.inside import Inside, OutOfReachInside, Pattern, Section
from virtualwork.mechanics.moving.lines import roots_of
from virtualwork.mechanics.moving.placing import Placing
from virtualwork.mechanics.moving.search import Family, Found, greatest, peaks
from virtualwork.mechanics.moving.sections import Cut, line_at
from virtualwork.model.structure import Member
from virtualwork.questions.forces import AxialForce, BendingMoment, MemberForce, ShearForce
from virtualwork.questions.moving import LargestAnywhere

if TYPE_CHECKING:
    from virtualwork.mechanics.moving.travel import Travel

KINDS: dict[Strain, type[MemberForce]] = {
    kind.strain: kind for kind in (AxialForce, ShearForce, BendingMoment)
}
_SHARES = [Exact(k, 8) for k in range(1, 8)]  # of a beam, where its patterns of load are read


@dataclass(frozen=True)
class Worst:
    placing: Placing
    cut: Cut | None = None  # where the section was not given
    rivals: tuple[tuple[Cut, Placing], ...] = ()  # the other sections that were tried
    inside: Found[Section] | None = None  # how a section inside a beam was found
    family: Family[Section] | None = None
    families: Sequence[Family[Section]] = ()  # all that were searched

    @property
    def value(self) -> Exact:
        return self.placing.value

    @property
    def is_exact(self) -> bool:
        return self.placing.is_exact


class Anywhere:
    def __init__(self, travel: Travel, question: LargestAnywhere, sense: int) -> None:
        self.travel, self.question, self.sense = travel, question, sense
        assert question.along.variable.strain
        self.kind: type[MemberForce] = KINDS[question.along.variable.strain]
        self.families: list[Family[Section]] = []
        self.guards: list[Cut] = []  # where a spread load would stop inside a leg

    def worst(self) -> Worst:
        """The leftmost section, in a tie."""
        members = self.question.along.members
        tried = [self._at(cut) for member in members for cut in self._ends(member)]
        try:
            tried += self._inside([member for member in members if self._may_peak_inside(member)])
        except OutOfReachInside:
            raise self._out_of_reach("it may be anywhere inside a beam") from None
        tried.sort(key=self._leftness)
        best = greatest(tried, self._size, self.travel.sign)
        is_beaten = any(
            compared(self._size(self._at(cut)), self._size(best), self.travel.sign) == 1
            for cut in self.guards
        )
        is_unsettled = best.inside and compared(best.inside.value, best.value, self.travel.sign)
        if is_beaten or is_unsettled:
            raise self._out_of_reach("the length that is best loaded changes with the section")
        rivals = tuple((each.cut, each.placing) for each in tried if each.cut)
        return replace(best, rivals=rivals, families=self.families)

    def _size(self, worst: Worst) -> Exact:
        return worst.value * self.sense

    def _leftness(self, worst: Worst) -> tuple[float, float]:
        assert worst.cut
        point = self.travel.point(worst.cut)
        return self.travel.real(point.x), self.travel.real(point.y)

    def _at(self, cut: Cut) -> Worst:
        return Worst(self.travel.placing(cut, self.sense), cut)

    def _ends(self, member: Member) -> list[Cut]:
        ends = [ZERO] if member.is_bar else [ZERO, member.path.end]
        return [Cut(self.kind, member, t) for t in ends]

    def _may_peak_inside(self, member: Member) -> bool:
        """Loads that all act one way across a straight beam make its shear fall steadily."""
        forces, is_loaded = self.travel.analysis.forces, bool(self.travel.track.leg_on(member))
        if member.is_bar:
            return False
        if member.is_curved:
            return True
        if self.kind is AxialForce:
            axial = forces.axial(member)
            is_straight = isinstance(axial, Polynomial) and axial.degree < 2
            return not is_straight or (is_loaded and bool(member.span.y))
        load = forces.moment(member).derivative().derivative()
        if roots_of(load, ZERO, member.path.end, self.travel.sign):
            return True
        ways = {self.travel.sign(load(member.path.end / 3)), -1 if is_loaded else 0} - {0}
        if self.kind is ShearForce:
            return len(ways) > 1 or None in ways
        return bool(ways - {self.sense})

    def _inside(self, beams: list[Member]) -> list[Worst]:
        if beams and self.kind is not BendingMoment:
            raise OutOfReachInside
        families = self.families
        for beam in beams:
            inside = Inside(self.travel, beam, self.sense)
            for pattern in self._patterns(beam):
                families += inside.families(pattern)
        found = peaks(families, self.sense, self.travel.sign)
        if not found:
            return []
        top = greatest(found, lambda each: each.value * self.sense, self.travel.sign)
        ties = [each for each in found if compared(each.value, top.value, self.travel.sign) == 0]
        cuts = {}
        for each in ties:
            cut = Cut(self.kind, each.tag.beam, each.tag.t(each.at), each.is_exact)
            family = next(family for family in families if family.tag is each.tag)
            if not cut.node and cut not in cuts:
                cuts[cut] = replace(self._at(cut), inside=each, family=family)
        return list(cuts.values())

    def _patterns(self, beam: Member) -> list[Pattern]:
        """The sets of whole legs that a spread load of any length is best put on."""
        travel = self.travel
        if not travel.moving.intensity or travel.moving.length:
            return [()]
        found: dict[Pattern, None] = {}
        stations = set(travel.track.nodes.values())
        for share in _SHARES:
            cut = Cut(self.kind, beam, beam.path.end * share)
            line = line_at(travel, cut)
            if any({lobe.lower, lobe.upper} - stations for lobe in line.lobes):
                self.guards.append(cut)
            pattern = []
            for leg in travel.track.legs:
                area = sum((strip.area for strip in line.strips(leg.lower, leg.upper)), ZERO)
                if travel.sign(area) == self.sense:
                    pattern.append((leg.lower, leg.upper))
            found[tuple(pattern)] = None
        return list(found)

    def _out_of_reach(self, why: str) -> InputError:
        question = self.question
        return InputError(
            f"the {question.in_words} under this moving load is out of reach, since {why}. "
            f"Name a section, as in '{question.along.kind} {self.kind.kind} at x = 3', "
            "or ask for an envelope.",
            question.place,
        )

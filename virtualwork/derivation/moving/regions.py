"""An influence line by equilibrium: its equations, in each region where they differ."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from virtualwork.derivation.bodies import Body, End
from virtualwork.derivation.equations import Equation, Equations
from virtualwork.derivation.moving.balances import WHOLE_LOAD, Balance, Sum, share_on
from virtualwork.derivation.moving.truss_cuts import TrussCut, cuts_for
from virtualwork.derivation.unknowns import Unknown, as_unknown, tension_in
from virtualwork.derivation.unsolved import Unsolved
from virtualwork.exact import ONE, ZERO, Exact, Function, Polynomial, systems
from virtualwork.exact.polynomial import NOTHING
from virtualwork.mechanics.moving.sections import Cut
from virtualwork.model.geometry import RIGHT, UP
from virtualwork.model.moving import Leg, Track
from virtualwork.questions.forces import BendingMoment, Force, ShearForce


@dataclass(frozen=True)
class Step:
    balances: tuple[Balance, ...]
    found: dict[Unknown, Function]
    known: dict[Unknown, Function]  # the other forces in these equations


@dataclass(frozen=True)
class Region:
    leg: Leg  # from its first node to its last
    steps: tuple[Step, ...]
    section: Balance | None  # whose total, times `factor`, is a beam's force at a cut
    factor: Exact
    known: dict[Unknown, Function]
    f: Function


class ByEquilibrium:
    """Of a determinate structure, or a released one."""

    def __init__(self, equations: Equations, track: Track, sought: Force | Cut) -> None:
        self.equations, self.structure = equations, equations.structure
        self.track, self.sought = track, sought
        self.zeros = equations.known_when_unloaded
        self.truss_cuts: list[TrussCut] = []
        bar = sought.member if isinstance(sought, Force) else None
        if bar and not any(unknown.member is bar for unknown in self.zeros):
            cuts = cuts_for(equations, bar)
            self.truss_cuts = [] if self._is_circular(cuts) else cuts

    def _is_circular(self, cuts: list[TrussCut]) -> bool:
        """Whether a cut is for a bar that is known before it, as where a reaction rests on it."""
        bars = {tension_in(cut.bar) for cut in cuts}
        leg = self.track.legs[0]
        sides = (self._balance(side, cut.summed, leg) for cut in cuts for side in cut.sides)
        wanted = {unknown for side in sides for unknown in side.coefficients}
        return not bars.isdisjoint(self._steps(wanted - bars, leg)[1])

    def regions(self) -> list[Region]:
        found: list[Region] = []
        for region in map(self._region, self._legs()):
            if found and replace(found[-1], leg=region.leg) == region:
                leg = replace(found[-1].leg, last=region.leg.last, upper=region.leg.upper)
                found[-1] = replace(region, leg=leg)
            else:
                found.append(region)
        return found

    def _legs(self) -> Iterator[Leg]:
        cut = self.sought
        for leg in self.track.legs:
            if isinstance(cut, Cut) and leg.beam is cut.member and not cut.node:
                x = self._x(cut)
                yield from (replace(leg, upper=x, last=""), replace(leg, lower=x, first=""))
            else:
                yield leg

    def _x(self, cut: Cut) -> Exact:
        return self.structure.nodes[cut.member.start].x + cut.member.path.point(cut.t).x

    def _region(self, leg: Leg) -> Region:
        sought = self.sought
        if isinstance(sought, Cut):
            section, factor = min(self._sides(sought, leg), key=lambda side: _length(side[0]))
            steps, known = self._steps(set(section.coefficients), leg)
            return Region(leg, steps, section, factor, known, section.total(known) * factor)
        multiple = as_unknown(sought, self.structure)
        assert multiple
        unknown = multiple.unknown
        balances = {}
        for cut in self.truss_cuts:
            sides = (self._balance(side, cut.summed, leg) for side in cut.sides)
            balances[tension_in(cut.bar)] = min(sides, key=_length)
        wanted = {unknown}.union(*(balance.coefficients for balance in balances.values()))
        steps, known = self._steps(wanted - balances.keys(), leg)
        for bar, balance in balances.items():
            steps = (*steps, _solved([balance], [bar], known))
        return Region(leg, steps, None, multiple.factor, known, known[unknown] * multiple.factor)

    def _balance(self, body: Body, summed: Sum, leg: Leg) -> Balance:
        actions = self.equations.actions.supporting(body)
        in_order = sorted(actions, key=lambda action: self.equations.rank[action.near])
        return Balance.of(body, summed, in_order, share_on(body, leg))

    def _sides(self, cut: Cut, leg: Leg) -> Iterator[tuple[Balance, Exact]]:
        """What is before the cut and what is after, each with the sign of its total."""
        beam, anatomy = cut.member, self.equations.anatomy
        end = End(beam.start, beam)
        tangent = beam.path.tangent(cut.t)
        summed = Sum(line=tangent.left if cut.kind is ShearForce else -tangent)
        if cut.kind is BendingMoment:
            summed = Sum(pivot=self.structure.nodes[beam.start] + beam.path.point(cut.t))
        # Of the cut beam's own legs, that is the one from its start to the cut.
        far_end = {leg.first: leg.upper, leg.last: leg.lower}.get(beam.start)
        is_before = far_end is not None and far_end == self._x(cut)
        before, after = anatomy.reach(beam.start, end), anatomy.reach(beam, end)
        for body, sense in ((before, 1), (after, -1)):
            if sense > 0 and beam in body.members:
                continue
            actions = list(self.equations.actions.supporting(body, end))
            if sense > 0:
                actions = [a for a in actions if not a.unknown or not _is_at(a.unknown, end)]
            load = share_on(body, leg)
            if leg.beam is beam:
                load = WHOLE_LOAD if is_before == (sense > 0) else None
            actions.sort(key=lambda action: self.equations.rank[action.near])
            yield Balance.of(body, summed, actions, load), Exact(sense)

    @cached_property
    def _order(self) -> list[tuple[list[Equation], list[Unknown]]]:
        """The equations as a person would take them, each set with what it gives."""
        known, order, current = dict(self.zeros), [], None
        while chosen := (unsolved := Unsolved(self.equations.candidates, known)).next_step(current):
            unknowns = unsolved.unknowns_in(chosen)
            order.append((chosen, unknowns))
            known |= dict.fromkeys(unknowns, ZERO)
            if not self.structure.is_straight_beam:
                current = chosen[0].body
        return order

    def _steps(
        self, wanted: set[Unknown], leg: Leg
    ) -> tuple[tuple[Step, ...], dict[Unknown, Function]]:
        """Only those that the wanted forces rest on."""
        needed = []
        for chosen, unknowns in reversed(self._order):
            if wanted.intersection(unknowns):
                needed.append((chosen, unknowns))
                wanted = wanted.union(*(equation.coefficients for equation in chosen))
        known: dict[Unknown, Function] = dict.fromkeys(self.zeros, NOTHING)
        steps = []
        for chosen, unknowns in reversed(needed):
            balances = [self._balance(each.body, self._sum(each), leg) for each in chosen]
            steps.append(_solved(balances, unknowns, known))
        return tuple(steps), known

    def _sum(self, equation: Equation) -> Sum:
        if equation.about:
            return Sum(pivot=self.structure.nodes[equation.about], about=equation.about)
        return Sum(line=UP if equation.axis == "up" else RIGHT)


def _is_at(unknown: Unknown, end: End) -> bool:
    return unknown.member is end.member and (unknown.node == end.node or unknown.kind == "force")


def _length(balance: Balance) -> float:
    """A side with no load on it is the simpler."""
    return len(balance.coefficients) + (1.5 if balance.load else 0)


def _solved(
    balances: list[Balance], unknowns: list[Unknown], known: dict[Unknown, Function]
) -> Step:
    """What it finds is added to what is known."""
    matrix = [[each.coefficients.get(u, ZERO) for u in unknowns] for each in balances]
    totals = [each.total(known) for each in balances]
    constants = systems.solve(matrix, [-total(ZERO) for total in totals])
    slopes = systems.solve(matrix, [total(ZERO) - total(ONE) for total in totals])
    used = {u: known[u] for each in balances for u in each.coefficients if u in known}
    found: dict[Unknown, Function] = {
        u: Polynomial.of(*pair) for u, *pair in zip(unknowns, constants, slopes, strict=True)
    }
    known |= found
    return Step(tuple(balances), found, used)

"""The sections inside one beam at which the moment may be largest, as the load moves.

Between one load and the next the moment is a polynomial in s, the distance on plan from the
beam's left end, whose coefficients are functions of p, the position of the load. It is largest
under an axle, where the shear is zero, or with an axle on a break.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import zip_longest
from typing import TYPE_CHECKING

from virtualwork.exact import ONE, ZERO, Exact, Function, Polynomial, total
from virtualwork.exact.formulas.formula import composed
from virtualwork.exact.polynomial import NOTHING, X
from virtualwork.mechanics.moving.lines import Line, decided
from virtualwork.mechanics.moving.search import Family, ceiling
from virtualwork.mechanics.moving.sections import origin_of, weights
from virtualwork.mechanics.moving.sweep import Interval, patch_ends, under_patch, under_train
from virtualwork.model.moving import Train
from virtualwork.model.structure import Member
from virtualwork.questions.forces import BendingMoment

if TYPE_CHECKING:
    from virtualwork.mechanics.moving.travel import Travel

Cell = list[Function]  # the coefficients of 1, s, s² and so on
Pattern = tuple[tuple[Exact, Exact], ...]  # the lengths that a spread load covers


class OutOfReachInside(Exception):
    """The largest moment may lie where neither s nor p can be taken out of the other."""


@dataclass(frozen=True)
class Section:
    """The parameter on the beam's path, as a function of a family's variable."""

    beam: Member
    t: Function
    axle: int | None = None  # the number of the one that it is under
    is_in_p: bool = True  # otherwise the load stands still, and the variable is s


def _along(cell: Cell, s: Function) -> Function:
    result = cell[-1]
    for coefficient in reversed(cell[:-1]):
        result = result * s + coefficient
    return result


def _plus(first: Cell, second: Cell) -> Cell:
    return [a + b for a, b in zip_longest(first, second, fillvalue=NOTHING)]


class Inside:
    def __init__(self, travel: Travel, beam: Member, sense: int) -> None:
        self.travel, self.moving = travel, travel.moving
        self.beam, self.sense = beam, sense
        self.leg = travel.track.leg_on(beam)
        self.width = self.leg.upper - self.leg.lower if self.leg else beam.path.end
        origin = origin_of(beam, travel.track)
        self.way = 1 if origin == beam.start else -1  # a curve that hangs is bent the other way
        self.t = Polynomial.of(beam.parameter_at(origin), beam.path.end / self.width * self.way)
        forces = weights(BendingMoment, beam, origin)
        self.terms = [(travel.line(force), self._in_s(f)) for force, f in forces.items()]
        self.fixed = self._in_s(travel.analysis.forces.moment(beam))

    def _in_s(self, f: Function) -> Polynomial:
        if not isinstance(f, Polynomial):
            raise OutOfReachInside
        return f.compose(self.t)

    def families(self, pattern: Pattern) -> Iterator[Family[Section]]:
        """`pattern` covers all of this beam or none of it."""
        standing, moving = self._standing(pattern), self.moving
        if moving.intensity and moving.length:
            if moving.train:
                raise OutOfReachInside
            ends = patch_ends(moving.intensity, moving.length)
            yield from self._swept(standing, ends, is_patch=True)
        for train in moving.trains:
            yield from self._swept(standing, train, is_patch=False)
        yield Family((standing,), ZERO, self.width, Section(self.beam, self.t, is_in_p=False))

    def _standing(self, pattern: Pattern) -> Polynomial:
        """The moment from the fixed loads and the pattern."""
        moment, intensity = self.fixed, self.moving.intensity or ZERO
        for lower, upper in pattern:
            for line, weight in self.terms:
                moment += weight * (total(s.area for s in line.strips(lower, upper)) * intensity)
            if self.leg and (lower, upper) == (self.leg.lower, self.leg.upper):
                moment -= X * X * (intensity * self.way / 2)
        return moment

    def _swept(
        self, standing: Polynomial, train: Train, is_patch: bool
    ) -> Iterator[Family[Section]]:
        def sweep(line: Line) -> list[Interval]:
            return under_patch(line, train) if is_patch else under_train(line, train)

        degree = max(standing.degree, *(weight.degree for _, weight in self.terms))
        still: Cell = [Polynomial.of(standing[k]) for k in range(degree + 1)]
        for intervals in zip(*(sweep(line) for line, _ in self.terms), strict=True):
            cell = list(still)
            for interval, (_, weight) in zip(intervals, self.terms, strict=True):
                for k, c in weight.terms():
                    cell[k] = cell[k] + interval.effect * c
            yield from self._across(cell, intervals[0], train, is_patch)

    def _across(
        self, cell: Cell, interval: Interval, train: Train, is_patch: bool
    ) -> Iterator[Family[Section]]:
        """From one end of the beam to the other, past each load that is on it."""
        left = NOTHING
        if self.leg:
            own = self.travel.track.legs.index(self.leg) + 1
            loads = [weight * self.way for weight in train.weights]
            for weight, passed in zip(loads, interval.passed, strict=True):
                if is_patch and passed < own:
                    cell = _plus(cell, [NOTHING, NOTHING, Polynomial.of(weight / 2)])
            for i in (i for i, passed in enumerate(interval.passed) if passed == own):
                weight, s = loads[i], Polynomial.of(train.offsets[i] - self.leg.lower, ONE)
                yield from self._between(cell, interval, left, s)
                axle = None if is_patch else train.number(i)
                section = Section(self.beam, self.t.compose(s), axle)
                yield Family((_along(cell, s),), interval.low, interval.high, section)
                beyond: Cell = [s * weight, Polynomial.of(-weight)]
                if is_patch:
                    beyond = [s * s * (weight / 2), s * -weight, Polynomial.of(weight / 2)]
                cell, left = _plus(cell, beyond), s
        yield from self._between(cell, interval, left, Polynomial.of(self.width))

    def _between(
        self, cell: Cell, interval: Interval, left: Polynomial, right: Polynomial
    ) -> Iterator[Family[Section]]:
        """Where the shear is zero, between two loads."""
        degree = max((k for k, coefficient in enumerate(cell) if coefficient), default=0)
        if degree < 2:
            return
        if degree == 2 and cell[2].is_constant:
            yield from self._at_the_vertex(cell, interval, left, right)
            return
        if any(not isinstance(c, Polynomial) or c.degree > 1 for c in cell):
            raise OutOfReachInside
        # It is a straight line in p, and so is greatest with the load at one end of its range.
        for p in (interval.low, interval.high):
            if left(p) != right(p):
                moment = Polynomial.of(*(coefficient(p) for coefficient in cell))
                section = Section(self.beam, self.t, is_in_p=False)
                yield Family((moment,), left(p), right(p), section)

    def _at_the_vertex(
        self, cell: Cell, interval: Interval, left: Polynomial, right: Polynomial
    ) -> Iterator[Family[Section]]:
        bend, low, high = cell[2].constant, interval.low, interval.high
        if self.travel.sign(bend) == self.sense:
            return
        s = cell[1] * (-1 / (bend * 2))
        margins = [s - left, right - s]
        if all(ceiling([margin], low, high, 1) >= 0 for margin in margins):
            section = Section(self.beam, composed(self.t, s))
            yield Family((_along(cell[:3], s),), low, high, section, partial(self._keeps, margins))

    def _keeps(self, margins: list[Function], p: Exact) -> bool:
        return all(decided(self.travel.sign, margin(p)) >= 0 for margin in margins)

"""Moving loads. The solver's influence line is drawn through many places of one unit load."""

import math
from dataclasses import dataclass, field
from fractions import Fraction as F
from itertools import accumulate, pairwise

import numpy as np
from numpy.polynomial import Chebyshev

from tests.tools.mixed import questions
from tests.tools.mixed.choosing import chance, either_way, halves
from tests.tools.mixed.loads import Load
from tests.tools.mixed.solver import Solved
from tests.tools.mixed.structure import Run
from tests.tools.mixed.units import FORCE, INTENSITY

_SAMPLES = 13
_NUDGE = 1e-8


@dataclass
class _UnitLoad(Load):
    shares: list  # each a place, and how much of the load it takes

    def cuts(self):
        return [place for place, _ in self.shares]

    def at_points(self):
        return [(place, None, -1j * share, 0) for place, share in self.shares]


@dataclass
class Traffic:
    structure: object
    run: Run
    axles: list = field(default_factory=list)
    gaps: list = field(default_factory=list)
    both_ways: bool = False
    intensity: F | None = None
    patch: F | None = None
    is_indirect: bool = False  # it reaches the structure only at the run's nodes
    _solved: dict = field(default_factory=dict)

    def typed(self, units):
        optional = {
            "axles": [units.typed(axle, FORCE) for axle in self.axles],
            "gaps": list(map(units.length, self.gaps)),
            "both ways": self.both_ways,
            "down": self.intensity and units.typed(self.intensity, INTENSITY),
            "length": self.patch and units.length(self.patch),
            "floor beams": self.is_indirect and not self._is_a_truss and list(self.run.nodes[1:-1]),
        }
        return {"on": self.run.nodes} | {key: value for key, value in optional.items() if value}

    @property
    def _is_a_truss(self):
        return not self.structure.beams

    @property
    def coordinates(self):
        return [self.structure.points[node].real for node in self.run.nodes]

    def place(self, x):
        first, last = self.coordinates[0], self.coordinates[-1]
        return self.run.place(abs((x - first) / (last - first)) * self.run.length)

    def under_unit_load(self, x):
        if x not in self._solved:
            edge, t = self.place(x)
            shares = (
                [((edge, 0.0), 1 - t), ((edge, 1.0), t)] if self.is_indirect else [((edge, t), 1)]
            )
            self._solved[x] = Solved(self.structure, [_UnitLoad(shares)])
        return self._solved[x]

    def line(self, quantity):
        breaks = set(self.coordinates)
        if quantity.cut and quantity.cut[0] in self.run.edges:
            breaks.add(quantity.cut[0].point(quantity.cut[1]).real)

        def ordinates(places):
            return [quantity.value(self.under_unit_load(x)) for x in places]

        first, *_, last = breaks = sorted(breaks)
        pieces = [Chebyshev.interpolate(ordinates, _SAMPLES - 1, ends) for ends in pairwise(breaks)]
        # An axle may also stand on an end node itself, where the line may jump.
        before = Chebyshev(ordinates([first]), (first - 2 * _NUDGE, first))
        after = Chebyshev(ordinates([last]), (last, last + 2 * _NUDGE))
        return [before, *pieces, after]

    def most(self, line, sign):
        """The most that the traffic can add to a value of that sign, as a size."""
        line = [piece * sign for piece in line]
        return self._of_axles(line) + self._of_spread_load(line) * float(self.intensity or 0)

    def _of_axles(self, line):
        breaks = np.concatenate([piece.domain for piece in line])
        onward = np.sign(self.coordinates[-1] - self.coordinates[0])
        best = 0
        for way in (1, -1) if self.both_ways else (1,):
            offsets = np.array([0, *map(float, accumulate(self.gaps))]) * onward * way
            on_breaks = (breaks[:, None] - offsets).ravel()
            between = np.linspace(on_breaks.min(), on_breaks.max(), 8009) + 3 * _NUDGE
            stands = np.concatenate([on_breaks - _NUDGE, on_breaks + _NUDGE, between])
            axles = zip(self.axles, offsets, strict=False)
            totals = sum(float(axle) * _ordinates(line, stands + at) for axle, at in axles)
            best = max(best, np.max(totals))
        return best

    def _of_spread_load(self, line):
        if not self.patch:
            places = [np.linspace(*piece.domain, 4001) for piece in line]
            parts = zip(line, places, strict=True)
            return sum(np.trapezoid(np.maximum(piece(x), 0), x) for piece, x in parts)
        length = float(self.patch)
        breaks = np.concatenate([piece.domain for piece in line])
        starts = np.linspace(breaks[0] - length, breaks[-1], 8009)
        starts = np.concatenate([starts, breaks, breaks - length])
        return max(0, np.max(_areas(line, starts + length) - _areas(line, starts)))


def _ordinates(line, x):
    return sum(piece(x) * ((piece.domain[0] <= x) & (x < piece.domain[1])) for piece in line)


def _areas(line, x):
    """Up to x."""
    return sum(piece.integ(lbnd=piece.domain[0])(np.clip(x, *piece.domain)) for piece in line)


def _extremes(traffic, quantity, solved):
    """The least and the greatest, with the fixed loads."""
    line, fixed = traffic.line(quantity), quantity.value(solved)
    return fixed - traffic.most(line, -1), fixed + traffic.most(line, 1)


def _force_at(variable, edge, t, side=1):
    cut = (edge, t) if 0 < t < 1 else None
    return questions.Single("", None, lambda solved: solved.at(variable, edge, t, side), cut=cut)


@dataclass
class InfluenceLine:
    traffic: Traffic
    quantity: object

    @property
    def words(self):
        return f"influence line of {self.quantity.words}"

    @property
    def dimension(self):
        return self.quantity.dimension

    def pairs(self, answers, solved):
        for_each_force = self.dimension[0] - 1, self.dimension[1]
        for first, last in pairwise(self.traffic.coordinates):
            for share in (0.137, 0.811):
                x = first + (last - first) * share
                expected = self.quantity.value(self.traffic.under_unit_load(x))
                yield answers.value(self.words, for_each_force, x), expected


@dataclass
class LargestAtAPlace:
    traffic: Traffic
    quantity: object
    lead: str
    sign: int

    @property
    def words(self):
        return f"{self.lead} {self.quantity.words}"

    @property
    def dimension(self):
        return self.quantity.dimension

    def pairs(self, answers, solved):
        least, greatest = _extremes(self.traffic, self.quantity, solved)
        ours = answers.value(self.words, self.dimension)
        if not self.sign:
            yield abs(ours), max(-least, greatest)
        yield ours, greatest if (self.sign or ours) > 0 else least


@dataclass
class Anywhere:
    """The envelope along the run, or the largest value in it."""

    traffic: Traffic
    variable: str
    is_an_envelope: bool

    @property
    def words(self):
        lead = "envelope of" if self.is_an_envelope else "largest"
        return f"{lead} {self.variable} in {self.traffic.run.nodes}"

    @property
    def dimension(self):
        return questions.DIMENSIONS[self.variable]

    def _at(self, x, solved):
        """The extremes on each side of that section."""
        edge, t = self.traffic.place(x)
        sections = [(edge, t, 1), (edge, t, -1)]
        if t in (0, 1):
            node = edge.end if t else edge.start
            sections = [(e, e.t_at(node), 1) for e in self.traffic.run.edges if node in e.name]
        return [_extremes(self.traffic, _force_at(self.variable, *s), solved) for s in sections]

    def pairs(self, answers, solved):
        if self.is_an_envelope:
            for x, *ours in answers.rows(self.words, self.dimension)[1::4]:
                theirs = min(self._at(x, solved), key=lambda both: math.dist(both, ours))
                yield from zip(ours, theirs, strict=True)
            return
        ours = answers.value(self.words, self.dimension)
        there = np.ravel(self._at(answers.place(self.words).real, solved))
        yield ours, there[np.argmin(abs(there - ours))]
        nodes = self.traffic.coordinates
        for x in (*nodes, *(first + (last - first) * 0.45 for first, last in pairwise(nodes))):
            yield abs(ours), max(abs(ours), np.max(np.abs(self._at(x, solved))))


def _deck(structure):
    """A run that goes one way across the page, or None."""
    if not structure.beams:
        nodes = "".join(node for node in "ABCD" if node in structure.points)
        edges = {frozenset(bar.run.nodes): bar.run.edges[0] for bar in structure.bars}
        return Run(nodes, [edges[frozenset(pair)] for pair in pairwise(nodes)])
    edges = {frozenset(edge.name): edge for beam in structure.beams for edge in beam.run.edges}
    is_level = not any(structure.points[n].imag for n in "ABCDF" if n in structure.points)
    nodes = "".join(n for n in "ABCDF" if n in structure.points) if is_level else "BC"
    if structure.beams[0].curve:
        nodes = "ABC"
    run = Run(nodes, [edges[frozenset(pair)] for pair in pairwise(nodes)])
    return None if run.turns_back else run


def random_traffic(rng, structure):
    if not (deck := _deck(structure)):
        return None
    traffic = Traffic(structure, either_way(rng, deck))
    can_have_floor_beams = len(deck.nodes) > 2 and not deck.is_curved and not structure.joints
    traffic.is_indirect = not structure.beams or (can_have_floor_beams and chance(rng, 0.2))
    if chance(rng, 0.75):
        traffic.axles = [F(rng.choice([10, 20, 35])) for _ in range(rng.randint(1, 3))]
        traffic.gaps = [halves(rng, 1, 3) for _ in traffic.axles[1:]]
        traffic.both_ways = len(traffic.axles) > 1 and chance(rng, 0.5)
    if not traffic.axles or chance(rng, 0.15):
        traffic.intensity = halves(rng, 2, 12)
        traffic.patch = halves(rng, 1, 4) if chance(rng, 0.4) else None
    return traffic


def random_question(rng, traffic, units):
    if traffic.structure.beams and chance(rng, 0.3):
        return Anywhere(traffic, rng.choice(["moment", "moment", "shear"]), chance(rng, 0.5))
    quantity = questions.random_quantity(rng, traffic.structure, units)
    if chance(rng, 0.45) or quantity.words.startswith("rotation of"):  # or it would be in the run
        return InfluenceLine(traffic, quantity)
    return LargestAtAPlace(traffic, quantity, *rng.choice(questions.EXTREMES))

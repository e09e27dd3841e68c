"""Seeded questions. Each gives its words, and what the solver says of our answer."""

import math
from dataclasses import dataclass
from fractions import Fraction as F

import numpy as np

from tests.tools.mixed.choosing import chance, either_way, inside, part_of, plain_node
from tests.tools.mixed.structure import MODULUS
from tests.tools.mixed.units import FORCE, LENGTH, MOMENT, NUMBER, STRESS

DIMENSIONS = {
    "deflection": LENGTH,
    "sway": LENGTH,
    "rotation": NUMBER,
    "moment": MOMENT,
    "shear": FORCE,
    "axial": FORCE,
}
EXTREMES = [
    *[("largest", 0)] * 3,
    ("maximum", 0),
    ("largest positive", 1),
    ("largest negative", -1),
    ("least", -1),
    ("min", -1),
]
REACTIONS = {"x": "right", "y": "up", "r": "clockwise"}


@dataclass
class Single:
    """A question with one value. A `quantity` is linear in the loads, and has an influence line."""

    words: str
    dimension: tuple
    value: object  # of a solved structure
    is_quantity: bool = True
    cut: tuple | None = None  # its edge and t, if it is inside a member

    def pairs(self, answers, solved):
        """Each of our values, beside the solver's."""
        yield answers.value(self.words, self.dimension), self.value(solved)


@dataclass
class Largest:
    words: str
    dimension: tuple
    values: object  # of a solved structure: the points, and the values there
    sign: int = 0

    def value(self, solved):
        _, values = self.values(solved)
        return values[np.argmax(values * self.sign if self.sign else abs(values))]

    def pairs(self, answers, solved):
        ours, (points, values) = answers.value(self.words, self.dimension), self.values(solved)
        if self.sign:
            yield ours, self.value(solved)
        else:
            yield abs(ours), abs(self.value(solved))
        # Either side of a tie will do, so its sign is checked at the place that we give.
        distances = abs(points - answers.place(self.words))
        near = values[distances < max(0.01, distances.min() + 1e-9)]
        yield ours, near[np.argmin(abs(near - ours))]


@dataclass
class Equation:
    words: str
    variable: str
    run: object
    is_level: bool

    @property
    def dimension(self):
        return DIMENSIONS[self.variable]

    def pairs(self, answers, solved):
        for edge in self.run.edges:
            for t in (0.137, 0.811):
                point = edge.point(t)
                x = point.real if self.is_level else self.run.x(point)
                ours = answers.value(self.words, self.dimension, x)
                yield ours, solved.at(self.variable, edge, t)


@dataclass
class Words:
    """Asks for working or figures. The reactions and bar forces are checked in any case."""

    words: str
    dimension: tuple = NUMBER

    def pairs(self, answers, solved):
        return []


def at_an_end(variable, node, edge):
    words = f"{variable} {node} in {edge.name}"
    return Single(words, DIMENSIONS[variable], lambda s: s.at(variable, edge, edge.t_at(node)))


def reaction(node, axis):
    words = f"reaction {node} {REACTIONS[axis]}"
    return Single(words, MOMENT if axis == "r" else FORCE, lambda s: s.reaction(node, axis))


def bar_force(bar):
    return Single(f"force {bar.run.name}", FORCE, lambda s: s.at("axial", bar.run.edges[0], 0.5))


def _movement_of_a_node(rng, structure, units):
    node, word = plain_node(rng, structure), rng.choice(["deflection", "deflection", "sway"])
    if chance(rng, 0.15):
        return Single(f"displacement {node}", LENGTH, lambda s: abs(s.shift(node)), False)
    way = {"deflection": -1j, "sway": 1}[word]
    return Single(f"{word} {node}", LENGTH, lambda s: (s.shift(node) / way).real)


def _at_a_node(rng, structure, units):
    edge = rng.choice(rng.choice(structure.beams).run.edges)
    variable = rng.choice(["rotation", "rotation", "moment", "moment", "shear", "axial"])
    return at_an_end(variable, rng.choice(edge.name), edge)


def _at_a_place(rng, structure, units):
    run, variable = part_of(rng, rng.choice(structure.beams).run), rng.choice(list(DIMENSIONS))
    if not (x := inside(rng, run)):
        return None
    (edge, t), side = run.place(float(x)), 1
    if run.is_curved:
        words = f"x = {units.plain_length(x)} in {run.name}"
    elif structure.is_level and chance(rng, 0.6):
        words = f"x = {units.plain_length(F(round(edge.point(t).real, 6)).limit_denominator(8))}"
    else:
        words = f"{units.plain_length(x)} along {run.name}"
    lead, heading = "at", edge.rate(t)
    if variable in ("moment", "shear", "axial"):  # which may jump
        sides = {"right of": 1, "left of": -1} if abs(heading.real) > 1e-9 else {"above": 1j}
        lead = rng.choice(list(sides))
        side = np.sign((heading / sides[lead]).real)
    words = f"{variable} {lead} {words}"
    return Single(
        words, DIMENSIONS[variable], lambda s: s.at(variable, edge, t, side), cut=(edge, t)
    )


def _reaction(rng, structure, units):
    node = rng.choice(list(structure.supports))
    axes = structure.supports[node].axes
    if axes == ["x", "y"] and not structure.supports[node].sloping_line and chance(rng, 0.3):

        def size(solved):
            return math.hypot(solved.reaction(node, "x"), solved.reaction(node, "y"))

        return Single(f"reaction {node}", FORCE, size, False)
    return reaction(node, rng.choice(axes))


def _in_a_bar(rng, structure, units):
    bar = rng.choice(structure.bars)
    force = bar_force(bar)
    if bar.has_area:
        area = float(bar.axial.first / MODULUS)
        return Single(f"stress {bar.run.name}", STRESS, lambda s: force.value(s) / area, False)
    return force


def _between_nodes(rng, structure, units):
    first, last = plain_node(rng, structure), plain_node(rng, structure)
    span = structure.points[last] - structure.points[first]
    if not span:
        return None

    def strain(solved):
        return (solved.shift(last) - solved.shift(first)) / span

    if chance(rng, 0.5):
        return Single(f"separation {first} {last}", LENGTH, lambda s: strain(s).real * abs(span))
    return Single(f"rotation of {first}{last}", NUMBER, lambda s: -strain(s).imag)


def _kink(rng, structure, units):
    joints = [j for j in structure.joints if len(structure.beams_at(j.node)) == 2 and not j.slides]
    if not joints:
        return None
    node = rng.choice(joints).node

    def rightness(edge):
        step = edge.point(abs(edge.t_at(node) - 1e-3)) - structure.points[node]
        return np.sign(round(step.real, 12)), step.imag / abs(step)

    left, right = (
        at_an_end("rotation", node, e) for e in sorted(structure.beams_at(node), key=rightness)
    )
    return Single(f"relative rotation {node}", NUMBER, lambda s: right.value(s) - left.value(s))


def _energy(rng, structure, units):
    return Single("strain energy", MOMENT, lambda solved: solved.energy, False)


def along(variable, edges, times=1):
    def values(solved):
        found = [piece.finely(variable) for piece in solved.pieces if piece.edge in edges]
        points, sizes = map(np.concatenate, zip(*found, strict=True))
        return points, sizes * times

    return values


def _largest(rng, structure, units):
    beam = rng.choice(structure.beams)
    variable = rng.choice(["moment", "moment", "shear", "deflection", "deflection", "rotation"])
    edges, where = beam.run.edges, f" in {beam.run.name}"
    if beam.section and chance(rng, 0.7):
        width, depth = beam.section
        stresses = along("moment", edges, float(6 / width / depth**2))
        return Largest(f"largest bending stress{where}", STRESS, lambda s: _sizes(*stresses(s)))
    if not structure.bars and chance(rng, 0.6):
        edges, where = [edge for each in structure.beams for edge in each.run.edges], ""
    lead, sign = rng.choice(EXTREMES)
    return Largest(f"{lead} {variable}{where}", DIMENSIONS[variable], along(variable, edges), sign)


def _sizes(points, values):
    return points, abs(values)


def _equation(rng, structure, units):
    run, variable = either_way(rng, rng.choice(structure.beams).run), rng.choice(list(DIMENSIONS))
    if run.turns_back:
        run = part_of(rng, run)
    return Equation(f"equation of {variable} in {run.name}", variable, run, structure.is_level)


def _words(rng, structure, units):
    return Words(rng.choice(["reactions", "diagrams", "diagrams", "all joints"]))


def random_question(rng, structure, units):
    kinds = [*[_movement_of_a_node] * 3, _reaction, _between_nodes, _energy, _words, *[_kink] * 3]
    if structure.beams:
        kinds += [_at_a_node, _at_a_place, _largest] * 2 + [_equation]
    if structure.bars:
        kinds += [_in_a_bar] * 2
    while not (question := rng.choice(kinds)(rng, structure, units)):
        pass
    return question


def random_quantity(rng, structure, units):
    while not getattr(question := random_question(rng, structure, units), "is_quantity", False):
        pass
    return question

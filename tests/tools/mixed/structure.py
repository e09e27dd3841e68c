"""A structure, both as it is typed and as the solver sees it. Points are complex numbers."""

import cmath
import math
from dataclasses import dataclass, field
from fractions import Fraction as F
from itertools import pairwise

import numpy as np

from tests.tools.mixed.units import BENDING, FORCE, INTENSITY, LENGTH, MOMENT, STRESS, number

MODULUS = 200_000_000
SHAPES = {
    "(1 + x/({}))": lambda share: 1 + share,
    "(1 + (x/({}))^2)": lambda share: 1 + share**2,
    "(2 + sin(pi x/({})))": lambda share: 2 + np.sin(np.pi * share),
    "exp(x/({}))": np.exp,
}
_SHAPED_OVER = 8


@dataclass
class Size:
    """A value along a run: a constant, a pair or a formula. Its `power`th root is linear."""

    first: F
    last: F | None = None
    shape: str | None = None
    power: int = 1

    def at(self, x, length):
        if self.shape:
            return float(self.first) * SHAPES[self.shape](x / _SHAPED_OVER)
        last = self.first if self.last is None else self.last
        a, b = (np.cbrt(float(v)) if self.power == 3 else float(v) for v in (self.first, last))
        return (a + (b - a) * x / length) ** self.power

    def typed(self, units, dimension, symbol=None):
        if self.shape:
            shape = self.shape.format(units.plain_length(_SHAPED_OVER))
            return f"{units.bare(self.first, dimension, symbol)} * {shape}"
        if self.last is None:
            return units.typed(self.first, dimension, symbol)
        return [units.typed(value, dimension, symbol) for value in (self.first, self.last)]


@dataclass(eq=False)
class Edge:
    """Between neighbouring nodes: rightwards, or upwards if vertical, or clockwise if curved."""

    start: str
    end: str
    point: object  # of t, from 0 to 1
    rate: object  # its derivative
    is_curved: bool = False

    @property
    def name(self):
        return self.start + self.end

    def t_at(self, node):
        return 0.0 if node == self.start else 1.0


def line(points, first, last):
    if (round((points[last] - points[first]).real, 9), (points[last] - points[first]).imag) < (
        0,
        0,
    ):
        first, last = last, first
    a, span = points[first], points[last] - points[first]
    return Edge(first, last, lambda t: a + span * t, lambda t: span + 0 * t)


def arc(points, first, last, centre):
    """The shorter way round."""
    if cmath.phase((points[last] - centre) / (points[first] - centre)) > 0:
        first, last = last, first
    radius = points[first] - centre
    turn = 1j * cmath.phase((points[last] - centre) / radius)
    return Edge(
        first,
        last,
        lambda t: centre + radius * np.exp(turn * t),
        lambda t: turn * radius * np.exp(turn * t),
        is_curved=True,
    )


def parabola(points, first, last, through):
    height = np.polynomial.Polynomial.fit(
        [points[n].real for n in through], [points[n].imag for n in through], 2
    ).convert()
    if (points[last] - points[first]).real * height.coef[2] > 0:
        first, last = last, first
    x, span, slope = points[first].real, (points[last] - points[first]).real, height.deriv()
    return Edge(
        first,
        last,
        lambda t: x + span * t + 1j * height(x + span * t),
        lambda t: span * (1 + 1j * slope(x + span * t)),
        is_curved=True,
    )


@dataclass
class Run:
    """Edges end to end, in the order that they are named."""

    nodes: str
    edges: list

    @property
    def is_curved(self):
        return self.edges[0].is_curved

    @property
    def name(self):
        return self.nodes if self.is_curved else self.nodes[0] + self.nodes[-1]

    def x(self, point):
        """From its first node, and on a curve on plan."""
        offset = point - self.edges[0].point(self.edges[0].t_at(self.nodes[0]))
        return abs(np.real(offset)) if self.is_curved else abs(offset)

    @property
    def length(self):
        return self.x(self.edges[-1].point(self.edges[-1].t_at(self.nodes[-1])))

    @property
    def turns_back(self):
        across = [edge.rate(t).real for edge in self.edges for t in (0.01, 0.99)]
        return self.is_curved and min(across) * max(across) < 0

    def place(self, x):
        """The edge, and t."""
        for edge in self.edges:
            near, far = sorted((0.0, 1.0), key=lambda t: self.x(edge.point(t)))
            for t in (near, far):
                if abs(self.x(edge.point(t)) - x) < 1e-9:
                    return edge, t
            if self.x(edge.point(near)) < x < self.x(edge.point(far)):
                for _ in range(55):
                    middle = (near + far) / 2
                    if self.x(edge.point(middle)) < x:
                        near = middle
                    else:
                        far = middle
                return edge, round(near, 13)
        raise ValueError(f"{x} is not on {self.name}")

    def reversed(self):
        return Run(self.nodes[::-1], self.edges[::-1])

    def part(self, first, last):
        return Run(self.nodes[first : last + 1], self.edges[first:last])


@dataclass
class Member:
    run: Run
    is_bar: bool = False
    bending: Size | None = None  # a beam with none is rigid
    axial: Size | None = None
    shear: F | None = None
    curve: str | None = None
    is_secant: bool = False
    section: tuple | None = None  # the width and depth that give `bending`
    has_area: bool = False  # a bar typed by its E and A

    def typed(self, units):
        modulus = units.bare(MODULUS, STRESS)
        if self.has_area:
            return {"E": modulus, "A": units.bare(self.axial.first / MODULUS, (0, 2))}
        if self.is_bar:
            return self.axial.typed(units, FORCE, "EA")
        if self.section:
            width, depth = (units.typed(size, LENGTH) for size in self.section)
            keys = {"E": modulus, "section": {"width": width, "depth": depth}}
        elif self.bending:
            keys = {"EI": self.bending.typed(units, BENDING, "EI")}
        else:
            return "rigid"
        if self.bending.power == 3 or self.is_secant:
            keys["taper"] = "secant" if self.is_secant else "depth"
        optional = {
            "EA": self.axial and self.axial.typed(units, FORCE, "EA"),
            "GA": self.shear and units.bare(self.shear, FORCE),
            "curve": self.curve,
        }
        return keys | {key: value for key, value in optional.items() if value}


HELD = {
    "fixed": "xyr",
    "pin": "xy",
    "roller": "y",
    "wall roller": "x",
    "slider": "xr",
    "spring": "",
}
_SPRINGS = {"x": "horizontal", "y": "vertical", "r": "rotation"}


@dataclass
class Support:
    kind: str
    springs: dict = field(default_factory=dict)  # by axis
    slope: int | None = None  # of a roller's surface, in degrees
    normal: tuple | None = None
    on: str | None = None

    @property
    def sloping_line(self):
        if self.slope is not None:
            return 1j * cmath.rect(1, math.radians(self.slope))
        return self.normal and complex(*self.normal) / math.hypot(*self.normal)

    @property
    def axes(self):
        """Those that its reactions are given in."""
        held = "xy" if self.sloping_line else HELD[self.kind] + "".join(self.springs)
        return [axis for axis in "xyr" if axis in held]

    def typed(self, units):
        springs = {
            _SPRINGS[axis]: units.bare(k, MOMENT if axis == "r" else INTENSITY)
            for axis, k in self.springs.items()
        }
        optional = {
            "springs": springs,
            "slope": self.slope and f"{self.slope}°",
            "normal": self.normal and list(self.normal),
            "on": self.on,
        }
        keys = {key: value for key, value in optional.items() if value}
        return {"type": self.kind} | keys if keys else self.kind


@dataclass
class Joint:
    """At one beam's end, or with no edge at the end of every beam."""

    node: str
    edge: Edge | None = None
    spring: F | None = None
    slides: bool = False

    def typed(self, units):
        if not self.edge:
            return self.node
        keys = {"at": self.node, "in": self.edge.name}
        if self.spring:
            return keys | {"spring": units.bare(self.spring, MOMENT)}
        return keys | {"slides": True} if self.slides else f"{self.node} in {self.edge.name}"


@dataclass
class Structure:
    hand: int = 1  # −1 mirrors every node that is placed
    points: dict = field(default_factory=dict)
    placings: dict = field(default_factory=dict)  # each node's entry, given the units
    members: list = field(default_factory=list)
    supports: dict = field(default_factory=dict)
    joints: list = field(default_factory=list)

    def place(self, name, x, y):
        x, y = F(x) * self.hand, F(y)
        self.points[name] = complex(x, y)
        self.placings[name] = lambda units: [units.length(x), units.length(y)]

    def place_from(self, name, origin, length, angle):
        """`origin` is a node, or None for the point [0, 0]."""
        angle = angle if self.hand > 0 else 180 - angle
        self.points[name] = self.points.get(origin, 0) + cmath.rect(length, math.radians(angle))
        self.placings[name] = lambda units: {
            "from": origin or [0, 0],
            "length": units.length(length),
            "angle": f"{number(angle)}°",
        }

    def run(self, nodes, edge=line, *shape):
        return Run(nodes, [edge(self.points, a, b, *shape) for a, b in pairwise(nodes)])

    @property
    def beams(self):
        return [member for member in self.members if not member.is_bar]

    @property
    def bars(self):
        return [member for member in self.members if member.is_bar]

    @property
    def is_level(self):
        """Whether x is the coordinate."""
        heights = {self.points[n].imag for beam in self.beams for n in beam.run.nodes}
        return len(heights) == 1 and not any(beam.curve for beam in self.beams)

    def beams_at(self, node):
        return [e for beam in self.beams for e in beam.run.edges if node in (e.start, e.end)]

    def joint_at(self, node):
        return next((joint for joint in self.joints if joint.node == node), None)

    def slides_at(self, node):
        return any(joint.node == node and joint.slides for joint in self.joints)

    def typed(self, units):
        keys = {
            "nodes": {name: placing(units) for name, placing in self.placings.items()},
            "beams": {beam.run.name: beam.typed(units) for beam in self.beams},
            "bars": {bar.run.name: bar.typed(units) for bar in self.bars},
            "supports": {node: support.typed(units) for node, support in self.supports.items()},
            "hinges": [joint.typed(units) for joint in self.joints],
        }
        return {key: value for key, value in keys.items() if value}

"""Each kind of load, both as it is typed and as the solver sees it. Anticlockwise is positive."""

import cmath
import math
from dataclasses import dataclass
from fractions import Fraction as F

import numpy as np

from tests.tools.mixed.structure import Edge, Run, Size
from tests.tools.mixed.units import FORCE, INTENSITY, LENGTH, MOMENT, NUMBER, SPREAD_COUPLE, number

WAYS = {"right": 1, "left": -1, "up": 1j, "down": -1j}
TURNS = {"anticlockwise": 1, "clockwise": -1}
ALPHA = F(12, 10**6)


class Load:
    def cuts(self):
        """The places, each an edge and t, at which it acts, starts or stops."""
        return []

    def along(self, edge, points, tangents):
        """On each unit of length of one piece: force, couple, strain and curvature."""
        return 0, 0, 0, 0

    def at_points(self):
        """Each as a node or a place, the edge that a couple is on, a force and a couple."""
        return []

    def moves(self, node):
        """A support's movement, and its turn."""
        return 0j, 0


def _action(word, size):
    return WAYS.get(word, 0j) * float(size), TURNS.get(word, 0) * float(size)


def _typed_size(units, word, size):
    return units.typed(size, MOMENT) if word in TURNS else units.typed(size, FORCE, "P")


@dataclass
class AtNode(Load):
    node: str
    word: str
    size: F
    edge: Edge | None = None
    drop: F | None = None

    def at_points(self):
        return [(self.node, self.edge, *_action(self.word, self.size))]

    def typed(self, units):
        keys = {"at": self.node, self.word: _typed_size(units, self.word, self.size)}
        if self.drop is not None:
            keys["dropped from"] = units.typed(self.drop, LENGTH)
        return keys | ({"in": self.edge.name} if self.edge else {})


@dataclass
class AtEach(Load):
    """One load at several places, each given as its words and its node or place."""

    places: dict
    size: F

    def cuts(self):
        return [place for place in self.places.values() if isinstance(place, tuple)]

    def at_points(self):
        return [(place, None, *_action("down", self.size)) for place in self.places.values()]

    def typed(self, units):
        return {"at": list(self.places), "down": _typed_size(units, "down", self.size)}


@dataclass
class AtAnAngle(Load):
    node: str
    size: F
    angle: int

    def at_points(self):
        return [(self.node, None, cmath.rect(self.size, math.radians(self.angle)), 0)]

    def typed(self, units):
        return {"at": self.node, "force": units.typed(self.size, FORCE), "angle": f"{self.angle}°"}


@dataclass
class Inside(Load):
    run: Run
    x: F
    word: str
    size: F

    def cuts(self):
        return [self.run.place(float(self.x))]

    def at_points(self):
        return [(self.cuts()[0], None, *_action(self.word, self.size))]

    def typed(self, units):
        size = _typed_size(units, self.word, self.size)
        return {"on": self.run.name, "x": units.length(self.x), self.word: size}


@dataclass
class Spread(Load):
    run: Run
    word: str
    size: Size
    basis: str = "length"
    extent: tuple | None = None

    def cuts(self):
        return [self.run.place(float(x)) for x in self.extent or ()]

    def along(self, edge, points, tangents):
        lower, upper = map(float, self.extent or (0, self.run.length or 1))
        x = self.run.x(points)
        if edge not in self.run.edges or (self.extent and not lower < x.mean() < upper):
            return 0, 0, 0, 0
        size = self.size.at(x - lower, upper - lower)
        if self.word in TURNS:
            return 0, size * TURNS[self.word], 0, 0
        return size * self._direction(tangents), 0, 0, 0

    def _direction(self, tangents):
        if self.word == "inwards":
            return -1j * tangents
        way = WAYS[self.word]
        across = np.imag(way / tangents)
        if self.basis == "normal":
            return 1j * tangents * np.sign(across)
        return way * abs(across) if self.basis == "projected" else way

    def typed(self, units):
        if self.word in TURNS:
            keys = {self.word: self.size.typed(units, SPREAD_COUPLE)}
        else:
            keys = {self.word: self.size.typed(units, INTENSITY, "w")}
        if self.extent:
            keys["x"] = list(map(units.length, self.extent))
        if self.basis != "length":
            keys["as"] = self.basis
        return {"on": self.run.name} | keys


@dataclass
class Heat(Load):
    run: Run
    top: Size
    bottom: Size | None = None
    depth: F = F(2, 5)

    def along(self, edge, points, tangents):
        if edge not in self.run.edges:
            return 0, 0, 0, 0
        x, length = self.run.x(points), self.run.length or 1
        top, bottom = (float(ALPHA) * f.at(x, length) for f in (self.top, self.bottom or self.top))
        return 0, 0, (top + bottom) / 2, (bottom - top) / float(self.depth)

    def typed(self, units):
        keys = {"on": self.run.name, "alpha": number(ALPHA)}
        top = self.top.typed(units, NUMBER)
        if not self.bottom:
            return keys | {"temperature": top}
        faces = {"top": top, "bottom": self.bottom.typed(units, NUMBER)}
        return keys | {"temperature": faces, "depth": units.typed(self.depth, LENGTH)}


@dataclass
class Misfit(Load):
    run: Run
    excess: F

    def along(self, edge, points, tangents):
        return 0, 0, float(self.excess) / self.run.length * (edge in self.run.edges), 0

    def typed(self, units):
        return {"on": self.run.name, "misfit": units.typed(self.excess, LENGTH)}


@dataclass
class Settlement(Load):
    node: str
    word: str
    size: F

    def moves(self, node):
        return _action(self.word, self.size * (node == self.node))

    def typed(self, units):
        dimension = NUMBER if self.word in TURNS else LENGTH
        return {"support": self.node, self.word: units.typed(self.size, dimension)}

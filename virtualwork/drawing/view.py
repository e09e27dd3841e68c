"""The structure scaled on to the page, and its outline."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable

from virtualwork.drawing.canvas import Canvas, dot, unit
from virtualwork.drawing.obstacles import bounds
from virtualwork.drawing.scene import WIDTH, Scene
from virtualwork.exact import ZERO
from virtualwork.model.geometry import Vector
from virtualwork.model.structure import Member, Structure
from virtualwork.notation.context import Notation
from virtualwork.notation.tree import Node

_BEAM = 330.0
_LARGE = complex(310, 170)
_MEDIUM = complex(280, 125)
_SMALL = complex(135, 135)
_SLENDER = 1.5  # half the depth that the most flexible beam is drawn with
_APART = 52.0
CROWDED = 26  # nodes, beyond which not every label can be shown


class View:
    """One panel: a canvas with the structure's nodes located on it.

    A part that stands on another is lifted clear of it, or their members would overlap.
    """

    def __init__(
        self,
        notation: Notation,
        small: bool = False,
        lift: float = 17.0,
        structure: Structure | None = None,
    ) -> None:
        self.notation, self.real = notation, notation.real
        self.structure = structure = structure or notation.problem.structure
        points = {node: complex(*self.real.points[node]) for node in structure.nodes}
        low, high = bounds(list(points.values()))
        size = high - low
        self.crowded = len(points) > CROWDED
        most = complex(_BEAM + 40 * self.crowded, 300) if not size.imag or self.crowded else _LARGE
        most = _MEDIUM if most == _LARGE and len(structure.members) <= 4 else most
        shortest = min(self.real(member.length) for member in structure.members)
        if small and size.imag and _fit(size, _SMALL) * shortest >= 29:
            most = _SMALL
        elif _fit(size, most) * shortest < 36:
            most = complex(max(most.real, _LARGE.real), min(280, 36 * size.imag / shortest) or 280)
        self.scale = _fit(size, most)
        self.is_small = most == _SMALL
        self.canvas = Canvas(WIDTH / 4 - 4 if self.is_small else WIDTH / 2)
        lifts = self._lifts(lift)
        middle = complex((low.real + high.real) / 2, low.imag)
        self.at = {node: (p - middle) * self.scale + lifts[node] for node, p in points.items()}
        self.middle = size.imag * self.scale / 2 * 1j
        # The directions, at each node, in which something has been drawn.
        self.taken = {
            node: [unit(self.at[m.other(node)] - self.at[node]) for m in members]
            for node, members in structure.members_at.items()
        }
        self.shaded: dict[str, list[complex]] = {node: [] for node in points}  # by spread loads
        self._shown: dict[str, list[complex]] = {}
        self.depths = self._depths()

    def _lifts(self, lift: float) -> dict[str, complex]:
        lifts = dict.fromkeys(self.structure.nodes, 0j)
        for support in self.structure.supports.values():
            part = [support.node] if support.on else []
            for node in part:
                part += [
                    n for m in self.structure.members_at[node] if (n := m.other(node)) not in part
                ]
            if support.on and support.on not in part:
                lifts |= dict.fromkeys(part, lifts[support.on] + lift * 1j)
        return lifts

    def _depths(self) -> dict[Member, tuple[float, float]]:
        """Half the drawn depth at each end of each beam."""
        ends = {
            beam: [max(0.0, self.real(beam.bending.at(s))) for s in (ZERO, beam.length)]
            for beam in self.structure.beams
            if beam.bending
        }
        sizes = [size for pair in ends.values() for size in pair if size] or [1.0]
        spread = math.log(max(sizes) / min(sizes))
        power = min(1.3, 1.2 / spread) if spread else 0.0
        base = _SLENDER * (1.0 if spread else 1.3) * (0.8 if self.is_small else 1)
        depths = dict.fromkeys(self.structure.beams, (3.2, 3.2))
        for beam, pair in ends.items():
            a, b = (base * (size / min(sizes)) ** power if size else 0.2 for size in pair)
            depths[beam] = a, b
        return depths

    def vector(self, vector: Vector) -> complex:
        return unit(complex(self.real(vector.x), self.real(vector.y)))

    def ends(self, member: Member) -> tuple[complex, complex]:
        return self.at[member.start], self.at[member.end]

    def radius(self, node: str) -> float:
        """How far the structure's own lines reach from a node."""
        beams = self.structure.beams_at(node)
        found = [self.depths[beam][beam.end == node] for beam in beams]
        return max([*found, 2.6 if self.structure.has_hinge(node) or not beams else 0])

    def is_open(self, node: str, way: complex, angle: float = 0.6) -> bool:
        return all(dot(way, taken) < math.cos(angle) for taken in self.taken[node])

    def openest(self, node: str, among: Iterable[complex] = ()) -> complex:
        """The direction furthest from all that is drawn at a node; outwards, if there is a tie."""
        ways = list(among) or [cmath.rect(1, (i - 2) * math.pi / 4) for i in range(8)]
        outward = unit(self.at[node] - self.middle - 1e-6j)

        def room(way: complex) -> float:
            nearest = max(dot(way, taken) for taken in self.taken[node] + self.shaded[node])
            return -max(nearest, 0.0) + 0.05 * dot(way, outward) - 0.06 * way.imag

        return max(ways, key=room)

    def draw_members(self) -> None:
        canvas = self.canvas
        for bar in self.structure.bars:
            canvas.stroke(*self.ends(bar), width=1.0)
        shapes = [self._shape(beam) for beam in self.structure.beams]
        # Outlines first and the fill over them, so that no line shows across a rigid joint.
        for shape in shapes:
            canvas.stroke(*shape, width=1.7, closed=True)
        for beam, shape in zip(self.structure.beams, shapes, strict=True):
            canvas.stroke(*shape, width=0, fill=0.82 if beam.bending else 0.35)

    def _shape(self, beam: Member) -> list[complex]:
        (a, b), (first, last) = self.ends(beam), self.depths[beam]
        way = unit(b - a)

        def overlap(node: str) -> float:
            corners = [m for m in self.structure.beams_at(node) if m.span.cross(beam.span)]
            sine = max((abs(dot(way * 1j, self.vector(m.span))) for m in corners), default=0)
            depth = max((self.depths[m][m.end == node] for m in corners), default=0)
            return 0.15 + depth * sine * (0.9 if sine > 0.95 else 0.45)

        a, b = a - way * overlap(beam.start), b + way * overlap(beam.end)
        return [
            a + way * 1j * first,
            b + way * 1j * last,
            b - way * 1j * last,
            a - way * 1j * first,
        ]

    def draw_axes(self, dashed: bool = False) -> None:
        for member in self.structure.members:
            thin = dashed or member.is_bar
            self.canvas.stroke(*self.ends(member), width=0.5 if thin else 1.0, dashed=dashed)

    def draw_pins(self) -> None:
        structure = self.structure
        for node, point in self.at.items():
            beams = structure.beams_at(node)
            hinged = [beam for beam in beams if (node, beam) in structure.hinges]
            if len(hinged) == len(beams):
                self.canvas.disc(point, 1.4 if self.crowded else 2.8 if beams else 2.1)
                continue
            for beam in hinged:
                self.canvas.disc(point + unit(self.at[beam.other(node)] - point) * 5.5, 2.6)
            if len(beams) < len(structure.members_at[node]):
                self.canvas.disc(point, 1.3, fill=0)  # an open circle would look like a hinge

    def has_room(self, kind: str, point: complex) -> bool:
        """In a crowded figure only a few labels of a kind are shown, well apart."""
        shown = self._shown.setdefault(kind, [])
        if self.crowded and any(abs(point - other) < _APART for other in shown):
            return False
        shown.append(point)
        return True

    def name_nodes(self, rank: int = 0, optional: bool = False) -> None:
        order = sorted(self.at, key=lambda node: len(self.structure.members_at[node]) > 1)
        for node in order if self.crowded else self.at:
            point, way = self.at[node], self.openest(node)
            if not self.has_room(f"node {way.imag > 0.1}", point):
                continue
            spot = point + way * self.radius(node), way
            self.canvas.label(node, spot, rank=rank, optional=optional or self.crowded)

    def scene(self, caption: Node | None, description: str) -> Scene:
        return self.canvas.scene(caption, description, centred=self.structure.is_straight_beam)


def _fit(size: complex, most: complex) -> float:
    return min(m / s for m, s in ((most.real, size.real), (most.imag, size.imag)) if s)

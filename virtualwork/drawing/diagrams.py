"""Axial force, shear and moment diagrams, drawn on the structure."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from virtualwork.drawing.canvas import BLACK, WHITE
from virtualwork.drawing.view import View
from virtualwork.exact import ZERO, Exact, Function, Polynomial
from virtualwork.exact.formulas.formula import in_floats
from virtualwork.model.structure import Member
from virtualwork.notation.context import Notation
from virtualwork.notation.nodes import Node

Ordinates = Callable[[Member], Function]
_Edge = tuple[complex, complex]
_SAMPLES = 20


@dataclass(frozen=True)
class KeyPoint:
    member: Member
    s: Exact
    label: Node


@dataclass(frozen=True)
class _Outline:
    """One beam's part of a diagram: its axis, and the curve over it."""

    base: list[complex]
    curve: list[complex]

    @property
    def start(self) -> complex:
        return self.base[0]

    @property
    def end(self) -> complex:
        return self.base[-1]

    @property
    def rise(self) -> _Edge:
        return self.start, self.curve[0]

    @property
    def fall(self) -> _Edge:
        return self.curve[-1], self.end


class Diagram:
    """Positive values are drawn on the side that `side` turns a member's direction to."""

    def __init__(self, view: View, ordinates: Ordinates, side: complex, height: float = 0) -> None:
        self.view = view
        self.side = side
        self.is_moment = False
        self.forces = {beam: ordinates(beam) for beam in view.structure.beams}
        self.floats = {beam: in_floats(f, view.real) for beam, f in self.forces.items()}
        self.ends = {beam: view.real(beam.path.end) for beam in self.forces}
        self.scale = self._scale(height)

    def _scale(self, height: float) -> float:
        values = [self.value(b, i / _SAMPLES) for b in self.floats for i in range(_SAMPLES + 1)]
        if self.view.structure.is_straight_beam:
            size = height or 46
            spread = max(0, *values) - min(0, *values)
        else:
            tallest = 20 if self.view.is_small else 28
            size = min(height or tallest, tallest)
            spread = max(map(abs, values), default=0)
        if not spread:
            return 0.0
        return size / spread

    def value(self, beam: Member, t: float) -> float:
        return self.floats[beam](t * self.ends[beam])

    def point(self, beam: Member, t: float) -> complex:
        way = self.view.heading(beam, t) * self.side
        return self.view.point(beam, t) + way * self.value(beam, t) * self.scale

    def outward(self, beam: Member, t: float) -> complex:
        sense = 1 if self.value(beam, t) >= 0 else -1
        return self.view.heading(beam, t) * self.side * sense

    def draw(self) -> None:
        view, canvas = self.view, self.view.canvas
        outlines = [self._outline(beam) for beam, f in self.forces.items() if f]
        for outline in outlines:
            canvas.stroke(outline.start, *outline.curve, *outline.base[:0:-1], width=0, fill=0.88)
        for outline in outlines:
            canvas.stroke(*outline.curve, width=0.7)
        if view.crowded and view.structure.is_straight_beam:
            edges = _jumps(outlines)
        else:
            edges = [edge for outline in outlines for edge in (outline.rise, outline.fall)]
        for a, b in edges:
            if abs(b - a) > 0.01:
                canvas.stroke(a, b, width=0.3)
        view.draw_axes()

    def _outline(self, beam: Member) -> _Outline:
        a, b = self.view.ends(beam)
        f, steps = self.forces[beam], 1
        if beam.is_curved or not isinstance(f, Polynomial):
            steps = 2 * _SAMPLES
        elif f.degree > 1:
            steps = max(3, min(_SAMPLES, int(abs(b - a) / 4)))
        return _Outline(
            self.view.line(beam), [self.point(beam, i / steps) for i in range(steps + 1)]
        )

    def _fraction(self, key: KeyPoint) -> float:
        return self.view.real(key.s) / self.ends[key.member]

    def is_at_a_node(self, key: KeyPoint) -> bool:
        """Where its value is written in any case."""
        return not 1e-9 < self._fraction(key) < 1 - 1e-9

    def extremes(self, peaks: Sequence[KeyPoint]) -> list[KeyPoint]:
        """The greatest and least values: all that a crowded diagram has room for."""

        def size(key: KeyPoint) -> float:
            return self.value(key.member, self._fraction(key))

        keys = []
        for beam, f in self.forces.items():
            if f:
                keys += [
                    KeyPoint(beam, s, self.view.notation.value(f(s))) for s in (ZERO, beam.path.end)
                ]
        keys = sorted([*keys, *peaks], key=size)
        if len(keys) > 2:
            keys = [keys[0], keys[-1]]
        largest = max((abs(size(key)) for key in keys), default=0)
        return [key for key in keys if abs(size(key)) > largest * 1e-9]

    def label_ends(self) -> None:
        for beam, f in self.forces.items():
            if not _is_level(f):
                self._label_end(beam, 0)
                self._label_end(beam, 1)
            elif not self._runs_on(beam):
                spots = [(self.point(beam, t), self.outward(beam, t)) for t in (0.5, 0.3, 0.7)]
                self.view.canvas.label(self.view.notation.value(f(ZERO)), *spots)

    def _label_end(self, beam: Member, t: int) -> None:
        """At the start for a t of 0, or the end for 1."""
        node = beam.ends[t]
        value = self._at_node(beam, node)
        if not value:
            return
        alike = self._alike(beam, node)
        # A value that two beams share is written by the earlier one, or by one that is level.
        if any(t == 0 or _is_level(self.forces[other]) for other in alike):
            return
        if self.is_moment and self._is_written_round_the_corner(beam, node):
            return
        point = self.point(beam, t)
        way = self.outward(beam, t)
        inward = self.view.along(beam, node)
        is_alone = alike or len(self.view.structure.beams_at(node)) == 1
        lean = 0 if is_alone else 0.7
        spots = (point, way + inward * lean), (point, way - inward)
        self.view.canvas.label(self.view.notation.value(value), *spots)

    def _is_written_round_the_corner(self, beam: Member, node: str) -> bool:
        """A moment that turns a corner unchanged is written once."""
        beams = self.view.structure.beams_at(node)
        if len(beams) != 2 or beams[0].is_in_line_with(beams[1]):
            return False
        other = beams[1] if beam is beams[0] else beams[0]
        if self._at_node(other, node) != self._at_node(beam, node):
            return False
        return _is_level(self.forces[other]) or other is beams[0]

    def _alike(self, beam: Member, node: str) -> list[Member]:
        """The beams that carry straight on from this one's end, with no jump in the diagram."""
        value = self._at_node(beam, node)
        others = [other for other in self.view.structure.beams_at(node) if other is not beam]
        in_line = [other for other in others if other.is_in_line_with(beam)]
        return [other for other in in_line if self._at_node(other, node) == value]

    def _at_node(self, beam: Member, node: str) -> Exact:
        s = ZERO if node == beam.start else beam.path.end
        return self.forces[beam](s)

    def _runs_on(self, beam: Member) -> bool:
        """Whether a level stretch of the diagram began in an earlier member."""
        return any(
            other.end == beam.start
            and other.is_in_line_with(beam)
            and self.forces[other] == self.forces[beam]
            for other in self.view.structure.beams_at(beam.start)
        )

    def label_peaks(self, peaks: Sequence[KeyPoint]) -> None:
        written: list[complex] = []
        for key in peaks:
            t = self._fraction(key)
            point = self.point(key.member, t)
            if any(abs(point - other) < 0.01 for other in written):
                continue
            written.append(point)
            self.view.canvas.disc(point, 1.2, fill=BLACK)
            self.view.canvas.label(key.label, (point, self.outward(key.member, t)), rank=0)

    def label_zeros(self, zeros: Sequence[KeyPoint]) -> None:
        """In one of the two corners that the curve leaves empty as it crosses the axis."""
        for key in zeros:
            t = self._fraction(key)
            point = self.point(key.member, t)
            along = self.view.heading(key.member, t)
            rising = self.outward(key.member, min(1, t + 0.01))
            self.view.canvas.disc(point, 1.2, fill=WHITE)
            spots = (point, rising - along), (point, along - rising)
            self.view.canvas.label(key.label, *spots, rank=3)


def _is_level(f: Function) -> bool:
    return f.is_constant and bool(f)


def _jumps(outlines: list[_Outline]) -> list[_Edge]:
    """Along a straight beam: the steps from each outline to the next, and the two far edges."""
    if not outlines:
        return []
    outlines = sorted(outlines, key=lambda outline: outline.start.real)
    jumps = []
    for left, right in pairwise(outlines):
        if left.end == right.start:
            jumps.append((left.curve[-1], right.curve[0]))
        else:
            jumps.append(left.fall)
    return [*jumps, outlines[0].rise, outlines[-1].fall]


def diagram(
    notation: Notation,
    ordinates: Ordinates,
    is_moment: bool,
    small: bool = False,
    peaks: Sequence[KeyPoint] = (),
    zeros: Sequence[KeyPoint] = (),
    height: float = 0,
) -> View:
    view = View(notation, small, 40, notation.problem.structure.without_bars)
    hangs = is_moment and not notation.problem.house_style.draws_on_compression_side
    side = -1j if hangs else 1j
    drawn = Diagram(view, ordinates, side, height)
    drawn.is_moment = is_moment
    drawn.draw()
    if view.crowded:
        drawn.label_peaks(drawn.extremes(peaks))
    else:
        drawn.label_peaks([key for key in peaks if not drawn.is_at_a_node(key)])
        drawn.label_zeros(zeros)
        drawn.label_ends()
    for beam in view.structure.beams:
        for t, node in ((0.02, beam.start), (0.98, beam.end)):
            if drawn.forces[beam]:
                view.taken[node].append(drawn.outward(beam, t))
    view.name_nodes(rank=1)
    return view

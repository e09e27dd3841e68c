"""Axial force, shear and moment diagrams, drawn on the structure."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from virtualwork.drawing.canvas import unit
from virtualwork.drawing.view import View
from virtualwork.exact import ZERO, Exact, Polynomial
from virtualwork.model.structure import Member
from virtualwork.notation.context import Notation
from virtualwork.notation.tree import Node

Ordinates = Callable[[Member], Polynomial]
_SAMPLES = 20


@dataclass(frozen=True)
class KeyPoint:
    member: Member
    s: Exact
    label: Node


class Diagram:
    """Positive values are drawn on the side that `side` turns a member's direction to."""

    def __init__(self, view: View, ordinates: Ordinates, side: complex, height: float = 0) -> None:
        self.view, self.side = view, side
        self.polynomials = {beam: ordinates(beam) for beam in view.structure.beams}
        self.floats = {b: [view.real(c) for c in f.dense] for b, f in self.polynomials.items()}
        values = [self.value(b, i / _SAMPLES) for b in self.floats for i in range(_SAMPLES + 1)]
        if view.structure.is_straight_beam:
            size, spread = height or 46, max(0, *values) - min(0, *values)
        else:
            size, spread = (
                min(height or 30, 20 if view.is_small else 28),
                max(map(abs, values), default=0),
            )
        self.scale = size / spread if spread else 0.0

    def value(self, beam: Member, t: float) -> float:
        s, result = t * self.view.real(beam.length), 0.0
        for c in self.floats[beam]:
            result = result * s + c
        return result

    def point(self, beam: Member, t: float, value: float | None = None) -> complex:
        a, b = self.view.ends(beam)
        value = self.value(beam, t) if value is None else value
        return a + (b - a) * t + unit(b - a) * self.side * value * self.scale

    def outward(self, beam: Member, t: float) -> complex:
        a, b = self.view.ends(beam)
        return unit(b - a) * self.side * (1 if self.value(beam, t) >= 0 else -1)

    def draw(self) -> None:
        canvas, outlines = self.view.canvas, []
        for beam, polynomial in self.polynomials.items():
            a, b = self.view.ends(beam)
            steps = 1 if polynomial.degree < 2 else max(3, min(_SAMPLES, int(abs(b - a) / 4)))
            if polynomial:
                outlines.append([a, *(self.point(beam, i / steps) for i in range(steps + 1)), b])
        for outline in outlines:
            canvas.stroke(*outline, width=0, fill=0.88)
        for outline in outlines:
            canvas.stroke(*outline[1:-1], width=0.7)
        if self.view.crowded and self.view.structure.is_straight_beam:
            outlines.sort(key=lambda outline: outline[0].real)
            jumps = [
                (a[-2], b[1]) if a[-1] == b[0] else (a[-2], a[-1]) for a, b in pairwise(outlines)
            ]
            edges = [
                *jumps,
                *((o[0], o[1]) for o in outlines[:1]),
                *((o[-2], o[-1]) for o in outlines[-1:]),
            ]
        else:
            edges = [edge for o in outlines for edge in ((o[0], o[1]), (o[-2], o[-1]))]
        for a, b in edges:
            if abs(b - a) > 0.01:
                canvas.stroke(a, b, width=0.3)
        self.view.draw_axes()

    def extremes(self, peaks: Sequence[KeyPoint]) -> list[KeyPoint]:
        """The greatest and least values: all that a crowded diagram has room for."""
        notation, real = self.view.notation, self.view.real
        ends = [
            KeyPoint(b, s, notation.value(f(s)))
            for b, f in self.polynomials.items()
            for s in (ZERO, b.length)
            if f
        ]
        sized = [
            (self.value(k.member, real(k.s) / real(k.member.length)), k) for k in (*ends, *peaks)
        ]
        sized.sort(key=lambda pair: pair[0])
        largest = max((abs(size) for size, _ in sized), default=0)
        return [key for size, key in sized[:1] + sized[1:][-1:] if abs(size) > largest * 1e-9]

    def label_ends(self) -> None:
        view, canvas = self.view, self.view.canvas
        for beam, polynomial in self.polynomials.items():
            a, b = view.ends(beam)
            along = unit(b - a)
            if polynomial.degree == 0:
                if not self._runs_on(beam):
                    spots = [(self.point(beam, t), self.outward(beam, t)) for t in (0.5, 0.3, 0.7)]
                    canvas.label(view.notation.value(polynomial[0]), *spots)
                continue
            for t, node, s in ((0, beam.start, ZERO), (1, beam.end, beam.length)):
                value, way = polynomial(s), self.outward(beam, t)
                alike = [
                    other
                    for other in view.structure.beams_at(node)
                    if other is not beam
                    and not other.span.cross(beam.span)
                    and self.polynomials[other](ZERO if other.start == node else other.length)
                    == value
                ]
                if not value or any(self.polynomials[o].degree == 0 or t == 0 for o in alike):
                    continue
                inward = along * (1 - 2 * t)
                alone = alike or len(view.structure.beams_at(node)) == 1
                spots = [(self.point(beam, t), way + inward * (0 if alone else 0.7))]
                spots.append((self.point(beam, t), way - inward))
                canvas.label(view.notation.value(value), *spots)

    def _runs_on(self, beam: Member) -> bool:
        """Whether a level stretch of the diagram began in an earlier member."""
        return any(
            other.end == beam.start
            and not other.span.cross(beam.span)
            and self.polynomials[other] == self.polynomials[beam]
            for other in self.view.structure.beams_at(beam.start)
        )

    def label_points(self, points: Sequence[KeyPoint], on_axis: bool) -> None:
        view = self.view
        for key in points:
            t = view.real(key.s) / view.real(key.member.length)
            point, way = self.point(key.member, t), self.outward(key.member, t)
            view.canvas.disc(point, 1.2, fill=1 if on_axis else 0)
            spots = [(point, way)]
            if on_axis:
                a, b = view.ends(key.member)
                rising = self.outward(key.member, min(1, t + 0.01))
                spots = [(point, rising - unit(b - a)), (point, unit(b - a) - rising)]
            view.canvas.label(key.label, *spots, rank=3 * on_axis)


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
    drawn = Diagram(view, ordinates, -1j if is_moment else 1j, height)
    drawn.draw()
    drawn.label_points(drawn.extremes(peaks) if view.crowded else peaks, on_axis=False)
    if not view.crowded:
        drawn.label_points(zeros, on_axis=True)
        drawn.label_ends()
    for beam in view.structure.beams:
        for t, node in ((0.02, beam.start), (0.98, beam.end)):
            if drawn.polynomials[beam]:
                view.taken[node].append(drawn.outward(beam, t))
    view.name_nodes(rank=1)
    return view

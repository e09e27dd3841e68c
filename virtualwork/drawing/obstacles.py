"""What is already on the paper, indexed so that a label can ask whether a place is free."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from itertools import chain, product

Box = tuple[complex, complex]
_CELL = 24.0


class Obstacles:
    def __init__(self) -> None:
        self.segments: dict[tuple[int, int], list[Box]] = defaultdict(list)
        self.solids: dict[tuple[int, int], list[Box]] = defaultdict(list)
        self.labels: dict[tuple[int, int], list[Box]] = defaultdict(list)

    def add_segment(self, a: complex, b: complex) -> None:
        if abs(b - a) > 2 * _CELL:  # in halves, so that a slope does not fill its whole box
            self.add_segment(a, (a + b) / 2)
            self.add_segment((a + b) / 2, b)
            return
        for i in _spanned(a.real, b.real):
            for j in _spanned(a.imag, b.imag):
                self.segments[i, j].append((a, b))

    def add_solid(self, box: Box) -> None:
        for cell in _cells(box):
            self.solids[cell].append(box)

    def add_label(self, box: Box) -> None:
        for cell in _cells(box):
            self.labels[cell].append(box)

    def is_free(self, box: Box) -> bool:
        for cell in _cells(box):
            for other in chain(self.labels.get(cell, ()), self.solids.get(cell, ())):
                if overlap(box, other):
                    return False
            if any(crosses(a, b, box) for a, b in self.segments.get(cell, ())):
                return False
        return True

    def crosses_a_label(self, a: complex, b: complex) -> bool:
        cells = _cells(bounds((a, b)))
        return any(crosses(a, b, box) for cell in cells for box in self.labels.get(cell, ()))


def bounds(points: tuple[complex, ...] | list[complex]) -> Box:
    xs, ys = [p.real for p in points], [p.imag for p in points]
    return complex(min(xs), min(ys)), complex(max(xs), max(ys))


def _cells(box: Box) -> Iterator[tuple[int, int]]:
    low, high = box
    return product(_spanned(low.real, high.real), _spanned(low.imag, high.imag))


def _spanned(start: float, end: float) -> range:
    """The rows, or the columns, that a distance reaches into."""
    if start > end:
        start, end = end, start
    return range(int(start // _CELL), int(end // _CELL) + 1)


def overlap(first: Box, second: Box) -> bool:
    (a, b), (c, d) = first, second
    return a.real < d.real and c.real < b.real and a.imag < d.imag and c.imag < b.imag


def crosses(a: complex, b: complex, box: Box) -> bool:
    """Whether a segment enters a box: their extents overlap, and corners lie on both sides."""
    low, high = box
    if (a.real < low.real and b.real < low.real) or (a.real > high.real and b.real > high.real):
        return False
    if (a.imag < low.imag and b.imag < low.imag) or (a.imag > high.imag and b.imag > high.imag):
        return False
    along, half = b - a, (high - low) / 2
    offset = ((low + half - a) * along.conjugate()).imag
    return abs(offset) <= abs(along.imag) * half.real + abs(along.real) * half.imag

"""A finished figure. Points are complex numbers, with y up."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from virtualwork.notation.nodes import Node

FONT = 9.0
WIDTH = 450.0  # of the text, on the narrower paper
_GAP = 14.0
_TALLEST = 430.0


@dataclass(frozen=True)
class Stroke:
    points: tuple[complex, ...]
    width: float = 0.5  # 0 for no outline
    fill: float | None = None  # a grey, from 0 for black to 1 for white
    closed: bool = False
    dashed: bool = False
    grey: float = 0.0

    @property
    def segments(self) -> list[tuple[complex, complex]]:
        if self.closed:
            return list(pairwise(self.points + self.points[:1]))
        return list(pairwise(self.points))

    @property
    def is_plain_black(self) -> bool:
        """A solid line or an arrowhead."""
        is_arrowhead = self.fill == 0 and not self.width and len(self.points) == 3
        return is_arrowhead or (self.fill is None and not self.grey and not self.dashed)

    def moved(self, by: complex) -> Stroke:
        points = tuple([point + by for point in self.points])
        return Stroke(points, self.width, self.fill, self.closed, self.dashed, self.grey)


@dataclass(frozen=True)
class Disc:
    centre: complex
    radius: float
    fill: float = 1.0

    def moved(self, by: complex) -> Disc:
        return Disc(self.centre + by, self.radius, self.fill)


@dataclass(frozen=True)
class Label:
    node: Node
    centre: complex
    width: float
    height: float

    @property
    def box(self) -> tuple[complex, complex]:
        half = complex(self.width, self.height) / 2
        return self.centre - half, self.centre + half


Mark = Stroke | Disc


@dataclass(frozen=True)
class Scene:
    """Everything lies between 0 and `size`."""

    marks: tuple[Mark, ...]
    labels: tuple[Label, ...]
    size: complex
    description: str
    panels: tuple[Scene, ...] = ()  # those side by side in it, which a narrow screen may stack

    def moved(self, by: complex) -> Scene:
        if not by:
            return replace(self, panels=())
        marks = (mark.moved(by) for mark in self.marks)
        labels = (
            Label(each.node, each.centre + by, each.width, each.height) for each in self.labels
        )
        return Scene(tuple(marks), tuple(labels), self.size, self.description)


def batched(marks: Sequence[Mark]) -> Iterator[list[Mark]]:
    """Strokes of one style together, wherever the order of drawing them cannot show."""
    batches: dict[object, list[Mark]] = {}
    for mark in marks:
        if isinstance(mark, Stroke) and mark.is_plain_black:
            batches.setdefault((mark.width, mark.fill, mark.closed), []).append(mark)
            continue
        yield from batches.values()
        batches = {}
        yield [mark]
    yield from batches.values()


def arranged(panels: Sequence[Scene], together: bool) -> list[Scene]:
    """Panels side by side while they fit, then in rows, which `together` stacks as one figure."""
    figures: list[list[Scene]] = []
    for row in _rows(panels):
        if together and figures and sum(r.size.imag for r in (*figures[-1], row)) <= _TALLEST:
            figures[-1].append(row)
        else:
            figures.append([row])
    return [_stacked(figure) for figure in figures]


def beside_each_other(first: Scene, second: Scene) -> Scene:
    return _side_by_side([*(first.panels or [first]), *(second.panels or [second])])


def _rows(panels: Sequence[Scene]) -> list[Scene]:
    rows: list[list[Scene]] = []
    for panel in panels:
        if rows and sum(p.size.real + _GAP for p in rows[-1]) + panel.size.real <= WIDTH:
            rows[-1].append(panel)
        else:
            rows.append([panel])
    return [_side_by_side(row) for row in rows]


def _side_by_side(panels: list[Scene]) -> Scene:
    placed = []
    x = 0.0
    for panel in panels:
        placed.append(panel.moved(x))
        x += panel.size.real + _GAP
    size = complex(x - _GAP, max(p.size.imag for p in panels))
    return replace(_merged(placed, size), panels=tuple(panels))


def _stacked(rows: list[Scene]) -> Scene:
    width = max(row.size.real for row in rows)
    placed = []
    y = 0.0
    for row in reversed(rows):
        placed.append(row.moved(complex((width - row.size.real) / 2, y)))
        y += row.size.imag + _GAP / 2
    panels = tuple(panel for row in rows for panel in row.panels)
    scene = _merged(placed[::-1], complex(width, y - _GAP / 2))
    if len(panels) > len(rows):
        return replace(scene, panels=panels)
    return scene


def _merged(scenes: list[Scene], size: complex) -> Scene:
    return Scene(
        tuple(mark for scene in scenes for mark in scene.marks),
        tuple(label for scene in scenes for label in scene.labels),
        size,
        " ".join(scene.description for scene in scenes),
    )

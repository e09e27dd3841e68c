"""Places that are not nodes: 'x = 3', '2 along BC', 'midspan', 'left of B'."""

from __future__ import annotations

import re
from dataclasses import dataclass
from itertools import pairwise

from virtualwork.errors import InputError, Place, clipped
from virtualwork.exact import Exact
from virtualwork.model.structure import Support, run_name
from virtualwork.model.units import LENGTH
from virtualwork.reading.distances import Route, level_beam_ends, only_arch
from virtualwork.reading.entries import Scalar
from virtualwork.reading.layout import Layout
from virtualwork.reading.members import Run
from virtualwork.reading.scope import Scope

SIDES = {"left": "left of", "right": "right of", "above": "above", "below": "below"}
_JUST = r"(?:just\s+|immediately\s+)?(?:to\s+the\s+)?"
_SIDE = _JUST + r"(?:(?P<side>left|right)\s+of|(?P<level>above|below))"
_MIDDLE = r"(?:the\s+)?(?:mid[- ]?(?:span|point|height)|middle|cent(?:re|er))"
_RUN = r"(?P<run>\S+(?:\s+to\s+\S+)?)"
_LEAD = re.compile(rf"(?i)(?:(?:at|of)\s+)?(?:{_SIDE}\s+)?(?P<spot>.+)")
_SPOTS = [
    re.compile(f"(?i:{pattern})")
    for pattern in (
        rf"x\s*=\s*(?P<x>.+?)\s+(?:along|on|of|in)\s+{_RUN}",
        r"x\s*=\s*(?P<x>.+)",
        rf"(?P<distance>.+?)\s+along\s+{_RUN}",
        r"(?P<distance>.+?)\s+from\s+(?P<end>\S+)",
        rf"{_MIDDLE}(?:\s+(?:(?:of|in|on)\s+)?{_RUN})?",
    )
]


@dataclass(frozen=True)
class Spot:
    node: str
    words: str  # as typed, without its side
    side: str  # left, right, above, below or empty


class Places:
    """Until `close`, a place with no node is given one."""

    def __init__(
        self, runs: list[Run], supports: dict[str, Support], layout: Layout, scope: Scope
    ) -> None:
        self.runs, self.supports, self.layout, self.scope = runs, supports, layout, scope
        self.lettered: dict[str, str] = {}  # each new node, and the words for it
        self._found: dict[str, str] = {}
        self._is_open = True

    def close(self) -> None:
        self._is_open = False

    def read(self, text: str, place: Place, is_asked: bool = True) -> Spot | None:
        """None for the plain name of a node or a run. Unless it is asked about, it is loaded."""
        lead = _LEAD.fullmatch(text)
        if not lead:
            return None
        words, side = lead["spot"], (lead["side"] or lead["level"] or "").lower()
        found = _match(words)
        if words in self.layout.points or found is None:
            return Spot(self.layout.node(Scalar(words, place)), words, side) if side else None
        if words not in self._found:
            before = len(self.layout.new_points)
            self._found[words] = self._node(found, Scalar(words, place), is_asked)
            if len(self.layout.new_points) > before:
                self.lettered[self._found[words]] = words
        return Spot(self._found[words], words, side)

    def _node(self, found: dict[str, str], typed: Scalar, is_asked: bool) -> str:
        place = typed.place
        if "run" in found:
            names = self.layout.named(Scalar(found["run"], place))
        else:
            names = self._usual_run(found, typed)
        route = Route(self.layout, names, self.runs, place, is_asked, may_grow=self._is_open)
        if "distance" in found and "end" not in found and any(step.bend for step in route.steps):
            example = f"x = {found['distance']} in {run_name(names)}"
            raise InputError(f"on a curve, give the distance on plan: 'at {example}'.", place)
        if text := found.get("x") or found.get("distance"):
            distance = self.scope.value(Scalar(text, place), LENGTH, "distance to a point")
            if "x" in found and self._is_level():
                distance = self._from_first(names, distance)
        else:
            distance = route.length / 2
        return route.node_at(distance, typed)

    def _is_level(self) -> bool:
        points = self.layout.points
        heights = {points[node].y for run in self.runs if not run.is_bar for node in run.nodes}
        return len(heights) == 1 and not self.layout.bends

    def _from_first(self, names: list[str], x: Exact) -> Exact:
        """On a level beam, x is the coordinate whichever run is named."""
        return (x - self.layout.points[names[0]].x) * self.layout.compare(names[-1], names[0])

    def _usual_run(self, found: dict[str, str], typed: Scalar) -> list[str]:
        arch = only_arch(self.runs)
        if arch and found.get("end", arch[0]) in (arch[0], arch[-1]):
            return arch if found.get("end", arch[0]) == arch[0] else arch[::-1]
        if not self._is_level():
            return self._only_run(found, typed)
        ends = level_beam_ends(self.runs, self.layout, typed.place)
        if "end" in found:
            end = self.layout.node(Scalar(found["end"], typed.place))
            if end not in ends:
                raise _unclear(typed, f"{found['distance']} along {run_name([end, ends[1]])}")
            return ends if end == ends[0] else ends[::-1]
        held = [node for node in self.supports if self._is_on_a_beam(node)]
        if "x" in found or len(held) < 2:
            return ends
        if len(held) > 2:
            raise _unclear(typed, f"midspan of {run_name(held[:2])}")
        return held

    def _only_run(self, found: dict[str, str], typed: Scalar) -> list[str]:
        """A single sloping beam; or for midspan, a frame's one level beam."""
        layout = self.layout
        beams = [run.nodes for run in self.runs if not run.is_bar]
        legs = [pair for nodes in beams for pair in pairwise(nodes)]
        level = [leg for leg in legs if layout.points[leg[0]].y == layout.points[leg[1]].y]
        level = [leg for leg in level if not layout.bend_of(*leg)]
        if len(legs) == 1 and "end" not in found:
            return list(legs[0])
        if len(level) == 1 and not found:
            return list(level[0])
        example = run_name((level or legs or list(pairwise(self.runs[0].nodes)))[0])
        raise _unclear(typed, f"2 along {example}" if found else f"midspan of {example}")

    def _is_on_a_beam(self, node: str) -> bool:
        return any(node in run.nodes for run in self.runs if not run.is_bar)


def is_the_middle(words: str) -> bool:
    return bool(re.fullmatch(f"(?i){_MIDDLE}", words))


def _match(words: str) -> dict[str, str] | None:
    """The parts that were typed."""
    for pattern in _SPOTS:
        if found := pattern.fullmatch(words):
            return {name: text for name, text in found.groupdict().items() if text}
    return None


def _unclear(typed: Scalar, example: str) -> InputError:
    cause = f"'{clipped(typed.text)}' could be more than one place. Name the run: 'at {example}'."
    return InputError(cause, typed.place)

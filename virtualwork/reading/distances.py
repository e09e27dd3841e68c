"""Loads placed by distance: each point that has no node gets one."""

from __future__ import annotations

import re
from dataclasses import dataclass
from itertools import pairwise

from virtualwork.errors import InputError, Place, clipped
from virtualwork.exact import Exact
from virtualwork.model.structure import run_name
from virtualwork.model.units import LENGTH
from virtualwork.reading import entries
from virtualwork.reading.entries import Entry, Scalar
from virtualwork.reading.layout import Layout, Step
from virtualwork.reading.members import Run
from virtualwork.reading.plan import check_measurable
from virtualwork.reading.scope import Scope


class NotLettered(InputError):
    """The place is on the structure, but the problem must be read again to give it a node."""


def place_by_distance(
    keys: dict[str, Entry], runs: list[Run], layout: Layout, scope: Scope
) -> dict[str, Entry]:
    """The load's keys, with `x` turned into the `at` or `on` that it amounts to."""
    place = keys["x"].place
    typed = _typed_distances(keys)
    distances = [scope.value(item, LENGTH, "distance to a load") for item in typed]
    if "on" in keys:
        names = layout.named(entries.scalar(keys["on"], "AB"))
    elif arch := only_arch(runs):
        names = arch
    else:
        names = level_beam_ends(runs, layout, place)
        distances = [x - layout.points[names[0]].x for x in distances]
    if len(distances) == 2:
        layout.ordering.assume(*distances)
    route = Route(layout, names, runs, place)
    nodes = [route.node_at(x, item) for x, item in zip(distances, typed, strict=True)]
    rest = _without_position(keys)
    if len(nodes) == 1:
        return rest | {"at": Scalar(nodes[0], place)}
    return rest | {"on": Scalar("-".join(route.between(nodes, distances)), place)}


def _typed_distances(keys: dict[str, Entry]) -> list[Entry]:
    typed = entries.items(keys["x"])
    if "at" in keys or "support" in keys or len(typed) not in (1, 2):
        cause = "x is one distance or a pair, [from, to], and takes the place of 'at'."
        raise InputError(cause, keys["x"].place)
    return typed


def _without_position(keys: dict[str, Entry]) -> dict[str, Entry]:
    return {key: value for key, value in keys.items() if key not in ("x", "on")}


def only_arch(runs: list[Run]) -> list[str]:
    """Its nodes, if the beams are all curved and are written end to end. Otherwise empty."""
    beams = [run for run in runs if not run.is_bar]
    if not beams or not all(run.curve for run in beams):
        return []
    nodes = list(beams[0].nodes)
    for run in beams[1:]:
        if run.nodes[0] != nodes[-1]:
            return []
        nodes += run.nodes[1:]
    return nodes


def level_beam_ends(runs: list[Run], layout: Layout, place: Place) -> list[str]:
    nodes = list(dict.fromkeys(node for run in runs if not run.is_bar for node in run.nodes))
    if (
        not nodes
        or layout.bends
        or any(layout.points[n].y != layout.points[nodes[0]].y for n in nodes)
    ):
        cause = "x alone places a load only on a level beam. Name the run: {on: BC, x: 2, down: 5}."
        raise InputError(cause, place)
    first = last = nodes[0]
    for node in nodes:
        if layout.compare(node, first) < 0:
            first = node
        if layout.compare(node, last) > 0:
            last = node
    return [first, last]


@dataclass(frozen=True)
class Route:
    """The run that distances are measured along. It gains a step with each new node."""

    layout: Layout
    names: list[str]
    runs: list[Run]  # of the whole structure
    place: Place
    is_asked: bool = False  # the point is in a question, and not under a load
    may_grow: bool = True

    @property
    def steps(self) -> list[Step]:
        return self.layout.follow(self.names, self.place)

    @property
    def length(self) -> Exact:
        return self.steps[-1].before + self.steps[-1].length

    def node_at(self, distance: Exact, typed: Entry) -> str:
        check_measurable(self.steps, self.layout, typed.place)
        for step in self.steps:
            inside = distance - step.before
            if not inside:
                return step.first
            if inside == step.length:
                return step.last
        step = self._step_holding(distance, typed)
        self._refuse_bar(step, typed)
        if not self.may_grow:
            raise NotLettered(
                "the problem has no node at this place. Ask for something there under 'find'.",
                typed.place,
            )
        return self.layout.insert(step, distance - step.before, typed.place)

    def _refuse_bar(self, step: Step, typed: Entry) -> None:
        bars = [set(ends) for run in self.runs if run.is_bar for ends in pairwise(run.nodes)]
        if {step.first, step.last} not in bars:
            return
        name = run_name([step.first, step.last])
        cause = (
            f"a bar takes loads only at its ends. To load {name} along its length, list it under "
            "'beams', with hinges."
        )
        if self.is_asked:
            cause = (
                f"{name} is a bar, which stays straight. Ask at its ends, or for 'force {name}'."
            )
        raise InputError(cause, typed.place)

    def _step_holding(self, distance: Exact, typed: Entry) -> Step:
        steps, order = self.steps, self.layout.ordering
        text = clipped(getattr(typed, "text", ""))
        if not self.is_asked and not re.search(r"=|\b(?:along|from)\b", text):
            text = f"x = {text}"
        possible = [step for step in steps if self._may_hold(step, distance)]
        if not possible:
            raise InputError(
                f"{text} is beyond the end of the run from {steps[0].first} to "
                f"{steps[-1].last}. Give a distance that lies on it.",
                typed.place,
            )
        step = possible[0]
        within = len(possible) == 1 and order.assume(step.before, distance)
        if not (within and order.assume(distance, step.before + step.length)):
            raise InputError(
                f"the symbols leave open which nodes {text} lies between. Put a node there, in "
                "its order along the beam, and use its name.",
                typed.place,
            )
        return step

    def _may_hold(self, step: Step, distance: Exact) -> bool:
        order, inside = self.layout.ordering, distance - step.before
        return order.sign(inside) != -1 and order.sign(step.length - inside) != -1

    def between(self, ends: list[str], distances: list[Exact]) -> list[str]:
        """Every node from the first of two to the second, which are at these distances."""
        if ends[0] == ends[1]:
            raise InputError("the load starts and ends at the same place.", self.place)
        steps = self.steps
        nodes = [steps[0].first, *(step.last for step in steps)]

        def index(node: str, distance: Exact) -> int:
            if distance and node == nodes[0] == nodes[-1]:  # a closed run ends where it starts
                return len(steps)
            return nodes.index(node)

        first, last = map(index, ends, distances)
        if first < last:
            return nodes[first : last + 1]
        return nodes[last : first + 1][::-1]

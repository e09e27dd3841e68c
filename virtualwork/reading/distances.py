"""Loads placed by distance: each point that has no node gets one."""

from __future__ import annotations

from itertools import pairwise

from virtualwork.errors import InputError, Place, clipped
from virtualwork.exact import Exact
from virtualwork.model.units import LENGTH
from virtualwork.reading import entries
from virtualwork.reading.entries import Entry, Scalar
from virtualwork.reading.layout import Layout, Step
from virtualwork.reading.members import Run
from virtualwork.reading.scope import Scope


def place_by_distance(
    keys: dict[str, Entry], runs: list[Run], layout: Layout, scope: Scope
) -> dict[str, Entry]:
    """The load's keys, with `x` turned into the `at` or `on` that it amounts to."""
    place, typed = keys["x"].place, entries.items(keys["x"])
    if "at" in keys or "support" in keys or len(typed) not in (1, 2):
        cause = "x is one distance or a pair, [from, to], and takes the place of 'at'."
        raise InputError(cause, place)
    distances = [scope.value(item, LENGTH, "distance to a load") for item in typed]
    if "on" in keys:
        names = layout.named(entries.scalar(keys["on"], "AB"))
    else:
        names = _level_beam(runs, layout, place)
        distances = [x - layout.points[names[0]].x for x in distances]
    bars = {frozenset(ends) for run in runs if run.is_bar for ends in pairwise(run.nodes)}
    if len(distances) == 2:
        layout.ordering.assume(*distances)
    nodes = [
        _node_at(distance, item, layout.follow(names, place), layout, bars)
        for distance, item in zip(distances, typed, strict=True)
    ]
    rest = {key: value for key, value in keys.items() if key not in ("x", "on")}
    if len(nodes) == 1:
        return rest | {"at": Scalar(nodes[0], place)}
    if nodes[0] == nodes[1]:
        raise InputError("the load starts and ends at the same place.", place)
    steps = layout.follow(names, place)
    order = [steps[0].first, *(step.last for step in steps)]
    first, last = (order.index(node) for node in nodes)
    if order[0] == order[-1]:  # a closed run ends where it starts
        first, last = (
            len(steps) if not i and d else i for i, d in zip((first, last), distances, strict=True)
        )
    covered = order[first : last + 1] if first < last else order[last : first + 1][::-1]
    return rest | {"on": Scalar("-".join(covered), place)}


def _level_beam(runs: list[Run], layout: Layout, place: Place) -> list[str]:
    nodes = list(dict.fromkeys(node for run in runs if not run.is_bar for node in run.nodes))
    if not nodes or any(layout.points[n].y != layout.points[nodes[0]].y for n in nodes):
        cause = "x alone places a load only on a level beam. Name the run: {on: BC, x: 2, down: 5}."
        raise InputError(cause, place)
    first = last = nodes[0]
    for node in nodes:
        first = node if layout.compare(node, first) < 0 else first
        last = node if layout.compare(node, last) > 0 else last
    return [first, last]


def _node_at(
    distance: Exact, typed: Entry, steps: list[Step], layout: Layout, bars: set[frozenset[str]]
) -> str:
    order, text = layout.ordering, clipped(getattr(typed, "text", ""))
    possible = []
    for step in steps:
        inside = distance - step.before
        if not inside or inside == step.length:
            return step.last if inside else step.first
        if order.sign(inside) != -1 and order.sign(step.length - inside) != -1:
            possible.append(step)
    if not possible:
        raise InputError(
            f"x = {text} is beyond the end of the run from {steps[0].first} to {steps[-1].last}. "
            "Give a distance that lies on it.",
            typed.place,
        )
    step = possible[0]
    within = len(possible) == 1 and order.assume(step.before, distance)
    if not (within and order.assume(distance, step.before + step.length)):
        raise InputError(
            f"the symbols leave open which nodes x = {text} lies between. Put a node there, in "
            "its order along the beam, and place the load with 'at' or 'on'.",
            typed.place,
        )
    if frozenset((step.first, step.last)) in bars:
        raise InputError(
            f"a bar takes loads only at its ends. To load {step.first}{step.last} along its "
            "length, list it under 'beams', with hinges.",
            typed.place,
        )
    return layout.insert(step, distance - step.before, typed.place)

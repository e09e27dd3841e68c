"""Where each load acts: one entry may name several places, or a place that is not yet a node."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from itertools import product

from virtualwork.errors import InputError, Place, clipped, did_you_mean, likely
from virtualwork.model import limits
from virtualwork.reading import entries
from virtualwork.reading.distances import place_by_distance
from virtualwork.reading.entries import Entry, Scalar
from virtualwork.reading.layout import Layout
from virtualwork.reading.loads import load_keys
from virtualwork.reading.members import Run
from virtualwork.reading.places import Places, is_the_middle
from virtualwork.reading.scope import Scope

_EXAMPLES = {"at": "B", "on": "AB", "support": "B"}


@dataclass(frozen=True)
class TypedLoad:
    keys: dict[str, Entry]
    place: Place


def one_by_one(entry: Entry | None) -> list[TypedLoad]:
    """A load for each of the places that an entry lists."""
    loads: list[TypedLoad] = []
    for item in entries.items(entry):
        keys = load_keys(item)
        listed = {key: _listed(keys[key], key) for key in _EXAMPLES if key in keys}
        for places in product(*listed.values()):
            loads.append(TypedLoad(keys | dict(zip(listed, places, strict=True)), item.place))
            if len(loads) > limits.LOADS:
                cause = f"there are too many loads: the limit is {limits.LOADS}."
                raise InputError(cause, item.place)
    return loads


def _listed(entry: Entry, key: str) -> list[Scalar]:
    """With or without brackets. A comma between digits is a decimal point."""
    found: dict[str, Scalar] = {}
    for item in entries.items(entry) or [entry]:
        typed = entries.scalar(item, _EXAMPLES[key])
        for text in re.split(r"\s*(?:(?<![0-9]),|,(?![0-9]))\s*", typed.text):
            if text in found:
                raise InputError(f"'{clipped(text)}' is listed twice. Keep one.", typed.place)
            found[text] = Scalar(text, typed.place)
    return list(found.values())


def placed_by_distance(load: TypedLoad, runs: list[Run], layout: Layout, scope: Scope) -> TypedLoad:
    if "x" not in load.keys:
        return load
    return replace(load, keys=place_by_distance(load.keys, runs, layout, scope))


def placed_in_words(load: TypedLoad, places: Places) -> TypedLoad:
    """With a node for a place such as midspan, which is lettered if there is none."""
    keys = dict(load.keys)
    at, run = keys.get("at"), keys.get("on")
    if not isinstance(at, Scalar) or at.text in places.layout.points:
        return load
    words = at.text
    if isinstance(run, Scalar) and is_the_middle(words):
        words = f"{words} of {run.text}"
        del keys["on"]
    spot = places.read(words, at.place, is_asked=False)
    if not spot and (near := likely(words, ["midspan", "centre"])):
        raise InputError(f"there is no node '{clipped(words)}'. {did_you_mean(near)}", at.place)
    if spot and spot.side:
        cause = f"a load acts at a point, and not to one side of it. Write 'at: {spot.words}'."
        raise InputError(cause, at.place)
    return replace(load, keys=keys | {"at": Scalar(spot.node, at.place)}) if spot else load

"""A run's name, such as ABC or N1-N2, as its nodes."""

from __future__ import annotations

import re
from collections.abc import Collection, Container

from virtualwork.errors import (
    MOST_OFFERED,
    InputError,
    Place,
    clipped,
    did_you_mean,
    likely,
    listed,
)
from virtualwork.model import limits
from virtualwork.reading.entries import Scalar


def nodes_in(run: Scalar, known: Collection[str]) -> list[str]:
    names = re.split(r"\s+to\s+|\s*[-‐-―−]\s*|\s+", run.text)
    if len(names) == 1:
        names = _split(run, known)
    for name in names:
        if name not in known:
            raise no_such_node(name, known, run.place)
    if len(names) < 2:
        raise InputError("a run needs two nodes or more, as in AB or N1-N2.", run.place)
    return names


def no_such_node(name: str, known: Collection[str], place: Place) -> InputError:
    first, *_, last = known
    advice = f"The nodes are {listed(known)}."
    if near := likely(name, list(known)):
        advice = did_you_mean(near)
    elif len(known) > MOST_OFFERED:
        advice = f"The nodes go from {first} to {last}."
    return InputError(f"there is no node '{clipped(name)}'. {advice}", place)


def _split(run: Scalar, known: Collection[str]) -> list[str]:
    text = run.text[: 2 * limits.MEMBERS]
    ways = _ways_to_split(text, known)
    if len(run.text) not in ways:
        if text.upper() != text and len(text) in _ways_to_split(text.upper(), known):
            cause = f"there is no run '{clipped(text)}'. {did_you_mean([text.upper()])}"
            raise InputError(cause, run.place)
        unread = text[max(ways) :]
        if all(len(name) == 1 for name in known):
            unread = unread[:1]
        raise no_such_node(unread, known, run.place)
    whole = [way for way in ways[len(text)] if len(way) > 1] or ways[len(text)]
    if len(whole) > 1:
        options = listed(("-".join(way) for way in whole), "or")
        raise InputError(f"'{clipped(text)}' can be read two ways. Write {options}.", run.place)
    return whole[0]


def _ways_to_split(text: str, names: Container[str]) -> dict[int, list[list[str]]]:
    """Up to three ways to read each start of the text as names, by its length."""
    ways: dict[int, list[list[str]]] = {0: [[]]}
    for end in range(1, len(text) + 1):
        for start in range(max(0, end - limits.NAME_CHARACTERS), end):
            if start in ways and text[start:end] in names:
                found = [[*way, text[start:end]] for way in ways[start]]
                ways[end] = (ways.get(end, []) + found)[:3]
    return ways

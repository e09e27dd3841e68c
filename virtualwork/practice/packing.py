"""A problem's keys as JSON, without the comments and paths of the lecturer's files."""

from __future__ import annotations

from typing import Any

from virtualwork.errors import Place
from virtualwork.reading.entries import Entry, Items, Pairs, Scalar

PLACE = Place("the question")


def packed(entry: Entry) -> Any:
    if isinstance(entry, Scalar):
        return entry.text
    if isinstance(entry, Items):
        return [packed(item) for item in entry.items]
    return {"pairs": [[key.text, packed(value)] for key, value in entry.pairs]}


def unpacked(data: Any) -> Entry:
    if isinstance(data, str):
        return Scalar(data, PLACE)
    if isinstance(data, list):
        return Items([unpacked(item) for item in data], PLACE)
    return Pairs([(Scalar(key, PLACE), unpacked(value)) for key, value in data["pairs"]], PLACE)

"""What the reader of each kind of block shares: its keys, its sections, and lines set aside."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace

from virtualwork.effects import LUMPED_TITLES
from virtualwork.errors import InputError, clipped, did_you_mean, likely
from virtualwork.model.structure import Member
from virtualwork.reading import entries
from virtualwork.reading.entries import Entry, Pairs, Scalar
from virtualwork.reading.layout import Step
from virtualwork.reading.problem_file import Reading
from virtualwork.reading.supports import members_on
from virtualwork.reading.working import section_lines
from virtualwork.reading.working.lines import (
    Block,
    Key,
    Piece,
    Unread,
    Working,
)

BLOCK_LINES = entries.vocabulary(
    *LUMPED_TITLES,
    "flexibility",
    springs="spring",
    total="sum, Σ, ∑, gap",
    compatibility="equation, least work",
    answer="result",
    unit_load="unit couple, unit moment, dummy load, virtual load",
)
_TO = re.compile(r"(?i)\s+to\s+|\s*(?:→|->)\s*")


@contextmanager
def or_unread(working: Working, path: Key, key: Scalar, entry: Entry) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        set_aside(working, path, key, entry, error._at(key.place))


def set_aside(working: Working, path: Key, key: Scalar, entry: Entry, error: InputError) -> None:
    """The key's own line, and every value under it."""
    values = list(_values((*path, key.text), entry))
    if all(value.place.line != key.place.line for _, value in values):
        values.insert(0, ((*path, key.text), Scalar("", key.place)))
    working.unread.extend(Unread(each, value, error) for each, value in values)


def _values(path: Key, entry: Entry) -> Iterator[tuple[Key, Scalar]]:
    if isinstance(entry, Pairs):
        for key, value in entry.pairs:
            yield from _values((*path, key.text), value)
    elif isinstance(entry, Scalar):
        if not entries.is_blank(entry):
            yield path, entry
    elif texts := [item.text for item in entry.items if isinstance(item, Scalar)]:
        yield path, Scalar(f"[{', '.join(texts)}]", entry.place)
    else:
        for item in entry.items:
            yield from _values(path, item)


def each_once(
    working: Working, path: Key, pairs: list[tuple[Scalar, Entry]]
) -> Iterator[tuple[Scalar, Entry]]:
    seen = set()
    for key, value in pairs:
        if key.text in seen:
            set_aside(working, path, key, value, given_twice(key.text, key))
        else:
            seen.add(key.text)
            yield key, value


def given_twice(name: str, key: Scalar) -> InputError:
    return InputError(f"'{clipped(name)}' is given twice. Keep one.", key.place)


def named_values(entry: Entry, owner: str, example: str) -> list[tuple[Scalar, Entry]]:
    found = []
    for item in entries.items(entry):
        if not isinstance(item, Pairs):
            raise InputError(f"{owner} needs names with values, as in {example}.", item.place)
        found += item.pairs
    return found


def placed(
    working: Working, reading: Reading, piece: Piece, name: str, heading: Scalar, value: Entry
) -> Piece:
    try:
        if name == "origin":
            return replace(piece, origin=reading.layout.node(value))
        ends = section_lines.read_range(value)
    except InputError as error:
        set_aside(working, piece.key, heading, value, error)
        return replace(piece, misplaced_by=error)
    if name == "part":
        return replace(piece, part=ends)
    return replace(piece, x=ends, letter=section_lines.range_letter(heading, value))


def run_named(key: Scalar, lines: Mapping[str, str] = BLOCK_LINES) -> Scalar:
    """'Section C to B' as C-B. Raises InputError if it looks more like one of the lines."""
    text = re.sub(r"(?i)^(bar|member|section|segment|span|portion|region)\s+", "", key.text)
    text = _TO.sub("-", text)
    if text == key.text and len(text) > 3 and not text.isupper() and (near := likely(text, lines)):
        cause = f"'{clipped(text)}' is not a line of working here. {did_you_mean(near)}"
        raise InputError(cause, key.place)
    return Scalar(text, key.place)


def new_piece(block: Block, path: Key, steps: list[tuple[Step, Member]]) -> Piece:
    """A later part of a section has the range of the first."""
    piece = Piece(path, steps, {}, is_directed=bool(_TO.search(path[-1])))
    if first := next((each for each in block.pieces if each.key == path), None):
        return replace(piece, x=first.x, letter=first.letter, origin=first.origin)
    return piece


def steps_along(run: Scalar, reading: Reading) -> list[tuple[Step, Member]]:
    layout = reading.layout
    members = members_on(run, layout, reading.problem.structure.members)
    return list(zip(layout.follow(layout.named(run), run.place), members, strict=True))

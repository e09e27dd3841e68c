"""What a file holds before it has a meaning: text, lists and maps, each with its line."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any

from virtualwork.errors import InputError, Place, clipped, suggestion
from virtualwork.model import limits


@dataclass(frozen=True)
class Scalar:
    text: str
    place: Place
    expression: Any = None  # a SymPy value, passed from Python


@dataclass(frozen=True)
class Items:
    items: list[Entry]
    place: Place


@dataclass(frozen=True)
class Pairs:
    pairs: list[tuple[Scalar, Entry]]
    place: Place


Entry = Scalar | Items | Pairs


def is_blank(entry: Entry | None) -> bool:
    return entry is None or (isinstance(entry, Scalar) and entry.text in ("", "~", "null"))


def folded(word: str) -> str:
    """A key or word with its case, hyphens and spacing evened out."""
    if word.isalpha():
        return word.lower()
    return re.sub(r"[\s_\-‐-―]+", " ", word).strip().lower()


def vocabulary(*words: str, **synonyms: str) -> dict[str, str]:
    """Each spelling and the word that it means. Synonyms are separated by commas."""
    table = {folded(word): word for word in words}
    for word, others in synonyms.items():
        table |= dict.fromkeys(map(folded, [word, *others.split(",")]), word.replace("_", " "))
    return table


def scalar(entry: Entry, example: str) -> Scalar:
    if not isinstance(entry, Scalar) or is_blank(entry):
        raise InputError(f"one value is needed here, such as {example}.", entry.place)
    return entry


def items(entry: Entry | None) -> list[Entry]:
    """The items of a list. One entry alone counts as a list of one."""
    if entry is None or is_blank(entry):
        return []
    if isinstance(entry, Items):
        return entry.items
    return [entry]


def names(entry: Entry | None, example: str) -> list[Scalar]:
    """A list of names, with or without its brackets."""
    found = [scalar(item, example) for item in items(entry)]
    parts = [(part.strip(), item) for item in found for part in re.split("[,;]", item.text)]
    return [Scalar(part, item.place) for part, item in parts if part]


def pairs(entry: Entry | None, example: str) -> list[tuple[Scalar, Entry]]:
    """The pairs of a map, or of a list of maps."""
    found: dict[str, tuple[Scalar, Entry]] = {}
    for item in items(entry):
        if not isinstance(item, Pairs):
            raise InputError(f"names with values are needed here, as in {example}.", item.place)
        for key, value in item.pairs:
            if key.text in found:
                raise InputError(f"'{clipped(key.text)}' is given twice. Keep one.", key.place)
            found[key.text] = key, value
    return list(found.values())


def word(entry: Entry, known: Mapping[str, str], what: str, unfit: Collection[str] = ()) -> str:
    """A word that is not known is offered the nearest, but for those that are `unfit`."""
    text = scalar(entry, next(iter(known.values()))).text
    if folded(text) not in known:
        advice = suggestion(text, known, unfit)
        raise InputError(f"'{clipped(text)}' is not {what}. {advice}", entry.place)
    return known[folded(text)]


def is_true(entry: Entry) -> bool:
    return word(entry, vocabulary(true="yes, on", false="no, off"), "true or false") == "true"


def fields(
    entry: Entry,
    known: Mapping[str, str],
    what: str,
    example: str,
    ruled_out: Callable[[set[str]], Collection[str]] = lambda present: (),
) -> dict[str, Entry]:
    """A map whose keys come from a vocabulary.

    `ruled_out` gives the keys that could not join those present, and so are not offered for a slip.
    """
    if isinstance(entry, Items):
        raise InputError(f"{what} needs names with values, as in {example}.", entry.place)
    found: dict[str, Entry] = {}
    typed = pairs(entry, example)
    present = {known[folded(key.text)] for key, _ in typed if folded(key.text) in known}
    unfit = {*present, *ruled_out(present)}
    for key, value in typed:
        name = word(key, known, f"a key of {what}", unfit)
        if name in found:
            raise InputError(f"'{name}' is given twice. Keep one.", key.place)
        found[name] = value
    return found


def from_python(value: object, depth: int = 0) -> Entry:
    place = Place()
    if depth > limits.NESTING:
        raise InputError(f"the values are nested too deeply: the limit is {limits.NESTING}.")
    if isinstance(value, Mapping):
        found = [(Scalar(str(k), place), from_python(v, depth + 1)) for k, v in value.items()]
        return Pairs(found, place)
    if isinstance(value, list | tuple):
        return Items([from_python(item, depth + 1) for item in value], place)
    if hasattr(value, "free_symbols"):
        return Scalar(str(value), place, value)
    if value is None:
        return Scalar("", place)
    if isinstance(value, str | int | float | Fraction | Decimal):
        return Scalar(str(value).strip(), place)
    if hasattr(value, "tolist"):  # NumPy's numbers and arrays
        return from_python(value.tolist(), depth + 1)
    raise InputError(
        f"a {type(value).__name__} cannot be used. Give text, a number or a SymPy value."
    )

"""The two errors that users see: bad input, and a fault of ours."""

from __future__ import annotations

import difflib
import re
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass

Words = Iterable[str] | Mapping[str, str]  # or each spelling, with the word that it stands for
MOST_OFFERED = 3
NEAR = 0.65
AS_NEAR = 0.15  # a word that is further than this behind the nearest is not offered with it


@dataclass(frozen=True)
class Place:
    """Where something was written. Line 0 stands for the file as a whole."""

    file: str = ""
    line: int = 0
    text: str = ""


class InputError(Exception):
    """The input cannot be read or solved. The message says where, why, and what would be right."""

    def __init__(self, cause: str, place: Place | None = None) -> None:
        super().__init__(cause, place)
        self.cause = cause
        self._place = place

    @property
    def file(self) -> str | None:
        return (self._place.file or None) if self._place else None

    @property
    def line(self) -> int | None:
        return (self._place.line or None) if self._place else None

    def _at(self, place: Place) -> InputError:
        """This error, with a place if it had none."""
        return self if self._place else InputError(self.cause, place)

    def __str__(self) -> str:
        where = ":".join(str(part) for part in (self.file, self.line) if part)
        message = f"{where}: {self.cause}" if where else self.cause
        if self._place and self._place.text.strip():
            message += f"\n  {self.line} | {clipped(self._place.text.strip(), 100)}"
        # A file must not be able to send control codes to the terminal.
        return "\n".join(map(printable, message.split("\n")))


class OurFault(Exception):
    """What a user is told of a failed self-check, or of any other error that we did not foresee."""

    STATUS = 3

    def __init__(self, error: Exception) -> None:
        super().__init__(error)
        self.error = error

    def __str__(self) -> str:
        what = f"has failed ({type(self.error).__name__})"
        if isinstance(self.error, AssertionError):
            check = clipped(printable(str(self.error)), 100)
            what = "has failed one of its own checks" + (f": {check}" if check else "")
        return (
            f"virtualwork {what}. The fault is ours, and not in what you typed. "
            "No file was changed. Please report it, with your input."
        )


def printable(text: str) -> str:
    return "".join(c if c.isprintable() else " " for c in text)


def capitalised(text: str) -> str:
    """Unlike str.capitalize, it leaves the names of nodes as they are."""
    return text[:1].upper() + text[1:]


def clipped(text: str, length: int = 40) -> str:
    return text if len(text) <= length else text[: length - 3] + "..."


def listed(words: Iterable[str], joiner: str = "and") -> str:
    *rest, last = list(words) or [""]
    return f"{', '.join(rest)} {joiner} {last}" if rest else last


def likeness(typed: str, spelling: str) -> float:
    """From 0 to 1. From NEAR upwards, the one may be a slip for the other."""
    typed, spelling = typed.lower()[:60], spelling.lower()
    ratio = difflib.SequenceMatcher(None, typed, spelling).ratio()
    is_jumbled = sorted(typed) == sorted(spelling)
    is_a_part = len(typed) > 2 and re.search(rf"\b{re.escape(typed)}", spelling)
    return max(ratio, 0.9 if is_jumbled else 0, 0.7 if is_a_part else 0)


def _by_likeness(typed: str, valid: Words) -> dict[str, float]:
    """One spelling of each word, the nearest first. What was typed is never among them."""
    spellings = valid if isinstance(valid, Mapping) else {word: word for word in valid}
    ratios = {spelling: likeness(typed, spelling) for spelling in spellings}
    found: dict[str, tuple[str, float]] = {}
    for spelling in sorted(ratios, key=ratios.__getitem__, reverse=True):
        word = spellings[spelling]
        is_like_a_synonym = ratios[spelling] >= NEAR > likeness(typed, word)
        found.setdefault(word, (spelling if is_like_a_synonym else word, ratios[spelling]))
    return {offer: ratio for offer, ratio in found.values() if offer != typed}


def nearest(typed: str, valid: Words) -> list[str]:
    return list(_by_likeness(typed, valid))[:MOST_OFFERED]


def likely(typed: str, valid: Words) -> list[str]:
    """The words that it may be a slip for."""
    found = _by_likeness(typed, valid)
    least = max(NEAR, max(found.values(), default=0) - AS_NEAR)
    return [word for word, ratio in found.items() if ratio >= least][:MOST_OFFERED]


def did_you_mean(words: Iterable[str]) -> str:
    return f"Did you mean {quoted(words)}?"


def quoted(words: Iterable[str]) -> str:
    return listed((f"'{word}'" for word in words), "or")


def suggestion(typed: str, valid: Words, unfit: Collection[str] = ()) -> str:
    """A sentence that offers the few nearest words, but none that is `unfit` for its place."""
    spellings = valid if isinstance(valid, Mapping) else {word: word for word in valid}
    fit = {spelling: word for spelling, word in spellings.items() if word not in unfit}
    if words := likely(typed, fit):
        return did_you_mean(words)
    advice = f"Try {quoted(words)}." if (words := nearest(typed, fit)) else "Remove it."
    if meant := likely(typed, spellings):
        return f"It is like {meant[0]}, which is here already or cannot go here. {advice}"
    return advice

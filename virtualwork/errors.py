"""The two errors that users see: bad input, and a fault of ours."""

from __future__ import annotations

import difflib
from collections.abc import Iterable
from dataclasses import dataclass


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


def suggestion(word: str, valid: Iterable[str]) -> str:
    """A sentence that offers the nearest valid word, or else all of them."""
    choices = list(dict.fromkeys(valid))
    folded = {choice.lower(): choice for choice in choices}
    near = difflib.get_close_matches(word.lower()[:60], folded, n=1, cutoff=0.65)
    if near:
        return f"Did you mean '{folded[near[0]]}'?"
    shown = choices if len(choices) <= 20 else [*choices[:20], "another like them"]
    return f"Use {listed(shown, 'or')}."

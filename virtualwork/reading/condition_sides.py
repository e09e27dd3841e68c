"""One side of the condition on an unknown, as in -moment B or 2 abs(reaction A up)."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import dataclass

from virtualwork.errors import InputError, clipped
from virtualwork.reading.entries import Scalar
from virtualwork.reading.mentions import mentions_in
from virtualwork.reading.quantities import is_a_question
from virtualwork.reading.typography import KEYBOARD
from virtualwork.reading.working.direction_words import split_direction

_SIZE = re.compile(r"(?i)abs\s*\(((?:[^()]|\([^()]*\))+)\)|\|([^|]+)\|")
_NUMBER = r"[\d.]+(?:\s*/\s*[\d.]+)?|[½⅓⅔¼¾]|\([^()A-Za-z]+\)"
_BEFORE = rf"(?P<name>[A-Za-z]\w*(?=\s*\*)|[A-Za-z]\d*(?=\s))|(?P<number>{_NUMBER})"
_MULTIPLE = re.compile(
    rf"(?P<sign>[-+]?)\s*(?:(?:{_BEFORE})\s*(?:\*|x\s|times\s)?)?\s*"
    r"(?P<answer>.+?)(?P<after>\s*[*/]\s*[\w.]+)?"
)
_OPEN_PLACE = re.compile(r"(?i)(?!abs\b)[a-z].*(?:=|\b(?:at|of|above|below)\b).*")


@dataclass(frozen=True)
class Side:
    words: Scalar  # of an answer, or a value
    is_an_answer: bool
    is_a_size: bool = False
    factor: str = ""  # as a value is typed, if the answer has a sign or a multiplier


def read_side(typed: Scalar, defined: Collection[str]) -> Side:
    """`defined` are the names that `find` gives to formulas."""
    text = typed.text.strip()
    inner, is_a_size = _unwrapped(text)
    mentions = mentions_in(Scalar(text, typed.place), (), defined)
    if len(mentions.answers) < 2 or not re.search("[-+*/]", mentions.text.translate(KEYBOARD)):
        if multiple := _multiple(text, defined):
            words, is_a_size, factor = multiple
            return Side(Scalar(words, typed.place), True, is_a_size, factor)
        if is_a_size and (multiple := _multiple(inner, defined)):
            words, _, factor = multiple
            return Side(Scalar(words, typed.place), True, True, f"abs({factor})")
        is_an_answer = _is_an_answer(inner, defined)
        if is_an_answer or not mentions.answers:
            return Side(Scalar(inner, typed.place), is_an_answer, is_a_size)
    raise InputError(
        f"'{clipped(text)}' is more than a multiple of one answer. Name it under 'find', as in "
        "{k: moment B + moment C}, and put k in the condition.",
        typed.place,
    )


def _unwrapped(text: str) -> tuple[str, bool]:
    """Without abs() or bars round it; and whether it had them."""
    found = _SIZE.fullmatch(text)
    return ((found[1] or found[2]).strip(), True) if found else (text, False)


def _is_an_answer(text: str, defined: Collection[str]) -> bool:
    """A minus sign is not a hyphen here, and 'tension' alone is the sense of a value."""
    if text in defined:
        return True
    return text[:1].isalpha() and is_a_question(text) and bool(split_direction(text)[0])


def _multiple(text: str, defined: Collection[str]) -> tuple[str, bool, str] | None:
    """The answer's words, whether its size is meant, and its factor. None if it has no factor."""
    found = _MULTIPLE.fullmatch(text.translate(KEYBOARD))
    if not found:
        return None
    answer, after = found["answer"], found["after"] or ""
    if _OPEN_PLACE.fullmatch(answer):  # what follows is part of it, as in x = L/2
        answer, after = answer + after, ""
    words, is_a_size = _unwrapped(answer.strip())
    if words.startswith("(") and words.endswith(")"):
        words = words[1:-1].strip()
    before = found["name"] or found["number"]
    if not (found["sign"] or before or after) or not _is_an_answer(words, defined):
        return None
    sign = "" if found["sign"] in ("", "+") else "-"
    return words, is_a_size, f"{sign}({before or 1}){after}"

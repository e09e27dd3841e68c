"""One side of the condition on an unknown, as in -moment B or 2 abs(reaction A up)."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import dataclass, replace

from virtualwork.errors import InputError, clipped
from virtualwork.reading.entries import Scalar
from virtualwork.reading.mentions import mentions_in
from virtualwork.reading.quantities import is_a_question
from virtualwork.reading.typography import KEYBOARD
from virtualwork.reading.working.direction_words import split_direction

_SIZE = re.compile(r"(?i)abs\s*\(((?:[^()]|\([^()]*\))+)\)|\|([^|]+)\|")
_NUMBER = r"[\d.]+(?:\s*/\s*[\d.]+)?|[½⅓⅔¼¾]|\([^()A-Za-z]+\)"
# A longer name needs its *, or the first word of 'vertical reaction A' would be one.
_NAME = r"[A-Za-z]\d*(?=\s)|[A-Za-z]\w*(?=\s*\*)"
_MULTIPLE = re.compile(
    r"(?P<sign>[-+]?)\s*"
    rf"(?:(?P<before>{_NAME}|{_NUMBER})\s*(?:\*|x\s|times\s)?\s*)?"
    r"(?P<answer>.+?)"
    r"(?P<after>\s*[*/]\s*[\w.]+)?"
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
    typed = replace(typed, text=typed.text.strip())
    mentions = mentions_in(typed, (), defined)
    if len(mentions.answers) > 1 and re.search("[-+*/]", mentions.text.translate(KEYBOARD)):
        raise _more_than_a_multiple(typed)
    if multiple := _multiple(typed, defined):
        return multiple
    text, is_a_size = _unwrapped(typed.text)
    inner = replace(typed, text=text)
    if is_a_size and (multiple := _multiple(inner, defined)):
        return replace(multiple, is_a_size=True, factor=f"abs({multiple.factor})")
    is_an_answer = _is_an_answer(text, defined)
    if mentions.answers and not is_an_answer:
        raise _more_than_a_multiple(typed)
    return Side(inner, is_an_answer, is_a_size)


def _more_than_a_multiple(typed: Scalar) -> InputError:
    return InputError(
        f"'{clipped(typed.text)}' is more than a multiple of one answer. Name it under 'find', as "
        "in {k: moment B + moment C}, and put k in the condition.",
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


def _multiple(typed: Scalar, defined: Collection[str]) -> Side | None:
    """None unless it is an answer with a sign or a multiplier."""
    found = _MULTIPLE.fullmatch(typed.text.translate(KEYBOARD))
    if not found:
        return None
    answer, after = found["answer"], found["after"] or ""
    if _OPEN_PLACE.fullmatch(answer):  # what follows is part of it, as in x = L/2
        answer, after = answer + after, ""
    words, is_a_size = _unwrapped(answer.strip())
    if words.startswith("(") and words.endswith(")"):
        words = words[1:-1].strip()
    before = found["before"]
    if not (found["sign"] or before or after) or not _is_an_answer(words, defined):
        return None
    sign = "" if found["sign"] in ("", "+") else "-"
    return Side(replace(typed, text=words), True, is_a_size, f"{sign}({before or 1}){after}")

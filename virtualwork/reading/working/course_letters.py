"""The letters that `notation` gives to the forces, turned back into the usual ones."""

from __future__ import annotations

import re

from virtualwork.model.greek import GREEK
from virtualwork.model.house_style import HouseStyle


def usual_for_own(style: HouseStyle, usual: str, kept: str = "") -> dict[str, str]:
    """`usual` and `kept` never change their meaning, since a blank is written in them."""
    found = {}
    for letter in usual:
        name = style.letters.get(letter, letter)
        own = GREEK.get(name, name)
        if own not in usual + kept:
            found[own] = letter
    return found


def in_usual_letters(letters: str, usual: dict[str, str]) -> str:
    return letters.translate(str.maketrans(usual))


def line_matching(patterns: dict[str, str], letters: str, usual: dict[str, str]) -> str | None:
    """The name of the pattern that fits. The course's meaning comes before any other book's."""
    for spelling in (in_usual_letters(letters, usual), letters):
        for name, pattern in patterns.items():
            if re.fullmatch(pattern, spelling):
                return name
    return None

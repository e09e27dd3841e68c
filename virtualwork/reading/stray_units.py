"""Words that were meant as units, and must never be read as products of symbols."""

from __future__ import annotations

import re

from virtualwork.errors import MOST_OFFERED, InputError, clipped, listed, nearest
from virtualwork.model import units as kinds
from virtualwork.model.units import ENERGIES, TABLE, Dimension
from virtualwork.reading.unit_names import RARE, unit_word

_UNKNOWN_UNITS = {"daN", "km", "dm", "yd", "bar", "um"}
_SPELLINGS = {
    name: kind
    for name, (_, kind) in TABLE.items()
    if len(name) > 1 and name not in (*RARE, *ENERGIES)
}
_SPELLINGS |= {"kNm": kinds.MOMENT, "Nmm": kinds.MOMENT}


def refuse_misplaced_unit(word: str, rest: str, spaced: bool, after_number: bool) -> None:
    """A word that is a unit, where none can be. `rest` is the text from the word on."""
    names = unit_word(word)
    may_be_symbols = word in ("Pa", "K") or (word == "N" and not spaced)
    if names and not may_be_symbols and (after_number or not RARE.intersection(names)):
        raise misplaced(word, rest)


def refuse_mistyped_unit(
    word: str, unknown: str, stands_last: bool, expected: Dimension | None
) -> None:
    """A word after a number that is nearly a unit. `unknown` is its letters in no known name."""
    if word.lower() in ("ton", "tons", "tonf"):
        raise InputError(
            f"'{word}' could be a tonne, a short ton or a long ton. Write t for 1000 kg, or give "
            "the value in lb or kip."
        )
    if stands_last and _is_in_the_wrong_case(word, expected):
        raise _not_a_unit(word, f"Did you mean '{word.swapcase()}'?")
    alike = _one_slip_from(word, expected)
    if alike or word in _UNKNOWN_UNITS or re.search(r"(.)\1", unknown):
        raise _not_a_unit(word, _advice(word, alike, expected))


def _is_in_the_wrong_case(word: str, expected: Dimension | None) -> bool:
    if word == "n":
        return bool(expected and expected.force)
    return word == "M" and expected == kinds.LENGTH


def misplaced(word: str, rest: str) -> InputError:
    return InputError(
        f"'{clipped(rest)}' is not a unit. A unit follows its number, as in '2.5 kN/m' or "
        f"'50 psf * 10 ft'. If {word} is a symbol, name it under 'given'."
    )


def _not_a_unit(word: str, advice: str) -> InputError:
    return InputError(
        f"'{clipped(word)}' is not a unit. {advice} If it holds symbols, put * before each."
    )


def _advice(word: str, alike: list[str], expected: Dimension | None) -> str:
    """One letter changed is often another unit (kp, pcf, GN), so only a fumble gets a guess."""
    for spelling in alike:
        if _is_fumbled(word, spelling):
            return f"Did you mean '{spelling}'?"
    names = [name for name, (_, kind) in TABLE.items() if kind == expected]
    if len(names) < MOST_OFFERED:
        return "Convert it to one such as kN, m or GPa."
    return f"Convert it to {listed(nearest(word, names), 'or')}."


def _is_fumbled(word: str, spelling: str) -> bool:
    if (word, spelling) in (("kM", "kN"), ("KM", "kN")):  # neighbouring keys
        return True
    if word.lower() == spelling.lower():  # mN is not MN
        return False
    is_doubled = word[-1:].lower() == word[-2:-1].lower() and word[:-1].lower() == spelling.lower()
    is_swapped = len(word) > 2 and word[0] == spelling[0] and sorted(word) == sorted(spelling)
    return is_doubled or is_swapped


def _one_slip_from(word: str, expected: Dimension | None) -> list[str]:
    if len(word) < 2 or (expected is None and len(word) < 3):
        return []
    return [
        spelling
        for spelling in _SPELLINGS
        if _could_be_wanted(spelling, expected) and _one_slip_apart(word.lower(), spelling.lower())
    ]


def _could_be_wanted(spelling: str, expected: Dimension | None) -> bool:
    if expected is None or _SPELLINGS[spelling] == expected:
        return True
    return bool(expected.force) and spelling in ("kN", "kip", "kNm")


def _one_slip_apart(first: str, second: str) -> bool:
    if len(first) == len(second):
        differences = sum(a != b for a, b in zip(first, second, strict=True))
        return differences <= 1 or sorted(first) == sorted(second)
    short, long = sorted((first, second), key=len)
    return any(long[:i] + long[i + 1 :] == short for i in range(len(long)))

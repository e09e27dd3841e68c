"""t, k, m and J, which are tonnes, kips, metres and joules to some, and symbols to others."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection

from virtualwork.model.units import Units
from virtualwork.reading.unit_names import JOULES

_NUMBER = r"(?<![A-Za-z_\d.])[\d.]+(?:[eE]\d+)?|[)¼½¾]"
_END = r"(?=$|\)| *[-+*×] *[\d.])"
_ALONE = {letter: re.compile(rf"({_NUMBER}) +{letter}{_END}") for letter in "tk"}
_WITH_A_LENGTH = {
    "t": re.compile(r"(?<=[\d)¼½¾]) *t(?=[-/·.* ]?([cm]?m)(?![A-Za-z_]))"),
    "k": re.compile(r"(?<=[\d)¼½¾]) *k(?=[-/·.* ](ft|in)(?![A-Za-z_]))"),
}
_BEFORE_A_LENGTH = {
    letter: re.compile(rf"({_NUMBER}) *{letter}(?= *[*×/] *\(?[\d.]+ *(?:[cm]?m|ft|in)\b)")
    for letter in "tk"
}
_BEFORE_A_DIVISOR = {letter: re.compile(rf"({_NUMBER}) +{letter}(?= */)") for letter in "tk"}
_OVER_A_LENGTH = re.compile(
    r"(?P<above>[\d.]* *(?P<name>[^\W\d]\w*)) */ *"
    r"(?P<bracket>\()?(?P<length>[\d.]+) *(?P<unit>[cm]?m|ft|in)(?(bracket)\))"
)
_NAMES = {"t": "tonne", "k": "kip"}
_JOULES = re.compile(rf"(?:({_NUMBER}) *|(?<=[A-Za-z]) +)([kK][jJ]|[mM]?J)(?![\w^])")


def spelt_out(text: str, declared: Collection[str], units: Units, is_force: bool) -> str:
    """The text with 'tonne' or 'kip' for each letter that is a unit.

    With a length, as in t/m, it always is. Where a force is meant, it also is in 2t/4m, or alone
    after a space.
    """
    is_usual = {"t": units.force == "t", "k": units.is_us}
    for letter, name in _NAMES.items():
        if letter not in text or letter in declared:
            continue
        with_a_length = _WITH_A_LENGTH[letter].search(text)
        if with_a_length and with_a_length[1] not in declared:
            text = _WITH_A_LENGTH[letter].sub(f" {name} ", text)
        if is_force or is_usual[letter]:
            text = _ALONE[letter].sub(rf"\1 {name}", text)
            text = _BEFORE_A_LENGTH[letter].sub(rf"\1 {name}", text)
    return text


def spelt_in_a_load(text: str, symbols: Collection[str]) -> str:
    """In a load, 2 t/L is in tonnes, as 2 t is. In a spring, 3 k/2 is a stiffness."""
    for letter, name in _NAMES.items():
        if letter not in symbols:
            text = _BEFORE_A_DIVISOR[letter].sub(rf"\1 {name}", text)
    return text


def spread_over_a_length(text: str, is_a_force: Callable[[str], bool]) -> str:
    """In an intensity such as W/13m, the unit is the divisor's, and m is no mass."""
    found = _OVER_A_LENGTH.fullmatch(text)
    if not found or not is_a_force(found["name"]):
        return text
    unit = "metre" if found["unit"] == "m" else found["unit"]
    return f"{found['above']}/({found['length']} {unit})"


def with_joules(energy: str, symbols: Collection[str]) -> str:
    """The text of an energy with J, kJ and the like spelt out, unless J is one of the symbols."""
    if "J" in symbols:
        return energy

    def spelt(found: re.Match[str]) -> str:
        return f"{found[1] or ''} {JOULES.get(found[2], 'kilojoule')}"

    return _JOULES.sub(spelt, energy)

"""A line as it is written on paper, parted into its value, its unit and its direction."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import dataclass

from virtualwork.model.units import Units
from virtualwork.reading import letter_units
from virtualwork.reading.entries import folded
from virtualwork.reading.typography import KEYBOARD
from virtualwork.reading.unit_names import read_unit
from virtualwork.reading.working.direction_words import split_direction
from virtualwork.reading.working.lines import WorkingLine

_PLAIN = str.maketrans(
    dict.fromkeys("⟨〈〈‹", "<")
    | dict.fromkeys("⟩〉〉›", ">")
    | dict.fromkeys("’′\u0304\u0305", "'")  # a bar over a letter is as good as a prime
    | dict(zip("₀₁₂₃₄₅₆₇₈₉", "0123456789", strict=True))
)
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_OVER_RIGIDITY = re.compile(r" */ *(?:\(?[\d.]* ?(?:EI|EA|AE|E|I|A)\)?)$")
_BEFORE_A_UNIT = re.compile(r"(?<=[\d)>\]]) *(?=[A-Za-z])|(?<=[A-Za-z']) +(?=[A-Za-z])")
_KIPS = re.compile(r"(?<=[\d)]) *k(?=\^|[-·.* ]*(?:ft|in)\b| */ *(?:in|ft|\(?(?:E|AE)))")
_STATE = re.compile(r"(?:(?<=[\d)Nk])|(?<=kip)|(?<=kips)|(?<=lb)) *([TC])$")
_STATES = {"T": "tension", "C": "compression"}
_TIMES = re.compile(r"(?<=[\d)]) +[xX] +(?=[-\d.])")


@dataclass(frozen=True)
class Spelt:
    value: str
    unit: str
    direction: str | None


def sides(text: str) -> list[str]:
    return [side.strip() for side in re.split("(?<![<>])[=≈]", text)]


def spelt(line: WorkingLine, declared: Collection[str], units: Units) -> Spelt:
    """Of a = b = c, only the last counts."""
    text, direction = split_direction(_side_that_counts(line).removesuffix("."))
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", lambda m: "^" + m[0].translate(_RAISED), text)
    text = re.sub(r"_\{(\w+)\}", r"_\1", text.translate(_PLAIN))
    state = _STATE.search(text)
    if line.is_axial and state and state[1] not in declared:
        text, direction = text[: state.start()], _STATES[state[1]]
    if folded(text) in ("zero", "nil"):
        return Spelt("0", "", direction)
    if "k" not in declared:
        text = _KIPS.sub(" kip", text)
    text = letter_units.spelt_out(text, declared, units, is_force=True)
    if line.is_energy:
        # Even where J is a symbol, the sheet ends an energy in this way.
        is_plainly_a_unit = re.fullmatch(r"[^J]*\d +[mkM]?J", text)
        text = letter_units.with_joules(text, () if is_plainly_a_unit else declared)
    text = _with_crosses(text, line, declared)
    value, unit = _without_unit(text, declared)
    if not unit and not re.search("[A-DF-Za-df-z]", value):
        unit = line.unit
    return Spelt(value, unit, direction)


def _side_that_counts(line: WorkingLine) -> str:
    *before, last = sides(line.typed.text)
    if line.is_equation and before:
        return f"{before[-1]} - ({last})"
    return last


def _with_crosses(text: str, line: WorkingLine, declared: Collection[str]) -> str:
    """With * for each x that multiplies."""
    if line.is_function:
        return re.sub(r"(?<=\d) *[xX] *(?=10\^)", "*", _TIMES.sub(" * ", text))
    if "x" in declared:
        return text
    return re.sub(r"(?<=[\d)]) *[xX] *(?=[\d(])|(?<=[\d)]) +x +(?=-)", "*", text)


def _without_unit(text: str, declared: Collection[str]) -> tuple[str, str]:
    """The unit ends the text, or stands before its /EI."""
    below = _OVER_RIGIDITY.search(text)
    ways = [(text, "")]
    if below:
        ways.append((text[: below.start()], below[0]))
    for above, rest in ways:
        for gap in _BEFORE_A_UNIT.finditer(above):
            value, unit = above[: gap.start()], above[gap.end() :].translate(KEYBOARD)
            if _is_unit(unit, bool(gap[0]), declared) and not _has_unit(value):
                return value + rest, unit
    return text, ""


def _is_unit(text: str, is_spaced: bool, declared: Collection[str]) -> bool:
    if not read_unit(text) or text == "K":
        return False
    letters = re.sub("[^A-Za-z]", "", text)
    is_a_product = letters in declared or all(letter in declared for letter in letters)
    return not is_a_product or (is_spaced and letters != "Pa")


def _has_unit(text: str) -> bool:
    """As 3 ft 6 in has, so that its last unit is not that of the whole."""
    return any(read_unit(word) for word in re.findall(r"(?<=\d) *([A-Za-z]{2,}|m\b)", text))

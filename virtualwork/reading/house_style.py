"""The `notation` key."""

from __future__ import annotations

import re

from virtualwork.errors import InputError, clipped
from virtualwork.model.greek import GREEK, SPELLINGS
from virtualwork.model.house_style import LETTERS, HouseStyle, are_alike, lettered
from virtualwork.reading import entries
from virtualwork.reading.entries import Entry

_EXAMPLE = "notation: {shear: V, spelling: US}"
_KEYS = entries.vocabulary(
    *LETTERS,
    "spelling",
    moment_diagram="moment diagrams, bending moment diagram",
    moment="bending moment",
    shear="shear force",
    axial_force="axial, normal force",
    unit_force="unit bar force, virtual force",
    unit_moment="virtual moment",
    rotation="slope",
)
_SIDES = entries.vocabulary(compression_side="compression", tension_side="tension")
_SPELLINGS = entries.vocabulary(us="american, usa", uk="british, gb")
_KEPT = {"x": "the distance", "E": "the modulus", "I": "the second moment of area"}
_KEPT |= {"H": "a horizontal reaction", "h": "a unit load's horizontal reaction", "L": "a length"}


def read_house_style(entry: Entry | None) -> HouseStyle:
    if entry is None or entries.is_blank(entry):
        return HouseStyle()
    keys = entries.fields(entry, _KEYS, "a notation", _EXAMPLE)
    chosen: dict[str, str] = {}
    for quantity in (key for key in keys if key in LETTERS):
        letter = _letter(keys[quantity])
        owners = [
            f"the {q}" for q, own in chosen.items() if own == letter and not are_alike(q, quantity)
        ]
        if owner := _KEPT.get(letter) or next(iter(owners), ""):
            raise InputError(
                f"{GREEK.get(letter, letter)} cannot stand for both {owner} and the {quantity}. "
                "Give each its own letter.",
                keys[quantity].place,
            )
        chosen[quantity] = letter
    side = spelling = ""
    if "moment diagram" in keys:
        side = entries.word(keys["moment diagram"], _SIDES, "a side for the moment diagram")
    if "spelling" in keys:
        spelling = entries.word(keys["spelling"], _SPELLINGS, "a spelling")
    return HouseStyle(lettered(chosen), side == "compression side", spelling == "us")


def _letter(entry: Entry) -> str:
    text = entries.scalar(entry, "V").text
    letter = text.strip("$").removeprefix("\\")
    if letter not in SPELLINGS and not re.fullmatch("[A-Za-z]", letter):
        cause = f"'{clipped(text)}' should be one letter, such as V, Δ or delta."
        raise InputError(cause, entry.place)
    return SPELLINGS.get(letter, letter)

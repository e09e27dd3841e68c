"""Units as people spell them: kNm^2, kN·m², kip-ft, N/mm2, per °C."""

from __future__ import annotations

import re
from functools import lru_cache

from virtualwork.model.units import ENERGIES, FORCES, LENGTHS, TABLE, Dimension, Unit

# These could as well be symbols, so each is a unit only straight after a number.
RARE = frozenset({"kg", "t", "kgf", "tf", "Msi", "pcf"})
JOULES = {"mJ": "millijoule", "J": "joule", "kJ": "kilojoule", "MJ": "megajoule"}
_OTHER_SPELLINGS = {
    "N": "newton newtons",
    "kN": "kilonewton kilonewtons",
    "lb": "lbf lbs pound pounds",
    "kip": "kips",
    "kg": "kgs kilogram kilograms",
    "t": "tonne tonnes",
    "Msi": "mpsi",
    "m": "metre metres meter meters",
    "mm": "millimetre millimetres millimeter millimeters",
    "in": "inch inches",
    "ft": "foot feet",
    **{name: f"{word} {word}s" for name, word in JOULES.items()},
    "rad": "rads radian radians",
    "deg": "° degree degrees",
    "°C": "degc",
    "°F": "degf",
}
_AS_SPELT = TABLE.keys() - {"t", *ENERGIES}  # letter_units decides those
_ANY_CASE = {name.lower(): name for name in _AS_SPELT - {"MN", "Pa"} if len(name) > 1}
_ANY_CASE |= {other: name for name, others in _OTHER_SPELLINGS.items() for other in others.split()}
_LONGEST_SYMBOL = 3
_PART = re.compile(r"\s*([A-Za-z°]+)(?:\^?(-?\d)(?!\d)|\^\((-?\d)\))?\s*(?:[*.-]\s*(?=[A-Za-z]))?")


def unit_word(word: str) -> list[str] | None:
    """The names in the table that one word stands for: 'kNm' is kN and m."""
    if name := _name(word):
        return [name]
    for cut in range(1, min(len(word), 12)):
        # Beside a force, M can only be metres.
        first, second = _name(word[:cut]), _name(word[cut:].lower()) or _name(word[cut:])
        if first in FORCES and second in LENGTHS and word != "NM":
            return [str(first), str(second)]
        if first in ("ft", "in") and second in ("lb", "kip"):
            return [str(first), str(second)]
    return None


def long_names(kind: Dimension | None) -> dict[str, str]:
    """Each unit that is spelt out, of that kind or of any, with its name in the table."""
    names = {word: name for word, name in _ANY_CASE.items() if len(word) > _LONGEST_SYMBOL}
    return {word: name for word, name in names.items() if kind in (None, TABLE[name][1])}


def _name(word: str) -> str | None:
    if word in _AS_SPELT:
        return word
    return _ANY_CASE.get(word.lower())


@lru_cache(maxsize=512)
def read_unit(text: str) -> Unit | None:
    text = re.sub(r"(?i)\bper\b", "/", text)
    text = re.sub(r"(?i)(?:°|\bdeg(?:rees?)?)\s*([CF])\b", r"°\1", text)
    above, *divisors = (group.strip() for group in text.split("/"))
    powers: dict[str, int] = {}
    if not _multiply(powers, above, 1):
        return None
    for group in divisors:
        if group.startswith("(") and group.endswith(")"):
            group = group[1:-1]
        if not group or not _multiply(powers, group, -1):
            return None
    kept = tuple((name, n) for name, n in powers.items() if n)
    if not kept:
        return None
    return Unit(kept)


def _multiply(powers: dict[str, int], product: str, sign: int) -> bool:
    """Take a product of units into the powers so far. False if it is not one."""
    position = 0
    while position < len(product):
        part = _PART.match(product, position)
        if not part:
            return False
        names = unit_word(part[1])
        if powers and part[1] == "M":  # after another unit, as in kN/M, it cannot be a symbol
            names = ["m"]
        if not names:
            return False
        *first, last = names
        for name in first:
            powers[name] = powers.get(name, 0) + sign
        powers[last] = powers.get(last, 0) + sign * int(part[2] or part[3] or 1)
        position = part.end()
    return True

"""The names of a section's lines, and its range."""

from __future__ import annotations

import re
from collections.abc import Collection

from virtualwork.effects import BESIDE_BENDING
from virtualwork.errors import InputError, clipped, suggestion
from virtualwork.model.house_style import HouseStyle
from virtualwork.reading import entries
from virtualwork.reading.entries import Entry, Items, Scalar
from virtualwork.reading.working.course_letters import line_matching, usual_for_own
from virtualwork.reading.working.headings import read_heading

FUNCTIONS = ("M", "M again", "m", "Mm", "Mm/EI", "m^2", "N", "n", "EI")
AXIAL = ("N", "n")
COORDINATE = r"(?:[a-zXYZθξφηζ]|theta|xi)(?:_?[0-9]+|_[A-Za-z])?'{0,2}"

_WORDS = entries.vocabulary(
    "part",
    "origin",
    "flexibility",
    *(strain.name for strain in BESIDE_BENDING),
    integral="product integral",
    x="range, limits",
    length="L",
)
_USUAL = ("M", "m", "Mm", "N", "n", "m^2", *_WORDS.values())
_BY = r"/[d∂δ][A-Z][A-Za-z0-9']*"
_UNIT_MOMENT = rf"m[0-9vθ]?|M[vQu]|δM|[d∂δ]M[0-9]?{_BY}"
_REAL_MOMENT = r"M[0-9orP]?(?:\([a-z][0-9']?\))?"
_BOTH = rf"{_REAL_MOMENT}\(?(?:{_UNIT_MOMENT})\)?|\(?(?:{_UNIT_MOMENT})\)?{_REAL_MOMENT}"
_SQUARE = r"mm|m[0-9]?\^2|m2"
_OVER_EI = r"/\(?[0-9.]*EI\)?"
_LETTERS = {
    "m^2": _SQUARE,
    "M": _REAL_MOMENT,
    "m": rf"(?:{_UNIT_MOMENT})(?:\([a-z][0-9']?\))?",
    "Mm": _BOTH,
    "Mm/EI": rf"(?:{_BOTH}){_OVER_EI}",
    "flexibility": rf"∫\(?(?:{_SQUARE}).*",
    "axial": r"∫\(?(?:Nn|nN).*",
    "integral": r"∫.*",
    "N": r"N[0o]?|F",
    "n": rf"n|f|[NF]v|[d∂δ][NF]{_BY}",
    "EI": r"EI|I",
}
_BETWEEN = re.compile(rf"(.+?)\s*(?:≤|<=?|⩽)\s*({COORDINATE})\s*(?:≤|<=?|⩽)\s*(.+)")
_TO = re.compile(r"\s+to\s+|\s*(?:→|->|\.\.+|…|;|,\s)\s*")
_DASH = re.compile(r"(?<=[^\s(eE*/^])\s*[-−–—]\s*(?![^(]*\))")


def line_name(
    key: Scalar, section: Collection[str], style: HouseStyle, offered: Collection[str] = _USUAL
) -> str:
    """Our name for it. `section` is all the keys in its section. Raises InputError."""
    heading = read_heading(key.text)
    letters = heading.letters
    others = {read_heading(each).letters for each in section}
    if letters == "M1" and others & {"M", "M0", "Mo"}:
        return "m"
    if letters == "m2" and "M2" in others:  # both of the second section
        return "m"
    if name := line_matching(_LETTERS, letters, usual_for_own(style, "MmNn")):
        return name
    if name := _WORDS.get(entries.folded(heading.words), ""):
        return name
    if re.fullmatch(COORDINATE, heading.words):
        return "x"
    advice = suggestion(key.text, [name for name in offered if name not in section])
    if key.text == "MM":
        advice = "Case matters: use Mm or m^2."
    raise InputError(f"'{clipped(key.text)}' is not a line of a section. {advice}", key.place)


def range_letter(key: Scalar, entry: Entry) -> str:
    """As in y: [0, 4], or in range: 0 < y < 4."""
    if isinstance(entry, Scalar) and (found := _BETWEEN.fullmatch(entry.text)):
        return found[2]
    words = read_heading(key.text).words
    if re.fullmatch(COORDINATE, words):
        return words
    return ""


def read_range(entry: Entry) -> Items:
    """Its two ends. Raises InputError."""
    ends = entries.items(entry)
    if len(ends) == 1 and isinstance(ends[0], Scalar):
        ends = [Scalar(end, entry.place) for end in _split(ends[0].text.strip("⟦⟧"))]
    if len(ends) != 2 or not all(isinstance(end, Scalar) and end.text for end in ends):
        raise InputError("a range is a pair, as in [1.5, 4.5] or 0 to 4.", entry.place)
    return Items(ends, entry.place)


def _split(text: str) -> list[str]:
    if found := _BETWEEN.fullmatch(text):
        return [found[1], found[3]]
    if found := re.fullmatch(r"\((.*),(.*)\)", text):
        return [found[1].strip(), found[2].strip()]
    if _TO.search(text):
        return _TO.split(text)
    return _DASH.split(text, maxsplit=1)

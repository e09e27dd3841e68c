"""The names of the lines of a strain energy: the squares of the forces, and each kind's share."""

from __future__ import annotations

import re
from collections.abc import Collection

from virtualwork.effects import BARS, BENDING, LUMPED, STRAINS
from virtualwork.effects.effect import Cause, Effect
from virtualwork.reading import entries
from virtualwork.reading.entries import Scalar
from virtualwork.reading.working.headings import read_heading

# The lines of a section that hold an energy. The first does not say of which kind.
SHARES = ("integral", *(strain.name for strain in STRAINS))
# The lines that hold one kind of energy, in the whole structure.
WHOLE_SHARES: dict[str, Effect] = {
    **{strain.name: strain for strain in STRAINS},
    "bars": BARS,
    **{effect.title: effect for effect in LUMPED if effect.cause is not Cause.IMPOSED},
}

_FORCES = {"M": "M", "N": "[NFP]", "S": "[SVQ]"}
_SUBSCRIPTS = {"M": "[bBmM]", "N": "[aAnN]", "S": "[sSvV]"}
_ANY_SHARE = r"U.*|∫.*|integral|energy|product|.*\^2.*L.*"


def line_of_a_section(key: Scalar) -> str | None:
    letters = read_heading(key.text).letters
    for strain in STRAINS:
        force = _FORCES[strain.letter]
        if re.fullmatch(rf"{force}\^?2|{strain.letter * 2}", letters):
            return f"{strain.letter}^2"
        if re.fullmatch(rf"U{_SUBSCRIPTS[strain.letter]}|[^+]*∫\(?{force}\^2[^+]*", letters):
            return strain.name
    if (kind := _kind_named(key)) in SHARES:
        return kind
    return "integral" if re.fullmatch(_ANY_SHARE, letters) else None


def share_by_its_word(key: Scalar, headings: Collection[str]) -> str | None:
    """`axial` and `shear` are forces, unless the force has a line, or `bending` has."""
    for strain in STRAINS:
        if entries.folded(key.text) == strain.name:
            others = f"{BENDING.name}|{_FORCES[strain.letter]}"
            if any(re.fullmatch(others, read_heading(each).letters) for each in headings):
                return strain.name
    return None


def share_of_the_whole(key: Scalar) -> str | None:
    """For a line straight under the heading."""
    if read_heading(key.text).letters == "U":
        return "total"
    kind = _kind_named(key) or line_of_a_section(key)
    return kind if kind in WHOLE_SHARES else None


def _kind_named(key: Scalar) -> str | None:
    """As in 'U bending', 'axial energy' and 'spring'."""
    letters = re.sub(r"[(){},]", "", read_heading(key.text).letters).lower()
    for name in WHOLE_SHARES:
        if re.fullmatch(rf"u?{name.removesuffix('s')}s?(?:strain)?(?:energy)?", letters):
            return name
    return None

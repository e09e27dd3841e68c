"""The headings of a truss's table, in any book's letters, each as a product of a bar's values."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, field
from enum import Enum

from virtualwork.errors import InputError, clipped, suggestion
from virtualwork.model.house_style import HouseStyle
from virtualwork.reading import entries
from virtualwork.reading.entries import Scalar
from virtualwork.reading.working.course_letters import in_usual_letters, usual_for_own
from virtualwork.reading.working.headings import read_heading


class Of(Enum):
    """The values that a bar has."""

    REAL = "P"
    UNIT = "u"
    LENGTH = "L"
    AREA = "A"
    MODULUS = "E"
    ALPHA = "α"
    WARMING = "T"
    MISFIT = "λ"
    CHANGE = "e"  # in length, from every cause
    FINAL = "F"  # the force, once the redundants are known


Product = frozenset[tuple[Of, int]]  # each value, and its power


def product(above: str, below: str = "") -> Product:
    powers = Counter(map(Of, above))
    powers.subtract(map(Of, below))
    return frozenset((value, power) for value, power in powers.items() if power)


def times(first: Product, second: Product, power: int = 1) -> Product:
    powers = Counter(dict(first))
    powers.update({value: n * power for value, n in second})
    return frozenset((value, n) for value, n in powers.items() if n)


REAL, UNIT, CHANGE = product("P"), product("u"), product("e")
STRETCH, HEAT, MISFIT = product("PL", "AE"), product("αTL"), product("λ")
FLEXIBILITY = product("uuL", "AE")
_CHANGES = (CHANGE, STRETCH, HEAT, MISFIT)


@dataclass(frozen=True)
class Column:
    """`meanings` are what it may hold, the likeliest first."""

    heading: str
    meanings: tuple[Product, ...] = field(compare=False)

    @property
    def is_force(self) -> bool:
        return self.meanings[0] in (REAL, UNIT, product("F"))


def _with_unit_force(changes: Collection[Product]) -> tuple[Product, ...]:
    return tuple(times(UNIT, change) for change in changes)


_MEANINGS = {
    "force": (REAL,),
    "unit force": (UNIT,),
    "final force": (product("F"),),
    "length": (product("L"),),
    "area": (product("A"),),
    "extension": _CHANGES,
    "product": _with_unit_force(_CHANGES),
    "flexibility": (FLEXIBILITY,),
    "temperature": (times(UNIT, HEAT), product("T"), HEAT),
    "misfit": (times(UNIT, MISFIT), MISFIT),
}
_WORDS = entries.vocabulary(
    "length",
    "area",
    "flexibility",
    force="real, real force, bar force, axial force",
    unit_force="unit, virtual, virtual force",
    final_force="final",
    extension="elongation, change in length, stretch",
    product="work, term, contribution",
    temperature="temp, thermal",
    misfit="lack of fit, fabrication error, error",
)
_USUAL_COLUMNS = ("P", "u", "L", "A", "PL/EA", "PuL/EA")
_RELEASED = {"pl/ea": "extension", "pl/ae": "extension"}  # in any case
_FACTORS = (
    (Of.UNIT, r"[d∂δ][NFPST]/[d∂δ][A-Z](?:[0-9']+|[A-DF-KM-Za-km-z](?:[xy]|[A-DF-K])?)?"),
    (Of.WARMING, r"(?:Δ|δ|d|[Dd]elta)[Tt]"),
    (Of.ALPHA, r"α|alpha"),
    (Of.UNIT, r"[FNPS][vQ1]|δ[FNP]"),
    (Of.CHANGE, r"(?:Δ|δ|d|[Dd]elta)[Ll]|Δ|δ|[Dd]elta|e"),
    (Of.MISFIT, r"λ|lambda"),
    (Of.REAL, r"FP|[PFNST][0or']?"),
    (Of.UNIT, r"[ufnkpstUKQμ][0-9vh]?"),
    (Of.LENGTH, r"[Ll]"),
    (Of.AREA, r"[Aa]"),
    (Of.MODULUS, r"E"),
)
_NOT_FORCES = "LlAaEeTdαλΔδ"
_FACTOR = re.compile("(?:" + "|".join(f"({pattern})" for _, pattern in _FACTORS) + r")(\^?2)?")


def read_column(key: Scalar, row: Collection[str], is_heated: bool, style: HouseStyle) -> Column:
    """`row` is all the headings in the row. Raises InputError."""
    heading = read_heading(key.text)
    folded = entries.folded(heading.words)
    if word := _WORDS.get(folded) or _RELEASED.get(folded):
        return Column(key.text, _MEANINGS[word])
    usual = _unusual_forces(style)
    letters = in_usual_letters(heading.letters, usual)
    others = [in_usual_letters(read_heading(each).letters, usual) for each in row]
    is_t_heat = is_heated and style.letters.get("P") != "T"
    found = _product_of(_respelt(letters, others, is_t_heat))
    if not found:
        advice = suggestion(heading.words, {each: each for each in _USUAL_COLUMNS} | _WORDS)
        raise InputError(f"'{clipped(key.text)}' is not a line of a bar's row. {advice}", key.place)
    if (Of.CHANGE, 1) in found:
        rest = times(found, CHANGE, -1)
        return Column(key.text, tuple(times(rest, change) for change in _CHANGES))
    return Column(key.text, (found,))


def _unusual_forces(style: HouseStyle) -> dict[str, str]:
    """The course's letters, where a book would mean something else by them."""
    usual = usual_for_own(style, "Pu", kept=_NOT_FORCES)
    return {own: letter for own, letter in usual.items() if _product_of(own) != product(letter)}


def _respelt(letters: str, row: list[str], is_heated: bool) -> str:
    """Some letters depend on the others in the row."""
    forces = [_product_of(other) for other in row if other != "T" or not is_heated]
    if is_heated:
        letters = re.sub(r"(?<![ΔδdaA/∂])T|(?<=alpha)[Tt]|(?<=α)t", "ΔT", letters)
    if REAL not in forces:
        if "p" in row:
            return letters.replace("p", "P").replace("alPha", "alpha")
        if "f" in row and forces.count(UNIT) > 1:
            return letters.replace("f", "P")
    return letters


def _product_of(letters: str) -> Product | None:
    powers: Counter[Of] = Counter()
    sign = 1
    is_below_within_brackets = False
    depth = 0
    position = 0
    while position < len(letters):
        if found := _FACTOR.match(letters, position):
            *factors, square = found.groups()
            value = next(of for (of, _), text in zip(_FACTORS, factors, strict=True) if text)
            powers[value] += sign * (2 if square else 1)
            position = found.end()
            continue
        character = letters[position]
        position += 1
        if character == "/":
            sign, is_below_within_brackets = -1, depth > 0
        elif character == "(":
            depth += 1
        elif character == ")":
            depth -= 1
            if is_below_within_brackets and not depth:  # as in (PL/AE)u
                sign = 1
        else:
            return None
    if not _is_plausible(powers):
        return None
    return frozenset(powers.items())


def _is_plausible(powers: Counter[Of]) -> bool:
    """So that a misspelt word is not taken for a product of its letters."""
    for value, power in powers.items():
        if value in (Of.AREA, Of.MODULUS):
            allowed = (1, -1) if len(powers) <= 2 else (-1, -1)
        elif value in (Of.REAL, Of.UNIT):
            allowed = (1, 2)
        else:
            allowed = (1, 1)
        if power not in allowed:
            return False
    return not (powers[Of.CHANGE] and set(powers) - {Of.CHANGE, Of.UNIT})

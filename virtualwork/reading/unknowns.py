"""The key `unknown`: some symbols, and the conditions that fix them."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from virtualwork.errors import InputError, clipped
from virtualwork.exact import Exact
from virtualwork.model import limits
from virtualwork.model.stages import Condition, Relation
from virtualwork.model.structure import Structure
from virtualwork.model.units import AREA, Dimension
from virtualwork.questions.question import Question
from virtualwork.reading import entries
from virtualwork.reading.entries import Entry, Scalar
from virtualwork.reading.quantities import QuantityReader, is_a_question, names_contraflexure
from virtualwork.reading.scope import PROPERTIES, Scope
from virtualwork.reading.tokens import symbol_name
from virtualwork.reading.working.direction_words import split_direction

_EXAMPLE = "unknown: {P: deflection C = 0}"
_RELATIONS: dict[str, Relation] = {
    "<=": "≤",
    ">=": "≥",
    "==": "=",
    "=": "=",
    "≤": "≤",
    "≥": "≥",
    "<": "≤",
    ">": "≥",
}
_RELATION = re.compile("|".join(_RELATIONS))
_SIZE = re.compile(r"(?i)abs\s*\(((?:[^()]|\([^()]*\))+)\)|\|([^|]+)\|")


@dataclass(frozen=True)
class TypedUnknown:
    name: Scalar
    left: Scalar
    relation: Relation
    right: Scalar
    is_of_size: bool
    target_is_a_size: bool
    point: Scalar | None = None  # of contraflexure, where that was what the condition placed

    @property
    def symbol(self) -> str:
        return symbol_name(self.name.text)

    @property
    def questions(self) -> list[Scalar]:
        return [side for side in (self.left, self.right) if is_a_question(side.text)]


def typed_unknowns(entry: Entry | None, defined: Collection[str]) -> list[TypedUnknown]:
    """`defined` are the names that `find` gives to formulas."""
    if entry is None or entries.is_blank(entry):
        return []
    pairs = entries.pairs(entry, _EXAMPLE)
    if not pairs:
        raise InputError(f"name an unknown, and its condition, as in {_EXAMPLE}.", entry.place)
    if len(pairs) > limits.UNKNOWNS:
        cause = f"there are too many unknowns: the limit is {limits.UNKNOWNS}."
        raise InputError(cause, pairs[limits.UNKNOWNS][0].place)
    found: dict[str, TypedUnknown] = {}
    for unknown in (_typed_unknown(*pair, defined) for pair in pairs):
        if found.setdefault(unknown.symbol, unknown) is not unknown:
            raise InputError(f"{unknown.symbol} is named twice. Keep one.", unknown.name.place)
    return list(found.values())


def _unwrapped(side: str) -> tuple[str, bool]:
    """Without abs() or bars round it; and whether it had them."""
    size = _SIZE.fullmatch(side.strip())
    return ((size[1] or size[2]).strip(), True) if size else (side.strip(), False)


def _typed_unknown(name: Scalar, value: Entry, defined: Collection[str]) -> TypedUnknown:
    typed = entries.scalar(value, "deflection C = 0")
    text, place = typed.text, typed.place
    # The sign in 'at x = 3' is part of a place.
    found = [m for m in _RELATION.finditer(text) if not re.search(r"\bx\s*$", text[: m.start()])]
    if len(found) != 1 or "!=" in text:
        cause = f"'{clipped(text)}' needs one =, <= or >=, as in 'deflection C <= 10 mm'."
        raise InputError(cause, place)
    left, is_of_size = _unwrapped(text[: found[0].start()])
    right, target_is_a_size = _unwrapped(text[found[0].end() :])
    is_a_word = re.match("[A-Za-z]{3}", left)  # if it is misspelt, its reader offers the nearest
    if not (is_a_word or is_a_question(left) or left in defined) or not right:
        cause = f"'{clipped(text)}' should start with an answer, as in 'deflection C = 0'."
        raise InputError(cause, place)
    relation = _RELATIONS[found[0][0]]
    is_a_value = not is_a_question(right) and right not in defined
    if relation == "=" and is_a_value and left not in defined and names_contraflexure(left):
        return _with_no_moment_at(name, Scalar(left, place), right)
    sides = Scalar(left, place), relation, Scalar(right, place)
    return TypedUnknown(name, *sides, is_of_size, target_is_a_size)


def _with_no_moment_at(name: Scalar, point: Scalar, distance: str) -> TypedUnknown:
    """A point of contraflexure is put somewhere by making the moment there zero."""
    run = re.search(r"(?i) in \S+$", point.text)
    spot = distance if entries.folded(distance) in ("midspan", "mid span") else f"x = {distance}"
    moment = Scalar(f"moment at {spot}{run[0] if run else ''}", point.place)
    return TypedUnknown(name, moment, "=", Scalar("0", point.place), False, False, point)


def declared_with(
    unknowns: Sequence[TypedUnknown], given: Sequence[tuple[Scalar, Entry]]
) -> list[tuple[Scalar, Entry]]:
    """The given names, and the unknowns. Naming E, I or A makes EI or EA their product."""
    values = {symbol_name(name.text): value for name, value in given}
    added = {unknown.symbol: unknown.name.place for unknown in unknowns}
    for name, place in list(added.items()):
        if not entries.is_blank(values.get(name)):
            raise InputError(f"{name} is given a value, so it cannot be the unknown.", place)
        if name in ("I", "A") and f"E{name}" not in values:
            added.setdefault("E", place)
        if name == "E" and not {"I", "A"} & {*values, *added}:
            added["I"] = place
    new = {name: place for name, place in added.items() if name not in values}
    return [*given, *((Scalar(name, place), Scalar("", place)) for name, place in new.items())]


def read_condition(unknown: TypedUnknown, quantities: QuantityReader, scope: Scope) -> Condition:
    name, place = unknown.symbol, unknown.name.place
    question = quantities.question(unknown.left)
    target: Exact | Question
    if is_a_question(unknown.right.text) or unknown.right.text in quantities.defined:
        target = quantities.question(unknown.right)
        if target.dimension != question.dimension:
            cause = f"'{question.name}' and '{target.name}' are of different kinds."
            raise InputError(f"{cause} Compare like with like.", place)
    else:
        target = _limit(unknown.right, question, quantities.structure, scope)
    if name not in scope.used:
        cause = f"{name} is the unknown, but nothing holds it."
        raise InputError(f"{cause} Use it in a load, a length or a rigidity.", place)
    is_of_size = unknown.is_of_size or question.kind == "largest"
    dimension = _dimension(name, scope)
    sizes = is_of_size, unknown.target_is_a_size
    point = quantities.question(unknown.point) if unknown.point else None
    return Condition(name, dimension, question, unknown.relation, target, *sizes, place, point)


def _limit(typed: Scalar, question: Question, structure: Structure, scope: Scope) -> Exact:
    text, direction = split_direction(typed.text)
    span = None
    if re.search(r"(?i)\bspan\b", text) and "span" not in scope.declared:
        if not (found := re.fullmatch(r"(?i)span\s*(/.+)", text)):
            raise InputError("a limit on the span is written as in span/360.", typed.place)
        span, text = _span(structure, typed), f"1{found[1]}"
    value = scope.value(Scalar(text, typed.place), None if span else question.dimension, "limit")
    if span:
        value *= span
    if direction and direction not in question.senses:
        raise InputError(f"the {question.in_words} cannot be '{direction}'.", typed.place)
    if direction and direction != question.senses[0]:
        return -value
    return value


def _span(structure: Structure, typed: Scalar) -> Exact:
    if not structure.is_straight_beam or not 1 <= len(structure.supports) <= 2:
        raise InputError(
            "there is more than one span here. Give its length, as in 6/360.", typed.place
        )
    nodes = structure.left_to_right
    if len(structure.supports) == 2:
        nodes = [node for node in nodes if node in structure.supports]
    return structure.nodes[nodes[-1]].x - structure.nodes[nodes[0]].x


def _dimension(name: str, scope: Scope) -> Dimension | None:
    if name == "A":
        return AREA
    return scope.used_as.get(name) or PROPERTIES.get(name)

"""The key `unknown`: some symbols, and the conditions that fix them."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from virtualwork.errors import InputError, clipped
from virtualwork.exact import ONE, Exact
from virtualwork.model import limits
from virtualwork.model.stages import Condition, Relation
from virtualwork.model.structure import Structure
from virtualwork.model.units import AREA, NUMBER, Dimension
from virtualwork.questions.question import Question
from virtualwork.reading import entries
from virtualwork.reading.condition_sides import Side, read_side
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


@dataclass(frozen=True)
class TypedUnknown:
    name: Scalar
    left: Side
    relation: Relation
    right: Side
    point: Scalar | None = None  # of contraflexure, where that was what the condition placed

    @property
    def symbol(self) -> str:
        return symbol_name(self.name.text)

    @property
    def questions(self) -> list[Scalar]:
        sides = self.left.words, self.right.words
        return [words for words in sides if is_a_question(words.text)]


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


def _typed_unknown(name: Scalar, value: Entry, defined: Collection[str]) -> TypedUnknown:
    typed = entries.scalar(value, "deflection C = 0")
    text, place = " ".join(typed.text.split()), typed.place
    if len(text) > limits.CONDITION_CHARACTERS:
        cause = f"the condition is too long: the limit is {limits.CONDITION_CHARACTERS} characters."
        raise InputError(cause, place)
    # The sign in 'at x = 3' is part of a place.
    found = [m for m in _RELATION.finditer(text) if not re.search(r"\bx\s*$", text[: m.start()])]
    if len(found) != 1 or "!=" in text:
        cause = f"'{clipped(text)}' needs one =, <= or >=, as in 'deflection C <= 10 mm'."
        raise InputError(cause, place)
    left = read_side(Scalar(text[: found[0].start()], place), defined)
    right = read_side(Scalar(text[found[0].end() :], place), defined)
    # If it is misspelt, its reader offers the nearest.
    is_a_word = re.match("[A-Za-z]{3}", left.words.text)
    if not (is_a_word or left.is_an_answer) or left.factor or not right.words.text:
        advice = " Put any sign or multiplier on the right." if left.factor else ""
        cause = f"'{clipped(text)}' should start with an answer, as in 'deflection C = 0'."
        raise InputError(cause + advice, place)
    relation = _RELATIONS[found[0][0]]
    is_a_point = left.words.text not in defined and names_contraflexure(left.words.text)
    if relation == "=" and is_a_point and not right.is_an_answer:
        return _with_no_moment_at(name, left.words, right.words.text)
    return TypedUnknown(name, left, relation, right)


def _with_no_moment_at(name: Scalar, point: Scalar, distance: str) -> TypedUnknown:
    """A point of contraflexure is put somewhere by making the moment there zero."""
    run = re.search(r"(?i) in \S+$", point.text)
    spot = distance if entries.folded(distance) in ("midspan", "mid span") else f"x = {distance}"
    moment = Scalar(f"moment at {spot}{run[0] if run else ''}", point.place)
    return TypedUnknown(name, Side(moment, True), "=", Side(Scalar("0", point.place), False), point)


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
    question = quantities.question(unknown.left.words)
    target: Exact | Question
    if unknown.right.is_an_answer:
        target = quantities.question(unknown.right.words)
        if target.dimension != question.dimension:
            cause = f"'{question.name}' and '{target.name}' are of different kinds."
            raise InputError(f"{cause} Compare like with like.", place)
    else:
        target = _limit(unknown.right.words, question, quantities.structure, scope)
    if name not in scope.used:
        cause = f"{name} is the unknown, but nothing holds it."
        raise InputError(f"{cause} Use it in a load, a length or a rigidity.", place)
    is_of_size = unknown.left.is_a_size or question.kind == "largest"
    dimension = _dimension(name, scope)
    sizes = is_of_size, unknown.right.is_a_size
    point = quantities.question(unknown.point) if unknown.point else None
    factor = _factor(unknown.right, scope)
    return Condition(
        name, dimension, question, unknown.relation, target, *sizes, place, point, factor
    )


def _factor(side: Side, scope: Scope) -> Exact:
    if not side.factor:
        return ONE
    value = scope.trial(Scalar(side.factor, side.words.place), scope.look_up)
    if value.number.symbols or not value.number or value.dimension not in (None, NUMBER):
        cause = f"'{clipped(side.words.text)}' may be multiplied only by a number that is not zero."
        advice = "Name any other formula under 'find', as in {k: L * reaction A up}."
        raise InputError(f"{cause} {advice}", side.words.place)
    return value.number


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

"""The last lines of an answer: the parts added, the rigidities put in, and the box."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from virtualwork.exact import Exact, total
from virtualwork.exact.substitution import substitute
from virtualwork.mechanics.analysis import Analysis
from virtualwork.model.units import Unit
from virtualwork.notation.context import Notation
from virtualwork.notation.nodes import Node
from virtualwork.notation.substituting import put_in
from virtualwork.notation.tree import summed
from virtualwork.questions.question import Question
from virtualwork.sheet.blocks import Result
from virtualwork.sheet.stated_answers import labelled
from virtualwork.sheet.writer import Writer

_BOXED = 12  # lines, since a box cannot be split between pages


def assert_adds_up(notation: Notation, parts: Sequence[Exact], true: Exact) -> None:
    if substitute(total(parts), notation.references) != true:
        raise AssertionError("the working does not come to the answer")


def added_up(
    notation: Notation, parts: Sequence[Exact], shown: Exact, unit: Unit | None
) -> list[Node | None]:
    """The sides that lead from the parts of a sum to the value shown, which may have EI put in."""
    whole = total(parts)
    sides: list[Node | None] = []
    if len(parts) > 1:
        sides.append(summed(map(notation.value, parts)))
    sides.append(notation.closed_form(whole))
    if shown != whole:
        sides += [notation.value(whole), with_rigidities_put_in(notation, whole)]
    if unit:
        return [*sides, notation.measured(shown, unit)]
    return [*sides, notation.value(shown)]


def with_rigidities_put_in(notation: Notation, value: Exact) -> Node:
    filled = notation.value(value)
    for name, size in notation.references.items():
        filled = put_in(filled, name, notation.given(size))
    return filled


def write_results(out: Writer, analysis: Analysis, questions: Iterable[Question]) -> None:
    distinct = {each.in_words: each for each in questions if out.boxes(each)}.values()
    answers = [line for question in distinct for line in labelled(out.notation, analysis, question)]
    for start in range(0, len(answers), _BOXED):
        out.blocks.append(Result(tuple(answers[start : start + _BOXED])))

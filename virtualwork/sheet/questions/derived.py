"""An answer that is defined from others: its formula, the values put in, and the result."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from itertools import takewhile

from virtualwork.exact import Exact
from virtualwork.mechanics.analysis import Analysis
from virtualwork.model.units import FORCE, LENGTH
from virtualwork.notation.context import Notation
from virtualwork.notation.expand import unit_node
from virtualwork.notation.nodes import Measured, Named, Node, Ratio, Root, Sum, Symbol
from virtualwork.notation.plain import plain
from virtualwork.notation.symbols import symbol_node
from virtualwork.notation.tree import (
    UNITY,
    beside,
    grouped,
    over,
    raised,
    row,
    signed,
    summed,
    times,
)
from virtualwork.questions.derived import Constant, Derived, Mention, Operation, Term, evaluated
from virtualwork.questions.question import Question
from virtualwork.sheet.blocks import Inline
from virtualwork.sheet.solving import Solving
from virtualwork.sheet.totals import write_results
from virtualwork.sheet.writer import series_of_phrases


def write(solving: Solving) -> None:
    out, notation, analysis = solving.out, solving.out.notation, solving.analysis
    for question in out.problem.find:
        if not isinstance(question, Derived):
            continue
        out.heading(question.in_words)
        formula, value = _Formula(notation, question, analysis), analysis.value(question)
        if question.known_dimension is None and not value.symbols:
            force, length = (unit_node(notation.units.unit(kind)) for kind in (FORCE, LENGTH))
            out.lead_in("In ", force, " and ", length, ":")
        name = Named(question.symbol(notation), value)
        sides = formula.in_letters(), formula.in_numbers(), notation.quoted(question, value)
        out.show(out.chain(name, *sides))
        write_results(out, analysis, [question])


def definition(notation: Notation, question: Derived) -> list[Inline]:
    """For the statement of the problem."""
    formula = _Formula(notation, question, None)
    meanings: list[list[Inline]] = []
    earlier = takewhile(lambda each: each is not question, notation.problem.find)
    explained = [part for each in earlier if isinstance(each, Derived) for part in each.parts]
    for part, letter in formula.letters.items():
        is_as_before = part in explained and letter == part.symbol(notation)
        if not isinstance(part, Derived) and not is_as_before:
            sign = f" ({part.positive})" if part.positive else ""
            meanings.append([letter, f" is the {part.in_words}{sign}"])
    equation = row(question.symbol(notation), "=", formula.in_letters())
    return [" Take ", equation, ", where " if meanings else "", *series_of_phrases(meanings), "."]


class _Formula:
    """With no analysis, it has its letters and no values."""

    def __init__(self, notation: Notation, question: Derived, analysis: Analysis | None) -> None:
        self.notation, self.question = notation, question
        self.values = {part: analysis.value(part) for part in question.parts} if analysis else {}
        self.letters = _distinct_letters(notation, question)

    def in_letters(self) -> Node:
        return self._letters(self.question.formula)

    def in_numbers(self) -> Node:
        return self._numbers(self.question.formula)

    def _letters(self, term: Term) -> Node:
        if isinstance(term, Mention):
            return self._named(self.letters[term.question], term)
        if isinstance(term, Constant):
            return self._named(symbol_node(term.name), term) if term.name else self._numbers(term)
        if term.operator == "abs":
            return self._named(row("|", self._letters(term.operands[0]), "|"), term)
        return _operation(term, self._letters, beside)

    def _named(self, node: Node, term: Term) -> Node:
        return Named(node, self._value(term) if self.values else Exact(1))

    def _value(self, term: Term) -> Exact:
        return evaluated(term, self.values, self.notation.sign)

    def _numbers(self, term: Term) -> Node:
        notation = self.notation
        if isinstance(term, Mention):
            return self._answer(term.question, self._value(term))
        if isinstance(term, Constant):
            return self._constant(term)
        if term.operator != "abs":
            return _operation(term, self._numbers, times)
        (inner,) = term.operands
        if isinstance(inner, Mention):
            return self._answer(inner.question, self._value(term))
        return signed(notation.sign(self._value(inner)) or 1, self._numbers(inner))

    def _answer(self, question: Question, value: Exact) -> Node:
        if self.question.known_dimension is None:
            return self.notation.value(value)
        return _safe(self.notation.quoted(question, value))

    def _constant(self, term: Constant) -> Node:
        notation = self.notation
        if term.unit:
            factor = notation.units.factor(term.unit)
            return Measured(notation.given(term.value / factor), term.unit, factor)
        if term.dimension and self.question.known_dimension and not term.value.symbols:
            return _safe(notation.measured(term.value, term.dimension, given=True))
        return notation.given(term.value)


def _safe(node: Node) -> Node:
    """In brackets, if a minus sign or a sum is hidden behind its unit."""
    if isinstance(node, Measured) and isinstance(node.inner, Sum):
        return grouped(node)
    return node


def _operation(term: Operation, node: Callable[[Term], Node], product: Callable[..., Node]) -> Node:
    first, *others = map(node, term.operands)
    if term.operator in ("+", "-"):
        return summed([first, (1 if term.operator == "+" else -1, others[0])])
    if term.operator == "*":
        has_a_unit = isinstance(first, Measured) or isinstance(others[0], Measured)
        return times(first, others[0]) if has_a_unit else product(first, others[0])
    if term.operator == "/":
        return Ratio(first, others[0])
    if term.operator == "minus":
        return signed(-1, first)
    if term.power.denominator > 1:
        first = Root(first, term.power.denominator)
    whole = raised(first, abs(term.power.numerator))
    return whole if term.power > 0 else over(UNITY, whole)


def _distinct_letters(notation: Notation, question: Derived) -> dict[Question, Node]:
    """Of its parts. One is numbered if another part, a given name or the answer has its letter."""
    found: dict[Question, Node] = {part: part.symbol(notation) for part in question.parts}
    spellings = {part: plain(letter) for part, letter in found.items()}
    taken = {plain(question.letter), *(plain(symbol_node(name)) for name in notation.problem.named)}
    for part, spelling in spellings.items():
        letter, alike = found[part], [each for each in spellings if spellings[each] == spelling]
        if (len(alike) > 1 or spelling in taken) and isinstance(letter, Symbol):
            below = f"{letter.below},{alike.index(part) + 1}".lstrip(",")
            found[part] = replace(letter, below=below)
    return found

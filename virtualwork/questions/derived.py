"""An answer that the problem defines from other answers, as in {k: P / sway C}."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TYPE_CHECKING, ClassVar

from virtualwork.errors import InputError
from virtualwork.exact import Exact, root
from virtualwork.exact.functions import Sign, without_noise
from virtualwork.model.units import NUMBER, Dimension, Unit, Units
from virtualwork.notation.context import Notation
from virtualwork.notation.nodes import Symbol, Words
from virtualwork.questions.question import Question
from virtualwork.questions.result import Combination

if TYPE_CHECKING:
    from virtualwork.reading.phrases import Phrase


@dataclass(frozen=True)
class Constant:
    """A number, with its unit if it was typed with one; or a name of the problem."""

    value: Exact  # in the problem's units
    dimension: Dimension | None  # None for a name whose kind nothing tells
    name: str = ""
    unit: Unit | None = None


@dataclass(frozen=True)
class Mention:
    """Another answer."""

    question: Question


@dataclass(frozen=True)
class Operation:
    operator: str  # + - * / with two operands; minus, abs or ^ with one
    operands: tuple[Term, ...]
    power: Fraction = Fraction(1)


Term = Constant | Mention | Operation


@dataclass(frozen=True)
class Derived(Combination):
    kind = "derived"
    working = "derived"
    load_power: ClassVar[int | None] = None

    formula: Term = field(compare=False)
    known_dimension: Dimension | None = field(compare=False)
    letter: Symbol | Words  # its name, as it is printed

    @classmethod
    def read(cls, phrase: Phrase) -> Derived:
        """Reached only by the word itself; reading/derived.py reads a formula."""
        raise phrase.unlike("{k: P / sway C}, with a name and its formula")

    @property
    def parts(self) -> tuple[Question, ...]:
        return tuple(dict.fromkeys(_mentioned(self.formula)))

    def combined(self, values: Sequence[Exact], sign: Sign) -> Exact:
        try:
            return evaluated(self.formula, dict(zip(self.parts, values, strict=True)), sign)
        except InputError as error:
            raise InputError(f"{self.name} has no value: {error.cause}", self.place) from None

    @property
    def dimension(self) -> Dimension:
        return self.known_dimension or NUMBER

    @property
    def in_words(self) -> str:
        return self.name if isinstance(self.letter, Words) else f"value of {self.name}"

    def symbol(self, notation: Notation) -> Symbol | Words:
        return self.letter

    def quoted_unit(self, units: Units) -> Unit:
        """That of a part of the same kind, so that a sum of deflections is in millimetres."""
        alike = [part for part in self.parts if part.dimension == self.dimension != NUMBER]
        return alike[0].quoted_unit(units) if alike else super().quoted_unit(units)


def _mentioned(term: Term) -> Iterator[Question]:
    if isinstance(term, Mention):
        yield term.question
    elif isinstance(term, Operation):
        for operand in term.operands:
            yield from _mentioned(operand)


def evaluated(term: Term, answers: Mapping[Question, Exact], sign: Sign) -> Exact:
    """Raises InputError."""
    if isinstance(term, Constant):
        return term.value
    if isinstance(term, Mention):
        return answers[term.question]
    first, *others = (evaluated(operand, answers, sign) for operand in term.operands)
    if others:
        return _of_two(term.operator, first, others[0])
    if term.operator == "^":
        return _raised(first, term.power, sign)
    if term.operator == "minus":
        return -first
    if (sense := sign(first)) is None:
        raise InputError("the symbols leave open the sign of what it takes the size of.")
    return first * sense


def _of_two(operator: str, first: Exact, second: Exact) -> Exact:
    if operator == "*":
        return first * second
    if operator == "/":
        return first / _as_divisor(second)
    return first + second if operator == "+" else first - second


def _as_divisor(value: Exact) -> Exact:
    if not without_noise(value):
        raise InputError("its formula divides by zero.")
    return value


def _raised(base: Exact, power: Fraction, sign: Sign) -> Exact:
    if power.denominator > 1:
        if sign(base) == -1:
            raise InputError("its formula takes the root of a negative value.")
        base = root(base, power.denominator, sign)
    return (_as_divisor(base) if power < 0 else base) ** power.numerator

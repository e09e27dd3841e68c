"""The entries under `find`, and the formula of one such as {k: P / sway C}."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

from virtualwork.errors import InputError, clipped
from virtualwork.exact import PI, Exact
from virtualwork.model import limits
from virtualwork.model.greek import GREEK
from virtualwork.model.units import NUMBER, Dimension
from virtualwork.notation.nodes import Symbol, Words
from virtualwork.notation.symbols import symbol_node
from virtualwork.questions.derived import Constant, Derived, Mention, Operation, Term, evaluated
from virtualwork.questions.energy import StrainEnergy
from virtualwork.questions.question import Question
from virtualwork.reading import entries, letter_units
from virtualwork.reading.arithmetic import literal
from virtualwork.reading.entries import Entry, Pairs, Scalar
from virtualwork.reading.mentions import Mentions, mentions_in
from virtualwork.reading.scope import Scope
from virtualwork.reading.tokens import FUNCTIONS, Token, symbol_name, tokenise
from virtualwork.reading.working.headings import HEAD

_EXAMPLE = "{k: P / sway C}"
_NAME = re.compile(r"[A-Za-z][A-Za-z0-9_]*(?: [A-Za-z0-9_]+)*")
_LETTER = re.compile(rf"(?:[A-Za-z]|{'|'.join(GREEK)})(?:[0-9]+|[A-Z]|_[A-Za-z0-9]+)?")
_KEYS_OF_WORKING = (*HEAD, "nodes", "supports", "loads", "redundant", "redundants")
_ROOTS = {"sqrt": Fraction(1, 2), "cbrt": Fraction(1, 3)}
_LONGEST_NAME = 40


@dataclass(frozen=True)
class Definition:
    name: Scalar
    formula: Mentions


@dataclass(frozen=True)
class Asked:
    """What is under `find`, in its order."""

    entries: list[Scalar | Definition]

    @property
    def words(self) -> list[Scalar]:
        return [each for each in self.entries if isinstance(each, Scalar)]

    @property
    def names(self) -> list[str]:
        """Those that it defines."""
        return [each.name.text for each in self.entries if isinstance(each, Definition)]

    @property
    def with_mentions(self) -> list[Scalar]:
        """Its own words, and those of the answers that its formulas mention."""
        formulas = [each.formula for each in self.entries if isinstance(each, Definition)]
        mentioned = [words for formula in formulas for words in formula.answers.values()]
        return [*self.words, *(each for each in mentioned if each.text not in self.names)]

    def mentioned_in(self, typed: Scalar) -> Mentions:
        return mentions_in(typed, (each.text for each in self.words), self.names)


def read_asked(entry: Entry | None) -> Asked:
    typed: list[tuple[Scalar, Scalar | None]] = []
    for item in entries.items(entry):
        if isinstance(item, Pairs):
            typed += [(name, entries.scalar(text, "P / sway C")) for name, text in item.pairs]
        else:
            typed += [(words, None) for words in entries.names(item, "deflection B")]
    names = [name.text for name, formula in typed if formula]
    if len(names) > limits.FORMULAS:
        cause = f"too many answers have a formula: the limit is {limits.FORMULAS}."
        raise InputError(cause, typed[-1][0].place)
    plain = [words.text for words, formula in typed if not formula]
    return Asked(
        [
            Definition(words, mentions_in(formula, plain, names)) if formula else words
            for words, formula in typed
        ]
    )


def read_derived(
    definition: Definition, scope: Scope, question: Callable[[Scalar], Question]
) -> Derived:
    """`question` reads the words of an answer."""
    name, mentions = definition.name, definition.formula
    letter = _letter(name, scope)
    answers = {key: question(words) for key, words in mentions.answers.items()}
    if not answers:
        cause = f"the formula for {name.text} has no answer in it. Write one like {_EXAMPLE}."
        raise InputError(cause, name.place)
    try:
        formula = _FormulaParser(mentions.text, answers, scope).whole()
        if _size(formula) > limits.FORMULA_SIZE:
            raise InputError(f"it has over {limits.FORMULA_SIZE} values, once multiplied out.")
        return Derived(name.text, name.place, formula, _dimension(formula), letter)
    except InputError as error:
        cause = error.cause
        for key, words in mentions.answers.items():
            cause = cause.replace(f"({key})", words.text)
        raise InputError(f"in the formula for {name.text}, {cause}", name.place) from None


def _letter(typed: Scalar, scope: Scope) -> Symbol | Words:
    name = symbol_name(typed.text)
    is_taken = name in (*FUNCTIONS, "pi", "x") or entries.folded(name) in _KEYS_OF_WORKING
    if not _NAME.fullmatch(name) or len(name) > _LONGEST_NAME or is_taken:
        cause = f"'{clipped(typed.text)}' cannot name an answer."
        raise InputError(f"{cause} Use a letter or a word or two, as in {_EXAMPLE}.", typed.place)
    if name in scope.declared or name in scope.values:
        cause = f"{typed.text} is already a value of this problem, so it cannot name an answer."
        raise InputError(f"{cause} Use another letter.", typed.place)
    return symbol_node(name) if _LETTER.fullmatch(name) else Words(typed.text)


class _FormulaParser:
    """It keeps the formula as it was written, for the sheet to put the answers into."""

    def __init__(self, text: str, answers: dict[str, Question], scope: Scope) -> None:
        self.answers, self.scope = answers, scope
        self.names = {*scope.declared, *scope.values}
        self.words: list[str] = re.findall(r"\b[^\W\d_]+\b", text)
        text = letter_units.spelt_out(text, self.names, scope.units, True)
        if any(isinstance(each, StrainEnergy) for each in answers.values()):
            text = scope.with_joules(text)
        tokens, unit = tokenise(text, [*self.names, *answers], None)
        if unit:  # which is that of the last number, and not of the whole
            tokens.append(Token("unit", str(unit), True, unit))
        self.tokens = tokens[::-1]
        if sum(token.text in ("(", "^") for token in tokens) > 2 * limits.FORMULA_SIZE:
            raise InputError("the brackets or powers are nested too deeply.")

    def whole(self) -> Term:
        term = self._sum()
        if self.tokens:
            raise InputError(f"'{self.tokens[-1].text}' is out of place. Check the brackets.")
        return term

    def _take(self, *operators: str) -> str | None:
        if self.tokens and self.tokens[-1].text in operators:
            return self.tokens.pop().text
        return None

    def _at_factor(self) -> bool:
        return bool(self.tokens) and (
            self.tokens[-1].kind not in ("operator", "unit") or self.tokens[-1].text == "("
        )

    def _sum(self) -> Term:
        term = self._product()
        while operator := self._take("+", "-"):
            term = Operation(operator, (term, self._product()))
        return term

    def _product(self) -> Term:
        term = self._signed()
        while (operator := self._take("*", "/")) or self._at_factor():
            factor = self._signed()
            if operator == "/":
                factor = self._divisor(term, factor)
            term = Operation(operator or "*", (term, factor))
        return term

    def _divisor(self, above: Term, below: Term) -> Term:
        """All that touches it is under the line, as in PL/4EI."""
        is_a_fraction = _is_a_number(above) and _is_a_number(below)
        while self._at_factor() and not self.tokens[-1].spaced:
            if is_a_fraction:
                raise InputError("it is not clear what is under the line. Use brackets: (3/2)P.")
            below = Operation("*", (below, self._power()))
        return below

    def _signed(self) -> Term:
        is_negative = False
        while sign := self._take("+", "-"):
            is_negative ^= sign == "-"
        term = self._power()
        return Operation("minus", (term,)) if is_negative else term

    def _power(self) -> Term:
        base = self._primary()
        if not self._take("^"):
            return base
        exponent = self._signed()
        power = evaluated(exponent, {}, Exact.sign).rational if _is_plain(exponent) else None
        if not power or power.denominator > 3:
            raise InputError("a power must be a whole number, a half or a third, and not zero.")
        return Operation("^", (base,), power)

    def _primary(self) -> Term:
        if not self._at_factor():
            where = f"before '{self.tokens[-1].text}'" if self.tokens else "at the end"
            raise InputError(f"a number, a symbol or an answer is missing {where}.")
        token = self.tokens.pop()
        if token.kind == "number":
            return self._number(literal(token.text))
        if token.kind == "name":
            return self._named(token.text)
        if token.kind == "function":
            return self._function(token.text)
        term = self._sum()
        if not self._take(")"):
            raise InputError("a bracket is not closed.")
        return term

    def _number(self, size: Exact) -> Term:
        if self.tokens and (unit := self.tokens[-1].unit):
            self.tokens.pop()
            return Constant(size * self.scope.units.factor(unit), unit.dimension, unit=unit)
        return Constant(size, NUMBER)

    def _named(self, name: str) -> Term:
        if name in self.answers:
            return Mention(self.answers[name])
        if name == "pi":
            return Constant(PI, NUMBER)
        if name not in self.names:
            word = next((each for each in self.words if each.startswith(name)), name)
            cause = f"'{clipped(word)}' is neither an answer nor a name that this problem has."
            raise InputError(f"{cause} Put it under 'given', or write its value and unit.")
        value = self.scope.look_up(name)
        return Constant(value.number, value.dimension or self.scope.used_as.get(name), name)

    def _function(self, name: str) -> Term:
        if name == "abs":
            return Operation(name, (self._primary(),))
        if name not in _ROOTS:
            cause = f"{name} cannot be used: the functions are abs, sqrt and cbrt."
            raise InputError(f"{cause} Put a value such as {name}(30°) under 'given'.")
        return Operation("^", (self._primary(),), _ROOTS[name])


def _is_a_number(term: Term) -> bool:
    return isinstance(term, Constant) and not term.name and not term.unit


def _is_plain(term: Term) -> bool:
    """Numbers alone, with no power among them."""
    if isinstance(term, Operation):
        return term.operator != "^" and all(map(_is_plain, term.operands))
    return _is_a_number(term)


def _size(term: Term) -> int:
    """How many values it has, with every power and every other formula written out."""
    if isinstance(term, Operation):
        return abs(term.power.numerator) * sum(map(_size, term.operands))
    if isinstance(term, Mention) and isinstance(term.question, Derived):
        return _size(term.question.formula)
    return 1


def _dimension(term: Term) -> Dimension | None:
    """None where it rests on a name of unknown kind. A bare number in a sum takes the other's."""
    if isinstance(term, Constant):
        return term.dimension
    if isinstance(term, Mention):
        question = term.question
        return question.known_dimension if isinstance(question, Derived) else question.dimension
    kinds = [_dimension(operand) for operand in term.operands]
    if term.operator in ("+", "-"):
        told = [k for k, each in zip(kinds, term.operands, strict=True) if not _is_plain(each)]
        if len(set(told) - {None}) > 1:
            raise InputError("values of different kinds are added.")
        return next(filter(None, told), None) if told else NUMBER
    if kinds[0] is None or kinds[-1] is None:
        return None
    if len(kinds) == 2:
        return kinds[0].times(kinds[-1], -1 if term.operator == "/" else 1)
    powers = [n * term.power for n in kinds[0]]
    return Dimension(*map(int, powers)) if all(n.denominator == 1 for n in powers) else None

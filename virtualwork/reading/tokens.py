"""A typed value, cut into numbers, names, operators and a unit."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from typing import Literal

from virtualwork.errors import InputError, clipped, did_you_mean, likely, likeness
from virtualwork.model import limits
from virtualwork.model.greek import GREEK
from virtualwork.model.units import EXPANSION, MOMENT, TEMPERATURE, Dimension, Unit
from virtualwork.reading.stray_units import misplaced, refuse_misplaced_unit, refuse_mistyped_unit
from virtualwork.reading.typography import KEYBOARD, keyboard_spelling
from virtualwork.reading.unit_names import RARE, long_names, read_unit

RESERVED = ("sqrt", "cbrt", "ln", "log", "abs", "sin", "cos", "tan")  # no value may be named so
_OTHERS = ("sec", "cosec", "csc", "cot", "arcsin", "arccos", "arctan", "exp", "sinh", "cosh")
FUNCTIONS = tuple(sorted((*RESERVED, *_OTHERS), key=len, reverse=True))
COMPOUNDS = ("EI", "EA", "AE", "GA")

_SAME_UNIT = 0.88  # of likeness
_LETTER_NAMES = {letter: name for name, letter in GREEK.items()}
_NUMBER = re.compile(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
_WORD = re.compile(r"[A-Za-z]+")
_SUFFIX = re.compile(r"[0-9]+(?!\.[0-9])|_(?:[0-9]+|[A-Za-z][A-Za-z0-9]*)")
_PRESSURE_TIMES_A_LENGTH = re.compile(r"Pa *\* *[0-9.]+ *[cm]?m\b")
_SHORT_INVERSE = re.compile(
    r"a(sin|cos|tan) *\( *-?(?:[0-9]?\.[0-9]+|[0-9]|[0-9.]+ */ *[0-9.]+) *\)"
)
_END_OF_A_UNIT = re.compile(r"(?<=[\w°)])(?= *[-+*/()]| |$)")
_AFTER_A_UNIT = re.compile(r" *(?:[-+*/()]|$)| +[^\W\d_](?![A-Za-z])")  # a sign, or one letter


@dataclass(frozen=True)
class Token:
    kind: Literal["number", "name", "function", "operator", "unit"]
    text: str
    spaced: bool  # a space comes before it
    unit: Unit | None = None


def symbol_name(text: str) -> str:
    """A name with its Greek letters spelt out. SymPy spells λ without its b."""
    name = "".join(_LETTER_NAMES.get(c, c) for c in text.translate(KEYBOARD))
    if name == "AE":
        return "EA"
    return name.replace("lambda", "lamda")


def tokenise(
    text: str,
    declared: Collection[str],
    expected: Dimension | None,
    typed: str = "",
    symbols: Collection[str] = (),
) -> tuple[list[Token], Unit | None]:
    """The tokens, and the unit that ends them. Units inside the value are tokens, the last too.

    `typed` is what a message quotes, if the text has been respelt. `symbols` are the letters that
    the file uses as names elsewhere, which inside a value are then not units.
    """
    if len(text) > limits.VALUE_CHARACTERS:
        raise InputError(
            f"the value is too long: the limit is {limits.VALUE_CHARACTERS} characters."
        )
    tokens = _Tokeniser(typed or text, declared, expected, symbols).all(text)
    if _ends_in_an_angle(tokens):
        return [*tokens[:-1], Token("operator", "°", False)], None
    if tokens and tokens[-1].unit and not any(token.unit for token in tokens[:-1]):
        return tokens[:-1], tokens[-1].unit
    return tokens, None


def _ends_in_an_angle(tokens: list[Token]) -> bool:
    """In P sin 30°, the degrees are not the unit of the whole."""
    kinds = [token.kind for token in tokens[-3:]]
    return kinds == ["function", "number", "unit"] and tokens[-1].text == "°"


class _Tokeniser:
    def __init__(
        self,
        typed: str,
        declared: Collection[str],
        expected: Dimension | None,
        symbols: Collection[str],
    ) -> None:
        self.typed = typed
        self.declared = frozenset(declared)
        self.expected = expected
        self.symbols = {*declared, *symbols}
        self.known = sorted([*declared, *COMPOUNDS, *GREEK, "lambda"], key=len, reverse=True)
        self.tokens: list[Token] = []

    def all(self, text: str) -> list[Token]:
        x_is_a_name = any(name.rstrip("0123456789") == "x" for name in self.declared)
        text = keyboard_spelling(text, x_multiplies=not x_is_a_name)
        while rest := text.lstrip():
            spaced = rest != text
            token, size = self._unit(rest, spaced) or self._other(rest, spaced)
            self.tokens.append(token)
            text = rest[size:]
        return self.tokens

    def _unit(self, rest: str, spaced: bool) -> tuple[Token, int] | None:
        if not self.tokens:
            return None
        after_number = self.tokens[-1].kind == "number" or self.tokens[-1].text == ")"
        after_name = spaced and self.tokens[-1].kind == "name" and rest != "Pa"
        if not (after_number or after_name):
            return None
        if unit := self._as_unit(rest, spaced, after_number):
            return Token("unit", rest, spaced, unit), len(rest)
        if word := self._unknown_word(rest):
            return self._unit_in_word(word, rest, spaced, after_number)
        if after_number and self._starts_with_a_degree(rest):
            return self._inner_unit(rest, spaced)
        return None

    def _unit_in_word(
        self, word: str, rest: str, spaced: bool, after_number: bool
    ) -> tuple[Token, int] | None:
        """A unit inside the value. A word that was only meant as one is refused."""
        if (
            after_number
            and not self._is_symbols(word, rest, spaced)
            and (inner := self._inner_unit(rest, spaced))
        ):
            return inner
        refuse_misplaced_unit(word, self._as_typed(rest), spaced, after_number)
        if after_number:
            stands_last = spaced and word == rest
            refuse_mistyped_unit(word, self._without_names(word), stands_last, self.expected)
        return None

    def _as_unit(self, text: str, spaced: bool, after_number: bool) -> Unit | None:
        """The unit that the whole text spells, unless it is better read as symbols."""
        text = self._with_degree_signs(text)
        unit = read_unit(text)
        if unit is None or (text == "K" and self.expected != TEMPERATURE):
            return None
        if any(name in RARE for name, _ in unit.powers):
            if not after_number:
                return None
        elif spaced and unit.dimension == self.expected:
            return unit
        if self._is_declared("".join(_WORD.findall(text))):
            return None
        return unit

    def _with_degree_signs(self, text: str) -> str:
        """Where a temperature is expected, C, F and ° alone are units."""
        if self.expected and self.expected.temperature:
            return re.sub(r"(?<![°\w])([CF])$|°$", lambda m: f"°{m[1] or 'C'}", text)
        return text

    def _is_declared(self, letters: str) -> bool:
        if letters in self.declared:
            return True
        return bool(letters) and all(letter in self.declared for letter in letters)

    def _starts_with_a_degree(self, rest: str) -> bool:
        """Of temperature, and not of angle."""
        if any(token.kind == "function" for token in self.tokens[-2:]):
            return False
        if self.expected == EXPANSION:
            return bool(re.match(r"/ *(?:°|[CFK]\b)", rest))
        return bool(re.match("°" if self.expected == TEMPERATURE else "°[CF]", rest))

    def _is_symbols(self, word: str, rest: str, spaced: bool) -> bool:
        """Whether a word after a number, which could start a unit, is better read as symbols."""
        after = rest[len(word) :]
        if word in ("N", "K", "C", "F"):
            is_a_unit = word == "N" or self.expected == TEMPERATURE
            is_a_name = word in self.symbols and not spaced
            return not is_a_unit or is_a_name or bool(_SUFFIX.match(after))
        if word != "Pa" or _PRESSURE_TIMES_A_LENGTH.match(rest):
            return False
        if self.expected == MOMENT or "P" in self.symbols or ("a" in self.symbols and not spaced):
            return True
        return not re.match(r" *\*| +\w", after)

    def _inner_unit(self, rest: str, spaced: bool) -> tuple[Token, int] | None:
        """The longest unit that the text starts with. Only a sign or a factor may follow it."""
        for end in reversed([found.start() for found in _END_OF_A_UNIT.finditer(rest)]):
            ends_with_a_name = not self.declared.isdisjoint(_WORD.findall(rest[:end])[-1:])
            text = self._with_degree_signs(rest[:end])
            if not ends_with_a_name and (unit := read_unit(text)):
                if not self._may_follow_a_unit(rest[end:]):
                    raise misplaced(text, self._as_typed(rest))
                return Token("unit", text, spaced, unit), end
        return None

    def _may_follow_a_unit(self, rest: str) -> bool:
        if _prefix(rest.lstrip(" /"), self.known) or _function_at(rest.lstrip()):
            return True
        runs_on = re.match("/ *[cm]?m[A-Za-z]", rest)  # as in kN/mx
        return not runs_on and bool(_AFTER_A_UNIT.match(rest))

    def _as_typed(self, rest: str) -> str:
        """For a message: the end of the value, or all of it if that end has been respelt."""
        return rest if rest in self.typed else self.typed

    def _unknown_word(self, rest: str) -> str | None:
        found = _WORD.match(rest)
        if not found or _function_at(rest) or not self._without_names(found[0]):
            return None
        if any(rest.startswith(name) for name in self.known if len(name) > len(found[0])):
            return None
        return found[0]

    def _without_names(self, word: str, gap: str = "") -> str:
        return re.sub("|".join(map(re.escape, self.known)), gap, word)

    def _other(self, rest: str, spaced: bool) -> tuple[Token, int]:
        if number := _NUMBER.match(rest):
            if self.tokens and self.tokens[-1].kind == "number":
                raise InputError(
                    f"'{clipped(self.typed)}' has two numbers with no sign between them."
                )
            return Token("number", number[0], spaced), number.end()
        if rest[0] in "+-*/^()°":
            return Token("operator", rest[0], spaced), 1
        if rest[0] == "√":
            return Token("function", "sqrt", spaced), 1
        if inverse := _SHORT_INVERSE.match(rest):
            cause = (
                f"'{inverse[0]}' could be a times a function. For an angle, use arc{inverse[1]}."
            )
            raise InputError(cause)
        function, name = _function_at(rest), _prefix(rest, self.known)
        if len(function) > len(name):
            return Token("function", function, spaced), len(function)
        size = self._name_size(rest, name)
        return Token("name", symbol_name(rest[:size]), spaced), size

    def _name_size(self, rest: str, known_name: str) -> int:
        """How much of the text is one name, with its subscript."""
        if rest[0] in _LETTER_NAMES:
            spelt = _LETTER_NAMES[rest[0]]
            longer = _prefix(spelt + rest[1:], self.known) or spelt
            name = rest[: 1 + len(longer) - len(spelt)]
        else:
            name = known_name or self._one_letter(rest)
        suffix = _SUFFIX.match(rest, len(name))
        if suffix and symbol_name(name) != "pi" and (len(name) == 1 or name not in self.declared):
            return suffix.end()
        return len(name)

    def _one_letter(self, rest: str) -> str:
        """The symbol that starts the text, unless it starts a word of prose or is no letter."""
        word = _WORD.match(rest)
        if not word:
            fault = f"'{rest[0]}'. Write a number, such as 2.5."
            if rest[0] == ",":
                fault = "a comma. Use a decimal point."
            raise InputError(f"'{clipped(self.typed)}' is not a value: it holds {fault}")
        if re.match("[A-Za-z][a-z]{3}", self._without_names(word[0], gap=" ")):
            advice = self._advice(word[0])
            raise InputError(
                f"'{clipped(word[0])}' is not a number, a unit or a name from 'given'. {advice}"
            )
        return rest[0]

    def _advice(self, word: str) -> str:
        known = {name: name for name in sorted(self.declared)}
        if self.tokens and self.tokens[-1].kind == "number":
            units = long_names(self.expected)
            # Only a slip of a letter or two: a meganewton must not become a newton.
            known |= {each: units[each] for each in units if likeness(word, each) > _SAME_UNIT}
        near = likely(word, known)
        return did_you_mean(near) if near else "For a product of symbols, put * between them."


def _prefix(text: str, names: Iterable[str]) -> str:
    """The first of the names that the text starts with, if any."""
    return next((name for name in names if text.startswith(name)), "")


def _function_at(text: str) -> str:
    """Without a bracket after it, cosh may be the cosine of h, and exp a product."""
    for name in FUNCTIONS:
        after = text[len(name) :]
        needs_bracket = name in ("sinh", "cosh", "exp") and not after.lstrip().startswith("(")
        if text.startswith(name) and not needs_bracket:
            return name
    return ""

"""A student's line as mathematics, character for character. Nothing in it is worked out."""

from __future__ import annotations

import re
from collections.abc import Collection

from virtualwork.model.greek import GREEK
from virtualwork.model.units import ENERGIES
from virtualwork.notation.expand import Figures
from virtualwork.notation.nodes import Group, Node, Power, Row, Sign, Symbol, Words
from virtualwork.notation.signs import SIGNS
from virtualwork.reading.unit_names import read_unit

_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_LOWERED = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
_TOKEN = re.compile(
    r"(?P<number>[0-9]+(?:[.,][0-9]+)*\.?|\.[0-9]+)(?:[eE](?P<exponent>[-+]?[0-9]{1,3})\b)?"
    r"|(?:\^|\*\*) *(?:(?P<power>[-−]?[0-9]{1,3})(?![0-9.])|[({](?P<fenced>[-−]?[0-9]{1,3})[)}])"
    r"|(?P<raised>⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]{1,3})"
    r"|(?P<word>[A-Za-z]+)(?P<below>_\{?[A-Za-z0-9]+\}?|[0-9₀-₉](?![0-9.]))?"
    r"|(?P<other>.)"
)
_CLOSERS = {"(": ")", "[": "]", "{": "}", "<": ">", "⟨": "⟩", "⟦": "⟧"}
_SET_AS = {"<": "⟨⟩", "⟨": "⟨⟩", "⟦": "[]", "[": "[]", "{": "{}", "(": "()"}
_SIGNS = {sign.unicode: name for name, sign in SIGNS.items() if sign.kind != "space"}
_SIGNS |= {"+": "+", "-": "-", "−": "-", "–": "-", "*": "×", "·": "×"}
_UNARY = {"+": "plus", "-": "minus"}
_LETTERS = {letter: name for name, letter in GREEK.items()}
_SHORT_WORDS = {"up", "to", "cw", "ccw", "acw", "ln", "nil"}
_SPACE = Sign(" ")
_DEEPEST = 12


def typeset(text: str, symbols: Collection[str], has_coordinate: bool = True) -> Node:
    """`symbols` are the problem's own, which are not taken for units."""
    cross = r"(?<=[\d)]) +[xX] +(?=[-\d.(])|(?<=\d) *[xX] *(?=10\^)"
    if not has_coordinate and "x" not in symbols:
        cross = r"(?<=[\d)]) *[xX] *(?=[-\d.(])"
    return _Setter(symbols).set(re.sub(cross, "×", text))


class _Setter:
    def __init__(self, symbols: Collection[str]) -> None:
        self.symbols = symbols
        self.items: list[Node] = []
        self.outer: list[tuple[str, list[Node]]] = []  # each open bracket, and what is before it
        self.is_after_space = False

    def set(self, text: str) -> Node:
        for token in _TOKEN.finditer(text):
            self._take(token)
            self.is_after_space = token[0] == " "
        while self.outer:
            bracket, before = self.outer.pop()
            self.items = [*before, Words(bracket), *self.items]
        return Row(tuple(self.items))

    def _take(self, token: re.Match[str]) -> None:
        power = token["power"] or token["fenced"] or token["raised"]
        if power and self.items:
            exponent = int(power.translate(_RAISED).replace("−", "-"))
            self.items.append(Power(self._base(), exponent))
        elif token["number"]:
            self._number(token["number"], token["exponent"])
        elif token["word"]:
            self._word(token["word"], (token["below"] or "").strip("_{}").translate(_LOWERED))
        elif token[0] != " ":
            self._character(token[0])

    def _base(self) -> Node:
        base = self.items.pop()
        if isinstance(base, Power | Sign):
            return Group(base)
        return base

    def _number(self, digits: str, exponent: str | None) -> None:
        if self.is_after_space and self._is_after_a_value():
            self.items.append(_SPACE)
        is_plain = re.fullmatch(r"[0-9]+(\.[0-9]+)?", digits)
        self.items.append(Figures(digits) if is_plain else Words(digits))
        if exponent:
            self.items += [Sign("×"), Power(Figures("10"), int(exponent))]

    def _word(self, word: str, below: str) -> None:
        is_upright = not below and self._is_upright(word)
        if self._is_after_a_value() and (is_upright or type(self.items[-1]) is Words):
            self.items.append(_SPACE)
        if is_upright:
            self.items.append(Words(word))
        elif word in GREEK:
            self.items.append(Symbol(word, below))
        else:
            self.items += [*map(Symbol, word[:-1]), Symbol(word[-1], below)]

    def _is_upright(self, word: str) -> bool:
        if word in GREEK or all(letter in self.symbols for letter in word):
            return False
        if word.lower() in _SHORT_WORDS or re.fullmatch("[A-Za-z][a-z]{3,}", word):
            return True
        is_unit = word in ("k", "T", "C", *ENERGIES) or bool(read_unit(word))
        return is_unit and bool(self.items or self.outer) and (len(word) > 1 or self._may_be_unit())

    def _may_be_unit(self) -> bool:
        """A single letter must stand apart, or belong to a unit that has begun."""
        if not self.items:  # as in (C)
            return True
        stands_apart = self.is_after_space and self._is_after_a_value()
        return stands_apart or any(type(item) is Words for item in self.items[-2:])

    def _is_after_a_value(self) -> bool:
        return bool(self.items) and not isinstance(self.items[-1], Sign)

    def _character(self, character: str) -> None:
        if character in _CLOSERS and len(self.outer) < _DEEPEST:
            if self.is_after_space and self._is_after_a_value():
                self.items.append(Sign("thin"))
            self.outer.append((character, self.items))
            self.items = []
        elif self.outer and character == _CLOSERS[self.outer[-1][0]]:
            bracket, before = self.outer.pop()
            self.items = [*before, Group(Row(tuple(self.items)), _SET_AS[bracket])]
        elif character in _SIGNS:
            self._sign(_SIGNS[character])
        elif character in _LETTERS:
            self.items.append(Symbol(_LETTERS[character]))
        else:
            self.items.append(Words(character.replace("'", "′")))

    def _sign(self, name: str) -> None:
        if name in _UNARY and not self._is_after_a_value():
            name = _UNARY[name]
        elif name == "×" and self.items and type(self.items[-1]) is Words:  # as in kN*m
            name = "thin"
        elif self.is_after_space and SIGNS[name].kind == "ordinary" and name != "/":
            self.items.append(_SPACE)
        self.items.append(Sign(name))

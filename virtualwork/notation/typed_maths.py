"""Mathematics between dollars in a lecturer's text: a small part of LaTeX, read into our tree."""

from __future__ import annotations

import re

from virtualwork.model.greek import SPELLINGS
from virtualwork.notation.nodes import (
    Degrees,
    Group,
    Node,
    Power,
    Ratio,
    Root,
    Row,
    Sign,
    Symbol,
    Words,
)
from virtualwork.notation.tree import row, whole

# As Pandoc has it, so that '$5 and $10' is money.
_BETWEEN_DOLLARS = re.compile(r"(?<!\\)\$(?=\S)([^$]*[^\s$\\])\$(?!\d)")
_TOKEN = re.compile(r"\\(?:text|mathrm)\{[^{}\\]*\}|\\[A-Za-z]+|\\.|[0-9]+(?:\.[0-9]+)?|\S")
_LETTERS = {f"\\{typed}" if typed.isascii() else typed: own for typed, own in SPELLINGS.items()}
_SIGNS = {sign: sign for sign in "+-=/<,:×≤≈≠"} | {
    "−": "-",
    "\\times": "×",
    "\\cdot": "×",
    "\\le": "≤",
    "\\leq": "≤",
    "\\approx": "≈",
    "\\ne": "≠",
    "\\neq": "≠",
    "\\sum": "Σ",
    "\\partial": "∂",
    "\\int": "∫",
    "\\,": "thin",
    "\\;": " ",
    "\\ ": " ",
    "\\quad": "quad",
}
_RELATIONS = {">": " > ", "\\ge": " ≥ ", "\\geq": " ≥ ", "≥": " ≥ "}
_FUNCTIONS = ("\\sin", "\\cos", "\\tan", "\\sec", "\\ln")
_BRACKETS = {"(": ")", "[": "]"}
_DEEPEST = 8


class _NotUnderstood(Exception):
    pass


def with_maths(text: str) -> list[str | Node]:
    """What does not parse stays as it was typed."""
    parts: list[str | Node] = []
    done = 0
    for found in _BETWEEN_DOLLARS.finditer(text):
        try:
            node = _Parser(found[1]).whole()
        except _NotUnderstood:
            continue
        parts += [text[done : found.start()], node]
        done = found.end()
    return [part for part in (*parts, text[done:]) if part != ""]


class _Parser:
    def __init__(self, text: str) -> None:
        tokens = _TOKEN.findall(text)
        self.tokens = [token for token in reversed(tokens) if token not in ("\\left", "\\right")]
        self.depth = 0

    def whole(self) -> Node:
        return self._until("")

    def _next(self) -> str:
        return self.tokens.pop() if self.tokens else ""

    def _takes(self, token: str) -> bool:
        if self.tokens[-1:] == [token]:
            self.tokens.pop()
            return True
        return False

    def _until(self, closer: str) -> Node:
        self.depth += 1
        items: list[Node] = []
        while (token := self._next()) != closer:
            is_leading = not items or (isinstance(items[-1], Sign) and items[-1].name in "=<≤≈,")
            if token in ("-", "−") and is_leading:
                items.append(Sign("minus"))
            else:
                items.append(self._with_scripts(self._atom(token)))
        if not items:
            raise _NotUnderstood
        self.depth -= 1
        return items[0] if len(items) == 1 else Row(tuple(items))

    def _argument(self) -> Node:
        """As in TeX, one digit unless there are braces."""
        token = self._next()
        if token[:1].isdigit() and len(token) > 1:
            self.tokens.append(token[1:])
            token = token[0]
        self.depth += 1
        node = self._atom(token)
        self.depth -= 1
        return node

    def _atom(self, token: str) -> Node:
        if self.depth > _DEEPEST:
            raise _NotUnderstood
        if token == "{":
            return self._until("}")
        if token in _BRACKETS:
            return Group(self._until(_BRACKETS[token]), token + _BRACKETS[token])
        if token in ("\\frac", "\\dfrac", "\\tfrac"):
            return Ratio(self._argument(), self._argument())
        if token == "\\sqrt" and not self._takes("["):
            return Root(self._argument())
        if token in _FUNCTIONS:
            return row("thin", Words(token[1:]), "thin")
        return _plain_atom(token)

    def _with_scripts(self, base: Node) -> Node:
        below, above = "", ""
        for _ in range(2):
            if not below and self._takes("_"):
                below = self._script()
            elif not above and self._takes("^"):
                above = self._script()
        if below:
            if not isinstance(base, Symbol) or base.below or not re.fullmatch(r"[\w,]+", below):
                raise _NotUnderstood
            base = Symbol(base.letters, below)
        if above == "\\circ":
            return Degrees(base)
        if above and (isinstance(base, Sign | Power) or not re.fullmatch("-?[0-9]{1,2}", above)):
            raise _NotUnderstood
        return Power(base, int(above)) if above else base

    def _script(self) -> str:
        tokens = [self._next()]
        if tokens == ["{"]:
            tokens = []
            while (token := self._next()) not in ("}", ""):
                tokens.append(token)
            if not token:
                raise _NotUnderstood
        elif tokens[0][:1].isdigit() and len(tokens[0]) > 1:
            self.tokens.append(tokens[0][1:])
            tokens = [tokens[0][0]]
        script = "".join(
            re.sub(r"\\(?:text|mathrm)\{(.*)\}|\\(max|min)$", r"\1\2", t) for t in tokens
        )
        if not script:
            raise _NotUnderstood
        return script


def _plain_atom(token: str) -> Node:
    if token in _LETTERS:
        return Symbol(_LETTERS[token])
    if token in _SIGNS:
        return Sign(_SIGNS[token])
    if token in _RELATIONS:
        return Words(_RELATIONS[token])
    if re.fullmatch("[A-Za-z]", token):
        return Symbol(token)
    if re.fullmatch("0|[1-9][0-9]{0,3}", token):
        return whole(int(token))
    if re.fullmatch(r"[0-9.]+", token):
        return Words(token)
    if found := re.fullmatch(r"\\(?:text|mathrm)\{(.+)\}", token):
        return Words(found[1])
    raise _NotUnderstood

"""Trees and text as LaTeX."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable
from typing import Any

from virtualwork.model.greek import GREEK, OTHER_GREEK
from virtualwork.notation import nodes, tree
from virtualwork.notation.expand import Figures, spelt_out
from virtualwork.notation.measure import inline_fractions, is_tall, measure
from virtualwork.notation.nodes import Node
from virtualwork.notation.signs import SIGNS

SetWords = Callable[[str], str]

_ESCAPES = {c: "\\" + c for c in "#$%&_{}"} | {
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{\kern0pt}",
    ">": r"\textgreater{\kern0pt}",
    "|": r"\textbar{}",
    '"': r"\textquotedbl{}",
    "`": r"\textasciigrave{}",
    "[": "{[}",
    "]": "{]}",
    "°": r"\textdegree{}",
}
_LETTERS = {
    letter: "\\" + name.replace("lamda", "lambda") for name, letter in (GREEK | OTHER_GREEK).items()
}
MATHS = _LETTERS | {s.unicode: s.latex for s in SIGNS.values() if s.unicode > "\xff"}
MATHS |= {"≥": r"\ge", "√": r"\surd", "∞": r"\infty", "′": "'"}
MATHS |= {c: f"^{{{i}}}" for i, c in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")} | {"⁻": "^{-}"}
MATHS |= {c: f"_{{{i}}}" for i, c in enumerate("₀₁₂₃₄₅₆₇₈₉")}
MATHS |= {"⟨": r"\langle", "⟩": r"\rangle", "∂": r"\partial"}
_BRACKETS = {"{": r"\{", "}": r"\}", "⟨": r"\langle ", "⟩": r"\rangle "}
# What pdflatex sets from UTF-8 in the T1 encoding.
_NATIVE = re.compile(r"[ -~¡-ĥĨ-ķĹ-ľŁ-ňŊ-ťŨ-žȘ-ț–—‘’‚“”„†‡•…‰‹›€™]")


def missing(text: str) -> list[str]:
    """The characters that the LaTeX fonts do not have."""
    return sorted({c for c in text if not _NATIVE.match(c) and c not in MATHS})


def escape(text: str) -> str:
    escaped = "".join(map(_character, unicodedata.normalize("NFC", text)))
    # Doubled hyphens and commas would become ligatures.
    return re.sub(r"([-,'])(?=\1)", r"\1{\\kern0pt}", escaped)


def _character(character: str) -> str:
    if character in _ESCAPES:
        return _ESCAPES[character]
    if _NATIVE.match(character):
        return character
    if character in MATHS:
        return f"\\ensuremath{{{MATHS[character]}}}"
    return f"{{[}}U+{ord(character):04X}{{]}}"


def _text(text: str) -> str:
    return f"\\text{{{escape(text)}}}"


def latex(node: Node, words: SetWords = _text) -> str:
    """`words` sets text inside mathematics."""
    node = spelt_out(node)
    return _PRINTERS[type(node)](node, words)


def _figures(node: Figures, words: SetWords) -> str:
    return node.text


def _words(node: nodes.Words, words: SetWords) -> str:
    return words(node.text)


def _symbol(node: nodes.Symbol, words: SetWords) -> str:
    base = _LETTERS.get(GREEK.get(node.letters, node.letters), node.letters)
    if not node.below:
        return base
    return f"{base}_{{{words(node.below)}}}"


def _sign(node: nodes.Sign, words: SetWords) -> str:
    sign = SIGNS[node.name]
    if sign.is_infix:
        return f" {sign.latex} "
    return sign.latex


def _row(node: nodes.Row, words: SetWords) -> str:
    text = ""
    for item in node.items:
        part = latex(item, words)
        runs_into_a_command = part[:1].isalpha() and re.search(r"\\[A-Za-z]+$", text[-20:])
        if runs_into_a_command:
            text += " "
        text += part
    return text


def _ratio(node: nodes.Ratio, words: SetWords) -> str:
    command = "tfrac" if tree.is_small_fraction(node) else "frac"
    return f"\\{command}{{{latex(node.above, words)}}}{{{latex(node.below, words)}}}"


def _power(node: nodes.Power, words: SetWords) -> str:
    return f"{latex(node.base, words)}^{{{node.power}}}"


def _root(node: nodes.Root, words: SetWords) -> str:
    inner = latex(node.inner, words)
    if node.index == 2:
        return f"\\sqrt{{{inner}}}"
    return f"\\sqrt[{node.index}]{{{inner}}}"


def _log(node: nodes.Log, words: SetWords) -> str:
    return f"\\ln {latex(node.inner, words)}"


def _group(node: nodes.Group, words: SetWords) -> str:
    left, right = map(_bracket, node.brackets)
    inner = latex(node.inner, words)
    if is_tall(measure(node.inner)):
        return f"\\left{left}{inner}\\right{right}"
    return f"{left}{inner}{right}"


def _limits(node: nodes.Limits, words: SetWords) -> str:
    return f"\\left[{latex(node.inner, words)}\\right]{_scripts(node, words)}"


def _integral(node: nodes.Integral, words: SetWords) -> str:
    text = f"\\int{_scripts(node, words)} {latex(node.inner, words)}"
    if node.variable.letters:
        text += f"\\,d{latex(node.variable, words)}"
    return text


def _fence(node: nodes.Fence, words: SetWords) -> str:
    size = "bigg" if node.tall else "big"
    side = "l" if node.bracket in "([{⟨" else "r"
    return f"\\{size}{side}{_bracket(node.bracket)}{_scripts(node, words)}"


def _sketch(node: nodes.Sketch, words: SetWords) -> str:
    path = "--".join(f"({x:g},{y:g})" for x, y in node.outline(24, 8.5))
    return f"\\tikz[x=1pt,y=1pt,baseline=1.5pt]{{\\draw[fill=black!12]{path}--cycle;}}"


def _bracket(bracket: str) -> str:
    return _BRACKETS.get(bracket, bracket)


def _scripts(node: tree.Scripted, words: SetWords) -> str:
    text = ""
    if node.lower:
        text += f"_{{{latex(inline_fractions(node.lower), words)}}}"
    if node.upper:
        text += f"^{{{latex(inline_fractions(node.upper), words)}}}"
    return text


_PRINTERS: dict[type, Callable[[Any, SetWords], str]] = {
    Figures: _figures,
    nodes.Words: _words,
    nodes.Symbol: _symbol,
    nodes.Sign: _sign,
    nodes.Row: _row,
    nodes.Ratio: _ratio,
    nodes.Power: _power,
    nodes.Root: _root,
    nodes.Log: _log,
    nodes.Group: _group,
    nodes.Limits: _limits,
    nodes.Integral: _integral,
    nodes.Fence: _fence,
    nodes.Sketch: _sketch,
}

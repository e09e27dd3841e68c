"""A typed value, cut into numbers, names, operators and a unit."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import dataclass
from typing import Literal

from virtualwork.errors import InputError, clipped
from virtualwork.model import limits
from virtualwork.model.greek import GREEK
from virtualwork.model.units import LENGTH, TEMPERATURE, Dimension, Unit
from virtualwork.reading.unit_names import near_unit, read_unit, unit_word

FUNCTIONS = ("sqrt", "cbrt", "ln", "log", "abs", "sin", "cos", "tan")
COMPOUNDS = ("EI", "EA", "AE", "GA")

_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_PLAIN = str.maketrans(
    dict.fromkeys("−–—‐‑", "-")
    | dict.fromkeys("×·⋅∙∗", "*")
    | dict.fromkeys("÷⁄∕", "/")
    | {"[": "(", "]": ")", "{": "(", "}": ")", "º": "°", "˚": "°", "℃": "°C", "µ": "μ", "ˆ": "^"}
    | {"½": "(1/2)", "⅓": "(1/3)", "⅔": "(2/3)", "¼": "(1/4)", "¾": "(3/4)", "⅛": "(1/8)"}
    | {"∆": "Δ"}
    | dict(zip("₀₁₂₃₄₅₆₇₈₉", "0123456789", strict=True))
)
_LETTER_NAMES = {letter: name for name, letter in GREEK.items()}
_NUMBER = re.compile(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
_WORD = re.compile(r"[A-Za-z]+")
_SUFFIX = re.compile(r"[0-9]+(?!\.[0-9])|_(?:[0-9]+|[A-Za-z][A-Za-z0-9]*)")
_OTHER_UNITS = {"kg", "kgf", "ton", "tons", "tonf", "tf", "daN", "km", "dm", "yd", "bar", "um"}


@dataclass(frozen=True)
class Token:
    kind: Literal["number", "name", "function", "operator"]
    text: str
    spaced: bool  # a space comes before it


def plain(text: str) -> str:
    """The text with characters from word processors replaced by those on a keyboard."""
    if re.search(r"[0-9]\s*[½⅓⅔¼¾⅛]", text):
        raise InputError(f"'{clipped(text)}' is a mixed fraction. Write it as a decimal.")
    if feet := re.fullmatch(
        r"""([0-9]+) ?['’′](?:[ -]*([0-9]{1,2}(?:\.[0-9]+)?) ?(?:["”″]|''))?""", text
    ):
        return f"{feet[1]}*12 + {feet[2]} in" if feet[2] else f"{feet[1]} ft"
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]+", lambda m: "^" + m[0].translate(_RAISED), text)
    text = text.translate(_PLAIN).replace("**", "^")
    text = re.sub(r"(?<=[0-9])\s*[xX]\s*(?=10\^)", "*", text)
    text = re.sub(r"(?<![\w.,^])[0-9]{1,3}(?:[ '’][0-9]{3})+(?![0-9])", _joined, text)
    return re.sub(r"[0-9][0-9.]*(?:,[0-9][0-9.]*)+", _without_commas, text)


def _joined(found: re.Match[str]) -> str:
    return re.sub(r"[^0-9]", "", found[0])


def _without_commas(found: re.Match[str]) -> str:
    text = found[0]
    if re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+\.\d+|[1-9]\d{0,2}(,\d{3}){2,}", text):
        return text.replace(",", "")
    if re.fullmatch(r"\d+,\d+", text) and not re.fullmatch(r"[1-9]\d{0,2},\d{3}", text):
        return text.replace(",", ".")
    raise InputError(
        f"the comma in '{clipped(text)}' could mark thousands or decimals. Leave it out for "
        "thousands, or use a decimal point."
    )


def symbol_name(text: str) -> str:
    """A name with its Greek letters spelt out. SymPy spells λ without its b."""
    name = "".join(_LETTER_NAMES.get(c, c) for c in text.translate(_PLAIN))
    return "EA" if name == "AE" else name.replace("lambda", "lamda")


def tokenise(
    typed: str, declared: Collection[str], expected: Dimension | None
) -> tuple[list[Token], Unit | None]:
    if len(typed) > limits.VALUE_CHARACTERS:
        raise InputError(
            f"the value is too long: the limit is {limits.VALUE_CHARACTERS} characters."
        )
    text, tokens, at = plain(typed), list[Token](), 0
    known = sorted([*declared, *COMPOUNDS, *GREEK, "lambda"], key=len, reverse=True)
    while at < len(text):
        if text[at].isspace():
            at += 1
            continue
        spaced, rest = text[at - 1 : at].isspace(), text[at:]
        after_number = bool(tokens) and (tokens[-1].kind == "number" or tokens[-1].text == ")")
        if after_number or (spaced and tokens and tokens[-1].kind == "name" and rest != "Pa"):
            if unit := _unit(rest, spaced, declared, expected):
                return tokens, unit
            _refuse_stray_unit(rest, spaced, known, expected, after_number)
        if number := _NUMBER.match(rest):
            if tokens and tokens[-1].kind == "number":
                raise InputError(f"'{clipped(typed)}' has two numbers with no sign between them.")
            kind, size = "number", number.end()
        elif rest[0] in "+-*/^()°":
            kind, size = "operator", 1
        else:
            kind, size = _name(rest, known, declared, typed)
        spelt = symbol_name(rest[:size]) if kind == "name" else rest[:size].replace("√", "sqrt")
        tokens.append(Token(kind, spelt, spaced))  # type: ignore[arg-type]
        at += size
    return tokens, None


def _unit(
    rest: str, spaced: bool, declared: Collection[str], expected: Dimension | None
) -> Unit | None:
    if expected and expected.temperature:
        rest = re.sub(r"(?<![°\w])([CF])$|°$", lambda m: f"°{m[1] or 'C'}", rest)
    unit = read_unit(rest)
    if unit is None or (unit.dimension == TEMPERATURE != expected and rest == "K"):
        return None
    letters = "".join(_WORD.findall(rest))
    is_symbols = letters in declared or (letters and all(c in declared for c in letters))
    return None if is_symbols and not (spaced and unit.dimension == expected) else unit


def _refuse_stray_unit(
    rest: str, spaced: bool, known: list[str], expected: Dimension | None, after_number: bool
) -> None:
    """A word that was meant as a unit must never be read as a product of symbols."""
    found = _WORD.match(rest)
    if not found or found[0].startswith(FUNCTIONS):
        return
    word = found[0]
    unknown = re.sub("|".join(map(re.escape, known)), "", word)
    if not unknown or any(rest.startswith(name) for name in known if len(name) > len(word)):
        return
    if unit_word(word) and word not in ("Pa", "K") and (spaced or word != "N"):
        raise InputError(
            f"'{clipped(rest)}' is not a unit. A unit comes last and once, as in '2.5 kN/m'. "
            f"If {word} is a symbol, name it under 'given'."
        )
    near = near_unit(word, expected) if len(word) > 1 else None
    if spaced and word == rest:
        near = near or {"k": "kip", "t": "kN", "n": "N"}.get(
            word if expected and expected.force else ""
        )
        near = near or ("m" if word == "M" and expected == LENGTH else None)
    if after_number and (near or word in _OTHER_UNITS or re.search(r"(.)\1", unknown)):
        advice = f"Did you mean '{near}'?" if near else "Use one such as kN, m, mm, GPa, kip or ft."
        raise InputError(
            f"'{clipped(word)}' is not a unit. {advice} If it holds symbols, put * before each."
        )


def _name(rest: str, known: list[str], declared: Collection[str], typed: str) -> tuple[str, int]:
    if rest[0] == "√":
        return "function", 1
    function = next((name for name in FUNCTIONS if rest.startswith(name)), "")
    name = next((name for name in known if rest.startswith(name)), "")
    if len(function) > len(name):
        return "function", len(function)
    if rest[0] in _LETTER_NAMES:
        spelt = _LETTER_NAMES[rest[0]]
        longer = next((n for n in known if (spelt + rest[1:]).startswith(n)), spelt)
        name = rest[: 1 + len(longer) - len(spelt)]
    elif not name:
        word = _WORD.match(rest)
        if not word:
            advice = "Use a decimal point." if rest[0] == "," else "Write a number, such as 2.5."
            what = "a comma" if rest[0] == "," else f"'{rest[0]}'"
            raise InputError(f"'{clipped(typed)}' is not a value: it holds {what}. {advice}")
        if re.match("[A-Za-z][a-z]{3}", re.sub("|".join(map(re.escape, known)), " ", word[0])):
            raise InputError(
                f"'{clipped(word[0])}' is not a number, a unit or a name from 'given'. "
                "For a product of symbols, put * between them."
            )
        name = rest[0]
    suffix = _SUFFIX.match(rest, len(name))
    if suffix and symbol_name(name) != "pi" and (len(name) == 1 or name not in declared):
        return "name", suffix.end()
    return "name", len(name)

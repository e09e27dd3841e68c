"""A name such as Lb or wd, which splits into a product though its first letter says it all."""

from __future__ import annotations

from itertools import pairwise

from virtualwork.model import units as kinds
from virtualwork.model.greek import GREEK
from virtualwork.model.units import Dimension
from virtualwork.reading.scope import PROPERTIES, Scope
from virtualwork.reading.tokens import Token
from virtualwork.reading.typed_values import Typed

Word = list[str]  # names that touch each other

# The letters that courses use for each kind of value. k is a spring, of either kind.
_USUAL = {
    kinds.LENGTH: "L l H h R r D d b t x y Delta delta",
    kinds.FORCE: "P W F Q H V N R G T S EA GA",
    kinds.INTENSITY: "w q g W G Q k K",
    kinds.MOMENT: "M T C k K",
    kinds.TEMPERATURE: "T t",
    kinds.EXPANSION: "alpha",
    kinds.STRESS: "E",
    kinds.AREA: "A",
    kinds.SECOND_MOMENT: "I",
    kinds.RIGIDITY: "EI",
}
_OF_A_SECTION = ("I", "EI", "A", "EA", "GA")
_RATIOS = ("n", *GREEK)


def split_name(typed: Typed, scope: Scope) -> str | None:
    """The warning for such a name in this value, if it has one."""
    for words in _terms(typed.tokens):
        for word in words:
            if not any(_may_be_a_subscript(name, scope) for name in word[1:]):
                continue
            is_alone = len(words) == 1 and _starts_with_the_whole(word, typed, scope)
            if name := word if is_alone else _name_of_a_section(word, typed):
                first, subscript = name[0], "".join(name[1:])
                return (
                    f"is read with the product {' × '.join(name)}. For one name, write "
                    f"{first}_{subscript}, or name {first}{subscript} under 'given'."
                )
    return None


def _terms(tokens: list[Token]) -> list[list[Word]]:
    terms: list[list[Word]] = [[]]
    for before, token in pairwise([Token("operator", "+", False), *tokens]):
        if token.text in ("+", "-"):
            terms.append([])
        elif token.kind == "name" and before.kind == "name" and not token.spaced:
            terms[-1][-1].append(token.text)
        elif token.kind == "name":
            terms[-1].append([token.text])
    return terms


def _may_be_a_subscript(name: str, scope: Scope) -> bool:
    return name in scope.symbols and name not in (*scope.declared, *_RATIOS, *PROPERTIES)


def _starts_with_the_whole(word: Word, typed: Typed, scope: Scope) -> bool:
    """Whether its first letter is already of the kind that is wanted."""
    first, *others = word
    wanted = typed.expected or next((k for k in _USUAL if _is_usual(typed.name[:1], k)), None)
    known = scope.values[first].dimension if first in scope.values else None
    if known := known or scope.used_as.get(first):
        return known == wanted
    # In rL or kP, the small letter is a ratio.
    is_a_ratio = first.islower() and any(n.isupper() and _is_usual(n, wanted) for n in others)
    return _is_usual(first, wanted) and not is_a_ratio


def _is_usual(letter: str, kind: Dimension | None) -> bool:
    return kind is not None and letter in _USUAL.get(kind, "").split()


def _name_of_a_section(word: Word, typed: Typed) -> Word:
    """Ib in Ec Ib, say. In a member's entry, no length multiplies an I or an A."""
    for first, name in pairwise(word if typed.name in _OF_A_SECTION else []):
        if (
            first in _OF_A_SECTION
            and first[-1] == typed.name[-1]
            and name.islower()
            and name not in _RATIOS
        ):
            return [first, name]
    return []

"""Values that could be read two ways. Each is read the usual way, and the other is named."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from itertools import pairwise

from virtualwork.errors import InputError, clipped
from virtualwork.reading import entries
from virtualwork.reading.entries import Entry, Items, Pairs, Scalar
from virtualwork.reading.loads import load_keys
from virtualwork.reading.scope import Scope
from virtualwork.reading.split_names import split_name
from virtualwork.reading.tokens import COMPOUNDS
from virtualwork.reading.typed_values import Typed
from virtualwork.reading.typography import KEYBOARD

_NUMBER = r"[0-9]+(?:\.[0-9]+)?"
_UNIT_LETTERS = {"t": "tonnes", "T": "tonnes", "k": "kip", "K": "kip"}
_FEW = 20  # newtons, which are an unlikely load where others are in kN or lb


def second_meanings(scope: Scope, keys: dict[str, Entry]) -> Iterator[InputError]:
    for typed in scope.typed:
        if typed.scalar.text in COMPOUNDS:
            continue
        for search in _SEARCHES:
            if cause := search(typed, scope):
                yield InputError(f"'{clipped(typed.scalar.text)}' {cause}", typed.scalar.place)
    yield from _coordinates_as_decimals(keys["nodes"])
    if any(unit.dimension.temperature for typed in scope.typed for unit in typed.units):
        for load in entries.items(keys.get("loads")):
            yield from _expansion_per_another_degree(load_keys(load), scope)


def _letter_as_symbol(typed: Typed, scope: Scope) -> str | None:
    if not typed.is_force or typed.is_spring:
        return None
    texts = [token.text for token in typed.tokens]
    for i, (number, token) in enumerate(pairwise(typed.tokens)):
        letter, stands_apart = token.text, texts[i + 2 : i + 3] in ([], ["/"], ["*"], ["("])
        if number.kind != "number" or letter not in _UNIT_LETTERS or letter in scope.declared:
            continue
        if stands_apart and (letter != "T" or token.spaced):  # 2T is a torque or a tension
            spelt = f"{number.text} {_UNIT_LETTERS[letter]}"
            return f"is read as a multiple of the symbol {letter}. For the unit, write {spelt}."
    return None


def _symbol_as_newtons(typed: Typed, scope: Scope) -> str | None:
    found = re.search(rf"({_NUMBER})( *)N(?!\w)", typed.scalar.text)
    if not found or not any(str(unit) == "N" for unit in typed.units) or (typed.unit and found[2]):
        return None
    is_few = float(found[1]) < _FEW and scope.units.force != "N"
    if "N" in scope.symbols or (is_few and not typed.unit and not found[2]):
        return f"is read in newtons. For a multiple of the symbol N, write {found[1]}*N."
    return None


def _kip_among_metres(typed: Typed, scope: Scope) -> str | None:
    is_kip = any(name == "kip" for unit in typed.units for name, _ in unit.powers)
    if is_kip and not scope.units.is_us and re.search(r" k$", typed.scalar.text):
        return "is read in kips. For kilonewtons, write kN."
    return None


def _hyphen_as_minus(typed: Typed, scope: Scope) -> str | None:
    if not any(token.text == "-" for token in typed.tokens):
        return None
    text = typed.scalar.text.translate(KEYBOARD)
    if found := re.match(r"([0-9]+)-([0-9]+)/([0-9]+)(?: *[A-Za-z]{2}.*| +[mN])?$", text):
        whole, above, below = found.groups()
        if int(above) < int(below):
            return f"is read as a subtraction. For a mixed number, write {whole} {above}/{below}."
    if found := re.match(rf"({_NUMBER})-({_NUMBER})(?: *[A-Za-z]{{2}}.*| +[mN])?$", text):
        if float(found[1]) < float(found[2]):
            return f"is read as a subtraction. For a range, write [{found[1]}, {found[2]}]."
        if scope.units.is_us:
            return f"is read as a subtraction. For a length, write {found[1]} ft {found[2]} in."
    return None


def _unit_for_every_term(typed: Typed, scope: Scope) -> str | None:
    if not typed.unit or [token.kind for token in typed.tokens] != ["number", "operator", "number"]:
        return None
    first, operator, last = (token.text for token in typed.tokens)
    is_small = 0 < 20 * float(first) < float(last)
    if operator in "+-" and is_small and float(scope.units.factor(typed.unit)) < 1:
        return f"is read with both numbers in {typed.unit}. Give each its own unit."
    return None


def _power_that_fell(typed: Typed, scope: Scope) -> str | None:
    """Text that is copied from a page often loses its superscripts."""
    if found := re.search(r"[0-9] *[xX×] *10([3-9])(?![0-9.])", typed.scalar.text):
        return f"is read as a product with 10{found[1]}. For a power, write 10^{found[1]}."
    for before, token in pairwise(typed.tokens):
        found = re.fullmatch(r"([A-Za-z])([234])", token.text)
        if not found or token.kind != "name" or before.kind != "name" or token.spaced:
            continue
        letter, power = found.groups()
        is_named = token.text in scope.declared or token.text in scope.constants
        if not is_named and letter in scope.values and f"{letter}1" not in scope.values:
            return f"is read with a symbol {token.text}. For a power, write {letter}^{power}."
    return None


def _name_as_exponent(typed: Typed, scope: Scope) -> str | None:
    for token in typed.tokens:
        found = re.fullmatch(r"([0-9.]+)(E[0-9])", token.text)
        if not found:
            continue
        if found[2] in scope.values or re.search(f"{found[2]} ?[IA]", typed.scalar.text):
            return f"is read with a power of ten. For the modulus, write {found[1]}*{found[2]}."
    return None


def _letter_for_a_digit(typed: Typed, scope: Scope) -> str | None:
    names = {token.text for token in typed.tokens if token.kind == "name"} - set(scope.declared)
    if re.fullmatch(r"[0-9.O]*O[0-9.O]*(?: .*)?", typed.scalar.text) and names:
        return "is read with the letter O as a symbol. For zero, type 0."
    if re.search(r"[0-9][xX][0-9]", typed.scalar.text) and any(n[0] in "xX" for n in names):
        return "is read with x in the name of a symbol. To multiply, write *."
    return None


def _point_for_thousands(typed: Typed, scope: Scope) -> str | None:
    found = re.match(r"([1-9][0-9]{1,2})\.000(?![0-9eE])", typed.scalar.text)
    if found and typed.name in ("E", "I", "EI", "EA", "GA"):
        return f"is read as {found[1]}. For thousands, write {found[1]}000."
    return None


_SEARCHES: list[Callable[[Typed, Scope], str | None]] = [
    _letter_as_symbol,
    _symbol_as_newtons,
    _kip_among_metres,
    _hyphen_as_minus,
    _unit_for_every_term,
    _power_that_fell,
    _name_as_exponent,
    _letter_for_a_digit,
    _point_for_thousands,
    split_name,
]


def _coordinates_as_decimals(nodes: Entry) -> Iterator[InputError]:
    places = [place for _, place in entries.pairs(nodes, "")]
    texts = [place for place in places if isinstance(place, Scalar)]
    commas = [place for place in texts if re.fullmatch(r"-?[0-9]+,[0-9]+", place.text)]
    has_pairs = any(isinstance(place, Items) for place in places)
    if commas and (has_pairs or any(place.text == "0,0" for place in commas)):
        doubtful = commas[-1]
        x, y = doubtful.text.split(",")
        cause = f"'{doubtful.text}' is read as x = {x}.{y}. For a point, write [{x}, {y}]."
        yield InputError(cause, doubtful.place)


def _expansion_per_another_degree(load: dict[str, Entry], scope: Scope) -> Iterator[InputError]:
    if "temperature" not in load:
        return
    temperature = load["temperature"]
    faces = [temperature]
    if isinstance(temperature, Pairs):
        faces = [face for _, face in temperature.pairs]
    faces = [end for face in faces for end in entries.items(face)]
    own, other = ("°F", "°C") if scope.units.is_us else ("°C", "°F")
    alpha = load.get("alpha") or scope.declared["alpha"]
    if _is_in(other, faces, scope) and re.fullmatch(r"[-0-9.eE×x*^ ]+", getattr(alpha, "text", "")):
        cause = f"alpha has no unit, so it is per {own}. To match the temperature, add /{other}."
        yield InputError(cause, alpha.place)


def _is_in(degree: str, faces: list[Entry], scope: Scope) -> bool:
    return any(typed.scalar in faces and str(typed.unit) == degree for typed in scope.typed)

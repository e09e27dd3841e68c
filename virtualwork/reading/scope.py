"""Values with their names looked up and their units converted."""

from __future__ import annotations

import keyword
import re

from virtualwork.errors import InputError, clipped
from virtualwork.exact import Exact, symbol
from virtualwork.exact.bridge import from_sympy
from virtualwork.exact.terms import OutOfReach, effort
from virtualwork.model import limits
from virtualwork.model import units as kinds
from virtualwork.model.problem import Datum, Stiffness
from virtualwork.model.units import KINDS, NUMBER, Dimension, Unit, Units
from virtualwork.reading.entries import Entry, Scalar, is_blank, scalar
from virtualwork.reading.expressions import Parser, Value, added, literal, within_limits
from virtualwork.reading.tokens import FUNCTIONS, symbol_name, tokenise

PROPERTIES = {
    "E": kinds.STRESS,
    "I": kinds.SECOND_MOMENT,
    "EI": kinds.RIGIDITY,
    "EA": kinds.FORCE,
    "GA": kinds.FORCE,
}
_PRODUCTS = {"EI": ("E", "I"), "EA": ("E", "A")}
_NAME = re.compile(r"[A-Za-z][A-Za-z0-9]*(_[A-Za-z0-9]+)?")
_KIP = re.compile(r"(?<=\d)(?: +k$| *k(?=[-/·. ](?:ft|in)$))")
_PLAIN_NUMBER = re.compile(r"-?[0-9]{1,15}(\.[0-9]{1,15})?")


class Scope:
    """The names in `given`, and a record of each value that the sheet must show."""

    def __init__(self, units: Units, given: list[tuple[Scalar, Entry]]) -> None:
        self.units = units
        self.declared: dict[str, Entry] = {}
        self.values: dict[str, Value] = {}
        self.symbols: set[str] = set()
        self.given: list[Datum] = []
        self.conversions: list[Datum] = []
        self.stiffnesses: list[Stiffness] = []
        self.used_as: dict[str, Dimension] = {}  # the kind of each name that was given no unit
        self._open: list[str] = []
        for key, entry in given:
            self.declared[self._new_name(key)] = entry
        for name in self.declared:
            self.look_up(name)

    def _new_name(self, key: Scalar) -> str:
        name = symbol_name(key.text)
        taken = keyword.iskeyword(name) or name in (*FUNCTIONS, "pi")
        if not _NAME.fullmatch(name) or len(name) > limits.NAME_CHARACTERS or taken:
            cause = (
                f"'{clipped(key.text)}' cannot name a value. Use a short name such as L, P1 or w_0."
            )
            raise InputError(cause, key.place)
        if name in self.declared:
            raise InputError(f"'{name}' is given twice. Keep one.", key.place)
        return name

    def look_up(self, name: str) -> Value:
        if name not in self.values:
            if name in self._open or len(self._open) > limits.NESTING:
                raise InputError(f"{name} is defined by way of itself, or too many other names.")
            self._open.append(name)
            number, dimension = self._resolve(name)
            self.values[name] = Value(number, dimension, frozenset([name]))
            self._open.pop()
        return self.values[name]

    def _resolve(self, name: str) -> tuple[Exact, Dimension | None]:
        entry, dimension = self.declared.get(name), PROPERTIES.get(name)
        if entry is not None and not is_blank(entry) and getattr(entry, "text", "") != name:
            datum = self.datum(entry, dimension, name)
            if dimension and datum.value.sign() in (-1, 0):
                raise InputError(f"{name} must be positive, not zero or negative.", entry.place)
            self.given.append(datum)
            return datum.value, datum.dimension
        if name in ("EI", "EA") and all(part in self.declared for part in _PRODUCTS[name]):
            modulus, section = (self.look_up(part) for part in _PRODUCTS[name])
            if name == "EA" and section.dimension not in (None, kinds.AREA):
                raise InputError("A must be an area, such as 500 mm^2.", self.declared["A"].place)
            self.stiffnesses.append(Stiffness(name, "", modulus.number, section.number))
            return modulus.number * section.number, dimension
        self.symbols.add(name)
        if len(self.symbols) > limits.SYMBOLS or len(name) > limits.NAME_CHARACTERS:
            raise InputError(
                f"the limit is {limits.SYMBOLS} symbols, of {limits.NAME_CHARACTERS} letters each."
            )
        return symbol(name), dimension

    def value(self, entry: Entry, expected: Dimension | None, of: str = "") -> Exact:
        """A load or a length, noted for the sheet if it had to be converted."""
        datum = self.datum(entry, expected, "", of)
        if datum.unit and datum.value != datum.written:
            self.conversions.append(datum)
        return datum.value

    def datum(
        self,
        entry: Entry,
        expected: Dimension | None,
        name: str = "",
        of: str = "",
        divisors: frozenset[str] = frozenset(),
    ) -> Datum:
        typed = scalar(entry, "2.5, 20 kN or L/2")
        if _PLAIN_NUMBER.fullmatch(typed.text):
            number = literal(typed.text)
            return Datum(name, of, number, None, number, expected)
        try:
            with effort(20_000):
                written, unit, value = self._evaluate(typed, expected, divisors)
        except InputError as error:
            raise error._at(typed.place) from None
        except (OutOfReach, ArithmeticError):
            cause = "the expression is too large or intricate to work with. Give a simpler one."
            raise InputError(cause, typed.place) from None
        found = value.dimension if unit or value.dimension != NUMBER else None
        if expected is not None and found is not None and found != expected:
            raise InputError(self._wrong_kind(typed.text, found, expected, unit), typed.place)
        return Datum(name, of, written, unit, value.number, found or expected)

    def _evaluate(
        self, typed: Scalar, expected: Dimension | None, divisors: frozenset[str]
    ) -> tuple[Exact, Unit | None, Value]:
        if typed.expression is not None:
            number = self._from_sympy(typed)
            return number, None, Value(number, None)
        text = typed.text
        if self.units.is_us and "k" not in self.declared:
            text = _KIP.sub(" kip", text)
        tokens, unit = tokenise(text, self.declared, expected)
        terms = Parser(tokens, self.look_up, divisors).whole()
        if expected and not unit and all(t.kind == "name" or t.text in "+-" for t in tokens):
            alone = [term.names for term in terms if len(term.names) == 1]
            self.used_as |= {name: expected for names in alone for name in names}
        if unit is None:
            value = added(terms)
            return value.number, None, value
        one = Value(self.units.factor(unit), unit.dimension)
        # In 'L + 200 mm' the unit is not L's, but in '1000 + 200 mm' it is every number's.
        scaled = [t if t.names and t is not terms[-1] else t.times(one) for t in terms]
        value = added(scaled)
        value = Value(value.number, value.dimension or unit.dimension, value.names)
        return value.number / one.number, unit, value

    def _from_sympy(self, typed: Scalar) -> Exact:
        names = {str(s): Scalar(str(s), typed.place) for s in typed.expression.free_symbols}
        for name, key in names.items():
            if symbol_name(name) not in (*self.declared, *self.values):
                self._new_name(key)
        known = {name: self.look_up(symbol_name(name)).number for name in sorted(names)}
        try:
            return within_limits(from_sympy(typed.expression, known))
        except (ValueError, AttributeError):
            raise InputError(
                f"{clipped(typed.text)} cannot be used. A value holds sums, products, whole "
                "powers, square roots and logarithms of symbols and numbers."
            ) from None

    def _wrong_kind(self, text: str, found: Dimension, wanted: Dimension, unit: Unit | None) -> str:
        example = self.units.unit(wanted)
        cause = f"'{clipped(text)}' is {KINDS.get(found, 'of another kind')}, but "
        cause += f"{KINDS.get(wanted, 'another kind')} is needed here"
        cause += f", in {example} for example." if example.powers else "."
        if str(unit) == "Pa":
            cause += " For the symbols P and a, write P*a."
        elif (found, wanted) == (kinds.INTENSITY, kinds.FORCE):
            cause += " A distributed load is written {on: AB, down: 10}."
        elif (found, wanted) == (kinds.LENGTH, kinds.FORCE):
            cause += " A settlement is written {support: B, down: 10 mm}."
        elif (found, wanted) == (kinds.SECOND_MOMENT, kinds.RIGIDITY):
            cause += " Write a multiple of EI, or a map such as {I: 2I}."
        return cause

"""Values with their names looked up and their units converted."""

from __future__ import annotations

import keyword
import re
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager

from virtualwork.errors import InputError, Place, clipped
from virtualwork.exact import Exact, symbol
from virtualwork.exact.angles import angles_in
from virtualwork.exact.budget import OutOfReach, effort
from virtualwork.exact.formulas.forms import X, varies
from virtualwork.model import limits
from virtualwork.model import units as kinds
from virtualwork.model.cross_sections import RunSection
from virtualwork.model.problem import Datum, Stiffness, TypedFormula
from virtualwork.model.units import MASSES, NUMBER, Dimension, Units
from virtualwork.reading import letter_units, sympy_values
from virtualwork.reading.arithmetic import Value, applied, in_radians, literal
from virtualwork.reading.entries import Entry, Scalar, is_blank, scalar
from virtualwork.reading.expressions import Parser, factors_of, is_an_angle
from virtualwork.reading.gravity import Masses, refuse_g_with_its_unit
from virtualwork.reading.rolled_sections import refuse_rolled_section
from virtualwork.reading.the_letter_x import ConstantX, is_the_distance
from virtualwork.reading.tokens import RESERVED, symbol_name, tokenise
from virtualwork.reading.typed_formulas import formula_of
from virtualwork.reading.typed_values import Typed
from virtualwork.reading.unit_names import read_unit
from virtualwork.reading.wrong_kind import wrong_kind

PROPERTIES = {
    "E": kinds.STRESS,
    "I": kinds.SECOND_MOMENT,
    "EI": kinds.RIGIDITY,
    "EA": kinds.FORCE,
    "GA": kinds.FORCE,
}
_PRODUCTS = {"EI": ("E", "I"), "EA": ("E", "A")}
_NAME = re.compile(r"[A-Za-z][A-Za-z0-9]*(_[A-Za-z0-9]+)?")
_LONE_LETTER = re.compile(r"(?<![\w.)])(?<![\d.)] )[A-Za-z](?!\w)")  # which no number leads
_PLAIN_NUMBER = re.compile(r"-?[0-9]{1,15}(\.[0-9]{1,15})?")


class Scope:
    """The names in `given`, and a record of each value that the sheet must show.

    `loads` is the text of each load's size, which tells a name that is a force from others, and a
    letter that is a symbol from a unit.
    `found` has the value of an unknown, once that has been worked out.
    `energies` is the text of each condition on an energy, whose values may be in joules.
    """

    def __init__(
        self,
        units: Units,
        given: list[tuple[Scalar, Entry]],
        loads: Collection[str] = (),
        found: Mapping[str, Exact] | None = None,
        energies: Collection[str] = (),
    ) -> None:
        self.units = units
        self._energies = energies
        self._found = found or {}
        self._loads = loads
        self._lone_letters = {letter for size in loads for letter in _LONE_LETTER.findall(size)}
        self.declared: dict[str, Entry] = {}
        self.values: dict[str, Value] = {}
        self.symbols: set[str] = set()
        self.given: list[Datum] = []
        self.conversions: list[Datum] = []
        self.stiffnesses: list[Stiffness] = []
        self.sections: list[RunSection] = []
        self.formulas: list[TypedFormula] = []
        self.angles: set[str] = set()  # the symbols that are taken to be acute
        self._in_radians: set[str] = set()  # the names that were given with a unit of angle
        self._is_along = False
        self._is_placing = False
        self.constant_x: list[ConstantX] = []
        self.used_as: dict[str, Dimension] = {}  # the kind of each name that was given no unit
        self.used: set[str] = set()
        self.constants: frozenset[str] = frozenset()  # the names in `given`, `vary` and `nodes`
        self.typed: list[Typed] = []
        self.warnings: list[InputError] = []
        self._masses = Masses()
        self._open: list[str] = []
        for key, entry in given:
            self.declared[self._new_name(key)] = entry
        for name in self.declared:
            self._defined(name)

    def _new_name(self, key: Scalar) -> str:
        name = symbol_name(key.text)
        taken = keyword.iskeyword(name) or name in (*RESERVED, "pi")
        if not _NAME.fullmatch(name) or len(name) > limits.NAME_CHARACTERS or taken:
            cause = (
                f"'{clipped(key.text)}' cannot name a value. Use a short name such as L, P1 or w_0."
            )
            raise InputError(cause, key.place)
        if name in self.declared:
            raise InputError(f"'{name}' is given twice. Keep one.", key.place)
        return name

    @property
    def uses_gravity(self) -> bool:
        forces = [u for typed in self.typed for u in typed.units if u.dimension.force]
        return any(unit.has_mass != (self.units.force in MASSES) for unit in forces)

    def warn(self, cause: str, place: Place) -> None:
        self.warnings.append(InputError(cause, place))

    def look_up(self, name: str) -> Value:
        self.used.add(name)
        return self._defined(name)

    @contextmanager
    def along_a_run(self) -> Iterator[None]:
        """For a value that can vary along a member, where x may be the distance."""
        self._is_along = True
        try:
            yield
        finally:
            self._is_along = False

    @contextmanager
    def placing(self) -> Iterator[None]:
        """For positions, where x is a length like any other."""
        self._is_placing = True
        try:
            yield
        finally:
            self._is_placing = False

    def _note_x(self, typed: Scalar, value: Exact) -> None:
        """A name's value is noted where the name is used."""
        if "x" in value.symbols and not self._open:
            self.constant_x.append(ConstantX(typed, self._is_placing, self._is_along))

    def _with_x(self, typed: Scalar, look_up: Callable[[str], Value]) -> Callable[[str], Value]:
        def or_the_distance(name: str) -> Value:
            if name == "x" and is_the_distance(typed, self.constants):
                return Value(X, None, frozenset("x"))
            return look_up(name)

        return or_the_distance if self._is_along else look_up

    def _defined(self, name: str) -> Value:
        if name not in self.values:
            if name in self._open or len(self._open) > limits.NESTING:
                raise InputError(
                    f"{name} is defined by way of itself, or too many other names. A longer name, "
                    f"such as {name}a, is a product unless it is under 'given' too."
                )
            self._open.append(name)
            number, dimension = self._resolve(name)
            is_in_radians = name in self._in_radians
            self.values[name] = Value(number, dimension, frozenset([name]), is_in_radians)
            self._open.pop()
        return self.values[name]

    def _resolve(self, name: str) -> tuple[Exact, Dimension | None]:
        if name in self._found:
            return self._found[name], PROPERTIES.get(name)
        entry = self.declared.get(name)
        if entry is not None and not is_blank(entry) and getattr(entry, "text", "") != name:
            datum = self._given_datum(name, entry)
            return datum.value, datum.dimension
        if name in _PRODUCTS and all(part in self.declared for part in _PRODUCTS[name]):
            return self._rigidity(name), PROPERTIES[name]
        return self._new_symbol(name), PROPERTIES.get(name)

    def _given_datum(self, name: str, entry: Entry) -> Datum:
        refuse_rolled_section(entry, self.declared, is_rigidity=name[0] == "I")
        datum = self.datum(entry, PROPERTIES.get(name), name)
        if name in PROPERTIES and datum.value.sign() in (-1, 0):
            raise InputError(f"{name} must be positive, not zero or negative.", entry.place)
        self.given.append(datum)
        return datum

    def _rigidity(self, name: str) -> Exact:
        """EI or EA, from its two parts."""
        modulus, section = (self.look_up(part) for part in _PRODUCTS[name])
        if name == "EA" and section.dimension not in (None, kinds.AREA):
            raise InputError("A must be an area, such as 500 mm^2.", self.declared["A"].place)
        self.stiffnesses.append(Stiffness(name, "", modulus.number, section.number))
        return modulus.number * section.number

    def _new_symbol(self, name: str) -> Exact:
        self.symbols.add(name)
        if len(self.symbols) > limits.SYMBOLS or len(name) > limits.NAME_CHARACTERS:
            raise InputError(
                f"the limit is {limits.SYMBOLS} symbols, of {limits.NAME_CHARACTERS} letters each."
            )
        return symbol(name)

    def value(self, entry: Entry, expected: Dimension | None, of: str = "") -> Exact:
        """A load or a length, noted for the sheet if it had to be converted."""
        datum = self.datum(entry, expected, "", of)
        is_converted = (
            datum.factors or datum.formula or (datum.unit and datum.value != datum.written)
        )
        if is_converted and not varies(datum.value):
            self.conversions.append(datum)
        return datum.value

    def angle(self, entry: Entry) -> Exact:
        """In radians."""
        typed = scalar(entry, "30° or alpha")
        value = self.trial(typed, self.look_up)
        if value.dimension not in (None, NUMBER):
            raise InputError(f"'{clipped(typed.text)}' is not an angle, such as 30°.", typed.place)
        angle = in_radians(value)
        self._note_x(typed, angle)
        with _reading(typed):
            self.angles |= angles_in(applied("cos", Value(angle, is_in_radians=True)).number)
        return angle

    def datum(
        self,
        entry: Entry,
        expected: Dimension | None,
        name: str = "",
        of: str = "",
    ) -> Datum:
        typed = scalar(entry, "2.5, 20 kN or L/2")
        if _PLAIN_NUMBER.fullmatch(typed.text):
            number = literal(typed.text)
            return Datum(name, of, number, None, number, expected)
        with _reading(typed):
            datum = self._evaluate(typed, expected, name, of)
        self.angles |= angles_in(datum.value)
        self._note_x(typed, datum.value)
        return datum

    def trial(self, typed: Scalar, look_up: Callable[[str], Value]) -> Value:
        """A value whose kind is not yet known. Nothing is noted for the sheet."""
        look_up = self._with_x(typed, look_up)
        with _reading(typed):
            if typed.expression is not None:
                number = self._from_sympy(typed)
                return sympy_values.with_dimension(number, typed, look_up, self.units)
            read = self._tokenised(typed, None, "", "")
            return Parser(read.tokens, look_up, self.units).value(read.unit)

    def definition(self, name: str) -> Scalar | None:
        entry = self.declared.get(name)
        if not isinstance(entry, Scalar) or is_blank(entry) or entry.text == name:
            return None
        return entry

    def _evaluate(self, typed: Scalar, expected: Dimension | None, name: str, of: str) -> Datum:
        if typed.expression is not None:
            number = self._from_sympy(typed)
            return Datum(name, of, number, None, number, expected)
        read = self._tokenised(typed, expected, name, of)
        self.typed.append(read)
        value = Parser(read.tokens, self._with_x(typed, self.look_up), self.units).value(read.unit)
        if value.is_in_radians:
            self._in_radians.add(name)
        self._masses.refuse_gravity_twice(read)
        if expected and not read.unit:
            self.used_as |= dict.fromkeys(read.lone_names, expected)
        found = self._checked_kind(read, value, expected)
        written = value.number
        if unit := read.unit_shown(found):
            written /= self.units.factor(unit)
        factors = factors_of(read.tokens)
        formula = None
        if name or expected in (kinds.FORCE, kinds.INTENSITY, kinds.MOMENT):
            formula = formula_of(read, value.number, self.values, self.units)
        return Datum(name, of, written, unit, value.number, found or expected, factors, formula)

    def _checked_kind(
        self, read: Typed, value: Value, expected: Dimension | None
    ) -> Dimension | None:
        """None for a bare number, which may be of any kind."""
        found = value.dimension
        has_function = any(token.kind == "function" for token in read.tokens)
        units = [unit for unit in read.units if not (has_function and is_an_angle(unit))]
        if found is None or (found == NUMBER and not units):
            return None
        if expected is not None and found != expected:
            raise wrong_kind(read, found, expected, self.units)
        return found

    def _tokenised(self, typed: Scalar, expected: Dimension | None, name: str, of: str) -> Typed:
        if expected is None:
            is_force = bool(name) and any(name in size for size in self._loads)
        else:
            is_force = bool(expected.force)
        refuse_g_with_its_unit(typed.text, self.declared)
        text = letter_units.spelt_out(typed.text, self.declared, self.units, is_force)
        symbols = {*self.declared, *self.values, *self._lone_letters}
        if is_force and name not in PROPERTIES and not of.startswith("spring"):
            text = letter_units.spelt_in_a_load(text, symbols)
        if expected == kinds.INTENSITY and "m" not in self.declared:
            text = letter_units.spread_over_a_length(text, self._may_be_a_force)
        if self._is_in_an_energy(name or typed.text) and (name or of == "limit"):
            text = self.with_joules(text)
        tokens, unit = tokenise(text, self.declared, expected, typed.text, symbols)
        return Typed(typed, tokens, unit, expected, is_force, name, of)

    def _may_be_a_force(self, name: str) -> bool:
        if name in self.values:
            return self.values[name].dimension in (None, kinds.FORCE)
        return len(name.rstrip("0123456789")) == 1 and read_unit(name) is None

    def _is_in_an_energy(self, text: str) -> bool:
        alone = rf"(?<![A-Za-z]){re.escape(text)}(?!\w)"
        return any(re.search(alone, condition) for condition in self._energies)

    def with_joules(self, energy: str) -> str:
        return letter_units.with_joules(energy, [*self.declared, *self.symbols])

    def _from_sympy(self, typed: Scalar) -> Exact:
        for name in sympy_values.free_names(typed):
            if symbol_name(name) not in (*self.declared, *self.values):
                self._new_name(Scalar(name, typed.place))
        return sympy_values.exact_value(typed, self._with_x(typed, self.look_up))


@contextmanager
def _reading(typed: Scalar) -> Iterator[None]:
    try:
        with effort(20_000):
            yield
    except InputError as error:
        raise error._at(typed.place) from None
    except (OutOfReach, ArithmeticError):
        cause = "the expression is too large or intricate to work with. Give a simpler one."
        raise InputError(cause, typed.place) from None

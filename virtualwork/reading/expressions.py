"""A small parser for values. SymPy's own parsers run the text as code."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from virtualwork.errors import InputError
from virtualwork.exact import PI
from virtualwork.exact.angles import DEGREE
from virtualwork.exact.terms import VARIABLE
from virtualwork.model import limits
from virtualwork.model.greek import GREEK
from virtualwork.model.problem import Factor
from virtualwork.model.units import NUMBER, Unit, Units
from virtualwork.reading.arithmetic import Value, added, applied, literal, raised
from virtualwork.reading.stray_units import misplaced
from virtualwork.reading.tokens import Token

__all__ = ["Parser", "Value", "added", "factors_of"]


class Parser:
    """`divisors` are the names that may follow a number under the line, as EI does in 3/2EI.

    `x` is the name of the coordinate.
    """

    def __init__(
        self,
        tokens: list[Token],
        look_up: Callable[[str], Value],
        units: Units,
        divisors: frozenset[str] = frozenset(),
        x: str = "x",
    ) -> None:
        self.tokens = [*reversed(tokens)]  # the next one is last
        self.look_up = look_up
        self.divisors = divisors
        self.x = x
        self.units = units
        self.inner_units = [token for token in tokens if token.unit]
        self.depth = 0

    def value(self, unit: Unit | None) -> Value:
        """The whole expression, with the unit that ends it."""
        terms = self.whole()
        if unit is None:
            return self.checked(added(terms))
        one = self.one(unit)
        # In 'L + 200 mm' the unit is not L's, but in '1000 + 200 mm' it is every number's.
        for i, term in enumerate(terms):
            is_a_formula = VARIABLE in term.number.symbols and term.names <= {"x"}
            is_bare = not term.names and not term.is_in_radians
            if i == len(terms) - 1 or is_bare or is_a_formula:
                terms[i] = term.times(one)
        value = added(terms)
        return replace(value, dimension=value.dimension or unit.dimension)

    def checked(self, value: Value) -> Value:
        """In 2 m * g, m is more likely a mass than a metre, and no dimension can tell."""
        for token in self.inner_units:
            if token.text == "m" and value.dimension is None and "x" not in value.names:
                raise misplaced(token.text, token.text)
        return value

    def one(self, unit: Unit) -> Value:
        return Value(self.units.factor(unit), unit.dimension, is_in_radians=is_an_angle(unit))

    def take_unit(self) -> Value | None:
        if self.tokens and (unit := self.tokens[-1].unit):
            self.tokens.pop()
            return self.one(unit)
        return None

    def whole(self) -> list[Value]:
        """The terms of the whole expression."""
        terms = self.terms()
        if self.tokens:
            raise InputError(f"'{self.tokens[-1].text}' is out of place. Check the brackets.")
        return terms

    def take(self, *operators: str) -> str | None:
        if self.tokens and self.tokens[-1].text in operators:
            return self.tokens.pop().text
        return None

    def at_factor(self) -> bool:
        if not self.tokens:
            return False
        return self.tokens[-1].kind not in ("operator", "unit") or self.tokens[-1].text == "("

    def terms(self) -> list[Value]:
        found = [self.product()]
        while self.tokens and self.tokens[-1].text in ("+", "-"):
            found.append(self.product())
        if self.inner_units and _mixes_bare_numbers_with_units(found):
            raise InputError("some terms of this sum have a unit and some do not. Give each one.")
        return found

    def product(self) -> Value:
        value = self.signed()
        while True:
            if self.take("/"):
                value = value.times(self.denominator(value), -1)
            elif self.take("*"):
                value = value.times(self.signed())
            elif self.at_factor():
                value = value.times(self.power())
            elif unit := self.take_unit():
                value = value.times(unit)
            else:
                return value

    def denominator(self, above: Value) -> Value:
        first = below = self.signed()
        while self.at_factor() and not self.tokens[-1].spaced:
            below = below.times(self.power())
        is_a_number = not above.names and above.dimension == NUMBER
        if is_a_number and not first.names and below.names - self.divisors:
            names = "".join(sorted(below.names))
            raise InputError(
                f"as written, {names} is under the line of the fraction. Use brackets to say "
                f"which is meant: (3/2){names} or 3/(2{names})."
            )
        # The unit is the fraction's in 3/4 in, but the divisor's in 10 kN / 2 m.
        if above.dimension != NUMBER and (unit := self.take_unit()):
            return below.times(unit)
        return below

    def signed(self) -> Value:
        negative = False
        while sign := self.take("+", "-"):
            negative ^= sign == "-"
        value = self.power()
        if negative:
            return replace(value, number=-value.number)
        return value

    def power(self) -> Value:
        self.depth += 1
        if self.depth > 2 * limits.NESTING:
            raise InputError("the brackets or powers are nested too deeply.")
        value = self.primary()
        if self.take("^"):
            value = raised(value, self.signed().number.rational)
        self.depth -= 1
        return value

    def primary(self) -> Value:
        if not self.tokens:
            raise InputError("a number or a symbol is missing at the end.")
        if not self.at_factor():
            raise InputError(f"a number or a symbol is missing before '{self.tokens[-1].text}'.")
        token = self.tokens.pop()
        if token.kind == "number":
            return self.in_degrees(Value(literal(token.text)))
        if token.kind == "name":
            if token.text == "pi":
                return Value(PI)
            return self.look_up(token.text)
        if token.kind == "function":
            return self.function(token.text)
        value = added(self.terms())
        self.take("°")
        if not self.take(")"):
            raise InputError("a bracket is not closed.")
        return value

    def in_degrees(self, number: Value) -> Value:
        """As in 90° + α. A sign that ends a bracket or the whole value is dealt with there."""
        after = [token.text for token in self.tokens[-2:]]
        if len(after) < 2 or after[1] != "°" or after[0] == ")":
            return number
        self.tokens.pop()
        return Value(number.number * DEGREE, is_in_radians=True)

    def function(self, name: str) -> Value:
        """As in sin(a), sin a, sin 2α and sin²a."""
        power = None
        if self.take("^"):
            power = self.primary().number.rational
            if power is None or power < 1:
                raise InputError(f"a power of {name} is a whole number, as in {name}^2(a).")
        is_bracketed = bool(self.tokens) and self.tokens[-1].text == "("
        value = self.argument()
        if not is_bracketed and name not in ("sqrt", "cbrt", "abs"):
            value = self.rest_of_angle(name, value)
        self.take("°")
        value = applied(name, value)
        return raised(value, power) if power else value

    def rest_of_angle(self, name: str, first: Value) -> Value:
        """With no brackets, only a multiple of one letter is safely all of the angle."""
        following = self.tokens[-1].text if self.tokens else ""
        is_an_angle = following in GREEK or following in (self.x, "pi")
        if is_an_angle and first.number.rational and not self.tokens[-1].spaced:
            first = first.times(self.primary())
            following = self.tokens[-1].text if self.tokens else ""
        is_cut_short = VARIABLE in first.number.symbols and following == "/" and not self.divisors
        if following == self.x or is_cut_short:
            raise InputError(f"it is not clear what {name} applies to. Use brackets: {name}(…).")
        return first

    def argument(self) -> Value:
        self.depth += 1
        if self.depth > 2 * limits.NESTING:
            raise InputError("the functions are nested too deeply.")
        value = self.primary()
        self.depth -= 1
        return value


def is_an_angle(unit: Unit) -> bool:
    return unit.dimension == NUMBER and bool(unit.powers)


def _mixes_bare_numbers_with_units(terms: list[Value]) -> bool:
    has_bare = any(term.dimension == NUMBER and term.number for term in terms)
    return has_bare and any(term.dimension not in (None, NUMBER) for term in terms)


def factors_of(tokens: list[Token]) -> tuple[Factor, ...]:
    """The parts of a value with units inside it, if it is a plain row of numbers and operators."""
    if not any(token.unit for token in tokens):
        return ()
    found: list[Factor] = []
    operator = "+"
    for token in tokens:
        if token.unit:
            _give_unit(found, token.unit)
        elif token.text in ("+", "-", "*", "/") and (operator == "" or not found):
            operator = token.text
        elif token.kind == "number" and operator:
            found.append(Factor(operator, literal(token.text), None))
            operator = ""
        else:
            return ()
    return tuple(found)


def _give_unit(factors: list[Factor], unit: Unit) -> None:
    """To the last factor, or in 3/4 in to the whole fraction."""
    last = factors.pop()
    if last.operator == "/" and not factors[-1].unit:
        above = factors.pop()
        last = Factor(above.operator, above.number / last.number, None)
    factors.append(replace(last, unit=unit))

"""A value as a student wrote it: what it comes to, and how far its digits leave it open."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial

from virtualwork.errors import InputError, clipped, listed, nearest
from virtualwork.exact import ONE, ZERO, Exact, Function, Polynomial, symbol
from virtualwork.exact.budget import OutOfReach, effort
from virtualwork.exact.formulas.formula import function_of
from virtualwork.exact.substitution import substitute
from virtualwork.exact.terms import VARIABLE
from virtualwork.model.problem import Problem
from virtualwork.model.units import (
    AREA,
    FORCE,
    KINDS,
    MOMENT,
    NUMBER,
    RIGIDITY,
    SECOND_MOMENT,
    STRESS,
    Dimension,
    Unit,
    Units,
)
from virtualwork.reading.expressions import Parser, Value, added
from virtualwork.reading.tokens import FUNCTIONS, Token, symbol_name, tokenise
from virtualwork.reading.unit_names import read_unit
from virtualwork.reading.working.letters import sections_named
from virtualwork.reading.working.lines import WorkingLine
from virtualwork.reading.working.rounded_numbers import nudged
from virtualwork.reading.working.spelling import spelt

IsOpen = Callable[[Polynomial], bool]  # whether what is inside a Macaulay bracket is positive

RIGIDITIES = {"EI": RIGIDITY, "EA": FORCE, "GA": FORCE, "E": STRESS, "I": SECOND_MOMENT, "A": AREA}

_HIGHEST_POWER = 8
_EFFORT = 60_000
_MOST_LOADS = 12
_PRIME = "ʹ"  # in a name, where a ' after a digit would be taken for feet
_POWER = r"(\s*\^\s*(?:\d|\(\d\)))?"
_ANGLED = re.compile(rf"<([^<>]*)>{_POWER}")
_ANGLED_OR_SQUARE = re.compile(rf"[<⟦]([^<>⟦⟧]*)[>⟧]{_POWER}")
_DOUBLED = re.compile(r"-?\(?2\)? *[*×·(\[].*|.*[*×·] *2(?:\)?/\(?[A-Z]+\)?)?")


@dataclass(frozen=True)
class StudentValue:
    """The value of one line, in the problem's units. A number is a polynomial of degree zero."""

    value: Function
    margins: list[Function]  # the change that half a unit in each rounded number would make
    unit: Unit | None
    direction: str | None
    names: frozenset[str]
    is_expanded: bool = True  # no two of its terms have to be added together
    points: tuple[Exact, ...] = ()  # values of x at which it must be right as a whole, too
    # Where it is compared, if it cannot be term by term.
    stations: tuple[Exact, ...] = (Exact(1, 3), Exact(4, 7), Exact(9, 10))
    is_doubled: bool = False  # with the 2 in plain sight
    has_inner_units: bool = False

    @property
    def number(self) -> Exact:
        return self.value.constant

    @property
    def is_negative(self) -> bool:
        return self.number.sign() == -1

    def signed(self, sign: int) -> StudentValue:
        return replace(self, value=self.value * Exact(sign))

    def times(self, factor: Exact) -> StudentValue:
        margins = [margin * factor for margin in self.margins]
        return replace(self, value=self.value * factor, margins=margins)

    def with_values(self, values: Mapping[str, Exact]) -> StudentValue:
        if not values:
            return self
        margins = [with_values(margin, values) for margin in self.margins]
        return replace(self, value=with_values(self.value, values), margins=margins)


def with_values(f: Function, values: Mapping[str, Exact]) -> Function:
    if not values:
        return f
    return f.with_each(lambda c: substitute(c, values))


def slope(f: Function, name: str) -> Function:
    """Its derivative by a load that it is linear in."""
    return with_values(f, {name: ONE}) - with_values(f, {name: ZERO})


def _products_with_e(names: Mapping[str, Exact]) -> dict[str, Exact]:
    """EI_0 for E times I_0, and so on."""
    if "E" not in names:
        return {}
    return {f"E{name}": names["E"] * names[name] for name in sections_named(names)}


class ValueReader:
    """`rigidities` are the values that EI and EA stand for, where the problem names neither."""

    def __init__(self, problem: Problem, rigidities: Mapping[str, Exact], x: str) -> None:
        self.units = problem.units
        self.x = x
        self._takes_formulas = problem.has_formulas
        self._values: dict[tuple[WorkingLine, Dimension | None], StudentValue] = {}
        self.declared = {*problem.named, *problem.symbols}
        self.names = {**rigidities, **problem.named, **{n: symbol(n) for n in problem.symbols}}
        for product, factor in (("EI", "I"), ("EA", "A")):
            if {"E", factor} <= set(self.names) and product not in problem.symbols:
                self.names.setdefault(product, self.names["E"] * self.names[factor])
        self.names = _products_with_e(self.names) | self.names
        shared = {bar.axial for bar in problem.structure.bars if bar.axial}
        if len(shared) == 1:
            self.names.setdefault("EA", shared.pop())
        for product, factor in (("EI", "I"), ("EA", "A")):
            if product in problem.symbols and not {"E", factor} & set(self.names):
                self.names |= {"E": symbol(product), factor: Exact(1)}  # for E I and E*I

    def read(
        self,
        line: WorkingLine,
        dimension: Dimension | None,
        is_open: IsOpen | None = None,
        squares_open: bool = False,
    ) -> StudentValue:
        """`squares_open` takes [x − a] as Macaulay's too. Raises InputError, at the line."""
        if not is_open and (line, dimension) in self._values:
            return self._values[line, dimension]
        try:
            with effort(_EFFORT):
                self._values[line, dimension] = self._read(line, dimension, is_open, squares_open)
                return self._values[line, dimension]
        except InputError as error:
            raise error._at(line.typed.place) from None
        except (OutOfReach, ArithmeticError):
            cause = "the expression is too large or intricate to work with. Give a simpler one."
            raise InputError(cause, line.typed.place) from None

    def _read(
        self,
        line: WorkingLine,
        dimension: Dimension | None,
        is_open: IsOpen | None,
        squares_open: bool,
    ) -> StudentValue:
        parts = spelt(line, self.declared, self.units)
        text, names = self._with_own_names(parts.value, line)
        letter = _primed(line.letters.coordinate) or self.x
        refusal = partial(no_meaning, line=line, names=self.names)
        plain = _Evaluator(names, self.units, None, letter, self._takes_formulas, refusal)
        if is_open:
            pattern = _ANGLED_OR_SQUARE if squares_open else _ANGLED
            text = pattern.sub(lambda found: _opened(found, plain, is_open), text)
        elif _ANGLED.search(text):
            raise InputError("Macaulay's brackets belong in a line such as M, m or Mm.")
        text = text.replace("⟦", "(").replace("⟧", ")")
        tokens, unit = tokenise(text, names, dimension, line.text)
        if parts.unit:
            unit = unit or read_unit(parts.unit)
        if unit and dimension is not None:
            unit = _checked(line, unit, dimension)
        evaluator = replace(plain, unit=unit)
        value = evaluator.function(tokens)
        is_expanded = _is_expanded(tokens, len(evaluator.terms(tokens)), value, line.is_function)
        margins = [evaluator.function(each) - value for each in nudged(tokens, is_expanded)]
        return StudentValue(
            value,
            margins,
            unit,
            parts.direction,
            names=frozenset(token.text for token in tokens if token.kind == "name"),
            is_expanded=is_expanded,
            is_doubled=bool(_DOUBLED.fullmatch(text)),
            has_inner_units=any(token.unit for token in tokens),
        )

    def _with_own_names(self, text: str, line: WorkingLine) -> tuple[str, dict[str, Exact]]:
        """The text, and what every name in it means."""
        own = {load: symbol(load) for load in line.letters.loads}
        if len(own) > _MOST_LOADS:
            raise InputError("there are too many letters in this line. Put some values in.")
        if line.is_function:
            coordinate = line.letters.coordinate or self.x
            own[coordinate] = symbol(VARIABLE)
            if coordinate != self.x and self.x in _without(text, [*self.names, *own]):
                raise InputError(f"this has both {coordinate} and {self.x}. Use one coordinate.")
        for name in sorted(own, key=len, reverse=True):
            text = text.replace(name, _primed(name))
        return text, self.names | {symbol_name(_primed(name)): own[name] for name in own}


def _primed(name: str) -> str:
    return name.replace("'", _PRIME)


def _without(text: str, names: list[str]) -> str:
    known = sorted([*names, *FUNCTIONS], key=len, reverse=True)
    return re.sub("|".join(map(re.escape, known)), "", text)


@dataclass(frozen=True)
class _Evaluator:
    """Works out the tokens of one line, whose unit is `unit`."""

    names: dict[str, Exact]
    units: Units
    unit: Unit | None
    x: str  # as the student has it
    takes_formulas: bool
    refusal: Callable[[str], InputError]  # of a name

    def terms(self, tokens: list[Token]) -> list[Value]:
        x = symbol_name(self.x)
        return Parser(tokens, self._look_up, self.units, frozenset(RIGIDITIES), x).whole()

    def function(self, tokens: list[Token]) -> Function:
        number = added(self.terms(tokens)).number
        if self.unit:
            number *= self.units.factor(self.unit)
        return _in_x(number, self.x, self.takes_formulas)

    def _look_up(self, name: str) -> Value:
        if name in self.names:
            return Value(self.names[name], None, frozenset([name]))
        raise self.refusal(name)


def no_meaning(name: str, line: WorkingLine, names: Mapping[str, Exact]) -> InputError:
    """A word is read as a product of letters, so the name may be only a part of what was typed."""
    words = [word for word in re.findall(r"[^\W\d]\w*", line.typed.text) if name in word]
    within = f", where {words[0]} is read as a product" if words and name not in words else ""
    advice = "Use numbers."
    if re.fullmatch(r"[a-z][2-4]", name):
        advice = f"For a power, write {name[0]}^{name[1]}."
    elif known := nearest(name, sorted(names)):
        advice = f"Use numbers, or {listed(known, 'or')}."
    cause = f"the name {name} has no meaning in this line of this problem{within}. {advice}"
    return InputError(cause, line.typed.place)


def _opened(bracket: re.Match[str], evaluator: _Evaluator, is_open: IsOpen) -> str:
    """A Macaulay bracket as a round one, or as nothing."""
    tokens, _ = tokenise(bracket[1], evaluator.names, None)
    inside = evaluator.function(tokens)
    if not isinstance(inside, Polynomial) or inside.degree != 1:
        raise InputError(f"a Macaulay bracket holds a distance, as in <{evaluator.x} - 4>.")
    if is_open(inside):
        return f"({bracket[1]}){bracket[2] or ''}"
    return "(0)"


def _checked(line: WorkingLine, unit: Unit, dimension: Dimension) -> Unit:
    """The unit, less that of a unit load which was given one, as in kN²m³/EI."""
    if unit.dimension == dimension:
        return unit
    may_lack_rigidity = not (line.is_answer or line.is_axial or line.is_function)
    has_rigidity = bool(re.search(r"/ *\(?[\d.]* ?(?:E|AE?|I)", line.typed.text))
    allowed = []
    if has_rigidity or may_lack_rigidity:
        allowed = [dimension.times(of) for of in (NUMBER, *RIGIDITIES.values())]
    if unit.dimension in allowed:
        return unit
    for load in (FORCE, MOMENT):
        if unit.dimension.times(load, -1) in allowed and unit.dimension != FORCE:
            return unit.without(load)
    found = KINDS.get(unit.dimension, "of another kind")
    wanted = KINDS.get(dimension, "of another kind")
    raise InputError(f"'{clipped(line.text)}' is {found}, but {wanted} is needed here.")


def _is_expanded(tokens: list[Token], term_count: int, value: Function, has_x: bool) -> bool:
    if term_count == 1:
        return True
    if has_x and any(token.text == "(" for token in tokens):
        return False
    return term_count <= sum(c.size for c in value.coefficients)


def _in_x(number: Exact, letter: str, takes_formulas: bool) -> Function:
    f = function_of(number)
    if isinstance(f, Polynomial) and f.degree <= _HIGHEST_POWER:
        return f
    if not takes_formulas:
        raise InputError(
            f"this should be a polynomial in {letter}, such as 20{letter} - 3{letter}^2."
        )
    return f

"""`vary` and `require`: the values that each name may take, and the conditions on them."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from decimal import Context
from fractions import Fraction
from itertools import pairwise

from virtualwork.errors import InputError, Place, clipped, listed
from virtualwork.exact import Exact
from virtualwork.exact.budget import OutOfReach, effort
from virtualwork.model import limits
from virtualwork.model.problem import Datum
from virtualwork.model.units import Unit, Units
from virtualwork.reading import entries, letter_units
from virtualwork.reading.arithmetic import Value
from virtualwork.reading.derived import Asked, read_asked
from virtualwork.reading.entries import Entry, Pairs, Scalar
from virtualwork.reading.expressions import Parser
from virtualwork.reading.scope import Scope
from virtualwork.reading.tokens import tokenise

_WIDE = Context(prec=200)
_RANGE = entries.vocabulary("from", "to", step="by")
_RELATIONS: dict[str, tuple[int, ...]] = {
    "<": (-1,),
    "<=": (-1, 0),
    "≤": (-1, 0),
    ">": (1,),
    ">=": (0, 1),
    "≥": (0, 1),
}
_RELATIONS |= {"=": (0,), "==": (0,), "!=": (-1, 1), "≠": (-1, 1), "<>": (-1, 1)}
_RELATION = re.compile(f"({'|'.join(sorted(_RELATIONS, key=len, reverse=True))})")


@dataclass(frozen=True)
class Choices:
    """The values of one name: those listed, or else equal steps."""

    name: Scalar
    count: int
    listed: tuple[Scalar, ...] = ()
    first: Fraction = Fraction(0)
    step: Fraction = Fraction(0)
    unit: str = ""

    def __getitem__(self, i: int) -> Scalar:
        if self.listed:
            return self.listed[i]
        value = self.first + i * self.step
        text = f"({value})"
        terminates = 10**30 % value.denominator == 0
        if terminates:
            text = f"{Exact(value).decimal(digits=100).normalize(_WIDE):f}"
        return Scalar(f"{text} {self.unit}".strip(), self.name.place)


def read_choices(entry: Entry | None, units: Units) -> list[Choices]:
    found = []
    for name, values in entries.pairs(entry, "vary: {L: [4, 5, 6]}"):
        if isinstance(values, Pairs):
            found.append(_steps(name, values, units))
            continue
        typed = [entries.scalar(item, "4") for item in entries.items(values)]
        if not typed:
            raise InputError(
                "list the values, as in [4, 5, 6], or give from, to and step.", name.place
            )
        unique = tuple({item.text: item for item in typed}.values())
        found.append(Choices(name, len(unique), unique))
    if len(found) > limits.VARIED:
        raise InputError(
            f"too many names vary: the limit is {limits.VARIED}.", found[-1].name.place
        )
    return found


def _steps(name: Scalar, entry: Pairs, units: Units) -> Choices:
    example = "{from: 4, to: 9, step: 0.5}"
    keys = {"step": Scalar("1", entry.place)} | entries.fields(entry, _RANGE, "a range", example)
    if len(keys) < 3:
        raise InputError(f"a range needs its ends, as in {example}.", entry.place)
    scope = Scope(units, [], loads=[name.text], energies=[name.text])
    data = [scope.datum(keys[key], None, name.text) for key in ("from", "to", "step")]
    unit = _common_unit(data, entry.place)
    first, last, step = (_size_in(unit, datum, units).rational for datum in data)
    if first is None or last is None or not step or (last - first) / step < 0:
        raise InputError(
            f"a range is plain numbers, and steps from one end to the other, as in {example}.",
            entry.place,
        )
    if (count := (last - first) // step + 1) > limits.CHOICES:
        raise InputError(
            f"the range has too many values: the limit is {limits.CHOICES}.", entry.place
        )
    return Choices(name, count, (), first, step, re.sub("^t$", "tonnes", str(unit or "")))


def _common_unit(data: list[Datum], place: Place) -> Unit | None:
    """The first that is written."""
    if len({datum.dimension for datum in data if datum.unit}) > 1:
        raise InputError("from, to and step must be in units of one kind.", place)
    return next((datum.unit for datum in data if datum.unit), None)


def _size_in(unit: Unit | None, datum: Datum, units: Units) -> Exact:
    if unit and datum.unit:
        return datum.value / units.factor(unit)
    return datum.written


class Condition:
    """Such as a < L/2, or abs(deflection C) > 1 mm."""

    def __init__(self, typed: Scalar, asked: Asked) -> None:
        """Anything that is `asked` may stand in it."""
        self.typed = typed
        mentions = asked.mentioned_in(typed)
        self.quantities = mentions.answers  # by the names that stand for them
        self.parts = [part.strip() for part in _RELATION.split(mentions.text)]
        if len(self.parts) < 3:
            raise InputError(
                f"'{clipped(typed.text)}' compares nothing. Write one like a < L/2.", typed.place
            )

    def holds(self, scope: Scope, values: Mapping[str, Exact]) -> bool:
        def look_up(name: str) -> Value:
            if name in values:
                return Value(values[name], None, frozenset([name]))
            if name not in (*scope.declared, *scope.values, "EI", "EA"):
                raise InputError(f"{name} is not under 'vary' or 'given'.")
            return scope.look_up(name)

        try:
            with effort(100_000):
                sides = [self._side(text, scope, look_up) for text in self.parts[::2]]
                differences = [
                    a.plus(Value(-b.number, b.dimension)).number for a, b in pairwise(sides)
                ]
        except InputError as error:
            if "divides by zero" in error.cause:
                return False
            raise error._at(self.typed.place) from None
        except (OutOfReach, ArithmeticError):
            raise InputError(
                "the condition is too intricate to work out.", self.typed.place
            ) from None
        if open_ := [d for d in differences if d.sign() is None]:
            names = listed(sorted(open_[0].symbols))
            raise InputError(
                f"whether this holds depends on {names}. Give a value for it.", self.typed.place
            )
        return all(
            d.sign() in _RELATIONS[r] for d, r in zip(differences, self.parts[1::2], strict=True)
        )

    def _side(self, text: str, scope: Scope, look_up: Callable[[str], Value]) -> Value:
        text = letter_units.spelt_out(text, [*scope.declared, *scope.values], scope.units, True)
        if "energy" in self.typed.text.lower():
            text = scope.with_joules(text)
        tokens, unit = tokenise(text, [*scope.declared, *self.quantities], None)
        return Parser(tokens, look_up, scope.units).value(unit)


def read_conditions(entry: Entry | None, find: Entry | None) -> list[Condition]:
    typed = [entries.scalar(item, "a < L/2") for item in entries.items(entry)]
    parts = [
        Scalar(part, item.place)
        for item in typed
        for part in re.split(r"\s+and\s+|;|,\s", item.text)
    ]
    if len(parts) > limits.VARIED:
        raise InputError(
            f"there are too many conditions: the limit is {limits.VARIED}.", parts[-1].place
        )
    asked = read_asked(find if parts else None)
    return [Condition(part, asked) for part in parts]

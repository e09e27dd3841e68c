"""Whether a formula in x stays finite, or positive, along its run.

Where free symbols leave that open, it is taken to.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

from virtualwork.errors import InputError, Place
from virtualwork.exact import PI, ZERO, Exact
from virtualwork.exact.budget import OutOfReach, effort
from virtualwork.exact.curves import Curve
from virtualwork.exact.formulas.forms import varies
from virtualwork.exact.formulas.formula import function_of
from virtualwork.exact.functions import NEARLY, Sign, approximate, factors, unpacked
from virtualwork.exact.roots import Undecided, sign_changes
from virtualwork.model import limits
from virtualwork.notation.plain import plain
from virtualwork.notation.values import Style

_EFFORT = 200_000


class Range:
    """x runs from zero to the length. `what` names the formula in a message."""

    def __init__(self, length: Exact, sign: Sign, what: str, place: Place) -> None:
        self.length, self.sign, self.what, self.place = length, sign, what, place

    def check_finite(self, value: Exact) -> None:
        try:
            with effort(_EFFORT):
                self._check_finite(value)
        except OutOfReach:
            raise self._error("is too intricate to work with. Give a simpler one") from None

    def _check_finite(self, value: Exact) -> None:
        for atom in filter(varies, value.atoms):
            if atom.kind != "symbol":
                self._check_argument(atom.kind, unpacked(atom.inner))
        for factor, power in factors(value)[1]:
            if power < 0 and varies(factor):
                self._check_not_zero(factor)

    def _check_argument(self, function: str, argument: Exact) -> None:
        self._check_finite(argument)
        f = function_of(argument)
        travel = (f(self.length) - f(ZERO)) / PI
        is_counted = function in ("sin", "cos", "exp") and not travel.symbols
        if is_counted and abs(float(travel)) > limits.HALF_WAVES:
            raise self._error(
                f"changes too fast: the limit is {limits.HALF_WAVES} half waves along its run. "
                "An angle that holds x is in radians, as in sin(pi x/L)"
            )
        if function == "log":
            self._check_not_zero(argument)
        if function in ("log", "root") and self._is_negative_somewhere(argument):
            raise self._error(f"takes the {function} of a negative number on its run")

    def _check_not_zero(self, value: Exact) -> None:
        ends = [x for x in (ZERO, self.length) if not function_of(value)(x)]
        for x in (*ends, *self._zeros(value)):
            raise self._error(f"is infinite at x = {_shown(x)}, which is on its run")

    def check_positive(self, value: Exact) -> None:
        """It may be zero at an end."""
        self.check_finite(value)
        for factor, _ in factors(value)[1]:
            for x in self._zeros(factor):
                raise self._error(f"is zero at x = {_shown(x)}. It must be positive along its run")
        if self.sign(function_of(value)(self.length / 2)) == -1:
            raise self._error("is negative. It must be positive along its run")

    def _is_negative_somewhere(self, value: Exact) -> bool:
        f = function_of(value)
        with suppress(Undecided):
            if sign_changes(Curve.along(f), ZERO, self.length, self.sign):
                return True
        return self.sign(f(self.length / 2)) == -1

    def _zeros(self, value: Exact) -> Iterator[Exact]:
        """Strictly inside: where it crosses zero, or only touches."""
        curve = Curve.along(function_of(value))
        with suppress(Undecided):
            yield from (each.at for each in sign_changes(curve, ZERO, self.length, self.sign))
            size = curve(self.length / 2) * NEARLY
            for turning in sign_changes(curve.derivative(), ZERO, self.length, self.sign):
                if curve(turning.at * NEARLY) + size == size:
                    yield turning.at

    def _error(self, fault: str) -> InputError:
        return InputError(f"{self.what} {fault}.", self.place)


def _shown(x: Exact) -> str:
    return plain(Style().value(approximate(x, 10)))

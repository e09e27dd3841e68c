"""x in a value: the distance along the run, or a plain symbol."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import dataclass
from typing import TYPE_CHECKING

from virtualwork.errors import InputError, Place, clipped
from virtualwork.exact import Exact
from virtualwork.exact.formulas.forms import varies
from virtualwork.reading.entries import Entry, Scalar

if TYPE_CHECKING:
    from virtualwork.reading.scope import Scope

_SUBSCRIPT = re.compile(r"[0-9.]* *E? *I *xx?")
_AS_A_CROSS = re.compile(r"(?<=[\w)]) +x +(?=[\w(])(?!sin|cos|exp|ln|sqrt)")


def _is_x_alone(typed: Scalar) -> bool:
    return typed.text.replace(" ", "") in ("x", "xEI")


def is_the_distance(typed: Scalar, constants: Collection[str]) -> bool:
    """Raises InputError where it may as well be a subscript, or a multiplication sign."""
    text = typed.text
    if "x" in constants or _is_x_alone(typed):
        return False
    if _SUBSCRIPT.fullmatch(text):
        raise InputError(
            f"'{text}' holds x, which could be a subscript or the distance along the member. "
            "Write I_xx for the one, or EI*x for the other."
        )
    if "x" not in _AS_A_CROSS.sub("*", text).replace("exp", ""):
        raise InputError(
            f"'{clipped(text)}' holds x, which could multiply or be the distance along the member. "
            "Write * for the one, or *x for the other."
        )
    return True


@dataclass(frozen=True)
class ConstantX:
    """A value that holds x as a plain symbol."""

    typed: Scalar
    is_a_position: bool  # of a node, a load or a question, where x can be nothing else
    could_vary: bool

    @property
    def makes_it_a_symbol(self) -> bool:
        return self.is_a_position or _is_x_alone(self.typed)


def check_constant_x(scope: Scope) -> None:
    """Every value passes through here, so none can hold x constant unless the file says that it is.

    A value that could vary has had its warning already.
    """
    uses = scope.constant_x
    if not uses or "x" in scope.declared:
        return
    if "x" not in scope.constants and not any(use.makes_it_a_symbol for use in uses):
        raise InputError(
            f"'{clipped(uses[0].typed.text)}' holds x, but this value cannot vary along a member: "
            "only a spread load, a temperature, a rigidity or a size can. If x is a constant, name "
            "it under 'given'.",
            uses[0].typed.place,
        )
    for use in uses:
        if not use.is_a_position and not use.could_vary:
            cause = "x is taken as a constant here, since this value cannot vary along a member."
            scope.warn(f"{cause} If that is meant, name x under 'given'.", use.typed.place)


def warn_of_a_constant_x(entry: Entry, value: Exact, scope: Scope, what: str) -> None:
    if "x" not in scope.values or not isinstance(entry, Scalar):
        return
    if "x" in value.symbols or ("x" in scope.constants and _names_x(entry, scope)):
        cause = f"x in {what} is taken as a constant, not as the distance along the member."
        advice = "For the distance, give the constant another letter"
        if "x" not in scope.constants:
            advice = "For the distance, write it as in 1*x"
        elif "x" not in scope.declared and not any(use.is_a_position for use in scope.constant_x):
            advice = "For the distance, write the formula itself here, and not under 'given'"
        scope.warn(f"{cause} {advice}.", entry.place)


def refuse_formula_in_a_pair(values: list[Exact], place: Place) -> None:
    if len(values) > 1 and any(map(varies, values)):
        raise InputError("give a pair of end values, or one formula in x, but not both.", place)


def _names_x(entry: Scalar, scope: Scope) -> bool:
    """Where x has a value, it is no longer among the symbols."""
    read = [typed for typed in scope.typed if typed.scalar is entry]
    return any(token.text == "x" for typed in read for token in typed.tokens)

"""What to say of a value of the wrong kind, such as a length where a force is needed."""

from __future__ import annotations

from virtualwork.errors import InputError, clipped
from virtualwork.model import units as kinds
from virtualwork.model.units import KINDS, Dimension, Units
from virtualwork.reading.typed_values import Typed

# By the kind found, and the kind wanted.
_ADVICE = {
    (kinds.INTENSITY, kinds.FORCE): " A distributed load is written {on: AB, down: 10}.",
    (kinds.LENGTH, kinds.FORCE): " A settlement is written {support: B, down: 10 mm}.",
    (kinds.SECOND_MOMENT, kinds.RIGIDITY): " Write a multiple of EI, or a map such as {I: 2I}.",
}


def wrong_kind(typed: Typed, found: Dimension, wanted: Dimension, units: Units) -> InputError:
    cause = f"'{clipped(typed.scalar.text)}' is {KINDS.get(found, 'of another kind')}, but "
    cause += f"{KINDS.get(wanted, 'another kind')} is needed here"
    example = units.unit(wanted)
    if example.powers:
        cause += f", in {example} for example"
    advice = _ADVICE.get((found, wanted), "")
    if str(typed.unit) == "Pa":
        advice = " For the symbols P and a, write P*a."
    elif typed.scalar.text.endswith("Lb") and wanted == kinds.LENGTH:
        advice = " For a length's name, write L_b."
    return InputError(f"{cause}.{advice}")

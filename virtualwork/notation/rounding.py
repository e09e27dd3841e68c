"""Numbers in print. This is the only place where anything is rounded."""

from __future__ import annotations

from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Context, Decimal

WIDE = Context(prec=120, rounding=ROUND_HALF_UP)
USUAL_FIGURES = 4
WHOLE = 100  # the figures of a whole number that is printed as it is
_MOST_GIVEN_FIGURES = 10
_MOST_FIGURES_OFF_ONE = 6
_SHORT, _TRUSTED = Context(prec=25), Context(prec=40)


@dataclass(frozen=True)
class Digits:
    mantissa: str
    exponent: int  # of ten; 0 where none is printed
    value: Decimal  # as printed


def snapped(value: Decimal) -> Decimal:
    """0.999…95 as 1. No value that was rounded on the way is right to more figures than these."""
    short = _SHORT.plus(value)
    return short if short == _TRUSTED.plus(value) else value


def last_place(value: Decimal, figures: int | None, extra: int = 0) -> int:
    """The power of ten that a number is rounded at: by default, 2 decimals or 4 figures."""
    place = value.adjusted() + 1 - (figures or USUAL_FIGURES)
    if figures is not None:
        return place - extra
    if value.adjusted() < 7:
        return min(place, -2) - extra
    return place - 2 - extra


def digits(
    value: Decimal,
    figures: int | None,
    extra: int = 0,
    given: bool = False,
    keeps_zeros: bool = False,
) -> Digits:
    """A value that is not negative. A `given` one that terminates is printed in full."""
    if not value:
        return Digits("0", 0, value)
    if figures == WHOLE:
        return Digits(f"{value:f}", 0, value)
    shown = value.normalize(WIDE)
    if not given or len(shown.as_tuple().digits) > _MOST_GIVEN_FIGURES:
        place = last_place(value, figures, extra)
        # A factor that rounded to 1 would seem to have been left in by mistake.
        shown = _at(value, place)
        if shown == 1:
            finer = (_at(value, place - more) for more in range(1, _MOST_FIGURES_OFF_ONE))
            shown = next((each for each in finer if each != 1), shown)
        if not keeps_zeros or shown == value:
            shown = shown.normalize(WIDE)
    exponent = 0
    if _has_exponent(value, given):
        exponent = 3 * (value.adjusted() // 3)
    return Digits(f"{shown.scaleb(-exponent, WIDE):f}", exponent, shown)


def _at(value: Decimal, place: int) -> Decimal:
    return value.quantize(Decimal(f"1e{place}"), context=WIDE)


def _has_exponent(value: Decimal, given: bool) -> bool:
    if given and value.adjusted() >= 4 and int(value.normalize(WIDE).as_tuple().exponent) >= 2:
        return True
    return bool(value) and not -4 <= value.adjusted() < 7

"""A formula in floats, in many digits or in intervals; and its integral where none is closed."""

from __future__ import annotations

import math
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from virtualwork.exact.budget import charge
from virtualwork.exact.digits import library_name, precision
from virtualwork.exact.formulas.forms import X_ATOM, X, by_terms, divisors, product_of, varies
from virtualwork.exact.formulas.primitives import NoClosedForm
from virtualwork.exact.functions import NEARLY, unpacked
from virtualwork.exact.number import ONE, ZERO, Exact, total
from virtualwork.exact.substitution import substitute
from virtualwork.exact.terms import VARIABLE, Atom, coefficients

Evaluate = Callable[[Any], Any]

_DIGITS = 80
_SURE_DIGITS = 68
_PIECES = (1, 4, 16)
_COST_OF_A_TERM = 4


class Diverges(ArithmeticError):
    """The integral is infinite, as where EI falls to zero faster than Mm does."""


class Floats:
    """The math module, forgiving a sum that rounding has taken just outside its range."""

    def __getattr__(self, name: str) -> Any:
        return getattr(math, name)

    def asin(self, sine: float) -> float:
        return math.asin(max(-1.0, min(1.0, sine)))

    def log(self, size: float) -> float:
        return math.log(size or 1e-300)


def compiled(value: Exact, number: Callable[[Exact], Any], library: Any) -> Evaluate:
    """`number` converts each constant to the kind that the library's functions take."""
    sizes = {monomial: number(c) for monomial, c in by_terms(value, may_cancel=False).items()}
    atoms = {a: _of_atom(a, number, library) for a in {a for m in sizes for a, _ in m}}
    powers = {pair for monomial in sizes for pair in monomial}
    below = [(compiled(Exact.of(f.inner), number, library), n) for f, n in divisors(value).items()]

    def evaluate(x: Any) -> Any:
        bases = {a: f(x) for a, f in atoms.items()}
        factors = {(a, n): bases[a] ** n for a, n in powers}
        above = sum(math.prod(map(factors.__getitem__, m), start=c) for m, c in sizes.items())
        return above / math.prod(f(x) ** n for f, n in below)

    return evaluate


def in_many_digits(value: Exact, number: Callable[[Exact], Any], context: Any) -> Evaluate:
    """As `compiled`, for mpmath, which is slow enough to count against the budget."""
    f, cost = compiled(value, number, context), _COST_OF_A_TERM * value.size

    def charged(x: Any) -> Any:
        charge(cost)
        return f(x)

    return charged


def _of_atom(a: Atom, number: Callable[[Exact], Any], library: Any) -> Evaluate:
    if a is X_ATOM:
        return lambda x: x
    inner = compiled(unpacked(a.inner), number, library)
    if a.kind == "log":
        return lambda x: library.log(abs(inner(x)))
    if a.kind == "root" and a.index == 2:
        return lambda x: library.sqrt(abs(inner(x)))
    if a.kind == "root":
        power = number(Exact(1, a.index))
        return lambda x: abs(inner(x)) ** power
    function = getattr(library, library_name(a.kind))
    return lambda x: function(inner(x))


def over_unit_range(value: Exact, low: Exact, high: Exact) -> Exact:
    """Of the share of the way from one limit to the other, so that a length L drops out."""
    return substitute(value, {VARIABLE: low + (high - low) * X})


def quadrature(value: Exact, low: Exact, high: Exact) -> Exact:
    """Raises NoClosedForm if its symbols are more than factors, and Diverges."""
    if low.symbols or high.symbols:
        return quadrature(over_unit_range(value, low, high), ZERO, ONE) * (high - low)
    scaled = value * NEARLY
    below = Exact.of(ONE.top, divisors(scaled))
    # Each product of symbols has its own integral, whose terms may cancel where it is singular.
    constant = Exact.of(ONE.top, {f: n for f, n in scaled.bottom.items() if f not in below.bottom})
    shapes = coefficients(scaled.top, lambda a: a.symbols and not varies(a))
    parts = (
        product_of(letters) * _of_numbers(Exact.of(shape) * below, low, high)
        for letters, shape in shapes.items()
    )
    return total(parts) * constant


def _of_numbers(shape: Exact, low: Exact, high: Exact) -> Exact:
    """By the tanh-sinh rule."""
    if shape.symbols - {VARIABLE}:
        raise NoClosedForm
    mp = precision(_DIGITS)

    def number(c: Exact) -> Any:
        return mp.mpf(str(c.decimal(digits=_DIGITS + 15)))

    whole, start, width = in_many_digits(shape, number, mp), number(low), number(high - low)

    def f(share: Any) -> Any:
        return whole(start + width * share) * width

    try:
        size = max(abs(f(mp.mpf(n) / 7)) for n in range(1, 7)) or 1
        for pieces in _PIECES:
            stations = mp.linspace(0, 1, pieces + 1)
            share, error = mp.quad(lambda x: f(x) / size, stations, error=True, maxdegree=7)
            if error < mp.mpf(10) ** -_SURE_DIGITS:
                share = mp.chop(share.real, mp.mpf(10) ** -_SURE_DIGITS)
                return Exact(Fraction(str(share * size))) * NEARLY
    except ZeroDivisionError:
        raise Diverges from None
    raise Diverges

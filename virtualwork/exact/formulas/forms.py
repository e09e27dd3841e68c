"""A value that holds the variable, taken apart."""

from __future__ import annotations

from fractions import Fraction

from virtualwork.exact.angles import exp, turn
from virtualwork.exact.functions import single, symbol, unpacked
from virtualwork.exact.number import ONE, ZERO, Exact, total
from virtualwork.exact.polynomial import Polynomial
from virtualwork.exact.terms import VARIABLE, Atom, Monomial, coefficients

X = symbol(VARIABLE)
(X_ATOM,) = X.atoms


def varies(value: Exact | Atom) -> bool:
    return VARIABLE in value.symbols


def product_of(monomial: Monomial) -> Exact:
    return Exact.of({monomial: Fraction(1)})


def from_polynomial(f: Polynomial) -> Exact:
    return total(c * X**power for power, c in f.terms())


def as_polynomial(value: Exact) -> Polynomial | None:
    if not varies(value):
        return Polynomial.of(value)
    if any(map(varies, value.bottom)):
        return None
    powers = (pair for monomial in value.top for pair in monomial if varies(pair[0]))
    if any(a is not X_ATOM or n < 0 for a, n in powers):
        return None
    found = {dict(monomial).get(X_ATOM, 0): c for monomial, c in by_terms(value).items()}
    return Polynomial.of(*(found.get(n, ZERO) for n in range(max(found) + 1)))


def by_terms(value: Exact, may_cancel: bool = True) -> dict[Monomial, Exact]:
    """The constant that multiplies each thing that varies, above the line."""
    below = {factor: n for factor, n in value.bottom.items() if not varies(factor)}
    return {m: Exact.of(c, below, may_cancel) for m, c in coefficients(value.top, varies).items()}


def divisors(value: Exact) -> dict[Atom, int]:
    """The sums below the line that vary."""
    return {factor: n for factor, n in value.bottom.items() if varies(factor)}


def by_kernels(value: Exact) -> dict[Monomial, Exact]:
    """What multiplies each product of functions. That holds x, and whatever is below the line."""
    groups = coefficients(value.top, lambda a: varies(a) and a is not X_ATOM)
    return {kernel: Exact.of(c, value.bottom) for kernel, c in groups.items()}


def is_wave(a: Atom) -> bool:
    return a.kind in ("sin", "cos") and varies(a)


def linearised(value: Exact) -> Exact:
    """With products of sines and cosines as sums, and products of exponentials as one."""
    if not any(a.is_function and varies(a) for a in value.atoms):
        return value
    groups = coefficients(value.top, lambda a: a.is_function and varies(a))
    if all(_is_linear(kernel) for kernel in groups):
        return value
    above = total(Exact.of(c) * _linear(kernel) for kernel, c in groups.items())
    return Exact.of(above.top, value.bottom)


def _is_linear(kernel: Monomial) -> bool:
    waves = sum(n for a, n in kernel if is_wave(a) and n > 0)
    growths = [n for a, n in kernel if a.kind == "exp"]
    return waves < 2 and growths in ([], [1])


def _linear(kernel: Monomial) -> Exact:
    waves, growth, others = ONE, ZERO, ONE
    for a, n in kernel:
        if a.kind == "exp":
            growth += unpacked(a.inner) * n
        elif is_wave(a) and n > 0:
            for _ in range(n):
                waves = total(c * _times_wave(m, a) for m, c in by_terms(waves).items())
        else:
            others *= single(a) ** n
    return waves * exp(growth) * others


def _times_wave(monomial: Monomial, second: Atom) -> Exact:
    """One sine or cosine, or none, times another."""
    if not monomial:
        return single(second)
    ((first, _),) = monomial
    a, b = unpacked(first.inner), unpacked(second.inner)
    (cos_sum, sin_sum), (cos_gap, sin_gap) = turn(a + b), turn(a - b)
    doubled = {
        ("cos", "cos"): cos_gap + cos_sum,
        ("sin", "sin"): cos_gap - cos_sum,
        ("sin", "cos"): sin_sum + sin_gap,
        ("cos", "sin"): sin_sum - sin_gap,
    }
    return doubled[first.kind, second.kind] / 2

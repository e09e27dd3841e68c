"""Antiderivatives, for the families that are known to have them. Nothing here searches.

Each is a list of terms, since adding them would put them all over one denominator.
"""

from __future__ import annotations

from virtualwork.exact.angles import arcsin, arctan, arsinh, turn
from virtualwork.exact.formulas.derivatives import derivative
from virtualwork.exact.formulas.forms import (
    X,
    as_polynomial,
    by_kernels,
    from_polynomial,
    is_wave,
    linearised,
    product_of,
)
from virtualwork.exact.formulas.partial_fractions import (
    PartialFraction,
    divided,
    partial_fractions,
)
from virtualwork.exact.functions import log, root, single, unpacked
from virtualwork.exact.number import ONE, ZERO, Exact, total
from virtualwork.exact.polynomial import NOTHING, Polynomial
from virtualwork.exact.terms import Atom, Monomial

_INVERSES = ("log", "arctan", "arcsin", "arsinh")


class NoClosedForm(ArithmeticError):
    """The integral is in none of the families."""


def primitives(value: Exact, inside: Exact) -> list[Exact]:
    """`inside` is any x in the range, and turns each logarithm the way that is real there."""
    found = []
    for kernel, factor in by_kernels(linearised(value)).items():
        found += _of_one_kernel(kernel, factor, inside)
    return [term for term in found if term]


def _of_one_kernel(kernel: Monomial, factor: Exact, inside: Exact) -> list[Exact]:
    if not kernel:
        return _of_a_ratio(factor, inside)
    first, power = kernel[0]
    if len(kernel) == 1 and first.kind == "root":
        return _of_a_root(first, power, factor)
    polynomial = _divided_out(factor)
    if polynomial is None or any(n != 1 for _, n in kernel):
        raise NoClosedForm
    if len(kernel) == 1 and first.kind in _INVERSES:
        outer = from_polynomial(polynomial.antiderivative())
        rest = primitives(-outer * derivative(single(first)), inside)
        return [outer * single(first), *rest]
    if all(is_wave(a) or a.kind == "exp" for a, _ in kernel):
        return _of_a_wave(kernel, polynomial)
    raise NoClosedForm


def _divided_out(value: Exact) -> Polynomial | None:
    """A rounded ratio may be left uncancelled, though it is a polynomial."""
    if (polynomial := as_polynomial(value)) is not None:
        return polynomial
    split = partial_fractions(value)
    return split[0] if split and not split[1] else None


def _rate(function: Atom) -> Exact:
    """k, of sin kx."""
    line = as_polynomial(unpacked(function.inner))
    if line is None or line.degree != 1:
        raise NoClosedForm
    return line[1]


def _of_a_wave(kernel: Monomial, factor: Polynomial) -> list[Exact]:
    """Of xⁿ exp ax times cos bx or sin bx, by parts until the power is spent."""
    growths = [a for a, _ in kernel if a.kind == "exp"]
    waves = [a for a, _ in kernel if is_wave(a)]
    a, b = total(map(_rate, growths)), total(map(_rate, waves))
    growth, (cosine, sine) = product_of(tuple((each, 1) for each in growths)), turn(b * X)
    scale = (a * a + b * b).inverse()
    p, q = (ZERO, ONE) if waves and waves[0].kind == "sin" else (ONE, ZERO)
    found = []
    while factor:
        p, q = (a * p - b * q) * scale, (b * p + a * q) * scale
        found.append(from_polynomial(factor) * growth * (p * cosine + q * sine))
        factor = -factor.derivative()
    return [total(found)]


def _of_a_ratio(value: Exact, inside: Exact) -> list[Exact]:
    split = partial_fractions(value)
    if split is None:
        raise NoClosedForm
    whole, fractions = split
    parts: dict[Exact, Exact] = {}  # what multiplies each function
    for fraction in fractions:
        for c, function in _of_a_fraction(fraction, inside):
            parts[function] = parts.get(function, ZERO) + c
    return [from_polynomial(whole.antiderivative()), *(c * f for f, c in parts.items())]


def _of_a_fraction(fraction: PartialFraction, inside: Exact) -> list[tuple[Exact, Exact]]:
    factor, power = fraction.factor, fraction.power
    multiple, left = divided(fraction.above, factor.derivative())
    found = []
    if multiple and power == 1:
        found.append((multiple[0], _log_of(factor, inside)))
    elif multiple:
        found.append((multiple[0] / (1 - power), from_polynomial(factor) ** (1 - power)))
    if left:
        found += [(c * left[0], f) for c, f in _over_a_quadratic(factor, power, inside)]
    return found


def _log_of(factor: Polynomial, inside: Exact) -> Exact:
    if sense := factor(inside).sign():
        return log(from_polynomial(factor) * sense)
    return log(from_polynomial(factor) ** 2) / 2


def _over_a_quadratic(q: Polynomial, power: int, inside: Exact) -> list[tuple[Exact, Exact]]:
    """∫ dx/qⁿ, by the reduction formula."""
    slope, spread = q.derivative(), q[2] * q[0] * 4 - q[1] * q[1]
    sense = spread.sign()
    if not sense:
        raise NoClosedForm
    if power > 1:
        scale = (spread * (power - 1)).inverse()
        share = q[2] * scale * (4 * power - 6)
        lower = [(c * share, f) for c, f in _over_a_quadratic(q, power - 1, inside)]
        return [(scale, from_polynomial(slope) / from_polynomial(q) ** (power - 1)), *lower]
    gap = root(spread * sense)
    if sense > 0:
        return [(2 / gap, arctan(from_polynomial(slope) / gap))]
    return [(-n / gap, _log_of(slope + Polynomial.of(gap * n), inside)) for n in (-1, 1)]


def _of_a_root(kernel: Atom, power: int, factor: Exact) -> list[Exact]:
    under = Exact.of(kernel.inner)
    q = as_polynomial(under)
    above = as_polynomial(factor * under)  # the integrand is this, times the root, over q
    if q is None or above is None:
        raise NoClosedForm
    if q.degree == 1:
        in_q = above.compose(Polynomial.of(-q[0] / q[1], 1 / q[1]))
        terms = (c * under**n / (Exact(power, kernel.index) + n) for n, c in in_q.terms())
        return [total(terms) * single(kernel) ** power / q[1]]
    if q.degree != 2 or kernel.index != 2:
        raise NoClosedForm
    outer, left = _by_ostrogradsky(above, q)
    found = [from_polynomial(outer) * single(kernel)]
    if left:
        found.append(left * _over_a_root(q))
    return found


def _by_ostrogradsky(above: Polynomial, q: Polynomial) -> tuple[Polynomial, Exact]:
    """A and λ, where ∫ above/√q dx = A√q + λ ∫ dx/√q."""
    outer = NOTHING
    while above.degree > 0:
        n = above.degree
        step = Polynomial([above.dense[0] / q[2] / n, *[ZERO] * (n - 1)])
        outer += step
        above -= step.derivative() * q + step * q.derivative() * Exact(1, 2)
    return outer, above[0]


def _over_a_root(q: Polynomial) -> Exact:
    """∫ dx/√q."""
    slope, spread = from_polynomial(q.derivative()), q[2] * q[0] * 4 - q[1] * q[1]
    signs = q[2].sign(), spread.sign()
    if signs == (1, 1):
        return arsinh(slope / root(spread)) / root(q[2])
    if signs == (-1, -1):
        return -arcsin(slope / root(-spread)) / root(-q[2])
    raise NoClosedForm

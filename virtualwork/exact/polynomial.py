"""Polynomials in x, on SymPy's dense layer: `integrate` takes hundreds of times longer."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from sympy.polys.densearith import dup_add, dup_mul, dup_mul_ground
from sympy.polys.densebasic import dup_strip
from sympy.polys.densetools import dup_compose, dup_diff, dup_eval, dup_integrate
from sympy.polys.euclidtools import dup_resultant

from virtualwork.exact.number import ONE, ZERO, Exact


class _Coefficients:
    """What SymPy's dense functions ask of a domain."""

    zero, one, is_Exact, is_Field = ZERO, ONE, True, True

    def __call__(self, whole: int) -> Exact:
        return Exact(whole)

    def convert(self, value: Exact) -> Exact:
        return value

    def exquo(self, above: Exact, below: Exact) -> Exact:
        return above / below

    quo = exquo


_DOMAIN = _Coefficients()


@dataclass(frozen=True)
class Polynomial:
    dense: list[Exact]  # highest power first, as SymPy has it

    @staticmethod
    def of(*rising: Exact) -> Polynomial:
        """From the coefficients of 1, x, x² and so on."""
        return Polynomial(dup_strip(list(rising[::-1])))

    @property
    def degree(self) -> int:
        return len(self.dense) - 1

    @property
    def is_constant(self) -> bool:
        return len(self.dense) < 2

    @property
    def constant(self) -> Exact:
        return self[0]

    @property
    def coefficients(self) -> list[Exact]:
        return [c for c in self.dense if c]

    @property
    def symbols(self) -> frozenset[str]:
        return frozenset().union(*(c.symbols for c in self.dense))

    def with_each(self, change: Callable[[Exact], Exact]) -> Polynomial:
        """With every coefficient changed."""
        return Polynomial(dup_strip([change(c) for c in self.dense]))

    def __bool__(self) -> bool:
        return bool(self.dense)

    def __getitem__(self, power: int) -> Exact:
        if power < len(self.dense):
            return self.dense[-1 - power]
        return ZERO

    def terms(self) -> Iterator[tuple[int, Exact]]:
        """Each power that is present and its coefficient, highest first."""
        return ((self.degree - i, c) for i, c in enumerate(self.dense) if c)

    def __add__(self, other: Polynomial) -> Polynomial:
        if not isinstance(other, Polynomial):
            return NotImplemented
        return Polynomial(dup_add(self.dense, other.dense, _DOMAIN))

    def __neg__(self) -> Polynomial:
        return Polynomial([-c for c in self.dense])

    def __sub__(self, other: Polynomial) -> Polynomial:
        return self + -other

    def __mul__(self, other: Polynomial | Exact) -> Polynomial:
        if isinstance(other, Exact):
            return Polynomial(dup_mul_ground(self.dense, other, _DOMAIN))
        if not isinstance(other, Polynomial):
            return NotImplemented
        return Polynomial(dup_mul(self.dense, other.dense, _DOMAIN))

    def __pow__(self, power: int) -> Polynomial:
        if not power:
            return Polynomial([ONE])
        return self * self ** (power - 1)

    def __call__(self, x: Exact) -> Exact:
        value: Exact = dup_eval(self.dense, x, _DOMAIN)
        return value

    def compose(self, inner: Polynomial) -> Polynomial:
        """This polynomial with `inner` in place of x."""
        if not self:
            return self
        return Polynomial(dup_compose(self.dense, inner.dense, _DOMAIN))

    def derivative(self) -> Polynomial:
        return Polynomial(dup_diff(self.dense, 1, _DOMAIN))

    def antiderivative(self) -> Polynomial:
        return Polynomial(dup_integrate(self.dense, 1, _DOMAIN))


def resultant(first: Polynomial, second: Polynomial) -> Exact:
    """It is zero when they share a root."""
    found: Exact = dup_resultant(first.dense, second.dense, _DOMAIN)
    return found


NOTHING = Polynomial([])
UNITY = Polynomial.of(ONE)
X = Polynomial.of(ZERO, ONE)

"""The number that all the mechanics is done in."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from decimal import Context, Decimal
from fractions import Fraction
from math import gcd

from virtualwork.exact import rounded
from virtualwork.exact import terms as sums
from virtualwork.exact.digits import Values, arbitrary, evaluate
from virtualwork.exact.division import cancelled
from virtualwork.exact.factorising import factorise
from virtualwork.exact.signs import sign_of, without_zeros_in_disguise
from virtualwork.exact.terms import Atom, Monomial, Terms

_new = object.__new__


class Exact:
    """A ratio of sums in positive symbols, roots and logarithms.

    A plain fraction, the usual case, is held as two integers and takes a short cut through every
    operation: `Fraction` is three times slower. Otherwise `_d` is zero, and the value is `top`
    over the product of the sums in `bottom`.
    """

    __slots__ = ("_d", "_hash", "_n", "_top", "bottom")
    _n: int
    _d: int
    bottom: dict[Atom, int]
    _top: Terms
    _hash: int

    def __init__(self, value: int | Fraction | str = 0, over: int = 1) -> None:
        if over != 1 or isinstance(value, str):
            value = Fraction(value) / over
        self._n, self._d, self.bottom = value.numerator, value.denominator, _NO_BOTTOM

    @property
    def rational(self) -> Fraction | None:
        if self._d:
            return Fraction(self._n, self._d)
        return None

    @staticmethod
    def of(top: Terms, bottom: dict[Atom, int] | None = None, may_cancel: bool = True) -> Exact:
        """top / bottom, with whatever cancels taken out."""
        bottom = bottom or _NO_BOTTOM
        if rounded.is_marked(top) or (top and rounded.is_overgrown(top, bottom)):
            return _build(*rounded.collapsed(top, bottom))
        if len(top) < 2 and not bottom:
            return _build(top, _NO_BOTTOM)
        top = without_zeros_in_disguise(top)
        if not top or not bottom:
            return _build(top, _NO_BOTTOM)
        return _build(*cancelled(top, bottom)) if may_cancel else _build(top, bottom)

    @property
    def top(self) -> Terms:
        if not self._d:
            return self._top
        if self._n:
            return {(): Fraction(self._n, self._d)}
        return {}

    @property
    def atoms(self) -> list[Atom]:
        if self._d:
            return []
        inside = [a for factor in self.bottom for a in sums.atoms_of(factor.inner)]
        return list(dict.fromkeys(sums.atoms_of(self.top) + inside))

    @property
    def symbols(self) -> frozenset[str]:
        if self._d:
            return frozenset()
        return frozenset().union(*(a.symbols for a in self.atoms))

    @property
    def is_rounded(self) -> bool:
        """Whether it was worked from a number that has no closed form within reach."""
        return not self._d and rounded.is_marked(self._top)

    @property
    def size(self) -> int:
        """How many terms it takes to write."""
        if self._d:
            return int(self._n != 0)
        return len(self._top) + sum(len(factor.inner) for factor in self.bottom)

    @property
    def terms(self) -> list[Exact]:
        """Each term above the line, over all that is below it."""
        return [Exact.of({monomial: c}, self.bottom) for monomial, c in self.top.items()]

    def __bool__(self) -> bool:
        return self._n != 0

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Exact):
            if isinstance(other, int | Fraction):
                return self.rational == other
            return NotImplemented
        if self._d and other._d:
            return self._n == other._n and self._d == other._d
        return not self - other

    def __hash__(self) -> int:
        if self._d == 1:
            return hash(self._n)
        if self._d:
            return hash(Fraction(self._n, self._d))
        if not hasattr(self, "_hash"):
            self._hash = self._hash_of_its_size()
        return self._hash

    def _hash_of_its_size(self) -> int:
        # Equal values can be written differently, but they come to the same number. That may be a
        # fraction in disguise, as √(2 + √2)√(2 − √2)/√2 is.
        digits = rounded.TRUSTED_DIGITS
        size = Fraction(self.decimal(arbitrary(self.symbols), digits))
        nearest = size.limit_denominator(10 ** (digits // 3))
        if abs(size - nearest) * 10 ** (digits - 2) <= abs(size):
            return hash(nearest)
        return hash(Context(prec=15).divide(size.numerator, size.denominator))

    def __neg__(self) -> Exact:
        if self._d:
            return _lowest(-self._n, self._d)
        return _build({monomial: -c for monomial, c in self._top.items()}, self.bottom)

    def __add__(self, other: Exact | int) -> Exact:
        if isinstance(other, int):
            other = _lowest(other, 1)
        if not other._n:
            return self
        if not self._n:
            return other
        if self._d and other._d:
            return _reduced(self._n * other._d + other._n * self._d, self._d * other._d)
        if self.is_rounded or other.is_rounded:
            first, second = (_build(*rounded.collapsed(v.top, v.bottom)) for v in (self, other))
            return first._plus(second, rounded.added)
        return self._plus(other, sums.add)

    def _plus(self, other: Exact, add: Callable[[Terms, Terms], Terms]) -> Exact:
        if not self.bottom and not other.bottom:
            return Exact.of(add(self.top, other.top))
        bottom = {f: max(self.bottom.get(f, 0), n) for f, n in (self.bottom | other.bottom).items()}
        top = add(self._over(bottom), other._over(bottom))
        # If a/b is in its lowest terms then so is (a + bc)/b.
        return Exact.of(top, bottom, may_cancel=bool(self.bottom and other.bottom))

    __radd__ = __add__

    def __sub__(self, other: Exact | int) -> Exact:
        if isinstance(other, Exact) and self._d and other._d:
            return _reduced(self._n * other._d - other._n * self._d, self._d * other._d)
        return self + -other

    def __rsub__(self, other: int) -> Exact:
        return -self + other

    def __mul__(self, other: Exact | int) -> Exact:
        if isinstance(other, int):
            other = _lowest(other, 1)
        if not self._n or not other._n:
            return ZERO
        if other._d:
            if self._d:
                return _reduced(self._n * other._n, self._d * other._d)
            return _build(sums.scale(self._top, Fraction(other._n, other._d)), self.bottom)
        if self._d:
            return other * self
        bottom = {f: self.bottom.get(f, 0) + other.bottom.get(f, 0) for f in self.bottom}
        return Exact.of(sums.multiply(self._top, other._top), other.bottom | bottom)

    __rmul__ = __mul__

    def __truediv__(self, other: Exact | int) -> Exact:
        if isinstance(other, int) and other > 0 and self._d:
            return _reduced(self._n, self._d * other)
        if isinstance(other, int):
            other = _lowest(other, 1)
        return self * other.inverse()

    def __rtruediv__(self, other: int) -> Exact:
        return self.inverse() * other

    def __pow__(self, power: int) -> Exact:
        if self._d and power >= 0:
            return _lowest(self._n**power, self._d**power)
        base = self if power >= 0 else self.inverse()
        result = ONE
        for _ in range(abs(power)):
            result *= base
        return result

    def inverse(self) -> Exact:
        if not self._n:
            raise ZeroDivisionError
        if self._d:
            if self._n > 0:
                return _lowest(self._d, self._n)
            return _lowest(-self._d, -self._n)
        if len(self._top) == 1 and not self.bottom:
            ((monomial, c),) = self._top.items()
            return _inverse(monomial, 1 / c)
        above = _build({(): Fraction(1)}, {})._over(self.bottom)
        number, monomial, factors = factorise(self._top)
        bottom = {sums.atom("sum", inner=factor): power for factor, power in factors}
        return Exact.of(sums.scale(above, 1 / number), bottom) * _inverse(monomial)

    def _over(self, bottom: dict[Atom, int]) -> Terms:
        top = self.top
        for factor, power in bottom.items():
            for _ in range(power - self.bottom.get(factor, 0)):
                top = sums.multiply(top, factor.inner)
        return top

    def sign(self) -> int | None:
        """-1, 0 or 1; None where it may depend on the symbols."""
        if self._d:
            return (self._n > 0) - (self._n < 0)
        result = sign_of(self._top)
        for factor, power in self.bottom.items():
            if power % 2:
                below = sign_of(factor.inner)
                if result is None or below is None:
                    return None
                result *= below
        return result

    def decimal(self, values: Values | None = None, digits: int = 40) -> Decimal:
        context = Context(prec=digits + 5)
        if self._d:
            return context.divide(self._n, self._d)
        result = evaluate(self._top, values or {}, digits + 5)
        for factor, power in self.bottom.items():
            below = evaluate(factor.inner, values or {}, digits + 5)
            result = context.divide(result, context.power(below, power))
        return result

    def __float__(self) -> float:
        is_plain = self._d and max(abs(self._n), self._d).bit_length() < 1000
        if is_plain:
            return self._n / self._d
        return float(self.decimal(digits=20))

    def __repr__(self) -> str:
        below = "".join(f"/({_spelt(f.inner)})^{n}" for f, n in self.bottom.items())
        return f"Exact({_spelt(self.top) or 0}){below}"


def _spelt(terms: Terms) -> str:
    products = []
    for monomial, c in sums.ordered(terms):
        factors = [str(c)]
        for a, n in monomial:
            name = a.name or f"{a.kind}({_spelt(a.inner)})"
            factors.append(f"{name}^{n}")
        products.append("*".join(factors))
    return " + ".join(products)


def total(values: Iterable[Exact]) -> Exact:
    return sum(values, ZERO)


def _lowest(above: int, below: int) -> Exact:
    """From a fraction that is already in its lowest terms."""
    result = _new(Exact)
    result._n, result._d, result.bottom = above, below, _NO_BOTTOM
    return result


def _reduced(above: int, below: int) -> Exact:
    common = gcd(above, below)
    result = _new(Exact)
    result._n, result._d, result.bottom = above // common, below // common, _NO_BOTTOM
    return result


def _build(top: Terms, bottom: dict[Atom, int]) -> Exact:
    if not top:
        return ZERO
    if not bottom and len(top) == 1 and () in top:
        return Exact(top[()])
    result = _new(Exact)
    result._n, result._d, result._top, result.bottom = 1, 0, top, bottom
    return result


def _inverse(monomial: Monomial, times: Fraction = Fraction(1)) -> Exact:
    # The mark of a rounded number must not cancel against another.
    powers = tuple((a, n if a is rounded.MARK else a.index - n) for a, n in monomial)
    result = _build({powers: times}, {})
    for a, _ in monomial:
        if a.index:
            result /= _build(a.inner, {})
    return result


_NO_BOTTOM: dict[Atom, int] = {}
ZERO = Exact(0)
ONE = Exact(1)

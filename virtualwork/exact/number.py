"""The number that all the mechanics is done in."""

from __future__ import annotations

from collections.abc import Iterable
from decimal import Context, Decimal
from fractions import Fraction

from virtualwork.exact import terms as sums
from virtualwork.exact.digits import Values, evaluate
from virtualwork.exact.terms import Atom, Monomial, Terms

_MOST_SURDS_CLEARED = 4


class Exact:
    """A ratio of sums in positive symbols, roots and logarithms.

    A plain fraction, the usual case, is held in `rational` and takes a short cut through every
    operation. Otherwise the value is `top` over the product of the sums in `bottom`.
    """

    __slots__ = ("_top", "bottom", "rational")
    rational: Fraction | None
    bottom: dict[Atom, int]
    _top: Terms

    def __init__(self, value: int | Fraction | str = 0, over: int = 1) -> None:
        rational = value if type(value) is Fraction else Fraction(value)
        self.rational = rational if over == 1 else rational / over
        self.bottom = _NO_BOTTOM

    @staticmethod
    def of(top: Terms, bottom: dict[Atom, int] | None = None) -> Exact:
        """top / bottom, with whatever cancels taken out."""
        if len(top) > 1 and _is_zero_in_disguise(top):
            return ZERO
        left = {}
        for factor, power in (bottom or {}).items():
            while power and (divided := sums.quotient(top, factor.inner)) is not None:
                top, power = divided, power - 1
            if power:
                left[factor] = power
        return _build(top, left)

    @property
    def top(self) -> Terms:
        if self.rational is None:
            return self._top
        return {(): self.rational} if self.rational else {}

    @property
    def atoms(self) -> list[Atom]:
        inside = [a for factor in self.bottom for a in sums.atoms_of(factor.inner)]
        return list(dict.fromkeys(sums.atoms_of(self.top) + inside))

    @property
    def symbols(self) -> frozenset[str]:
        if self.rational is not None:
            return frozenset()
        return frozenset().union(*(a.symbols for a in self.atoms))

    @property
    def size(self) -> int:
        """How many terms it takes to write."""
        return len(self.top) + sum(len(factor.inner) for factor in self.bottom)

    def __bool__(self) -> bool:
        return self.rational is None or bool(self.rational)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, int | Fraction):
            return self.rational == other
        if not isinstance(other, Exact):
            return NotImplemented
        if self.rational is not None and other.rational is not None:
            return self.rational == other.rational
        return not self - other

    def __hash__(self) -> int:
        # Equal values can be written differently, so only fractions tell themselves apart.
        return hash(self.rational)

    def __neg__(self) -> Exact:
        if self.rational is not None:
            return Exact(-self.rational)
        return _build(sums.scale(self._top, Fraction(-1)), self.bottom)

    def __add__(self, other: Exact | int) -> Exact:
        if isinstance(other, int):
            other = Exact(other)
        if not other or not self:
            return self or other
        if self.rational is not None and other.rational is not None:
            return Exact(self.rational + other.rational)
        bottom = {f: max(self.bottom.get(f, 0), n) for f, n in (self.bottom | other.bottom).items()}
        return Exact.of(sums.add(self._over(bottom), other._over(bottom)), bottom)

    __radd__ = __add__

    def __sub__(self, other: Exact | int) -> Exact:
        return self + -other

    def __rsub__(self, other: int) -> Exact:
        return -self + other

    def __mul__(self, other: Exact | int) -> Exact:
        if isinstance(other, int):
            other = Exact(other)
        if other.rational is not None:
            if not other.rational or not self:
                return ZERO
            if self.rational is not None:
                return Exact(self.rational * other.rational)
            return _build(sums.scale(self._top, other.rational), self.bottom)
        if self.rational is not None:
            return other * self
        bottom = {f: self.bottom.get(f, 0) + other.bottom.get(f, 0) for f in self.bottom}
        return Exact.of(sums.multiply(self._top, other._top), other.bottom | bottom)

    __rmul__ = __mul__

    def __truediv__(self, other: Exact | int) -> Exact:
        if isinstance(other, int):
            other = Exact(other)
        if self.rational is not None and other.rational is not None:
            return Exact(self.rational / other.rational)
        return self * other.inverse()

    def __rtruediv__(self, other: int) -> Exact:
        return self.inverse() * other

    def __pow__(self, power: int) -> Exact:
        if self.rational is not None:
            return Exact(self.rational**power)
        base, result = self if power >= 0 else self.inverse(), ONE
        for _ in range(abs(power)):
            result *= base
        return result

    def inverse(self) -> Exact:
        if self.rational is not None:
            return Exact(1 / self.rational)
        above = _build({(): Fraction(1)}, {})._over(self.bottom)
        top = self._top
        surds = sums.atoms_of(top)
        if len(surds) <= _MOST_SURDS_CLEARED and all(map(_is_plain_surd, surds)):
            for surd in surds:
                conjugate = {m: -c if (surd, 1) in m else c for m, c in top.items()}
                if conjugate != top:
                    above, top = sums.multiply(above, conjugate), sums.multiply(top, conjugate)
        number, monomial, factors = sums.factorise(top)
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
        if self.rational is not None:
            return (self.rational > 0) - (self.rational < 0)
        result = _sign(self._top)
        for factor, power in self.bottom.items():
            if power % 2:
                below = _sign(factor.inner)
                result = None if result is None or below is None else result * below
        return result

    def decimal(self, values: Values | None = None, digits: int = 40) -> Decimal:
        context = Context(prec=digits + 5)
        if self.rational is not None:
            return context.divide(self.rational.numerator, self.rational.denominator)
        result = evaluate(self._top, values or {}, digits + 5)
        for factor, power in self.bottom.items():
            below = evaluate(factor.inner, values or {}, digits + 5)
            result = context.divide(result, context.power(below, power))
        return result

    def __float__(self) -> float:
        return float(self.decimal(digits=20))

    def __repr__(self) -> str:
        def spelt(terms: Terms) -> str:
            return " + ".join(
                "*".join(
                    [str(c), *(f"{a.name or f'{a.kind}({spelt(a.inner)})'}^{n}" for a, n in m)]
                )
                for m, c in sums.ordered(terms)
            )

        below = "".join(f"/({spelt(f.inner)})^{n}" for f, n in self.bottom.items())
        return f"Exact({spelt(self.top) or 0}){below}"


def total(values: Iterable[Exact]) -> Exact:
    return sum(values, ZERO)


def by_symbols(terms: Terms) -> dict[Monomial, Terms]:
    """The numerical coefficient of each product of symbols."""
    groups: dict[Monomial, Terms] = {}
    for monomial, c in sums.ordered(terms):
        letters = tuple(p for p in monomial if p[0].symbols)
        groups.setdefault(letters, {})[tuple(p for p in monomial if not p[0].symbols)] = c
    return groups


def _build(top: Terms, bottom: dict[Atom, int]) -> Exact:
    if not top:
        return ZERO
    if not bottom and len(top) == 1 and () in top:
        return Exact(top[()])
    result = Exact.__new__(Exact)
    result.rational, result._top, result.bottom = None, top, bottom
    return result


def _inverse(monomial: Monomial) -> Exact:
    result = _build({tuple((a, a.index - n) for a, n in monomial): Fraction(1)}, {})
    for a, _ in monomial:
        if a.index:
            result /= _build(a.inner, {})
    return result


def _is_plain_surd(atom: Atom) -> bool:
    return atom.index == 2 and not any(atom.inner)


def _is_zero_in_disguise(terms: Terms) -> bool:
    if not any(a.nested for monomial in terms for a, _ in monomial):
        return False
    return not any(evaluate(group, {}, 5) for group in by_symbols(terms).values())


def _sign(terms: Terms) -> int | None:
    signs = set()
    for letters, coefficient in by_symbols(terms).items():
        if any(a.kind == "log" and n % 2 for a, n in letters):
            return None
        value = evaluate(coefficient, {}, 5)
        signs.add((value > 0) - (value < 0))
    return signs.pop() if len(signs) == 1 else None


_NO_BOTTOM: dict[Atom, int] = {}
ZERO = Exact(0)
ONE = Exact(1)

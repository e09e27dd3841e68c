"""To and from SymPy expressions, at the edge of the program."""

from __future__ import annotations

import math
from fractions import Fraction
from typing import Any

import sympy
from sympy.printing.str import StrPrinter

from virtualwork.exact.angles import applied
from virtualwork.exact.digits import library_name
from virtualwork.exact.factorising import factorise
from virtualwork.exact.functions import PI, as_if_exact, log, root, symbol, unpacked
from virtualwork.exact.number import ONE, Exact, total
from virtualwork.exact.terms import FUNCTIONS, Atom, Monomial, Terms, atoms_of, ordered, scale
from virtualwork.exact.tidying import tidy


def to_sympy(value: Exact, digits: int | None = None) -> Any:
    """The expression, factorised. With `digits`, its coefficients are decimals."""
    value = tidy(as_if_exact(value))
    if digits:
        return _in_decimals(value, digits)
    below = [_sum(factor.inner) ** -power for factor, power in value.bottom.items()]
    if not value.symbols:
        return sympy.Mul(_sum(value.top), *below)
    coefficient, monomial, factors = factorise(value.top)
    above = [_sum(factor) ** power for factor, power in factors]
    if len(factors) == 1 and factors[0][1] == 1:
        if _divides_into(monomial, factors[0][0]):
            return sympy.Mul(_sum(value.top), *below)  # a/EI + b/EA reads best as a sum
        if len(value.symbols) == 1:
            above = [_number(coefficient) * above[0]]
            coefficient = Fraction(1)
    return sympy.Mul(_number(coefficient), *_powers(monomial), *above, *below)


def _in_decimals(value: Exact, digits: int) -> Any:
    """A divisor's whole coefficients may be as long as its digits, so its first is made 1."""
    top, below = value.top, []
    for factor, power in value.bottom.items():
        share = 1 / ordered(factor.inner)[0][1]
        top = scale(top, share**power)
        below.append(_sum(scale(factor.inner, share), digits) ** -power)
    return sympy.Mul(_sum(top, digits), *below)


class _Printer(StrPrinter):  # type: ignore[misc]
    def _print_Exp1(self, number: Any) -> str:
        return "exp(1)"


def as_text(expression: Any) -> str:
    """In SymPy's syntax, but for e, which it would write as the modulus E."""
    return str(_Printer().doprint(expression))


def _divides_into(monomial: Monomial, terms: Terms) -> bool:
    """Whether the monomial has below the line something that the sum has above it."""
    inside = atoms_of(terms)
    return any(power < 0 and a in inside for a, power in monomial)


def _number(c: Fraction, digits: int | None = None) -> Any:
    exact = sympy.Rational(c.numerator, c.denominator)
    if digits is None:
        return exact
    return sympy.Float(exact, digits)


def _atom(a: Atom) -> Any:
    if a.kind == "symbol":
        return sympy.Symbol(a.name)
    if a.kind == "pi":
        return sympy.pi
    inner = to_sympy(unpacked(a.argument))
    if a.is_function:
        # Left to itself, SymPy would turn sin 18° into nested roots.
        return getattr(sympy, library_name(a.kind))(inner, evaluate=bool(a.symbols))
    if a.kind == "log":
        return sympy.log(inner)
    return sympy.root(inner, a.index)


def _powers(monomial: Monomial) -> list[Any]:
    return [_atom(a) ** power for a, power in monomial]


def _sum(terms: Terms, digits: int | None = None) -> Any:
    return sympy.Add(*(sympy.Mul(_number(c, digits), *_powers(m)) for m, c in terms.items()))


def from_sympy(expression: Any, names: dict[str, Exact]) -> Exact:
    """Raises ValueError for what is not a sum, product, power, or a function that we know."""
    if expression.is_Pow:
        return _from_power(expression, names)
    if expression.is_Add:
        return total([from_sympy(part, names) for part in expression.args])
    if expression.is_Mul:
        return math.prod([from_sympy(part, names) for part in expression.args], start=ONE)
    if expression.func is sympy.log:
        return log(from_sympy(expression.args[0], names))
    for name in FUNCTIONS:
        if expression.func is getattr(sympy, library_name(name)):
            return applied(name, from_sympy(expression.args[0], names))
    return _from_leaf(expression, names)


def _from_leaf(expression: Any, names: dict[str, Exact]) -> Exact:
    if expression.is_Rational:
        return Exact(int(expression.p), int(expression.q))
    if expression.is_Float:
        return Exact(str(expression))
    if expression.is_Symbol:
        if expression.name in names:
            return names[expression.name]
        return symbol(expression.name)
    if expression is sympy.pi:
        return PI
    raise ValueError(str(expression))


def _from_power(expression: Any, names: dict[str, Exact]) -> Exact:
    if expression.exp.is_Rational and abs(expression.exp) <= 100:
        base = from_sympy(expression.base, names)
        above, below = expression.exp.as_numer_denom()
        if below == 1:
            return base ** int(above)
        if below in (2, 3) and base.sign() != -1:
            return root(base, int(below)) ** int(above)
    raise ValueError(str(expression))

"""Exact arithmetic: numbers with symbols, surds and logarithms, polynomials, linear systems."""

from virtualwork.exact.functions import PI, log, root, symbol
from virtualwork.exact.number import ONE, ZERO, Exact, total
from virtualwork.exact.polynomial import Polynomial

__all__ = ["ONE", "PI", "ZERO", "Exact", "Polynomial", "log", "root", "symbol", "total"]

"""Limits on the algebra. They are counts, and not clocks, so that every machine agrees."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar


class OutOfReach(ArithmeticError):
    """One closed form has outgrown the effort allowed for it. Decimals may still serve."""


class OverBudget(Exception):
    """A whole solution or sheet has taken too many steps. There is nothing to fall back on."""


_effort: ContextVar[list[int] | None] = ContextVar("effort", default=None)
_budget: ContextVar[list[int] | None] = ContextVar("budget", default=None)


@contextmanager
def effort(products: int | None) -> Iterator[None]:
    """Limit the products of terms, whatever limit there was before.

    None lifts the limit. What is cached must not count, or the count would vary.
    """
    left = None if products is None else [products]
    token = _effort.set(left)
    try:
        yield
    finally:
        _effort.reset(token)


@contextmanager
def budget(steps: int) -> Iterator[None]:
    """Limit all the work together, which no `effort` inside it lifts."""
    token = _budget.set([steps])
    try:
        yield
    finally:
        _budget.reset(token)


def has_a_budget() -> bool:
    return _budget.get() is not None


def charge(steps: int) -> None:
    """Count work against the budget. A step takes about as long as a product of two terms."""
    if (left := _budget.get()) is not None:
        left[0] -= steps
        if left[0] < 0:
            raise OverBudget


def spend(products: int) -> None:
    """Count products against the effort, and against the budget."""
    charge(products)
    if (left := _effort.get()) is not None:
        left[0] -= products
        if left[0] < 0:
            raise OutOfReach

"""How much algebra a problem may take, and what its writer is told past that."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from virtualwork.errors import InputError
from virtualwork.exact.budget import OutOfReach, OverBudget, budget, effort, has_a_budget
from virtualwork.exact.formulas.primitives import NoClosedForm
from virtualwork.model.problem import Problem

EFFORT = 400_000  # for one closed form
# For the answers, and again for the sheet. A large structure is slow only in proportion.
_BUDGET, _FOR_EACH_MEMBER, _FOR_EACH_MEMBER_AND_ANSWER = 2_500_000, 10_000, 100

_EXPRESSIONS = "the expressions grow too large to work with."


@contextmanager
def within_budget(problem: Problem, cause: str = _EXPRESSIONS) -> Iterator[None]:
    """Only the outermost counts, so that no part of a sheet can start afresh or pass it over."""
    if has_a_budget():
        yield
        return
    for_each = _FOR_EACH_MEMBER + _FOR_EACH_MEMBER_AND_ANSWER * len(problem.find)
    try:
        with budget(_BUDGET + for_each * len(problem.structure.members)):
            yield
    except OverBudget:
        raise _refusal(cause, problem) from None


@contextmanager
def within_reach(problem: Problem) -> Iterator[None]:
    """For one step of a solution. Raises InputError."""
    try:
        with within_budget(problem), effort(EFFORT):
            yield
    except OutOfReach:
        raise _refusal(_EXPRESSIONS, problem) from None
    except NoClosedForm:
        raise _refusal("an integral has no closed form within reach.", problem) from None


def _refusal(cause: str, problem: Problem) -> InputError:
    way_out = "Ask for less at once, or use fewer tapers, curves, formulas and odd angles."
    if problem.symbols - {condition.name for condition in problem.conditions}:
        way_out = "Give numbers for some of the symbols."
    return InputError(f"{cause} {way_out}", problem.place())

"""Whether a problem needs anything but equilibrium."""

from __future__ import annotations

from virtualwork.exact import symbol
from virtualwork.mechanics.equilibrium import Equilibrium
from virtualwork.mechanics.reach import within_reach
from virtualwork.model.problem import Problem
from virtualwork.model.rigidity import Rigidity
from virtualwork.questions import DEFLECTED_SHAPE


def is_statics_alone(problem: Problem) -> bool:
    """The structure is determinate, and no displacement is asked for or needed."""
    problem = problem.as_set
    asked = problem.questions
    if problem.drop or any(question.is_displacement for question in asked):
        return False
    return not is_redundant(problem)


def is_redundant(problem: Problem) -> bool:
    with within_reach(problem):
        return bool(Equilibrium(problem.structure).degree)


def has_idle_rigidities(problem: Problem) -> bool:
    """They are only the usual EI and EA, which nothing uses, so a sheet need not show them."""
    structure = problem.structure
    if DEFLECTED_SHAPE in problem.wants or "statement" in problem.text:
        return False
    usual = Rigidity(symbol("EI")), None, None
    if any((beam.bending, beam.axial, beam.shear) != usual for beam in structure.beams):
        return False
    return all(bar.axial == symbol("EA") for bar in structure.bars) and is_statics_alone(problem)

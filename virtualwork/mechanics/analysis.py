"""A problem, solved."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING

from virtualwork.errors import InputError, listed
from virtualwork.exact import Exact
from virtualwork.exact.budget import OutOfReach, effort
from virtualwork.exact.functions import has_irrationals, without_noise
from virtualwork.mechanics.contraflexure import Reversals, reversals
from virtualwork.mechanics.curves import Curves, Region
from virtualwork.mechanics.equilibrium import Equilibrium, Mechanism
from virtualwork.mechanics.extremes import Candidate, candidates, largest
from virtualwork.mechanics.force_method import Compatibility, Redundants, shortened
from virtualwork.mechanics.forces import Forces
from virtualwork.mechanics.mechanisms import describe
from virtualwork.mechanics.reach import EFFORT, within_budget, within_reach
from virtualwork.mechanics.redundants import choose
from virtualwork.mechanics.virtual_work import Work, virtual_work
from virtualwork.model import limits
from virtualwork.model.problem import Problem
from virtualwork.model.structure import reaction_axes
from virtualwork.questions import DIAGRAMS, REACTIONS, diagrams_in
from virtualwork.questions.along import Along, Equation, Largest
from virtualwork.questions.displacements import Displacement
from virtualwork.questions.forces import AxialForce, Force, Reaction
from virtualwork.questions.moving import Envelope, InfluenceLine, Travelling
from virtualwork.questions.quantity import Quantity
from virtualwork.questions.question import Question
from virtualwork.questions.result import Combination
from virtualwork.questions.resultants import Resultant

if TYPE_CHECKING:
    from virtualwork.mechanics.moving.travel import Travel

_SHORT_EFFORT = 60_000  # beyond three redundants, where there are decimals to fall back on
_LONGEST_BITS = 5000
_LONGEST_KEPT, _LONGEST_WORKED = 1500, 12  # terms


@dataclass(frozen=True, eq=False)
class Analysis:
    problem: Problem
    equilibrium: Equilibrium  # with the redundants released
    forces: Forces
    displacements: dict[Displacement, Work]
    free_movements: list[str]
    compatibility: Compatibility | None = None
    redundants: Redundants | None = None
    is_exact: bool = True  # otherwise the redundants, an unknown or an impact factor was rounded
    _works: dict[Displacement, Work] = field(default_factory=dict, init=False)
    _candidates: dict[object, list[Candidate]] = field(default_factory=dict, init=False)
    _reversals: dict[object, Reversals] = field(default_factory=dict, init=False)
    _extremes: dict[Largest, Candidate] = field(default_factory=dict, init=False)

    @property
    def degree(self) -> int:
        return len(self.equilibrium.releases)

    def value(self, question: Question) -> Exact:
        value = question.value(self)
        if self.is_exact:
            return value
        return without_noise(value)

    def has_closed_form(self, question: Question) -> bool:
        if isinstance(question, InfluenceLine | Envelope):
            return question.is_exact(self)
        if isinstance(question, Equation):
            values = [c for region in self.regions(question) for c in region.curve.coefficients]
        else:
            values = [self.value(question)]
        return question.is_exact(self) and not any(value.is_rounded for value in values)

    def work(self, displacement: Displacement) -> Work:
        if displacement in self.displacements:
            return self.displacements[displacement]
        if displacement not in self._works:
            with within_reach(self.problem):
                unit = unit_forces(self.equilibrium, displacement)
                self._works[displacement] = virtual_work(self.forces, unit)
        return self._works[displacement]

    @cached_property
    def own_work(self) -> Work:
        """Of the real forces on the real deformations: twice the strain energy."""
        with within_reach(self.problem):
            return virtual_work(self.forces, self.forces)

    @cached_property
    def curves(self) -> Curves:
        return Curves(self)

    @cached_property
    def moving(self) -> Travel:
        from virtualwork.mechanics.moving.travel import Travel

        return Travel(self)

    def regions(self, question: Along) -> list[Region]:
        with within_reach(self.problem):
            along = (
                self.curves.regions(question.variable, r, question.place) for r in question.runs
            )
            return [region for regions in along for region in regions]

    def candidates(self, question: Along) -> list[Candidate]:
        """For its largest value."""
        key = question.variable, question.runs
        if key not in self._candidates:
            with within_reach(self.problem):
                self._candidates[key] = candidates(self, question)
        return self._candidates[key]

    def extreme(self, question: Largest) -> Candidate:
        if question not in self._extremes:
            with within_reach(self.problem):
                self._extremes[question] = largest(self, question, self.candidates(question))
        return self._extremes[question]

    def contraflexure(self, question: Along) -> Reversals:
        if question.runs not in self._reversals:
            with within_reach(self.problem):
                self._reversals[question.runs] = reversals(self, question)
        return self._reversals[question.runs]

    def under_unit_load(self, quantity: Quantity) -> Forces:
        """On the released structure: the load that finds a displacement, or a unit redundant."""
        if isinstance(quantity, Displacement):
            return self.work(quantity).virtual
        redundants = self.equilibrium.releases
        for k, redundant in enumerate(redundants):
            if self.compatibility and quantity.is_either_way(redundant):
                return self.compatibility.units[k].scaled(quantity.sense * redundant.sense)
        advice = "Name a displacement, such as 'deflection B'"
        if redundants:
            names = listed((f"'{redundant.name}'" for redundant in redundants[:6]), "or")
            advice += f", or a redundant: {names}"
        raise InputError(f"'{quantity.name}' has no unit load. {advice}.")

    def reported(self) -> list[Question]:
        """What was asked, then every reaction and bar force."""
        found = [*self.problem.find, *reactions(self.problem), *bar_forces(self.problem)]
        return list({question.name: question for question in found}.values())

    def to_print(self) -> Analysis:
        """Closed forms that are too long to print are also slow to work with, so round them."""
        if self.compatibility and self.redundants and self.is_exact:
            values = self.redundants.provisional
            if any(x.size > _LONGEST_WORKED and has_irrationals(x) for x in values):
                return _superposed(self, self.compatibility.unlocked(shortened(values)), False)
        return self


def reactions(problem: Problem) -> list[Reaction]:
    return [
        Reaction(node, axis=axis)
        for node in problem.structure.supports
        for axis in reaction_axes(problem.structure, node)
    ]


def bar_forces(problem: Problem) -> list[AxialForce]:
    return [AxialForce.at(bar, bar.start) for bar in problem.structure.bars]


def analyse(problem: Problem) -> Analysis:
    """Raises InputError if anything under `find` cannot be answered."""
    with within_budget(problem):
        return _answered(problem)


def _answered(problem: Problem) -> Analysis:
    with within_reach(problem):
        analysis = _analyse(problem)
    if problem.is_rounded:
        analysis = replace(analysis, is_exact=False)
    analysis = _with_every_answer(analysis)
    for question in analysis.problem.find:
        if isinstance(question, Equation):
            analysis.regions(question)
        elif isinstance(question, Travelling):
            analysis.has_closed_form(question)
        elif isinstance(question, Along | Resultant | Combination):
            with within_reach(problem):
                analysis.value(question)
    return analysis


def _with_every_answer(analysis: Analysis) -> Analysis:
    problem = analysis.problem
    find = {each.name: each for question in problem.find for each in question.answers(analysis)}
    if list(find) == list(dict.fromkeys(question.name for question in problem.find)):
        return analysis
    return replace(analysis, problem=replace(problem, find=tuple(find.values())))


def _analyse(problem: Problem) -> Analysis:
    structure = problem.structure
    equilibrium = Equilibrium(structure)
    try:
        forces = equilibrium.solve(problem.loading)
    except Mechanism as mechanism:
        advice = "Add a support or a member"
        if structure.hinges or structure.slides:
            advice += ", or remove a hinge"
        raise InputError(
            "this is a mechanism, unstable under its loads: "
            f"{describe(mechanism.movement, structure)}. {advice}.",
            problem.place("supports"),
        ) from None
    movements = list(dict.fromkeys(describe(m, structure) for m in equilibrium.free_movements()))
    if not equilibrium.degree and not problem.redundants:
        found = _displacements(problem, equilibrium, forces)
        return Analysis(problem, equilibrium, forces, found, movements)
    compatibility = release(problem, equilibrium, problem.redundants)
    released = Analysis(problem, compatibility.equilibrium, forces, {}, movements, compatibility)
    return _in_closed_form(released, compatibility) or _superposed(
        released, compatibility.solve(rounded=True), is_exact=False
    )


def _in_closed_form(released: Analysis, compatibility: Compatibility) -> Analysis | None:
    """None if it is too long, and decimals will serve."""
    can_round = compatibility.is_irrational
    allowed = EFFORT
    if can_round and len(compatibility.live) > 3:
        allowed = _SHORT_EFFORT
    try:
        with effort(allowed):
            redundants = compatibility.solve()
            if can_round and max(x.size for x in redundants.values) > _LONGEST_KEPT:
                return None
            if max(map(_bits, redundants.values)) > _LONGEST_BITS:
                return None
            return _superposed(released, redundants, is_exact=True)
    except OutOfReach:
        if not can_round:
            raise
        return None


def release(problem: Problem, whole: Equilibrium, given: Sequence[Force]) -> Compatibility:
    """Those who name their redundants may leave out the ones that have no flexibility."""
    if whole.degree > limits.DEGREE:
        raise InputError(
            f"the degree of indeterminacy is {whole.degree}: the limit is {limits.DEGREE}.",
            problem.place("supports"),
        )
    chosen = choose(whole, given)
    found = Compatibility(whole.released(chosen), problem.loading, problem.place("loads"))
    if given and (more := [chosen[k] for k in found.live if k >= len(given)]):
        names = listed(f"'{quantity.name}'" for quantity in more[:6])
        raise InputError(
            f"there are too few redundants: the degree is {whole.degree}. Add {names}, say.",
            given[0].place,
        )
    return found


def _bits(value: Exact) -> int:
    sums = (value.top, *(factor.inner for factor in value.bottom))
    sizes = (abs(c.numerator) + c.denominator for terms in sums for c in terms.values())
    return max(sizes, default=0).bit_length()


def _superposed(analysis: Analysis, redundants: Redundants, is_exact: bool) -> Analysis:
    problem, equilibrium = analysis.problem, analysis.equilibrium
    forces = equilibrium.solve(problem.loading, redundants.values)
    found = _displacements(problem, equilibrium, forces)
    return replace(
        analysis, forces=forces, displacements=found, redundants=redundants, is_exact=is_exact
    )


def _displacements(
    problem: Problem, equilibrium: Equilibrium, forces: Forces
) -> dict[Displacement, Work]:
    asked = dict.fromkeys(q for q in problem.find if isinstance(q, Displacement))
    return {q: virtual_work(forces, unit_forces(equilibrium, q)) for q in asked}


def unit_forces(equilibrium: Equilibrium, quantity: Displacement) -> Forces:
    try:
        return equilibrium.solve(quantity.unit_loading)
    except Mechanism as mechanism:
        raise InputError(
            f"'{quantity.name}' has no one value, since "
            f"{describe(mechanism.movement, equilibrium.structure)}. Add a support that holds it, "
            "or ask only for what does not depend on that.",
            quantity.place,
        ) from None


def asked(problem: Problem) -> list[Question]:
    """What a student must answer. Where only diagrams are wanted, the reactions stand for them."""
    found: list[Question] = []
    if REACTIONS in problem.wants or not problem.find:
        found += reactions(problem)
    if wants_bar_forces(problem):
        found += bar_forces(problem)
    found = [*problem.find, *(each for each in found if each not in problem.find)]
    return list({question.name: question for question in found}.values())


def wants_bar_forces(problem: Problem) -> bool:
    """They are among all the diagrams, and are the only one that a truss has."""
    has_no_other = bool(diagrams_in(problem.wants)) and not problem.structure.beams
    return has_no_other or DIAGRAMS in problem.wants

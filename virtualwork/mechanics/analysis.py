"""A problem, solved."""

from __future__ import annotations

from dataclasses import dataclass

from virtualwork.errors import InputError
from virtualwork.exact import Exact
from virtualwork.exact.terms import OutOfReach, effort
from virtualwork.mechanics.equilibrium import Equilibrium, Mechanism
from virtualwork.mechanics.forces import Forces
from virtualwork.mechanics.mechanisms import describe
from virtualwork.mechanics.virtual_work import Work, unit_loading, virtual_work
from virtualwork.model.problem import Problem, Quantity
from virtualwork.model.structure import reaction_axes

_EFFORT = 1_500_000


@dataclass(frozen=True, eq=False)
class Analysis:
    problem: Problem
    equilibrium: Equilibrium
    forces: Forces
    displacements: dict[Quantity, Work]
    free_movements: list[str]

    def value(self, quantity: Quantity) -> Exact:
        if quantity.is_displacement:
            return self.displacements[quantity].value
        return self.forces.value(quantity)

    def reported(self) -> list[Quantity]:
        """What was asked, then every reaction and bar force."""
        structure = self.problem.structure
        found = [*self.problem.find, *reactions(self.problem)]
        found += [Quantity(f"force {bar.name}", "force", bar.start, bar) for bar in structure.bars]
        return list({quantity.name: quantity for quantity in found}.values())


def reactions(problem: Problem) -> list[Quantity]:
    return [
        Quantity(f"reaction {node} {axis}", "reaction", node, axis=axis)
        for node in problem.structure.supports
        for axis in reaction_axes(problem.structure, node)
    ]


def analyse(problem: Problem) -> Analysis:
    try:
        with effort(_EFFORT):
            return _analyse(problem)
    except OutOfReach:
        raise InputError(
            "the expressions grow too large to work with. Give numbers for some of the symbols.",
            problem.place(),
        ) from None


def _analyse(problem: Problem) -> Analysis:
    structure = problem.structure
    equilibrium = Equilibrium(structure)
    try:
        forces = equilibrium.solve(problem.loading)
    except Mechanism as mechanism:
        raise InputError(
            f"this is a mechanism, unstable under its loads: "
            f"{describe(mechanism.movement, structure)}. Add a support or a member"
            f"{', or remove a hinge' if structure.hinges else ''}.",
            problem.place("supports"),
        ) from None
    if equilibrium.degree or problem.redundants:
        raise InputError("only statically determinate structures are solved.", problem.place())
    movements = [describe(movement, structure) for movement in equilibrium.free_movements()]
    asked = dict.fromkeys(q for q in problem.find if q.is_displacement)
    displacements = {q: virtual_work(forces, unit_forces(equilibrium, q)) for q in asked}
    return Analysis(problem, equilibrium, forces, displacements, list(dict.fromkeys(movements)))


def unit_forces(equilibrium: Equilibrium, quantity: Quantity) -> Forces:
    try:
        return equilibrium.solve(unit_loading(quantity))
    except Mechanism as mechanism:
        raise InputError(
            f"'{quantity.name}' has no one value, since "
            f"{describe(mechanism.movement, equilibrium.structure)}. Add a support that holds it, "
            "or ask only for what does not depend on that.",
            quantity.place,
        ) from None

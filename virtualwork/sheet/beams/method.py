"""The order of a sheet by a method for straight beams."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace

from virtualwork.derivation.beams.beam import Beam
from virtualwork.exact.formulas.primitives import NoClosedForm
from virtualwork.mechanics.analysis import Analysis
from virtualwork.mechanics.curves import over_rigidity
from virtualwork.mechanics.equilibrium import Movement
from virtualwork.model.problem import Problem
from virtualwork.model.structure import Structure
from virtualwork.questions import variables
from virtualwork.questions.along import Along
from virtualwork.questions.displacements import Deflection
from virtualwork.sheet.beams.answers import is_from_the_curve, write_displacements
from virtualwork.sheet.beams.conditions import write_shape
from virtualwork.sheet.beams.redundants import RedundantReactions
from virtualwork.sheet.beams.shape import Shape
from virtualwork.sheet.methods.integration import METHOD as UNIT_LOAD
from virtualwork.sheet.solving import Method, Solving


@dataclass(frozen=True)
class BeamMethod:
    title: str
    shape: Callable[[Problem], type[Shape]]

    finds_curves = True
    works_in_letters = False

    def topic(self, is_redundant: bool) -> str:
        return self.title

    def applies(self, structure: Structure) -> bool:
        return True

    def unfit(self, analysis: Analysis) -> str:
        structure = analysis.problem.structure
        if not structure.is_straight_beam:
            return f"it is for a straight, level beam, and this {structure.noun} is not one"
        if any(beam.shear for beam in structure.beams):
            return "it takes the straight beam in bending alone, and this one has GA"
        if any(map(_is_across, analysis.equilibrium.free_movements())):
            return "part of this straight beam is free to move, so its curve is not fixed"
        if analysis.problem.has_formulas and not _has_a_closed_curve(analysis):
            return "this straight beam's curvature has no closed form when it is integrated twice"
        settling = {each.restraint for each in analysis.problem.loading.settlements}
        for held in structure.restraints:
            is_inclined = held.line.x and held.line.y
            if is_inclined and (held in settling or analysis.value(Deflection(held.node))):
                return (
                    f"{held.node} moves along its slope, which a straight beam's curve cannot show"
                )
        return ""

    def joined(self, following: Method) -> None:
        return None

    def write_redundants(self, solving: Solving) -> None:
        reactions = RedundantReactions(solving)
        reactions.write_opening()
        if reactions.values:
            kind = self.shape(solving.out.problem)
            beam, names = Beam(solving.analysis), list(reactions.values)
            shape = kind(solving.out, beam, reactions.forces, reactions.bodies, names)
            write_shape(shape, reactions.values)
            solving.kept[self] = shape
            reactions.write_put_back()

    def write_displacements(self, solving: Solving) -> None:
        out = solving.out
        own = [each for each in solving.displacements if is_from_the_curve(each)]
        bent = (variables.DEFLECTION, variables.ROTATION)
        along = [q for q in out.problem.find if isinstance(q, Along) and q.variable in bent]
        if own or along:
            write_displacements(solving, self._solved(solving), own, along)
        others = {q: work for q, work in solving.displacements.items() if q not in own}
        if others:
            out.say("A movement along the beam is not part of its curve, and takes a unit load.")
            UNIT_LOAD.write_displacements(replace(solving, displacements=others))

    def _solved(self, solving: Solving) -> Shape:
        shape, forces = solving.kept.get(self), solving.analysis.forces
        if not isinstance(shape, Shape):
            bodies = solving.sections.restored.get(forces, solving.sections.bodies)
            kind = self.shape(solving.out.problem)
            shape = kind(solving.out, Beam(solving.analysis), forces, bodies, [])
            write_shape(shape, {})
        shape.conclude(solving.out)
        return shape


def _is_across(movement: Movement) -> bool:
    return any(size for (_, way), size in movement.items() if way != "right")


def _has_a_closed_curve(analysis: Analysis) -> bool:
    """A redundant is carried as a letter, so its moment counts even where its value is zero."""
    units = analysis.compatibility.units if analysis.compatibility else []
    try:
        for beam in analysis.problem.structure.beams:
            middle = beam.length / 2
            of_redundants = [over_rigidity(unit.moment(beam), beam.bending) for unit in units]
            for curvature in (analysis.curves.curvature(beam), *of_redundants):
                curvature.antiderivative(middle).antiderivative(middle)
    except NoClosedForm:
        return False
    return True

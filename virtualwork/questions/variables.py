"""The things that vary along a member, and so have an equation and a largest value."""

from __future__ import annotations

from dataclasses import dataclass

from virtualwork.effects import AXIAL, BENDING, SHEAR
from virtualwork.effects.strains import Strain
from virtualwork.model.units import (
    FORCE,
    LENGTH,
    MOMENT,
    NUMBER,
    RADIAN,
    STRESS,
    Dimension,
    Unit,
    Units,
)
from virtualwork.notation.context import Notation
from virtualwork.notation.nodes import Symbol
from virtualwork.questions.displacements import Deflection, Displacement, Rotation, Sway
from virtualwork.questions.forces import AxialForce, BendingMoment, ShearForce


@dataclass(frozen=True)
class Variable:
    noun: str
    letter: str
    dimension: Dimension
    senses: tuple[str, ...]  # none, if only its size matters
    strain: Strain | None = None  # whose force it is, or is worked from
    displacement: type[Displacement] | None = None
    in_beams: bool = True
    in_bars: bool = False

    def symbol(self, notation: Notation, below: str = "") -> Symbol:
        return notation.letter(self.letter, below)

    def unit(self, units: Units) -> Unit:
        if self.dimension == NUMBER:
            return RADIAN
        return units.unit(self.dimension)

    def quoted_unit(self, units: Units) -> Unit:
        usual = {LENGTH: units.small_length, STRESS: units.stress}
        return usual.get(self.dimension, self.unit(units))


def _of_displacement(kind: type[Displacement], dimension: Dimension) -> Variable:
    in_bars = dimension == LENGTH
    return Variable(kind.noun, kind.letter, dimension, kind.directions, None, kind, True, in_bars)


DEFLECTION = _of_displacement(Deflection, LENGTH)
SWAY = _of_displacement(Sway, LENGTH)
ROTATION = _of_displacement(Rotation, NUMBER)
BENDING_MOMENT = Variable(BendingMoment.noun, "M", MOMENT, BendingMoment.directions, BENDING)
SHEAR_FORCE = Variable(ShearForce.noun, "S", FORCE, ShearForce.directions, SHEAR)
AXIAL_FORCE = Variable("axial force", "N", FORCE, AxialForce.directions, AXIAL, in_bars=True)
BAR_FORCE = Variable("bar force", "P", FORCE, AxialForce.directions, AXIAL, None, False, True)
BAR_STRESS = Variable("stress", "sigma", STRESS, AxialForce.directions, AXIAL, None, False, True)
BENDING_STRESS = Variable("bending stress", "sigma", STRESS, (), BENDING)

BY_WORDS = {
    word: variable
    for variable, words in (
        (DEFLECTION, ("deflection", *Deflection.synonyms, "sag")),
        (SWAY, ("sway", *Sway.synonyms)),
        (ROTATION, ("rotation", *Rotation.synonyms)),
        (BENDING_MOMENT, ("moment", "bm", BendingMoment.noun)),
        (SHEAR_FORCE, ("shear", *ShearForce.synonyms)),
        (AXIAL_FORCE, ("axial", "axial force", "force", *AxialForce.course_words)),
        (BAR_FORCE, ("bar force", "member force")),
        (BAR_STRESS, ("stress", "axial stress", "bar stress")),
        (BENDING_STRESS, ("bending stress", "flexural stress")),
    )
    for word in words
}

"""Every kind of question."""

from collections.abc import Collection

from virtualwork.effects import AXIAL, BENDING, SHEAR
from virtualwork.effects.strains import Strain
from virtualwork.questions.along import Equation, Largest, Least
from virtualwork.questions.contraflexure import (
    Contraflexure,
    ContraflexureCount,
    ContraflexurePoints,
)
from virtualwork.questions.degree import Degree
from virtualwork.questions.derived import Derived
from virtualwork.questions.displacements import Deflection, Rotation, Sway
from virtualwork.questions.end_moments import EndMoment
from virtualwork.questions.energy import StrainEnergy
from virtualwork.questions.first_stage import ImpactFactor, StaticDeflection, UnknownValue
from virtualwork.questions.forces import AxialForce, BendingMoment, Reaction, ShearForce
from virtualwork.questions.groups import (
    AllJoints,
    BarForces,
    DeflectedShape,
    Diagrams,
    EndMoments,
    Reactions,
    SupportMoments,
)
from virtualwork.questions.moving import Envelope, InfluenceLine
from virtualwork.questions.quantity import Quantity
from virtualwork.questions.question import Group, Question
from virtualwork.questions.relative import ChordRotation, RelativeRotation, Separation
from virtualwork.questions.resultants import ResultantDisplacement, ResultantReaction
from virtualwork.questions.stresses import BarStress
from virtualwork.questions.thrust import HorizontalThrust

# Those with a unit load or a release, which can be worked in full in a student's file.
QUANTITIES: tuple[type[Quantity], ...] = (
    Deflection,
    Sway,
    Rotation,
    Reaction,
    AxialForce,
    ShearForce,
    BendingMoment,
    Separation,
    RelativeRotation,
    ChordRotation,
)
# A later one takes over any word that it shares with an earlier one.
QUESTIONS: tuple[type[Question], ...] = (
    *QUANTITIES,
    Degree,
    HorizontalThrust,
    EndMoment,
    Equation,
    Largest,
    Least,
    Contraflexure,
    ContraflexurePoints,
    ContraflexureCount,
    ResultantDisplacement,
    ResultantReaction,
    BarStress,
    StrainEnergy,
    UnknownValue,
    StaticDeflection,
    ImpactFactor,
    InfluenceLine,
    Envelope,
    Derived,
)

REACTIONS = Reactions()
ALL_JOINTS = AllJoints()
DEFLECTED_SHAPE = DeflectedShape()
DIAGRAMS = Diagrams("diagrams", ("diagram",), (AXIAL, SHEAR, BENDING))
_EACH_DIAGRAM = (
    DIAGRAMS,
    Diagrams("BMD", ("moment diagram", "bending moment diagram", "bm diagram"), (BENDING,)),
    Diagrams("SFD", ("shear diagram", "shear force diagram", "sf diagram"), (SHEAR,)),
    Diagrams(
        "AFD",
        ("nfd", "axial diagram", "axial force diagram", "normal force diagram", "thrust diagram"),
        (AXIAL,),
    ),
    Diagrams(
        "SFD and BMD",
        (
            "bmd and sfd",
            "shear and moment diagrams",
            "moment and shear diagrams",
            "shear and bending moment diagrams",
            "shear force and bending moment diagrams",
            "bending moment and shear force diagrams",
        ),
        (SHEAR, BENDING),
    ),
)
GROUPS: tuple[Group, ...] = (
    REACTIONS,
    *_EACH_DIAGRAM,
    DEFLECTED_SHAPE,
    ALL_JOINTS,
    BarForces(),
    EndMoments(),
    SupportMoments(),
)


def diagrams_in(wants: Collection[Group]) -> set[Strain]:
    """The strains whose forces are to be drawn."""
    return {strain for group in _EACH_DIAGRAM if group in wants for strain in group.strains}


def has_one_value(question: Question) -> bool:
    return not isinstance(question, Equation | InfluenceLine | Envelope | ContraflexurePoints)

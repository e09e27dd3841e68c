"""Every effect, in the order of a sheet."""

from typing import Any

from virtualwork.effects.bars import Bars
from virtualwork.effects.effect import Effect
from virtualwork.effects.joint_springs import JointSprings
from virtualwork.effects.lumped import Lumped
from virtualwork.effects.misfits import Misfits
from virtualwork.effects.settlements import Settlements
from virtualwork.effects.springs import Springs
from virtualwork.effects.strains import Axial, Bending, Shear, Strain
from virtualwork.effects.temperatures import Gradient, UnevenGradient, UnevenWarming, Warming

BENDING = Bending()
AXIAL = Axial()
SHEAR = Shear(BENDING)
BARS = Bars()
SPRINGS = Springs()
SETTLEMENTS = Settlements()

# A sheet has one way to work each of these kinds: as integrals, as a table, or line by line.
STRAINS: tuple[Strain, ...] = (BENDING, AXIAL, SHEAR)
LUMPED: tuple[Lumped[Any], ...] = (
    SPRINGS,
    JointSprings(),
    SETTLEMENTS,
    Warming(),
    UnevenWarming(),
    Gradient(),
    UnevenGradient(),
    Misfits(),
)
EFFECTS: tuple[Effect, ...] = (*STRAINS, BARS, *LUMPED)

BESIDE_BENDING = tuple(strain for strain in STRAINS if strain is not BENDING)
LUMPED_TITLES = tuple(dict.fromkeys(effect.title for effect in LUMPED))

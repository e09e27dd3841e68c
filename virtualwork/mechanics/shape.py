"""The deflected shape, from the real strains along each member. In floats: it is only drawn."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from itertools import accumulate

from virtualwork.exact import Exact, Polynomial
from virtualwork.mechanics.equilibrium import Equilibrium, Freedom
from virtualwork.mechanics.forces import Forces
from virtualwork.model.structure import Member

Real = Callable[[Exact], float]
_STEPS = 48


@dataclass(frozen=True)
class Shape:
    joints: dict[Freedom, float]
    # Each member's movement at equal steps from its start to its end, as right + up × i.
    curves: dict[Member, list[complex]]


def deflected_shape(
    equilibrium: Equilibrium, forces: Forces, real: Real, effects: frozenset[str]
) -> Shape:
    """`effects` holds any of: bending, stretching (with shear and springs), imposed."""
    structure, unknowns = equilibrium.structure, equilibrium.unknowns
    strains = [0.0] * unknowns.count
    bows = {}
    for member in structure.members:
        j, length = unknowns.index[member], real(member.length)
        strains[j] = _extension(member, forces, real, effects) * length
        if not member.is_bar:
            bows[member], strains[j + 1], strains[j + 2] = _bow(member, forces, real, effects)
    for restraint in structure.restraints:
        if restraint.stiffness and "stretching" in effects:
            strains[unknowns.index[restraint]] = real(forces.reaction(restraint)) / real(
                restraint.stiffness
            )
    for settlement in forces.loading.settlements if "imposed" in effects else ():
        strains[unknowns.index[settlement.restraint]] -= real(settlement.movement)
    # Compatibility is equilibrium transposed.
    moves = equilibrium.elimination.solve_transposed([-strain for strain in strains], real)
    joints = {freedom: moves[i] for freedom, i in equilibrium.index.items()}
    curves = {}
    for member in structure.members:
        a, b = (complex(joints[node, "right"], joints[node, "up"]) for node in member.ends)
        left = complex(real(member.direction.x), real(member.direction.y)) * 1j
        bow = bows.get(member, [0.0, 0.0])
        curves[member] = [a + (b - a) * i / (len(bow) - 1) + left * w for i, w in enumerate(bow)]
    return Shape(joints, curves)


def _sampled(polynomial: Polynomial, length: float, real: Real) -> list[float]:
    terms = [(power, real(c)) for power, c in polynomial.terms()]
    middles = ((i + 0.5) * length / _STEPS for i in range(_STEPS))
    return [sum(c * s**power for power, c in terms) for s in middles]


def _extension(member: Member, forces: Forces, real: Real, effects: frozenset[str]) -> float:
    length, result = real(member.length), 0.0
    if member.axial and "stretching" in effects:
        mean = sum(_sampled(forces.axial(member), length, real)) / _STEPS
        result += mean * length / real(member.axial)
    if "imposed" in effects:
        loading = forces.loading
        result += sum(real(t.strain) * length for t in loading.temperatures if t.member is member)
        result += sum(real(misfit.excess) for misfit in loading.misfits if misfit.member is member)
    return result


def _bow(
    member: Member, forces: Forces, real: Real, effects: frozenset[str]
) -> tuple[list[float], float, float]:
    """The offsets from the chord, and how far each end turns from it in the sagging sense."""
    length = real(member.length)
    step, curvatures, slips = length / _STEPS, [0.0] * _STEPS, [0.0] * _STEPS
    if (rigidity := member.bending) and "bending" in effects:
        shape, scale = _sampled(rigidity.shape, length, real), real(rigidity.scale)
        moments = _sampled(forces.moment(member), length, real)
        curvatures = [m / (scale * v**rigidity.power) for m, v in zip(moments, shape, strict=True)]
    if "imposed" in effects:
        heat = sum(real(t.curvature) for t in forces.loading.temperatures if t.member is member)
        curvatures = [curvature + heat for curvature in curvatures]
    if member.shear and "stretching" in effects:
        slips = [s / real(member.shear) for s in _sampled(forces.shear(member), length, real)]
    turns = list(accumulate((curvature * step for curvature in curvatures), initial=0.0))
    rises = (((turns[i] + turns[i + 1]) / 2 - slips[i]) * step for i in range(_STEPS))
    offsets = list(accumulate(rises, initial=0.0))
    chord = offsets[-1] / length
    bow = [w - chord * step * i for i, w in enumerate(offsets)]
    return bow[::3], chord, turns[-1] - chord

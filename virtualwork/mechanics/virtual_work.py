"""A displacement, as the work of a unit load's forces on the real deformations."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from virtualwork.errors import InputError
from virtualwork.exact import ONE, ZERO, Exact, total
from virtualwork.mechanics.forces import Forces
from virtualwork.mechanics.integrals import Diverges, area, integrate
from virtualwork.model.geometry import RIGHT, UP
from virtualwork.model.loads import Couple, Loading, Misfit, PointLoad, Settlement, Temperature
from virtualwork.model.problem import Quantity
from virtualwork.model.structure import Member, Restraint

Effect = Literal[
    "bending", "axial", "shear", "bar", "spring", "settlement", "warming", "gradient", "misfit"
]
Subject = Member | Restraint | Settlement | Temperature | Misfit


@dataclass(frozen=True)
class Contribution:
    effect: Effect
    subject: Subject
    value: Exact


@dataclass(frozen=True, eq=False)
class Work:
    """The virtual work of one set of forces on the deformations of another."""

    real: Forces
    virtual: Forces
    contributions: list[Contribution]
    value: Exact

    def share(self, effect: Effect, subject: Subject | None = None) -> Exact:
        return total(
            c.value
            for c in self.contributions
            if c.effect == effect and (subject is None or c.subject is subject)
        )


def unit_loading(quantity: Quantity) -> Loading:
    if quantity.kind == "rotation":
        return Loading(couples=(Couple(quantity.node, ONE, quantity.member),))
    direction = -UP if quantity.kind == "deflection" else RIGHT
    return Loading(forces=(PointLoad(quantity.node, ONE, direction),))


def virtual_work(real: Forces, virtual: Forces) -> Work:
    found = [c for c in (*_elastic(real, virtual), *_imposed(real.loading, virtual)) if c.value]
    return Work(real, virtual, found, total(c.value for c in found))


def _elastic(real: Forces, virtual: Forces) -> Iterator[Contribution]:
    loaded = set(real.stressed)
    for member in virtual.stressed:
        if member not in loaded:
            continue
        if member.bending:
            yield Contribution("bending", member, bending(real, virtual, member))
        if member.axial and member.is_bar:
            i = real.unknowns.index[member]  # of force over length
            yield Contribution(
                "bar", member, member.compliance * virtual.values[i] * real.values[i]
            )
        elif member.axial:
            product = area(real.axial(member) * virtual.axial(member), member.length)
            yield Contribution("axial", member, product / member.axial)
        if member.shear:
            product = area(real.shear(member) * virtual.shear(member), member.length)
            yield Contribution("shear", member, product / member.shear)
    for restraint in real.unknowns.structure.restraints:
        if restraint.stiffness:
            product = real.reaction(restraint) * virtual.reaction(restraint)
            yield Contribution("spring", restraint, product / restraint.stiffness)


def bending(real: Forces, virtual: Forces, member: Member) -> Exact:
    product = real.moment(member) * virtual.moment(member)
    if not product or not member.bending:
        return ZERO
    if not member.bending.power:
        return area(product, member.length) * member.bending.inverse
    try:
        return integrate(product, member.bending, ZERO, member.length).value
    except Diverges:
        raise InputError(
            f"EI falls to zero at an end of {member.name} that carries too much moment, so the "
            "displacement is infinite. Give that end a rigidity above zero.",
            member.place,
        ) from None


def _imposed(loading: Loading, virtual: Forces) -> Iterator[Contribution]:
    for settlement in loading.settlements:
        work = virtual.reaction(settlement.restraint) * settlement.movement
        yield Contribution("settlement", settlement, -work)
    for heat in loading.temperatures:
        member = heat.member
        yield Contribution("warming", heat, virtual.axial(member)[0] * heat.strain * member.length)
        turn = area(virtual.moment(member), member.length) * heat.curvature
        yield Contribution("gradient", heat, turn)
    for misfit in loading.misfits:
        yield Contribution("misfit", misfit, virtual.axial(misfit.member)[0] * misfit.excess)

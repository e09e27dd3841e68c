"""A change of temperature: its mean lengthens a member, and its gradient curves it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from virtualwork.effects.effect import Cases
from virtualwork.effects.lumped import Lumped, MemberIntegral, Term, unit_axial_force
from virtualwork.exact import ONE, ZERO, Exact, Function, root
from virtualwork.exact.formulas.formula import quotient
from virtualwork.model.loads import Loading, Temperature
from virtualwork.model.rigidity import Rigidity
from virtualwork.model.structure import Member, Structure
from virtualwork.notation.context import Notation, Tags
from virtualwork.notation.nodes import Integral, Node, Symbol
from virtualwork.notation.tree import (
    NIL,
    beside,
    bracketed,
    grouped,
    over,
    row,
    summed,
    times,
    whole,
)

if TYPE_CHECKING:
    from virtualwork.mechanics.forces import Forces
    from virtualwork.mechanics.shape import Deformation

_ALPHA = Symbol("alpha")
_RISE = row(Symbol("Delta"), Symbol("T"))
_DIFFERENCE = row(Symbol("T", "b"), "-", Symbol("T", "t"))


class Warming(Lumped[Temperature]):
    name = "warming"
    title = "temperature"
    explanation = "A mean rise in temperature {rise} lengthens a member against its force {u}:"
    is_even = True  # along each member that it takes

    def subjects(self, structure: Structure, loading: Loading) -> Sequence[Temperature]:
        heats = loading.temperatures
        return [heat for heat in heats if heat.strain and heat.has_even_faces == self.is_even]

    def work_at(self, subject: Temperature, cases: Cases) -> Exact:
        member = subject.member
        return _integral(cases.virtual.axial(member), subject.strain, member)

    def deform(self, forces: Forces, deformation: Deformation) -> None:
        for heat in self.subjects(forces.structure, forces.loading):
            deformation.stretch(heat.member, heat.strain, Rigidity(ONE))

    def letters(self, notation: Notation, tags: Tags) -> dict[str, Node]:
        return {"u": unit_axial_force(notation, tags), "rise": _RISE}

    def formula(self, notation: Notation, tags: Tags) -> Node:
        force = unit_axial_force(notation, tags)
        return row(force, "thin", _ALPHA, "thin", _RISE, "thin", Symbol("L"))

    def where(self, subject: Temperature) -> str:
        member = subject.member
        return f"{member.name}, along its chord" if member.is_curved else member.name

    def numbers(self, subject: Temperature, cases: Cases, notation: Notation) -> Node:
        rise = notation.given(subject.top.constant)
        if subject.top != subject.bottom:
            rise = _mean(rise, notation.given(subject.bottom.constant))
        # A curve keeps its shape as it grows, so only the force along its chord does work.
        member = subject.member
        chord = root(member.span.dot(member.span)) if member.is_curved else member.length
        force = notation.value(cases.virtual.pull(member) * chord)
        return times(force, notation.given(subject.alpha), rise, notation.given(chord))


class UnevenWarming(Warming):
    explanation = (
        "Where the mean rise in temperature {rise} changes along a member, its product with the "
        "force {u} is integrated:"
    )
    is_even = False

    def formula(self, notation: Notation, tags: Tags) -> Node:
        force = unit_axial_force(notation, tags)
        return Integral(row(force, "thin", _ALPHA, "thin", _RISE), notation.s)

    def where(self, subject: Temperature) -> str:
        return _from_its_start(subject.member)

    def numbers(self, subject: Temperature, cases: Cases, notation: Notation) -> Node:
        member = subject.member
        factors = map(notation.function, (cases.virtual.axial(member), subject.mean))
        return times(notation.given(subject.alpha), _along(notation, member, times(*factors)))

    def integral(
        self, subject: Temperature, cases: Cases, notation: Notation, tags: Tags
    ) -> MemberIntegral:
        member = subject.member
        force = cases.virtual.axial(member)
        mean = None
        if subject.top != subject.bottom:
            mean = _mean(*_faces(subject, notation))
        terms = [Term(unit_axial_force(notation, tags), force), Term(_RISE, subject.mean, mean)]
        integrand = force * member.path.speed * subject.mean
        return MemberIntegral(member, subject.alpha, integrand, terms)


class Gradient(Lumped[Temperature]):
    name = "gradient"
    title = "temperature"
    explanation = (
        "A member of depth {d} curves when its bottom and top differ in temperature. The integral "
        "is the area of its {m} diagram:"
    )
    is_even = True  # along each member that it takes

    def subjects(self, structure: Structure, loading: Loading) -> Sequence[Temperature]:
        heats = loading.temperatures
        return [heat for heat in heats if heat.curvature and heat.is_uniform == self.is_even]

    def work_at(self, subject: Temperature, cases: Cases) -> Exact:
        member = subject.member
        return _integral(cases.virtual.moment(member), subject.curvature, member)

    def deform(self, forces: Forces, deformation: Deformation) -> None:
        for heat in self.subjects(forces.structure, forces.loading):
            deformation.bend(heat.member, heat.curvature, Rigidity(ONE))

    def letters(self, notation: Notation, tags: Tags) -> dict[str, Node]:
        return {"d": notation.letter("d"), "m": notation.letter("m", tags[1])}

    def formula(self, notation: Notation, tags: Tags) -> Node:
        depth, moment = self.letters(notation, tags).values()
        return row(over(beside(_ALPHA, grouped(_DIFFERENCE)), depth), Integral(moment, notation.x))

    def where(self, subject: Temperature) -> str:
        return subject.member.name

    def numbers(self, subject: Temperature, cases: Cases, notation: Notation) -> Node:
        given, member = notation.given, subject.member
        difference = summed([given(subject.bottom.constant), (-1, given(subject.top.constant))])
        curvature = over(times(given(subject.alpha), difference), given(subject.depth.constant))
        moment = cases.virtual.moment(member)
        if member.is_curved:
            inner = bracketed(notation.function(moment * member.path.speed))
            return times(curvature, _end_to_end(notation, member, inner))
        mean = _mean(notation.value(moment(ZERO)), notation.value(moment(member.length)))
        return times(curvature, mean, given(member.length))


class UnevenGradient(Gradient):
    explanation = (
        "A member of depth {d} curves when its bottom and top differ in temperature. Where that "
        "curvature changes along the member, its product with {m} is integrated:"
    )
    is_even = False

    def formula(self, notation: Notation, tags: Tags) -> Node:
        depth, moment = self.letters(notation, tags).values()
        curvature = over(beside(_ALPHA, grouped(_DIFFERENCE)), depth)
        return Integral(row(moment, "thin", curvature), notation.s)

    def where(self, subject: Temperature) -> str:
        return _from_its_start(subject.member)

    def numbers(self, subject: Temperature, cases: Cases, notation: Notation) -> Node:
        member, alpha = subject.member, notation.given(subject.alpha)
        factors = cases.virtual.moment(member), subject.bottom - subject.top
        product = times(*map(notation.function, factors))
        if subject.depth.is_constant:
            outside = over(alpha, notation.given(subject.depth.constant))
            return times(outside, _along(notation, member, product))
        return times(
            alpha, _along(notation, member, over(product, notation.function(subject.depth)))
        )

    def integral(
        self, subject: Temperature, cases: Cases, notation: Notation, tags: Tags
    ) -> MemberIntegral:
        member, letters = subject.member, self.letters(notation, tags)
        moment, difference = cases.virtual.moment(member), subject.bottom - subject.top
        top, bottom = _faces(subject, notation)
        subtracted = summed([bottom, (-1, top)])
        terms = [Term(letters["m"], moment), Term(_DIFFERENCE, difference, subtracted)]
        integrand = moment * member.path.speed * difference
        if subject.depth.is_constant:
            return MemberIntegral(member, subject.alpha / subject.depth.constant, integrand, terms)
        terms.append(Term(letters["d"], subject.depth))
        return MemberIntegral(member, subject.alpha, quotient(integrand, subject.depth), terms)


def _integral(force: Function, strain: Function, member: Member) -> Exact:
    """A constant is kept outside, where its symbols cannot hinder an integral taken in digits."""
    if strain.is_constant:
        return member.path.integral(force) * strain.constant
    return member.path.integral(force * strain)


def _faces(heat: Temperature, notation: Notation) -> tuple[Node, Node]:
    return bracketed(notation.function(heat.top)), bracketed(notation.function(heat.bottom))


def _from_its_start(member: Member) -> str:
    return f"{member.name}, measured from {member.start}"


def _along(notation: Notation, member: Member, integrand: Node) -> Integral:
    """With ds written out."""
    if member.is_curved:
        integrand = times(integrand, notation.function(member.path.speed))
    return _end_to_end(notation, member, integrand)


def _end_to_end(notation: Notation, member: Member, integrand: Node) -> Integral:
    end = notation.parameter(member, member.path.end)
    return Integral(integrand, notation.variable(member), NIL, end)


def _mean(first: Node, second: Node) -> Node:
    return over(summed([first, second]), whole(2))

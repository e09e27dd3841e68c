"""A force, a stress or a displacement along a member, as an exact function of its own s."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

from virtualwork.effects import AXIAL, BENDING, SHEAR, STRAINS
from virtualwork.errors import InputError, Place
from virtualwork.exact import ZERO, Exact, Function, Polynomial, total
from virtualwork.exact.curves import Curve
from virtualwork.exact.formulas.formula import function_of
from virtualwork.exact.formulas.primitives import NoClosedForm
from virtualwork.exact.functions import without_noise
from virtualwork.exact.polynomial import NOTHING
from virtualwork.model.geometry import Vector
from virtualwork.model.paths import Arc
from virtualwork.model.rigidity import Rigidity
from virtualwork.model.runs import Length, Run, name_of
from virtualwork.model.structure import Member, Structure
from virtualwork.questions import variables
from virtualwork.questions.displacements import Rotation, Translation
from virtualwork.questions.variables import Variable

if TYPE_CHECKING:
    from virtualwork.mechanics.analysis import Analysis


@dataclass(frozen=True, eq=False)
class Region:
    """Members in line, along which one expression in x holds."""

    lengths: tuple[Length, ...]
    curve: Curve

    @property
    def head(self) -> Length:
        return self.lengths[0]

    @property
    def first(self) -> str:
        return self.head.first

    @property
    def last(self) -> str:
        return self.lengths[-1].last

    @property
    def name(self) -> str:
        return name_of(self.lengths)

    @property
    def lower(self) -> Exact:
        return self.head.lower

    @property
    def upper(self) -> Exact:
        return self.lengths[-1].upper

    @cached_property
    def slope(self) -> Curve:
        return self.curve.derivative()

    def point(self, x: Exact, structure: Structure) -> Vector:
        member = self.head.member
        return structure.nodes[member.start] + member.path.point(self.head.parameter(x))


class Curves:
    def __init__(self, analysis: Analysis) -> None:
        self.analysis = analysis
        self.forces = analysis.forces
        self._regions: dict[tuple[Variable, Run], list[Region]] = {}

    def regions(self, variable: Variable, run: Run, place: Place) -> list[Region]:
        """Raises InputError, at the place of the question."""
        if (variable, run) not in self._regions:
            found: list[Region] = []
            for length in run:
                curve = self.of(variable, length.member, place).compose(length.parameter)
                if (
                    found
                    and found[-1].curve == curve
                    and self._runs_on(variable, found[-1], length)
                ):
                    found[-1] = replace(found[-1], lengths=(*found[-1].lengths, length))
                else:
                    found.append(Region((length,), curve))
            self._regions[variable, run] = found
        return self._regions[variable, run]

    def _runs_on(self, variable: Variable, region: Region, length: Length) -> bool:
        """With the same forces and rigidities, so that one line of working serves for both."""
        before, member = region.lengths[-1], length.member
        if before.last != length.first or member.is_bar or before.member.is_bar:
            return False
        if not before.member.is_in_line_with(member):
            return False
        return self._data(variable, before) == self._data(variable, length)

    def _data(self, variable: Variable, length: Length) -> list[object]:
        member, s = length.member, length.parameter
        strain = AXIAL if variable.strain is AXIAL else BENDING
        found: list[object] = [strain.force(self.forces, member).compose(s)]
        if variable.displacement:
            rigidities = [each.rigidity(member) for each in STRAINS]
            found += [rigidity and rigidity.compose(s) for rigidity in rigidities]
            found.append(self.stretch(member).compose(s))
        if variable is variables.BENDING_STRESS:
            found.append(section_modulus(member).compose(s))
        return found

    def of(self, variable: Variable, member: Member, place: Place) -> Curve:
        try:
            curve = self._of(variable, member, place)
        except ZeroDivisionError:
            cause = f"EI falls to zero at an end of {member.name}, where the {variable.noun} is "
            raise InputError(f"{cause}infinite. Give that end a rigidity.", place) from None
        except NoClosedForm:
            raise InputError(
                f"the {variable.noun} along {member.name} has no closed form within reach, so it "
                f"has no equation to give or to search. Ask for it at a node or a place.",
                place,
            ) from None
        if self.analysis.is_exact:
            return curve
        return curve.with_each(without_noise)

    def _of(self, variable: Variable, member: Member, place: Place) -> Curve:
        kind = variable.displacement
        if kind and issubclass(kind, Translation):
            return self._translation(kind, member, place)
        if kind:
            return self._rotation(member, place)
        assert variable.strain
        force = variable.strain.force(self.forces, member)
        if variable is variables.BENDING_STRESS:
            return over_rigidity(force, section_modulus(member))
        if variable is variables.BAR_STRESS and member.area:
            return Curve.along(force * member.area.inverse())
        return Curve.along(force)

    def turning(self, member: Member) -> Curve:
        """The rate at which the rotation changes with the path's parameter."""
        return -self.curvature(member).times(member.path.speed)

    def _rotation(self, member: Member, place: Place) -> Curve:
        turned = self.turning(member).antiderivative(member.path.end / 2)
        start = Rotation.of_end(member, member.start, self.forces.structure, place)
        return turned + _constant(self.analysis.value(start) - turned(ZERO))

    def _translation(self, kind: type[Translation], member: Member, place: Place) -> Curve:
        """The member's own deformation, with a straight line added to meet its two ends."""
        middle, structure = member.path.end / 2, self.forces.structure
        if member.is_curved:
            rotation = self._rotation(member, place)
        else:
            rotation = self.turning(member).antiderivative(middle)
        shape = self.slope(kind.line, member, rotation).antiderivative(middle)
        first, last = (
            self.analysis.value(kind.of_end(member, node, structure, place))
            - shape(member.parameter_at(node))
            for node in member.ends
        )
        return shape + Curve(Polynomial.of(first, (last - first) / member.path.end))

    def slope(self, line: Vector, member: Member, rotation: Curve) -> Curve:
        """The rate at which the movement along a line changes with the path's parameter."""
        across, along = shares(member, line)
        return (rotation + self.slip(member)).times(across) + self.stretch(member).times(along)

    def curvature(self, member: Member) -> Curve:
        """Sagging."""
        return over_rigidity(self.forces.moment(member), member.bending) + self.curl(member)

    def curl(self, member: Member) -> Curve:
        """The curvature from a gradient of temperature."""
        found = Curve(NOTHING)
        for heat in self.forces.loading.temperatures:
            if heat.member is member:
                found += over_rigidity((heat.bottom - heat.top) * heat.alpha, heat.taper)
        return found

    def slip(self, member: Member) -> Curve:
        return over_rigidity(self.forces.shear(member), SHEAR.rigidity(member))

    def stretch(self, member: Member) -> Curve:
        """The axial strain, from every cause."""
        elastic = over_rigidity(self.forces.axial(member), AXIAL.rigidity(member))
        return elastic + Curve.along(self.free_strain(member))

    def free_strain(self, member: Member) -> Function:
        """From temperature and misfit."""
        loading = self.forces.loading
        excess = total(misfit.excess for misfit in loading.misfits if misfit.member is member)
        found: Function = Polynomial.of(excess / member.length)
        for heat in loading.temperatures:
            if heat.member is member:
                found += heat.strain
        return found


def shares(member: Member, line: Vector) -> tuple[Function, Function]:
    """What a unit turn, and a unit strain, move it along a line, in each unit of its parameter."""
    velocity = member.path.position.with_each(lambda f: f.derivative())
    return -velocity.cross(line), velocity.dot(line)


def section_modulus(beam: Member) -> Rigidity:
    """I/y."""
    assert beam.section
    modulus = beam.section.second_moment / beam.section.extreme_fibre
    return Rigidity.of(function_of(modulus, isinstance(beam.path, Arc)), beam.path.end)


def _constant(value: Exact) -> Curve:
    return Curve(Polynomial.of(value))


def over_rigidity(force: Function, rigidity: Rigidity | None) -> Curve:
    if rigidity is None:
        return Curve(NOTHING)
    if isinstance(force, Polynomial) and (line := rigidity.line):
        return Curve.quotient(force * rigidity.inverse, line, rigidity.power)
    return Curve.along(rigidity.under(force * rigidity.inverse))

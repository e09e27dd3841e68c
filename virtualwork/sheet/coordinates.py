"""A section's own x, or its θ on an arc: its letter, its limits, and an integral along it."""

from __future__ import annotations

from collections.abc import Sequence

from virtualwork.derivation.sections import Section
from virtualwork.effects.strains import Strain
from virtualwork.exact import Exact
from virtualwork.exact.polynomial import UNITY
from virtualwork.model.structure import Member
from virtualwork.notation.context import Notation
from virtualwork.notation.nodes import Integral, Named, Node, Symbol, Words
from virtualwork.notation.tree import row, times


def variable(notation: Notation, section: Section) -> Symbol:
    return notation.variable(section.members[0])


def limits(notation: Notation, section: Section) -> tuple[Node, Node]:
    lower, upper = (
        notation.parameter(section.members[0], x) for x in (section.lower, section.upper)
    )
    return lower, upper


def extent(notation: Notation, member: Member, lower: Exact, upper: Exact) -> Node:
    first, last = notation.parameter(member, lower), notation.place(member, upper)
    return row(first, "≤", notation.variable(member), "≤", last)


def variables(notation: Notation, sections: Sequence[Section]) -> Node:
    return variables_of(notation, [section.members[0] for section in sections])


def variables_of(notation: Notation, members: list[Member]) -> Node:
    """For the head of a column."""
    first, *others = dict.fromkeys(map(notation.variable, members)) or [notation.x]
    return row(first, Words(" or "), *others) if others else first


def between_ends(notation: Notation, section: Section, integrand: Node) -> Integral:
    """From one of its letters to the other."""
    along = notation.s if section.is_curved else notation.x
    return Integral(integrand, along, Words(section.first), Words(section.last))


def along(notation: Notation, section: Section, strain: Strain, integrand: Node) -> Integral:
    """Between its limits, with ds written out."""
    speed = section.speed_in(strain)
    if speed is not UNITY:
        integrand = times(integrand, notation.function(speed))
    return Integral(integrand, variable(notation, section), *limits(notation, section))


def behind_a_row(
    notation: Notation, section: Section, strain: Strain, integrand: Node, *ends: Node
) -> Integral:
    """The integral that a row of a table stands for. Its ds is not printed, so is not rounded."""
    speed = section.speed_in(strain)
    if speed is not UNITY:
        integrand = times(integrand, Named(notation.function(speed), speed))
    return Integral(integrand, variable(notation, section), *ends)

"""A section's heading, and its moments as they come off the free body."""

from __future__ import annotations

import math

from virtualwork.exact import ONE, Polynomial
from virtualwork.mechanics.forces import Forces
from virtualwork.model.units import LENGTH
from virtualwork.notation.chains import Chain
from virtualwork.notation.tree import (
    UNITY,
    Named,
    Node,
    Symbol,
    beside,
    bracketed,
    grouped,
    over,
    raised,
    row,
    summed,
    times,
    whole,
)
from virtualwork.sheet.blocks import Inline, Strong
from virtualwork.sheet.statics import size_node
from virtualwork.sheet.writer import Writer
from virtualwork.working.moments import FreeBodies, MomentTerm
from virtualwork.working.sections import Section


class SectionWriter:
    """Remembers each moment that has been derived, so that it is only quoted after that."""

    def __init__(self, out: Writer, bodies: FreeBodies) -> None:
        self.out, self.notation, self.bodies = out, out.notation, bodies
        self.derived: list[tuple[Forces, str, Polynomial]] = []

    def title(self, section: Section) -> Strong:
        return Strong(f"{section.first} to {section.last}")

    def extent(self, section: Section) -> Node:
        notation = self.notation
        upper = notation.measured(section.upper, LENGTH, given=True)
        return row(notation.given(section.lower), "≤", notation.x, "≤", upper)

    def heading(self, section: Section) -> list[Inline]:
        x = self.notation.x
        return [
            self.title(section),
            ", with ",
            x,
            f" from {section.origin}:  ",
            self.extent(section),
        ]

    def moment(self, name: Symbol, section: Section, forces: Forces) -> Chain:
        polynomial = section.moment(forces)
        key = forces, section.origin, polynomial
        raw = None
        if key not in self.derived:
            self.derived.append(key)
            raw = self.terms(self.bodies.moment(section, forces))
        return self.out.chain(Named(name, polynomial), raw, self.notation.polynomial(polynomial))

    def terms(self, terms: list[MomentTerm]) -> Node:
        return summed((term.sign, self._term(term)) for term in terms)

    def _term(self, term: MomentTerm) -> Node:
        notation, sizes = self.notation, term.sizes
        factors = [
            size_node(self.out, size, i, sizes) if term.is_given else notation.value(size)
            for i, size in enumerate(sizes)
        ]
        if term.share:
            factors.append(over(*map(notation.given, term.share)))
        if term.arm.degree == 0:
            arm = [] if term.arm[0] == 1 else [notation.given(term.arm[0])]
            product = times(*factors, *arm)
            return grouped(product) if len(factors + arm) > 1 else product
        powers = sorted(term.arm.terms(), key=lambda pair: notation.sign(pair[1]) == -1)
        arm_node = summed(
            notation.style.term(c, [raised(notation.x, n)], given=True) for n, c in powers
        )
        lever = raised(arm_node, term.power)
        if len(powers) == 1 and term.arm[1] != 1:
            lever = grouped(lever)
        if notation.unitless and (len(factors) == 1 or term.power == 3):
            value = math.prod(sizes, start=term.share[0] / term.share[1] if term.share else ONE)
            return notation.style.term(
                value / term.divisor, [bracketed(lever)], given=term.is_given
            )
        size = grouped(times(*factors)) if len(factors) > 1 or term.share else factors[0]
        return over(
            beside(size, bracketed(lever)), whole(term.divisor) if term.divisor > 1 else UNITY
        )

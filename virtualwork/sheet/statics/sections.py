"""A section's heading, and its moments as they come off the free body."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from virtualwork.derivation.hinges import FromHinge, from_hinge
from virtualwork.derivation.moments import FreeBodies
from virtualwork.derivation.sections import Section, unbroken
from virtualwork.derivation.terms import MomentTerm
from virtualwork.effects import BENDING
from virtualwork.effects.strains import Strain
from virtualwork.exact import ZERO, Exact, Function, total
from virtualwork.exact.polynomial import NOTHING
from virtualwork.mechanics.forces import Forces
from virtualwork.model.structure import stretch_in_words
from virtualwork.model.units import FORCE
from virtualwork.notation.chains import Chain
from virtualwork.notation.context import REAL, Naming
from virtualwork.notation.nodes import Named, Node, Symbol
from virtualwork.notation.tree import beside, over, row, signed, summed
from virtualwork.notation.values import is_unwieldy
from virtualwork.sheet.blocks import Inline, Strong
from virtualwork.sheet.coordinates import extent, variables
from virtualwork.sheet.layout import Layout, layout
from virtualwork.sheet.statics.resultants import write_resultants
from virtualwork.sheet.statics.terms import TermWriter
from virtualwork.sheet.writer import Writer, caption

_MOST_TERMS = 24
_MOST_DRAWN = 3  # free bodies


class SectionWriter:
    """Remembers each moment that has been derived, so that it is only quoted after that."""

    def __init__(self, out: Writer, bodies: FreeBodies) -> None:
        self.out, self.notation, self.bodies = out, out.notation, bodies
        self.equations = bodies.equations
        self.derived: list[tuple[Forces, str, str, Function]] = []
        self.hinges: set[tuple[Forces, str, int]] = set()  # whose forces have been found
        # Forces that act on the structure as it stands, where `bodies` is the released one.
        self.restored: dict[Forces, FreeBodies] = {}

    def chosen(self, real: Forces, units: Sequence[Forces], axial: bool = False) -> list[Section]:
        """The sections that these forces need, each with its origin."""
        bodies = self.restored.get(real, self.bodies)
        cuts = {end.node for end in bodies.anatomy.cut if end.member.is_curved}
        sections = unbroken(self.out.structure, [real, *units], axial, cuts)
        if layout(self.out, sections) is Layout.TABULATED:
            return sections
        return [bodies.with_origin(section, real, units) for section in sections]

    def carried(self) -> list[Inline]:
        """How to read a table of sections."""
        return [
            "In each section ",
            variables(self.notation, unbroken(self.out.structure, [])),
            " runs from its first letter. Its moment starts from the moment and shear that the "
            "section before hands on, with any load at the node added.",
        ]

    def title(self, section: Section) -> Strong:
        return Strong(stretch_in_words(section.members, section.first))

    def extent(self, section: Section) -> Node:
        return extent(self.notation, section.members[0], section.lower, section.upper)

    def heading(self, section: Section) -> list[Inline]:
        notation, member = self.notation, section.members[0]
        x = notation.variable(member)
        plan = " on plan" if member.is_curved and x is notation.x else ""
        words = f"{plan} from {section.origin}:  "
        parts: list[Inline] = [self.title(section), ", with ", x, words, self.extent(section)]
        if x is notation.theta:
            step = beside(notation.function(member.path.speed), row("thin", Symbol("d"), x))
            parts += [", and ", row(Symbol("d"), notation.s, "=", step)]
        return parts

    def write_forces(self, section: Section, real: Forces, strains: Sequence[Strain]) -> None:
        """Its heading, its moment, and the force of each of these strains."""
        self.out.lead_in(*self.heading(section))
        each = dict.fromkeys([BENDING, *strains])
        self.out.show_forces(*(strain.derived(self, section, real, REAL) for strain in each))

    def moment(self, section: Section, forces: Forces, naming: Naming) -> Chain:
        bodies, out = self.restored.get(forces, self.bodies), self.out
        if forces.loading.shaped and not out.brief:
            write_resultants(out, bodies.acting(section, forces))
        if not out.brief and (hinge := from_hinge(bodies, section, forces)):
            self._write_hinge_force(section, forces, hinge, naming)
            bodies = hinge.bodies
        is_drawn = (section.is_curved or out.extended) and section.moment(forces) and not out.brief
        case = forces if out.extended else None
        if is_drawn and out.is_new("free body", section.first, section.last, case):
            self._draw(section, forces, bodies, naming)
        derive = bodies.moment
        name = self.notation.named("M", "m", naming)
        return self._derived(name, section, forces, section.moment(forces), derive)

    def _write_hinge_force(
        self, section: Section, forces: Forces, hinge: FromHinge, naming: Naming
    ) -> None:
        out, notation = self.out, self.notation
        key = forces, section.origin, section.sense
        if key in self.hinges:
            return
        self.hinges.add(key)
        size = total(term.function(ZERO) for term in hinge.upwards)
        value = notation.value(size) if naming.is_unit else notation.measured(size, FORCE)
        moment = notation.named("M", "m", naming)
        lead = caption("For ", moment, f", the hinge at {section.origin} pushes up with")
        out.show_forces(out.chain(self.terms(hinge.upwards), value, lead=lead))

    def _draw(self, section: Section, forces: Forces, bodies: FreeBodies, naming: Naming) -> None:
        from virtualwork.drawing.cuts import cut_figure

        out, notation = self.out, self.notation
        if out.extended or sum(key[0] == "free body" for key in out.explained) <= _MOST_DRAWN:
            shear = notation.named("S", "s", naming) if out.extended else None
            moment = notation.named("M", "m", naming)
            out.draw(cut_figure(notation, bodies, section, forces, moment, shear))

    def axial(self, section: Section, forces: Forces, naming: Naming) -> Chain:
        derive = self.restored.get(forces, self.bodies).axial
        name = self.notation.named("N", "n", naming)
        return self._derived(name, section, forces, section.axial(forces), derive)

    def resolved_shear(self, section: Section, forces: Forces, naming: Naming) -> Chain:
        """Straight off the free body, for a sheet that has no moment to take the slope of."""
        derive = self.restored.get(forces, self.bodies).shear
        name = self.notation.named("S", "s", naming)
        return self._derived(name, section, forces, section.shear(forces), derive)

    def shear(self, section: Section, forces: Forces, naming: Naming) -> Chain:
        notation, shear, d = self.notation, section.shear(forces), Symbol("d")
        along = notation.s if section.is_curved else notation.x
        derivative = over(row(d, notation.named("M", "m", naming)), row(d, along))
        couple = forces.spread_couple(section.members[0]).compose(section.s)
        slope = signed(section.sense, Named(derivative, (shear + couple) * Exact(section.sense)))
        if couple:
            slope = summed([slope, (-1, notation.function(couple))])
        name = Named(notation.named("S", "s", naming), shear)
        return self.out.chain(name, slope, notation.function(shear))

    def _derived(
        self,
        name: Symbol,
        section: Section,
        forces: Forces,
        force: Function,
        derive: Callable[[Section, Forces], list[MomentTerm]],
    ) -> Chain:
        sides: list[Node] = [Named(name, force)]
        key = (forces, name.letters, section.origin, force)
        if key not in self.derived:
            self.derived.append(key)
            terms = derive(section, forces)
            whole: Function = NOTHING
            for term in terms:
                whole += term.function
            if whole != force:
                raise AssertionError("the free body does not give the force in the section")
            if _are_fit_to_print(terms):
                sides += TermWriter(self.notation).sides(terms)
        return self.out.chain(*sides, self.notation.function(force))

    def terms(self, terms: list[MomentTerm]) -> Node:
        return TermWriter(self.notation).sum(terms)


def _are_fit_to_print(terms: list[MomentTerm]) -> bool:
    is_long = any(is_unwieldy(size) and size.size > 12 for term in terms for size in term.sizes)
    return len(terms) <= _MOST_TERMS and not is_long

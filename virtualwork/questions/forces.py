"""Reactions and the forces inside members. Any of them can be released, as a redundant."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import TYPE_CHECKING, ClassVar, Self

from virtualwork.effects import AXIAL, BENDING, SHEAR
from virtualwork.effects.strains import Strain
from virtualwork.errors import InputError, listed
from virtualwork.exact import ONE, ZERO, Exact, Function
from virtualwork.exact.linear import Row
from virtualwork.model.loads import DistributedLoad, Loading, ShapedLoad
from virtualwork.model.paths import SpanLoad
from virtualwork.model.structure import Axis, Member, reaction_axes
from virtualwork.model.units import FORCE, LENGTH, MOMENT, NUMBER, Dimension
from virtualwork.notation.context import Notation
from virtualwork.notation.nodes import Symbol
from virtualwork.questions.quantity import Quantity, direction_words
from virtualwork.questions.question import Question

if TYPE_CHECKING:
    from virtualwork.mechanics.analysis import Analysis
    from virtualwork.mechanics.forces import Unknowns
    from virtualwork.reading.phrases import Phrase

REACTION_LETTERS = {"up": "V", "right": "H", "clockwise": "M", "normal": "R"}
OPPOSITE = {"up": "down", "right": "left", "clockwise": "anticlockwise"}
_COMPONENTS = {"up": "vertical", "right": "horizontal", "clockwise": "moment"}
_NAMED_COMPONENTS = {
    "horizontal reaction": "right",
    "vertical reaction": "up",
    "moment reaction": "clockwise",
    "reaction moment": "clockwise",
    "fixing moment": "clockwise",
}
_AS_IT_ACTS = "the way that its redundant acts"


class Force(Quantity):
    working = "forces"
    cuts_member: ClassVar[bool] = False  # when it is released

    @abstractmethod
    def row(self, unknowns: Unknowns) -> Row:
        """It, as a sum of the unknowns of equilibrium, span loads aside."""

    @property
    @abstractmethod
    def gap_words(self) -> str:
        """What moves once it is released, and which way, as a clause that 'by' can follow."""

    def from_span_loads(self, spans: dict[Member, SpanLoad]) -> Exact:
        return ZERO

    @property
    def gap_dimension(self) -> Dimension:
        """Releasing a force opens a length, and releasing a moment an angle."""
        if self.dimension == FORCE:
            return LENGTH
        return NUMBER

    def from_moment(self, moment: Function) -> Exact | None:
        """None unless it can be read from the bending moment along its member."""
        return None

    def value(self, analysis: Analysis) -> Exact:
        return analysis.forces.value(self)


class Reaction(Force):
    kind = "reaction"
    synonyms: ClassVar[tuple[str, ...]] = ("support reaction", *_NAMED_COMPONENTS)
    example = "'reaction A up'"
    axis: Axis

    @classmethod
    def read(cls, phrase: Phrase) -> Reaction:
        if axis := _NAMED_COMPONENTS.get(phrase.opening):
            if not phrase.at or (phrase.tail and phrase.direction not in (axis, OPPOSITE[axis])):
                raise phrase.unlike(f"'{phrase.opening} A'")
            return replace(cls._towards(phrase.direction or axis, phrase), words=phrase.words)
        if phrase.direction:
            return cls._towards(phrase.direction, phrase)
        if phrase.tail or phrase.at not in phrase.structure.nodes:
            raise phrase.unlike(cls.example)
        held = reaction_axes(phrase.structure, phrase.at) or ["up"]
        if len(held) > 1:
            options = listed((f"'reaction {phrase.at} {axis}'" for axis in held), "or")
            cause = f"{phrase.at} has several reactions, so say which: {options}."
            raise InputError(cause, phrase.place)
        return cls._towards(held[0], phrase)

    @classmethod
    def _towards(cls, direction: str, phrase: Phrase) -> Reaction:
        node = phrase.node()
        held = reaction_axes(phrase.structure, node)
        for axis in held:
            if direction in (axis, OPPOSITE[axis]):
                sense = 1 if direction == axis else -1
                return cls(node, axis=axis, sense=sense, place=phrase.place)
        options = listed((f"'reaction {node} {axis}'" for axis in held), "or")
        advice = f"Its support gives {options}." if held else "It has no support."
        raise InputError(f"{node} has no reaction {direction}. {advice}", phrase.place)

    @property
    def usual_name(self) -> str:
        return f"reaction {self.node} {self.senses[0]}"

    @property
    def label(self) -> str:
        return f"reaction {self.node}, {_COMPONENTS[self.axis]}"

    @property
    def in_words(self) -> str:
        if self.called:
            return super().in_words
        if self.is_couple:
            return f"fixing moment at {self.node}"
        return f"{_COMPONENTS[self.axis]} reaction at {self.node}"

    @property
    def is_couple(self) -> bool:
        return self.axis == "clockwise"

    @property
    def dimension(self) -> Dimension:
        return MOMENT if self.is_couple else FORCE

    @property
    def senses(self) -> tuple[str, ...]:
        if self.sense > 0:
            return self.axis, OPPOSITE[self.axis]
        return OPPOSITE[self.axis], self.axis

    def symbol(self, notation: Notation) -> Symbol:
        return notation.letter(REACTION_LETTERS[self.axis], self.node)

    def row(self, unknowns: Unknowns) -> Row:
        held = unknowns.structure.restraints_at(self.node)
        return {unknowns.index[each]: each.share(self.axis) * self.sense for each in held}

    @property
    def gap_words(self) -> str:
        verb = "turns" if self.is_couple else "moves"
        return f"{self.node} {verb} {direction_words(self.senses[0])}, relative to its support,"


class MemberForce(Force):
    """At one end of a member."""

    strain: ClassVar[Strain]
    directions: ClassVar[tuple[str, str]]
    course_words: ClassVar[tuple[str, ...]] = ()  # synonyms that its sheet uses too
    member: Member

    @classmethod
    def read(cls, phrase: Phrase) -> Self:
        force = cls._read(phrase)
        if phrase.opening in cls.course_words:
            called = phrase.opening if phrase.names_a_node else ""
            return replace(force, words=phrase.words, called=called)
        return force

    @classmethod
    @abstractmethod
    def _read(cls, phrase: Phrase) -> Self: ...

    @classmethod
    def at(cls, member: Member, node: str) -> Self:
        return cls(node, member, run=member.name)

    @property
    def dimension(self) -> Dimension:
        return self.strain.dimension

    @property
    def senses(self) -> tuple[str, ...]:
        return self.directions

    @property
    def positive(self) -> str:
        return f"{self.printed_senses[0]} positive"

    @property
    def parameter(self) -> Exact:
        """Where it is, on its member's path."""
        return self.member.parameter_at(self.node)

    def symbol(self, notation: Notation) -> Symbol:
        return notation.letter(self.strain.letter, self.member.named_from(self.node))

    def _row_of(self, force: Callable[[Exact, Exact, Exact], Function], unknowns: Unknowns) -> Row:
        """From what the pull and each end moment cause along the member."""
        first, cases = unknowns.index[self.member], [(ONE, ZERO, ZERO)]
        if not self.member.is_bar:
            cases += [(ZERO, ONE, ZERO), (ZERO, ZERO, ONE)]
        weights = {first + k: force(*case)(self.parameter) for k, case in enumerate(cases)}
        return {j: weight for j, weight in weights.items() if weight}


class AxialForce(MemberForce):
    kind = "force"
    course_words: ClassVar[tuple[str, ...]] = ("normal thrust", "normal force", "member force")
    synonyms: ClassVar[tuple[str, ...]] = (
        "axial force",
        "bar force",
        "tension",
        "axial",
        *course_words,
    )
    noun = "axial force"
    example = "'force CD'"
    strain = AXIAL
    directions = ("tension", "compression")
    cuts_member = True

    @classmethod
    def _read(cls, phrase: Phrase) -> Self:
        if not phrase.rest:
            raise phrase.unlike(cls.example)
        if phrase.names_a_node:
            return cls._at_a_node(phrase)
        members = phrase.members_on(phrase.rest)
        if len(members) > 1:
            pieces = listed((f"'force {member.name}'" for member in members[:4]), "or")
            raise InputError(f"{phrase.rest} has several pieces. Name one: {pieces}.", phrase.place)
        member = members[0]
        if member.is_curved or _is_loaded_along(member, phrase.loading):
            cause = f"the axial force varies along {member.name}. Name a place in it"
            raise InputError(f"{cause}, or ask for 'diagrams'.", phrase.place)
        return cls(member.start, member, run=phrase.rest, place=phrase.place)

    @classmethod
    def _at_a_node(cls, phrase: Phrase) -> Self:
        node, run, beams = phrase.end_of_a_beam(cls)
        structure = phrase.structure
        lines = [each.line for each in structure.restraints if node in (each.node, each.on)]
        lines += [force.direction for force in phrase.loading.forces if force.node == node]
        is_plain = len(structure.members_at[node]) == 2 and beams[0].is_in_line_with(beams[-1])
        is_pulled = any(line.dot(beams[0].tangent_at(node)) for line in lines)
        if len(beams) > 1 and (not is_plain or is_pulled):
            raise phrase.which_side(cls, beams, f"the axial force may change at {node}")
        return cls(node, beams[0], run=run, place=phrase.place, words=phrase.words, called=cls.noun)

    @property
    def usual_name(self) -> str:
        if self.member.is_curved:  # along which it varies
            return f"force {self.where}"
        return f"force {self.run}"

    @property
    def in_words(self) -> str:
        if self.called:  # at a place, and not in a whole member
            return super().in_words
        return f"force in {self.run}"

    def symbol(self, notation: Notation) -> Symbol:
        if self.member.is_bar:
            return notation.letter(notation.bar_force, self.member.name)
        return super().symbol(notation)

    def row(self, unknowns: Unknowns) -> Row:
        return self._row_of(self.member.path.axial, unknowns)

    def from_span_loads(self, spans: dict[Member, SpanLoad]) -> Exact:
        if self.member not in spans:
            return ZERO
        return spans[self.member].axial(self.parameter)

    @property
    def gap_words(self) -> str:
        return f"the cut ends of {self.run} move together"


class BeamForce(MemberForce):
    """A shear or a moment, which may differ on the two sides of a node."""

    @classmethod
    def _read(cls, phrase: Phrase) -> Self:
        node, run, beams = phrase.end_of_a_beam(cls)
        if len(beams) == 1:
            return cls(node, beams[0], run=run, place=phrase.place)
        beam = cls.one_side(node, phrase)
        if beam is None:
            raise phrase.which_side(cls, beams, f"the {cls.kind} may change at {node}")
        if beams[0].is_in_line_with(beams[1]):
            return cls(node, beam, run=run, place=phrase.place)
        run = phrase.layout.as_typed(node, beam)
        return cls(node, beam, run=run, place=phrase.place, words=phrase.words)

    @classmethod
    def one_side(cls, node: str, phrase: Phrase) -> Member | None:
        """Where beams meet, the one that is meant when none is named. None if they may differ."""
        first, *others = phrase.structure.beams_at(node)
        if len(others) != 1 or cls.jumps_at(node, phrase):
            return None
        if first.is_in_line_with(others[0]):
            return first
        return cls._at_a_corner(node, first, others[0], phrase)

    @classmethod
    def _at_a_corner(cls, node: str, first: Member, other: Member, phrase: Phrase) -> Member | None:
        return None

    @classmethod
    @abstractmethod
    def jumps_at(cls, node: str, phrase: Phrase) -> bool:
        """Whether it may, where two beams meet."""


class ShearForce(BeamForce):
    kind = "shear"
    noun = "shear force"
    course_words: ClassVar[tuple[str, ...]] = ("radial shear", "radial shear force")
    synonyms: ClassVar[tuple[str, ...]] = ("shear force", "sf", *course_words)
    example = "'shear B in AB'"
    strain = SHEAR
    directions = ("clockwise", "anticlockwise")
    cuts_member = True

    @classmethod
    def jumps_at(cls, node: str, phrase: Phrase) -> bool:
        structure = phrase.structure
        is_held = any(node in (held.node, held.on) for held in structure.restraints)
        is_loaded = any(force.node == node for force in phrase.loading.forces)
        return is_held or is_loaded or len(structure.members_at[node]) > 2

    def row(self, unknowns: Unknowns) -> Row:
        path = self.member.path
        return self._row_of(lambda *ends: path.shear(path.moment(*ends)), unknowns)

    def from_span_loads(self, spans: dict[Member, SpanLoad]) -> Exact:
        if self.member not in spans:
            return ZERO
        return spans[self.member].shear(self.member.path)(self.parameter)

    def from_moment(self, moment: Function) -> Exact:
        return self.member.path.shear(moment)(self.parameter)

    @property
    def gap_words(self) -> str:
        return f"the two sides of {self.node} slide past each other, {_AS_IT_ACTS},"


class BendingMoment(BeamForce):
    kind = "moment"
    noun = "bending moment"
    course_words: ClassVar[tuple[str, ...]] = ("support moment",)
    synonyms: ClassVar[tuple[str, ...]] = ("bending moment", "bm", *course_words)
    example = "'moment B in AB'"
    strain = BENDING
    directions = ("sagging", "hogging")

    @classmethod
    def jumps_at(cls, node: str, phrase: Phrase) -> bool:
        held = [each for each in phrase.structure.restraints if node in (each.node, each.on)]
        is_loaded = any(couple.node == node for couple in phrase.loading.couples)
        return is_loaded or not all(restraint.line for restraint in held)

    @classmethod
    def _at_a_corner(cls, node: str, first: Member, other: Member, phrase: Phrase) -> Member | None:
        """The more nearly level. Their moments have one size, but may have opposite signs."""
        rises = [beam.tangent_at(node).y ** 2 for beam in (first, other)]
        if is_steeper := phrase.layout.ordering.sign(rises[0] - rises[1]):
            return other if is_steeper > 0 else first
        arriving = [beam for beam in (first, other) if beam.end == node]
        return arriving[0] if len(arriving) == 1 else None

    @property
    def printed_senses(self) -> tuple[str, ...]:
        """A column does not sag, so its moment is named by the side in tension."""
        if self.member.is_curved:
            return "tension on the inner face", "tension on the outer face"
        if not self.member.span.x:
            return "tension on the right", "tension on the left"
        return self.senses

    def row(self, unknowns: Unknowns) -> Row:
        return {unknowns.moment(self.member, self.node): ONE}

    def from_moment(self, moment: Function) -> Exact:
        return moment(self.parameter)

    @property
    def gap_words(self) -> str:
        return f"the two sides of {self.node} turn against each other, {_AS_IT_ACTS},"


def _is_loaded_along(member: Member, loading: Loading) -> bool:
    loads: list[DistributedLoad | ShapedLoad] = [*loading.distributed, *loading.shaped]
    for load in loads:
        if member in load.members and load.direction and load.direction.dot(member.span):
            return True
    return False


def in_beams(questions: Iterable[Question]) -> list[MemberForce]:
    return [q for q in questions if isinstance(q, MemberForce) and not q.member.is_bar]

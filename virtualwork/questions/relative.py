"""Movements of one part relative to another. Each is the work of a pair of unit loads."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from functools import cmp_to_key
from typing import TYPE_CHECKING, ClassVar

from virtualwork.errors import InputError
from virtualwork.exact import ONE, Exact
from virtualwork.model.geometry import ORIGIN, Vector
from virtualwork.model.loads import Couple, Loading, PointLoad
from virtualwork.model.structure import Member, run_name
from virtualwork.model.units import LENGTH, NUMBER, RADIAN, Dimension, Unit, Units
from virtualwork.notation.context import Notation
from virtualwork.notation.nodes import Symbol
from virtualwork.questions.displacements import Displacement, Rotation

if TYPE_CHECKING:
    from virtualwork.reading.phrases import Phrase


@dataclass(frozen=True)
class BetweenNodes(Displacement):
    other: str = ""
    span: Vector = field(default=ORIGIN, compare=False)  # from `node` to `other`
    length: Exact = field(default=ONE, compare=False)

    @classmethod
    def read(cls, phrase: Phrase) -> Displacement:
        names = phrase.nodes_named(
            re.sub(r"(?i)^(between|bar|chord) | (?=and )and", "", phrase.rest)
        )
        if len(names) != 2:
            raise phrase.unlike(cls.example)
        for node in filter(phrase.structure.sliding_at, names):
            cause = f"the two sides of {node} slide apart, so it has no one position."
            raise InputError(f"{cause} Ask for the deflection of each side.", phrase.place)
        first, last = names
        return cls(
            first,
            other=last,
            span=phrase.structure.nodes[last] - phrase.structure.nodes[first],
            length=phrase.layout.distance(first, last),
            place=phrase.place,
            words=phrase.words,
        )

    @property
    def where(self) -> str:
        return run_name([self.node, self.other])

    def symbol(self, notation: Notation) -> Symbol:
        return notation.displacement(self.letter, self.where)

    def _pair(self, size: Exact, way: Vector) -> Loading:
        """`way` is that of the force at the second node."""
        return Loading(forces=(PointLoad(self.node, size, -way), PointLoad(self.other, size, way)))


class Separation(BetweenNodes):
    kind = "separation"
    synonyms: ClassVar[tuple[str, ...]] = (
        "relative displacement",
        "relative movement",
        "change in distance",
        "elongation",
        "extension",
    )
    example = "'separation A C'"
    letter = "Delta"
    directions = ("apart", "together")

    @property
    def dimension(self) -> Dimension:
        return LENGTH

    def quoted_unit(self, units: Units) -> Unit:
        return units.small_length

    @property
    def in_words(self) -> str:
        return f"separation of {self.node} and {self.other}"

    @property
    def unit_loading(self) -> Loading:
        return self._pair(ONE, self.span * self.length.inverse())

    @property
    def unit_load_words(self) -> str:
        return f"a pair of unit loads that pull {self.node} and {self.other} apart"


class ChordRotation(BetweenNodes):
    """Of a bar, or of the line between any two nodes."""

    kind = "chord rotation"
    synonyms: ClassVar[tuple[str, ...]] = ()
    example = "'rotation of AB'"
    letter = "psi"
    directions = Rotation.directions

    @property
    def dimension(self) -> Dimension:
        return NUMBER

    def unit(self, units: Units) -> Unit:
        return RADIAN

    @property
    def in_words(self) -> str:
        return f"rotation of {self.where}"

    @property
    def unit_loading(self) -> Loading:
        return self._pair(self.length.inverse(), -self.span.left * self.length.inverse())

    @property
    def unit_load_words(self) -> str:
        return (
            f"a unit clockwise couple, as two forces square to {self.where} at its ends, "
            "each of 1 over its length"
        )


@dataclass(frozen=True)
class RelativeRotation(Displacement):
    """The right side's rotation less the left's. A side of None turns with the node."""

    kind = "relative rotation"
    synonyms: ClassVar[tuple[str, ...]] = ("kink", "change in slope", "relative slope")
    example = "'relative rotation B'"
    letter = "phi"
    directions = Rotation.directions

    left: Member | None = None
    beams: tuple[str, str] = field(default=("", ""), compare=False)  # one on each side, left first

    @classmethod
    def read(cls, phrase: Phrase) -> RelativeRotation:
        if not phrase.at or phrase.tail:
            raise phrase.unlike(cls.example)
        node, structure = phrase.node(), phrase.structure
        sides: dict[Member | None, Member] = {}
        for beam in _left_to_right(structure.beams_at(node), node, phrase):
            sides.setdefault(beam if structure.turns_apart(node, beam) else None, beam)
        if len(sides) < 2:
            cause = f"no hinge joins two beams at {node}, so there is no kink there."
            raise InputError(f"{cause} Ask for 'rotation {node}'.", phrase.place)
        if len(sides) > 2:
            cause = f"more than two beams turn apart at {node}. Ask for the rotation of each."
            raise InputError(cause, phrase.place)
        left, right = sides
        first, last = (beam.named_from(node) for beam in sides.values())
        return cls(
            node, right, left=left, beams=(first, last), place=phrase.place, words=phrase.words
        )

    @property
    def dimension(self) -> Dimension:
        return NUMBER

    def unit(self, units: Units) -> Unit:
        return RADIAN

    @property
    def in_words(self) -> str:
        return f"relative rotation at {self.node}"

    def symbol(self, notation: Notation) -> Symbol:
        return notation.displacement(self.letter, self.node)

    @property
    def unit_loading(self) -> Loading:
        couples = Couple(self.node, ONE, self.member), Couple(self.node, -ONE, self.left)
        return Loading(couples=couples)

    @property
    def unit_load_words(self) -> str:
        left, right = self.beams
        return (
            f"a pair of unit couples at {self.node}, clockwise on {right} and "
            f"anticlockwise on {left}"
        )


def _left_to_right(beams: list[Member], node: str, phrase: Phrase) -> list[Member]:
    """By the way that each leaves the node. Of two on one side, the upper counts as the right."""
    sign = phrase.layout.ordering.sign

    def rightness(beam: Member) -> int:
        # A curve that leaves vertically lies to the side of its chord. A column is between the two.
        across = beam.tangent_at(node).x or beam.span.x
        side = sign(across)
        if side is None:
            side = 1
        return side * _outwards(beam, node)

    def height(beam: Member) -> Exact:
        return beam.tangent_at(node).y * _outwards(beam, node)

    def compare(one: Member, other: Member) -> int:
        return rightness(one) - rightness(other) or sign(height(one) - height(other)) or 0

    return sorted(beams, key=cmp_to_key(compare))


def _outwards(beam: Member, node: str) -> int:
    """1 if its path leaves the node, and -1 if it arrives there."""
    return 1 if node == beam.start else -1

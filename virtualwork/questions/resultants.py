"""The size of a displacement or a reaction, from its two components."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, ClassVar

from virtualwork.errors import InputError
from virtualwork.exact import Exact, root
from virtualwork.exact.functions import rounded_root
from virtualwork.model.structure import reaction_axes
from virtualwork.model.units import Dimension, Unit, Units
from virtualwork.notation.context import Notation
from virtualwork.notation.nodes import Symbol
from virtualwork.questions.displacements import Deflection, Sway
from virtualwork.questions.forces import Reaction
from virtualwork.questions.quantity import Quantity
from virtualwork.questions.result import Result

if TYPE_CHECKING:
    from virtualwork.mechanics.analysis import Analysis
    from virtualwork.reading.phrases import Phrase

_MOST_TERMS = 4


@dataclass(frozen=True)
class Resultant(Result):
    working = "resultants"

    horizontal: Quantity
    vertical: Quantity

    @property
    def dimension(self) -> Dimension:
        return self.vertical.dimension

    def quoted_unit(self, units: Units) -> Unit:
        return self.vertical.quoted_unit(units)

    @property
    def in_words(self) -> str:
        return f"resultant {self.kind} at {self.vertical.where}"

    def value(self, analysis: Analysis) -> Exact:
        across, along = analysis.value(self.horizontal), analysis.value(self.vertical)
        if not (across and along) and (sign := analysis.problem.ordering.sign(across + along)):
            return (across + along) * sign
        square = across * across + along * along
        if self.is_exact(analysis) or square.symbols:
            return root(square, 2, analysis.problem.ordering.sign)
        return rounded_root(square)

    def is_exact(self, analysis: Analysis) -> bool:
        """A long sum of surds under a root is not worth the name of a closed form."""
        parts = [analysis.value(part) for part in (self.horizontal, self.vertical)]
        is_long = any(part.size > _MOST_TERMS and not part.symbols for part in parts)
        return analysis.is_exact and not is_long


class ResultantDisplacement(Resultant):
    kind = "displacement"
    synonyms: ClassVar[tuple[str, ...]] = (
        "resultant displacement",
        "total displacement",
        "resultant deflection",
        "movement",
    )

    @classmethod
    def read(cls, phrase: Phrase) -> ResultantDisplacement:
        if not phrase.at or (phrase.tail and not phrase.run):
            raise phrase.unlike("'displacement B'")
        return cls(phrase.words, phrase.place, Sway.read(phrase), Deflection.read(phrase))

    @property
    def is_displacement(self) -> bool:
        return True

    def symbol(self, notation: Notation) -> Symbol:
        return notation.letter("D", self.vertical.node)


class ResultantReaction(Resultant):
    kind = "reaction"
    synonyms: ClassVar[tuple[str, ...]] = ("support reaction", "resultant reaction")

    @classmethod
    def read(cls, phrase: Phrase) -> ResultantReaction | Reaction:
        """Where a direction is named, or there is only one, it is that reaction."""
        node, structure = phrase.at, phrase.structure
        has_both = node in structure.nodes and {"right", "up"} <= {*reaction_axes(structure, node)}
        if phrase.tail or not has_both:
            if phrase.words.lower().startswith("resultant"):
                cause = "a resultant is found at a support that holds in two directions."
                raise InputError(f"{cause} Ask for 'reaction {node}'.", phrase.place)
            return Reaction.read(phrase)
        parts = (Reaction(node, axis=axis, place=phrase.place) for axis in ("right", "up"))
        return cls(phrase.words, phrase.place, *parts)

    def symbol(self, notation: Notation) -> Symbol:
        return notation.letter("R", self.vertical.node)

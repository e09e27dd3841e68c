"""The horizontal thrust of an arch or a portal."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, ClassVar

from virtualwork.errors import InputError, listed
from virtualwork.exact import Exact
from virtualwork.exact.functions import Sign, without_noise
from virtualwork.model.structure import reaction_axes
from virtualwork.model.units import FORCE, Dimension
from virtualwork.notation.context import Notation
from virtualwork.notation.nodes import Symbol
from virtualwork.questions.forces import Reaction
from virtualwork.questions.question import Question
from virtualwork.questions.result import Combination

if TYPE_CHECKING:
    from virtualwork.mechanics.analysis import Analysis
    from virtualwork.reading.phrases import Phrase


@dataclass(frozen=True)
class HorizontalThrust(Combination):
    """The size of two equal and opposite reactions. If symbols leave that open, it is inwards."""

    kind = "horizontal thrust"
    synonyms: ClassVar[tuple[str, ...]] = ("thrust", "arch thrust")
    working = "forces"

    left: Reaction
    right: Reaction

    @classmethod
    def read(cls, phrase: Phrase) -> HorizontalThrust:
        structure = phrase.structure
        grounded = [node for node, support in structure.supports.items() if not support.on]
        held = [node for node in grounded if "right" in reaction_axes(structure, node)]
        if phrase.rest and phrase.rest not in held:
            raise phrase.unlike("'horizontal thrust', or 'normal thrust at x = 3' for a section")
        if len(held) != 2:
            raise _no_pair(held, phrase)
        if phrase.layout.compare(*held) > 0:
            held.reverse()
        left, right = (Reaction(node, axis="right", place=phrase.place) for node in held)
        return cls(phrase.words, phrase.place, left, right)

    @property
    def parts(self) -> tuple[Question, ...]:
        return self.left, self.right

    def combined(self, values: Sequence[Exact], sign: Sign) -> Exact:
        return -values[0] if sign(values[0]) == -1 else values[0]

    def value(self, analysis: Analysis) -> Exact:
        unbalanced = analysis.value(self.left) + analysis.value(self.right)
        if unbalanced if analysis.is_exact else without_noise(unbalanced):
            advice = _ask([self.left.node, self.right.node])
            raise InputError(
                "the loads have a horizontal resultant, so the horizontal reactions are not equal "
                f"and opposite, and there is no one thrust. {advice}",
                self.place,
            )
        return super().value(analysis)

    def as_reaction(self) -> Reaction:
        """For a load that moves, under which it may change its sign."""
        return replace(self.left, words=self.name, called=self.kind)

    @property
    def dimension(self) -> Dimension:
        return FORCE

    @property
    def in_words(self) -> str:
        return self.kind

    def symbol(self, notation: Notation) -> Symbol:
        return notation.letter("H")


def _ask(nodes: Sequence[str]) -> str:
    names = listed(f"'horizontal reaction {node}'" for node in nodes[:4])
    return f"Ask for {names}."


def _no_pair(held: list[str], phrase: Phrase) -> InputError:
    cause = "a thrust is between two supports that hold horizontally, and here"
    if len(held) > 2:
        return InputError(f"{cause} {len(held)} do. {_ask(held)}", phrase.place)
    advice = "Make both supports pins"
    if phrase.structure.bars:
        advice += ", or ask for the force in the tie"
    holding = f"only {held[0]}" if held else "none"
    return InputError(f"{cause} {holding} does. {advice}.", phrase.place)

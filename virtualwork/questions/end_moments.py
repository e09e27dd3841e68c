"""The moments on the ends of the members, clockwise, as the methods for frames have them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, ClassVar

from virtualwork.effects import STRAINS
from virtualwork.errors import InputError
from virtualwork.exact import ONE, Exact, Polynomial
from virtualwork.exact.functions import Sign
from virtualwork.model.runs import Run, straight_runs
from virtualwork.model.structure import Member, Structure, run_name
from virtualwork.model.units import MOMENT, Dimension
from virtualwork.notation.context import Notation
from virtualwork.notation.nodes import Symbol
from virtualwork.questions.forces import BendingMoment
from virtualwork.questions.question import Question
from virtualwork.questions.result import Combination

if TYPE_CHECKING:
    from virtualwork.reading.phrases import Phrase


@dataclass(frozen=True)
class EndMoment(Combination):
    kind = "end moment"
    synonyms: ClassVar[tuple[str, ...]] = ("member end moment", "final end moment")
    working = "forces"

    moment: BendingMoment  # at the same end
    run: str = field(compare=False)  # named from that end

    @classmethod
    def read(cls, phrase: Phrase) -> EndMoment:
        if phrase.names_a_node:
            node, _, (beam, *others) = phrase.end_of_a_beam(BendingMoment)
            runs = {(end, member): name for name, end, member in member_ends(phrase)}
            run = runs.get((node, beam), beam.named_from(node))
            if others:
                raise phrase.unlike(f"'end moment {run}'")
            return cls.on(beam, node, run, phrase)
        if not phrase.rest:
            raise phrase.unlike("'end moment AB'")
        nodes, beam = phrase.nodes_named(phrase.rest), phrase.members_on(phrase.rest)[0]
        if beam.is_bar:
            cause = f"{beam.name} is a bar, which is pinned at each end and has no end moment."
            raise InputError(f"{cause} Ask for 'force {beam.name}'.", phrase.place)
        return cls.on(beam, nodes[0], run_name(nodes), phrase)

    @classmethod
    def on(cls, beam: Member, node: str, run: str, phrase: Phrase) -> EndMoment:
        return cls(phrase.words, phrase.place, BendingMoment.at(beam, node), run)

    @property
    def parts(self) -> tuple[Question, ...]:
        return (self.moment,)

    @property
    def turn(self) -> int:
        """A positive bending moment is clockwise on a member's start, and not on its end."""
        return 1 if self.moment.node == self.moment.member.start else -1

    def combined(self, values: Sequence[Exact], sign: Sign) -> Exact:
        return values[0] * self.turn

    @property
    def dimension(self) -> Dimension:
        return MOMENT

    @property
    def senses(self) -> tuple[str, ...]:
        return "clockwise", "anticlockwise"

    @property
    def in_words(self) -> str:
        return f"end moment at {self.moment.node} in {self.run}"

    def symbol(self, notation: Notation) -> Symbol:
        """The plain subscript is that of the bending moment, whose sign may differ."""
        return notation.letter("M", f"{self.run},cw")


def member_ends(phrase: Phrase) -> list[tuple[str, str, Member]]:
    """Both ends of each member between joints: its name from that end, the node and the beam."""
    found = []
    for span in _between_joints(phrase.structure):
        nodes = _telling_nodes(span, phrase)
        found.append((run_name(nodes), span[0].first, span[0].member))
        found.append((run_name(nodes[::-1]), span[-1].last, span[-1].member))
        if not phrase.structure.is_straight_beam and _is_written_backwards(span):
            found[-2:] = found[:-3:-1]
    return found


def _is_written_backwards(span: Run) -> bool:
    beam = span[0].member
    return beam.name != beam.named_from(beam.start)


def _telling_nodes(span: Run, phrase: Phrase) -> list[str]:
    """Its two ends; or all its nodes, where those alone could be another way round a ring."""
    ends = [span[0].first, span[-1].last]
    try:
        if phrase.members_on(run_name(ends)) == [length.member for length in span]:
            return ends
    except InputError:
        pass
    return [span[0].first, *(length.last for length in span)]


def _between_joints(structure: Structure) -> list[Run]:
    found: list[Run] = []
    for run in straight_runs(structure):
        if run[0].member.is_bar:
            continue
        spans = [run[:1]]
        for length in run[1:]:
            if _is_a_joint(structure, spans[-1][-1].member, length.member):
                spans.append(())
            spans[-1] += (length,)
        if len(spans) > 1 and not _is_a_joint(structure, run[-1].member, run[0].member):
            spans[0] = spans.pop() + spans[0]  # a ring has no first node
        found += spans
    return found


def _is_a_joint(structure: Structure, before: Member, after: Member) -> bool:
    node = after.start
    if before.end != node or not before.path.leads_into(after.path):
        return True
    if is_supported(structure, node) or len(structure.members_at[node]) > 2:
        return True
    if structure.sliding_at(node) or any(structure.turns_apart(node, b) for b in (before, after)):
        return True
    onward = Polynomial.of(before.path.end, ONE)
    pairs = ((strain.rigidity(before), strain.rigidity(after)) for strain in STRAINS)
    return any((first and first.compose(onward)) != second for first, second in pairs)


def is_supported(structure: Structure, node: str) -> bool:
    """Or carries a support."""
    return any(node in (held.node, held.on) for held in structure.restraints)

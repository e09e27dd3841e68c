"""Members end to end, with one x along them all."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from virtualwork.exact import ONE, ZERO, Exact, Polynomial
from virtualwork.model.structure import Member, Structure, stretch_name


@dataclass(frozen=True)
class Length:
    """One member of a run. x is `lower` at the node `first`, and grows from there."""

    member: Member
    first: str
    lower: Exact

    @property
    def upper(self) -> Exact:
        return self.lower + self.member.path.end

    @property
    def last(self) -> str:
        return self.member.other(self.first)

    @property
    def sense(self) -> int:
        """1 if x runs the same way as the member's own s."""
        return 1 if self.first == self.member.start else -1

    @property
    def parameter(self) -> Polynomial:
        """Of the member's path, in x."""
        if self.first == self.member.start:
            return Polynomial.of(-self.lower, ONE)
        return Polynomial.of(self.upper, -ONE)


Run = tuple[Length, ...]


def name_of(run: Run) -> str:
    return stretch_name([length.member for length in run], run[0].first)


def straight_runs(structure: Structure) -> list[Run]:
    """Every member once: the beams in straight lines or whole curves, and each bar by itself."""
    bars = [(Length(bar, bar.start, ZERO),) for bar in structure.bars]
    if lengths := level_beam(structure):
        return [tuple(lengths), *bars]
    following = {
        beam: other
        for beam in structure.beams
        for other in structure.beams_at(beam.end)
        if other.start == beam.end and beam.path.leads_into(other.path)
    }
    runs = []
    later = set(following.values())
    taken: set[Member] = set()
    for beam in sorted(structure.beams, key=lambda beam: beam in later):  # a ring has no first
        if beam in taken:
            continue
        run = [Length(beam, beam.start, ZERO)]
        while (onward := following.get(run[-1].member)) and onward is not beam:
            run.append(Length(onward, onward.start, run[-1].upper))
        taken |= {length.member for length in run}
        runs.append(tuple(run))
    return [*runs, *bars]


def level_beam(structure: Structure) -> list[Length]:
    """From left to right. Empty unless the beams make one level line; bars may hang from it."""
    return on_level_beam(structure, structure.beams)


def on_level_beam(structure: Structure, members: Sequence[Member]) -> list[Length]:
    """With x as the coordinate. Empty unless these are in one piece, and every beam is level."""
    heights = {structure.nodes[node].y for beam in structure.beams for node in beam.ends}
    if len(heights) != 1 or any(member.is_bar for member in members) or structure.curves:
        return []
    following = {member.start: member for member in members}
    left_ends = set(following) - {member.end for member in members}
    if len(left_ends) != 1 or len(following) != len(members):
        return []
    node = left_ends.pop()
    lengths = []
    while node in following:
        lengths.append(Length(following[node], node, structure.nodes[node].x))
        node = following[node].end
    return lengths


def as_written(run: Run) -> list[str]:
    """Its nodes, from the one that its first member was named from."""
    nodes = [run[0].first, *(length.last for length in run)]
    first = run[0].member
    return nodes if first.name == first.named_from(first.start) else nodes[::-1]

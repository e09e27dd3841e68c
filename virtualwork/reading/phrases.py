"""What follows a question's first word, as in 'at B in BC', and the structure that it names."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import dataclass

from virtualwork.errors import InputError, clipped, listed
from virtualwork.model.loads import Loading
from virtualwork.model.moving import Moving
from virtualwork.model.runs import Run
from virtualwork.model.structure import Member, Structure
from virtualwork.questions.quantity import Quantity
from virtualwork.reading import entries
from virtualwork.reading.directions import DIRECTIONS
from virtualwork.reading.entries import Scalar
from virtualwork.reading.layout import Layout
from virtualwork.reading.places import SIDES, Spot
from virtualwork.reading.runs import read_run
from virtualwork.reading.supports import end_of, members_on


@dataclass(frozen=True)
class Setting:
    """What a question may name."""

    structure: Structure
    loading: Loading
    layout: Layout
    symbols: Collection[str]
    has_drop: bool
    moving: Moving | None = None


class Phrase:
    def __init__(
        self,
        typed: Scalar,
        rest: str,
        setting: Setting,
        spot: Spot | None = None,
        opening: str = "",
    ) -> None:
        self.opening = opening  # the words that told its kind, in lower case
        self.typed, self.place = typed, typed.place
        self.words = typed.text
        self.structure, self.loading = setting.structure, setting.loading
        self.layout, self.symbols = setting.layout, setting.symbols
        self.has_drop = setting.has_drop
        self.spot = spot
        self.rest = self._at_spot(spot) if spot else re.sub(r"(?i)^(at|of|in)\s+", "", rest)
        self.at, _, self.tail = self.rest.partition(" ")

    def _at_spot(self, spot: Spot) -> str:
        """As it would be said of a node."""
        if not spot.side:
            return spot.node
        beams = self.structure.beams_at(spot.node)
        beams = [beam for beam in beams if self._side_of(beam, spot.node) == spot.side]
        if len(beams) != 1:
            how_many = "more than one beam lies" if beams else "no beam lies"
            cause = f"{how_many} {SIDES[spot.side]} {spot.words}. Name one, as in 'B in BC'."
            raise InputError(cause, self.place)
        return f"{spot.node} in {beams[0].name}"

    def _side_of(self, beam: Member, node: str) -> str:
        """The way that it leaves the node."""
        tangent, sense = beam.tangent_at(node), 1 if node == beam.start else -1
        if beam.is_curved:
            sense *= self.layout.ordering.sign(tangent.x or tangent.y) or 1
        if tangent.x:
            return "right" if sense > 0 else "left"
        return "above" if sense > 0 else "below"

    @property
    def run(self) -> str:
        """As in 'B in BC'; empty if none is named."""
        side = re.fullmatch(r"(?i)(?:in|of|on)\s+(.+)", self.tail)
        return side[1] if side else ""

    @property
    def names_a_node(self) -> bool:
        """And not a run that starts with it."""
        return self.at in self.structure.nodes and bool(self.run or not self.tail)

    def nodes_named(self, run: str) -> list[str]:
        if not run:
            return []
        return self.layout.named(Scalar(run, self.place))

    def run_along(self, name: str | None) -> Run:
        try:
            return tuple(read_run(name, self.structure, self.layout))
        except InputError as error:
            raise InputError(error.cause, self.place) from None

    @property
    def direction(self) -> str | None:
        return DIRECTIONS.get(entries.folded(self.tail))

    def node(self) -> str:
        return self.layout.node(Scalar(self.at, self.place))

    def members_on(self, run: str) -> list[Member]:
        return members_on(Scalar(run, self.place), self.layout, self.structure.members)

    def ends_meant(self) -> list[Member]:
        """The beams at the node, or else the members of the named run that end there."""
        node = self.node()
        if not self.run:
            return self.structure.beams_at(node)
        found = [member for member in self.members_on(self.run) if node in member.ends]
        run = Scalar(self.run, self.place)
        return found or [end_of(node, run, self.layout, self.structure.members)]

    def end_of_a_beam(self, kind: type[Quantity]) -> tuple[str, str, list[Member]]:
        """The node; the run, if one is named; and the beams that may be meant."""
        if not self.at or (self.tail and not self.run):
            raise self.unlike(kind.example)
        node, run, beams = self.node(), self.run, self.ends_meant()
        if not beams or beams[0].is_bar:
            cause = f"a bar is pinned at {node}, and has no {kind.kind} there."
            raise InputError(cause, self.place)
        return node, run, beams

    def unlike(self, example: str) -> InputError:
        return InputError(f"'{clipped(self.typed.text)}' should read like {example}.", self.place)

    def which_side(self, kind: type[Quantity], beams: list[Member], why: str) -> InputError:
        runs = [self.layout.as_typed(self.at, beam) for beam in beams]
        options = listed((f"'{kind.kind} {self.at} in {run}'" for run in runs), "or")
        if self.spot and len(beams) == 2 and beams[0].is_in_line_with(beams[1]):
            sides = (
                ("left of", "right of") if beams[0].tangent_at(self.at).x else ("below", "above")
            )
            word = self.words.split()[0]
            options = listed((f"'{word} {side} {self.spot.words}'" for side in sides), "or")
            why = why.replace(f" {self.at}", f" {self.spot.words}")
        return InputError(f"{why}, so say which side: {options}.", self.place)

"""Entries under `loads`."""

from __future__ import annotations

from collections.abc import Collection
from typing import cast

from virtualwork.errors import InputError, Place, listed
from virtualwork.exact import PI, ZERO, Exact, total
from virtualwork.exact.angles import turn
from virtualwork.model import units as kinds
from virtualwork.model.geometry import UP, Vector
from virtualwork.model.loads import (
    Basis,
    Couple,
    Loading,
    Misfit,
    PointLoad,
    Settlement,
    Temperature,
)
from virtualwork.model.stages import Drop
from virtualwork.model.structure import Member, Restraint, Structure
from virtualwork.reading import entries
from virtualwork.reading.directions import DIRECTIONS, LINES, PRESSURES, TURNS
from virtualwork.reading.entries import Entry, Pairs, Scalar
from virtualwork.reading.layout import Layout
from virtualwork.reading.profiles import Profiles
from virtualwork.reading.scope import Scope
from virtualwork.reading.spread_loads import SpreadLoads
from virtualwork.reading.supports import end_of, members_on
from virtualwork.reading.temperatures import read_temperatures

KEYS = DIRECTIONS | entries.vocabulary(
    "at",
    "on",
    "x",
    "in",
    "as",
    "support",
    "temperature",
    "depth",
    "force",
    "angle",
    inwards="inward",
    outwards="outward",
    alpha="α",
    misfit="lack of fit",
    dropped_from="drop, drop height, falls, falling from, dropped",
)
BASES = entries.vocabulary(projected="on plan, plan", normal="perpendicular", length="along")
_ALSO_ALLOWED = {
    "at": ["in", "dropped from", "force", "angle"],
    "on": ["as", "temperature", "misfit", *PRESSURES],
    "support": [],
}
_EXAMPLE = "{at: B, down: 20} or {on: AB, down: 5}"


def load_keys(entry: Entry) -> dict[str, Entry]:
    for key, _ in entry.pairs if isinstance(entry, Pairs) else ():
        if entries.folded(key.text) in ("load", "udl", "moment", "couple", "p", "w"):
            raise _no_direction(key.place)
    keys = entries.fields(entry, KEYS, "a load", _EXAMPLE, _ruled_out)
    if "force" in keys and "angle" not in keys:
        raise _no_direction(keys["force"].place)
    return keys


def _ruled_out(present: set[str]) -> set[str]:
    every, places = set(KEYS.values()), {"x", *_ALSO_ALLOWED}
    if not places & present:
        return every - places if present else set()
    wheres = {"at", "on"} if "x" in present else places & present  # x is a point or a run
    allowed = {key for where in wheres for key in _allowed(where, present)} - {"at"}
    if "on" in present:
        allowed.add("x")
    if not {"force", "angle"} & present:
        allowed -= {"force", "angle"}
    if "down" not in present:
        allowed.discard("dropped from")
    return every - allowed


def _allowed(where: str, present: Collection[str]) -> list[str]:
    allowed = [where, *LINES, *TURNS, *_ALSO_ALLOWED[where]]
    if where == "on" and "temperature" in present:
        allowed += ["alpha", "depth"]
    return allowed


def sizes_typed(loads: Entry | None) -> list[str]:
    """The text of each load's size, before any of it has been read."""
    sizes: list[Entry] = []
    for load in entries.items(loads):
        if isinstance(load, Pairs):
            for key, size in load.pairs:
                if entries.folded(key.text) in (*DIRECTIONS, *PRESSURES, "force"):
                    sizes += entries.items(size)
    return [size.text for size in sizes if isinstance(size, Scalar)]


def _no_direction(place: Place) -> InputError:
    words = listed([*LINES, *TURNS], "or")
    return InputError(f"a load is named by its direction: {words}, as in {_EXAMPLE}.", place)


def _refuse_stray_keys(keys: dict[str, Entry], where: str) -> None:
    allowed = _allowed(where, keys)
    for key, entry in keys.items():
        if key not in allowed:
            advice = "A force by its angle acts at a node." if key == "force" else "Remove it."
            raise InputError(f"'{key}' has no meaning in this load. {advice}", entry.place)


class LoadReader:
    def __init__(self, structure: Structure, layout: Layout, scope: Scope) -> None:
        self.structure = structure
        self.layout = layout
        self.scope = scope
        self.forces: list[PointLoad] = []
        self.couples: list[Couple] = []
        self.spread = SpreadLoads(layout, scope)
        self.settlements: list[Settlement] = []
        self.temperatures: list[Temperature] = []
        self.misfits: list[Misfit] = []
        self.drop: Drop | None = None

    def loading(self) -> Loading:
        return Loading(
            tuple(self.forces),
            tuple(self.couples),
            tuple(self.spread.distributed),
            tuple(self.settlements),
            tuple(self.temperatures),
            tuple(self.misfits),
            tuple(self.spread.shaped),
        )

    def read(self, keys: dict[str, Entry], place: Place) -> None:
        where = [key for key in ("at", "on", "support") if key in keys]
        if len(where) != 1:
            cause = f"a load needs just one of 'at', 'on', 'x' and 'support', as in {_EXAMPLE}."
            raise InputError(cause, place)
        if not {*LINES, *TURNS, *PRESSURES, "force", "temperature", "misfit"} & set(keys):
            raise _no_direction(place)
        _refuse_stray_keys(keys, where[0])
        if "at" in keys:
            self._at_node(keys)
        elif "on" in keys:
            self._on_run(keys)
        else:
            self._settlement(keys)

    def _at_node(self, keys: dict[str, Entry]) -> None:
        node = self.layout.node(keys["at"])
        count = len(self.forces)
        for word, entry in keys.items():
            if word in LINES:
                size = self.scope.value(entry, kinds.FORCE, f"load at {node}")
                side = self._sliding_side(node, LINES[word], keys.get("in"), entry.place)
                if size.sign() == -1:
                    self.forces.append(PointLoad(node, -size, -LINES[word], side))
                elif size:
                    self.forces.append(PointLoad(node, size, LINES[word], side))
            elif word in TURNS:
                size = self.scope.value(entry, kinds.MOMENT, f"couple at {node}")
                if size:
                    side = self._side(node, keys.get("in"), entry.place)
                    self.couples.append(Couple(node, size * TURNS[word], side))
        if "angle" in keys:
            self._by_angle(node, keys)
        if "dropped from" in keys:
            self._dropped(keys, self.forces[count:])

    def _by_angle(self, node: str, keys: dict[str, Entry]) -> None:
        if "force" not in keys:
            cause = "an angle goes with 'force', as in {at: B, force: 100, angle: -45°}."
            raise InputError(cause, keys["angle"].place)
        size = self.scope.value(keys["force"], kinds.FORCE, f"load at {node}")
        angle = self.scope.angle(keys["angle"])
        if size.sign() == -1:
            size, angle = -size, angle + PI
        line = Vector(*turn(angle))
        side = self._sliding_side(node, line, keys.get("in"), keys["force"].place)
        if size:
            self.forces.append(
                PointLoad(node, size, line, side, angle if line.x and line.y else None)
            )

    def _dropped(self, keys: dict[str, Entry], forces: list[PointLoad]) -> None:
        entry = keys["dropped from"]
        if [force.direction for force in forces] != [-UP] or set(keys) & set(TURNS):
            cause = "a falling weight is one load down: {at: B, down: 2, dropped from: 50 mm}."
            raise InputError(cause, entry.place)
        if self.drop:
            raise InputError("only one weight can be dropped at a time. Keep one.", entry.place)
        height = self.scope.value(entry, kinds.LENGTH, "height of the drop")
        if height.sign() == -1:
            cause = "the height of a drop cannot be negative. Use 0 for a sudden load."
            raise InputError(cause, entry.place)
        self.drop = Drop(forces[0], height, entry.place)

    def _sliding_side(
        self, node: str, line: Vector, run: Entry | None, place: Place
    ) -> Member | None:
        structure = self.structure
        sliding = [beam for beam in structure.sliding_at(node) if beam.span.cross(line)]
        if not sliding:
            return None
        beams = structure.beams_at(node)
        if run is not None:
            beams = [end_of(node, entries.scalar(run, "BC"), self.layout, structure.members)]
        if len(beams) > 1:
            options = listed((f"'in: {self.layout.as_typed(node, b)}'" for b in beams), "or")
            raise InputError(f"{node} slides, so say which side the load is on: {options}.", place)
        return beams[0] if beams[0] in sliding else None

    def _side(self, node: str, run: Entry | None, place: Place) -> Member | None:
        structure = self.structure
        beams = structure.beams_at(node)
        if run is not None:
            beams = [end_of(node, entries.scalar(run, "BC"), self.layout, structure.members)]
        if not beams or beams[0].is_bar:
            raise InputError(f"a bar cannot carry the couple at {node}: only a beam can.", place)
        rigid = [beam for beam in beams if not structure.turns_apart(node, beam)]
        if len(beams) > 1 and len(rigid) < 2:
            options = listed((f"'in: {self.layout.as_typed(node, b)}'" for b in beams), "or")
            raise InputError(
                f"{node} is a hinge, so say which side the couple is on: {options}.", place
            )
        if len(beams) == 1 and not rigid:
            return beams[0]
        return None

    def _on_run(self, keys: dict[str, Entry]) -> None:
        run = entries.scalar(keys["on"], "AB")
        members = members_on(run, self.layout, self.structure.members)
        steps = self.layout.follow(self.layout.named(run), run.place)
        profiles = Profiles(steps, members, self.layout, self.scope)
        basis: Basis = "length"
        if "as" in keys:
            basis = cast(Basis, entries.word(keys["as"], BASES, "a way to load"))
        for word in keys:
            if word in (*LINES, *TURNS, *PRESSURES):
                self.spread.read(profiles, word, keys[word], basis)
        if "temperature" in keys:
            self.temperatures += read_temperatures(keys, profiles)
        if "misfit" in keys and any(member.is_curved for member in members):
            cause = "a misfit is for a straight member. For a curve, move a support instead."
            raise InputError(cause, keys["misfit"].place)
        if "misfit" in keys:
            excess = self.scope.value(keys["misfit"], kinds.LENGTH, f"misfit of {run.text}")
            length = total(member.length for member in members)
            self.misfits += [Misfit(m, excess * m.length / length) for m in members]

    def _settlement(self, keys: dict[str, Entry]) -> None:
        node = self.layout.node(keys["support"])
        for word, entry in keys.items():
            if word == "support":
                continue
            kind = kinds.LENGTH if word in LINES else kinds.NUMBER
            size = self.scope.value(entry, kind, f"movement of {node}")
            found = [
                Settlement(restraint, share * size, word, size)
                for restraint in self.structure.restraints_at(node)
                if (share := _share_along(restraint, word))
            ]
            if not found:
                cause = f"no support holds {node} in that direction, so none can move it {word}."
                raise InputError(cause, entry.place)
            self.settlements += found


def _share_along(restraint: Restraint, direction: str) -> Exact:
    """How far the restraint moves, for a unit movement of its support."""
    if direction in LINES:
        return restraint.line.dot(LINES[direction])
    if restraint.line:
        return ZERO
    return Exact(TURNS[direction])

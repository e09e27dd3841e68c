"""Arrows for loads and reactions, with their values."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping

from virtualwork.drawing.angles import mark_slope
from virtualwork.drawing.bands import BandPainter
from virtualwork.drawing.canvas import dot, unit
from virtualwork.drawing.view import View
from virtualwork.exact import Exact, root
from virtualwork.mechanics.forces import Forces
from virtualwork.model.loads import Loading, Settlement, ShapedLoad
from virtualwork.model.stages import Drop
from virtualwork.model.structure import Member, Restraint
from virtualwork.model.units import FORCE, INTENSITY, MOMENT, RADIAN, Dimension, Unit
from virtualwork.notation.nodes import Node, Words
from virtualwork.notation.tree import row

_TRANSLATIONS = ("down", "up", "left", "right")


class LoadPainter:
    """Keeps count of what is piled on each node, so that arrows do not overlap."""

    def __init__(self, view: View, with_units: bool = True) -> None:
        self.view = view
        self.canvas = view.canvas
        self.with_units = with_units
        is_compact = view.is_small or view.crowded or not with_units
        self.length = 17.0 if is_compact else 23.0
        self.bands = BandPainter(view, lambda size: self.text(size, INTENSITY, True))
        self.arrows: dict[tuple[str, complex], float] = {}  # how far they reach on each side
        self.turns: dict[str, int] = defaultdict(int)
        self.names: Mapping[Restraint, Node] = {}  # of reactions, in place of their values

    def text(self, value: Exact, kind: Unit | Dimension, given: bool) -> Node:
        notation = self.view.notation
        if self.with_units:
            return notation.measured(value, kind, given)
        return notation.style.value(value, given)

    def draw(self, loading: Loading, forces: Forces | None = None) -> None:
        """The loads; and with `forces`, the reactions to them."""
        self.bands.draw(loading.distributed)
        for shaped in loading.shaped:
            self.shaped(shaped, dict.fromkeys(shaped.members, (0.0, 1.0)))
        if forces:
            self._reactions(forces)
        for force in loading.forces:
            text = self.text(force.size, FORCE, True)
            way = self.view.vector(force.direction)
            tail = self.force(force.node, way, text, beam=force.member)
            if force.angle is not None and not forces:
                mark_slope(self.view, tail, self.view.at[force.node] - tail, force.angle, 11)
        for couple in loading.couples:
            self._couple(couple.node, couple.clockwise, True, couple.member)

    def shaped(self, load: ShapedLoad, parts: Mapping[Member, tuple[float, float]]) -> None:
        """Over these shares of its members."""
        from virtualwork.drawing.shaped_bands import ShapedBand

        ShapedBand(self.bands, load, parts).draw(self.text)

    def _reactions(self, forces: Forces) -> None:
        view = self.view
        for restraint in view.structure.restraints:
            value, line = forces.reaction(restraint), restraint.line
            if restraint in self.names:
                self._named_reaction(restraint)
            elif value and not line:
                self._couple(restraint.node, value, False, None)
            elif value:
                sign = view.notation.sign(value) or 1
                text = self.text(value * root(line.dot(line)) * sign, FORCE, False)
                way = view.vector(line)
                self.force(restraint.node, way * sign, text, side=-way)
                if restraint.on:
                    view.taken[restraint.on].append(way)
                    self.force(restraint.on, -way * sign, text, side=-way)

    def _named_reaction(self, restraint: Restraint) -> None:
        """In its positive sense."""
        name, way = self.names[restraint], self.view.vector(restraint.line)
        if restraint.line:
            self.force(restraint.node, way, name, side=-way)
        else:
            self.couple(restraint.node, True, name, None)

    def drop(self, drop: Drop) -> None:
        """A block, above an arrow that shows its fall."""
        view, node = self.view, drop.weight.node
        near = max(
            self.arrows.get((node, 1j), view.radius(node) + 1), self.bands.height_at(node, 1j)
        )
        foot = view.at[node] + near * 1j
        base = foot + 22j
        self.canvas.stroke(base - 8, base + 8, base + 8 + 11j, base - 8 + 11j, width=0.8, fill=0.6)
        self.canvas.arrow(base, foot, width=0.45, head=4.5)
        self.canvas.label(self.text(drop.weight.size, FORCE, True), (base + 11j, 1j), rank=-1)
        fall = row(Words("falls "), view.notation.in_small_units(drop.height))
        self.canvas.label(fall, (foot + 12j + 1, 1), (foot + 12j - 1, -1), rank=-1)
        view.taken[node].append(1j)

    def force(
        self,
        node: str,
        way: complex,
        text: Node,
        side: complex | None = None,
        beam: Member | None = None,
    ) -> complex:
        """An arrow along `way`, on a side of the node or on one beam's end. Gives its far end."""
        view = self.view
        point = view.at[node]
        if beam:
            point += view.along(beam, node) * 7
        if free := self._free_side(node, way, side):
            side = free
            near = self.arrows.get((node, side), view.radius(node) + 1)
        else:  # both ways lie along members, so the arrow goes beside one
            side = side or -way
            point += view.openest(node, [way * 1j, way * -1j]) * (view.radius(node) + 5)
            near = 0
        far = max(near + self.length, self.bands.height_at(node, side) + 15)
        weight = 0.5 if view.crowded else 1.1
        ends = point + side * far, point + side * near
        self.canvas.arrow(*ends, backwards=dot(side, way) > 0, width=weight, head=1 + 5 * weight)
        self.arrows[node, side] = far + 2
        view.taken[node].append(side)
        shaft = point + side * (far - 5)
        beside = sorted((side * 1j, side * -1j), key=lambda s: (-s.imag, -s.real))
        spots = [(ends[0], side), *((shaft + s, s) for s in beside)]
        if view.has_room(f"force {side}", point):
            self.canvas.label(text, *spots, rank=-1, optional=view.crowded)
        return ends[0]

    def _free_side(self, node: str, way: complex, wanted: complex | None) -> complex | None:
        """A load goes behind other arrows. One with a `wanted` side would rather stand alone."""
        first = wanted or -way
        options = [
            side
            for side in (first, -first)
            if (node, side) in self.arrows or self.view.is_open(node, side, 0.4)
        ]
        if wanted:
            options.sort(key=lambda side: (node, side) in self.arrows)
        return next(iter(options), None)

    def _couple(self, node: str, clockwise: Exact, given: bool, member: Member | None) -> None:
        sign = self.view.notation.sign(clockwise) or 1
        self.couple(node, sign > 0, self.text(clockwise * sign, MOMENT, given), member)

    def couple(self, node: str, clockwise: bool, text: Node, member: Member | None) -> None:
        point = self.view.at[node]
        radius = 12 + 5 * self.turns[node]
        way = self._couple_side(node, member)
        self.canvas.turning_arrow(point, radius, way, clockwise)
        ways = sorted((way * (1 + 1j), way * (1 - 1j)), key=lambda w: -w.imag)
        if member is None:
            self.turns[node] += 1
            ways.insert(0, way)
        spots = [(point + unit(w) * radius, w) for w in ways]
        self.canvas.label(text, *spots, rank=-1, optional=self.view.crowded)
        self.view.taken[node].append(way)

    def _couple_side(self, node: str, member: Member | None) -> complex:
        view = self.view
        if member:
            return view.along(member, node)
        if len(view.structure.members_at[node]) == 1:
            return -view.taken[node][0]
        if view.is_open(node, 1j):
            return 1j
        return view.openest(node, [1j, -1 + 0j, 1 + 0j, -1j])

    def settlements(self, loading: Loading) -> None:
        distinct = {(s.restraint.node, s.word, s.size): s for s in loading.settlements}
        for moved in distinct.values():
            point = self.view.at[moved.restraint.node]
            text = row(Words("moves"), " ", self._movement(moved), "thin", moved.word)
            spots = (point - 20j, -1j), (point + 12 - 10j, 1), (point - 12 - 10j, -1)
            self.canvas.label(text, *spots, rank=-2)

    def _movement(self, moved: Settlement) -> Node:
        notation = self.view.notation
        if moved.word not in _TRANSLATIONS:
            return notation.measured(moved.size, RADIAN, True)
        return notation.in_small_units(moved.size)

"""Arrows for loads and reactions, with their values."""

from __future__ import annotations

from collections import defaultdict

from virtualwork.drawing.canvas import dot, unit
from virtualwork.drawing.view import View
from virtualwork.exact import Exact, root
from virtualwork.mechanics.forces import Forces
from virtualwork.model.loads import DistributedLoad, Loading
from virtualwork.model.structure import Member
from virtualwork.model.units import FORCE, INTENSITY, LENGTH, MOMENT, RADIAN, Dimension
from virtualwork.notation.tree import Node, Words, row

_BAND = 15.0
_WAYS = {"down": -1j, "up": 1j, "left": -1 + 0j, "right": 1 + 0j}


class LoadPainter:
    """Keeps count of what is piled on each member and node, so that arrows do not overlap."""

    def __init__(self, view: View, with_units: bool = True) -> None:
        self.view, self.canvas, self.with_units = view, view.canvas, with_units
        self.length = 17.0 if view.is_small or view.crowded or not with_units else 23.0
        self.piled: dict[tuple[Member, bool], float] = defaultdict(float)
        self.bands: dict[str, list[tuple[complex, float]]] = defaultdict(list)
        self.arrows: dict[tuple[str, complex], float] = {}
        self.named: set[tuple[int, int, Exact]] = set()  # where two loads meet, one label serves
        self.turns: dict[str, int] = defaultdict(int)

    def text(self, value: Exact, kind: Dimension, given: bool) -> Node:
        notation = self.view.notation
        if self.with_units:
            return notation.measured(value, kind, given)
        return notation.style.value(value, given)

    def draw(self, loading: Loading, forces: Forces | None = None) -> None:
        """The loads; and with `forces`, the reactions to them."""
        sizes = [abs(self.view.real(w)) for d in loading.distributed for w in d.intensities]
        # A projected load is drawn square, so it must go over the others.
        for load in sorted(loading.distributed, key=lambda d: (d.share != 1, -len(d.members))):
            self._distributed(load, max(sizes))
        if forces:
            self._reactions(forces)
        for force in loading.forces:
            text = self.text(force.size, FORCE, True)
            self.force(force.node, self.view.vector(force.direction), text)
        for couple in loading.couples:
            self._couple(couple.node, couple.clockwise, True, couple.member)

    def _reactions(self, forces: Forces) -> None:
        view = self.view
        for restraint in view.structure.restraints:
            value, line = forces.reaction(restraint), restraint.line
            if value and not line:
                self._couple(restraint.node, value, False, None)
            elif value:
                sign = view.notation.sign(value) or 1
                text = self.text(value * root(line.dot(line)) * sign, FORCE, False)
                way = view.vector(line)
                self.force(restraint.node, way * sign, text, side=-way)
                if restraint.on:
                    view.taken[restraint.on].append(way)
                    self.force(restraint.on, -way * sign, text, side=-way)

    def force(self, node: str, way: complex, text: Node, side: complex | None = None) -> None:
        """An arrow that points along `way`, lying on one side of the node or the other."""
        view, point = self.view, self.view.at[node]
        first = side or -way
        options = [
            s for s in (first, -first) if (node, s) in self.arrows or view.is_open(node, s, 0.4)
        ]
        options.sort(key=lambda s: (node, s) in self.arrows and bool(side))
        side = options[0] if options else first
        near = self.arrows.get((node, side), view.radius(node) + 1)
        if not options:  # both ways lie along members, so the arrow goes beside one
            point += view.openest(node, [way * 1j, way * -1j]) * (view.radius(node) + 5)
            near = 0
        piled = [height for band, height in self.bands[node] if dot(band, side) > 0.7]
        far = max(near + self.length, max(piled, default=0) + 15)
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

    def _couple(self, node: str, clockwise: Exact, given: bool, member: Member | None) -> None:
        sign = self.view.notation.sign(clockwise) or 1
        self.couple(node, sign > 0, self.text(clockwise * sign, MOMENT, given), member)

    def couple(self, node: str, clockwise: bool, text: Node, member: Member | None) -> None:
        view, point = self.view, self.view.at[node]
        radius = 12 + 5 * self.turns[node]
        self.turns[node] += member is None
        way = view.openest(node, [1j, -1 + 0j, 1 + 0j, -1j])
        if member:
            way = unit(view.at[member.other(node)] - point)
        elif len(view.structure.members_at[node]) == 1:
            way = -view.taken[node][0]
        elif view.is_open(node, 1j):
            way = 1j
        self.canvas.turning_arrow(point, radius, way, clockwise)
        ways = sorted((way * (1 + 1j), way * (1 - 1j)), key=lambda w: -w.imag)
        spots = [(point + unit(w) * radius, w) for w in (ways if member else [way, *ways])]
        self.canvas.label(text, *spots, rank=-1, optional=view.crowded)
        view.taken[node].append(way)

    def _distributed(self, load: DistributedLoad, largest: float) -> None:
        view, members = self.view, load.members
        a, b = view.at[members[0].start], view.at[members[-1].end]
        along, way = unit(b - a), view.vector(load.direction)
        grazing = abs(dot(way, along)) > 0.95
        side = along * 1j if grazing else -way
        is_left = dot(side, along * 1j) > 0
        base = max(max(self.piled[m, is_left], max(view.depths[m]) + 0.8) for m in members)
        first, last = (view.real(load.intensities[i]) for i in (0, -1))
        most = max(abs(first), abs(last)) or 1.0
        height = _BAND * (0.62 + 0.38 * most / (largest or 1)) * (1 if first == last else 1.35)
        height = 7 if grazing else height
        if load.basis == "projected" and abs(dot(side, along)) > 0.01:
            top = max(dot(a, side), dot(b, side))
            a, b = (p + side * (top - dot(p, side)) for p in (a, b))
            base += 3
        for member in members:
            self.piled[member, is_left] = base + height + 2
            for node in member.ends:
                self.bands[node].append((side, base + height))
                view.shaded[node] += [
                    side,
                    unit(side + unit(view.at[member.other(node)] - view.at[node])),
                ]
        a, b = a + side * base, b + side * base
        count = max(2, round(abs(b - a) / 12))
        sizes = [(first + (last - first) * i / count) / most for i in range(count + 1)]
        feet = [a + (b - a) * i / count for i in range(count + 1)]
        tops = [
            foot + side * height * (0.5 if grazing else abs(s))
            for foot, s in zip(feet, sizes, strict=True)
        ]
        for i, size in enumerate(sizes):
            if not grazing:
                self.canvas.arrow(tops[i], feet[i], backwards=size < 0)
            elif i:
                ends = tops[i - 1] + along * 2, tops[i] - along * 2
                self.canvas.arrow(*ends, backwards=size * dot(way, along) < 0)
        if not grazing:
            self.canvas.stroke(*(tops if first * last < 0 else (tops[0], tops[-1])), width=0.5)
        self._name_intensity(load, tops, side)

    def _name_intensity(self, load: DistributedLoad, tops: list[complex], side: complex) -> None:
        ends = load.intensities[0], load.intensities[-1]
        crowded = self.view.crowded
        if ends[0] == ends[1]:
            spots = [
                (tops[0] + (tops[-1] - tops[0]) * t, side) for t in (0.5, 0.3, 0.7, 0.15, 0.85)
            ]
            self.canvas.label(
                self.text(ends[0], INTENSITY, True), *spots, rank=-1, optional=crowded
            )
            return
        for size, top in zip(ends, (tops[0], tops[-1]), strict=True):
            if size and (key := (round(top.real), round(top.imag), size)) not in self.named:
                self.named.add(key)
                text = self.text(size, INTENSITY, True)
                self.canvas.label(text, (top, side), rank=-1, optional=crowded)

    def settlements(self, loading: Loading) -> None:
        notation = self.view.notation
        for moved in {(s.restraint.node, s.word, s.size): s for s in loading.settlements}.values():
            small = notation.units.small_length
            size = notation.measured(moved.size, LENGTH if moved.word in _WAYS else RADIAN, True)
            if moved.word in _WAYS and not moved.size.symbols:
                size = notation.measured(moved.size / notation.units.factor(small), small, True)
            point = self.view.at[moved.restraint.node]
            text = row(Words("moves"), " ", size, "thin", moved.word)
            spots = (point - 20j, -1j), (point + 12 - 10j, 1), (point - 12 - 10j, -1)
            self.canvas.label(text, *spots, rank=-2)

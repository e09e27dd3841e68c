"""The standard symbols for supports."""

from __future__ import annotations

import cmath

from virtualwork.drawing.canvas import Canvas, unit
from virtualwork.drawing.view import View
from virtualwork.model.structure import Restraint, Support
from virtualwork.model.units import INTENSITY, MOMENT

_DOWN, _UP, _LEFT, _RIGHT = -1j, 1j, -1 + 0j, 1 + 0j


def draw_supports(view: View, stiffnesses: bool = True) -> None:
    for support in view.structure.supports.values():
        _rigid(view, support)
        for restraint in support.restraints:
            if restraint.stiffness:
                _spring(view, restraint, stiffnesses)


def _rigid(view: View, support: Support) -> None:
    node, canvas = support.node, view.canvas
    held = [r for r in support.restraints if not r.stiffness]
    lines = [view.vector(r.line) for r in held if r.line]
    turns = len(lines) == len(held)
    if not held:
        return
    if len(lines) == 1:
        options = sorted([lines[0], -lines[0]], key=lambda way: (way.imag, way.real))
    else:
        options = [_DOWN, _UP, _LEFT, _RIGHT]
    if turns or len(view.taken[node]) > 1:
        ranked = (w for angle in (1.1, 0.5) for w in options if view.is_open(node, w, angle))
        way = _DOWN if support.on else next(ranked, options[0])
    else:
        away = -view.taken[node][0]
        way = away if len(lines) == 2 else max(options, key=lambda w: (w / away).real)
    size = 0.6 if view.crowded else 1.0
    point, side = view.at[node], way * 1j * size
    view.taken[node] += [way] if turns else [way, way * 1j, way * -1j]
    if support.on:
        view.taken[support.on].append(-way)
    base = point
    if turns:
        point += way * (view.radius(node) if view.structure.beams_at(node) else 0)
        base = point + way * size * (10.5 if len(lines) == 2 else 7.5)
        canvas.stroke(point, base + 6 * side, base - 6 * side, fill=1, width=0.7)
    elif len(lines) < 2:
        canvas.stroke(point + 9 * side, point - 9 * side, width=1.2)
    if len(lines) < 2:
        for offset in (3.3, -3.3):
            canvas.disc(base + way * 2 * size + offset * side, 1.8 * size)
        base += way * 4 * size
    if support.on:
        canvas.stroke(base + 7 * side, base - 7 * side, width=0.7)
    else:
        _ground(canvas, base, way, (10 if turns else 13) * size)


def _ground(canvas: Canvas, base: complex, way: complex, half: float) -> None:
    side = way * 1j
    canvas.stroke(base - half * side, base + half * side, width=0.9)
    count = int(half / 1.7)
    for i in range(count):
        start = base + side * (half - 2 * half * i / count)
        canvas.stroke(start, start + 3.6 * (way - side), width=0.35)


def _spring(view: View, restraint: Restraint, labelled: bool) -> None:
    node, canvas = restraint.node, view.canvas
    point = view.at[node]
    if restraint.line:
        line = view.vector(restraint.line)
        way = -line if view.is_open(node, -line) or not view.is_open(node, line) else line
        start, reach = point + way * view.radius(node), 13 if restraint.on else 22
        coil = [start + way * reach * (0.22 + 0.1 * i) + way * 4j * (-1) ** i for i in range(7)]
        end = start + way * reach
        canvas.stroke(
            start, start + way * reach * 0.17, *coil, start + way * reach * 0.87, end, width=0.7
        )
        spots = [(start + way * reach / 2 + side * 5, side) for side in (way * 1j, way * -1j)]
    else:
        way = view.openest(node)
        coil = [point + way * cmath.rect(9 - i * 0.2, i * 0.33) for i in range(34)]
        end = point + way * 15
        canvas.stroke(end, *coil, width=0.6)
        spots = [(end + way * 4, unit(way))]
    view.taken[node].append(way)
    if not restraint.on:
        _ground(canvas, end, way, 8 if restraint.line else 5)
    if labelled and restraint.stiffness:
        kind = INTENSITY if restraint.line else MOMENT
        unit_name = view.notation.units.unit(kind)
        if not restraint.line:
            unit_name = type(unit_name)((*unit_name.powers, ("rad", -1)))
        size, notation = restraint.stiffness, view.notation
        text = notation.given(size) if size.symbols else notation.measured(size, unit_name, True)
        canvas.label(text, *spots)

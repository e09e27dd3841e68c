"""The deflected shape, exaggerated, over the outline that it started from."""

from __future__ import annotations

from virtualwork.drawing.canvas import unit
from virtualwork.drawing.supports import draw_supports
from virtualwork.drawing.view import View
from virtualwork.mechanics.shape import Shape
from virtualwork.notation.context import Notation

_LARGEST_MOVEMENT = 22.0


def deflected(notation: Notation, shape: Shape) -> View:
    view = View(notation, len(notation.problem.structure.members) <= 6)
    canvas, structure = view.canvas, view.structure
    largest = max(abs(move) for curve in shape.curves.values() for move in curve)
    scale = (
        _LARGEST_MOVEMENT * (0.6 if view.crowded or view.is_small else 1) / largest
        if largest
        else 0.0
    )
    view.draw_axes(dashed=True)
    moves = {n: complex(shape.joints[n, "right"], shape.joints[n, "up"]) * scale for n in view.at}
    # A support that slides, settles or stands on the structure goes with its node.
    still, view.at = view.at, {node: point + moves[node] for node, point in view.at.items()}
    draw_supports(view, stiffnesses=False)
    view.at = still
    for member, curve in shape.curves.items():
        a, b = view.ends(member)
        points = [a + (b - a) * i / (len(curve) - 1) + move * scale for i, move in enumerate(curve)]
        canvas.stroke(*points, width=0.9 if member.is_bar else 1.4)
    # Less than a hundredth of the largest would not be seen, and may be only rounding.
    least_turn = largest / max(view.real(member.length) for member in structure.members) / 100
    for node, point in view.at.items():
        move = moves[node]
        beams = structure.beams_at(node)
        if view.crowded:
            continue
        canvas.disc(point + move, 1.7, fill=0 if beams and not structure.has_hinge(node) else 1)
        if abs(move) > 2:
            canvas.arrow(point, point + move - unit(move) * 2, head=min(4.5, abs(move) / 2))
            view.taken[node].append(unit(move))
        turning = [
            (node, beam) if (node, beam) in structure.hinges else (node, "clockwise")
            for beam in beams
        ]
        for freedom in dict.fromkeys(turning):
            turn, (_, beam) = shape.joints[freedom], freedom
            if abs(turn) > least_turn:
                way = (
                    view.openest(node)
                    if isinstance(beam, str)
                    else unit(view.at[beam.other(node)] - point)
                )
                way = unit(move) if isinstance(beam, str) and abs(move) > 8 else way
                canvas.turning_arrow(point + move, 7.5, way, turn > 0, width=0.5, head=3.8)
                view.taken[node].append(way)
    view.name_nodes()
    return view

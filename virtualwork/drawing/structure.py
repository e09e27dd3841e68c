"""Figures of the structure: as it is set, as a free body, and with its origins."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

from virtualwork.derivation.sections import Section, unbroken
from virtualwork.drawing.angles import mark_geometry
from virtualwork.drawing.canvas import facing, unit
from virtualwork.drawing.dimensions import draw_dimensions
from virtualwork.drawing.joints import draw_joints
from virtualwork.drawing.loads import LoadPainter
from virtualwork.drawing.releases import draw_releases, released, with_hinges
from virtualwork.drawing.scene import Scene
from virtualwork.drawing.supports import draw_supports
from virtualwork.drawing.view import View
from virtualwork.errors import listed
from virtualwork.exact import ZERO, Exact
from virtualwork.exact.formulas.formula import in_floats
from virtualwork.mechanics.forces import Forces
from virtualwork.mechanics.statics import has_idle_rigidities
from virtualwork.model.structure import Restraint
from virtualwork.model.units import RIGIDITY
from virtualwork.notation.context import Notation
from virtualwork.notation.nodes import Node, Symbol, Words
from virtualwork.notation.tree import applied, row
from virtualwork.questions.forces import Force


def problem_figure(notation: Notation) -> Scene:
    view = View(notation)
    problem = notation.problem
    view.draw_members()
    draw_supports(view)
    painter = LoadPainter(view)
    loading = problem.loading
    if drop := problem.drop:
        loading = replace(loading, forces=tuple(f for f in loading.forces if f is not drop.weight))
    painter.draw(loading)
    if drop:
        painter.drop(drop)
    painter.settlements(loading)
    draw_joints(view, stiffnesses=True)
    view.name_nodes()
    mark_geometry(view)
    if not has_idle_rigidities(problem):
        _name_rigidities(view)
    draw_dimensions(view)
    structure = problem.structure
    held = listed(f"{s.kind} at {node}" for node, s in structure.supports.items())
    nodes = listed(list(structure.nodes)[:30])
    return view.scene(
        None, f"The {structure.noun}, with its loads. Nodes {nodes}. Supports: {held}."
    )


def _name_rigidities(view: View) -> None:
    for section in unbroken(view.structure, []):
        depth = max(depth for member in section.members for depth in view.depths[member])
        places = _between_nodes(view, section)
        spots = [(p + side * way * depth, side * way) for way in (1, -1) for p, side in places]
        label = _rigidity_label(view.notation, section)
        view.canvas.label(label, *spots, rank=2, optional=view.crowded)


def _rigidity_label(notation: Notation, section: Section) -> Node:
    rigidity = section.rigidity
    if not rigidity:
        return Words("rigid")

    def text(x: Exact) -> Node:
        shown = rigidity.at(x) * notation.in_terms_of("EI", rigidity.scale) / rigidity.scale
        if shown.symbols:
            return notation.given(shown)
        return notation.measured(shown, RIGIDITY, True)

    if section.members[0].is_secant:
        return row(text(ZERO), "thin", applied("sec", notation.theta))
    if rigidity.power:
        return row(text(ZERO), " ", Words("to"), " ", text(section.length))
    return text(ZERO)


def _between_nodes(view: View, section: Section) -> list[tuple[complex, complex]]:
    """The middles of the longest members, which are furthest from the letters; and their sides."""
    members = sorted(section.members, key=lambda member: -round(view.real(member.length), 9))
    places = [(view.point(m, 0.5), view.heading(m, 0.5) * -1j) for m in members[:2]]
    if section.is_curved:
        return [*places, *((view.point(members[0], t), places[0][1]) for t in (0.35, 0.65))]
    a, b = view.at[section.first], view.at[section.last]
    return [*places, *((a + (b - a) * t, places[0][1]) for t in (0.35, 0.65))]


def free_body(
    notation: Notation,
    forces: Forces,
    is_unit: bool,
    small: bool = False,
    releases: Sequence[Force] = (),
    names: Mapping[Restraint, Node] | None = None,
) -> View:
    """The loads and the reactions to them. The caller may add to it before taking its scene."""
    view = View(notation, small, 34, with_hinges(notation.problem.structure, releases))
    view.draw_members()
    painter = LoadPainter(view, with_units=not is_unit and not view.is_small)
    acting = {q: notation.value(x) for q in releases if q.member and (x := forces.value(q))}
    draw_releases(painter, releases, {q: x for q, x in acting.items() if q.member in view.depths})
    painter.names = names or {}
    painter.draw(forces.loading, forces)
    draw_joints(view)
    view.name_nodes()
    return view


def released_figure(
    notation: Notation, labels: Mapping[Force, Node], releases: Sequence[Force] = ()
) -> View:
    """`releases` are all of them, if some have no label."""
    structure = released(notation.problem.structure, list(releases or labels))
    view = View(notation, True, structure=structure)
    view.draw_members()
    draw_supports(view, stiffnesses=False)
    draw_releases(LoadPainter(view), list(labels), labels)
    draw_joints(view)
    view.name_nodes()
    return view


def write_bar_forces(view: View, forces: Forces) -> None:
    for bar in view.structure.bars:
        a, b = view.ends(bar)
        side = facing(unit(b - a) * 1j, (a + b) / 2 - view.middle + 1e-3j)
        spots = [(a + (b - a) * t, s) for t in (0.5, 0.35, 0.65, 0.25, 0.75) for s in (side, -side)]
        value = view.notation.value(forces.bar_force(bar))
        view.canvas.label(value, *spots, rank=1)


def mark_origins(view: View, sections: Sequence[Section]) -> None:
    """An arrow from each origin, the way that x runs."""
    canvas = view.canvas
    origins = dict.fromkeys((s.origin, *_from_origin(view, s)) for s in sections)
    flat = view.structure.is_straight_beam
    if flat:
        canvas.place_labels()
    level = canvas.extent[0].imag - 8
    for node, way, letter in origins:
        point = view.at[node]
        side = facing(way * 1j, view.middle - point - 1e-3j)
        if flat:
            start, length = complex(point.real, level), 26
        else:
            start, length = point + side * 8 + way * 2, 20
        canvas.stroke(start - side * 3, start + side * 3, width=0.5)
        canvas.arrow(start, start + way * length, width=0.5, head=4)
        spots = (start + way * length, way), (start + way * length * 0.6, side)
        canvas.label(letter, *spots, rank=-2)


def _from_origin(view: View, section: Section) -> tuple[complex, Symbol]:
    """The way that x leaves the origin, and its letter."""
    member = section.members[0]
    letter = view.notation.variable(member)
    if not member.is_curved:
        return view.vector(section.direction), letter
    x, y = (in_floats(f, view.real)(0.0) for f in (section.heading.x, section.heading.y))
    way = complex(x, y if letter is view.notation.theta else 0)
    return complex(round(unit(way).real, 9), round(unit(way).imag, 9)), letter

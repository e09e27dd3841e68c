"""The panels that a sheet's figures are made up from, with their captions."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from virtualwork.derivation.key_points import crossings
from virtualwork.derivation.sections import Section
from virtualwork.drawing.diagrams import KeyPoint, diagram
from virtualwork.drawing.scene import Scene
from virtualwork.drawing.structure import free_body, mark_origins, write_bar_forces
from virtualwork.effects import BENDING
from virtualwork.effects.strains import Strain
from virtualwork.exact import ZERO, Function
from virtualwork.mechanics.forces import Forces
from virtualwork.model.structure import Member, Restraint
from virtualwork.model.units import FORCE, Dimension
from virtualwork.notation.context import Naming, Notation
from virtualwork.notation.expand import unit_node
from virtualwork.notation.nodes import Node
from virtualwork.notation.plain import plain
from virtualwork.questions.forces import Force
from virtualwork.sheet.blocks import Inline
from virtualwork.sheet.writer import caption

_FEW_BARS = 2
_UNIT_HEIGHT, _SMALL_HEIGHT, _USUAL_HEIGHT = 24, 34, 0  # of a diagram, in points; 0 lets it choose


def in_units(notation: Notation, kind: Dimension) -> list[Inline]:
    if notation.unitless:
        return []
    return [" (", unit_node(notation.units.unit(kind)), ")"]


def loads_panel(
    notation: Notation,
    forces: Forces,
    title: Inline,
    is_unit: bool,
    small: bool = False,
    releases: Sequence[Force] = (),
    tag: str = "",
    names: Mapping[Restraint, Node] | None = None,
) -> Scene:
    """`names` stand for reactions whose values are too long to draw."""
    structure = notation.problem.structure
    if len(structure.bars) > _FEW_BARS and (structure.beams or not tag):  # their forces need room
        small = False
    view = free_body(notation, forces, is_unit, small, releases, names)
    words: list[Inline] = [title]
    if view.structure.bars and not view.crowded:
        write_bar_forces(view, forces)
        words += [
            ", and the bar forces ",
            notation.named(notation.bar_force, "u", Naming(is_unit, tag)),
        ]
    if not is_unit and (view.structure.bars or view.is_small):
        words += in_units(notation, FORCE)
    description = f"{plain(caption(title))}, drawn on the {view.structure.noun}."
    return view.scene(caption(*words), description)


def _peaks(notation: Notation, forces: Forces) -> list[KeyPoint]:
    found = []
    for beam in notation.problem.structure.beams:
        slope = forces.moment(beam).derivative()
        for crossing in crossings(slope, beam.path.end, notation.problem.ordering):
            style, value = crossing.written(notation.style, forces.moment(beam)(crossing.at))
            found.append(KeyPoint(beam, crossing.at, style.value(value)))
    return found


def diagram_panel(
    notation: Notation,
    forces: Forces,
    strain: Strain,
    name: Node,
    is_unit: bool = False,
    origins: Sequence[Section] = (),
    peaks: Sequence[KeyPoint] | None = None,
    zeros: Sequence[KeyPoint] = (),
    small: bool = False,
) -> Scene:
    def ordinates(beam: Member) -> Function:
        return strain.force(forces, beam)

    is_moment = strain is BENDING
    if peaks is None:
        peaks = _peaks(notation, forces) if is_moment else ()
    view = diagram(notation, ordinates, is_moment, small, peaks, zeros, _height(is_unit, small))
    mark_origins(view, origins)
    words: list[Inline] = [name]
    if not is_unit:
        words += in_units(notation, strain.dimension)
    if zeros and view.structure.is_straight_beam and not view.crowded:
        words.append(f"; contraflexure in brackets, from {view.structure.left_end}")
    title = caption(*words)
    ends = [_end_to_end(notation, ordinates(beam), beam) for beam in view.structure.beams[:12]]
    return view.scene(title, f"Diagram of {plain(title)}: {'; '.join(ends)}.")


def _height(is_unit: bool, small: bool) -> int:
    if is_unit:
        return _UNIT_HEIGHT
    return _SMALL_HEIGHT if small else _USUAL_HEIGHT


def _end_to_end(notation: Notation, force: Function, beam: Member) -> str:
    first, last = (plain(notation.value(force(t))) for t in (ZERO, beam.path.end))
    return f"{first} at {beam.start} to {last} at {beam.end}"

"""A run of members with one x along it, as a caller names it."""

from __future__ import annotations

from itertools import pairwise

from virtualwork.errors import MOST_OFFERED, InputError, Place, listed
from virtualwork.exact import ZERO
from virtualwork.model.paths import Arc
from virtualwork.model.runs import Length, as_written, level_beam, on_level_beam, straight_runs
from virtualwork.model.structure import Structure
from virtualwork.reading.entries import Scalar
from virtualwork.reading.layout import Layout
from virtualwork.reading.supports import members_on


def read_run(name: str | None, structure: Structure, layout: Layout) -> list[Length]:
    """In order of x. With no name it is the whole beam, if there is just one."""
    if name is None:
        return _only_run(structure, layout)
    run = Scalar(name, Place())
    try:
        members = members_on(run, layout, structure.members)
    except InputError as error:
        raise InputError(f"{error.cause} {_runs_in_words(structure, layout)}") from None
    if len(set(members)) < len(members):
        raise InputError(f"{name} passes along one member twice. Name each length once.")
    if lengths := on_level_beam(structure, members):
        return lengths
    steps = layout.follow(layout.named(run), run.place)
    is_arc = [isinstance(member.path, Arc) for member in members]
    if any(is_arc) and not all(a.is_in_line_with(b) for a, b in pairwise(members)):
        raise InputError(f"{name} is not all on one circle. Name each arc, and the rest, apart.")
    lengths, lower = [], ZERO
    for step, member in zip(steps, members, strict=True):
        lengths.append(Length(member, step.first, lower))
        lower += member.path.end
    return lengths


def _only_run(structure: Structure, layout: Layout) -> list[Length]:
    if lengths := level_beam(structure):
        return lengths
    curves = [run for run in straight_runs(structure) if not run[0].member.is_bar]
    if len(curves) == 1 and structure.curves:
        return read_run("-".join(as_written(curves[0])), structure, layout)
    names = _run_names(structure, layout)
    if len(names) == 1:
        return read_run(names[0], structure, layout)
    raise InputError(
        f"this is not one level beam, so name a run. {_runs_in_words(structure, layout)}"
    )


def _run_names(structure: Structure, layout: Layout) -> list[str]:
    """Between the nodes that were typed, and not the points that we lettered."""
    names = [
        layout.as_typed(member.start, member)
        for member in structure.members
        if member.start not in layout.new_points
    ]
    return list(dict.fromkeys(names))


def _runs_in_words(structure: Structure, layout: Layout) -> str:
    names = _run_names(structure, layout)
    if len(names) == 1:
        return f"The only run is {names[0]}."
    if len(names) > MOST_OFFERED:
        names = [*names[:MOST_OFFERED], "others"]
    return f"The runs are {listed(names)}, alone or end to end."

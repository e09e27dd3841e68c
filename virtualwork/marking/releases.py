"""Which released structure a student has worked on."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import combinations, islice

from virtualwork.errors import InputError
from virtualwork.mechanics.analysis import Analysis, analyse, reactions, release
from virtualwork.mechanics.equilibrium import Equilibrium
from virtualwork.mechanics.force_method import Compatibility
from virtualwork.mechanics.forces import Forces
from virtualwork.mechanics.redundants import choose
from virtualwork.mechanics.virtual_work import unit_loading
from virtualwork.model.problem import Quantity
from virtualwork.reading.working_file import Working

_MOST_TRIED = 150


def own_releases(analysis: Analysis, working: Working) -> Compatibility | None:
    """Those that they list, or else those that have working under their names."""
    worked = [b.quantity for b in working.blocks if b.is_worked and not b.quantity.is_displacement]
    named = working.redundants or worked
    usual = analysis.compatibility
    if not named or (usual and not working.redundants and set(named) <= set(usual.redundants)):
        return usual
    if not usual and not working.redundants:
        cause = f"there are no redundants here, so '{worked[0].name}' takes just one value."
        raise InputError(cause, worked[0].place)
    return release(analysis.problem, Equilibrium(analysis.problem.structure), named)


def unit_cases(
    analysis: Analysis, method: Compatibility | None, quantity: Quantity
) -> Iterator[tuple[Equilibrium, Forces | None]]:
    """A unit load may go on any released structure, or on the whole one. The likeliest is first.

    The forces are given only for the whole structure, where statics does not give them.
    """
    yield (method.equilibrium if method else analysis.equilibrium), None
    if not analysis.degree:
        return
    problem, structure = analysis.problem, analysis.problem.structure
    yield (
        analysis.equilibrium,
        analyse(replace(problem, loading=unit_loading(quantity), find=())).forces,
    )
    whole = Equilibrium(structure)
    options = [*reactions(problem), *(q for q in analysis.reported() if q.kind == "force")]
    options = [q for q in options if q.axis != "right" or not structure.is_straight_beam]
    options += [Quantity("", "moment", beam.end, beam) for beam in structure.beams]
    size = len(analysis.compatibility.live) if analysis.compatibility else 0
    for chosen in islice(combinations(options, size), _MOST_TRIED):
        with suppress(InputError):
            yield whole.released(choose(whole, chosen)), None

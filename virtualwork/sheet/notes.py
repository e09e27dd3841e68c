"""What the reader must be told about a solution, on the sheet and beside the answers."""

from __future__ import annotations

from virtualwork.errors import capitalised, listed
from virtualwork.mechanics.analysis import Analysis
from virtualwork.notation.plain import plain
from virtualwork.notation.values import Style


def notes(analysis: Analysis, on_sheet: bool = False) -> list[str]:
    problem, found = analysis.problem, []
    style = Style(symbolic=True)
    if problem.ordering.assumed and not on_sheet:
        pairs = ((plain(style.value(v, True)) for v in pair) for pair in problem.ordering.assumed)
        found.append(
            f"The points are taken in the order written, so {listed(map(' < '.join, pairs))}."
        )
    for movement in analysis.free_movements:
        found.append(
            f"{capitalised(movement)}, but the loads do not drive that movement and "
            "no answer depends on it."
        )
    tapers = [beam for beam in problem.structure.beams if beam.bending and beam.bending.power]
    unsure = [b.name for b in tapers if b.bending and b.bending.shape[1].sign() is None]
    if unsure:
        found.append(f"The rigidities at the two ends of {listed(unsure)} are taken to differ.")
    if analysis.compatibility and analysis.compatibility.locked and not on_sheet:
        method = analysis.compatibility
        names = listed(method.redundants[locked.redundant].name for locked in method.locked)
        found.append(
            f"Compatibility does not settle {names}, since the members that carry it do not "
            "stretch. They are taken to share one very large EA."
        )
    if not analysis.is_exact:
        found.append(
            "A closed form is out of reach, so the equations of compatibility are solved in "
            "decimals, to more than 50 digits."
        )
    return found

"""Input that is valid, but probably a slip. It is solved as typed, with a warning."""

from __future__ import annotations

from collections.abc import Iterator

from virtualwork.model.problem import Problem
from virtualwork.model.units import FORCES, LENGTHS
from virtualwork.reading import entries
from virtualwork.reading.entries import Entry, Scalar

_US = {"lb", "kip", "in", "ft", "psi", "ksi", "psf", "ksf", "plf", "klf"}
_SOFTEST, _LARGEST_I = 1e7, 3.0  # Pa and m⁴
_TOY = 20  # below this, E and I are numbers for an exercise


def doubts(problem: Problem, keys: dict[str, Entry]) -> Iterator[tuple[str, str]]:
    """Each with the key that it is about."""
    units, data = problem.units, (*problem.given, *problem.conversions)
    written = {name for datum in data if datum.unit for name, _ in datum.unit.powers}
    if "units" not in keys and written & _US and not written & ({*FORCES, *LENGTHS} - _US):
        yield (
            "nodes",
            "bare numbers and answers are in kN and m. For US units, add 'units: kip ft'.",
        )
    for datum in problem.given:
        if (
            datum.unit
            or datum.value.symbols
            or datum.dimension is None
            or float(datum.value) < _TOY
        ):
            continue
        size = float(datum.value * units.unit(datum.dimension).size)
        if (datum.name == "E" and size < _SOFTEST) or (datum.name == "I" and size > _LARGEST_I):
            yield (
                "given",
                f"{datum.name} has no unit, so it is taken as {units.unit(datum.dimension)}.",
            )
    structure, loading = problem.structure, problem.loading
    lengths = [float(member.length) for member in structure.members if not member.length.symbols]
    moves = [each.size for each in loading.settlements if each.restraint.line]
    moves += [each.excess for each in loading.misfits]
    if lengths and any(not size.symbols and abs(float(size)) > max(lengths) / 10 for size in moves):
        yield (
            "loads",
            f"a settlement or misfit is very large. With no unit, it is in {units.length}.",
        )
    for key, value in entries.pairs(keys.get("supports"), ""):
        is_hinge = isinstance(value, Scalar) and entries.folded(value.text) == "hinge"
        if is_hinge and len(structure.beams_at(key.text)) > 1:
            yield (
                "supports",
                f"{key.text} is pinned to the ground. For a hinge inside, use 'hinges'.",
            )

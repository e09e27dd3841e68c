"""An empty file of working, laid out for one problem."""

from __future__ import annotations

from virtualwork.exact import Exact
from virtualwork.exact.bridge import to_sympy
from virtualwork.mechanics.analysis import Analysis, reactions
from virtualwork.model.problem import Quantity

_HEAD = """\
# Fill in as much as you like: empty lines are skipped. Bare numbers are in {force} and {length}.
# Sagging and tension are positive. x runs from a section's first letter; change the
# letters, the ranges and the unit load to suit your own working.
format: 1
"""


def _typed(value: Exact) -> str:
    size = value.rational
    if size is not None and 10**12 % size.denominator == 0:
        return f"{value.decimal().normalize():f}"
    return str(to_sympy(value)).replace("**", "^")


def blank(analysis: Analysis) -> str:
    """Every member is listed, so that the layout gives away nothing about the answer."""
    problem, method = analysis.problem, analysis.compatibility
    structure, units = problem.structure, problem.units
    redundants = [method.redundants[k] for k in method.live] if method else []

    def worked(quantity: Quantity) -> list[str]:
        lines = [
            f"{quantity.name}:",
            f"  unit load: {quantity.senses[0]}",
        ]
        for beam in (beam for beam in structure.beams if beam.bending or beam.axial):
            lines += [f"  {beam.start} to {beam.end}:", f"    x: [0, {_typed(beam.length)}]"]
            keys = ["M", "m", "Mm", "integral"] + ["N", "n", "axial"] * bool(beam.axial)
            lines += [f"    {key}:" for key in keys + ["shear"] * bool(beam.shear)]
        for bar in structure.bars:
            lines += [f"  bar {bar.name}:", "    P:", "    u:", "    product:"]
        lines.append("  total:")
        if quantity in redundants:
            lines += [
                "  flexibility:",
                *(f"    {q.name}:" for q in redundants if len(redundants) > 1),
            ]
        return [*lines, "  answer:"]

    lines = [f"redundants: [{', '.join(q.name for q in redundants)}]"] if redundants else []
    lines += [line for quantity in redundants for line in worked(quantity)]
    for quantity in dict.fromkeys([*reactions(problem), *problem.find]):
        if quantity.name not in [q.name for q in redundants]:
            lines += worked(quantity) if quantity.is_displacement else [f"{quantity.name}:"]
    return _HEAD.format(force=units.force, length=units.length) + "\n".join(lines) + "\n"

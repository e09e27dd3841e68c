"""The horizontal thrust, read from the two reactions."""

from __future__ import annotations

from virtualwork.notation.nodes import Named
from virtualwork.notation.tree import signed
from virtualwork.questions.thrust import HorizontalThrust
from virtualwork.sheet.solving import Solving
from virtualwork.sheet.totals import write_results

_HOW = {
    1: "are equal and opposite, and push inwards:",
    -1: "are equal and opposite, and pull outwards:",
    0: "are both zero:",
    None: "are equal and opposite, and are taken as positive inwards:",
}


def write_thrust(solving: Solving) -> None:
    out, notation, analysis = solving.out, solving.out.notation, solving.analysis
    thrust = next((each for each in out.problem.find if isinstance(each, HorizontalThrust)), None)
    if thrust is None:
        return
    left, right = thrust.left, thrust.right
    sign = notation.sign(analysis.value(left))
    out.heading(thrust.in_words)
    out.lead_in(f"The horizontal reactions at {left.node} and {right.node} {_HOW[sign]}")
    sides = [
        signed(sense * (sign or 1), Named(reaction.symbol(notation), analysis.value(reaction)))
        for sense, reaction in ((1, left), (-1, right))
    ]
    value = analysis.value(thrust)
    name = Named(thrust.symbol(notation), value)
    out.show(out.chain(name, *sides, notation.quoted(thrust, value)))
    write_results(out, analysis, [thrust])

"""The moments on the ends of the members, from the bending moments there."""

from __future__ import annotations

from virtualwork.model.structure import Member
from virtualwork.notation.chains import Chain
from virtualwork.notation.nodes import Named
from virtualwork.notation.tree import signed
from virtualwork.questions.end_moments import EndMoment
from virtualwork.sheet.solving import Solving
from virtualwork.sheet.totals import write_results

_CLOCKWISE_ON = {
    "beam": "A sagging moment is clockwise on a member's left end, and anticlockwise on its right.",
    "column": (
        "Tension on the right of a column is clockwise on its foot, and anticlockwise on its head."
    ),
    "curve": (
        "Going clockwise round a curve, tension on its inner face is clockwise on the first end, "
        "and anticlockwise on the last."
    ),
}


def write_end_moments(solving: Solving) -> None:
    out = solving.out
    asked = [question for question in out.problem.find if isinstance(question, EndMoment)]
    if not asked:
        return
    out.heading(asked[0].in_words if len(asked) == 1 else "End moments")
    kinds = {_kind(question.moment.member) for question in asked}
    rules = [words for kind, words in _CLOCKWISE_ON.items() if kind in kinds]
    out.lead_in(" ".join(["An end moment acts on the member, and is positive clockwise.", *rules]))
    out.show(*(_line(solving, question) for question in dict.fromkeys(asked)))
    write_results(out, solving.analysis, asked)


def _kind(beam: Member) -> str:
    if beam.is_curved:
        return "curve"
    return "beam" if beam.span.x else "column"


def _line(solving: Solving, question: EndMoment) -> Chain:
    notation, analysis = solving.out.notation, solving.analysis
    value = analysis.value(question)
    bending = Named(question.moment.symbol(notation), analysis.value(question.moment))
    name = Named(question.symbol(notation), value)
    return solving.out.chain(name, signed(question.turn, bending), notation.quoted(question, value))

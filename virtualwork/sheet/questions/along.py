"""Equations and largest values, and the displacements that can be read from a curve."""

from __future__ import annotations

from virtualwork.derivation.curve_plan import CurvePlan
from virtualwork.notation.nodes import Named
from virtualwork.notation.tree import UNITY, beside, bracketed, over, row
from virtualwork.options import WAYS
from virtualwork.questions import ALL_JOINTS, variables
from virtualwork.questions.along import Along, Equation, Largest
from virtualwork.questions.displacements import Displacement
from virtualwork.sheet.curves import figures
from virtualwork.sheet.curves.extremes import ExtremeWriter
from virtualwork.sheet.curves.integration import CurveWriter
from virtualwork.sheet.curves.regions import write_forces
from virtualwork.sheet.curves.scaled import Scaled
from virtualwork.sheet.questions.stresses import write_largest_stress
from virtualwork.sheet.solving import Solving
from virtualwork.sheet.stated_answers import quoted_curve
from virtualwork.sheet.totals import write_results
from virtualwork.sheet.writer import caption


def _asked(solving: Solving) -> list[Along]:
    return [each for each in solving.analysis.problem.find if isinstance(each, Equation | Largest)]


def _plan(solving: Solving) -> CurvePlan:
    questions = [question for question in _asked(solving) if question.is_displacement]
    if any(method.finds_curves for method in solving.methods):
        questions = [question for question in questions if question.variable is variables.SWAY]
    return CurvePlan(solving.analysis, questions, Scaled(solving.out.notation).size)


def unit_loads(solving: Solving, wanted: list[Displacement]) -> list[Displacement]:
    """With those that the constants need. A curve gives its own, unless a method is named."""
    plan, problem = _plan(solving), solving.out.problem
    is_named = solving.out.options.methods(problem.method) != WAYS[:1]
    if not is_named and ALL_JOINTS not in problem.wants:
        wanted = [each for each in wanted if each not in plan.found]
    return [*wanted, *plan.by_unit_load]


def write(solving: Solving) -> None:
    questions, plan = _asked(solving), _plan(solving)
    for curve in plan.curves:
        CurveWriter(solving, curve).write()
    for question in questions:
        is_a_step = isinstance(question, Equation) and question.is_a_step
        if question.is_displacement and not is_a_step:
            solving.out.heading(question.in_words)
            _answer(solving, question)
    _read_off(solving, plan)
    for question in questions:
        if not question.is_displacement:
            solving.out.heading(question.in_words)
            write_forces(solving, question)
            _answer(solving, question)


def _answer(solving: Solving, question: Along) -> None:
    if isinstance(question, Equation):
        _divide_out(solving, question)
    elif isinstance(question, Largest):
        if question.variable in (variables.BAR_STRESS, variables.BENDING_STRESS):
            write_largest_stress(solving, question)
        else:
            ExtremeWriter(solving, question).write()
    figures.draw(solving, question)
    write_results(solving.out, solving.analysis, [question])


def _divide_out(solving: Solving, question: Equation) -> None:
    """Where the rigidity is a number."""
    out, notation = solving.out, solving.out.notation
    scaled, regions = Scaled(notation, question.is_displacement), solving.analysis.regions(question)
    if scaled.size == scaled.written:
        return
    out.lead_in("Dividing by ", scaled.node, ":")
    for region in regions:
        inside = scaled.along(region.curve * scaled.size, region.lower, region.upper)
        divided = beside(over(UNITY, notation.given(scaled.size)), bracketed(inside))
        name = Named(question.symbol(notation), region.curve)
        lead = caption(f"{region.name}:") if len(regions) > 1 else None
        out.show(out.chain(name, divided, quoted_curve(notation, question, region), lead=lead))


def _read_off(solving: Solving, plan: CurvePlan) -> None:
    out, notation, analysis = solving.out, solving.out.notation, solving.analysis
    asked = [each for each in analysis.displacements if each not in solving.displacements]
    if not asked:
        return
    out.heading(asked[0].in_words if len(asked) == 1 else "Values on the curve")
    scaled = Scaled(notation)
    for question in asked:
        curve, piece, x = plan.found[question]
        region, value = piece.region, analysis.value(question)
        place = notation.parameter(region.head.member, x)
        filled = scaled.value_at(curve.curve(piece, type(question)), region, place)
        lead = caption("At ", row(notation.variable(region.head.member), "=", place), ":")
        name = Named(question.symbol(notation), value)
        out.show(out.chain(name, filled, *scaled.divided_out(question, value), lead=lead))
    write_results(out, analysis, [q for q in analysis.problem.find if q in asked])

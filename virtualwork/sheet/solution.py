"""The order of a solution sheet."""

from __future__ import annotations

from virtualwork.errors import InputError
from virtualwork.mechanics.analysis import Analysis
from virtualwork.mechanics.reach import within_budget
from virtualwork.mechanics.statics import is_statics_alone
from virtualwork.model.problem import Problem
from virtualwork.model.stages import Impact, Unknowns
from virtualwork.notation.context import Notation
from virtualwork.options import METHODS, WAYS, Options
from virtualwork.questions.moving import Travelling
from virtualwork.questions.question import of_the_loads
from virtualwork.sheet.blocks import Sheet
from virtualwork.sheet.body import write_body
from virtualwork.sheet.methods import chosen_methods, refuse_unfit
from virtualwork.sheet.methods.table import write_appendix
from virtualwork.sheet.notes import notes
from virtualwork.sheet.problem.own_words import typeset
from virtualwork.sheet.problem.statement import write_problem, write_signs
from virtualwork.sheet.redundants.degree import write_degree_asked_for
from virtualwork.sheet.spelling import spelt_for
from virtualwork.sheet.tightening import tightened
from virtualwork.sheet.writer import Writer

_TOO_LONG = "the working grows too long to set out, though `solve` alone will print the answers."


def compose(analysis: Analysis, options: Options) -> Sheet:
    with within_budget(analysis.problem, _TOO_LONG):
        return _composed(analysis, options)


def _composed(analysis: Analysis, options: Options) -> Sheet:
    refuse_unfit(options, analysis)
    problem = analysis.problem
    if _is_all_moving(problem) and (named := set(options.methods(problem.method)) - set(WAYS)):
        raise InputError(
            f"{METHODS[min(named)]} does not give influence lines, which are worked by "
            "equilibrium or by Müller-Breslau's principle. Name no method.",
            problem.place("method"),
        )
    out = Writer(Notation(problem.as_set, options.digits, options.exact), options)
    write_problem(out)
    if not _is_only_a_count(problem):
        write_signs(out, bool(analysis.degree))
    for note in notes(analysis, on_sheet=True):
        out.say(note)
    write_degree_asked_for(out, analysis)
    if isinstance(problem.stage, Impact):
        from virtualwork.sheet.stages.impact import ImpactWriter

        ImpactWriter(out, analysis, problem.stage).write()
    elif isinstance(problem.stage, Unknowns):
        from virtualwork.sheet.stages.unknown import UnknownWriter

        UnknownWriter(out, analysis, problem.stage).write()
    elif not _is_only_a_count(problem):
        write_body(out, analysis)
    if options.appendix:
        write_appendix(out)
    topic = typeset(problem.text.get("topic", _usual_topic(analysis, options)))
    title, blocks = typeset(problem.text.get("title", "")), tightened(out.blocks)
    return Sheet(title, topic, problem.text.get("number", ""), spelt_for(problem, blocks))


def _is_all_moving(problem: Problem) -> bool:
    worked = of_the_loads(problem.find)
    return bool(worked) and all(isinstance(each, Travelling) for each in worked)


def _is_only_a_count(problem: Problem) -> bool:
    return not (of_the_loads(problem.find) or problem.wants or problem.stage)


def _usual_topic(analysis: Analysis, options: Options) -> str:
    problem = analysis.problem
    if _is_all_moving(problem):
        return "Influence lines and moving loads"
    if _is_only_a_count(problem):
        return "Statical determinacy"
    if is_statics_alone(problem):
        return "Statics"
    return chosen_methods(options, problem)[0].topic(bool(analysis.degree))

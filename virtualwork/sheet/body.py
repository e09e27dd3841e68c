"""The working of one problem: its reactions or redundants, and then each answer."""

from __future__ import annotations

from dataclasses import replace

from virtualwork.derivation.equations import Equations
from virtualwork.derivation.moments import FreeBodies
from virtualwork.derivation.unknowns import Unknown
from virtualwork.mechanics.analysis import Analysis
from virtualwork.mechanics.force_method import Compatibility
from virtualwork.mechanics.forces import Forces
from virtualwork.mechanics.reach import within_reach
from virtualwork.notation.context import REAL
from virtualwork.notation.measure import inline_fractions, measure
from virtualwork.questions.displacements import Displacement
from virtualwork.questions.moving import InfluenceLine, Travelling
from virtualwork.questions.question import of_the_loads, with_parts
from virtualwork.sheet.effects.work import WorkWriter
from virtualwork.sheet.figures import loads_panel
from virtualwork.sheet.methods import chosen_methods
from virtualwork.sheet.names import unknown_symbol
from virtualwork.sheet.questions import write_answers
from virtualwork.sheet.questions.displacements import sketch_early, write_shape_asked_for
from virtualwork.sheet.redundants.degree import uncounted
from virtualwork.sheet.redundants.superposition import SuperpositionWriter
from virtualwork.sheet.solving import Solving
from virtualwork.sheet.statics.equations import StaticsWriter
from virtualwork.sheet.statics.sections import SectionWriter
from virtualwork.sheet.writer import Writer

_WIDEST_REACTION = 9.0  # ems, beyond which a figure gives its name


def write_body(page: Writer, solved: Analysis, boxes_answers: bool = True) -> Solving:
    with within_reach(solved.problem):
        analysis = _with_parts(solved.to_print())
    problem = analysis.problem
    out = page.about(problem, rounded=not analysis.is_exact)
    out.boxes_answers = boxes_answers
    out.on_the_way = [question for question in problem.find if question not in solved.problem.find]
    sections = SectionWriter(out, FreeBodies(Equations(problem, analysis.equilibrium.releases)))
    methods = chosen_methods(out.options, problem)
    solving = Solving(out, analysis, sections, WorkWriter(out, sections), methods)
    if _has_no_use_for_fixed_loads(analysis):
        write_answers(solving, has_forces=False)
        return solving
    if analysis.compatibility:
        _write_redundants(solving, analysis.compatibility)
    if analysis.compatibility or _needs_reactions(solving):
        if not analysis.compatibility:
            _write_reactions(solving)
        _draw_reactions(out, analysis.forces)
        sketch_early(solving)
    write_answers(solving)
    write_shape_asked_for(solving)
    return solving


def _with_parts(analysis: Analysis) -> Analysis:
    """Asking also for whatever its answers are worked from."""
    find = with_parts(analysis.problem.find)
    if len(find) == len(analysis.problem.find):
        return analysis
    moved = {each: analysis.work(each) for each in find if isinstance(each, Displacement)}
    return replace(analysis, problem=replace(analysis.problem, find=find), displacements=moved)


def _has_no_use_for_fixed_loads(analysis: Analysis) -> bool:
    problem = analysis.problem
    if problem.wants or not problem.moving:
        return False
    kind = Travelling if problem.has_only_a_moving_load else InfluenceLine
    return all(isinstance(question, kind) for question in of_the_loads(problem.find))


def _needs_reactions(solving: Solving) -> bool:
    """Unless every answer finds them again for itself."""
    problem = solving.analysis.problem
    if problem.wants or not all(method.works_in_letters for method in solving.methods):
        return True
    return not all(isinstance(question, Displacement) for question in of_the_loads(problem.find))


def _write_reactions(solving: Solving) -> None:
    out = solving.out
    out.heading("Reactions and bar forces" if out.structure.bars else "Reactions")
    StaticsWriter(out, solving.sections.equations, solving.analysis.forces).write()


def _write_redundants(solving: Solving, compatibility: Compatibility) -> None:
    out, forces = solving.out, solving.analysis.forces
    out.notation.uncounted = uncounted(solving.analysis)
    for method in solving.methods:
        method.write_redundants(solving)
    if out.structure.loops:  # a closed ring must stay cut, if free bodies are to be taken from it
        restored = solving.sections.equations
    else:
        restored = Equations(out.problem)
    solving.sections.restored[forces] = FreeBodies(restored)
    if not any(method.finds_curves for method in solving.methods):
        in_letters = all(method.works_in_letters for method in solving.methods)
        SuperpositionWriter(out, compatibility, restored, forces).write(in_letters)


def _draw_reactions(out: Writer, forces: Forces) -> None:
    notation, names = out.notation, {}
    for held in out.structure.restraints:
        unknown = Unknown(held.axis, held.node, held)
        value = unknown.value(forces)
        width = measure(inline_fractions(notation.value(value)), display=False).width
        if value.symbols and width > _WIDEST_REACTION and not held.on:
            names[held] = unknown_symbol(notation, unknown, REAL)
    out.draw(loads_panel(notation, forces, "Loads and reactions", False, small=True, names=names))

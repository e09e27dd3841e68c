"""Reactions and bar forces, boxed; the diagrams; and forces that are asked for in a beam."""

from __future__ import annotations

from virtualwork.derivation.sections import Section
from virtualwork.effects import STRAINS
from virtualwork.exact import symbol
from virtualwork.mechanics.analysis import Analysis, bar_forces, reactions
from virtualwork.notation.context import REAL
from virtualwork.notation.nodes import Named
from virtualwork.notation.substituting import put_in
from virtualwork.notation.tree import row
from virtualwork.notation.values import is_long
from virtualwork.questions import DIAGRAMS, REACTIONS
from virtualwork.questions.along import Along
from virtualwork.questions.forces import Force, MemberForce, in_beams
from virtualwork.sheet.lettered import free_name, lettered
from virtualwork.sheet.questions.arches import is_resolved, write_resolved
from virtualwork.sheet.questions.diagrams import DiagramWriter
from virtualwork.sheet.redundants.releases import numbered
from virtualwork.sheet.solving import Solving
from virtualwork.sheet.statics.sections import SectionWriter
from virtualwork.sheet.totals import write_results
from virtualwork.sheet.writer import caption


def write(solving: Solving) -> None:
    out, analysis = solving.out, solving.analysis
    boxed, unworked = _from_statics(analysis), in_beams(out.problem.find)
    if analysis.degree and not any(method.finds_curves for method in solving.methods):
        # Superposition has found them all.
        resolved = [force for force in unworked if is_resolved(force)]
        boxed, unworked = [*boxed, *(each for each in unworked if each not in resolved)], resolved
    write_results(out, analysis, boxed)
    # A redundant structure gets them unasked, unless a question or a method draws its own.
    is_along = any(isinstance(question, Along) for question in out.problem.find)
    is_along |= any(method.finds_curves for method in solving.methods)
    is_wanted = DIAGRAMS in out.problem.wants or (analysis.degree and not is_along)
    wants_diagrams = out.structure.beams and is_wanted
    if not wants_diagrams and not unworked:
        return
    sections = solving.sections.chosen(analysis.forces, [], axial=True)
    if wants_diagrams and _has_long_redundants(solving):
        _write_diagrams_in_letters(solving, sections)
    elif wants_diagrams:
        DiagramWriter(out, solving.sections, analysis.forces).write(sections)
        solving.written.update(STRAINS)
    for force in unworked:
        out.heading(force.in_words)
        if is_resolved(force):
            write_resolved(solving, force)
        else:
            _write_value(solving, force, next(s for s in sections if force.member in s.members))
        write_results(out, analysis, [force])


def _has_long_redundants(solving: Solving) -> bool:
    found = solving.analysis.redundants
    if not found or found.values != found.provisional:
        return False
    if any(method.finds_curves for method in solving.methods):
        return False
    problem, count = solving.out.problem, len(found.values)
    names = [f"X_{k + 1}" for k in range(count)]
    is_free = all(free_name(problem, name) == name for name in names)
    is_usual = "X" not in problem.house_style.letters
    return is_free and is_usual and any(map(is_long, found.values))


def _write_diagrams_in_letters(solving: Solving, sections: list[Section]) -> None:
    """With no peaks or zeros, whose places would rest on the signs of the letters."""
    page, compatibility = solving.out, solving.analysis.compatibility
    assert compatibility and solving.analysis.redundants
    values, letters = {}, []
    for k, value in enumerate(solving.analysis.redundants.values):
        if is_long(value):
            name = f"X_{numbered(page.notation, k)}"
            values[name] = value
            value = symbol(name)
        letters.append(value)
    forces = compatibility.equilibrium.solve(compatibility.loading, letters)
    bodies = solving.sections.restored[solving.analysis.forces]
    with lettered(page, values) as out:
        writer = DiagramWriter(out, SectionWriter(out, bodies), forces, has_key_points=False)
        writer.write(sections)


def _from_statics(analysis: Analysis) -> list[Force]:
    """The reactions and bar forces that are answers in themselves."""
    problem = analysis.problem
    found: list[Force] = []
    if REACTIONS in problem.wants:
        found += reactions(problem)
    elsewhere = in_beams(problem.find)
    found += [q for q in problem.find if isinstance(q, Force) and q not in elsewhere]
    if DIAGRAMS in problem.wants:
        found += bar_forces(problem)
    return found


def _write_value(solving: Solving, asked: MemberForce, section: Section) -> None:
    """From its section's equation."""
    out, notation, forces = solving.out, solving.out.notation, solving.analysis.forces
    out.lead_in(*solving.sections.heading(section))
    strains = [strain for strain in (asked.strain.is_slope_of, asked.strain) if strain]
    out.show(*(strain.derived(solving.sections, section, forces, REAL) for strain in strains))
    x = notation.parameter(asked.member, section.distance_to(asked.node, asked.member))
    filled = put_in(notation.function(section.force(asked.strain, forces)), notation.x.name, x)
    value = forces.value(asked)
    name = Named(asked.symbol(notation), value)
    lead = row(caption("At "), notation.variable(asked.member), "=", x, ":")
    out.show(out.chain(name, filled, notation.quoted(asked, value), lead=lead))

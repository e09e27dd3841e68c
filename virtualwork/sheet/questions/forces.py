"""Reactions and bar forces, boxed; the diagrams; and forces that are asked for in a beam."""

from __future__ import annotations

from collections.abc import Collection

from virtualwork.derivation.sections import Section
from virtualwork.effects import BENDING, STRAINS
from virtualwork.effects.strains import Strain
from virtualwork.exact import symbol
from virtualwork.mechanics.analysis import Analysis, bar_forces, reactions, wants_bar_forces
from virtualwork.notation.context import REAL
from virtualwork.notation.nodes import Named
from virtualwork.notation.substituting import put_in
from virtualwork.notation.tree import row
from virtualwork.notation.values import is_long
from virtualwork.questions import REACTIONS, diagrams_in
from virtualwork.questions.along import Along
from virtualwork.questions.forces import Force, MemberForce, in_beams
from virtualwork.sheet.lettered import free_name, lettered
from virtualwork.sheet.questions.arches import is_resolved, write_resolved
from virtualwork.sheet.questions.diagrams import DiagramWriter
from virtualwork.sheet.questions.end_moments import write_end_moments
from virtualwork.sheet.questions.thrust import write_thrust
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
    write_thrust(solving)
    drawn = _diagrams_to_draw(solving)
    sections = solving.sections.chosen(analysis.forces, [], axial=True) if drawn or unworked else []
    moments = [each for each in unworked if each.strain is BENDING]
    if any(each.among or each in out.on_the_way for each in moments):
        _write_moments(solving, moments, sections)
        unworked = [each for each in unworked if each not in moments]
    write_end_moments(solving)
    if drawn and _has_long_redundants(solving):
        _write_diagrams_in_letters(solving, sections, drawn)
    elif drawn:
        DiagramWriter(out, solving.sections, analysis.forces, drawn).write(sections)
        solving.written.update(drawn)
    for force in unworked:
        out.heading(force.in_words)
        if is_resolved(force):
            write_resolved(solving, force)
        else:
            section = next(each for each in sections if force.member in each.members)
            _write_values(solving, [force], section)
        write_results(out, analysis, [force])


def _diagrams_to_draw(solving: Solving) -> Collection[Strain]:
    """A redundant structure gets them unasked, unless a question or a method draws its own."""
    problem = solving.out.problem
    if not problem.structure.beams or problem.conditions:  # they wait for the unknown's value
        return ()
    if wanted := diagrams_in(problem.wants):
        return wanted
    is_along = any(isinstance(question, Along) for question in problem.find)
    is_along |= any(method.finds_curves for method in solving.methods)
    return STRAINS if solving.analysis.degree and not is_along else ()


def _write_moments(solving: Solving, moments: list[MemberForce], sections: list[Section]) -> None:
    """Under one heading, with each section's equation once."""
    solving.out.heading("Bending moments" if moments[1:] else "Bending moment")
    for section in sections:
        if inside := [each for each in moments if each.member in section.members]:
            _write_values(solving, inside, section)
    write_results(solving.out, solving.analysis, moments)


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


def _write_diagrams_in_letters(
    solving: Solving, sections: list[Section], drawn: Collection[Strain]
) -> None:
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
        writer = DiagramWriter(out, SectionWriter(out, bodies), forces, drawn, has_key_points=False)
        writer.write(sections)


def _from_statics(analysis: Analysis) -> list[Force]:
    """The reactions and bar forces that are answers in themselves."""
    problem = analysis.problem
    found: list[Force] = []
    if REACTIONS in problem.wants:
        found += reactions(problem)
    elsewhere = in_beams(problem.find)
    found += [q for q in problem.find if isinstance(q, Force) and q not in elsewhere]
    if wants_bar_forces(problem):
        found += bar_forces(problem)
    return found


def _write_values(solving: Solving, asked: list[MemberForce], section: Section) -> None:
    """From the section's equation. They are all of one kind."""
    out, notation, forces = solving.out, solving.out.notation, solving.analysis.forces
    strain = asked[0].strain
    out.lead_in(*solving.sections.heading(section))
    strains = [each for each in (strain.is_slope_of, strain) if each]
    out.show(*(each.derived(solving.sections, section, forces, REAL) for each in strains))
    equation = notation.function(section.force(strain, forces))
    for force in asked:
        x = notation.parameter(force.member, section.distance_to(force.node, force.member))
        filled, value = put_in(equation, notation.x.name, x), forces.value(force)
        name = Named(force.symbol(notation), value)
        lead = row(caption("At "), notation.variable(force.member), "=", x, ":")
        out.show(out.chain(name, filled, notation.quoted(force, value), lead=lead))

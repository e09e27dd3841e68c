"""The order of a solution sheet."""

from __future__ import annotations

from virtualwork.mechanics.analysis import Analysis, reactions
from virtualwork.notation.context import Notation
from virtualwork.options import Options
from virtualwork.sheet.blocks import Sheet
from virtualwork.sheet.diagrams import DiagramWriter
from virtualwork.sheet.displacement import DisplacementWriter
from virtualwork.sheet.figures import loads_panel
from virtualwork.sheet.names import in_words
from virtualwork.sheet.notes import notes
from virtualwork.sheet.problem import write_problem, write_signs
from virtualwork.sheet.sections import SectionWriter
from virtualwork.sheet.statics import StaticsWriter
from virtualwork.sheet.totals import write_results
from virtualwork.sheet.writer import Writer
from virtualwork.working.equations import Equations
from virtualwork.working.moments import FreeBodies
from virtualwork.working.sections import unbroken


def compose(analysis: Analysis, options: Options) -> Sheet:
    problem, forces = analysis.problem, analysis.forces
    out = Writer(Notation(problem, options.digits, options.exact))
    write_problem(out)
    write_signs(out)
    for note in notes(analysis, on_sheet=True):
        out.say(note)
    bodies = FreeBodies(Equations(problem))
    sections = SectionWriter(out, bodies)
    out.heading("Reactions")
    StaticsWriter(out, bodies.equations, forces, is_unit=False).write()
    out.draw(loads_panel(out.notation, forces, "Loads and reactions", is_unit=False))
    asked = [*reactions(problem)] * ("reactions" in problem.wants) + [*problem.find]
    write_results(out, [(q, analysis.value(q)) for q in asked if q.kind == "reaction"])
    diagrams = DiagramWriter(out, sections, forces)
    lengths = [bodies.with_origin(s, forces, []) for s in unbroken(out.structure, [forces])]
    if "diagrams" in problem.wants:
        diagrams.write(lengths)
    for quantity in problem.find:
        if quantity.member and not quantity.member.is_bar and not quantity.is_displacement:
            out.heading(in_words(quantity))
            diagrams.write_value(quantity, next(s for s in lengths if quantity.member in s.members))
            write_results(out, [(quantity, analysis.value(quantity))])
    displacements = DisplacementWriter(out, sections)
    for quantity, work in analysis.displacements.items():
        displacements.write(quantity, work)
    text = problem.text
    topic = text.get("topic", "The unit-load method")
    return Sheet(text.get("title", ""), topic, text.get("number", ""), out.blocks)

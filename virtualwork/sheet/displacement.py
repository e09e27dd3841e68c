"""One displacement, worked in full by the unit-load method."""

from __future__ import annotations

from virtualwork.mechanics.virtual_work import Work
from virtualwork.model.problem import Quantity
from virtualwork.notation.tree import Named
from virtualwork.sheet.bending import BendingWriter
from virtualwork.sheet.figures import diagram_panel, loads_panel
from virtualwork.sheet.names import in_words, quantity_symbol
from virtualwork.sheet.sections import SectionWriter
from virtualwork.sheet.statics import StaticsWriter
from virtualwork.sheet.totals import write_results, write_total
from virtualwork.sheet.writer import Writer
from virtualwork.working.sections import unbroken


def unit_load_words(quantity: Quantity) -> str:
    if quantity.kind == "rotation":
        side = f", on the end of {quantity.member.name}" if quantity.member else ""
        return f"a unit clockwise couple at {quantity.node}{side}"
    way = "downwards" if quantity.kind == "deflection" else "to the right"
    return f"a unit load {way} at {quantity.node}"


class DisplacementWriter:
    def __init__(self, out: Writer, sections: SectionWriter) -> None:
        self.out, self.notation, self.sections = out, out.notation, sections
        self.bending = BendingWriter(out, sections)
        self.names = out.notation.letter("M"), out.notation.letter("m")
        self.has_drawn = False

    def write(self, quantity: Quantity, work: Work) -> None:
        out, notation, bodies = self.out, self.notation, self.sections.bodies
        sections = [
            bodies.with_origin(section, work.real, [work.virtual])
            for section in unbroken(out.structure, [work.real, work.virtual])
        ]
        out.heading(in_words(quantity))
        out.lead_in(f"Take the loads off, and apply {unit_load_words(quantity)}.")
        StaticsWriter(out, bodies.equations, work.virtual, is_unit=True).write()
        # The M diagram is drawn once, beside the first m.
        first, self.has_drawn = not self.has_drawn, True
        out.draw(
            loads_panel(notation, work.virtual, "Unit load", is_unit=True, small=True),
            *[diagram_panel(notation, work.real, "moment", self.names[0], small=True)] * first,
            diagram_panel(
                notation, work.virtual, "moment", self.names[1], True, sections, small=True
            ),
        )
        name = Named(quantity_symbol(notation, quantity), work.value)
        self.bending.write_split(work, sections, self.names, name)
        parts = self.bending.write_sections(
            work, sections, self.names, quantity.unit(notation.units)
        )
        write_total(out, quantity, parts, work.value)
        write_results(out, [(quantity, work.value)])

"""The unit-load method: a unit load for each displacement, and the force method for redundants."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from virtualwork.derivation.sections import Section
from virtualwork.drawing.scene import Scene
from virtualwork.effects import BENDING
from virtualwork.mechanics.analysis import Analysis
from virtualwork.mechanics.virtual_work import Work
from virtualwork.model.structure import Structure
from virtualwork.notation.context import UNIT
from virtualwork.questions.displacements import Displacement
from virtualwork.sheet.effects.bending import Way
from virtualwork.sheet.effects.sought import Sought
from virtualwork.sheet.figures import diagram_panel, loads_panel
from virtualwork.sheet.layout import MOST_IN_FULL, one_by_one
from virtualwork.sheet.methods.shared_integrals import SharedIntegrals
from virtualwork.sheet.redundants.force_method import ForceMethodWriter
from virtualwork.sheet.solving import Method, Solving
from virtualwork.sheet.statics.equations import StaticsWriter
from virtualwork.sheet.totals import write_results

_MOST_BY_SHAPES = 30


@dataclass(frozen=True)
class UnitLoad:
    """The unit loads are shown once, and then the bending is worked in each way."""

    ways: tuple[Way, ...]

    finds_curves = False
    works_in_letters = False

    def topic(self, is_redundant: bool) -> str:
        return "The force method" if is_redundant else "The unit-load method"

    def unfit(self, analysis: Analysis) -> str:
        return ""

    def applies(self, structure: Structure) -> bool:
        needs_bending = all(way.uses_shapes for way in self.ways)
        return not needs_bending or bool(BENDING.beams(structure))

    def joined(self, following: Method) -> UnitLoad | None:
        if isinstance(following, UnitLoad):
            return UnitLoad(self.ways + following.ways)
        return None

    def write_redundants(self, solving: Solving) -> None:
        ForceMethodWriter(solving, self.ways).write()

    def write_displacements(self, solving: Solving) -> None:
        _DisplacementWriter(solving, self.ways).write()


class _DisplacementWriter:
    def __init__(self, solving: Solving, ways: Sequence[Way]) -> None:
        self.out, self.notation = solving.out, solving.out.notation
        self.analysis = solving.analysis
        self.sections, self.work = solving.sections, solving.work
        self.solving = solving
        self.ways = ways
        self.uses_shapes = any(way.uses_shapes for way in ways)

    def write(self) -> None:
        real, found = self.analysis.forces, self.solving.displacements
        if len(found) <= MOST_IN_FULL:
            for asked, work in found.items():
                self._write_one(asked, work, self.sections.chosen(real, [work.virtual]))
            return
        sections = self.sections.chosen(real, [work.virtual for work in found.values()])
        if self.out.problem.has_formulas or (self.uses_shapes and len(found) <= _MOST_BY_SHAPES):
            self._write_each_briefly(sections)
        else:
            self._write_together(sections)

    def _write_each_briefly(self, sections: Sequence[Section]) -> None:
        """The real forces come once, ahead of answers that only quote them."""
        out, real = self.out, self.analysis.forces
        if sections:
            out.heading("The real forces")
            for section in one_by_one(out, sections):
                self.sections.write_forces(section, real, [s.strain for s in self.work.stretches])
            self._draw_real(sections)
        with out.briefly(True):
            for asked, work in self.solving.displacements.items():
                self._write_one(asked, work, sections)

    def _write_together(self, sections: Sequence[Section]) -> None:
        out = self.out
        out.heading("Displacements")
        if self.uses_shapes:
            out.lead_in(
                "With so many displacements, the integrals are shared and not drawn as shapes."
            )
        if self.analysis.degree:
            out.lead_in(f"Each unit load acts on the released {out.structure.noun}.")
        if sections:
            self._draw_real(sections)
        SharedIntegrals(self.solving, sections).write()

    def _draw_real(self, sections: Sequence[Section]) -> None:
        notation, real = self.notation, self.analysis.forces
        origins = one_by_one(self.out, sections)
        moment = notation.letter(BENDING.letter)
        panels = [diagram_panel(notation, real, BENDING, moment, origins=origins, small=True)]
        for stretch in self.work.stretches:
            name = stretch.names()[0]
            panels.append(diagram_panel(notation, real, stretch.strain, name, small=True))
        self.out.draw(*panels)

    def _write_one(self, asked: Displacement, work: Work, sections: Sequence[Section]) -> None:
        out, equations = self.out, self.sections.equations
        out.heading(asked.in_words)
        answers = [question for question in out.problem.find if question == asked]
        if not answers:
            out.lead_in("This is needed for what follows.")
        if not work.value and _is_held(asked, work):
            out.say(f"A support takes {asked.unit_load_words} directly, so this is zero.")
            if not out.brief:
                write_results(out, self.analysis, answers)
            return
        where = f" the released {out.structure.noun}" if equations.releases else ""
        out.lead_in(f"Take the loads off{where}, and apply {asked.unit_load_words}.")
        StaticsWriter(out, equations, work.virtual, UNIT).write()
        self._draw_unit_load(work, sections)
        self.work.write(Sought.answer(self.notation, asked, work, sections), self.ways)
        write_results(out, self.analysis, answers)

    def _draw_unit_load(self, work: Work, sections: Sequence[Section]) -> None:
        out, structure = self.out, self.out.structure
        if out.brief and not structure.bars:
            return
        releases = self.sections.equations.releases
        load = loads_panel(self.notation, work.virtual, "Unit load", True, True, releases)
        if out.brief or not self.work.bends:
            out.draw(load)
            return
        out.draw(load, *self._moment_diagrams(work, sections))

    def _moment_diagrams(self, work: Work, sections: Sequence[Section]) -> list[Scene]:
        """M is drawn once, beside the first m unless it has come already."""
        notation, panels = self.notation, []
        real, virtual = self.work.bending.names()
        if BENDING not in self.solving.written:
            panels.append(diagram_panel(notation, work.real, BENDING, real, small=True))
            self.solving.written.add(BENDING)
        origins = one_by_one(self.out, sections)
        unit = diagram_panel(notation, work.virtual, BENDING, virtual, True, origins, small=True)
        return [*panels, unit]


def _is_held(asked: Displacement, work: Work) -> bool:
    """In the structure as it stands, whatever has been released."""
    if not work.virtual.stressed:
        return True
    loading, held = asked.unit_loading, work.real.structure.restraints_at(asked.node)
    lines = [each.line for each in held if not each.stiffness and not each.on]
    if asked.member or len(loading.forces) + len(loading.couples) > 1:
        return False
    if loading.couples:
        return not all(lines)
    return any(line and not line.cross(loading.forces[0].direction) for line in lines)

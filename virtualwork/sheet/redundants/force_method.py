"""The order of the force method: release, the gaps and flexibilities, compatibility."""

from __future__ import annotations

from collections.abc import Sequence

from virtualwork.drawing.scene import Scene
from virtualwork.effects import BENDING
from virtualwork.exact import ZERO, Exact
from virtualwork.mechanics.virtual_work import Work
from virtualwork.model.units import FORCE, LENGTH, RADIAN
from virtualwork.notation.context import Naming
from virtualwork.notation.nodes import Named
from virtualwork.notation.tree import NIL, UNITY, row
from virtualwork.sheet.effects.bending import Way
from virtualwork.sheet.effects.sought import Sought
from virtualwork.sheet.figures import diagram_panel, loads_panel
from virtualwork.sheet.redundants.coefficients import Coefficients, CoefficientWriter
from virtualwork.sheet.redundants.compatibility import CompatibilityWriter
from virtualwork.sheet.redundants.degree import write_degree
from virtualwork.sheet.redundants.releases import (
    coefficient_symbol,
    meaning,
    numbered,
    redundant_symbol,
    write_releases,
)
from virtualwork.sheet.solving import Solving
from virtualwork.sheet.statics.equations import StaticsWriter
from virtualwork.sheet.writer import caption, sentence

_MOST_IN_FULL = 2
_MOST_BY_SHAPES = 4
_MOST_FREE_BODIES = 8


class ForceMethodWriter:
    def __init__(self, solving: Solving, ways: Sequence[Way]) -> None:
        assert solving.analysis.compatibility
        self.solving = solving
        self.out, self.notation = solving.out, solving.out.notation
        self.sections, self.work = solving.sections, solving.work
        self.compatibility = solving.analysis.compatibility
        self.live = self.compatibility.live
        self.ways = ways

    def write(self) -> None:
        out, analysis, compatibility = self.out, self.solving.analysis, self.compatibility
        assert analysis.redundants
        out.heading("Redundants")
        write_degree(out, analysis)
        write_releases(out, analysis)
        solver = CompatibilityWriter(out, compatibility, analysis.redundants)
        solver.write_what_is_left_until_last()
        printed = self._write_coefficients()
        out.heading("Compatibility")
        solver.write(printed)

    def _write_coefficients(self) -> Coefficients:
        out = self.out
        uses_shapes = any(way.uses_shapes for way in self.ways)
        most = _MOST_BY_SHAPES if uses_shapes else _MOST_IN_FULL
        if len(self.live) <= most:
            self._write_released()
            for k in self.live:
                self._write_unit_case(k)
            with out.briefly(len(self.live) > _MOST_IN_FULL):
                return self._write_each()
        if uses_shapes:
            out.say("With so many redundants, the integrals are tabulated and not drawn as shapes.")
        self._write_released()
        self._draw_unit_cases()
        with out.briefly(True):
            return CoefficientWriter(self.solving, self.compatibility).write()

    def _number(self, k: int) -> str:
        return str(numbered(self.notation, k))

    def _numbered(self, title: str, which: str) -> None:
        self.out.heading(f"{title} {which}" if len(self.live) > 1 else title)

    def _write_released(self) -> None:
        out, notation, forces = self.out, self.notation, self.compatibility.released
        out.heading(f"The released {out.structure.noun} under the loads")
        if not forces.stressed and not any(forces.values):
            out.say("Once released it is free to move as it must, so it carries no force.")
            return
        StaticsWriter(out, self.sections.equations, forces, Naming(False, "0")).write()
        releases = self.compatibility.redundants
        panels = [loads_panel(notation, forces, "Loads", False, True, releases, "0")]
        if self.work.bends:
            name = notation.letter("M", "0")
            panels.append(diagram_panel(notation, forces, BENDING, name, small=True))
        out.draw(*panels)

    def _write_unit_case(self, k: int) -> None:
        out, notation, compatibility = self.out, self.notation, self.compatibility
        self._numbered("The unit case", f"for redundant {self._number(k)}")
        force = meaning(notation, compatibility.redundants[k])
        setting = row(redundant_symbol(notation, k), "=", force, "=", UNITY)
        out.lead_in("Take the loads off, and apply ", setting, " alone.")
        naming = Naming(True, self._number(k))
        StaticsWriter(out, self.sections.equations, compatibility.units[k], naming).write()
        out.draw(*self._unit_panels(k))

    def _draw_unit_cases(self) -> None:
        out = self.out
        out.heading("The unit cases")
        noun = out.structure.noun
        out.lead_in(f"Each redundant in turn is 1, on the released {noun} with no load.")
        if len(self.live) > _MOST_FREE_BODIES or not out.structure.is_straight_beam:
            out.draw(*(panel for k in self.live for panel in self._unit_panels(k)))
            return
        for k in self.live:
            out.draw(*self._unit_panels(k))

    def _unit_panels(self, k: int) -> list[Scene]:
        notation, releases = self.notation, self.compatibility.redundants
        forces, tag = self.compatibility.units[k], self._number(k)
        panels = []
        if len(self.live) <= _MOST_FREE_BODIES or not self.work.bends:
            title = caption(row(redundant_symbol(notation, k), "=", UNITY))
            panels.append(loads_panel(notation, forces, title, True, True, releases, tag))
        if self.work.bends:
            name = notation.letter("m", tag)
            panels.append(diagram_panel(notation, forces, BENDING, name, True, small=True))
        return panels

    def _write_each(self) -> Coefficients:
        out, found = self.out, Coefficients()
        for i, work in self.compatibility.gaps.items():
            found[i, None] = self._write_gap(i, work)
        apart = []
        for (i, j), work in self.compatibility.flexibilities.items():
            if work.contributions:
                found[i, j] = self._write_flexibility(i, j, work)
            else:
                found[i, j] = ZERO
                apart.append(Named(coefficient_symbol(self.notation, i, j), ZERO))
        if apart:
            out.lead_in("Where two unit cases do no work on each other:")
            out.show(*(out.chain(name, NIL) for name in apart))
        return found

    def _write_gap(self, i: int, work: Work) -> Exact:
        compatibility, name = self.compatibility, coefficient_symbol(self.notation, i, None)
        redundant = compatibility.redundants[i]
        self._numbered("The gap", f"at release {self._number(i)}")
        self.out.lead_in(f"Under the loads, {redundant.gap_words} by ", name, ".")
        unit = self.notation.units.unit(LENGTH) if redundant.dimension == FORCE else RADIAN
        sections = self.sections.chosen(work.real, [compatibility.units[k] for k in self.live])
        return self.work.write(
            Sought(name, work, sections, unit, ("0", self._number(i))), self.ways
        )

    def _write_flexibility(self, i: int, j: int, work: Work) -> Exact:
        name = coefficient_symbol(self.notation, i, j)
        words = f"Under one unit of {{x}}, {self.compatibility.redundants[i].gap_words} by {{f}}."
        if i == j:
            self._numbered("The flexibility", f"at release {self._number(i)}")
        else:
            self._numbered(
                "The flexibility", f"between releases {self._number(i)} and {self._number(j)}"
            )
            words += " By Maxwell's theorem, the same holds the other way round."
        self.out.lead_in(*sentence(words, x=redundant_symbol(self.notation, j), f=name))
        sections = self.sections.chosen(work.real, [work.virtual])
        tags = self._number(i), self._number(j)
        return self.work.write(Sought(name, work, sections, None, tags), self.ways)

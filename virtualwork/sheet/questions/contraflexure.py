"""The points of contraflexure: each region's moment, set to zero."""

from __future__ import annotations

from virtualwork.drawing.diagrams import KeyPoint
from virtualwork.effects import BENDING
from virtualwork.exact import ONE, Polynomial
from virtualwork.exact.curves import Curve
from virtualwork.exact.roots import Root
from virtualwork.mechanics.contraflexure import Reversal
from virtualwork.mechanics.curves import Region
from virtualwork.model.runs import Run
from virtualwork.model.units import LENGTH
from virtualwork.notation.curves import shared_factor
from virtualwork.notation.nodes import Named
from virtualwork.notation.substituting import put_in
from virtualwork.notation.tree import NIL, grouped, row
from virtualwork.questions.contraflexure import OfContraflexure
from virtualwork.sheet.curves.regions import origin_words, root_along, write_region
from virtualwork.sheet.figures import diagram_panel
from virtualwork.sheet.solving import Solving
from virtualwork.sheet.totals import write_results
from virtualwork.sheet.writer import caption, sentence


def write(solving: Solving) -> None:
    by_runs: dict[tuple[Run, ...], list[OfContraflexure]] = {}
    for question in solving.out.problem.find:
        if isinstance(question, OfContraflexure):
            by_runs.setdefault(question.runs, []).append(question)
    for questions in by_runs.values():
        _ContraflexureWriter(solving, questions[0]).write()
        write_results(solving.out, solving.analysis, questions)


class _ContraflexureWriter:
    def __init__(self, solving: Solving, question: OfContraflexure) -> None:
        self.solving, self.out, self.notation = solving, solving.out, solving.out.notation
        self.analysis, self.question = solving.analysis, question
        self.found = self.analysis.contraflexure(question)
        self.M = self.notation.letter(BENDING.letter)

    def write(self) -> None:
        out = self.out
        out.heading(f"points of contraflexure{self.question.where}")
        out.lead_in(*sentence("These are where {M} changes sign inside a span.", M=self.M))
        for run in self.question.runs:
            self._write_run(run)
        for remark in self.found.remarks:
            out.say(remark)
        if not self.found.points:
            out.say("There is no point of contraflexure.")
        self._draw()

    def _write_run(self, run: Run) -> None:
        """Where the diagram has been drawn, it shows which regions need no more working."""
        question = self.question
        regions = shown = self.analysis.curves.regions(question.variable, run, question.place)
        if BENDING in self.solving.written:
            shown = [region for region in regions if self._points_in(region)]
        if shown:
            self.out.lead_in(*origin_words(self.notation, run))
        for region in shown:
            write_region(self.solving, region, run, [BENDING], len(regions))
            points = self._points_in(region)
            for point in (each for each in points if each.is_a_jump or each.x == region.lower):
                self._write_node(point)
            inside = [each for each in points if not each.is_a_jump and each.x != region.lower]
            for k, point in enumerate(inside):
                self._write_root(point, k, len(inside))

    def _points_in(self, region: Region) -> list[Reversal]:
        points = [point for point in self.found.points if point.region is region]
        return sorted(points, key=lambda point: self.notation.real(point.x))

    def _write_node(self, point: Reversal) -> None:
        words = "{M} is zero at {node}, and has opposite signs on its two sides."
        if point.is_a_jump:
            words = "{M} jumps from one sign to the other under the couple at {node}."
        self.out.say(*sentence(words, M=self.M, node=point.node))

    def _write_root(self, point: Reversal, before: int, count: int) -> None:
        """`before` of the region's `count` roots have been written."""
        region, root = point.region, Root(point.x, point.is_exact and self.analysis.is_exact)
        writer = root_along(self.out, region, root, with_surds=self.notation.style.symbolic)
        where = f"in {region.name}"
        if count > 1:
            where = f"nearest {region.first}" if not before else "after that"
        is_zero = row(self.M, "=", NIL)
        if not region.curve.is_polynomial:
            if not before:
                writer.show_curve_zero(region.curve, caption(is_zero, " where"))
            writer.state(where)
        else:
            f, ends = self._without_end_roots(region)
            if not before:
                apart = f"Apart from {' and '.join(ends)}, " if ends else ""
                writer.show_zero(f, caption(apart, is_zero, " where"))
            writer.solve(f, where)
        self._write_on_plan(point)

    def _without_end_roots(self, region: Region) -> tuple[Polynomial, list[str]]:
        """And without any factor that its terms share. The ends that were roots come with it."""
        f, ends = region.curve.polynomial, {}
        for node, x in ((region.first, region.lower), (region.last, region.upper)):
            while f.degree > 1 and not f(x):
                f, ends[node] = Curve.quotient(f, Polynomial.of(-x, ONE), 1).polynomial, x
        if f.degree > 1 or self.notation.style.symbolic:
            f *= shared_factor(self.notation, f.dense).inverse()
        return -f if self.notation.real(f.dense[0]) < 0 else f, list(ends)

    def _write_on_plan(self, point: Reversal) -> None:
        """Where a curve's own variable is not the distance that is answered."""
        notation, length = self.notation, point.length
        if point.distance == point.x:
            return
        start = self.out.structure.nodes[length.member.start].x - point.datum
        plan = length.member.path.position.x.compose(length.parameter) + Polynomial.of(start)
        filled = put_in(notation.function(plan), notation.x.name, notation.value(point.x))
        name = Named(notation.x, point.distance)
        lead = caption(f"There, {point.origin},")
        self.out.show(
            self.out.chain(name, filled, notation.measured(point.distance, LENGTH), lead=lead)
        )

    def _draw(self) -> None:
        if BENDING in self.solving.written:
            return
        self.solving.written.add(BENDING)
        beams, zeros = self.out.structure.without_bars, []
        for point in self.found.points if beams.is_straight_beam else ():
            label = self.notation.value(point.distance - beams.nodes[beams.left_end].x)
            s = point.length.parameter(point.x)
            zeros.append(KeyPoint(point.length.member, s, grouped(label)))
        name = caption("Bending moment ", self.M, f", {self.out.problem.house_style.moment_side}")
        forces = self.analysis.forces
        self.out.draw(diagram_panel(self.notation, forces, BENDING, name, zeros=zeros))

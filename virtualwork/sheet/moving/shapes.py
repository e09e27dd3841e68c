"""An influence line as a deflected shape: by Müller-Breslau's principle, or Maxwell's theorem."""

from __future__ import annotations

from dataclasses import replace

from virtualwork.derivation.moving.release import Release
from virtualwork.exact import ONE, ZERO, Exact, Function, Polynomial, total
from virtualwork.exact.curves import Curve
from virtualwork.mechanics.analysis import Analysis, analyse
from virtualwork.mechanics.force_method import stretch
from virtualwork.mechanics.moving.influence import parameter_in_x
from virtualwork.mechanics.moving.lines import Line
from virtualwork.model.loads import Loading, Misfit
from virtualwork.model.moving import Leg, Track
from virtualwork.model.runs import Length, Run, on_level_beam
from virtualwork.model.structure import Structure
from virtualwork.notation.context import BOTH_REAL
from virtualwork.notation.curves import curve_node, sharpened
from virtualwork.notation.nodes import Named, Node, Symbol
from virtualwork.notation.tree import UNITY, beside, over, row, signed, summed, times
from virtualwork.options import WAYS
from virtualwork.questions import variables
from virtualwork.questions.along import Equation
from virtualwork.questions.displacements import Deflection, Displacement
from virtualwork.questions.question import Question
from virtualwork.sheet.body import write_body
from virtualwork.sheet.curves.scaled import Scaled
from virtualwork.sheet.effects.sought import Sought
from virtualwork.sheet.methods.unit_load import UnitLoad
from virtualwork.sheet.moving.stated import assert_agrees, between, expression
from virtualwork.sheet.redundants.rigid_redundants import what_it_strains
from virtualwork.sheet.solving import Solving
from virtualwork.sheet.writer import Writer, caption, sentence


class ShapeWriter:
    def __init__(self, out: Writer, track: Track, line: Line, name: Node) -> None:
        self.out, self.notation = out, out.notation
        self.track, self.line, self.name = track, line, name

    def by_maxwell(self, displacement: Displacement) -> None:
        words = (
            f"By Maxwell's theorem, the {displacement.in_words} under a unit load at {{x}} is the "
            f"deflection at {{x}} under {displacement.unit_load_words}. So put that on alone."
        )
        self.out.say(*sentence(words, x=self.notation.x))
        analysis = self._analysed(self.out.structure, displacement.unit_loading)
        self._work(analysis)
        self._scale(analysis, None, ONE)

    def by_release(self, release: Release) -> None:
        out, notation, f = self.out, self.notation, self.notation.letter("f")
        words = (
            f"By Müller-Breslau's principle, {release.words}, and apply {{unit}} there alone. "
            "The influence line is the deflected shape, measured upwards and divided by {f}, the "
            "movement at the release."
        )
        out.say(*sentence(words, unit=row(self.name, "=", UNITY), f=f))
        analysis = self._analysed(release.structure, release.loading)
        if not analysis.own_work.value and not release.stretch:
            self._by_stretching(analysis, f)
            return
        solving = self._work(analysis)
        out.heading("The movement at the release", level=2)
        out.lead_in("The unit loading is its own virtual loading, so each force is squared.")
        work = solving.analysis.own_work
        sections = solving.sections.chosen(work.real, [])
        method = solving.methods[0]
        assert isinstance(method, UnitLoad)
        with solving.out.briefly(True):
            solving.work.write(Sought(f, work, sections, None, BOTH_REAL), method.ways)
        gap = analysis.own_work.value
        if release.stretch:
            out.lead_in("What was taken out also gives, under its unit force, so in all")
            parts = summed([notation.value(gap), notation.value(release.stretch)])
            gap += release.stretch
            out.show(out.chain(Named(f, gap), parts, notation.value(gap)))
        self._scale(analysis, f, -gap)

    def _by_stretching(self, loaded: Analysis, f: Node) -> None:
        """Where the unit loading is carried by members that are taken not to stretch."""
        out, notation, forces = self.out, self.notation, loaded.forces
        n, e = notation.letter("n"), notation.letter("e")
        pulls = {member: forces.axial(member)(ZERO) for member in stretch(forces, forces)}
        words = (
            f"That {what_it_strains(forces, list(pulls))}. "
            "With no stretching there is no movement, so take the limit of one very large {EA}. "
            "It divides both the shape and {f}, so it may be left out: a force {n} then makes "
            "its member longer by {e}."
        )
        rule = row(e, "=", beside(n, Symbol("L")))
        out.lead_in(*sentence(words, EA=Symbol("EA"), f=f, n=n, e=rule))
        misfits, products = [], []
        for member, pull in pulls.items():
            excess = pull * member.length
            name = Named(notation.letter("e", member.name), excess)
            product = times(notation.value(pull), notation.given(member.length))
            out.show(out.chain(name, product, notation.value(excess)))
            misfits.append(Misfit(member, excess))
            products.append(times(notation.value(pull), notation.value(excess)))
        gap = total(pulls[each.member] * each.excess for each in misfits)
        out.lead_in("The movement at the release is ", row("Σ", beside(n, e)), ":")
        out.show(out.chain(Named(f, gap), summed(products), notation.value(gap)))
        out.say("The shape is the one that these changes of length cause, as a lack of fit would.")
        analysis = self._analysed(loaded.problem.structure, Loading(misfits=tuple(misfits)))
        self._work(analysis)
        self._scale(analysis, f, -gap, is_bent=False)

    def _analysed(self, structure: Structure, loading: Loading) -> Analysis:
        """The deflection all along the run, as a problem of its own."""
        place = self.out.problem.place("find")
        stringers = [leg for leg in self.track.legs if not leg.beam]
        nodes = dict.fromkeys(node for leg in stringers for node in (leg.first, leg.last))
        find: list[Question] = [Deflection(n) for n in nodes if not _is_held(structure, n)]
        for run in self._runs(structure):
            where = "" if len(run) == len(structure.beams) else run[0].member.name
            find.append(Equation(f"equation {where}", place, variables.DEFLECTION, (run,), where))
        problem = replace(
            self.out.problem,
            structure=structure,
            loading=loading,
            find=tuple(find),
            wants=frozenset(),
            redundants=(),
            moving=None,
            method=(),
        )
        return analyse(problem)

    def _work(self, analysis: Analysis) -> Solving:
        page = Writer(self.notation, replace(self.out.options, method=WAYS[:1]))
        page.blocks = self.out.blocks
        start = len(page.blocks)
        solving = write_body(page, analysis, boxes_answers=False)
        page.demote_headings(start)
        return solving

    def _runs(self, structure: Structure) -> list[Run]:
        beams = [leg.beam for leg in self.track.legs if leg.beam]
        if len(beams) == len(structure.beams) and (run := on_level_beam(structure, beams)):
            return [tuple(run)]
        return [(_length(leg),) for leg in self.track.legs if leg.beam]

    def _scale(
        self, analysis: Analysis, f: Node | None, divisor: Exact, is_bent: bool = True
    ) -> None:
        out, notation = self.out, self.notation
        out.heading("The line", level=2)
        if any(not leg.beam for leg in self.track.legs):
            out.say("A stringer keeps the line straight from one joint to the next.")
        if any(leg.beam and leg.beam.is_sloping for leg in self.track.legs):
            out.say(*sentence("From here on {x} is the load's coordinate again.", x=notation.x))
        delta = variables.DEFLECTION.symbol(notation)
        if f:
            formula = row(self.name, "=", signed(-1, over(delta, f)))
            out.lead_in("Since ", delta, " is positive downwards, ", formula, ":")
        # Both are multiplied by EI, which would otherwise be under each of them.
        rigidity = Scaled(notation).size if f and is_bent else ONE
        for leg, piece in zip(self.track.legs, self.line.pieces, strict=True):
            shape = _deflection(analysis, leg)
            assert_agrees(notation, shape * divisor.inverse(), piece)
            sides = [expression(notation, piece.f, leg.lower, leg.upper)]
            if f and shape:
                above = curve_node(notation, Curve.along(shape * rigidity))
                above = sharpened(notation, above, leg.lower, leg.upper)
                sides.insert(0, signed(-1, over(above, notation.value(-divisor * rigidity))))
            lead = caption(between(notation, leg.lower, leg.upper), ":")
            out.show(out.chain(Named(self.name, piece.f), *sides, lead=lead))


def _is_held(structure: Structure, node: str) -> bool:
    held = structure.restraints_at(node)
    return any(each.axis == "up" and not each.stiffness and not each.on for each in held)


def _length(leg: Leg) -> Length:
    """With x as the coordinate, where that can be."""
    assert leg.beam
    is_on_plan = leg.beam.start == leg.first and not leg.beam.span.y
    return Length(leg.beam, leg.beam.start, leg.lower if is_on_plan else Exact(0))


def _deflection(analysis: Analysis, leg: Leg) -> Function:
    """In the load's x."""
    if leg.beam:
        curve = analysis.curves.of(variables.DEFLECTION, leg.beam, leg.beam.place)
        return curve.compose(parameter_in_x(leg.beam, leg)).function
    first, last = (analysis.value(Deflection(node)) for node in (leg.first, leg.last))
    slope = (last - first) / (leg.upper - leg.lower)
    return Polynomial.of(first - slope * leg.lower, slope)

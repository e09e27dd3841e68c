"""Influence lines, the largest values under a moving load, and envelopes."""

from __future__ import annotations

from virtualwork.mechanics.moving.anywhere import Worst
from virtualwork.mechanics.moving.sections import Cut
from virtualwork.notation.context import REAL
from virtualwork.notation.nodes import Named, Node
from virtualwork.notation.plain import plain
from virtualwork.notation.substituting import put_in
from virtualwork.questions.displacements import Displacement
from virtualwork.questions.forces import MemberForce
from virtualwork.questions.moving import (
    Envelope,
    InfluenceLine,
    LargestAnywhere,
    LargestAt,
    LargestMoving,
)
from virtualwork.questions.question import Question
from virtualwork.sheet.moving.anywhere import SectionFinder
from virtualwork.sheet.moving.envelopes import write_envelope
from virtualwork.sheet.moving.lines import LineWriter
from virtualwork.sheet.moving.placing import PlacingWriter
from virtualwork.sheet.moving.stated import section_words
from virtualwork.sheet.solving import Solving
from virtualwork.sheet.totals import write_results
from virtualwork.sheet.writer import caption


def unit_loads(solving: Solving, wanted: list[Displacement]) -> list[Displacement]:
    """With what the fixed loads do to each displacement whose largest value is asked for."""
    analysis = solving.analysis
    asked = [each.quantity for each in analysis.problem.find if isinstance(each, LargestAt)]
    fixed = [each for each in asked if isinstance(each, Displacement) and analysis.value(each)]
    return list(dict.fromkeys([*wanted, *fixed]))


def write(solving: Solving) -> None:
    out = solving.out
    find = out.problem.find
    for line in (question for question in find if isinstance(question, InfluenceLine)):
        writer = LineWriter(solving, line.quantity, line.symbol(out.notation))
        writer.write(line.quantity.in_words, is_asked=True)
        write_results(out, solving.analysis, [line])
    for question in find:
        if isinstance(question, LargestAt):
            _write_at(solving, question)
        elif isinstance(question, LargestAnywhere):
            _write_anywhere(solving, question)
        elif isinstance(question, Envelope):
            _write_envelope(solving, question)
        else:
            continue
        write_results(out, solving.analysis, [question])


def _write_at(solving: Solving, question: LargestAt) -> None:
    quantity, name = question.quantity, question.symbol(solving.out.notation)
    worst = solving.analysis.moving.worst(question)
    LineWriter(solving, quantity, name).write(quantity.in_words)
    solving.out.heading(question.in_words)
    cut = None
    if isinstance(quantity, MemberForce):
        cut = Cut(type(quantity), quantity.member, quantity.parameter)
    _write_fixed(solving, question, worst, cut, name)
    PlacingWriter(solving, question, worst.placing, name).write()
    _write_other_sign(solving, question, worst)


def _write_anywhere(solving: Solving, question: LargestAnywhere) -> None:
    out, worst = solving.out, solving.analysis.moving.worst(question)
    cut = worst.cut
    assert cut
    out.heading(f"Where the {question.along.variable.noun} is {question.along.kind}")
    SectionFinder(solving, question, worst).write()
    name = _write_line_at(solving, cut, "that section")
    out.heading(question.in_words)
    _write_fixed(solving, question, worst, cut, name)
    PlacingWriter(solving, question, worst.placing, name).write(has_trials=not worst.inside)
    _write_other_sign(solving, question, worst)


def _write_line_at(solving: Solving, cut: Cut, where: str) -> Node:
    """Returns the force's symbol."""
    notation = solving.out.notation
    name, words = notation.letter(cut.kind.strain.letter), f"{cut.kind.noun} at {where}"
    if cut.node:
        force = cut.kind.at(cut.member, cut.node)
        name, words = force.symbol(notation), force.in_words
    LineWriter(solving, cut, name).write(words)
    return name


def _write_envelope(solving: Solving, question: Envelope) -> None:
    """One section in full, and then the table of them all."""
    out, travel = solving.out, solving.analysis.moving
    rows = [(s.cut, p) for s in travel.envelope(question) for p in (s.greatest, s.least)]
    cut, placing = max(rows, key=lambda each: abs(out.notation.real(each[1].value)))
    where = plain(section_words(out.notation, travel, cut))
    name = _write_line_at(solving, cut, where.removeprefix("at "))
    out.heading(question.in_words)
    out.say(f"The section {where} is worked in full, as the one with the largest value.")
    _write_fixed(solving, question, Worst(placing), cut, name)
    PlacingWriter(solving, question, placing, name).write()
    write_envelope(solving, question)


def _write_fixed(
    solving: Solving, question: Question, worst: Worst, cut: Cut | None, name: Node
) -> None:
    out, notation, value = solving.out, solving.out.notation, worst.placing.fixed
    if not value:
        return
    filled = None
    if cut and not cut.member.is_bar:
        forces, strain = solving.analysis.forces, cut.kind.strain
        section = next(s for s in solving.sections.chosen(forces, []) if cut.member in s.members)
        out.lead_in("Under the fixed loads, ", *solving.sections.heading(section))
        strains = [each for each in (strain.is_slope_of, strain) if each]
        out.show(*(each.derived(solving.sections, section, forces, REAL) for each in strains))
        start, end = (section.distance_to(node, cut.member) for node in cut.member.ends)
        x = start + (end - start) * cut.t / cut.member.path.end
        force = notation.function(section.force(strain, forces))
        filled = put_in(force, notation.x.name, notation.parameter(cut.member, x))
    shown = notation.measured(value, question.unit(notation.units))
    out.show(out.chain(Named(name, value), filled, shown, lead=caption("The fixed loads give")))


def _write_other_sign(solving: Solving, question: LargestMoving, worst: Worst) -> None:
    if question.sign:
        return
    out = solving.out
    other = solving.analysis.moving.towards(question, -worst.placing.sense).value
    if out.notation.real(other) * worst.placing.sense < 0:
        value = out.notation.quoted(question, other)
        out.say(
            "Placed in the same way for the other sign, the load gives ",
            value,
            ", which is no larger.",
        )

"""An empty file of working, laid out for one problem."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Iterator
from itertools import pairwise

from virtualwork.effects import BESIDE_BENDING, LUMPED
from virtualwork.exact import Exact
from virtualwork.exact.bridge import to_sympy
from virtualwork.mechanics.analysis import Analysis, reactions
from virtualwork.model.paths import Arc
from virtualwork.model.problem import Problem
from virtualwork.model.structure import Member, Structure
from virtualwork.questions.along import Along, Equation, Largest
from virtualwork.questions.derived import Derived
from virtualwork.questions.displacements import Deflection, Displacement, Rotation
from virtualwork.questions.energy import StrainEnergy
from virtualwork.questions.first_stage import UnknownValue
from virtualwork.questions.forces import Force
from virtualwork.questions.moving import Envelope, InfluenceLine, LargestAnywhere, Travelling
from virtualwork.questions.quantity import Quantity
from virtualwork.questions.question import Question, with_parts
from virtualwork.reading.working.energy_lines import WHOLE_SHARES
from virtualwork.reading.working.results import LINE_OF

_HEAD = """\
# Fill in as much as you like: empty lines are skipped. Bare numbers are in {force} and {length}.
# Sagging and tension are positive. x runs from a section's first letter; change the
# letters, the ranges and the unit load to suit your own working.
format: 1
"""
_FOR_BEAMS = ("macaulay", "moment-area", "conjugate")
_BY_CASTIGLIANO = {
    "    m:": "    dM/dP:",
    "    Mm:": "    M(dM/dP):",
    "    n:": "    dN/dP:",
    "    P:": "    N:",
    "    u:": "    dN/dP:",
}


def blank(analysis: Analysis, method: str = "") -> str:
    """Every member is listed, so that the layout gives away nothing about the answer."""
    problem = analysis.problem
    method = method or next(iter(problem.method), "")
    is_only_moving = problem.has_only_a_moving_load
    redundants = [] if method in _FOR_BEAMS or is_only_moving else _live_redundants(analysis)
    names = [redundant.name for redundant in redundants]
    lines = []
    if redundants:
        lines.append(f"redundants: [{', '.join(names)}]")
    for redundant in redundants:
        lines += _block(redundant, problem, redundants)
    for question in _in_order(problem):
        if question.name not in names:
            is_bent = (
                isinstance(question, Deflection | Rotation | Largest) and question.is_displacement
            )
            if method in _FOR_BEAMS and is_bent and problem.structure.is_straight_beam:
                lines += _by_shape(question, method, problem.as_set.structure)
            elif isinstance(question, Travelling):
                lines += _moving(question, analysis)
            else:
                lines += _outline(question, analysis, redundants)
    if method == "castigliano":
        lines = [_BY_CASTIGLIANO.get(line, line) for line in lines if "unit load" not in line]
    head = _HEAD.format(force=problem.units.force, length=problem.units.length)
    return head + "\n".join(lines) + "\n"


def _in_order(problem: Problem) -> Iterable[Question]:
    """The reactions, and then what is asked, a formula after the longer answers that it needs."""
    held = [] if problem.has_only_a_moving_load else reactions(problem)
    mentioned = [part for each in problem.find if isinstance(each, Derived) for part in each.parts]
    mentioned = [part for part in mentioned if not isinstance(part, Force)]
    worked = [each for each in with_parts(problem.find) if each in (*problem.find, *mentioned)]
    as_asked = {question: question for question in reversed(worked)}
    return dict.fromkeys(as_asked.get(question, question) for question in (*held, *worked))


def _outline(question: Question, analysis: Analysis, redundants: list[Quantity]) -> Iterator[str]:
    problem = analysis.problem
    if isinstance(question, UnknownValue):
        for each in question.solved.condition.questions:
            if isinstance(each, Displacement) and each.name not in {q.name for q in problem.find}:
                yield from _block(each, problem.as_set, redundants)
    if isinstance(question, Displacement):
        yield from _block(question, problem.as_set, redundants)
        return
    yield f"{_quoted(question.name)}:"
    if isinstance(question, Equation | Largest) and question.variable in LINE_OF:
        yield from _curve(question)
    if isinstance(question, StrainEnergy):
        yield from _energy(problem)
    if isinstance(question, Largest):
        yield "  at:"
    if isinstance(question, Largest | StrainEnergy):
        yield "  answer:"


def _energy(problem: Problem) -> Iterator[str]:
    for member in problem.structure.members:
        yield f"  {member.start} to {member.end}:"
        beside = [strain.letter for strain in BESIDE_BENDING if strain.rigidity(member)]
        forces = ["N"] if member.is_bar else ["M", *beside]
        yield from (f"    {key}:" for key in (*forces, "U"))
    for effect in LUMPED:
        if effect.title in WHOLE_SHARES and effect.is_present(problem.structure, problem.loading):
            yield f"  {effect.title}:"


def _moving(question: Travelling, analysis: Analysis) -> Iterator[str]:
    track = analysis.moving.track
    yield f"{_quoted(question.name)}:"
    if isinstance(question, Envelope):
        yield from (
            f"  {word} at {node}:" for node in track.nodes for word in ("least", "greatest")
        )
        return
    if isinstance(question, InfluenceLine):
        yield from (f"  {leg.first} to {leg.last}:" for leg in track.legs)
    if isinstance(question, LargestAnywhere):
        yield "  at:"
    else:
        yield from (f"  at {node}:" for node in track.nodes)
        yield from ("  positive area:", "  negative area:")
    if not isinstance(question, InfluenceLine):
        yield from ("  fixed loads:", "  answer:")


def _by_shape(question: Question, method: str, structure: Structure) -> Iterator[str]:
    yield f"{_quoted(question.name)}:"
    nodes = structure.left_to_right
    if method == "macaulay":
        yield from (f"  {key}:" for key in ("M", "EI slope", "EI deflection", "C1", "C2"))
    else:
        for first, last in pairwise(nodes):
            yield f"  {first} to {last}:  # one entry for each piece of M/EI"
            yield from ("    - area:", "      centroid:")
    held = [node for node in nodes if node in structure.supports]
    asked = [question.node] if isinstance(question, Displacement) else []
    if method == "moment-area":
        points = dict.fromkeys(node for node in (*held, *asked) if node != held[0])
        yield from (f"  t {node}/{held[0]}:" for node in points)
        yield f"  slope {held[0]}:"
    if method == "conjugate":
        yield from (f"  conjugate reaction {node}:" for node in (nodes[0], nodes[-1]))
    if isinstance(question, Largest):
        yield "  at:"
    yield "  answer:"


def _curve(question: Along) -> Iterator[str]:
    keys = {"deflection": ["M", "EI slope", "EI deflection"], "slope": ["M", "EI slope"]}
    line = LINE_OF[question.variable]
    for run in question.runs:
        for length in (each for each in run if not each.member.is_bar):
            yield f"  {length.first} to {length.last}:"
            yield f"    x: [{_typed(length.lower)}, {_typed(length.upper)}]"
            yield from (f"    {key}:" for key in keys.get(line, [line]))


def _quoted(name: str) -> str:
    """A question's own words may hold anything."""
    if re.fullmatch(r"[\w =./+()-]+", name):
        return name
    return json.dumps(name, ensure_ascii=False)


def _live_redundants(analysis: Analysis) -> list[Quantity]:
    compatibility = analysis.compatibility
    if not compatibility:
        return []
    return [compatibility.redundants[k] for k in compatibility.live]


def _block(quantity: Quantity, problem: Problem, redundants: list[Quantity]) -> Iterator[str]:
    structure = problem.structure
    yield f"{_quoted(quantity.name)}:"
    yield f"  unit load: {quantity.senses[0]}"
    for beam in structure.beams:
        if beam.bending or beam.axial:
            yield from _section(beam)
    for bar in structure.bars:
        yield from (f"  bar {bar.name}:", "    P:", "    u:", "    product:")
    titles = [effect.title for effect in LUMPED if effect.subjects(structure, problem.loading)]
    yield from (f"  {title}:" for title in dict.fromkeys(titles))
    yield "  total:"
    if quantity in redundants:
        yield "  flexibility:"
        if len(redundants) > 1:
            yield from (f"    {redundant.name}:" for redundant in redundants)
    yield "  answer:"


def _section(beam: Member) -> Iterator[str]:
    keys = ["M", "m", "Mm", "integral"]
    for strain in BESIDE_BENDING:
        if strain.rigidity(beam):
            if not strain.is_slope_of:
                keys += [strain.letter, strain.letter.lower()]
            keys.append(strain.name)
    yield f"  {beam.start} to {beam.end}:"
    yield f"    {'θ' if isinstance(beam.path, Arc) else 'x'}: [0, {_typed(beam.path.end)}]"
    yield from (f"    {key}:" for key in keys)


def _typed(value: Exact) -> str:
    size = value.rational
    if size is not None and 10**12 % size.denominator == 0:
        return f"{value.decimal().normalize():f}"
    return str(to_sympy(value)).replace("**", "^").replace("atan", "arctan")

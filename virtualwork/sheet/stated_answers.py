"""An answer as it is stated: in a box, in a key, in the terminal and in a notebook."""

from __future__ import annotations

from virtualwork.errors import capitalised
from virtualwork.exact.functions import without_noise
from virtualwork.mechanics.analysis import Analysis
from virtualwork.mechanics.curves import Region
from virtualwork.model.runs import level_beam
from virtualwork.model.units import LENGTH
from virtualwork.notation.context import Notation
from virtualwork.notation.curves import factored, sharpened
from virtualwork.notation.nodes import Measured, Node, Words
from virtualwork.notation.signs import SIGNS
from virtualwork.notation.tree import row, separated
from virtualwork.questions import has_one_value
from virtualwork.questions.along import Equation, Largest
from virtualwork.questions.moving import Envelope, InfluenceLine, LargestAnywhere
from virtualwork.questions.quantity import direction_words
from virtualwork.questions.question import Question
from virtualwork.sheet.coordinates import extent


def labelled(notation: Notation, analysis: Analysis, question: Question) -> list[tuple[str, Node]]:
    """One line with its label; or for an equation, one for each region."""
    if isinstance(question, InfluenceLine | Envelope):
        from virtualwork.sheet.moving.stated import lines_of

        return lines_of(notation, analysis, question)
    if not isinstance(question, Equation):
        return [(capitalised(question.in_words), stated(notation, analysis, question))]
    noun = capitalised(question.variable.noun)
    regions = analysis.regions(question)
    return [(f"{noun} in {r.name}", _piece(notation, question, r)) for r in regions]


def stated(
    notation: Notation, analysis: Analysis, question: Question, size: Node | None = None
) -> Node:
    """Its size, then its direction and its place. `size` replaces the usual figures."""
    if not has_one_value(question):
        return separated((line for _, line in labelled(notation, analysis, question)), "quad")
    sense, magnitude = notation.sense(question, analysis.value(question))
    items: list[Node | str] = [size or notation.quoted(question, magnitude)]
    if sense in SIGNS:
        items += [" ", sense]
    if sense:
        items += [" ", Words(f"({direction_words(sense)})")]
    if isinstance(question, Largest | LargestAnywhere):
        items += [" ", place(notation, analysis, question)]
    if origin := question.measured_from(analysis):
        items += [" ", Words(origin)]
    return row(*items)


def place(notation: Notation, analysis: Analysis, question: Largest | LargestAnywhere) -> Node:
    """Such as 'at B', 'at x = 3 m' or 'at 2 m from B in BC'."""
    if isinstance(question, LargestAnywhere):
        from virtualwork.sheet.moving.stated import section_words

        cut = analysis.moving.worst(question).cut
        assert cut
        return section_words(notation, analysis.moving, cut)
    candidate = analysis.extreme(question)
    region = candidate.region
    if region.curve.is_constant:
        return Words(f"in {region.name}")
    if candidate.node:
        sides = [each for each in analysis.candidates(question) if each.node == candidate.node]
        if any(without_noise(each.value - candidate.value) for each in sides):
            return Words(f"at {candidate.node} in {region.name}")
        return Words(f"at {candidate.node}")
    if level_beam(notation.problem.structure):
        return row(Words("at "), notation.x, "=", notation.measured(candidate.x, LENGTH))
    member, travelled = region.head.member, candidate.x - region.lower
    distance, how = notation.measured(travelled, LENGTH), " on plan" if member.is_curved else ""
    if notation.variable(member) is notation.theta:
        distance, how = notation.style.angle(travelled), " round"
    return row(Words("at "), distance, Words(f"{how} from {region.first} in {region.name}"))


def quoted_curve(notation: Notation, question: Equation, region: Region) -> Node:
    """In the unit that its values are quoted in, unless symbols remain."""
    curve, unit = region.curve, question.quoted_unit(notation.units)
    if curve.symbols or not curve:
        return sharpened(notation, factored(notation, curve), region.lower, region.upper)
    factor = notation.units.factor(unit)
    node = factored(notation, curve * factor.inverse())
    return Measured(sharpened(notation, node, region.lower, region.upper), unit, factor)


def _piece(notation: Notation, question: Equation, region: Region) -> Node:
    curve = quoted_curve(notation, question, region)
    where = extent(notation, region.head.member, region.lower, region.upper)
    return row(question.symbol(notation), "=", curve, "quad", Words("for "), where)

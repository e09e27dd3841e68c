"""The head of the sheet: the figure, what is asked, what is given, and the signs."""

from __future__ import annotations

from collections.abc import Sequence

from virtualwork.drawing.structure import problem_figure
from virtualwork.drawing.view import CROWDED
from virtualwork.effects import AXIAL, SHEAR
from virtualwork.errors import listed
from virtualwork.exact import Exact
from virtualwork.mechanics.statics import is_redundant, is_statics_alone
from virtualwork.model.problem import Problem
from virtualwork.model.stages import Condition
from virtualwork.model.units import FORCE, LENGTH, RIGIDITY
from virtualwork.notation.context import Notation
from virtualwork.notation.expand import unit_node
from virtualwork.notation.nodes import Symbol, Words
from virtualwork.notation.signs import SIGNS
from virtualwork.notation.symbols import symbol_node
from virtualwork.notation.tree import row
from virtualwork.options import METHODS, WAYS
from virtualwork.questions import ALL_JOINTS, DEFLECTED_SHAPE, QUANTITIES, REACTIONS, diagrams_in
from virtualwork.questions.along import Along
from virtualwork.questions.contraflexure import OfContraflexure
from virtualwork.questions.derived import Derived
from virtualwork.questions.displacements import Deflection, Displacement, Rotation
from virtualwork.questions.end_moments import EndMoment
from virtualwork.questions.forces import ShearForce
from virtualwork.questions.groups import draw_diagrams
from virtualwork.questions.moving import LargestAnywhere, OfAQuantity
from virtualwork.questions.quantity import Quantity, direction_words
from virtualwork.questions.question import Question, with_parts
from virtualwork.questions.resultants import Resultant
from virtualwork.sheet.blocks import Inline, Strong
from virtualwork.sheet.problem.data import write_data
from virtualwork.sheet.problem.geometry import write_geometry
from virtualwork.sheet.problem.members import write_members
from virtualwork.sheet.problem.moving import moving_words
from virtualwork.sheet.problem.own_words import write_statement
from virtualwork.sheet.problem.schedule import write_schedule
from virtualwork.sheet.questions.derived import definition
from virtualwork.sheet.writer import Writer, caption, sentence, series, series_of_phrases

_RIGIDITIES = {"EA": FORCE, "EI": RIGIDITY, "GA": FORCE}
_MOST_POINTS_NAMED = 8
_RELATIONS = {"=": "is", "≤": "is at most", "≥": "is at least"}


def statement(notation: Notation) -> list[Inline]:
    problem = notation.problem
    structure, tasks = problem.structure, []
    if asked := _to_find(problem):
        tasks.append(f"find {listed(asked)}")
    if drawn := diagrams_in(problem.wants):
        tasks.append(draw_diagrams(drawn, structure))
    if DEFLECTED_SHAPE in problem.wants:
        tasks.append(DEFLECTED_SHAPE.task(structure))
    parts: list[Inline] = [f"For the {structure.noun} shown, "]
    if problem.conditions:
        parts += _unknowns(notation, problem.conditions)
        parts.append(". Then " if tasks else "")
    parts.append(f"{', and '.join(filter(None, [', '.join(tasks[:-1]), *tasks[-1:]]))}.")
    for question in problem.find:
        if isinstance(question, Derived):
            parts += definition(notation, question)
    if problem.redundants:
        named = listed(f"the {redundant.in_words}" for redundant in problem.redundants)
        parts.append(f" Take {named} as redundant.")
    return parts


def _unknowns(notation: Notation, conditions: Sequence[Condition]) -> list[Inline]:
    which = "value" if all(each.relation == "=" for each in conditions) else "limiting value"
    names = series([symbol_node(each.name) for each in conditions])
    phrases = series_of_phrases([_condition(notation, each) for each in conditions])
    return [f"find the {which}{'s' * (len(conditions) > 1)} of ", *names, " for which ", *phrases]


def _condition(notation: Notation, condition: Condition) -> list[Inline]:
    question, target = condition.question, condition.target
    if condition.point and isinstance(question, Quantity):
        return [f"{question.node} is a point of contraflexure"]
    size = "size of the " if condition.is_of_size and question.kind != "largest" else ""
    parts: list[Inline] = [f"the {size}{question.in_words} {_RELATIONS[condition.relation]} "]
    if not isinstance(target, Exact):
        if condition.factor == -1:
            parts.append("minus ")
        elif condition.factor != 1:
            parts += [notation.given(condition.factor), " times "]
        return [*parts, f"the {'size of the ' * condition.target_is_a_size}{target.in_words}"]
    if not target:
        return [*parts, "zero"]
    sense, magnitude = notation.sense(question, target)
    parts.append(notation.quoted(question, magnitude))
    if sense and len(condition.senses) == 1 and (condition.relation == "=" or magnitude != target):
        parts.append(f" ({direction_words(sense)})")
    return parts


def _to_find(problem: Problem) -> list[str]:
    groups = [group for group in (REACTIONS, ALL_JOINTS) if group in problem.wants]
    asked = [group.task(problem.structure) for group in groups]
    for question in problem.find:
        if not (ALL_JOINTS in groups and isinstance(question, Displacement)):
            asked.append(question.among or f"the {question.in_words}")
    return list(dict.fromkeys(asked))


def write_problem(out: Writer, worked: bool = True) -> None:
    """Unless `worked`, the data are only listed, as on a question sheet."""
    if out.problem.stage:
        out = out.about(out.problem.as_set)
    out.draw(problem_figure(out.notation))
    if (moving := out.problem.moving) and moving.sizes:
        from virtualwork.drawing.influence import load_figure

        out.draw(load_figure(out.notation, moving))
    points = *_asked_points(out.problem), *_new_points(out.problem)
    parts = [*_method(out), *_drop(out), *moving_words(out.notation), *points]
    parts += [*_order(out), *_units(out)]
    if "statement" in out.problem.text:
        write_statement(out, out.problem.text["statement"])
    else:
        parts = [*statement(out.notation), " ", *parts]
    if parts:
        out.say(*parts)
    write_data(out, worked)
    if len(out.structure.nodes) > CROWDED:
        write_schedule(out)
    write_members(out)
    if worked and not out.brief:
        write_geometry(out)


def _method(out: Writer) -> list[Inline]:
    """The unit-load method goes without saying, unless the problem names a method."""
    problem = out.problem
    names = out.options.methods(problem.method)
    if (not problem.method and set(names) <= set(WAYS)) or is_statics_alone(problem):
        return []
    own_words = problem.text.get("statement", "").lower().replace("moment area", "moment-area")
    titles = [METHODS[name] for name in names if name not in own_words]
    if len(set(names) & set(WAYS)) > 1:
        titles = [METHODS[WAYS[0]], *(METHODS[name] for name in names if name not in WAYS)]
    if titles == [METHODS[WAYS[0]]] and is_redundant(problem):
        titles = ["the force method, with unit loads"]
    return [f"Use {listed(titles)}. "] if titles else []


def _drop(out: Writer) -> list[Inline]:
    drop = out.problem.drop
    if drop is None:
        return []
    height = out.notation.in_small_units(drop.height)
    words = f"The weight falls {{h}} on to {drop.weight.node}, and peak values are wanted. "
    return sentence(words, h=height)


def _asked_points(problem: Problem) -> list[Inline]:
    places = [f"{node} is at {words}" for node, words in problem.asked_points.items()]
    return [f"{listed(places)}. "] if places else []


def _new_points(problem: Problem) -> list[Inline]:
    points = [node for node in problem.new_points if node not in problem.asked_points]
    if not points:
        return []
    if len(points) == 1:
        subject = f"{points[0]} marks a point"
    elif len(points) <= _MOST_POINTS_NAMED:
        subject = f"{listed(points)} mark points"
    else:
        subject = f"{points[0]} onwards mark points"
    return [f"{subject} where a load acts, starts or stops. "]


def _order(out: Writer) -> list[Inline]:
    given = out.notation.given
    orders = [row(given(a), "<", given(b)) for a, b in out.problem.ordering.assumed]
    if not orders:
        return []
    return ["The points are taken in the order written, so ", *series(orders), ". "]


def _units(out: Writer) -> list[Inline]:
    """Where the answers will not show them."""
    problem, unit = out.problem, out.notation.units.unit
    if out.notation.unitless:
        if all(member.length.symbols for member in out.structure.members):
            return []
        force, length = unit_node(unit(FORCE)), unit_node(unit(LENGTH))
        return ["Forces are in ", force, " and lengths in ", length, "."]
    free = [
        row(Symbol(name), caption(" in "), unit_node(unit(kind)))
        for name, kind in _RIGIDITIES.items()
        if name in problem.symbols
    ]
    if free and any(question.is_displacement for question in problem.find):
        return ["Answers are for ", *series(free), ". "]
    return []


def write_signs(out: Writer, has_redundants: bool) -> None:
    structure, asked = out.structure, _kinds_asked(out.problem)
    parts: list[Inline] = ["reactions ", row("up", " ", "right", " ", "clockwise")]
    if structure.beams:
        parts.append("; sagging moments")
    if structure.curves:
        parts.append(" (tension on the inner face of a curve)")
    if any(not beam.span.x and not beam.is_curved for beam in structure.beams):
        parts.append(" (tension on the right of a column)")
    if not structure.is_straight_beam or diagrams_in(out.problem.wants) == {AXIAL}:
        parts.append("; tension")
    drawn = diagrams_in(out.problem.wants)
    if (structure.beams and (SHEAR in drawn if drawn else has_redundants)) or ShearForce in asked:
        parts.append("; shear that turns a piece clockwise")
    if EndMoment in asked:
        parts += ["; ", row(Words("end moments"), " ", "clockwise")]
    out.say(Strong("Positive: "), *parts, *_displacement_signs(asked), ".")


def _kinds_asked(problem: Problem) -> set[type[Question]]:
    kinds: set[type[Question]] = set()
    for question in with_parts(problem.questions):
        if isinstance(question, OfAQuantity):
            question = question.quantity
        elif isinstance(question, LargestAnywhere):
            question = question.along
        kinds.add(type(question))
        if isinstance(question, OfContraflexure):
            continue
        if isinstance(question, Resultant):
            kinds |= {type(question.horizontal), type(question.vertical)}
        if isinstance(question, Along) and question.variable.displacement:
            kinds |= {question.variable.displacement, Rotation}
        elif isinstance(question, Along) and question.variable.strain is not AXIAL:
            kinds.add(ShearForce)
    if problem.drop:
        kinds.add(Deflection)
    return kinds


def _displacement_signs(asked: set[type[Question]]) -> list[Inline]:
    parts: list[Inline] = []
    for kind in QUANTITIES:
        if kind in asked and issubclass(kind, Displacement):
            sense = kind.directions[0]
            parts += ["; ", row(Words(kind.kind), " ", sense if sense in SIGNS else Words(sense))]
    return parts

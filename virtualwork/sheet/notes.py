"""What the reader must be told about a solution, on the sheet and beside the answers."""

from __future__ import annotations

from collections.abc import Iterator

from virtualwork.errors import capitalised, listed
from virtualwork.mechanics.analysis import Analysis
from virtualwork.model.stages import Impact
from virtualwork.notation.plain import plain
from virtualwork.notation.symbols import symbol_node
from virtualwork.notation.values import Style
from virtualwork.questions.contraflexure import OfContraflexure
from virtualwork.questions.moving import Travelling
from virtualwork.questions.question import of_the_loads

_MOST_NAMED = 6


def notes(analysis: Analysis, on_sheet: bool = False) -> list[str]:
    """A sheet explains the order of its points, and the like, where they come up."""
    if on_sheet:
        kinds = [_free_movements, _angles, _tapers, _decimals]
    else:
        kinds = [_order, _free_movements, _angles, _tapers, _rigid_redundants, _decimals]
        kinds.append(_changes_of_sign)
    kinds.append(_fixed_loads_alone)
    return [note for kind in kinds for note in kind(analysis)]


def _order(analysis: Analysis) -> Iterator[str]:
    style = Style(symbolic=True)
    pairs = [
        f"{plain(style.value(lesser, given=True))} < {plain(style.value(greater, given=True))}"
        for lesser, greater in analysis.problem.ordering.assumed
    ]
    if pairs:
        yield f"The points are taken in the order written, so {listed(pairs)}."


def _free_movements(analysis: Analysis) -> Iterator[str]:
    for movement in analysis.free_movements:
        yield (
            f"{capitalised(movement)}, but the loads do not drive that movement and "
            "no answer depends on it."
        )


def _fixed_loads_alone(analysis: Analysis) -> Iterator[str]:
    problem = analysis.problem
    worked = of_the_loads(problem.find)
    is_plain = problem.wants or not all(isinstance(each, Travelling) for each in worked)
    if problem.moving and problem.moving.sizes and (is_plain or not problem.has_only_a_moving_load):
        yield "Only largest and least values, and envelopes, include the moving load."


def _changes_of_sign(analysis: Analysis) -> Iterator[str]:
    """Those that are not points of contraflexure."""
    asked = [each for each in analysis.problem.find if isinstance(each, OfContraflexure)]
    yield from dict.fromkeys(
        note for each in asked for note in analysis.contraflexure(each).remarks
    )


def _angles(analysis: Analysis) -> Iterator[str]:
    if names := [plain(symbol_node(name)) for name in sorted(analysis.problem.angles)]:
        yield f"Each angle is taken to be acute: {listed(names)}."


def _tapers(analysis: Analysis) -> Iterator[str]:
    unsure = [
        beam.name
        for beam in analysis.problem.structure.beams
        if beam.bending and (line := beam.bending.line) and line[1].sign() is None
    ]
    if unsure:
        yield f"The rigidities at the two ends of {listed(unsure)} are taken to differ."


def _rigid_redundants(analysis: Analysis) -> Iterator[str]:
    compatibility = analysis.compatibility
    if compatibility and compatibility.locked:
        names = listed(compatibility.redundants[m.redundant].name for m in compatibility.locked)
        yield (
            f"Compatibility does not settle {names}, since the members that carry it do not "
            "stretch. They are taken to share one very large EA."
        )


def _decimals(analysis: Analysis) -> Iterator[str]:
    stage = analysis.problem.stage
    if stage and not stage.is_exact:
        what = "impact factor has"
        if not isinstance(stage, Impact):
            which = listed(stage.values)
            what = f"value of {which} has" if len(stage.found) == 1 else f"values of {which} have"
        yield f"The {what} no short closed form, so decimals are used, to over 50 digits."
    elif not analysis.is_exact:
        yield (
            "A closed form is out of reach, so the equations of compatibility are solved in "
            "decimals, to more than 50 digits."
        )
    elif rounded := [q for q in analysis.reported() if not analysis.has_closed_form(q)]:
        names = list(dict.fromkeys(f"the {question.in_words}" for question in rounded))
        what = listed(names if len(names) <= _MOST_NAMED else [*names[:2], "others"])
        yield f"There is no short closed form for {what}, so decimals are used, to 50 digits."

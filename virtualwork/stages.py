"""A problem made ready to solve: its unknown found, or its falling weight made a static load."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from virtualwork.errors import InputError, Place, listed
from virtualwork.exact import Exact, root
from virtualwork.exact.functions import ROUNDED, approximate, rounded_root, whole_root
from virtualwork.mechanics import unknowns
from virtualwork.mechanics.analysis import Analysis, analyse, within_reach
from virtualwork.model.loads import Loading
from virtualwork.model.problem import Problem
from virtualwork.model.stages import Condition, Drop, Impact, SolvedUnknown
from virtualwork.notation.context import Notation
from virtualwork.notation.plain import plain
from virtualwork.questions.first_stage import UnknownValue, under_the_weight
from virtualwork.reading import entries
from virtualwork.reading.entries import Entry, Scalar
from virtualwork.reading.problem_file import Reading, read_problem

_MOST_TERMS_UNDER_A_ROOT = 6


def prepared(
    keys: dict[str, Entry], file: Place, varied: Sequence[tuple[Scalar, Entry]] = ()
) -> Reading:
    reading = read_problem(keys, file, varied)
    problem = reading.problem
    if problem.drop and problem.condition:
        cause = "an unknown cannot be found together with a falling weight. Try values for it."
        raise InputError(cause, problem.condition.place)
    if problem.drop:
        return replace(reading, problem=_at_its_peak(problem, problem.drop))
    if problem.condition:
        return _with_unknown_found(reading, problem.condition)
    return reading


def asking_also(reading: Reading, words: Scalar) -> Reading:
    """Read again, so that the place in these words gets a node."""
    asked = entries.items(reading.keys.get("find"))
    keys = reading.keys | {"find": entries.Items([*asked, words], words.place)}
    return prepared(keys, reading.problem.place(), reading.varied)


def with_weight_times(problem: Problem, drop: Drop, factor: Exact) -> Problem:
    weight = replace(drop.weight, size=drop.weight.size * factor)
    forces = tuple(weight if each is drop.weight else each for each in problem.loading.forces)
    return replace(problem, loading=replace(problem.loading, forces=forces), drop=None)


def _at_its_peak(problem: Problem, drop: Drop) -> Problem:
    """Other loads are there already, and do not change the factor."""
    deflection = under_the_weight(drop)
    static = analyse(replace(problem, loading=Loading((drop.weight,)), find=(deflection,)))
    size = static.value(deflection)
    if not size:
        cause = f"nothing gives under the weight at {deflection.node}, so the force is infinite."
        raise InputError(f"{cause} Drop it where the structure can deflect.", drop.place)
    with within_reach(problem):
        under_the_root = 1 + drop.height * 2 / size
        is_long = under_the_root.size > _MOST_TERMS_UNDER_A_ROOT and not under_the_root.symbols
        is_exact = static.is_exact and not is_long
        if under_the_root.symbols:
            factor = 1 + whole_root(under_the_root)
        elif is_exact:
            factor = 1 + root(under_the_root)
        else:
            factor = 1 + rounded_root(under_the_root)
    taken = {*problem.symbols, *problem.named}
    letter = "psi" if "n" in taken or any(b.axial for b in problem.structure.beams) else "n"
    as_set = replace(problem, symbols=problem.symbols | {letter}, likely={letter: factor})
    impact = Impact(as_set, drop, size, factor, is_exact, letter)
    return replace(with_weight_times(problem, drop, factor), stage=impact)


def _with_unknown_found(reading: Reading, condition: Condition) -> Reading:
    as_set, name = reading.problem, condition.name
    carried = analyse(replace(as_set, find=tuple(condition.questions)))
    with within_reach(as_set):
        found = _meeting(reading, carried, condition, 1)
        if condition.is_of_size or (condition.relation == "≤" and not found):
            found += _meeting(reading, carried, condition, -1)
    if len(found) != 1:
        raise _not_one(condition, [solved.value for solved, _ in found], as_set)
    solved, again = found[0]
    find = (UnknownValue(name, condition.place, solved), *again.problem.find)
    return replace(again, problem=replace(again.problem, find=find, condition=None, stage=solved))


def _meeting(
    reading: Reading, carried: Analysis, condition: Condition, sense: int
) -> list[tuple[SolvedUnknown, Reading]]:
    """Each value that gives the target, or its opposite, with the problem read again for it."""
    met, name = unknowns.sides(carried, condition, sense), condition.name
    if sense < 0 and not met.right:
        return []
    found = []
    sign = reading.problem.ordering.sign
    for each in unknowns.positive_roots(met.left - met.right, condition, sign):
        is_exact = each.is_exact and met.is_exact
        value = each.at if is_exact else approximate(each.at, ROUNDED)
        if unknowns.keeps_order(carried, name, value):
            as_set = replace(reading.problem, likely={name: value})
            bound = unknowns.bound(carried, condition, sense, value)
            solved = SolvedUnknown(as_set, condition, value, is_exact, sense, bound)
            found.append((solved, reading.with_value(name, value)))
    return found


def _not_one(condition: Condition, values: list[Exact], problem: Problem) -> InputError:
    name = condition.name
    if not values:
        order = " that keeps the nodes in order" if problem.ordering.assumed else ""
        advice = "Check the condition, and the direction of each load."
        return InputError(
            f"no positive value of {name}{order} meets the condition. {advice}", condition.place
        )
    notation = Notation(problem)
    shown = listed(plain(notation.value(value)) for value in sorted(values, key=notation.real))
    cause = f"several values of {name} meet the condition: {shown}."
    return InputError(f"{cause} Choose one, and put it under 'given'.", condition.place)

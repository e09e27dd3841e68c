"""A problem made ready to solve: its unknowns found, or its falling weight made a static load."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from virtualwork.errors import InputError, Place
from virtualwork.exact import Exact, root
from virtualwork.exact.functions import rounded_root, whole_root
from virtualwork.mechanics.analysis import analyse
from virtualwork.mechanics.reach import within_budget, within_reach
from virtualwork.model.loads import Loading
from virtualwork.model.problem import Problem
from virtualwork.model.stages import Drop, Impact
from virtualwork.questions.first_stage import under_the_weight
from virtualwork.reading import entries
from virtualwork.reading.entries import Entry, Scalar
from virtualwork.reading.problem_file import Reading, read_problem
from virtualwork.stages.unknowns import with_unknowns_found

_MOST_TERMS_UNDER_A_ROOT = 6


def prepared(
    keys: dict[str, Entry], file: Place, varied: Sequence[tuple[Scalar, Entry]] = ()
) -> Reading:
    reading = read_problem(keys, file, varied)
    problem = reading.problem
    if problem.drop and problem.conditions:
        cause = "an unknown cannot be found together with a falling weight. Try values for it."
        raise InputError(cause, problem.conditions[0].place)
    if problem.drop:
        return replace(reading, problem=_at_its_peak(problem, problem.drop))
    if problem.conditions:
        with within_budget(problem):
            return with_unknowns_found(reading)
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

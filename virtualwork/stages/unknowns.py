"""The values that meet the conditions, and the problem read again with them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import product

from virtualwork.errors import InputError, listed
from virtualwork.exact import Exact
from virtualwork.exact.functions import ROUNDED, approximate
from virtualwork.exact.roots import Root
from virtualwork.mechanics import simultaneous, unknowns
from virtualwork.mechanics.analysis import Analysis, analyse
from virtualwork.mechanics.extremes import OtherSign
from virtualwork.mechanics.open_peaks import Peak, Trials, is_open, peaks_in
from virtualwork.mechanics.reach import within_reach
from virtualwork.model.problem import Problem
from virtualwork.model.stages import Bound, Condition, SolvedUnknown, Unknowns
from virtualwork.model.stand_ins import StandIns
from virtualwork.notation.context import Notation
from virtualwork.notation.plain import plain
from virtualwork.questions.along import Along
from virtualwork.questions.contraflexure import Contraflexure, OfContraflexure
from virtualwork.questions.first_stage import UnknownValue
from virtualwork.questions.quantity import Quantity
from virtualwork.questions.question import with_parts
from virtualwork.reading.problem_file import Reading

_ALIKE = Decimal("1e-40")  # as a share, between two ways to one value
_ENDS = {"": "", "least": " (a least value)", "greatest": " (a greatest value)"}


def with_unknowns_found(reading: Reading) -> Reading:
    as_set = reading.problem
    names = frozenset(condition.name for condition in as_set.conditions)
    carried = analyse(replace(as_set, find=()))
    with within_reach(as_set):
        for condition in as_set.conditions:
            _check_that_it_has_one_form(carried, condition)
        if len(names) == 1:
            found = [_One(reading, carried).found()]
        else:
            found = _Several(reading, carried).found()
    values = {each.condition.name: each.value for each in found}
    as_set = replace(as_set, likely=values)
    again = reading.with_values(values)
    for condition in again.problem.conditions:
        _check_contraflexure(again.problem, condition)
    checks = tuple(peak for each in again.problem.conditions for peak in peaks_in(each))
    stage = Unknowns(as_set, carried, tuple(found), checks)
    asked = [
        UnknownValue(each.condition.name, each.condition.place, each, as_set) for each in found
    ]
    find = (*asked, *again.problem.find)
    return replace(again, problem=replace(again.problem, find=find, conditions=(), stage=stage))


def _check_that_it_has_one_form(carried: Analysis, condition: Condition) -> None:
    """Only a largest value that is a whole side can be followed from place to place."""
    for question in condition.questions:
        searched = [part for part in with_parts([question]) if isinstance(part, Along)]
        if searched and question not in peaks_in(condition):
            carried.regions(searched[0])
            try:
                carried.value(question)
            except InputError:
                raise InputError(
                    f"where the {searched[0].in_words} lies is open until {condition.name} is "
                    "known, so this condition is not solved. Put it on a value at a place, as in "
                    "'moment at x = 2 = 0', or on a largest value by itself.",
                    condition.place,
                ) from None


def _check_contraflexure(solved: Problem, condition: Condition) -> None:
    """A moment may be zero without changing sign, and the point there may be another one."""
    asked, moment = condition.point, condition.question
    if not isinstance(asked, OfContraflexure) or not isinstance(moment, Quantity):
        return
    nodes = [point.node for point in asked.points(analyse(replace(solved, find=())))]
    cause = f"the value of {condition.name} that makes the moment there zero"
    if moment.node not in nodes:
        raise InputError(f"{cause} does not make it change sign inside a span.", condition.place)
    number = nodes.index(moment.node) + 1
    if isinstance(asked, Contraflexure) and number != asked.number:
        raise InputError(f"{cause} makes it 'contraflexure {number}'. Name that.", condition.place)


def _rounded(root: Root, is_exact: bool) -> Root:
    if root.is_exact and is_exact:
        return root
    return Root(approximate(root.at, ROUNDED), False)


class _One:
    def __init__(self, reading: Reading, carried: Analysis) -> None:
        self.reading, self.carried = reading, carried
        (self.condition,) = reading.problem.conditions
        self.name, self.real = self.condition.name, StandIns(reading.problem)
        self.may_be_negative = unknowns.may_be_negative(reading.problem, self.name)

    def found(self) -> SolvedUnknown:
        found = self._of_sign(1)
        if not found and self.may_be_negative:
            found = self._of_sign(-1)
        if len(found) != 1:
            raise self._not_one(found)
        return found[0]

    def _of_sign(self, way: int) -> list[SolvedUnknown]:
        """A largest value that is settled for a positive symbol may not be for a negative one."""
        condition, names = self.condition, frozenset([self.name])
        if any(way < 0 or is_open(self.carried, each, names) for each in peaks_in(condition)):
            found = self._at_an_open_peak(way)
        else:
            found = self._plainly(way)
        kept = [each for each in found if each.sense in condition.senses]
        if not kept and condition.relation == "≤":  # a limit holds in either direction
            kept = found
        return kept

    def _distinct(self, roots: Iterable[Root]) -> list[Root]:
        """Those that keep the nodes in order, each in its closed form if it came with one."""
        kept: dict[Decimal, Root] = {}
        for root in sorted(roots, key=lambda each: not each.is_exact):
            size = root.at.decimal(self.real.values, 50)
            is_new = all(abs(size - other) > _ALIKE * abs(size) for other in kept)
            if is_new and unknowns.keeps_order(self.carried, {self.name: root.at}):
                kept[size] = root
        return list(kept.values())

    def _plainly(self, way: int) -> list[SolvedUnknown]:
        carried, condition = self.carried, self.condition
        unknowns.check_that_it_depends(carried, condition)
        senses: dict[Root, int] = {}
        for sense in (1, -1):
            met = unknowns.sides(carried, condition, sense)
            if sense not in condition.senses and (senses or condition.relation != "≤"):
                continue
            difference, sign = met.left - met.right, carried.problem.ordering.sign
            for root in unknowns.roots_of(difference, condition, sign, way):
                if unknowns.keeps_order(carried, {self.name: root.at}):
                    senses.setdefault(_rounded(root, met.is_exact), sense)
        found = []
        for root, sense in senses.items():
            if unknowns.is_a_size_if_need_be(carried, condition, {self.name: root.at}):
                above = {self.name: unknowns.just_above(root.at, way)}
                bound = unknowns.bound(carried, condition, sense, above)
                found.append(SolvedUnknown(condition, root.at, root.is_exact, sense, bound))
        return found

    def _at_an_open_peak(self, way: int) -> list[SolvedUnknown]:
        trials = Trials(self.carried, self.condition, way).likely()
        is_exact = self.carried.is_exact
        roots = (_rounded(each, is_exact and not each.at.is_rounded) for each in trials)
        return [found for root in self._distinct(roots) if (found := self._tried(root, way))]

    def _solved_with(self, value: Exact) -> Analysis | None:
        """None if the structure cannot be built so, or has no peak of the sign asked about."""
        try:
            problem = self.reading.with_values({self.name: value}).problem
        except InputError:
            return None
        try:
            return analyse(replace(problem, find=tuple(problem.conditions[0].questions)))
        except OtherSign:
            return None

    def _tried(self, root: Root, way: int) -> SolvedUnknown | None:
        if (solved := self._solved_with(root.at)) is None:
            return None
        (own,) = solved.problem.conditions
        sense = unknowns.sense_met(solved, own)
        if not sense or not unknowns.is_a_size_if_need_be(solved, own, {}):
            return None
        bound: Bound = ""
        if own.relation != "=" and (above := self._solved_with(unknowns.just_above(root.at, way))):
            bound = unknowns.bound(above, above.problem.conditions[0], sense, {})
        pairs = zip(peaks_in(self.condition), peaks_in(own), strict=True)
        peaks = tuple(Peak.of(self.carried, asked, solved, answered) for asked, answered in pairs)
        return SolvedUnknown(self.condition, root.at, root.is_exact, sense, bound, peaks)

    def _not_one(self, found: list[SolvedUnknown]) -> InputError:
        name, condition, problem = self.name, self.condition, self.reading.problem
        if found:
            found = sorted(found, key=lambda each: self.real(each.value))
            values = listed(_shown(problem, each.value) + _ENDS[each.bound] for each in found)
            cause = f"several values of {name} meet the condition: {values}."
            return InputError(f"{cause} Choose one, and put it under 'given'.", condition.place)
        none = f"no {'value' if self.may_be_negative else 'positive value'} of {name}"
        if problem.ordering.assumed:
            none += " that keeps the nodes in order"
        advice = "Check the condition, and the direction of each load."
        if condition.relation == "=":
            return InputError(f"{none} meets the condition. {advice}", condition.place)
        return InputError(
            f"{none} brings the {condition.question.in_words} to its limit: it is always past "
            f"it, or always within it. {advice}",
            condition.place,
        )


def _shown(problem: Problem, value: Exact) -> str:
    return plain(Notation(problem).value(value))


class _Several:
    """Each limit is taken as just reached."""

    def __init__(self, reading: Reading, carried: Analysis) -> None:
        self.problem, self.carried = reading.problem, carried
        self.conditions = self.problem.conditions
        self.names = [condition.name for condition in self.conditions]

    def found(self) -> list[SolvedUnknown]:
        self._check_peaks(are_positive=True)
        solutions = self._solutions()
        kept = [each for each in solutions if not self._not_positive(each)]
        if not kept:
            kept = [each for each in solutions if not self._refused(each)]
            self._check_peaks(are_positive=not kept)
        if len(kept) != 1:
            raise self._not_one(kept or solutions[:1], bool(kept))
        return kept[0]

    def _check_peaks(self, are_positive: bool) -> None:
        for condition in self.conditions:
            for peak in peaks_in(condition):
                if not are_positive or is_open(self.carried, peak, frozenset(self.names)):
                    why = f", since they settle where the {peak.variable.noun} is {peak.kind}"
                    raise simultaneous.not_linear(condition, self.names, why)

    def _solutions(self) -> list[list[SolvedUnknown]]:
        """One for each way of reading the sizes among the conditions."""
        found: dict[tuple[Exact, ...], list[SolvedUnknown]] = {}
        refusals = []
        for senses in product(*(condition.senses for condition in self.conditions)):
            try:
                solution = self._solution(senses)
            except InputError as refusal:
                refusals.append(refusal)
                continue
            values = {each.condition.name: each.value for each in solution}
            is_met = (
                unknowns.is_a_size_if_need_be(self.carried, c, values) for c in self.conditions
            )
            if unknowns.keeps_order(self.carried, values) and all(is_met):
                found.setdefault(tuple(values.values()), solution)
        if refusals and not found:
            raise refusals[0]
        return list(found.values())

    def _solution(self, senses: Sequence[int]) -> list[SolvedUnknown]:
        pairs = list(zip(self.conditions, senses, strict=True))
        met = {condition: unknowns.sides(self.carried, condition, s) for condition, s in pairs}
        differences = {c: each.left - each.right for c, each in met.items()}
        is_exact = all(each.is_exact for each in met.values())
        values = simultaneous.in_closed_form(differences) if is_exact else None
        if values is None:
            values, is_exact = simultaneous.in_decimals(differences), False
        return [SolvedUnknown(c, values[c.name], is_exact, sense) for c, sense in pairs]

    def _not_positive(self, solution: list[SolvedUnknown]) -> list[SolvedUnknown]:
        return [each for each in solution if self.problem.ordering.sign(each.value) in (0, -1)]

    def _refused(self, solution: list[SolvedUnknown]) -> list[SolvedUnknown]:
        signed = {name for name in self.names if unknowns.may_be_negative(self.problem, name)}
        return [each for each in self._not_positive(solution) if each.condition.name not in signed]

    def _not_one(self, solutions: list[list[SolvedUnknown]], are_allowed: bool) -> InputError:
        names, place = listed(self.names), self.problem.place("unknown")
        if not solutions:
            order = " that keep the nodes in order" if self.problem.ordering.assumed else ""
            return InputError(f"no values of {names}{order} meet the conditions.", place)
        if are_allowed:
            sets = "; or ".join(map(self._spelt, solutions[:4]))
            cause = f"several sets of values meet the conditions: {sets}."
            return InputError(f"{cause} Give each limit its sign, with no abs().", place)
        refused = self._refused(solutions[0])
        return InputError(
            f"the conditions give {self._spelt(refused)}, but only a temperature, a misfit or a "
            "settlement may be zero or negative. Check the conditions, and the direction of each "
            "load.",
            refused[0].condition.place,
        )

    def _spelt(self, solution: list[SolvedUnknown]) -> str:
        return listed(f"{s.condition.name} = {_shown(self.problem, s.value)}" for s in solution)

"""A script for a problem in stages, whose blocks may belong to any of them."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cache

from virtualwork.errors import InputError, listed
from virtualwork.exact import Exact
from virtualwork.marking.first_stage import FirstStage
from virtualwork.marking.marks import Mark, Marks
from virtualwork.marking.readings import mark
from virtualwork.mechanics.analysis import Analysis, analyse
from virtualwork.model.loads import Loading
from virtualwork.model.problem import Problem
from virtualwork.model.stages import Impact, Unknowns
from virtualwork.model.stand_ins import StandIns
from virtualwork.questions import has_one_value
from virtualwork.questions.first_stage import OfImpact
from virtualwork.questions.quantity import Quantity
from virtualwork.questions.question import Question
from virtualwork.reading import entries
from virtualwork.reading.entries import Entry, Pairs, Scalar
from virtualwork.reading.problem_file import Reading, read_problem
from virtualwork.reading.tokens import symbol_name
from virtualwork.reading.working.file import lists_redundants, read_working
from virtualwork.reading.working.results import heading_question
from virtualwork.reading.working.script import Script
from virtualwork.stages import with_weight_times

Body = list[tuple[Scalar, Entry]]


def mark_script(script: Script, reading: Reading, analysis: Analysis, tolerance: Decimal) -> Marks:
    last, stage = _Stage(script, reading, analysis, tolerance), analysis.problem.stage
    if isinstance(stage, Impact):
        return _FallingWeight(last, stage).mark()
    if isinstance(stage, Unknowns):
        return _Unknown(last, stage).mark()
    return last.marked(script.body)


@dataclass(frozen=True, eq=False)
class _Stage:
    """A state of the problem that lines may be about."""

    script: Script
    reading: Reading
    analysis: Analysis
    tolerance: Decimal

    def earlier(self, reading: Reading, problem: Problem) -> _Stage:
        """Lines that are not YAML are reported once, with the last stage."""
        problem = replace(problem, find=())
        script = replace(self.script, unread=[])
        return _Stage(script, replace(reading, problem=problem), analyse(problem), self.tolerance)

    def marked(self, body: Body, first: FirstStage | None = None) -> Marks:
        working = read_working(replace(self.script, body=body), self.reading)
        return mark(self.analysis, working, self.tolerance, first or FirstStage())


class _Unknown:
    """A block carries the unknowns as symbols, or has their values put in."""

    def __init__(self, last: _Stage, solved: Unknowns) -> None:
        self.last, self.names = last, list(solved.values)
        as_set = solved.as_set
        reading = read_problem(last.reading.keys, as_set.place(), last.reading.varied)
        self.first = last.earlier(reading, replace(reading.problem, likely=as_set.likely))
        self._solved_for = cache(self._solve_for)  # once, for all the answers that follow

    def mark(self) -> Marks:
        early, late = self._parted()
        first = self.first.marked(early)
        carried = FirstStage(first.values, answer_for=self._answer_for)
        return _joined([first], self.last.marked(late, carried))

    def _answer_for(self, values: Mapping[str, Exact], question: Question) -> Exact:
        reading, analysis = self._solved_for(tuple(values.items()))
        return analysis.value(reading.quantities.question(Scalar(question.name, question.place)))

    def _solve_for(self, values: tuple[tuple[str, Exact], ...]) -> tuple[Reading, Analysis]:
        reading = self.last.reading.with_values(dict(values))
        return reading, analyse(reading.problem)

    def _parted(self) -> tuple[Body, Body]:
        """A block goes where it has fewer faults. Its final answer stays with the last stage."""
        body = self.last.script.body
        worked = [(key, self._working(key, value)) for key, value in body]
        movable = [(key, value) for key, value in worked if value is not None]
        trials = [stage.marked(movable) for stage in (self.first, self.last)]
        early: Body = []
        late: Body = []
        for (key, value), (_, working) in zip(body, worked, strict=True):
            before, after = (_faults(_under(key, trial)) for trial in trials)
            is_early = before < after or (before == after and self._holds_unknown(value))
            if working is None or not is_early:
                late.append((key, value))
            else:
                early.append((key, working))
                late += _rest(key, value, working)
        return early, late

    def _working(self, key: Scalar, value: Entry) -> Entry | None:
        """What may belong to the first stage."""
        if isinstance(value, Pairs):
            return _without_answer(value, unless=self._holds_unknown)
        return (
            value
            if self._holds_unknown(value) and symbol_name(key.text) not in self.names
            else None
        )

    def _holds_unknown(self, entry: Entry) -> bool:
        if isinstance(entry, Scalar):
            without_units = re.sub(r"\b(?:[kMG]?Pa|rad|mm|kNm?|down|up)\b", "", entry.text)
            return any(name in without_units.rpartition("=")[2] for name in self.names)
        if isinstance(entry, Pairs):
            return any(self._holds_unknown(value) for _, value in entry.pairs)
        return any(map(self._holds_unknown, entry.items))


class _FallingWeight:
    """A block is about the peak, or the weight at rest, or the loads that were there before."""

    def __init__(self, last: _Stage, impact: Impact) -> None:
        self.peak, self.impact = last, impact
        self._analysis_with = cache(lambda factor: analyse(self._with_weight_times(factor)))
        as_set, weight = impact.as_set, impact.drop.weight
        self.at_rest = last.earlier(last.reading, replace(as_set, loading=Loading((weight,))))
        self.earlier = {self.at_rest: "the weight at rest"}
        self.before: _Stage | None = None
        if as_set.loading != Loading((weight,)):
            others = tuple(force for force in as_set.loading.forces if force is not weight)
            alone = replace(as_set, loading=replace(as_set.loading, forces=others))
            self.before = last.earlier(last.reading, alone)
            self.earlier = {
                self.at_rest: "the weight at rest, and no other load",
                self.before: "the other loads alone",
                last.earlier(last.reading, as_set): "the weight at rest among the other loads",
            }

    def _with_weight_times(self, factor: Exact) -> Problem:
        return with_weight_times(replace(self.impact.as_set, find=()), self.impact.drop, factor)

    def _answer_with(self, factor: Exact, question: Question) -> Exact:
        return self._analysis_with(factor).value(question)

    def mark(self) -> Marks:
        bodies = self._parted()
        earlier = {stage: stage.marked(bodies[stage]) for stage in self.earlier}
        last = self.peak.marked(bodies[self.peak], self._carried(earlier))
        for stage, marks in earlier.items():
            if headings := dict.fromkeys(each.key[0] for each in marks.marks):
                words = f"Taken with {self.earlier[stage]}: {listed(headings)}."
                marks.conventions.insert(0, words)
        return _joined(list(earlier.values()), last)

    def _carried(self, earlier: dict[_Stage, Marks]) -> FirstStage:
        before = earlier[self.before].values if self.before else {}
        return FirstStage(earlier[self.at_rest].values, self._answer_with, before)

    def _parted(self) -> dict[_Stage, Body]:
        """A block goes where it is truest. An answer that was asked for is about the peak."""
        body = self.peak.script.body
        worked = [(key, self._working(key, value)) for key, value in body]
        movable = [(key, value) for key, value in worked if value is not None]
        trials = {stage: stage.marked(movable) for stage in self.earlier}
        trials[self.peak] = self.peak.marked(body, self._carried(trials))
        bodies: dict[_Stage, Body] = {stage: [] for stage in trials}
        stage = self.at_rest
        for (key, value), (_, working) in zip(body, worked, strict=True):
            if lists_redundants(key):
                for each in bodies.values():
                    each.append((key, value))
                continue
            if working is not None:
                stage = self._truest(key, working is value, trials, stage)
            if working is None or stage is self.peak:
                bodies[self.peak].append((key, value))
            else:
                bodies[stage].append((key, working))
                bodies[self.peak] += _rest(key, value, working)
        return bodies

    def _truest(
        self, key: Scalar, with_answer: bool, trials: dict[_Stage, Marks], previous: _Stage
    ) -> _Stage:
        """Where nothing else tells, it is that of the block before."""

        def rank(stage: _Stage) -> tuple[int, int, float, bool]:
            marks = _under(key, trials[stage])
            if not with_answer:
                marks = [each for each in marks if not _is_its_answer(each)]
            carried = sum(each.verdict == "follows" for each in marks)
            return _faults(marks), carried, self._error(key, marks, stage), stage is not previous

        return min(trials, key=rank)

    def _error(self, key: Scalar, marks: list[Mark], stage: _Stage) -> float:
        """Of a wrong answer's size, as a share of its size and the true one's."""
        real = StandIns(stage.analysis.problem)
        for each in marks:
            if each.verdict == "wrong" and _is_its_answer(each) and each.written:
                question = heading_question(key, stage.reading)
                if has_one_value(question) and not each.source.letters.loads:
                    values = each.written.number, stage.analysis.value(question)
                    own, true = (abs(real(value)) for value in values)
                    return abs(own - true) / (own + true)
        return 0

    def _working(self, key: Scalar, value: Entry) -> Entry | None:
        """What may belong to an earlier stage."""
        if lists_redundants(key):
            return value
        with suppress(InputError):
            question = heading_question(key, self.peak.reading)
            if not isinstance(question, OfImpact) and not self._is_asked(question):
                return value
            if isinstance(value, Pairs):
                return _without_answer(value)
        return None

    def _is_asked(self, question: Question) -> bool:
        find = self.peak.analysis.problem.find
        if isinstance(question, Quantity):
            return any(isinstance(q, Quantity) and question.is_either_way(q) for q in find)
        return question in find


def _is_answer(key: str) -> bool:
    return entries.folded(key) in ("answer", "result", "value")


def _is_its_answer(mark: Mark) -> bool:
    return len(mark.key) == 1 or _is_answer(mark.key[1])


def _without_answer(
    block: Pairs, unless: Callable[[Entry], bool] = lambda _: False
) -> Pairs | None:
    pairs = [pair for pair in block.pairs if not _is_answer(pair[0].text) or unless(pair[1])]
    return Pairs(pairs, block.place) if pairs else None


def _rest(key: Scalar, block: Entry, working: Entry) -> Body:
    """What is left of a block without that working."""
    if working is block or not (isinstance(block, Pairs) and isinstance(working, Pairs)):
        return []
    return [(key, Pairs([pair for pair in block.pairs if pair not in working.pairs], block.place))]


def _under(heading: Scalar, marks: Marks) -> list[Mark]:
    return [each for each in marks.marks if each.key[0] == heading.text]


def _faults(marks: list[Mark]) -> int:
    return sum(each.verdict in ("wrong", "unread") for each in marks)


def _joined(earlier: Sequence[Marks], last: Marks) -> Marks:
    """The answers, and so the score, are those of the last stage."""
    stages = [marks for marks in (*earlier, last) if marks.marks]
    if not stages:
        return last
    marks: list[Mark] = []
    for stage in stages:
        # A list of redundants goes to every stage, and may be unread in each.
        seen = {(each.line, each.key) for each in marks if each.verdict == "unread"}
        marks += [each for each in stage.marks if (each.line, each.key) not in seen]
    return replace(
        last,
        marks=sorted(marks, key=lambda each: each.line),
        notes=list(dict.fromkeys(note for each in stages for note in each.notes)),
        conventions=list(dict.fromkeys(text for each in stages for text in each.conventions)),
        coordinates={line: at for each in stages for line, at in each.coordinates.items()},
        errors=list({str(error): error for each in stages for error in each.errors}.values()),
        earlier=[block for each in earlier for block in each.blocks],
    )

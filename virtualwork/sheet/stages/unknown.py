"""Unknowns: the working carried in their symbols, the conditions solved, and each put back."""

from __future__ import annotations

from dataclasses import replace

from virtualwork.errors import listed
from virtualwork.exact import Exact
from virtualwork.mechanics.analysis import Analysis, analyse, reactions
from virtualwork.mechanics.unknowns import sides
from virtualwork.model.stages import Unknowns
from virtualwork.notation.nodes import Named
from virtualwork.notation.substituting import put_in
from virtualwork.questions import REACTIONS
from virtualwork.questions.along import Along
from virtualwork.questions.derived import Derived
from virtualwork.questions.first_stage import UnknownValue
from virtualwork.questions.question import Question
from virtualwork.questions.resultants import Resultant
from virtualwork.sheet.body import write_body
from virtualwork.sheet.stages.conditions import ConditionWriter, largest_term
from virtualwork.sheet.stages.peaks import OpenPeakWriter, needed_for
from virtualwork.sheet.stages.simultaneous import SimultaneousWriter
from virtualwork.sheet.totals import write_results
from virtualwork.sheet.writer import Writer, series


class UnknownWriter:
    def __init__(self, out: Writer, analysis: Analysis, stage: Unknowns) -> None:
        self.out, self.notation, self.analysis = out, out.notation, analysis
        self.stage, self.as_set = stage, stage.as_set
        self.last = out.about(analysis.problem, rounded=not analysis.is_exact)
        self.unknowns = [each for each in analysis.problem.find if isinstance(each, UnknownValue)]
        self.conditions = [ConditionWriter(out, self.last.notation, u) for u in self.unknowns]
        self.peaks = [peak for each in stage.found for peak in each.peaks]
        self.is_one = len(self.unknowns) == 1

    def write(self) -> None:
        out, as_set = self.out, self.as_set
        needed = {each: each for condition in as_set.conditions for each in condition.questions}
        needed |= {peak.question: needed_for(peak, self.stage.carried) for peak in self.peaks}
        # A peak, a curve or a diagram may take any form while the symbol is open.
        later = [q for q in as_set.find if isinstance(q, Along | Resultant | Derived)]
        starts_again = self.peaks or as_set.wants - {REACTIONS} or set(later) - set(needed)
        find = tuple(dict.fromkeys([*needed.values(), *([] if starts_again else as_set.find)]))
        carried = analyse(replace(as_set, find=find, wants=frozenset()))
        self._introduce()
        write_body(out, carried, boxes_answers=False)
        self._write_conditions(carried)
        write_results(self.last, self.analysis, self.unknowns)
        if starts_again:
            self._start_again()
        else:
            self._put_back(carried)

    def _introduce(self) -> None:
        words = " is carried as a symbol until the condition fixes it."
        if not self.is_one:
            words = " are carried as symbols until the conditions fix them."
        parts = [*series([each.letter for each in self.conditions]), words]
        if self.peaks:
            parts += OpenPeakWriter(self.conditions[0], self.stage.carried).what_is_taken()
        self.out.say(*parts)

    def _write_conditions(self, carried: Analysis) -> None:
        out, first = self.out, self.conditions[0]
        out.heading("The condition" if self.is_one else "The conditions")
        if self.peaks:
            OpenPeakWriter(first, carried).write()
        elif self.is_one:
            first.write(sides(carried, first.condition, first.solved.sense))
        else:
            SimultaneousWriter(out, self.conditions).write(carried)
        negative = [each for each in self.conditions if self.notation.sign(each.solved.value) == -1]
        for each in negative:
            out.say(each.letter, " is negative, so it acts the other way from the one taken.")

    def _heading(self) -> None:
        self.out.heading(f"With {listed(self.stage.values)} put in")

    def _start_again(self) -> None:
        self._heading()
        words = f"The working is now repeated for {'that value' if self.is_one else 'those values'}"
        analysis, problem = self.analysis, self.analysis.problem
        if self.peaks:
            words += ", which also shows that no other place governs"
            find = dict.fromkeys([*problem.find, *self.stage.checks])
            analysis = analyse(replace(problem, find=tuple(find)))
        self.out.say(f"{words}.")
        write_body(self.out, analysis)

    def _put_back(self, carried: Analysis) -> None:
        answered = self.analysis.problem.find[len(self.unknowns) :]
        pairs = list(zip(self.as_set.find, answered, strict=True))
        if REACTIONS in self.as_set.wants:
            pairs += zip(reactions(self.as_set), reactions(self.analysis.problem), strict=True)
        pairs = [pair for pair in pairs if pair[0].working]
        if not pairs:
            return
        self._heading()
        for question, answer in pairs:
            self._put_in(question, carried.value(question), self.analysis.value(answer))
        write_results(self.last, self.analysis, [answer for _, answer in pairs])

    def _put_in(self, question: Question, carried: Exact, value: Exact) -> None:
        notation, last = self.notation, self.last.notation
        formula = filled = notation.value(carried)
        for name, found in self.stage.values.items():
            filled = put_in(filled, name, last.value(found))
        ends = last.measured(value, question.unit(last.units)), last.quoted(question, value)
        named = Named(question.symbol(notation), carried)
        gauge = largest_term(notation, carried) if carried and not value else None
        self.out.show(self.out.chain(named, formula, filled, *ends, gauge=gauge))

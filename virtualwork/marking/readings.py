"""The marks on a file, under the kindest reading that holds for the whole of each calculation."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from virtualwork.errors import capitalised
from virtualwork.marking.candidates import Cause
from virtualwork.marking.first_stage import FirstStage
from virtualwork.marking.in_order import ScriptMarker
from virtualwork.marking.judge import Judge
from virtualwork.marking.marks import Mark, Marks
from virtualwork.marking.pen import CannotMark, Pen
from virtualwork.mechanics.analysis import Analysis
from virtualwork.mechanics.reach import within_reach
from virtualwork.model import limits
from virtualwork.notation.context import Notation
from virtualwork.questions.quantity import direction_words
from virtualwork.reading.working.direction_words import split_direction
from virtualwork.reading.working.lines import QuantityBlock, Unread, Working, WorkingLine
from virtualwork.reading.working.values import ValueReader

_MOST_REVERSALS = 8


def mark(analysis: Analysis, working: Working, tolerance: Decimal, first: FirstStage) -> Marks:
    """Raises InputError if too much of it cannot be read."""
    with within_reach(analysis.problem):
        analysis = analysis.to_print()
    marker = _Marker(analysis, working, tolerance, first)
    found = marker.kindest()
    for unread in sorted(working.unread, key=lambda each: each.typed.place.line):
        cause = Cause("unread", capitalised(unread.error.cause))
        found.marks.append(Mark(WorkingLine(unread.key, unread.typed), "unread", None, (cause,)))
        if all(str(unread.error) != str(error) for error in found.errors):
            found.errors.append(unread.error)
    order = {line: i for i, line in enumerate(line for b in found.blocks for line in b.all_lines())}
    found.marks.sort(key=lambda each: (each.line, order.get(each.source, len(order))))
    if not found.marks:
        found.notes.append("No value has been filled in.")
    return found


class _Marker:
    def __init__(
        self, analysis: Analysis, working: Working, tolerance: Decimal, first: FirstStage
    ) -> None:
        self.first = first
        self.analysis = analysis
        self.working = working
        problem = analysis.problem
        loads = {name for block in working.every_block for name in block.loads}
        with_loads = replace(problem, symbols=problem.symbols | loads)
        self.notation = Notation(with_loads, rounded=not analysis.is_exact)
        self.judge = Judge(self.notation, tolerance, loads)
        self.reader = ValueReader(problem, self.notation.references, self.notation.x.letters)

    def kindest(self) -> Marks:
        """With a unit load turned round, if that is allowed and leaves fewer lines wrong."""
        best = self._without_unread()
        for blocks in list(_reversible(best))[:_MOST_REVERSALS]:
            turned = [_reversed(b) if b in blocks else b for b in best.blocks]
            try:
                other = self._once(replace(self.working, blocks=turned))
            except CannotMark:
                continue
            # One line of a displacement's working cannot show it: that line may just be wrong.
            gain = 2 if blocks[0].quantity.is_displacement else 1
            if len(other.wrong) <= len(best.wrong) - gain:
                other.conventions.extend(_in_words(block) for block in blocks)
                best = other
        return best

    def _without_unread(self) -> Marks:
        for _ in range(limits.UNREAD):
            try:
                return self._once(self.working)
            except CannotMark as stop:
                self._set_aside(stop)
        raise self.working.unread[0].error

    def _set_aside(self, stop: CannotMark) -> None:
        working = self.working
        if not stop.lines:  # it is the list of redundants that is at fault
            working.unread.append(Unread(("redundants",), working.listed[0], stop.error))
            working.redundants.clear()
        for line in stop.lines:
            working.unread.append(Unread(line.key, line.typed, stop.error))
            for block in working.every_block:
                block.remove(line)

    def _once(self, working: Working) -> Marks:
        with within_reach(self.analysis.problem):
            pen = Pen(self.notation, self.judge, self.reader)
            return ScriptMarker(pen, self.analysis, working, self.first).mark()


def _reversible(marks: Marks) -> Iterator[list[QuantityBlock]]:
    """All the redundants together, as for compatibility in magnitudes; then each block alone."""
    wrong = {mark.source for mark in marks.wrong}
    free = [block for block in marks.blocks if _may_be_reversed(block)]
    redundants = [block for block in free if not block.quantity.is_displacement]
    if any(wrong.intersection(block.all_lines()) for block in redundants):
        if len(redundants) > 1:
            yield redundants
        yield from ([block] for block in redundants)
    for block in free:
        if block.quantity.is_displacement and wrong.intersection(block.all_lines()):
            yield [block]


def _may_be_reversed(block: QuantityBlock) -> bool:
    if not block.is_worked:
        return False
    if block.quantity.is_displacement:
        answer = block.lines.get("answer")
        return not block.states_unit_load and bool(answer and split_direction(answer.typed.text)[1])
    is_signed = any(line.is_function or line.is_axial for line in block.working_lines())
    return not (block.states_unit_load and is_signed)


def _reversed(block: QuantityBlock) -> QuantityBlock:
    return replace(block, unit_sense=-block.unit_sense, states_unit_load=False)


def _in_words(block: QuantityBlock) -> str:
    positive, negative = block.quantity.senses
    sense = direction_words(negative if block.unit_sense > 0 else positive)
    return f"Under {block.quantity.name}, movement is taken as positive {sense}."

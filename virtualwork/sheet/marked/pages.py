"""The order of a marked sheet: the score, the question, each line, and a key to the verdicts."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from virtualwork.errors import capitalised, listed, printable
from virtualwork.marking.marks import Verdict
from virtualwork.marking.scripts import MarkedScript, Outcome
from virtualwork.notation.context import Notation
from virtualwork.options import Options
from virtualwork.sheet.blocks import Block, Heading, Inline, Page, Paragraph, Sheet, Strong
from virtualwork.sheet.marked.lines import LineWriter
from virtualwork.sheet.marked.remarks import tally
from virtualwork.sheet.problem.own_words import typeset
from virtualwork.sheet.problem.statement import write_problem
from virtualwork.sheet.spelling import spelt_for
from virtualwork.sheet.writer import Writer

_TITLE = "Marked working"
_KEY: dict[Verdict, str] = {
    "correct": "right to the digits written",
    "rounding": "off only by rounding",
    "follows": "rightly worked from an earlier mistake, and not penalised again",
    "wrong": "a new mistake",
    "unread": "could not be read, and is not marked",
}


def marked_sheet(outcomes: Sequence[Outcome]) -> Sheet:
    """Each script starts a page of its own."""
    first, *others = outcomes
    blocks = _spelt_page(first)
    for outcome in others:
        blocks += [Page(_number(outcome), _whose(outcome), restarts=True), *_spelt_page(outcome)]
    return Sheet(_TITLE, _TITLE, _number(first), blocks, student=_whose(first))


def _spelt_page(outcome: Outcome) -> list[Block]:
    if isinstance(outcome, MarkedScript):
        return spelt_for(outcome.problem, _page(outcome))
    return _page(outcome)


def _number(outcome: Outcome) -> str:
    if not isinstance(outcome, MarkedScript):
        return ""
    if outcome.is_in_tutorial:
        return str(outcome.number)
    return outcome.problem.text.get("number", "")


def _whose(outcome: Outcome) -> str:
    student = outcome.student
    if student.id:
        return str(student)
    return student.name or printable(Path(outcome.file).name)


def _page(outcome: Outcome) -> list[Block]:
    if not isinstance(outcome, MarkedScript):
        return [Paragraph((printable(f"This file cannot be marked: {outcome.error.cause}"),))]
    out = Writer(Notation(outcome.problem), Options())
    marks = outcome.marks
    out.say(Strong(f"Score: {outcome.score}."), f" {_summary(outcome)} Lines: {tally(marks)}.")
    if outcome.score.unanswered:
        out.say(f"No answer is given for {listed(outcome.score.unanswered)}.")
    for note in marks.notes:
        out.say(printable(note))
    title = capitalised(outcome.problem.text.get("title", "The question"))
    out.blocks.append(Heading(typeset(title)))
    write_problem(out, worked=False)
    out.heading("The working")
    if marks.conventions:
        out.say(Strong("As read: "), printable(" ".join(marks.conventions)))
    LineWriter(out, marks).write()
    key: list[Inline] = []
    for verdict, meaning in _KEY.items():
        if verdict != "unread" or marks.errors:
            key += [Strong(f"{verdict.capitalize()}:"), f" {meaning}. "]
    out.heading("Key", 2)
    out.say(*key)
    return out.blocks


def _summary(script: MarkedScript) -> str:
    if script.marks.wrong:
        return f"The first mistake is on line {script.marks.wrong[0].line}."
    return "No mistake found."

"""What one student gets: a question sheet, a key, and rows of answers."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import cached_property

from virtualwork.mechanics.analysis import Analysis, asked
from virtualwork.notation.context import Notation
from virtualwork.notation.nodes import Node, Words
from virtualwork.notation.tree import EMPTY
from virtualwork.options import Options
from virtualwork.questions.question import Question
from virtualwork.reading.tutorial_file import Tutorial
from virtualwork.sheet.blocks import Block, Heading, Page, Paragraph, Sheet, Table
from virtualwork.sheet.methods.table import write_appendix
from virtualwork.sheet.problem.own_words import typeset
from virtualwork.sheet.problem.statement import write_problem
from virtualwork.sheet.solution import compose
from virtualwork.sheet.spelling import spelt_for
from virtualwork.sheet.stated_answers import labelled
from virtualwork.sheet.tables import groups
from virtualwork.sheet.writer import Writer

_ANSWERS_IN_A_ROW = 2

AnswerRows = list[tuple[Node, ...]]
Body = Callable[[int], list[Block]]  # what goes under the heading of each problem


@dataclass(frozen=True, eq=False)
class Variant:
    """One problem with one set of numbers. Its sheets are written once, whoever shares it."""

    analysis: Analysis
    options: Options
    values: dict[str, str] = field(default_factory=dict)

    @property
    def title(self) -> str:
        return self.analysis.problem.text.get("title", "")

    @cached_property
    def notation(self) -> Notation:
        options = self.options
        return Notation(
            self.analysis.problem, options.digits, options.exact, not self.analysis.is_exact
        )

    @cached_property
    def asked(self) -> list[Question]:
        return asked(self.analysis.problem)

    @cached_property
    def question(self) -> list[Block]:
        out = Writer(self.notation, self.options)
        write_problem(out, worked=False)
        return spelt_for(self.analysis.problem, out.blocks)

    @cached_property
    def working(self) -> list[Block]:
        return compose(self.analysis, replace(self.options, appendix=False)).blocks


def _marks(marks: Decimal) -> str:
    if marks == 1:
        return "1 mark"
    return f"{marks.normalize():f} marks"


def heading(tutorial: Tutorial, i: int, variant: Variant) -> Heading:
    marks = tutorial.questions[i].marks
    title = f"Problem {i + 1}"
    if variant.title:
        title += f". {variant.title}"
    if marks is not None:
        title += f" [{_marks(marks)}]"
    return Heading(typeset(title))


def questions(tutorial: Tutorial, variants: Sequence[Variant], student: str, body: Body) -> Sheet:
    marks = [question.marks for question in tutorial.questions if question.marks is not None]
    blocks: list[Block] = []
    if marks:
        blocks.append(Paragraph((f"Total: {_marks(sum(marks, Decimal(0)))}.",)))
    for i, variant in enumerate(variants):
        blocks += [heading(tutorial, i, variant), *body(i)]
    return Sheet(tutorial.title, tutorial.title, "", blocks, tutorial.course, student)


def answer_rows(variants: Sequence[Variant]) -> AnswerRows:
    rows: AnswerRows = []
    for number, variant in enumerate(variants, 1):
        problem: Node = Words(str(number))
        for quantity in variant.asked:
            for label, line in labelled(variant.notation, variant.analysis, quantity):
                rows.append((problem, Words(label), line))
                problem = EMPTY  # only its first row is numbered
    return rows


def answer_table(rows: AnswerRows) -> Table:
    return Table(tuple(map(Words, ("Problem", "Quantity", "Answer"))), tuple(rows), "lll")


def class_key(number: int, students: Sequence[tuple[str, Variant]]) -> list[Block]:
    """One problem's answers, with a row for each student."""
    answers = [(name, dict(_labelled(variant))) for name, variant in students]
    labels = list(dict.fromkeys(label for _, own in answers for label in own))
    blocks: list[Block] = [Heading(f"Answers to problem {number}", 2)]
    for part in groups(len(labels), _ANSWERS_IN_A_ROW):
        head = (Words("Student"), *map(Words, labels[part]))
        rows = [(Words(name), *(own.get(k, EMPTY) for k in labels[part])) for name, own in answers]
        blocks.append(Table(head, tuple(rows), "l" * len(head)))
    return spelt_for(students[0][1].analysis.problem, blocks)


def _labelled(variant: Variant) -> Iterator[tuple[str, Node]]:
    """Answers that share a label are numbered."""
    counts: Counter[str] = Counter()
    for quantity in variant.asked:
        for label, line in labelled(variant.notation, variant.analysis, quantity):
            counts[label] += 1
            yield label if counts[label] == 1 else f"{label} ({counts[label]})", line


def key(tutorial: Tutorial, variants: Sequence[Variant], student: str, body: Body) -> Sheet:
    table = answer_table(answer_rows(variants))
    blocks: list[Block] = [Heading("Answers"), *spelt_for(variants[0].analysis.problem, [table])]
    for i, variant in enumerate(variants):
        if i:
            blocks.append(Page(str(i + 1), student))
        blocks += [heading(tutorial, i, variant), *body(i)]
    if variants[0].options.appendix:
        out = Writer(variants[0].notation, variants[0].options)
        write_appendix(out)
        blocks += [Page("", student), *out.blocks]
    title = f"{tutorial.title}: key"
    return Sheet(title, title, "1", blocks, tutorial.course, student)

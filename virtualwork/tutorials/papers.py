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
from virtualwork.output.answers import answer
from virtualwork.output.spreadsheet import Computed
from virtualwork.questions.question import Question
from virtualwork.reading.tutorial_file import Tutorial
from virtualwork.sheet.blocks import Block, Heading, Page, Paragraph, Sheet, Table
from virtualwork.sheet.methods.table import write_appendix
from virtualwork.sheet.problem.own_words import typeset
from virtualwork.sheet.problem.statement import write_problem
from virtualwork.sheet.solution import compose
from virtualwork.sheet.spelling import american_answers, spelt_for
from virtualwork.sheet.stated_answers import labelled
from virtualwork.sheet.tables import groups
from virtualwork.sheet.writer import Writer

_ANSWERS_IN_A_ROW = 2

Body = Callable[[int], list[Block]]  # what goes under the heading of each problem


@dataclass(frozen=True)
class Summary:
    """What a variant gives to headings, tables of answers and spreadsheets."""

    title: str
    answers: list[tuple[str, Node]]  # with their labels
    cells: list[list[object]]  # a row for each answer: name, value, unit and exact form
    values: dict[str, str]


@dataclass(frozen=True, eq=False)
class Variant:
    """One problem with one set of numbers. Its sheets are written once, whoever shares it."""

    analysis: Analysis
    options: Options
    values: dict[str, str] = field(default_factory=dict)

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

    def summary(self) -> Summary:
        problem = self.analysis.problem
        answers = []
        cells: list[list[object]] = []
        for quantity in self.asked:
            answers += labelled(self.notation, self.analysis, quantity)
            found = answer(self.analysis, quantity)
            exact = Computed("" if found.exact is None else found.exact)
            cells.append([found.name, found.value, found.unit, exact])
        if problem.house_style.is_american:
            answers = american_answers(answers)
        return Summary(problem.text.get("title", ""), answers, cells, self.values)

    def appendix(self) -> list[Block]:
        out = Writer(self.notation, self.options)
        write_appendix(out)
        return [*out.blocks]


def _marks(marks: Decimal) -> str:
    if marks == 1:
        return "1 mark"
    return f"{marks.normalize():f} marks"


def heading(tutorial: Tutorial, i: int, variant: Summary) -> Heading:
    marks = tutorial.questions[i].marks
    title = f"Problem {i + 1}"
    if variant.title:
        title += f". {variant.title}"
    if marks is not None:
        title += f" [{_marks(marks)}]"
    return Heading(typeset(title))


def questions(tutorial: Tutorial, variants: Sequence[Summary], student: str, body: Body) -> Sheet:
    marks = [question.marks for question in tutorial.questions if question.marks is not None]
    blocks: list[Block] = []
    if marks:
        blocks.append(Paragraph((f"Total: {_marks(sum(marks, Decimal(0)))}.",)))
    for i, variant in enumerate(variants):
        blocks += [heading(tutorial, i, variant), *body(i)]
    title = typeset(tutorial.title)
    return Sheet(title, title, "", blocks, tutorial.course, student)


def _answer_table(variants: Sequence[Summary]) -> Table:
    rows: list[tuple[Node, ...]] = []
    for number, variant in enumerate(variants, 1):
        problem: Node = Words(str(number))
        for label, line in variant.answers:
            rows.append((problem, Words(label), line))
            problem = EMPTY  # only its first row is numbered
    return Table(tuple(map(Words, ("Problem", "Quantity", "Answer"))), tuple(rows), "lll")


def class_key(number: int, students: Sequence[tuple[str, Summary]]) -> list[Block]:
    """One problem's answers, with a row for each student."""
    answers = [(name, dict(_labelled(variant))) for name, variant in students]
    labels = list(dict.fromkeys(label for _, own in answers for label in own))
    blocks: list[Block] = [Heading(f"Answers to problem {number}", 2)]
    for part in groups(len(labels), _ANSWERS_IN_A_ROW):
        head = (Words("Student"), *map(Words, labels[part]))
        rows = [(Words(name), *(own.get(k, EMPTY) for k in labels[part])) for name, own in answers]
        blocks.append(Table(head, tuple(rows), "l" * len(head)))
    return blocks


def _labelled(variant: Summary) -> Iterator[tuple[str, Node]]:
    """Answers that share a label are numbered."""
    counts: Counter[str] = Counter()
    for label, line in variant.answers:
        counts[label] += 1
        yield label if counts[label] == 1 else f"{label} ({counts[label]})", line


def key_title(tutorial: Tutorial) -> str:
    return typeset(f"{tutorial.title}: key")


def key(
    tutorial: Tutorial, variants: Sequence[Summary], student: str, body: Body, appendix: list[Block]
) -> Sheet:
    blocks: list[Block] = [Heading("Answers"), _answer_table(variants)]
    for i, variant in enumerate(variants):
        if i:
            blocks.append(Page(str(i + 1), student))
        blocks += [heading(tutorial, i, variant), *body(i)]
    if appendix:
        blocks += [Page("", student), *appendix]
    title = key_title(tutorial)
    return Sheet(title, title, "1", blocks, tutorial.course, student)

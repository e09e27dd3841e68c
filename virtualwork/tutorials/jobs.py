"""The pieces of work in a tutorial. Each stands alone, so that any core can do it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from pathlib import Path
from typing import Any

from virtualwork.mechanics.analysis import analyse
from virtualwork.options import Options
from virtualwork.output.documents import document
from virtualwork.output.templates import templates
from virtualwork.output.workbook import Given
from virtualwork.reading.tutorial_file import Tutorial
from virtualwork.sheet.blocks import Block, Page, Sheet
from virtualwork.tutorials import moodle, papers
from virtualwork.tutorials.papers import Summary, Variant
from virtualwork.tutorials.shelf import Shelf
from virtualwork.variants import Family

SHEETS = ("questions", "key")


@dataclass(frozen=True)
class Copy:
    """One student's set of problems, or one variant of the whole tutorial."""

    id: str
    label: str  # on the page
    numbers: tuple[int, ...]  # of each problem's combination


@dataclass(frozen=True)
class Printed:
    pdfs: dict[str, bytes]
    latex: dict[str, str]  # the whole document for the first copy, and only pages for the others
    rows: list[list[object]]
    bookmark: str = ""
    copy: Copy | None = None  # whose own sheets these are


class Jobs:
    def __init__(self, tutorial: Tutorial, options: Options, scratch: Path) -> None:
        self.tutorial, self.options = tutorial, options
        self.shelf = Shelf(scratch, options)
        self.families = [Family(question.keys, question.file) for question in tutorial.questions]
        self.varied = list(dict.fromkeys(c.name.text for f in self.families for c in f.choices))
        self.variant = lru_cache(2 * len(self.families))(self._variant)
        self.summary = lru_cache(2 * len(self.families))(self._summary)

    def _variant(self, problem: int, number: int) -> Variant:
        family = self.families[problem]
        values = {name.text: value.text for name, value in family.values(number)}
        return Variant(analyse(family.read(number).problem), self.options, values)

    def _summary(self, problem: int, number: int) -> Summary:
        return self.shelf.summary(
            f"{problem}-{number}", lambda: self.variant(problem, number).summary()
        )

    def _summaries(self, copy: Copy) -> list[Summary]:
        return [self.summary(problem, number) for problem, number in enumerate(copy.numbers)]

    def count(self, problem: int, numbers: Sequence[int]) -> int:
        return sum(map(self.families[problem].passes, numbers))

    def print(self, copy: Copy, opens: Sequence[str], with_latex: Sequence[str]) -> Printed:
        latex = {
            name: self._latex(self._sheet(copy, name, "latex"), name in opens)
            for name in with_latex
        }
        pdfs = {name: self._pdf(copy, name) for name in SHEETS}
        return Printed(pdfs, latex, list(self._rows(copy)), copy.label, copy)

    def sample_working(self, copy: Copy) -> Printed:
        """The end of the lecturer's key."""
        latex = self._latex(self._sheet(copy, "key", "latex"), is_first=False)
        bookmark = f"Working for {copy.label}"
        return Printed({"key": self._pdf(copy, "key")}, {"key": latex}, [], bookmark)

    def _pdf(self, copy: Copy, name: str) -> bytes:
        language = "typst" if self.options.engine == "typst" else "latex"
        return document(self._sheet(copy, name, language), "pdf", self.options)

    def _sheet(self, copy: Copy, name: str, language: str) -> Sheet:
        def write(problem: int) -> list[Block]:
            variant = self.variant(problem, copy.numbers[problem])
            return variant.working if name == "key" else variant.question

        def body(problem: int) -> list[Block]:
            part = f"{name}-{problem}-{copy.numbers[problem]}"
            return self.shelf.blocks(part, language, partial(write, problem))

        summaries = self._summaries(copy)
        if name == "questions":
            return papers.questions(self.tutorial, summaries, copy.label, body)
        appendix = self.variant(0, copy.numbers[0]).appendix() if self.options.appendix else []
        return papers.key(self.tutorial, summaries, copy.label, body, appendix)

    def _latex(self, sheet: Sheet, is_first: bool) -> str:
        if is_first:
            return document(sheet, "latex", self.options).decode()
        pages = replace(sheet, blocks=[Page("", sheet.student, restarts=True), *sheet.blocks])
        return templates("latex", self.options).render(pages, self.options, "blocks")

    def _rows(self, copy: Copy) -> Iterator[list[object]]:
        for problem, summary in enumerate(self._summaries(copy), 1):
            values = [Given(summary.values.get(name, "")) for name in self.varied]
            for cells in summary.cells:
                yield [copy.id, problem, *cells, *values]

    def overview(self, copies: Sequence[Copy], is_first: bool) -> Printed:
        """Part of the lecturer's key: these students' answers."""
        blocks: list[Block] = []
        for problem in range(len(self.families)):
            students = [
                (copy.label, self.summary(problem, copy.numbers[problem])) for copy in copies
            ]
            blocks += papers.class_key(problem + 1, students)
        title = papers.key_title(self.tutorial)
        sheet = Sheet(title, title, "", blocks, self.tutorial.course)
        return Printed(
            {"key": document(sheet, "pdf", self.options)}, {"key": self._latex(sheet, is_first)}, []
        )

    def moodle(self, problem: int, number: int, name: str) -> str:
        return moodle.question(
            self.variant(problem, number), name, self.tutorial.questions[problem].marks
        )

    def web_question(self, problem: int, number: int) -> dict[str, Any]:
        from virtualwork.practice.form import form

        variant = self.variant(problem, number)
        heading = papers.heading(self.tutorial, problem, self.summary(problem, number))
        blocks = [heading, *variant.question]
        method = self.options.methods(variant.analysis.problem.method)[0]
        sheet = Sheet("", "", "", blocks)
        return {
            "html": templates("html", self.options).render(sheet, self.options, "blocks"),
            "given": variant.values,
            "form": form(variant.analysis, method),
        }

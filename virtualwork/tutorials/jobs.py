"""The pieces of work in a tutorial. Each stands alone, so that any core can do it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path
from typing import Any

from virtualwork.mechanics.analysis import analyse
from virtualwork.options import Options
from virtualwork.output.answers import answer
from virtualwork.output.documents import document
from virtualwork.output.spreadsheet import Computed
from virtualwork.output.templates import templates
from virtualwork.output.workbook import Given
from virtualwork.reading.tutorial_file import Tutorial
from virtualwork.sheet.blocks import Block, Page, Sheet
from virtualwork.tutorials import moodle, papers
from virtualwork.tutorials.papers import Variant
from virtualwork.tutorials.shelf import Shelf
from virtualwork.variants import Family

_PAPERS = {"questions": papers.questions, "key": papers.key}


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


class Jobs:
    def __init__(self, tutorial: Tutorial, options: Options, scratch: Path) -> None:
        self.tutorial, self.options = tutorial, options
        self.shelf = Shelf(scratch, options)
        self.families = [Family(question.keys, question.file) for question in tutorial.questions]
        self.varied = list(dict.fromkeys(c.name.text for f in self.families for c in f.choices))
        self.variant = lru_cache(2 * len(self.families))(self._variant)

    def _variant(self, problem: int, number: int) -> Variant:
        family = self.families[problem]
        values = {name.text: value.text for name, value in family.values(number)}
        return Variant(analyse(family.read(number).problem), self.options, values)

    def _variants(self, copy: Copy) -> list[Variant]:
        return [self.variant(problem, number) for problem, number in enumerate(copy.numbers)]

    def count(self, problem: int, numbers: Sequence[int]) -> int:
        return sum(map(self.families[problem].passes, numbers))

    def print(self, copy: Copy, opens: Sequence[str], with_latex: Sequence[str]) -> Printed:
        options = self.options
        language = "typst" if options.engine == "typst" else "latex"
        latex = {
            name: self._latex(self._sheet(copy, name, "latex"), name in opens)
            for name in with_latex
        }
        pdfs = {
            name: document(self._sheet(copy, name, language), "pdf", options) for name in _PAPERS
        }
        rows = [row for i, v in enumerate(self._variants(copy)) for row in self._rows(copy, i, v)]
        return Printed(pdfs, latex, rows)

    def _sheet(self, copy: Copy, name: str, language: str) -> Sheet:
        variants = self._variants(copy)

        def body(problem: int) -> list[Block]:
            variant = variants[problem]
            return self.shelf.blocks(
                f"{name}-{problem}-{copy.numbers[problem]}",
                language,
                lambda: variant.working if name == "key" else variant.question,
            )

        return _PAPERS[name](self.tutorial, variants, copy.label, body)

    def _latex(self, sheet: Sheet, is_first: bool) -> str:
        if is_first:
            return document(sheet, "latex", self.options).decode()
        pages = replace(sheet, blocks=[Page("", sheet.student, restarts=True), *sheet.blocks])
        return templates("latex", self.options).render(pages, self.options, "blocks")

    def _rows(self, copy: Copy, problem: int, variant: Variant) -> list[list[object]]:
        answers = [answer(variant.analysis, quantity) for quantity in variant.asked]
        values = [Given(variant.values.get(name, "")) for name in self.varied]
        return [
            [
                copy.id,
                problem + 1,
                a.name,
                a.value,
                a.unit,
                Computed("" if a.exact is None else a.exact),
                *values,
            ]
            for a in answers
        ]

    def overview(self, copies: Sequence[Copy], is_first: bool) -> Printed:
        """Part of the lecturer's key: these students' answers."""
        blocks: list[Block] = []
        for problem in range(len(self.families)):
            students = [
                (copy.label, self.variant(problem, copy.numbers[problem])) for copy in copies
            ]
            blocks += papers.class_key(problem + 1, students)
        title = f"{self.tutorial.title}: key"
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
        blocks = [papers.heading(self.tutorial, problem, variant), *variant.question]
        sheet = Sheet("", "", "", blocks)
        return {
            "html": templates("html", self.options).render(sheet, self.options, "blocks"),
            "given": variant.values,
            "form": form(variant.analysis),
        }

"""What Jupyter shows.

A downloaded notebook is untrusted, so its HTML is sanitised. JupyterLab strips MathML, SVG and
style sheets, and nbconvert prints the source of any tag but a few. The HTML here has only those
few. The LaTeX is for nbconvert's own template and for MathJax, and neither has TikZ.
"""

from __future__ import annotations

from dataclasses import replace

from virtualwork.drawing.structure import problem_figure
from virtualwork.model.problem import Problem
from virtualwork.notation.context import Notation
from virtualwork.notation.nodes import Node
from virtualwork.options import Options
from virtualwork.output.templates import templates
from virtualwork.sheet.blocks import Sheet, Table
from virtualwork.sheet.problem.own_words import typeset
from virtualwork.sheet.problem.schedule import write_schedule
from virtualwork.sheet.problem.statement import write_problem
from virtualwork.sheet.spelling import spelt_for
from virtualwork.sheet.writer import Writer


def html(sheet: Sheet) -> str:
    return templates("notebook-html", Options()).render(sheet, Options(), "output")


def latex(sheet: Sheet) -> str:
    return templates("notebook-latex", Options()).render(sheet, Options(), "output")


def text(sheet: Sheet) -> str:
    return templates("text", Options()).render(sheet, Options()).strip()


def line_html(line: Node) -> str:
    return templates("notebook-html", Options()).fill("answer.html", line=line)


def line_latex(line: Node) -> str:
    return templates("notebook-latex", Options()).fill("answer.tex", line=line)


def question(problem: Problem) -> Sheet:
    out = Writer(Notation(problem), Options())
    write_problem(out, worked=False)
    return Sheet(typeset(problem.text.get("title", "")), "", "", spelt_for(problem, out.blocks))


def with_schedule(sheet: Sheet, problem: Problem) -> Sheet:
    """For a format with no pictures: the data of the opening figure, as tables under it."""
    out = Writer(Notation(problem.as_set), Options())
    write_schedule(out)
    tables = [b for b in out.blocks if isinstance(b, Table) and b not in sheet.blocks]
    figure, *rest = sheet.blocks
    return replace(sheet, blocks=[figure, *tables, *rest])


def figure_svg(problem: Problem) -> str:
    return templates("html", Options()).fill(
        "scene.svg", scene=problem_figure(Notation(problem.as_set))
    )


def figure_pdf(problem: Problem) -> bytes:
    from virtualwork.output.pdf import typst_pdf

    scenes = [problem_figure(Notation(problem.as_set))]
    page = {"title": "", "topic": "", "paper": "a4"}
    return typst_pdf(templates("typst", Options()).fill("pictures.typ", scenes=scenes, **page))

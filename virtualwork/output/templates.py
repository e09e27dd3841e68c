"""Jinja, set up so that whatever a template prints is escaped for its format."""

from __future__ import annotations

import html
import re
import textwrap
from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import Environment, StrictUndefined
from jinja2.sandbox import ImmutableSandboxedEnvironment

from virtualwork.drawing.scene import WIDTH, Disc, Mark, Scene, Stroke, batched
from virtualwork.errors import InputError
from virtualwork.notation import latex, mathjax, typst
from virtualwork.notation.lines import cut
from virtualwork.notation.mathml import mathml
from virtualwork.notation.measure import inline_fractions
from virtualwork.notation.nodes import Node
from virtualwork.notation.plain import plain
from virtualwork.notation.spans import backdrop, spans
from virtualwork.notation.svg import tspans
from virtualwork.options import Options
from virtualwork.output import layout
from virtualwork.output.template_files import Loader
from virtualwork.sheet.blocks import LINE, Sheet, Strong, Table, Typeset

_EXTENSIONS = {"latex": "tex", "notebook-latex": "tex", "typst": "typ", "text": "txt"}
_LONG_WORD = re.compile(r"(\S{24})(?=\S{6})")


class Source(str):
    """Text that is already in the output's own language."""


def _latex_text(text: str) -> str:
    escaped = r"\allowbreak{}".join(map(latex.escape, filter(None, _pieces(text))))
    if isinstance(text, Strong):
        return f"\\textbf{{{escaped}}}"
    return escaped


def _typst_text(text: str) -> str:
    literal = typst.string("\u200b".join(_pieces(text)))
    if isinstance(text, Strong):
        return f"#strong({literal});"
    return f"#{literal};"


def _html_text(text: str) -> str:
    if isinstance(text, Strong):
        return f"<strong>{html.escape(text)}</strong>"
    return html.escape(text)


def _moodle_text(text: str) -> str:
    """Nothing in it may open a cloze gap, or mathematics."""
    escaped = re.sub(r"([\\$@])", r"\1<span></span>", _html_text(text))
    return escaped.replace("{", "&#123;").replace("}", "&#125;")


def _moodle_maths(node: Node) -> str:
    return html.escape(mathjax.maths(node), quote=False)


def _notebook_latex_text(text: str) -> str:
    if isinstance(text, Strong):
        return mathjax.bold_prose(text)
    return mathjax.prose(text)


def _pieces(text: str) -> list[str]:
    """The text, cut where a very long word must be allowed to break."""
    return _LONG_WORD.sub("\\1\0", text).split("\0")


_PRINTERS: dict[str, tuple[Callable[[str], str], Callable[[Node], str]]] = {
    "latex": (_latex_text, latex.latex),
    "typst": (_typst_text, typst.typst),
    "html": (_html_text, mathml),
    "moodle": (_moodle_text, _moodle_maths),
    "notebook-html": (_html_text, spans),
    "notebook-latex": (_notebook_latex_text, mathjax.maths),
    "text": (str, plain),
}
_FENCES = {
    "text": ("", ""),
    "html": ("<math>", "</math>"),
    "moodle": (r"\(", r"\)"),
    "notebook-html": ("", ""),
    "notebook-latex": (r"\(", r"\)"),
}


def _environment(form: str, loader: Loader) -> Environment:
    as_text, as_maths = _PRINTERS[form]

    def printed(value: object) -> object:
        if isinstance(value, float):
            return _two_decimals(value)
        if isinstance(value, Source):
            return value
        if isinstance(value, Typeset):
            return inline(value.parts)
        if isinstance(value, Node):
            return as_maths(value)
        if isinstance(value, int):
            return value
        return as_text(value if isinstance(value, str) else str(value))

    def in_a_sentence(part: str | Node) -> str:
        if isinstance(part, str):
            return as_text(part)
        left, right = _FENCES.get(form, ("$", "$"))
        return left + as_maths(inline_fractions(part)) + right

    def inline(parts: tuple[str | Node, ...]) -> Source:
        return Source("".join(map(in_a_sentence, parts)))

    # Braces belong to LaTeX and Typst, so Jinja gets angle brackets.
    # Only a user's templates need the sandbox, which checks every attribute that is read.
    kind = ImmutableSandboxedEnvironment if loader.folder else Environment
    environment = kind(
        "<%", "%>", "<<", ">>", "<#", "#>",
        loader=loader,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        undefined=StrictUndefined,
        finalize=printed,
        auto_reload=False,
    )  # fmt: skip
    environment.filters |= {
        "inline": inline,
        "lines": layout.lines,
        "result_lines": layout.result_lines,
        "grid": layout.grid,
        "flowing": layout.flowing,
        "narrow": layout.narrow,
        "cut": cut,
        "flat": inline_fractions,
        "tspans": lambda node: Source(tspans(node)),
        "shortened": layout.shortened,
        "literal": lambda text: Source(typst.string(text)),
        "path": {"latex": _tikz_path, "typst": _typst_path}.get(form, _svg_path),
        # A house preamble may draw strokes its own way, and knows nothing of batches.
        "batched": _one_by_one if loader.folder else batched,
        "curves": _typst_curves,
        "plain": plain,
        "strong": Strong,
        "unset": str,  # where mathematics cannot be set
        "backdrop": _backdrop,
        "filled": lambda text: textwrap.fill(text, 96),
        "text_table": _text_table,
    }
    environment.tests["disc"] = lambda mark: isinstance(mark, Disc)
    return environment


def _two_decimals(value: float) -> str:
    text = f"{value:.2f}".rstrip("0").rstrip(".")
    if text == "-0":
        return "0"
    return text


def _backdrop(scene: Scene) -> Source:
    return Source(backdrop(_ours("html").fill("scene.svg", scene=scene)))


def _tikz_path(points: tuple[complex, ...]) -> Source:
    pairs = [f"({p.real:.1f},{p.imag:.1f})" for p in points]
    return Source("\n    -- ".join(" -- ".join(pairs[i : i + 5]) for i in range(0, len(pairs), 5)))


def _typst_path(points: tuple[complex, ...]) -> Source:
    return Source(",".join(f"({p.real:.2f},{p.imag:.2f})" for p in points))


def _one_by_one(marks: Sequence[Mark]) -> list[list[Mark]]:
    return [[mark] for mark in marks]


def _typst_curves(strokes: Sequence[Stroke]) -> Source:
    steps = []
    for stroke in strokes:
        first, *rest = [f"({p.real:.2f}pt,{-p.imag:.2f}pt)" for p in stroke.points]
        steps += [f"pen-to({first})", *(f"line-to({point})" for point in rest)]
        if stroke.closed:
            steps.append("closing")
    return Source(",".join(steps))


def _svg_path(points: tuple[complex, ...]) -> Source:
    return Source(" ".join(f"{p.real:.1f},{-p.imag:.1f}" for p in points))


def _text_table(table: Table) -> list[str]:
    rows = [
        [plain(cell) for cell in cells] for cells in (table.head, *table.rows, table.foot) if cells
    ]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = [_text_row(cells, widths, table.align) for cells in rows]
    rule = "─" * (sum(widths) + 2 * len(widths) - 2)
    return [lines[0], rule, *lines[1 : 1 + len(table.rows)], rule, *lines[1 + len(table.rows) :]]


def _text_row(cells: list[str], widths: list[int], align: str) -> str:
    padded = []
    for cell, width, side in zip(cells, widths, align, strict=True):
        if side == "l":
            padded.append(cell.ljust(width))
        else:
            padded.append(cell.rjust(width))
    return "  ".join(padded).rstrip()


class Templates:
    """Those of one format, with a user's folder laid over ours."""

    def __init__(self, form: str, folder: Path | None) -> None:
        self.form = form
        self.loader = Loader(folder)
        self.environment = _environment(form, self.loader)

    def fill(self, name: str, **variables: Any) -> str:
        try:
            return self.environment.get_template(f"{self.form}/{name}").render(**variables)
        except InputError:
            raise
        except Exception as error:  # a template can raise anything that Python can
            raise self.loader.blame(error) or error from None

    def printed(self, text: str) -> str:
        """As a template would print it."""
        return self.environment.from_string("<< text >>").render(text=text)

    def render(self, sheet: Sheet, options: Options, name: str = "sheet") -> str:
        is_fragment = options.fragment and self.form in ("latex", "html")
        ems, points = LINE, WIDTH
        if is_fragment:
            name = "fragment"
            ems, points = layout.FRAGMENT_LINE, layout.FRAGMENT_WIDTH
        return self.fill(
            f"{name}.{_EXTENSIONS.get(self.form, 'html')}",
            title=sheet.title,
            topic=sheet.topic,
            number=sheet.number,
            course=sheet.course,
            student=sheet.student,
            paper=options.paper,
            blocks=sheet.blocks,
            fragment=is_fragment,
            ems=ems,
            points=points,
        )


@cache
def _ours(form: str) -> Templates:
    return Templates(form, None)


def templates(form: str, options: Options) -> Templates:
    """A user's are read afresh each time, since they may be being edited."""
    if options.templates is None:
        return _ours(form)
    return Templates(form, Path(options.templates))

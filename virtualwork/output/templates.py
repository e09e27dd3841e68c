"""Jinja, set up so that whatever a template prints is escaped for its format."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Callable
from functools import cache
from typing import Any

from jinja2 import FileSystemLoader, StrictUndefined
from jinja2.sandbox import ImmutableSandboxedEnvironment

from virtualwork.drawing.scene import Disc
from virtualwork.notation import latex, typst
from virtualwork.notation.measure import inline_fractions
from virtualwork.notation.plain import plain
from virtualwork.notation.tree import Node
from virtualwork.options import Options
from virtualwork.output import layout
from virtualwork.sheet.blocks import Sheet, Strong, Table
from virtualwork.shipped import shipped

_EXTENSIONS = {"latex": "tex", "typst": "typ", "text": "txt"}
_LONG_WORD = re.compile(r"(\S{24})(?=\S{6})")


class Source(str):
    """Text that is already in the output's own language."""


def _latex_text(text: str) -> str:
    escaped = r"\allowbreak{}".join(map(latex.escape, filter(None, _pieces(text))))
    return f"\\textbf{{{escaped}}}" if isinstance(text, Strong) else escaped


def _typst_text(text: str) -> str:
    literal = typst.string("\u200b".join(_pieces(text)))
    return f"#strong({literal});" if isinstance(text, Strong) else f"#{literal};"


def _pieces(text: str) -> list[str]:
    """The text, cut where a very long word must be allowed to break."""
    return _LONG_WORD.sub("\\1\0", text).split("\0")


_PRINTERS: dict[str, tuple[Callable[[str], str], Callable[[Node], str]]] = {
    "latex": (_latex_text, latex.latex),
    "typst": (_typst_text, typst.typst),
    "text": (str, plain),
}


@cache
def _environment(form: str) -> ImmutableSandboxedEnvironment:
    as_text, as_maths = _PRINTERS[form]

    def printed(value: object) -> object:
        if isinstance(value, Source):
            return value
        if isinstance(value, float):
            return f"{value:.2f}".rstrip("0").rstrip(".").replace("-0", "0", abs(value) < 0.005)
        if isinstance(value, Node):
            return as_maths(value)
        if isinstance(value, int):
            return value
        return as_text(value if isinstance(value, str) else str(value))

    def inline(parts: tuple[Any, ...]) -> Source:
        fence = "" if form == "text" else "$"
        return Source(
            "".join(
                as_text(p) if isinstance(p, str) else fence + as_maths(inline_fractions(p)) + fence
                for p in parts
            )
        )

    # Braces belong to LaTeX and Typst, so Jinja gets angle brackets.
    environment = ImmutableSandboxedEnvironment(
        "<%", "%>", "<<", ">>", "<#", "#>",
        loader=FileSystemLoader(shipped("templates")),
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
        "shortened": layout.shortened,
        "literal": lambda text: Source(typst.string(text)),
        "path": _tikz_path if form == "latex" else _typst_path,
        "plain": plain,
        "filled": lambda text: textwrap.fill(text, 96),
        "text_table": _text_table,
    }
    environment.tests["disc"] = lambda mark: isinstance(mark, Disc)
    return environment


def _tikz_path(points: tuple[complex, ...]) -> Source:
    pairs = [f"({p.real:.1f},{p.imag:.1f})" for p in points]
    return Source("\n    -- ".join(" -- ".join(pairs[i : i + 5]) for i in range(0, len(pairs), 5)))


def _typst_path(points: tuple[complex, ...]) -> Source:
    return Source(",".join(f"({p.real:.2f},{p.imag:.2f})" for p in points))


def _text_table(table: Table) -> list[str]:
    rows = [
        [plain(cell) for cell in cells] for cells in (table.head, *table.rows, table.foot) if cells
    ]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = [
        "  ".join(
            cell.ljust(width) if side == "l" else cell.rjust(width)
            for cell, width, side in zip(cells, widths, table.align, strict=True)
        ).rstrip()
        for cells in rows
    ]
    rule = "─" * (sum(widths) + 2 * len(widths) - 2)
    return [lines[0], rule, *lines[1 : 1 + len(table.rows)], rule, *lines[1 + len(table.rows) :]]


def render(sheet: Sheet, form: str, options: Options) -> str:
    template = _environment(form).get_template(f"{form}/sheet.{_EXTENSIONS[form]}")
    return template.render(
        title=sheet.title,
        topic=sheet.topic,
        number=sheet.number,
        blocks=sheet.blocks,
        paper=options.paper,
    )

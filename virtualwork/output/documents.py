"""A sheet as the bytes of a file."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from virtualwork.errors import InputError, Place, listed
from virtualwork.options import Options
from virtualwork.output import pdf
from virtualwork.output.templates import render
from virtualwork.sheet.blocks import Sheet

FORMS = {".pdf": "pdf", ".tex": "latex", ".txt": "text", ".json": "json"}


def form_of(path: Path, extensions: Sequence[str] = tuple(FORMS)) -> str:
    if path.suffix.lower() not in extensions:
        raise InputError(f"the name must end in {listed(extensions, 'or')}.", Place(str(path)))
    return FORMS[path.suffix.lower()]


def document(sheet: Sheet, form: str, options: Options) -> bytes:
    if form == "pdf" and options.engine == "typst":
        return pdf.typst_pdf(render(sheet, "typst", options))
    source = render(sheet, "latex" if form == "pdf" else form, options)
    if form in ("pdf", "latex"):
        pdf.report_for_latex(source)
    return pdf.tex_pdf(source, options.engine) if form == "pdf" else source.encode()

"""PDF, from the Typst that is built in or from an installed TeX."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import tempfile
import warnings
from functools import cache
from pathlib import Path
from typing import Any

import typst

from virtualwork.errors import InputError, listed
from virtualwork.notation import latex
from virtualwork.notation.typst import string

_TEX_SECONDS = 120
_SURELY_PRESENT = re.compile(r"[\s -~¡-ſΑ-Ρ Σ-ω–—‘’“”…−\u200b↶↷]")
_NO_SUCH_CHARACTER = "\U0010fffd"


class MissingCharacterWarning(UserWarning):
    """The text holds a character that no font has."""


class NotSet(Exception):
    """The typesetter stopped, at this line of its source."""

    def __init__(self, cause: str, line: re.Match[str] | None) -> None:
        self.cause, self.line = cause, int(line[1]) if line else 1


@cache
def _fonts(system: bool) -> Any:
    return typst.Fonts(include_system_fonts=system)


def compile_typst(
    source: str, system: bool = False, folder: Path | None = None, **options: Any
) -> Any:
    """The document can read the user's folder of templates, for a logo say, and nothing else."""
    with tempfile.TemporaryDirectory() as empty:
        root = str(folder.resolve()) if folder else empty
        compiler = typst.Compiler(root=root, font_paths=_fonts(system), package_path=empty)
        return compiler.compile(source.encode(), timestamp=0, **options)


@cache
def _has_glyph(character: str, system: bool) -> bool:
    """Typst gives no warning, so see whether it draws the box that it draws for no character."""

    def outlines(text: str) -> list[bytes]:
        source = f'#set text(font: "New Computer Modern")\n#{string(text)}'
        return re.findall(
            rb'<symbol.*?d="([^"]*)"', compile_typst(source, system, format="svg"), re.S
        )

    return outlines(character) != outlines(_NO_SUCH_CHARACTER)


def typst_pdf(source: str, folder: Path | None = None) -> bytes:
    unusual = sorted(c for c in set(source) if not _SURELY_PRESENT.match(c))
    lacking = [c for c in unusual if not _has_glyph(c, False)]
    absent = [c for c in lacking if not _has_glyph(c, True)]
    report(absent, "the PDF prints each one's code")
    source = source.translate({ord(c): f"[U+{ord(c):04X}]" for c in absent})
    try:
        return bytes(compile_typst(source, bool(lacking or folder), folder, format="pdf"))
    except typst.TypstError as error:
        line = re.search(r":(\d+):\d+", error.diagnostic)
        raise NotSet(f"Typst could not set the sheet: {error.message}.", line) from None


def report(characters: list[str], outcome: str) -> None:
    if characters:
        names = listed(
            [f"{c} (U+{ord(c):04X})" for c in characters[:8]] + ["more"] * (len(characters) > 8)
        )
        warnings.warn(f"no font has {names}, so {outcome}.", MissingCharacterWarning, stacklevel=2)


def report_for_latex(source: str) -> None:
    codes = sorted(set(re.findall(r"\{\[\}U\+([0-9A-F]{4,5})\{\]\}", source)))
    report(
        latex.missing("".join(chr(int(code, 16)) for code in codes)), "LaTeX prints each one's code"
    )


def tex_pdf(source: str, engine: str, templates: Path | None = None) -> bytes:
    program = shutil.which(engine)
    if not program:
        raise InputError(f"{engine} is not installed. Leave out the engine, and no TeX is needed.")
    inputs = (
        {"TEXINPUTS": os.pathsep.join([".", str(templates.resolve()), ""])} if templates else {}
    )
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "sheet.tex").write_text(source, encoding="utf-8")
        command = [
            program,
            "-interaction=nonstopmode",
            "-halt-on-error",
            "-no-shell-escape",
            "sheet.tex",
        ]
        try:
            done = subprocess.run(
                command,
                cwd=folder,
                env=os.environ | {"SOURCE_DATE_EPOCH": "0", "FORCE_SOURCE_DATE": "1"} | inputs,
                stdin=subprocess.DEVNULL,
                capture_output=True,
                timeout=_TEX_SECONDS,
                check=False,
            )
        except subprocess.TimeoutExpired:
            raise InputError(f"{engine} did not finish in {_TEX_SECONDS} seconds.") from None
        if done.returncode:
            log = done.stdout.decode(errors="replace")
            said = re.search(r"^! (.*)", log, re.MULTILINE)
            cause = f"{engine} could not set the sheet: {said[1] if said else 'it stopped.'}"
            raise NotSet(cause, re.search(r"^l\.(\d+)", log, re.MULTILINE))
        return Path(folder, "sheet.pdf").read_bytes()

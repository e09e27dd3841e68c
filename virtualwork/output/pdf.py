"""PDF, from the Typst that is built in, and warnings of characters that no font has."""

from __future__ import annotations

import re
import shutil
import tempfile
import warnings
from functools import cache
from pathlib import Path
from typing import Any

import typst

from virtualwork.errors import InputError, Place, listed
from virtualwork.notation import latex
from virtualwork.notation.typst import string
from virtualwork.output.dates import pinned_time

_PERHAPS_ABSENT = re.compile(r"[^\s -~¡-ſΑ-Ρ Σ-ω–—‘’“”…−\u200b↶↷]")
_NO_SUCH_CHARACTER = "\U0010fffd"


class MissingCharacterWarning(UserWarning):
    """The text holds a character that no font has."""


class NotSet(Exception):
    """The typesetter stopped, at this line of its source, perhaps for want of a file or font."""

    def __init__(self, cause: str, line: re.Match[str] | None, missing: str = "") -> None:
        self.cause = cause
        self.line = int(line[1]) if line else 1
        self.missing = missing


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
        return compiler.compile(source.encode(), timestamp=pinned_time(), **options)


def _compile_gathering(source: str, folders: list[Path]) -> Any:
    """Typst reads from one folder only, so each file that it asks for is copied into one."""
    with tempfile.TemporaryDirectory() as scratch:
        root = Path(scratch)
        wanted = re.compile(rf"file not found \(searched at .*?{re.escape(root.name)}.(.+)\)")
        while True:
            try:
                return compile_typst(source, True, root, format="pdf")
            except typst.TypstError as error:
                asked = wanted.search(error.message)
                if not asked or (root / asked[1]).exists():
                    raise
                name = asked[1]
                found = [folder / name for folder in folders if (folder / name).is_file()]
                if not found:
                    places = listed(map(str, folders), "or")
                    raise NotSet(f"there is no {name} in {places}.", _line(error)) from None
                _copy(found[0], root / name)


def _copy(file: Path, to: Path) -> None:
    try:
        to.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(file, to)
    except OSError as error:
        raise InputError(f"this file cannot be read: {error.strerror}.", Place(str(file))) from None


def _line(error: typst.TypstError) -> re.Match[str] | None:
    return re.search(r":(\d+):\d+", error.diagnostic)


@cache
def _has_glyph(character: str, system: bool) -> bool:
    """Typst gives no warning, so see whether it draws the box that it draws for no character."""

    def outlines(text: str) -> list[bytes]:
        source = f'#set text(font: "New Computer Modern")\n#{string(text)}'
        return re.findall(
            rb'<symbol.*?d="([^"]*)"', compile_typst(source, system, format="svg"), re.S
        )

    return outlines(character) != outlines(_NO_SUCH_CHARACTER)


def _not_built_in(source: str) -> list[str]:
    """The characters that Typst's own fonts lack."""
    unusual = sorted(set(_PERHAPS_ABSENT.findall(source)))
    return [c for c in unusual if not _has_glyph(c, False)]


def typst_pdf(source: str, folder: Path | None = None) -> bytes:
    lacking = _not_built_in(source)
    absent = [c for c in lacking if not _has_glyph(c, True)]
    report(absent, "the PDF prints each one's code")
    for character in absent:
        source = source.replace(character, f"[U+{ord(character):04X}]")
    try:
        if folder and (folder / "typst").is_dir():
            return bytes(_compile_gathering(source, [folder / "typst", folder]))
        return bytes(compile_typst(source, bool(lacking or folder), folder, format="pdf"))
    except typst.TypstError as error:
        raise NotSet(f"Typst could not set the sheet: {error.message}.", _line(error)) from None


def report(characters: list[str], outcome: str) -> None:
    if not characters:
        return
    names = [f"{c} (U+{ord(c):04X})" for c in characters[:8]]
    if len(characters) > 8:
        names.append("more")
    message = f"no font has {listed(names)}, so {outcome}."
    warnings.warn(message, MissingCharacterWarning, stacklevel=2)


def report_for_latex(source: str) -> None:
    codes = sorted(set(re.findall(r"\{\[\}U\+([0-9A-F]{4,5})\{\]\}", source)))
    report(
        latex.missing("".join(chr(int(code, 16)) for code in codes)), "LaTeX prints each one's code"
    )

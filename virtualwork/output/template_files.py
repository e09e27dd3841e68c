"""Finding templates, a user's before ours, and saying where in one a mistake is."""

from __future__ import annotations

import difflib
import re
import traceback
from collections.abc import Callable
from pathlib import Path

import jinja2

from virtualwork.errors import InputError, Place, clipped, did_you_mean, likely
from virtualwork.reading.text import read_text
from virtualwork.shipped import shipped

_EXTENSIONS = (".tex", ".typ", ".html", ".css", ".txt", ".xml", ".svg")


class Loader(jinja2.BaseLoader):
    """An override is FOLDER/latex/header.tex, or just FOLDER/header.tex."""

    def __init__(self, folder: Path | None) -> None:
        self.folder = folder
        self.used: dict[str, list[str]] = {}  # the lines of each of the user's templates
        if folder is not None:
            self._check(folder)

    def _check(self, folder: Path) -> None:
        if not folder.is_dir():
            raise InputError("there is no such folder of templates.", Place(str(folder)))
        ours = shipped("templates")
        names = sorted(path.relative_to(ours).as_posix() for path in ours.glob("*/*"))
        if not any(map(self._override, names)):
            advice = _naming_advice(folder, names)
            raise InputError(f"no file here has a template's name. {advice}", Place(str(folder)))

    def _override(self, name: str) -> Path | None:
        parts = jinja2.loaders.split_template_path(name)
        if not self.folder:
            return None
        paths = [self.folder.joinpath(*parts), self.folder.joinpath(*parts[-1:])]
        return next((path for path in paths if path.is_file()), None)

    def get_source(
        self, environment: jinja2.Environment, template: str
    ) -> tuple[str, str, Callable[[], bool]]:
        if path := self._override(template):
            text = read_text(path)
            # Or its last line would run into the next template's first.
            if not text.endswith("\n") and not self._is_included_within_a_line(path.name):
                text += "\n"
            self.used[str(path)] = text.split("\n")
            return text, str(path), lambda: True
        path = shipped("templates").joinpath(*jinja2.loaders.split_template_path(template))
        if not path.is_file():
            raise jinja2.TemplateNotFound(template, f"there is no template '{template}'")
        return path.read_text(encoding="utf-8"), str(path), lambda: True

    def _is_included_within_a_line(self, name: str) -> bool:
        lines = (place.text for place in self._lines() if name in place.text)
        return any(re.sub("<%.*?%>", "", line).strip() for line in lines if "include" in line)

    def blame(self, error: Exception) -> InputError | None:
        """The error as the user's, if it arose in a template of theirs."""
        frames = [(f.filename, f.lineno or 1) for f in traceback.extract_tb(error.__traceback__)]
        if isinstance(error, jinja2.TemplateSyntaxError):
            frames.append((error.filename or "", error.lineno))
        for file, line in reversed(frames):
            if file in self.used:
                said = clipped(str(getattr(error, "message", None) or error), 200).rstrip(".")
                if isinstance(error, jinja2.UndefinedError):
                    said += ". The variables are title, topic, number, course, student and paper"
                text = "".join(self.used[file][line - 1 : line])
                return InputError(f"the template has a mistake: {said}.", Place(file, line, text))
        return None

    def nearest(self, output: str) -> Place | None:
        """The line of the user's templates that this line of their output most likely came from."""
        return max(
            self._lines(),
            key=lambda place: difflib.SequenceMatcher(None, place.text, output[:400]).ratio(),
            default=None,
        )

    def naming(self, file: str) -> Place | None:
        """The first line of the user's templates that asks for this file or font."""
        name = re.compile(rf"\b{re.escape(Path(file).stem)}\b")
        return next((place for place in self._lines() if name.search(place.text)), None)

    def _lines(self) -> list[Place]:
        return [
            Place(file, i, text)
            for file, lines in self.used.items()
            for i, text in enumerate(lines, 1)
        ]


def _naming_advice(folder: Path, names: list[str]) -> str:
    paths = (*folder.glob("*"), *folder.glob("*/*"))
    found = sorted(path.name for path in paths if path.suffix in _EXTENSIONS)
    if found and (near := likely(found[0], [name.split("/")[1] for name in names])):
        return did_you_mean(near)
    return "Name one such as header.typ."

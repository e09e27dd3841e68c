"""The students' site: static files, with the questions set already and the engine beside them."""

from __future__ import annotations

import hashlib
import json
import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from virtualwork.errors import InputError
from virtualwork.output.templates import templates
from virtualwork.practice import importer
from virtualwork.practice.packing import packed
from virtualwork.sheet.problem.own_words import typeset
from virtualwork.shipped import shipped
from virtualwork.tutorials import runtime
from virtualwork.tutorials.jobs import Copy, Jobs
from virtualwork.tutorials.workers import Workers

FOLDER = "web"
_ROUNDS = 20_000  # so that trying every likely ID is slow, and trying one is not
_NAME_BYTES = 12
_ADDRESS = re.compile(rb'("[\w./]+\.(?:js|css))"')
_VENDORED = ("hashes.js", "stix-two-math.woff2")


@dataclass(frozen=True)
class Site:
    runtime: dict[str, bytes]  # empty if Pyodide is not bundled

    @staticmethod
    def with_runtime(folder: Path | None) -> Site:
        return Site(runtime.runtime_files(folder) if folder else {})

    @property
    def advice(self) -> str:
        if self.runtime:
            return f"{FOLDER}/ holds all that it needs. Put it on any web host."
        return (
            f"{FOLDER}/ will load Pyodide {runtime.PYODIDE} from {runtime.DISTRIBUTION} in each "
            "student's browser. Give --pyodide to bundle it."
        )

    def files(self, pool: Workers, copies: list[Copy], asks: str) -> Iterator[tuple[str, bytes]]:
        """`asks` is what a student is asked for: student, variant, or nothing."""
        for name, data in self._inside(pool, copies, asks):
            yield f"{FOLDER}/{name}", data

    def _inside(self, pool: Workers, copies: list[Copy], asks: str) -> Iterator[tuple[str, bytes]]:
        jobs, web = pool.jobs, shipped("web")
        issued = sorted({pair for copy in copies for pair in enumerate(copy.numbers)})
        pages = pool.do(("web_question", pair) for pair in issued)
        index = _index(jobs, copies, asks)
        for (problem, number), page in zip(issued, pages, strict=True):
            question = page | {"version": index["problems"][problem]["version"]}
            yield f"questions/{problem + 1}-{number}.json", _as_json(question)
        yield from _page(web, templates("html", jobs.options).fill("style.css")).items()
        engine = runtime.engine_archive()
        yield "engine/engine.zip", engine
        # Some hosts would run a .py file, or refuse it.
        yield "engine/importer.txt", Path(importer.__file__).read_bytes()
        for name, data in self.runtime.items():
            yield f"pyodide/{name}", data
        ours = (web / "vendor" / "LICENCES.txt").read_text(encoding="utf-8")
        licences = [runtime.PYODIDE_NOTICE, runtime.library_licences(), ours]
        yield "LICENCES.txt", "\n\n".join(licences).encode()
        index |= {
            "engine": _version(engine),
            "engineBytes": len(engine),
            "distribution": None if self.runtime else runtime.DISTRIBUTION,
        }
        yield "tutorial.json", _as_json(index)


def check_ids(copies: Sequence[Copy]) -> None:
    for copy in copies:
        if copy.id.casefold() == FOLDER:
            raise InputError(f"the ID '{copy.id}' would share the site's folder. Change it.")


def _page(web: Path, sheet_style: str) -> dict[str, bytes]:
    """Its files name each other with a version, so that no browser mixes them with older ones."""
    ours = {"index.html": (web / "practice" / "index.html").read_bytes()}
    for path in sorted([*web.glob("practice/*"), *web.glob("common/*")]):
        if path.suffix in (".js", ".css"):
            ours[path.relative_to(web).as_posix()] = path.read_bytes()
    others = {f"vendor/{name}": (web / "vendor" / name).read_bytes() for name in _VENDORED}
    others["sheet.css"] = sheet_style.encode()
    address = rb'\1?%b"' % _version(b"".join((ours | others).values())).encode()
    return {name: _ADDRESS.sub(address, data) for name, data in ours.items()} | others


def _index(jobs: Jobs, copies: list[Copy], asks: str) -> dict[str, Any]:
    tutorial = jobs.tutorial
    title = typeset(tutorial.title)
    salt = hashlib.sha256(_as_json([tutorial.title, sorted(c.id for c in copies)])).hexdigest()
    longest = max(len(copy.id.encode()) for copy in copies)
    sheets, spellings = {}, {}
    for copy in copies:
        name, spelling = _scrambled(copy.id, salt, longest)
        sheets[name], spellings[name] = copy.numbers, spelling
    problems = []
    for question in tutorial.questions:
        # What a variant must meet may say how large its answer is.
        keys = {key: packed(each) for key, each in question.keys.items() if key != "require"}
        marks = None if question.marks is None else str(question.marks)
        problems.append({"keys": keys, "marks": marks, "version": _version(_as_json(keys))})
    return {
        "title": tutorial.title,  # as typed, since a student's working is kept under it
        "name": str(title),
        "heading": templates("html", jobs.options).printed(title),
        "course": tutorial.course,
        "asks": asks,
        "salt": salt,
        "rounds": _ROUNDS,
        "sheets": dict(sorted(sheets.items())),
        "spellings": dict(sorted(spellings.items())),
        "problems": problems,
    }


def _scrambled(student: str, salt: str, longest: int) -> tuple[str, str]:
    """A name for their sheet, and their ID under a mask. The page makes both from what is typed.

    It may be typed in any case, but their file must give the spelling that the seed drew from.
    """
    folded = " ".join(unicodedata.normalize("NFC", student).lower().split())
    digest = hashlib.pbkdf2_hmac("sha256", folded.encode(), salt.encode(), _ROUNDS)
    padded = student.encode().ljust(longest + 1)
    mask = hashlib.pbkdf2_hmac("sha256", digest, salt.encode(), 1, len(padded))
    hidden = bytes(byte ^ cover for byte, cover in zip(padded, mask, strict=True))
    return digest[:_NAME_BYTES].hex(), hidden.hex()


def _version(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:16]


def _as_json(value: object) -> bytes:
    return json.dumps(value, separators=(",", ":")).encode()

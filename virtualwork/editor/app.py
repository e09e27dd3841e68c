"""The editor's addresses."""

from __future__ import annotations

import json
from collections.abc import Awaitable, Callable
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import JSONResponse, PlainTextResponse, Response
from starlette.routing import Route

from virtualwork.editor.document import ChangedOnDisk, Document, Opened, State
from virtualwork.editor.guards import fields, text_of
from virtualwork.editor.messages import Job, Outcome
from virtualwork.editor.pool import Pool
from virtualwork.errors import InputError, OurFault, printable
from virtualwork.options import DETAILS, METHODS, Options
from virtualwork.shipped import SCHEMA, examples, shipped, title_of

_Endpoint = Callable[[Request], Awaitable[Response]]

_FIRST_EXAMPLE = "tapered-cantilever"
_DOWNLOADS = ("pdf", "latex", "html")
# Not the system's, which on Windows may call a script plain text.
_TYPES = {
    ".html": "text/html",
    ".css": "text/css",
    ".js": "text/javascript",
    ".txt": "text/plain",
    ".woff2": "font/woff2",
}


class Editor:
    def __init__(self, document: Document | None, options: Options, pool: Pool) -> None:
        self.document, self.options, self.pool = document, options, pool
        self.name = document.path.name if document else "problem.yaml"

    def app(self) -> Starlette:
        routes = [
            _route("/api/start", self.start),
            _route("/api/file", self.file),
            _route("/api/sheet", self.sheet, "POST"),
            _route("/api/download", self.download, "POST"),
            _route("/api/save", self.save, "POST"),
            *(_route(address, _file(path)) for address, path in _page_files().items()),
        ]
        return Starlette(routes=routes)

    async def start(self, request: Request) -> Response:
        opened = self.document.open() if self.document else Opened(State())
        texts = examples()
        return JSONResponse(
            {
                "name": printable(self.name),
                "file": _described(opened.state),
                "text": texts[_FIRST_EXAMPLE] if opened.text is None else opened.text,
                "doubt": opened.doubt,
                "examples": [
                    {"title": title_of(text) or name, "text": text} for name, text in texts.items()
                ],
                "methods": [*METHODS, "all"],
                "details": DETAILS,
                "schema": json.loads(SCHEMA.read_bytes()),
            }
        )

    async def file(self, request: Request) -> Response:
        return JSONResponse(_described(self.document.state() if self.document else State()))

    async def _outcome(self, job: Job, request: Request) -> Outcome:
        outcome = await self.pool.do(job, request.is_disconnected)
        if outcome.our_fault:
            raise HTTPException(500, outcome.our_fault)
        return outcome

    def _job(self, asked: dict[str, Any], form: str, fragment: bool) -> Job:
        digits = asked.get("digits")
        if digits is not None and type(digits) is not int:
            raise HTTPException(400, "'digits' must be a whole number.")
        options = replace(
            self.options,
            method=text_of(asked, "method", "") or (),
            detail=text_of(asked, "detail", "full"),
            digits=digits,
            fragment=fragment,
        )
        working = text_of(asked, "working") if "working" in asked else None
        return Job(self.name, text_of(asked, "problem"), working, form, options)

    async def sheet(self, request: Request) -> Response:
        job = self._job(await fields(request), "html", fragment=True)
        outcome = await self._outcome(job, request)
        html = outcome.document.decode() if outcome.document else None
        reply = {"html": html, "remarks": list(map(asdict, outcome.remarks))}
        return Response(json.dumps(reply), media_type="application/json")

    async def download(self, request: Request) -> Response:
        asked = await fields(request)
        if asked.get("form") not in _DOWNLOADS:
            raise HTTPException(400, "'form' must be pdf, latex or html.")
        job = self._job(asked, asked["form"], fragment=False)
        outcome = await self._outcome(job, request)
        if outcome.document is None:
            raise InputError(outcome.remarks[0].message if outcome.remarks else "it was stopped.")
        return Response(outcome.document, media_type="application/octet-stream")

    async def save(self, request: Request) -> Response:
        asked = await fields(request)
        if self.document is None:
            raise InputError("there is no file to save to. Name one after 'virtualwork serve'.")
        text, version = text_of(asked, "text"), text_of(asked, "version")
        try:
            state = self.document.save(text, version, asked.get("areLettersRight") is True)
        except ChangedOnDisk:
            raise HTTPException(409, "the file has changed on disk.") from None
        return JSONResponse(_described(state))


def _described(state: State) -> dict[str, Any]:
    return {
        "path": printable(state.path),
        "version": state.version,
        "isNew": state.is_new,
        "isReadOnly": state.is_read_only,
    }


def _route(address: str, endpoint: _Endpoint, method: str = "GET") -> Route:
    """Whatever goes wrong is answered in words that the page can show."""

    async def respond(request: Request) -> Response:
        try:
            return await endpoint(request)
        except HTTPException:
            raise
        except InputError as error:
            return PlainTextResponse(str(error), 422)
        except Exception as error:
            return PlainTextResponse(str(OurFault(error)), 500)

    return Route(address, respond, methods=[method])


def _page_files() -> dict[str, Path]:
    """Each has its own address, so that no request can name a path."""
    web = shipped("web")
    files = {"/": web / "editor" / "index.html"}
    for folder in ("editor", "common", "vendor"):
        for path in (web / folder).iterdir():
            if path.suffix in _TYPES:
                files[f"/{folder}/{path.name}"] = path
    return files


def _file(path: Path) -> _Endpoint:
    async def respond(request: Request) -> Response:
        return Response(path.read_bytes(), media_type=_TYPES[path.suffix])

    return respond

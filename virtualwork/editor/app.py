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

from virtualwork.editor.document import ChangedOnDisk, Document, Opened
from virtualwork.editor.guards import fields, text_of
from virtualwork.editor.messages import Job
from virtualwork.editor.pool import Pool
from virtualwork.errors import InputError
from virtualwork.options import DETAILS, METHODS, Options
from virtualwork.shipped import SCHEMA, examples, shipped, title_of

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
            Route("/api/start", self.start),
            Route("/api/sheet", self.sheet, methods=["POST"]),
            Route("/api/download", self.download, methods=["POST"]),
            Route("/api/save", self.save, methods=["POST"]),
            *(Route(address, _file(path)) for address, path in _page_files().items()),
        ]
        return Starlette(routes=routes, exception_handlers={InputError: _refusal})

    async def start(self, request: Request) -> Response:
        opened = self.document.open() if self.document else Opened(None, "")
        texts = examples()
        return JSONResponse(
            {
                "name": self.name.encode(errors="replace").decode(),
                "hasFile": self.document is not None,
                "isNew": opened.text is None,
                "text": texts[_FIRST_EXAMPLE] if opened.text is None else opened.text,
                "version": opened.version,
                "examples": [
                    {"title": title_of(text) or name, "text": text} for name, text in texts.items()
                ],
                "methods": [*METHODS, "all"],
                "details": DETAILS,
                "schema": json.loads(SCHEMA.read_bytes()),
            }
        )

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
        outcome = await self.pool.do(job, request.is_disconnected)
        html = outcome.document.decode() if outcome.document else None
        reply = {"html": html, "remarks": list(map(asdict, outcome.remarks))}
        return Response(json.dumps(reply), media_type="application/json")

    async def download(self, request: Request) -> Response:
        asked = await fields(request)
        if asked.get("form") not in _DOWNLOADS:
            raise HTTPException(400, "'form' must be pdf, latex or html.")
        job = self._job(asked, asked["form"], fragment=False)
        outcome = await self.pool.do(job, request.is_disconnected)
        if outcome.document is None:
            raise InputError(outcome.remarks[0].message if outcome.remarks else "it was stopped.")
        return Response(outcome.document, media_type="application/octet-stream")

    async def save(self, request: Request) -> Response:
        asked = await fields(request)
        if self.document is None:
            raise InputError("there is no file to save to. Name one after 'virtualwork serve'.")
        try:
            version = self.document.save(text_of(asked, "text"), text_of(asked, "version"))
        except ChangedOnDisk:
            raise HTTPException(409, "The file has changed on disk, so it was not saved.") from None
        return JSONResponse({"version": version})


async def _refusal(request: Request, error: Exception) -> Response:
    return PlainTextResponse(str(error), 422)


def _page_files() -> dict[str, Path]:
    """Each has its own address, so that no request can name a path."""
    web = shipped("web")
    files = {"/": web / "editor" / "index.html"}
    for folder in ("editor", "common", "vendor"):
        for path in (web / folder).iterdir():
            if path.suffix in _TYPES:
                files[f"/{folder}/{path.name}"] = path
    return files


def _file(path: Path) -> Callable[[Request], Awaitable[Response]]:
    async def respond(request: Request) -> Response:
        return Response(path.read_bytes(), media_type=_TYPES[path.suffix])

    return respond

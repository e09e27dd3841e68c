"""Only the editor's own page is answered, and only within limits."""

from __future__ import annotations

import asyncio
import json
from typing import Any

from starlette.datastructures import Headers, MutableHeaders
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from virtualwork.model import limits

_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; "
        "base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    ),
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-cache",
}


class OwnPageOnly:
    """Another site can reach 127.0.0.1 through the browser, but not with these headers."""

    def __init__(self, app: ASGIApp, port: int) -> None:
        self.app = app
        self.hosts = {f"127.0.0.1:{port}", f"localhost:{port}"}
        if port == 80:
            self.hosts |= {"127.0.0.1", "localhost"}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def with_our_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        headers = Headers(scope=scope)
        host = headers.get("host", "")
        own = f"http://{host}"
        app = self.app
        if host not in self.hosts or headers.get("origin", own) != own:
            app = PlainTextResponse("The editor answers only its own page.", 403)
        await app(scope, receive, with_our_headers)


async def fields(request: Request) -> dict[str, Any]:
    """Raises HTTPException. A form on another site cannot send JSON without leave."""
    if request.headers.get("content-type", "").split(";")[0] != "application/json":
        raise HTTPException(415, "Send JSON.")
    try:
        body = await asyncio.wait_for(_body(request), limits.SENDING_SECONDS)
        found = json.loads(body)
    except (TimeoutError, ClientDisconnect):
        raise HTTPException(408, "The request was not sent in time.") from None
    except (ValueError, RecursionError):
        raise HTTPException(400, "The request is not JSON.") from None
    if not isinstance(found, dict):
        raise HTTPException(400, "The request must be a JSON object.")
    return found


async def _body(request: Request) -> bytes:
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        if len(body) > limits.REQUEST_BYTES:
            most = limits.REQUEST_BYTES // 1000
            raise HTTPException(413, f"This is too large: the limit is {most} kB.")
    return bytes(body)


def text_of(found: dict[str, Any], name: str, default: str | None = None) -> str:
    value = found.get(name, default)
    if not isinstance(value, str):
        raise HTTPException(400, f"'{name}' must be text.")
    return value

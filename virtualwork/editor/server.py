"""The server, on this machine's own address alone."""

from __future__ import annotations

import errno
import os
import socket
import warnings
from collections.abc import Callable
from pathlib import Path
from types import FrameType

import uvicorn

from virtualwork.editor.app import Editor
from virtualwork.editor.document import Document
from virtualwork.editor.guards import OwnPageOnly
from virtualwork.editor.pool import Pool
from virtualwork.errors import InputError
from virtualwork.options import Options
from virtualwork.output.template_files import Loader

_ADDRESS = "127.0.0.1"


class _Server(uvicorn.Server):
    def __init__(self, config: uvicorn.Config, pool: Pool) -> None:
        super().__init__(config)
        self.pool = pool

    def handle_exit(self, sig: int, frame: FrameType | None) -> None:
        self.pool.stop()  # or a slow job would be waited for
        super().handle_exit(sig, frame)


def serve(file: Path | None, port: int, options: Options, announce: Callable[[str], None]) -> None:
    """Until it is interrupted."""
    document = Document(file) if file else None
    if document and (doubt := document.open().doubt):
        warnings.warn(doubt, stacklevel=1)
    if options.templates:
        Loader(Path(options.templates))  # which refuses a folder that is not one
    with _listening(port) as listener:
        port = listener.getsockname()[1]
        pool = Pool()
        try:
            app = OwnPageOnly(Editor(document, options, pool).app(), port)
            config = uvicorn.Config(
                app, log_level="error", lifespan="off", ws="none", proxy_headers=False
            )
            announce(f"http://{_ADDRESS}:{port}/")
            _Server(config, pool).run([listener])
        finally:
            pool.stop()


def _listening(port: int) -> socket.socket:
    try:
        listener = socket.create_server((_ADDRESS, port))
    except OSError as error:
        cause = "is in use" if error.errno == errno.EADDRINUSE else "cannot be used"
        if error.errno and error.errno != errno.EADDRINUSE:
            cause += f": {os.strerror(error.errno)}"
        advice = "Choose another with --port, or give --port 0 for any that is free."
        raise InputError(f"port {port} {cause}. {advice}") from None
    # Otherwise each reply waits 40 ms between its head and its body.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener

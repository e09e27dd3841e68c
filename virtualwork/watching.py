"""Doing something again each time that a file is saved."""

from __future__ import annotations

import time
from collections.abc import Iterator
from pathlib import Path

_INTERVAL = 0.15


def _state(paths: list[Path], ignored: set[Path]) -> dict[Path, tuple[int, int, int]]:
    found = {}
    for path in paths:
        for file in [*path.glob("*"), *path.glob("*/*")] if path.is_dir() else [path]:
            try:
                if file.is_file() and file.resolve() not in ignored:
                    status = file.stat()
                    found[file] = status.st_mtime_ns, status.st_size, status.st_ino
            except OSError:  # an editor is replacing it
                pass
    return found


def saves(paths: list[Path], outputs: list[Path]) -> Iterator[None]:
    """Yields at once, and then whenever a file or folder has changed and settled."""
    ignored = {path.resolve() for path in outputs}
    seen = last = _state(paths, ignored)
    yield
    while True:
        time.sleep(_INTERVAL)
        now = _state(paths, ignored)
        if now == last != seen:
            seen = now
            yield
        last = now

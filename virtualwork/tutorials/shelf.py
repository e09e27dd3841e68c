"""Parts of sheets, kept for the other students who share a variant."""

from __future__ import annotations

import os
import pickle
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from virtualwork.options import Options
from virtualwork.output.templates import Source, templates
from virtualwork.sheet.blocks import Block, Ready, Sheet
from virtualwork.tutorials.papers import Summary


class Shelf:
    """It is a folder of this run's own, so that every process can take what any has put there."""

    def __init__(self, folder: Path, options: Options) -> None:
        self.folder, self.options = folder, options

    def blocks(self, name: str, language: str, write: Callable[[], list[Block]]) -> list[Block]:
        if self.options.templates:  # a house template is promised the blocks themselves
            return write()
        path = self.folder / f"{name}.{language}"
        try:
            source = path.read_bytes().decode()
        except OSError:
            part = Sheet("", "", "", write())
            source = templates(language, self.options).render(part, self.options, "blocks")
            _put(path, source.encode())
        return [Ready(Source(source))]

    def summary(self, name: str, write: Callable[[], Summary]) -> Summary:
        path = self.folder / f"{name}.summary"
        try:
            summary: Summary = pickle.loads(path.read_bytes())
        except OSError:
            summary = write()
            _put(path, pickle.dumps(summary))
        return summary


def _put(path: Path, data: bytes) -> None:
    """Whole or not at all. With no room on the disk, the part is only written again."""
    unfinished = path.with_name(f"{os.getpid()}.part")
    with suppress(OSError):
        unfinished.write_bytes(data)
        unfinished.replace(path)

"""Parts of sheets, kept as the typesetter's source for the other students who share a variant."""

from __future__ import annotations

import os
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from virtualwork.options import Options
from virtualwork.output.templates import Source, templates
from virtualwork.sheet.blocks import Block, Ready, Sheet


class Shelf:
    """It is a folder, so that every process can take what any has put there."""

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
            _put(path, source)
        return [Ready(Source(source))]


def _put(path: Path, source: str) -> None:
    """Whole or not at all. With no room on the disk, the part is only written again."""
    unfinished = path.with_name(f"{os.getpid()}.part")
    with suppress(OSError):
        unfinished.write_bytes(source.encode())
        unfinished.replace(path)

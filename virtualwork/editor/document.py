"""The one file that the editor may read and write."""

from __future__ import annotations

import hashlib
import os
from dataclasses import dataclass
from pathlib import Path

from virtualwork.errors import InputError, Place
from virtualwork.model import limits
from virtualwork.output.files import write_all
from virtualwork.reading.text import as_a_file, as_written, read_bytes

_ABSENT = "absent"


class ChangedOnDisk(Exception):
    """Since the version that the page began from."""


@dataclass(frozen=True)
class Opened:
    text: str | None  # none if there is no such file yet
    version: str


class Document:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.place = Place(str(path))

    def _data(self) -> bytes | None:
        if not os.path.lexists(self.path):
            return None
        if not self.path.is_file():
            raise InputError("this is not a file. Name a problem file.", self.place)
        return read_bytes(self.path, limits.FILE_BYTES)

    def open(self) -> Opened:
        data = self._data()
        if data is None:
            if not self.path.parent.is_dir():
                raise InputError("its folder does not exist. Make it first.", self.place)
            return Opened(None, _ABSENT)
        return Opened(as_written(data, self.place).removeprefix("\ufeff"), _version(data))

    def save(self, text: str, version: str) -> str:
        """In UTF-8, with the line endings that the file had. Returns the new version."""
        before = self._data()
        if _version(before) != version:
            raise ChangedOnDisk
        if before and "\r\n" in as_written(before, self.place):
            text = text.replace("\r\n", "\n").replace("\n", "\r\n")
        as_a_file(text, self.place.file)  # so that it can be opened again
        data = text.encode(errors="replace")
        write_all({self.path: data})
        return _version(data)


def _version(data: bytes | None) -> str:
    if data is None:
        return _ABSENT
    return hashlib.sha256(data).hexdigest()

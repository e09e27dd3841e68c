"""The one file that the editor may read and write."""

from __future__ import annotations

import hashlib
import os
import warnings
from dataclasses import dataclass
from pathlib import Path

from virtualwork.errors import InputError, Place
from virtualwork.model import limits
from virtualwork.output.files import is_read_only, write_all
from virtualwork.reading.text import as_a_file, as_written, is_in_a_code_page, read_bytes


class ChangedOnDisk(Exception):
    """Since the version that the page began from, which may have been of another file."""


@dataclass(frozen=True)
class State:
    """How a file stands. The defaults are for an editor that has none."""

    path: str = ""
    version: str = ""
    is_new: bool = True
    is_read_only: bool = False


@dataclass(frozen=True)
class Opened:
    state: State
    text: str | None = None  # none if there is no such file yet
    doubt: str = ""  # of its letters, if they had to be guessed


class Document:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.place = Place(str(path))

    def _data(self) -> bytes | None:
        if not os.path.lexists(self.path):
            if not self.path.parent.is_dir():
                raise InputError("its folder does not exist. Make it first.", self.place)
            return None
        if not self.path.is_file():
            raise InputError("this is not a file. Name a problem file.", self.place)
        return read_bytes(self.path, limits.FILE_BYTES)

    def state(self) -> State:
        return self._state(self._data())

    def _state(self, data: bytes | None) -> State:
        """Two files never share a version, even if both are new or they hold the same text."""
        path = os.path.realpath(self.path)
        contents = b"" if data is None else b"\0" + data
        version = hashlib.sha256(os.fsencode(path) + contents).hexdigest()
        return State(path, version, data is None, is_read_only(self.path))

    def open(self) -> Opened:
        data = self._data()
        if data is None:
            return Opened(self._state(data))
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            text = as_written(data, Place(self.path.name)).removeprefix("\ufeff")
        doubt = " ".join(str(warning.message) for warning in caught)
        if not doubt and is_in_a_code_page(data):
            doubt = f"{self.path.name} is not UTF-8, so its letters had to be guessed."
        return Opened(self._state(data), text, doubt)

    def save(self, text: str, version: str, are_letters_right: bool) -> State:
        """In UTF-8, with the line endings that the file had."""
        if self.state().version != version:
            raise ChangedOnDisk
        before = self.open()
        if before.doubt and not are_letters_right:
            raise InputError("its letters were guessed, and must be checked first.", self.place)
        if before.text and "\r\n" in before.text:
            text = text.replace("\r\n", "\n").replace("\n", "\r\n")
        as_a_file(text, self.place.file)  # so that it can be opened again
        data = text.encode(errors="replace")
        write_all({self.path: data})
        return self._state(data)

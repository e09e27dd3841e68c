"""Imports from archives, keeping the bytecode, since compiling is most of a first visit.

It is run before the package can be imported, so it uses the standard library alone.
"""

from __future__ import annotations

import gc
import marshal
import sys
from collections.abc import Sequence
from importlib.machinery import ModuleSpec
from types import ModuleType
from zipfile import ZipFile


class Importer:
    def __init__(self, archives: Sequence[str], kept: bytes) -> None:
        self.archives: dict[str, ZipFile] = {}
        for path in archives:
            archive = ZipFile(path)
            self.archives |= dict.fromkeys(archive.namelist(), archive)
        self.compiled: dict[str, bytes] = _restored(kept)
        self.has_news = False

    def install(self) -> None:
        """After the built-in and frozen modules, and before the search of the path."""
        sys.meta_path.insert(2, self)
        gc.set_threshold(50_000)  # or SymPy's objects are swept again and again as it loads

    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        stem = name.replace(".", "/")
        for file, is_package in ((f"{stem}/__init__.py", True), (f"{stem}.py", False)):
            if file in self.archives:
                spec = ModuleSpec(name, self, origin=file, is_package=is_package)  # type: ignore[arg-type]
                spec.has_location = True
                return spec
        return None

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        file = str(module.__file__)
        if file not in self.compiled:
            code = compile(self.archives[file].read(file), file, "exec", dont_inherit=True)
            self.compiled[file] = marshal.dumps(code)
            self.has_news = True
        exec(marshal.loads(self.compiled[file]), vars(module))

    def news(self) -> bytes | None:
        """All the bytecode, if any has been added since this was last asked."""
        if not self.has_news:
            return None
        self.has_news = False
        return marshal.dumps(self.compiled)


def _restored(kept: bytes) -> dict[str, bytes]:
    try:
        return dict(marshal.loads(kept))
    except (EOFError, ValueError, TypeError):
        return {}

"""What the students' site needs to run Python: our package with its libraries, and Pyodide."""

from __future__ import annotations

import io
from collections.abc import Iterator
from importlib import metadata
from importlib.util import find_spec
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from virtualwork.errors import InputError, Place

PYODIDE = "314.0.8"
DISTRIBUTION = f"https://cdn.jsdelivr.net/pyodide/v{PYODIDE}/full/"
PYODIDE_NOTICE = (
    "Pyodide, with the Python in it, is under the Mozilla Public License 2.0 and the PSF licence.\n"
    "Its source and licences are at https://github.com/pyodide/pyodide\n"
)
# Many hosts give a .mjs file a type that no browser will run.
_RUNTIME = {
    "pyodide.mjs": "pyodide.js",
    "pyodide.asm.mjs": "pyodide.asm.js",
    "pyodide.asm.wasm": "pyodide.asm.wasm",
    "python_stdlib.zip": "python_stdlib.zip",
    "pyodide-lock.json": "pyodide-lock.json",
}
_LIBRARIES = {"sympy": "sympy", "mpmath": "mpmath", "yaml": "PyYAML"}
_UNUSED = {"tests", "benchmarks", "commands", "editor", "tutorials"}


def runtime_files(folder: Path) -> dict[str, bytes]:
    """From the npm package, or the folder that it was installed or unpacked in."""
    for inside in (folder, folder / "node_modules" / "pyodide", folder / "package"):
        try:
            files = {ours: (inside / name).read_bytes() for name, ours in _RUNTIME.items()}
        except OSError:
            continue
        # Each script states its version, even where package.json has been left behind.
        scripts = [data for name, data in files.items() if name.endswith(".js")]
        if all(f'"{PYODIDE}"'.encode() in script for script in scripts):
            return files
        raise _refusal(f"this is another version of Pyodide, and the site needs {PYODIDE}", folder)
    raise _refusal(f"this does not hold the runtime of Pyodide {PYODIDE}", folder)


def _refusal(cause: str, folder: Path) -> InputError:
    advice = f"Run 'npm install pyodide@{PYODIDE}', and give the folder node_modules/pyodide."
    return InputError(f"{cause}. {advice}", Place(str(folder)))


def engine_archive() -> bytes:
    """Source alone, since bytecode must come from Pyodide's own Python. It is undated."""
    buffer = io.BytesIO()
    with ZipFile(buffer, "w") as archive:
        for package in ("virtualwork", *_LIBRARIES):
            for name, path in _sources(package):
                archive.writestr(ZipInfo(name), path.read_bytes(), ZIP_DEFLATED)
    return buffer.getvalue()


def _sources(package: str) -> Iterator[tuple[str, Path]]:
    spec = find_spec(package)
    assert spec and spec.origin
    root = Path(spec.origin).parent
    for path in sorted(root.rglob("*.py")):
        inside = path.relative_to(root.parent)
        if _UNUSED.isdisjoint(inside.parts):
            yield inside.as_posix(), path


def library_licences() -> str:
    texts = []
    for name in _LIBRARIES.values():
        found = metadata.distribution(name)
        files = [file for file in found.files or () if file.name.startswith("LICENSE")]
        licence = "\n".join(file.read_text(encoding="utf-8") for file in files)
        texts.append(f"{name} {found.version}\n\n{licence}")
    return "\n\n".join(texts)

"""The output folder. Nothing in it changes until every new file is ready."""

from __future__ import annotations

import os
import re
import shutil
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from virtualwork.errors import InputError, Place
from virtualwork.output.files import PARTIAL

_RESERVED = re.compile(
    r"(?i)(con|prn|aux|nul|com\d|lpt\d)(\..*)?|(questions|key|answers|moodle)\.\w+"
)


def folder_name(student: str) -> str:
    """The ID, with %xx for whatever would lead elsewhere or is not allowed in a name."""

    def coded(found: re.Match[str]) -> str:
        return "".join(f"%{byte:02X}" for byte in found[0].encode())

    name = re.sub(
        r"^[.-]|[^\w .@+=,'()-]|[. ]$" + "|^." * bool(_RESERVED.fullmatch(student)), coded, student
    )
    if len(name.encode()) > 200:
        raise InputError(f"the ID '{student}' is too long to name a folder. Use a shorter one.")
    return name


class Staging:
    def __init__(self, folder: Path) -> None:
        self.folder, self.holding = folder, folder / PARTIAL
        self.files: dict[str, Path] = {}

    def hold(self, name: str, data: bytes) -> Path:
        """A name that starts with a dot is scratch, and is not delivered."""
        self.files[name] = self.holding / f"{len(self.files)}{PARTIAL}"
        self.files[name].write_bytes(data)
        return self.files[name]

    def deliver(self) -> None:
        for name, part in self.files.items():
            if not name.startswith("."):
                (self.folder / name).parent.mkdir(exist_ok=True)
                part.replace(self.folder / name)


def check_names(folder: Path, names: Sequence[str], inputs: Sequence[Path]) -> None:
    for path in (folder / name for name in names):
        if path.parent != folder and (path.parent.is_symlink() or path.parent.is_file()):
            raise InputError(
                "this is in the way of a student's folder. Move it.", Place(str(path.parent))
            )
        if path.is_dir() or (path.exists() and any(path.samefile(each) for each in inputs)):
            raise InputError(
                "this is in the way of an output. Move it, or name another folder.",
                Place(str(path)),
            )


@contextmanager
def staged(folder: Path) -> Iterator[Staging]:
    staging, is_new = Staging(folder), not os.path.exists(folder)
    try:
        shutil.rmtree(staging.holding, ignore_errors=True)  # from a run that was killed
        staging.holding.mkdir(parents=True)
        yield staging
        staging.deliver()
    except OSError as error:
        is_held = isinstance(error, PermissionError)
        advice = "Close any file of it that is open." if is_held else "Name another folder."
        cause = f"this folder cannot be written: {error.strerror}. {advice}"
        raise InputError(cause, Place(str(folder))) from None
    finally:
        shutil.rmtree(staging.holding, ignore_errors=True)
        with suppress(OSError):
            if is_new:
                folder.rmdir()  # which it does only if nothing was delivered

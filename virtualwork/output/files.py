"""Writing several files so that all of them change, or none does."""

from __future__ import annotations

import os
import secrets
import shutil
import stat
import sys
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from virtualwork.errors import InputError, Place
from virtualwork.output.interrupts import held_interrupts

PARTIAL = ".virtualwork-part"
SPARES = ".virtualwork-old-"
_PATIENCE, _PAUSE = 1.0, 0.05  # seconds


@dataclass
class Replacement:
    name: Path  # as the user gave it
    target: Path
    part: Path  # the new file, written in full on the same disk
    spare: Path  # where the old file is kept until every new one is in
    is_moving: bool = False  # whether the last step has begun. If the part is gone, it has ended.


def spare_folder(parent: Path) -> Path:
    """Each run has its own, so that none can overwrite what another had to leave."""
    return parent / f"{SPARES}{secrets.token_hex(4)}"


def write_all(contents: Mapping[Path, bytes]) -> None:
    """Each file is written beside its place, and all are moved in once all are written."""
    replacements: list[Replacement] = []
    with held_interrupts() as interrupts:
        try:
            for path, data in contents.items():
                replacements.append(_beside(path))
                _write_part(replacements[-1], data)
            replace_all(replacements, interrupts)
        finally:
            for each in replacements:
                discard(each.part)


def _beside(path: Path) -> Replacement:
    target = Path(os.path.realpath(path))
    if os.path.isdir(target):
        raise InputError("this is a folder. Give the name of a file.", Place(str(path)))
    part = target.with_name(f".{secrets.token_hex(6)}{PARTIAL}")
    return Replacement(path, target, part, spare_folder(target.parent) / target.name)


def _write_part(replacement: Replacement, data: bytes) -> None:
    place = Place(str(replacement.name))
    try:
        replacement.part.write_bytes(data)
    except FileNotFoundError:
        raise InputError("its folder does not exist. Make it first.", place) from None
    except OSError as error:
        raise InputError(_why(error), place) from None


def replace_all(replacements: Sequence[Replacement], interrupts: Sequence[int]) -> None:
    """Moves every part in. After an error or an interrupt, it puts the old files back."""
    for each in replacements:
        if is_read_only(each.target):
            cause = "this file is read-only. Make it writable, or give another name."
            raise InputError(f"{cause} No file was changed.", Place(str(each.name)))
    folders: list[Path] = []
    begun: list[Replacement] = []
    try:
        for each in replacements:
            begun.append(each)
            _replace(each, folders)
            if interrupts:
                raise KeyboardInterrupt
    except BaseException as error:
        stranded = [each for each in reversed(begun) if not _undo(each)]
        if stranded or isinstance(error, OSError):
            raise _failure(error, begun[-1], stranded) from None
        raise
    else:
        for each in replacements:
            discard(each.spare)
    finally:
        remove_if_empty(folders)


def is_read_only(path: Path) -> bool:
    """The system would let it be replaced all the same, and would let root write to it."""
    try:
        mode = path.stat().st_mode
    except OSError:
        return False
    is_marked = not mode & (stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH)
    return is_marked or not os.access(path, os.W_OK)


def _replace(replacement: Replacement, folders: list[Path]) -> None:
    """The old file stays in place until one step replaces it, so its name is never missing."""
    target = replacement.target
    make_folder(target.parent, folders)
    if os.path.lexists(target):
        make_folder(replacement.spare.parent, folders)
        _patiently(lambda: _duplicate(target, replacement.spare))
        if not target.is_symlink():
            shutil.copymode(target, replacement.part)
    replacement.is_moving = True
    _patiently(lambda: os.replace(replacement.part, target))


def _patiently(step: Callable[[], object]) -> None:
    """On Windows, a virus scanner or an indexer may hold a file for a moment."""
    deadline = time.monotonic() + _PATIENCE
    while time.monotonic() < deadline:
        with suppress(PermissionError):
            step()
            return
        time.sleep(_PAUSE)
    step()


def _duplicate(path: Path, spare: Path) -> None:
    # Windows would not let go of a link to a file that is open, and some disks have no links.
    if sys.platform != "win32":
        with suppress(OSError, NotImplementedError):
            os.link(path, spare, follow_symlinks=False)
            return
    shutil.copy2(path, spare, follow_symlinks=False)


def _undo(replacement: Replacement) -> bool:
    """Whether the file is now as it was."""
    if not replacement.is_moving or os.path.lexists(replacement.part):
        discard(replacement.spare)
        return True
    try:
        if os.path.lexists(replacement.spare):
            _patiently(lambda: os.replace(replacement.spare, replacement.target))
        else:
            _patiently(lambda: replacement.target.unlink(missing_ok=True))
    except OSError:
        return False
    return True


def _why(error: BaseException) -> str:
    if not isinstance(error, OSError):
        return "the run was stopped at this file."
    cause = f"it cannot be written: {error.strerror or error}."
    if isinstance(error, PermissionError):
        return f"{cause} If it is open in Excel or a viewer, close it."
    return cause


def _failure(error: BaseException, last: Replacement, stranded: list[Replacement]) -> InputError:
    place = Place(str(last.name))
    if not stranded:
        return InputError(f"{_why(error)} No file was changed.", place)
    lines = [f"{_why(error)} These files are new, and could not be put back as they were:"]
    for each in reversed(stranded):
        if os.path.lexists(each.spare):
            lines.append(f"  {each.name}: the old file is kept as {each.spare}")
        else:
            lines.append(f"  {each.name}: there was no such file before, so delete it")
    return InputError("\n".join(lines), place)


def make_folder(folder: Path, made: list[Path]) -> None:
    """With its parents. Those that are new are added to `made`, outermost first."""
    for each in (*reversed(folder.parents), folder):
        if not each.exists():
            each.mkdir(exist_ok=True)
            made.append(each)


def remove_if_empty(folders: Sequence[Path]) -> None:
    for folder in reversed(folders):
        with suppress(OSError):
            folder.rmdir()


def discard(path: Path) -> None:
    """Deletes a file of our own, if it can."""
    with suppress(OSError):
        if sys.platform == "win32" and not path.is_symlink():
            path.chmod(stat.S_IWRITE)  # a read-only file cannot be deleted there
        path.unlink()

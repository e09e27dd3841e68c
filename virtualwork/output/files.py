"""Writing files so that none is ever lost or left half written."""

from __future__ import annotations

import contextlib
import os
import secrets
import shutil
from collections.abc import Mapping
from pathlib import Path

from virtualwork.errors import InputError, Place

PARTIAL = ".virtualwork-part"


def write_all(contents: Mapping[Path, bytes]) -> None:
    """Each file is written beside its place, and all are moved in once all are written."""
    parts: dict[Path, Path] = {}
    path = Path()
    try:
        for path, data in contents.items():
            target = Path(os.path.realpath(path))
            if target.is_dir():
                raise InputError("this is a folder. Give the name of a file.", Place(str(path)))
            parts[target] = target.with_name(f".{secrets.token_hex(6)}{PARTIAL}")
            parts[target].write_bytes(data)
            if target.exists():
                shutil.copymode(target, parts[target])
        for path, part in parts.items():
            part.replace(path)
    except FileNotFoundError:
        raise InputError("its folder does not exist. Make it first.", Place(str(path))) from None
    except OSError as error:
        cause = f"it cannot be written: {error.strerror}. If it is open in a viewer, close it."
        raise InputError(cause, Place(str(path))) from None
    finally:
        for part in parts.values():
            with contextlib.suppress(OSError):
                part.unlink()

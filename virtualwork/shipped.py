"""The templates and worked examples: top-level in a checkout, inside the package in a wheel."""

from __future__ import annotations

from pathlib import Path


def shipped(folder: str) -> Path:
    package = Path(__file__).resolve().parent
    return package / folder if (package / folder).is_dir() else package.parent / folder

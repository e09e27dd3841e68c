"""Templates, examples and web pages: top-level in a checkout, inside the package in a wheel."""

from __future__ import annotations

import re
from pathlib import Path

SCHEMA = Path(__file__).with_name("problem.schema.json")


def shipped(folder: str) -> Path:
    package = Path(__file__).resolve().parent
    return package / folder if (package / folder).is_dir() else package.parent / folder


def examples() -> dict[str, str]:
    """The text of each worked example, by its name."""
    files = sorted(shipped("worked_examples").glob("*.yaml"), key=lambda path: path.stem)
    return {path.stem: path.read_text(encoding="utf-8") for path in files}


def title_of(example: str) -> str:
    found = re.search(r"^title: (.*)", example, re.MULTILINE)
    return found[1] if found else ""

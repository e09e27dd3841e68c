"""The top level holds only what belongs there."""

import shutil
import subprocess
from fnmatch import fnmatch
from pathlib import Path

ROOT = Path(__file__).parent.parent
FILES = {".gitattributes", ".gitignore", "Makefile", "README.md", "pyproject.toml"}
FOLDERS = {
    ".ci",
    "benchmarks",
    "docs",
    "templates",
    "tests",
    "vendoring",
    "virtualwork",
    "web",
    "worked_examples",
}


def top_level(root):
    """What git tracks; or in a plain copy, whatever it would not ignore."""
    if (root / ".git").exists() and shutil.which("git"):
        listed = subprocess.run(["git", "ls-files", "-z"], cwd=root, capture_output=True, text=True)
        if listed.returncode == 0:
            return {path.split("/")[0] for path in listed.stdout.split("\0") if path}
    lines = (root / ".gitignore").read_text().splitlines()
    ignored = [".git", "PKG-INFO", *(line.strip("/") for line in lines)]
    names = (path.name for path in root.iterdir())
    return {name for name in names if not any(fnmatch(name, each) for each in ignored)}


def test_nothing_strays_into_the_top_level():
    assert top_level(ROOT) - FILES - FOLDERS == set()


def test_without_git_a_stray_sheet_is_seen_and_the_demo_is_not(tmp_path):
    shutil.copy(ROOT / ".gitignore", tmp_path)
    for name in ("demo.pdf", "truss.pdf", ".venv", ".pytest_cache"):
        (tmp_path / name).touch()
    assert top_level(tmp_path) == {".gitignore", "truss.pdf"}

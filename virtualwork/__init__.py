"""Textbook solution sheets for beams, frames and trusses, by the unit-load method.

The names in `__all__` are the public interface. Every submodule is private.
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

from virtualwork.errors import InputError

if TYPE_CHECKING:
    from virtualwork.api import Problem, Solution, load, problem, solve
    from virtualwork.checking import Report, check
    from virtualwork.output.answers import Answer

__all__ = [
    "Answer",
    "InputError",
    "Problem",
    "Report",
    "Solution",
    "check",
    "load",
    "problem",
    "solve",
]


def __getattr__(name: str) -> Any:
    # Loaded on first use, so that `virtualwork --help` does not wait for SymPy.
    if name in __all__:
        module = "checking" if name in ("Report", "check") else "api"
        return getattr(import_module(f"virtualwork.{module}"), name)
    raise AttributeError(f"module 'virtualwork' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__

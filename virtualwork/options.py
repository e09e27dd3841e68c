"""The choices that change a sheet but not its answers."""

from __future__ import annotations

from dataclasses import dataclass

from virtualwork.errors import InputError, listed

PAPERS = ("a4", "letter")
ENGINES = ("typst", "pdflatex", "xelatex", "lualatex")


@dataclass(frozen=True)
class Options:
    digits: int | None = None
    exact: bool = False
    paper: str = "a4"
    engine: str = "typst"

    def __post_init__(self) -> None:
        if self.digits is not None and self.digits not in range(2, 16):
            raise InputError("digits must be a whole number from 2 to 15.")
        for name, choices in (("paper", PAPERS), ("engine", ENGINES)):
            if getattr(self, name) not in choices:
                raise InputError(f"{name} must be {listed(choices, 'or')}.")

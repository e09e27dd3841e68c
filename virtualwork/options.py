"""The choices that change a sheet but not its answers."""

from __future__ import annotations

import os
import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from virtualwork.errors import InputError, clipped, listed, suggestion

PAPERS = ("a4", "letter")
ENGINES = ("typst", "pdflatex", "xelatex", "lualatex")
DEFAULT_SEED = "0"
WAYS = ("integration", "area", "table")  # of the unit-load method, and what `all` stands for
METHODS = {  # each as a question names it
    "integration": "the unit-load method",
    "area": "the unit-load method, with areas and ordinates",
    "table": "the unit-load method, with the table of product integrals",
    "castigliano": "Castigliano's theorem",
    "macaulay": "Macaulay's method",
    "moment-area": "the moment-area method",
    "conjugate": "the conjugate-beam method",
}
FOR_STRAIGHT_BEAMS = ("macaulay", "moment-area", "conjugate")
_SYNONYMS = {
    "integration": (
        "unit load, dummy load, dummy unit load, virtual work, virtual force, virtual forces, "
        "force, forces, flexibility, compatibility, consistent deformation, "
        "consistent deformations, consistent displacement, consistent displacements"
    ),
    "castigliano": "castiglianos, least work, strain energy",
    "macaulay": "macaulays, macauley, double integration, singularity functions",
    "moment-area": "moment area, area moment, mohr, mohrs",
    "conjugate": "conjugate beam",
}
DETAILS = ("full", "brief", "extended")


@dataclass(frozen=True, kw_only=True)
class Options:
    method: str | Sequence[str] = ()  # by default the problem's own, or else integration
    detail: str = "full"
    appendix: bool = False
    digits: int | None = None
    exact: bool = False
    paper: str = "a4"
    engine: str = "typst"
    fragment: bool = False
    templates: str | os.PathLike[str] | None = None

    def __post_init__(self) -> None:
        named = (self.method,) if isinstance(self.method, str) else tuple(self.method)
        object.__setattr__(self, "method", tuple(map(method_named, named)))
        if self.digits is not None and self.digits not in range(2, 16):
            raise InputError("digits must be a whole number from 2 to 15.")
        for name, choices in (("paper", PAPERS), ("engine", ENGINES), ("detail", DETAILS)):
            if getattr(self, name) not in choices:
                raise InputError(f"{name} must be {listed(choices, 'or')}.")

    def methods(self, of_the_problem: Sequence[str]) -> tuple[str, ...]:
        named = self.method or of_the_problem or WAYS[:1]
        each = (name for word in named for name in (WAYS if word == "all" else [word]))
        return tuple(dict.fromkeys(each))


def method_named(typed: str, unfit: Collection[str] = ()) -> str:
    """Raises InputError, which offers none of the methods that are `unfit`."""
    words = re.sub(r"[-_\s]+", " ", re.sub("['’]", "", str(typed).lower())).strip()
    words = re.sub(r"^(?:the )?(?:(?:method|principle) of )?", "", words)
    words = re.sub(r" (?:second |first )?(?:methods?|theorems?)$", "", words)
    spellings = {
        spelling: name
        for name in (*METHODS, "all")
        for spelling in (name, *_SYNONYMS.get(name, name).split(", "))
    }
    if words in spellings:
        return spellings[words]
    advice = suggestion(words, spellings, unfit)
    raise InputError(f"'{clipped(str(typed))}' is not a method that can be used here. {advice}")

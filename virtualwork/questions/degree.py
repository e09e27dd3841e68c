"""The degree of statical indeterminacy."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING, ClassVar

from virtualwork.exact import Exact
from virtualwork.model.units import NUMBER, Dimension
from virtualwork.notation.context import Notation
from virtualwork.notation.nodes import Symbol
from virtualwork.questions.result import Result

if TYPE_CHECKING:
    from virtualwork.mechanics.analysis import Analysis
    from virtualwork.reading.phrases import Phrase


class Degree(Result):
    kind = "degree of indeterminacy"
    synonyms: ClassVar[tuple[str, ...]] = (
        "degree of static indeterminacy",
        "degree of statical indeterminacy",
        "degree of redundancy",
        "static indeterminacy",
        "statical indeterminacy",
        "indeterminacy",
        "number of redundants",
        "degree",
        "dsi",
    )
    working = ""
    load_power: ClassVar[int | None] = 0

    @classmethod
    def read(cls, phrase: Phrase) -> Degree:
        if not re.fullmatch(r"(?i)(?:(?:the )?(?:beam|frame|truss|arch|structure))?", phrase.rest):
            raise phrase.unlike(f"'{cls.kind}', which is the statical one, of the whole structure")
        return cls(phrase.words, phrase.place)

    @property
    def dimension(self) -> Dimension:
        return NUMBER

    @property
    def in_words(self) -> str:
        return self.kind

    def symbol(self, notation: Notation) -> Symbol:
        return notation.letter("D", "s")

    def value(self, analysis: Analysis) -> Exact:
        return Exact(analysis.degree)

    def is_exact(self, analysis: Analysis) -> bool:
        return True

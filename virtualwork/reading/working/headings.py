"""What books add to the name of a line: a unit, the value of a dummy load, and typography."""

from __future__ import annotations

import re
from dataclasses import dataclass

from virtualwork.reading import entries
from virtualwork.reading.typography import KEYBOARD
from virtualwork.reading.unit_names import JOULES, read_unit

# The keys at the top of a file of working that are about the file, and not about an answer.
HEAD = entries.vocabulary(
    "format", "title", "name", "given", "variant", student="id, student id", problem="question"
)
_LAST_BRACKET = re.compile(r"(.+?)(\s*)\(([^()]*)\)")
_BAR = "[\u0304\u0305]"
_SQUARES = str.maketrans({"²": "^2", "³": "^3", "⁴": "^4", "ᵥ": "v", "ₒ": "o"})


@dataclass(frozen=True)
class Heading:
    words: str  # as in 'real force'
    unit: str = ""

    @property
    def letters(self) -> str:
        """As in 'PuL/AE', with nothing between the factors."""
        return re.sub(r"[\s*.Σ∑_]", "", self.words)


def read_heading(typed: str) -> Heading:
    text = typed.translate(_SQUARES).translate(KEYBOARD).replace("𝜕", "∂")
    # A bar over a letter marks a dummy load, as in ∂M/∂M̄, or else the unit load's own force.
    text = re.sub(f"(/[d∂δ][A-Z]){_BAR}", r"\1'", text)
    text = re.sub(f"([MNFPS]){_BAR}", r"\1v", text)
    found = _LAST_BRACKET.fullmatch(text)
    if not found:
        return Heading(text)
    words, gap, inside = found.groups()
    if "=" in inside:  # as in N (P = 0)
        return Heading(words)
    unit = re.sub(r"\bk\b", "kip", inside)
    unit = JOULES.get(unit, unit)
    # In n(N), N is a factor.
    if read_unit(unit) and (gap or inside != "N"):
        return Heading(words, unit)
    return Heading(text)

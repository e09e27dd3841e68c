"""The answers alone: as records, as JSON, and for the terminal."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from virtualwork.exact import Exact
from virtualwork.exact.bridge import to_sympy
from virtualwork.mechanics.analysis import Analysis
from virtualwork.notation.context import Notation
from virtualwork.notation.plain import plain
from virtualwork.notation.tree import row
from virtualwork.options import Options
from virtualwork.sheet.integration import has_logs
from virtualwork.sheet.names import direction_words
from virtualwork.sheet.notes import notes


@dataclass(frozen=True, repr=False)
class Answer:
    """One quantity, in the problem's units and with the signs of the documentation."""

    name: str
    unit: str
    _number: Exact = field(compare=True)

    @cached_property
    def exact(self) -> Any:
        """A SymPy expression with no floats."""
        return to_sympy(self._number)

    @property
    def value(self) -> float | None:
        """None while symbols remain."""
        return None if self._number.symbols else float(self._number)

    def __repr__(self) -> str:
        return f"<Answer {self.name} = {self.exact} {self.unit}>"


def answers(analysis: Analysis) -> dict[str, Answer]:
    units = analysis.problem.units
    return {
        q.name: Answer(q.name, str(q.unit(units)), analysis.value(q)) for q in analysis.reported()
    }


def as_dictionary(analysis: Analysis) -> dict[str, Any]:
    units, found = analysis.problem.units, answers(analysis)
    return {
        "units": {"force": units.force, "length": units.length},
        "degree": analysis.equilibrium.degree,
        "symbols": sorted(analysis.problem.symbols),
        "notes": notes(analysis),
        "answers": {
            name: {"exact": str(answer.exact), "value": answer.value, "unit": answer.unit}
            for name, answer in found.items()
        },
    }


def summary(analysis: Analysis, options: Options) -> str:
    """Each answer with its unit and its direction."""
    notation = Notation(analysis.problem, options.digits, options.exact)
    rows = []
    for quantity in analysis.reported():
        sense, size = notation.sense(quantity, analysis.value(quantity))
        shown = notation.quoted(quantity, size)
        if has_logs(size) and size.symbols and not options.exact and notation.style.is_short(size):
            shown = row(notation.style.value(size, exact=True), "=", shown)
        name = quantity.name.rsplit(" ", 1)[0] if quantity.axis else quantity.name
        if quantity.axis:
            name += {"up": ", vertical", "right": ", horizontal", "clockwise": ", moment"}[
                quantity.axis
            ]
        sense = f"({sense})" if sense.startswith("positive") else direction_words(sense)
        rows.append((name, f"{plain(shown)} {sense}".rstrip()))
    width = max((len(name) for name, _ in rows), default=0)
    lines = [title] if (title := analysis.problem.text.get("title")) else []
    lines += [f"  {name:<{width}}  {text}" for name, text in dict.fromkeys(rows)]
    return "\n".join(lines + [f"Note: {note}" for note in notes(analysis)]) + "\n"

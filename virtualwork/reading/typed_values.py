"""A value as it was typed."""

from __future__ import annotations

from dataclasses import dataclass

from virtualwork.model.units import Dimension, Unit
from virtualwork.reading.entries import Scalar
from virtualwork.reading.tokens import Token


@dataclass(frozen=True)
class Typed:
    """A value that was more than a plain number, kept to be searched for a second meaning."""

    scalar: Scalar
    tokens: list[Token]
    unit: Unit | None
    expected: Dimension | None
    is_force: bool
    name: str
    of: str

    @property
    def is_spring(self) -> bool:
        return self.of.startswith("spring")

    @property
    def units(self) -> list[Unit]:
        found = [self.unit, *(token.unit for token in self.tokens)]
        return [unit for unit in found if unit]

    @property
    def lone_names(self) -> list[str]:
        """The names in a value such as P or 10 - a, each of the same kind as the whole."""
        if not all(t.kind in ("name", "number") or t.text in ("+", "-") for t in self.tokens):
            return []
        terms = " ".join(token.text for token in self.tokens).replace("-", "+").split("+")
        names = {token.text for token in self.tokens if token.kind == "name"}
        return [term.strip() for term in terms if term.strip() in names]

    def unit_shown(self, dimension: Dimension | None) -> Unit | None:
        """The unit that the sheet gives it in, if the whole value is of this kind."""
        units = self.units
        if units and units[-1].dimension == dimension:
            return units[-1]
        return self.unit

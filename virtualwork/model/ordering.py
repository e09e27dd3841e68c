"""What is known about the sizes of symbols: all are positive, and nodes come in some order."""

from __future__ import annotations

from collections.abc import Iterable
from decimal import Decimal

from virtualwork.exact import Exact, symbol
from virtualwork.exact.functions import substitute


class Ordering:
    """Each assumption such as L > a is kept by writing L as a + gap, with the gap positive.

    A sign can then be read from the signs of the terms.
    """

    def __init__(self) -> None:
        self.assumed: list[tuple[Exact, Exact]] = []  # lesser, greater
        self._rewritten: dict[str, Exact] = {}
        self._ratios: set[str] = set()

    def sign(self, value: Exact) -> int | None:
        plain = value.sign()
        if plain is not None or not self._rewritten:
            return plain
        return substitute(value, self._rewritten).sign()

    def assume(self, lesser: Exact, greater: Exact) -> bool:
        """Take one as less than the other. False if that is untrue or cannot be kept."""
        if (known := self.sign(greater - lesser)) is not None:
            return known > 0
        terms = substitute(greater - lesser, self._rewritten).top
        plus = Exact.of({m: c for m, c in terms.items() if c > 0})
        minus = Exact.of({m: -c for m, c in terms.items() if c < 0})
        gap = f"gap {len(self.assumed)}"
        if name := _lone_symbol(plus, minus):
            change = {name: (minus + symbol(gap)) * symbol(name) / plus}
        elif name := _lone_symbol(minus, plus):
            change = {name: plus / (symbol(gap) + 1) * symbol(name) / minus}
            self._ratios.add(gap)
        else:
            return False
        self._rewritten = {k: substitute(v, change) for k, v in self._rewritten.items()} | change
        self.assumed.append((lesser, greater))
        return True

    def stand_ins(self, names: Iterable[str], size: Decimal) -> dict[str, Decimal]:
        """Values of about this size, all different, that keep every assumption."""
        hidden = {name for value in self._rewritten.values() for name in value.symbols}
        free = sorted((set(names) | hidden) - set(self._rewritten))
        values = {
            name: (1 if name in self._ratios else size) * _spread(name, i)
            for i, name in enumerate(free)
        }
        return values | {name: value.decimal(values) for name, value in self._rewritten.items()}


def _spread(name: str, i: int) -> Decimal:
    usual = 170 if name[0] in "Ll" else 130 if name.startswith("gap ") else 83
    return Decimal(usual + (23 * i) % 59) / 100


def _lone_symbol(term: Exact, rest: Exact) -> str | None:
    """A symbol that is a plain factor of this single term, and absent from the rest."""
    if term.size != 1:
        return None
    (monomial,) = term.top
    names = [a.name for a, n in monomial if a.kind == "symbol" and n == 1]
    return next((name for name in names if name not in rest.symbols), None)

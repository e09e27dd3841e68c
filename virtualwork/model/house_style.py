"""A course's own letters, the side on which it draws moments, and its spelling."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from string import ascii_uppercase

# Each quantity's usual letter, and then those that it takes if that one is given to another.
LETTERS = {
    "moment": ("M", "B", "T"),
    "unit moment": ("m", "b", "t"),
    "shear": ("S", "Q", "F"),
    "unit shear": ("s", "q", "t"),
    "axial force": ("N", "F", "T"),
    "unit axial force": ("n", "t", "q"),
    "bar force": ("P", "F", "T"),
    "unit force": ("u", "k", "t"),
    "reaction": ("V", "R", "Y"),
    "unit reaction": ("v", "r", "y"),
    "sloping reaction": ("R", "F", "Q"),
    "unit sloping reaction": ("r", "q", "t"),
    "deflection": ("delta", "Delta", "y"),
    "sway": ("Delta", "delta", "d"),
    "rotation": ("theta", "phi", "psi"),
    "redundant": ("X", "Z", "Q"),
    "flexibility": ("f", "a", "c"),
}
# A bar's force is an axial force, so these may share a letter.
ALIKE = ({"axial force", "bar force"}, {"unit axial force", "unit force"})
_CAPITALS = frozenset(ascii_uppercase)


def are_alike(first: str, second: str) -> bool:
    return first == second or {first, second} in ALIKE


@dataclass(frozen=True)
class HouseStyle:
    letters: Mapping[str, str] = field(default_factory=dict)  # in place of each usual one
    draws_on_compression_side: bool = False
    is_american: bool = False

    @property
    def moment_side(self) -> str:
        return f"on the {'compression' if self.draws_on_compression_side else 'tension'} side"


def lettered(chosen: Mapping[str, str]) -> dict[str, str]:
    """From the letters of some quantities, what stands for each usual letter that must change."""
    taken = dict(chosen)
    for quantity, (usual, *others) in LETTERS.items():
        if quantity in taken:
            continue
        real = taken.get(quantity.removeprefix("unit "), "")
        follows = quantity.startswith("unit ") and real in _CAPITALS
        options = [real.lower(), usual, *others] if follows else [usual, *others]
        options += [letter for letter in "GJKUWgjz" if letter.isupper() == usual.isupper()]
        taken[quantity] = next(
            letter
            for letter in options
            if all(are_alike(quantity, other) for other, own in taken.items() if own == letter)
        )
    return {LETTERS[name][0]: own for name, own in taken.items() if own != LETTERS[name][0]}

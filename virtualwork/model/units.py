"""Units, as a small exact table. Sizes are in newtons and metres."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from virtualwork.exact import PI, Exact


class Dimension(NamedTuple):
    force: int = 0
    length: int = 0
    temperature: int = 0

    def times(self, other: Dimension, power: int = 1) -> Dimension:
        return Dimension(
            self.force + other.force * power,
            self.length + other.length * power,
            self.temperature + other.temperature * power,
        )


NUMBER = Dimension()
FORCE = Dimension(1, 0)
LENGTH = Dimension(0, 1)
MOMENT = Dimension(1, 1)
INTENSITY = Dimension(1, -1)
STRESS = Dimension(1, -2)
RIGIDITY = Dimension(1, 2)
AREA = Dimension(0, 2)
SECOND_MOMENT = Dimension(0, 4)
TEMPERATURE = Dimension(0, 0, 1)
EXPANSION = Dimension(0, 0, -1)

KINDS = {
    NUMBER: "a plain number or an angle",
    FORCE: "a force",
    LENGTH: "a length",
    MOMENT: "a moment",
    INTENSITY: "a force per length",
    STRESS: "a stress",
    RIGIDITY: "a flexural rigidity",
    AREA: "an area",
    SECOND_MOMENT: "a second moment of area",
    TEMPERATURE: "a change of temperature",
    EXPANSION: "a coefficient of expansion",
}

_POUND, _INCH = Fraction("4.4482216152605"), Fraction("0.0254")
FORCES = {"N": Fraction(1), "kN": Fraction(10**3), "MN": Fraction(10**6)}
FORCES |= {"lb": _POUND, "kip": 1000 * _POUND}
FORCES |= {"kgf": Fraction("9.80665"), "tf": Fraction("9806.65")}
# A mass stands for its weight, which is GRAVITY times as many of the unit beside it.
GRAVITY = Fraction("9.81")
MASSES = {"kg": "N", "t": "kN"}
FORCES |= {mass: GRAVITY * FORCES[force] for mass, force in MASSES.items()}
LENGTHS = {"mm": Fraction(1, 1000), "cm": Fraction(1, 100), "m": Fraction(1)}
LENGTHS |= {"in": _INCH, "ft": 12 * _INCH}
_STRESSES = {f"{prefix}Pa": Fraction(1000**i) for i, prefix in enumerate(["", "k", "M", "G"])}
_STRESSES |= {"psi": _POUND / _INCH**2, "ksi": 1000 * _POUND / _INCH**2}
_STRESSES |= {"Msi": 10**6 * _POUND / _INCH**2}
_STRESSES |= {"psf": _POUND / (12 * _INCH) ** 2, "ksf": 1000 * _POUND / (12 * _INCH) ** 2}
ENERGIES = {"mJ": Fraction(1, 1000), "J": Fraction(1), "kJ": Fraction(10**3), "MJ": Fraction(10**6)}

TABLE: dict[str, tuple[Exact, Dimension]] = {
    **{name: (Exact(size), FORCE) for name, size in FORCES.items()},
    **{name: (Exact(size), LENGTH) for name, size in LENGTHS.items()},
    **{name: (Exact(size), STRESS) for name, size in _STRESSES.items()},
    **{name: (Exact(size), MOMENT) for name, size in ENERGIES.items()},
    "plf": (Exact(_POUND / (12 * _INCH)), INTENSITY),
    "klf": (Exact(1000 * _POUND / (12 * _INCH)), INTENSITY),
    "pcf": (Exact(_POUND / (12 * _INCH) ** 3), Dimension(1, -3)),
    "rad": (Exact(1), NUMBER),
    "mrad": (Exact(1, 1000), NUMBER),
    "deg": (PI / 180, NUMBER),
    "°C": (Exact(1), TEMPERATURE),
    "K": (Exact(1), TEMPERATURE),
    "°F": (Exact(5, 9), TEMPERATURE),
}


@dataclass(frozen=True)
class Unit:
    """A product of names from the table, each with its power."""

    powers: tuple[tuple[str, int], ...] = ()

    @property
    def dimension(self) -> Dimension:
        result = NUMBER
        for name, power in self.powers:
            result = result.times(TABLE[name][1], power)
        return result

    @property
    def size(self) -> Exact:
        result = Exact(1)
        for name, power in self.powers:
            result *= TABLE[name][0] ** power
        return result

    @property
    def has_mass(self) -> bool:
        return any(name in MASSES for name, _ in self.powers)

    @property
    def weight(self) -> Unit:
        """The unit that a mass in this one is in, once it has been multiplied by g."""
        return Unit(tuple((MASSES.get(name, name), n) for name, n in self.powers))

    def without(self, dimension: Dimension) -> Unit:
        """Divided by that much of its own force and length."""
        powers = dict(self.powers)
        for kind, power in ((FORCES, dimension.force), (LENGTHS, dimension.length)):
            if name := next((name for name in powers if name in kind), None):
                powers[name] -= power
        return Unit(tuple((name, n) for name, n in powers.items() if n))

    def __str__(self) -> str:
        def spelt(sign: int) -> str:
            powers = [(name, n * sign) for name, n in self.powers if n * sign > 0]
            return " ".join(name if n == 1 else f"{name}^{n}" for name, n in powers)

        return f"{spelt(1)}/{spelt(-1)}" if spelt(-1) else spelt(1)


RADIAN = Unit((("rad", 1),))


@dataclass(frozen=True)
class Units:
    """The force and length that bare numbers are in."""

    force: str = "kN"
    length: str = "m"

    @property
    def is_us(self) -> bool:
        return self.length in ("in", "ft")

    def unit(self, dimension: Dimension) -> Unit:
        names = (self.force, self.length, "°F" if self.is_us else "°C")
        return Unit(tuple((name, n) for name, n in zip(names, dimension, strict=True) if n))

    def factor(self, unit: Unit) -> Exact:
        """One of `unit`, in these units."""
        return unit.size / self.unit(unit.dimension).size

    @property
    def small_length(self) -> Unit:
        """The unit that displacements are quoted in."""
        return Unit((("in" if self.is_us else "mm", 1),))

    @property
    def energy(self) -> Unit:
        """The unit that energies are quoted in."""
        if self.is_us:
            return Unit((("lb", 1), ("in", 1)))
        return Unit((("J", 1),))

    @property
    def spread_couple(self) -> Unit:
        """Left uncancelled, or it would pass for a force."""
        return Unit(((self.force, 1), (self.length, 1), (self.length, -1)))

    def of_a_section(self, power: int) -> Unit:
        """Such as mm⁴."""
        return Unit((("in" if self.is_us else "mm", power),))

    @property
    def stress(self) -> Unit:
        """The unit that stresses are quoted in."""
        if not self.is_us:
            return Unit((("MPa", 1),))
        return Unit((("psi" if self.force == "lb" else "ksi", 1),))

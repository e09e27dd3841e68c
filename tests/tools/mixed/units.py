"""How a problem's values are typed. Each is chosen, and solved for, in kN and m."""

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction as F

NUMBER, LENGTH, FORCE, MOMENT = (0, 0), (0, 1), (1, 0), (1, 1)
INTENSITY, STRESS, BENDING = (1, -1), (1, -2), (1, 2)
SPREAD_COUPLE = (1, 0, "on each unit of length")  # so that it is never typed in kN
SYMBOLS = {"L": 2, "EI": 4000, "EA": 100_000, "P": 5, "w": 3}

# What 1 kN and 1 m become, and other units that a value may be typed in. The US structure is
# another of the same shape, so that its numbers stay short.
SYSTEMS = {
    "kN m": (1, 1, {LENGTH: ("mm", 1000), FORCE: ("N", 1000), INTENSITY: ("N/mm", 1)}),
    "N mm": (1000, 1000, {LENGTH: ("m", 1), FORCE: ("kN", 1), MOMENT: ("kNm", 1)}),
    "kip ft": (1, 1, {LENGTH: ("in", 12), FORCE: ("lb", 1000), INTENSITY: ("plf", 1000)}),
    "lb in": (1000, 12, {LENGTH: ("ft", 1), FORCE: ("kip", 1), INTENSITY: ("klf", 1)}),
}


def number(value):
    value = F(value)
    if 10**20 % value.denominator:
        return f"({value})"
    return f"{Decimal(value.numerator) / value.denominator:f}"


@dataclass
class Units:
    rng: object
    system: str = "kN m"
    symbols: tuple = ()  # those of SYMBOLS that stand in for numbers

    def factor(self, dimension):
        force, length, _ = SYSTEMS[self.system]
        return F(force) ** dimension[0] * F(length) ** dimension[1]

    def bare(self, value, dimension, symbol=None):
        if symbol in self.symbols and value:
            return f"{number(F(value) / SYMBOLS[symbol])}{symbol}"
        return number(F(value) * self.factor(dimension))

    def typed(self, value, dimension, symbol=None):
        if isinstance(value, str):  # an unknown's name
            return value
        others = SYSTEMS[self.system][2]
        if dimension in others and not self.symbols and self.rng.random() < 0.2:
            unit, times = others[dimension]
            return f"{number(F(value) * times)} {unit}"
        return self.bare(value, dimension, symbol)

    def length(self, value):
        return self.typed(value, LENGTH, "L")

    def plain_length(self, value):
        """For the middle of a phrase or a formula."""
        return self.bare(value, LENGTH, "L")

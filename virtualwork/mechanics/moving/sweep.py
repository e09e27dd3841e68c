"""What a train or a patch causes, as a function of where its left end stands."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, cmp_to_key, lru_cache, reduce
from itertools import pairwise
from operator import add

from virtualwork.exact import ONE, ZERO, Exact, Function, Polynomial, total
from virtualwork.exact.polynomial import NOTHING
from virtualwork.mechanics.moving.lines import Line, decided
from virtualwork.model.moving import Train


@dataclass(frozen=True)
class Interval:
    """Between one position with an axle on a break of the line, and the next."""

    low: Exact
    high: Exact
    terms: tuple[Function, ...]  # one for all the axles; or one each, where the line is a formula
    passed: tuple[int, ...]  # how many breaks are to the left of each axle

    @cached_property
    def effect(self) -> Function:
        return reduce(add, self.terms)

    def value(self, at: Exact) -> Exact:
        return total(f(at) for f in self.terms)

    def slope(self, at: Exact) -> Exact:
        return total(f.derivative()(at) for f in self.terms)


def under_train(line: Line, train: Train) -> list[Interval]:
    return _swept(line, [NOTHING, *(piece.f for piece in line.pieces), NOTHING], train)


def patch_ends(intensity: Exact, length: Exact) -> Train:
    """A patch is the area as far as its right end, less that as far as its left."""
    return Train((-intensity, intensity), (ZERO, length))


@lru_cache(maxsize=1)  # an envelope asks for the least and then for the greatest
def under_patch(line: Line, ends: Train) -> list[Interval]:
    areas: list[Function] = [NOTHING]
    before = ZERO
    for piece in line.pieces:
        areas.append(piece.primitive + Polynomial.of(before - piece.primitive(piece.lower)))
        before += piece.area(piece.lower, piece.upper)
    return _swept(line, [*areas, Polynomial.of(before)], ends)


def _swept(line: Line, functions: Sequence[Function], train: Train) -> list[Interval]:
    """`functions` has one before the line, one for each piece, and one after."""
    breaks = [line.lower, *(piece.upper for piece in line.pieces)]
    is_apart = not all(isinstance(f, Polynomial) for f in functions)
    crossings: dict[Exact, list[int]] = {}
    for i, offset in enumerate(train.offsets):
        for x in breaks:
            crossings.setdefault(x - offset, []).append(i)

    def order(first: Exact, second: Exact) -> int:
        return decided(line.sign, first - second)

    effect: Function = NOTHING
    own: list[Function] = [NOTHING] * len(train.offsets)
    passed = [0] * len(train.offsets)
    intervals = []
    for low, high in pairwise(sorted(crossings, key=cmp_to_key(order))):
        for i in crossings[low]:
            passed[i] += 1
            before, shift = own[i], Polynomial.of(train.offsets[i], ONE)
            own[i] = functions[passed[i]].compose(shift) * train.weights[i]
            if not is_apart:
                effect = effect + (own[i] - before)
        terms = tuple(f for f in own if f) if is_apart else ()
        intervals.append(Interval(low, high, terms or (effect,), tuple(passed)))
    return intervals

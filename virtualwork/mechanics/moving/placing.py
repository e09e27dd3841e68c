"""Where the moving load does most to one section."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

from virtualwork.exact import ZERO, Exact, total
from virtualwork.mechanics.moving.lines import Line, Lobe, Strip, decided
from virtualwork.mechanics.moving.search import Family, greatest, peaks
from virtualwork.mechanics.moving.sweep import Interval, patch_ends, under_patch, under_train
from virtualwork.model.moving import Moving, Train


@dataclass(frozen=True)
class Stand:
    """One position of a train, or of the two ends of a patch."""

    train: Train
    at: Exact  # of its left end
    value: Exact
    side: int  # from which it comes up to a break; zero at a stationary point of `interval`
    interval: Interval
    has_ends: bool = False  # an axle on the very end of the run counts, whichever the side
    is_exact: bool = True

    @property
    def places(self) -> list[Exact]:
        return [self.at + offset for offset in self.train.offsets]

    def ordinates(self, line: Line) -> list[Exact]:
        return [line.at(x, self.side or -1, self.has_ends) for x in self.places]


@dataclass(frozen=True)
class Placing:
    line: Line
    sense: int
    fixed: Exact  # what the loads that stay in place cause
    intensity: Exact = ZERO
    axles: Stand | None = None  # None where they do most by staying off the run
    patch: Stand | None = None
    lobes: tuple[Lobe, ...] = ()  # that a spread load of any length covers

    @property
    def strips(self) -> list[Strip]:
        """Under the spread load."""
        if self.patch:
            return self.line.strips(*self.patch.places)
        return [strip for lobe in self.lobes for strip in lobe.strips]

    @property
    def parts(self) -> list[Exact]:
        """From the fixed loads, the axles and the spread load."""
        spread = total(lobe.area for lobe in self.lobes) * self.intensity
        if self.patch:
            spread = self.patch.value
        return [self.fixed, self.axles.value if self.axles else ZERO, spread]

    @property
    def value(self) -> Exact:
        return total(self.parts)

    @property
    def is_exact(self) -> bool:
        stands = [stand for stand in (self.axles, self.patch) if stand]
        strips = [strip for lobe in self.lobes for strip in lobe.strips]
        is_placed_exactly = all(s.is_exact for s in stands) and all(s.is_exact for s in strips)
        return self.line.is_exact and is_placed_exactly


def placed(whole: Line, moving: Moving, sense: int, fixed: Exact) -> Placing:
    """To make sense × the value greatest. Raises Undecided."""
    line = whole.merged
    placing = Placing(line, sense, fixed, moving.intensity or ZERO)
    if moving.train:
        placing = replace(placing, axles=_best(axle_stands(line, moving, sense), line, sense))
    if moving.intensity and moving.length:
        ends = patch_ends(moving.intensity, moving.length)
        stands = _stands(line, ends, under_patch(line, ends), sense)
        return replace(placing, patch=_best(stands, line, sense))
    if moving.intensity:
        return replace(placing, lobes=tuple(lobe for lobe in line.lobes if lobe.sign == sense))
    return placing


def _best(stands: list[Stand], line: Line, sense: int) -> Stand | None:
    def size(stand: Stand | None) -> Exact:
        return stand.value * sense if stand else ZERO

    return greatest([None, *stands], size, line.sign)


def axle_stands(line: Line, moving: Moving, sense: int) -> list[Stand]:
    """Every position that might be the worst."""
    found = []
    for train in moving.trains:
        intervals = under_train(line, train)
        found += _stands(line, train, intervals, sense)
        found += _with_an_axle_on_a_tip(line, train, intervals)
    return found


def _stands(line: Line, train: Train, intervals: list[Interval], sense: int) -> list[Stand]:
    families = [Family(each.terms, each.low, each.high, each) for each in intervals]
    return [
        Stand(train, each.at, each.value, each.side, each.tag, is_exact=each.is_exact)
        for each in peaks(families, sense, line.sign)
    ]


def _with_an_axle_on_a_tip(line: Line, train: Train, intervals: list[Interval]) -> Iterator[Stand]:
    """It still counts there, while another is at the other tip, or either side of a jump."""
    on_tips = {
        tip - offset for tip in (line.lower, line.upper) if line.at(tip) for offset in train.offsets
    }
    for interval in intervals:
        for at, side in ((interval.low, 1), (interval.high, -1)):
            if at in on_tips:
                stand = Stand(train, at, ZERO, side, interval, has_ends=True)
                products = zip(train.weights, stand.ordinates(line), strict=True)
                yield replace(stand, value=total(weight * y for weight, y in products))


def stands_on_corners(line: Line, moving: Moving, sense: int) -> list[Stand]:
    """Each axle in turn on each corner that points the right way, and either side of a jump."""
    found = []
    for train in moving.trains:
        intervals = under_train(line, train)
        for before, after in zip([None, *intervals], [*intervals, None], strict=True):
            at = before.high if before else intervals[0].low
            values = [each.value(at) if each else ZERO for each in (before, after)]
            slopes = [each.slope(at) if each else ZERO for each in (before, after)]
            if values[0] != values[1]:
                is_before = line.sign((values[0] - values[1]) * sense) == 1
            elif line.sign((slopes[0] - slopes[1]) * sense) in (1, None):
                is_before = before is not None
            else:
                continue
            if interval := before if is_before else after:
                found.append(Stand(train, at, interval.value(at), -1 if is_before else 1, interval))
    return found


def larger_in_size(least: Placing, most: Placing) -> bool:
    """Whether the least is."""
    return decided(most.line.sign, most.value + least.value) < 0

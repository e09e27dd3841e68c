"""Where the bending moment changes its sign inside a span."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import pairwise
from typing import TYPE_CHECKING

from virtualwork.errors import InputError, listed
from virtualwork.exact import ZERO, Exact
from virtualwork.exact.curves import Curve
from virtualwork.exact.functions import approximate, without_noise
from virtualwork.exact.roots import DIGITS, Root, Undecided, sign_changes
from virtualwork.mechanics.curves import Region
from virtualwork.model.geometry import Vector
from virtualwork.model.runs import Length, Run, level_beam
from virtualwork.model.stand_ins import StandIns
from virtualwork.model.structure import run_name
from virtualwork.questions.along import Along
from virtualwork.questions.end_moments import is_supported

if TYPE_CHECKING:
    from virtualwork.mechanics.analysis import Analysis

_MOST_DERIVATIVES = 12


@dataclass(frozen=True, eq=False)
class Reversal:
    """One point of contraflexure."""

    region: Region
    length: Length  # that it is in, or starts
    x: Exact  # along the run
    is_exact: bool
    point: Vector
    distance: Exact  # as it is answered
    origin: str  # such as 'from A along AB'
    node: str = ""  # if it is at one
    is_a_jump: bool = False
    datum: Exact = ZERO  # on a curve, the coordinate that its distance on plan is from


@dataclass(frozen=True)
class Reversals:
    points: list[Reversal] = field(default_factory=list)  # from the left, and then from below
    remarks: list[str] = field(default_factory=list)  # on each change of sign that is not counted


def reversals(analysis: Analysis, question: Along) -> Reversals:
    found = Reversals()
    for run in question.runs:
        _Search(analysis, question, run, found).search()
    real = StandIns(analysis.problem)
    found.points.sort(key=lambda each: (round(real(each.point.x), 9), real(each.point.y)))
    return found


class _Search:
    """Along one run, inside each member and at each node."""

    def __init__(self, analysis: Analysis, question: Along, run: Run, found: Reversals) -> None:
        self.analysis, self.question, self.run, self.found = analysis, question, run, found
        self.structure, self.sign = analysis.problem.structure, analysis.problem.ordering.sign
        regions = analysis.curves.regions(question.variable, run, question.place)
        self.regions = {length: region for region in regions for length in region.lengths}

    def search(self) -> None:
        for length in self.run:
            curve = self.regions[length].curve
            try:
                for root in self._roots(curve, length.lower, length.upper):
                    self._add(length, root)
            except Undecided:
                raise self._left_open(f"in {length.member.name}", curve) from None
        for before, after in self._neighbours():
            self._look_between(before, after)

    def _roots(self, curve: Curve, lower: Exact, upper: Exact) -> list[Root]:
        """With symbols, two roots may be sure only when each side of the peak is taken alone."""
        try:
            return sign_changes(curve, lower, upper, self.sign)
        except Undecided:
            peaks = sign_changes(curve.derivative(), lower, upper, self.sign)
            if not peaks or not all(peak.is_exact for peak in peaks):
                raise
        stretches = pairwise([lower, *(peak.at for peak in peaks), upper])
        return [root for ends in stretches for root in sign_changes(curve, *ends, self.sign)]

    def _neighbours(self) -> Iterator[tuple[Length, Length]]:
        """Members in line that carry a moment, with none between them that does."""
        is_a_ring = self.run[0].first == self.run[-1].last
        bent = [k for k, length in enumerate(self.run) if self.regions[length].curve]
        for first, last in zip(bent, bent[1:] + bent[: int(is_a_ring)], strict=False):
            if self.run[first].member.is_in_line_with(self.run[last].member):
                yield self.run[first], self.run[last]

    def _look_between(self, before: Length, after: Length) -> None:
        node, structure = after.first, self.structure
        if len(structure.beams_at(node)) > 2:
            return
        if before.last != node:
            where = f"across {run_name([before.last, node])}, which has none, and not at one point"
        elif structure.has_hinge(node):
            where = f"at the hinge {node}, which is not counted"
        elif is_supported(structure, node):
            where = f"at the support {node}, which is not inside a span"
        else:
            self._add_node(before, after)
            return
        with suppress(Undecided):
            if self._changes_sign(before, after):
                self.found.remarks.append(f"The bending moment changes sign {where}.")

    def _add_node(self, before: Length, after: Length) -> None:
        try:
            if self._changes_sign(before, after):
                ends = (before, before.upper), (after, after.lower)
                is_a_jump = any(self._at(self.regions[each].curve, x) for each, x in ends)
                self._add(after, Root(after.lower, True), after.first, is_a_jump)
        except Undecided:
            raise self._left_open(f"at {after.first}", self.regions[after].curve) from None

    def _changes_sign(self, before: Length, after: Length) -> bool:
        first, last = self._beside(before, before.upper, -1), self._beside(after, after.lower, 1)
        if not without_noise(first - last):
            return False
        sign = self.sign(first / last)
        if sign is None:
            raise Undecided
        return sign < 0

    def _beside(self, length: Length, x: Exact, way: int) -> Exact:
        """It has the sign of the moment just to that side of x."""
        curve = self.regions[length].curve
        with suppress(ZeroDivisionError):
            for order in range(_MOST_DERIVATIVES):
                if value := self._at(curve, x):
                    return -value if way < 0 and order % 2 else value
                curve = curve.derivative()
        raise Undecided

    def _at(self, curve: Curve, x: Exact) -> Exact:
        return curve(x) if self.analysis.is_exact else without_noise(curve(x))

    def _add(self, length: Length, root: Root, node: str = "", is_a_jump: bool = False) -> None:
        member, nodes = length.member, self.structure.nodes
        point = nodes[member.start] + member.path.point(length.parameter(root.at))
        datum = nodes[self._left_end()].x
        x, distance = root.at, point.x - datum if member.is_curved else root.at
        if not root.is_exact:
            x, distance = approximate(x, DIGITS), approximate(distance, DIGITS)
        region, origin = self.regions[length], self._origin(length)
        self.found.points.append(
            Reversal(
                region, length, x, root.is_exact, point, distance, origin, node, is_a_jump, datum
            )
        )

    def _left_end(self) -> str:
        first, last, nodes = self.run[0].first, self.run[-1].last, self.structure.nodes
        return last if self.sign(nodes[last].x - nodes[first].x) == -1 else first

    def _origin(self, length: Length) -> str:
        first, last, member = self.run[0].first, self.run[-1].last, length.member
        if member.is_curved:
            is_one_arch = self.structure.noun == "arch"
            return f"on plan from {self._left_end()}{'' if is_one_arch else f' in {member.name}'}"
        if not level_beam(self.structure):
            return f"from {first} along {run_name([first, last])}"
        nodes = self.structure.without_bars.nodes
        return f"from {next((node for node in nodes if not nodes[node].x), 'the origin')}"

    def _left_open(self, where: str, curve: Curve) -> InputError:
        names = listed(sorted(curve.symbols - {"EI", "EA"} or curve.symbols)[:8], "or")
        cause = f"whether the bending moment changes sign {where}"
        if not names:
            return InputError(f"it is out of reach to find {cause}.", self.question.place)
        return InputError(
            f"the symbols leave open {cause}. Give numbers for {names}, or name a span, as in "
            "'points of contraflexure in AB'.",
            self.question.place,
        )

"""Loads along a run: forces, pressures and couples, as a value, a pair or a formula in x."""

from __future__ import annotations

from dataclasses import replace
from itertools import groupby

from virtualwork.errors import InputError, Place
from virtualwork.exact import ONE, ZERO, Exact, Function, Polynomial
from virtualwork.exact.curves import Curve
from virtualwork.exact.formulas.primitives import NoClosedForm
from virtualwork.exact.roots import Undecided, sign_changes
from virtualwork.model import limits
from virtualwork.model.geometry import Vector
from virtualwork.model.loads import Basis, DistributedLoad, ShapedLoad
from virtualwork.model.problem import TypedFormula
from virtualwork.model.structure import Member, run_name
from virtualwork.model.units import FORCE, INTENSITY
from virtualwork.reading.directions import LINES, PRESSURES, TURNS
from virtualwork.reading.entries import Entry
from virtualwork.reading.layout import Layout, Step
from virtualwork.reading.legs import straight_legs
from virtualwork.reading.profiles import Profiles
from virtualwork.reading.scope import Scope


class SpreadLoads:
    def __init__(self, layout: Layout, scope: Scope) -> None:
        self.layout, self.scope = layout, scope
        self.lengths = 0
        self.distributed: list[DistributedLoad] = []
        self.shaped: list[ShapedLoad] = []

    def read(self, profiles: Profiles, word: str, entry: Entry, basis: Basis) -> None:
        members, place = profiles.members, entry.place
        self._admit_loaded_lengths(members, place)
        intensity = self._intensity(entry, profiles, word)
        pairs = zip(profiles.steps, members, strict=True)
        for is_curved, group in groupby(pairs, key=lambda pair: pair[1].is_curved):
            part = list(group)
            is_linear = isinstance(intensity, Polynomial) and intensity.degree < 2
            if word in LINES and is_linear and not is_curved:
                self._add_linear(part, intensity, LINES[word], basis, place)
            elif intensity:
                own = [
                    (member, profiles.on_member(intensity, step, member)) for step, member in part
                ]
                loads = [self._on_one(*pair, word, basis, place) for pair in own]
                self._add_shaped([replace(load, in_x=intensity) for load in loads if load], place)

    def _admit_loaded_lengths(self, members: list[Member], place: Place) -> None:
        if bar := next((member for member in members if member.is_bar), None):
            raise InputError(
                f"{bar.name} is a bar, and takes loads only at its ends. To load it along its "
                "length, list it under 'beams', with hinges.",
                place,
            )
        self.lengths += len(members)
        if self.lengths > limits.LOADED_LENGTHS:
            cause = f"too many lengths are loaded: the limit is {limits.LOADED_LENGTHS} in all."
            raise InputError(cause, place)

    def _intensity(self, entry: Entry, profiles: Profiles, word: str) -> Function:
        """In x from the run's first node."""
        kind, what = (FORCE, "couple") if word in TURNS else (INTENSITY, "load")
        profile = profiles.read(entry, kind, "load", "distributed load")
        if profile.is_a_formula:
            first, on_plan = profiles.steps[0].first, profiles.is_on_plan
            name = run_name(profiles.landmarks)
            formula = TypedFormula(what, name, first, profile.first, kind, on_plan, entry.place)
            self.scope.formulas.append(formula)
        return profiles.in_x(profile)

    def _add_linear(
        self, part: list[tuple[Step, Member]], f: Function, line: Vector, basis: Basis, place: Place
    ) -> None:
        steps, members = [step for step, _ in part], [member for _, member in part]
        ends = f(steps[0].before), f(steps[-1].before + steps[-1].length)
        if all(end.sign() in (-1, 0) for end in ends):
            f, line = -f, -line
        for leg in straight_legs(steps, members, f):
            direction, share = self._resolved(leg.members[0], line, basis, place)
            if share and any(leg.intensities.values()):
                loaded, sizes = leg.in_member_order()
                self.distributed.append(DistributedLoad(loaded, sizes, direction, share, basis))

    def _resolved(
        self, member: Member, line: Vector, basis: Basis, place: Place
    ) -> tuple[Vector, Exact]:
        if basis == "length":
            return line, ONE
        sign = self.layout.ordering.sign(member.span.cross(line))
        if sign is None or (basis == "normal" and not sign):
            raise InputError(
                f"the direction does not say which side of {member.name} the load pushes towards. "
                "Load that member by itself, with a direction that crosses it.",
                place,
            )
        if basis == "normal":
            return member.direction.left * sign, ONE
        return line, member.direction.cross(line) * sign

    def _on_one(
        self, member: Member, f: Function, word: str, basis: Basis, place: Place
    ) -> ShapedLoad | None:
        if word in PRESSURES and not member.is_curved:
            cause = (
                f"{member.name} is straight, and has no inside. Give a direction and as: normal."
            )
            raise InputError(cause, place)
        if word not in LINES:
            if basis != "length" and (word in TURNS or basis != "normal"):
                raise InputError(f"'as' has no meaning for a load that is {word}.", place)
            size = f * Exact((TURNS | PRESSURES)[word])
            return ShapedLoad((member,), size, None, "length" if word in TURNS else "normal")
        line = LINES[word]
        if f.is_constant and f(ZERO).sign() == -1:
            f, line = -f, -line
        if basis == "length":
            return ShapedLoad((member,), f, line, basis)
        facing = self._facing(member, line, place)
        if basis == "projected":
            return ShapedLoad((member,), f, line, basis, facing) if facing else None
        if member.is_curved:
            return ShapedLoad((member,), f * Exact(-facing), None, "normal")
        return ShapedLoad((member,), f, self._resolved(member, line, basis, place)[0], "length")

    def _facing(self, member: Member, line: Vector, place: Place) -> int:
        """The sign of the member's heading × the line, which must be the same all along it."""
        sign, path = self.layout.ordering.sign, member.path
        crossing = Curve.along(path.position.cross(line).derivative())
        try:
            is_steady = not sign_changes(crossing, ZERO, path.end, sign)
        except Undecided:
            is_steady = {sign(crossing(ZERO)), sign(crossing(path.end))} - {0} in ({1}, {-1})
        facing = sign(member.span.cross(line))
        if not is_steady or facing is None:
            raise InputError(
                f"{member.name} turns back under this load, so part of it lies behind the rest. "
                "Put a node where it turns, and load the part that is meant.",
                place,
            )
        return facing

    def _add_shaped(self, singles: list[ShapedLoad], place: Place) -> None:
        loads: list[ShapedLoad] = []
        for single in singles:
            joined = loads and (_joined(loads[-1], single) or _joined(single, loads[-1]))
            if joined:
                loads[-1] = joined
            else:
                loads.append(single)
        try:
            self.shaped += [load for load in loads if load.spans]
        except (NoClosedForm, ZeroDivisionError):
            raise InputError(
                "this load has no closed form for its moment along the member. Give it as a "
                "polynomial, sines, exponentials or a ratio of polynomials, or in linear parts.",
                place,
            ) from None


def _joined(first: ShapedLoad, second: ShapedLoad) -> ShapedLoad | None:
    """As one load, if the second carries straight on from the first."""
    before, after = first.members[-1], second.members[0]
    if before.end != after.start or not before.path.leads_into(after.path):
        return None
    if (first.direction, first.facing) != (second.direction, second.facing):
        return None
    joined = replace(first, members=first.members + second.members)
    return joined if joined.along(after) == second.intensity else None

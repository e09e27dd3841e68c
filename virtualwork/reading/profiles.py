"""A value that may change along a run: one value, a pair of end values, or a formula in x."""

from __future__ import annotations

from itertools import pairwise

from virtualwork.errors import InputError
from virtualwork.exact import Exact, Function, Polynomial
from virtualwork.exact.formulas.formula import composed, function_of
from virtualwork.model.loads import Profile
from virtualwork.model.structure import Member, landmarks
from virtualwork.model.units import Dimension
from virtualwork.reading import entries
from virtualwork.reading.entries import Entry
from virtualwork.reading.formula_ranges import Range
from virtualwork.reading.layout import Layout, Step
from virtualwork.reading.plan import check_measurable, x_along
from virtualwork.reading.scope import Scope
from virtualwork.reading.the_letter_x import refuse_formula_in_a_pair, warn_of_a_constant_x


class Profiles:
    """Reads the values along one run, where x is the distance from its first node."""

    def __init__(
        self, steps: list[Step], members: list[Member], layout: Layout, scope: Scope
    ) -> None:
        self.steps, self.members = steps, members
        self.layout, self.scope = layout, scope

    @property
    def landmarks(self) -> tuple[str, ...]:
        """The nodes that name the run: its ends, its corners, and enough to tell a curve by."""
        legs = [[self.members[0]]]
        for before, member in pairwise(self.members):
            if not before.is_in_line_with(member):
                legs.append([])
            legs[-1].append(member)
        nodes = [self.steps[0].first]
        for leg in legs:
            nodes += landmarks(leg, nodes[-1])[1:]
        return tuple(nodes)

    @property
    def length(self) -> Exact:
        return self.steps[-1].before + self.steps[-1].length

    @property
    def is_on_plan(self) -> bool:
        return any(step.bend for step in self.steps)

    def read(self, entry: Entry, kind: Dimension, noun: str, of: str = "") -> Profile:
        """`noun` names it in a message, and `of` names it where the sheet converts its unit."""
        typed = entries.items(entry)
        if len(typed) not in (1, 2):
            cause = f"the {noun} is one value, or a pair such as [0, 12]: a comma separates them."
            raise InputError(cause, entry.place)
        with self.scope.along_a_run():
            ends = [self.scope.value(item, kind, of) for item in typed]
        for item, end in zip(typed, ends, strict=True):
            warn_of_a_constant_x(item, end, self.scope, f"the {noun}")
        refuse_formula_in_a_pair(ends, entry.place)
        profile = Profile(ends[0], ends[-1])
        if not profile.is_constant:
            check_measurable(self.steps, self.layout, entry.place)
        if profile.is_a_formula:
            self.range(noun, entry).check_finite(profile.first)
        return profile

    def range(self, noun: str, entry: Entry) -> Range:
        return Range(self.length, self.layout.ordering.sign, f"the {noun}", entry.place)

    def in_x(self, profile: Profile) -> Function:
        if profile.is_a_formula:
            return function_of(profile.first)
        if profile.is_constant:
            return Polynomial.of(profile.first)
        return Polynomial.of(profile.first, (profile.last - profile.first) / self.length)

    def on_member(self, f: Function, step: Step, member: Member) -> Function:
        """A function of the run's x, in the parameter of one member's own path."""
        return f if f.is_constant else composed(f, x_along(step, member.path, self.layout))

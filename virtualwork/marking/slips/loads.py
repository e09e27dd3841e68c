"""Slips in taking the loads."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace

from virtualwork.errors import InputError
from virtualwork.exact import Function, total
from virtualwork.marking.candidates import Cause, Slip, constant
from virtualwork.mechanics.analysis import Analysis, reactions
from virtualwork.mechanics.equilibrium import Mechanism
from virtualwork.model.loads import Loading, PointLoad
from virtualwork.model.structure import stretch_name
from virtualwork.questions.quantity import Quantity

ValueUnder = Callable[[Loading], Function]  # what a line would be, under another loading

HALF = Cause("wx² for wx²/2", "A distributed load gives wx²/2, not wx²: the half is missing.")
LEFT_OUT = "load left out"
LEVER_ARM = "lever arm"
_MOST_LOADS = 16


def loads_left_out(loading: Loading, value: ValueUnder) -> Iterator[Slip]:
    names = {
        "forces": [f"The load at {load.node}" for load in loading.forces],
        "couples": [f"The couple at {load.node} (a load)" for load in loading.couples],
        "distributed": [
            f"The load on {stretch_name(load.members)}" for load in loading.distributed
        ],
        "shaped": [f"The load on {load.name}" for load in loading.shaped],
        "settlements": [f"The settlement of {each.restraint.node}" for each in loading.settlements],
    }
    if sum(map(len, names.values())) > _MOST_LOADS:
        return
    for group, group_names in names.items():
        loads = getattr(loading, group)
        for i, name in enumerate(group_names):
            without = replace(loading, **{group: loads[:i] + loads[i + 1 :]})
            with suppress(InputError, Mechanism):
                yield Slip(value(without), Cause(LEFT_OUT, f"{name} has been left out."))


def halves_missed(loading: Loading, value: ValueUnder) -> Iterator[Slip]:
    """Worked from a free end, wx² for wx²/2 comes to the same as twice the load."""
    loads = loading.distributed
    if len(loads) > _MOST_LOADS:
        return
    for load in loads:
        with suppress(InputError, Mechanism):
            yield Slip(value(replace(loading, distributed=(*loads, load))), HALF)


def resultants_misplaced(loading: Loading, value: ValueUnder) -> Iterator[Slip]:
    if len(loading.distributed) > _MOST_LOADS:
        return
    for load in loading.distributed:
        others = tuple(other for other in loading.distributed if other is not load)
        size = total(m.path.integral(load.along(m)) for m in load.members) * load.share
        words = (
            f"The load on {stretch_name(load.members)} has the wrong lever arm: "
            "it acts at its centroid."
        )
        variants = [
            replace(
                loading,
                distributed=others,
                forces=(*loading.forces, PointLoad(node, size, load.direction)),
            )
            for node in (load.members[0].start, load.members[-1].end)
        ]
        if len(load.members) == 1:
            turned = replace(load, intensities=load.intensities[::-1])
            variants.append(replace(loading, distributed=(*others, turned)))
        for variant in variants:
            with suppress(InputError, Mechanism):
                yield Slip(value(variant), Cause(LEVER_ARM, words))


def reactions_swapped(analysis: Analysis, quantity: Quantity) -> Iterator[Slip]:
    for other in reactions(analysis.problem):
        if other.axis == quantity.axis and other.node != quantity.node:
            words = (
                f"This is the wrong reaction, the one at {other.node}: "
                "each lever arm is from the other support."
            )
            value = constant(analysis.value(other) * quantity.sense)
            yield Slip(value, Cause("wrong reaction", words))

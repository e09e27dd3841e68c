"""What the usual mistakes would have given, to be compared with a wrong line."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace

from virtualwork.errors import InputError
from virtualwork.exact import ZERO, Exact, Polynomial, total
from virtualwork.marking.extents import Extent
from virtualwork.marking.judge import Slip, constant
from virtualwork.mechanics.equilibrium import Mechanism
from virtualwork.mechanics.integrals import area, primitive
from virtualwork.mechanics.virtual_work import Work
from virtualwork.model.loads import Loading
from virtualwork.model.structure import Rigidity, Structure, run_name

_MOST_LOADS = 16
HALF = "A distributed load gives wx²/2, not wx²: the half is missing."
_STEP = "A step in the rigidity EI has been ignored."
_TAPER = "The taper has been ignored: the rigidity EI varies along the length."


def loads_left_out(loading: Loading, value: Callable[[Loading], Polynomial]) -> Iterator[Slip]:
    names = {
        "forces": [f"The load at {load.node}" for load in loading.forces],
        "couples": [f"The couple at {load.node} (a load)" for load in loading.couples],
        "distributed": [
            f"The load on {run_name([load.members[0].start, load.members[-1].end])}"
            for load in loading.distributed
        ],
        "settlements": [f"The settlement of {each.restraint.node}" for each in loading.settlements],
    }
    choices = [(kind, i, name) for kind, found in names.items() for i, name in enumerate(found)]
    for kind, i, name in choices if len(choices) <= _MOST_LOADS else ():
        loads = getattr(loading, kind)
        with suppress(InputError, Mechanism):
            yield (
                value(replace(loading, **{kind: loads[:i] + loads[i + 1 :]})),
                f"{name} has been left out.",
            )


def _rigidities(structure: Structure, plain: Exact | None) -> list[Exact]:
    """Each EI that is written anywhere on the structure, and the mean of each taper."""
    found = [plain] if plain else []
    for beam in structure.beams:
        if beam.bending:
            first, last = (beam.bending.at(s) for s in (ZERO, beam.length))
            found += [first, last, (first + last) / 2]
    return list(dict.fromkeys(value for value in found if value))[:24]


def in_an_integral(
    extent: Extent, products: list[Polynomial], structure: Structure, plain: Exact | None
) -> Iterator[Slip]:
    """`products` is Mm on each stretch, and `plain` the value of the bare symbol EI."""
    pairs = list(zip(extent.stretches, products, strict=True))
    value = total(stretch.integral(f, stretch.rigidity) for stretch, f in pairs)
    first, f = min(pairs, key=lambda pair: pair[0].low != extent.limits[0])
    if (rigidity := first.rigidity) and f:
        at_lower = _antiderivative(f, rigidity, first.low)
        yield constant(value + at_lower), "The lower limit has been dropped."
        yield constant(value + at_lower * 2), "The sign of the lower limit's bracket has slipped."
        terms = [c * first.low ** (n + 1) / (n + 1) / rigidity.scale for n, c in f.terms()]
        for term in terms if not rigidity.power and len(terms) > 1 else ():
            yield constant(value + term * 2), "The sign of a term has slipped at the lower limit."
            yield (
                constant(value + (at_lower - term) * 2),
                "The sign of the lower limit's bracket has slipped.",
            )
    tapers = any(stretch.rigidity and stretch.rigidity.power for stretch in extent.stretches)
    for other in _rigidities(structure, plain):
        uniform = total(stretch.integral(f, Rigidity(other)) for stretch, f in pairs)
        yield constant(uniform), _TAPER if tapers else _STEP


def _antiderivative(f: Polynomial, rigidity: Rigidity, x: Exact) -> Exact:
    if not rigidity.power:
        return f.antiderivative()(x) / rigidity.scale
    v = rigidity.shape
    in_v = f.compose(Polynomial.of(-v[0] / v[1], 1 / v[1]))
    terms = [(n - rigidity.power, c) for n, c in in_v.terms()]
    return total(c * primitive(n, v(x)) for n, c in terms) / v[1] / rigidity.scale if v(x) else ZERO


def with_one_rigidity(work: Work, plain: Exact | None) -> Iterator[Slip]:
    structure = work.real.unknowns.structure
    flexible = [beam for beam in structure.beams if beam.bending]
    product = total(area(work.real.moment(b) * work.virtual.moment(b), b.length) for b in flexible)
    tapers = any(beam.bending and beam.bending.power for beam in flexible)
    for other in _rigidities(structure, plain):
        yield (
            constant(work.value - work.share("bending") + product / other),
            _TAPER if tapers else _STEP,
        )


def in_a_sum(whole: Exact, terms: list[tuple[str, Exact]]) -> Iterator[Slip]:
    for name, term in terms:
        yield constant(whole - term), f"The term for {name} is missing from the sum."
    for name, term in terms:
        yield constant(whole - term * 2), f"The term for {name} has been added with the wrong sign."


def halves_missed(loading: Loading, value: Callable[[Loading], Polynomial]) -> Iterator[Slip]:
    """Worked from a free end, wx² for wx²/2 comes to the same as twice the load."""
    loads = loading.distributed
    for load in loads if len(loads) <= _MOST_LOADS else ():
        with suppress(InputError, Mechanism):
            yield value(replace(loading, distributed=(*loads, load))), HALF

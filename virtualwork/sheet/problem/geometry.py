"""Sloping lengths, and the share of a load that acts across and along them."""

from __future__ import annotations

from collections.abc import Iterator

from virtualwork.exact import ONE, PI, Exact
from virtualwork.exact.angles import from_the_level, turn
from virtualwork.model.geometry import Vector
from virtualwork.model.loads import DistributedLoad
from virtualwork.model.structure import Member, run_name
from virtualwork.model.units import FORCE, LENGTH, NUMBER, Dimension
from virtualwork.notation.chains import Chain
from virtualwork.notation.nodes import Named, Node, Root, Symbol
from virtualwork.notation.tree import applied, beside, over, raised, row, summed, times
from virtualwork.sheet.problem.shapes import write_curves
from virtualwork.sheet.writer import Writer, caption

_MOST_LENGTHS = 12
_MOST_NAMED = 4
_RESOLVED = {
    True: "A vertical load acts across a slope by the cosine, and along it by the sine.",
    False: "A horizontal load acts across a slope by the sine, and along it by the cosine.",
}


def write_geometry(out: Writer) -> None:
    write_curves(out)
    _write_components(out)
    chains = [*_sloping_members(out), *_sloping_supports(out)]
    if chains:
        out.lead_in("Sloping lengths:")
        out.show_forces(*chains)
    _write_shares(out)


def _write_shares(out: Writer) -> None:
    shares: dict[tuple[Node | None, str], Chain] = {}
    ways = set()
    given = [{each.node, each.origin} for each in out.problem.polar_nodes]
    for load in out.problem.loading.distributed:
        member = load.members[0]
        if not member.is_sloping or load.basis == "normal":
            continue
        if load.basis == "projected" or set(member.ends) in given:
            shares |= {(chain.lead, load.basis): chain for chain in _shares(out, load)}
        else:
            ways.add(bool(load.direction.y))
    if ways:
        out.say(" ".join(_RESOLVED[is_vertical] for is_vertical in sorted(ways, reverse=True)))
    if shares:
        out.lead_in("The share of a distributed load that acts on a unit length of sloping member:")
        out.show_forces(*shares.values())


def _write_components(out: Writer) -> None:
    """Of each length and force that was given by its angle."""
    polar = [each for each in out.problem.polar_nodes if all(turn(each.angle))]
    for node in polar if len(polar) <= _MOST_LENGTHS else ():
        origin = node.origin if node.origin in out.structure.nodes else "the centre"
        lead = f"{node.node} from {origin}:" if node.origin else f"{node.node}:"
        out.show(*_resolved(out, lead, node.length, node.angle, LENGTH))
    for force in out.problem.loading.forces:
        if force.angle is not None:
            out.show(*_resolved(out, f"The load at {force.node}:", force.size, force.angle, FORCE))
    for held in out.structure.restraints:
        if held.axis == "normal" and held.slope is not None:
            angle = (
                PI / 2 + held.slope
                if held.line == Vector(*turn(held.slope)).left
                else held.slope - PI / 2
            )
            out.show(*_resolved(out, f"A unit reaction at {held.node}:", ONE, angle, NUMBER))


def _resolved(out: Writer, lead: str, size: Exact, angle: Exact, kind: Dimension) -> list[Chain]:
    notation = out.notation
    chains: list[Chain] = []
    acute = notation.style.angle(from_the_level(angle, notation.real))
    ways = (("right", "left"), ("up", "down"))
    for name, part, way in zip(("cos", "sin"), turn(angle), ways, strict=True):
        is_positive = notation.real(part) > 0
        value = size * (part if is_positive else -part)
        sides = beside(notation.given(size), applied(name, acute)), notation.measured(value, kind)
        first = None if chains else caption(lead)
        chains.append(out.chain(*sides, lead=first, tail=row(way[0 if is_positive else 1])))
    return chains


def _size(out: Writer, value: Exact) -> Exact:
    return out.notation.split(value)[1]


def _hypotenuse(out: Writer, line: Vector) -> Node:
    sides = (out.notation.given(_size(out, side)) for side in (line.x, line.y))
    return Root(summed(raised(side, 2) for side in sides))


def _sloping_members(out: Writer) -> Iterator[Chain]:
    alike: dict[tuple[Exact, Exact], list[Member]] = {}
    given = [{each.node, each.origin} for each in out.problem.polar_nodes]
    for member in out.structure.members:
        if member.is_sloping and set(member.ends) not in given:
            alike.setdefault((member.span.x, _size(out, member.span.y)), []).append(member)
    if len(alike) <= _MOST_LENGTHS:
        for members in alike.values():
            yield from _length_and_slope(out, members)


def _length_and_slope(out: Writer, alike: list[Member]) -> Iterator[Chain]:
    notation, member = out.notation, alike[0]
    labels = [Named(Symbol("L", each.name), member.length) for each in alike[:_MOST_NAMED]]
    tail = caption("(and others)") if len(alike) > _MOST_NAMED else None
    length = notation.measured(member.length, LENGTH, given=True)
    yield out.chain(*labels, _hypotenuse(out, member.span), length, tail=tail)
    if member.is_bar:
        return
    for word, side in (("cosine", member.span.x), ("sine", _size(out, member.span.y))):
        ratio = over(notation.given(side), notation.given(member.length))
        lead = caption(f"{word} of its slope:")
        yield out.chain(ratio, notation.given(side / member.length), lead=lead)


def _sloping_supports(out: Writer) -> Iterator[Chain]:
    for restraint in out.structure.restraints:
        if restraint.axis == "normal" and restraint.slope is None:
            length, lead = out.notation.given(restraint.scale), caption(f"At {restraint.node}:")
            yield out.chain(_hypotenuse(out, restraint.line), length, lead=lead)


def _shares(out: Writer, load: DistributedLoad) -> Iterator[Chain]:
    given, member = out.notation.given, load.members[0]
    across = _size(out, member.span.cross(load.direction))
    along = _size(out, member.span.dot(load.direction))
    run = run_name([member.start, load.members[-1].end])
    way = "Vertical" if load.direction.y else "Horizontal"
    for word, side in (("across", across), ("along", along)):
        factors = [over(given(side), given(member.length))]
        if load.basis == "projected":
            factors.insert(0, over(given(across), given(member.length)))
        share = given(side / member.length * load.share)
        yield out.chain(times(*factors), share, lead=caption(f"{way}, {word} {run}:"))

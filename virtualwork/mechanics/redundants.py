"""Which quantities to release: the user's, checked, or those that a lecturer would pick."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from virtualwork.errors import InputError, listed
from virtualwork.exact import ZERO
from virtualwork.exact.linear import Row
from virtualwork.mechanics.equilibrium import Equilibrium
from virtualwork.mechanics.mechanisms import describe
from virtualwork.model.problem import Kind, Quantity
from virtualwork.model.structure import Member, Restraint, Structure

Group = list[Quantity]  # released together or not at all


class _Choice:
    """Releases leave no mechanism so long as their values in the self-stresses are independent."""

    def __init__(self, equilibrium: Equilibrium) -> None:
        elimination = equilibrium.elimination
        self.unknowns = equilibrium.unknowns
        self.stresses = [elimination.null_vector(free) for free in elimination.free]
        self.chosen: list[Quantity] = []
        self.rows: list[tuple[int, Row]] = []

    @property
    def left(self) -> int:
        return len(self.stresses) - len(self.chosen)

    def take(self, group: Group) -> bool:
        rows = list(self.rows)
        for quantity in group:
            weights = self.unknowns.row(quantity).items()
            row: Row = {}
            for j, c in weights:
                for k, stress in enumerate(self.stresses if c else ()):
                    if stress[j]:
                        row[k] = row.get(k, ZERO) + c * stress[j]
            for pivot, earlier in rows:
                if factor := row.get(pivot):
                    row |= {k: row.get(k, ZERO) - factor * c for k, c in earlier.items()}
            if not (row := {k: c for k, c in row.items() if c}):
                return False
            pivot = min(row, key=lambda k: row[k].size)
            inverse = row[pivot].inverse()
            rows.append((pivot, {k: c * inverse for k, c in row.items()}))
        self.rows, self.chosen = rows, self.chosen + group
        return True


def choose(equilibrium: Equilibrium, given: Sequence[Quantity]) -> list[Quantity]:
    """The given redundants, and as many more as the degree asks for."""
    choice, structure = _Choice(equilibrium), equilibrium.structure
    for quantity in given:
        if quantity.is_displacement or not choice.take([quantity]):
            raise InputError(_refusal(equilibrium, choice.chosen, quantity), quantity.place)
    is_beam = structure.is_straight_beam
    for group in _of_a_beam(structure, choice) if is_beam else _of_a_frame(structure):
        if not choice.left:
            break
        choice.take(group)
    return choice.chosen


def _refusal(equilibrium: Equilibrium, before: list[Quantity], quantity: Quantity) -> str:
    structure, start = equilibrium.structure, f"'{quantity.name}' cannot be a redundant"
    if quantity.is_displacement:
        return f"{start}: a redundant is a reaction, a force, a shear or a moment."
    if not equilibrium.degree:
        return f"{start}: the {structure.noun} is statically determinate. Remove 'redundants'."
    if quantity in before:
        return f"the redundant '{quantity.name}' is named twice. Keep one."
    usual = listed(f"'{q.name}'" for q in choose(equilibrium, ())[:6])
    if len(before) == equilibrium.degree:
        return (
            f"there are too many redundants: the degree is {equilibrium.degree}, so releasing "
            f"'{quantity.name}' as well leaves a mechanism."
        )
    released = equilibrium.released([*before, quantity])
    already = {describe(movement, structure) for movement in equilibrium.free_movements()}
    ways = [describe(movement, structure) for movement in released.free_movements()]
    way = next((way for way in ways if way not in already), ways[-1])
    others = f" with {listed(q.name for q in before[:6])}" if before else ""
    return (
        f"{start}{others}: releasing it leaves a mechanism, in which {way}. Choose another, "
        f"such as {usual}, or remove 'redundants'."
    )


def _reaction(restraint: Restraint) -> Group:
    axis = "up" if restraint.axis == "normal" else restraint.axis
    return [Quantity(f"reaction {restraint.node} {axis}", "reaction", restraint.node, None, axis)]


def _internal(kind: Kind, member: Member, node: str) -> Group:
    name = f"force {member.name}" if kind == "force" else f"{kind} {node} in {member.name}"
    return [Quantity(name, kind, node, member)]


def _of_a_beam(structure: Structure, choice: _Choice) -> Iterator[Group]:
    order = [structure.left_end]
    for node in order:
        order += [beam.end for beam in structure.beams_at(node) if beam.start == node]
    held = [node for node in order if node in structure.supports]
    restraints = [r for node in held for r in structure.restraints_at(node)]
    yield from (_reaction(r) for r in restraints[::-1] if r.axis == "right")
    if choice.left == 1:  # a prop, or an inner support
        props = [r for r in restraints[::-1] if r.axis == "up"]
        props.sort(key=lambda r: (len(structure.restraints_at(r.node)) > 2, r.node == held[-1]))
        props.sort(key=lambda r: r.node == held[0] and len(held) > 2)
        yield from map(_reaction, props)
    for node in held:
        yield from (_reaction(r) for r in structure.restraints_at(node) if not r.line)
        yield from (_internal("moment", b, node) for b in structure.beams_at(node) if b.end == node)
    yield from _of_a_frame(structure)


def _of_a_frame(structure: Structure) -> Iterator[Group]:
    bars = sorted(structure.bars, key=lambda bar: bool(bar.span.x and bar.span.y))[::-1]
    forces = [_internal("force", bar, bar.start) for bar in bars]
    supports = sorted(structure.supports.values(), key=lambda s: -len(s.restraints))[::-1]
    restraints = [restraint for support in supports for restraint in support.restraints]
    restraints.sort(key=lambda restraint: restraint.axis == "normal")

    def awkwardness(beam: Member) -> tuple[bool, bool]:
        others = [other for other in structure.beams_at(beam.start) if other is not beam]
        return bool(beam.span.y), len(others) != 1 or bool(others[0].span.cross(beam.span))

    beams = sorted(structure.beams, key=awkwardness)
    kinds: tuple[Kind, ...] = ("force", "shear", "moment")
    cuts = [[q for kind in kinds for q in _internal(kind, beam, beam.start)] for beam in beams]
    yield from forces if beams else ()
    yield from cuts if structure.loops else ()
    yield from map(_reaction, restraints)
    yield from forces
    for kind in kinds[::-1]:
        for beam in beams:
            yield from (_internal(kind, beam, n) for n in beam.ends[: 1 + (kind == "moment")])

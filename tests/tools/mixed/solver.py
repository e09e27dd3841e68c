"""An independent solver for any member, support and load, in floating point.

Each piece is integrated from its start, on Chebyshev points: the forces, then the rotation, then
the displacement. The unknowns are the nodes' freedoms, each piece's three forces at its start, and
the reactions. No virtual work is used, and nothing is released.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.polynomial import chebyshev

from tests.tools.mixed.structure import HELD

RIGID = 1e12  # the rigidity of what does not deform
RIGID_IN_BENDING = 1e18  # far stiffer, as the manual has it
_POINTS = 28
_GRID = -np.cos(np.linspace(0, np.pi, _POINTS))
_FIT = np.linalg.inv(chebyshev.chebvander(_GRID, _POINTS - 1))
_RUNNING_SUM = chebyshev.chebvander(_GRID, _POINTS) @ chebyshev.chebint(_FIT, lbnd=-1) / 2
_FINE = chebyshev.chebvander(np.linspace(-1, 1, 1201), _POINTS - 1) @ _FIT


class Unstable(Exception):
    pass


def _cross(a, b):
    return np.imag(np.conj(a) * b)


class Piece:
    """Each array has a column for each force at its start, and a last one for its loads."""

    def __init__(self, member, edge, extent, loads):
        self.member, self.edge, self.extent = member, edge, extent
        t = extent[0] + (extent[1] - extent[0]) * (_GRID + 1) / 2
        self.points, rate = edge.point(t), edge.rate(t)
        self.ds, tangents = abs(rate)[:, None] * (extent[1] - extent[0]), rate / abs(rate)
        spread = np.zeros((4, _POINTS, 4), complex)
        for load in loads:
            for row, value in zip(spread, load.along(edge, self.points, tangents), strict=True):
                row[:, 3] += value
        push, (couple, strain, curvature) = spread[0], spread[1:].real
        self.arms, tangents = (self.points - self.points[0])[:, None], tangents[:, None]
        self.force = np.array([1, 1j, 0, 0]) + self._sum(push)
        turning = np.array([0, 0, 1, 0]) + self._sum(_cross(self.arms, push) + couple)
        self.fields = {
            "moment": _cross(self.arms, self.force) - turning,
            "axial": -np.real(self.force / tangents),
            "shear": np.imag(self.force / tangents),
        }
        self.compliances = self._compliances(tangents)
        bend, stretch, slip = (self.fields[k] * self.compliances[k] for k in self.fields)
        self.turn = self._sum(bend + curvature)
        self.shift = self._sum(tangents * (stretch + strain + 1j * (self.turn - slip)))

    def _sum(self, values):
        return _RUNNING_SUM @ (values * self.ds)

    def _compliances(self, tangents):
        member, run = self.member, self.member.run
        x, length = run.x(self.points)[:, None], run.length or 1
        bending = member.bending.at(x, length) if member.bending else RIGID_IN_BENDING
        if member.is_secant:
            bending = bending / abs(tangents.real)
        return {
            "moment": 1 / bending,
            "axial": 1 / (member.axial.at(x, length) if member.axial else RIGID),
            "shear": 1 / float(member.shear) if member.shear else 0,
        }

    def settle(self, forces, shift, turn):
        """Given what acts at its start, and how that end moves."""
        weights = np.array([*forces, 1])
        self.values = {name: field @ weights for name, field in self.fields.items()}
        squares = sum(self.values[k][:, None] ** 2 * self.compliances[k] for k in self.fields)
        self.energy = self._sum(squares)[-1, 0] / 2
        moved = shift + 1j * turn * self.arms[:, 0] + self.shift @ weights
        self.values |= {
            "sway": moved.real,
            "deflection": -moved.imag,
            "rotation": -(turn + self.turn @ weights),
        }

    def at(self, variable, t):
        lower, upper = self.extent
        return chebyshev.chebval(
            2 * (t - lower) / (upper - lower) - 1, _FIT @ self.values[variable]
        )

    def finely(self, variable):
        """The points, and the values there."""
        return _FINE @ self.points, _FINE @ self.values[variable]


@dataclass
class Link:
    """A reaction, or the moment in a joint's spring."""

    node: str | None
    line: dict  # its share in each freedom
    compliance: float = 0.0
    movement: float = 0.0
    force: float = 0.0


class Solved:
    def __init__(self, structure, loads):
        self.structure, self.index = structure, {}
        cuts = [cut for load in loads for cut in load.cuts()]
        self.pieces = [
            Piece(member, edge, extent, loads)
            for member in structure.members
            for edge in member.run.edges
            for extent in pairwise(sorted({0.0, 1.0, *(t for e, t in cuts if e is edge)}))
        ]
        ends = [[self._freedoms(p.member, p.edge, t) for t in p.extent] for p in self.pieces]
        self.links = [*self._supports(loads), *self._joint_springs()]
        count = len(self.index)
        size = count + 3 * len(self.pieces) + len(self.links)
        self.matrix, self.right = np.zeros((size, size)), np.zeros(size)
        for k, (piece, (start, end)) in enumerate(zip(self.pieces, ends, strict=True)):
            self._add_piece(piece, count + 3 * k, start, end)
        for row, link in enumerate(self.links, size - len(self.links)):
            for freedom, share in link.line.items():
                self.matrix[row, freedom] = self.matrix[freedom, row] = share
            self.matrix[row, row], self.right[row] = link.compliance, link.movement
        for action in (action for load in loads for action in load.at_points()):
            self._add_action(*action)
        self.degree = size - 2 * count
        if self.degree < 0 or np.linalg.svd(self.matrix[:count], compute_uv=False)[-1] < 0.01:
            raise Unstable
        found = np.linalg.solve(self.matrix, self.right)
        for k, (piece, (start, _)) in enumerate(zip(self.pieces, ends, strict=True)):
            x, y, turn = found[start]
            piece.settle(found[count + 3 * k :][:3], complex(x, y), turn)
        for link, force in zip(self.links, found[size - len(self.links) :], strict=True):
            link.force = force

    def _number(self, *key):
        return self.index.setdefault(key, len(self.index))

    def _freedoms(self, member, edge, t):
        if 0 < t < 1:
            return [self._number((edge, t), axis) for axis in "xyr"]
        node = edge.end if t else edge.start
        joint = self.structure.joint_at(node)
        is_own = bool(joint) and joint.edge in (None, edge) and not member.is_bar
        slides = is_own and joint.slides
        turns = member.is_bar or (is_own and not slides)
        return [
            self._number(node, "x"),
            self._number(node, "y", *[edge] * slides),
            self._number(node, "r", *[edge] * turns),
        ]

    def _supports(self, loads):
        for node, support in self.structure.supports.items():
            shift, turn = map(sum, zip((0j, 0), *(load.moves(node) for load in loads), strict=True))
            moved = {"x": shift.real, "y": shift.imag, "r": turn}
            lines = [{axis: 1} for axis in dict.fromkeys([*HELD[support.kind], *support.springs])]
            if way := support.sloping_line:
                lines = [{"x": way.real, "y": way.imag}]
            for shares in lines:
                line = {self._number(node, axis): share for axis, share in shares.items()}
                if support.on:
                    line |= {self._number(support.on, a): -share for a, share in shares.items()}
                stiffness = support.springs.get("".join(shares))
                movement = sum(moved[axis] * share for axis, share in shares.items())
                yield Link(node, line, 1 / float(stiffness) if stiffness else 0, movement)

    def _joint_springs(self):
        for joint in self.structure.joints:
            if joint.spring:
                own, shared = (
                    self._number(joint.node, "r", joint.edge),
                    self._number(joint.node, "r"),
                )
                yield Link(None, {own: 1, shared: -1}, 1 / float(joint.spring))

    def _add_piece(self, piece, first, start, end):
        own, matrix = slice(first, first + 3), self.matrix
        force, chord, shift = piece.force[-1], piece.arms[-1, 0], piece.shift[-1]
        on_end = np.array([force.real, force.imag, -piece.fields["moment"][-1]])
        matrix[start, own] -= np.eye(3)
        matrix[end, own] += on_end[:, :3]
        self.right[end] -= on_end[:, 3]
        deformation = np.array([shift.real, shift.imag, piece.turn[-1]])
        matrix[own, end] += np.eye(3)
        matrix[own, start] -= np.array([[1, 0, -chord.imag], [0, 1, chord.real], [0, 0, 1]])
        matrix[own, own] = -deformation[:, :3]
        self.right[own] = deformation[:, 3]

    def _add_action(self, where, edge, force, couple):
        if isinstance(where, tuple) and where[1] in (0, 1):
            where = where[0].end if where[1] else where[0].start
        self.right[self.index[where, "x"]] -= force.real
        self.right[self.index[where, "y"]] -= force.imag
        if couple:
            turning = self.index.get((where, "r", edge), self.index.get((where, "r")))
            self.right[turning] -= couple

    def at(self, variable, edge, t, side=1):
        """`side` is −1 for just before t, and 1 for just after."""
        beside = min(max(t + side * 1e-10, 0), 1)
        pieces = (piece for piece in self.pieces if piece.edge is edge)
        return next(p for p in pieces if p.extent[0] <= beside <= p.extent[1]).at(variable, t)

    def shift(self, node):
        edge = next(p.edge for p in self.pieces if node in (p.edge.start, p.edge.end))
        sway, deflection = (self.at(name, edge, edge.t_at(node)) for name in ("sway", "deflection"))
        return complex(sway, -deflection)

    def reaction(self, node, axis):
        """Rightwards, upwards or clockwise."""
        freedom = self.index[node, axis]
        force = sum(
            link.force * link.line.get(freedom, 0) for link in self.links if link.node == node
        )
        return -force if axis == "r" else force

    @property
    def energy(self):
        springs = sum(link.force**2 * link.compliance / 2 for link in self.links)
        return springs + sum(piece.energy for piece in self.pieces)

    def largest(self, *variables):
        return max(abs(piece.values[name]).max() for piece in self.pieces for name in variables)

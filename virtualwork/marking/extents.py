"""Where a student's section lies on the structure, in their own x."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from itertools import combinations

from virtualwork.errors import InputError
from virtualwork.exact import ZERO, Exact, Polynomial, total
from virtualwork.marking.judge import constant
from virtualwork.marking.marks import Pen
from virtualwork.mechanics.integrals import integrate
from virtualwork.model.structure import Member, Rigidity
from virtualwork.model.units import LENGTH
from virtualwork.notation.tree import Words, row
from virtualwork.reading import entries
from virtualwork.reading.entries import Items, Scalar
from virtualwork.reading.working_file import Line, Piece

_CLOSE = 0.006  # of a section's length: limits that are closer than this were rounded


@dataclass(frozen=True)
class Stretch:
    """What a section covers of one member."""

    member: Member
    s: Polynomial  # in x
    low: Exact
    high: Exact

    @property
    def rigidity(self) -> Rigidity | None:
        return self.member.bending.compose(self.s) if self.member.bending else None

    def integral(self, f: Polynomial, rigidity: Rigidity | None) -> Exact:
        if not f or not rigidity:
            return ZERO
        slope = self.s[1] * (self.s[1].sign() or 1)  # ds/dx, if x is measured on plan
        return integrate(f, rigidity, self.low, self.high).value * slope

    def to_member(self, f: Polynomial) -> Polynomial:
        return f.compose(Polynomial.of(-self.s[0] / self.s[1], 1 / self.s[1]))


@dataclass(frozen=True)
class Extent:
    piece: Piece
    stretches: list[Stretch]
    limits: tuple[Exact, Exact]  # as written, the lower first
    is_misplaced: bool  # its range of x was wrong

    @property
    def name(self) -> str:
        return self.piece.key[-1]

    def along(self, f: Callable[[Member], Polynomial]) -> list[Polynomial]:
        return [f(stretch.member).compose(stretch.s) for stretch in self.stretches]

    def break_in(self, values: list[Polynomial] | list[Rigidity | None]) -> str | None:
        """The node at which these stop being one expression."""
        for i, stretch in enumerate(self.stretches[1:]):
            if values[i] != values[i + 1]:
                return next(n for n in stretch.member.ends if n in self.stretches[i].member.ends)
        return None


def _pair(pen: Pen, typed: Items) -> list[Exact]:
    return [pen.reader.read(entries.scalar(item, "1.5"), LENGTH).value[0] for item in typed.items]


def locate(pen: Pen, piece: Piece) -> Extent:
    real, members = pen.notation.real, [member for _, member in piece.steps]
    length = total(member.length for member in members)
    first, last = _pair(pen, piece.x) if piece.x else (ZERO, length)
    sense = -1 if real(last) < real(first) else 1
    spans = [length, *(side * (side.sign() or 1) for side in _shadows(piece) if side)]
    fits = [
        span
        for span in spans
        if abs(real(span - (last - first) * sense)) <= _CLOSE * real(span)
        or _is_rounded(pen, piece, first + span * sense)
    ]
    span = (fits or spans)[0]
    if piece.x and not fits and not any(m.key == (*piece.key, "x") for m in pen.marks.marks):
        right = row(
            pen.notation.given(first), Words(" to "), pen.notation.given(first + span * sense)
        )
        text = ", ".join(getattr(item, "text", "") for item in piece.x.items)
        line = Line((*piece.key, "x"), Scalar(f"[{text}]", piece.x.place))
        pen.add(line, "wrong", right, "The range of x is not the length of the section.")
    limits = sorted(_pair(pen, piece.part) if piece.part else (first, last), key=real)
    close, rate, stretches = _CLOSE * real(span), length / span * sense, []
    for step, member in piece.steps:
        along = Polynomial.of(-first * rate - step.before, rate)
        s = along if step.first == member.start else constant(member.length) - along
        low, high = sorted(
            (first + d / rate for d in (step.before, step.before + step.length)), key=real
        )
        if piece.part:
            low = limits[0] if real(limits[0] - low) > close else low
            high = limits[1] if real(high - limits[1]) > close else high
        if real(high - low) > close * bool(piece.part):
            stretches.append(Stretch(member, s, low, high))
    covered = real(total(stretch.high - stretch.low for stretch in stretches))
    if piece.part and (not stretches or real(limits[1] - limits[0]) - covered > 3 * close):
        cause = f"this part does not lie within {piece.key[-1]}. Give it in the section's own x."
        raise InputError(cause, piece.part.place)
    return Extent(piece, stretches, (limits[0], limits[1]), not fits)


def _is_rounded(pen: Pen, piece: Piece, end: Exact) -> bool:
    """Whether the range stops at an awkward number, right to the digits written."""
    if not piece.x or (end.rational is not None and 1000 % end.rational.denominator == 0):
        return False
    written = pen.reader.read(entries.scalar(piece.x.items[1], "1.5"), LENGTH)
    return pen.judge.is_near(written, constant(end))


def _shadows(piece: Piece) -> list[Exact]:
    """A sloping section may be measured on plan, or by its height."""
    spans = [member.span for _, member in piece.steps]
    if any(span.cross(spans[0]) for span in spans):
        return []
    return [total(span.x for span in spans), total(span.y for span in spans)]


def _covered(stretch: Stretch, real: Callable[[Exact], float]) -> list[float]:
    return sorted(real(stretch.s(x) / stretch.member.length) for x in (stretch.low, stretch.high))


def overlaps(extents: list[Extent], real: Callable[[Exact], float]) -> list[tuple[str, str]]:
    on: dict[Member, list[tuple[str, list[float]]]] = {}
    for extent in extents:
        for stretch in extent.stretches:
            on.setdefault(stretch.member, []).append((extent.name, _covered(stretch, real)))
    pairs = (pair for found in on.values() for pair in combinations(found, 2))
    return list(
        dict.fromkeys(
            (a, b) for (a, p), (b, q) in pairs if min(p[1], q[1]) - max(p[0], q[0]) > _CLOSE
        )
    )


def uncovered(extents: list[Extent], member: Member, real: Callable[[Exact], float]) -> float:
    """The fraction of a member that lies in no section."""
    reached, left = 0.0, 1.0
    for low, high in sorted(
        _covered(s, real) for e in extents for s in e.stretches if s.member is member
    ):
        left -= max(0.0, high - max(low, reached))
        reached = max(reached, high)
    return left if left > 2 * _CLOSE else 0.0

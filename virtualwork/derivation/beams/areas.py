"""The M/EI diagram in standard shapes, times the rigidity of reference."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from virtualwork.derivation.beams.beam import Beam
from virtualwork.derivation.shapes import Piece, Shape, pieces
from virtualwork.exact import ONE, ZERO, Exact, Function, Polynomial, symbol
from virtualwork.exact.curves import Curve
from virtualwork.exact.polynomial import X
from virtualwork.exact.substitution import substitute
from virtualwork.mechanics.curves import over_rigidity
from virtualwork.mechanics.forces import Forces
from virtualwork.model.rigidity import Rigidity
from virtualwork.model.structure import Member


@dataclass(frozen=True)
class Area:
    """One piece. On a taper it has no standard shape, and is integrated."""

    number: int
    member: Member
    letter: str  # of the redundant that it is a multiple of, if any
    piece: Piece | None  # of the moment, or of the curvature from a temperature
    outline: Curve  # for one unit of the letter, in the member's s
    size: Exact
    centroid: Exact  # from the member's left end
    factor: Exact = ONE  # by which the moment is multiplied, where EI is not the usual one
    is_thermal: bool = False

    @property
    def multiple(self) -> Exact:
        return _multiple(self.letter)


def areas(
    beam: Beam,
    forces: Forces,
    letters: Sequence[str],
    rigidity: Exact,
    real: Callable[[Exact], float],
) -> list[Area]:
    """By parts: the loads first, and then each redundant."""
    found: list[Area] = []
    for letter in ("", *letters):
        for member in beam.members:
            moment = _part(forces.moment(member), letter, letters)
            found += _in_member(member, moment, member.bending, letter, rigidity, real)
            if not letter:
                curl = beam.analysis.curves.curl(member).function
                thermal = _in_member(member, curl, Rigidity(ONE), "", rigidity, real)
                found += [replace(area, is_thermal=True) for area in thermal]
    return [replace(area, number=i) for i, area in enumerate(found, 1)]


def _part(moment: Function, letter: str, letters: Sequence[str]) -> Function:
    nothing = dict.fromkeys(letters, ZERO)
    of_loads = moment.with_each(lambda c: substitute(c, nothing))
    if not letter:
        return of_loads
    return moment.with_each(lambda c: substitute(c, nothing | {letter: ONE})) - of_loads


def _in_member(
    member: Member,
    moment: Function,
    bending: Rigidity | None,
    letter: str,
    rigidity: Exact,
    real: Callable[[Exact], float],
) -> Iterator[Area]:
    """The pieces of moment/bending. A curvature is a moment over a rigidity of one."""
    if not moment or not bending:
        return
    factor, taper = rigidity / bending.scale, replace(bending, scale=ONE)
    if not isinstance(moment, Polynomial) or moment.degree > 3:
        yield from _of_any_shape(member, letter, moment * factor, taper)
        return
    shapes = pieces(moment, member.length, real)
    if not taper.power:
        yield from (_standard(member, letter, piece, factor) for piece in shapes)
    elif len({real(piece.height) > 0 for piece in shapes}) == 1:
        yield _integrated(member, letter, moment * factor, taper)
    else:  # an area that might be zero has no centroid
        for piece in shapes:
            above = _outline(piece.shape, member) * piece.height * factor
            yield _integrated(member, letter, above, taper)


def _of_any_shape(member: Member, letter: str, above: Function, taper: Rigidity) -> Iterator[Area]:
    """An area of zero has no centroid, so a rectangle is then taken out of it."""
    if member.path.integral(taper.under(above)):
        yield _integrated(member, letter, above, taper)
        return
    heights = (above(member.length / n) for n in (4, 6, 7))
    level = Polynomial.of(next(filter(None, heights)))
    yield from (_integrated(member, letter, part, taper) for part in (level, above - level))


def _outline(shape: Shape, member: Member) -> Polynomial:
    return shape.halves[0].compose(X * member.length.inverse())


def _multiple(letter: str) -> Exact:
    return symbol(letter) if letter else ONE


def _standard(member: Member, letter: str, piece: Piece, factor: Exact) -> Area:
    shape, height = piece.shape, piece.height * factor
    size = shape.area * member.length * height * _multiple(letter)
    outline = Curve(_outline(shape, member) * height)
    return Area(0, member, letter, piece, outline, size, shape.centroid * member.length, factor)


def _integrated(member: Member, letter: str, above: Function, taper: Rigidity) -> Area:
    outline = over_rigidity(above, taper)
    size, moment = (member.path.integral_over(f, taper) for f in (above, above * X))
    return Area(0, member, letter, None, outline, size * _multiple(letter), moment / size)

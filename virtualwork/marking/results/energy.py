"""Strain energy: each member's share, each kind's, and their total."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product

from virtualwork.effects import AXIAL, BARS, BENDING, STRAINS
from virtualwork.effects.effect import Effect
from virtualwork.effects.strains import Strain
from virtualwork.exact import ZERO, Exact, total
from virtualwork.marking.candidates import Candidate, Cause, Slip, summed
from virtualwork.marking.expressions import (
    ExpressionMarker,
    Lengthwise,
    Versions,
    is_tainted,
    values_of,
)
from virtualwork.marking.extents import Extent
from virtualwork.marking.factors import LITERAL, Cell, Factor, rigidities, settle_factor
from virtualwork.marking.pen import Claim, Pen
from virtualwork.marking.results.curves import CurveMarker
from virtualwork.model.units import LENGTH, MOMENT
from virtualwork.reading.working.energy_lines import SHARES, WHOLE_SHARES
from virtualwork.reading.working.lines import ResultBlock, WorkingLine

HALF_FORGOTTEN = Cause("half forgotten", "The ½ in the strain energy has been left out.")

_Kinds = tuple[Strain, ...]
_Errors = dict[tuple[Effect, ...], list[Candidate]]  # the student's less the truth, by its kinds


class EnergyMarker:
    """M, N and S have been marked with the block's curves."""

    def __init__(self, pen: Pen, block: ResultBlock, curves: CurveMarker) -> None:
        self.pen, self.block, self.curves = pen, block, curves
        self.work = curves.analysis.own_work

    def mark(self, true: Exact) -> list[Candidate]:
        """Returns what the answer may follow from."""
        sections = [_Section(self.pen, self.curves, extent) for extent in self.curves.extents]
        self._settle_shares(sections)
        errors: _Errors = {}
        for section in sections:
            for effects, error in section.mark():
                errors.setdefault(effects, []).append(error)
        for name, effect in WHOLE_SHARES.items():
            if line := self.block.lines.get(name):
                share = self.work.share(effect) / 2
                carried = summed([Candidate.of(share), *errors.get((effect,), [])])
                own = self._mark_sum(
                    line, share, carried, _slips([carried], {}), self._rigidities()
                )
                errors[effect,] = [own.plus(-share)]
        whole = summed([Candidate.of(true), *(error for each in errors.values() for error in each)])
        if line := self.block.lines.get("total"):
            return [self._mark_sum(line, true, whole, self.slips([whole]), self._factors()), whole]
        return [whole]

    def slips(self, carried: Sequence[Candidate]) -> list[Slip]:
        """That the whole energy may have."""
        shares = {name: self.work.share(effect) / 2 for name, effect in WHOLE_SHARES.items()}
        return _slips(carried, shares)

    def _mark_sum(
        self,
        line: WorkingLine,
        true: Exact,
        carried: Candidate,
        slips: list[Slip],
        factors: list[Factor],
    ) -> Candidate:
        written = self.pen.read(line, MOMENT)
        settle_factor(self.pen, [Cell(line, written, [true, carried.number])], factors)
        return self.pen.mark_term(line, Claim(written, Candidate.of(true), [carried], slips))

    def _settle_shares(self, sections: list[_Section]) -> None:
        """Bars and beams have different rigidities to leave out, and so has each kind of strain."""
        for name, is_bar in product(SHARES, (False, True)):
            cells = [
                section.cell(name)
                for section in sections
                if name in section.lines and section.is_bar == is_bar
            ]
            if settle_factor(self.pen, cells, self._factors()) is not LITERAL:
                self.pen.note_convention("A factor is left out of each share of the energy.")

    def _rigidities(self) -> list[Factor]:
        return rigidities(self.pen, ["EI", "EA", "GA", "E"])

    def _factors(self) -> list[Factor]:
        """The ½ may be left until the end."""
        named = self._rigidities()
        return [*named, *(replace(each, value=each.value * 2) for each in (LITERAL, *named))]


class _Section:
    """A length of beam, or a bar. Making one marks its length and the squares of its forces."""

    def __init__(self, pen: Pen, curves: CurveMarker, extent: Extent) -> None:
        self.pen, self.curves, self.extent, self.lines = pen, curves, extent, extent.lines
        self.is_bar = extent.members[0].is_bar
        if line := self.lines.get("length"):
            length = total(member.length for member in extent.members)
            pen.mark(line, pen.read(line, LENGTH), Candidate.of(length))
        # From the student's own forces, and last the truth.
        self.shares = {strain: self._shares(strain) for strain in STRAINS}

    def cell(self, name: str) -> Cell:
        line = self.lines[name]
        values = [each.number for kinds in self._meanings(name) for each in self._sums(kinds)]
        return Cell(line, self.pen.read(line, None), values)

    def mark(self) -> Iterator[tuple[tuple[Effect, ...], Candidate]]:
        """Yields the student's errors, each with the kinds of energy that it is in."""
        for strain in STRAINS:
            if strain.name in self.lines:
                own = self._mark_share(strain.name, (strain,))
                self.shares[strain] = [own, *self.shares[strain]]
        left = set(STRAINS)
        if "integral" in self.lines:
            kinds = self._likeliest_meaning()
            left -= set(kinds)
            yield self._error(kinds, self._mark_share("integral", kinds))
        for strain in (each for each in STRAINS if each in left):
            yield self._error((strain,), self.shares[strain][0])

    def _error(self, kinds: _Kinds, own: Candidate) -> tuple[tuple[Effect, ...], Candidate]:
        stored = tuple(strain for strain in kinds if self.shares[strain][-1].number) or kinds
        return (BARS,) if self.is_bar else stored, own.plus(-self._sums(kinds)[-1].number)

    def _mark_share(self, name: str, kinds: _Kinds) -> Candidate:
        return self.pen.mark_term(self.lines[name], self._claim(name, kinds))

    def _claim(self, name: str, kinds: _Kinds) -> Claim:
        *carried, truth = self._sums(kinds)
        parts = {strain.name: self.shares[strain][0].number for strain in kinds}
        written = self.pen.read(self.lines[name], None)
        return Claim(written, truth, carried, _slips(carried[:1], parts))

    def _meanings(self, name: str) -> list[_Kinds]:
        """A plain U is all that the section stores, or what its forces store, or else the rest."""
        if name != "integral":
            return [(strain,) for strain in STRAINS if strain.name == name]
        shown = [s for s in STRAINS if {s.letter, f"{s.letter}^2"} & self.lines.keys()]
        if self.is_bar:
            return [(AXIAL,)]
        rest = [strain for strain in shown if strain.name not in self.lines]
        meanings = STRAINS, tuple(shown), tuple(rest) or (BENDING,)
        return [kinds for kinds in dict.fromkeys(meanings) if kinds]

    def _likeliest_meaning(self) -> _Kinds:
        """One that makes the line right, or else the nearest."""
        line, real = self.lines["integral"], self.pen.notation.real

        def rank(kinds: _Kinds) -> tuple[bool, float]:
            claim = self._claim("integral", kinds)
            own = self.pen.form(line).of(claim.carried[0].value)
            gap = abs(real(claim.written.number - own.constant))
            return self.pen.verdict(line, claim) == "wrong", gap

        return min(self._meanings("integral"), key=rank)

    def _sums(self, kinds: _Kinds) -> list[Candidate]:
        return [summed(parts) for parts in product(*(self.shares[strain] for strain in kinds))]

    def _shares(self, strain: Strain) -> list[Candidate]:
        extent, forces = self.extent, self.curves.analysis.forces
        if strain is BENDING:
            versions = self.curves.moments[extent].all
        else:
            true = [Candidate(f) for f in extent.along(lambda member: strain.force(forces, member))]
            own = self.curves.own.along(strain.letter, extent)
            versions = [own, true] if own else [true]
        products = Versions([[each.times(each) for each in version] for version in versions])
        marker = ExpressionMarker(self.pen, extent, self.curves.cases, 1)
        squares = marker.restated(f"{strain.letter}^2", products, None)
        found = [self._half_integral(strain, each) for each in squares.all]
        return found if len(found) > 1 else found * 2

    def _half_integral(self, strain: Strain, squares: Lengthwise) -> Candidate:
        value = ZERO
        for stretch, f in zip(self.extent.stretches, values_of(squares), strict=True):
            value += stretch.integral(f, stretch.rigidity_in(strain))
        return Candidate.of(value / 2, is_tainted(squares) and bool(value))


def _slips(carried: Sequence[Candidate], shares: dict[str, Exact]) -> list[Slip]:
    found = [Slip.of(each.number * 2, HALF_FORGOTTEN) for each in carried]
    for name, share in shares.items():
        where = f"in the {name}" if name.endswith("s") else f"by {name} strain"
        cause = Cause("energy left out", f"The energy stored {where} has been left out.")
        found += [Slip.of(each.number - share, cause) for each in carried if share]
    return found

"""What the student's own capitals stand for: dummy loads, redundants and reactions.

A dummy load or a redundant is kept as a symbol in the real forces, as the student keeps it.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from decimal import Decimal

from virtualwork.exact import ZERO, Exact, Function, symbol, total
from virtualwork.marking.candidates import Candidate
from virtualwork.marking.carried import LoadCases
from virtualwork.marking.extents import Extent, Stretch
from virtualwork.marking.pen import CannotMark, Pen
from virtualwork.marking.releases import CaseFinder
from virtualwork.mechanics.forces import Forces
from virtualwork.model.loads import Loading
from virtualwork.model.structure import Member
from virtualwork.questions.displacements import Displacement
from virtualwork.questions.forces import Reaction
from virtualwork.questions.quantity import Quantity
from virtualwork.reading.working.columns import REAL
from virtualwork.reading.working.lines import QuantityBlock, WorkingLine
from virtualwork.reading.working.reaction_names import reaction_named
from virtualwork.reading.working.values import StudentValue, no_meaning, slope

_LOOSELY = Decimal("0.05")
_USUAL_DUMMY = re.compile(r"[PQFWMC](?:_?[0-9A-Za-z]+)?'*")


@dataclass(frozen=True)
class _Source:
    """A load that a name may stand for."""

    quantity: Quantity
    unit: Forces
    present: Exact  # how much of it the real forces hold already
    sense: int = 1  # against the quantity's own

    def reversed(self) -> _Source:
        return _Source(self.quantity, self.unit.scaled(-1), -self.present, -self.sense)


@dataclass(frozen=True)
class _Sample:
    """A real force as the student wrote it, and how to take the same from any set of forces."""

    written: StudentValue
    of: Callable[[Forces], Function]


@dataclass(frozen=True)
class _Meanings:
    sources: dict[str, _Source]
    reactions: dict[str, Reaction]

    def forces(self, real: Forces) -> Forces:
        for name, source in self.sources.items():
            real = real.plus(source.unit, symbol(name) - source.present)
        return real

    def constants(self, forces: Forces) -> dict[str, Exact]:
        return {name: forces.value(reaction) for name, reaction in self.reactions.items()}


class OwnLoads:
    def __init__(self, pen: Pen, finder: CaseFinder, blocks: list[QuantityBlock]) -> None:
        self.pen = pen
        self.finder = finder
        self.blocks = blocks
        self.structure = finder.problem.structure
        self._redundants: dict[str, Quantity] = {}  # a redundant keeps its name through the file
        self._named: list[LoadCases] = []

    def with_names(
        self, block: QuantityBlock, extents: list[Extent], cases: LoadCases
    ) -> LoadCases:
        """Also settles the form of each line. Raises CannotMark for a name with no meaning."""
        if not block.loads:
            return cases
        samples = list(self._samples(block, extents))
        meanings = self._refined(self._meanings(block, samples, cases), samples, cases)
        forces = meanings.forces(cases.real.forces)
        own = [
            n for n, each in meanings.sources.items() if each.quantity.is_either_way(block.quantity)
        ]
        named = replace(
            cases,
            real=cases.real.with_forces(forces),
            values={name: source.present for name, source in meanings.sources.items()},
            loads={name: (each.quantity, each.sense) for name, each in meanings.sources.items()},
            varied=next(iter(own), ""),
        )
        self._settle(block, named, meanings.constants(forces))
        self._named.append(named)
        return named

    def for_answer(self, line: WorkingLine) -> LoadCases | None:
        """The forces that a line such as `reaction A up: 30 + 0.5Q` is in terms of, if any."""
        names = set(line.letters.loads)
        cases = next((each for each in self._named if names & set(each.values)), None)
        forces = (cases.real if cases else self.finder.real).forces
        constants = {}
        for name in names - set(cases.values if cases else ()):
            reaction = reaction_named(name, self.structure)
            if not reaction:
                raise self._meaningless(name, [line])
            constants[name] = forces.value(reaction)
        self.pen.settle(line, constants=constants)
        return cases

    def _samples(self, block: QuantityBlock, extents: list[Extent]) -> Iterator[_Sample]:
        for extent in extents:
            for name, force in (("M", Forces.moment), ("N", Forces.axial)):
                if (line := extent.lines.get(name)) and line.letters.loads:
                    values = self.pen.read_along(line, extent)
                    for stretch, written in zip(extent.stretches, values, strict=True):
                        yield _Sample(written, _on_stretch(force, stretch))
        for bar, row in block.bars.items():
            for column, line in row.items():
                if column.meanings[0] == REAL and line.letters.loads:
                    yield _Sample(self.pen.read(line, None), _in_bar(bar))

    def _meanings(
        self, block: QuantityBlock, samples: list[_Sample], cases: LoadCases
    ) -> _Meanings:
        """By the name itself; then by what it multiplies; and then by what is left."""
        free = self._sources(block, cases)
        found = _Meanings({}, {})

        def take(name: str, source: _Source) -> None:
            found.sources[name] = source
            free.remove(source)
            if not source.quantity.is_displacement:
                self._redundants[name] = source.quantity

        for name in block.loads:
            reaction = reaction_named(name, self.structure)
            meant = self._redundants.get(name) or reaction
            if source := next((s for s in free if meant and s.quantity.is_either_way(meant)), None):
                take(name, source)
            elif reaction:
                found.reactions[name] = reaction
        for name in _unexplained(block, found):
            votes = [self._votes(name, source, samples) for source in free]
            if any(votes):
                take(name, free[votes.index(max(votes))])
        left = sorted(_unexplained(block, found))
        likely = _likely(left, free, block)
        for name, source in zip(left, likely, strict=False):
            take(name, source)
        for name in left[len(likely) :]:
            lines = [line for line in block.all_lines() if name in line.letters.loads]
            raise self._meaningless(name, lines)
        return found

    def _sources(self, block: QuantityBlock, cases: LoadCases) -> list[_Source]:
        """The block's own comes first."""
        senses = {each.quantity: each.unit_sense for each in self.blocks}
        found = []
        if compatibility := self.finder.compatibility:
            for k in compatibility.live:
                redundant = compatibility.redundants[k]
                source = _Source(
                    redundant, compatibility.units[k], cases.real.forces.value(redundant)
                )
                named = next((q for q in senses if q.is_either_way(redundant)), redundant)
                if senses.get(named, 1) * named.sense != redundant.sense:
                    source = source.reversed()
                found.append(source)
        if not isinstance(block.quantity, Displacement):
            return sorted(found, key=lambda each: not each.quantity.is_either_way(block.quantity))
        found.insert(0, _Source(block.quantity, cases.unit.forces, ZERO))
        for other in self.blocks:
            if other.quantity.is_displacement and other.is_worked and other is not block:
                found.append(
                    _Source(other.quantity, self.finder.cases(other, []).unit.forces, ZERO)
                )
        return found

    def _votes(self, name: str, source: _Source, samples: list[_Sample]) -> int:
        """In how many lines the name multiplies that load's own force."""
        votes = 0
        for sample in samples:
            written = replace(sample.written, value=slope(sample.written.value, name), margins=[])
            true = sample.of(source.unit)
            misfit = min(
                self.pen.judge.misfit(written, Candidate(f), _LOOSELY) for f in (true, -true)
            )
            votes += bool(true) and misfit <= 1
        return votes

    def _refined(self, meanings: _Meanings, samples: list[_Sample], cases: LoadCases) -> _Meanings:
        """With whichever sense and size of each load fits the most lines."""
        real = cases.real.forces

        def fit(option: _Meanings) -> int:
            forces = option.forces(real)
            constants = option.constants(forces)
            return sum(
                self.pen.judge.is_near(each.written.with_values(constants), Candidate(true))
                for each in samples
                for true in (each.of(forces), -each.of(forces))
            )

        for _ in range(min(2, len(meanings.sources) + len(meanings.reactions))):
            for name, source in list(meanings.sources.items()):
                variants = _variants(
                    source, real.loading, source.unit.values == cases.unit.forces.values
                )
                options = [
                    replace(meanings, sources=meanings.sources | {name: v}) for v in variants
                ]
                meanings = max([meanings, *options], key=fit)
            for name, reaction in list(meanings.reactions.items()):
                if reaction.axis != "up":
                    turned = meanings.reactions | {name: replace(reaction, sense=-reaction.sense)}
                    meanings = max([meanings, replace(meanings, reactions=turned)], key=fit)
        return meanings

    def _settle(self, block: QuantityBlock, cases: LoadCases, constants: dict[str, Exact]) -> None:
        """A dummy load may have its value put in at any line; a redundant, in a whole column."""

        def column(line: WorkingLine) -> object:
            if block.quantity.is_displacement:
                return line
            return line.key[-1]

        holding = {column(line) for line in block.all_lines() if line.letters.loads}
        for line in block.all_lines():
            if line.is_answer and line.letters.loads:
                raise self._meaningless(line.letters.loads[0], [line])
            if column(line) in holding:
                self.pen.settle(line, constants=constants)
            else:
                self.pen.settle(line, put_in=cases.values)
        for name, (quantity, _) in cases.loads.items():
            what = f"the {quantity.in_words}"
            if quantity.is_displacement:
                what = f"the load at {quantity.node} that gives {what}"
            self.pen.note_convention(f"{name} is {what}.")

    def _meaningless(self, name: str, lines: list[WorkingLine]) -> CannotMark:
        return CannotMark(no_meaning(name, lines[0], self.pen.reader.names), lines)


def _unexplained(block: QuantityBlock, found: _Meanings) -> list[str]:
    return [n for n in block.loads if n not in found.sources and n not in found.reactions]


def _likely(names: list[str], free: list[_Source], block: QuantityBlock) -> list[_Source]:
    """For names that no line bears out, since each line that has them may be wrong."""
    own = [source for source in free[:1] if source.quantity.is_either_way(block.quantity)]
    if block.quantity.is_displacement:
        return own if len(names) == 1 and _USUAL_DUMMY.fullmatch(names[0]) else []
    if len(names) == 1 and own:
        return own
    if len(names) == len(free):
        return sorted(free, key=lambda source: source.quantity.place.line)
    return []


def _variants(source: _Source, loading: Loading, is_own: bool) -> list[_Source]:
    """A dummy load may take the place of a real one. Only another block's may be turned round."""
    found = [source]
    if source.quantity.is_displacement:
        found = [replace(source, present=size) for size in (ZERO, _along(source.unit, loading))]
    if not is_own:
        found += [each.reversed() for each in found]
    return found


def _along(unit: Forces, loading: Loading) -> Exact:
    """The real load that acts where the unit load does, and in its direction."""
    sizes = [
        load.size * load.direction.dot(one.direction)
        for one in unit.loading.forces
        for load in loading.forces
        if load.node == one.node
    ]
    sizes += [
        load.clockwise * one.clockwise
        for one in unit.loading.couples
        for load in loading.couples
        if (load.node, load.member) == (one.node, one.member)
    ]
    return total(sizes)


def _on_stretch(
    force: Callable[[Forces, Member], Function], stretch: Stretch
) -> Callable[[Forces], Function]:
    return lambda forces: force(forces, stretch.member).compose(stretch.s)


def _in_bar(bar: Member) -> Callable[[Forces], Function]:
    return lambda forces: forces.axial(bar)

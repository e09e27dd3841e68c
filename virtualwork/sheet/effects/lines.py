"""The line of working for each spring, settlement, change of temperature and misfit."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from virtualwork.effects import LUMPED
from virtualwork.effects.lumped import Lumped
from virtualwork.errors import listed
from virtualwork.exact import ZERO, Exact
from virtualwork.mechanics.virtual_work import Work
from virtualwork.notation.context import Tags
from virtualwork.notation.nodes import Named, Node
from virtualwork.notation.tree import row, signed
from virtualwork.sheet.effects.formulas import FormulaIntegral
from virtualwork.sheet.effects.sought import Part, Sought
from virtualwork.sheet.writer import Writer, caption, sentence


def lumped_in(work: Work) -> list[Lumped[Any]]:
    return [effect for effect in LUMPED if effect in work.real.effects]


class LineWriter:
    def __init__(self, out: Writer) -> None:
        self.out, self.notation = out, out.notation
        self.explained: set[Lumped[Any]] = set()

    def terms(self, work: Work, tags: Tags) -> list[Node]:
        """Their places in the statement of virtual work."""
        found = []
        for effect in lumped_in(work):
            name = row("Σ", "thin", effect.formula(self.notation, tags))
            found.append(signed(effect.sign, Named(name, work.share(effect) * effect.sign)))
        return found

    def write(self, sought: Sought) -> list[Exact]:
        """Under a heading, with each effect explained the first time that it comes."""
        effects, shares = lumped_in(sought.work), []
        if effects:
            self.out.heading(listed(dict.fromkeys(effect.title for effect in effects)), 2)
        for effect in effects:
            if effect not in self.explained:
                letters = effect.letters(self.notation, sought.tags)
                self.out.lead_in(*sentence(effect.explanation, **letters))
                self.explained.add(effect)
            for subject in self._subjects(effect, sought.work):
                shares.append(self._write_line(sought, effect, subject))
        return shares

    def write_briefly(self, sought: Sought) -> list[Exact]:
        """Only the lines that add something."""
        return [self._write_line(sought, *pair) for pair in self._adding(sought.work)]

    def parts(self, work: Work) -> list[Part]:
        found = []
        for effect, subject in self._adding(work):
            numbers = effect.numbers(subject, work, self.notation)
            found.append(Part(effect.label(subject), numbers, work.share(effect, subject)))
        return found

    def _subjects(self, effect: Lumped[Any], work: Work) -> list[object]:
        return list(effect.subjects(self.out.structure, work.real.loading))

    def _adding(self, work: Work) -> list[tuple[Lumped[Any], object]]:
        pairs = [(e, subject) for e in lumped_in(work) for subject in self._subjects(e, work)]
        return [pair for pair in pairs if work.share(*pair)]

    def _write_line(self, sought: Sought, effect: Lumped[Any], subject: object) -> Exact:
        notation, value = self.notation, sought.work.share(effect, subject)
        name = Named(signed(effect.sign, effect.formula(notation, sought.tags)), value)
        results = sought.finished(notation, value)
        write_line(self.out, effect, subject, sought.work, sought.tags, [name, *results])
        return value


def write_line(
    out: Writer,
    effect: Lumped[Any],
    subject: object,
    work: Work,
    tags: Tags,
    ends: list[Node],
    lettered: Callable[[Node], Node] = lambda name: name,
) -> None:
    """`ends` are the line's name and then its results. `lettered` may respell a term's name."""
    notation, (name, *results) = out.notation, ends
    lead, numbers = caption(f"{effect.where(subject)}:"), effect.numbers(subject, work, notation)
    integral = effect.integral(subject, work, notation, tags)
    if integral is None:
        out.show(out.chain(name, numbers, *results, lead=lead))
        return
    force, *others = (
        out.chain(Named(lettered(t.letters), t.function), t.working, notation.function(t.function))
        for t in integral.terms
    )
    if not integral.integrand:
        out.show(replace(force, lead=lead), out.chain(name, *results, lead=row("∴")))
        return
    out.show(replace(force, lead=lead), *others)
    limits = ZERO, integral.member.path.end
    worked = FormulaIntegral(out, integral.member, integral.integrand, integral.factor, limits)
    out.show(out.chain(name, numbers, *worked.steps(), *results))

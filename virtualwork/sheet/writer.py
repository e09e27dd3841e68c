"""The pen that every part of a sheet writes with."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace

from virtualwork.drawing.scene import Scene, arranged
from virtualwork.errors import capitalised
from virtualwork.exact import Exact
from virtualwork.model.problem import Problem
from virtualwork.notation.chains import Chain, settled
from virtualwork.notation.context import Notation
from virtualwork.notation.nodes import Group, Measured, Node, Power, Row, Sum, Symbol, Words
from virtualwork.notation.plain import plain
from virtualwork.options import Options
from virtualwork.questions.question import Question
from virtualwork.sheet.blocks import Block, Display, Figure, Heading, Inline, Paragraph


class Writer:
    def __init__(self, notation: Notation, options: Options) -> None:
        self.notation, self.options = notation, options
        self.style, self.problem = notation.style, notation.problem
        self.structure = notation.problem.structure
        has_own_letter = "P" in self.problem.house_style.letters
        if "castigliano" in options.methods(self.problem.method) and not has_own_letter:
            notation.bar_force = "N"  # since P is its load
        self.blocks: list[Block] = []
        self.brief = options.detail == "brief"
        self.extended = options.detail == "extended"
        self.explained: set[tuple[object, ...]] = (
            set()
        )  # what is said or drawn only once on a sheet
        self.boxes_answers = True  # and not values on the way to them
        self.on_the_way: list[Question] = []  # worked only for the sake of other answers

    def about(self, problem: Problem, rounded: bool = False) -> Writer:
        """On the same page, for another stage of the problem."""
        options = self.options
        other = Writer(Notation(problem, options.digits, options.exact, rounded), options)
        # The angle round an arc keeps one letter throughout.
        other.notation.theta, other.notation.phi = self.notation.theta, self.notation.phi
        other.blocks, other.explained = self.blocks, self.explained
        return other

    @contextmanager
    def briefly(self, condition: bool) -> Iterator[None]:
        before = self.brief
        self.brief = before or condition
        yield
        self.brief = before

    def boxes(self, question: Question) -> bool:
        return self.boxes_answers and question not in self.on_the_way

    def is_new(self, *key: object) -> bool:
        """True the first time that it is asked."""
        is_first = key not in self.explained
        self.explained.add(key)
        return is_first

    def heading(self, text: str, level: int = 1) -> None:
        self.blocks.append(Heading(capitalised(text), level))

    def demote_headings(self, start: int) -> None:
        """From that block on, where one solution is a part of another."""
        for i, block in enumerate(self.blocks[start:], start):
            if isinstance(block, Heading):
                self.blocks[i] = Heading(block.text, 2)

    def say(self, *parts: Inline) -> None:
        self.blocks.append(Paragraph(parts))

    def lead_in(self, *parts: Inline) -> None:
        self.blocks.append(Paragraph(parts, leads_in=True))

    def chain(
        self,
        *sides: Node | None,
        lead: Node | None = None,
        tail: Node | None = None,
        gauge: Exact | None = None,
    ) -> Chain:
        """Sides that are all equal. One that would only repeat the last is left out."""
        kept = [side for side in sides if side is not None]
        if len(kept) > 1:
            kept = list({_spelling(side): side for side in kept}.values())
        return settled(Chain(tuple(kept), lead, tail, gauge), self.notation.values)

    def show(self, *chains: Chain, flat: bool = False) -> None:
        if chains:
            self.blocks.append(Display(chains, flat))

    def show_forces(self, *chains: Chain) -> None:
        """Lines such as M = 20x − 6x²/2, whose fractions need no height among numbers."""
        self.show(*chains, flat=not self.style.symbolic and not self.problem.has_formulas)

    def draw(self, *panels: Scene) -> None:
        """A level beam's diagrams line up, and so stay on one page; a frame's rows may part."""
        beams = self.structure.without_bars
        self.blocks += map(Figure, arranged(panels, bool(beams.nodes) and beams.is_straight_beam))


def _spelling(side: Node) -> tuple[str, ...]:
    """The same for two sides that differ only by brackets, order, or naming the problem's unit."""
    if isinstance(side, Group) or (isinstance(side, Measured) and side.factor == 1):
        side = side.inner
    if isinstance(side, Sum) and len(side.terms) > 1:
        return tuple(sorted(f"{sign} {plain(term)}" for sign, term in side.terms))
    if isinstance(side, Power) and isinstance(side.base, Group):
        inner = side.base.inner
        side = replace(side, base=inner) if isinstance(inner, Symbol) else side
    return (plain(side),)


def caption(*parts: Inline) -> Row:
    """Words and symbols as one label."""
    return Row(tuple(Words(part) if isinstance(part, str) else part for part in parts))


def series(parts: Sequence[Inline]) -> list[Inline]:
    """a, b and c."""
    return series_of_phrases([[part] for part in parts])


def series_of_phrases(phrases: Sequence[Sequence[Inline]]) -> list[Inline]:
    result: list[Inline] = []
    for i, phrase in enumerate(phrases):
        if i == len(phrases) - 1 and result:
            result.append(" and ")
        elif result:
            result.append(", ")
        result += phrase
    return result


def sentence(text: str, **parts: Inline) -> list[Inline]:
    """The text, with a part in place of each {name}."""
    words, *rest = re.split(r"\{(\w+)\}", text)
    found: list[Inline] = [words]
    for name, words in zip(rest[::2], rest[1::2], strict=True):
        found += [parts[name], words]
    return [part for part in found if part != ""]

"""Working in letters that a method brings in: a dummy load, a redundant, a constant."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace

from virtualwork.exact import Exact
from virtualwork.exact.substitution import substitute
from virtualwork.model.problem import Problem
from virtualwork.notation.chains import Chain
from virtualwork.notation.nodes import Named, Node, Symbol, mapped
from virtualwork.sheet.blocks import Block, Display, Table
from virtualwork.sheet.writer import Writer


def free_name(problem: Problem, *names: str, taken: Collection[str] = ()) -> str:
    """The first that the problem does not have, or else the last with primes."""
    used = {each.replace("_", "") for each in (*problem.symbols, *problem.named, *taken)}
    primed = (names[-1] + "'" * count for count in range(1, len(used) + 2))
    return next(name for name in (*names, *primed) if name.replace("_", "") not in used)


@contextmanager
def lettered(
    page: Writer, values: Mapping[str, Exact], shown_as: Mapping[str, Node] | None = None
) -> Iterator[Writer]:
    """A pen to which these are symbols. On the page, each is then a name for its value."""
    problem = replace(page.problem, letters={**page.problem.letters, **values})
    out = page.about(problem, page.style.rounded)
    out.blocks, out.brief, out.boxes_answers = [], page.brief, page.boxes_answers
    yield out
    page.blocks += map(_Binding(values, shown_as or {}).block, out.blocks)


def bound(node: Node, values: Mapping[str, Exact]) -> Node:
    """One side that such a pen wrote, for a chain on the page itself."""
    return mapped(node, _Binding(values, {}).node)


class _Binding:
    def __init__(self, values: Mapping[str, Exact], shown_as: Mapping[str, Node]) -> None:
        self.values, self.shown_as = values, shown_as

    def block(self, block: Block) -> Block:
        if isinstance(block, Display):
            return Display(tuple(map(self._chain, block.chains)))
        if isinstance(block, Table):
            return replace(block, arithmetic=tuple(map(self._chain, block.arithmetic)))
        return block

    def _chain(self, chain: Chain) -> Chain:
        return replace(chain, sides=tuple(mapped(side, self.node) for side in chain.sides))

    def node(self, node: Node) -> Node | None:
        if isinstance(node, Symbol) and node.name in self.values:
            return Named(self.shown_as.get(node.name, node), self.values[node.name])
        if not isinstance(node, Named):
            return None
        if isinstance(node.meaning, Exact):
            return Named(node.inner, self._value(node.meaning))
        return Named(node.inner, node.meaning.with_each(self._value))

    def _value(self, value: Exact) -> Exact:
        return substitute(value, self.values)

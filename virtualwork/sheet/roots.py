"""An equation in one unknown, solved for a root that is already known, as a person would."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from virtualwork.exact import ONE, Exact, Polynomial
from virtualwork.exact.curves import Curve
from virtualwork.exact.functions import has_irrationals
from virtualwork.exact.roots import Root
from virtualwork.exact.terms import height
from virtualwork.notation import nodes, tree
from virtualwork.notation.context import Notation
from virtualwork.notation.curves import curve_node, shared_factor
from virtualwork.notation.nodes import Named, Node, Symbol, mapped
from virtualwork.notation.tree import NIL, over, raised, row, summed, times, whole
from virtualwork.sheet.writer import Writer, caption

_MOST_TERMS = 3
_LARGEST_NUMBER = 10**5


def closed_and_decimal(notation: Notation, value: Exact, is_exact: bool) -> list[Node]:
    """A short value with surds is shown both ways. The caller adds the unit to the last."""
    style = notation.style
    is_short = has_irrationals(value) and value.size <= _MOST_TERMS and not value.bottom
    is_short = is_short and all(atom.index != 3 for atom in value.atoms)
    if style.exact or not (is_exact and is_short and height(value.top) < _LARGEST_NUMBER):
        return [style.value(value)]
    return [style.value(value, exact=True), replace(style, symbolic=False).value(value)]


class RootWriter:
    def __init__(self, out: Writer, letter: Symbol, root: Root, last_sides: Sequence[Node]) -> None:
        self.out, self.notation, self.style = out, out.notation, out.style
        self.letter, self.root, self.last_sides = letter, root, last_sides
        self.name = Named(letter, root.at)

    def show_zero(self, f: Polynomial, lead: Node | None = None) -> None:
        gauge = f.derivative()(self.root.at) * self.root.at
        self.out.show(
            self.out.chain(self.style.polynomial(f, self.name), NIL, lead=lead, gauge=gauge)
        )

    def show_curve_zero(self, f: Curve, lead: Node) -> None:
        """For one that is not a polynomial."""
        notation = self.notation
        left = mapped(curve_node(notation, f), lambda n: self.name if n == self.letter else None)
        gauge = max(f.coefficients, key=lambda c: abs(notation.real(c)))
        self.out.show(self.out.chain(left, NIL, lead=lead, gauge=gauge))

    def solve(self, f: Polynomial, where: str, other_roots: Sequence[Exact] = ()) -> None:
        """`where` tells this root from the rest. Known roots are divided out."""
        reduced = f * shared_factor(self.notation, f.dense).inverse()
        factors: list[Node] = []
        for other in other_roots:
            line = Polynomial.of(-other, ONE)
            while reduced.degree > 2 and not reduced(other):
                reduced = Curve.quotient(reduced, line, 1).polynomial
                factors.append(self.style.polynomial(line, self.letter))
        if factors:
            divisor = tree.beside(
                *(raised(each, factors.count(each)) for each in dict.fromkeys(factors))
            )
            self.show_zero(reduced, caption("Without its factor ", divisor, ","))
        elif reduced != f and f.degree > 1:
            self.show_zero(reduced, caption("or"))
        else:
            reduced = f
        formula = self._formula(reduced)
        if reduced.degree == 1 and any(c.symbols for c in reduced.dense):
            self.out.show(self.out.chain(self.name, *self.last_sides, lead=row("∴")))
        elif formula is None:
            self.state(where)
        else:
            lead = caption(f"The root {where} is") if len(list(reduced.terms())) > 2 else row("∴")
            self.out.show(self.out.chain(self.name, formula, *self.last_sides, lead=lead))

    def state(self, where: str) -> None:
        words = (
            f"The root {where} is" if self.root.is_exact else f"By bisection, the root {where} is"
        )
        self.out.show(self.out.chain(self.name, *self.last_sides, lead=caption(words)))

    def _formula(self, f: Polynomial) -> Node | None:
        if self.notation.real(f.dense[0]) < 0:
            f = -f
        if len(list(f.terms())) == 2 and f[0] and f.degree <= 3:
            ratio = over(self.style.value(-f[0]), self.style.value(f.dense[0]))
            return self._root_of(ratio, f.degree)
        if f.degree == 2:
            return self._quadratic(f, self.root.at)
        if f.degree == 4 and not f[1] and not f[3]:
            return self._root_of(self._quadratic(Polynomial(f.dense[::2]), self.root.at**2), 2)
        return None

    def _root_of(self, inner: Node, index: int) -> Node:
        if index == 1:
            return inner
        if self.notation.real(self.root.at) > 0:
            return nodes.Root(inner, index)
        return tree.signed(-1, nodes.Root(tree.signed((-1) ** index, inner), index))

    def _quadratic(self, f: Polynomial, root: Exact) -> Node:
        notation, (a, b, c) = self.notation, f.dense
        value = notation.value
        sign, size = notation.split(c)
        product = times(whole(4), value(a), value(size))
        spread = nodes.Root(summed([raised(value(notation.split(b)[1]), 2), (-sign, product)]))
        is_greater = notation.real(root * a * 2 + b) > 0
        above = summed([value(-b), (1 if is_greater else -1, spread)])
        return over(above, times(whole(2), value(a)))

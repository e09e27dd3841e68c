"""One condition: its two sides made equal, and solved for its unknown."""

from __future__ import annotations

from fractions import Fraction

from virtualwork.exact import Exact, Polynomial
from virtualwork.exact.functions import factors
from virtualwork.exact.roots import Root
from virtualwork.exact.terms import common_factor
from virtualwork.mechanics.unknowns import Sides, in_powers_of
from virtualwork.notation.chains import Chain
from virtualwork.notation.context import Notation
from virtualwork.notation.curves import shared_factor
from virtualwork.notation.nodes import Named, Node
from virtualwork.notation.symbols import symbol_node
from virtualwork.notation.tree import grouped, summed
from virtualwork.questions.first_stage import UnknownValue
from virtualwork.sheet.roots import RootWriter, closed_and_decimal
from virtualwork.sheet.writer import Writer, caption, sentence


def largest_term(notation: Notation, value: Exact) -> Exact:
    return max(value.terms, key=lambda term: abs(notation.real(term)))


class ConditionWriter:
    """`out` has the unknown as a symbol, and `last` has its value."""

    def __init__(self, out: Writer, last: Notation, unknown: UnknownValue) -> None:
        self.out, self.notation, self.last = out, out.notation, last
        self.unknown, self.solved = unknown, unknown.solved
        self.condition, self.letter = self.solved.condition, symbol_node(unknown.name)

    def write(self, met: Sides) -> None:
        out = self.out
        self.introduce()
        out.show(self.equated(met))
        f = self._polynomial(met.left - met.right)
        root = Root(self.solved.value, self.solved.is_exact)
        writer = RootWriter(out, self.letter, root, self.value())
        if f.degree > 1 or self.notation.style.symbolic:
            writer.show_zero(f, caption("That is,"))
        writer.solve(f, self._which_root())

    def introduce(self) -> None:
        solved, words = self.solved, []
        if solved.bound:
            words.append(f"{{name}} has its {solved.bound} value when the limit is just reached")
        if solved.sense < 0 and isinstance(self.condition.target, Exact):
            words.append("It is met in the negative direction")
        elif solved.sense < 0 and self.condition.factor != 1:
            words.append("A size is meant, so the sign of the second is changed")
        elif solved.sense < 0:
            words.append("The two are opposite in sign, so the first is minus the second")
        if words:
            self.out.lead_in(*sentence(f"{'. '.join(words)}:", name=self.letter))

    def equated(self, met: Sides, lead: Node | None = None) -> Chain:
        notation, question = self.notation, self.condition.question
        name = Named(question.symbol(notation), met.left)
        unit = question.unit(notation.units)
        right = notation.with_unit(notation.value(met.right), met.right, unit)
        gauge = None if met.right else largest_term(notation, met.left)
        sides = name, notation.value(met.left), *self._multiple(met.right), right
        return self.out.chain(*sides, lead=lead, gauge=gauge)

    def _multiple(self, product: Exact) -> list[Node]:
        """The other answer, with the number that the condition multiplies it by."""
        if self.condition.factor == 1:
            return []
        factor = self.condition.factor * self.solved.sense
        other = grouped(self.notation.value(product / factor))
        return [summed([self.notation.style.term(factor, [other])])]

    def value(self) -> list[Node]:
        """The sides that end its last line."""
        notation, value = self.last, self.solved.value
        *sides, last = closed_and_decimal(notation, value, self.solved.is_exact)
        sides.append(notation.with_unit(last, value, self.unknown.unit(notation.units)))
        if not value.symbols:
            sides.append(notation.quoted(self.unknown, value))
        return sides

    def _which_root(self) -> str:
        if self.solved.peaks:
            return "that keeps the peak there"
        if self.notation.real(self.solved.value) < 0:
            return "that meets the condition"
        is_ordered = self.notation.problem.ordering.assumed
        return "that is positive" + (" and keeps the nodes in order" if is_ordered else "")

    def _polynomial(self, difference: Exact) -> Polynomial:
        """Cleared of its denominators, and of any factor that cannot be zero here."""
        _, monomial, _ = common_factor(difference.top)
        letters = Exact.of({tuple(p for p in monomial if p[0].symbols): Fraction(1)})
        cleared = Exact.of(difference.top) / letters
        sums = [factor for factor, power in factors(cleared)[1] if power > 0 and factor.symbols]
        if len(sums) > 1:
            cleared = min(sums, key=self._nearness_to_zero)
        f = in_powers_of(self.condition.name, cleared, self.condition)
        return f * shared_factor(self.notation, f.dense).inverse()

    def _nearness_to_zero(self, factor: Exact) -> float:
        real = self.notation.real
        return abs(real(factor) / real(largest_term(self.notation, factor)))

"""An unknown: the working carried in its symbol, the condition solved, and the value put back."""

from __future__ import annotations

from dataclasses import replace
from fractions import Fraction

from virtualwork.exact import Exact, Polynomial
from virtualwork.exact.functions import factors
from virtualwork.exact.roots import Root
from virtualwork.exact.terms import common_factor
from virtualwork.mechanics import unknowns
from virtualwork.mechanics.analysis import Analysis, analyse, reactions
from virtualwork.model.stages import SolvedUnknown
from virtualwork.notation.curves import shared_factor
from virtualwork.notation.nodes import Named, Node
from virtualwork.notation.substituting import put_in
from virtualwork.notation.symbols import symbol_node
from virtualwork.questions import REACTIONS
from virtualwork.questions.along import Along
from virtualwork.questions.derived import Derived
from virtualwork.questions.question import Question
from virtualwork.questions.resultants import Resultant
from virtualwork.sheet.body import write_body
from virtualwork.sheet.roots import RootWriter, closed_and_decimal
from virtualwork.sheet.totals import write_results
from virtualwork.sheet.writer import Writer, caption, sentence


class UnknownWriter:
    def __init__(self, out: Writer, analysis: Analysis, solved: SolvedUnknown) -> None:
        self.out, self.notation, self.analysis = out, out.notation, analysis
        self.solved, self.condition, self.as_set = solved, solved.condition, solved.as_set
        self.unknown = analysis.problem.find[0]
        self.letter = symbol_node(self.condition.name)
        self.last = out.about(analysis.problem, rounded=not analysis.is_exact)

    def write(self) -> None:
        out, as_set = self.out, self.as_set
        # A peak, a curve or a diagram may take any form while the symbol is open.
        later = [q for q in as_set.find if isinstance(q, Along | Resultant | Derived)]
        starts_again = as_set.wants - {REACTIONS} or any(
            q not in self.condition.questions for q in later
        )
        others = [] if starts_again else as_set.find
        find = tuple(dict.fromkeys([*self.condition.questions, *others]))
        carried = analyse(replace(as_set, find=find, wants=frozenset()))
        out.say(
            *sentence(
                "{name} is carried as a symbol until the condition fixes it.", name=self.letter
            )
        )
        write_body(out, carried, boxes_answers=False)
        self._write_condition(carried)
        write_results(self.last, self.analysis, [self.unknown])
        if starts_again:
            out.heading(f"With {self.condition.name} put in")
            out.say("The working is now repeated for that value.")
            write_body(out, self.analysis)
        else:
            self._put_back(carried)

    def _write_condition(self, carried: Analysis) -> None:
        out, notation, condition = self.out, self.notation, self.condition
        met = unknowns.sides(carried, condition, self.solved.sense)
        out.heading("The condition")
        if self.solved.bound:
            words = f"{{name}} has its {self.solved.bound} value when the limit is just reached"
            words += ", in the negative direction:" if self.solved.sense < 0 else ":"
            out.lead_in(*sentence(words, name=self.letter))
        elif self.solved.sense < 0:
            out.lead_in("It is met in the negative direction:")
        name = Named(condition.question.symbol(notation), met.left)
        right = notation.with_unit(
            notation.value(met.right), met.right, condition.question.unit(notation.units)
        )
        f = self._polynomial(met.left - met.right)
        gauge = None if met.right else self._largest_term(met.left)
        out.show(out.chain(name, notation.value(met.left), right, gauge=gauge))
        root = Root(self.solved.value, self.solved.is_exact)
        writer = RootWriter(out, self.letter, root, self._value())
        if f.degree > 1 or self.notation.style.symbolic:
            writer.show_zero(f, caption("That is,"))
        where = "that is positive" + (
            " and keeps the nodes in order" if self.as_set.ordering.assumed else ""
        )
        writer.solve(f, where)

    def _largest_term(self, value: Exact) -> Exact:
        terms = [Exact.of({monomial: c}, value.bottom) for monomial, c in value.top.items()]
        return max(terms, key=lambda term: abs(self.notation.real(term)))

    def _polynomial(self, difference: Exact) -> Polynomial:
        """Cleared of its denominators, and of any factor that cannot be zero here."""
        _, monomial, _ = common_factor(difference.top)
        letters = Exact.of({tuple(p for p in monomial if p[0].symbols): Fraction(1)})
        cleared = Exact.of(difference.top) / letters
        sums = [factor for factor, power in factors(cleared)[1] if power > 0 and factor.symbols]
        if len(sums) > 1:
            cleared = min(sums, key=self._nearness_to_zero)
        f = unknowns.in_powers_of(self.condition.name, cleared, self.condition)
        return f * shared_factor(self.notation, f.dense).inverse()

    def _nearness_to_zero(self, factor: Exact) -> float:
        return abs(self.notation.real(factor) / self.notation.real(self._largest_term(factor)))

    def _value(self) -> list[Node]:
        notation, value = self.last.notation, self.solved.value
        *sides, last = closed_and_decimal(notation, value, self.solved.is_exact)
        sides.append(notation.with_unit(last, value, self.unknown.unit(notation.units)))
        if not value.symbols:
            sides.append(notation.quoted(self.unknown, value))
        return sides

    def _put_back(self, carried: Analysis) -> None:
        pairs = list(zip(self.as_set.find, self.analysis.problem.find[1:], strict=True))
        if REACTIONS in self.as_set.wants:
            pairs += zip(reactions(self.as_set), reactions(self.analysis.problem), strict=True)
        pairs = [pair for pair in pairs if pair[0].working]
        if not pairs:
            return
        self.out.heading(f"With {self.condition.name} put in")
        for question, answered in pairs:
            self._put_in(question, carried.value(question), self.analysis.value(answered))
        write_results(self.last, self.analysis, [answered for _, answered in pairs])

    def _put_in(self, question: Question, carried: Exact, value: Exact) -> None:
        notation, last = self.notation, self.last.notation
        formula = notation.value(carried)
        filled = put_in(formula, self.condition.name, last.value(self.solved.value))
        sides = last.measured(value, question.unit(last.units)), last.quoted(question, value)
        name = Named(question.symbol(notation), carried)
        gauge = self._largest_term(carried) if carried and not value else None
        self.out.show(self.out.chain(name, formula, filled, *sides, gauge=gauge))

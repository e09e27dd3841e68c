"""The conditions on several unknowns, solved by substitution."""

from __future__ import annotations

from collections.abc import Sequence

from virtualwork.exact import Exact
from virtualwork.exact.substitution import substitute
from virtualwork.mechanics.analysis import Analysis
from virtualwork.mechanics.simultaneous import Linear
from virtualwork.mechanics.unknowns import sides
from virtualwork.notation.nodes import Named, Node
from virtualwork.notation.substituting import put_in
from virtualwork.notation.symbols import symbol_node
from virtualwork.notation.tree import over, row, summed
from virtualwork.sheet.stages.conditions import ConditionWriter, largest_term
from virtualwork.sheet.writer import Writer, caption


class SimultaneousWriter:
    def __init__(self, out: Writer, conditions: Sequence[ConditionWriter]) -> None:
        self.out, self.notation = out, out.notation
        self.conditions = {each.condition.name: each for each in conditions}
        self.values = {name: each.solved.value for name, each in self.conditions.items()}
        self.is_exact = all(each.solved.is_exact for each in conditions)

    def write(self, carried: Analysis) -> None:
        left = self._set_out(carried)
        given: list[tuple[str, Exact]] = []
        while len(left) > 1:
            given.append(self._eliminate(left))
        (equation,) = left.values()
        ((name, coefficient),) = equation.coefficients.items()
        self._conclude(name, over(*map(self.notation.value, (equation.right, coefficient))))
        for name, expression in reversed(given):
            filled = self.notation.value(expression)
            for other in sorted(expression.symbols & self.values.keys()):
                filled = put_in(filled, other, self.notation.value(self.values[other]))
            if substitute(expression, self.values) != self.values[name] and self.is_exact:
                raise AssertionError("the working does not come to the unknowns")
            self._conclude(name, filled)

    def _set_out(self, carried: Analysis) -> dict[int, Linear]:
        equations = {}
        if any(each.condition.relation != "=" for each in self.conditions.values()):
            self.out.say("Each limit is taken as just reached.")
        for number, writer in enumerate(self.conditions.values(), 1):
            met = sides(carried, writer.condition, writer.solved.sense)
            equation = Linear.of(met.left - met.right, list(self.values))
            assert equation
            equations[number] = equation
            writer.introduce()
            self.out.show(writer.equated(met, caption(f"({number})")))
        return equations

    def _eliminate(self, left: dict[int, Linear]) -> tuple[str, Exact]:
        """One unknown from the shortest equation, put into the others."""
        number = min(left, key=lambda each: len(left[each].coefficients))
        equation = left.pop(number)
        name = next(each for each in self.values if each in equation.coefficients)
        expression, letter = equation.solved_for(name), symbol_node(name)
        named, lead = Named(letter, expression), caption(f"From ({number}),")
        self.out.show(self.out.chain(named, self.notation.value(expression), lead=lead))
        for other, before in left.items():
            left[other] = before.without(name, equation)
            if name in before.coefficients:
                self._show(left[other], caption(f"With that, ({other}) becomes"))
        return name, expression

    def _show(self, equation: Linear, lead: Node) -> None:
        style, held = self.notation.style, equation.coefficients
        terms = summed(style.term(held[n], [symbol_node(n)]) for n in self.values if n in held)
        name, coefficient = next(iter(held.items()))
        gauge = None
        if not equation.right and self.values[name]:
            gauge = largest_term(self.notation, coefficient * self.values[name])
        right = self.notation.value(equation.right)
        self.out.show(self.out.chain(terms, right, lead=lead, gauge=gauge))

    def _conclude(self, name: str, working: Node) -> None:
        named = Named(symbol_node(name), self.values[name])
        self.out.show(self.out.chain(named, working, *self.conditions[name].value(), lead=row("∴")))

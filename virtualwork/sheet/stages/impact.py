"""A falling weight: its static deflection, the balance of energy, and the peak answers."""

from __future__ import annotations

from dataclasses import replace

from virtualwork.errors import InputError
from virtualwork.exact import symbol
from virtualwork.mechanics.analysis import Analysis, analyse, reactions
from virtualwork.model.loads import Loading
from virtualwork.model.stages import Impact
from virtualwork.model.units import FORCE
from virtualwork.notation.nodes import Measured, Named, Node, Root, Sum, Symbol
from virtualwork.notation.symbols import symbol_node
from virtualwork.notation.tree import UNITY, beside, grouped, over, raised, summed, times, whole
from virtualwork.questions import REACTIONS
from virtualwork.questions.along import Equation
from virtualwork.questions.first_stage import OfImpact, under_the_weight
from virtualwork.questions.question import Question
from virtualwork.sheet.body import write_body
from virtualwork.sheet.totals import write_results
from virtualwork.sheet.writer import Writer, sentence
from virtualwork.stages import with_weight_times

_ASSUMPTIONS = (
    "The weight stays in contact once it lands. The {noun} stays elastic, its own mass is "
    "neglected, and no energy is lost. So it deflects in its static shape, and at the peak it has "
    "stored all the work of the weight {{W}}, which has fallen {{h}} and then {{peak}}:"
)


class ImpactWriter:
    def __init__(self, out: Writer, analysis: Analysis, impact: Impact) -> None:
        self.out, self.notation, self.analysis = out, out.notation, analysis
        self.impact, self.drop, self.as_set = impact, impact.drop, impact.as_set
        self.factor = Named(symbol_node(impact.letter), impact.factor)
        self.at_rest = Loading((self.drop.weight,))
        self.asked = [q for q in self.as_set.find if q.working]
        self.last = out.about(analysis.problem, rounded=not analysis.is_exact)

    def write(self) -> None:
        out, as_set = self.out, self.as_set
        scales = all(q.load_power and not isinstance(q, Equation) for q in self.asked)
        scales = scales and as_set.loading == self.at_rest and as_set.wants <= {REACTIONS}
        find = dict.fromkeys([under_the_weight(self.drop), *(self.asked if scales else [])])
        static = analyse(replace(as_set, loading=self.at_rest, find=tuple(find), wants=frozenset()))
        alone = "" if as_set.loading == self.at_rest else ", with no other load"
        out.say(f"The weight is first taken to be at rest on the {out.structure.noun}{alone}.")
        write_body(out, static, boxes_answers=False)
        self._write_factor()
        write_results(self.last, self.analysis, [q for q in as_set.find if isinstance(q, OfImpact)])
        if scales:
            self._scale(static)
        elif self.asked or as_set.wants:
            self._work_again()

    def _write_factor(self) -> None:
        out, notation, impact = self.out, self.notation, self.impact
        weight = Named(Symbol("W"), self.drop.weight.size)
        height = Named(Symbol("h"), self.drop.height)
        static = Named(self.out.notation.displacement("delta", "st"), impact.static_deflection)
        peak = Named(
            self.out.notation.displacement("delta", "max"), impact.static_deflection * impact.factor
        )
        out.heading("The impact factor")
        words = _ASSUMPTIONS.format(noun=out.structure.noun)
        out.lead_in(*sentence(words, W=weight.inner, h=height.inner, peak=peak.inner))
        stored = over(beside(weight, raised(peak, 2)), beside(whole(2), static))
        out.show(out.chain(beside(weight, summed([height, peak])), stored))
        out.lead_in(
            *sentence(
                "Here {static} is the static deflection under the weight, found above. The "
                "positive root of this quadratic is {n} times it, where",
                static=static.inner,
                n=self.factor.inner,
            )
        )
        sizes = [self.drop.height, impact.static_deflection]
        if not any(size.symbols for size in sizes):
            sizes = [size / notation.units.factor(notation.units.small_length) for size in sizes]
        numbers = over(times(whole(2), notation.given(sizes[0])), notation.value(sizes[1]))
        sides = [_one_plus_root(over(beside(whole(2), height), static)), _one_plus_root(numbers)]
        if impact.factor.symbols:
            sides[1] = _one_plus_root(notation.value(sizes[0] * 2 / sizes[1]))
        else:
            sides.append(notation.value(impact.factor))
        out.show(out.chain(self.factor, *sides))

    def _scale(self, static: Analysis) -> None:
        asked: list[Question] = list(self.asked)
        if REACTIONS in self.as_set.wants:
            asked += reactions(self.as_set)
        if not asked:
            return
        out, notation = self.out, self.notation
        out.heading("Peak values")
        out.lead_in(
            *sentence(
                "Every force and movement is {n} times its static value:", n=self.factor.inner
            )
        )
        for question in asked:
            power = question.load_power or 1
            at_rest, value = static.value(question), self.analysis.value(question)
            name = Named(question.symbol(notation), value)
            if self.impact.factor.symbols:
                out.show(
                    out.chain(name, times(raised(self.factor, power), notation.value(at_rest)))
                )
                continue
            factor = raised(notation.value(self.impact.factor), power)
            product = times(factor, _bracketed_if_negative(notation.quoted(question, at_rest)))
            out.show(out.chain(name, product, self.last.notation.quoted(question, value)))
        write_results(self.last, self.analysis, asked)

    def _work_again(self) -> None:
        out, notation, impact = self.out, self.notation, self.impact
        out.heading("Peak values")
        words = "These are the values under a static load of"
        if self.as_set.loading != self.at_rest:
            words = f"The other loads act already, and leave the factor as it is. {words}"
        out.lead_in(words)
        weight = self.drop.weight.size
        name = beside(self.factor, Named(Symbol("W"), weight))
        if impact.factor.symbols:
            out.show(out.chain(name, notation.value(weight * symbol(impact.letter))))
            write_body(out, self._in_its_letter())
            return
        product = times(notation.value(impact.factor), notation.given(weight))
        out.show(out.chain(name, product, notation.measured(weight * impact.factor, FORCE)))
        write_body(out, self.analysis)

    def _in_its_letter(self) -> Analysis:
        """A root of symbols would swamp every line, so the factor keeps its name if it can."""
        try:
            return analyse(with_weight_times(self.as_set, self.drop, symbol(self.impact.letter)))
        except InputError:
            return self.analysis


def _one_plus_root(ratio: Node) -> Node:
    return summed([UNITY, Root(summed([UNITY, ratio]))])


def _bracketed_if_negative(size: Node) -> Node:
    if isinstance(size, Measured) and isinstance(size.inner, Sum):
        return grouped(size)
    return size

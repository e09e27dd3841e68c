"""The equations of compatibility, and their solution."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal, localcontext

from virtualwork.exact import Exact, symbol, total
from virtualwork.exact.functions import approximate
from virtualwork.exact.substitution import substitute
from virtualwork.mechanics.force_method import Compatibility, Redundants
from virtualwork.notation.chains import Chain, evaluate, with_extra
from virtualwork.notation.nodes import Named, Node, Symbol, Words
from virtualwork.notation.rounding import USUAL_FIGURES, WIDE
from virtualwork.notation.tree import NIL, beside, multiple, over, raised, row, summed, times
from virtualwork.sheet.blocks import Table
from virtualwork.sheet.redundants.coefficients import Coefficients
from virtualwork.sheet.redundants.releases import (
    coefficient_symbol,
    numbered,
    redundant_symbol,
    solved,
)
from virtualwork.sheet.redundants.rigid_redundants import RigidRedundantWriter
from virtualwork.sheet.tables import groups
from virtualwork.sheet.totals import with_rigidities_put_in
from virtualwork.sheet.writer import Writer, caption, sentence, series

_COLUMNS = 6
_MOST_TERMS = 130  # in all the equations, if they are to be written out
_MOST_EXTRA = 12


class CompatibilityWriter:
    def __init__(self, out: Writer, compatibility: Compatibility, found: Redundants) -> None:
        self.out, self.notation, self.compatibility, self.found = (
            out,
            out.notation,
            compatibility,
            found,
        )
        self.live = compatibility.live
        # Where a locked redundant adds to the others, they are solved for under another name.
        self.is_provisional = any(found.values[k] != found.provisional[k] for k in self.live)

    def unknown(self, k: int) -> Named:
        name = redundant_symbol(self.notation, k, self.is_provisional)
        return Named(name, self.found.provisional[k])

    def write(self, printed: Coefficients) -> None:
        if self.live:
            self._write_statement()
            self.solve(printed, is_labelled=True)
        self.write_locked()

    def solve(self, printed: Coefficients, is_labelled: bool = False) -> None:
        """`is_labelled` if the coefficients have been given the names f and δ."""
        live, values = self.live, self._comparable(printed, is_labelled)
        matrix = [[values[min(i, j), max(i, j)] for j in live] for i in live]
        gaps = [values[i, None] for i in live]
        if len(live) == 1:
            self._write_one(matrix[0][0], gaps[0])
        else:
            self._write_several(matrix, gaps, is_labelled)

    def write_locked(self) -> None:
        if self.compatibility.locked:
            RigidRedundantWriter(self.out, self.compatibility, self.found).write()

    def write_what_is_left_until_last(self) -> None:
        if self.notation.uncounted:
            return
        locked = [redundant_symbol(self.notation, m.redundant) for m in self.compatibility.locked]
        if locked and not any(self.found.values[m.redundant] for m in self.compatibility.locked):
            zeros = series([row(name, "=", NIL) for name in locked])
            degree = f"That leaves a degree of {len(self.live)} in bending."
            self.out.say("No load pulls along the members on balance, so ", *zeros, f". {degree}")
        elif locked:
            self.out.say(
                *series(locked), " can act with no deformation at all, and will be left until last."
            )
        if self.is_provisional:
            rest = " as zero for now, and let {Y} stand for what each other redundant then is."
            self.out.say("Take ", *series(locked), *sentence(rest, Y=Symbol("Y")))

    def _write_statement(self) -> None:
        out, compatibility, live = self.out, self.compatibility, self.live
        words = "The redundants close every gap"
        if len(live) == 1:
            words = "The redundant closes the gap"
        if len(live) > 2:
            x = self.notation.letter("Y" if self.is_provisional else "X", "j")
            rule = row(
                "Σ",
                "thin",
                self.out.notation.displacement("f", "ij"),
                x,
                "+",
                self.out.notation.displacement("delta", "i0"),
                "=",
                NIL,
            )
            out.lead_in(f"{words}, so that ", rule, " at each release.")
            return
        out.lead_in(f"{words}:")
        equations = []
        for i in live:
            works = {j: compatibility.flexibilities[min(i, j), max(i, j)] for j in live}
            names = {j: coefficient_symbol(self.notation, min(i, j), max(i, j)) for j in live}
            gap_name = Named(
                coefficient_symbol(self.notation, i, None), compatibility.gaps[i].value
            )
            terms = [beside(Named(names[j], works[j].value), self.unknown(j)) for j in live]
            equations.append(out.chain(summed([gap_name, *terms]), NIL))
        out.show(*equations)

    def _comparable(self, printed: Coefficients, is_labelled: bool) -> Coefficients:
        """With 1/EI taken out of them all, or else with each rigidity's value put in."""
        out, references = self.out, self.notation.references
        for name in ("EI", "EA"):
            scaled = {key: value * symbol(name) for key, value in printed.items()}
            concerned = [v for key, v in scaled.items() if key[1] is not None or name in references]
            if not any(name in value.symbols for value in concerned):
                out.lead_in("Multiplied through by ", Symbol(name), ":")
                return scaled
        if is_labelled:
            return self._with_values_put_in(printed)
        if references:
            out.lead_in("With the rigidities put in:")
        return {key: substitute(value, references) for key, value in printed.items()}

    def _with_values_put_in(self, printed: Coefficients) -> Coefficients:
        out, notation = self.out, self.notation
        true = {key: substitute(value, notation.references) for key, value in printed.items()}
        chains = []
        for key, value in printed.items():
            if value != true[key] and len(self.live) <= 2:
                label = Named(coefficient_symbol(notation, *key), true[key])
                filled = with_rigidities_put_in(notation, value)
                chains.append(out.chain(label, filled, notation.value(true[key])))
        out.show(*chains)
        return true

    def _solved(self, k: int, *working: Node) -> Chain:
        return solved(self.out, self.compatibility.redundants[k], self.unknown(k), *working)

    def _equation(self, cells: Sequence[Node], gap: Node, gauge: Exact) -> Chain:
        terms = [
            multiple(cell, self.unknown(j))
            for cell, j in zip(cells, self.live, strict=True)
            if cell != NIL
        ]
        if gap != NIL:
            terms.append(gap)
        return self.out.chain(summed(terms), NIL, gauge=gauge)

    def _write_one(self, f: Exact, gap: Exact) -> None:
        value = self.notation.value
        quotient = [] if self.out.style.symbolic else [over(value(-gap), value(f))]
        result = self._solved(self.live[0], *quotient)
        equation = self._equation([value(f)], value(gap), gap)
        self.out.show(equation, Chain(result.sides, row("∴")))

    def _write_several(
        self, matrix: list[list[Exact]], gaps: list[Exact], is_labelled: bool
    ) -> None:
        out, live, value = self.out, self.live, self.notation.value
        rows = self._sharpened(
            [[*map(value, r), value(g)] for r, g in zip(matrix, gaps, strict=True)]
        )
        self._write_equations(rows, matrix, is_labelled)
        is_long = any(c.size > 2 and c.symbols for cells in (*matrix, gaps) for c in cells)
        if len(live) == 2 and not is_long:
            self._write_cramers_rule(rows, matrix, gaps)
            return
        is_in_numbers = not any(c.symbols for cells in matrix for c in cells)
        if is_in_numbers and 2 < len(live) <= _COLUMNS:
            self._write_elimination(matrix, gaps)
            out.lead_in("Working back from the last:")
        else:
            out.lead_in("By elimination:")
        out.show(*map(self._solved, live))

    def _write_equations(
        self, rows: list[list[Node]], matrix: list[list[Exact]], is_labelled: bool
    ) -> None:
        count = len(self.live)
        terms = sum(cell != NIL for cells in rows for cell in cells)
        is_mostly_zeros = count > 2 * _COLUMNS and terms <= 4 * count
        if count > 2 and is_labelled and not is_mostly_zeros and terms > _MOST_TERMS:
            self._write_matrix(rows)
            return
        for n, (k, cells) in enumerate(zip(self.live, rows, strict=True)):
            gauge = matrix[n][n] * self.found.provisional[k]
            self.out.show(self._equation(cells[:-1], cells[-1], gauge))

    def _write_cramers_rule(
        self, rows: list[list[Node]], matrix: list[list[Exact]], gaps: list[Exact]
    ) -> None:
        out = self.out
        (a, b, p), (_, d, q) = rows
        below = summed([times(a, d), (-1, raised(b, 2))])
        aboves = summed([times(b, q), (-1, times(d, p))]), summed([times(b, p), (-1, times(a, q))])
        for n, (k, above) in enumerate(zip(self.live, aboves, strict=True)):
            if not self.found.provisional[k] and evaluate(above, self.notation.values, True):
                self._write_with_one_zero(n, matrix[1 - n], gaps)
                return
        out.lead_in("By Cramer's rule:")
        for k, above in zip(self.live, aboves, strict=True):
            out.show(self._solved(k, over(above, below)))

    def _write_with_one_zero(self, n: int, others: list[Exact], gaps: list[Exact]) -> None:
        """In rounded figures, the products of Cramer's rule would not quite cancel."""
        zero, other = self.live[n], self.live[1 - n]
        words = "Without {zero}, the two equations give the same {other}. So"
        self.out.lead_in(*sentence(words, zero=self.unknown(zero), other=self.unknown(other)))
        value = self.notation.value
        quotients = [over(value(-gap), value(f)) for f, gap in zip(others, gaps, strict=True)]
        self.out.show(self._solved(zero), self._solved(other, *quotients))

    def _write_elimination(self, matrix: list[list[Exact]], gaps: list[Exact]) -> None:
        """Gauss's."""
        rows = [
            [approximate(c, 60) for c in (*cells, gap)]
            for cells, gap in zip(matrix, gaps, strict=True)
        ]
        for p, pivot in enumerate(rows):
            for cells in rows[p + 1 :]:
                factor = cells[p] / pivot[p]
                cells[:] = [a - factor * b for a, b in zip(cells, pivot, strict=True)]
        self.out.lead_in(
            "Each equation in turn is used to remove its first unknown from those after it:"
        )
        for n in range(1, len(rows)):
            *coefficients, gap = self._in_decimals(rows[n])
            gauge = rows[n][n] * self.found.provisional[self.live[n]]
            self.out.show(self._equation(coefficients, gap, gauge))

    def _in_decimals(self, cells: list[Exact]) -> list[Node]:
        """What elimination has left as noise is zero."""
        style, real = replace(self.out.style, exact=False, symbolic=False), self.notation.real
        noise = max(abs(real(term)) for cell in cells for term in cell.terms) * 1e-40
        kept = [total(term for term in cell.terms if abs(real(term)) > noise) for cell in cells]
        return [style.value(cell) if cell else NIL for cell in kept]

    def _sharpened(self, rows: list[list[Node]]) -> list[list[Node]]:
        """With enough figures that a reader who solves the printed equations gets our answers."""
        values = self.notation.values
        wanted = [self.found.provisional[k].decimal(values) for k in self.live]
        floor, figures = max(map(abs, wanted)) / 100, self.out.style.figures or USUAL_FIGURES
        for extra in range(_MOST_EXTRA):
            attempt = [[with_extra(cell, extra) for cell in cells] for cells in rows]
            with localcontext(WIDE):
                found = _roots(
                    [[evaluate(cell, values, True) for cell in cells] for cells in attempt]
                )
            errors = ((abs(x - y), max(abs(y), floor)) for x, y in zip(found, wanted, strict=False))
            if found and all(error <= 2 * size.scaleb(-figures) for error, size in errors):
                break
        return attempt

    def _write_matrix(self, rows: list[list[Node]]) -> None:
        names: list[Node] = [
            *(self.unknown(k).inner for k in self.live),
            self.out.notation.displacement("delta", "i0"),
        ]
        for part in groups(len(names), _COLUMNS):
            body = [
                (Words(str(numbered(self.notation, k))), *cells[part])
                for k, cells in zip(self.live, rows, strict=True)
                if any(cell != NIL for cell in cells[part])
            ]
            head = (caption("Release ", Symbol("i")), *names[part])
            if body:
                self.out.blocks.append(Table(head, tuple(body), "l" + "r" * (len(head) - 1)))


def _roots(rows: list[list[Decimal]]) -> list[Decimal]:
    """Of equations whose last terms are their constants. Empty if they are singular."""
    for p, pivot in enumerate(rows):
        if not pivot[p]:
            return []
        for other in rows:
            if other is not pivot and other[p]:
                factor = other[p] / pivot[p]
                other[p:] = [a - factor * b for a, b in zip(other[p:], pivot[p:], strict=True)]
    return [-cells[-1] / cells[p] for p, cells in enumerate(rows)]

"""The equations of compatibility, and their solution."""

from __future__ import annotations

from collections.abc import Sequence
from decimal import Decimal, localcontext

from virtualwork.errors import listed
from virtualwork.exact import ONE, Exact, symbol, total
from virtualwork.exact.functions import substitute
from virtualwork.mechanics.force_method import Compatibility, Locked, Redundants, stretch
from virtualwork.notation.chains import Chain, evaluate, with_extra
from virtualwork.notation.rounding import USUAL_FIGURES, WIDE
from virtualwork.notation.tree import (
    NIL,
    Integral,
    Named,
    Node,
    Sum,
    Symbol,
    Words,
    beside,
    grouped,
    over,
    put_in,
    raised,
    row,
    signed,
    summed,
    times,
)
from virtualwork.sheet.blocks import Table
from virtualwork.sheet.coefficients import Coefficients
from virtualwork.sheet.integration import has_logs
from virtualwork.sheet.redundants import coefficient_symbol, redundant_symbol
from virtualwork.sheet.writer import Writer, caption, sentence, series

_COLUMNS = 6
_MOST_TERMS = 130  # in all the equations, if they are to be written out
_MOST_EXTRA = 12


class CompatibilityWriter:
    def __init__(self, out: Writer, method: Compatibility, found: Redundants) -> None:
        self.out, self.notation, self.method, self.found = out, out.notation, method, found
        self.live = method.live
        # Where a locked redundant adds to the others, they are solved for under another name.
        self.is_provisional = any(found.values[k] != found.provisional[k] for k in self.live)

    def unknown(self, k: int) -> Named:
        name = redundant_symbol(self.notation, k, self.is_provisional)
        return Named(name, self.found.provisional[k])

    def write(self, printed: Coefficients) -> None:
        out, live = self.out, self.live
        if live:
            self._write_statement()
            values = self._comparable(printed)
            matrix = [[values[min(i, j), max(i, j)] for j in live] for i in live]
            gaps = [values[i, None] for i in live]
            if len(live) == 1:
                self._write_one(matrix[0][0], gaps[0])
            else:
                self._write_several(matrix, gaps)
        if self.method.locked:
            self._write_locked()
            changed = [k for k in live if self.found.values[k] != self.found.provisional[k]]
            out.show(*map(self._corrected, live if changed else ()))

    def _write_statement(self) -> None:
        out, method, live = self.out, self.method, self.live
        one = len(live) == 1
        words = f"The {'redundant closes the gap' if one else 'redundants close every gap'}"
        if self.is_provisional:
            locked = series([redundant_symbol(self.notation, m.redundant) for m in method.locked])
            out.say("Take ", *locked, " as zero for now, and let ", Symbol("Y"), " stand for what "
                    "each other redundant then is.")  # fmt: skip
        if len(live) > 2:
            f, x, gap = (
                Symbol("f", "ij"),
                Symbol("XY"[self.is_provisional], "j"),
                Symbol("delta", "i0"),
            )
            out.lead_in(
                f"{words}, so that ",
                row("Σ", "thin", f, x, "+", gap, "=", NIL),
                " at each release.",
            )
            return
        out.lead_in(f"{words}:")
        equations = []
        for i in live:
            works = {j: method.flexibilities[min(i, j), max(i, j)] for j in live}
            names = {j: coefficient_symbol(self.notation, min(i, j), max(i, j)) for j in live}
            gap_name = Named(coefficient_symbol(self.notation, i, None), method.gaps[i].value)
            terms = [beside(Named(names[j], works[j].value), self.unknown(j)) for j in live]
            equations.append(out.chain(summed([gap_name, *terms]), NIL))
        out.show(*equations)

    def _comparable(self, printed: Coefficients) -> Coefficients:
        """With 1/EI taken out of them all, or else with each rigidity's value put in."""
        out, notation, references = self.out, self.notation, self.notation.references
        for name in ("EI", "EA"):
            scaled = {key: value * symbol(name) for key, value in printed.items()}
            concerned = [v for key, v in scaled.items() if key[1] is not None or name in references]
            if not any(name in value.symbols for value in concerned):
                out.lead_in("Multiplied through by ", Symbol(name), ":")
                return scaled
        true = {key: substitute(value, references) for key, value in printed.items()}
        chains = []
        for key, value in printed.items():
            if value != true[key] and len(self.live) <= 2:
                filled = notation.value(value)
                for name, size in references.items():
                    filled = put_in(filled, name, notation.given(size))
                label = Named(coefficient_symbol(notation, *key), true[key])
                chains.append(out.chain(label, filled, notation.value(true[key])))
        out.show(*chains)
        return true

    def result(self, k: int, value: Exact, name: Named, *working: Node | None) -> Chain:
        notation, quantity = self.notation, self.method.redundants[k]
        closed = self.out.style.value(value, exact=True) if has_logs(value) else None
        return self.out.chain(name, *working, closed, notation.measured(value, quantity.dimension))

    def _solved(self, k: int, *working: Node) -> Chain:
        return self.result(k, self.found.provisional[k], self.unknown(k), *working)

    def _equation(self, cells: Sequence[Node], gap: Node, gauge: Exact) -> Chain:
        terms = [
            _times(cell, self.unknown(j))
            for cell, j in zip(cells, self.live, strict=True)
            if cell != NIL
        ]
        return self.out.chain(summed([*terms, *[gap] * (gap != NIL)]), NIL, gauge=gauge)

    def _write_one(self, f: Exact, gap: Exact) -> None:
        value = self.notation.value
        solved = self._solved(self.live[0], over(value(-gap), value(f)))
        equation = self._equation([value(f)], value(gap), gap)
        self.out.show(equation, Chain(solved.sides, row("∴")))

    def _write_several(self, matrix: list[list[Exact]], gaps: list[Exact]) -> None:
        out, live, value = self.out, self.live, self.notation.value
        rows = self._sharpened(
            [[*map(value, r), value(g)] for r, g in zip(matrix, gaps, strict=True)]
        )
        terms = sum(cell != NIL for cells in rows for cell in cells)
        is_banded = len(live) > 2 * _COLUMNS and terms <= 4 * len(
            live
        )  # its matrix is mostly zeros
        if len(live) > 2 and not is_banded:
            self._write_matrix(rows)
        if terms <= _MOST_TERMS or is_banded:
            if len(live) > 2 and not is_banded:
                out.lead_in("Written out:")
            for n, (k, cells) in enumerate(zip(live, rows, strict=True)):
                gauge = matrix[n][n] * self.found.provisional[k]
                out.show(self._equation(cells[:-1], cells[-1], gauge))
        if len(live) > 2 or any(c.size > 2 and c.symbols for r in (*matrix, gaps) for c in r):
            out.lead_in("By elimination:")
            out.show(*map(self._solved, live))
            return
        (a, b, p), (_, d, q) = rows
        below = summed([times(a, d), (-1, raised(b, 2))])
        out.lead_in("By Cramer's rule:")
        for k, (first, second) in zip(live, (((b, q), (d, p)), ((b, p), (a, q))), strict=True):
            out.show(self._solved(k, over(summed([times(*first), (-1, times(*second))]), below)))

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
        names: list[Node] = [*(self.unknown(k).inner for k in self.live), Symbol("delta", "i0")]
        size = -(-len(names) // -(-len(names) // _COLUMNS))
        for start in range(0, len(names), size):
            part = slice(start, start + size)
            body = [
                (Words(str(k + 1)), *cells[part])
                for k, cells in zip(self.live, rows, strict=True)
                if any(cell != NIL for cell in cells[part])
            ]
            head = (caption("Release ", Symbol("i")), *names[part])
            if body:
                self.out.blocks.append(Table(head, tuple(body), "l" + "r" * (len(head) - 1)))

    def _write_locked(self) -> None:
        out, notation, method = self.out, self.notation, self.method
        forces = method.equilibrium.solve(method.loading, self.found.provisional)
        N, n = notation.letter("N"), notation.letter("n")
        for locked in method.locked:
            x, members = self._name(locked.redundant), stretch(forces, locked.forces)
            mates = [(k, c) for k, c in enumerate(locked.shares) if c and k != locked.redundant]
            company = series(
                [row(redundant_symbol(notation, k), "=", notation.value(c)) for k, c in mates]
            )
            pulled = listed(member.name for member in list(members)[:12])
            out.lead_in(
                row(x.inner, "=", notation.value(ONE)),
                *([", with ", *company, ","] if mates else []),
                f" bends nothing, and only pulls on {pulled}. With no stretching it has no "
                "flexibility, so it is found as the limit in which all share one very large ",
                Symbol("EA"),
                ".",
            )
            if not any(self.found.values[m.redundant] for m in method.locked):
                out.lead_in("The other forces would leave their length as it is, so:")
                out.show(out.chain(x, NIL))
                continue
            words = "With {N} from the other forces and {n} from this one, no gap opens if {sum}:"
            condition = row(
                "Σ", Integral(beside(grouped(row(N, "+", n, x.inner)), n), notation.x), "=", NIL
            )
            out.lead_in(*sentence(words, N=N, n=n, sum=condition))
            out.show(self._locked_equation(locked, [
                times(notation.value(area / locked.forces.axial(m)[0] / m.length),
                      notation.value(locked.forces.axial(m)[0]), notation.given(m.length))
                for m, area in members.items() if area
            ], total(members.values())))  # fmt: skip
        if any(self.found.values[m.redundant] for m in method.locked):
            out.show(*(self._final(m.redundant) for m in method.locked))

    def _locked_equation(self, locked: Locked, loads: list[Node], gauge: Exact) -> Chain:
        sums = {
            m.redundant: total(stretch(locked.forces, m.forces).values())
            for m in self.method.locked
        }
        terms = [_times(self.notation.value(c), self._name(k)) for k, c in sums.items() if c]
        return self.out.chain(summed([*map(grouped, loads), *terms]), NIL, gauge=gauge)

    def _name(self, k: int) -> Named:
        return Named(redundant_symbol(self.notation, k), self.found.values[k])

    def _final(self, k: int, *working: Node) -> Chain:
        return self.result(k, self.found.values[k], self._name(k), *working)

    def _corrected(self, k: int) -> Chain:
        value, values = self.notation.value, self.found.values
        added = [
            grouped(times(value(m.shares[k]), value(values[m.redundant])))
            for m in self.method.locked
            if m.shares[k]
        ]
        return self._final(k, summed([value(self.found.provisional[k]), *added]))


def _times(coefficient: Node, name: Node) -> Node:
    if isinstance(coefficient, Sum) and len(coefficient.terms) == 1:
        return signed(coefficient.terms[0][0], beside(coefficient.terms[0][1], name))
    return beside(coefficient, name)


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

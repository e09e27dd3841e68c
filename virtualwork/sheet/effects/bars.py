"""The table of bars: L, EA, P, PL/EA, then u and its product for each unit load."""

from __future__ import annotations

from collections.abc import Sequence

from virtualwork.effects import BARS
from virtualwork.exact import ZERO, Exact
from virtualwork.mechanics.forces import Forces
from virtualwork.mechanics.virtual_work import Work
from virtualwork.model.structure import Member
from virtualwork.model.units import FORCE, LENGTH
from virtualwork.notation.context import REAL, Notation, Tags, namings
from virtualwork.notation.nodes import Node, Symbol, Words
from virtualwork.notation.tree import beside, over, row, summed, times
from virtualwork.sheet.blocks import Inline, Table
from virtualwork.sheet.effects.sought import Part, Sought
from virtualwork.sheet.tables import Arithmetic, Scale, groups, movement_scale, sum_row, unit_scale
from virtualwork.sheet.writer import Writer

_COLUMNS = 6
_MOST_IDLE = 2  # bars that add nothing and are still listed


def _extension_name(force: Symbol) -> Node:
    return over(beside(force, Symbol("L")), Symbol("EA"))


def bars_formula(notation: Notation, tags: Tags) -> Node:
    real, virtual = notation.paired(notation.bar_force, "u", tags)
    return row("Σ", "thin", _extension_name(real), "thin", virtual)


def _either(real: Node, virtual: Node) -> list[Inline]:
    """In a flexibility such as f₁₁, the two forces are one."""
    return [real] if real == virtual else [real, " or ", virtual]


def write_bars(out: Writer, sought: Sought) -> Exact:
    work = sought.work
    if any(work.real.axial(bar) and work.virtual.axial(bar) for bar in out.structure.bars):
        BarWriter(out, work.real, sought.tags).write(sought)
    else:
        either = _either(*out.notation.paired(out.notation.bar_force, "u", sought.tags))
        out.say("In every bar ", *either, " is zero, so the bars add nothing.")
    return work.share(BARS)


def bar_parts(notation: Notation, work: Work) -> list[Part]:
    found = []
    for bar in work.real.structure.bars:
        if bar.axial and (value := work.share(BARS, bar)):
            forces = [notation.value(case.bar_force(bar)) for case in (work.real, work.virtual)]
            working = over(times(*forces, notation.given(bar.length)), notation.given(bar.axial))
            found.append(Part(f"Bar {bar.name}", working, value))
    return found


class BarWriter:
    def __init__(self, out: Writer, real: Forces, tags: Tags = ("", "")) -> None:
        self.out, self.notation = out, out.notation
        self.real, self.tags = real, tags
        self.naming = namings(tags)[0]
        self.name, self.unit_name = self.notation.paired(self.notation.bar_force, "u", tags)
        self.bars = [bar for bar in out.structure.bars if bar.axial]
        self.extensions = [real.bar_force(b) * b.length / b.axial for b in self.bars if b.axial]
        unit = self.notation.units.small_length if self.naming == REAL else None
        self.scale = movement_scale(self.notation, self.extensions, unit)

    def _head(self) -> list[Node]:
        notation, bars = self.notation, self.bars
        force: Node = self.name
        if not self.naming.is_unit:
            force = unit_scale(notation, FORCE, [self.real.bar_force(b) for b in bars]).heading(
                force
            )
        return [
            Words("Bar"),
            unit_scale(notation, LENGTH, [bar.length for bar in bars]).heading(Symbol("L")),
            unit_scale(notation, FORCE, [bar.axial or ZERO for bar in bars]).heading(Symbol("EA")),
            force,
            self.scale.heading(_extension_name(self.name)),
        ]

    def _row(self, sums: Arithmetic, bar: Member, extension: Node) -> list[Node]:
        notation = self.notation
        factor = notation.given(1 / self.scale.factor)

        def formula(length: Node, rigidity: Node, force: Node) -> Node:
            return times(over(times(force, length), rigidity), factor)

        inputs = [notation.given(bar.length), notation.given(bar.axial or ZERO)]
        inputs.append(notation.value(self.real.bar_force(bar)))
        return [Words(bar.name), *sums.sharpened(inputs, formula, extension), extension]

    def write(self, sought: Sought) -> None:
        """The whole table, for one unit load."""
        notation, work = self.notation, sought.work
        live = [
            (b, e) for b, e in zip(self.bars, self.extensions, strict=True) if work.share(BARS, b)
        ]
        if len(self.bars) - len(live) <= _MOST_IDLE or not live:
            live = list(zip(self.bars, self.extensions, strict=True))
        else:
            either = _either(self.name, self.unit_name)
            self.out.lead_in("Bars in which ", *either, " is zero add nothing, and are left out.")
        shares = [work.share(BARS, bar) for bar, _ in live]
        scale, sums = movement_scale(notation, shares, sought.quoted_in), Arithmetic(self.out)
        products, whole = sums.column(shares, scale)
        factor = notation.given(self.scale.factor / scale.factor)
        rows = []
        for (bar, extension), product in zip(live, products, strict=True):
            inputs = [sums.cell(extension, self.scale), notation.value(work.virtual.bar_force(bar))]
            e, u = sums.sharpened(inputs, lambda e, u: times(e, u, factor), product)
            rows.append((*self._row(sums, bar, e), u, product))
        product_name = times(_extension_name(self.name), self.unit_name)
        head = (*self._head(), self.unit_name, scale.heading(product_name))
        table = Table(
            head,
            tuple(rows),
            "lrrrrrr",
            sum_row(7, whole) if len(rows) > 1 else (),
            tuple(sums.chains),
        )
        self.out.blocks.append(table)

    def write_many(self, all_sought: Sequence[Sought]) -> None:
        """One table of extensions, then a column of u for each unit load."""
        out, notation, sums = self.out, self.notation, Arithmetic(self.out)
        extensions = [sums.cell(extension, self.scale) for extension in self.extensions]
        columns, feet = [], []
        for sought in all_sought:
            share = sought.work.share(BARS)
            scale = movement_scale(notation, [share], sought.quoted_in)
            factor = notation.given(self.scale.factor / scale.factor)
            forces = [notation.value(sought.work.virtual.bar_force(bar)) for bar in self.bars]
            whole = sums.cell(share, scale)
            cells = sums.sharpened([*extensions, *forces], _Products(factor), whole)
            extensions = cells[: len(forces)]
            columns.append(cells[len(forces) :])
            feet.append(_with_scale(notation, whole, share, scale))
        rows = [tuple(self._row(sums, b, e)) for b, e in zip(self.bars, extensions, strict=True)]
        out.lead_in("The change in length of each bar:")
        out.blocks.append(Table(tuple(self._head()), tuple(rows), "lrrrr", (), tuple(sums.chains)))
        out.lead_in(
            "The forces ", self.unit_name, " under each unit load, and the work that they do:"
        )
        for part in groups(len(all_sought), _COLUMNS):
            head: tuple[Node, ...] = (Words("Bar"), *(sought.symbol for sought in all_sought[part]))
            body = zip((Words(bar.name) for bar in self.bars), *columns[part], strict=True)
            foot = (bars_formula(notation, self.tags), *feet[part])
            out.blocks.append(Table(head, tuple(body), "l" + "r" * (len(head) - 1), foot))


def _with_scale(notation: Notation, cell: Node, value: Exact, scale: Scale) -> Node:
    if scale.factor.symbols or not scale.label or not value:
        return notation.value(value)
    return row(cell, " ", scale.label)


class _Products:
    """Σ e × u over two columns that are given one after the other."""

    def __init__(self, factor: Node) -> None:
        self.factor = factor

    def __call__(self, *cells: Node) -> Node:
        half = len(cells) // 2
        pairs = zip(cells[:half], cells[half:], strict=True)
        return summed(times(e, u, self.factor) for e, u in pairs)

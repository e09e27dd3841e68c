"""The worst position at one section: the trials, the picture, and load × ordinate."""

from __future__ import annotations

from virtualwork.drawing.influence import LineFigure, Ordinate
from virtualwork.errors import listed
from virtualwork.exact import Exact, Function, total
from virtualwork.exact.curves import Curve
from virtualwork.exact.roots import DIGITS
from virtualwork.mechanics.moving.placing import Placing, Stand, axle_stands, stands_on_corners
from virtualwork.model.units import FORCE, LENGTH, Dimension
from virtualwork.notation.chains import X
from virtualwork.notation.nodes import Named, Node, Symbol, Words
from virtualwork.notation.plain import plain
from virtualwork.notation.substituting import put_in
from virtualwork.notation.tree import NIL, over, row, summed, times, whole
from virtualwork.questions.question import Question
from virtualwork.sheet.blocks import Table
from virtualwork.sheet.moving.areas import area_symbol, write_area
from virtualwork.sheet.moving.stated import between, expression
from virtualwork.sheet.solving import Solving
from virtualwork.sheet.tables import Arithmetic, Scale, sum_row, unit_scale
from virtualwork.sheet.writer import Writer, caption, sentence

_MOST_TRIALS = 10


def write_stationary(
    out: Writer, name: Node, f: Function, ends: tuple[Exact, Exact], at: Exact
) -> None:
    """f over its range, and where its slope is zero."""
    notation, slope = out.notation, f.derivative()
    shown, rate = (expression(notation, each, *ends) for each in (f, slope))
    out.show(out.chain(Named(name, f), shown, lead=caption(between(notation, *ends), ":")))
    derivative = over(row(Symbol("d"), name), row(Symbol("d"), notation.x))
    out.show(out.chain(Named(derivative, slope), rate))
    found = notation.measured(at, LENGTH)
    out.show(out.chain(Named(notation.x, at), found, lead=caption("This is zero where")))


class PlacingWriter:
    def __init__(self, solving: Solving, question: Question, placing: Placing, name: Node) -> None:
        self.out, self.notation = solving.out, solving.out.notation
        self.moving = solving.analysis.moving.moving
        self.question, self.placing, self.line, self.name = question, placing, placing.line, name

    def write(self, has_trials: bool = True) -> None:
        placing, moving = self.placing, self.moving
        if moving.train and not placing.axles:
            self.out.say("Wherever they stand the axles would act the other way, so they stay off.")
        elif placing.axles and has_trials:
            self._write_trials(placing.axles)
        if placing.patch and has_trials:
            self._place_patch(placing.patch)
        if placing.axles or placing.strips:
            self._draw()
        if placing.axles:
            self._sum_axles(placing.axles)
        if moving.intensity:
            self._sum_spread(moving.intensity)
        self._write_total()

    def _scale(self, dimension: Dimension, values: list[Exact]) -> Scale:
        return unit_scale(self.notation, dimension, values)

    def _write_trials(self, best: Stand) -> None:
        out, notation, sense = self.out, self.notation, self.placing.sense
        stands = stands_on_corners(self.line, self.moving, sense)
        stands += [each for each in axle_stands(self.line, self.moving, sense) if not each.side]
        distinct = {(each.train, each.at): each for each in (*stands, best)}.values()
        tried = [each for each in distinct if notation.real(each.value) * sense > 0]
        is_straight = all(piece.f.derivative().is_constant for piece in self.line.pieces)
        near = [
            each for each in tried if is_straight or notation.real(each.value / best.value) > 0.5
        ]
        kept = sorted(near, key=lambda each: -notation.real(each.value) * sense)[:_MOST_TRIALS]
        kept.sort(key=lambda each: (each.train.is_turned, notation.real(each.at)))
        words = (
            "The line is made of straight pieces, so the worst position has an axle on a corner. "
        )
        if not is_straight:
            words = "The worst position has an axle on a corner of the line, or is stationary. "
        if len(kept) < len(tried):
            words += "Those that do much less are not listed. "
        if len(tried) == 1 and best.side:
            out.say(f"{words}The only one of the right sign has {self._position(best)}.")
            return
        letter = notation.x
        out.lead_in(*sentence(words + "The leftmost axle is at {x}.", x=letter))
        scale = unit_scale(notation, self.question.unit(notation.units), [s.value for s in kept])
        along = self._scale(LENGTH, [each.at for each in kept])
        head = Words("Position"), along.heading(letter), scale.heading(caption("Σ load × ordinate"))
        rows = []
        for each in kept:
            words = self._position(each) + (", the worst" if each is best else "")
            rows.append((Words(words), notation.value(each.at), notation.value(each.value)))
        out.blocks.append(Table(head, tuple(rows), "lrr"))
        if not best.side and len(best.interval.terms) > 1:
            self._write_slopes(best)
        elif not best.side:
            out.lead_in("Adding load × ordinate for the axles that are on the run there:")
            ends = best.interval.low, best.interval.high
            write_stationary(out, self.name, best.interval.effect, ends, best.at)

    def _write_slopes(self, best: Stand) -> None:
        """Where the line is a formula, whose sum over the axles would fill a page."""
        out, notation = self.out, self.notation
        place = row(notation.x, "=", notation.measured(best.at, LENGTH))
        words = "It is stationary where Σ load × slope of the line is zero. Trials give {place}:"
        out.lead_in(*sentence(words, place=place))
        terms, sizes = [], []
        for weight, x in zip(best.train.weights, best.places, strict=True):
            if piece := self.line.piece_at(x, -1):
                slope = Curve.along(piece.f.derivative()).near(x, DIGITS)
                terms.append(times(notation.given(weight), notation.value(slope)))
                sizes.append(weight * slope)
        gauge = max(sizes, key=lambda each: abs(notation.real(each)))
        out.show(out.chain(summed(terms), NIL, gauge=gauge))

    def _position(self, stand: Stand) -> str:
        turned = ", turned round" if stand.train.is_turned else ""
        breaks = {p.lower: p.first for p in self.line.pieces} | {
            self.line.upper: self.line.pieces[-1].last
        }
        on_breaks = [(i, x) for i, x in enumerate(stand.places) if x in breaks]
        if not stand.side or not on_breaks:
            return f"stationary{turned}"
        i, x = max(
            on_breaks,
            key=lambda each: (
                self.notation.real(self.line.at(each[1], stand.side)) * self.placing.sense
            ),
        )
        how = "at"
        if self.line.at(x, -1) != self.line.at(x, 1):
            how = "just right of" if stand.side > 0 else "just left of"
        return f"axle {stand.train.number(i)} {how} {breaks[x] or 'the section'}{turned}"

    def _place_patch(self, patch: Stand) -> None:
        out, notation, letter = self.out, self.notation, self.notation.x
        if patch.side:
            place = row(letter, "=", notation.measured(patch.at, LENGTH))
            words = (
                "The patch does most with one end at a break in the line: its left end is at {at}."
            )
            out.say(*sentence(words, at=place))
            return
        words = (
            "The patch does most when the ordinates at its ends are equal. Its left end is at {x}:"
        )
        out.lead_in(*sentence(words, x=letter))
        named = Named(letter, patch.at)
        sides: list[Node] = []
        for offset, x in zip(patch.train.offsets, patch.places, strict=True):
            piece = self.line.piece_at(x, -1)
            left = summed([named, notation.given(offset)]) if offset else named
            sides.append(
                put_in(expression(notation, piece.f, piece.lower, piece.upper), X, left)
                if piece
                else NIL
            )
        out.show(out.chain(*sides))
        out.show(out.chain(named, notation.measured(patch.at, LENGTH), lead=row("∴")))

    def _on_the_run(self, stand: Stand) -> list[tuple[int, Exact, Exact]]:
        """Each axle's index, place and ordinate."""
        axles = zip(stand.places, stand.ordinates(self.line), strict=True)
        return [
            (i, x, ordinate)
            for i, (x, ordinate) in enumerate(axles)
            if self.line.piece_at(x, stand.side or -1, stand.has_ends)
        ]

    def _draw(self) -> None:
        notation, placing = self.notation, self.placing
        figure = LineFigure(notation, self.moving.track, self.line, has_structure=False)
        figure.draw_line(placing.strips)
        marks = []
        lengths = [(lobe.lower, lobe.upper) for lobe in placing.lobes]
        if placing.patch:
            lengths = [(placing.strips[0].lower, placing.strips[-1].upper)]
            ends = (placing.strips[0], lengths[0][0]), (placing.strips[-1], lengths[0][1])
            marks += [(x, strip.piece.f(x)) for strip, x in ends]
        figure.draw_spread(lengths, placing.intensity)
        if placing.axles:
            axles, weights = self._on_the_run(placing.axles), placing.axles.train.weights
            figure.draw_axles([(x, weights[i]) for i, x, _ in axles], is_raised=bool(lengths))
            marks += [(x, ordinate) for _, x, ordinate in axles]
        marks.sort(key=lambda each: -abs(notation.real(each[1])))
        figure.mark(
            [Ordinate(x, y, notation.value(y), i > 0) for i, (x, y) in enumerate(marks) if y]
        )
        figure.name_nodes()
        title = caption("The worst position, on the line of ", self.name)
        self.out.draw(figure.scene(title, f"{plain(title)}."))

    def _sum_axles(self, stand: Stand) -> None:
        out, notation = self.out, self.notation
        axles, weights = self._on_the_run(stand), stand.train.weights
        products = [weights[i] * ordinate for i, _, ordinate in axles]
        if total(products) != stand.value and stand.is_exact:
            raise AssertionError("the ordinates do not come to the answer")
        arithmetic = Arithmetic(out)
        cells, whole_sum = arithmetic.column(products, Scale())
        rows = []
        for (i, x, ordinate), product in zip(axles, cells, strict=True):
            factors = [notation.given(weights[i]), notation.value(ordinate)]
            load, height = arithmetic.sharpened(factors, times, product)
            rows.append((whole(stand.train.number(i)), notation.value(x), load, height, product))
        unit = self.question.unit(notation.units)
        head = (
            Words("Axle"),
            self._scale(LENGTH, stand.places).heading(notation.x),
            self._scale(FORCE, list(weights)).heading(Words("Load")),
            Words("Ordinate"),
            unit_scale(notation, unit, products).heading(Words("Load × ordinate")),
        )
        if len(axles) < len(weights):
            out.lead_in("The other axles are off the run.")
        foot = sum_row(len(head), whole_sum) if len(rows) > 1 else ()
        out.blocks.append(Table(head, tuple(rows), "lrrrr", foot, tuple(arithmetic.chains)))

    def _sum_spread(self, intensity: Exact) -> None:
        out, notation, placing = self.out, self.notation, self.placing
        if not placing.strips:
            out.say("The line has no area of that sign, so the spread load stays off.")
            return
        if placing.patch:
            name = notation.letter("A")
            out.lead_in("The area under the patch, and intensity × area:")
            write_area(out, name, placing.strips)
            areas = [Named(name, total(strip.area for strip in placing.strips))]
        else:
            sign = "positive" if placing.sense > 0 else "negative"
            out.lead_in(f"The spread load covers all that is {sign}. Intensity × area:")
            lobes = enumerate(self.line.lobes)
            areas = [
                Named(area_symbol(notation, k), a.area) for k, a in lobes if a.sign == placing.sense
            ]
        w = notation.given(intensity)
        values = [notation.value(each.meaning) for each in areas if isinstance(each.meaning, Exact)]
        result = notation.measured(placing.parts[2], self.question.unit(notation.units))
        out.show(out.chain(times(w, summed(areas)), times(w, summed(values)), result))

    def _write_total(self) -> None:
        notation, placing = self.notation, self.placing
        kinds = zip(("the fixed loads", "the axles", "the spread load"), placing.parts, strict=True)
        parts = {words: part for words, part in kinds if part}
        if len(parts) > 1:
            self.out.lead_in(f"From {listed(parts)} together:")
            added = summed(map(notation.value, parts.values()))
            name = Named(self.name, placing.value)
            self.out.show(
                self.out.chain(name, added, notation.quoted(self.question, placing.value))
            )

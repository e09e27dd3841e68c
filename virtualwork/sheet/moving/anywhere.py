"""How the section with the largest value of all is found."""

from __future__ import annotations

from virtualwork.exact import Exact, total
from virtualwork.mechanics.moving.anywhere import Worst
from virtualwork.mechanics.moving.placing import Stand
from virtualwork.mechanics.moving.search import greatest, peaks
from virtualwork.mechanics.moving.sections import origin_of
from virtualwork.model.units import FORCE, LENGTH
from virtualwork.notation.nodes import Named, Node, Words
from virtualwork.notation.tree import over, row, summed, times, whole
from virtualwork.questions.moving import LargestAnywhere
from virtualwork.sheet.blocks import Table
from virtualwork.sheet.moving.placing import write_stationary
from virtualwork.sheet.moving.stated import section_words
from virtualwork.sheet.solving import Solving
from virtualwork.sheet.tables import unit_scale
from virtualwork.sheet.writer import caption, sentence

_MOST_SECTIONS = 12
_MOST_AXLES = 8


class SectionFinder:
    def __init__(self, solving: Solving, question: LargestAnywhere, worst: Worst) -> None:
        self.out, self.notation = solving.out, solving.out.notation
        self.travel, self.question, self.worst = solving.analysis.moving, question, worst
        self.name = question.along.variable.symbol(self.notation)

    def write(self) -> None:
        worst, stand = self.worst, self.worst.placing.axles
        if worst.inside and stand and self._follows_the_rule(stand):
            self._compare_axles()
            self._write_rule(stand)
            return
        self._compare_sections()
        if worst.inside:
            self._write_inside()

    def _table(self, heading: str, rows: list[tuple[Node, Exact]]) -> None:
        notation = self.notation
        scale = unit_scale(notation, self.question.dimension, [value for _, value in rows])
        cells = tuple((where, notation.value(value)) for where, value in rows)
        self.out.blocks.append(Table((Words(heading), scale.heading(self.name)), cells, "lr"))

    def _compare_sections(self) -> None:
        notation, sense = self.notation, self.worst.placing.sense
        rows = [(section_words(notation, self.travel, c), p.value) for c, p in self.worst.rivals]
        rows = [each for each in dict.fromkeys(rows) if each[1]] or rows[:1]
        kept = sorted(rows, key=lambda each: -notation.real(each[1]) * sense)[:_MOST_SECTIONS]
        words = f"It is {self.question.along.kind} at the end of a member. "
        if self.worst.families:
            words = f"It is {self.question.along.kind} at a node, under an axle, or where the "
            words += "shear is zero. "
        words += "With the load placed on each section's own influence line, "
        words += "these come nearest:" if len(kept) < len(rows) else "they compare as follows:"
        self.out.lead_in(words)
        self._table("Section", [each for each in rows if each in kept])

    def _follows_the_rule(self, stand: Stand) -> bool:
        """Axles alone on a simple span, and none of them on a support."""
        structure, placing, inside = self.out.structure, self.worst.placing, self.worst.inside
        legs = self.travel.track.legs
        is_simple = structure.is_straight_beam and not self.travel.analysis.degree
        is_simple = is_simple and set(structure.supports) == {legs[0].first, legs[-1].last}
        is_simple = is_simple and all(held.line for held in structure.restraints)
        is_direct = all(leg.beam for leg in legs)
        if not (is_simple and is_direct and inside and inside.tag.axle and not inside.side):
            return False
        assert self.worst.cut
        is_under_an_axle = self.travel.point(self.worst.cut).x in stand.places
        return is_under_an_axle and placing.value == stand.value

    def _compare_axles(self) -> None:
        notation, travel, rows = self.notation, self.travel, []
        train = travel.moving.train
        if not train or len(train.weights) == 1:
            return
        for axle in range(1, len(train.weights) + 1):
            own = [family for family in self.worst.families if family.tag.axle == axle]
            best = greatest(peaks(own, 1, travel.sign), lambda each: each.value, travel.sign)
            x = notation.problem.structure.nodes[best.tag.beam.start].x + best.tag.t(best.at)
            where = caption(f"{axle}, at ", row(notation.x, "=", notation.measured(x, LENGTH)))
            rows.append((where, best.value))
        kept = sorted(rows, key=lambda each: -notation.real(each[1]))[:_MOST_AXLES]
        self.out.lead_in(
            "On a simple span the moment is largest under an axle, when that axle and the "
            "resultant of the axles on the span are equally far from midspan. Axle by axle:"
        )
        self._table("Under axle", [each for each in rows if each in kept])

    def _write_rule(self, stand: Stand) -> None:
        out, notation, line = self.out, self.notation, self.worst.placing.line
        assert self.worst.cut
        x, given = self.travel.point(self.worst.cut).x, notation.given
        axles = zip(stand.train.weights, stand.places, strict=True)
        on_span = [(w, at - x) for w, at in axles if line.lower != at != line.upper and line.at(at)]
        if len(on_span) == 1:
            out.say("With one axle alone on the span, it is at midspan.")
            return
        resultant = total(weight for weight, _ in on_span)
        offset = total(weight * arm for weight, arm in on_span) / resultant
        r, e = Named(notation.letter("R"), resultant), Named(notation.letter("e"), offset)
        number = stand.train.number(stand.places.index(x))
        turned = ", with the train turned round" if stand.train.is_turned else ""
        words = f"For axle {number}{turned}, the resultant {{R}} is {{e}} to the right of it:"
        out.lead_in(*sentence(words, R=r.inner, e=e.inner))
        weights = summed(given(weight) for weight, _ in on_span)
        moments = summed(
            (notation.split(arm)[0], times(given(weight), given(notation.split(arm)[1])))
            for weight, arm in on_span
            if arm
        )
        middle = (line.lower + line.upper) / 2
        place = summed([given(middle), (-1, over(notation.value(offset), whole(2)))])
        out.show(
            out.chain(r, weights, notation.measured(resultant, FORCE)),
            out.chain(
                e, over(moments, notation.value(resultant)), notation.measured(offset, LENGTH)
            ),
            out.chain(Named(notation.x, x), place, notation.measured(x, LENGTH)),
        )

    def _write_inside(self) -> None:
        out, notation = self.out, self.notation
        inside, family = self.worst.inside, self.worst.family
        assert inside and family
        section, beam = inside.tag, inside.tag.beam
        if not section.is_in_p:
            origin = origin_of(beam, self.travel.track)
            words = f"With the load so placed, the moment at {{x}} from {origin} is:"
        else:
            where = f"under axle {section.axle}" if section.axle else "where the shear is zero"
            words = f"With the load's left end at {{x}}, the moment in {beam.name} {where} is:"
        if inside.side:
            out.say(
                f"In {beam.name} it is {self.question.along.kind} just as an axle passes a node."
            )
            return
        out.lead_in(*sentence(words, x=notation.x))
        write_stationary(out, self.name, family.f, (family.low, family.high), inside.at)
        assert self.worst.cut
        out.say("That puts the section ", section_words(notation, self.travel, self.worst.cut), ".")

"""The elastic curve of a run: two integrations in each region, and then their constants."""

from __future__ import annotations

from virtualwork.derivation.constants import PLAIN, Condition, Ground, Linear, Step
from virtualwork.derivation.curve_plan import ElasticCurve
from virtualwork.derivation.elastic_curve import Form, Piece
from virtualwork.derivation.sections import Section
from virtualwork.effects import AXIAL, BENDING, SHEAR
from virtualwork.exact import ONE, ZERO, Exact, Function, Polynomial
from virtualwork.exact.curves import Curve
from virtualwork.exact.polynomial import UNITY
from virtualwork.mechanics.forces import Forces
from virtualwork.model.runs import name_of
from virtualwork.notation.chains import Chain
from virtualwork.notation.context import REAL
from virtualwork.notation.curves import curve_node, linear, sharpened
from virtualwork.notation.nodes import Named, Node, Symbol
from virtualwork.notation.tree import NIL, beside, over, raised, row, signed, summed, times
from virtualwork.questions.displacements import Displacement, Rotation
from virtualwork.sheet.blocks import Inline
from virtualwork.sheet.coordinates import variable
from virtualwork.sheet.curves.regions import MOST_REGIONS, origin_words, write_heading
from virtualwork.sheet.curves.scaled import Scaled
from virtualwork.sheet.rigidities import shaped
from virtualwork.sheet.solving import Solving
from virtualwork.sheet.writer import Writer, caption, sentence


class CurveWriter:
    def __init__(self, solving: Solving, curve: ElasticCurve) -> None:
        self.out, self.notation = solving.out, solving.out.notation
        self.analysis, self.sections = solving.analysis, solving.sections
        self.written = solving.written
        self.curve, self.scaled = curve, Scaled(solving.out.notation)
        self.name = name_of(curve.run)

    def write(self) -> None:
        out, pieces = self.out, self.curve.pieces
        if not any(rate.curve or rate.constants for p in pieces for rate in p.rates.values()):
            self._write_unstrained()
            return
        is_whole = len(self.curve.run) == len(out.structure.beams)
        out.heading("The elastic curve" if is_whole else f"The elastic curve of {self.name}")
        method = [] if tuple(self.curve.kinds) in self.written else self._method()
        self.written.add(tuple(self.curve.kinds))
        out.lead_in(*origin_words(self.notation, self.curve.run), *method)
        if len(pieces) > MOST_REGIONS:
            self._write_briefly()
            return
        for piece in pieces:
            self._write_piece(piece)
        out.lead_in("The constants come from the conditions, taken in turn:")
        for step in self.curve.steps:
            out.show(*self._solved(step))
        self._write_back_substitution()
        out.lead_in("With the constants put in:")
        for piece in pieces:
            lead = caption(f"{piece.region.name}:") if len(pieces) > 1 else None
            out.show(*self._finished(piece, lead))

    def _write_unstrained(self) -> None:
        kind = self.curve.kinds[0]
        verb = "bend" if kind is Rotation else "change in length"
        self.out.say(f"{self.name} does not {verb}, so its {kind.noun} is the same all along it.")

    def _letter(self, kind: type[Displacement]) -> Symbol:
        return self.notation.letter(kind.letter)

    def _method(self) -> list[Inline]:
        letters: dict[str, Inline] = {"M": self.notation.letter("M"), "EI": Symbol("EI")}
        letters |= {"theta": self._letter(Rotation), "delta": self._letter(self.curve.kinds[-1])}
        if Rotation not in self.curve.kinds:
            return sentence("Integrating the axial strain gives {delta}.", **letters)
        words = "Integrating the curvature {M}/{EI} gives the rotation {theta}"
        if len(self.curve.kinds) > 1:
            words += f", and integrating again gives the {self.curve.kinds[-1].noun} {{delta}}"
        curves = [piece.forms[Rotation].curve for piece in self.curve.pieces]
        if any(curve.inverse or curve.logarithmic for curve in curves):
            words += ". On a taper the fraction is divided out first; a logarithm is taken by parts"
        return sentence(f"{words}.", **letters)

    def _write_briefly(self) -> None:
        self.out.lead_in("The supports and continuity fix the constants of each region, and give:")
        for piece in self.curve.pieces:
            write_heading(self.out, piece.region)
            moment = piece.section.moment(self.analysis.forces)
            name, shown = (
                Named(self.notation.letter("M"), moment),
                self._along(Curve.along(moment), piece),
            )
            self.out.show(self.out.chain(name, shown), *self._finished(piece, None))

    def _along(self, curve: Curve, piece: Piece) -> Node:
        return self.scaled.along(curve, piece.region.lower, piece.region.upper)

    def _finished(self, piece: Piece, lead: Node | None) -> list[Chain]:
        chains = []
        for kind in piece.forms:
            curve = self.curve.curve(piece, kind)
            name = self.scaled.name(self._letter(kind), curve)
            chains.append(self.out.chain(name, self._along(curve, piece), lead=lead))
            lead = None
        return chains

    def _write_piece(self, piece: Piece) -> None:
        out = self.out
        write_heading(out, piece.region)
        chains: list[Chain] = []
        for kind, form in piece.forms.items():
            if kind is Rotation:
                out.show(self.sections.moment(piece.section, self.analysis.forces, REAL))
                curl = self.analysis.curves.curl(piece.section.members[0]).compose(piece.section.s)
                formula = curvature_formula(out, piece.section, self.analysis.forces, curl)
                out.show(self._rate(piece, kind, formula))
            elif piece.rates[kind] != piece.forms.get(Rotation):
                out.show(*chains)
                chains = []
                out.show(self._rate(piece, kind, self._slope(piece)))
            name = self.scaled.name(self._letter(kind), form.given(self.curve.constants))
            chains.append(out.chain(name, self._form(form, piece)))
        out.show(*chains)

    def _rate(self, piece: Piece, kind: type[Displacement], formula: Node) -> Chain:
        by = variable(self.notation, piece.section)
        rate, letter = piece.rates[kind], self.scaled.slope_of(self._letter(kind), by)
        name = self.scaled.name(letter, rate.given(self.curve.constants))
        return self.out.chain(name, formula, self._form(rate, piece))

    def _slope(self, piece: Piece) -> Node:
        """The rotation and the shear strain act across the member, and the axial strain along."""
        notation, section, forces = self.notation, piece.section, self.analysis.forces
        member = section.members[0]
        terms: list[tuple[Function, Node]] = []
        if piece.across:
            turned = self.curve.curve(piece, Rotation)
            terms.append((piece.across, self.scaled.name(self._letter(Rotation), turned)))
        for strain, share in ((SHEAR, piece.across), (AXIAL, piece.along)):
            rigidity, force = strain.rigidity(member), section.force(strain, forces)
            if share and rigidity and force:
                self.out.show(strain.derived(self.sections, section, forces, REAL))
                name = Named(notation.letter(strain.letter), force)
                ratio = over(
                    beside(self.scaled.node, name), shaped(notation, rigidity.compose(section.s))
                )
                terms.append((share, ratio))
        free = self.analysis.curves.free_strain(member).compose(section.s)
        if free and piece.along:
            strain_name = notation.letter("epsilon")
            self.out.say(
                "The imposed strain is ", row(strain_name, "=", notation.function(free)), "."
            )
            terms.append((piece.along, beside(self.scaled.node, Named(strain_name, free))))
        return summed(self._share(share * Exact(section.sense), term) for share, term in terms)

    def _share(self, share: Function, term: Node) -> Node:
        if not share.is_constant:
            return times(self.notation.function(share), term)
        sign, size = self.notation.split(share(ZERO))
        if size == 1:
            return signed(sign, term)
        return signed(sign, times(self.notation.value(size), term))

    def _constant(self, number: int) -> Named:
        return Named(self.notation.letter("C", str(number)), self.curve.constants[number])

    def _form(self, form: Form, piece: Piece) -> Node:
        notation, terms = self.notation, []
        if form.curve:
            terms.append(curve_node(notation, form.curve))
        for number, f in form.constants.items():
            if not isinstance(f, Polynomial):
                terms.append(beside(self._constant(number), notation.function(f)))
                continue
            for power, c in f.terms():
                factors = [self._constant(number), raised(notation.x, power)]
                terms.append(notation.style.term(c, factors))
        return sharpened(notation, summed(terms), piece.region.lower, piece.region.upper)

    def _linear(self, terms: Linear) -> Node:
        style = self.notation.style
        nodes = [style.term(c, [self._constant(n)]) for n, c in sorted(terms.items()) if n != PLAIN]
        if PLAIN in terms:
            nodes.append(style.value(terms[PLAIN]))
        return summed(nodes)

    def _at(self, piece: Piece, condition: Condition) -> Node:
        form, x = piece.forms[condition.kind], condition.x
        if not x:
            terms = {number: f(x) for number, f in form.constants.items()}
            return self._linear({n: c for n, c in (terms | {PLAIN: form.curve(x)}).items() if c})
        return self.scaled.filled(
            self._form(form, piece), self.notation.parameter(piece.region.head.member, x)
        )

    def _solved(self, step: Step) -> list[Chain]:
        out, condition, lead = self.out, step.condition, self._reason(step.condition)
        sides, gauge = [self._at(condition.piece, condition)], None
        if condition.following:
            sides.append(self._at(condition.following, condition))
        elif sides[0] == self._constant(step.constant):
            return [out.chain(sides[0], *self._target(step), lead=lead)]
        else:
            if len(step.left) > 1 and step.target:
                sides.append(self._linear(step.left))
            sides += self._target(step)
            gauge = None if step.target else step.left.get(PLAIN)
        value = self._linear(step.value)
        result = out.chain(self._constant(step.constant), value, lead=row("∴"))
        return [out.chain(*sides, lead=lead, gauge=gauge), result]

    def _target(self, step: Step) -> list[Node]:
        notation, scaled = self.notation, self.scaled
        if not step.target or scaled.size == ONE or step.target.symbols:
            return [notation.value(step.target)]
        movement = notation.value(step.target / scaled.size)
        return [times(notation.given(scaled.size), movement), notation.value(step.target)]

    def _reason(self, condition: Condition) -> Node:
        letter, node = self._letter(condition.kind), condition.displacement.node
        if condition.ground is Ground.CONTINUITY:
            return caption(letter, f" is continuous at {node}:")
        if condition.ground in (Ground.EARLIER, Ground.UNIT_LOAD):
            return caption(letter, f" at {node} is known from above:")
        if self.analysis.value(condition.displacement):
            return caption(f"The support moves {node}:")
        tied = ", which is tied to a support" if condition.ground is Ground.TIED else ""
        return caption(row(letter, "=", NIL), f" at {node}{tied}:")

    def _write_back_substitution(self) -> None:
        chains: list[Chain] = []
        for step in reversed(self.curve.steps):
            if set(step.value) - {PLAIN}:
                value = self.notation.value(self.curve.constants[step.constant])
                lead = None if chains else caption("and so")
                chains.append(self.out.chain(self._constant(step.constant), value, lead=lead))
        self.out.show(*chains)


def curvature_formula(out: Writer, section: Section, forces: Forces, curl: Curve) -> Node:
    """EI dθ/dx in terms of M. Sagging turns a member anticlockwise, as its own s grows."""
    notation, scaled, terms = out.notation, Scaled(out.notation), []
    if rigidity := section.rigidity:
        moment = Named(notation.letter("M"), section.moment(forces))
        below = []
        if rigidity.power:
            below.append(raised(linear(notation, rigidity.shape, notation.x), rigidity.power))
        ratio = rigidity.scale / scaled.size
        if ratio.symbols:
            terms.append(notation.style.term(1 / ratio, [moment], below))
        else:
            terms.append(over(moment, beside(notation.given(ratio), *below)))
    if curl:
        letter = notation.letter("kappa")
        shown = row(letter, "=", curve_node(notation, curl))
        out.say("The temperature adds a curvature ", shown, ".")
        terms.append(beside(scaled.node, Named(letter, curl)))
    if not terms:
        return NIL
    speed = section.speed_in(BENDING)
    if curl and section.members[0].is_secant:
        terms[-1] = times(terms[-1], notation.function(section.speed_in(AXIAL)))
    if speed is not UNITY:
        return signed(-section.sense, times(summed(terms), notation.function(speed)))
    return signed(-section.sense, summed(terms))

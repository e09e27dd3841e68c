"""Reactions and bar forces, equation by equation."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property

from virtualwork.derivation.actions import HALF
from virtualwork.derivation.bodies import Body
from virtualwork.derivation.equations import Equation, Equations, Statics, Step, Term
from virtualwork.derivation.unknowns import Unknown
from virtualwork.drawing.view import CROWDED
from virtualwork.errors import capitalised, listed
from virtualwork.exact import Exact, total
from virtualwork.mechanics.forces import Forces
from virtualwork.model.structure import Axis, Restraint, run_name
from virtualwork.model.units import FORCE, MOMENT
from virtualwork.notation.chains import Chain
from virtualwork.notation.context import REAL, Naming, Notation
from virtualwork.notation.nodes import Named, Node, Ratio, Row, Symbol, Words
from virtualwork.notation.tree import (
    NIL,
    UNITY,
    grouped,
    is_small_fraction,
    over,
    row,
    summed,
    times,
    whole,
)
from virtualwork.notation.values import is_unwieldy
from virtualwork.questions.forces import OPPOSITE
from virtualwork.sheet.names import unknown_symbol
from virtualwork.sheet.statics.resultants import write_resultants
from virtualwork.sheet.writer import Writer, sentence, series

_MOST_ZEROS = 6  # that each get a line
_FEW_JOINTS = 2
_STATES = {1: "(tension)", -1: "(compression)"}


class StaticsWriter:
    def __init__(
        self, out: Writer, equations: Equations, forces: Forces, naming: Naming = REAL
    ) -> None:
        self.out, self.notation = out, out.notation
        self.equations, self.forces = equations, forces
        self.naming, self.is_unit = naming, naming.is_unit
        self.body: Body | None = None  # whose equations are being written

    @cached_property
    def statics(self) -> Statics:
        return self.equations.solve(self.forces)

    def write(self) -> None:
        if self.out.brief:
            held = (Unknown(r.axis, r.node, r) for r in self.out.structure.restraints)
            self.out.show(*(self.result(u, value) for u in held if (value := u.value(self.forces))))
            return
        terms = (t for step in self.statics.steps for _, terms in step.equations for t in terms)
        write_resultants(self.out, (term.action for term in terms))
        self._introduce()
        steps = [step for step in self.statics.steps if not self._is_idle(step)]
        early, late = self._idle()
        if self.is_unit and self.out.structure.is_straight_beam and steps:
            early, late = [], []
        whole = self.equations.anatomy.whole
        if self._repeats_the_joints(steps):
            self.body = whole
            for step in steps:
                if _bodies(step) == {whole}:
                    self._write_step(step)
            self.out.lead_in("Joint by joint as before, the bar forces are those on the figure.")
            return
        self._write_idle(early)
        if all(_bodies(step) == {whole} for step in steps):
            self.body = whole  # which goes without saying
        for step in steps:
            self._write_step(step)
        self._write_idle(late)
        self.write_components(self.statics.values)

    def _repeats_the_joints(self, steps: list[Step]) -> bool:
        """A truss's joints are worked under the loads, and under the first unit load."""
        structure = self.out.structure
        joints = {body for step in steps for body in _bodies(step) if body.is_joint}
        is_drawn = len(structure.nodes) <= CROWDED and not structure.beams
        if not self.is_unit or not is_drawn or len(joints) <= _FEW_JOINTS or self.out.extended:
            return False
        return not self.out.is_new("joints under a unit load")

    def _introduce(self) -> None:
        out, statics = self.out, self.statics
        ends = [u for u in statics.values if u.member and u.kind in ("up", "right")]
        if ends and not self.is_unit:
            end = next((u for u in ends if u.kind == "up"), ends[0])
            words = f"A force such as {{F}} acts on the end {end.node} of the member that it names."
            out.say(*sentence(words, F=self.name(end).inner))
        for shear in self.equations.at_slides:
            value = statics.values[shear]
            words = ", so the shear beside it is only the load on that side:" if value else ":"
            out.lead_in(f"The joint at {shear.node} slides, and passes no shear{words}")
            out.show(self.result(shear, value))
        if statics.unloaded:
            bars = listed(f"{bar.name} (joint {node})" for bar, node in statics.unloaded)
            out.say(f"Zero-force bars, by inspection of the unloaded joints: {bars}.")

    def _write_step(self, step: Step) -> None:
        out = self.out
        if len(step.equations) > 1:
            self._write_together(step)
            return
        ((equation, terms),) = step.equations
        self._name_body(equation)
        balance = self._balance(equation, terms, step)
        if isinstance(balance.sides[0], Named):  # it is its own solution
            out.show(balance)
        else:
            out.show(balance, *self._results(step), flat=self._has_shares(step))

    def _has_shares(self, step: Step) -> bool:
        """Sines and cosines, as a side over a length, among plain numbers."""
        shares = [term.action.share for _, terms in step.equations for term in terms]
        ratios = [over(*map(self.notation.given, share)) for share in shares if share]
        is_tall = any(isinstance(each, Ratio) and not is_small_fraction(each) for each in ratios)
        return is_tall and not self.notation.style.symbolic

    def _write_together(self, step: Step) -> None:
        has_several_bodies = len(_bodies(step)) > 1
        if has_several_bodies:
            self.out.lead_in("No equation has only one unknown left, so these are solved together.")
            self.body = None
        for equation, terms in step.equations:
            self._name_body(equation)
            self.out.show(self._balance(equation, terms, step), flat=self._has_shares(step))
        self.out.show(*self._results(step))
        if has_several_bodies:
            self.body = None

    def _name_body(self, equation: Equation) -> None:
        if equation.body == self.body:
            return
        self.body, name = equation.body, self._body_name(equation)
        is_whole = equation.body == self.equations.anatomy.whole
        if not is_whole and not equation.body.members:
            self.out.lead_in(f"{capitalised(name)}:")
        elif not is_whole and equation.at_hinge:
            self.out.lead_in(f"The {name}, about the hinge at {equation.about}:")
        else:
            self.out.lead_in(f"The {name}:")

    def _body_name(self, equation: Equation) -> str:
        """With no article."""
        body, structure = equation.body, self.out.structure
        if body == self.equations.anatomy.whole:
            return f"whole {structure.noun}"
        if not body.members:
            return f"joint {next(iter(body.nodes))}"
        ends = {node for member in body.members for node in member.ends}
        is_level = len({structure.nodes[node].y for node in ends}) == 1
        if is_level:
            nodes = sorted(ends, key=self.equations.rank.__getitem__)
        else:
            nodes = [node for node in structure.nodes if node in ends]
        name = run_name(nodes) if len(nodes) <= 8 else f"from {nodes[0]} to {nodes[-1]}"
        return f"{_noun(equation, is_level)} {name}"

    def _idle(self) -> tuple[list[Unknown], list[Unknown]]:
        """The forces that are plainly zero from the start, and those that turn out to be."""
        early: list[Unknown] = []
        late: list[Unknown] = []
        worked: set[Unknown] = set()
        for step in self.statics.steps:
            is_idle = self._is_idle(step)
            if is_idle and not any(worked & set(e.coefficients) for e, _ in step.equations):
                early += step.found
            else:
                worked |= set(step.found)
                if is_idle:
                    late += step.found
        return early, late

    def _write_idle(self, idle: list[Unknown]) -> None:
        if len(idle) > _MOST_ZEROS and self.out.structure.is_straight_beam:
            kinds = {unknown.kind for unknown in idle}
            what = "horizontal force is" if kinds == {"right"} else "force not found here is"
            self.out.say(f"With nothing to balance, every {what} zero.")
        elif idle:
            names, verb = series([*map(self.name, idle)]), "is" if len(idle) == 1 else "are"
            self.out.lead_in("With nothing to balance, ", *names, f" {verb} zero.")

    def _is_idle(self, step: Step) -> bool:
        """Whether every term of its equations is zero, and it is not worth a line."""
        worth_a_line = not self.is_unit and len(self.statics.steps) <= _MOST_ZEROS
        if worth_a_line or any(step.found.values()) or self._is_zero_by_geometry(step):
            return False
        unknowns = [term.action.unknown for _, terms in step.equations for term in terms]
        return all(unknown and not self.statics.values[unknown] for unknown in unknowns)

    def _is_zero_by_geometry(self, step: Step) -> bool:
        """A reaction of a loaded body may be zero only because of where the loads act."""
        is_level = self.out.structure.is_straight_beam
        if (self.is_unit and is_level) or not any(unknown.restraint for unknown in step.found):
            return False
        if not self.is_unit and not is_level:
            return True
        applied = self.equations.actions.applied
        turning = [equation for equation, _ in step.equations if equation.about]
        return any(list(applied(each.body, self.forces.loading)) for each in turning)

    def name(self, unknown: Unknown) -> Named:
        symbol = unknown_symbol(self.notation, unknown, self.naming)
        return Named(symbol, unknown.value(self.forces))

    def _balance(self, equation: Equation, terms: list[Term], step: Step) -> Chain:
        written = [term for term in (self._term(t, step) for t in terms) if term]
        lead = row(_title(equation), "=", NIL, ":", " ")
        unknown, value = max(step.found.items(), key=lambda item: item[0] in equation.coefficients)
        gauge = value * equation.coefficients[unknown]
        return self.out.chain(summed(written), NIL, lead=lead, gauge=gauge)

    def check(self, equation: Equation) -> Chain | None:
        """An equation with every force known. What it comes to is worked out, not assumed."""
        terms = self.equations.terms(equation, self.forces)
        written = [term for term in (self._term(t, Step([], {})) for t in terms) if term]
        sizes = [self.equations.size(equation, term, self.forces) for term in terms]
        if not written:
            return None
        left, gauge = total(sizes), max(sizes, key=lambda size: abs(self.notation.real(size)))
        lead = row(_title(equation), "=")
        tail = None if left else row("✓")
        return self.out.chain(
            summed(written), self.notation.value(left), lead=lead, tail=tail, gauge=gauge
        )

    def _term(self, term: Term, step: Step) -> tuple[int, Node] | None:
        action, sign, notation = term.action, term.sign, self.notation
        factors = load_factors(notation, action.sizes)
        if action.unknown and (
            action.unknown in step.found or is_unwieldy(action.unknown.value(self.forces))
        ):
            factors.append(self.name(action.unknown))
        elif action.unknown:
            sense, size = notation.split(action.unknown.value(self.forces))
            if not size:
                return None
            sign *= sense
            factors.append(notation.value(size))
        if action.share:
            factors.append(over(*map(notation.given, action.share)))
        if term.arm is not None:
            factors.append(notation.given(term.arm))
        return sign, in_brackets(factors)

    def _results(self, step: Step) -> list[Chain]:
        chains = [self.result(unknown, value) for unknown, value in step.found.items()]
        first = chains[0]
        return [Chain(first.sides, row("∴"), first.tail), *chains[1:]]

    def result(self, unknown: Unknown, value: Exact, *working: Node) -> Chain:
        notation = self.notation
        kind = MOMENT if unknown.kind in ("clockwise", "moment") else FORCE
        size = notation.value(value) if self.is_unit else notation.measured(value, kind)
        tail = _direction(unknown, notation.sign(value))
        if tail and unknown.kind in OPPOSITE and notation.sign(value) == -1:
            tail = row(Words("(so it acts"), " ", tail, Words(")"))
            if not value.symbols or (value.size == 1 and not value.bottom):
                positive = notation.value(-value)
                tail = row(Words("(so"), " ", positive, " ", OPPOSITE[unknown.kind], Words(")"))
        if value.symbols & notation.problem.letters.keys():  # which may be negative
            tail = None
        return self.out.chain(self.name(unknown), *working, size, tail=tail)

    def write_components(self, values: Mapping[Unknown, Exact]) -> None:
        """A sloping reaction is also given as its two components."""
        for unknown, value in values.items():
            if unknown.kind == "normal" and unknown.restraint and not self.is_unit:
                self.out.lead_in(f"The components of the reaction at {unknown.node}:")
                held = unknown.restraint
                self.out.show(
                    self._component(held, "right", value), self._component(held, "up", value)
                )

    def _component(self, restraint: Restraint, axis: Axis, reaction: Exact) -> Chain:
        notation, side, length = self.notation, restraint.share(axis), restraint.scale
        value = reaction * side / length
        name = Named(unknown_symbol(notation, Unknown(axis, restraint.node), self.naming), value)
        product = times(
            notation.value(reaction), over(notation.given(side), notation.given(length))
        )
        return self.out.chain(name, product, notation.measured(value, FORCE))


def _bodies(step: Step) -> set[Body]:
    return {equation.body for equation, _ in step.equations}


def _noun(equation: Equation, is_level: bool) -> str:
    bars = [member.is_bar for member in equation.body.members]
    if equation.at_hinge:
        return "part"
    if all(bars):
        return "truss"
    return "beam" if is_level and not any(bars) else "part"


def _direction(unknown: Unknown, sign: int | None) -> Node | None:
    if sign and unknown.kind in OPPOSITE:
        return row(unknown.kind if sign > 0 else OPPOSITE[unknown.kind])
    if sign and unknown.kind == "force":
        return Words(_STATES[sign])
    return None


def _summed_in(equation: Equation) -> Symbol:
    forces = {"up": Symbol("F", "y"), "right": Symbol("F", "x")}
    return forces.get(equation.axis) or Symbol("M", equation.about or "")


def _title(equation: Equation) -> Row:
    return row("plus", equation.axis, " ", "Σ", _summed_in(equation))


def load_factors(notation: Notation, sizes: tuple[Exact, ...]) -> list[Node]:
    """The half of a triangle's area is written as a fraction."""
    factors = [notation.given(size) for size in sizes]
    if len(sizes) == 3 and sizes[0] is HALF:
        factors[0] = over(UNITY, whole(2))
    return factors


def in_brackets(factors: list[Node]) -> Node:
    """Their product, as one term of a sum."""
    if len(factors) == 1:
        return factors[0]
    return grouped(times(*factors))

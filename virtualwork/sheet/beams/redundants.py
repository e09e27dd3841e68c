"""Redundant reactions as letters, the other reactions in terms of them, and all put back."""

from __future__ import annotations

from virtualwork.derivation.equations import Equations
from virtualwork.derivation.moments import FreeBodies
from virtualwork.derivation.unknowns import Unknown
from virtualwork.errors import listed
from virtualwork.exact import Exact, symbol
from virtualwork.mechanics.analysis import reactions
from virtualwork.mechanics.equilibrium import Equilibrium
from virtualwork.mechanics.redundants import first_that_serve
from virtualwork.notation.nodes import Named, Node
from virtualwork.notation.substituting import put_in
from virtualwork.notation.symbols import symbol_node
from virtualwork.questions.forces import Force
from virtualwork.sheet.blocks import Inline
from virtualwork.sheet.castigliano.statics import write_statics
from virtualwork.sheet.lettered import free_name, lettered
from virtualwork.sheet.redundants.degree import write_degree
from virtualwork.sheet.solving import Solving
from virtualwork.sheet.statics.equations import StaticsWriter
from virtualwork.sheet.writer import series_of_phrases

_MOST_BY_STATICS = 6
_MOST_PUT_IN = 4


class RedundantReactions:
    def __init__(self, solving: Solving) -> None:
        self.out, self.analysis = solving.out, solving.analysis
        problem, true = self.analysis.problem, self.analysis.forces
        whole = Equilibrium(problem.structure)
        chosen = first_that_serve(whole, [*problem.redundants, *self._in_order()])
        released = whole.released(chosen)
        bends = [
            any(map(released.unit_release(k).moment, problem.structure.beams))
            for k in range(len(chosen))
        ]
        self.pulling = [each for each, does in zip(chosen, bends, strict=True) if not does]
        self.names: dict[Force, str] = {}
        for force in (each for each in chosen if each not in self.pulling):
            letter = "M" if force.axis == "clockwise" or force.kind == "moment" else "R"
            self.names[force] = free_name(
                problem, f"{letter}_{force.node}", taken=self.names.values()
            )
        self.values = {name: true.value(force) for force, name in self.names.items()}
        sizes = [symbol(self.names[f]) if f in self.names else true.value(f) for f in chosen]
        self.forces = released.solve(problem.loading, sizes)
        self.bodies = FreeBodies(Equations(problem, chosen))

    def _in_order(self) -> list[Force]:
        """Forces along the beam, inner supports, the ends from the right, and last a fixed end."""
        structure = self.out.structure
        order = structure.left_to_right
        fixed = {each.node for each in structure.restraints if not each.line}

        def turn(force: Force) -> tuple[bool, bool, bool, int]:
            is_outer = force.node in (order[0], order[-1])
            is_spared = force.node in fixed and force.node == min(fixed, key=order.index)
            return force.axis != "right", is_spared, is_outer, -order.index(force.node)

        return sorted(reactions(self.analysis.problem), key=turn)

    def write_opening(self) -> None:
        out = self.out
        out.heading("Reactions")
        write_degree(out, self.analysis)
        self._write_pulling()
        if self.names:
            phrases: list[list[Inline]] = [
                [f"the {force.in_words}, ", symbol_node(name), f" ({force.positive})"]
                for force, name in self.names.items()
            ]
            out.lead_in(
                "Take as unknown ", *series_of_phrases(phrases), ". Statics gives the rest:"
            )
        with lettered(out, self.values) as pen, pen.briefly(len(self.names) > _MOST_BY_STATICS):
            if self.names:
                write_statics(pen, self.bodies, self.forces, "Loads")
            else:
                StaticsWriter(pen, self.bodies.equations, self.forces).write()

    def _write_pulling(self) -> None:
        if not self.pulling or self.out.notation.uncounted:
            return
        out, notation = self.out, self.out.notation
        names = listed(f"the {force.in_words}" for force in self.pulling)
        values = [self.analysis.forces.value(force) for force in self.pulling]
        if not any(values):
            out.say(f"Nothing pulls along the beam there, so {names} may be taken as zero.")
            return
        out.lead_in(f"The beam is not bent by {names}. Its stretching gives, by the force method:")
        for force, value in zip(self.pulling, values, strict=True):
            size = notation.measured(value, force.dimension)
            out.show(out.chain(Named(force.symbol(notation), value), size))

    def write_put_back(self) -> None:
        out, true = self.out, self.analysis.forces
        statics = StaticsWriter(out, self.bodies.equations, true)
        out.lead_in("So the reactions are:")
        for restraint in out.structure.restraints:
            unknown = Unknown(restraint.axis, restraint.node, restraint)
            working = self._filled(unknown.value(self.forces))
            out.show(statics.result(unknown, unknown.value(true), *working))

    def _filled(self, value: Exact) -> list[Node]:
        notation, names = self.out.notation, value.symbols & self.values.keys()
        if not 0 < len(names) <= _MOST_PUT_IN:
            return []
        node = notation.value(value)
        for name in names:
            node = put_in(node, name, notation.value(self.values[name]))
        return [node]

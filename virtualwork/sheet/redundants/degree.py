"""The degree of indeterminacy, counted."""

from __future__ import annotations

from dataclasses import dataclass, replace

from virtualwork.errors import listed
from virtualwork.exact import Exact
from virtualwork.mechanics.analysis import Analysis
from virtualwork.mechanics.equilibrium import Equilibrium
from virtualwork.model.structure import Structure
from virtualwork.notation.nodes import Named, Node, Words
from virtualwork.notation.tree import summed, times, whole
from virtualwork.questions.degree import Degree
from virtualwork.questions.question import with_parts
from virtualwork.sheet.totals import write_results
from virtualwork.sheet.writer import Writer


@dataclass(frozen=True)
class _Count:
    """So many unknowns or equations for each of so many things."""

    each: int
    things: int
    singular: str
    plural: str  # with {} for the number of things

    @property
    def words(self) -> str:
        if self.things == 1:
            return self.singular
        return self.plural.format(self.things)

    @property
    def node(self) -> Node:
        if 1 in (self.each, self.things):
            return whole(self.each * self.things)
        return times(whole(self.each), whole(self.things))


def uncounted(analysis: Analysis) -> frozenset[int]:
    """The horizontal redundants of a level beam that nothing pulls along."""
    structure, compatibility = analysis.problem.structure, analysis.compatibility
    if not compatibility or not compatibility.live or structure.bars:
        return frozenset()
    if not structure.is_straight_beam or any(beam.span.y for beam in structure.beams):
        return frozenset()
    if structure.frames > 1 or any(held.axis == "normal" for held in structure.restraints):
        return frozenset()
    if any(analysis.forces.axial(beam) for beam in structure.beams):
        return frozenset()
    along = [held for held in structure.restraints if held.axis == "right"]
    locked = {
        mode.redundant: compatibility.redundants[mode.redundant] for mode in compatibility.locked
    }
    if any(map(analysis.forces.reaction, along)) or len(locked) != len(along) - 1:
        return frozenset()
    if any(force.member or force.axis != "right" for force in locked.values()):
        return frozenset()
    return frozenset(locked)


def write_degree_asked_for(out: Writer, analysis: Analysis) -> None:
    """In full, as the answer is, even where the redundants are then counted in bending alone."""
    asked = _asked(analysis)
    if not asked:
        return
    out.heading(Degree.kind)
    _write_count(out, analysis, 0)
    noun = out.structure.noun
    if not analysis.degree and analysis.free_movements:
        out.say(f"No force is redundant, though the {noun} is not held against every movement.")
    elif not analysis.degree:
        out.say(f"The {noun} is statically determinate.")
    write_results(out, analysis, asked)


def _asked(analysis: Analysis) -> list[Degree]:
    return [each for each in with_parts(analysis.problem.find) if isinstance(each, Degree)]


def write_degree(out: Writer, analysis: Analysis) -> None:
    left_out = len(out.notation.uncounted)
    if left_out or not _asked(analysis):
        _write_count(out, analysis, left_out)


def _write_count(out: Writer, analysis: Analysis, left_out: int) -> None:
    unknowns = [count for count in _unknowns(out.structure) if count.things]
    equations = [count for count in _equations(analysis.equilibrium) if count.things]
    opening, title = "", "degree of indeterminacy"
    if left_out:
        opening = (
            "No load acts along the beam, so the horizontal reactions are zero, and neither they "
            "nor their equation are counted. "
        )
        title = "degree of indeterminacy in bending"
        unknowns[0] = replace(unknowns[0], things=unknowns[0].things - left_out - 1)
        equations[0] = _Count(2, 1, "2 for the whole beam", "")
    terms = [(1, count.node) for count in unknowns] + [(-1, count.node) for count in equations]
    words = f"{opening}The unknowns are {listed(count.words for count in unknowns)}. "
    words += f"The equations are {listed(count.words for count in equations)}"
    idle = _Count(1, len(analysis.equilibrium.elimination.idle), "1 holds", "{} hold")
    if idle.things:
        words += f", of which {idle.words} no new unknown"
        terms.append((1, idle.node))
    out.lead_in(f"{words}:")
    degree = analysis.degree - left_out
    out.show(out.chain(Named(Words(title), Exact(degree)), summed(terms), whole(degree)))


def _unknowns(structure: Structure) -> list[_Count]:
    return [
        _Count(1, len(structure.restraints), "1 reaction", "{} reactions"),
        _Count(1, len(structure.bars), "1 bar force", "{} bar forces"),
        _Count(3, structure.loops, "3 forces in the closed ring", "3 forces in each of {} rings"),
    ]


def _equations(equilibrium: Equilibrium) -> list[_Count]:
    structure = equilibrium.structure
    on_beams = len(structure.without_bars.nodes)
    joints = len(structure.nodes) - on_beams
    slides = len(structure.slides)
    hinges = len(equilibrium.equations) - 2 * len(structure.nodes) - on_beams - slides
    body = "the beam" if structure.bars else f"the whole {structure.noun}"
    released = "1 for the moment released by hinges", "{} for the moments released by hinges"
    return [
        _Count(3, structure.frames, f"3 for {body}", "3 for each of {} parts"),
        _Count(2, joints, "2 at the pin joint", "2 at each of {} pin joints"),
        _Count(1, hinges, *released),
        _Count(1, slides, "1 for the shear at the sliding joint", "{} for the sliding joints"),
    ]

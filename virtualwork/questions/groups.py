"""The words that ask for many things at once."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from virtualwork.effects import AXIAL, BENDING, SHEAR
from virtualwork.effects.strains import Strain
from virtualwork.errors import InputError, listed
from virtualwork.model.structure import Structure
from virtualwork.questions.displacements import Deflection, Rotation, Sway, Translation
from virtualwork.questions.end_moments import EndMoment, member_ends
from virtualwork.questions.forces import AxialForce, BendingMoment
from virtualwork.questions.question import Question

if TYPE_CHECKING:
    from virtualwork.reading.phrases import Phrase

DIAGRAM_NAMES: dict[Strain, str] = {
    AXIAL: "axial force",
    SHEAR: "shear force",
    BENDING: "bending moment",
}
_BAR = ("bar", "member")


class Reactions:
    name = "reactions"
    synonyms: tuple[str, ...] = ("support reactions", "all reactions")
    is_only_a_list = False

    def questions(self, phrase: Phrase) -> list[Question]:
        return []

    def task(self, structure: Structure) -> str:
        return "the support reactions"


@dataclass(frozen=True)
class Diagrams:
    name: str
    synonyms: tuple[str, ...]
    strains: tuple[Strain, ...]  # whose forces are drawn

    is_only_a_list = False

    def questions(self, phrase: Phrase) -> list[Question]:
        return []

    def task(self, structure: Structure) -> str:
        return draw_diagrams(self.strains, structure)


def draw_diagrams(strains: Collection[Strain], structure: Structure) -> str:
    """The task. A level beam's axial force is named only where it is asked for by itself."""
    if not structure.beams:
        return "find the force in each bar"
    names = [name for strain, name in DIAGRAM_NAMES.items() if strain in strains]
    if structure.is_straight_beam and len(names) == len(DIAGRAM_NAMES):
        del names[0]
    return f"draw the {listed(names)} diagram{'s' if len(names) > 1 else ''}"


class DeflectedShape:
    name = "deflected shape"
    synonyms: tuple[str, ...] = (
        "deformed shape",
        "displaced shape",
        "deflection diagram",
        "deflected form",
        "deflected curve",
    )
    is_only_a_list = False

    def questions(self, phrase: Phrase) -> list[Question]:
        return []

    def task(self, structure: Structure) -> str:
        return "sketch the deflected shape"


class BarForces:
    name = "bar forces"
    synonyms: tuple[str, ...] = (
        "member forces",
        "truss forces",
        *(f"forces in {each}{word}s" for each in ("", "the ", "all ", "all the ") for word in _BAR),
        *(f"force in {each} {word}" for each in ("each", "every") for word in _BAR),
    )
    is_only_a_list = True

    def questions(self, phrase: Phrase) -> list[Question]:
        if not phrase.structure.bars:
            cause = "there is no bar here. For the forces in beams, ask for 'diagrams'"
            raise InputError(f"{cause} or 'end moments'.", phrase.place)
        bars = phrase.structure.bars
        return [replace(AxialForce.at(bar, bar.start), place=phrase.place) for bar in bars]

    def task(self, structure: Structure) -> str:
        return "the force in each bar"


class EndMoments:
    name = "end moments"
    synonyms: tuple[str, ...] = (
        "member end moments",
        "final end moments",
        "final moments",
        "joint moments",
    )
    is_only_a_list = True

    def questions(self, phrase: Phrase) -> list[Question]:
        _need_a_beam(self.name, phrase)
        return [
            replace(EndMoment.on(beam, node, run, phrase), name=f"{EndMoment.kind} {run}")
            for run, node, beam in member_ends(phrase)
        ]

    def task(self, structure: Structure) -> str:
        return "the moments on the ends of the members (clockwise positive)"


class SupportMoments:
    name = "support moments"
    synonyms: tuple[str, ...] = tuple(
        f"{moments} {where} supports"
        for moments in ("moments", "bending moments")
        for where in ("at", "at the", "over", "over the")
    )
    is_only_a_list = True

    def questions(self, phrase: Phrase) -> list[Question]:
        """On each side of a support, where the moment may jump."""
        _need_a_beam(self.name, phrase)
        structure, place, found = phrase.structure, phrase.place, []
        nodes = structure.left_to_right if structure.is_straight_beam else structure.nodes
        for node in (each for each in nodes if each in structure.supports):
            beams = structure.beams_at(node)
            if len(beams) > 1 and (beam := BendingMoment.one_side(node, phrase)):
                beams = [beam]
            for beam in beams:
                run = phrase.layout.as_typed(node, beam) if len(beams) > 1 else ""
                found.append(BendingMoment(node, beam, run=run, place=place))
        if not found:
            raise InputError("no beam has a support here, so there are no support moments.", place)
        return list(found)

    def task(self, structure: Structure) -> str:
        return "the bending moment at each support"


def _need_a_beam(name: str, phrase: Phrase) -> None:
    if not phrase.structure.beams:
        cause = f"bars are pinned at their ends, so a truss has no {name}."
        raise InputError(f"{cause} Ask for 'bar forces'.", phrase.place)


class AllJoints:
    name = "all joints"
    synonyms: tuple[str, ...] = ("all nodes", "joints")
    is_only_a_list = False

    def questions(self, phrase: Phrase) -> list[Question]:
        found: list[Question] = []
        for node in phrase.structure.nodes:
            if node not in phrase.layout.new_points:
                found += [
                    *_translations(Deflection, node, phrase),
                    *_translations(Sway, node, phrase),
                ]
                found += _rotations(node, phrase)
        return found

    def task(self, structure: Structure) -> str:
        return "the displacements and rotations of all the joints"


def _translations(kind: type[Translation], node: str, phrase: Phrase) -> list[Translation]:
    structure, beams = phrase.structure, phrase.structure.beams_at(node)
    if not any(kind.moves_apart(beam, node, structure) for beam in beams):
        return [kind(node, place=phrase.place)]
    ends = [(kind.of_end(beam, node, structure, phrase.place), beam) for beam in beams]
    return [replace(end, run=phrase.layout.as_typed(node, beam)) for end, beam in ends]


def _rotations(node: str, phrase: Phrase) -> list[Rotation]:
    structure, beams = phrase.structure, phrase.structure.beams_at(node)
    if beams and not any(structure.turns_apart(node, beam) for beam in beams):
        return [Rotation(node, place=phrase.place)]
    found = []
    for beam in beams:
        end = beam if structure.turns_apart(node, beam) else None
        run = phrase.layout.as_typed(node, beam)
        found.append(Rotation(node, end, run=run, place=phrase.place))
    return found

"""The words that ask for many things at once."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from virtualwork.model.structure import Structure
from virtualwork.questions.displacements import Deflection, Rotation, Sway, Translation
from virtualwork.questions.question import Question

if TYPE_CHECKING:
    from virtualwork.reading.phrases import Phrase


class Reactions:
    name = "reactions"
    synonyms: tuple[str, ...] = ("support reactions", "all reactions")

    def questions(self, phrase: Phrase) -> list[Question]:
        return []

    def task(self, structure: Structure) -> str:
        return "the support reactions"


class Diagrams:
    name = "diagrams"
    synonyms: tuple[str, ...] = (
        "diagram",
        "bmd",
        "sfd",
        "afd",
        "sfd and bmd",
        "bmd and sfd",
        "moment diagram",
        "shear diagram",
        "bending moment diagram",
        "shear force diagram",
        "axial force diagram",
        "shear and moment diagrams",
        "shear force and bending moment diagrams",
    )

    def questions(self, phrase: Phrase) -> list[Question]:
        return []

    def task(self, structure: Structure) -> str:
        if not structure.beams:
            return "find the force in each bar"
        if structure.is_straight_beam:
            return "draw the shear force and bending moment diagrams"
        return "draw the axial force, shear force and bending moment diagrams"


class AllJoints:
    name = "all joints"
    synonyms: tuple[str, ...] = ("all nodes", "joints")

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

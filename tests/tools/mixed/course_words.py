"""Seeded questions in the words of a course."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from tests.tools.mixed import questions
from tests.tools.mixed.choosing import plain_node
from tests.tools.mixed.questions import Single, Words
from tests.tools.mixed.units import FORCE, LENGTH, MOMENT, NUMBER


def _end_moment(node, edge):
    other = edge.name.replace(node, "")
    clockwise = 1 if node == edge.start else -1

    def value(solved):
        return clockwise * solved.at("moment", edge, edge.t_at(node))

    return Single(f"end moment {node}{other}", MOMENT, value, is_quantity=False)


def _one_end_moment(rng, structure):
    edge = rng.choice(rng.choice(structure.beams).run.edges)
    return _end_moment(rng.choice(edge.name), edge)


def _in_other_words(rng, structure):
    edge = rng.choice(rng.choice(structure.beams).run.edges)
    variable, word = rng.choice([("axial", "normal thrust"), ("shear", "radial shear")])
    question = questions.at_an_end(variable, rng.choice(edge.name), edge)
    question.words = question.words.replace(variable, word)
    return question


def _degree(rng, structure):
    return Single("degree of indeterminacy", NUMBER, lambda solved: solved.degree, False)


def _thrust(rng, structure):
    held = [node for node, support in structure.supports.items() if "x" in support.axes]
    if len(held) != 2:
        return None
    return Single("horizontal thrust", FORCE, lambda s: abs(s.reaction(held[0], "x")), False)


@dataclass
class OwnAnswer:
    first: str
    last: str
    dimension: tuple = LENGTH

    @property
    def words(self):
        return f"k: 2 * deflection {self.first} - sway {self.last}"

    def pairs(self, answers, solved):
        expected = -2 * solved.shift(self.first).imag - solved.shift(self.last).real
        yield answers.value("k", LENGTH), expected


def _own_answer(rng, structure):
    return OwnAnswer(plain_node(rng, structure), plain_node(rng, structure))


@dataclass
class Contraflexure:
    """On a level beam."""

    structure: object
    words: str = "points of contraflexure"
    dimension: tuple = LENGTH

    def _places(self, solved):
        structure = self.structure
        edges = [edge for beam in structure.beams for edge in beam.run.edges]
        points, moments = questions.along("moment", edges)(solved)
        is_clear = abs(moments) > 1e-6 * abs(moments).max() + 1e-7
        samples = sorted(
            zip(points.real[is_clear].round(9), moments[is_clear], strict=True), key=lambda s: s[0]
        )
        hinges = [joint.node for joint in structure.joints if not joint.spring and not joint.slides]
        passed_over = [structure.points[node].real for node in (*structure.supports, *hinges)]
        for (a, before), (b, after) in pairwise(samples):
            if before * after < 0 and b - a < 0.05 and not any(a <= x <= b for x in passed_over):
                yield a + (b - a) * before / (before - after)

    def pairs(self, answers, solved):
        theirs = list(self._places(solved))
        names = [name for name in answers.solution if name.startswith("contraflexure")]
        yield len(names), len(theirs)
        for name, x in zip(names, theirs, strict=False):
            yield np.round(answers.value(name, LENGTH) - x, 3), 0


def _contraflexure(rng, structure):
    if structure.is_level and not structure.bars and "Q" not in structure.points:
        return Contraflexure(structure)
    return None


def _many_at_once(rng, structure):
    words = ["deflected shape"] + ["bar forces"] * 2 * bool(structure.bars)
    if structure.beams:
        words += ["end moments", "BMD", "SFD"] + ["support moments"] * structure.is_level
    return Words(rng.choice(words))


def random_question(rng, structure):
    kinds = [_degree, _thrust, _own_answer, _many_at_once, _many_at_once]
    if structure.beams:
        kinds += [_one_end_moment, _in_other_words, _contraflexure, _contraflexure]
    while not (question := rng.choice(kinds)(rng, structure)):
        pass
    return question

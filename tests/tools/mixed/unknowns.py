"""Seeded unknowns. Each target is what some true value gives, so that there is an answer."""

from dataclasses import dataclass
from fractions import Fraction as F

import numpy as np

from tests.tools.mixed import choosing, loads, questions
from tests.tools.mixed.choosing import chance
from tests.tools.mixed.solver import Solved
from tests.tools.mixed.structure import Size
from tests.tools.mixed.units import FORCE, INTENSITY, LENGTH


@dataclass
class Unknown:
    name: str
    dimension: tuple
    load: object  # of its size
    true: F


@dataclass
class Condition:
    """It is met if, with the unknowns that we found, the solver gives its target."""

    question: object
    target: F
    is_of_size: bool

    words = "reactions"

    @property
    def dimension(self):
        return self.question.dimension

    def pairs(self, answers, solved):
        value = self.question.value(solved)
        yield float(self.target), abs(value) if self.is_of_size else value


def _unknown(rng, structure, name, may_be_negative):
    held = [
        n for n, support in structure.supports.items() if "y" in support.axes and not support.on
    ]
    if held and may_be_negative and chance(rng, 0.3):
        node, true = rng.choice(held), F(rng.choice([-4, 6]), 1000)
        return Unknown(name, LENGTH, lambda size: loads.Settlement(node, "down", size), true)
    if structure.beams and chance(rng, 0.3):
        run = choosing.part_of(rng, rng.choice(structure.beams).run)
        return Unknown(name, INTENSITY, lambda size: loads.Spread(run, "down", Size(size)), F(5))
    node = choosing.plain_node(rng, structure)
    return Unknown(name, FORCE, lambda size: loads.AtNode(node, "down", size), F(12))


def _largest(rng, structure):
    variable = rng.choice(["moment", "moment", "deflection", "shear"])
    values = questions.along(variable, [e for beam in structure.beams for e in beam.run.edges])
    return questions.Largest(f"largest {variable}", questions.DIMENSIONS[variable], values)


def _values(case, unknowns, asked, shares):
    found = [each.load(each.true * share) for each, share in zip(unknowns, shares, strict=True)]
    solved = Solved(case.structure, [*case.loads, *found])
    if solved.largest("axial", "moment") > 1e4:  # a settlement of what cannot stretch
        return np.zeros(len(asked))
    return np.array([question.value(solved) for question in asked])


def add(rng, case):
    """Nothing is added unless the conditions fix the unknowns well."""
    structure, units = case.structure, case.units
    names = rng.choice(["Z", "Z", "Z", "ZY"])
    is_a_limit = names == "Z" and not structure.bars and chance(rng, 0.6)
    unknowns = [_unknown(rng, structure, name, not is_a_limit) for name in names]
    asked = [questions.random_quantity(rng, structure, units) for _ in names]
    if is_a_limit:
        asked = [_largest(rng, structure)]
    targets = _values(case, unknowns, asked, [1] * len(names))
    if is_a_limit:
        without, less = (abs(_values(case, unknowns, asked, [share])) for share in (0, 0.9))
        targets = abs(targets)
        is_fixed = max(without, less) < 0.99 * targets - 1e-6
    else:
        changes = [_values(case, unknowns, asked, 1 - row) - targets for row in np.eye(len(names))]
        is_fixed = np.linalg.svd(changes / (abs(targets) + 1e-4))[1].min() > 0.05
    if not is_fixed or abs(targets).min() < 1e-6:
        return
    case.unknowns, case.keys["unknown"] = unknowns, {}
    for name, question, value in zip(names, asked, targets, strict=True):
        target = F(f"{value:.3g}")
        case.questions.append(Condition(question, target, is_a_limit))
        relation, right = "<=" if is_a_limit else "=", units.bare(target, question.dimension)
        case.keys["unknown"][name] = f"{question.words} {relation} {right}"

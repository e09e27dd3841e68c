"""One seeded problem: its file, its questions, and the loads that its answers are for."""

import math
import random
from dataclasses import dataclass, field, replace
from fractions import Fraction as F

from tests.tools.mixed import choosing, course_words, moving, questions, unknowns
from tests.tools.mixed.choosing import chance
from tests.tools.mixed.loads import AtNode
from tests.tools.mixed.solver import Solved
from tests.tools.mixed.units import LENGTH, NUMBER, SYMBOLS, SYSTEMS, Units

_FOR_ANY = ["integration", "integration", "area", "table", "castigliano", "castigliano"]
_FOR_BEAMS = ["macaulay", "moment-area", "conjugate"]
_NOTATIONS = [
    {"shear": "V", "deflection": "Δ", "spelling": "US"},
    {"bar force": "Q", "moment diagram": "compression side"},
]


@dataclass
class Case:
    structure: object
    loads: list
    units: Units
    questions: list = field(default_factory=list)
    keys: dict = field(default_factory=dict)  # beyond the structure, the loads and `find`
    options: dict = field(default_factory=dict)
    unknowns: list = field(default_factory=list)

    def typed(self):
        loads = [*self.loads, *(unknown.load(unknown.name) for unknown in self.unknowns)]
        find = dict.fromkeys(question.words for question in self.questions)
        keys = {"units": self.units.system} | self.structure.typed(self.units) | self.keys
        keys["loads"] = [load.typed(self.units) for load in loads]
        keys["find"] = [dict([words.split(": ")]) if ": " in words else words for words in find]
        return {key: value for key, value in keys.items() if value}

    def solved(self, answers):
        """With our value of each unknown, which the conditions among the questions then test."""
        found = [each.load(answers.value(each.name, each.dimension)) for each in self.unknowns]
        return Solved(self.structure, [*map(self._at_its_peak, self.loads), *found])

    def _at_its_peak(self, load):
        if getattr(load, "drop", None) is None:
            return load
        return replace(load, size=load.size * self.impact_factor(load))

    def at_rest(self, weight):
        return -Solved(self.structure, [weight]).shift(weight.node).imag

    def impact_factor(self, weight):
        return 1 + math.sqrt(1 + 2 * weight.drop / self.at_rest(weight))


def _add_a_falling_weight(rng, case):
    node, drop = choosing.plain_node(rng, case.structure), F(rng.choice([0, 20, 50]), 1000)
    weight = AtNode(node, "down", choosing.halves(rng, 1, 4), drop=drop)
    if case.at_rest(weight) < 1e-7:
        return
    case.loads = [*case.loads[: rng.choice([0, 0, 1])], weight]
    case.questions += [
        questions.Single("impact factor", NUMBER, lambda _: case.impact_factor(weight)),
        questions.Single("static deflection", LENGTH, lambda _: case.at_rest(weight)),
    ][: rng.randrange(3)]


def _add_traffic(rng, case):
    if not (traffic := moving.random_traffic(rng, case.structure)):
        return
    case.keys["moving"] = traffic.typed(case.units)
    case.questions = [moving.random_question(rng, traffic, case.units)]
    case.loads = case.loads[: rng.choice([0, 0, 1])]


def _choose_the_sheet(rng, case):
    is_a_beam = case.structure.is_level and not case.structure.bars
    if "moving" not in case.keys:
        case.keys["method"] = rng.choice(_FOR_ANY + _FOR_BEAMS * 2 * is_a_beam)
    if chance(rng, 0.1):
        case.keys["notation"] = rng.choice(_NOTATIONS)
    case.options = rng.choice(
        [{}] * 8 + [{"detail": "brief"}, {"detail": "extended"}, {"exact": True}, {"digits": 6}]
    )


_STAGES = [*[None] * 6, *[_add_traffic] * 2, _add_a_falling_weight, *[unknowns.add] * 2]


def random_case(seed):
    rng = random.Random(seed)
    structure = choosing.random_structure(rng)
    stage = rng.choice(_STAGES)
    units = Units(rng, rng.choice(["kN m"] * 3 + list(SYSTEMS)))
    if not stage and chance(rng, 0.35):
        units = Units(rng, symbols=rng.choice([("EI", "EA"), ("EI", "EA", "P"), tuple(SYMBOLS)]))
    case = Case(structure, choosing.random_loads(rng, structure), units)
    count = rng.randint(1, 3)
    case.questions = [questions.random_question(rng, structure, units) for _ in range(count)]
    if chance(rng, 0.35):
        case.questions[0] = course_words.random_question(rng, structure)
    if stage:
        stage(rng, case)
    _choose_the_sheet(rng, case)
    return case

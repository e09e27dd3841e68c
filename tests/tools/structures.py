"""Seeded random structures, as plain dictionaries, and ways to disguise them."""

import copy
import random
from fractions import Fraction as F
from itertools import pairwise

from tests.tools import stiffness

NAMES = "ABCDEFGHJKLMNPQRSTUVWXYZ"


def _size(rng, low=1, high=40):
    return F(rng.randint(2 * low, 2 * high), 2)


def _section(rng, tapers=True):
    ei = 1000 * rng.choice([4, 6, 8, 12])
    if tapers and rng.random() < 0.3:
        section = {"EI": [ei, ei * rng.choice([F(1, 2), F(3, 2), 2, 3])]}
        return section | ({"taper": "depth"} if rng.random() < 0.3 else {})
    return {"EI": ei}


def _loads(rng, problem, words):
    loads, beams = [], list(problem.get("beams", {}))
    for _ in range(rng.randint(1, 4)):
        kind = rng.choice(
            ["force", "force", "couple", "uniform", "varying"] if beams else ["force"]
        )
        run = rng.choice(beams) if beams else None
        if kind == "force":
            loads.append({"at": rng.choice(list(problem["nodes"])), rng.choice(words): _size(rng)})
        elif kind == "couple":
            turn = rng.choice(["clockwise", "anticlockwise"])
            loads.append({"at": rng.choice(run), "in": run, turn: _size(rng)})
        else:
            size = (
                _size(rng, 1, 12) if kind == "uniform" else [_size(rng, -2, 9), _size(rng, 0, 12)]
            )
            loads.append({"on": run, rng.choice(words): size})
    return loads


def _stable(make, seed):
    """The first of this seed's attempts that the stiffness solver can solve."""
    rng = random.Random(seed)
    while True:
        problem = make(rng)
        try:
            expected = stiffness.solve(problem)
        except stiffness.Unstable:
            continue
        moves = [n for n in expected if n.split()[0] in ("deflection", "sway", "rotation")]
        moves = [name for name in moves if abs(expected[name]) > 1e-12] or moves
        return problem | {"find": rng.sample(moves, min(2, len(moves)))}, expected


def beam(seed, degree=0, tapers=True):
    def make(rng):
        names = NAMES[: rng.randint(2, 5) + degree]
        x, nodes = F(rng.randint(-2, 2)), {}
        for name in names:
            nodes[name], x = [x, 0], x + _size(rng, 1, 5)
        runs = [a + b if rng.random() < 0.7 else b + a for a, b in pairwise(names)]
        hinges = [name for name in names[1:-1] if rng.random() < 0.3]
        free = [name for name in names if name not in hinges]
        first = rng.choice(free)
        supports = {
            first: "fixed" if first in names[0] + names[-1] and rng.random() < 0.6 else "pin"
        }
        needed = len(hinges) + degree + (supports[first] == "pin")
        others = [name for name in names if name != first]
        if needed > len(others):
            return make(rng)
        supports |= dict.fromkeys(rng.sample(others, needed), "roller")
        beams = {run: _section(rng, tapers) for run in runs}
        problem = {"nodes": nodes, "beams": beams, "hinges": hinges, "supports": supports}
        return problem | {"loads": _loads(rng, problem, ["down", "down", "up"])}

    return _stable(make, seed)


def renamed(problem, names):
    """With each one-letter node name replaced, and the nodes in reverse order."""

    def run(text):
        return "-".join(names[c] for c in text)

    def load(entry):
        return {k: run(v) if k in ("at", "on", "in", "support") else v for k, v in entry.items()}

    return {
        "nodes": {names[n]: p for n, p in reversed(problem["nodes"].items())},
        "beams": {run(r): section for r, section in problem["beams"].items()},
        "hinges": [names[n] for n in problem["hinges"]],
        "supports": {names[n]: support for n, support in problem["supports"].items()},
        "loads": [load(entry) for entry in problem["loads"]],
    }


def mirrored(problem):
    swap = {"left": "right", "clockwise": "anticlockwise"}
    swap |= {b: a for a, b in swap.items()}
    result = copy.deepcopy(problem)
    result["nodes"] = {name: [-x, y] for name, (x, y) in problem["nodes"].items()}
    result["loads"] = [{swap.get(k, k): v for k, v in load.items()} for load in problem["loads"]]
    return result


def with_units_written(problem, units):
    """The same beam, with every value marked as kN and m, to be worked in other units."""

    def marked(value, unit):
        return [marked(v, unit) for v in value] if isinstance(value, list) else f"({value}) {unit}"

    result = copy.deepcopy(problem) | {"units": units}
    result["nodes"] = {name: marked(point, "m") for name, point in problem["nodes"].items()}
    for section in result["beams"].values():
        section["EI"] = marked(section["EI"], "kNm^2")
    for load in result["loads"]:
        for word in set(load) - {"at", "on", "in"}:
            load[word] = marked(
                load[word], "kNm" if "wise" in word else "kN/m" if "on" in load else "kN"
            )
    return result

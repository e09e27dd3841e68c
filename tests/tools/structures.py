"""Seeded random structures, as plain dictionaries, and ways to disguise them."""

import copy
import random
from fractions import Fraction as F
from itertools import accumulate, combinations, pairwise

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


def propped_beam(seed):
    """A level beam on any kinds of support, with hinges, and sloping struts and ties."""

    def make(rng):
        names = NAMES[: rng.randint(3, 5)]
        places = accumulate(rng.randint(2, 5) for _ in names)
        nodes = {name: [x, 0] for name, x in zip(names, places, strict=True)}
        spring = {"type": "spring", "springs": {"vertical": 400}}
        supports = {n: rng.choice(["pin", "roller", spring]) for n in names if rng.random() < 0.4}
        ends = [name for name in names[0] + names[-1] if rng.random() < 0.6]
        supports |= {name: rng.choice(["fixed", "slider", "wall roller"]) for name in ends}
        bars = {}
        for anchor, name in zip("TU", rng.sample(names, rng.randint(1, 2)), strict=False):
            dx, dy = rng.choice([(3, 4), (-3, 4), (4, 3), (-4, 3), (0, 3)])
            nodes[anchor] = [nodes[name][0] + dx, dy if anchor == "T" else -dy]
            bars[anchor + name], supports[anchor] = {"EA": 20_000}, "pin"
        return {
            "nodes": nodes,
            "beams": {a + b: {"EI": 8000} for a, b in pairwise(names)},
            "bars": bars,
            "hinges": [name for name in names[1:-1] if rng.random() < 0.4],
            "supports": supports,
            "loads": [{"at": names[1], "down": 1}],
        }

    return _stable(make, seed)


def _imposed(rng, problem):
    """Perhaps a spring, a settlement, a change of temperature or a misfit."""
    members = problem.get("beams", {}) | problem.get("bars", {})
    run, node = rng.choice(list(members)), next(iter(problem["supports"]))
    heat = {"on": run, "temperature": rng.randint(10, 40), "alpha": F(12, 10**6)}
    choice = rng.randrange(9)
    if choice == 0:
        springs = {"vertical": 9000}
        problem["supports"][node] = {"type": problem["supports"][node], "springs": springs}
    elif choice == 1:
        problem["loads"].append({"support": node, "down": F(rng.randint(1, 9), 1000)})
    elif choice == 2:
        problem["loads"].append(heat)
    elif choice == 3:
        problem["loads"].append({"on": run, "misfit": F(rng.randint(-5, -1), 1000)})
    elif choice == 4 and "EI" in members[run]:
        problem["loads"].append(heat | {"temperature": {"top": 5, "bottom": 30}, "depth": F(1, 2)})
    return problem


def frame(seed, degree=0):
    """A tree of beams, perhaps with hinges, ties, sloping rollers and loops."""

    def make(rng):
        nodes, beams, bars = {"A": [0, 0]}, {}, {}
        stretches = bool(degree) or rng.random() < 0.5
        for name in NAMES[1 : rng.randint(3, 6)]:
            parent = rng.choice([*nodes, *list(nodes)[-1:] * 6])
            dx, dy = rng.choice([(0, 3), (4, 0), (3, 0), (4, 3), (0, -3), (3, -2), (-2, 0), (2, 2)])
            nodes[name] = [nodes[parent][0] + dx, nodes[parent][1] + dy]
            beams[parent + name] = _section(rng, rng.random() < 0.3) | (
                {"EA": 200_000} if stretches else {}
            )
            beams[parent + name] |= {"GA": 90_000} if rng.random() < 0.1 else {}
        names = list(nodes)
        hinges = [
            n for n in names[1:] if sum(n in run for run in beams) == 2 and rng.random() < 0.3
        ]
        supports = {"A": rng.choice(["pin", "fixed"])}
        needed = len(hinges) + degree + (supports["A"] == "pin")
        for _ in range(9):
            a, b = rng.sample(names, 2)
            joined = {a + b, b + a} & {*beams, *bars}
            roller = {"type": "roller", "normal": [-3, 4]}
            kind, count = rng.choice([("pin", 2), ("roller", 1), (roller, 1), ("wall roller", 1)])
            if needed >= 3 and not joined and not {a, b} & set(hinges) and rng.random() < 0.5:
                beams[a + b], needed = {"EI": 8000, "EA": 200_000}, needed - 3
            elif needed and not joined and rng.random() < 0.25:
                bars[a + b], needed = {"EA": 50_000}, needed - 1
            elif count <= needed and a not in supports:
                supports[a], needed = kind, needed - count
        if needed or _overlaps(nodes, [*beams, *bars]):
            return make(rng)
        problem = {
            "nodes": nodes,
            "beams": beams,
            "bars": bars,
            "hinges": hinges,
            "supports": supports,
        }
        problem["loads"] = _loads(rng, problem, ["down", "down", "right", "left", "up"])
        for load in (load for load in problem["loads"] if "on" in load):
            if all(p != q for p, q in zip(*(nodes[n] for n in load["on"]), strict=True)):
                load["as"] = rng.choice(["length", "projected", "normal"])
        return _imposed(rng, problem)

    return _stable(make, seed)


def truss(seed, degree=0):
    """Each new joint is tied to two old ones."""

    def make(rng):
        nodes, runs = {"A": [0, 0], "B": [4, 0]}, ["AB"]
        for i, name in enumerate(NAMES[2 : rng.randint(3, 6) + degree], 1):
            nodes[name] = [
                4 * (i // 2) + rng.choice([0, 2]) + 4 * (i % 2 == 0),
                rng.choice([3, 4]) * (i % 2),
            ]
            runs += [old + name for old in list(nodes)[-3:-1]] if i > 1 else ["AC", "BC"]
        spare = [a + b for a, b in combinations(nodes, 2) if a + b not in runs]
        runs += rng.sample(spare, min(degree, len(spare)))
        if _overlaps(nodes, runs) or degree > len(spare):
            return make(rng)
        bars = {run: {"EA": rng.choice([100_000, 150_000])} for run in runs}
        supports = {"A": "pin", rng.choice(list(nodes)[1:]): "roller"}
        problem = {"nodes": nodes, "bars": bars, "supports": supports}
        return _imposed(rng, problem | {"loads": _loads(rng, problem, ["down", "down", "right"])})

    return _stable(make, seed)


def _overlaps(nodes, runs):
    """Whether two nodes share a place, or a node lies on or close beside a member."""
    points = {name: complex(*point) for name, point in nodes.items()}
    for a, b in runs:
        for name in set(points) - {a, b}:
            if points[a] == points[b]:
                return True
            where = (points[name] - points[a]) / (points[b] - points[a])
            if abs(where.imag) < 0.05 and -0.01 < where.real < 1.01:
                return True
    return False


def turned(problem):
    """The structure, loads and all, turned anticlockwise through the angle whose cosine is 4/5."""

    def turn(x, y):
        return [F(4, 5) * x - F(3, 5) * y, F(3, 5) * x + F(4, 5) * y]

    result = copy.deepcopy(problem)
    result["nodes"] = {name: turn(*point) for name, point in problem["nodes"].items()}
    for node, support in problem["supports"].items():
        normal = (
            {"roller": [0, 1], "wall roller": [1, 0]}.get(support)
            if isinstance(support, str)
            else support["normal"]
        )
        if normal:
            result["supports"][node] = {"type": "roller", "normal": turn(*normal)}
    for load in result["loads"]:
        for word in set(load) & set(stiffness.WAYS):
            way, size = complex(stiffness.WAYS[word]), load.pop(word)
            for new, share in zip(("right", "up"), turn(int(way.real), int(way.imag)), strict=True):
                load[new] = [share * s for s in size] if isinstance(size, list) else share * size
    return result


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


def split(problem, run, share, name="Z"):
    """With a node that share of the way along one beam, so that the stiffness solver sees it."""
    result = copy.deepcopy(problem)
    first, last = run
    halves = first + name, name + last

    def cut(value, power=1):
        if not isinstance(value, list):
            return value, value
        a, b = (stiffness.mp.root(v, power) if power > 1 else v for v in map(stiffness.real, value))
        middle = F(str((a + (b - a) * stiffness.real(share)) ** power))
        return [value[0], middle], [middle, value[1]]

    ends = zip(problem["nodes"][first], problem["nodes"][last], strict=True)
    result["nodes"][name] = [a + (b - a) * F(share) for a, b in ends]
    section = result["beams"].pop(run)
    for half, ei in zip(halves, cut(section["EI"], 3 if "taper" in section else 1), strict=True):
        result["beams"][half] = section | {"EI": ei}
    result["loads"] = []
    for load in problem["loads"]:
        if load.get("in") == run:
            load = load | {"in": halves[load["at"] == last]}
        if load.get("on") != run:
            result["loads"].append(load)
            continue
        for i, half in enumerate(halves):
            sizes = {word: cut(load[word])[i] for word in set(load) & set(stiffness.WAYS)}
            if "misfit" in load:
                sizes["misfit"] = load["misfit"] * (F(share), 1 - F(share))[i]
            result["loads"].append(load | sizes | {"on": half})
    return result

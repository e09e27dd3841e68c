"""An independent solver for curves and formulas, and seeded random problems for it.

Each member is cut into straight, uniform pieces, with its loads lumped at their ends. The error
falls as the square of their length, so three cuts are extrapolated to none.
"""

import cmath
import math
import random
from dataclasses import dataclass, field

import numpy as np

HELD = {"fixed": (0, 1, 2), "pin": (0, 1), "roller": (1,)}
WAYS = {"right": 1, "left": -1, "up": 1j, "down": -1j}
FORMULAS = {
    "{a}": lambda a, x: a,
    "{a} (1 + x/8)": lambda a, x: a * (1 + x / 8),
    "{a} (1 + x^2/40)": lambda a, x: a * (1 + x**2 / 40),
    "{a} (2 + sin(pi x/12))": lambda a, x: a * (2 + math.sin(math.pi * x / 12)),
    "{a} exp(x/10)": lambda a, x: a * math.exp(x / 10),
    "{a} (x + 9)/(x + 4)": lambda a, x: a * (x + 9) / (x + 4),
}


@dataclass
class Run:
    nodes: str
    point: object  # of u, which is 0, 1, 2… at its nodes
    bending: object  # of x and the tangent
    axial: float | None
    loads: list = field(default_factory=list)  # each gives the force and couple on a piece
    strain: float = 0.0
    heats: list = field(default_factory=list)  # of x: a strain, and an anticlockwise curvature


def _pieces(runs, count):
    for run in runs:
        last = (len(run.nodes) - 1) * count
        names = [(run.nodes, i) if i % count else run.nodes[i // count] for i in range(last + 1)]
        for i in range(last):
            yield run, names[i], names[i + 1], run.point(i / count), run.point((i + 1) / count)


def _solve_once(runs, problem, count):
    pieces = list(_pieces(runs, count))
    index = {}
    hinges = problem.get("hinges", [])

    def freedoms(node, piece):
        keys = (node, 0), (node, 1), (node, 2, piece if node in hinges else None)
        return [index.setdefault(key, len(index)) for key in keys]

    dofs = [freedoms(a, k) + freedoms(b, k) for k, (_, a, b, _, _) in enumerate(pieces)]
    held = [(node, way) for node, kind in problem["supports"].items() for way in HELD[kind]]
    size = len(index) + 3 * len(pieces) + len(held)
    matrix, right = np.zeros((size, size)), np.zeros(size)
    for k, (run, _, _, a, b) in enumerate(pieces):
        _add_piece(matrix, right, dofs[k], len(index) + 3 * k, run, a, b)
    for load in problem["loads"]:
        for word in set(load) & set(WAYS) if "at" in load else ():
            right[index[load["at"], 0]] += load[word] * complex(WAYS[word]).real
            right[index[load["at"], 1]] += load[word] * complex(WAYS[word]).imag
    for row, (node, way) in enumerate(held, size - len(held)):
        j = freedoms(node, None)[way]
        matrix[row, j] = matrix[j, row] = -1
    found = np.linalg.solve(matrix, right)
    answers = {}
    for node in problem["nodes"]:
        answers[f"sway {node}"] = found[index[node, 0]]
        answers[f"deflection {node}"] = -found[index[node, 1]]
    for row, (node, way) in enumerate(held, size - len(held)):
        name = f"reaction {node} {('right', 'up', 'clockwise')[way]}"
        answers[name] = -found[row] if way == 2 else found[row]
    return answers


def _add_piece(matrix, right, dofs, first, run, a, b):
    """Its three forces are unknowns too, so that a piece need not stretch."""
    length, way = abs(b - a), (b - a) / abs(b - a)
    c, s = way.real, way.imag
    turn = np.array([s, -c, 0, -s, c, 0]) / length
    strains = np.array([[-c, -s, 0, c, s, 0], np.eye(6)[2] - turn, np.eye(6)[5] - turn])
    offset = (a + b) / 2 - run.point(0)
    is_curved = len(run.nodes) > 2
    x = abs(offset.real) if is_curved else abs(offset)
    own = slice(first, first + 3)
    flexibility = np.array([[0, 0, 0], [0, 2, -1], [0, -1, 2]]) * length / 6 / run.bending(x, way)
    flexibility[0, 0] = length / run.axial if run.axial else 0
    matrix[own, dofs], matrix[dofs, own], matrix[own, own] = strains, strains.T, -flexibility
    right[first] = run.strain * length
    for heat in run.heats:
        strain, curvature = heat(x)
        right[own] += np.array([strain, -curvature / 2, curvature / 2]) * length
    for load in run.loads:
        force, couple = load(x, b - a)
        right[dofs] += np.tile([force.real / 2, force.imag / 2, 0], 2) - couple * turn


def solve(runs, problem):
    coarse, middle, fine = (_solve_once(runs, problem, count) for count in (8, 16, 32))
    return {name: (coarse[name] - 20 * middle[name] + 64 * fine[name]) / 45 for name in fine}


def _formula(rng, size, is_allowed=True):
    text = rng.choice(list(FORMULAS)) if is_allowed and rng.random() < 0.5 else "{a}"
    return text.format(a=size), lambda x: FORMULAS[text](size, x)


def _arc(rng):
    radius, first = rng.choice([3, 4, 6]), rng.choice([180, 150, 140, 127])
    angles = [first, rng.choice([100, 90, 75]), rng.choice([53, 30, 0])]
    nodes = {
        n: f"({radius} cos({a}), {radius} sin({a}))" for n, a in zip("ABC", angles, strict=True)
    }

    def point(u):
        return cmath.rect(radius, math.radians(np.interp(u, [0, 1, 2], angles)))

    return nodes, point, "circle"


def _parabola(rng):
    places = [(0, 0), (rng.choice([3, 4, 5]), rng.choice([2, 3, -2])), (9, rng.choice([0, 1]))]
    xs, ys = zip(*places, strict=True)
    height = np.polyfit(xs, ys, 2)

    def point(u):
        x = np.interp(u, [0, 1, 2], xs)
        return complex(x, np.polyval(height, x))

    return dict(zip("ABC", map(list, places), strict=True)), point, "parabola"


def _spread_load(rng, run, kind):
    word = rng.choice(["down", "down", "right", "clockwise", *(["inwards"] if kind else [])])
    text, size = _formula(rng, rng.randint(2, 9), is_allowed=not kind)
    if kind and word == "down" and rng.random() < 0.4:
        a = rng.randint(2, 9)
        text, size = f"{a} (1 + x/8)", lambda x: a * (1 + x / 8)
    load = {"on": run.nodes, word: text}
    is_projected = word == "down" and rng.random() < 0.6
    bulge = (run.point(1) - run.point(0)) / (run.point(len(run.nodes) - 1) - run.point(0))

    def on_piece(x, step):
        if word == "clockwise":
            return 0j, size(x) * abs(step)
        if word == "inwards":
            return size(x) * step * (-1j if bulge.imag > 0 else 1j), 0
        return WAYS[word] * size(x) * abs(step.real if is_projected else step) + 0j, 0

    run.loads.append(on_piece)
    return load | ({"as": "projected"} if is_projected else {})


def _varying_temperature(rng, run):
    """Each value is a number, a pair or a formula. It is typed from either end of the run."""
    first, last = run.point(0), run.point(len(run.nodes) - 1)
    is_curved, is_backwards = len(run.nodes) > 2, rng.random() < 0.5
    length = abs((last - first).real) if is_curved else abs(last - first)

    def value(size):
        if rng.random() < 0.4:
            return [size, 2 * size], lambda x: size * (1 + x / length)
        return _formula(rng, size)

    (top, at_top), (bottom, at_bottom) = value(rng.randint(-9, 9)), value(rng.randint(10, 30))
    depth, at_depth = value(0.25) if rng.random() < 0.3 else (0.5, lambda x: 0.5)
    # The top of a curve is its outer face, which on one that hangs is underneath.
    is_hanging = is_curved and ((run.point(1) - first) / (last - first)).imag < 0
    has_a_gradient = rng.random() < 0.7

    def heat(x):
        x = length - x if is_backwards else x
        if not has_a_gradient:
            return 1e-4 * at_bottom(x), 0
        curvature = 1e-4 * (at_bottom(x) - at_top(x)) / at_depth(x)
        return 1e-4 * (at_top(x) + at_bottom(x)) / 2, -curvature if is_hanging else curvature

    run.heats.append(heat)
    load = {"on": run.nodes[::-1] if is_backwards else run.nodes, "alpha": "1e-4"}
    if has_a_gradient:
        return load | {"temperature": {"top": top, "bottom": bottom}, "depth": depth}
    return load | {"temperature": bottom}


def random_problem(seed, is_heated_unevenly=False):
    """A curve ABC, perhaps with a straight member CD at an odd angle. And its answers."""
    rng = random.Random(seed)
    nodes, point, kind = rng.choice([_arc, _parabola])(rng)
    text, rigidity = _formula(rng, 4000, rng.random() < 0.4)
    beams = {"ABC": {"EI": text, "curve": kind}}
    curve = Run("ABC", point, lambda x, way: rigidity(x), None)
    if kind == "parabola" and text == "4000" and rng.random() < 0.6:
        beams["ABC"]["taper"], curve.bending = "secant", lambda x, way: 4000 / abs(way.real)
    if rng.random() < 0.3:
        curve.axial = beams["ABC"]["EA"] = 50_000
    runs, loads = [curve], [_spread_load(rng, curve, kind), {"at": "B", rng.choice(list(WAYS)): 7}]
    if rng.random() < 0.5:
        angle, (text, own) = rng.choice([-70, -27, 12]), _formula(rng, 6000)
        nodes["D"], beams["CD"] = {"from": "C", "length": 4, "angle": angle}, text
        step = cmath.rect(4, math.radians(angle))
        runs.append(Run("CD", lambda u: point(2) + step * u, lambda x, way: own(x), None))
        loads.append(_spread_load(rng, runs[1], None))
    if rng.random() < 0.25:
        curve.strain = 30e-5
        loads.append({"on": "ABC", "temperature": 30, "alpha": "1e-5"})
    first, last = rng.choice([("fixed", None), ("pin", "roller"), ("pin", "pin"), ("fixed", "pin")])
    supports = {"A": first} | ({list(nodes)[-1]: last} if last else {})
    problem = {"nodes": nodes, "beams": beams, "supports": supports, "loads": loads}
    if last == "pin" and rng.random() < 0.4:
        problem["hinges"] = ["B"]
    if is_heated_unevenly:
        loads += [_varying_temperature(rng, run) for run in runs]
    return problem | {"find": ["deflection B", "sway B"]}, solve(runs, problem)

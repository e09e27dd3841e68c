"""An independent solver: the direct stiffness method, in 60-digit floating point.

It reads the plain dictionaries of `structures.py`, where each run is one member and each value a
fraction. A beam that does not stretch is given a very large EA.
"""

from fractions import Fraction

import mpmath
from mpmath.calculus.quadrature import GaussLegendre

mp = mpmath.mp.clone()
mp.dps = 60
HUGE = mp.mpf(10) ** 24
GAUSS = GaussLegendre(mp).calc_nodes(4, mp.prec)
WAYS = {"right": 1, "left": -1, "up": 1j, "down": -1j}
TURNS = {"anticlockwise": 1, "clockwise": -1}
HELD = {
    "fixed": "xyr",
    "pin": "xy",
    "roller": "y",
    "wall roller": "x",
    "slider": "xr",
    "spring": "",
}


class Unstable(Exception):
    pass


def real(value):
    value = Fraction(value)
    return mp.mpf(value.numerator) / value.denominator


def pair(value):
    return [real(v) for v in (value if isinstance(value, list) else [value, value])]


def _heated(load, length, flip):
    """How a cantilever's tip moves. Each face and the depth may be a pair of end values."""
    heat, tip = load["temperature"], mp.matrix(3, 1)
    faces = [heat["top"], heat["bottom"]] if isinstance(heat, dict) else [heat, heat]
    ends = [pair(value) for value in (*faces, load.get("depth", 1))]
    alpha = real(load["alpha"])
    for t, weight in GAUSS:
        share, ds = (t + 1) / 2, weight * length / 2
        top, bottom, depth = (first + (last - first) * share for first, last in ends)
        turn = flip * alpha * (bottom - top) / depth * ds
        tip += mp.matrix([alpha * (top + bottom) / 2 * ds, turn * length * (1 - share), turn])
    return tip


class Element:
    """Its flexibility as a cantilever from its first node, inverted. Anticlockwise is positive."""

    def __init__(self, run, section, points, loads, dofs, is_bar):
        self.run, self.dofs = run, dofs
        span = points[run[1]] - points[run[0]]
        self.length = length = abs(span)
        self.way = way = span / length
        self.flip = 1 if (span.real, span.imag) > (0, 0) else -1
        q, free = [mp.mpc(0), mp.mpc(0)], mp.matrix(3, 1)
        for load in (load for load in loads if load.get("on") == run):
            for word in set(load) & set(WAYS):
                local = WAYS[word] / way
                if load.get("as") == "projected":
                    local *= abs(local.imag)
                elif load.get("as") == "normal":
                    local = 1j * mp.sign(local.imag)
                q = [before + local * w for before, w in zip(q, pair(load[word]), strict=True)]
            free[0] += real(load.get("misfit", 0))
            if load.get("temperature"):
                free += _heated(load, length, self.flip)

        def beyond(s):
            here, rest = q[0] + (q[1] - q[0]) * s / length, length - s
            return (here + q[1]) / 2 * rest, (here / 6 + q[1] / 3).imag * rest**2

        axial = real(section["EA"]) if "EA" in section else HUGE
        shear = 1 / real(section["GA"]) if "GA" in section else 0
        power = 3 if section.get("taper") == "depth" else 1
        a, b = (mp.root(ei, power) for ei in pair(section.get("EI", 1)))
        f = mp.matrix([[length / axial, 0, 0], [0, length * shear, 0], [0, 0, 0]])
        for t, weight in [] if is_bar else GAUSS:
            s, ds = length * (t + 1) / 2, weight * length / 2
            bend = ds / (a + (b - a) * s / length) ** power
            (force, moment), arm = beyond(s), length - s
            f[1, 1] += arm**2 * bend
            f[1, 2] += arm * bend
            f[2, 2] += bend
            free[0] += force.real * ds / axial
            free[1] += moment * arm * bend + force.imag * ds * shear
            free[2] += moment * bend
        f[2, 1] = f[1, 2]
        self.k = mp.diag([axial / length, 0, 0]) if is_bar else f**-1
        c, s = way.real, way.imag
        self.relative = mp.matrix(
            [[-c, -s, 0, c, s, 0], [s, -c, -length, -s, c, 0], [0, 0, -1, 0, 0, 1]]
        )
        force, moment = beyond(0)
        self.free, self.carried = (
            free,
            mp.matrix([(force * way).real, (force * way).imag, moment, 0, 0, 0]),
        )

    def end_forces(self, u):
        return self.relative.T * (self.k * (self.relative * u - self.free)) - self.carried


def solve(problem):
    """Every displacement, reaction, bar force and end moment, by the product's names."""
    points = {n: mp.mpc(*pair(p)) for n, p in problem["nodes"].items()}
    loads, hinges = problem.get("loads", []), problem.get("hinges", [])

    joints = {(j["at"], j["in"]): j for j in hinges if isinstance(j, dict)}

    def turning(node, run):
        is_hinged = node in hinges or f"{node} in {run}" in hinges
        return (node, run) if is_hinged or "spring" in joints.get((node, run), {}) else (node, "r")

    elements = []
    for kind in ("beams", "bars"):
        for run, section in problem.get(kind, {}).items():
            dofs = [
                d
                for n in run
                for d in (
                    (n, "x"),
                    _rising(n, run, joints),
                    turning(n, run) if kind == "beams" else None,
                )
            ]
            elements.append(Element(run, section, points, loads, dofs, kind == "bars"))
    index = {d: i for i, d in enumerate(dict.fromkeys(d for e in elements for d in e.dofs if d))}
    size = len(index)
    matrix, right = [[mp.mpf(0)] * size for _ in range(size)], [mp.mpf(0)] * size
    _assemble(elements, index, matrix, right)
    for load in (load for load in loads if "at" in load):
        for word in set(load) & set(WAYS):
            right[index[load["at"], "x"]] += real(load[word]) * WAYS[word].real
            right[index[load["at"], "y"]] += real(load[word]) * WAYS[word].imag
        for word in set(load) & set(TURNS):
            right[index[turning(load["at"], load.get("in"))]] += real(load[word]) * TURNS[word]
    springs = [s for s in _springs(problem) if all(d in index for d in s[0])]
    between = [({end: 1, (end[0], "r"): -1}, j.get("spring")) for end, j in joints.items()]
    for line, k, moved in springs + [(line, real(k), 0) for line, k in between if k]:
        for row, a in line.items():
            right[index[row]] += k * a * moved
            for column, b in line.items():
                matrix[index[row]][index[column]] += k * a * b
    u = dict(zip(index, _eliminate(matrix, right), strict=True))
    return {name: float(value) for name, value in _results(u, elements, springs).items()}


def _rising(node, run, joints):
    """Only a level beam may slide here."""
    return (node, f"y {run}") if "slides" in joints.get((node, run), {}) else (node, "y")


def _assemble(elements, index, matrix, right):
    for e in elements:
        k, fixed = e.relative.T * e.k * e.relative, e.end_forces(mp.matrix(6, 1))
        for i, row in ((i, d) for i, d in enumerate(e.dofs) if d):
            right[index[row]] -= fixed[i]
            for j, column in ((j, d) for j, d in enumerate(e.dofs) if d):
                matrix[index[row]][index[column]] += k[i, j]


def _springs(problem):
    """Every support is a spring; a rigid one is a very stiff one."""
    for node, support in problem["supports"].items():
        support = support if isinstance(support, dict) else {"type": support}
        moved = dict.fromkeys("xyr", 0)
        for load in (load for load in problem.get("loads", []) if load.get("support") == node):
            for word in set(load) - {"support"}:
                moved["x"] += real(load[word]) * WAYS.get(word, 0).real
                moved["y"] += real(load[word]) * WAYS.get(word, 0).imag
                moved["r"] += real(load[word]) * TURNS.get(word, 0)
        axes = {"horizontal": "x", "vertical": "y", "rotation": "r"}
        held = dict.fromkeys("" if "normal" in support else HELD[support["type"]], HUGE * 10**18)
        held |= {axes[name]: real(k) for name, k in support.get("springs", {}).items()}
        for axis, k in held.items():
            yield {(node, axis): 1}, k, moved[axis]
        if "normal" in support:
            x, y = pair(support["normal"])
            yield {(node, "x"): x, (node, "y"): y}, HUGE * 10**12, x * moved["x"] + y * moved["y"]


def _eliminate(matrix, right):
    size = len(right)
    for p in range(size):
        if matrix[p][p] < 1e-9:
            raise Unstable
        for i in range(p + 1, size):
            if matrix[i][p]:
                factor = matrix[i][p] / matrix[p][p]
                matrix[i] = [
                    a - factor * b if b else a for a, b in zip(matrix[i], matrix[p], strict=True)
                ]
                right[i] -= factor * right[p]
    for p in reversed(range(size)):
        right[p] = (right[p] - mp.fdot(matrix[p][p + 1 :], right[p + 1 :])) / matrix[p][p]
    return right


def _results(u, elements, springs):
    found = {}
    for (node, axis), value in u.items():
        name = {"x": "sway {}", "y": "deflection {}", "r": "rotation {}"}.get(
            axis, f"rotation {{}} in {axis}"
        )
        if axis.startswith("y "):
            name = f"deflection {{}} in {axis[2:]}"
        found[name.format(node)] = value if axis == "x" else -value
    for line, k, moved in springs:
        force = k * (moved - sum(a * u[d] for d, a in line.items()))
        for (node, axis), a in line.items():
            name = f"reaction {node} " + {"x": "right", "y": "up", "r": "clockwise"}[axis]
            found[name] = found.get(name, 0) + force * a * (-1 if axis == "r" else 1)
    for e in elements:
        ends = e.end_forces(mp.matrix([u.get(d, 0) for d in e.dofs]))
        if e.dofs[2] is None:
            found[f"force {e.run}"] = (mp.mpc(ends[3], ends[4]) / e.way).real
            continue
        found[f"moment {e.run[0]} in {e.run}"] = -ends[2] * e.flip
        found[f"moment {e.run[1]} in {e.run}"] = ends[5] * e.flip
        found[f"shear {e.run[0]} in {e.run}"] = (mp.mpc(ends[0], ends[1]) / e.way).imag
        found[f"shear {e.run[1]} in {e.run}"] = -(mp.mpc(ends[3], ends[4]) / e.way).imag
    return found

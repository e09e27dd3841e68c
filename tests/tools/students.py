"""A simulated student, whose forces come from the stiffness solver.

They choose origins, ranges, signs and a way of rounding, and work each line from the rounded lines
before it. One line may have a slip planted in it, which they then carry forward.
"""

import random
from decimal import Decimal
from fractions import Fraction
from functools import cache
from itertools import pairwise

import numpy as np
from numpy.polynomial import Polynomial

import virtualwork as vw
from tests.tools import stiffness, structures

UNIT_LOADS = {"deflection": ("down", "up"), "sway": ("right", "left")}
UNIT_LOADS["rotation"] = ("clockwise", "anticlockwise")
GAUSS = np.polynomial.legendre.leggauss(24)


class Student:
    def __init__(self, seed, slip_at=None):
        self.rng, self.slip_at = random.Random(seed), slip_at
        self.figures = self.rng.choice([3, 3, 4, 4, 5])
        self.is_coarse = self.rng.random() < 0.3  # so m and u have two decimals
        self.lines, self.slippable = [], []

    def rounded(self, value):
        return float(f"{value:.{self.figures}g}")

    def write(self, indent, key, value, true, unit=""):
        """A number or a polynomial. Returns it as written."""
        is_polynomial = isinstance(value, Polynomial)
        own, true = (
            np.atleast_1d(v.coef if is_polynomial else v).astype(float) for v in (value, true)
        )
        own = np.where(abs(own) < 1e-9 * max(abs(own).max(), 1e-3), 0, own)
        if (
            own.any()
            and abs(true).max() > 1e-11
            and abs(own[-1] - true[-1]) <= 0.02 * abs(true).max()
        ):
            self.slippable.append(len(self.lines) + 1)
        if self.slip_at == len(self.lines) + 1:
            own = own * random.Random(self.slip_at).choice([0.5, 0.8, 0.95, 1.05, 1.3, 2])
        own = [self.rounded(c) for c in own]
        is_coarse = self.is_coarse and key in "mu" and all(abs(c) > 0.3 for c in own if c)
        own = [round(c, 2) for c in own] if is_coarse else own
        terms = [
            (f"{c:+.2f}" if is_coarse else f"{Decimal(f'{c:.{self.figures - 1}e}'):+f}")
            + ("", "x", "x^2", "x^3", "x^4")[n]
            for n, c in enumerate(own)
            if c
        ]
        self.lines.append(f"{indent}{key}: {' '.join(terms[::-1]).lstrip('+') or 0}{unit}")
        return Polynomial(own) if is_polynomial else own[0]


def _moment(results, run, points):
    """A cubic in the distance from the run's first node, from its end moments and shears."""
    span = points[run[1]] - points[run[0]]
    length, flip = abs(span), 1 if (span.real, span.imag) > (0, 0) else -1
    a, b = (results[f"moment {node} in {run}"] for node in run)
    p, q = (results[f"shear {node} in {run}"] * flip for node in run)
    square, cube = (
        (3 * (b - a) / length - 2 * p - q) / length,
        (p + q - 2 * (b - a) / length) / length**2,
    )
    return Polynomial([c if abs(c) > 1e-9 else 0 for c in (a, p, square, cube)]).trim()


def _integral(f, section, length, distance, limits):
    power = 3 if section.get("taper") == "depth" else 1
    a, b = (float(ei) ** (1 / power) for ei in stiffness.pair(section["EI"]))
    low, high = sorted(limits)
    x = low + (high - low) * (GAUSS[0] + 1) / 2
    return (
        float(GAUSS[1] @ (f(x) / (a + (b - a) * distance(x) / length) ** power)) * (high - low) / 2
    )


@cache
def script(seed, slip_at=None):
    """A problem, a student who has worked it, and the lines where a slip could be planted."""
    make = (structures.beam, structures.beam, structures.frame, structures.truss)[seed % 4]
    problem, real = make(seed, int(seed % 7 == 0))
    student, name = Student(seed, slip_at), problem["find"][0]
    rng, (kind, node, *side) = student.rng, name.split()
    points = {n: complex(*map(Fraction, p)) for n, p in problem["nodes"].items()}
    turned, hogging = rng.random() < 0.3, -1 if rng.random() < 0.2 else 1
    word, along = UNIT_LOADS[kind][turned], -1 if turned else 1
    unit = stiffness.solve(
        problem | {"loads": [{"at": node, word: 1} | ({"in": side[1]} if side else {})]}
    )
    for reaction in (n for n in real if n.startswith("reaction") and rng.random() < 0.5):
        # The sections are not worked from these, so a slip here stays here.
        student.write("", reaction, real[reaction], real[reaction])
    student.lines += [f"{name}:", f"  unit load: {word}"]
    true = whole = real[name] * along
    for run, section in problem.get("beams", {}).items():
        length, way = abs(points[run[1]] - points[run[0]]), rng.choice([1, -1])
        start = rng.choice([0, 0, 1.5, 4]) if length == round(length, 1) else 0
        distance = Polynomial([-start, 1]) if way > 0 else Polynomial([start + length, -1])
        M, m = (_moment(case, run, points)(distance) * hogging for case in (real, unit))
        cuts = [start, start + length]
        if rng.random() < 0.2:
            cuts.insert(1, round(start + length * 0.4, 1))
        student.lines.append("  {} to {}:".format(*run[::way]))
        for low, high in pairwise(cuts):
            student.lines.append(f"    - x: [{start}, {start + length:.5g}]")
            student.lines += [f"      part: [{low}, {high:.5g}]"] * (len(cuts) > 2)
            product = student.write(" " * 6, "M", M, M) * student.write(" " * 6, "m", m, m)
            if rng.random() < 0.7:
                product = student.write(" " * 6, "Mm", product, M * m)
            own, right = (
                _integral(f, section, length, distance, (low, high)) for f in (product, M * m)
            )
            whole += student.write(" " * 6, "integral", own, right) - right
    for run, section in problem.get("bars", {}).items():
        P, u = (case[f"force {run}"] for case in (real, unit))
        compliance = abs(points[run[1]] - points[run[0]]) / section["EA"]
        student.lines.append(f"  bar {run}:")
        own = student.write("    ", "P", P, P) * student.write("    ", "u", u, u) * compliance
        whole += student.write("    ", "product", own, P * u * compliance) - P * u * compliance
    whole = student.write("  ", "total", whole, true)
    scale, suffix = (1, " rad") if kind == "rotation" else (1000, " mm")
    student.write("  ", "answer", whole * scale, true * scale, suffix)
    return problem, "\n".join(student.lines) + "\n", student.slippable


def trial(seed, folder):
    """The lines marked wrong in correct working; the line of a slip; those then marked wrong."""
    keys, text, slippable = script(seed)
    problem, path = vw.problem(**keys), folder / f"{seed}.yaml"

    def wrong(working):
        path.write_text(working)
        return [line.line for line in vw.check(problem, path).lines if line.verdict == "wrong"]

    planted = random.Random(seed).choice(slippable) if slippable else None
    return wrong(text), planted, wrong(script(seed, planted)[1])

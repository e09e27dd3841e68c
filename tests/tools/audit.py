"""Reads a sheet's equations back from their LaTeX, as a student with a calculator would.

It shares no arithmetic with the product. A name such as V_A or M stands for the value that the
mechanics gave it, which the stiffness solver checks in turn.
"""

import re
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cache
from itertools import pairwise

import mpmath
from mpmath.calculus.quadrature import GaussLegendre

from virtualwork.exact import Exact, Formula, Polynomial
from virtualwork.exact.curves import Curve, Stepped
from virtualwork.exact.terms import VARIABLE, by_symbols
from virtualwork.notation import nodes
from virtualwork.notation.context import Notation
from virtualwork.notation.latex import latex
from virtualwork.notation.lines import cut
from virtualwork.notation.symbols import symbol_node

mp = mpmath.mp.clone()
mp.dps = 80

POUND, INCH = mp.mpf("4.4482216152605"), mp.mpf("0.0254")
UNITS = {
    **{n: (mp.mpf(s), 1, 0) for n, s in {"N": 1, "kN": 1000, "MN": 10**6}.items()},
    "lb": (POUND, 1, 0),
    "kip": (1000 * POUND, 1, 0),
    **{n: (mp.mpf(s), 0, 1) for n, s in {"mm": "0.001", "cm": "0.01", "m": 1}.items()},
    "in": (INCH, 0, 1),
    "ft": (12 * INCH, 0, 1),
    "kg": (mp.mpf("9.81"), 1, 0),
    "t": (mp.mpf(9810), 1, 0),
    "plf": (POUND / (12 * INCH), 1, -1),
    "klf": (1000 * POUND / (12 * INCH), 1, -1),
    "psf": (POUND / (12 * INCH) ** 2, 1, -2),
    "Msi": (10**6 * POUND / INCH**2, 1, -2),
    "J": (mp.mpf(1), 1, 1),
    "kJ": (mp.mpf(1000), 1, 1),
    "rad": (1, 0, 0),
    "deg": (mp.pi / 180, 0, 0),
    **{n: (mp.mpf(1000) ** i, 1, -2) for i, n in enumerate(["Pa", "kPa", "MPa", "GPa"])},
    "psi": (POUND / INCH**2, 1, -2),
    "ksi": (1000 * POUND / INCH**2, 1, -2),
    r"\textdegree{}C": (1, 0, 0),
}
NOISE = re.compile(r"\\left|\\right|\\bigg?[lr]")
NUMBER = re.compile(r"\d+(?:\.\d+)?")
LONE_NUMBER = re.compile(r"(?:\{[-+]\})?(?:\\frac\{)?([\d.]+)(?:\}\{E[IA]\})?(?:\\ \\text.*)?")
ZERO_WITH_A_UNIT = re.compile(r"0(?:\\ \\text.*)?")
GROSS = "gross"  # asks for the sizes of terms in a letter, which may cancel inside a bracket
ALONG, OTHER = "along", "other"  # x or θ; and what is substituted for it, or integrated over
FUNCTIONS = {
    **{f"\\{name}": getattr(mp, name) for name in ("sin", "cos", "tan", "sec", "exp")},
    r"\arctan": mp.atan,
    r"\arcsin": mp.asin,
    r"\operatorname{arsinh}": mp.asinh,
}
CLOSERS = {"(": ")", "[": "]", r"\{": r"\}", "{": "}", r"\langle": r"\rangle"}


@cache
def gauss():
    return GaussLegendre(mp).calc_nodes(4, mp.prec)


def real(value, symbols):
    return mp.mpf(str(value.decimal(symbols, 75)))


class Reader:
    """Turns LaTeX into a function of the variables."""

    def __init__(self, text, names, variables, units):
        self.text, self.at = NOISE.sub("", text).replace(r"\tfrac", r"\frac"), 0
        self.names, self.variables, self.units = names, variables, units
        self.other = next(letter for letter, name in variables.items() if name == OTHER)

    def sees(self, *words):
        while self.text[self.at : self.at + 1] == " ":
            self.at += 1
        return next((word for word in words if self.text.startswith(word, self.at)), None)

    def take(self, *words):
        word = self.sees(*words)
        self.at += len(word or "")
        return word

    def whole(self):
        terms = self.terms()
        assert self.at == len(self.text), f"cannot read {self.text[self.at :]!r} in {self.text!r}"
        return terms

    def terms(self):
        found = []
        while (sign := self.take("{-}", "{+}", "-", "+")) or not found:
            term = self.product()
            found.append((lambda v, t=term: -t(v)) if sign and "-" in sign else term)
        return found

    def inside(self, opener):
        start, terms = self.at, self.terms()
        assert self.take(CLOSERS[opener]), f"{opener} is not closed in {self.text!r}"
        may_cancel = self.has_a_name(self.text[start : self.at]) and len(terms) > 1

        def value(v):
            values = [term(v) for term in terms]
            return mp.fsum(values, absolute=may_cancel and GROSS in v)

        return value

    def has_a_name(self, text):
        """Or a symbol, whose value is only a stand-in."""
        letters = re.sub(r"\\[a-z]+", "", text)
        return "@" in text or any(name in letters for name in self.names)

    def argument(self):
        assert self.take("{")
        return self.inside("{")

    def touching(self):
        factors = [self.power()]
        ends = ("+", "-", "/", ")", "]", "}", r"\}", r"\times", r"\div", r"\,d", "\\ ", r"\rangle")
        while not self.sees(*ends) and self.at < len(self.text):
            assert not self.sees("{-}"), f"two signs together in {self.text!r}"
            assert not NUMBER.match(self.text, self.at), f"digits run on in {self.text!r}"
            factors.append(self.power())
        return lambda v: mp.fprod(factor(v) for factor in factors)

    def product(self):
        value = self.touching()
        while operator := self.take(r"\times", r"\div", "/", "\\ "):
            other = self.unit() if operator == "\\ " else self.touching()
            power = -1 if operator in (r"\div", "/") else 1
            value = lambda v, a=value, b=other, n=power: a(v) * b(v) ** n  # noqa: E731
        return value

    def unit(self):
        size, sense = mp.mpf(1), 1
        pattern = re.compile(r"(/|\\,|\\ )?\\text\{((?:\\textdegree\{\})?\w+)\}(?:\^\{(\d)\})?")
        while found := pattern.match(self.text, self.at):
            self.at, sense = found.end(), -1 if found[1] == "/" else sense
            si, force, length = UNITS[found[2]]
            own = UNITS[self.units.force][0] ** force * UNITS[self.units.length][0] ** length
            size *= (si / own) ** (sense * int(found[3] or 1))
        return lambda v: size

    def power(self):
        start = self.at
        base = self.primary()
        if self.take(r"{}^{\circ}"):
            return lambda v: base(v) * mp.pi / 180
        if self.take("_"):
            lower, _, upper = self.argument(), self.take("^"), self.argument()
            written = re.sub(r"\\[a-z]+(\{[A-Za-z]+\})?", "", self.text[start : self.at])
            name = OTHER if self.other in written else ALONG
            return lambda v: base(v | {name: upper(v)}) - base(v | {name: lower(v)})
        if self.take("^"):
            exponent = self.argument()
            return lambda v: base(v) and base(v) ** exponent(v)  # so that ⟨−1⟩⁰ is zero
        return base

    def primary(self):
        if self.take(r"\langle"):
            inner = self.inside(r"\langle")
            return lambda v: max(inner(v), 0)
        if opener := self.take("(", "[", r"\{"):
            return self.inside(opener)
        if number := NUMBER.match(self.text, self.at):
            self.at, value = number.end(), mp.mpf(number[0])
            return lambda v: value
        if self.take(r"\frac"):
            above, below = self.argument(), self.argument()
            return lambda v: above(v) / below(v)
        if word := self.take(r"\sqrt[3]", r"\sqrt"):
            inner = self.argument()
            return lambda v: mp.root(inner(v), 3 if "3" in word else 2)
        if self.take(r"\ln"):
            inner = self.power()
            return lambda v: mp.log(inner(v))
        if name := self.take(*FUNCTIONS):
            exponent = self.argument() if self.take("^") else lambda v: 1
            inner = self.applied_to()
            return lambda v: FUNCTIONS[name](inner(v)) ** exponent(v)
        return self.name_or_integral()

    def applied_to(self):
        """As in sin(…), sin θ, sin 2θ and sin 30°."""
        is_number = self.sees(*"0123456789")
        first = self.power() if not self.sees("(", "[", r"\{") else self.primary()
        if is_number and self.sees(*self.names, *self.variables):
            second = self.power()
            return lambda v: first(v) * second(v)
        return first

    def name_or_integral(self):
        if self.take(r"\int_"):
            return self.integral()
        name = self.take(*self.names, *self.variables)
        assert name, f"cannot read {self.text[self.at :]!r} in {self.text!r}"
        return self.names.get(name) or (lambda v: v[self.variables[name]])

    def integral(self):
        lower, _, upper = self.argument(), self.take("^"), self.argument()
        integrand, _ = self.product(), self.take(r"\,d")
        name = self.variables[self.take(*self.variables)]

        def value(v):
            middle, half = (upper(v) + lower(v)) / 2, (upper(v) - lower(v)) / 2
            return half * mp.fsum(w * integrand(v | {name: middle + half * t}) for t, w in gauss())

        return value


@dataclass
class Report:
    equalities: int
    faults: list


class Auditor:
    def __init__(self, problem, digits=None):
        notation = Notation(problem.as_set)
        self.units, self.symbols, self.figures = problem.units, notation.values, digits or 4
        self.variables = {latex(notation.x): ALONG, latex(notation.v): OTHER}
        if problem.structure.curves:
            self.variables |= {latex(notation.theta): ALONG, latex(notation.phi): OTHER}
        self.is_in_formulas = problem.has_formulas
        values = {
            latex(symbol_node(n)): mp.mpf(str(v)) for n, v in self.symbols.items() if " " not in n
        }
        values[r"\pi"] = mp.pi
        self.names = {n: lambda v, c=values[n]: c for n in sorted(values, key=len, reverse=True)}

    def function(self, meaning):
        if isinstance(meaning, Stepped):
            starts = [real(start, self.symbols) for start in meaning.starts]
            curves = list(map(self.function, meaning.curves))
            return lambda x: curves[sum(start <= x for start in starts) - 1](x)
        if isinstance(meaning, Curve) and meaning.other is not None:
            meaning = meaning.other
        if isinstance(meaning, Formula):
            meaning = meaning.value
        if isinstance(meaning, Exact) and VARIABLE in meaning.symbols:
            return lambda x: real(meaning, self.symbols | {VARIABLE: Decimal(str(x))})
        if isinstance(meaning, Curve):
            parts = meaning.polynomial, meaning.v, meaning.logarithmic
            plain, v, multiple = map(self.function, parts)
            inverse = list(enumerate((real(c, self.symbols) for c in meaning.inverse), 1))
            return lambda x: (
                plain(x) + mp.fsum(c / v(x) ** n for n, c in inverse) + multiple(x) * mp.log(v(x))
            )
        terms = [(0, meaning)] if isinstance(meaning, Exact) else list(meaning.terms())
        terms = [(n, real(c, self.symbols)) for n, c in terms]
        return lambda x: mp.fsum(c * x**n for n, c in terms)

    def read(self, side, width):
        names = {}

        def placeholder(node):
            if not isinstance(node, nodes.Named):
                return None
            function = self.function(node.meaning)
            word = nodes.Words(f"@{len(names)}")
            names[latex(word)] = lambda v: function(v[ALONG])
            return word

        text = " ".join(latex(part) for part in cut(nodes.mapped(side, placeholder), width))
        return text, Reader(text, names | self.names, self.variables, self.units).whole()

    def places(self, chain):
        """A function in brackets is tried between every two of its breaks."""
        meaning = getattr(chain.sides[0], "meaning", None)
        if self.is_in_formulas:  # which may have no value far from their members
            return mp.mpf("0.83"), mp.mpf("0.31")
        if line := _under_a_logarithm(meaning):  # which must be positive
            start, slope = (real(c, self.symbols) for c in line)
            if min(start + slope * x for x in (0.83, 7.9)) <= 0:
                return [(mp.mpf(v) - start) / slope for v in ("0.83", "1.9")]
        if not isinstance(meaning, Stepped):
            return mp.mpf("0.83"), mp.mpf("7.9")
        breaks = [real(x, self.symbols) for x in (*meaning.starts, meaning.end)]
        return [(3 * a + 4 * b) / 7 for a, b in pairwise(breaks)]

    def gross(self, side, x):
        text, terms = side
        if "@" not in text and len(terms) > 1:
            return 0
        return mp.fsum((term({ALONG: x, GROSS: 1}) for term in terms), absolute=True)

    def spread(self, chain, x):
        """The sizes of the terms in x, or in symbols, which may cancel inside one bracket."""
        meaning = getattr(chain.sides[0], "meaning", None)
        if isinstance(meaning, Curve) and meaning.other is not None:
            meaning = meaning.other
        if isinstance(meaning, Curve | Polynomial):
            terms = getattr(meaning, "polynomial", meaning).terms()
            return mp.fsum(abs(real(c, self.symbols) * x**n) for n, c in terms)
        if isinstance(meaning, Formula):
            meaning = meaning.value
        if isinstance(meaning, Exact) and meaning.symbols:
            values = self.symbols | {VARIABLE: Decimal(str(x))}
            groups = by_symbols(meaning.top).items()
            terms = (Exact.of(c, meaning.bottom) * Exact.of({m: Fraction(1)}) for m, c in groups)
            return mp.fsum(abs(real(term, values)) for term in terms)
        return 0

    def check(self, chain, width):
        sides = [self.read(side, width) for side in chain.sides]
        faults, pairs = [], list(pairwise(range(len(sides))))
        if pairs and sides[0][0] == r"\text{@0}":  # a name is what the chain comes to in the end
            pairs[0] = 0, len(sides) - 1
        for x in self.places(chain):
            values = [[term({ALONG: x}) for term in terms] for _, terms in sides]
            for j, i in pairs:
                before, after = mp.fsum(values[j]), mp.fsum(values[i])
                size = mp.fsum(map(abs, values[i])) or mp.fsum(map(abs, values[j]))
                size = max(size, self.spread(chain, x), *(self.gross(sides[k], x) for k in (i, j)))
                if ZERO_WITH_A_UNIT.fullmatch(sides[-1][0]):  # so every side is what is left over
                    size = max(size, mp.fsum(map(abs, values[j])))
                allowed = size * 2 * mp.mpf(10) ** (1 - self.figures)
                if (lone := LONE_NUMBER.fullmatch(sides[i][0])) and float(lone[1]):
                    number = mp.mpf(lone[1])
                    place = mp.floor(mp.log10(number)) + 1 - self.figures
                    allowed = 2 * 10 ** min(place, -len(lone[1].partition(".")[2])) * size / number
                    if "." not in lone[1]:
                        allowed = 2 * 10**place * size / number
                if sides[-1][0] == "0" and len(values[j]) == 1:  # terms inside one bracket cancel
                    allowed = max(allowed, mp.mpf("0.01"))
                if abs(before - after) > allowed + 1e-70:
                    faults.append(f"{sides[j][0]} = {sides[i][0]}: {float(before)}, {float(after)}")
            if not any(letter in text for letter in ("@", *self.variables) for text, _ in sides):
                break
        return faults


def _under_a_logarithm(meaning):
    """The two coefficients of a line in x, where a taper has put one there."""
    if isinstance(meaning, Curve) and meaning.logarithmic:
        return meaning.v[0], meaning.v[1]
    for atom in meaning.value.atoms if isinstance(meaning, Formula) else ():
        if atom.kind == "log" and VARIABLE in atom.symbols:
            start, next_to_it = (Formula(Exact.of(atom.inner))(Exact(x)) for x in (0, 1))
            return start, next_to_it - start
    return None


def chains_of(blocks):
    for block in blocks:
        yield from getattr(block, "chains", ())
        yield from getattr(block, "arithmetic", ())


def audit(blocks, problem, digits=None, width=36):
    """Check every = in the blocks, with long sides cut into lines of this many ems."""
    auditor, chains = Auditor(problem, digits), list(chains_of(blocks))
    faults = [fault for chain in chains for fault in auditor.check(chain, width)]
    return Report(sum(len(chain.sides) - 1 for chain in chains), faults)

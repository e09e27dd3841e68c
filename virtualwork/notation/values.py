"""Exact values as trees: decimals for a problem in numbers, fractions for one in symbols."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache

from virtualwork.exact import ONE, Exact, Polynomial
from virtualwork.exact.angles import DEGREE
from virtualwork.exact.factorising import factorise
from virtualwork.exact.functions import is_worked_from_rounded, unpacked, without_noise
from virtualwork.exact.terms import (
    VARIABLE,
    Atom,
    Monomial,
    Terms,
    by_symbols,
    common_factor,
    height,
    ordered,
)
from virtualwork.exact.tidying import tidy
from virtualwork.model.ordering import Ordering
from virtualwork.notation.collecting import by_denominator, combined_logs, common_divisor
from virtualwork.notation.nodes import Degrees, Group, Node, Number, Root, Sum, Symbol
from virtualwork.notation.rounding import snapped
from virtualwork.notation.symbols import symbol_node
from virtualwork.notation.tree import (
    NIL,
    applied,
    beside,
    is_compound,
    logarithm,
    over,
    raised,
    signed,
    summed,
    whole,
)

Factors = list[tuple[Terms, int]]  # sums, each with its power

_X = Symbol("x", name=VARIABLE)
_DIGITS = 70
_LONGEST_FRACTION = 10**6  # in a problem in symbols, a longer coefficient is a decimal
_LONGEST_EXACT = 10**13
_MOST_EXACT_TERMS = 8
_MOST_IN_PI = 3  # terms of a number such as π/4 − 2/π


@dataclass(frozen=True)
class _Parts:
    sign: int
    above: list[Node]
    below: list[Node]

    def node(self) -> Node:
        return signed(self.sign, over(beside(*self.above), beside(*self.below)))


def is_unwieldy(value: Exact) -> bool:
    """Whether it is so long, in symbols, that working should refer to it by name."""
    return value.size > 5 and any(factor.symbols for factor in value.bottom)


def is_long(value: Exact) -> bool:
    """Whether it has a sum of symbols under the line, which is not worth writing again."""
    return any(factor.symbols for factor in value.bottom)


@dataclass(frozen=True)
class Style:
    figures: int | None = None
    exact: bool = False  # fractions and surds throughout
    symbolic: bool = False
    lengths: frozenset[str] = field(default_factory=frozenset)  # written after loads: wL, not Lw
    rounded: bool = False  # values were worked from rounded ones, and may hold noise
    ordering: Ordering = field(default_factory=Ordering)  # so that L − a is not written a − L
    variable: Symbol = _X

    def value(self, value: Exact, given: bool = False, exact: bool = False) -> Node:
        """`given` data are printed in full; `exact` asks for the closed form, if it is short."""
        return _value(self, value, given, exact)

    def term(
        self,
        value: Exact,
        above: Sequence[Node] = (),
        below: Sequence[Node] = (),
        given: bool = False,
        exact: bool = False,
    ) -> Node:
        """The value times some factors and over others, as one fraction."""
        if self.rounded or is_worked_from_rounded(value):
            value = without_noise(value)
        if not value:
            return NIL
        exact = (exact or self.exact) and self.is_short(value)
        if any(atom.kind in ("sin", "cos") and (exact or atom.symbols) for atom in value.atoms):
            value = tidy(value)
        pieces = [self._parts(piece, given, exact) for piece in by_denominator(value, self.lengths)]
        parts = pieces[0]
        if len(pieces) > 1:
            parts = _Parts(1, [summed(piece.node() for piece in pieces)], [])
        return _Parts(parts.sign, [*parts.above, *above], [*below, *parts.below]).node()

    @property
    def in_fractions(self) -> Style:
        return replace(self, symbolic=True)

    def decimal(self, value: Exact) -> Node:
        return replace(self, exact=False).value(value)

    def number(self, value: Decimal, given: bool = False) -> Number:
        return Number(snapped(value.copy_abs()), self.figures, 0, given)

    def angle(self, radians: Exact) -> Node:
        """In degrees, unless it has symbols."""
        if radians.symbols:
            return self.value(radians)
        sign, size = (-1, -radians) if radians.sign() == -1 else (1, radians)
        is_given = (size / DEGREE).rational is not None
        return signed(sign, Degrees(self.number((size / DEGREE).decimal(digits=_DIGITS), is_given)))

    def polynomial(self, polynomial: Polynomial, x: Node, rising: bool = False) -> Node:
        terms = list(polynomial.terms())
        if rising:
            terms.reverse()
        if len(terms) == 2 and terms[0][1].sign() == -1 and terms[1][1].sign() == 1:
            terms.reverse()  # 6 − x, as people write it
        return summed(self.term(c, [raised(x, power)]) for power, c in terms)

    def is_short(self, value: Exact) -> bool:
        """Whether the closed form is fit to read. Those who ask for it will put up with more."""
        longest = _LONGEST_EXACT if self.exact else _LONGEST_FRACTION
        sums = [value.top, *(factor.inner for factor in value.bottom)]
        most_terms = _MOST_EXACT_TERMS
        if value.symbols - {"EI", "EA"}:
            most_terms *= 3
        if value.size > most_terms or value.is_rounded:
            return False
        return all(height(terms) < longest for terms in sums if terms)

    def _parts(self, value: Exact, given: bool, exact: bool) -> _Parts:
        if given and self._was_given_as_a_decimal(value, exact):
            return self._rounded(value, given)
        if exact or (self.symbolic and _is_tidy(value)):
            return self._closed(value)
        return self._rounded(value, given)

    def _was_given_as_a_decimal(self, value: Exact, exact: bool) -> bool:
        """As 2.5 or 0.3L would be, but not L/4 where fractions are in use."""
        groups = by_symbols(value.top)
        if len(groups) != 1 or value.bottom:
            return False
        ((letters, coefficient),) = groups.items()
        size = Exact.of(coefficient).rational
        if size is None or not _terminates(size):
            return False
        is_unit_fraction = bool(letters) and size.numerator == 1
        return not (is_unit_fraction and (self.symbolic or exact))

    def _rounded(self, value: Exact, given: bool) -> _Parts:
        scale, divisors = self._rounded_divisors(value)
        numeric = {factor: n for factor, n in value.bottom.items() if not factor.symbols}
        sizes = self._sizes((Exact.of(value.top) / scale).top, numeric)
        if len(sizes) == 1:
            ((letters, size),) = sizes.items()
            term = self._decimal_term(letters, size, given)
            return _Parts(term.sign, term.above, term.below + divisors)
        shared, rest = common_divisor(sizes)
        _, below = self._letters(shared)
        return _Parts(1, [self._decimal_sum(rest, given)], below + divisors)

    def _rounded_divisors(self, value: Exact) -> tuple[Exact, list[Node]]:
        """The sums of symbols under the line, and the number that was taken out of long ones."""
        scale = ONE
        divisors: list[Node] = []
        for factor, power in value.bottom.items():
            if not factor.symbols:
                continue
            lead = ONE
            if height(factor.inner) > 100:
                first_size = next(iter(self._sizes(factor.inner, {}).values()))
                lead = Exact(Fraction(first_size))
            scale *= lead**power
            sizes = self._sizes((Exact.of(factor.inner) / lead).top, {})
            divisors.append(raised(self._decimal_sum(sizes, False), power))
        return scale, divisors

    @staticmethod
    def _sizes(terms: Terms, bottom: dict[Atom, int]) -> dict[Monomial, Decimal]:
        groups = by_symbols(terms).items()
        return {m: Exact.of(number, bottom).decimal(digits=_DIGITS) for m, number in groups}

    def _decimal_term(self, letters: Monomial, size: Decimal, given: bool) -> _Parts:
        above, below = self._letters(letters)
        return _Parts(_sign(size), [self.number(size, given), *above], below)

    def _decimal_sum(self, sizes: dict[Monomial, Decimal], given: bool) -> Node:
        terms = [self._decimal_term(letters, size, given) for letters, size in sizes.items()]
        return _positive_first([term.node() for term in terms])

    def _closed(self, value: Exact) -> _Parts:
        number, monomial, factors = factorise(value.top)
        above, below = self._letters(monomial)
        is_sum = len(factors) == 1 and factors[0][1] == 1
        is_fraction = bool(below or value.bottom)
        if is_sum and not is_fraction and not (above and value.symbols):
            return _Parts(1, [self._sum(value.top)], [])
        if is_sum and not above:
            factors = [(_scaled(factors[0][0], number.numerator), 1)]
            number = Fraction(1, number.denominator)
        elif above or len(factors) > 1:
            number, factors = self._turned_positive(number, factors)
        above += [raised(self._sum(terms), power) for terms, power in factors]
        sign, divisors = self._closed_divisors(value)
        return _Parts(
            _sign(number * sign),
            [whole(abs(number.numerator)), *above],
            [whole(number.denominator), *below, *divisors],
        )

    def _turned_positive(self, number: Fraction, factors: Factors) -> tuple[Fraction, Factors]:
        """Each factor the way round that is positive, or else that rids the number of its minus."""
        turned = []
        for terms, power in factors:
            factor = Exact.of(terms)
            sense = self.ordering.sign(factor)
            if sense == -1 or (not sense and number < 0 and power % 2):
                terms = (-factor).top
                number *= (-1) ** power
            turned.append((terms, power))
        return number, turned

    def _closed_divisors(self, value: Exact) -> tuple[int, list[Node]]:
        """The sums under the line, as 4 − π and not π − 4, and the sign that this leaves over."""
        sign = 1
        divisors = []
        for factor, power in value.bottom.items():
            divisor = Exact.of(factor.inner)
            if self.ordering.sign(divisor) == -1:
                divisor = -divisor
                sign *= (-1) ** power
            divisors.append(raised(self._sum(divisor.top), power))
        return sign, divisors

    def _sum(self, terms: Terms) -> Node:
        logs, rest = combined_logs(terms)
        nodes = [self._log_term(coefficient, argument) for coefficient, argument in logs]
        nodes += [self._closed(Exact.of({m: c})).node() for m, c in ordered(rest)]
        return _positive_first(nodes)

    def _log_term(self, coefficient: Exact, argument: Exact) -> Node:
        parts = self._closed(coefficient)
        log = logarithm(self.value(argument, given=True, exact=True))
        if coefficient.rational is None:
            return _Parts(parts.sign, [*parts.above, log], parts.below).node()
        size = _Parts(1, parts.above, parts.below).node()
        return signed(parts.sign, beside(size, log))

    def _letters(self, monomial: Monomial) -> tuple[list[Node], list[Node]]:
        surd = 1
        above: list[Node] = []
        below: list[Node] = []
        for atom, power in sorted(monomial, key=lambda pair: self._rank(pair[0])):
            if atom.index == 2 and not any(atom.inner):
                surd *= int(atom.inner[()])
            elif power > 0:
                above.append(raised(self._atom(atom), power))
            else:
                below.append(raised(self._atom(atom), -power))
        if surd > 1:
            above.insert(0, Root(whole(surd)))
        return _kept_apart(above), _kept_apart(below)

    def _rank(self, atom: Atom) -> tuple[int, str]:
        """Numbers, loads, lengths, stiffnesses, roots of symbols, sines, and last logarithms."""
        if atom.kind == "log":
            return 6, atom.key
        if atom.is_function:
            return 5, ("" if atom.kind == "sin" else atom.key)
        if atom.kind != "symbol":
            rank = 4 if atom.symbols else 0
            return rank, atom.key
        if atom.name in self.lengths:
            return 2, atom.name
        if atom.name.startswith(("E", "I", "GA")):
            return 3, atom.name
        return 1, atom.name

    def _atom(self, atom: Atom) -> Node:
        if atom.name == VARIABLE:
            return self.variable
        if atom.is_function:
            return self._function(atom)
        if atom.kind in ("symbol", "pi"):
            return symbol_node(atom.name)
        if atom.kind == "log":
            return logarithm(self._inside(atom))
        return Root(self._inside(atom), atom.index)

    def _inside(self, atom: Atom) -> Node:
        """The sum under a root or a logarithm."""
        if height(atom.inner) < _LONGEST_EXACT:
            return self._sum(atom.inner)
        return self._decimal_sum(self._sizes(atom.inner, {}), False)

    def _function(self, atom: Atom) -> Node:
        argument = unpacked(atom.argument)
        if not argument.symbols and (argument / DEGREE).rational is not None:
            return applied(atom.kind, self.angle(argument))
        return applied(atom.kind, self.value(argument, exact=True))


def _sign(number: Decimal | Fraction) -> int:
    return -1 if number < 0 else 1


def _scaled(terms: Terms, multiple: int) -> Terms:
    return {monomial: c * multiple for monomial, c in terms.items()}


def _kept_apart(factors: list[Node]) -> list[Node]:
    """EA beside EI would read as one word."""
    words = [node for node in factors if isinstance(node, Symbol) and is_compound(node)]
    if len(words) < 2:
        return factors
    return [Group(node) if node in words else node for node in factors]


def _positive_first(terms: list[Node]) -> Node:
    first = next((term for term in terms if not isinstance(term, Sum)), None)
    if first is None:
        return summed(terms)
    return summed([first, *(term for term in terms if term is not first)])


def _terminates(c: Fraction) -> bool:
    return 10**30 % c.denominator == 0


def _is_tidy(value: Exact) -> bool:
    """Whether it has short coefficients, and no numerical logarithm or sum of surds."""
    for terms in (value.top, *(factor.inner for factor in value.bottom)):
        if max(height(terms), height(common_factor(terms)[2])) >= _LONGEST_FRACTION:
            return False
        for number in by_symbols(terms).values():
            atoms = {atom for monomial in number for atom, _ in monomial}
            is_in_pi = all(atom.kind == "pi" for atom in atoms) and len(number) <= _MOST_IN_PI
            if (len(number) > 1 and not is_in_pi) or any(map(_is_awkward, atoms)):
                return False
    return True


def _is_awkward(number: Atom) -> bool:
    """A logarithm, a sine or the like, or the root of a sum."""
    if number.holds_function or number.kind == "rounded":
        return True
    return number.kind == "log" or (number.kind == "root" and len(number.inner) > 1)


@lru_cache(1024)
def _value(style: Style, value: Exact, given: bool, exact: bool) -> Node:
    """A sheet prints the same few values many times."""
    return style.term(value, given=given, exact=exact)

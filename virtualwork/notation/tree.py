"""What is printed, in the order written. SymPy would reorder it and do the arithmetic."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property

from virtualwork.exact import Exact, Polynomial
from virtualwork.model.units import Unit
from virtualwork.notation.rounding import WHOLE, Digits, digits


@dataclass(frozen=True)
class Number:
    """Never negative: a minus sign belongs to a Sum."""

    value: Decimal
    figures: int | None = None
    extra: int = 0
    given: bool = False

    @cached_property
    def digits(self) -> Digits:
        return digits(self.value, self.figures, self.extra, self.given)


@dataclass(frozen=True)
class Symbol:
    letters: str  # italic; or the name of a Greek letter
    below: str = ""  # an upright subscript
    name: str = ""  # what it is evaluated as, if not its letters


@dataclass(frozen=True)
class Words:
    text: str


@dataclass(frozen=True)
class Sign:
    """An operator, a relation or an arrow, by name."""

    name: str


@dataclass(frozen=True)
class Sum:
    terms: tuple[tuple[int, Node], ...]
    signed: bool = False  # a leading plus is printed


@dataclass(frozen=True)
class Product:
    factors: tuple[Node, ...]
    crossed: bool = False


@dataclass(frozen=True)
class Ratio:
    above: Node
    below: Node


@dataclass(frozen=True)
class Power:
    base: Node
    power: int


@dataclass(frozen=True)
class Root:
    inner: Node
    index: int = 2


@dataclass(frozen=True)
class Log:
    inner: Node


@dataclass(frozen=True)
class Group:
    inner: Node
    brackets: str = "()"


@dataclass(frozen=True)
class Integral:
    inner: Node
    variable: Symbol
    lower: Node | None = None
    upper: Node | None = None


@dataclass(frozen=True)
class Limits:
    """An antiderivative in square brackets, between limits."""

    inner: Node
    variable: Symbol
    lower: Node
    upper: Node


@dataclass(frozen=True)
class Measured:
    inner: Node
    unit: Unit
    factor: Exact  # one of this unit, in the problem's units


@dataclass(frozen=True)
class Named:
    """A name, with the value that the mechanics gives it: a number, or a polynomial in x."""

    inner: Node
    meaning: Exact | Polynomial


@dataclass(frozen=True)
class Row:
    """Things set side by side, with no value of their own."""

    items: tuple[Node, ...]


@dataclass(frozen=True)
class Fence:
    """One bracket of a pair that a line break has parted."""

    bracket: str
    tall: bool
    lower: Node | None = None
    upper: Node | None = None


@dataclass(frozen=True)
class Sketch:
    """A small picture of a shape: its heights, from 0 to 1, at equal steps along its base."""

    name: str
    heights: tuple[float, ...]

    def outline(self, width: float, height: float) -> list[tuple[float, float]]:
        step = width / (len(self.heights) - 1)
        top = [(round(i * step, 2), round(h * height, 2)) for i, h in enumerate(self.heights)]
        return [(0, 0), *top, (width, 0)]


Node = (
    Number | Symbol | Words | Sign | Sum | Product | Ratio | Power | Root | Log | Group
    | Integral | Limits | Measured | Named | Row | Fence | Sketch
)  # fmt: skip


def whole(number: int) -> Number:
    return Number(Decimal(number), figures=WHOLE)


NIL, UNITY = whole(0), whole(1)
EMPTY = Row(())


def row(*items: Node | str) -> Row:
    return Row(tuple(Sign(item) if isinstance(item, str) else item for item in items))


def separated(items: Iterable[Node], space: str = " ") -> Row:
    """With commas between."""
    return row(*[part for item in items for part in (",", space, item)][2:])


def is_one(node: Node) -> bool:
    return isinstance(node, Number) and node.value == 1


def signed(sign: int, node: Node) -> Node:
    return node if sign > 0 else Sum(((-1, bracketed(node)),))


def summed(terms: Iterable[Node | tuple[int, Node]]) -> Node:
    """Terms in order. A minus that a term starts with becomes the operator before it."""
    flat: list[tuple[int, Node]] = []
    for term in terms:
        sign, node = term if isinstance(term, tuple) else (1, term)
        if isinstance(node, Sum) and sign > 0:
            flat += node.terms
        else:
            flat.append((sign, bracketed(node)))
    if len(flat) == 1 and flat[0][0] > 0:
        return flat[0][1]
    return Sum(tuple(flat)) if flat else NIL


def bracketed(node: Node) -> Node:
    """The node as one term or factor."""
    return grouped(node) if isinstance(node, Sum) else node


def grouped(node: Node) -> Group:
    inside = {part.brackets for part in walk(node) if isinstance(part, Group)}
    return Group(node, "{}" if "[]" in inside else "[]" if inside else "()")


def times(*factors: Node) -> Node:
    """Factors with a multiplication sign between them."""
    flat = [f for node in factors for f in (node.factors if _is_crossed(node) else [node])]  # type: ignore[union-attr]
    return flat[0] if len(flat) == 1 else Product(tuple(map(bracketed, flat)), crossed=True)


def _is_crossed(node: Node) -> bool:
    return isinstance(node, Product) and node.crossed


def beside(*factors: Node) -> Node:
    """Factors set side by side, as in 3wL, with a sign only where digits would run together."""
    kept = [factor for factor in factors if not is_one(factor)]
    if len(kept) < 2:
        return kept[0] if kept else UNITY
    result: list[Node] = []
    for factor in kept:
        if _is_crossed(factor) or _has_exponent(factor):
            factor = grouped(factor)
        if result and isinstance(result[-1], Log):
            result[-1] = Group(result[-1])
        result += factor.factors if isinstance(factor, Product) else [bracketed(factor)]
    clash = any(isinstance(_leading(factor), Number | Ratio) for factor in result[1:])
    return times(*map(bracketed, kept)) if clash else Product(tuple(result))


def _has_exponent(node: Node) -> bool:
    return isinstance(node, Number) and bool(node.digits.exponent)


def _leading(node: Node) -> Node:
    return _leading(node.base) if isinstance(node, Power) else node


def over(above: Node, below: Node) -> Node:
    """A fraction, with a lone minus sign brought out in front."""
    if is_one(below):
        return above
    if isinstance(above, Sum) and len(above.terms) == 1:
        return signed(above.terms[0][0], Ratio(above.terms[0][1], below))
    return Ratio(above, below)


def is_small_fraction(node: Ratio) -> bool:
    """Such as ½, which is set no taller than the line."""
    return all(isinstance(p, Number) and p.value in range(10) for p in (node.above, node.below))


def raised(base: Node, power: int) -> Node:
    if power in (0, 1):
        return base if power else UNITY
    shown = base.inner if isinstance(base, Named) else base
    plain = isinstance(shown, Number | Group) or (
        isinstance(shown, Symbol) and not is_compound(shown)
    )
    return Power(base if plain and not _has_exponent(base) else grouped(base), power)


def is_compound(symbol: Symbol) -> bool:
    return len(symbol.letters) > 1 and symbol.letters.isupper()


def logarithm(inner: Node) -> Log:
    plain = isinstance(inner, Number | Symbol | Ratio) and not _has_exponent(inner)
    return Log(inner if plain else grouped(inner))


def children(node: Node) -> list[Node]:
    match node:
        case Number() | Symbol() | Words() | Sign():
            return []
        case Sum(terms):
            return [term for _, term in terms]
        case Product(items) | Row(items):
            return list(items)
    return [part for name in _PARTS if (part := getattr(node, name, None)) is not None]


_PARTS = ("inner", "above", "below", "base", "lower", "upper")


def walk(node: Node) -> Iterator[Node]:
    yield node
    for child in children(node):
        yield from walk(child)


def mapped(node: Node, change: Callable[[Node], Node | None]) -> Node:
    """The tree, with each part that `change` answers for replaced."""
    if (changed := change(node)) is not None:
        return changed
    match node:
        case Number() | Symbol() | Words() | Sign():
            return node
        case Sum(terms):
            return replace(node, terms=tuple((s, mapped(t, change)) for s, t in terms))
        case Product(factors):
            return replace(node, factors=tuple(mapped(f, change) for f in factors))
        case Row(items):
            return Row(tuple(mapped(item, change) for item in items))
    parts = {n: mapped(p, change) for n in _PARTS if (p := getattr(node, n, None)) is not None}
    return replace(node, **parts)  # type: ignore[arg-type]


def put_in(node: Node, name: str, value: Node) -> Node:
    """The tree with a value in place of a symbol, and the brackets and signs that this needs."""

    def is_it(part: Node) -> bool:
        return isinstance(part, Symbol) and part.name == name

    def change(part: Node) -> Node | None:
        match part:
            case Power(base, power) if is_it(base):
                return raised(value, power)
            case Log(inner) if is_it(inner):
                return logarithm(value)
            case Product(factors, False) if any(map(is_it, walk(part))):
                inside = value if isinstance(value, Number | Symbol) else grouped(value)
                if isinstance(value, Symbol) and any(p == value for p in walk(part)):
                    inside = Group(value)  # or wLx² would become wLL²
                power_of = inside if isinstance(value, Symbol) else value
                filled = [inside if is_it(f) else put_in(f, name, power_of) for f in factors]
                digits = [i for i, f in enumerate(filled) if i and isinstance(_leading(f), Number)]
                cuts = zip([0, *digits], [*digits, len(filled)], strict=True)
                return times(
                    *(Product(tuple(filled[a:b])) if b - a > 1 else filled[a] for a, b in cuts)
                )
            case Sum(terms):
                return Sum(tuple((s, bracketed(put_in(t, name, value))) for s, t in terms))
        return value if is_it(part) else None

    return mapped(node, change)

"""Putting a value in for a symbol, as it would be written."""

from __future__ import annotations

from virtualwork.notation.nodes import (
    Applied,
    Group,
    Log,
    Node,
    Number,
    Power,
    Product,
    Sum,
    Symbol,
    mapped,
    walk,
)
from virtualwork.notation.tree import applied, bracketed, grouped, leading, logarithm, raised, times


def put_in(node: Node, name: str, value: Node) -> Node:
    """The tree with a value in place of a symbol, and the brackets and signs that this needs."""

    def change(part: Node) -> Node | None:
        match part:
            case Power(base, power) if _is_symbol(base, name):
                return raised(value, power)
            case Log(inner) if _is_symbol(inner, name):
                return logarithm(value)
            case Applied(function, inner, power) if not isinstance(inner, Group):
                return raised(applied(function, put_in(inner, name, value)), power)
            case Product(_, False) if any(_is_symbol(each, name) for each in walk(part)):
                return _put_in_product(part, name, value)
            case Sum(terms):
                return Sum(tuple((s, bracketed(put_in(t, name, value))) for s, t in terms))
            case Symbol() if part.name == name:
                return value
        return None

    return mapped(node, change)


def _is_symbol(node: Node, name: str) -> bool:
    return isinstance(node, Symbol) and node.name == name


def _put_in_product(product: Product, name: str, value: Node) -> Node:
    bare = value
    if isinstance(value, Symbol) and value in walk(product):
        value = Group(value)  # or wLx² would become wLL²
        as_factor: Node = value
    elif isinstance(value, Number | Symbol):
        as_factor = value
    else:
        as_factor = grouped(value)
    factors: list[Node] = []
    for factor in product.factors:
        if _is_symbol(factor, name):
            factors.append(as_factor)
        elif isinstance(factor, Log):
            factors.append(put_in(factor, name, bare))
        else:
            factors.append(put_in(factor, name, value))
    return _crossed_before_numbers(factors)


def _crossed_before_numbers(factors: list[Node]) -> Node:
    runs: list[list[Node]] = []
    for factor in factors:
        if not runs or isinstance(leading(factor), Number):
            runs.append([])
        runs[-1].append(factor)
    return times(*map(_run_together, runs))


def _run_together(factors: list[Node]) -> Node:
    if len(factors) == 1:
        return factors[0]
    return Product(tuple(factors))

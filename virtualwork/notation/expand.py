"""Compound nodes as rows of simpler ones, so that every printer sets them alike."""

from __future__ import annotations

from virtualwork.model.units import Unit
from virtualwork.notation import tree
from virtualwork.notation.tree import Node, Power, Row, Sign, Words, row, whole


def spelt_out(node: Node) -> Node:
    """One level of the tree as a Row, where it is only things side by side."""
    match node:
        case tree.Number() if node.digits.exponent:
            power = Power(whole(10), node.digits.exponent)
            return row(Figures(node.digits.mantissa), "×", power)
        case tree.Number():
            return Figures(node.digits.mantissa)
        case tree.Sum(terms, shows_plus):
            items: list[Node] = []
            for sign, term in terms:
                if items:
                    items.append(Sign("+" if sign > 0 else "-"))
                elif sign < 0 or shows_plus:
                    items.append(Sign("plus" if sign > 0 else "minus"))
                items.append(term)
            return Row(tuple(items))
        case tree.Product(factors, True):
            return Row(tuple(item for factor in factors for item in (Sign("×"), factor))[1:])
        case tree.Product(factors):
            return Row(factors)
        case tree.Measured(inner, unit):
            is_sum = isinstance(inner, tree.Sum) and len(inner.terms) > 1
            return row(tree.grouped(inner) if is_sum else inner, " ", unit_node(unit))
        case tree.Named(inner):
            return Row((inner,))
    return node


class Figures(Words):
    """The digits of a number."""


def unit_node(unit: Unit) -> Node:
    def spelt(sign: int) -> list[Node]:
        powers = [(name, n * sign) for name, n in unit.powers if n * sign > 0]
        parts: list[Node] = [Words(name) if n == 1 else Power(Words(name), n) for name, n in powers]
        # kNm is written as one word, but kip ft is not.
        joint: Node = Sign(
            "thin" if all(name in ("N", "kN", "MN") for name, _ in powers[:1]) else " "
        )
        return [item for part in parts for item in (joint, part)][1:]

    return Row((*spelt(1), *([Sign("/"), *spelt(-1)] if spelt(-1) else [])))

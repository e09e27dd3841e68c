"""Trees and text as Typst."""

from __future__ import annotations

from virtualwork.model.greek import GREEK
from virtualwork.notation import tree
from virtualwork.notation.expand import Figures, spelt_out
from virtualwork.notation.measure import inline_fractions, is_tall, measure
from virtualwork.notation.signs import SIGNS
from virtualwork.notation.tree import Node


def string(text: str) -> str:
    """A string literal, which Typst never reads as markup."""
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", " ") + '"'


def typst(node: Node) -> str:
    if isinstance(node, tree.Number) and node.digits.exponent:  # never split between lines
        return f'{node.digits.mantissa} med class("normal", times) med 10^({node.digits.exponent})'
    match node := spelt_out(node):
        case Figures(text):
            return text
        case tree.Words(text):
            return string(text)
        case tree.Symbol(letters, below):
            base = GREEK.get(letters) or " ".join(letters)
            return f"{base}_(upright({string(below)}))" if below else base
        case tree.Sign(name):
            return SIGNS[name].typst
        case tree.Row(items):
            parts = [part for part in map(typst, items) if part]
            # An operator that starts a line is still between two terms.
            if items and isinstance(items[0], tree.Sign) and SIGNS[items[0].name].kind == "binary":
                parts[0] = f'class("normal", {parts[0]}) med'
            text = ""
            for part in parts:
                # Typst prints any space that is typed beside a string.
                tight = not text or text.endswith('"') or part.startswith('"')
                text += part if tight else " " + part
            return text
        case tree.Ratio(above, below):
            fraction = f"frac({typst(above)}, {typst(below)})"
            return f"inline({fraction})" if tree.is_small_fraction(node) else fraction
        case tree.Power(tree.Symbol(below="") | tree.Number() | tree.Words() as base, power):
            return f"{typst(base)}^({power})"
        case tree.Power(base, power):
            return f"attach({typst(base)}, tr: {power})"
        case tree.Root(inner, index):
            return f"sqrt({typst(inner)})" if index == 2 else f"root({index}, {typst(inner)})"
        case tree.Log(inner):
            return f"ln {typst(inner)}"
        case tree.Group(inner, (brackets)):
            size = "" if is_tall(measure(inner)) else ", size: #1em"
            return f"lr(\\{brackets[0]} {typst(inner)} \\{brackets[1]}{size})"
        case tree.Limits(inner, _, lower, upper):
            return f"lr(\\[ {typst(inner)} \\]){_scripts(lower, upper)}"
        case tree.Integral(inner, variable, lower, upper):
            step = f" thin d {typst(variable)}" if variable.letters else ""
            return f"integral{_scripts(lower, upper)} {typst(inner)}{step}"
        case tree.Fence(bracket, tall, lower, upper):
            return f"stretch(\\{bracket}, size: #{2.4 if tall else 1.2}em){_scripts(lower, upper)}"
        case tree.Sketch():
            points = ", ".join(f"({x:g}pt, {8.5 - y:.2f}pt)" for x, y in node.outline(24, 8.5))
            drawn = f"polygon(fill: luma(88%), stroke: 0.4pt, {points})"
            return f"#box(width: 24pt, height: 7pt, place(bottom + left, dy: 1.5pt, {drawn}))"
    raise TypeError(node)


def _scripts(lower: Node | None, upper: Node | None) -> str:
    scripts = (("_", lower), ("^", upper))
    return "".join(f"{mark}({typst(inline_fractions(s))})" for mark, s in scripts if s)

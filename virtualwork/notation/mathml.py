"""Trees as MathML."""

from __future__ import annotations

from html import escape

from virtualwork.model.greek import GREEK
from virtualwork.notation import tree
from virtualwork.notation.expand import Figures, spelt_out
from virtualwork.notation.measure import inline_fractions, is_tall, measure
from virtualwork.notation.signs import SIGNS
from virtualwork.notation.tree import Node

_TIGHT = ' lspace="0" rspace="0" stretchy="false"'


def mathml(node: Node) -> str:
    """One element."""
    match node := spelt_out(node):
        case Figures(text):
            return f"<mn>{text}</mn>"
        case tree.Words(text):
            return f"<mtext>{escape(text).replace(' ', '&#160;')}</mtext>"
        case tree.Symbol(letters, below):
            base = "".join(f"<mi>{c}</mi>" for c in GREEK.get(letters, letters))
            base = base if base.count("<mi>") == 1 else f"<mrow>{base}</mrow>"
            return f"<msub>{base}<mtext>{escape(below)}</mtext></msub>" if below else base
        case tree.Sign(name):
            sign = SIGNS[name]
            if sign.kind == "space":
                return f'<mspace width="{sign.width}em"></mspace>'
            spacing = _TIGHT if sign.kind == "ordinary" else ' form="infix"'
            return f"<mo{spacing}>{escape(sign.unicode)}</mo>"
        case tree.Row(items):
            return f"<mrow>{''.join(map(mathml, items))}</mrow>"
        case tree.Ratio(above, below):
            small = ' displaystyle="false"' * tree.is_small_fraction(node)
            return f"<mfrac{small}>{mathml(above)}{mathml(below)}</mfrac>"
        case tree.Power(base, power):
            return f"<msup>{mathml(base)}<mn>{str(power).replace('-', '−')}</mn></msup>"
        case tree.Root(inner, 2):
            return f"<msqrt>{mathml(inner)}</msqrt>"
        case tree.Root(inner, index):
            return f"<mroot>{mathml(inner)}<mn>{index}</mn></mroot>"
        case tree.Log(inner):
            return f'<mrow><mo lspace="0.17em" rspace="0.17em">ln</mo>{mathml(inner)}</mrow>'
        case tree.Group(inner, brackets):
            rigid = "" if is_tall(measure(inner)) else _TIGHT
            left, right = (f"<mo{rigid}>{bracket}</mo>" for bracket in brackets)
            return f"<mrow>{left}{mathml(inner)}{right}</mrow>"
        case tree.Limits(inner, _, lower, upper):
            return _scripted(mathml(tree.Group(inner, "[]")), lower, upper)
        case tree.Integral(inner, variable, lower, upper):
            step = tree.row("thin", tree.Symbol("d"), variable) if variable.letters else tree.EMPTY
            return (
                f"<mrow>{_scripted('<mo>∫</mo>', lower, upper)}{mathml(inner)}{mathml(step)}</mrow>"
            )
        case tree.Fence(bracket, tall, lower, upper):
            size = f"{2.2 if tall else 1.2}em"
            return _scripted(
                f'<mrow><mo minsize="{size}" maxsize="{size}">{bracket}</mo></mrow>', lower, upper
            )
        case tree.Sketch(name):
            points = " ".join(f"{x + 1:g},{9.5 - y:.1f}" for x, y in node.outline(24, 8.5))
            return (
                f'<mtext><svg role="img" aria-label="{escape(name)}" viewBox="0 0 26 10.5" '
                f'class="sketch"><polygon points="{points}"/></svg></mtext>'
            )
    raise TypeError(node)


def _scripted(base: str, lower: Node | None, upper: Node | None) -> str:
    scripts = "".join(mathml(inline_fractions(script)) for script in (lower, upper) if script)
    tag = "m" + "sub" * bool(lower) + "sup" * bool(upper)
    return f"<{tag}>{base}{scripts}</{tag}>" if scripts else base

"""Each operator and arrow, in each format."""

from __future__ import annotations

from typing import Literal, NamedTuple


class Spelling(NamedTuple):
    unicode: str
    latex: str
    typst: str
    kind: Literal["binary", "relation", "ordinary", "space", "function"]
    width: float  # in ems, with the space around it

    @property
    def is_infix(self) -> bool:
        return self.kind in ("binary", "relation")


SIGNS = {
    "+": Spelling("+", "+", "+", "binary", 1.23),
    "-": Spelling("−", "-", "-", "binary", 1.23),
    "minus": Spelling("−", "{-}", 'class("unary", -)', "ordinary", 0.78),
    "plus": Spelling("+", "{+}", 'class("unary", +)', "ordinary", 0.78),
    "×": Spelling("×", r"\times", "times", "binary", 1.23),
    "÷": Spelling("÷", r"\div", "div", "binary", 1.23),
    "/": Spelling("/", "/", "slash", "ordinary", 0.5),
    "=": Spelling("=", "=", "=", "relation", 1.34),
    "≈": Spelling("≈", r"\approx", "approx", "relation", 1.34),
    "≠": Spelling("≠", r"\ne", "!=", "relation", 1.34),
    "≤": Spelling("≤", r"\le", "<=", "relation", 1.34),
    "<": Spelling("<", "<", "<", "relation", 1.34),
    ":": Spelling(":", "{:}", 'class("normal", :)', "ordinary", 0.28),
    ",": Spelling(",", "{,}", 'class("normal", \\,)', "ordinary", 0.28),
    "|": Spelling("|", r"{\vert}", 'class("normal", bar.v)', "ordinary", 0.28),
    "∴": Spelling("∴", r"{\therefore}", 'class("normal", therefore)', "ordinary", 0.7),
    "Σ": Spelling("Σ", r"\Sigma", "Sigma", "ordinary", 0.73),
    "∂": Spelling("∂", r"{\partial}", 'class("normal", ∂)', "ordinary", 0.57),
    "∫": Spelling("∫", r"\int", "integral", "ordinary", 1.1),
    "✓": Spelling("✓", r"\checkmark", "checkmark", "ordinary", 0.85),
    "up": Spelling("↑", r"{\uparrow}", 'class("normal", arrow.t)', "ordinary", 0.5),
    "down": Spelling("↓", r"{\downarrow}", 'class("normal", arrow.b)', "ordinary", 0.5),
    "left": Spelling("←", r"{\leftarrow}", 'class("normal", arrow.l)', "ordinary", 1.0),
    "right": Spelling("→", r"{\rightarrow}", 'class("normal", arrow.r)', "ordinary", 1.0),
    "clockwise": Spelling("↻", r"{\curvearrowright}", 'class("normal", ↷)', "ordinary", 1.0),
    "anticlockwise": Spelling("↺", r"{\curvearrowleft}", 'class("normal", ↶)', "ordinary", 1.0),
    "°": Spelling("°", r"{}^{\circ}", "degree", "ordinary", 0.5),
    "of": Spelling(" ", "", "", "space", 0.17),  # between a function and what it applies to
    "thin": Spelling("", r"\,", "thin", "space", 0.17),
    " ": Spelling(" ", r"\ ", "space", "space", 0.34),
    "quad": Spelling("  ", r"\quad", "quad", "space", 1.0),
    "wide": Spelling("     ", r"\qquad", "wide", "space", 2.0),
}
for _name in ("sin", "cos", "tan", "sec", "arctan", "arcsin", "exp"):
    SIGNS[_name] = Spelling(_name, f"\\{_name}", _name, "function", 0.2 + 0.48 * len(_name))
SIGNS["arsinh"] = Spelling("arsinh", r"\operatorname{arsinh}", 'op("arsinh")', "function", 3.1)

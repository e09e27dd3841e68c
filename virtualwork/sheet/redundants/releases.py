"""The redundants that are released, and their names."""

from __future__ import annotations

from collections.abc import Sequence

from virtualwork.drawing.structure import released_figure
from virtualwork.errors import listed
from virtualwork.exact import Exact
from virtualwork.mechanics.analysis import Analysis
from virtualwork.notation.chains import Chain
from virtualwork.notation.context import Notation
from virtualwork.notation.nodes import Named, Node, Symbol
from virtualwork.notation.tree import row, signed
from virtualwork.questions.forces import Force
from virtualwork.sheet.blocks import Inline
from virtualwork.sheet.writer import Writer, caption, series_of_phrases

_MOST_IN_WORDS = 4


def numbered(notation: Notation, k: int) -> int:
    """A redundant's number on the sheet."""
    return k + 1 - sum(other < k for other in notation.uncounted)


def redundant_symbol(notation: Notation, k: int, provisional: bool = False) -> Symbol:
    return notation.letter("Y" if provisional else "X", str(numbered(notation, k)))


def coefficient_symbol(notation: Notation, i: int, j: int | None) -> Symbol:
    """fᵢⱼ, or δᵢ₀ with no j."""
    if j is None:
        return notation.displacement("delta", _subscript(numbered(notation, i), 0))
    return notation.letter("f", _subscript(numbered(notation, i), numbered(notation, j)))


def _subscript(first: int, second: int) -> str:
    if max(first, second) > 9:
        return f"{first},{second}"
    return f"{first}{second}"


def meaning(notation: Notation, redundant: Force) -> Node:
    return signed(redundant.sense, redundant.symbol(notation))


def write_releases(out: Writer, analysis: Analysis) -> None:
    notation, releases, noun = out.notation, analysis.equilibrium.releases, out.structure.noun
    counted = [k for k in range(len(releases)) if k not in notation.uncounted]
    names = {releases[k]: redundant_symbol(notation, k) for k in counted}
    figure = released_figure(notation, names, releases)
    releases = tuple(names)
    how = (
        f". Where {listed(_ways_of_releasing(releases), 'or')}, the redundant acts as a load, and "
        f"the {noun} that is left is statically determinate."
    )
    if len(releases) > _MOST_IN_WORDS:
        out.lead_in("Release the forces that are named below", how)
        out.show(*(_definition(out, analysis, force, x) for force, x in names.items()))
    else:
        phrases: list[list[Inline]] = [
            [f"the {force.in_words} (", row(x, "=", meaning(notation, force)), ")"]
            for force, x in names.items()
        ]
        out.lead_in("Release ", *series_of_phrases(phrases), how)
    title = f"Released {noun}"
    description = f"{title}, without {listed(force.name for force in releases)}."
    out.draw(figure.scene(caption(title), description))


def _definition(out: Writer, analysis: Analysis, force: Force, name: Symbol) -> Chain:
    value = analysis.forces.value(force)
    return out.chain(Named(name, value), Named(meaning(out.notation, force), value))


def _ways_of_releasing(releases: Sequence[Force]) -> list[str]:
    cut = {force.member for force in releases if force.cuts_member}
    ways = []
    if any(force.member is None for force in releases):
        ways.append("a restraint is taken away")
    if any(force.member and force.member not in cut for force in releases):
        ways.append("a hinge is put in")
    if cut:
        ways.append("a member is cut")
    return ways


def solved(out: Writer, redundant: Force, name: Named, *working: Node) -> Chain:
    """A redundant's working, its closed form if that has logarithms, and its value."""
    notation, value = out.notation, name.meaning
    assert isinstance(value, Exact)
    size = notation.measured(value, redundant.dimension)
    return out.chain(name, *working, notation.closed_form(value), size)

"""A run's origin, the heading of each of its regions, and the forces in them."""

from __future__ import annotations

from collections.abc import Sequence

from virtualwork.derivation.elastic_curve import as_section
from virtualwork.effects import BENDING, SHEAR
from virtualwork.effects.strains import Strain
from virtualwork.exact.curves import Curve
from virtualwork.exact.roots import Root
from virtualwork.mechanics.curves import Region
from virtualwork.model.runs import Run, name_of
from virtualwork.model.structure import stretch_in_words
from virtualwork.model.units import LENGTH
from virtualwork.notation.context import REAL, Notation
from virtualwork.notation.nodes import Named
from virtualwork.questions.along import Along, Largest
from virtualwork.sheet.blocks import Inline, Strong
from virtualwork.sheet.coordinates import extent
from virtualwork.sheet.curves.scaled import Scaled
from virtualwork.sheet.roots import RootWriter, closed_and_decimal
from virtualwork.sheet.solving import Solving
from virtualwork.sheet.writer import Writer, sentence

MOST_REGIONS = 6  # that are each worked from a free body


def origin_words(notation: Notation, run: Run) -> list[Inline]:
    first, name = run[0], name_of(run)
    if first.member.is_curved:
        x = notation.variable(first.member)
        how = "on plan" if x is notation.x else "round the centre"
        return sentence(f"Along {name}, {{x}} is measured {how} from {first.first}. ", x=x)
    if not first.lower:
        return sentence(f"Along {name}, {{x}} is measured from {first.first}. ", x=notation.x)
    lower = notation.measured(first.lower, LENGTH, given=True)
    words = f"Along {name}, {{x}} is the coordinate, which is {{lower}} at {first.first}. "
    return sentence(words, x=notation.x, lower=lower)


def write_heading(out: Writer, region: Region) -> None:
    title = Strong(stretch_in_words([length.member for length in region.lengths], region.first))
    out.lead_in(title, ":  ", extent(out.notation, region.head.member, region.lower, region.upper))


def write_forces(solving: Solving, question: Along) -> None:
    """Those that it needs in each region, unless an earlier question has had them."""
    out, analysis, strain = solving.out, solving.analysis, question.variable.strain
    assert strain
    strains = [each for each in (strain.is_slope_of, strain) if each]
    if strain is BENDING and isinstance(question, Largest):
        strains.append(SHEAR)
    for run in question.runs:
        needed = [each for each in strains if (each, run) not in solving.written]
        if not needed or run[0].member.is_bar:
            continue
        solving.written.update((each, run) for each in needed)
        out.lead_in(*origin_words(out.notation, run))
        regions = analysis.curves.regions(question.variable, run, question.place)
        for region in regions:
            write_region(solving, region, run, needed, len(regions))


def write_region(
    solving: Solving, region: Region, run: Run, strains: Sequence[Strain], count: int
) -> None:
    """Its heading and these forces. It is one of `count` in its run."""
    out, forces = solving.out, solving.analysis.forces
    write_heading(out, region)
    section = as_section(region, run[0].first)
    if count <= MOST_REGIONS:
        out.show(*(each.derived(solving.sections, section, forces, REAL) for each in strains))
        return
    chains = []
    for each in strains:
        force = section.force(each, forces)
        shown = Scaled(out.notation).along(Curve.along(force), region.lower, region.upper)
        chains.append(out.chain(Named(out.notation.letter(each.letter), force), shown))
    out.show(*chains)


def root_along(out: Writer, region: Region, root: Root, with_surds: bool = True) -> RootWriter:
    """For a value of the region's x, or of its angle."""
    notation, member = out.notation, region.head.member
    x = notation.variable(member)
    if x is notation.theta:
        sides = [notation.parameter(member, root.at), notation.style.angle(root.at)]
    else:
        *sides, last = closed_and_decimal(notation, root.at, root.is_exact and with_surds)
        sides.append(notation.with_unit(last, root.at, LENGTH))
    return RootWriter(out, x, root, sides)

"""What the figure cannot show: tapers, EA and GA, the basis of a load, temperature and misfit."""

from __future__ import annotations

from collections.abc import Iterator

from virtualwork.derivation.sections import Section, unbroken
from virtualwork.errors import listed
from virtualwork.exact import ZERO, Exact
from virtualwork.mechanics.statics import has_idle_rigidities
from virtualwork.model.loads import DistributedLoad
from virtualwork.model.structure import Member, run_name
from virtualwork.model.units import FORCE
from virtualwork.notation.nodes import Node, Symbol
from virtualwork.sheet.blocks import Inline
from virtualwork.sheet.problem.naming import members_in_words
from virtualwork.sheet.problem.shapes import shapes_in_words, write_rigidities
from virtualwork.sheet.problem.temperatures import temperatures_in_words
from virtualwork.sheet.rigidities import in_terms_of_ei
from virtualwork.sheet.writer import Writer, sentence

_LAWS = {
    1: "{EI} varies linearly along {runs}. ",
    3: "The depth varies linearly along {runs}, and {EI} as its cube. ",
    4: "The size of the section varies linearly along {runs}, and {EI} as its fourth power. ",
}


def write_members(out: Writer) -> None:
    is_stiffness_used = not has_idle_rigidities(out.problem)
    even = [member for member in out.structure.members if is_stiffness_used and not member.tapers]
    parts = [
        *shapes_in_words(out),
        *_tapers(out),
        *_sloping_supports(out),
        *_joints(out),
        *_rigidities(out, "EA", "Axial rigidity", {m: m.axial for m in even if m.axial}),
        *_rigidities(out, "GA", "Shear rigidity", {m: m.shear for m in even if m.shear}),
        *(_neglected(out) if is_stiffness_used else ()),
        *_sloping_loads(out),
        *temperatures_in_words(out),
        *_misfits(out),
    ]
    if parts:
        out.say(*parts)
    write_rigidities(out)


def _tapers(out: Writer) -> Iterator[Inline]:
    tapered = [section for section in unbroken(out.structure, []) if section.is_tapered]
    tapered = [s for s in tapered if s.rigidity and s.rigidity.line and not _is_a_formula(out, s)]
    rigidities = [(section, in_terms_of_ei(out.notation, section)) for section in tapered]
    for power, law in _LAWS.items():
        if runs := [section.name for section, rigidity in rigidities if rigidity.power == power]:
            yield from sentence(law, EI=Symbol("EI"), runs=listed(runs))
    for section, rigidity in rigidities:
        # On a level member the figure's label reads from left to right, and needs no help.
        if section.direction.y:
            first = out.notation.given(rigidity.at(ZERO))
            yield from (f"The rigidity of {section.name} is ", first, f" at {section.first}. ")


def _is_a_formula(out: Writer, section: Section) -> bool:
    place = section.members[0].place
    return any(formula.place == place for formula in out.problem.formulas)


def _sloping_supports(out: Writer) -> Iterator[Inline]:
    given = out.notation.given
    for restraint in out.structure.restraints:
        if restraint.axis == "normal" and restraint.slope is not None:
            yield f"The support at {restraint.node} runs on a surface at "
            yield from (out.style.angle(restraint.slope), ", and its reaction is square to that. ")
        elif restraint.axis == "normal":
            sign, run = out.notation.split(restraint.line.x)
            side = "left" if sign < 0 else "right"
            yield f"The reaction at {restraint.node} acts along a line that rises "
            yield from (given(restraint.line.y), " in ", given(run), f" to the {side}. ")


def _rigidities(out: Writer, name: str, title: str, sizes: dict[Member, Exact]) -> list[Inline]:
    alike: dict[Exact, list[Member]] = {}
    for member, size in sizes.items():
        alike.setdefault(out.notation.in_terms_of(name, size), []).append(member)
    is_under_given = len(alike) == 1 and out.problem.given and not any(k.symbols for k in alike)
    products = {each.modulus * each.section for each in out.problem.stiffnesses if each.of}
    if (
        not alike
        or is_under_given
        or all(size in products and not size.symbols for size in sizes.values())
    ):
        return []
    parts: list[Inline] = [f"{title}: "]
    for size, members in alike.items():
        parts += [_rigidity(out, size), f" in {members_in_words(out, members)}", "; "]
    return [*parts[:-1], ". "]


def _rigidity(out: Writer, size: Exact) -> Node:
    if size.symbols:
        return out.notation.given(size)
    return out.notation.measured(size, FORCE, given=True)


def _neglected(out: Writer) -> list[Inline]:
    structure = out.structure
    stretches = [bool(beam.axial) for beam in structure.beams]
    if structure.is_straight_beam or all(stretches):
        return []
    if any(stretches):
        return ["Axial deformation is neglected elsewhere. "]
    if structure.bars:
        return ["Axial deformation is neglected in the beams. "]
    return ["Axial deformation is neglected. "]


def _sloping_loads(out: Writer) -> Iterator[Inline]:
    runs: dict[str, list[str]] = {}
    for load in out.problem.loading.distributed:
        if load.members[0].is_sloping and load.basis != "normal":
            name = run_name([load.members[0].start, load.members[-1].end])
            runs.setdefault(_basis(load), []).append(name)
    for words, names in runs.items():
        yield words.format(listed(dict.fromkeys(names)))


def _basis(load: DistributedLoad) -> str:
    if load.basis == "length":
        return "The load on {} is per unit of sloping length. "
    if load.direction.y:
        return "The load drawn square over {} is per unit of plan. "
    return "The load drawn square over {} is per unit of height. "


def _misfits(out: Writer) -> Iterator[Inline]:
    for misfit in out.problem.loading.misfits:
        sign, size = out.notation.split(misfit.excess)
        member = misfit.member
        name = member.name
        if name[0].isdigit():
            name = f"{'Bar' if member.is_bar else 'Member'} {member.start}–{member.end}"
        yield f"{name} was made "
        yield out.notation.in_small_units(size)
        yield " too long. " if sign > 0 else " too short. "


def _joints(out: Writer) -> Iterator[Inline]:
    for spring in out.structure.joint_springs:
        yield f"The joint at {spring.node} turns against a spring. "
    for node in filter(out.structure.sliding_at, out.structure.nodes):
        yield f"The joint at {node} slides: it carries moment, but no shear. "

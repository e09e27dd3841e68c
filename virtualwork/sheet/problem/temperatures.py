"""Each change of temperature, in words."""

from __future__ import annotations

from collections.abc import Iterator

from virtualwork.exact.formulas.formula import function_of
from virtualwork.model.loads import Heating, Profile, Temperature
from virtualwork.model.structure import Member, run_name
from virtualwork.model.units import EXPANSION, LENGTH, TEMPERATURE, Dimension
from virtualwork.notation.nodes import Node, Symbol
from virtualwork.notation.tree import row
from virtualwork.sheet.blocks import Inline
from virtualwork.sheet.problem.naming import members_in_words
from virtualwork.sheet.writer import Writer, sentence


def temperatures_in_words(out: Writer) -> Iterator[Inline]:
    alike: dict[object, list[Temperature]] = {}
    for heat in out.problem.loading.temperatures:
        key: object = heat.given
        if heat.is_uniform:
            across = (_faces(heat.member), heat.depth.constant) if heat.curvature else ()
            key = heat.alpha, heat.top.constant, heat.bottom.constant, across
        alike.setdefault(key, []).append(heat)
    for heats in alike.values():
        yield from (_uniform if heats[0].is_uniform else _varying)(out, heats)


def _faces(member: Member) -> tuple[str, str]:
    if member.is_curved:
        return "outside", "inside"
    return ("on top", "underneath") if member.span.x else ("on the left", "on the right")


def _alpha(out: Writer, heat: Temperature) -> Node:
    return row(Symbol("alpha"), "=", out.notation.measured(heat.alpha, EXPANSION, given=True))


def _uniform(out: Writer, heats: list[Temperature]) -> Iterator[Inline]:
    heat, measured = heats[0], out.notation.measured
    rises = not heat.curvature and out.notation.sign(heat.top.constant) == 1
    names = members_in_words(out, [each.member for each in heats])
    yield f"The temperature of {names} {'rises' if rises else 'changes'} by "
    yield measured(heat.top.constant, TEMPERATURE, given=True)
    if heat.curvature:
        top, bottom = _faces(heat.member)
        yield from (f" {top} and ", measured(heat.bottom.constant, TEMPERATURE, given=True))
        yield f" {bottom}, over a depth of "
        yield measured(heat.depth.constant, LENGTH, given=True)
    yield from (", with ", _alpha(out, heat), ". ")


def _varying(out: Writer, heats: list[Temperature]) -> Iterator[Inline]:
    """As it was given, for the whole run."""
    given = heats[0].given
    name, profiles = run_name(given.nodes), [given.top]
    if given.top == given.bottom:
        yield from (f"The temperature of {name} ", *_change(out, given, given.top), ", with ")
    else:
        sides = zip(*(_faces(heat.member) for heat in heats), strict=True)
        top, bottom = (" or ".join(dict.fromkeys(words)) for words in sides)
        yield f"{top.capitalize()}, the temperature of {name} "
        yield from (*_change(out, given, given.top), f". {bottom.capitalize()}, it ")
        yield from (*_change(out, given, given.bottom), ". The depth is ")
        profiles += filter(None, (given.bottom, given.depth))
        if given.depth:
            yield from (*_profile(out, given, given.depth, LENGTH), ", and ")
        else:
            yield "that of the section, and "
    yield from (_alpha(out, heats[0]), ". ")
    if formulas := [profile.first for profile in profiles if profile.is_a_formula]:
        has_units = not any(each.symbols & out.notation.unitless for each in formulas)
        unit = f", in {out.notation.units.length}" if has_units else ""
        how = "on plan " if given.is_on_plan else ""
        words = f"Here {{x}} is the distance {how}from {given.nodes[0]}{unit}. "
        yield from sentence(words, x=out.notation.x)


def _change(out: Writer, given: Heating, rise: Profile) -> list[Inline]:
    if not rise.first and not rise.last:
        return ["does not change"]
    return ["changes by ", *_profile(out, given, rise, TEMPERATURE)]


def _profile(out: Writer, given: Heating, profile: Profile, kind: Dimension) -> list[Inline]:
    notation = out.notation
    if profile.is_a_formula:
        formula = notation.function(function_of(profile.first))
        return [notation.with_unit(formula, profile.first, kind)]
    first = notation.measured(profile.first, kind, given=True)
    if profile.is_constant:
        return [first]
    last, how = notation.measured(profile.last, kind, given=True), " on plan" * given.is_on_plan
    start, *_, end = given.nodes
    return [first, f" at {start} and ", last, f" at {end}, varying linearly{how}"]

"""A change of temperature on a run: one for the whole section, or one for each face."""

from __future__ import annotations

from virtualwork.errors import InputError
from virtualwork.exact import ZERO, Exact, Function
from virtualwork.exact.formulas.formula import function_of
from virtualwork.exact.polynomial import UNITY
from virtualwork.model import units as kinds
from virtualwork.model.loads import Heating, Profile, Temperature
from virtualwork.model.paths import Arc
from virtualwork.model.structure import Member
from virtualwork.reading import entries
from virtualwork.reading.entries import Entry, Pairs, Scalar
from virtualwork.reading.profiles import Profiles

FACES = entries.vocabulary(top="left", bottom="right")
_DEPTH_POWERS = (3, 4)  # EI is one of these powers of a depth that tapers


def read_temperatures(keys: dict[str, Entry], profiles: Profiles) -> list[Temperature]:
    entry, scope, members = keys["temperature"], profiles.scope, profiles.members
    if "alpha" not in keys and "alpha" not in scope.declared:
        raise InputError("a temperature needs its expansion, as in alpha: 12e-6.", entry.place)
    alpha = scope.value(keys.get("alpha", Scalar("alpha", entry.place)), kinds.EXPANSION)
    depth = None
    if "depth" in keys:
        depth = profiles.read(keys["depth"], kinds.LENGTH, "depth", "depth")
    faces = [entry]
    if isinstance(entry, Pairs):
        faces = _faces(entry, members)
        _check_depth(depth, keys.get("depth", entry), profiles)
    sizes = [profiles.read(face, kinds.TEMPERATURE, "temperature") for face in faces]
    given = Heating(profiles.landmarks, sizes[0], sizes[-1], depth, profiles.is_on_plan)
    found = []
    for step, member in zip(profiles.steps, members, strict=True):
        top, bottom, typed_depth = (
            profiles.on_member(profiles.in_x(each), step, member) if each else UNITY
            for each in (given.top, given.bottom, depth)
        )
        own_depth = _depth_of_section(member)
        across = own_depth if own_depth and not depth else typed_depth
        if top != bottom and depth and _differs(across, member):
            scope.warn(_other_depth(member), keys["depth"].place)
        found.append(Temperature(member, alpha, top, bottom, across, given))
    return found


def _faces(temperature: Pairs, members: list[Member]) -> list[Entry]:
    faces = entries.fields(temperature, FACES, "a temperature", "{top: 10, bottom: 60}")
    if len(faces) < 2:
        raise _incomplete(temperature)
    if any(member.is_bar for member in members):
        raise InputError("a bar does not bend, so give it one temperature.", temperature.place)
    return [faces["top"], faces["bottom"]]


def _check_depth(depth: Profile | None, entry: Entry, profiles: Profiles) -> None:
    """It divides the gradient, so it may not be zero even at an end."""
    if depth and depth.is_a_formula:
        profiles.range("depth", entry).check_positive(depth.first)
    depths: list[tuple[Function | None, Exact]]
    if depth:
        depths = [(profiles.in_x(depth), profiles.length)]
    else:
        depths = [(_depth_of_section(member), member.path.end) for member in profiles.members]
    for size, end in depths:
        if not size or any(size(x).sign() in (-1, 0) for x in (ZERO, end)):
            raise _incomplete(entry)


def _incomplete(entry: Entry) -> InputError:
    cause = "a gradient needs top, bottom, and a positive 'depth' beside 'temperature'."
    return InputError(cause, entry.place)


def _depth_of_section(member: Member) -> Function | None:
    if member.section is None:
        return None
    return function_of(member.section.outside[1], isinstance(member.path, Arc))


def _differs(depth: Function, member: Member) -> bool:
    """Whether the member's own entry says that its depth is something else."""
    if own := _depth_of_section(member):
        return own != depth
    return (
        depth.is_constant and member.bending is not None and member.bending.power in _DEPTH_POWERS
    )


def _other_depth(member: Member) -> str:
    if member.section:
        return (
            "the gradient is taken over this depth, which is not that of the member's section. "
            "For the section's own, leave 'depth' out."
        )
    return (
        "the gradient is taken over one depth, though the member tapers. If its depth changes, "
        "give a pair, as in depth: [0.6, 0.3]."
    )

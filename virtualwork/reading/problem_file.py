"""The top-level keys of a problem file."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from virtualwork.errors import InputError, Place, clipped, likely, printable, quoted
from virtualwork.exact import Exact
from virtualwork.model import limits
from virtualwork.model.moving import Moving
from virtualwork.model.problem import Problem
from virtualwork.model.structure import Structure
from virtualwork.model.units import FORCES, LENGTHS, Units
from virtualwork.options import FOR_STRAIGHT_BEAMS, method_named
from virtualwork.questions import DIAGRAMS, REACTIONS
from virtualwork.questions.moving import Travelling
from virtualwork.reading import entries, yaml_file
from virtualwork.reading.arithmetic import limits_lifted
from virtualwork.reading.building import build_members
from virtualwork.reading.derived import read_asked
from virtualwork.reading.entries import Entry, Pairs, Scalar
from virtualwork.reading.house_style import read_house_style
from virtualwork.reading.joints import JointReader
from virtualwork.reading.layout import Layout
from virtualwork.reading.load_places import one_by_one, placed_by_distance, placed_in_words
from virtualwork.reading.loads import LoadReader, sizes_typed
from virtualwork.reading.members import read_runs
from virtualwork.reading.moving import read_moving, usual_track
from virtualwork.reading.phrases import Setting
from virtualwork.reading.places import Places
from virtualwork.reading.quantities import QuantityReader, letter_places
from virtualwork.reading.scope import Scope
from virtualwork.reading.supports import read_supports
from virtualwork.reading.text import read_text
from virtualwork.reading.the_letter_x import check_constant_x
from virtualwork.reading.unit_names import unit_word
from virtualwork.reading.unknowns import declared_with, read_condition, typed_unknowns

FORMAT = 1
_LETTERS = {"M": "m", "n": "N", "t": "tonne", "T": "tonne", "tm": "tonnem", "k": "kip"}
_USUAL_UNITS = ("kN m", "N mm", "kip ft")
PROSE = ("title", "topic", "number", "statement")
KEYS = entries.vocabulary(
    "format",
    *PROSE,
    "given",
    "find",
    "vary",
    "notation",
    moving="moving load, moving loads",
    unknown="unknowns",
    method="methods",
    require="requires",
    units="unit",
    nodes="joints",
    beams="beam",
    bars="bar",
    hinges="hinge",
    supports="support",
    loads="load",
    redundants="redundant",
)


@dataclass(frozen=True)
class Reading:
    """A problem, with what is needed to read more names and values in its terms."""

    problem: Problem
    scope: Scope
    layout: Layout
    quantities: QuantityReader
    keys: dict[str, Entry]
    varied: Sequence[tuple[Scalar, Entry]]

    def with_values(self, found: Mapping[str, Exact]) -> Reading:
        """Read again, now that its unknowns have been found."""
        with limits_lifted():
            return read_problem(self.keys, self.problem.place(), self.varied, found)


def read_file(path: Path) -> Entry:
    return yaml_file.parse(read_text(path), str(path))


def problem_keys(entry: Entry) -> dict[str, Entry]:
    if entries.is_blank(entry):
        cause = "the file is empty. A problem starts with its nodes, as in nodes: {A: 0, B: 4}."
        raise InputError(cause, entry.place)
    check_format(entry)
    for key, _ in _pairs_if_any(entry):
        if entries.folded(key.text) == "problems":
            raise InputError("this is a tutorial. Run 'virtualwork tutorial' on it.", key.place)
    return entries.fields(entry, KEYS, "a problem", "nodes: {A: 0, B: 4}")


def _pairs_if_any(entry: Entry) -> Sequence[tuple[Scalar, Entry]]:
    if isinstance(entry, Pairs):
        return entry.pairs
    return []


def check_format(entry: Entry) -> None:
    """Before the other keys, which a later format may have added to."""
    for key, value in _pairs_if_any(entry):
        if entries.folded(key.text) == "format":
            version = entries.scalar(value, "1").text
            if version not in (str(FORMAT), f"{FORMAT}.0"):
                raise InputError(
                    f"this file is in format {clipped(version)}, and this virtualwork reads "
                    f"format {FORMAT}. A later format needs a later virtualwork.",
                    value.place,
                )


def read_scope(
    keys: dict[str, Entry],
    varied: Sequence[tuple[Scalar, Entry]],
    found: Mapping[str, Exact] | None = None,
) -> Scope:
    given = [*given_values(keys.get("given")), *varied]
    if unknowns := typed_unknowns(keys.get("unknown"), read_asked(keys.get("find")).names):
        given = declared_with(unknowns, given)
    loads = sizes_typed(keys.get("loads"))
    return Scope(read_units(keys.get("units")), given, loads, found, _energies(keys))


def _energies(keys: dict[str, Entry]) -> list[str]:
    """The conditions that are about an energy."""
    conditions = [text for key in ("unknown", "require") for text in _texts(keys.get(key))]
    return [text for text in conditions if "energy" in text.lower()]


def _texts(entry: Entry | None) -> list[str]:
    if isinstance(entry, Scalar):
        return [entry.text]
    inner = (
        [value for _, value in entry.pairs] if isinstance(entry, Pairs) else entries.items(entry)
    )
    return [text for each in inner for text in _texts(each)]


def read_problem(
    keys: dict[str, Entry],
    file: Place,
    varied: Sequence[tuple[Scalar, Entry]] = (),
    found: Mapping[str, Exact] | None = None,
) -> Reading:
    """`varied` is one value for each name under `vary`, and `found` one for each unknown."""
    if "nodes" not in keys:
        raise InputError("the problem has no nodes. Add a line like nodes: {A: 0, B: 4}.", file)
    scope = read_scope(keys, varied, found)
    with scope.placing():
        layout = Layout(keys["nodes"], scope)
    scope.constants = frozenset(scope.values)
    runs = read_runs(keys, layout, scope)
    loads = one_by_one(keys.get("loads"))
    with scope.placing():
        loads = [placed_by_distance(load, runs, layout, scope) for load in loads]
    supports = read_supports(keys.get("supports"), layout, scope)
    places = Places(runs, supports, layout, scope)
    asked = read_asked(keys.get("find"))
    unknowns = typed_unknowns(keys.get("unknown"), asked.names)
    with scope.placing():
        loads = [placed_in_words(load, places) for load in loads]
        letter_places(
            [*(typed for each in unknowns for typed in each.questions), *asked.with_mentions],
            places,
        )
    plain = Structure(layout.points, build_members(runs, layout, scope), supports)
    structure = JointReader(plain, layout, scope).read(keys.get("hinges"))
    reader = LoadReader(structure, layout, scope)
    for load in loads:
        reader.read(load.keys, load.place)
    loading = reader.loading()
    moving = None
    if not entries.is_blank(keys.get("moving")):
        moving = read_moving(keys["moving"], structure, layout, scope)
    setting = Setting(structure, loading, layout, scope.symbols, bool(reader.drop), moving)
    quantities = QuantityReader(setting, places)
    find, wants = quantities.find(asked)
    if not asked.entries and not unknowns:
        wants = frozenset([REACTIONS, DIAGRAMS])
    if moving and not asked.entries:
        cause = "say what to find under the moving load, as in find: [largest moment]."
        raise InputError(cause, moving.place)
    if not moving and any(isinstance(question, Travelling) for question in find):
        moving = Moving(usual_track(structure, layout, file), file)
    if moving and (unknowns or reader.drop):
        cause = "a moving load cannot share a problem with an unknown or a falling weight."
        raise InputError(f"{cause} Make two problems of it.", moving.place)
    conditions = tuple(read_condition(each, quantities, scope) for each in unknowns)
    check_constant_x(scope)
    redundants = entries.names(keys.get("redundants"), "reaction B up")
    problem = Problem(
        structure=structure,
        loading=loading,
        find=find,
        wants=wants,
        redundants=tuple(quantities.redundant(name) for name in redundants),
        units=scope.units,
        ordering=layout.ordering,
        symbols=frozenset(scope.symbols),
        named={n: v.number for n, v in scope.values.items() if n not in scope.symbols},
        given=tuple(
            replace(d, dimension=d.dimension or scope.used_as.get(d.name)) for d in scope.given
        ),
        conversions=tuple(scope.conversions),
        stiffnesses=tuple(scope.stiffnesses),
        uses_gravity=scope.uses_gravity,
        new_points=tuple(layout.new_points),
        text={key: prose(keys[key], key) for key in PROSE if not entries.is_blank(keys.get(key))},
        places={"": file} | {key: entry.place for key, entry in keys.items()},
        asked_points=places.lettered,
        sections=tuple(scope.sections),
        formulas=tuple(scope.formulas),
        polar_nodes=tuple(each for each in layout.polar if each.node in layout.points),
        angles=frozenset(scope.angles & scope.symbols),
        house_style=read_house_style(keys.get("notation")),
        unused=frozenset(scope.declared.keys() - scope.used),
        moving=moving,
        drop=reader.drop,
        conditions=conditions,
        method=tuple(_method(m, structure) for m in entries.names(keys.get("method"), "macaulay")),
    )
    return Reading(problem, scope, layout, quantities, keys, varied)


def _method(typed: Scalar, structure: Structure) -> str:
    try:
        return method_named(typed.text, () if structure.is_straight_beam else FOR_STRAIGHT_BEAMS)
    except InputError as error:
        raise InputError(error.cause, typed.place) from None


def prose(entry: Entry, key: str) -> str:
    text = entries.scalar(entry, "a few words").text
    most = limits.TEXT_CHARACTERS if key == "statement" else limits.TITLE_CHARACTERS
    if len(text) > most:
        raise InputError(f"the {key} is too long: the limit is {most} characters.", entry.place)
    lines = text.strip().split("\n") if key == "statement" else [text]
    return "\n".join(" ".join(printable(line).split()) for line in lines)


def read_units(entry: Entry | None) -> Units:
    if entry is None or entries.is_blank(entry):
        return Units()
    text = " ".join(entries.scalar(item, "kN m").text for item in entries.items(entry))
    names = _unit_names(text)
    forces = [name for name in names if name in FORCES]
    lengths = [name for name in names if name in LENGTHS]
    if len(names) != 2 or not forces or not lengths:
        # A near spelling may be a unit of another size, so none is said to be the one meant.
        near = likely(text, [f"{force} {length}" for force in FORCES for length in LENGTHS])
        advice = f"Try {quoted(near or _USUAL_UNITS)}."
        raise InputError(f"'{clipped(text)}' should be a force and a length. {advice}", entry.place)
    return Units(forces[0], lengths[0])


def _unit_names(text: str) -> list[str]:
    """With '?' for a word that is not a unit."""
    names: list[str] = []
    for word in re.findall(r"[^\W_]+", text):
        if word != "and":
            names += unit_word(_LETTERS.get(word, word)) or ["?"]
    return names


def given_values(entry: Entry | None) -> list[tuple[Scalar, Entry]]:
    found: list[tuple[Scalar, Entry]] = []
    for item in entries.items(entry):
        if isinstance(item, Scalar):
            found += [(name, Scalar("", name.place)) for name in entries.names(item, "L")]
        else:
            found += entries.pairs(item, "given: {E: 200 GPa}")
    return found

"""Beams and bars: their runs, and their rigidities."""

from __future__ import annotations

from dataclasses import dataclass, replace
from itertools import pairwise

from virtualwork.errors import InputError, Place
from virtualwork.exact import Exact
from virtualwork.exact.formulas.forms import varies
from virtualwork.model import limits
from virtualwork.model.cross_sections import CrossSection, RunSection
from virtualwork.model.problem import Stiffness
from virtualwork.model.structure import run_name
from virtualwork.model.units import AREA
from virtualwork.reading import entries
from virtualwork.reading.bends import UprightParabola
from virtualwork.reading.cross_sections import read_section, taper_power
from virtualwork.reading.curves import Curve, CurveReader
from virtualwork.reading.entries import Entry, Items, Pairs, Scalar
from virtualwork.reading.layout import Layout
from virtualwork.reading.lone_sections import property_meant
from virtualwork.reading.rolled_sections import refuse_rolled_section
from virtualwork.reading.scope import PROPERTIES, Scope
from virtualwork.reading.the_letter_x import refuse_formula_in_a_pair, warn_of_a_constant_x

BEAM_KEYS = entries.vocabulary(
    "EI", "E", "I", "A", "GA", "taper", "section", "stretches", "curve", EA="AE", centre="center"
)
BAR_KEYS = entries.vocabulary("E", "A", "section", EA="AE")
TAPERS = entries.vocabulary(depth="height", linear="width, breadth", secant="sec")
_RIVALS = {  # keys that cannot stand together
    "EI": {"I", "section"},
    "I": {"EI", "section"},
    "EA": {"A", "section"},
    "A": {"EA", "section"},
    "section": {"EI", "I", "EA", "A", "taper"},
}
_POWERS = {"linear": 1, "depth": 3, "secant": 1}


@dataclass(frozen=True)
class Run:
    nodes: list[str]
    is_bar: bool
    rigidities: dict[str, list[Exact]]  # EI, EA and GA: one value or formula, or one for each end
    power: int  # of what is linear along it, in a pair for EI
    place: Place
    area: Exact | None
    sections: list[CrossSection]  # one, or that at each end, if it was given by its sizes
    modulus: Exact | None = None  # E, where the sections set the rigidities
    curve: Curve | None = None
    is_secant: bool = False  # EI grows as the secant of the slope


def read_runs(keys: dict[str, Entry], layout: Layout, scope: Scope) -> list[Run]:
    runs = []
    for kind, usual in (("beams", "EI"), ("bars", "EA")):
        for key, entry in _with_rigidities(keys.get(kind), usual):
            names = layout.named(key)
            with scope.along_a_run():
                section = _Section(names, entry, scope, kind == "bars")
                run = section.run(names, key.place)
            runs.append(_joined(_placed(run, section.keys, layout, scope), layout))
            if sum(len(run.nodes) - 1 for run in runs) > limits.MEMBERS:
                cause = f"there are too many members: the limit is {limits.MEMBERS}."
                raise InputError(cause, key.place)
    if not runs:
        place = keys["nodes"].place
        section = _Section([], Scalar("EI", place), scope, False)
        runs.append(_joined(section.run(layout.whole_beam(place), place), layout))
    layout.drop_centres()
    for name, neighbours in layout.neighbours.items():
        if not neighbours:
            cause = f"node {name} is on no beam or bar. Join it to one, or remove it."
            raise InputError(cause, layout.places[name])
    return runs


def _placed(run: Run, keys: dict[str, Entry], layout: Layout, scope: Scope) -> Run:
    """With its curve, and the nodes that lie between those that it names."""
    if "curve" in keys or "centre" in keys:
        curve = CurveReader(run.nodes, layout, scope, run.place).read(keys)
        run = replace(run, nodes=curve.nodes, curve=curve)
    else:
        nodes = run.nodes[:1]
        for first, last in pairwise(run.nodes):
            nodes += layout.lying_between(first, last, run.place)[1:]
        run = replace(run, nodes=nodes)
    if run.is_secant and not (run.curve and isinstance(run.curve.bend, UprightParabola)):
        raise InputError("'taper: secant' is for a parabola. Add curve: parabola.", run.place)
    return run


def _joined(run: Run, layout: Layout) -> Run:
    curve = run.curve
    for first, second in pairwise(run.nodes):
        if curve and not curve.is_clockwise:
            first, second = second, first
        layout.join(first, second, run.place, curve.bend if curve else None)
    return run


def _with_rigidities(entry: Entry | None, usual: str) -> list[tuple[Scalar, Entry]]:
    found: list[tuple[Scalar, Entry]] = []
    for item in entries.items(entry):
        if isinstance(item, Scalar):
            found += [(name, Scalar(usual, item.place)) for name in entries.names(item, "AB")]
        else:
            found += entries.pairs(item, f"{{AB: {usual}}}")
    return [(run, _or_usual(value, usual, run.place)) for run, value in found]


def _or_usual(entry: Entry, usual: str, place: Place) -> Entry:
    if entries.is_blank(entry):
        return Scalar(usual, place)
    return entry


def _ruled_out(present: set[str]) -> set[str]:
    rivals = {rival for key in present for rival in _RIVALS.get(key, ())}
    if "EI" in present and "A" not in present:
        rivals.add("E")
    return rivals if "section" in present else rivals | {"stretches"}


class _Section:
    """The properties written for one run."""

    def __init__(self, names: list[str], entry: Entry, scope: Scope, is_bar: bool) -> None:
        self.names, self.scope, self.is_bar, self.place = names, scope, is_bar, entry.place
        if isinstance(entry, Pairs):
            known, what = (BAR_KEYS, "a bar") if is_bar else (BEAM_KEYS, "a beam")
            self.keys = entries.fields(entry, known, what, "{E: 200 GPa}", _ruled_out)
        else:
            self.keys = {property_meant(entry, "A" if is_bar else "I", scope): entry}
        self.read: dict[str, list[Exact]] = {}
        for product, factor in (("EI", "I"), ("EA", "A")):
            if product in self.keys and factor in self.keys:
                raise InputError(f"give {product} or {factor}, not both.", self.place)
        self.stretches = is_bar or "EA" in self.keys or "A" in self.keys
        self.sections: list[CrossSection] = []
        if "section" in self.keys:
            self._read_sizes()
        elif "stretches" in self.keys:
            cause = "'stretches' goes with 'section'. Otherwise give EA or A."
            raise InputError(cause, self.keys["stretches"].place)

    def _read_sizes(self) -> None:
        for name in ("EI", "I", "EA", "A", "taper"):
            if name in self.keys:
                raise InputError(f"give the section's sizes or {name}, not both.", self.place)
        self.sections = read_section(self.keys["section"], self.scope)
        if "stretches" in self.keys:
            self.stretches = entries.is_true(self.keys["stretches"])
        self.read["I"] = [section.second_moment for section in self.sections]
        self.read["A"] = [section.area for section in self.sections]
        ends = [self.names[0], self.names[-1]] if len(self.sections) > 1 else [""]
        for section, node in zip(self.sections, ends, strict=True):
            typed = RunSection(run_name(self.names), node, section, not self.is_bar, self.stretches)
            self.scope.sections.append(typed)

    def run(self, nodes: list[str], place: Place) -> Run:
        found = {
            "EI": None if self.is_bar else self.product("EI", "I"),
            "EA": self.product("EA", "A") if self.stretches else None,
            "GA": self.values("GA") if "GA" in self.keys else None,
        }
        if "E" in self.keys and "E" not in self.read:
            raise InputError("E has nothing to multiply here. Give I or A with it.", self.place)
        rigidities = {name: values for name, values in found.items() if values}
        axial = rigidities.get("EA", [])
        is_uniform = len(set(axial)) < 2 and not any(map(varies, axial))
        area = self._area(next(iter(axial), None)) if is_uniform else None
        taper = self.taper(rigidities.get("EI", []))
        power = taper_power(self.sections) if self.sections else _POWERS[taper]
        run = Run(nodes, self.is_bar, rigidities, power, place, area, self.sections)
        if len(self.sections) > 1:
            run = replace(run, modulus=next(iter(self.read.get("E", [])), None))
        return replace(run, is_secant=taper == "secant")

    def _area(self, axial: Exact | None) -> Exact | None:
        """As it was given; or from an EA that was worked out with E."""
        if len(self.read.get("A", [])) == 1:
            return self.read["A"][0]
        typed, declared = self.keys.get("EA"), self.scope.declared
        if not axial or not isinstance(typed, Scalar):
            return None
        names = self.scope.trial(typed, self.scope.look_up).names
        is_a_product = "EA" not in declared and {"E", "A"} <= set(declared)
        if "E" in names or ("EA" in names and is_a_product):
            return axial / self.scope.look_up("E").number
        return None

    def taper(self, ends: list[Exact]) -> str:
        if "taper" not in self.keys:
            return "linear"
        taper = entries.word(self.keys["taper"], TAPERS, "a taper")
        if taper == "secant" and (len(ends) != 1 or varies(ends[0])):
            raise InputError("a secant taper needs one EI, which is at the crown.", self.place)
        if taper != "secant" and len(ends) < 2:
            raise InputError("a taper needs a pair of values, as in EI: [8EI, EI].", self.place)
        return taper

    def product(self, name: str, factor: str) -> list[Exact] | None:
        if name in self.keys or not ({"E", "section", factor} & set(self.keys)):
            return self.values(name)
        moduli, sections = self.values("E"), self.values(factor)
        if not moduli or not sections:
            return None
        if len(moduli) > 1 and (len(sections) > 1 or varies(sections[0])):
            raise InputError(f"E and {factor} cannot both vary. Give a pair for one.", self.place)
        both = [(e, s) for e in moduli for s in sections]
        for (modulus, section), of in zip(both, self.labels(len(both)), strict=True):
            if not varies(modulus * section):
                self.scope.stiffnesses.append(Stiffness(name, of, modulus, section))
        return [modulus * section for modulus, section in both]

    def labels(self, values: int) -> list[str]:
        run = run_name(self.names)
        return [run] if values == 1 else [f"{run},{self.names[end]}" for end in (0, -1)]

    def values(self, name: str) -> list[Exact] | None:
        """One value or a pair; None for 'rigid'."""
        entry = self.keys.get(name, Scalar(name, self.place))
        if isinstance(entry, Scalar) and entries.folded(entry.text) in ("rigid", "infinite", "∞"):
            return None
        if name in self.read:
            return self.read[name]
        typed = entry.items if isinstance(entry, Items) else [entry]
        if len(typed) not in (1, 2):
            raise InputError(f"{name} is one value, or a pair such as [2EI, EI].", entry.place)
        for item in typed:
            refuse_rolled_section(item, self.scope.declared, is_rigidity=name != "A")
        data = [
            self.scope.datum(item, PROPERTIES.get(name, AREA), name, of)
            for item, of in zip(typed, self.labels(len(typed)), strict=True)
        ]
        self.read[name] = [datum.value for datum in data]
        for value, item in zip(self.read[name], typed, strict=True):
            warn_of_a_constant_x(item, value, self.scope, "a rigidity")
        refuse_formula_in_a_pair(self.read[name], entry.place)
        _check_positive(name, self.read[name], entry.place)
        for datum, item in zip(data, typed, strict=True):
            is_shown = datum.unit or datum.factors or _is_plain_number(item)
            if is_shown and not varies(datum.value):
                self.scope.given.append(datum)
        return self.read[name]


def _check_positive(name: str, values: list[Exact], place: Place) -> None:
    """One end of a taper may be zero."""
    signs = {value.sign() for value in values}
    if -1 in signs or signs == {0}:
        raise InputError(f"{name} must be positive, not zero or negative.", place)


def _is_plain_number(entry: Entry) -> bool:
    """Such as 200 or 2e8, but not the symbol E."""
    if not isinstance(entry, Scalar) or entry.text == "E":
        return False
    return not any(c.isalpha() and c not in "eE" for c in entry.text)

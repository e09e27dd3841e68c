"""A whole problem, with its data as they were written."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from virtualwork.errors import Place
from virtualwork.exact import Exact
from virtualwork.model.cross_sections import RunSection
from virtualwork.model.house_style import HouseStyle
from virtualwork.model.loads import Loading
from virtualwork.model.moving import Moving
from virtualwork.model.ordering import Ordering
from virtualwork.model.stages import Condition, Drop, Impact, Unknowns
from virtualwork.model.structure import Structure
from virtualwork.model.units import (
    Dimension,
    Unit,
    Units,
)

if TYPE_CHECKING:
    from virtualwork.questions.forces import Force
    from virtualwork.questions.question import Group, Question


@dataclass(frozen=True)
class Factor:
    """One number of a value that was typed with several units, as in 50 psf * 10 ft."""

    operator: str  # before it: + - * or /
    number: Exact
    unit: Unit | None


@dataclass(frozen=True)
class Datum:
    """A value as the user wrote it, and in the problem's units."""

    name: str
    of: str  # the run or node that it belongs to, if any
    written: Exact
    unit: Unit | None
    value: Exact
    dimension: Dimension | None
    factors: tuple[Factor, ...] = ()
    formula: Exact | None = None  # in the names that it was worked from, as in b d^3/12


@dataclass(frozen=True)
class Stiffness:
    """EI or EA as the product of E and a property of the section."""

    name: str
    of: str
    modulus: Exact
    section: Exact


@dataclass(frozen=True)
class TypedFormula:
    """An intensity, a rigidity or a size that was given as a function of x."""

    name: str  # such as load, EI or depth
    run: str
    origin: str
    value: Exact
    dimension: Dimension
    is_on_plan: bool
    place: Place


@dataclass(frozen=True)
class PolarNode:
    """A node that was placed by a length and an angle."""

    node: str
    origin: str  # empty if that is not a node
    length: Exact
    angle: Exact


@dataclass(frozen=True, eq=False)
class Problem:
    structure: Structure
    loading: Loading
    find: tuple[Question, ...]
    wants: frozenset[Group]
    redundants: tuple[Force, ...]
    units: Units
    ordering: Ordering
    symbols: frozenset[str]
    named: dict[str, Exact]  # every name with a value, EI and EA included
    given: tuple[Datum, ...]
    conversions: tuple[Datum, ...]  # loads and lengths written in other units
    stiffnesses: tuple[Stiffness, ...]
    uses_gravity: bool  # to convert between a mass and a force
    new_points: tuple[str, ...]  # lettered by us, where a load or a question has no node
    text: dict[str, str]  # title, topic, number, statement
    places: dict[str, Place]  # of each top-level key; "" is the file itself
    asked_points: dict[str, str] = field(default_factory=dict)  # new points, as `find` has them
    sections: tuple[RunSection, ...] = ()
    formulas: tuple[TypedFormula, ...] = ()
    polar_nodes: tuple[PolarNode, ...] = ()
    angles: frozenset[str] = frozenset()  # the symbols that are acute angles
    house_style: HouseStyle = field(default_factory=HouseStyle)
    moving: Moving | None = None
    unused: frozenset[str] = frozenset()  # of the names that are given
    drop: Drop | None = None
    conditions: tuple[Condition, ...] = ()  # one for each unknown
    stage: Impact | Unknowns | None = None  # that has already dealt with one of those two
    likely: dict[str, Exact] = field(default_factory=dict)  # what some symbols will come to
    method: tuple[str, ...] = ()  # as the file names it
    letters: dict[str, Exact] = field(default_factory=dict)  # that a method brings in, with values

    @property
    def as_set(self) -> Problem:
        """As a student is given it, before its unknown or its impact factor is found."""
        return self.stage.as_set if self.stage else self

    @property
    def questions(self) -> list[Question]:
        """Those under `find`, and those that the unknowns' conditions are about."""
        return [*self.find, *(each for c in self.conditions for each in c.questions)]

    @property
    def has_formulas(self) -> bool:
        """Whether anything is integrated that is not a polynomial over a taper."""
        structure = self.structure
        if structure.curves or self.loading.shaped or any(beam.tapers for beam in structure.beams):
            return True
        if not all(heat.is_uniform for heat in self.loading.temperatures):
            return True
        return any(beam.bending and not beam.bending.line for beam in structure.beams)

    @property
    def has_only_a_moving_load(self) -> bool:
        return self.moving is not None and self.loading == Loading()

    @property
    def is_rounded(self) -> bool:
        return self.stage is not None and not self.stage.is_exact

    def place(self, *keys: str) -> Place:
        return next(self.places[key] for key in (*keys, "") if key in self.places)

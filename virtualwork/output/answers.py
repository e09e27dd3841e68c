"""The answers alone: as records, as JSON, and for the terminal."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from virtualwork.errors import capitalised
from virtualwork.exact import Exact
from virtualwork.exact.bridge import as_text, to_sympy
from virtualwork.mechanics.analysis import Analysis, asked
from virtualwork.model.geometry import Vector
from virtualwork.model.stand_ins import StandIns
from virtualwork.model.structure import Member
from virtualwork.notation.context import Notation
from virtualwork.notation.nodes import Node, Words
from virtualwork.notation.plain import plain
from virtualwork.notation.tree import row
from virtualwork.options import Options
from virtualwork.output.functions import (
    COLUMNS,
    Convert,
    envelope,
    equation,
    influence_line,
    rounded,
)
from virtualwork.questions import has_one_value
from virtualwork.questions.along import Equation, Largest
from virtualwork.questions.contraflexure import Contraflexure
from virtualwork.questions.moving import Envelope, InfluenceLine, LargestAnywhere
from virtualwork.questions.quantity import direction_words
from virtualwork.questions.question import Question
from virtualwork.sheet.notes import notes
from virtualwork.sheet.problem.own_words import typeset
from virtualwork.sheet.spelling import american
from virtualwork.sheet.stated_answers import labelled, place, stated


@dataclass(frozen=True, repr=False)
class Answer:
    """One answer, in the problem's units and with the signs of the documentation."""

    name: str
    unit: str
    _number: Exact | None  # None for an equation
    _is_exact: bool
    _analysis: Analysis = field(compare=False)
    _question: Question = field(compare=False)
    _curves: tuple[tuple[Exact, ...], ...] = ()  # so that equal equations are equal answers

    @cached_property
    def exact(self) -> Any:
        """A SymPy expression with no floats; None where no closed form is within reach."""
        return self._in_sympy(to_sympy) if self._is_exact else None

    @cached_property
    def approximate(self) -> Any:
        """The expression with 40-digit coefficients."""
        return self._in_sympy(rounded)

    def _in_sympy(self, convert: Convert) -> Any:
        if isinstance(self._question, Equation):
            regions = self._analysis.regions(self._question)
            return equation(regions, StandIns(self._analysis.problem), convert)
        if isinstance(self._question, InfluenceLine):
            return influence_line(self._analysis.moving.line(self._question.quantity), convert)
        if isinstance(self._question, Envelope):
            return envelope(self._analysis.moving, self._question, convert)
        assert self._number is not None
        return convert(self._number)

    @property
    def value(self) -> float | None:
        """None while symbols remain, and for an equation."""
        if self._number is None or self._number.symbols:
            return None
        return float(self._number)

    @property
    def at(self) -> dict[str, Any] | None:
        """The coordinates "x" and "y" of a largest value or a point of contraflexure, in SymPy."""
        if isinstance(self._question, Contraflexure):
            found = self._question.point(self._analysis)
            return _coordinates(
                found.point, found.length.member, self._is_exact or bool(found.node)
            )
        if isinstance(self._question, LargestAnywhere):
            travel = self._analysis.moving
            cut = travel.worst(self._question).cut
            assert cut
            point, convert = travel.point(cut), to_sympy if cut.is_exact else rounded
            is_level = not cut.member.path.position.y
            return {"x": convert(point.x), "y": to_sympy(point.y) if is_level else convert(point.y)}
        if not isinstance(self._question, Largest):
            return None
        extreme = self._analysis.extreme(self._question)
        is_exact = self._is_exact or bool(extreme.node)
        return _coordinates(extreme.point, extreme.region.head.member, is_exact)

    def __repr__(self) -> str:
        shown = self.exact if self._is_exact else self.approximate
        return f"<Answer {self.name} = {shown} {self.unit}>"

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(plain(self._stated()))

    def _repr_html_(self) -> str:
        from virtualwork.output import notebook

        return notebook.line_html(self._stated())

    def _repr_latex_(self) -> str:
        from virtualwork.output import notebook

        return notebook.line_latex(self._stated())

    def _stated(self) -> Node:
        notation, question = (
            Notation(self._analysis.problem, rounded=not self._is_exact),
            self._question,
        )
        shown = None
        if self._number is not None:
            _, size = notation.sense(question, self._number)
            shown = _quoted(notation, question, size, Options())
        name = Words(f"{capitalised(question.in_words)}:")
        return row(name, " ", stated(notation, self._analysis, question, shown))

    def _as_dictionary(self) -> dict[str, Any]:
        found: dict[str, Any] = {"exact": as_text(self.exact)}
        if not self._is_exact:
            found = {"exact": None, "approximate": as_text(self.approximate)}
        found |= {"value": self.value, "unit": self.unit}
        if self.at:
            found["at"] = {axis: as_text(coordinate) for axis, coordinate in self.at.items()}
        if isinstance(self._question, Envelope):
            rows = (self.exact if self._is_exact else self.approximate).tolist()
            found["table"] = [dict(zip(COLUMNS, map(as_text, row), strict=True)) for row in rows]
        return found


def _coordinates(point: Vector, member: Member, is_exact: bool) -> dict[str, Any]:
    """One that is the same all along the member is exact in any case."""
    found = {}
    for axis in ("x", "y"):
        convert = to_sympy if is_exact or not getattr(member.path.position, axis) else rounded
        found[axis] = convert(getattr(point, axis))
    return found


def answer(analysis: Analysis, question: Question) -> Answer:
    name, unit = question.name, str(question.unit(analysis.problem.units))
    is_exact = analysis.has_closed_form(question)
    if isinstance(question, Equation):
        curves = tuple((r.upper, *r.curve.coefficients) for r in analysis.regions(question))
        return Answer(name, unit, None, is_exact, analysis, question, curves)
    if isinstance(question, InfluenceLine):
        pieces = analysis.moving.line(question.quantity).merged.pieces
        curves = tuple((piece.upper, *piece.f.coefficients) for piece in pieces)
        return Answer(name, unit, None, is_exact, analysis, question, curves)
    if isinstance(question, Envelope):
        stations = analysis.moving.envelope(question)
        curves = tuple((each.least.value, each.greatest.value) for each in stations)
        return Answer(name, unit, None, is_exact, analysis, question, curves)
    return Answer(name, unit, analysis.value(question), is_exact, analysis, question)


def answers(analysis: Analysis) -> dict[str, Answer]:
    return {question.name: answer(analysis, question) for question in analysis.reported()}


def as_dictionary(analysis: Analysis) -> dict[str, Any]:
    units, found = analysis.problem.units, answers(analysis)
    return {
        "units": {"force": units.force, "length": units.length},
        "degree": analysis.degree,
        "symbols": sorted(analysis.problem.symbols),
        "notes": notes(analysis),
        "answers": {name: each._as_dictionary() for name, each in found.items()},
    }


def _quoted(notation: Notation, question: Question, size: Exact, options: Options) -> Node:
    """With its closed form first, where that has logarithms and is short."""
    shown = notation.quoted(question, size)
    closed = notation.closed_form(size)
    if closed is None or closed == shown or options.exact:
        return shown
    if size.symbols and notation.style.is_short(size):
        return row(closed, "=", shown)
    return shown


def summary(analysis: Analysis, options: Options) -> str:
    """Each answer with its unit and its direction."""
    notation = Notation(analysis.problem, options.digits, options.exact, not analysis.is_exact)
    rows = []
    problem = analysis.problem
    for question in asked(problem) if problem.has_only_a_moving_load else analysis.reported():
        rows += [(question.label, line) for line in _lines(notation, analysis, question, options)]
    if problem.house_style.is_american:
        rows = [(name, american(text)) for name, text in rows]
    width = max((len(name) for name, _ in rows), default=0)
    lines = []
    if title := analysis.problem.text.get("title"):
        lines.append(str(typeset(title)))
    lines += [f"  {name:<{width}}  {text}" for name, text in dict.fromkeys(rows)]
    return "\n".join(lines + [f"Note: {note}" for note in notes(analysis)]) + "\n"


def _lines(
    notation: Notation, analysis: Analysis, question: Question, options: Options
) -> list[str]:
    if not has_one_value(question):
        return [plain(line) for _, line in labelled(notation, analysis, question)]
    value = analysis.value(question)
    sense, size = notation.sense(question, value)
    parts = [plain(_quoted(notation, question, size, options))]
    if sense:
        parts.append(f"({sense})" if notation.sign(value) is None else direction_words(sense))
    if isinstance(question, Largest | LargestAnywhere):
        parts.append(plain(place(notation, analysis, question)))
    if origin := question.measured_from(analysis):
        parts.append(origin)
    return [" ".join(parts)]

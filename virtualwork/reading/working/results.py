"""The lines under an answer that is not found by a unit load: a curve, a peak, an energy."""

from __future__ import annotations

import re

from virtualwork.errors import InputError, clipped
from virtualwork.model.runs import level_beam
from virtualwork.model.structure import Member
from virtualwork.questions import variables
from virtualwork.questions.along import Along, Equation, Largest
from virtualwork.questions.contraflexure import Contraflexure, ContraflexurePoints, OfContraflexure
from virtualwork.questions.energy import StrainEnergy
from virtualwork.questions.first_stage import StaticDeflection, UnknownValue, under_the_weight
from virtualwork.questions.question import Question
from virtualwork.reading import entries
from virtualwork.reading.entries import Entry, Items, Scalar
from virtualwork.reading.layout import Step
from virtualwork.reading.problem_file import Reading
from virtualwork.reading.tokens import symbol_name
from virtualwork.reading.working import energy_lines, section_lines
from virtualwork.reading.working.course_letters import line_matching, usual_for_own
from virtualwork.reading.working.curve_lines import (
    AGAIN,
    INTEGRATED,
    area_line,
    constant_named,
    curve_line,
    point_line,
)
from virtualwork.reading.working.headings import read_heading
from virtualwork.reading.working.lines import Key, Piece, ResultBlock, Working, WorkingLine
from virtualwork.reading.working.parts import (
    each_once,
    given_twice,
    named_values,
    new_piece,
    or_unread,
    placed,
    run_named,
    steps_along,
)

LINE_OF = {
    variables.DEFLECTION: "deflection",
    variables.SWAY: "deflection",
    variables.ROTATION: "slope",
    variables.BENDING_MOMENT: "M",
    variables.SHEAR_FORCE: "S",
    variables.AXIAL_FORCE: "N",
}
_WORDS = entries.vocabulary(
    answer="result, value", at="x, position, place, location, where", total="sum, Σ, ∑"
)
_FORCES = {"M": r"M(?:\(x\))?|moment", "S": r"[SVQ](?:\(x\))?|shear|dM/dx", "N": r"[NFP]|axial"}
_FROM = re.compile(r"(?i)(.+?),?\s+(?:on plan\s+)?from\s+(\S+)(?:\s+(?:along|in)\s+\S+)?")
_DISTANCE = re.compile(r"(?:x\s*=\s*)?(-?[0-9]+(?:\.[0-9]+)?)\s*([a-z]*)")
_NONE = re.compile(r"(?i)0|none|nil|no(?: points?)?|there (?:is|are) none")
_IN_A_SECTION = ("M", "N", "x", "origin", "length")
_PLACE = re.compile(r"(?i)(.+?),?\s+(?:at|@)\s+(.+)")


def heading_question(key: Scalar, reading: Reading) -> Question:
    problem = reading.problem
    for question in problem.find:
        if isinstance(question, UnknownValue) and symbol_name(key.text) == question.name:
            return question
    question = reading.quantities.question(key)
    if isinstance(question, StaticDeflection) and problem.drop:
        return under_the_weight(problem.drop)
    return question


def _is_a_list(entry: Entry) -> bool:
    return isinstance(entry, Items) and all(isinstance(item, Scalar) for item in entry.items)


def _in_order(text: str) -> list[str]:
    """The distances in a list. They are sorted if they are all numbers in one unit."""
    parts = [part.strip() for part in re.split(r",\s|;|\sand\s", text)]
    found = [match for part in parts if (match := _DISTANCE.fullmatch(part))]
    if len(found) < len(parts) or len({match[2] for match in found}) > 1:
        return parts
    return [match[0] for match in sorted(found, key=lambda match: float(match[1]))]


class ResultReader:
    def __init__(
        self, name: Scalar, question: Question, reading: Reading, working: Working
    ) -> None:
        self.name, self.path = name, (name.text,)
        self.reading, self.working = reading, working
        self.question, self.block = question, ResultBlock(question)
        self.is_energy = isinstance(question, StrainEnergy)

    @property
    def _words(self) -> dict[str, str]:
        """Those that may head a line under this question."""
        fit = {"answer": True, "at": isinstance(self.question, Largest), "total": self.is_energy}
        words = {spelling: word for spelling, word in _WORDS.items() if fit[word]}
        if self.is_energy:
            words |= {share: share for share in energy_lines.WHOLE_SHARES}
        return words

    def read(self, entry: Entry) -> ResultBlock:
        if isinstance(self.question, ContraflexurePoints) and _is_a_list(entry):
            entry = Scalar(
                ", ".join(each.text for each in entries.names(entry, "1.5")), entry.place
            )
        if isinstance(entry, Scalar):
            self._read_answer(self.path, entry)
            return self.block
        pairs = named_values(entry, "working", "answer: 10.4 mm")
        for key, value in each_once(self.working, self.path, pairs):
            with or_unread(self.working, self.path, key, value):
                self._read_pair(key, value)
        return self.block

    def _read_pair(self, key: Scalar, value: Entry) -> None:
        path, word = (*self.path, key.text), _WORDS.get(entries.folded(key.text))
        if entries.is_blank(value):
            return
        if self.is_energy and isinstance(value, Scalar):
            word = word or energy_lines.share_of_the_whole(key)
        if word in self.block.lines:
            raise given_twice(word or "", key)
        if word == "answer":
            self._read_answer(path, entries.scalar(value, "12.5"))
        elif word:
            if word not in self._words.values():
                raise InputError(f"'{key.text}' is not a line of {self.question.name}.", key.place)
            typed = entries.scalar(value, "12.5")
            self.block.lines[word] = WorkingLine(
                path,
                typed,
                is_answer=word == "at",
                is_energy=self.is_energy,
                unit=read_heading(key.text).unit,
            )
        elif isinstance(value, Scalar) and (
            point := point_line(key, self.reading.problem.structure.nodes)
        ):
            self.block.points[point] = WorkingLine(path, value)
        elif isinstance(value, Scalar) and (constant := constant_named(key.text)):
            self.block.constants[constant] = WorkingLine(path, value)
        elif isinstance(value, Scalar) and (name := self._function(key, value)):
            self._add(self._whole(key), name, path, value)
        else:
            self._read_section(key, value)

    def _read_answer(self, path: Key, typed: Scalar) -> None:
        if entries.is_blank(typed):
            return
        if isinstance(self.question, OfContraflexure):
            self._read_points(path, typed, self.question)
            return
        if isinstance(self.question, Equation):
            self._add(self._whole(typed), LINE_OF[self.question.variable], path, typed)
            return
        if isinstance(self.question, Largest) and (found := _PLACE.fullmatch(typed.text)):
            where = Scalar(found[2], typed.place)
            self.block.lines["at"] = WorkingLine((self.path[0], "at"), where, is_answer=True)
            typed = Scalar(found[1], typed.place)
        is_axial = "tension" in self.question.senses
        self.block.lines["answer"] = WorkingLine(
            path, typed, is_axial=is_axial, is_answer=True, is_energy=self.is_energy
        )

    def _read_points(self, path: Key, typed: Scalar, question: OfContraflexure) -> None:
        """Under the heading for them all, each point is an answer of its own, in order."""
        if _NONE.fullmatch(typed.text) and not isinstance(question, Contraflexure):
            counted = question.counted() if isinstance(question, ContraflexurePoints) else question
            self._add_point(ResultBlock(counted), path, Scalar("0", typed.place))
        elif isinstance(question, ContraflexurePoints):
            for number, text in enumerate(_in_order(typed.text), 1):
                block = ResultBlock(question.numbered(number))
                self._add_point(block, (*path, str(number)), Scalar(text, typed.place))
        else:
            self._add_point(self.block, path, typed)

    def _add_point(self, block: ResultBlock, path: Key, typed: Scalar) -> None:
        found = _FROM.fullmatch(typed.text)
        line = WorkingLine(path, Scalar(found[1], typed.place) if found else typed, is_answer=True)
        if found:
            block.origins[line] = self.reading.layout.node(Scalar(found[2], typed.place))
        block.lines["answer"] = line
        if block is not self.block:
            self.working.results.append(block)

    def _whole(self, key: Scalar) -> Piece:
        """The run that a line with no section is about."""
        if found := next((piece for piece in self.block.pieces if piece.key == self.path), None):
            return found
        run = tuple(level_beam(self.reading.problem.structure))
        if isinstance(self.question, Along) and len(self.question.runs) == 1:
            (run,) = self.question.runs
        if not run:
            raise InputError("this line needs its section, as in 'A to B'.", key.place)
        nodes = "-".join([run[0].first, *(length.last for length in run)])
        piece = Piece(self.path, steps_along(Scalar(nodes, key.place), self.reading), {})
        self.block.pieces.append(piece)
        return piece

    def _function(self, key: Scalar, value: Entry) -> str | None:
        letters = read_heading(key.text).letters
        usual = usual_for_own(self.reading.problem.house_style, "MSNP")
        if name := line_matching(_FORCES, letters, usual):
            return name
        if self.is_energy:
            return energy_lines.line_of_a_section(key)
        return curve_line(key, value)

    def _add(self, piece: Piece, name: str, path: Key, typed: Scalar) -> None:
        is_answer = isinstance(self.question, Equation) and name == LINE_OF[self.question.variable]
        if name in piece.lines and name in INTEGRATED and name + AGAIN not in piece.lines:
            name += AGAIN
        if name in piece.lines:
            raise InputError(
                f"'{clipped(path[-1])}' is given twice. List the pieces, or keep one.", typed.place
            )
        piece.lines[name] = WorkingLine(
            path,
            typed,
            is_function=name not in (*energy_lines.SHARES, "area", "centroid"),
            is_energy=name in energy_lines.SHARES,
            is_axial=name == "N",
            is_answer=is_answer,
            unit=read_heading(path[-1]).unit,
        )

    def _read_section(self, key: Scalar, entry: Entry) -> None:
        path, steps = (*self.path, key.text), steps_along(run_named(key, self._words), self.reading)
        if isinstance(entry, Scalar):
            piece = new_piece(self.block, path, steps)
            self._add(piece, self._bare_line(key), path, entry)
            self.block.pieces.append(piece)
            return
        for item in entries.items(entry):
            self._read_piece(path, steps, item)

    def _bare_line(self, key: Scalar) -> str:
        if self.is_energy:
            return "integral"
        if isinstance(self.question, Equation):
            return LINE_OF[self.question.variable]
        raise InputError("a section needs names with values, as in {M: 20x}.", key.place)

    def _read_piece(self, path: Key, steps: list[tuple[Step, Member]], entry: Entry) -> None:
        piece = new_piece(self.block, path, steps)
        pairs = named_values(entry, "a section", "{M: 20x}")
        headings = [key.text for key, _ in pairs]
        for key, value in each_once(self.working, path, pairs):
            with or_unread(self.working, path, key, value):
                if not entries.is_blank(value):
                    piece = self._with_line(piece, key, value, headings)
        if piece.lines:
            self.block.pieces.append(piece)

    def _with_line(self, piece: Piece, key: Scalar, value: Entry, headings: list[str]) -> Piece:
        path = (*piece.key, key.text)
        share = self.is_energy and energy_lines.share_by_its_word(key, headings)
        if name := share or area_line(key) or self._function(key, value):
            self._add(piece, name, path, entries.scalar(value, "20x"))
            return piece
        name = section_lines.line_name(key, [], self.reading.problem.house_style, _IN_A_SECTION)
        if name in ("x", "part", "origin"):
            return placed(self.working, self.reading, piece, name, key, value)
        if name != "length":
            cause = f"'{clipped(key.text)}' is not a line of {self.question.name}."
            raise InputError(cause, key.place)
        piece.lines[name] = WorkingLine(path, entries.scalar(value, "4"))
        return piece

"""Which lines a file of working has, and what each is about."""

from __future__ import annotations

import re
from dataclasses import replace

from virtualwork.errors import InputError
from virtualwork.model import limits
from virtualwork.model.structure import Member
from virtualwork.questions.moving import Travelling
from virtualwork.questions.quantity import Quantity
from virtualwork.reading import entries
from virtualwork.reading.entries import Entry, Scalar
from virtualwork.reading.layout import Step
from virtualwork.reading.problem_file import Reading
from virtualwork.reading.working import section_lines
from virtualwork.reading.working.columns import read_column
from virtualwork.reading.working.curve_lines import is_by_shape, name_constants
from virtualwork.reading.working.direction_words import unit_load_sense
from virtualwork.reading.working.headings import read_heading
from virtualwork.reading.working.letters import LetterFinder
from virtualwork.reading.working.lines import (
    Key,
    Piece,
    QuantityBlock,
    Row,
    Working,
    WorkingLine,
)
from virtualwork.reading.working.ordinates import OrdinateReader
from virtualwork.reading.working.parts import (
    BLOCK_LINES,
    each_once,
    given_twice,
    named_values,
    new_piece,
    or_unread,
    placed,
    run_named,
    steps_along,
)
from virtualwork.reading.working.results import ResultReader, heading_question
from virtualwork.reading.working.script import Script
from virtualwork.reading.working.spelling import sides


def read_working(script: Script, reading: Reading) -> Working:
    """A line that cannot be read is set aside. Raises InputError if the file is too long."""
    working = Working(unread=list(script.unread))
    finder = LetterFinder(reading.problem)
    for key, value in each_once(working, (), script.body):
        with or_unread(working, (), key, value):
            if lists_redundants(key):
                names = entries.names(value, "reaction B up")
                working.redundants.extend([reading.quantities.redundant(name) for name in names])
                working.listed.extend(names)
            else:
                _read_block(key, value, reading, working)
    if sum(1 + len(b.pieces) + len(b.bars) for b in working.every_block) > limits.WORKING:
        cause = (
            f"the working is too long: the limit is {limits.WORKING} sections, bars and answers."
        )
        raise InputError(cause, script.body[0][0].place)
    for block in working.every_block:
        finder.assign(block)
    for result in working.results:
        name_constants(result, finder.declared)
    return working


def lists_redundants(key: Scalar) -> bool:
    return entries.folded(key.text) in ("redundant", "redundants")


def _read_block(key: Scalar, entry: Entry, reading: Reading, working: Working) -> None:
    question = heading_question(key, reading)
    if isinstance(question, Quantity) and not is_by_shape(entry, reading.problem.structure):
        working.blocks.append(_BlockReader(key, question, reading, working).read(entry))
    elif isinstance(question, Travelling):
        if not reading.problem.moving:
            raise InputError("this problem has no moving load or influence line.", key.place)
        working.results.append(OrdinateReader(key, question, reading, working).read(entry))
    else:
        working.results.append(ResultReader(key, question, reading, working).read(entry))


class _BlockReader:
    """Fills in the block under one quantity's name."""

    def __init__(
        self, name: Scalar, quantity: Quantity, reading: Reading, working: Working
    ) -> None:
        self.path = (name.text,)
        self.reading = reading
        self.style = reading.problem.house_style
        self.working = working
        self.block = QuantityBlock(quantity)

    def read(self, entry: Entry) -> QuantityBlock:
        if not isinstance(entry, Scalar):
            unread = len(self.working.unread)
            pairs = named_values(entry, "working", "answer: 10.4 mm")
            for key, value in each_once(self.working, self.path, pairs):
                with or_unread(self.working, self.path, key, value):
                    self._read_pair(key, value)
            return replace(self.block, has_unread_part=len(self.working.unread) > unread)
        if not entries.is_blank(entry):
            self.block.lines["answer"] = self._answer(self.path, entry)
        return self.block

    def _answer(self, path: Key, typed: Scalar) -> WorkingLine:
        is_axial = "tension" in self.block.quantity.senses
        return WorkingLine(path, typed, is_axial=is_axial, is_answer=True)

    def _read_pair(self, key: Scalar, value: Entry) -> None:
        word = BLOCK_LINES.get(entries.folded(key.text))
        if word in self.block.lines:
            raise given_twice(word or "", key)
        if not word:
            self._read_members(key, value)
        elif word == "flexibility":
            self._read_flexibilities(key, value)
        elif not entries.is_blank(value):
            self._read_line(word, (*self.path, key.text), entries.scalar(value, "12.5"))

    def _read_line(self, word: str, path: Key, typed: Scalar) -> None:
        if word == "unit load":
            if sense := unit_load_sense(self.block.quantity, typed):
                self.block = replace(self.block, unit_sense=sense, states_unit_load=True)
        elif word == "answer":
            self.block.lines[word] = self._answer(path, typed)
        elif word == "compatibility" or (word == "total" and self._is_equation(typed)):
            self.block.lines["compatibility"] = WorkingLine(path, typed, is_equation=True)
        else:
            self.block.lines[word] = WorkingLine(path, typed)

    def _is_equation(self, typed: Scalar) -> bool:
        """As a redundant's total is, when it is set to zero."""
        *before, last = sides(typed.text)
        if self.block.quantity.is_displacement or not before or last != "0":
            return False
        return bool(re.search("[BCDFHM-Z]", before[-1]))

    def _read_flexibilities(self, key: Scalar, entry: Entry) -> None:
        """One value is the redundant's own flexibility. Several are named by redundant."""
        path = (*self.path, key.text)
        flexibilities = self.block.flexibilities
        if isinstance(entry, Scalar):
            if not entries.is_blank(entry):
                flexibilities[self.block.quantity] = WorkingLine(path, entry)
            return
        pairs = named_values(entry, "a flexibility", "reaction B up: 12/EI")
        for other, size in each_once(self.working, path, pairs):
            if not entries.is_blank(size):
                with or_unread(self.working, path, other, size):
                    line = WorkingLine((*path, other.text), entries.scalar(size, "12/EI"))
                    flexibilities[self.reading.quantities.read(other)] = line

    def _read_members(self, key: Scalar, entry: Entry) -> None:
        steps = steps_along(run_named(key), self.reading)
        members = [member for _, member in steps]
        if any(member.is_bar for member in members):
            self._read_bar(key, members, entry)
            return
        for item in entries.items(entry):
            self._read_piece(key, steps, named_values(item, "a section", "{M: 20x, m: x}"))

    def _read_bar(self, key: Scalar, members: list[Member], entry: Entry) -> None:
        if len(members) > 1 or members[0] in self.block.bars:
            raise InputError(
                "give each bar one row of its own, as in bar CD: {P: 38.3}.", key.place
            )
        path = (*self.path, key.text)
        pairs = named_values(entry, "a bar's row", "{P: 38.3, u: 0.6}")
        headings = [heading.text for heading, _ in pairs]
        is_heated = bool(self.reading.problem.loading.temperatures)
        row: Row = {}
        for heading, value in each_once(self.working, path, pairs):
            with or_unread(self.working, path, heading, value):
                column = read_column(heading, headings, is_heated, self.style)
                if not entries.is_blank(value) and not _is_a_dash(value):
                    row[column] = WorkingLine(
                        (*path, heading.text),
                        entries.scalar(value, "12.5"),
                        is_axial=column.is_force,
                        unit=read_heading(heading.text).unit,
                    )
        if row:
            self.block.bars[members[0]] = row

    def _read_piece(
        self, key: Scalar, steps: list[tuple[Step, Member]], pairs: list[tuple[Scalar, Entry]]
    ) -> None:
        path = (*self.path, key.text)
        piece = new_piece(self.block, path, steps)
        headings = [heading.text for heading, _ in pairs]
        unread = len(self.working.unread)
        for heading, value in each_once(self.working, path, pairs):
            with or_unread(self.working, path, heading, value):
                name = section_lines.line_name(heading, headings, self.style)
                if not entries.is_blank(value):
                    piece = self._with_line(piece, name, heading, value)
        if piece.lines or len(self.working.unread) > unread:
            self.block.pieces.append(piece)

    def _with_line(self, piece: Piece, name: str, heading: Scalar, value: Entry) -> Piece:
        if name in ("x", "part", "origin"):
            return placed(self.working, self.reading, piece, name, heading, value)
        if name == "M" and "M" in piece.lines and "=" in heading.text:  # with a value put in
            name = "M again"
        if name in piece.lines:
            raise given_twice(name, heading)
        piece.lines[name] = WorkingLine(
            (*piece.key, heading.text),
            entries.scalar(value, "12.5"),
            is_function=name in section_lines.FUNCTIONS,
            is_axial=name in section_lines.AXIAL,
            unit=read_heading(heading.text).unit,
        )
        return piece


def _is_a_dash(entry: Entry) -> bool:
    """As tables have for a cell that is not needed."""
    return isinstance(entry, Scalar) and entry.text in ("-", "–", "—", "--")

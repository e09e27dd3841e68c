"""A class list, as a spreadsheet or Moodle exports it."""

from __future__ import annotations

import csv
import io
import re
from dataclasses import dataclass
from pathlib import Path

from virtualwork.errors import InputError, Place, clipped, listed, printable
from virtualwork.model import limits
from virtualwork.reading.text import read_text

_NUMBER = "(id|number|no|nr|num|code)"
# Headings of the ID, best first. Moodle often leaves its ID number empty.
_IDS = (
    rf"(student|matric|matriculation|registration|reg|candidate|roll|enrolment|enrollment)(id)?{_NUMBER}"
    "|id(number|no)?|sid|matric|matrikelnummer|sisuserid",
    "username|userid|login|loginid",
    "identifier",
    "email(address)?",
)
_NAMES = (
    "(student|full)?name|student|firstname(last|sur)name",
    "(first|given|fore)names?",
    "(last|sur|family)name",
)
_LONGEST_ID = 64

Row = tuple[int, list[str]]


@dataclass(frozen=True)
class Student:
    id: str
    name: str = ""

    def __str__(self) -> str:
        return f"{self.name} ({self.id})" if self.name else self.id


def _key(heading: str) -> str:
    return re.sub(r"[\W_]", "", heading.lower().replace("#", "no"))


def _cell(text: str) -> str:
    """Without the ="007" or '007 that keeps leading zeros in Excel."""
    text = " ".join(printable(text).split())
    kept = re.fullmatch(r'="(\w*)"|\'([0-9]+)', text)
    return kept[1] or kept[2] or "" if kept else text


def _rows(text: str, place: Place) -> list[Row]:
    def split(delimiter: str) -> list[Row]:
        reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
        rows = [(reader.line_num, [_cell(cell) for cell in cells]) for cells in reader]
        return [row for row in rows if any(row[1]) and not row[1][0].lower().startswith("sep=")]

    try:
        ways = [split(delimiter) for delimiter in "\t;,"]
    except csv.Error:
        raise InputError(
            "this is not a class list: a quotation mark is not closed.", place
        ) from None
    # A name may hold a comma, but only the true delimiter is in nearly every row.
    return max(ways, key=lambda rows: sum(len(cells) > 1 for _, cells in rows) - len(rows))


def _at(cells: list[str], column: int | None) -> str:
    return cells[column] if column is not None and column < len(cells) else ""


def _find_ids(rows: list[Row], wanted: str | None, place: Place) -> tuple[int, int]:
    """How many rows come before the students, and the column of their IDs."""
    patterns = [re.escape(_key(wanted))] if wanted and not wanted.isdecimal() else _IDS
    widest = max(sum(map(bool, cells)) for _, cells in rows)
    for i, (line, cells) in enumerate(rows[:30]):
        for pattern in patterns:
            columns = [j for j, cell in enumerate(cells) if re.fullmatch(pattern, _key(cell))]
            filled = [j for j in columns if any(_at(row, j) for _, row in rows[i + 1 :])]
            if len(filled) > 1 and not wanted:
                options = listed((f"'{cells[j]}'" for j in filled), "or")
                raise InputError(
                    f"the ID could be {options}. Say which with --id-column.",
                    Place(place.file, line),
                )
            if columns and wanted and wanted.isdecimal():
                return i + 1, int(wanted[:4]) - 1
            if filled:
                return i + 1, filled[0]
    if len(rows) == 1 and not re.search("[0-9]", rows[0][1][0]):
        raise InputError("the list has a header but no students.", Place(place.file, rows[0][0]))
    top = next(i for i, (_, cells) in enumerate(rows) if sum(map(bool, cells)) >= min(2, widest))
    first = rows[top][1]
    if wanted and wanted.isdecimal() and 0 < int(wanted[:4]) <= len(first):
        return top + (not re.search("[0-9]", first[int(wanted) - 1])), int(wanted) - 1
    if not wanted and all(re.fullmatch(r"\S*[0-9]\S*", cells[0]) for _, cells in rows[top:]):
        return top, 0  # no header
    what = (
        f"no column headed '{clipped(wanted)}' holds IDs"
        if wanted
        else "no column is plainly the ID"
    )
    headings = listed(f"'{clipped(cell)}'" for cell in first[:12] if cell)
    raise InputError(
        f"{what}. Name one with --id-column: the headings are {headings}.",
        Place(place.file, rows[top][0]),
    )


def read_class(path: Path, id_column: str | None) -> list[Student]:
    text, file = read_text(path, limits.CLASS_BYTES), str(path)
    if text.count("\n") > 4 * limits.STUDENTS:
        raise InputError(
            f"the list is too long: the limit is {limits.STUDENTS} students.", Place(file)
        )
    if not (rows := _rows(text, Place(file))):
        raise InputError("the class list is empty. It needs a column headed ID.", Place(file))
    top, column = _find_ids(rows, id_column, Place(file))
    headings = [_key(cell) for cell in rows[top - 1][1]] if top else []
    whole, first, last = (
        next((j for j, h in enumerate(headings) if re.fullmatch(p, h)), None) for p in _NAMES
    )
    if not top and column == 0:
        whole = 1
    columns = (
        [whole] if whole is not None and last is None else [whole if first is None else first, last]
    )
    students, seen, lines = [], dict[str, int](), text.split("\n")
    for line, cells in rows[top:]:
        place, id_ = Place(file, line, lines[line - 1]), _at(cells, column)
        if not 0 < len(id_) <= _LONGEST_ID:
            cause = (
                f"this row needs an ID of up to {_LONGEST_ID} characters. Add one, or delete it."
            )
            raise InputError(cause, place)
        if id_.casefold() in seen:
            raise InputError(
                f"the ID '{id_}' is repeated: it is on line {seen[id_.casefold()]} too. Keep one.",
                place,
            )
        seen[id_.casefold()] = line
        name = " ".join(_at(cells, j) for j in columns if j != column).strip()
        students.append(Student(id_, clipped(name, 100)))
    if not 0 < len(students) <= limits.STUDENTS:
        raise InputError(
            f"the list needs at least one student. The limit is {limits.STUDENTS}.", Place(file)
        )
    return students

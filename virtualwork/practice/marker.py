"""Marking in the browser: the same file of working that `check` is given, marked the same way."""

from __future__ import annotations

import json
import warnings
from decimal import Decimal
from typing import Any

from virtualwork.checking.numbers import SetProblem
from virtualwork.checking.register import Register
from virtualwork.checking.report import Examiner, per_cent
from virtualwork.errors import InputError, OurFault, printable
from virtualwork.marking.marks import Mark
from virtualwork.marking.scripts import MarkedScript
from virtualwork.notation.context import Notation
from virtualwork.notation.lines import cut
from virtualwork.notation.mathml import mathml
from virtualwork.notation.nodes import Node
from virtualwork.notation.plain import plain
from virtualwork.notation.tree import row
from virtualwork.practice.packing import PLACE, unpacked
from virtualwork.reading.text import as_a_file
from virtualwork.reading.working.script import parse_script
from virtualwork.sheet.marked.remarks import tally
from virtualwork.sheet.marked.typeset import typeset
from virtualwork.variants import Family

_FILE = "your working"
_PHONE = 16.0  # ems


class Marker:
    """It is given JSON and gives JSON, which is all that need cross to the page."""

    def __init__(self, problems: str) -> None:
        self.problems = []
        for number, problem in enumerate(json.loads(problems), 1):
            keys = {key: unpacked(entry) for key, entry in problem["keys"].items()}
            marks = None if problem["marks"] is None else Decimal(problem["marks"])
            self.problems.append(SetProblem(Family(keys, PLACE), number, marks))

    def mark(self, working: str) -> str:
        examiner = Examiner(Register(self.problems, True), per_cent(1), hints_only=True)
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                script = examiner.mark(parse_script(as_a_file(working, _FILE), _FILE))
            return json.dumps(_report(script))
        except InputError as error:
            line = error.line if error.file == _FILE else None
            return json.dumps({"error": error.cause, "line": line})
        except Exception as error:
            return json.dumps({"error": str(OurFault(error))})


def _report(script: MarkedScript) -> dict[str, Any]:
    marks, notation = script.marks, Notation(script.problem)
    return {
        "lines": [_line(mark, notation) for mark in marks.marks],
        "tally": tally(marks),
        "score": str(script.score),
        "notes": [*marks.notes, *marks.conventions],
    }


def _line(mark: Mark, notation: Notation) -> dict[str, Any]:
    pieces = [] if mark.verdict == "unread" else _understood(mark, notation)
    return {
        "line": mark.line,
        "verdict": mark.verdict,
        "hint": mark.hint,
        "maths": "".join(f"<math>{mathml(piece)}</math>" for piece in pieces),
    }


def _understood(mark: Mark, notation: Notation) -> list[Node]:
    """As it was typed, and then what that comes to, so that a misplaced bracket shows."""
    problem, written = notation.problem, mark.written
    symbols = {*problem.symbols, *problem.named}
    typed = typeset(printable(mark.text), symbols, mark.source.is_function)
    pieces = cut(typed, _PHONE)
    if written is None or written.unit or written.has_inner_units or written.direction:
        return pieces
    value = notation.function(written.value)
    is_one_number = mark.text.lstrip("+-−").replace(".", "").isdigit()
    if is_one_number or _letters(value) == _letters(typed):
        return pieces
    return [*pieces, *cut(row("=", value), _PHONE)]


def _letters(node: Node) -> str:
    return plain(node).replace(" ", "")

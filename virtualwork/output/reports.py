"""Marked working: for the terminal, as JSON, as a sheet, and as a row of a class's marks."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, replace
from typing import Any

import click

from virtualwork.errors import capitalised, listed, printable
from virtualwork.marking.marks import Mark, Marks
from virtualwork.notation.plain import plain
from virtualwork.sheet import blocks
from virtualwork.sheet.blocks import Block, Heading, Inline, Paragraph, Strong

VERDICTS = ("correct", "rounding", "follows", "wrong")
HEAD = ("file", "result", "lines", *VERDICTS, "first mistake", "line", "remark")
_COLOURS = dict(zip(VERDICTS, ("green", "cyan", "yellow", "red"), strict=True))


@dataclass(frozen=True)
class Line:
    """One value in the working. `key` is the names that lead to it."""

    line: int
    key: tuple[str, ...]
    verdict: str
    expected: str | None
    hint: str | None


def withheld(marks: Marks) -> Marks:
    return Marks([replace(mark, expected=None) for mark in marks.marks], marks.notes)


def lines(marks: Marks) -> list[Line]:
    return [
        Line(m.line, m.key, m.verdict, plain(m.expected) if m.expected else None, m.hint)
        for m in marks.marks
    ]


def as_dictionary(marks: Marks) -> dict[str, Any]:
    return {
        "lines": [vars(each) | {"key": list(each.key)} for each in lines(marks)],
        "notes": marks.notes,
    }


def first_mistake(marks: Marks) -> Mark | None:
    return next((mark for mark in marks.marks if mark.verdict == "wrong"), None)


def _where(mark: Mark) -> str:
    return ", ".join(mark.key)


def _remark(mark: Mark) -> list[Inline]:
    if mark.verdict == "correct":
        return []
    parts: list[Inline] = [f"{mark.hint} "] if mark.hint else []
    return parts + (["The right value is ", mark.expected, "."] if mark.expected else [])


def _said(parts: list[Inline]) -> str:
    return "".join(part if isinstance(part, str) else plain(part) for part in parts).strip()


def _counts(marks: Marks) -> str:
    counts = Counter(mark.verdict for mark in marks.marks)
    return listed(f"{counts[v]} {v}" for v in VERDICTS if counts[v]) or "0"  # type: ignore[index]


def _opening(marks: Marks) -> list[Inline]:
    if not (first := first_mistake(marks)):
        return [Strong("No mistake found.")]
    return [
        Strong(f"First mistake, line {first.line}:"),
        f" {_where(first)}: {first.text}. ",
        *_remark(first),
    ]


def terminal(marks: Marks, colour: bool) -> str:
    def painted(text: str, verdict: str) -> str:
        return click.style(text, _COLOURS[verdict], bold=verdict == "wrong") if colour else text

    found = [
        painted(printable(_said(_opening(marks))), "wrong" if first_mistake(marks) else "correct"),
        "",
    ]
    for mark in marks.marks:
        verdict = painted(f"{mark.verdict:<8}", mark.verdict)
        found.append(f"{mark.line:>4}  {verdict}  " + printable(f"{_where(mark)}: {mark.text}"))
        found += [" " * 18 + printable(remark)] if (remark := _said(_remark(mark))) else []
    found += [
        "",
        f"Lines: {_counts(marks)}.",
        *(f"Note: {printable(note)}" for note in marks.notes),
    ]
    return "\n".join(found) + "\n"


def summary_row(file: str, marks: Marks) -> list[object]:
    counts, first = Counter(str(mark.verdict) for mark in marks.marks), first_mistake(marks)
    row: list[object] = [
        file,
        "wrong" if first else "right" if marks.marks else "empty",
        len(marks.marks),
    ]
    row += [counts[verdict] for verdict in VERDICTS]
    remark = " ".join([_said(_remark(first))] if first else marks.notes)
    return [*row, _where(first) if first else "", first.line if first else "", remark]


def marked_up(marks: Marks) -> list[Block]:
    found: list[Block] = [Paragraph((*_opening(marks), f" Lines: {_counts(marks)}."))]
    found += [Paragraph((note,)) for note in marks.notes]
    heading = None
    for mark in marks.marks:
        if heading != (heading := mark.key[0] if len(mark.key) > 1 else "Answers"):
            found.append(Heading(printable(capitalised(heading)), 2))
        text = printable(f"{', '.join(mark.key[1:] or mark.key)}: {mark.text}")
        found.append(blocks.Mark(str(mark.line), text, mark.verdict, tuple(_remark(mark))))
    return found

"""A whole tutorial, from its file to its folder."""

from __future__ import annotations

import math
import tempfile
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from virtualwork.errors import InputError, Place, listed
from virtualwork.mechanics.analysis import analyse
from virtualwork.options import Options
from virtualwork.output import spreadsheet, workbook
from virtualwork.reading.class_list import Student
from virtualwork.reading.tutorial_file import read_tutorial
from virtualwork.sheet.problem.own_words import typeset
from virtualwork.tutorials import moodle
from virtualwork.tutorials.census import census
from virtualwork.tutorials.combined import Combined
from virtualwork.tutorials.folder import Staging, check_names, folder_name, staged
from virtualwork.tutorials.jobs import SHEETS, Copy, Jobs, Printed
from virtualwork.tutorials.site import Site, check_ids
from virtualwork.tutorials.workers import Task, Workers, workers
from virtualwork.variants import warn_of_large_answers, warn_of_slips

Progress = Callable[[Iterable[Printed], int], Iterator[Printed]]

_COLUMNS = ("student", "problem", "quantity", "value", "unit", "exact")
_BATCH = 100  # students in one overview
_MOST_IN_BANK = 100  # variants of a problem: Moodle limits the size of an upload


@dataclass(frozen=True)
class Extras:
    """What is wanted beside the sheets, keys and answers."""

    moodle: bool = False
    site: Site | None = None


def build(
    path: Path,
    folder: Path,
    options: Options,
    who: Sequence[Student] | int | None,
    seed: str,
    extras: Extras,
    inputs: Sequence[Path],
    progress: Progress,
) -> list[str]:
    """`who` is a class, or a number of variants. Returns what to tell the lecturer."""
    with tempfile.TemporaryDirectory() as scratch:
        jobs = Jobs(read_tutorial(path), options, Path(scratch))
        return _build(jobs, folder, who, seed, extras, inputs, progress)


def _build(
    jobs: Jobs,
    folder: Path,
    who: Sequence[Student] | int | None,
    seed: str,
    extras: Extras,
    inputs: Sequence[Path],
    progress: Progress,
) -> list[str]:
    copies = _copies(jobs, who, seed)
    is_class = isinstance(who, Sequence)
    names = [f"{sheet}.{end}" for sheet in SHEETS for end in ("pdf", "tex")]
    names += ["answers.csv", "answers.xlsx"]
    if extras.moodle:
        names.append("moodle.xml")
    check_names(folder, names, inputs)
    if extras.site:
        check_ids(copies)
    if is_class:
        check_names(folder, [_own(copy, sheet) for copy in copies for sheet in SHEETS], inputs)
    with staged(folder) as staging, workers(jobs, len(copies)) as pool:
        _print(pool, staging, copies, is_class, progress)
        said = [census(pool, problem, copies, is_class) for problem in range(len(jobs.families))]
        if extras.moodle:
            bank = moodle.bank(_bank(pool, copies, said))
            staging.hold("moodle.xml", bank)
            _warn_of_size(bank, folder / "moodle.xml")
        if extras.site:
            _hold_site(extras.site, pool, staging, copies, who, inputs)
            said.append(extras.site.advice)
            names.append("web/")
    written = listed(names)
    if is_class:
        written += f", and a folder for each of {len(copies)} students"
    return [*said, f"Wrote {written}, in {folder}"]


def _warn_of_size(bank: bytes, path: Path) -> None:
    if len(bank) > moodle.UPLOAD_LIMIT:
        cause = (
            f"the bank is {math.ceil(10 * len(bank) / 2**20) / 10} MB, and many Moodle sites take "
            "no upload over 2 MB. If yours refuses it, have the limit raised, or make a bank with "
            "fewer --variants or fewer problems."
        )
        warnings.warn(str(InputError(cause, Place(str(path)))), stacklevel=2)


def _hold_site(
    site: Site,
    pool: Workers,
    staging: Staging,
    copies: list[Copy],
    who: Sequence[Student] | int | None,
    inputs: Sequence[Path],
) -> None:
    asks = ""
    if who is not None:
        asks = "variant" if isinstance(who, int) else "student"
    for name, data in site.files(pool, copies, asks):
        check_names(staging.folder, [name], inputs)
        staging.hold(name, data)


def _own(copy: Copy, sheet: str) -> str:
    return f"{folder_name(copy.id)}/{sheet}.pdf"


def _copies(jobs: Jobs, who: Sequence[Student] | int | None, seed: str) -> list[Copy]:
    for family in jobs.families:
        reading = family.read(family.any_one())
        warn_of_slips(reading, family.keys)
        warn_of_large_answers(analyse(reading.problem))
    if who is None:
        return [Copy("", "", tuple(family.first() for family in jobs.families))]
    if isinstance(who, int):
        picks = zip(*(family.different(seed, who) for family in jobs.families), strict=True)
        return [Copy(str(i), f"Variant {i}", numbers) for i, numbers in enumerate(picks, 1)]
    return [
        Copy(s.id, str(s), tuple(f.for_student(seed, s.id) for f in jobs.families)) for s in who
    ]


def _print(
    pool: Workers, staging: Staging, copies: list[Copy], is_class: bool, progress: Progress
) -> None:
    combined = {sheet: Combined() for sheet in SHEETS}
    rows: list[Sequence[object]] = [(*_COLUMNS, *pool.jobs.varied)]
    tasks = _class_tasks(copies) if is_class else _variant_tasks(copies)
    for printed in progress(pool.do(tasks), len(tasks)):
        rows += printed.rows
        for sheet, latex in printed.latex.items():
            combined[sheet].add(printed.pdfs[sheet], latex, printed.bookmark)
        if printed.copy and is_class:
            for sheet, data in printed.pdfs.items():
                staging.hold(_own(printed.copy, sheet), data)
    for sheet, document in combined.items():
        staging.hold(f"{sheet}.pdf", document.pdf())
        staging.hold(f"{sheet}.tex", document.latex())
    staging.hold("answers.csv", spreadsheet.table(rows))
    staging.hold("answers.xlsx", workbook.table("Answers", rows))


def _class_tasks(copies: list[Copy]) -> list[Task]:
    """The combined key has everyone's answers, and then the first student's working."""
    tasks: list[Task] = [("print", (copies[0], ["questions"], ["questions"]))]
    tasks += [("print", (copy, [], ["questions"])) for copy in copies[1:]]
    # These come last, when every answer is on the shelf.
    for start in range(0, len(copies), _BATCH):
        tasks.append(("overview", (copies[start : start + _BATCH], start == 0)))
    tasks.append(("sample_working", (copies[0],)))
    return tasks


def _variant_tasks(copies: list[Copy]) -> list[Task]:
    tasks: list[Task] = [("print", (copies[0], SHEETS, SHEETS))]
    tasks += [("print", (copy, [], SHEETS)) for copy in copies[1:]]
    return tasks


def _bank(pool: Workers, copies: list[Copy], said: list[str]) -> Iterator[str]:
    tutorial = pool.jobs.tutorial
    for problem in range(len(tutorial.questions)):
        numbers = list(dict.fromkeys(copy.numbers[problem] for copy in copies))
        name = f"Problem {problem + 1}"
        if len(numbers) > _MOST_IN_BANK:
            said.append(f"{name}: the Moodle bank has the first {_MOST_IN_BANK} variants.")
        tasks = (
            ("moodle", (problem, n, f"{name}, variant {i}"))
            for i, n in enumerate(numbers[:_MOST_IN_BANK], 1)
        )
        if questions := [question for question in pool.do(tasks) if question]:
            yield from (moodle.category(typeset(tutorial.title), name), *questions)
        else:
            said.append(f"{name} is not in the Moodle bank, which can mark none of its answers.")

"""`virtualwork check`."""

from __future__ import annotations

import os
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from virtualwork.commands.arguments import PATH, choice, keep_inputs, page_options
from virtualwork.commands.wildcards import expanded
from virtualwork.errors import InputError, Place
from virtualwork.options import Options

if TYPE_CHECKING:
    from virtualwork.checking.register import Register
    from virtualwork.checking.report import Examiner
    from virtualwork.marking.scripts import Outcome


@click.command()
@click.argument("problem", type=PATH)
@click.argument("working", type=PATH, nargs=-1)
@click.option("-o", "--output", "outputs", type=PATH, multiple=True, metavar="FILE",
              help="Write a .pdf, .html, .tex, .txt, .json, .csv or .xlsx file.")  # fmt: skip
@click.option("--format", "form", type=choice("text", "json"), default="text")
@click.option("--tolerance", default="1", metavar="PERCENT", show_default=True,
              help="The rounding that one line may add.")  # fmt: skip
@click.option("--hints-only", is_flag=True, help="Hold the right values back.")
@click.option("--blank", is_flag=True, help="Write an empty file of working, to fill in.")
@click.option("--seed", help="The seed that the tutorial was issued with.")
@click.option("--students", type=PATH, metavar="LIST",
              help="The class list, so that an unknown student is named.")  # fmt: skip
@click.option("--id-column", metavar="HEADING", help="The column of IDs, by heading or number.")
@page_options
def check(
    problem: Path,
    working: tuple[Path, ...],
    outputs: tuple[Path, ...],
    form: str,
    tolerance: str,
    hints_only: bool,
    blank: bool,
    seed: str | None,
    students: Path | None,
    id_column: str | None,
    **choices: Any,
) -> None:
    """Find the slip in a hand calculation. PROBLEM may also be a tutorial.

    The exit status is 1 if a line is wrong.
    """
    from virtualwork.checking import documents
    from virtualwork.checking.report import Examiner, per_cent

    options = Options(**choices)
    if blank:
        return _write_blank(problem, working + outputs)
    register = _register(problem, seed, students, id_column)
    if not working:
        raise InputError("name a file of working after the problem, or use --blank to start one.")
    working = expanded(working)
    keep_inputs([problem, *working, *filter(None, [students])], outputs)
    examiner = Examiner(register, per_cent(tolerance), hints_only)
    outcomes = [_marked(examiner, path, is_alone=len(working) == 1) for path in working]
    if form == "json":
        text = documents.as_json(outcomes)
    else:
        text = documents.text(outcomes, colour=not os.environ.get("NO_COLOR"))
    documents.save(outcomes, outputs, options)
    click.echo(text, nl=False)
    for path in outputs:
        click.echo(f"Wrote {path}", err=form == "json")
    sys.exit(max(map(_exit_status, outcomes)))


def _register(
    path: Path, seed: str | None, students: Path | None, id_column: str | None
) -> Register:
    from virtualwork import api
    from virtualwork.checking.numbers import SetProblem
    from virtualwork.checking.register import Register
    from virtualwork.reading.class_list import read_class
    from virtualwork.reading.tutorial_file import is_tutorial, read_tutorial
    from virtualwork.variants import Family

    who = read_class(students, id_column) if students else None
    if not is_tutorial(path):
        problem = api.load(path)
        problem._analysis  # noqa: B018 - its own faults are not those of any one script
        return Register([SetProblem.alone(problem)], False, seed, who)
    problems = []
    for number, question in enumerate(read_tutorial(path).questions, 1):
        family = Family(question.keys, question.file)
        family.any_one()
        problems.append(SetProblem(family, number, question.marks))
    return Register(problems, True, seed, who)


def _exit_status(outcome: Outcome) -> int:
    from virtualwork.marking.scripts import RefusedScript

    if isinstance(outcome, RefusedScript) or outcome.marks.errors:
        return 2
    if outcome.marks.wrong:
        return 1
    return 0


def _marked(examiner: Examiner, path: Path, is_alone: bool) -> Outcome:
    """Among several files, one that cannot be marked does not stop the rest."""
    from virtualwork.checking.register import stated_student
    from virtualwork.marking.scripts import RefusedScript
    from virtualwork.reading.working.script import Script, read_script

    script = Script(Place(str(path)))
    try:
        script = read_script(path)
        marked = examiner.mark(script)
    except InputError as error:
        if is_alone:
            raise
        click.echo(str(error), err=True)
        own = error if error.file == str(path) else InputError(error.cause, Place(str(path)))
        return RefusedScript(str(path), stated_student(script), own)
    if marked.marks.errors:
        click.echo(str(marked.marks.errors[0]), err=True)
    return marked


def _write_blank(problem: Path, paths: tuple[Path, ...]) -> None:
    from virtualwork import api
    from virtualwork.marking.blank import blank
    from virtualwork.output.files import write_all

    text = blank(api.load(problem)._analysis)
    for path in paths:
        if path.exists():
            raise InputError(
                "this file exists, and may hold working. Give a new name.", Place(str(path))
            )
    write_all(dict.fromkeys(paths, text.encode()))
    click.echo("".join(f"Wrote {path}\n" for path in paths) or text, nl=False)

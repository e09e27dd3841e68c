"""The commands. Imports that bring in SymPy wait until a command runs."""

from __future__ import annotations

import atexit
import gc
import io
import os
import re
import signal
import sys
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar

import click

from virtualwork.errors import InputError, Place, suggestion
from virtualwork.options import DETAILS, ENGINES, METHODS, PAPERS, Options
from virtualwork.shipped import shipped

Command = TypeVar("Command", bound=Callable[..., Any])
PATH = click.Path(path_type=Path, readable=False)


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        # Sweeping SymPy's objects, as it loads and again at exit, is a fifth of a short run.
        gc.set_threshold(50_000)
        atexit.register(gc.freeze)
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):  # on Windows, a pipe is not UTF-8 by default
                stream.reconfigure(encoding="utf-8", errors="backslashreplace")
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_, **__: click.echo(
                f"warning: {message}", err=True
            )
            try:
                return super().invoke(ctx)
            except InputError as error:
                click.echo(str(error), err=True)
                ctx.exit(2)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="virtualwork")
def main() -> None:
    """Worked solutions for beams, frames and trusses, by the unit-load method.

    \b
    To start:
      virtualwork example tapered-cantilever > beam.yaml
      virtualwork solve beam.yaml -o beam.pdf
    """


def _choice(*choices: str) -> click.Choice[str]:
    return click.Choice(choices, case_sensitive=False)


def _sheet_options(command: Command) -> Command:
    option = click.option
    for each in reversed([
        option("--method", type=_choice(*METHODS, "all"), multiple=True,
               help="How the integrals are worked. May be repeated.  [default: integration]"),
        option("--detail", type=_choice(*DETAILS), default="full", show_default=True),
        option("--appendix", is_flag=True, help="Add the table of product integrals."),
        option("--digits", type=click.IntRange(2, 15), help="Significant figures to print."),
        option("--exact", is_flag=True, help="Print fractions and surds, not decimals."),
    ]):  # fmt: skip
        command = each(command)
    return command


def _page_options(command: Command) -> Command:
    option = click.option
    for each in reversed([
        option("--paper", type=_choice(*PAPERS), default="a4", show_default=True),
        option("--engine", type=_choice(*ENGINES), default="typst", show_default=True,
               help="What makes the PDF. Typst is built in; the others need an installed TeX."),
        option("--templates", type=PATH, metavar="FOLDER",
               help="Your own templates, to use in place of those of the same name."),
    ]):  # fmt: skip
        command = each(command)
    return command


@main.command()
@click.argument("problem", type=PATH)
@click.option("-o", "--output", "outputs", type=PATH, multiple=True, metavar="FILE",
              help="Write a .pdf, .tex, .html, .txt or .json file. May be repeated.")  # fmt: skip
@click.option("--format", "form", type=_choice("text", "json", "latex", "html"),
              help="Print the whole working, or for json the answers.")  # fmt: skip
@_sheet_options
@_page_options
@click.option("--fragment", is_flag=True, help="Write LaTeX to input into other notes.")
@click.option("--watch", is_flag=True, help="Solve it again each time that it is saved.")
def solve(
    problem: Path, outputs: tuple[Path, ...], form: str | None, watch: bool, **choices: Any
) -> None:
    """Solve a problem file. With no -o, print the answers."""
    options = Options(**choices)
    _keep_inputs([problem], outputs)
    if not watch:
        return _solve(problem, outputs, form, options)
    from virtualwork.watching import saves

    click.echo(f"Watching {problem}. Press Ctrl+C to stop.", err=True)
    with suppress(KeyboardInterrupt):
        for _ in saves([problem, *filter(None, [choices["templates"]])], list(outputs)):
            try:
                _solve(problem, outputs, form, options)
            except InputError as error:
                click.echo(str(error), err=True)


def _solve(problem: Path, outputs: tuple[Path, ...], form: str | None, options: Options) -> None:
    from virtualwork import api
    from virtualwork.output.answers import summary

    solution = api.solve(api.load(problem))
    text = solution._document(form, options).decode() if form else None
    if outputs:
        solution._save(list(outputs), options)
    click.echo(text or summary(solution._analysis, options), nl=False)
    for path in outputs:
        click.echo(f"Wrote {path}", err=bool(form))


@main.command()
@click.argument("problem", type=PATH)
@click.argument("working", type=PATH, nargs=-1)
@click.option("-o", "--output", "outputs", type=PATH, multiple=True, metavar="FILE",
              help="Write a .pdf, .html, .tex, .txt, .json or .csv file.")  # fmt: skip
@click.option("--format", "form", type=_choice("text", "json"), default="text")
@click.option("--tolerance", default="1", metavar="PERCENT", show_default=True,
              help="The rounding that one line may add.")  # fmt: skip
@click.option("--hints-only", is_flag=True, help="Hold the right values back.")
@click.option("--blank", is_flag=True, help="Write an empty file of working, to fill in.")
@_page_options
def check(
    problem: Path,
    working: tuple[Path, ...],
    outputs: tuple[Path, ...],
    form: str,
    tolerance: str,
    hints_only: bool,
    blank: bool,
    **choices: Any,
) -> None:
    """Find the slip in a hand calculation. The exit status is 1 if a line is wrong."""
    from virtualwork import api, checking

    options, loaded = Options(**choices), api.load(problem)
    analysis = loaded._analysis
    if blank:
        return _write_blank(analysis, working + outputs)
    if not working:
        raise InputError("name a file of working after the problem, or use --blank to start one.")
    _keep_inputs([problem, *working], outputs)
    checking.per_cent(tolerance)
    outcomes: list[checking.Outcome] = []
    for path in working:
        try:
            outcomes.append(
                checking.check(loaded, path, tolerance=tolerance, hints_only=hints_only)
            )
        except InputError as error:
            if len(working) == 1:
                raise
            click.echo(str(error), err=True)
            outcomes.append(
                error if error.file == str(path) else InputError(error.cause, Place(str(path)))
            )
    checking.save(loaded, outcomes, outputs, options)
    if form == "json":
        click.echo(checking.document(loaded, outcomes, ".json", options).decode(), nl=False)
    else:
        click.echo(checking.text(outcomes, colour=not os.environ.get("NO_COLOR")), nl=False)
    for path in outputs:
        click.echo(f"Wrote {path}", err=form == "json")
    sys.exit(max(2 if isinstance(each, InputError) else int(not each.passed) for each in outcomes))


def _write_blank(analysis: Any, paths: tuple[Path, ...]) -> None:
    from virtualwork.marking.blank import blank
    from virtualwork.output.files import write_all

    for path in paths:
        if path.exists():
            raise InputError(
                "this file exists, and may hold working. Give a new name.", Place(str(path))
            )
    write_all(dict.fromkeys(paths, blank(analysis).encode()))
    click.echo("".join(f"Wrote {path}\n" for path in paths) or blank(analysis), nl=False)


def _keep_inputs(inputs: list[Path], outputs: tuple[Path, ...]) -> None:
    for output in outputs:
        if output.exists() and any(path.exists() and output.samefile(path) for path in inputs):
            raise InputError(
                "this is an input file. Give the output another name.", Place(str(output))
            )


@main.command()
@click.argument("tutorial", type=PATH)
@click.option("-o", "--output", "folder", type=PATH, required=True, metavar="FOLDER")
@click.option("--students", type=PATH, metavar="CSV", help="A class list: a sheet for each.")
@click.option("--id-column", metavar="HEADING", help="The column of IDs, by heading or number.")
@click.option("--variants", type=int, metavar="N", help="So many different sheets.")
@click.option("--seed", default="0", show_default=True, help="Change it for new numbers.")
@click.option("--moodle", is_flag=True, help="Also write a Moodle question bank.")
@_sheet_options
@_page_options
def tutorial(
    tutorial: Path,
    folder: Path,
    students: Path | None,
    id_column: str | None,
    variants: int | None,
    seed: str,
    moodle: bool,
    **choices: Any,
) -> None:
    """Write question sheets, keys and a table of answers."""
    from virtualwork.model import limits
    from virtualwork.reading.class_list import read_class
    from virtualwork.tutorials.build import build

    if students and variants is not None:
        raise InputError("give --students or --variants, not both.")
    if variants is not None and not 0 < variants <= limits.STUDENTS:
        raise InputError(f"--variants must be at least 1, and the limit is {limits.STUDENTS}.")
    who = read_class(students, id_column) if students else variants
    inputs = [tutorial, *filter(None, [students])]
    before = signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that it tidies up
    try:
        said = build(tutorial, folder, Options(**choices), who, seed, moodle, inputs, _progress)
    finally:
        signal.signal(signal.SIGTERM, before)
    click.echo("\n".join(said))


def _progress(items: Iterable[Any], length: int) -> Iterator[Any]:
    with click.progressbar(
        items, length, "Sheets", not sys.stderr.isatty(), file=sys.stderr
    ) as bar:
        yield from bar


@main.command()
@click.argument("name", required=False)
def example(name: str | None) -> None:
    """List the worked examples, or print one to start from."""
    files = sorted(shipped("worked_examples").glob("*.yaml"), key=lambda path: path.stem)
    texts = {path.stem: path.read_text(encoding="utf-8") for path in files}
    if name is None:
        for stem, text in texts.items():
            title = re.search(r"^title: (.*)", text, re.MULTILINE)
            click.echo(f"{stem:<{max(map(len, texts))}}  {title[1] if title else ''}")
    elif (stem := name.lower().removesuffix(".yaml")) in texts:
        click.echo(texts[stem], nl=False)
    else:
        raise InputError(f"there is no example '{name}'. {suggestion(name, texts)}")


@main.command()
def schema() -> None:
    """Print the JSON Schema of a problem file, for completion in an editor."""
    click.echo(
        Path(__file__).with_name("problem.schema.json").read_text(encoding="utf-8"), nl=False
    )

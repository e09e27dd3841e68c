"""`virtualwork tutorial`."""

from __future__ import annotations

import signal
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import click

from virtualwork.commands.arguments import PATH, page_options, sheet_options
from virtualwork.errors import InputError
from virtualwork.options import DEFAULT_SEED, Options


@click.command()
@click.argument("tutorial", type=PATH)
@click.option("-o", "--output", "folder", type=PATH, required=True, metavar="FOLDER")
@click.option("--students", type=PATH, metavar="LIST",
              help="A class list, as CSV or .xlsx: a sheet for each.")  # fmt: skip
@click.option("--id-column", metavar="HEADING", help="The column of IDs, by heading or number.")
@click.option("--variants", type=int, metavar="N", help="So many different sheets.")
@click.option("--seed", default=DEFAULT_SEED, show_default=True, help="Change it for new numbers.")
@click.option("--moodle", is_flag=True, help="Also write a Moodle question bank.")
@click.option("--web", is_flag=True, help="Also write a site where students check their working.")
@click.option("--pyodide", type=PATH, metavar="FOLDER",
              help="The npm package pyodide, to bundle in that site.")  # fmt: skip
@sheet_options
@page_options
def tutorial(
    tutorial: Path,
    folder: Path,
    students: Path | None,
    id_column: str | None,
    variants: int | None,
    seed: str,
    moodle: bool,
    web: bool,
    pyodide: Path | None,
    **choices: Any,
) -> None:
    """Write question sheets, keys and a table of answers."""
    from virtualwork.model import limits
    from virtualwork.reading.class_list import read_class
    from virtualwork.tutorials.build import Extras, build
    from virtualwork.tutorials.site import Site

    if students and variants is not None:
        raise InputError("give --students or --variants, not both.")
    if variants is not None and not 0 < variants <= limits.STUDENTS:
        raise InputError(f"--variants must be at least 1, and the limit is {limits.STUDENTS}.")
    if pyodide and not web:
        raise InputError("--pyodide is for the students' site. Give --web too.")
    extras = Extras(moodle, Site.with_runtime(pyodide) if web else None)
    who = read_class(students, id_column) if students else variants
    inputs = [tutorial, *filter(None, [students])]
    before = signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that it tidies up
    try:
        said = build(tutorial, folder, Options(**choices), who, seed, extras, inputs, _progress)
    finally:
        signal.signal(signal.SIGTERM, before)
    click.echo("\n".join(said))


def _progress(items: Iterable[Any], length: int) -> Iterator[Any]:
    with click.progressbar(
        items, length, label="Sheets", hidden=not sys.stderr.isatty(), file=sys.stderr
    ) as bar:
        yield from bar

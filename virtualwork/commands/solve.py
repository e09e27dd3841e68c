"""`virtualwork solve`."""

from __future__ import annotations

from contextlib import suppress
from pathlib import Path
from typing import Any

import click

from virtualwork.commands.arguments import PATH, choice, keep_inputs, page_options, sheet_options
from virtualwork.errors import InputError, OurFault
from virtualwork.options import Options


@click.command()
@click.argument("problem", type=PATH)
@click.option("-o", "--output", "outputs", type=PATH, multiple=True, metavar="FILE",
              help="Write a .pdf, .tex, .html, .txt or .json file. May be repeated.")  # fmt: skip
@click.option("--format", "form", type=choice("text", "json", "latex", "html"),
              help="Print the whole working, or for json the answers.")  # fmt: skip
@sheet_options
@page_options
@click.option("--fragment", is_flag=True, help="Write LaTeX to input into other notes.")
@click.option("--watch", is_flag=True, help="Solve it again each time that it is saved.")
def solve(
    problem: Path, outputs: tuple[Path, ...], form: str | None, watch: bool, **choices: Any
) -> None:
    """Solve a problem file. With no -o, print the answers."""
    options = Options(**choices)
    if not form and options.fragment and not outputs:
        form = "latex"
    keep_inputs([problem], outputs)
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
            except Exception as error:
                click.echo(str(OurFault(error)), err=True)


def _solve(problem: Path, outputs: tuple[Path, ...], form: str | None, options: Options) -> None:
    from virtualwork import api
    from virtualwork.output.answers import summary
    from virtualwork.sheet.methods import refuse_unfit

    solution = api.solve(api.load(problem))
    refuse_unfit(options, solution._analysis)
    # Whatever could fail is done before a file is changed.
    if form:
        text = solution._document(form, options).decode()
    else:
        text = summary(solution._analysis, options)
    if outputs:
        solution._save(list(outputs), options)
    click.echo(text, nl=False)
    for path in outputs:
        click.echo(f"Wrote {path}", err=bool(form))

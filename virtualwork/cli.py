"""The `virtualwork` command, and how it reports errors and warnings."""

from __future__ import annotations

import atexit
import gc
import io
import sys
import warnings
from typing import Any

import click

from virtualwork.commands.check import check
from virtualwork.commands.serve import serve
from virtualwork.commands.solve import solve
from virtualwork.commands.starters import example, schema
from virtualwork.commands.tutorial import tutorial
from virtualwork.errors import InputError, OurFault

_HANDLED_BY_CLICK = (click.ClickException, click.Abort, click.exceptions.Exit, BrokenPipeError)


class _Commands(click.Group):
    def main(self, *args: Any, **options: Any) -> Any:
        # On Windows, click would expand *, ~ and %NAME% in every argument, even in a seed.
        options["windows_expand_args"] = False
        return super().main(*args, **options)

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
            except _HANDLED_BY_CLICK:
                raise
            except Exception as error:
                click.echo(str(OurFault(error)), err=True)
                ctx.exit(OurFault.STATUS)


@click.group(
    cls=_Commands,
    commands=[solve, serve, check, tutorial, example, schema],
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(package_name="virtualwork")
def main() -> None:
    """Worked solutions for beams, frames and trusses, by the unit-load method.

    \b
    To start:
      virtualwork example tapered-cantilever > beam.yaml
      virtualwork solve beam.yaml -o beam.pdf
    """

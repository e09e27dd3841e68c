"""`virtualwork serve`."""

from __future__ import annotations

from contextlib import suppress
from pathlib import Path

import click

from virtualwork.commands.arguments import PATH, choice
from virtualwork.options import PAPERS, Options


@click.command()
@click.argument("file", type=PATH, required=False)
@click.option("--port", type=click.IntRange(0, 65535), default=8420, show_default=True,
              help="0 takes any that is free.")  # fmt: skip
@click.option("--paper", type=choice(*PAPERS), default="a4", show_default=True)
@click.option("--templates", type=PATH, metavar="FOLDER",
              help="Your own templates, to use in place of those of the same name.")  # fmt: skip
def serve(file: Path | None, port: int, paper: str, templates: Path | None) -> None:
    """Edit a problem in a browser, beside its sheet."""
    from virtualwork.editor import server

    def announce(address: str) -> None:
        click.echo(f"The editor is at {address}")
        click.echo("Press Ctrl+C to stop.", err=True)

    with suppress(KeyboardInterrupt):
        server.serve(file, port, Options(paper=paper, templates=templates), announce)

"""`virtualwork example` and `virtualwork schema`: help in writing a problem."""

from __future__ import annotations

import click

from virtualwork.errors import InputError, clipped, suggestion
from virtualwork.shipped import SCHEMA, examples, title_of


@click.command()
@click.argument("name", required=False)
def example(name: str | None) -> None:
    """List the worked examples, or print one to start from."""
    texts = examples()
    if name is None:
        width = max(map(len, texts))
        for stem, text in texts.items():
            click.echo(f"{stem:<{width}}  {title_of(text)}")
    elif (stem := name.lower().removesuffix(".yaml")) in texts:
        click.echo(texts[stem], nl=False)
    else:
        advice = f"{suggestion(stem, list(texts))} With no name, this command lists them all."
        raise InputError(f"there is no example '{clipped(name)}'. {advice}")


@click.command()
def schema() -> None:
    """Print the JSON Schema of a problem file, for completion in an editor."""
    click.echo(SCHEMA.read_text(encoding="utf-8"), nl=False)

"""`lamella pipelines`."""

import sys

import click

from ...passes.core import find_pipeline
from ...passes.core.pipelines.files import built_in
from ...passes.core.pipelines.writing import readable_toml
from .. import options
from ..terminal import print_table


@click.command("pipelines")
@click.argument("name", required=False, shell_complete=options.complete_pipeline)
def command(name: str | None) -> None:
    """List the pipelines, or print one as a file to edit, with its groups spelled out."""
    if name:
        click.echo(readable_toml(find_pipeline(name).entries), nl=False)
    else:
        rows = [(name, built_in().description(name)) for name in built_in().names()]
        print_table(("pipeline", "road"), rows, sys.stdout)

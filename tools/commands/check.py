"""`lamella check`."""

import click

from ...dialects import InputError
from .. import options


@click.command("check")
@click.argument(
    "files", metavar="FILE...", nargs=-1, required=True, type=click.Path(readable=False)
)
@options.source_dialect
@options.system
def command(files: tuple[str, ...], source_dialect: str | None, system: str | None) -> int:
    """Type-check programs, and print each one's type."""
    status = 0
    for file in files:
        try:
            type = options.load_input(file, source_dialect, system).type_text()
            click.echo(f"{file}: {type}" if len(files) > 1 else type)
        except InputError as error:
            click.echo(str(error), err=True)
            status = error.status
    return status

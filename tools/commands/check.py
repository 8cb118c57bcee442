"""`lamella check`."""

from typing import Any

import click

from ...dialects import InputError
from .. import options


@click.command("check")
@click.argument(
    "files", metavar="FILE...", nargs=-1, required=True, type=click.Path(readable=False)
)
@options.source_dialect
@options.system
@options.target
def command(
    files: tuple[str, ...], source_dialect: str | None, system: str | None, **target: Any
) -> int:
    """Type-check programs, and print each one's type. A script must also suit its ledger."""
    status = 0
    for file in files:
        try:
            type = (
                options.load_input(file, source_dialect, system, **target)
                .check_settings()
                .type_text()
            )
            click.echo(f"{file}: {type}" if len(files) > 1 else type)
        except InputError as error:
            click.echo(str(error), err=True)
            status = error.status
    return status

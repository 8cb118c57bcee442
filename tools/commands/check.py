"""`lamella check`."""

from typing import Any

import click

from ...dialects import InputError, Program
from ...passes.running import aimed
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
            if blueprint := options.load_blueprint(file):
                for validator in blueprint.validators:
                    name = f"{file}:{validator.titles[0]}"
                    _check(name, aimed(validator.script, **target), is_named=True)
            else:
                program = options.load_input(file, source_dialect, system, **target)
                _check(file, program, is_named=len(files) > 1)
        except InputError as error:
            click.echo(str(error), err=True)
            status = error.status
    return status


def _check(name: str, program: Program, is_named: bool) -> None:
    try:
        type = program.check_settings().type_text()
    except InputError as error:
        if program.source is not None:
            raise
        raise InputError(f"{name}: {error}") from None
    click.echo(f"{name}: {type}" if is_named else type)

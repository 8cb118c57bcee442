"""`lamella dialects`."""

import sys

import click

from ...dialects import all_dialects, find_dialect
from .. import options
from ..reference import dialect_page, dialects_manual
from ..terminal import print_table


@click.command("dialects")
@click.argument("name", required=False, shell_complete=options.complete_dialect)
@click.option("--markdown", is_flag=True, help="Print the whole reference.")
def command(name: str | None, markdown: bool) -> None:
    """List the dialects, or show the grammar of one."""
    if name:
        click.echo(dialect_page(find_dialect(name)))
    elif markdown:
        click.echo(dialects_manual())
    else:
        rows = [(name, dialect.description) for name, dialect in sorted(all_dialects().items())]
        print_table(("dialect", "what it is"), rows, sys.stdout)

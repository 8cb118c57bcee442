"""`lamella passes`."""

import sys

import click

from ...passes import all_passes, find_pass
from .. import options
from ..reference import contract_line, pass_page, passes_manual, route
from ..terminal import print_table


@click.command("passes")
@click.argument("names", metavar="[NAME]...", nargs=-1, shell_complete=options.complete_pass)
@click.option("--markdown", is_flag=True, help="Print the whole reference.")
def command(names: tuple[str, ...], markdown: bool) -> None:
    """List the passes with their contracts, or describe some in full."""
    if names:
        click.echo("\n\n".join(pass_page(find_pass(name)) for name in names))
    elif markdown:
        click.echo(passes_manual())
    else:
        rows = [(name, route(p), p.summary, contract_line(p)) for name, p in all_passes().items()]
        print_table(("pass", "dialects", "what it does", "contract"), rows, sys.stdout)

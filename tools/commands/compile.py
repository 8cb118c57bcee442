"""`lamella compile`."""

import sys

import click

from ...dialects import save
from ...passes.core import plan
from ...passes.running import through
from .. import options
from ..terminal import print_code
from ..watching import watching


@click.command("compile")
@options.file
@options.pipeline
@options.passes
@options.to
@options.source_dialect
@options.system
@click.option("-o", "--output", type=click.Path(readable=False), help="Write the result here.")
@options.print_after
@options.diff
@options.stats
@options.no_check
def command(
    file: str,
    pipeline: str | None,
    passes: list[str] | None,
    to: str | None,
    source_dialect: str | None,
    system: str | None,
    output: str | None,
    print_after: tuple[str, ...],
    diff: bool,
    stats: bool,
    no_check: bool,
) -> None:
    """Compile a program, and print the result."""
    program = options.load_input(file, source_dialect, system)
    entries = plan(program, pipeline, passes, to)
    with watching(entries, print_after, diff, stats) as watch:
        program = through(entries, program, not no_check, watch)
    if output:
        save(program, output)
    else:
        print_code(program.text(), program.dialect, sys.stdout)

"""`lamella compile`."""

import sys
from typing import Any

import click

from ...dialects import save
from ...passes.core import plan
from ...passes.core.pipelines.pipeline import dialects_along
from ...passes.running import compile
from .. import options
from ..outputs import check_extension, check_outputs
from ..terminal import print_code
from ..watching import watching


@click.command("compile")
@options.file
@options.pipeline
@options.passes
@options.to
@options.source_dialect
@options.system
@options.target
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
    **ledger: Any,
) -> None:
    """Compile a program, and print the result."""
    program = options.load_input(file, source_dialect, system, **ledger)
    entries = plan(program, pipeline, passes, to)
    if output:
        target = dialects_along(entries, program.dialect)[-1]
        # A file may be rewritten in place, but not replaced by a program of another dialect.
        check_outputs([pipeline], output, in_place=file if target == program.dialect else "")
        check_extension(output, target)
    with watching(entries, print_after, diff, stats) as watch:
        program = compile(program, passes=entries, check=not no_check, watch=watch)
    if output:
        save(program, output)
    else:
        print_code(program.text(), program.dialect, sys.stdout)

"""`lamella build`."""

from functools import partial

import click

from ...dialects import load
from .. import options
from ..outputs import check_outputs


@click.command("build")
@options.file
@partial(options.pipeline, default="native")
@options.passes
@options.source_dialect
@click.option(
    "-o", "--output", type=click.Path(readable=False), required=True, help="The executable to make."
)
@options.no_check
def command(
    file: str,
    pipeline: str,
    passes: list[str] | None,
    source_dialect: str | None,
    output: str,
    no_check: bool,
) -> None:
    """Compile a program to a native executable.

    The executable takes the program's arguments on its command line. The pipeline is `native`,
    unless -p names another that ends in ML. The C compiler is $CC, or else cc.
    """
    from ..native import build

    check_outputs([file], output)
    build(load(file, source_dialect), output, pipeline, passes=passes, check=not no_check)

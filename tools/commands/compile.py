"""`lamella compile`."""

import click

from ...dialects import load, save
from ...passes import Stage, compile
from .. import options


@click.command("compile")
@options.file
@options.pipeline
@options.passes
@options.to
@options.source_dialect
@click.option(
    "-o", "--output", type=click.Path(readable=False), default="-", help="Write the result here."
)
@click.option("--stats", is_flag=True, help="Show each pass's time, sizes and rules.")
@options.no_check
def command(
    file: str,
    pipeline: str | None,
    passes: list[str] | None,
    to: str | None,
    source_dialect: str | None,
    output: str,
    stats: bool,
    no_check: bool,
) -> None:
    """Compile a program, and print the result."""

    def watch(stage: Stage) -> None:
        if stats:
            sizes = f"{stage.given.size:>7} {stage.output.size:>7}"
            times = f"{stage.seconds:6.2f} {stage.check_seconds:6.2f}"
            click.echo(f"{stage.step.name:24} {times} {sizes} {stage.fired}", err=True)

    program = load(file, source_dialect)
    save(compile(program, pipeline, passes=passes, to=to, check=not no_check, watch=watch), output)

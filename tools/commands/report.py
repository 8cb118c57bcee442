"""`lamella report`."""

import click

from ...dialects.core.files import write_whole
from .. import options
from ..outputs import check_outputs
from ..report import report
from ..terminal import progress


@click.command("report")
@options.file
@click.option(
    "-p",
    "--pipeline",
    "pipelines",
    metavar="NAME|FILE.toml",
    multiple=True,
    shell_complete=options.complete_pipeline,
    help="The pipeline. Give two to compare them.",
)
@options.to
@options.source_dialect
@click.option("--run", "should_run", is_flag=True, help="Also run the program; --arg implies it.")
@options.arguments
@options.fuel
@click.option("-o", "--output", required=True, type=click.Path(readable=False), help="The page.")
def command(
    file: str,
    pipelines: tuple[str, ...],
    to: str | None,
    source_dialect: str | None,
    should_run: bool,
    arguments: tuple[str, ...],
    fuel: int | None,
    output: str,
) -> None:
    """Write one HTML page that shows the program after every pass."""
    if len(pipelines) > 2:
        raise click.UsageError("a report compares at most two pipelines")
    check_outputs([file, *pipelines], output)
    with progress("reading") as relabel:
        page = report(
            options.load_input(file, source_dialect),
            pipelines,
            to=to,
            arguments=arguments if should_run or arguments else None,
            fuel=fuel,
            watch=lambda stage: relabel(f"after {stage.step.name}"),
        )
    write_whole(output, page)

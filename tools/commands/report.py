"""`lamella report`."""

from typing import Any

import click

from ...dialects.core import LamellaError
from ...dialects.core.files import write_whole
from ...passes.core import find_pipeline
from ...passes.core.pipelines.swapping import with_swaps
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
@options.replace
@options.passes
@options.to
@options.source_dialect
@options.system
@options.target
@click.option("--run", "should_run", is_flag=True, help="Also run the program; --arg implies it.")
@options.arguments
@options.fuel
@click.option("-o", "--output", required=True, type=click.Path(readable=False), help="The page.")
def command(
    file: str,
    pipelines: tuple[str, ...],
    replace: tuple[str, ...],
    passes: list[str] | None,
    to: str | None,
    source_dialect: str | None,
    system: str | None,
    should_run: bool,
    arguments: tuple[str, ...],
    fuel: int | None,
    output: str,
    **ledger: Any,
) -> None:
    """Write one HTML page that shows the program after every pass.

    If a pass fails, the page goes up to the failure and shows it.
    """
    if len(pipelines) > 2:
        raise click.UsageError("a report compares at most two pipelines")
    check_outputs([file, *pipelines], output)
    texts = [with_swaps(each, replace) for each in pipelines or [None]]
    found = [find_pipeline(text) for text in texts if text]  # they may declare the input's dialect
    failures: list[LamellaError] = []
    with progress("reading") as relabel:
        page = report(
            options.load_input(file, source_dialect, system, **ledger),
            found,
            passes=passes,
            to=to,
            arguments=arguments if should_run or arguments else None,
            fuel=fuel,
            watch=lambda stage: relabel(f"after {stage.step.name}"),
            on_failure=failures.append,
        )
    write_whole(output, page)
    if failures:
        click.echo(f"{output} shows the program up to this failure:", err=True)
        raise failures[0]

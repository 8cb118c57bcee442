"""`lamella verify`."""

import json
import sys
from collections.abc import Callable, Generator, Sequence
from contextlib import contextmanager
from pathlib import Path
from textwrap import indent

import click

from ...dialects.core.errors import counted
from .. import cluster, options
from ..verify.campaign import Campaign
from ..verify.results import Result
from ..verify.subjects import Selection, Subject

_FOR_A_FEW, _FOR_MANY = 1000, 100
_SHARE_OF_A_PIPELINE = 10


@click.command("verify")
@click.argument("passes", metavar="[PASS]...", nargs=-1, shell_complete=options.complete_pass)
@options.pipeline
@click.option("--command", metavar="CMD", help="Test a command that reads and writes a program.")
@click.option(
    "--dialect",
    metavar="DIALECT",
    shell_complete=options.complete_dialect,
    help="The dialect of the programs; fir for a command. Given alone, test the dialect itself.",
)
@click.option("--orders", is_flag=True, help="Test random valid orders of passes.")
@click.option(
    "--examples",
    type=click.IntRange(1),
    metavar="N",
    help=f"Programs for each.  [default: {_FOR_A_FEW}; {_FOR_MANY} with -p or for everything]",
)
@click.option("--seed", type=int, default=0, show_default=True, help="It decides the programs.")
@click.option(
    "--timeout",
    type=click.FloatRange(0.01, 1e6),
    default=10.0,
    show_default=True,
    metavar="SECONDS",
    help="How long the command may take for one program.",
)
@cluster.jobs_option
@cluster.scheduler_option
@options.as_json
def command(
    passes: tuple[str, ...],
    pipeline: str | None,
    command: str | None,
    dialect: str | None,
    orders: bool,
    examples: int | None,
    seed: int,
    timeout: float,
    jobs: int | None,
    scheduler: str | None,
    as_json: bool,
) -> int:
    """Test passes on generated programs.

    A PASS is a name or FILE.py:NAME. With nothing named, test every pass, dialect and pipeline,
    and random orders. The exit status is 1 if a property fails.
    """
    selection = Selection(passes, pipeline, command, dialect, orders, timeout, Path.cwd())
    subjects = selection.subjects()
    count = examples or (_FOR_MANY if pipeline or selection.is_everything else _FOR_A_FEW)
    campaign = Campaign(subjects, [_share(each, count, selection) for each in subjects], seed)
    with cluster.workers(jobs, scheduler) as pool, _progress(count) as progress:
        if type(pool) is cluster.Pool:
            campaign.search(progress)
        else:
            campaign.search_with(pool, selection, progress)
    results = campaign.conclude()
    if as_json:
        extra = [each for each in results if selection.is_everything and each.kind != "pass"]
        asked = [each.as_json() for each in results if each not in extra]
        others = [each.as_json() for each in extra]
        click.echo(json.dumps({"seed": seed, "passes": asked, "others": others}))
    else:
        _print(results)
    for result in results:
        for warning in result.warnings:
            click.echo(f"warning: {result.name}: {warning}", err=True)
    return int(any(result.failed for result in results))


def _share(subject: Subject, count: int, selection: Selection) -> int:
    """A pipeline costs as much as all its passes, so it gets fewer programs unless it is named."""
    is_extra = selection.is_everything and subject.kind == "pipeline"
    return -(-count // _SHARE_OF_A_PIPELINE) if is_extra else count


@contextmanager
def _progress(total: int) -> Generator[Callable[[int], None]]:
    if not sys.stderr.isatty():
        yield lambda done: None
        return
    with click.progressbar(length=total, label="programs", show_pos=True, file=sys.stderr) as bar:
        yield lambda done: bar.update(done - bar.pos)


def _print(results: Sequence[Result]) -> None:
    width = min(max(len(result.name) for result in results), 40)
    for result in results:
        changed = "" if result.kind == "dialect" else f", {result.changed} changed"
        counts = (
            f"{counted(result.examples, 'program')}{changed}, {result.inconclusive} inconclusive"
        )
        click.echo(f"{result.name:{width}}  {'FAILED' if result.failed else 'ok':6}  {counts}")
        if result.rules:
            fired = ", ".join(f"{name} {count}" for name, count in result.rules.items())
            click.echo(f"{'':{width + 10}}rules fired: {fired}")
    for result in results:
        if result.failure is not None:
            click.echo(f"\n{result.name}\n{indent(str(result.failure), '  ')}")

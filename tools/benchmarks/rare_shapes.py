"""How many programs it takes to find bugs that need a rare shape."""

from functools import partial
from pathlib import Path

import click

from ...dialects.core.user_code import load_module
from ...passes import Pass
from .. import cluster
from ..verify.campaign import Campaign
from ..verify.mutants import FOLDER
from ..verify.results import Result
from ..verify.subjects import PassSubject
from .measuring.planted import print_findings


def _passes(files: tuple[Path, ...], only: str) -> list[Pass]:
    modules = map(load_module, files or sorted(FOLDER.glob("rare_shapes*.py")))
    values = [value for module in modules for value in vars(module).values()]
    return [each for each in values if isinstance(each, Pass) and only in each.name]


def _results(
    files: tuple[Path, ...], only: str, examples: int, shrink: bool, seed: int
) -> list[Result]:
    subjects = [PassSubject(each) for each in _passes(files, only)]
    campaign = Campaign(subjects, [examples] * len(subjects), seed)
    campaign.search()
    return campaign.conclude() if shrink else campaign.results


@click.command("rare-shapes")
@click.argument("files", nargs=-1, type=click.Path(path_type=Path, readable=False))
@click.option("--only", metavar="TEXT", default="", help="Only those with this in their name.")
@click.option("--seeds", type=click.IntRange(1), default=5, show_default=True)
@click.option("--examples", type=click.IntRange(1), default=2000, show_default=True)
@click.option("--shrink/--no-shrink", default=True, help="Whether to shrink counterexamples.")
@click.option("--show", is_flag=True, help="Print the counterexamples of the first seed.")
@cluster.jobs_option
def command(
    files: tuple[Path, ...],
    only: str,
    seeds: int,
    examples: int,
    shrink: bool,
    show: bool,
    jobs: int | None,
) -> int:
    """Verify each pass in FILES, or those in tests/mutants. Exit 1 if one is not caught."""
    if not (names := [each.name for each in _passes(files, only)]):
        raise click.UsageError("there is no pass to verify")
    with cluster.workers(jobs) as pool:
        runs = list(pool.map(partial(_results, files, only, examples, shrink), range(seeds)))
    are_all_found = print_findings(names, runs)
    for result in runs[0]:
        if show and result.failure:
            click.echo(f"\n{result.name}\n{result.failure}")
    return int(not are_all_found)

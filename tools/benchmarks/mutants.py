"""How many programs it takes to find each planted bug, and how small its counterexample gets."""

from functools import partial
from pathlib import Path

import click

from ...dialects import InputError
from .. import cluster
from ..verify.mutants import Mutant, hunt, read_mutants
from ..verify.results import Result
from .measuring.planted import print_findings


def _results(mutants: list[Mutant], examples: int, shrink: bool, seed: int) -> list[Result]:
    campaign = hunt(mutants, examples, seed)
    return campaign.conclude() if shrink else campaign.results


@click.command("mutants")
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
    """Verify the planted bugs in FILES, or all those in tests/mutants. Exit 1 if one survives."""
    mutants = [mutant for mutant in read_mutants(files) if only in str(mutant)]
    if not mutants:
        raise InputError("there is no planted bug to look for")
    with cluster.workers(jobs) as pool:
        runs = list(pool.map(partial(_results, mutants, examples, shrink), range(seeds)))
    are_all_found = print_findings([str(mutant) for mutant in mutants], runs)
    for mutant, result in zip(mutants, runs[0], strict=True):
        if show and result.failure:
            click.echo(f"\n{mutant}\n{result.failure}")
    return int(not are_all_found)

"""How many programs it takes to find each planted bug, and how small its counterexample gets."""

from collections import defaultdict
from functools import partial
from pathlib import Path
from statistics import median

import click

from ...dialects import InputError
from .. import cluster
from ..verify.mutants import Mutant, hunt, read_mutants
from ..verify.results import Result
from .support import print_table


def _results(mutants: list[Mutant], examples: int, shrink: bool, seed: int) -> list[Result]:
    campaign = hunt(mutants, examples, seed)
    return campaign.conclude() if shrink else campaign.results


def _row(name: str, results: list[Result]) -> list[object]:
    counts = [result.examples for result in results]
    sizes = [result.failure.nodes for result in results if result.failure]
    found = f"{sum(result.failed for result in results)} of {len(results)}"
    return [name, found, f"{median(counts):g}", max(counts), f"{median(sizes):g}" if sizes else "-"]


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
    by_mutant = [list(results) for results in zip(*runs, strict=True)]
    by_property = defaultdict[str, list[Result]](list)
    for result in (every := [result for run in runs for result in run]):
        if result.failure:
            by_property[f"**by `{result.failure.property}`**"].append(result)
    named = [*zip(map(str, mutants), by_mutant, strict=True), *by_property.items()]
    header = ["planted bug", "found", "median programs", "most programs", "median nodes"]
    print_table(header, [_row(*each) for each in [*named, ("**all**", every)]])
    for mutant, result in zip(mutants, runs[0], strict=True):
        if show and result.failure:
            click.echo(f"\n{mutant}\n{result.failure}")
    return int(not all(result.failed for result in every))

"""What the benchmarks of planted bugs share: their options, their search and their table."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from statistics import median
from typing import TypeAlias

import click

from ....dialects import InputError
from ....passes import Pass
from ... import cluster
from ...verify.campaign import Campaign
from ...verify.results import Result
from ...verify.subjects import PassSubject
from . import print_table

Bugs: TypeAlias = Callable[[Sequence[Path], str], list[tuple[str, Pass]]]
"""From files, and some text: the wrong passes in them whose names have it, with those names."""

_HEADER = (
    "planted bug",
    "found",
    "median programs",
    "most programs",
    "median nodes",
    "median tests",
)


def _row(name: str, results: Sequence[Result]) -> list[object]:
    counts = [result.examples for result in results]
    failures = [result.failure for result in results if result.failure]
    shrinking = [[each.nodes for each in failures], [each.shrinking_tests for each in failures]]
    found = f"{sum(result.failed for result in results)} of {len(results)}"
    medians = [f"{median(values):g}" if values else "-" for values in shrinking]
    return [name, found, f"{median(counts):g}", max(counts), *medians]


def print_findings(names: Sequence[str], runs: Sequence[Sequence[Result]]) -> bool:
    """Whether all were found. A run has a result for each name, from one seed."""
    every = [result for run in runs for result in run]
    by_property = defaultdict[str, list[Result]](list)
    for result in every:
        if result.failure:
            by_property[f"**by `{result.failure.property}`**"].append(result)
    by_name = zip(names, zip(*runs, strict=True), strict=True)
    rows = [_row(*each) for each in [*by_name, *by_property.items(), ("**all**", every)]]
    print_table(_HEADER, rows)
    return all(result.failed for result in every)


def _results(
    bugs: Callable[[], list[tuple[str, Pass]]], examples: int, shrink: bool, seed: int
) -> list[Result]:
    subjects = [PassSubject(action) for _, action in bugs()]
    campaign = Campaign(subjects, [examples] * len(subjects), seed)
    campaign.search()
    return campaign.conclude() if shrink else campaign.results


def hunting(name: str, help: str, bugs: Bugs) -> click.Command:
    """The command that looks for each of some bugs, with several seeds."""

    @click.command(name, help=help)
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
        if not (names := [name for name, _ in bugs(files, only)]):
            raise InputError("there is no planted bug to look for")
        search = partial(_results, partial(bugs, files, only), examples, shrink)
        with cluster.workers(jobs) as pool:
            runs = list(pool.map(search, range(seeds)))
        are_all_found = print_findings(names, runs)
        for bug, result in zip(names, runs[0], strict=True):
            if show and result.failure:
                click.echo(f"\n{bug}\n{result.failure}")
        return int(not are_all_found)

    return command

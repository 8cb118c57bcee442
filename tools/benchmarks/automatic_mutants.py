"""How many of the bugs that `verify --mutants` plants in Lamella's passes are found.

Many mutants cannot change an outcome, and a search for one of those would take all its programs.
So a file says which have been read and judged harmless, and they get only the first few.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby
from pathlib import Path
from typing import Any

import click

from ...dialects.core.files import read_source
from ...dialects.core.toml import parse_toml
from ...passes import all_passes, find_pass
from .. import cluster
from ..verify.campaign import Campaign, Terms
from ..verify.mutants import FOLDER
from ..verify.printing import lines_of
from ..verify.results import Result
from ..verify.selection import Selection
from ..verify.source.faults import Fault
from ..verify.survivors import Survivor
from .measuring import print_table

JUDGED = FOLDER / "judged" / "harmless.toml"
_FOR_THE_HARMLESS = 128
_BATCH = 8
_FOUND, _MISSED = "found", "missed, or not yet judged"


def read_judgements(file: Path = JUDGED) -> dict[tuple[str, str], str]:
    """From a pass and a change to the reason why that is harmless there."""
    tables: dict[str, Any] = parse_toml(read_source(file))
    return {
        (name, change): reason
        for reason, passes in tables.items()
        for name, changes in passes.items()
        for change in changes
    }


def change_of(mutant: Fault | Survivor) -> str:
    """Without its line, which other edits move."""
    return f"{mutant.function}: {mutant.old} ==> {mutant.new}"


def _batches(names: Sequence[str]) -> Iterator[tuple[str, ...]]:
    """Passes of one dialect share programs, but many at once would crowd out each other's."""

    def dialect_of(name: str) -> str:
        return next(iter(find_pass(name).targets)).name

    for _, group in groupby(sorted(names, key=dialect_of), dialect_of):
        alike = tuple(group)
        yield from [alike[start : start + _BATCH] for start in range(0, len(alike), _BATCH)]


@click.command("automatic-mutants")
@click.argument("passes", metavar="[PASS]...", nargs=-1)
@click.option("--sample", type=click.IntRange(1), default=2, show_default=True)
@click.option("--examples", type=click.IntRange(1), default=2000, show_default=True)
@click.option("--seed", type=int, default=2, show_default=True)
@cluster.jobs_option
def command(
    passes: tuple[str, ...], sample: int, examples: int, seed: int, jobs: int | None
) -> int:
    """Try a sample of the mutants of these passes, or of each. List those that survive."""
    judged, results = read_judgements(), list[Result]()
    counts = Counter({_FOUND: 0, _MISSED: 0})

    def patience(name: str, fault: Fault) -> int:
        return _FOR_THE_HARMLESS if (name, change_of(fault)) in judged else examples

    terms = Terms(mutants=sample, patience=patience)
    for batch in _batches(passes or sorted(all_passes())):
        selection = Selection(batch, timeout=60)
        campaign = Campaign(selection.subjects(), [examples] * len(batch), seed, terms)
        with cluster.workers(jobs, isolated=True) as pool:
            campaign.search_with(pool, selection, lambda done: None)
        results += campaign.conclude()
        for result in campaign.results:
            if (mutants := result.mutants) is None:
                continue
            click.echo(f"{result.name}: {mutants}, in {result.examples} programs")
            counts[_FOUND] += mutants.tried - len(mutants.survivors)
            for survivor in mutants.survivors:
                counts[reason := judged.get((result.name, change_of(survivor)), _MISSED)] += 1
                click.echo(f"  {reason}: {survivor}")
    print_table(["mutants", "count"], counts.items())
    if failed := [each for each in results if each.failed]:
        click.echo("\n".join(lines_of(failed)))
    return int(bool(failed))

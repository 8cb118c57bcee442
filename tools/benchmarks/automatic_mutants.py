"""How many of the bugs that `verify --mutants` plants in Lamella's passes are found."""

import click

from ...dialects.core.generate.choices import Choices
from ...passes import all_passes
from .. import cluster
from ..verify.campaign import Campaign, Terms
from ..verify.catalogue import is_built_outside
from ..verify.printing import lines_of
from ..verify.selection import Selection
from .measuring import print_table


@click.command("automatic-mutants")
@click.option("--passes", type=click.IntRange(1), default=12, show_default=True)
@click.option("--sample", type=click.IntRange(1), default=15, show_default=True)
@click.option("--examples", type=click.IntRange(1), default=2000, show_default=True)
@click.option("--seed", type=int, default=0, show_default=True)
@cluster.jobs_option
def command(passes: int, sample: int, examples: int, seed: int, jobs: int | None) -> int:
    """Draw some passes, and a sample of the mutants of each. List those that survive."""
    names = [
        name
        for name, action in sorted(all_passes().items())
        if action.rules.all and not any(map(is_built_outside, action.targets.values()))
    ]
    selection = Selection(tuple(Choices.seeded(seed).shuffled(names)[:passes]), timeout=60)
    subjects = selection.subjects()
    campaign = Campaign(subjects, [examples] * len(subjects), seed, Terms(mutants=sample))
    with cluster.workers(jobs, isolated=True) as pool:
        campaign.search_with(pool, selection, lambda done: None)
    results = campaign.conclude()
    tried = [(each.name, each.mutants) for each in results if each.mutants]
    rows = [[f"`{name}`", m.possible, m.tried, m.tried - len(m.survivors)] for name, m in tried]
    print_table(["pass", "mutants", "tried", "found"], rows)
    for name, mutants in tried:
        for survivor in mutants.survivors:
            click.echo(f"{name}: {survivor}")
    if failed := [each for each in results if each.failed]:
        click.echo("\n".join(lines_of(failed)))
    return int(bool(failed))

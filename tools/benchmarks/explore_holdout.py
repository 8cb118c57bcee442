"""`lamella benchmark explore-holdout`."""

from random import Random
from statistics import geometric_mean

import click

from ...dialects.core.files import write_whole
from ...passes import Pass, all_passes, find_pipeline
from ..cluster import jobs_option
from ..explore import explore
from ..explore.inputs.manifests import read_subjects
from ..explore.measuring.store import IN_MEMORY
from ..explore.output.reporting import summary, winner_toml
from .measuring import print_table


def _other_roads() -> list[Pass]:
    own = {step.action for step in find_pipeline("default").steps()}
    lowerings = [p for p in all_passes().values() if any(s != t for s, t in p.targets.items())]
    return [each for each in lowerings if each not in own]


@click.command("explore-holdout")
@click.argument("manifest")
@click.option("--budget", type=click.IntRange(1), default=60, show_default=True)
@click.option("--seed", type=int, default=0, show_default=True)
@click.option("--largest", type=click.IntRange(1), help="Leave out programs of more nodes.")
@click.option("--store", default=IN_MEMORY, help="Keep the search here, so that it can resume.")
@click.option("-o", "--output", help="Write the winner here.")
@jobs_option
def command(
    manifest: str,
    budget: int,
    seed: int,
    largest: int | None,
    store: str,
    output: str | None,
    jobs: int | None,
) -> None:
    """Search from `default` on a random half of a list of programs, and score on the other half.

    The search must keep to the seven dialects, as `default` does.
    """
    listed = {each.key: each for each in read_subjects([manifest])}.values()  # no twin is held out
    subjects = [each for each in listed if largest is None or each.program.size <= largest]
    Random(seed).shuffle(subjects)
    training, unseen = subjects[::2], subjects[1::2]
    click.echo(
        f"{len(training)} to train on and {len(unseen)} held out, of {len(listed)}", err=True
    )
    found = explore(
        training,
        budget=budget,
        seed=seed,
        without=_other_roads(),
        holdout=unseen,
        store=store,
        jobs=jobs,
    )
    if output:
        write_whole(output, winner_toml(found))
    click.echo("\n".join([*summary(found), ""]))
    scored = [each for each in found.held_out if each.is_scored]
    ratios = [each.best.scores[0] / each.baseline.scores[0] for each in scored]
    if ratios:
        counts = [sum(r < 1 for r in ratios), ratios.count(1), sum(r > 1 for r in ratios)]
        row = [f"{geometric_mean(ratios):.3f}", *counts, min(ratios), max(ratios)]
        print_table(["geometric mean", "better", "equal", "worse", "best", "worst"], [row])

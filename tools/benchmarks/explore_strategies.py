"""`lamella benchmark explore-strategies`."""

from itertools import product
from statistics import geometric_mean
from time import process_time

import click

from ..explore import explore
from ..explore.measuring.store import IN_MEMORY
from ..explore.searching.strategies import STRATEGIES
from .measuring import benchmarks, print_table


@click.command("explore-strategies")
@click.argument("names", nargs=-1)
@click.option("--budget", type=click.IntRange(1), default=40, show_default=True)
@click.option("--seeds", type=click.IntRange(1), default=3, show_default=True)
@click.option("--groups", is_flag=True, help="Let a search add the named groups whole.")
@click.option("--store", default=IN_MEMORY, help="Keep the searches here, to plot them.")
def command(names: tuple[str, ...], budget: int, seeds: int, groups: bool, store: str) -> None:
    """The steps that each strategy reaches at one budget, as a share of those of `paper`."""
    chosen = [each for each in benchmarks() if not names or each.name in names]

    def row(strategy: str) -> list[object]:
        shares: list[float] = []
        start = process_time()
        for each, seed in product(chosen, range(seeds)):
            found = explore(
                [each.file], [each.small], "paper",
                strategy=strategy, budget=budget, seed=seed, groups=groups, store=store, jobs=1,
            )  # fmt: skip
            shares.append(found.best.scores[0] / found.baseline.scores[0])
        seconds = (process_time() - start) / len(shares)
        return [strategy, geometric_mean(shares), min(shares), max(shares), seconds]

    header = ["strategy", "geometric mean", "best", "worst", "CPU seconds a search"]
    print_table(header, map(row, STRATEGIES))

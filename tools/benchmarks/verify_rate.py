"""`lamella benchmark verify-rate`."""

from time import process_time

import click

from ...passes import find_pass
from ..verify.campaign import Campaign
from ..verify.subjects import PassSubject
from .measuring import print_table

_PASSES = ("fir_dead_code", "fold_constants", "inline", "known_constructor", "fix_by", "scott_data")


@click.command("verify-rate")
@click.argument("passes", nargs=-1)
@click.option("--examples", type=click.IntRange(1), default=300, show_default=True)
def command(passes: tuple[str, ...], examples: int) -> None:
    """How many programs one core generates and tests a pass on, in a second."""

    def row(name: str) -> list[object]:
        campaign, start = Campaign([PassSubject(find_pass(name))], [examples], 0), process_time()
        campaign.search()
        return [f"`{name}`", round(campaign.results[0].examples / (process_time() - start))]

    print_table(["pass", "programs a second"], map(row, passes or _PASSES))

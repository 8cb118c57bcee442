"""`lamella benchmark explore-sharing`."""

import warnings
from collections.abc import Callable, Sequence
from contextlib import suppress
from time import process_time

import click

from ...dialects import LamellaError, load
from ...passes import Pipeline, run
from ..explore import Order, explore
from ..explore.inputs.subjects import Subject
from ..explore.measuring.measure import Measurer
from ..explore.measuring.verdicts import DEFAULT_GROWTH, Limits, Verdict
from .measuring import Benchmark, benchmarks, print_table


@click.command("explore-sharing")
@click.argument("names", nargs=-1)
@click.option("-p", "--pipeline", default="paper", help="The pipeline to start from.")
@click.option("--budget", type=click.IntRange(1), default=40, show_default=True)
@click.option(
    "--every",
    type=click.IntRange(1),
    default=10,
    show_default=True,
    help="Of the candidates that change nothing, compile one in so many afresh, and scale up.",
)
def command(names: tuple[str, ...], pipeline: str, budget: int, every: int) -> None:
    """Evaluations for each CPU second in a search, and with each of its candidates made afresh.

    The last column is that ratio for only the candidates that gave a new program.
    """
    header = ["program", "candidates", "shared", "afresh", "ratio", "ratio, new programs only"]
    chosen = [each for each in benchmarks() if not names or each.name in names]
    print_table(header, (_row(each, pipeline, budget, every) for each in chosen))


def _row(benchmark: Benchmark, pipeline: str, budget: int, every: int) -> list[object]:
    subject, start = Subject.of(load(benchmark.file), [benchmark.small]), process_time()
    found = explore([subject], (), pipeline, budget=budget, jobs=1)
    shared = process_time() - start

    measurer, fuel = Measurer(found.metrics), int(found.baseline.scores[0] * DEFAULT_GROWTH)

    def afresh(order: Order) -> None:
        with suppress(LamellaError), warnings.catch_warnings(action="ignore"):
            run(subject.program, [benchmark.small], Pipeline("", order.entries), fuel=fuel)

    new = [each.order for each in found.candidates if each.verdict is not Verdict.SAME]
    same = [each.order for each in found.candidates if each.verdict is Verdict.SAME]
    new_shared = _seconds(lambda order: measurer.measure(subject, order, Limits(fuel), False), new)
    new_afresh, sample = _seconds(afresh, new), same[::every]
    all_afresh = new_afresh + _seconds(afresh, sample) * len(same) / max(1, len(sample))
    rates = [found.evaluations / shared, found.evaluations / all_afresh]
    ratios = [all_afresh / shared, new_afresh / new_shared]
    return [benchmark.name, len(found.candidates) - 1, *rates, *ratios]


def _seconds(work: Callable[[Order], object], orders: Sequence[Order]) -> float:
    start = process_time()
    for order in orders:
        work(order)
    return process_time() - start

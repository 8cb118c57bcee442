"""`lamella benchmark explore-sharing`."""

import warnings
from collections.abc import Iterable
from contextlib import suppress
from time import process_time

import click

from ...dialects import LamellaError, Program, load
from ...passes import Pipeline, run
from ..explore import Evaluation, explore
from ..explore.measure import DEFAULT_GROWTH, Verdict
from .support import Benchmark, benchmarks, print_table


@click.command("explore-sharing")
@click.argument("names", nargs=-1)
@click.option("-p", "--pipeline", default="paper", help="The pipeline to start from.")
@click.option("--budget", type=click.IntRange(1), default=40, show_default=True)
def command(names: tuple[str, ...], pipeline: str, budget: int) -> None:
    """Evaluations for each CPU second in a search, and with each candidate compiled afresh.

    The last two columns leave out, afresh, the candidates that the search found to change nothing.
    """
    header = ["program", "candidates", "shared", "afresh", "ratio", "afresh, distinct", "ratio"]
    chosen = [each for each in benchmarks() if not names or each.name in names]
    print_table(header, (_row(each, pipeline, budget) for each in chosen))


def _row(benchmark: Benchmark, pipeline: str, budget: int) -> list[object]:
    program, start = load(benchmark.file), process_time()
    found = explore([program], [benchmark.small], pipeline, budget=budget, jobs=1)
    shared = process_time() - start

    fuel = int(found.baseline.scores[0] * DEFAULT_GROWTH)
    distinct, same = [
        _afresh(program, benchmark.small, fuel, candidates)
        for candidates in (
            [each for each in found.candidates if each.verdict is not Verdict.SAME],
            [each for each in found.candidates if each.verdict is Verdict.SAME],
        )
    ]
    row = [benchmark.name, len(found.candidates) - 1, found.evaluations / shared]
    for seconds in (distinct + same, distinct):
        row += [found.evaluations / seconds, seconds / shared]
    return list(row)


def _afresh(program: Program, argument: int, fuel: int, candidates: Iterable[Evaluation]) -> float:
    start = process_time()
    for each in candidates:
        with suppress(LamellaError), warnings.catch_warnings(action="ignore"):
            run(program, [argument], Pipeline("candidate", each.order.entries), fuel=fuel)
    return process_time() - start

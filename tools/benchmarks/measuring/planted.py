"""The table that the benchmarks of planted bugs print."""

from collections import defaultdict
from collections.abc import Sequence
from statistics import median

from ...verify.results import Result
from . import print_table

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

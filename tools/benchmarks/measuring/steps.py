"""A table of the ML machine's steps, for several pipelines."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from statistics import geometric_mean

import click

from ....dialects import load
from ....passes import Pipeline, run
from . import FOLDER, Benchmark, benchmarks, print_table


def steps_of(benchmark: Benchmark, pipeline: str | Pipeline) -> int:
    outcome = run(load(benchmark.file), [benchmark.small], pipeline, to="ml")
    if outcome.value != benchmark.small_result or outcome.steps is None:
        raise click.ClickException(f"{benchmark.name} gave {outcome}, not {benchmark.small_result}")
    return outcome.steps


def print_steps(pipelines: Mapping[str, str | Pipeline], folder: Path = FOLDER) -> None:
    """The steps of the first pipeline, and those of each other one as a ratio to them."""

    def rows() -> Iterator[list[object]]:
        ratios: list[list[float]] = []
        for benchmark in benchmarks(folder):
            base, *others = [steps_of(benchmark, each) for each in pipelines.values()]
            ratios.append([steps / base for steps in others])
            yield [benchmark.name, f"{base:,}", *[f"{ratio:.3f}" for ratio in ratios[-1]]]
        means = [geometric_mean(column) for column in zip(*ratios, strict=True)]
        yield ["geometric mean", "", *[f"{mean:.3f}" for mean in means]]

    first, *others = pipelines
    print_table(["program", f"{first} (steps)", *others], rows())

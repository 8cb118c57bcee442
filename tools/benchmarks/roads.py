"""`lamella benchmark roads`: the comparison in docs/pipelines.md."""

from collections.abc import Iterator
from statistics import geometric_mean

import click

from ...dialects import InputError, load
from ...dialects.fir import fir
from ...passes import compile, find_pipeline
from ...passes.core import State, validate
from ...passes.core.pipelines.files import built_in
from .measuring import benchmarks, print_table


@click.command("roads")
@click.argument("pipelines", nargs=-1)
def command(pipelines: tuple[str, ...]) -> None:
    """Compare the pipelines that end in ML: size, steps and allocations, over those of `paper`."""
    names = pipelines or [name for name in built_in().names() if _ends_in_ml(name)]
    baseline = _figures("paper")

    def rows() -> Iterator[list[object]]:
        for name in names:
            columns = zip(baseline if name == "paper" else _figures(name), baseline, strict=True)
            ratios = [
                [ours / theirs for ours, theirs in zip(*pair, strict=True)] for pair in columns
            ]
            yield [f"`{name}`", *[f"{geometric_mean(column):.3f}" for column in ratios]]

    print_table(("pipeline", "size", "steps", "allocations"), rows())


def _ends_in_ml(name: str) -> bool:
    return validate(find_pipeline(name).entries, State(fir)).dialect.name == "ml"


def _figures(pipeline: str) -> tuple[list[int], list[int], list[int]]:
    """For each benchmark at its small size. A count of zero is taken as one."""
    sizes, steps, allocations = list[int](), list[int](), list[int]()
    for benchmark in benchmarks():
        compiled = compile(load(benchmark.file), pipeline, check=False)
        outcome = compiled.evaluate([benchmark.small])
        if outcome.value != benchmark.small_result:
            raise InputError(f"{pipeline} gives {outcome} for {benchmark.name}")
        sizes.append(compiled.size)
        steps.append(outcome.steps or 1)
        allocations.append(outcome.allocations or 1)
    return sizes, steps, allocations

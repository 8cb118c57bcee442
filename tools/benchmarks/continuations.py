"""`lamella benchmark continuations`: the table of docs/cps.md."""

from collections.abc import Sequence
from statistics import geometric_mean

import click

from ...dialects.core import LamellaError, Program, load
from ...passes.running import compile
from .measuring import Benchmark, benchmarks, print_table

_TRANSFORMATIONS = ("cps-plotkin", "cps-one-pass", "cps-compact", "cps-tail")
_HEADER = ("pipeline", "CPS size", "CPS steps", "ML size", "ML steps", "ML allocations")


@click.command("continuations")
def command() -> None:
    """Compare the CPS transformations, in their own dialects and in ML.

    Each figure is a geometric mean over the benchmark programs, at their small sizes.
    """
    roads = {name: name for name in _TRANSFORMATIONS} | {"paper": "lkq"}
    print_table(_HEADER, (_row(pipeline, dialect) for pipeline, dialect in roads.items()))


def _row(pipeline: str, dialect: str) -> Sequence[object]:
    figures: list[list[int]] = []
    for benchmark in benchmarks():
        cps = compile(load(benchmark.file), pipeline, to=dialect, check=False)
        machine_code = compile(cps, pipeline, check=False)
        figures.append([*_measured(cps, benchmark)[:2], *_measured(machine_code, benchmark)])
    means = [round(geometric_mean(column)) for column in zip(*figures, strict=True)]
    return [f"`{pipeline}`", *[f"{mean:,}" for mean in means]]


def _measured(program: Program, benchmark: Benchmark) -> tuple[int, int, int]:
    outcome = program.evaluate([benchmark.small])
    if outcome.value != benchmark.small_result:
        raise LamellaError(f"{benchmark.name} gave {outcome} in {program.dialect}")
    return program.size, outcome.steps or 0, outcome.allocations or 0

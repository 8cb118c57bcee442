"""`lamella benchmark budgets`."""

import json
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from statistics import geometric_mean
from typing import Any

import click

from ...dialects import InputError, Status, load
from ...dialects.constants import cbor
from ...dialects.core.files import read_source
from ...passes import compile
from .measuring import benchmarks, print_table

_UNITS = ("cpu", "memory", "flat_bytes")
_PIPELINES = ("plutus", "plutus-scott")


@click.command("budgets")
@click.argument("corpus", required=False, type=click.Path(file_okay=False, path_type=Path))
@click.option("-p", "--pipeline", "pipelines", multiple=True, help="By default, both for UPLC.")
def command(corpus: Path | None, pipelines: tuple[str, ...]) -> None:
    """Measure what compiled scripts cost.

    With a CORPUS, as geometric means of the ratios to the budgets that its manifest.jsonl records.
    Without, on the benchmark programs at their small sizes.
    """
    if corpus is None:
        rows = (
            [each.name, pipeline, *_budget(each.file, [each.small], pipeline).values()]
            for each in benchmarks()
            for pipeline in pipelines or _PIPELINES
        )
        print_table(["program", "pipeline", *_UNITS], rows)
    else:
        print_table(["programs", "pipeline", *_UNITS], _ratios(corpus, pipelines or _PIPELINES))


def _budget(file: Path, arguments: Sequence[object], pipeline: str) -> Mapping[str, int]:
    program = load(file)
    outcome = compile(program, pipeline, check=False).evaluate(program.read_arguments(arguments))
    if outcome.budget is None:
        raise InputError(f"pipeline {pipeline} does not end in UPLC")
    if outcome.status is not Status.VALUE:
        raise InputError(f"{file}: it fails through pipeline {pipeline}: {outcome.cause}")
    return outcome.budget


def _wrapped(budget: Mapping[str, int]) -> Mapping[str, int]:
    """The sizes that Plutus records count the CBOR head before the flat bytes."""
    size = budget["flat_bytes"]
    return {**budget, "flat_bytes": size + len(cbor.head(cbor.BYTES, size))}


def _ratios(corpus: Path, pipelines: Sequence[str]) -> Iterator[list[Any]]:
    lines = read_source(corpus / "manifest.jsonl").text.splitlines()
    cases = [case for case in map(json.loads, lines) if "budget" in case]
    groups = {
        "with arguments": [case for case in cases if case["args"]],
        "closed": [case for case in cases if not case["args"]],
    }
    for name, group in groups.items():
        for pipeline in pipelines if group else ():
            budgets = [_wrapped(_budget(corpus / c["file"], c["args"], pipeline)) for c in group]
            pairs = list(zip(budgets, [case["budget"] for case in group], strict=True))
            means = [
                geometric_mean([ours[u] / theirs[u] for ours, theirs in pairs]) for u in _UNITS
            ]
            yield [f"{len(group)} {name}", pipeline, *[f"{mean:.3f}" for mean in means]]

"""What the benchmarks share: the programs of examples/bench, and their tables."""

import json
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

import click

FOLDER = Path(__file__).parents[3] / "examples" / "bench"


class Benchmark(NamedTuple):
    name: str
    file: Path
    small: int
    small_result: str
    large: int
    large_result: str


def benchmarks(folder: Path = FOLDER) -> list[Benchmark]:
    """The programs that a folder's sizes.jsonl lists."""
    rows = map(json.loads, (folder / "sizes.jsonl").read_text(encoding="utf-8").splitlines())
    return [Benchmark(file=folder / f"{row['name']}.fir", **row) for row in rows]


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """In Markdown, as the docs have it. Each row appears as soon as it is measured."""
    click.echo(f"| {' | '.join(header)} |\n|{'---|' * len(header)}")
    for row in rows:
        cells = [f"{cell:.2f}" if isinstance(cell, float) else str(cell) for cell in row]
        click.echo(f"| {' | '.join(cells)} |")

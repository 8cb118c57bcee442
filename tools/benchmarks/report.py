"""`lamella benchmark report`: the figures of docs/report.md."""

import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

import click

from .measuring import print_table
from .measuring.processes import cost_of

_LAMELLA = (sys.executable, "-c", "from lamella.tools.cli import main; main()")


@click.command("report")
@click.argument("program", type=click.Path(exists=True, dir_okay=False))
@click.option("-p", "--pipeline", "pipelines", multiple=True, default=["default", "plutus"])
@click.option("--rounds", default=3, type=click.IntRange(1), help="The best of so many is taken.")
def command(program: str, pipelines: tuple[str, ...], rounds: int) -> None:
    """Time writing a program's page, against compiling it."""
    header = ("pipeline", "compile, s", "report, s", "time ratio", "memory ratio", "page, MB")
    with tempfile.TemporaryDirectory() as folder:
        page = Path(folder) / "page.html"
        print_table(header, (_measured(program, each, page, rounds) for each in pipelines))


def _measured(program: str, pipeline: str, page: Path, rounds: int) -> Sequence[object]:
    compiling = [*_LAMELLA, "compile", program, "-p", pipeline]
    reporting = [*_LAMELLA, "report", program, "-p", pipeline, "-o", page]
    # They take turns, so that a busy spell falls on both.
    costs = [(cost_of(compiling), cost_of(reporting)) for _ in range(rounds)]
    compiled, reported = map(min, zip(*costs, strict=True))
    ratios = (reported.seconds / compiled.seconds, reported.megabytes / compiled.megabytes)
    return pipeline, compiled.seconds, reported.seconds, *ratios, page.stat().st_size / 1e6

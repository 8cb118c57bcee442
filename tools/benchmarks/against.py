"""`lamella benchmark against`."""

import json
import subprocess
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path

import click

from ...dialects.core import InputError
from .measuring import benchmarks, families, print_table
from .measuring.processes import checkouts_beside, cost_of

_PARTS = ("compiling", "running")
_Row = Sequence[object]


@click.command("against")
@click.argument("other", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.argument("parts", nargs=-1, type=click.Choice(_PARTS))
@click.option(
    "--program",
    type=click.Path(exists=True, dir_okay=False, path_type=Path),
    help="A large real program, to compile through default, plutus and native.",
)
@click.option("--functions", default=4000, type=click.IntRange(1), show_default=True)
@click.option("--rounds", default=3, type=click.IntRange(1), show_default=True)
def command(
    other: Path, parts: tuple[str, ...], program: Path | None, functions: int, rounds: int
) -> None:
    """Compare this checkout with the one in the folder OTHER.

    It times `compile` with the checks on, and counts what the compiled benchmarks take to run.
    """
    checkouts = checkouts_beside(other)
    if "compiling" in (parts or _PARTS):
        header = (
            "input",
            "pipeline",
            "other, s",
            "this, s",
            "times as fast",
            "other, MB",
            "this, MB",
        )
        print_table(header, _compiling(checkouts, program, functions, rounds))
        click.echo()
    if "running" in (parts or _PARTS):
        print_table(
            ("benchmark", "pipeline", "unit", "other", "this", "ratio"), _running(checkouts)
        )


def _compiling(
    checkouts: list[list[str]], program: Path | None, functions: int, rounds: int
) -> Iterator[_Row]:
    with tempfile.TemporaryDirectory() as folder:
        small, many = Path(folder, "small.fir"), Path(folder, "many.fir")
        small.write_text(families.many_functions(4), encoding="utf-8")
        many.write_text(families.many_functions(functions), encoding="utf-8")
        jobs = [(f"{functions:,} functions", many, "default")]
        if program:
            jobs += [(program.name, program, each) for each in ("default", "plutus", "native")]
        for name, file, pipeline in jobs:
            for checkout in checkouts:  # so that neither pays for writing its bytecode
                cost_of([*checkout, "compile", small, "-p", pipeline])
            # They take turns, so that a busy spell falls on both.
            costs = [
                [cost_of([*checkout, "compile", file, "-p", pipeline]) for checkout in checkouts]
                for _ in range(rounds)
            ]
            theirs, ours = map(min, zip(*costs, strict=True))
            seconds = theirs.seconds, ours.seconds, theirs.seconds / ours.seconds
            yield name, pipeline, *seconds, round(theirs.megabytes), round(ours.megabytes)


def _running(checkouts: list[list[str]]) -> Iterator[_Row]:
    for benchmark in benchmarks():
        for pipeline, unit in (("default", "steps"), ("plutus", "cpu")):
            options = ["--arg", str(benchmark.small), "-p", pipeline, "--json"]
            theirs, ours = [
                _spent([*checkout, "run", str(benchmark.file), *options], unit)
                for checkout in checkouts
            ]
            yield benchmark.name, pipeline, unit, theirs, ours, ours / theirs


def _spent(command: list[str], unit: str) -> int:
    done = subprocess.run(command, capture_output=True, encoding="utf-8", check=False)
    if done.returncode:
        raise InputError(f"{' '.join(command[3:])} failed:\n{done.stderr[:2000]}")
    outcome = json.loads(done.stdout)
    return (outcome.get("budget") or outcome)[unit]

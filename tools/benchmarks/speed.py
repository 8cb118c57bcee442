"""`lamella benchmark speed`: the figures of docs/performance.md."""

import shutil
import sys
import tempfile
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

import click

from ...dialects.core import InputError
from .measuring import families, print_table
from .measuring.processes import Cost, cost_of

_PARTS = ("xdsl", "linear", "quadratic", "checks")
_Row = Sequence[object]


@click.command("speed")
@click.argument("parts", nargs=-1, type=click.Choice(_PARTS))
@click.option("--size", default=400, type=click.IntRange(10), help="The smaller input's length.")
@click.option(
    "--program",
    type=click.Path(exists=True, dir_okay=False),
    help="A large real program, to compile with checks and without.",
)
def command(parts: tuple[str, ...], size: int, program: str | None) -> None:
    """Time the compiler: against xDSL, on growing inputs, and with its checks on and off."""
    with tempfile.TemporaryDirectory() as folder:
        bench = _Bench(Path(folder))
        growth = ("input", "n", "s at n", "s at 10n", "time ratio", "memory ratio")
        tables = {
            "xdsl": (("what", "Lamella, s", "xdsl-opt, s", "times as fast"), bench.against_xdsl()),
            "linear": (growth, bench.growth(families.LINEAR, size)),
            "quadratic": (growth, bench.growth(families.QUADRATIC, max(3, size // 40))),
            "checks": (
                ("input", "checked, s", "unchecked, s", "ratio", "MB"),
                bench.checks(size, program),
            ),
        }
        for part in parts or _PARTS:
            print_table(*tables[part])
            click.echo()


class _Bench:
    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def _file(self, extension: str, text: str) -> Path:
        path = self._folder / f"input.{extension}"
        path.write_text(text, encoding="utf-8")
        return path

    def _compile(self, file: Path | str, *options: str, repeats: int = 1) -> Cost:
        return cost_of([_installed("lamella"), "compile", file, *options], repeats)

    def against_xdsl(self) -> Iterator[_Row]:
        xdsl = _installed("xdsl-opt")
        for what, count, options, repeats in [
            ("start-up: four bindings, through `default`", 1, [], 5),
            (
                "20,000 bindings, folded and cleaned",
                5000,
                ["--passes", "fold_constants,dead_code"],
                1,
            ),
        ]:
            ours = self._compile(
                self._file("fir", families.folding_chain(count)), *options, repeats=repeats
            )
            mlir = self._file("mlir", families.folding_chain_in_mlir(count))
            theirs = cost_of([xdsl, mlir, "-p", "canonicalize,dce"], repeats)
            yield what, ours.seconds, theirs.seconds, theirs.seconds / ours.seconds

    def growth(self, inputs: dict[str, Callable[[int], str]], size: int) -> Iterator[_Row]:
        for name, make in inputs.items():
            small, large = (self._compile(self._file("fir", make(n))) for n in (size, 10 * size))
            ratios = (large.seconds / small.seconds, large.megabytes / small.megabytes)
            yield name, size, small.seconds, large.seconds, *ratios

    def checks(self, size: int, program: str | None) -> Iterator[_Row]:
        for name, make in families.LINEAR.items():
            yield self._checks_of(name, self._file("fir", make(size)))
        if program:
            yield self._checks_of(Path(program).name, program)

    def _checks_of(self, name: str, file: Path | str) -> _Row:
        # They take turns, so that a busy spell falls on both.
        rounds = [(self._compile(file), self._compile(file, "--no-check")) for _ in range(3)]
        checked, unchecked = map(min, zip(*rounds, strict=True))
        ratio = checked.seconds / unchecked.seconds
        return name, checked.seconds, unchecked.seconds, ratio, round(checked.megabytes)


def _installed(program: str) -> str:
    found = shutil.which(program, path=Path(sys.executable).parent) or shutil.which(program)
    if found is None:
        raise InputError(
            f"{program} is not installed: run pip install '.[bench]' in Lamella's folder"
        )
    return found

"""`lamella benchmark native`."""

import shutil
import subprocess
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import geometric_mean

import click

from ...dialects import InputError, load
from ...dialects.c.toolchain import compiler_command
from ...passes.core import Pipeline, find_pipeline
from ...passes.core.pipelines.finding import listed
from ..native import build
from .measuring import FOLDER, Benchmark, benchmarks, print_table
from .measuring.processes import Cost

_MEASURE = Path(__file__).parent / "measuring" / "measure.c"
_FOLDERS = (FOLDER, FOLDER.parent / "native", FOLDER.parent / "unseen")
_MOST_MEAN, _MOST_TIME, _MOST_MEMORY, _ANY_MEGABYTES = 1.5, 3, 3, 64


@click.command("native")
@click.argument("folders", nargs=-1, type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--repeats", type=click.IntRange(1), default=3, help="Take the best of so many runs.")
@click.option("--choices", is_flag=True, help="Compare `native` with variants of it, not OCaml.")
def command(folders: tuple[Path, ...], repeats: int, choices: bool) -> int:
    """Time native executables against ocamlopt's, at the large sizes.

    Each of FOLDERS has NAME.fir, NAME.ml and sizes.jsonl; the default is Lamella's examples.
    The status is 1 if a ratio is past its bar.
    """
    programs = [each for folder in folders or _FOLDERS for each in benchmarks(folder)]
    with tempfile.TemporaryDirectory(prefix="lamella-") as scratch:
        bench = _Bench(Path(scratch), repeats)
        if choices:
            variants = _variants()
            print_table(["time ÷ native's", *variants], _choice_rows(bench, programs, variants))
            return 0
        header = ["program", "seconds", "OCaml", "time ratio", "MB", "OCaml", "memory ratio"]
        missed: list[str] = []
        print_table(header, _ocaml_rows(bench, programs, missed))
    if missed:
        click.echo(f"past the bar: {', '.join(missed)}", err=True)
    return int(bool(missed))


class _Bench:
    def __init__(self, scratch: Path, repeats: int) -> None:
        self.scratch, self.repeats = scratch, repeats
        _output([*compiler_command(), _MEASURE, "-o", scratch / "measure"])

    def built(self, program: Benchmark, pipeline: Pipeline, name: str) -> Path:
        build(load(program.file), self.scratch / name, pipeline)
        return self.scratch / name

    def twin(self, program: Benchmark) -> Path:
        if shutil.which("ocamlopt") is None:
            raise InputError("this benchmark needs ocamlopt (Debian: ocaml-nox)")
        source = shutil.copy(program.file.with_suffix(".ml"), self.scratch / "twin.ml")
        _output(["ocamlopt", "-O3", source, "-o", self.scratch / "twin"])
        return self.scratch / "twin"

    def costs(self, program: Benchmark, executables: Sequence[Path]) -> list[Cost]:
        """They take turns, so that a busy spell falls on them all."""
        rounds = [[self._once(program, each) for each in executables] for _ in range(self.repeats)]
        return [min(costs) for costs in zip(*rounds, strict=True)]

    def _once(self, program: Benchmark, executable: Path) -> Cost:
        said = _output([self.scratch / "measure", executable, str(program.large)])
        result, seconds, kilobytes = said.rsplit(None, 2)
        if result != program.large_result:
            raise InputError(f"{program.name}: {executable.name} gave {result}, which is wrong")
        return Cost(float(seconds), int(kilobytes) / 1024)


def _output(words: Sequence[str | Path]) -> str:
    done = subprocess.run(words, capture_output=True, text=True, check=False)
    if done.returncode:
        raise InputError(f"{' '.join(map(str, words))} failed:\n{done.stderr}")
    return done.stdout


def _ocaml_rows(
    bench: _Bench, programs: Sequence[Benchmark], missed: list[str]
) -> Iterator[list[object]]:
    ratios: list[float] = []
    for program in programs:
        pair = [bench.built(program, find_pipeline("native"), "native"), bench.twin(program)]
        ours, theirs = bench.costs(program, pair)
        ratios.append(ours.seconds / theirs.seconds)
        memory = ours.megabytes / theirs.megabytes
        if ratios[-1] > _MOST_TIME or (memory > _MOST_MEMORY and ours.megabytes > _ANY_MEGABYTES):
            missed.append(program.name)
        times = [ours.seconds, theirs.seconds, ratios[-1]]
        yield [program.name, *times, round(ours.megabytes), round(theirs.megabytes), memory]
    if geometric_mean(ratios) > _MOST_MEAN:
        missed.append("the geometric mean")
    yield ["geometric mean", "", "", geometric_mean(ratios), "", "", ""]


def _variants() -> dict[str, Pipeline]:
    entries = find_pipeline("native").entries
    names = [str(entry) for entry in entries]

    def replacing(first: str, last: str, *others: str) -> Pipeline:
        start, end = names.index(first), names.index(last)
        return Pipeline("native", (*entries[:start], *listed(others), *entries[end + 1 :]))

    return {
        "direct road": replacing("saturate", "lkq_to_ml", "il_to_ml"),
        "heap continuations": replacing("saturate", "lkq_to_ml", "il_by_cps"),
        "no arity raising": replacing("raise_arity", "raise_arity"),
        "with unboxing": replacing("saturate", "saturate", "unbox_il", "saturate"),
        "no ML passes": replacing("lkq_to_ml", "ml_to_c", "lkq_to_ml"),
    }


def _choice_rows(
    bench: _Bench, programs: Sequence[Benchmark], variants: dict[str, Pipeline]
) -> Iterator[list[object]]:
    rows: list[list[float]] = []
    for program in programs:
        pipelines = {"native": find_pipeline("native"), **variants}
        executables = [bench.built(program, pipeline, name) for name, pipeline in pipelines.items()]
        native, *others = bench.costs(program, executables)
        rows.append([other.seconds / native.seconds for other in others])
        yield [program.name, *rows[-1]]
    yield ["geometric mean", *map(geometric_mean, zip(*rows, strict=True))]

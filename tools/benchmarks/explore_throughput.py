"""`lamella benchmark explore-throughput`."""

import re
import subprocess
import tempfile
from collections.abc import Iterator, Sequence
from itertools import cycle
from pathlib import Path
from statistics import geometric_mean

import click

from ..explore import Suite
from ..explore.inputs.suites import BENCH
from ..explore.measuring.store import open_store
from .measuring import print_table
from .measuring.processes import checkouts_beside, cost_of


@click.command("explore-throughput")
@click.argument("other", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.argument("programs", nargs=-1)
@click.option(
    "-p", "--pipeline", "pipelines", multiple=True, help="[default: paper, default, fast]"
)
@click.option(
    "--suite",
    type=click.Path(exists=True, file_okay=False, path_type=Path),
    default=BENCH,
    help="Another folder of programs, with a manifest.",
)
@click.option("--budget", type=click.IntRange(1), default=100, show_default=True)
@click.option("--check-all", is_flag=True, help="Have this checkout check every candidate.")
@click.option("--groups/--no-groups", default=True, help="As for explore, in both checkouts.")
def command(
    other: Path,
    programs: tuple[str, ...],
    pipelines: tuple[str, ...],
    suite: Path,
    budget: int,
    check_all: bool,
    groups: bool,
) -> None:
    """Evaluations for each CPU second of `lamella explore`, here and in the checkout OTHER.

    Both search with OTHER's passes, from OTHER's pipelines, which the PROGRAMS take in turn. The
    steps that this one reaches are given as a share of those that OTHER does.
    """
    theirs, ours = checkouts_beside(other)
    listing = subprocess.run([*theirs, "passes"], capture_output=True, encoding="utf-8", check=True)
    only = ",".join(re.findall(r"^(\w+) ", listing.stdout, re.MULTILINE)[1:])
    subjects = Suite(suite, programs or ("queens", "payroll", "parsers")).programs()

    def rows() -> Iterator[Sequence[object]]:
        ratios: list[tuple[float, float]] = []
        for subject, pipeline in zip(subjects, cycle(pipelines or ("paper", "default", "fast"))):
            search = ["explore", suite / subject.name, "--only", only, "--budget", budget, "-j1"]
            search += [f"--arg={argument}" for argument in subject.inputs[:2][-1].arguments]
            search += ["-p", f"{other / 'pipeline.toml'}:{pipeline}"]
            search += ["--groups" if groups else "--no-groups"]
            before, their_best = _rate_and_best([*theirs, *search])
            after, our_best = _rate_and_best([*ours, *search, *["--check-all"] * check_all])
            ratios.append((after / before, our_best / their_best))
            yield subject.name, pipeline, before, after, *ratios[-1]
        yield "geometric mean", "", "", "", *map(geometric_mean, zip(*ratios, strict=True))

    print_table(["program", "from", "other", "this", "times as many", "steps reached"], rows())


def _rate_and_best(command: Sequence[object]) -> tuple[float, float]:
    with tempfile.TemporaryDirectory() as folder:
        seconds = cost_of([*command, "-o", Path(folder, "best.toml")]).seconds
        with open_store(Path(folder, "best.sqlite"), must_exist=True) as store:
            rows = store.rows()
    best = min(row["scores"]["steps"] for row in rows if row["scores"])
    return rows[-1]["evaluation"] / seconds, best

"""What `compile` and `run` show along the way: progress, programs, differences and statistics."""

import sys
from collections.abc import Generator, Iterable, Sequence
from contextlib import contextmanager, nullcontext

from ..dialects.core import InputError
from ..dialects.core.errors import unknown
from ..passes import Stage
from ..passes.core import Entry
from ..passes.core.pipelines.pipeline import steps_of
from ..passes.core.renamed import current_name
from ..passes.running import Watcher
from .terminal import print_code, print_diff, print_table, progress

_STATISTICS = ("pass", "dialect", "ms", "check ms", "before", "after", "rules that fired")


@contextmanager
def watching(
    entries: Iterable[Entry], print_after: Sequence[str], diff: bool, stats: bool
) -> Generator[Watcher]:
    """A function to call after each pass of these entries."""
    given = [current_name(name) for names in print_after for name in names.split(",")]
    wanted = given or ["changed"] * diff
    known = ["all", "changed", *[current_name(step.name) for step in steps_of(entries)]]
    for name in wanted:
        if name not in known:
            raise InputError(
                f"--print-after, in this pipeline: {unknown('pass', name, set(known))}"
            )
    rows: list[list[str]] = []
    totals = [0.0, 0.0]

    def watch(stage: Stage) -> None:
        if relabel:
            relabel(f"{stage.output.dialect}, after {stage.step.name}")
        name = current_name(stage.step.name)
        if "all" in wanted or name in wanted or ("changed" in wanted and stage.changed):
            _show(stage, diff)
        totals[0] += stage.seconds
        totals[1] += stage.check_seconds
        if stats:  # counting the rules that fired takes a walk
            rows.append(_statistics(stage))

    with nullcontext() if wanted else progress("compiling") as relabel:
        yield watch
    if stats:
        total = ["total", "", *map(_milliseconds, totals), "", "", ""]
        print_table(_STATISTICS, [*rows, total], sys.stderr)


def _show(stage: Stage, diff: bool) -> None:
    dialect = stage.output.dialect
    print_code(f"-- after {stage.step} ({dialect}, {stage.output.size} nodes)", dialect, sys.stderr)
    if diff:
        print_diff(stage.given.text(unique=True), stage.output.text(unique=True), sys.stderr)
    else:
        print_code(stage.output.text(), dialect, sys.stderr)


def _statistics(stage: Stage) -> list[str]:
    times = map(_milliseconds, (stage.seconds, stage.check_seconds))
    sizes = map(str, (stage.given.size, stage.output.size))
    fired = ", ".join(f"{rule} {count}" for rule, count in stage.fired.items())
    return [stage.step.name, str(stage.output.dialect), *times, *sizes, fired]


def _milliseconds(seconds: float) -> str:
    return f"{seconds * 1000:.1f}"

"""`lamella explore`."""

import json
import re
import sys
from collections.abc import Callable, Sequence
from contextlib import redirect_stdout
from dataclasses import dataclass, field
from pathlib import Path
from time import monotonic
from typing import Any

import click

from ...dialects.core.files import STANDARD_STREAM, write_whole
from ...dialects.core.meaning.inputs import Input, read_inputs
from .. import cluster, options
from ..explore.inputs.manifests import Reader
from ..explore.inputs.subjects import Subject
from ..explore.inputs.suites import Suite
from ..explore.measuring.deadline import DEFAULT_MEMORY, DEFAULT_TIMEOUT
from ..explore.measuring.evaluations import Evaluation
from ..explore.measuring.metrics import METRICS, Metric, find_metrics
from ..explore.measuring.sharing import keep_until_exit
from ..explore.measuring.store import open_store
from ..explore.measuring.verdicts import DEFAULT_GROWTH, Verdict
from ..explore.output import options as shared
from ..explore.output import reporting
from ..explore.output.plots import plot_progress
from ..explore.output.tables import write_csv
from ..explore.searching.experiment import explore
from ..explore.searching.search import Search
from ..explore.searching.strategies import STRATEGIES
from ..explore.space.orders import Order
from ..terminal import progress

_INTERRUPTED = 130
_MOST_BUGS_SHOWN = 10
_LONGEST_SILENCE = 30  # seconds


def _number(name: str, least: int, default: int, help: str) -> Callable[[Any], Any]:
    kind = click.IntRange(least)
    return click.option(name, type=kind, default=default, show_default=True, metavar="N", help=help)


@click.command("explore")
@shared.files
@click.option(
    "--suite",
    metavar="NAME|FOLDER",
    help="Take programs from bench, generated:COUNT:SIZE, or a folder with a manifest.",
)
@click.option(
    "--split",
    metavar="A,B",
    multiple=True,
    callback=shared.comma_separated,
    help="Of the suite: train, validation or test.  [default: train; all, with --program]",
)
@click.option("--program", metavar="PATTERN", multiple=True, help="Of the suite: only these.")
@options.arguments
@options.inputs
@options.target
@options.pipeline
@options.to
@options.source_dialect
@click.option(
    "--metric",
    metavar="M",
    multiple=True,
    default=["steps"],
    callback=shared.comma_separated,
    help=f"What to minimise: {', '.join(METRICS)} or file.py:name. Give two for a Pareto front.",
)
@_number("--budget", 0, 100, "Stop after N evaluations.")
@click.option("--seed", type=int, default=0, metavar="S", help="One seed gives one result.")
@click.option(
    "--strategy",
    default="greedy",
    metavar="NAME",
    help=f"{', '.join(STRATEGIES)} or file.py:name. The default is the first.",
)
@_number("--depth", 1, 2, "How many moves `exhaustive` and `random` go from the start.")
@_number("--batch", 1, 8, "How many candidates are measured at once.")
@shared.only
@shared.pass_list("--also", help="Try these passes too, such as file.py:name.")
@shared.pass_list("--without", help="Do not add these passes.")
@click.option(
    "--groups/--no-groups", default=True, help="Whether a named group may be added whole."
)
@click.option("--keep-lowerings", is_flag=True, help="Keep the pipeline's road and encodings.")
@click.option(
    "--most-passes",
    type=click.IntRange(0, 1000),
    metavar="N",
    help="Start from the lowerings alone, and add at most N passes, with no repeat.",
)
@click.option("--ratios", is_flag=True, help="Score by the mean ratio to the start, not the sum.")
@shared.fuel
@click.option(
    "--growth",
    type=click.FloatRange(1, 1e6),
    default=DEFAULT_GROWTH,
    show_default=True,
    metavar="X",
    help="Cut off a candidate at X times the size or the steps of the start.",
)
@click.option("--holdout", metavar="FILE", multiple=True, help="Score the winner on these too.")
@click.option(
    "--hold-back/--no-hold-back",
    default=True,
    help="Whether every second input of a single program is kept for scoring the winner.",
)
@click.option("--check-all", is_flag=True, help="Check every candidate as the best is checked.")
@click.option(
    "--timeout",
    type=click.FloatRange(0, 1e6, min_open=True),
    default=DEFAULT_TIMEOUT,
    show_default=True,
    metavar="SECONDS",
    help="What one run of a pass of yours may take.",
)
@_number("--pass-memory", 16, DEFAULT_MEMORY, "And how many megabytes.")
@click.option("-o", "--output", metavar="BEST.toml", help="Write the best pipeline here.")
@click.option("--store", metavar="FILE", help="Keep results here.  [default: BEST.sqlite]")
@shared.csv
@shared.plot
@cluster.jobs_option
@cluster.scheduler_option
@options.as_json
def command(
    files: tuple[str, ...],
    suite: str | None,
    split: list[str],
    program: tuple[str, ...],
    arguments: tuple[str, ...],
    inputs: str | None,
    source_dialect: str | None,
    metric: list[str],
    only: list[str],
    holdout: tuple[str, ...],
    output: str | None,
    store: str | None,
    csv: str | None,
    plot: str | None,
    as_json: bool,
    **settings: Any,
) -> int:
    """Search for a better order of passes.

    A FILE is a program, or a JSON Lines list of programs with their inputs. Run the same
    command again to resume a search, or with a larger budget to take it further.
    """
    if as_json and STANDARD_STREAM in (output, csv):
        raise click.UsageError("with --json, nothing else can go to standard output")
    metrics, store = find_metrics(metric), store or _default_store(output)
    shared.check_outputs([*files, *holdout], output, store, csv, plot=plot)
    if inputs and arguments:
        raise click.UsageError("give --arg or --inputs, not both")
    if (split or program) and not suite:
        raise click.UsageError("--split and --program choose from a --suite")
    target = {key: settings.pop(key) for key in ("language", "protocol", "costs", "prices")}
    reader = Reader(
        read_inputs(inputs) if inputs else [Input("", arguments)], source_dialect, target
    )
    splits = split or ([] if program else ["train"])
    of_suite = Suite(suite, program, reader).programs(*splits) if suite else []
    subjects, unseen = reader.subjects([*files, *of_suite]), holdout and reader.subjects(holdout)
    if click.get_current_context().obj:  # the process is the command's own
        keep_until_exit()
    with progress("measuring the starting pipeline") as relabel, redirect_stdout(sys.stderr):
        watcher = _Watcher(metrics, subjects, Path(store).parent, relabel)
        settings |= {"only": only or None, "holdout": unseen, "store": store, "isolated": True}
        found = explore(subjects, metric=metrics, watch=watcher.watch, **settings)
    if output or not as_json:
        folder = Path(output).parent if output and output != STANDARD_STREAM else None
        write_whole(output or STANDARD_STREAM, reporting.winner_toml(found, folder))
    for each in found.held_out:
        if each.best.verdict.is_bug:
            watcher.report_bug(each.subject, found.best.order, each.best.detail)
    if csv or plot:
        with open_store(store) as opened:
            rows = opened.rows(found.search)
        if csv:
            write_csv(csv, rows)
        if plot:
            plot_progress(plot, rows)
    is_output_taken = as_json or STANDARD_STREAM in (output or STANDARD_STREAM, csv)
    click.echo("\n".join(reporting.summary(found)), err=is_output_taken)
    if as_json:
        click.echo(json.dumps(reporting.as_json(found) | {"store": store}))
    if found.was_interrupted:
        return _INTERRUPTED
    watcher.shrink_bugs(settings["timeout"], settings["pass_memory"])
    return 0


def _default_store(output: str | None) -> str:
    path = Path(output or STANDARD_STREAM)
    is_file = str(path) != STANDARD_STREAM and (path.is_file() or not path.exists())
    return str(path.with_suffix(".sqlite")) if is_file else "lamella-explore.sqlite"


@dataclass
class _Watcher:
    metrics: Sequence[Metric]
    subjects: Sequence[Subject]
    folder: Path
    relabel: Callable[[str], None]
    bugs: int = 0
    last_said: float = 0
    broken: dict[str, tuple[Subject, Order]] = field(default_factory=dict[str, Any])
    """Where each pass first broke its contract."""

    def watch(self, search: Search, evaluation: Evaluation) -> None:
        if evaluation.verdict.is_bug:
            subject = self.subjects[evaluation.program or 0]
            self.report_bug(subject, evaluation.order, evaluation.detail)
        is_overdue = monotonic() > self.last_said + _LONGEST_SILENCE
        if not search.front or (evaluation.verdict is Verdict.SAME and not is_overdue):
            return
        if evaluation is search.baseline and search.resumed_at:
            _say(f"resuming: {search.resumed_at} evaluations are stored")
        best = reporting.scores_text(self.metrics, search.best.scores, search.baseline.scores)
        state = f"{search.spent}/{search.budget} best so far: {best}"
        self.relabel(state)
        if (evaluation is search.best or is_overdue) and search.spent >= search.resumed_at:
            self.last_said = monotonic()
            _say(state)

    def report_bug(self, subject: Subject, order: Order, detail: str) -> None:
        self.bugs += 1
        if self.bugs <= _MOST_BUGS_SHOWN:
            command = reporting.save_bug(self.folder, subject, order, detail)
            _say(f"found a bug: {detail}\nto reproduce it: {command}")
            if blamed := re.search(r"pass (.+?) broke its contract", detail):
                self.broken.setdefault(blamed[1], (subject, order))
            else:
                _say(f"to shrink it: {command.replace('lamella run', 'lamella reduce', 1)}")
        elif self.bugs == _MOST_BUGS_SHOWN + 1:
            _say("found more bugs: they are in the store")

    def shrink_bugs(self, timeout: float, megabytes: int) -> None:
        for name, (subject, order) in self.broken.items():
            from ..findings import report_shrunk

            counts = {len(each.arguments) for each in subject.inputs}
            failing = name, subject.program, counts, order.entries
            _say(report_shrunk(*failing, timeout, megabytes, self.folder))


def _say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)  # `click.echo` would write over the spinner

"""`lamella explain`."""

import json
import sys
from collections.abc import Mapping, Sequence
from dataclasses import asdict
from itertools import groupby
from typing import Any

import click

from ...dialects.core.files import STANDARD_STREAM
from .. import cluster, options
from ..explore import ablation, interactions
from ..explore.inputs.manifests import read_subjects
from ..explore.measuring.metrics import find_metric
from ..explore.measuring.store import open_store
from ..explore.output import options as shared
from ..explore.output import plots
from ..explore.output.reporting import figure
from ..explore.output.tables import write_csv
from ..terminal import print_table, progress


@click.group("explain")
def command() -> None:
    """Show what passes do for each other and for a pipeline, and how searches went."""


def _show(rows: Sequence[Mapping[str, Any]], csv: str | None, as_json: bool) -> None:
    if csv == STANDARD_STREAM:
        return
    if as_json:
        click.echo(json.dumps({"rows": rows}))
    elif rows:
        cells = [["" if cell is None else figure(cell) for cell in row.values()] for row in rows]
        print_table(list(rows[0]), cells, sys.stdout)
    else:
        click.echo("there is nothing to show", err=True)


@command.command("interactions")
@shared.files
@options.pipeline
@options.to
@options.source_dialect
@shared.only
@shared.csv
@shared.plot
@cluster.jobs_option
@cluster.scheduler_option
@options.as_json
def show_interactions(
    files: tuple[str, ...],
    source_dialect: str | None,
    only: list[str],
    csv: str | None,
    plot: str | None,
    as_json: bool,
    **settings: Any,
) -> None:
    """Count which passes enable, disable or commute with which, on these programs."""
    shared.check_outputs(files, csv, plot=plot)
    with progress("trying pairs of passes"):
        subjects = read_subjects(files, (), source_dialect)
        found = interactions(subjects, only=only or None, **settings)
    rows = [asdict(each) for each in found]
    _show(rows, csv, as_json)
    if csv:
        write_csv(csv, rows)
    if plot:
        plots.plot_interactions(plot, found)


@command.command("ablation")
@shared.files
@options.arguments
@options.pipeline
@options.to
@options.source_dialect
@click.option("--metric", metavar="M", default="steps", help="As for `lamella explore`.")
@shared.fuel
@shared.csv
@shared.plot
@cluster.jobs_option
@cluster.scheduler_option
@options.as_json
def show_ablation(
    files: tuple[str, ...],
    arguments: tuple[str, ...],
    source_dialect: str | None,
    metric: str,
    csv: str | None,
    plot: str | None,
    as_json: bool,
    **settings: Any,
) -> None:
    """Measure what is lost when each pass is dropped from a pipeline."""
    chosen = find_metric(metric)
    shared.check_outputs(files, csv, plot=plot)
    with progress("dropping each pass"):
        subjects = read_subjects(files, arguments, source_dialect)
        whole, losses = ablation(subjects, metric=chosen, isolated=True, **settings)
    rows = [{"without": "(nothing)", "score": whole, "ratio": 1.0, "note": ""}]
    rows += [
        {"without": e.name, "score": e.score, "ratio": e.ratio, "note": e.note} for e in losses
    ]
    _show(rows, csv, as_json)
    if csv:
        write_csv(csv, rows)
    if plot:
        plots.plot_ablation(plot, losses, chosen.label)


@command.command("progress")
@click.argument("store")
@shared.csv
@shared.plot
@options.as_json
def show_progress(store: str, csv: str | None, plot: str | None, as_json: bool) -> None:
    """List the searches in a store; export their candidates, or plot the best so far."""
    shared.check_outputs([store], csv, plot=plot)
    with open_store(store, must_exist=True) as opened:
        rows = opened.rows()
    searches = [list(group) for _, group in groupby(rows, key=lambda row: row["search"])]
    _show([line for search in searches for line in _overview(search)], csv, as_json)
    if csv:
        write_csv(csv, rows)
    if plot:
        plots.plot_progress(plot, rows)


def _overview(rows: Sequence[Mapping[str, Any]]) -> list[dict[str, Any]]:
    search = {key: rows[0][key] for key in ("search", "strategy", "seed", "fingerprint")}
    search["evaluations"] = rows[-1]["evaluation"]
    scores = [row["scores"] for row in rows if row["scores"]]
    return [
        search | {"metric": metric, "baseline": first, "best": min(s[metric] for s in scores)}
        for metric, first in rows[0]["scores"].items()
    ]

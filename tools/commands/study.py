"""`lamella study`."""

import json
import sys
from pathlib import Path

import click

from .. import cluster, options
from ..study.conduct import default_folder, study
from ..study.output import notes, summary
from ..terminal import print_table


@click.command("study")
@click.argument("file", metavar="STUDY.toml", type=click.Path(readable=False))
@click.option("-o", "--output", metavar="DIR", help="Write here.  [default: STUDY-results]")
@cluster.jobs_option
@cluster.scheduler_option
@options.as_json
def command(
    file: str, output: str | None, jobs: int | None, scheduler: str | None, as_json: bool
) -> int:
    """Compare strategies on a suite, over several seeds.

    Run the same command again to resume. Given a study's record.json, run that study again, and
    exit with 1 unless it gives the same numbers.
    """
    folder = output or default_folder(Path(file))
    results = study(file, folder, jobs=jobs, scheduler=scheduler, watch=_say)
    stream = sys.stderr if as_json else sys.stdout
    print_table(*summary(results), stream)
    click.echo("\n".join([*notes(results), f"the results are in {folder}"]), stream)
    if as_json:
        click.echo(json.dumps(results))
    return int(bool(results.get("differences")))


def _say(news: str) -> None:
    click.echo(news, err=True)

"""`lamella verify`."""

import json
import sys
from collections.abc import Callable, Generator
from contextlib import contextmanager
from pathlib import Path

import click

from ...dialects.core.files import write_whole
from .. import cluster, options
from ..outputs import check_outputs
from ..verify import options as limits
from ..verify.campaign import Campaign, Terms
from ..verify.corpus import Corpus
from ..verify.guard import Limits
from ..verify.printing import lines_of
from ..verify.selection import Selection
from ..verify.subjects import Subject

_FOR_A_FEW, _FOR_MANY = 1000, 100
_SHARE_OF_A_PIPELINE, _SECONDS = 10, 10.0


@click.command("verify")
@click.argument("passes", metavar="[PASS]...", nargs=-1, shell_complete=options.complete_pass)
@options.pipeline
@click.option("--command", metavar="CMD", help="Test a command that reads and writes a program.")
@click.option(
    "--serve",
    is_flag=True,
    help="Start that command once. Each program and each answer then ends with a zero byte.",
)
@click.option(
    "--dialect",
    metavar="DIALECT",
    shell_complete=options.complete_dialect,
    help="The dialect of the programs; fir for a command. Given alone, test the dialect itself.",
)
@click.option("--orders", is_flag=True, help="Test random valid orders of passes.")
@click.option(
    "--examples",
    type=click.IntRange(1),
    metavar="N",
    help=f"Programs for each.  [default: {_FOR_A_FEW}; {_FOR_MANY} with -p or for everything]",
)
@click.option("--seed", type=int, default=0, show_default=True, help="It decides the programs.")
@click.option(
    "--corpus",
    type=click.Path(path_type=Path, readable=False),
    multiple=True,
    metavar="DIR",
    help="Start from the programs in this folder, and keep failures and finds in DIR/lamella-kept. "
    "May be repeated; only the first is written to.",
)
@click.option("--no-keep", is_flag=True, help="Only read the corpus.")
@click.option(
    "--property",
    "properties",
    multiple=True,
    metavar="NAME",
    help="Also test idempotent, never-more=MEASURE, commutes-with=PASS or FILE.py:NAME.",
)
@click.option(
    "--language",
    type=click.Choice(["v1", "v2", "v3"], case_sensitive=False),
    help="UPLC: make programs only for this language of the ledger.",
)
@click.option("--protocol", type=int, metavar="N", help="UPLC: and only for this protocol.")
@click.option("--mutants", is_flag=True, help="Plant bugs in each pass, and list those not found.")
@click.option("--sample", type=click.IntRange(1), metavar="N", help="Plant only N in each pass.")
@limits.timeout(_SECONDS)
@limits.memory
@cluster.jobs_option
@cluster.scheduler_option
@options.as_json
@click.option(
    "--report",
    metavar="PAGE.html",
    type=click.Path(readable=False),
    help="Write a page of the counterexamples, if there are any.",
)
def command(
    passes: tuple[str, ...],
    pipeline: str | None,
    command: str | None,
    serve: bool,
    dialect: str | None,
    orders: bool,
    examples: int | None,
    seed: int,
    corpus: tuple[Path, ...],
    no_keep: bool,
    properties: tuple[str, ...],
    language: str | None,
    protocol: int | None,
    mutants: bool,
    sample: int | None,
    timeout: float,
    pass_memory: int,
    jobs: int | None,
    scheduler: str | None,
    as_json: bool,
    report: str | None,
) -> int:
    """Test passes on generated programs.

    A PASS is a name or FILE.py:NAME. With nothing named, test every pass, dialect and pipeline,
    and random orders. The exit status is 1 if a property fails.
    """
    if serve and command is None:
        raise click.UsageError("--serve is for --command")
    pinned = {"language": language, "protocol": protocol}
    target = tuple([(name, value) for name, value in pinned.items() if value is not None])
    check_outputs([], report)
    selection = Selection(
        passes, pipeline, command, dialect, orders, timeout, Path.cwd(), properties, serve, target
    )
    subjects = selection.subjects()
    count = examples or (_FOR_MANY if pipeline or selection.is_everything else _FOR_A_FEW)
    if sample and not mutants:
        raise click.UsageError("--sample goes with --mutants")
    if mutants and not any(each.source for each in subjects):
        raise click.UsageError("--mutants needs a pass that is written in Python")
    words = [
        *[word for name, value in target for word in (f"--{name}", str(value))],
        *[word for folder in corpus for word in ("--corpus", str(folder))],
        *["--no-keep"] * no_keep,
        *[word for name in properties for word in ("--property", name)],
        *["--timeout", f"{timeout:g}"] * (timeout != _SECONDS),
        *["--pass-memory", str(pass_memory)] * (pass_memory != Limits().megabytes),
    ]
    terms = Terms(
        Limits(timeout, pass_memory), Corpus(corpus, not no_keep), sample if mutants else 0, words
    )
    campaign = Campaign(
        subjects, [_share(each, count, selection) for each in subjects], seed, terms
    )
    with cluster.workers(jobs, scheduler, isolated=True) as pool, _progress(count) as progress:
        campaign.search_with(pool, selection, progress)
    results = campaign.conclude()
    if as_json:
        extra = [each for each in results if selection.is_everything and each.kind != "pass"]
        asked = [each.as_json() for each in results if each not in extra]
        others = [each.as_json() for each in extra]
        click.echo(json.dumps({"seed": seed, "passes": asked, "others": others}))
    else:
        click.echo("\n".join(lines_of(results)))
    for result in results:
        for warning in result.warnings:
            click.echo(f"warning: {result.name}: {warning}", err=True)
    if report and any(result.failure for result in results):
        from ..report.counterexamples import counterexamples_page

        write_whole(report, counterexamples_page(results))
    return int(any(result.failed for result in results))


def _share(subject: Subject, count: int, selection: Selection) -> int:
    """A pipeline costs as much as all its passes, so it gets fewer programs unless it is named."""
    is_extra = selection.is_everything and subject.kind == "pipeline"
    return -(-count // _SHARE_OF_A_PIPELINE) if is_extra else count


@contextmanager
def _progress(total: int) -> Generator[Callable[[int], None]]:
    if not sys.stderr.isatty():
        yield lambda done: None
        return
    with click.progressbar(length=total, label="programs", show_pos=True, file=sys.stderr) as bar:
        yield lambda done: bar.update(max(done - bar.pos, 0))

"""`lamella compare`."""

import json
from typing import Any

import click

from ...dialects import InputError
from .. import options
from ..compare import SECONDS, Verdict, compare

_FILE = click.Path(allow_dash=True, readable=False)


@click.command("compare")
@click.argument("first", type=_FILE)
@click.argument("second", type=_FILE)
@options.source_dialect
@options.target
@click.option(
    "--takes",
    metavar="TYPE",
    multiple=True,
    help="The type of an argument, such as data, for programs without types. May be repeated.",
)
@click.option("--ignore-log", is_flag=True, help="Compare only the value or the failure.")
@click.option(
    "--timeout",
    type=click.FloatRange(0, 1e6, min_open=True),
    default=SECONDS,
    show_default=True,
    metavar="SECONDS",
    help="How much CPU time the search may take.",
)
@click.option("--paths", type=click.IntRange(1), metavar="N", help="Stop after about N paths.")
@click.option("--seed", type=int, default=0, show_default=True, help="It decides their order.")
@options.as_json
def command(
    first: str,
    second: str,
    source_dialect: str | None,
    takes: tuple[str, ...],
    ignore_log: bool,
    timeout: float,
    paths: int | None,
    seed: int,
    as_json: bool,
    **target: Any,
) -> int:
    """Prove that two programs agree on all arguments, or find some on which they differ.

    The verdict is `proved`, `differ`, or `bounded`: no difference as far as the search went. The
    exit status is 1 if they differ.
    """
    if first == second == "-":
        raise InputError("only one of the programs can come from standard input")
    one, other = [options.load_input(file, source_dialect, **target) for file in (first, second)]
    found = compare(
        one,
        other,
        takes=takes or None,
        ignore_log=ignore_log,
        seconds=timeout,
        paths=paths,
        seed=seed,
    )
    click.echo(json.dumps(found.as_json()) if as_json else str(found))
    return int(found.verdict is Verdict.DIFFER)

"""What the commands `explore` and `explain` share."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

import click

from ... import outputs
from ...options import complete_pass
from ..measuring.verdicts import DEFAULT_FUEL
from .plots import check_plot


def comma_separated(
    context: click.Context, option: click.Parameter, given: Sequence[str]
) -> list[str]:
    return [name.strip() for names in given for name in names.split(",") if name.strip()]


def pass_list(*names: str, help: str) -> Callable[[Any], Any]:
    return click.option(
        *names,
        metavar="A,B",
        multiple=True,
        callback=comma_separated,
        shell_complete=complete_pass,
        help=help,
    )


files = click.argument("files", metavar="FILE...", nargs=-1, type=click.Path(readable=False))
fuel = click.option(
    "--fuel",
    type=click.IntRange(1),
    default=DEFAULT_FUEL,
    show_default=True,
    metavar="N",
    help="Refuse a source program that has not ended after N steps.",
)
only = pass_list("--only", help="Try these passes and groups, and no others.")
csv = click.option("--csv", metavar="FILE", help="Write the results as CSV.")
plot = click.option("--plot", metavar="FILE", help="Draw the results: .png, .svg or .pdf.")


def check_outputs(inputs: Iterable[str], *files: str | None, plot: str | None = None) -> None:
    if plot:
        check_plot(plot)
    outputs.check_outputs(inputs, *files, plot)

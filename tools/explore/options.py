"""What the commands `explore` and `explain` share."""

import os
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any

import click

from ...dialects.core import InputError
from ...dialects.core.files import STANDARD_STREAM
from ..options import complete_pass
from .measure import DEFAULT_FUEL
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


def check_outputs(inputs: Iterable[str], *outputs: str | None, plot: str | None = None) -> None:
    """Refuse now what could not be written after the work, or would be written over other files."""
    if plot:
        check_plot(plot)
    taken = {os.path.realpath(file) for file in inputs}
    for output in (*outputs, plot):
        if output is None or output == STANDARD_STREAM:
            continue
        path = Path(os.path.realpath(output))
        if path.is_dir() or not path.parent.is_dir():
            cause = "it is a folder" if path.is_dir() else "its folder does not exist"
            raise InputError(f"{output}: cannot write it: {cause}")
        if path.exists() and not path.is_file():
            continue  # a device or a pipe
        if not os.access(path.parent, os.W_OK):
            raise InputError(f"{output}: cannot write it: permission denied")
        if str(path) in taken:
            raise InputError(f"{output}: cannot write it: the command also uses it as another file")
        taken.add(str(path))

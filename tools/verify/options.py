"""The command-line options that limit a pass under `verify`, `reduce` and `bisect`."""

from collections.abc import Callable
from typing import Any

import click

from .guard import Limits

memory = click.option(
    "--pass-memory",
    type=click.IntRange(16, 2**30),
    default=Limits().megabytes,
    show_default=True,
    metavar="MB",
    help="How much memory a pass may take for one program.",
)


def timeout(default: float) -> Callable[[Any], Any]:
    return click.option(
        "--timeout",
        type=click.FloatRange(0.01, 1e6),
        default=default,
        show_default=True,
        metavar="SECONDS",
        help="How long a pass or a command may take for one program.",
    )

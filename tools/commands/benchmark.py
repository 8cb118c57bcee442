"""`lamella benchmark`."""

import click

from .. import benchmarks
from ..discovery import FolderOfCommands


@click.group("benchmark", cls=FolderOfCommands, package=benchmarks.__name__)
def command() -> None:
    """Measure the figures that the docs give."""

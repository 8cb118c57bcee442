"""`lamella benchmark steps`."""

from pathlib import Path

import click

from .measuring import FOLDER
from .measuring.steps import print_steps


@click.command("steps")
@click.argument("pipelines", nargs=-1)
@click.option(
    "--folder",
    type=click.Path(exists=True, file_okay=False, path_type=Path),
    default=FOLDER,
    help="Other programs, with a sizes.jsonl.",
)
def command(pipelines: tuple[str, ...], folder: Path) -> None:
    """ML steps at the small sizes, as ratios to those of the first pipeline.

    The PIPELINES are paper, default and fast unless others are named.
    """
    print_steps({name: name for name in pipelines or ("paper", "default", "fast")}, folder)

"""`lamella benchmark growth`."""

import warnings
from pathlib import Path
from statistics import geometric_mean

import click

from ...dialects import InputError, load
from ...passes import CapReached, compile
from .measuring import print_table


@click.command("growth")
@click.argument("corpus", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("-p", "--pipeline", default="default", show_default=True, help="The one to compare.")
def command(corpus: Path, pipeline: str) -> None:
    """The size of a pipeline's output, in nodes, as a ratio to that of `paper`.

    It takes every well-typed .pir and .fir file under CORPUS, and counts the caps that are reached.
    """
    ratios: dict[str, float] = {}
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", CapReached)
        for file in sorted(corpus.rglob("*.[pf]ir")):
            try:
                program = load(file)
            except InputError:
                continue
            sizes = [compile(program, each, check=False).size for each in (pipeline, "paper")]
            ratios[str(file.relative_to(corpus))] = sizes[0] / sizes[1]
    if not ratios:
        raise InputError(f"{corpus} holds no well-typed .pir or .fir file")
    worst = max(ratios, key=ratios.__getitem__)
    caps = sum(issubclass(warning.category, CapReached) for warning in caught)
    print_table(
        ["programs", "geometric mean", "largest ratio", "which", "caps reached"],
        [[len(ratios), geometric_mean(ratios.values()), ratios[worst], worst, caps]],
    )

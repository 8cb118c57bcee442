"""`lamella generate`."""

from pathlib import Path

import click

from ...dialects import InputError, deep, find_dialect, save
from ...dialects.core.generate.choices import Choices
from .. import options
from ..verify.examples import OF_FOMEGA, SMALL, USUAL, Examples, generated


@click.command("generate")
@click.argument("dialect", shell_complete=options.complete_dialect)
@click.option("--count", type=click.IntRange(0), default=1, show_default=True, metavar="N")
@click.option("--seed", type=int, default=0, show_default=True, help="It decides the programs.")
@click.option(
    "--size",
    type=click.IntRange(1, 5000),
    metavar="N",
    help="A program has a few nodes for each unit, before any lowering.  [default: varied]",
)
@click.option(
    "--without",
    metavar="FEATURE",
    multiple=True,
    help="Leave out trace, failure, recursion, polymorphism, datatypes, shadowing or arguments. "
    "For fir, fomega, fir+ and fomega+. May be repeated.",
)
@click.option(
    "-o",
    "--output",
    type=click.Path(path_type=Path, readable=False),
    metavar="DIR",
    help="Write the programs into this folder, one a file.  [default: print them]",
)
@deep()
def command(
    dialect: str,
    count: int,
    seed: int,
    size: int | None,
    without: tuple[str, ...],
    output: Path | None,
) -> None:
    """Make closed, well-typed programs."""
    found = find_dialect(dialect)
    if without and found.name not in OF_FOMEGA:
        raise InputError(f"--without does not apply to {found}")
    try:
        if output is not None:
            output.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{output}: cannot make this folder: {error.strerror}") from None
    sizes = (size,) if size else USUAL if found.has_generator else SMALL
    for index in range(count):
        if without:
            choices = Choices.seeded(seed, index)
            example = generated(found, choices, choices.pick(sizes), without=without)
        else:
            example = Examples(seed, index, is_staged=False).of(found, sizes)
        if output is None:
            click.echo(f"{example.program}\n")
        else:
            save(example.program, output / f"{seed}-{index:0{len(str(count))}}.{found}")

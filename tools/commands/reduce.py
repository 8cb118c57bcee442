"""`lamella reduce`."""

from contextlib import suppress
from textwrap import indent
from typing import Any

import click

from ...dialects import InputError, Program, Status, deep, save
from ...passes.core import Step, plan
from ...passes.core.pipelines.command import CommandPass
from .. import options
from ..outputs import check_outputs
from ..reduce import reduce
from ..reduce.outside import OutsideTest
from ..verify import options as limits
from ..verify.examples import Example
from ..verify.explaining import described
from ..verify.guard import Limits
from ..verify.properties import Trial
from ..verify.shrinking import Shrinker, judged

_FUEL = 10_000_000
_INTERRUPTED = 130


@click.command("reduce")
@options.file
@options.arguments
@options.pipeline
@options.passes
@options.to
@click.option("--command", metavar="CMD", help="The failing pass is this command.")
@click.option(
    "--test",
    metavar="CMD",
    help="Keep a program if this command exits with 0. It gets the file as its last argument, "
    "or in place of {}.",
)
@limits.timeout(60.0)
@limits.memory
@options.source_dialect
@options.fuel
@options.target
@click.option(
    "-o", "--output", type=click.Path(readable=False), default="-", help="Write the result here."
)
@deep()
def command(
    file: str,
    arguments: tuple[str, ...],
    pipeline: str | None,
    passes: list[str] | None,
    to: str | None,
    command: str | None,
    test: str | None,
    timeout: float,
    pass_memory: int,
    source_dialect: str | None,
    fuel: int | None,
    output: str,
    **target: Any,
) -> int:
    """Shrink a program on which passes fail, keeping it well typed.

    The passes are those of the default pipeline, unless others are named. With --test, any
    command decides instead. Ctrl-C stops early and keeps the smallest program so far.
    """
    has_route = any(each is not None for each in (pipeline, passes, to))
    if has_route + (command is not None) + (test is not None) > 1:
        raise click.UsageError("give only one of --test, --command, and -p, --passes or --to")
    check_outputs([pipeline], output, in_place=file)
    program = options.load_input(file, source_dialect, **target)
    if test is not None:
        smallest, is_done = _by_test(program, OutsideTest(test, timeout))
    else:
        if command is not None:
            entries = [Step(CommandPass(command, program.dialect, timeout))]
        else:
            entries = plan(program, pipeline, passes, to)
        example = Example(program, program.read_arguments(arguments), fuel=fuel or _FUEL)
        smallest, is_done = _by_passes(example, Trial(entries, limits=Limits(timeout, pass_memory)))
    click.echo(f"from {program.size} nodes to {smallest.size}", err=True)
    save(smallest, output)
    return 0 if is_done else _INTERRUPTED


def _by_test(program: Program, test: OutsideTest) -> tuple[Program, bool]:
    if not test(program):
        raise InputError(
            "the test does not exit with 0 on the program, so there is nothing to keep"
        )
    kept = [program]

    def keeping(candidate: Program) -> bool:
        is_interesting = test(candidate)
        kept[0] = candidate if is_interesting else kept[0]
        return is_interesting

    with suppress(KeyboardInterrupt):
        return reduce(program, keeping), True
    return kept[0], False


def _by_passes(example: Example, trial: Trial) -> tuple[Program, bool]:
    broken, is_done = judged(trial, example, is_careful=True), False
    if broken is None:
        is_cut_short = example.outcome.status is Status.OUT_OF_FUEL
        hint = " (it may need more --fuel)" if is_cut_short else ""
        raise InputError(f"no property fails on this program, so there is nothing to keep{hint}")
    shrinker = Shrinker(trial, example, broken, most_tests=None, is_careful=True)
    with suppress(KeyboardInterrupt):
        shrinker.shrink()
        is_done = True
    failure = described(shrinker.broken, shrinker.example, "the passes")
    click.echo(indent(str(failure), "  "), err=True)
    return shrinker.example.program, is_done

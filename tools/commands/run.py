"""`lamella run`."""

import json
from typing import Any

import click

from ...dialects import Outcome, Status
from ...passes import run
from ...passes.core import plan
from .. import options
from ..watching import watching

_EXIT_STATUS = {Status.VALUE: 0, Status.ERROR: 1, Status.OUT_OF_FUEL: 4}


@click.command("run")
@options.file
@options.arguments
@options.pipeline
@options.passes
@options.to
@options.source_dialect
@options.system
@options.fuel
@options.target
@click.option("--cost-model", type=click.Path(), help="UPLC: a file of other cost parameters.")
@click.option("--max-cpu", type=click.IntRange(0), metavar="N", help="UPLC: a limit on cpu.")
@click.option("--max-memory", type=click.IntRange(0), metavar="N", help="UPLC: a limit on memory.")
@options.print_after
@options.diff
@options.stats
@options.no_check
@options.as_json
def command(
    file: str,
    arguments: tuple[str, ...],
    pipeline: str | None,
    passes: list[str] | None,
    to: str | None,
    source_dialect: str | None,
    system: str | None,
    fuel: int | None,
    print_after: tuple[str, ...],
    diff: bool,
    stats: bool,
    no_check: bool,
    as_json: bool,
    **machine: Any,
) -> int:
    """Compile a program, then evaluate it.

    The value goes to standard output, and the log to standard error.
    """
    target = {name: machine.pop(name) for name in ("language", "protocol", "costs", "prices")}
    program = options.load_input(file, source_dialect, system, **target)
    entries = plan(program, pipeline, passes, to)
    settings = {name: value for name, value in machine.items() if value is not None}
    with watching(entries, print_after, diff, stats) as watch:
        outcome = run(
            program,
            arguments,
            passes=entries,
            fuel=fuel,
            check=not no_check,
            watch=watch,
            **settings,
        )
    if as_json:
        click.echo(json.dumps(_as_json(outcome)))
    else:
        _print(outcome)
    return _EXIT_STATUS[outcome.status]


def _as_json(outcome: Outcome) -> dict[str, Any]:
    always = {name: getattr(outcome, name) for name in ("status", "value", "log", "steps")}
    if_known = {
        "allocations": outcome.allocations,
        "budget": outcome.budget,
        "cause": outcome.cause or None,
        "fee": outcome.fee,
        "accepted": outcome.accepted,
        "objection": outcome.objection or None,
    }
    return always | {name: value for name, value in if_known.items() if value is not None}


def _print(outcome: Outcome) -> None:
    for message in outcome.log:
        click.echo(message, err=True, color=True)
    if outcome.status is Status.VALUE:
        click.echo(outcome.value)
    elif outcome.status is Status.ERROR:
        click.echo(f"error: {outcome.cause or 'the program failed'}", err=True)
    else:
        click.echo(f"out of fuel after {outcome.steps} steps", err=True)
    if outcome.budget is not None:
        costs = ", ".join(f"{name} {cost}" for name, cost in outcome.budget.items())
        click.echo(f"budget: {costs}", err=True)

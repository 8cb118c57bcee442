"""`lamella run`."""

import json
from typing import Any

import click

from ...dialects import Outcome, Status, load
from ...passes import run
from .. import options

_EXIT_STATUS = {Status.VALUE: 0, Status.ERROR: 1, Status.OUT_OF_FUEL: 4}


@click.command("run")
@options.file
@options.arguments
@options.pipeline
@options.passes
@options.to
@options.source_dialect
@options.fuel
@options.no_check
@options.as_json
def command(
    file: str,
    arguments: tuple[str, ...],
    pipeline: str | None,
    passes: list[str] | None,
    to: str | None,
    source_dialect: str | None,
    fuel: int | None,
    no_check: bool,
    as_json: bool,
) -> int:
    """Compile a program, then evaluate it.

    The value goes to standard output, and the log to standard error.
    """
    program = load(file, source_dialect)
    outcome = run(program, arguments, pipeline, passes=passes, to=to, fuel=fuel, check=not no_check)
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

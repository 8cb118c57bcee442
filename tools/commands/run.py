"""`lamella run`."""

import json
import warnings
from collections.abc import Sequence
from typing import Any

import click

from ...dialects import Outcome, Status
from ...dialects.core.meaning.inputs import Input, read_inputs
from ...passes.core import plan
from ...passes.core.pipelines.pipeline import dialects_along
from ...passes.running import TARGET, Runner
from .. import options
from ..watching import watching

_EXIT_STATUS = {Status.VALUE: 0, Status.ERROR: 1, Status.OUT_OF_FUEL: 4}


@click.command("run")
@options.file
@options.arguments
@options.inputs
@options.pipeline
@options.passes
@options.to
@options.source_dialect
@options.system
@options.fuel
@options.target
@click.option("--cost-model", type=click.Path(), help="UPLC: like --costs, for the run alone.")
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
    inputs: str | None,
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

    The value goes to standard output, and the log to standard error. With --inputs there is a
    line for each input, and an error that its row expects is no failure.
    """
    if inputs and arguments:
        raise click.UsageError("give --arg or --inputs, not both")
    target = {name: machine.pop(name) for name in TARGET}
    settings = {name: value for name, value in machine.items() if value is not None}
    rows = read_inputs(inputs) if inputs else [Input("", arguments)]
    is_blueprint = bool(inputs and options.load_blueprint(file))
    outcomes: dict[int, Outcome] = {}
    for title in dict.fromkeys([row.validator if is_blueprint else None for row in rows]):
        named = file if title is None else f"{file}:{title}"
        program = options.load_input(named, source_dialect, system, **target)
        entries = plan(program, pipeline, passes, to)
        end = dialects_along(entries, program.dialect)[-1]
        for name in [name for name, value in target.items() if value is not None]:
            if name not in end.evaluator.settings:
                warnings.warn(f"--{name} does not apply to {end}; see -p plutus", stacklevel=1)
        with watching(entries, print_after, diff, stats) as watch:
            route = {"passes": entries, "check": not no_check, "watch": watch}
            runner = Runner(program, None, fuel=fuel, route=route, **settings)
            for index, row in enumerate(rows):
                if row.validator == title or not is_blueprint:
                    with row.blamed():
                        outcomes[index] = runner.run(row.arguments)
    if inputs:
        return _print_all([(row, outcomes[index]) for index, row in enumerate(rows)], as_json)
    if as_json:
        click.echo(json.dumps(_as_json(outcomes[0])))
    else:
        _print(outcomes[0])
    return _EXIT_STATUS[outcomes[0].status]


def _print_all(runs: Sequence[tuple[Input, Outcome]], as_json: bool) -> int:
    if as_json:
        found = [{"name": row.name, **_as_json(outcome)} for row, outcome in runs]
        click.echo(json.dumps({"runs": found}))
    worst = 0
    for row, outcome in runs:
        if not as_json:
            costs = f" ({_costs(outcome)})" if outcome.budget else ""
            click.echo(f"{row.name}: {outcome}{costs}")
        if row.expect not in (None, outcome.status):
            click.echo(f"{row.name}: expected {row.expect}, not {outcome.status}", err=True)
            worst = max(worst, 1)
        if row.expect is not outcome.status:
            worst = max(worst, _EXIT_STATUS[outcome.status])
    return worst


def _costs(outcome: Outcome) -> str:
    figures = {**(outcome.budget or {}), "fee": outcome.fee}
    return ", ".join([f"{name} {cost}" for name, cost in figures.items() if cost is not None])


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
    elif outcome.steps is None:
        click.echo("out of fuel: native code ran for longer than the fuel allows", err=True)
    else:
        click.echo(f"out of fuel after {outcome.steps} steps", err=True)
    if outcome.fee is not None and outcome.accepted is not None:
        verdict = (
            "accepts this run" if outcome.accepted else f"refuses this run: {outcome.objection}"
        )
        click.echo(f"fee: {outcome.fee} lovelace; the ledger {verdict}", err=True)
    if outcome.budget is not None:
        costs = ", ".join(f"{name} {cost}" for name, cost in outcome.budget.items())
        click.echo(f"budget: {costs}", err=True)

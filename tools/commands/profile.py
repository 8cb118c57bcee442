"""`lamella profile`."""

import json
import sys
from typing import Any

import click

from ...dialects import InputError, Status
from ...dialects.core.errors import abbreviated, counted
from ...dialects.core.meaning.inputs import Input, read_inputs
from ...dialects.uplc import uplc
from ...passes.core import plan
from ...passes.running import through
from .. import options
from ..profile import Cost, Profile, profile
from ..terminal import print_table

_FIGURES = ("fee", "share", "cpu", "memory", "bytes")
_LONGEST_CODE = 70


@click.command("profile")
@options.file
@options.arguments
@options.inputs
@options.pipeline
@options.passes
@options.source_dialect
@options.fuel
@options.target
@click.option("--top", type=click.IntRange(1), default=15, metavar="N", help="Rows in each table.")
@click.option("--annotate", is_flag=True, help="Print the whole script, with each line's fee.")
@options.as_json
def command(
    file: str,
    arguments: tuple[str, ...],
    inputs: str | None,
    pipeline: str | None,
    passes: list[str] | None,
    source_dialect: str | None,
    fuel: int | None,
    top: int,
    annotate: bool,
    as_json: bool,
    **target: Any,
) -> int:
    """Show where a UPLC script spends its fee, by line and by builtin.

    A typed program is compiled first, by default with -p plutus. The figures are means over the
    measured inputs. Lines are those of the file if it is UPLC text that no pass changes, and
    otherwise those that --annotate prints.
    """
    if inputs and arguments:
        raise click.UsageError("give --arg or --inputs, not both")
    program = options.load_input(file, source_dialect, None, **target)
    title = options.split_title(file)[1]
    rows = read_inputs(inputs) if inputs else [Input("", arguments)]
    rows = [row for row in rows if row.measured and (not title or row.validator in (None, title))]
    if not rows:
        raise InputError(f"{inputs}: none of its inputs is measured")
    given: list[Any] = []
    for row in rows:
        with row.blamed():
            given.append(program.read_arguments(row.arguments))
    if pipeline is None and passes is None and program.dialect != uplc:
        pipeline = "plutus"
    found = profile(through(plan(program, pipeline, passes), program), given, fuel)
    if as_json:
        click.echo(json.dumps(_as_json(found)))
    elif annotate:
        _print_lines(found)
    else:
        _print_tables(found, top)
    pairs = list(zip(rows, found.outcomes, strict=True))
    surprises = [(r, o) for r, o in pairs if o.status is not (r.expect or Status.VALUE)]
    for row, outcome in surprises:
        click.echo(f"{row.name or 'the run'}: {outcome.cause or outcome.status}", err=True)
    return 4 if any(o.status is Status.OUT_OF_FUEL for _, o in surprises) else int(bool(surprises))


def _as_json(found: Profile) -> dict[str, Any]:
    return {
        "total": found.total._asdict(),
        "statuses": [outcome.status for outcome in found.outcomes],
        "builtins": {name: cost._asdict() for name, cost in found.builtins.items()},
        "places": [place._asdict() for place in found.places],
        "text": found.text,
    }


def _figures(cost: Cost, total: Cost) -> list[str]:
    share = f"{cost.fee / (total.fee or 1):.1%}"
    return [
        f"{cost.fee:,.0f}",
        share,
        *[f"{x:,.0f}" for x in (cost.cpu, cost.memory, cost.bits / 8)],
    ]


def _print_tables(found: Profile, top: int) -> None:
    total, code = found.total, found.text.split("\n")
    click.echo(
        f"fee {total.fee:,.0f} lovelace: cpu {total.cpu:,.0f}, memory {total.memory:,.0f}, "
        f"{total.bits / 8:,.0f} bytes, over {counted(len(found.outcomes), 'input')}\n"
    )
    lines = sorted(found.lines().items(), key=lambda line: -line[1].fee)[:top]
    rows = [
        [str(n), *_figures(cost, total), abbreviated(code[n - 1].strip(), _LONGEST_CODE)]
        for n, cost in lines
    ]
    print_table(("line", *_FIGURES, "code"), rows, sys.stdout)
    if found.builtins:
        click.echo()
        builtins = sorted(found.builtins.items(), key=lambda builtin: -builtin[1].fee)[:top]
        rows = [[name, *_figures(cost, total)[:-1]] for name, cost in builtins]
        print_table(("builtin", *_FIGURES[:-1]), rows, sys.stdout)


def _print_lines(found: Profile) -> None:
    costs = found.lines()
    for n, line in enumerate(found.text.rstrip("\n").split("\n"), 1):
        fee = f"{costs[n].fee:,.0f}" if n in costs else ""
        click.echo(f"{n:>6} {fee:>10}  {line}")

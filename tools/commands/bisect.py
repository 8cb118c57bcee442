"""`lamella bisect`."""

import json
from typing import Any

import click

from ...dialects import Status
from ...passes import PassFailure
from ...passes.core import plan
from .. import options
from ..failures import save_failure
from ..findings import save_shrunk
from ..verify import options as limits
from ..verify.bisect import Bisection, bisect
from ..verify.guard import Limits


@click.command("bisect")
@options.file
@options.arguments
@options.pipeline
@options.passes
@options.to
@options.source_dialect
@options.fuel
@options.target
@limits.timeout(30.0)
@limits.memory
@options.as_json
def command(
    file: str,
    arguments: tuple[str, ...],
    pipeline: str | None,
    passes: list[str] | None,
    to: str | None,
    source_dialect: str | None,
    fuel: int | None,
    timeout: float,
    pass_memory: int,
    as_json: bool,
    **target: Any,
) -> int:
    """Name the first pass that changes a program's outcome.

    The exit status is 1 if there is one, 3 if a pass breaks its contract, as by crashing or
    hanging, and 4 if the program itself runs out of fuel.
    """
    program = options.load_input(file, source_dialect, **target)
    entries, allowed = plan(program.check(), pipeline, passes, to), Limits(timeout, pass_memory)
    found = bisect(program, arguments, entries, fuel, allowed)
    if as_json:
        culprit, after = found.culprit and found.culprit.name, found.after and str(found.after)
        facts = {"pass": culprit, "passes_run": found.passes, "conclusive": found.is_conclusive}
        click.echo(json.dumps(facts | {"before": str(found.before), "after": after}))
    elif not found.broken:
        click.echo(_in_words(found))
    if found.broken:
        failure = found.broken.among(entries)
        click.echo(f"{failure}\n{save_failure(failure)}", err=True)
        click.echo(save_shrunk(failure, allowed), err=True)
        return PassFailure.status
    return 4 if found.before.status is Status.OUT_OF_FUEL else int(found.culprit is not None)


def _in_words(found: Bisection) -> str:
    if found.culprit is not None:
        step, dialect = found.culprit.step, found.culprit.dialect
        return (
            f"{step} changes the outcome (pass number {found.passes}, on {dialect})\n"
            f"  before: {found.before}\n   after: {found.after}"
        )
    if found.is_conclusive:
        return f"none of the {found.passes} passes changes the outcome: {found.before}"
    return f"nothing can be compared, since the program gives no value: {found.before}"

"""`lamella bisect`."""

import json

import click

from ...dialects import Status, load
from .. import options
from ..verify.bisect import Bisection, bisect


@click.command("bisect")
@options.file
@options.arguments
@options.pipeline
@options.passes
@options.to
@options.source_dialect
@options.fuel
@options.as_json
def command(
    file: str,
    arguments: tuple[str, ...],
    pipeline: str | None,
    passes: list[str] | None,
    to: str | None,
    source_dialect: str | None,
    fuel: int | None,
    as_json: bool,
) -> int:
    """Name the first pass that changes a program's outcome.

    The exit status is 1 if there is one, and 4 if the program itself runs out of fuel.
    """
    program = load(file, source_dialect)
    found = bisect(program, arguments, fuel, pipeline=pipeline, passes=passes, to=to)
    if as_json:
        culprit, after = found.culprit and found.culprit.step.name, found.after and str(found.after)
        facts = {"pass": culprit, "passes_run": found.passes, "conclusive": found.is_conclusive}
        click.echo(json.dumps(facts | {"before": str(found.before), "after": after}))
    else:
        click.echo(_in_words(found))
    return 4 if found.before.status is Status.OUT_OF_FUEL else int(found.culprit is not None)


def _in_words(found: Bisection) -> str:
    if found.culprit is not None:
        step, dialect = found.culprit.step, found.culprit.given.dialect
        return (
            f"{step} changes the outcome (pass number {found.passes}, on {dialect})\n"
            f"  before: {found.before}\n   after: {found.after}"
        )
    if found.is_conclusive:
        return f"none of the {found.passes} passes changes the outcome: {found.before}"
    return f"nothing can be compared, since the program gives no value: {found.before}"

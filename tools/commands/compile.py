"""`lamella compile`."""

import sys
import warnings
from collections.abc import Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import Any

import click

from ...dialects import Program, save
from ...dialects.core.files import STANDARD_STREAM
from ...dialects.core.meaning.inputs import Input, read_inputs
from ...passes import Decisions, with_policy
from ...passes.core import Pipeline, plan
from ...passes.core.pipelines.pipeline import dialects_along
from ...passes.running import aimed, compile
from .. import options
from ..outputs import check_extension, check_outputs
from ..terminal import print_code
from ..watching import watching


@click.command("compile")
@options.file
@options.pipeline
@options.passes
@options.to
@options.source_dialect
@options.system
@options.target
@options.inputs
@click.option("-o", "--output", type=click.Path(readable=False), help="Write the result here.")
@options.print_after
@options.diff
@options.stats
@options.no_check
@click.option("--validate", is_flag=True, help="Compare the program before and after each pass.")
@click.option(
    "--validate-timeout",
    type=click.FloatRange(0, 1e6, min_open=True),
    default=1.0,
    show_default=True,
    metavar="SECONDS",
    help="How much CPU time each of those comparisons may take.",
)
@click.option("--policy", metavar="POLICY", help="Let this decide at each site of each pass.")
@click.option("--record", metavar="FILE", help="Save the decisions at all sites here.")
@click.option("--replay", metavar="FILE", help="Decide as in a file that --record wrote.")
def command(
    file: str,
    pipeline: str | None,
    passes: list[str] | None,
    to: str | None,
    source_dialect: str | None,
    system: str | None,
    inputs: str | None,
    output: str | None,
    print_after: tuple[str, ...],
    diff: bool,
    stats: bool,
    no_check: bool,
    validate: bool,
    validate_timeout: float,
    policy: str | None,
    record: str | None,
    replay: str | None,
    **ledger: Any,
) -> None:
    """Compile a program, and print the result.

    In a blueprint every validator is compiled, and its hash renewed: a new hash is a new address.
    With --inputs, a script is run on each before and after, and a table shows what it costs.
    """
    path, title = options.split_title(file)
    rows = read_inputs(inputs) if inputs else []
    if policy and replay:
        raise click.UsageError("give --policy or --replay, not both")
    decider, made = Decisions.load(replay) if replay else policy, Decisions() if record else None
    check_outputs([path, pipeline, inputs, replay], record)

    def compiled(program: Program, is_whole_file: bool) -> Program:
        entries = plan(program, pipeline, passes, to)
        if decider or made:
            entries = with_policy(Pipeline("", entries), decider, record=made).entries
        if output:
            target = dialects_along(entries, program.dialect)[-1]
            # A file may be rewritten in place, but not replaced by a program of another dialect.
            in_place = path if is_whole_file and target == program.dialect else ""
            check_outputs([pipeline, inputs, ledger["costs"]], output, record, in_place=in_place)
            check_extension(output, target)
        with ExitStack() as stack:
            watch = stack.enter_context(watching(entries, print_after, diff, stats))
            if validate:
                from ..compare.validation import validating

                watch = stack.enter_context(validating(program, entries, validate_timeout, watch))
            result = compile(program, passes=entries, check=not no_check, watch=watch)
        if made and record:
            made.save(record)
        return result

    blueprint = options.load_blueprint(file)
    if blueprint and Path(output or "").suffix.lower() in (".json", ""):
        from ..scripts import changes_of, report

        result = blueprint.map(lambda script: compiled(aimed(script, **ledger), True))
        told = report(changes_of(blueprint, result, rows))
        result.save(output or STANDARD_STREAM)
        click.echo(told, err=True)
        return
    before = options.load_input(file, source_dialect, system, **ledger)
    after = compiled(before, title is None)
    told = _told(title or file, before, after, rows)
    if output:
        save(after, output)
    else:
        print_code(after.text(), after.dialect, sys.stdout)
    for error in after.dialect.evaluator.forbidden(after):
        warnings.warn(f"the ledger would refuse this script: {error}", stacklevel=1)
    if told:
        click.echo(told, err=True)


def _told(title: str, before: Program, after: Program, rows: Sequence[Input]) -> str:
    """A script that was not read from text has a hash that someone may rely on."""
    was_on_chain = before.source is None and before.dialect.name == after.dialect.name == "uplc"
    if not rows and not (was_on_chain and after is not before):
        return ""
    from ..scripts import Change, report

    return report([Change([title], before, after, rows)])

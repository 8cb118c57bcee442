"""`lamella benchmark soundness`."""

from collections import Counter
from functools import partial
from itertools import count

import click

from ...dialects.core import Dialect, deep, find_dialect
from ...dialects.core.generate.choices import Choices
from .. import cluster
from ..verify.examples import Example, Examples, NoExample
from ..verify.soundness.originals import original
from ..verify.soundness.running import gets_stuck, is_misuse
from ..verify.soundness.trial import FUEL, MutantTrial, accepted, mutants, outcome_of, road_for
from ..verify.subjects import generated_dialects
from ..verify.verdicts import Broken
from .measuring import print_table

_MUTANTS_OF_A_PROGRAM, _WHOLE_ROAD_EVERY = 25, 16
_LEAST_REFUSED = {"ml": 0.9}
_COLUMNS = ("mutants", "accepted", "stuck", "refused", "tracebacks", "broken")


def _tally(mutant: Example, given: Example, choices: Choices, tally: Counter[str]) -> None:
    example = accepted(mutant, given, choices)
    if example is None:
        if gets_stuck(mutant.program, mutant.arguments, FUEL):
            tally.update(["stuck", "refused"])
        return
    tally["accepted"] += 1
    outcome = outcome_of(example)
    tally["stuck"] += outcome is not None and is_misuse(outcome)
    is_whole = choices.chance(1 / _WHOLE_ROAD_EVERY)
    MutantTrial(road_for(example.program, choices, is_whole)).follow(example, outcome)


@deep()
def measured(dialect: Dialect, total: int, seed: int) -> tuple[Counter[str], list[str]]:
    """The counts, and a report of each mutant that breaks a property."""
    tally, reports = Counter[str](), list[str]()
    for index in count():
        examples = Examples(seed, index)
        try:
            given, choices = original(dialect, examples), examples.choices("mutants")
        except NoExample:
            continue
        for mutant in mutants(given, choices, _MUTANTS_OF_A_PROGRAM):
            try:
                _tally(mutant, given, choices, tally)
            except Broken as broken:
                is_stuck = broken.property in ("never stuck", "keeps its type")
                is_crash = broken.property == "refuses with a message"
                tally["stuck" if is_stuck else "tracebacks" if is_crash else "broken"] += 1
                arguments = ", ".join(map(str, mutant.arguments))
                reports.append(f"{broken.property}: {broken}\n[{arguments}]\n{mutant.program}")
            tally["mutants"] += 1
            if tally["mutants"] == total:
                return tally, reports
    raise AssertionError


@click.command("soundness")
@click.argument("dialects", metavar="[DIALECT]...", nargs=-1)
@click.option("--mutants", "total", type=click.IntRange(1), default=10_000, show_default=True)
@click.option("--seed", type=int, default=0, show_default=True)
@click.option("--show", is_flag=True, help="Print the shortest mutants that break a property.")
@cluster.jobs_option
def command(dialects: tuple[str, ...], total: int, seed: int, show: bool, jobs: int | None) -> int:
    """How many of the mutants that get stuck each checker refuses. Exit 1 if too few."""
    typed = [each for each in generated_dialects() if each.name != "uplc"]
    chosen, failures = [find_dialect(name) for name in dialects] or typed, list[str]()

    def row(dialect: Dialect, result: tuple[Counter[str], list[str]]) -> list[object]:
        tally, reports = result
        share = tally["refused"] / tally["stuck"] if tally["stuck"] else 1.0
        if reports or share < _LEAST_REFUSED.get(dialect.name, 1.0):
            failures.extend(sorted(reports, key=len)[:5] or [f"{dialect} refuses too few"])
        return [f"`{dialect}`", *[f"{tally[column]:,}" for column in _COLUMNS], f"{share:.1%}"]

    with cluster.workers(jobs) as pool:
        results = pool.map(partial(measured, total=total, seed=seed), chosen)
        header = ["dialect", *_COLUMNS[:2], "stuck if run", "of those, refused", "tracebacks"]
        print_table([*header, "broken contracts", "share refused"], map(row, chosen, results))
    for failure in failures if show else ():
        click.echo(f"\n{failure}")
    return int(bool(failures))

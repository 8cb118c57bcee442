"""How often `compare` tells a real script from a mutant that differs from it in one node."""

import json
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import median
from time import process_time
from typing import NamedTuple

import click

from ...dialects import InputError, Program, load
from ...dialects.core.files import read_source
from ...dialects.core.generate.choices import Choices
from ...dialects.core.meaning.inputs import read_inputs
from ...dialects.uplc import aimed
from ..compare import SECONDS, Verdict, compare
from ..mutate import Mutation, Mutator
from .measuring import print_table

_FUEL = 200_000
_ATTEMPTS = 200
_HEADER = ("mutants", "told by the inputs", "told by compare", "median s", "most s", "proved")


class _Trial(NamedTuple):
    verdict: Verdict
    seconds: float


def told_apart(script: Program, inputs: Path, choices: Choices, count: int) -> Iterator[Mutation]:
    """Mutants whose outcome is not the script's on some recorded input, of each kind in turn."""
    arguments = [script.read_arguments(each.arguments) for each in read_inputs(inputs)]
    outcomes = [script.evaluate(each, _FUEL) for each in arguments]
    kinds = defaultdict[str, list[Mutation]](list)
    for mutation in Mutator(script, choices).mutants(_ATTEMPTS * count):
        kinds[mutation.kind].append(mutation)

    def is_told(mutant: Program) -> bool:
        try:
            mutant.check_settings()
        except InputError:
            return False
        runs = zip(arguments, outcomes, strict=True)
        return any(not mutant.evaluate(given, _FUEL).agrees_with(known) for given, known in runs)

    pending = [iter(each) for each in choices.shuffled(kinds.values())]
    while pending and count:
        others = pending.pop(0)
        if found := next((each for each in others if is_told(each.program)), None):
            yield found
            pending.append(others)
            count -= 1


def _row(name: str, trials: Sequence[_Trial]) -> list[object]:
    times = [each.seconds for each in trials if each.verdict is Verdict.DIFFER]
    proved = sum(each.verdict is Verdict.PROVED for each in trials)
    told = f"{len(times)} ({100 * len(times) / len(trials):.0f}%)"
    return [name, len(trials), told, median(times or [0.0]), max(times, default=0.0), proved]


@click.command("compare")
@click.argument("scripts", type=click.Path(path_type=Path, readable=False))
@click.option("--group", default="validators", show_default=True, help="The scripts to take.")
@click.option("--only", metavar="TEXT", multiple=True, help="Only those with this in their name.")
@click.option("--mutants", type=click.IntRange(1), default=12, show_default=True, help="Of each.")
@click.option("--timeout", type=click.FloatRange(0), default=SECONDS, show_default=True)
@click.option("--seed", type=int, default=0, show_default=True)
def command(
    scripts: Path, group: str, only: tuple[str, ...], mutants: int, timeout: float, seed: int
) -> int:
    """Compare the scripts that a file SCRIPTS lists with their mutants. Exit 1 if one is proved.

    Each line is JSON, with `file`, `inputs`, `group`, `language` and `protocol`. The inputs only
    choose the mutants: `compare` never sees them.
    """
    by_folder, by_kind = defaultdict[str, list[_Trial]](list), defaultdict[str, list[_Trial]](list)
    for row in map(json.loads, read_source(scripts).text.splitlines()):
        name = row["file"]
        if row["group"] != group or not any(text in name for text in only or [""]):
            continue
        script = aimed(load(scripts.parent / name), row["language"], row["protocol"])
        inputs, choices = scripts.parent / row["inputs"], Choices.seeded(seed, name)
        for mutation in told_apart(script, inputs, choices, mutants):
            start = process_time()
            found = compare(script, mutation.program, seconds=timeout, seed=seed)
            trial = _Trial(found.verdict, process_time() - start)
            by_folder[f"of {Path(name).parent.name}"].append(trial)
            by_kind[mutation.kind].append(trial)
            if found.verdict is not Verdict.DIFFER:
                click.echo(f"{name}: {mutation}\n  {found}", err=True)
    every = [trial for trials in by_folder.values() for trial in trials]
    if not every:
        raise InputError(f"{scripts} lists no such script")
    groups = [*by_folder.items(), *sorted(by_kind.items()), ("**all**", every)]
    print_table(_HEADER, [_row(*each) for each in groups])
    return int(any(each.verdict is Verdict.PROVED for each in every))

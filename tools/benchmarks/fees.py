"""`lamella benchmark fees`: the figures of docs/fees.md."""

from collections import Counter, defaultdict
from pathlib import Path
from statistics import geometric_mean, mean

import click

from ...dialects import Program
from ...dialects.uplc import target_of, to_flat
from ...passes import compile
from .measuring import print_table
from .measuring.scripts import Script, disagreement, mutated, scripts

_FIGURES = ("cpu", "memory", "bytes", "fee")


@click.command("fees")
@click.argument("corpus", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("-p", "--pipeline", default="plutus", show_default=True)
@click.option("--only", default="", metavar="TEXT", help="Only files with this in their name.")
@click.option("--newest", is_flag=True, help="Optimise each script as V3 on protocol 11.")
@click.option("--mutations", type=click.IntRange(0), default=40, show_default=True)
def command(corpus: Path, pipeline: str, only: str, newest: bool, mutations: int) -> int:
    """Optimise the scripts that CORPUS/scripts.jsonl lists, and compare their fees and outcomes.

    Each is run on its inputs and on so many mutations of them. Exit 1 if an outcome changes.
    """
    ratios: defaultdict[tuple[str, str], list[list[float]]] = defaultdict(list)
    statuses, failures = Counter[str](), 0
    for script in scripts(corpus, only, newest):
        before, after = script.program, compile(script.program, pipeline)
        changed = [mutated(script, seed) for seed in range(mutations)]
        statuses.update([after.evaluate(arguments, fuel=300_000).status for arguments in changed])
        for n, arguments in enumerate([*[each for each, _ in script.inputs], *changed], 1):
            if problem := disagreement(before, after, arguments):
                failures += 1
                click.echo(f"{script.file}, input {n}, {problem}", err=True)
        pairs = zip(_costs(script, before), _costs(script, after), strict=True)
        found = [new / old for old, new in pairs]
        for share in ("all", "held back" if script.is_held_back else "tuned on"):
            ratios[script.group, share].append(found)
    rows = [
        [*key, len(found), *[f"{x:.3f}" for x in _summary(found)]]
        for key, found in sorted(ratios.items())
    ]
    print_table(["group", "share", "scripts", *_FIGURES, "worst fee"], rows)
    ends = ", ".join([f"{count} in {status}" for status, count in sorted(statuses.items())])
    click.echo(f"\n{failures} outcomes changed. The mutated inputs ended: {ends or 'none ran'}.")
    return int(failures > 0)


def _costs(script: Script, program: Program) -> list[float]:
    budgets = [program.evaluate(each).budget or {} for each, counts in script.inputs if counts]
    cpu, memory = [mean([budget[unit] for budget in budgets]) for unit in _FIGURES[:2]]
    size = len(to_flat(program.root))
    return [cpu, memory, size, target_of(program).prices.fee(cpu, memory, size)]


def _summary(ratios: list[list[float]]) -> list[float]:
    return [*map(geometric_mean, zip(*ratios, strict=True)), max([each[-1] for each in ratios])]

"""What `compare` says of programs that a planted bug has changed, and of those it has not."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path

import click

from ...dialects.core import LamellaError, Status
from ...passes.core import Pass, Step, find_pass, run_step
from ..compare import Verdict, compare
from ..verify.examples import Example, Examples
from ..verify.mutants import Mutant, read_mutants
from .measuring import print_table

_WRONG, _RIGHT = "changed by a planted bug", "through the real pass"


def _is_miscompiled(example: Example, action: Pass) -> bool:
    """Whether a run on the example's own arguments shows it."""
    with suppress(LamellaError):
        output = run_step(Step(action), example.program).output
        outcomes = [example.outcome, output.evaluate(example.arguments, example.fuel)]
        is_telling = all(each.status is not Status.OUT_OF_FUEL for each in outcomes)
        return is_telling and not outcomes[0].agrees_with(outcomes[1])
    return False


def verdicts(
    mutants: Sequence[Mutant], examples: int, each: int, seconds: float, seed: int = 0
) -> Iterator[tuple[str, Mutant, Example, Verdict]]:
    """For programs with arguments that a bug miscompiles: with the bug, and then without it."""
    left = {mutant: each for mutant in mutants if not find_pass(mutant.original).lazy}
    planted = {mutant: mutant.planted() for mutant in left}
    for index in range(examples):
        programs = Examples(seed, index)
        for mutant in [mutant for mutant, count in left.items() if count]:
            real = find_pass(mutant.original)
            try:
                example = programs.for_pass(real, next(iter(real.targets))).observed
            except LamellaError:
                continue
            if not (example.arguments and _is_miscompiled(example, planted[mutant])):
                continue
            left[mutant] -= 1
            takes = [argument.type for argument in example.arguments]
            for kind, action in ((_WRONG, planted[mutant]), (_RIGHT, real)):
                output = run_step(Step(action), example.program).output
                found = compare(example.program, output, takes=takes, seconds=seconds)
                yield kind, mutant, example, found.verdict


@click.command("compare-planted")
@click.argument("files", nargs=-1, type=click.Path(path_type=Path, readable=False))
@click.option("--examples", type=click.IntRange(1), default=200, show_default=True)
@click.option("--each", type=click.IntRange(1), default=3, show_default=True, help="For a bug.")
@click.option("--timeout", type=click.FloatRange(0), default=0.5, show_default=True)
@click.option("--seed", type=int, default=0, show_default=True)
def command(files: tuple[Path, ...], examples: int, each: int, timeout: float, seed: int) -> int:
    """Use the planted bugs in FILES, or all those in tests/mutants. Exit 1 on a wrong verdict."""
    counts = {_WRONG: Counter[Verdict](), _RIGHT: Counter[Verdict]()}
    bugs = defaultdict[str, set[Mutant]](set)
    wrong = {_WRONG: Verdict.PROVED, _RIGHT: Verdict.DIFFER}
    found = verdicts(read_mutants(files), examples, each, timeout, seed)
    for kind, mutant, example, verdict in found:
        counts[kind][verdict] += 1
        bugs[kind].add(mutant)
        if verdict is wrong[kind]:
            click.echo(f"{mutant}: {verdict}, {kind}:\n{example.program}", err=True)
    rows = [[kind, len(bugs[kind]), *[counts[kind][x] for x in Verdict]] for kind in counts]
    print_table(["programs", "bugs", *Verdict], rows)
    return int(any(counts[kind][verdict] for kind, verdict in wrong.items()))

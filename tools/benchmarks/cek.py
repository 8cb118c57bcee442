"""`lamella benchmark cek`."""

from collections.abc import Callable
from time import process_time
from typing import Any

import click

from ...dialects import LamellaError, deep, load
from ..extras import optional
from .measuring import FOLDER, print_table

_PROGRAM = FOLDER.parent / "uplc" / "fibonacci.uplc"
_UNLIMITED = 2**62


@click.command("cek")
@click.option("--number", type=click.IntRange(0, 30), default=18, show_default=True)
@click.option("--repeats", type=click.IntRange(min=1), default=3, show_default=True)
def command(number: int, repeats: int) -> None:
    """Compare the UPLC machine with that of the package `uplc`, on a Fibonacci number.

    Both count costs. Parsing is left out, and the least CPU time of the repeats is taken.
    """
    other = optional("uplc.tools", "bench", "this benchmark")
    ours = load(_PROGRAM)
    theirs = other.parse(ours.text())
    argument = other.parse(f"(program 1.0.0 (con integer {number}))").term

    outcome, our_time = _timed(lambda: ours.evaluate([number]), repeats)
    with deep():
        result, their_time = _timed(
            lambda: other.eval(theirs, argument, budget=other.Budget(_UNLIMITED, _UNLIMITED)),
            repeats,
        )
    if str(result.result.value) != outcome.value:
        raise LamellaError(f"the machines disagree: {outcome.value} and {result.result}")
    print_table(
        ["steps", "Lamella, s", "uplc, s", "times as fast"],
        [[outcome.steps, f"{our_time:.3f}", f"{their_time:.3f}", their_time / our_time]],
    )


def _timed(run: Callable[[], Any], repeats: int) -> tuple[Any, float]:
    result, times = None, list[float]()
    for _ in range(repeats):
        start = process_time()
        result = run()
        times.append(process_time() - start)
    return result, max(min(times), 1e-6)

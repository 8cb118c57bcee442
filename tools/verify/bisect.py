"""Finding the first pass that changes a program's outcome."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from ...dialects.core import Outcome, Program, deep
from ...dialects.core.meaning.evaluator import Stuck
from ...passes import Stage
from ...passes.running import prepare
from .outcomes import is_kept, is_telling, outcome_after


class Bisection(NamedTuple):
    before: Outcome
    passes: int
    """How many runs of passes there were, the culprit's included."""
    culprit: Stage | None = None
    after: Outcome | str | None = None
    """The outcome of the culprit's output, or why that could not be run."""
    is_conclusive: bool = True


class _Stop(Exception):
    def __init__(self, result: Bisection) -> None:
        super().__init__()
        self.result = result


@deep()
def bisect(
    program: Program, arguments: Iterable[object] = (), fuel: int | None = None, **route: Any
) -> Bisection:
    """`route` holds the `pipeline`, `passes` and `to` that `compile` takes.

    Every output is run, in order, since a later pass may undo the change that an earlier one made.
    """
    constants = program.check().read_arguments(arguments)
    before = program.evaluate(constants, fuel)
    seen: list[bool] = []

    def watch(stage: Stage) -> None:
        seen.append(stage.step.action.lazy)
        if not is_telling(before, any(seen)):
            raise _Stop(Bisection(before, len(seen), is_conclusive=False))
        try:
            after = outcome_after(stage.output, constants, before) if stage.changed else before
        except Stuck as stuck:
            raise _Stop(Bisection(before, len(seen), stage, f"stuck: {stuck}")) from None
        if not is_kept(before, after, any(seen)):
            raise _Stop(Bisection(before, len(seen), stage, after))

    try:
        prepare(program, len(constants), watch=watch, **route)
    except _Stop as stop:
        return stop.result
    return Bisection(before, len(seen))

"""Finding the first pass that changes a program's outcome."""

from collections.abc import Iterable, Sequence
from functools import partial
from typing import NamedTuple

from ...dialects.core import Argument, Outcome, Program, deep
from ...dialects.core.meaning.evaluator import Stuck
from ...passes.core import Entry, PassFailure, Stage
from ...passes.running import prepare
from ..findings import Finding, surviving
from .guard import Guard, Limits
from .outcomes import is_kept, is_telling, outcome_after


class Culprit(NamedTuple):
    name: str
    step: str
    """With its options."""
    dialect: str


class Bisection(NamedTuple):
    before: Outcome
    passes: int
    """How many runs of passes there were, the culprit's included."""
    culprit: Culprit | None = None
    after: Outcome | str | None = None
    """The outcome of the culprit's output, or why that could not be run or made."""
    is_conclusive: bool = True
    broken: Finding | None = None
    """If the culprit broke its contract."""


class _Stop(Exception):
    def __init__(self, result: Bisection) -> None:
        super().__init__()
        self.result = result


def _blamed(at: Stage | PassFailure) -> Culprit:
    return Culprit(at.step.name, str(at.step), at.given.dialect.name)


@deep()
def _search(
    program: Program,
    constants: Sequence[Argument],
    before: Outcome,
    entries: Sequence[Entry],
    guard: Guard,
) -> Bisection:
    seen: list[bool] = []

    def watch(stage: Stage) -> None:
        guard.rest()
        seen.append(stage.step.action.lazy)
        if not is_telling(before, any(seen)):
            raise _Stop(Bisection(before, len(seen), is_conclusive=False))
        try:
            after = outcome_after(stage.output, constants, before) if stage.changed else before
        except Stuck as stuck:
            raise _Stop(Bisection(before, len(seen), _blamed(stage), f"stuck: {stuck}")) from None
        if not is_kept(before, after, any(seen)):
            raise _Stop(Bisection(before, len(seen), _blamed(stage), after))

    try:
        with guard:
            prepare(program, len(constants), passes=guard.over(entries), watch=watch)
    except _Stop as stop:
        return stop.result
    except PassFailure as failure:
        broken = Finding.of(failure)
        return Bisection(before, len(seen) + 1, _blamed(failure), failure.cause, broken=broken)
    return Bisection(before, len(seen))


@deep()
def bisect(
    program: Program,
    arguments: Iterable[object],
    entries: Sequence[Entry],
    fuel: int | None,
    limits: Limits,
) -> Bisection:
    """Every output is run, since a later pass may undo the change that an earlier one made."""
    constants = program.check().read_arguments(arguments)
    search = partial(_search, program, constants, program.evaluate(constants, fuel), entries)
    return surviving(search, program, limits)

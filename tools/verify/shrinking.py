"""From a failing example to one that a person reads at a glance."""

from collections.abc import Callable
from contextlib import suppress
from copy import copy
from dataclasses import replace
from math import inf
from time import monotonic

from ...dialects.core import LamellaError, Program
from ...passes.core import Entry, Step
from ...passes.core.pipelines.command import CommandPass
from ...passes.core.pipelines.pipeline import steps_of
from ..reduce import reduce
from ..reduce.constants import applied, extends_fomega
from ..reduce.search import Enough, fitting_arguments
from .examples import Example, NoExample, can_take
from .guard import Limits, is_exhaustion
from .isolation import Died, apart
from .properties import Trial, outcome_of
from .verdicts import Broken, Judge

_MOST_TESTS = 1500
_SPARE_FUEL = 2000
# To wait for each hang as long as for the first would take minutes.
_HASTE = Limits(seconds=0.25, megabytes=128)
_SECONDS_FOR_A_COMMAND, _NODES_IN_HASTE = 2.0, 500
_MOST_SECONDS_OF_WAITING = 12


def judged(trial: Judge, example: Example, is_careful: bool) -> Broken | None:
    """If `is_careful`, in a process of its own."""
    try:
        _ = apart(lambda: trial.judge(example)) if is_careful else trial.judge(example)
    except Broken as broken:
        return broken
    except Died as death:
        is_pass = isinstance(trial, Trial)
        return Broken("runs", trial.blaming(death.culprit, death.cause) if is_pass else death.cause)
    return None


def _hurried(entry: Entry) -> Entry:
    if not (isinstance(entry, Step) and isinstance(entry.action, CommandPass)):
        return entry
    action = copy(entry.action)
    action.timeout = min(action.timeout, _SECONDS_FOR_A_COMMAND)
    return Step(action)


class Shrinker:
    """`example` and `broken` are the smallest failure so far."""

    def __init__(
        self,
        trial: Judge,
        example: Example,
        broken: Broken,
        most_tests: int | None = _MOST_TESTS,
        is_careful: bool = False,
    ) -> None:
        self.tests, self._failures = 0, [(example, broken)]
        self._trial, self._most_tests, self._is_careful = trial, most_tests, is_careful
        self._waited, self._until = 0.0, inf

    @property
    def example(self) -> Example:
        return self._failures[-1][0]

    @property
    def broken(self) -> Broken:
        return self._failures[-1][1]

    def _quick(self, program: Program) -> Judge:
        trial = self._trial
        if not isinstance(trial, Trial):
            return trial
        needs_repeats = self.broken.property in ("deterministic", "renaming")
        trial = replace(trial, is_thorough=needs_repeats, is_patient=False)
        if not is_exhaustion(self.broken.cause):
            return trial
        scale = 1 + program.size // _NODES_IN_HASTE
        seconds = min((_HASTE.seconds or 0) * scale, trial.limits.seconds or inf)
        limits = Limits(seconds, min(_HASTE.megabytes * scale, trial.limits.megabytes))
        return replace(trial, entries=[_hurried(each) for each in trial.entries], limits=limits)

    def shrink(self, until: float = inf) -> None:
        """First the program that was lowered, where one edit removes much; then the input.

        No new program is tried once `time.monotonic()` is past `until`.
        """
        self._until = until
        if self.example.source is not None:
            self._reduce(self.example.source, self._lowered_like(self.example))
        self._reduce(self.example.program, lambda example: example)
        while len(self._failures) > 1 and self._may_be_only_slow():
            example, broken = self._failures.pop()
            again = judged(self._trial, example, self._is_careful)
            if again is not None and again.property == broken.property:
                self._failures.append((example, again))
                return

    def _may_be_only_slow(self) -> bool:
        ran_out = self.broken.outcomes and self.broken.outcomes[1].status == "out-of-fuel"
        return bool(ran_out) or is_exhaustion(self.broken.cause)

    def _lowered_like(self, model: Example) -> Callable[[Example], Example]:
        def lowered(example: Example) -> Example:
            example = example.observed
            for step in model.route:
                if not can_take(step.action, example.program):
                    raise NoExample(f"{step} cannot take it")
                example = example.after(step)
            return example

        return lowered

    def _fuel(self) -> int:
        """An edit often makes a loop endless, so a candidate gets little more than was needed."""
        with suppress(LamellaError):
            return min(self.example.fuel, 2 * (outcome_of(self.example).steps or 0) + _SPARE_FUEL)
        return _SPARE_FUEL

    def _reduce(self, program: Program, prepared: Callable[[Example], Example]) -> None:
        arguments, fuel = self.example.arguments, self._fuel()

        def test(candidate: Program) -> bool:
            if monotonic() > self._until or (
                self._most_tests
                and (self.tests >= self._most_tests or self._waited >= _MOST_SECONDS_OF_WAITING)
            ):
                raise Enough
            example = Example(candidate, fitting_arguments(candidate, arguments), fuel=fuel)
            with suppress(LamellaError):
                return self._fails(prepared(example))
            return False

        if program.observed:
            program = Program(program.dialect, program.written, settings=program.settings)
        with suppress(Enough):
            if (
                arguments
                and extends_fomega(program)
                and test(closed := applied(program, arguments))
            ):
                program, arguments = closed, ()
            reduce(program, test, arguments)

    def _fails(self, example: Example) -> bool:
        first = next(steps_of(self._trial.entries), None)
        if first and not can_take(first.action, example.program):
            return False
        self.tests += 1
        trial = self._quick(example.program)
        broken = judged(trial, example, self._is_careful)
        if broken is None:
            return False
        if is_exhaustion(broken.cause) and isinstance(trial, Trial):
            is_command = first and isinstance(first.action, CommandPass)
            self._waited += _SECONDS_FOR_A_COMMAND if is_command else trial.limits.seconds or 0
        is_as_slow = is_exhaustion(broken.cause) == is_exhaustion(self.broken.cause)
        if is_same := broken.property == self.broken.property and is_as_slow:
            self._failures.append((example, broken))
        return is_same

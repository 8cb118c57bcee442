"""From a failing example to one that a person reads at a glance."""

from collections.abc import Callable
from contextlib import suppress
from copy import copy
from dataclasses import replace

from ...dialects.core import LamellaError, Program
from ...passes.core import Entry, Step
from ...passes.core.pipelines.command import CommandPass
from ...passes.core.pipelines.pipeline import steps_of
from ..reduce import reduce
from ..reduce.constants import applied, extends_fomega
from ..reduce.search import Enough, fitting_arguments
from .examples import Example, NoExample, can_take
from .properties import Broken, DialectTrial, Trial, outcome_of

_MOST_TESTS = 1500
_MOST_HANGS = 6
_SPARE_FUEL = 2000
_SHORT_PATIENCE = 2.0


def _hangs(broken: Broken) -> bool:
    return broken.property == "runs" and "no answer in" in broken.cause


def _hurried(entry: Entry) -> Entry:
    if not (isinstance(entry, Step) and isinstance(entry.action, CommandPass)):
        return entry
    action = copy(entry.action)
    action.timeout = min(action.timeout, _SHORT_PATIENCE)
    return Step(action)


class Shrinker:
    """`example` and `broken` are the smallest failure so far."""

    def __init__(
        self,
        trial: Trial | DialectTrial,
        example: Example,
        broken: Broken,
        most_tests: int | None = _MOST_TESTS,
    ) -> None:
        self.example, self.broken, self.tests = example, broken, 0
        self._trial = self._quick = trial
        self._most_tests, self._hang_count = most_tests, 0
        if isinstance(trial, Trial):
            needs_repeats = broken.property in ("deterministic", "renaming")
            self._quick = replace(trial, is_thorough=needs_repeats, is_patient=False)
            if _hangs(broken):
                entries = [_hurried(entry) for entry in trial.entries]
                self._quick = replace(self._quick, entries=entries, patience=_SHORT_PATIENCE)

    def shrink(self) -> None:
        """First the program that was lowered, where one edit removes much; then the input."""
        first = self.example, self.broken
        if self.example.source is not None:
            self._reduce(self.example.source, self._lowered_like(self.example))
        self._reduce(self.example.program, lambda example: example)
        if self.broken.outcomes and self.broken.outcomes[1].status == "out-of-fuel":
            try:
                self._trial.judge(self.example)
                self.example, self.broken = first  # it was only slow
            except Broken as broken:
                self.broken = broken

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
            if self.tests == self._most_tests or self._hang_count >= _MOST_HANGS:
                raise Enough
            example = Example(candidate, fitting_arguments(candidate, arguments), fuel=fuel)
            with suppress(LamellaError):
                return self._fails(prepared(example))
            return False

        if program.observed:
            program = Program(program.dialect, program.written)
        with suppress(Enough):
            if (
                arguments
                and extends_fomega(program)
                and test(closed := applied(program, arguments))
            ):
                program, arguments = closed, ()
            reduce(program, test, arguments)

    def _fails(self, example: Example) -> bool:
        first = next(steps_of(self._quick.entries), None)
        if first and not can_take(first.action, example.program):
            return False
        self.tests += 1
        try:
            self._quick.judge(example)
        except Broken as broken:
            self._hang_count += _hangs(broken)
            if broken.property == self.broken.property:
                self.example, self.broken = example, broken
                return True
        return False

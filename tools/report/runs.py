"""Running each version of a program, to see what every pass did to its cost and its outcome."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any, TypeAlias

from ...dialects.core import Dialect, InputError, LamellaError, Outcome, Program, Status
from ...dialects.core.errors import abbreviated
from ...passes.core import Entry
from ...passes.running import observed, run, runnable

# Without `--fuel`. Early versions can be far slower than the last, and there are many of them.
_FUEL_FOR_A_VERSION = 1_000_000
_LONGEST_RESULT = 200

# None where the program was not run.
Run: TypeAlias = Outcome | LamellaError | None


class Runs:
    def __init__(self, program: Program, arguments: Iterable[object], fuel: int | None) -> None:
        self.constants, self.fuel = program.read_arguments(arguments), fuel
        self._input = runnable(program)
        self._too_slow: set[Dialect] = set()

    @cached_property
    def needs_observer(self) -> bool:
        """Whether the result is a datatype's value, which prints as a function once encoded."""
        return observed(self._input, len(self.constants)) is not self._input

    def of_version(self, program: Program) -> Run:
        """None for C, which counts nothing, and in a dialect that has shown itself too slow."""
        if program.dialect.name == "c" or program.dialect in self._too_slow:
            return None
        outcome = self._attempt(program, _FUEL_FOR_A_VERSION if self.fuel is None else self.fuel)
        if self.fuel is None and not has_ended(outcome) and isinstance(outcome, Outcome):
            self._too_slow.add(program.dialect)
        return outcome

    def of_pipeline(self, entries: Sequence[Entry], last: Run) -> Outcome | LamellaError:
        """What `lamella run` gives. The last version's run is that, unless it lacks an observer."""
        if (
            isinstance(last, Outcome)
            and (has_ended(last) or self.fuel is not None)
            and not (last.status is Status.VALUE and self.needs_observer)
        ):
            return last
        try:
            return run(self._input, self.constants, passes=entries, fuel=self.fuel)
        except LamellaError as error:
            return error

    def _attempt(self, program: Program, fuel: int) -> Outcome | InputError:
        try:
            return program.evaluate(self.constants, fuel)
        except InputError as error:
            return error
        except (AttributeError, TypeError, IndexError, KeyError, ValueError):
            return InputError("the program got stuck")  # as an untyped one can

    def differ(self, before: Run, after: Run) -> bool:
        """Whether two runs are known to have different outcomes."""
        if not (isinstance(before, Outcome) and isinstance(after, Outcome)):
            return False
        if not (has_ended(before) and has_ended(after)):
            return False
        if self.needs_observer:
            return (before.status, before.log) != (after.status, after.log)
        return not before.agrees_with(after)


def has_ended(outcome: Run) -> bool:
    return isinstance(outcome, Outcome) and outcome.status is not Status.OUT_OF_FUEL


def described(outcome: Run) -> dict[str, Any] | None:
    """A run, as the page shows it."""
    if not isinstance(outcome, Outcome):
        return outcome and {"result": abbreviated(str(outcome), _LONGEST_RESULT), "costs": {}}
    costs = {"steps": outcome.steps, "allocations": outcome.allocations, **(outcome.budget or {})}
    costs["fee"] = outcome.fee
    known = {name: cost for name, cost in costs.items() if cost is not None and has_ended(outcome)}
    return {"result": abbreviated(str(outcome), _LONGEST_RESULT), "costs": known}

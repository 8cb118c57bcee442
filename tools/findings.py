"""A broken contract that a longer run has met: finding its input again, and shrinking that."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path
from time import monotonic
from typing import NamedTuple, TypeVar

from ..dialects.core import LamellaError, Program, deep
from ..dialects.core.errors import counted
from ..passes.core import Entry, PassFailure, Step, find_pass
from ..passes.core.pipelines.pipeline import steps_of
from ..passes.running import compile, prepare
from .failures import save_failure
from .verify.examples import Example
from .verify.guard import Guard, Limits
from .verify.isolation import Died, apart
from .verify.properties import Trial
from .verify.shrinking import Shrinker
from .verify.verdicts import Broken

Result = TypeVar("Result")

_SECONDS_TO_SHRINK = 15
_SECONDS_FOR_A_KNOWN_HANG = 4.0


class Finding(NamedTuple):
    """A `PassFailure` that can leave its process, as a user's pass may not."""

    step: str
    given: Program
    property: str
    cause: str

    @staticmethod
    def of(failure: PassFailure) -> "Finding":
        return Finding(str(failure.step), failure.given, failure.property, failure.cause)

    def among(self, entries: Sequence[Entry]) -> PassFailure:
        step = next((each for each in steps_of(entries) if str(each) == self.step), None)
        step = step or Step(find_pass(self.step))  # it was added for the observer
        return PassFailure(step, self.given, self.property, self.cause)


def surviving(work: Callable[[Guard], Result], program: Program, limits: Limits) -> Result:
    """Do guarded work in a fork. If a pass kills it, go up to that pass again, which then fails."""
    try:
        return apart(partial(work, Guard(limits, program)))
    except Died as death:
        return apart(partial(work, Guard(limits, program, death)))


def report_shrunk(
    name: str,
    program: Program,
    argument_counts: Iterable[int],
    entries: Sequence[Entry],
    seconds: float,
    megabytes: int,
    folder: Path,
) -> str:
    """`save_shrunk`, for a pass that failed on the program, with an observer or without."""

    @deep()
    def attempt(guard: Guard) -> Finding | None:
        try:
            with guard:
                for count in argument_counts:
                    prepare(program, count, passes=guard.over(entries))
                compile(program, passes=guard.over(entries))
        except PassFailure as failure:
            return Finding.of(failure) if failure.step.name == name else None

    limits = _impatient(Limits(seconds, megabytes))
    with suppress(LamellaError):
        if finding := surviving(attempt, program, limits):
            return save_shrunk(finding.among(entries), limits, folder)
    return f"{name} did not fail a second time, so its input was not shrunk"


def save_shrunk(failure: PassFailure, limits: Limits, folder: Path = Path()) -> str:
    """Write a small input on which the pass fails as it did; say what it is, and how to run it."""
    try:
        small = apart(partial(_shrunk, failure, _impatient(limits)))
    except LamellaError as error:
        return f"its input could not be shrunk: {error}"
    sizes = f"from {counted(failure.given.size, 'node')} to {small.given.size}"
    saved = save_failure(small.among([failure.step]), folder, "-shrunk")
    return f"the input of {failure.step.name} was shrunk {sizes}\n{saved}"


def _impatient(limits: Limits) -> Limits:
    seconds = min(limits.seconds or _SECONDS_FOR_A_KNOWN_HANG, _SECONDS_FOR_A_KNOWN_HANG)
    return limits._replace(seconds=seconds)


@deep()
def _shrunk(failure: PassFailure, limits: Limits) -> Finding:
    trial, broken = Trial([failure.step], limits=limits), Broken(failure.property, failure.cause)
    shrinker = Shrinker(trial, Example(failure.given), broken, most_tests=None, is_careful=True)
    shrinker.shrink(until=monotonic() + _SECONDS_TO_SHRINK)
    return Finding.of(failure)._replace(given=shrinker.example.program, cause=shrinker.broken.cause)

"""The one driver: it runs, times and checks every pass."""

from __future__ import annotations

import warnings
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from time import perf_counter

from ....dialects.core import (
    IllTyped,
    InputError,
    LamellaError,
    LimitError,
    Program,
    alpha_equivalent,
    deep,
)
from ..registry import place_of
from ..rewriting.declare import Application
from .pipeline import Entry, Repeat, Step


class PassFailure(LamellaError):
    """A pass broke its contract.

    `property` is `runs`, `dialect`, `typing`, `type`, `target` or `removes`.
    """

    status = 3

    def __init__(
        self, step: Step, given: Program, property: str, cause: str, output: Program | None = None
    ) -> None:
        super().__init__(f"pass {step.name} broke its contract: {cause}")
        self.step, self.given, self.output = step, given, output
        self.property, self.cause = property, cause


class CapReached(UserWarning):
    """A repeat was still changing the program in its last round."""


@dataclass(frozen=True, slots=True)
class Stage:
    """One run of one pass."""

    step: Step
    given: Program
    output: Program
    fired: Mapping[str, int]
    seconds: float
    check_seconds: float

    @property
    def changed(self) -> bool:
        return self.output is not self.given


@deep()
def run_step(step: Step, program: Program, check: bool = True) -> Stage:
    step.action.settings(step.options)
    start = perf_counter()
    try:
        application = step.action.apply(program, step.options)
        applied = perf_counter()
        if check:
            _check(step, program, application)
    except IllTyped as error:
        cause = f"it met an ill-typed program; with checks on, the pass at fault is named\n{error}"
        raise PassFailure(step, program, "runs", cause) from error
    except (InputError, PassFailure, RecursionError, MemoryError):
        raise
    except Exception as error:
        raise PassFailure(step, program, "runs", _crash(step, error)) from error
    fired = {name: count for name, count in application.fired.items() if count}
    return Stage(
        step, program, application.output, fired, applied - start, perf_counter() - applied
    )


def _crash(step: Step, error: Exception) -> str:
    is_ours = isinstance(error, LamellaError) or type(error).__name__ == "CommandFailed"
    cause = str(error) if is_ours else f"it raised {type(error).__name__}: {error}"
    place = place_of(error, step.action.file)
    return f"{cause[:2000]}\n  at {place}" if place and step.action.rules.all else cause[:2000]


def _check(step: Step, program: Program, application: Application) -> None:
    output = application.output

    def broken(property: str, cause: str) -> PassFailure:
        return PassFailure(step, program, property, cause, output)

    if (stranger := output.dialect.stranger(output.written)) is not None:
        form = type(stranger).__name__
        raise broken(
            "dialect", f"its output has a {form}, which is not in {output.dialect}: {stranger}"
        )
    try:
        found = output.type
    except LimitError:
        raise
    except IllTyped as error:
        place = f"\n        in: {error.enclosing}" if error.enclosing else ""
        raise broken("typing", f"its output is ill typed\n{error}{place}") from None
    if found is not None and output is not program:
        expected = application.expected_type()
        if not output.typing.same_program_type(expected, found):
            raise broken(
                "type",
                f"it changed the program's type\n  expected: {expected}\n     found: {found}",
            )
    if output is not program:
        for error in output.dialect.evaluator.newly_forbidden(program, output):
            raise broken("target", f"it wrote what the target forbids: {error}")
    for feature in step.action.removes:
        if (left := feature.find(output)) is not None:
            raise broken("removes", f"it should remove {feature}, but left: {left}")


def stages(entries: Iterable[Entry], program: Program, check: bool = True) -> Iterator[Stage]:
    """Run entries, whose order has been validated, one pass at a time."""
    run = _Runner(check)
    for entry in entries:
        for stage in _stages_of(entry, program, run):
            program = stage.output
            yield stage


class _Runner:
    """Passes are deterministic, so none is run again on a program that it has left alone."""

    def __init__(self, check: bool) -> None:
        self._check = check
        self._idle: list[Stage] = []
        """The runs since the program last changed."""

    def stage(self, step: Step, program: Program) -> Stage:
        for earlier in self._idle:
            if earlier.step == step:
                return replace(earlier, step=step, seconds=0.0, check_seconds=0.0)
        stage = run_step(step, program, self._check)
        self._idle = [] if stage.changed else [*self._idle, stage]
        return stage


def _stages_of(entry: Entry, program: Program, run: _Runner) -> Iterator[Stage]:
    if not isinstance(entry, Repeat):
        yield run.stage(entry, program)
        return
    # Once each in turn has left the program alone, all would again.
    unchanged = 0
    for _ in range(entry.cap):
        start = program
        for inner in entry.entries:
            before = program
            for stage in _stages_of(inner, program, run):
                program = stage.output
                yield stage
            unchanged = unchanged + 1 if program is before else 0
            if unchanged == len(entry.entries):
                return
        with deep():
            if alpha_equivalent(start.written, program.written):
                return
    message = f"{entry} still changed the program at its cap of {entry.cap} rounds"
    warnings.warn(message, CapReached, stacklevel=1)

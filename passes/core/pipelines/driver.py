"""The one driver: it runs, times and checks every pass."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from time import perf_counter
from typing import Any

from ....dialects.core import IllTyped, InputError, LamellaError, Program, alpha_equivalent, deep
from ....dialects.core.foreign import as_a_guest
from ....dialects.core.limits import Endless, collect_garbage_for, recursion_for
from ....dialects.core.user_code import is_any_loaded, place_of
from ..rewriting.contract import Application
from ..rewriting.rewrite import SharedName
from .checks import PassFailure, TypeChanged
from .hidden_faults import is_usable
from .pipeline import Entry, Repeat, Step


class CapReached(UserWarning):
    """A repeat was still changing the program in its last round."""


class Stage:
    """One run of one pass."""

    step: Step
    given: Program
    output: Program
    seconds: float
    check_seconds: float

    def __init__(
        self,
        step: Step,
        given: Program,
        output: Program,
        fired: Mapping[str, int] | Callable[[], Mapping[str, int]],
        seconds: float,
        check_seconds: float,
    ) -> None:
        self.step, self.given, self.output = step, given, output
        self.seconds, self.check_seconds = seconds, check_seconds
        self._fired = fired

    @property
    def fired(self) -> Mapping[str, int]:
        """How often each rule changed something itself."""
        if callable(self._fired):
            self._fired = self._fired()
        return self._fired

    @property
    def changed(self) -> bool:
        return self.output is not self.given

    def __reduce__(self) -> tuple[Any, ...]:
        times = self.seconds, self.check_seconds
        return Stage, (self.step, self.given, self.output, self.fired, *times)


@deep()
def run_step(step: Step, program: Program, check: bool = True) -> Stage:
    step.action.settings(step.options)
    collect_garbage_for(program.size)
    start = perf_counter()
    try:
        _ = program.root  # here, since only the pass's own depth is bounded
        with as_a_guest(is_any_loaded()), recursion_for(program.size):
            application = _applied(step, program)
        applied = perf_counter()
        if check and not is_usable(step, program, application):
            return Stage(step, program, program, {}, applied - start, perf_counter() - applied)
    except IllTyped as error:
        cause = f"it met an ill-typed program; with checks on, the pass at fault is named\n{error}"
        raise PassFailure(step, program, "runs", cause) from error
    except Endless as error:
        raise PassFailure(step, program, "runs", f"it recurses without end: {error}") from None
    except (InputError, PassFailure, TypeChanged, RecursionError, MemoryError):
        raise
    except (Exception, SystemExit, GeneratorExit) as error:
        raise PassFailure(step, program, "runs", _crash(step, error)) from error
    application.finish()
    output, fired = application.output, application.fired
    return Stage(step, program, output, fired, applied - start, perf_counter() - applied)


def _applied(step: Step, program: Program) -> Application:
    try:
        return step.action.apply(program, step.options)
    except SharedName:
        return step.action.apply(program.named_apart(), step.options)


def _crash(step: Step, error: BaseException) -> str:
    is_ours = isinstance(error, LamellaError) or type(error).__name__ == "CommandFailed"
    cause = str(error) if is_ours else f"it raised {type(error).__name__}: {error}"
    place = place_of(error, *step.action.files)
    return f"{cause[:2000]}\n  at {place}" if place and step.action.rules.all else cause[:2000]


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
                return Stage(step, program, program, {}, 0.0, 0.0)
        stage = run_step(step, program, self._check)
        self._idle = [] if stage.changed else [*self._idle, stage]
        if stage.changed:
            program.forget_analyses()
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

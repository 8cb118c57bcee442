"""Limits on each run of a pass, so that one that hangs or eats memory breaks its contract."""

from __future__ import annotations

import signal
import sys
import threading
from collections.abc import Iterable
from contextlib import ExitStack
from copy import copy
from typing import Any, NamedTuple, NoReturn, Self

from ...dialects.core import LimitError, Program
from ...passes.core import Entry, PassFailure, Repeat, Step
from ...passes.core.pipelines.command import CommandPass
from ..confinement import more_memory
from .isolation import Died, announce, die_after, is_expendable

_FRAMES, _FRAMES_FOR_A_NODE = 50_000, 200
_GRACE_SECONDS = 1.0


class Limits(NamedTuple):
    """For one pass on one program, with the check of its output."""

    seconds: float | None = 20.0
    megabytes: int = 1024


class _TooSlow(BaseException):
    """Not an `Exception`, so that no pass catches it by accident."""


def _give_up(*_: object) -> NoReturn:
    raise _TooSlow


def is_exhaustion(cause: str) -> bool:
    """Whether a failure is one that takes long to see."""
    return "no answer in" in cause or "MB of memory" in cause


class Guard:
    """Inside `with guard`, each pass of `guard.over(entries)` is held to the limits.

    `death` is what became of an earlier process that did the same: the pass that killed it is
    not run again, but fails.
    """

    def __init__(self, limits: Limits, program: Program, death: Died | None = None) -> None:
        self._limits, self._death = limits, death
        self._frames = _FRAMES + _FRAMES_FOR_A_NODE * program.size
        self._running: tuple[Step, Program] | None = None
        self._armed = ExitStack()
        self._originals: dict[int, Step] = {}

    def over(self, entries: Iterable[Entry]) -> tuple[Entry, ...]:
        return tuple(
            Repeat(self.over(each.entries), each.cap)
            if isinstance(each, Repeat)
            else self.guarded(each)
            for each in entries
        )

    def guarded(self, step: Step) -> Step:
        def apply(program: Program, options: Any = None) -> Any:
            self.begin(step, program)
            return step.action.apply(program, options)

        action: Any = copy(step.action)
        action.apply, action._name = apply, step.name
        self._originals[id(action)] = step
        return Step(action, step.options)

    def begin(self, step: Step, program: Program) -> None:
        """The limits hold from here until `rest`, or the next pass."""
        self.rest()
        self._running = step, program
        if announce(step.name) == (self._death and self._death.begun):
            raise PassFailure(step, program, "runs", self._death.cause if self._death else "")
        is_main = threading.current_thread() is threading.main_thread()
        if isinstance(step.action, CommandPass) or not (is_main and hasattr(signal, "setitimer")):
            return  # a command has a timeout of its own, and its memory is not ours
        self._armed.enter_context(more_memory(self._limits.megabytes))
        if seconds := self._limits.seconds:
            previous = signal.signal(signal.SIGALRM, _give_up)
            self._armed.callback(signal.signal, signal.SIGALRM, previous or signal.SIG_DFL)
            timer = signal.setitimer(signal.ITIMER_REAL, seconds)
            self._armed.callback(signal.setitimer, signal.ITIMER_REAL, *timer)
            die_after(seconds + _GRACE_SECONDS)
            self._armed.callback(die_after, None)

    def rest(self) -> None:
        self._armed.close()
        self._running = None

    def __enter__(self) -> Self:
        self._outer_frames = sys.getrecursionlimit()
        sys.setrecursionlimit(min(self._outer_frames, self._frames))
        return self

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> None:
        running = self._running
        try:
            self.rest()
        except _TooSlow:  # the alarm came just as the pass had ended
            self.rest()
        sys.setrecursionlimit(self._outer_frames)
        if isinstance(error, PassFailure):
            error.step = self._originals.get(id(error.step.action), error.step)
        elif running and error and (cause := self._cause(error)):
            error.__traceback__ = None  # it holds all that the pass allocated
            raise PassFailure(*running, "runs", cause) from None

    def _cause(self, error: BaseException) -> str | None:
        match error:
            case _TooSlow():
                return f"it gave no answer in {self._limits.seconds:g} seconds"
            case MemoryError():
                return f"it wanted more than {self._limits.megabytes} MB of memory, or all there is"
            case LimitError() | RecursionError():
                return f"it went past a limit: {error}"
            case Exception():
                return None
            case KeyboardInterrupt() if not is_expendable():
                return None
            case _:
                return f"it raised {error!r}"

"""Limits on time and memory, for a pass that never returns."""

import ctypes
import os
import signal
import threading
from collections.abc import Generator
from contextlib import AbstractContextManager, ExitStack, contextmanager
from dataclasses import dataclass
from time import process_time, thread_time

from ...cluster import is_worker
from ...confinement import more_memory

DEFAULT_TIMEOUT, DEFAULT_MEMORY = 20.0, 1024
_POLL_SECONDS, _LONGEST_TIMER = 0.1, 1e8
_IDLE_SECONDS = 0.0005  # less work than this between two polls is none


class OutOfTime(BaseException):
    """Not an `Exception`, which the driver would take for a crash of the pass."""


def time_limit(seconds: float) -> AbstractContextManager[None]:
    """In CPU time, which a busy machine does not stretch.

    A timer costs far less than a thread, but its signal reaches only the main thread.
    """
    has_timer = hasattr(signal, "setitimer") and not signal.getitimer(signal.ITIMER_VIRTUAL)[0]
    is_main = threading.current_thread() is threading.main_thread()
    return _timed(seconds) if has_timer and is_main else _watched(seconds)


@contextmanager
def _timed(seconds: float) -> Generator[None]:
    def expire(*_: object) -> None:
        raise OutOfTime

    before = signal.signal(signal.SIGVTALRM, expire)
    try:
        signal.setitimer(signal.ITIMER_VIRTUAL, min(seconds, _LONGEST_TIMER))
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, signal.SIG_DFL if before is None else before)


@contextmanager
def _watched(seconds: float, *, ends_if_idle: bool = False) -> Generator[None]:
    done, deadline = threading.Event(), process_time() + seconds
    limited = ctypes.c_ulong(threading.get_ident())

    def watch() -> None:
        idle_polls, worked = 0, 0.0
        while not done.wait(_POLL_SECONDS):
            if process_time() > deadline:
                ctypes.pythonapi.PyThreadState_SetAsyncExc(limited, ctypes.py_object(OutOfTime))
                return
            before, worked = worked, process_time() - thread_time()
            idle_polls += worked - before < _IDLE_SECONDS
            if ends_if_idle and idle_polls * _POLL_SECONDS > seconds:
                os.kill(os.getpid(), signal.SIGALRM)

    watcher = threading.Thread(target=watch, daemon=True)
    watcher.start()
    try:
        yield
    finally:
        done.set()
        watcher.join()


@dataclass(frozen=True, slots=True)
class Allowance:
    """What one run of a user's pass may take."""

    seconds: float = DEFAULT_TIMEOUT
    megabytes: int = DEFAULT_MEMORY

    @contextmanager
    def enforced(self) -> Generator[None]:
        """What no exception can interrupt ends the process, if that is a pool's worker."""
        may_end = is_worker() and hasattr(signal, "setitimer")
        with ExitStack() as stack:
            stack.enter_context(_watched(self.seconds, ends_if_idle=may_end))
            if may_end:
                for timer in (signal.SIGALRM, signal.SIGPROF):
                    signal.signal(timer, signal.SIG_DFL)
                signal.setitimer(signal.ITIMER_PROF, min(self.seconds + 2, _LONGEST_TIMER))
                stack.callback(signal.setitimer, signal.ITIMER_PROF, 0)
                stack.enter_context(more_memory(self.megabytes))
            yield

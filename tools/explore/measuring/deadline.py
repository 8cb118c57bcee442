"""A limit on CPU time, for a pass that never returns."""

import ctypes
import threading
from collections.abc import Generator
from contextlib import contextmanager
from time import process_time

_POLL_SECONDS = 0.1


class OutOfTime(BaseException):
    """Not an `Exception`, which the driver would take for a crash of the pass."""


@contextmanager
def time_limit(seconds: float) -> Generator[None]:
    """A timer's signal would reach only the main thread, and Dask runs tasks in others."""
    done, deadline = threading.Event(), process_time() + seconds
    limited = ctypes.c_ulong(threading.get_ident())

    def watch() -> None:
        while not done.wait(_POLL_SECONDS):
            if process_time() > deadline:
                ctypes.pythonapi.PyThreadState_SetAsyncExc(limited, ctypes.py_object(OutOfTime))
                return

    watcher = threading.Thread(target=watch, daemon=True)
    watcher.start()
    try:
        yield
    finally:
        done.set()
        watcher.join()

"""What the `lamella` process sets for itself: a bound on its memory, and how it ends."""

import os
import signal
from collections.abc import Generator
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from typing import NoReturn

from ..dialects.core.processes import before_exec

MOST_MEGABYTES = 8192


class Terminated(KeyboardInterrupt):
    """It unwinds as Ctrl-C does, so children are ended and scratch folders removed."""

    def __init__(self, signal_number: int) -> None:
        super().__init__()
        self.status = 128 + signal_number


def unwind_on_signals() -> None:
    process = os.getpid()

    def unwind(number: int, frame: object) -> NoReturn:
        if os.getpid() != process:  # a forked worker has nothing of its own to tidy
            os._exit(128 + number)
        raise Terminated(number)

    for name in ("SIGTERM", "SIGHUP"):
        if hasattr(signal, name) and signal.getsignal(getattr(signal, name)) is signal.SIG_DFL:
            signal.signal(getattr(signal, name), unwind)


def bound_memory(megabytes: int | None) -> None:
    """By default half the machine's, `MOST_MEGABYTES`, or the limit already set: the least."""
    with suppress(ImportError, ValueError, OSError):  # not every system has such a limit
        import resource

        soft, hard = resource.getrlimit(resource.RLIMIT_DATA)
        machine = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
        bounds = (
            [megabytes << 20, hard] if megabytes else [MOST_MEGABYTES << 20, machine // 2, soft]
        )
        limit = min(bound for bound in bounds if bound != resource.RLIM_INFINITY)
        resource.setrlimit(resource.RLIMIT_DATA, (limit, hard))
        # The limit is for Python: a sanitizer cannot live with it, and native code has its own.
        before_exec.append(partial(resource.setrlimit, resource.RLIMIT_DATA, (soft, hard)))


@contextmanager
def more_memory(megabytes: int) -> Generator[None]:
    """Inside this, allow only so much more than is in use. That is known only on Linux."""
    with ExitStack() as stack:
        with suppress(ImportError, ValueError, OSError), open("/proc/self/statm", "rb") as figures:
            import resource

            wanted = int(figures.read().split()[5]) * resource.getpagesize() + (megabytes << 20)
            before = soft, hard = resource.getrlimit(resource.RLIMIT_DATA)
            if soft == resource.RLIM_INFINITY or wanted < soft:
                resource.setrlimit(resource.RLIMIT_DATA, (wanted, hard))
                stack.callback(resource.setrlimit, resource.RLIMIT_DATA, before)
        yield


def out_of_memory() -> str:
    with suppress(ImportError):
        import resource

        if (limit := resource.getrlimit(resource.RLIMIT_DATA)[0]) != resource.RLIM_INFINITY:
            return f"out of memory: the limit is {limit >> 20:,} MB; `lamella --memory MB` sets it"
    return "out of memory"

"""Running a user's code in a process whose death is a result."""

import mmap
import os
import pickle
import signal
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any, NoReturn, TypeVar

from ...dialects.core import LamellaError

Result = TypeVar("Result")

CAN_FORK = hasattr(os, "fork")
_BOARD_BYTES, _POLL_SECONDS = 512, 0.1


class Died(LamellaError):
    """`culprit` is the last pass that the process began, and `begun` how many it began."""

    def __init__(self, cause: str, culprit: str, begun: int) -> None:
        super().__init__(f"{culprit}: {cause}" if culprit else cause)
        self.cause, self.culprit, self.begun = cause, culprit, begun


class _Process:
    """What is known of this process, once it is one that may be sacrificed."""

    pid = 0
    deadline: float | None = None
    board: mmap.mmap | None = None
    """Memory that the parent can still read after a crash."""
    begun = 0


def is_expendable() -> bool:
    return _Process.pid == os.getpid()


def become_expendable() -> None:
    """From now on this process ends with its parent or at a deadline, and prints no results."""
    if is_expendable() or not CAN_FORK:
        return
    _Process.pid, _Process.deadline = os.getpid(), None
    with suppress(OSError):
        os.dup2(2, 1)
    sys.stdout = sys.stderr
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent to handle
    for fatal in (signal.SIGPROF, signal.SIGTERM):
        signal.signal(fatal, signal.SIG_DFL)
    threading.Thread(target=_watch, args=(os.getppid(),), daemon=True).start()


def _watch(parent: int) -> None:
    while os.getppid() == parent:
        if (deadline := _Process.deadline) is not None and time.monotonic() > deadline:
            os.kill(os.getpid(), signal.SIGPROF)
        time.sleep(_POLL_SECONDS)
    os._exit(1)


def die_after(seconds: float | None) -> None:
    """The last resort, for code that no exception stops. A loop in C stops the watcher too."""
    if is_expendable():
        _Process.deadline = None if seconds is None else time.monotonic() + seconds
        signal.setitimer(signal.ITIMER_PROF, seconds or 0)


def announce(name: str) -> int:
    """Tell the parent which pass begins, and give its number."""
    _Process.begun += 1
    if _Process.board is not None and is_expendable():
        line = f"{_Process.begun} {name}".encode(errors="replace")[:_BOARD_BYTES]
        _Process.board[:] = line.ljust(_BOARD_BYTES, b"\0")
    return _Process.begun


def apart(work: Callable[[], Result]) -> Result:
    """Do the work in a fork. Its result or exception must pickle; if neither comes, `Died`."""
    if not CAN_FORK:
        return work()
    import tempfile

    # A file, not a pipe, which a process that the work leaves behind would hold open.
    with mmap.mmap(-1, _BOARD_BYTES) as board, tempfile.TemporaryFile() as answer:
        for stream in (sys.stdout, sys.stderr):
            stream.flush()
        if (child := os.fork()) == 0:
            _Process.board, _Process.begun = board, 0
            _answer(work, answer)
        status = _wait_for(child)
        answer.seek(0)
        if status != 0 or not (pickled := answer.read()):
            begun, _, name = board[:].rstrip(b"\0").decode(errors="replace").partition(" ")
            raise Died(_cause(status), name, int(begun or 0))
    result, error = pickle.loads(pickled)
    if error is not None:
        raise error
    return result


def _answer(work: Callable[[], Any], answer: Any) -> NoReturn:
    status = 1
    try:
        become_expendable()
        try:
            outcome = work(), None
        except Exception as error:
            outcome = None, error
        answer.write(pickle.dumps(outcome))
        answer.flush()
        sys.stderr.flush()
        status = 0
    except SystemExit as exit:
        status = exit.code if isinstance(exit.code, int) else 1
    finally:
        os._exit(status)


def _wait_for(child: int) -> int:
    try:
        return os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    except BaseException:
        with suppress(OSError):
            os.kill(child, signal.SIGKILL)
            os.waitpid(child, 0)
        raise


def _cause(status: int) -> str:
    if status >= 0:
        return f"it ended the process, with status {status}"
    if -status == signal.SIGPROF:
        return "it gave no answer in time, and had to be killed"
    return f"it killed the process: {signal.strsignal(-status) or f'signal {-status}'}"

"""Making the commands that Lamella starts end with it, even where it is killed.

A shell reads lists of process groups from a pipe. When the pipe closes, as it does however this
process ends, the shell kills the groups in the last list.
"""

import os
import signal
import subprocess
from collections.abc import Callable, Generator, Sequence
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path

_SCRIPT = 'while read -r line; do all=$line; done; for each in $all; do kill -9 "-$each"; done'

before_exec: list[Callable[[], None]] = []
"""What a child must undo of this process's own settings."""


@cache
def _undertaker(owner: int) -> tuple[int, set[int]]:
    """Its pipe, and the groups that it has been told of. A fork has one of its own."""
    reading, writing = os.pipe()
    silenced = [(os.POSIX_SPAWN_OPEN, fd, os.devnull, os.O_WRONLY, 0) for fd in (1, 2)]
    actions = [(os.POSIX_SPAWN_DUP2, reading, 0), *silenced]
    try:
        os.posix_spawn("/bin/sh", ["sh", "-c", _SCRIPT], {}, file_actions=actions, setpgroup=0)
    finally:
        os.close(reading)
    return writing, set()


def _tell(group: int, is_alive: bool) -> None:
    with suppress(OSError, AttributeError):  # there is no such shell here
        pipe, groups = _undertaker(os.getpid())
        (groups.add if is_alive else groups.discard)(group)
        os.write(pipe, f"{' '.join(map(str, groups))}\n".encode())


@contextmanager
def ending_with_us(leader: int) -> Generator[None]:
    """For a process that was started with `start_new_session=True`, and all that it starts."""
    _tell(leader, is_alive=True)
    try:
        yield
    finally:
        _tell(leader, is_alive=False)


def undoing() -> Callable[[], None] | None:
    """A `preexec_fn`, if one is needed."""
    return before_exec[-1] if before_exec else None


def run(command: Sequence[str | Path], given: bytes = b"") -> subprocess.CompletedProcess[bytes]:
    """Like `subprocess.run` with its output captured, for a command that ends with us."""
    pipe = subprocess.PIPE
    process = subprocess.Popen(
        command, stdin=pipe, stdout=pipe, stderr=pipe, start_new_session=True, preexec_fn=undoing()
    )
    with process, ending_with_us(process.pid):
        try:
            printed, said = process.communicate(given)
        finally:
            if process.poll() is None:
                os.killpg(process.pid, signal.SIGKILL)
    return subprocess.CompletedProcess(command, process.returncode, printed, said)

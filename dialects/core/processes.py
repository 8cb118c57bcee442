"""Making the commands that Lamella starts end with it, even where it is killed.

A shell reads lists of process groups from a pipe. When the pipe closes, as it does however this
process ends, the shell kills the groups in the last list.
"""

import os
from collections.abc import Generator
from contextlib import contextmanager, suppress
from functools import cache

_SCRIPT = 'while read -r line; do all=$line; done; for each in $all; do kill -9 "-$each"; done'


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

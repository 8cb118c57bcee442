"""Making the commands that Lamella starts end with it, even where it is killed.

A shell reads from a pipe: `KEY GROUP` for a new process group, and `KEY` once that is over. When
the pipe closes, as it does however this process ends, the shell kills the groups that are left.
A child writes its own line before it runs its command, so there is no moment at which it is
running and unknown.
"""

import os
import signal
import subprocess
from collections.abc import Callable, Generator, Sequence
from contextlib import contextmanager, suppress
from functools import cache
from itertools import count
from pathlib import Path
from typing import Any

from .errors import InputError
from .files import note_read

_SCRIPT = """
while read -r key group; do
  kept=
  for each in $all; do [ "${each%:*}" = "$key" ] || kept="$kept $each"; done
  all="$kept ${group:+$key:$group}"
done
for each in $all; do kill -9 "-${each#*:}"; done
"""
_keys = count()

before_exec: list[Callable[[], None]] = []
"""What a child must undo of this process's own settings."""


class CannotStart(InputError):
    def __init__(self, program: str | Path, error: OSError) -> None:
        super().__init__(f"cannot run {str(program)!r}: {error.strerror}")
        self.cause = error.strerror


def note_files(words: Sequence[str], folder: Path | None = None) -> None:
    """Any word of a user's command may be a file that it reads, such as its script."""
    for word in words:
        note_read(os.path.join(folder or "", word))


@cache
def _undertaker(owner: int) -> int:
    """Its pipe. A fork has one of its own. Should it be gone, writing neither kills nor waits."""
    reading, writing = os.pipe()
    os.set_blocking(writing, False)
    silenced = [(os.POSIX_SPAWN_OPEN, fd, os.devnull, os.O_WRONLY, 0) for fd in (1, 2)]
    actions = [(os.POSIX_SPAWN_DUP2, reading, 0), *silenced]
    with suppress(OSError):  # there is no such shell here
        os.posix_spawn("/bin/sh", ["sh", "-c", _SCRIPT], {}, file_actions=actions, setpgroup=0)
    return writing


@contextmanager
def started(
    command: Sequence[str | Path], folder: Path | None = None, **options: Any
) -> Generator[subprocess.Popen[bytes]]:
    """Like `Popen`. If it still runs after the block, it is killed with all that it started."""
    owner, key = os.getpid(), next(_keys)
    pipe = _undertaker(owner)

    def tell(line: str) -> None:
        with suppress(OSError):
            os.write(pipe, line.encode())

    def prepare() -> None:
        tell(f"{key} {os.getpid()}\n")
        for undo in before_exec[-1:]:
            undo()

    try:
        process = subprocess.Popen[bytes](
            command, cwd=folder, start_new_session=True, preexec_fn=prepare, **options
        )
    except OSError as error:
        tell(f"{key}\n")
        raise CannotStart(command[0], error) from None
    try:
        yield process
    finally:
        if os.getpid() == owner:
            with process:
                if process.poll() is None:
                    os.killpg(process.pid, signal.SIGKILL)
            tell(f"{key}\n")


def run(command: Sequence[str | Path], given: bytes = b"") -> subprocess.CompletedProcess[bytes]:
    """Like `subprocess.run` with its output captured, for a command that ends with us."""
    pipe = subprocess.PIPE
    with started(command, stdin=pipe, stdout=pipe, stderr=pipe) as process:
        printed, said = process.communicate(given)
    return subprocess.CompletedProcess(command, process.returncode, printed, said)

"""A user's command as the test of whether a program is still interesting."""

import os
import shlex
import signal
import subprocess
import tempfile
from contextlib import suppress
from pathlib import Path

from ...dialects.core import InputError, Program, save
from ...dialects.core.processes import ending_with_us


class OutsideTest:
    """It gets the program's file as its last argument, or in place of `{}`, and on standard input.

    It is run without a shell. Exit status 0 means that the program is interesting.
    """

    def __init__(self, command: str, timeout: float) -> None:
        try:
            words = shlex.split(command)
        except ValueError as error:
            raise InputError(f"the test {command!r} cannot be split into words: {error}") from None
        if not words:
            raise InputError("the test command is empty")
        self._words, self._timeout = words if "{}" in words else [*words, "{}"], timeout

    def __call__(self, program: Program) -> bool:
        with tempfile.TemporaryDirectory(prefix="lamella-") as folder:
            path = Path(folder, f"candidate.{program.dialect}")
            save(program, path)
            words = [str(path) if word == "{}" else word for word in self._words]
            with path.open("rb") as text:
                try:
                    nowhere = subprocess.DEVNULL
                    process = subprocess.Popen(
                        words, stdin=text, stdout=nowhere, stderr=nowhere, start_new_session=True
                    )
                except OSError as error:
                    raise InputError(f"cannot run {words[0]!r}: {error.strerror}") from None
            try:
                with ending_with_us(process.pid), suppress(subprocess.TimeoutExpired):
                    return process.wait(self._timeout) == 0
                return False
            finally:
                if process.poll() is None:
                    os.killpg(process.pid, signal.SIGKILL)
                    process.wait()

"""A user's command as the test of whether a program is still interesting."""

import shlex
import subprocess
import tempfile
from contextlib import suppress
from pathlib import Path

from ...dialects.core import InputError, Program, save
from ...dialects.core.processes import note_files, started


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
        note_files(words)
        self._words, self._timeout = words if "{}" in words else [*words, "{}"], timeout

    def __call__(self, program: Program) -> bool:
        with tempfile.TemporaryDirectory(prefix="lamella-") as folder:
            path = Path(folder, f"candidate.{program.dialect}")
            save(program, path)
            words = [str(path) if word == "{}" else word for word in self._words]
            silent = dict.fromkeys(("stdout", "stderr"), subprocess.DEVNULL)
            with path.open("rb") as text, started(words, None, stdin=text, **silent) as process:
                with suppress(subprocess.TimeoutExpired):
                    return process.wait(self._timeout) == 0
                return False

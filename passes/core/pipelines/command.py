"""A pass in any language: a command that reads a dialect's text and writes it again."""

import os
import shlex
import subprocess
import tempfile
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import IO, Any

from ....dialects.core import Dialect, InputError, Program
from ....dialects.core.errors import abbreviated
from ....dialects.core.files import LARGEST_FILE, decode
from ....dialects.core.processes import note_files, started
from ..rewriting.contract import Application
from ..rewriting.declare import Pass

DEFAULT_TIMEOUT = 60.0
_POLL_SECONDS = 0.05


class CommandFailed(Exception):
    pass


class CommandPass(Pass):
    """The command is split as a shell would split it, and run without one, in `folder`.

    With no dialect, it takes whichever the pipeline has reached.
    """

    def __init__(
        self,
        command: str,
        dialect: Dialect | None = None,
        timeout: float = DEFAULT_TIMEOUT,
        folder: Path | None = None,
    ) -> None:
        super().__init__([dialect] if dialect else [], name=command)
        self.command, self.dialect, self.timeout, self.folder = command, dialect, timeout, folder
        try:
            self.words = shlex.split(command)
        except ValueError as error:
            raise InputError(
                f"the command {command!r} cannot be split into words: {error}"
            ) from None
        if not self.words:
            raise InputError("the command is empty")
        note_files(self.words, folder)

    @property
    def doc(self) -> str:
        return f"The command `{self.command}`."

    def target(self, source: Dialect) -> Dialect | None:
        return source if self.dialect in (None, source) else None

    def apply(self, program: Program, options: Mapping[str, Any] | None = None) -> Application:
        printed = self._run(f"{program.text()}\n".encode())
        try:
            output = program.dialect.parse(decode(printed, "<its output>"))
        except InputError as error:
            raise CommandFailed(f"it did not print a well-typed program\n{error}") from None
        output.observed, output.settings = program.observed, program.settings
        return Application(output, lambda: program.type)

    def _run(self, text: bytes) -> bytes:
        # Files, not pipes, so that a command that floods or leaves children cannot block us.
        new_file = tempfile.TemporaryFile
        with new_file() as given, new_file() as printed, new_file() as said:
            given.write(text)
            given.seek(0)
            streams = {"stdin": given, "stdout": printed, "stderr": said}
            with started(self.words, self.folder, **streams) as process:
                status = self._wait(process, printed, said)
            printed.seek(0)
            said.seek(max(0, said.seek(0, os.SEEK_END) - 400))
            if status != 0:
                how = (
                    f"was killed by signal {-status}"
                    if status < 0
                    else f"exited with status {status}"
                )
                raise CommandFailed(
                    f"it {how}\n{abbreviated(said.read().decode(errors='replace'))}".strip()
                )
            return printed.read()

    def _wait(self, process: subprocess.Popen[bytes], *outputs: IO[bytes]) -> int:
        for _ in range(max(1, round(self.timeout / _POLL_SECONDS))):
            with suppress(subprocess.TimeoutExpired):
                return process.wait(_POLL_SECONDS)
            if any(os.fstat(file.fileno()).st_size > LARGEST_FILE for file in outputs):
                raise CommandFailed("it printed without end")
        raise CommandFailed(f"it gave no answer in {self.timeout:g} seconds")

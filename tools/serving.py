"""A command that stays running, and answers one request after another.

A request and its answer each end with a zero byte. A command that fails is started again.
"""

import os
import select
import signal
import subprocess
import tempfile
import weakref
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from pathlib import Path
from time import monotonic

from ..dialects.core import Dialect
from ..dialects.core.errors import abbreviated
from ..dialects.core.files import LARGEST_FILE
from ..dialects.core.processes import started
from ..passes.core.pipelines.command import DEFAULT_TIMEOUT, CommandFailed, CommandPass

_CHUNK, _LAST_WORDS = 65_536, 400


class _Process:
    def __init__(self, words: Sequence[str], folder: Path | None) -> None:
        self.owner, self.said = os.getpid(), tempfile.TemporaryFile()  # noqa: SIM115
        pipe = subprocess.PIPE
        with ExitStack() as stack:
            stack.enter_context(self.said)
            running = started(words, folder, bufsize=0, stdin=pipe, stdout=pipe, stderr=self.said)
            self.child = stack.enter_context(running)
            self.stop = weakref.finalize(self, _stop, self.child.pid, stack.pop_all(), self.owner)
        assert self.child.stdin and self.child.stdout
        self.input, self.output = self.child.stdin.fileno(), self.child.stdout.fileno()
        os.set_blocking(self.input, False)

    def ask(self, request: bytes, timeout: float) -> bytes:
        unsent, answer, deadline = request + b"\0", bytearray(), monotonic() + timeout
        while not answer.endswith(b"\0"):
            writers, left = [self.input] if unsent else [], max(0, deadline - monotonic())
            readable, writable, _ = select.select([self.output], writers, [], left)
            if readable:
                if not (chunk := os.read(self.output, _CHUNK)):
                    raise CommandFailed(f"it ended without an answer\n{self._last_words()}".strip())
                answer += chunk
            elif writable:
                try:
                    unsent = unsent[os.write(self.input, unsent[:_CHUNK]) :]
                except BrokenPipeError:
                    unsent = b""
            if len(answer) > LARGEST_FILE:
                raise CommandFailed("it printed without end")
            if not left and not answer.endswith(b"\0"):
                raise CommandFailed(f"it gave no answer in {timeout:g} seconds")
        return bytes(answer[:-1])

    def _last_words(self) -> str:
        self.said.seek(max(0, self.said.seek(0, os.SEEK_END) - _LAST_WORDS))
        return abbreviated(self.said.read().decode(errors="replace"))


def _stop(group: int, resources: ExitStack, owner: int) -> None:
    if os.getpid() == owner:
        with resources, suppress(ProcessLookupError):
            os.killpg(group, signal.SIGKILL)


class Server:
    """It starts with the first request, and ends with this object."""

    def __init__(self, words: Sequence[str], folder: Path | None = None) -> None:
        self._words, self._folder = words, folder
        self._process: _Process | None = None

    def ask(self, request: bytes, timeout: float = DEFAULT_TIMEOUT) -> bytes:
        if self._process is None or self._process.owner != os.getpid():
            self._process = _Process(self._words, self._folder)
        try:
            return self._process.ask(request, timeout)
        except BaseException:
            self._process.stop()
            self._process = None
            raise

    def __reduce__(self) -> tuple[object, ...]:
        return Server, (self._words, self._folder)


class ServedPass(CommandPass):
    """A `CommandPass` whose command is started once, for all programs."""

    def __init__(
        self,
        command: str,
        dialect: Dialect | None = None,
        timeout: float = DEFAULT_TIMEOUT,
        folder: Path | None = None,
    ) -> None:
        super().__init__(command, dialect, timeout, folder)
        self._server = Server(self.words, folder)

    def _run(self, text: bytes) -> bytes:
        return self._server.ask(text, self.timeout)

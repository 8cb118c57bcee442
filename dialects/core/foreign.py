"""Keeping a command's output and files safe from the user's code that it runs."""

import os
import sys
from collections.abc import Generator
from contextlib import ExitStack, contextmanager, redirect_stdout, suppress
from functools import cache
from importlib.util import source_from_cache
from typing import Any

from .files import is_in_a_run, note_read

_running: list[bool] = []
"""While a user's code runs: whether it is being loaded."""
_opened: set[str] = set()


@contextmanager
def as_a_guest(is_users: bool, is_loading: bool = False) -> Generator[None]:
    """What is printed inside this goes to standard error.

    For a user's code under a command, so does what a library or a child process prints, a change
    of folder is undone, a file that it opens counts as read, and `os._exit` is `sys.exit`.
    """
    with ExitStack() as stack:
        if is_users and is_in_a_run() and not _running:
            _watch_files()
            with suppress(OSError):
                stack.callback(os.chdir, os.getcwd())
            with suppress(OSError):
                stack.callback(os.close, output := os.dup(1))
                stack.callback(os.dup2, output, 1)
                os.dup2(2, 1)
            stack.enter_context(_catchable_exit())
            _running.append(is_loading)
            stack.callback(_running.pop)
        with redirect_stdout(sys.stderr):
            yield


@contextmanager
def _catchable_exit() -> Generator[None]:
    """A child that the code forks still ends at once."""
    module: Any = os
    at_once, process = module._exit, os.getpid()

    def exit(status: int) -> None:
        (sys.exit if os.getpid() == process else at_once)(status)

    module._exit = exit
    try:
        yield
    finally:
        module._exit = at_once


@cache
def _watch_files() -> None:
    def hook(event: str, arguments: Any) -> None:
        if event == "open" and _running:
            path, _, flags = arguments
            if not isinstance(path, int) and not flags & (os.O_WRONLY | os.O_TRUNC):
                _note(os.fsdecode(path))

    sys.addaudithook(hook)


def _note(path: str) -> None:
    with suppress(ValueError):  # an import may read only the compiled form
        path = source_from_cache(path)
    if os.path.isfile(path):
        note_read(path)
        if any(_running):
            _opened.add(os.path.realpath(path))


def opened_files() -> set[str]:
    """The real paths of what a user's files read or imported as a command loaded them."""
    return set(_opened)

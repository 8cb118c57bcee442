"""The machine's values, and the rules that act on them as it runs.

    a record     [tag, field, ...]
    a function   [code, captured, ...]     `clos` adds nothing, since the code knows its arity
    a call       (function, argument, ...) what code is given, and what it returns for a tail call

Code takes a second argument, and ignores it: there a caller can let go of the call.
A constant is itself, and so is an integer, boxed or not.
"""

import gc
from collections.abc import Callable
from typing import Any, TypeAlias

from ..constants import Failure

PendingCall: TypeAlias = tuple[Any, ...]


class Code:
    """The body of a function. `load` gives the Python for it, when it is first called."""

    __slots__ = ("_load", "arity", "run")

    def __init__(self, arity: int, load: Callable[[], Callable[[PendingCall], Any]]) -> None:
        self.arity, self._load = arity, load
        self.run: Callable[..., Any] = self._first_run

    def _first_run(self, call: PendingCall, _: None = None) -> Any:
        self.run = self._load()
        return call


class DeadCycles:
    """A loop's closure refers to itself, and Python collects such cycles by count, not by size."""

    _BYTES_BETWEEN_COLLECTIONS = 2**22

    def __init__(self) -> None:
        self._bytes = self._collections = 0

    def note(self, new_bytes: int) -> None:
        self._bytes += new_bytes
        if self._bytes > self._BYTES_BETWEEN_COLLECTIONS:
            self._bytes, self._collections = 0, self._collections + 1
            gc.collect(self._collections % 8 == 0)  # only the young, so that it stays linear


class Thunk:
    """`memo e`: a call until it is forced, and a value afterwards."""

    __slots__ = ("content",)
    content: Any


_BEING_FORCED = object()


def finish(result: Any) -> Any:
    """Make calls until one gives a value."""
    while result.__class__ is tuple:
        result = result[0][0].run(result)
    return result


def force(thunk: Thunk) -> Any:
    """Rules Force and Memo."""
    result = thunk.content
    if result is _BEING_FORCED:
        raise Failure("a lazy value depends on itself")
    thunk.content = _BEING_FORCED
    while result.__class__ is tuple:  # as `finish`, but with no hold on what the thunk captured
        result = result[0][0].run(result)
    thunk.content = result
    return result


def partial_application(call: PendingCall) -> list[Any]:
    """Rule PApp: a closure that waits for the rest of the arguments."""
    return [Code(call[0][0].arity - len(call) + 1, lambda: _resume), call]


def _resume(call: PendingCall, _: None = None) -> PendingCall:
    return call[0][1] + call[1:]

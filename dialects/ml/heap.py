"""The machine's values, and the rules that act on them as it runs.

    a record     [tag, field, ...]
    a function   [code, captured, ...]     `clos` adds nothing, since the code knows its arity
    a call       (function, argument, ...) what code is given, and what it returns for a tail call

Code takes a second argument, and ignores it: there a caller can let go of the call.
A constant is itself, and so is an integer, boxed or not.
"""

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

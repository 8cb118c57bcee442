"""The machine's values. The heap is Python's, and so is the stack `K`.

    a record     [tag, field, ...]
    a function   [code, captured, ...]     `clos` adds nothing, since the code knows its arity
    a call       (function, argument, ...) what code is given, and what it returns for a tail call

A constant is itself, and so is an integer, boxed or not.

Note "Letting go". Code takes a second argument, and ignores it. A caller that writes
`run(call, call := None)` leaves the callee alone holding the arguments, free to drop them.
"""

import gc
from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

PendingCall: TypeAlias = tuple[Any, ...]


class Code:
    """What the closures of one function share. `name` is what its body calls it, if anything."""

    __slots__ = ("arity", "body", "calls", "captured", "name", "params", "run")

    def __init__(
        self,
        run: Callable[[PendingCall, None], Any],
        params: Sequence[str],
        body: Any = None,
        captured: Sequence[str] = (),
        name: str | None = None,
    ) -> None:
        self.run, self.params, self.body = run, params, body
        self.captured, self.name = captured, name
        self.arity, self.calls = len(params), 0

    def environment(self, call: PendingCall) -> dict[str, Any]:
        environment = dict(zip(self.params, call[1:], strict=True))
        if self.captured:
            environment.update(zip(self.captured, call[0][1:], strict=True))
        if self.name:
            environment[self.name] = call[0]
        return environment


class DeadCycles:
    """Closures may refer to each other, and Python collects such cycles by count, not by size."""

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


BEING_FORCED = object()


def finish(result: Any, _: None = None) -> Any:
    """Make calls until one gives a value."""
    while result.__class__ is tuple:
        result = result[0][0].run(result, result := None)
    return result


def partial_application(call: PendingCall) -> list[Any]:
    """Rule PApp: a closure that waits for the rest of the arguments."""
    return [Code(_resume, call[0][0].params[len(call) - 1 :]), call]


def _resume(call: PendingCall, _: None) -> PendingCall:
    return call[0][1] + call[1:]

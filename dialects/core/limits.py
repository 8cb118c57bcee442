"""Room for deep programs, taken only while Lamella works and given back afterwards.

Note "Deep recursion". A call from Python to Python takes no C stack, so with the recursion
limit raised it can go as deep as memory allows. A call that passes through C (a generator
expression, `map`, `f(*args)`, `__call__`) cannot: recursive code here uses none of those.

Note "One large chunk". CPython keeps frames in 16 kB chunks, and maps and unmaps one whenever
recursion crosses a boundary, which a traversal does all the time. A frame that asks for a huge
stack gets a chunk twice as large, and the frames above it then live in the other half.
"""

import gc
import sys
import threading
from collections.abc import Callable, Generator
from contextlib import contextmanager
from functools import wraps
from typing import Any, ParamSpec, TypeVar

from .errors import LimitError

DEEPEST_RECURSION = 12_000_000
_FRAMES_FOR_ANY_PASS, _FRAMES_FOR_A_NODE = 1_000_000, 40
# Nodes are many and seldom garbage, so frequent collections would only trace them again.
_ALLOCATIONS_BETWEEN_COLLECTIONS = 500_000
_ALLOCATIONS_FOR_A_NODE = 50
_WORDS_OF_STACK = 2**22

Parameters = ParamSpec("Parameters")
Result = TypeVar("Result")

_lock = threading.Lock()
_saved: list[tuple[int, tuple[int, int, int]]] = []
_thread = threading.local()


def _in_large_chunk(function: Callable[..., Any], arguments: Any, keywords: Any) -> Any:
    _thread.has_chunk = True
    try:
        return function(*arguments, **keywords)
    finally:
        _thread.has_chunk = False


_in_large_chunk.__code__ = _in_large_chunk.__code__.replace(co_stacksize=_WORDS_OF_STACK)


class TooDeep(LimitError):
    pass


@contextmanager
def recursion_for(nodes: int) -> Generator[None]:
    """Inside `deep`, allow what a pass over so many nodes needs: endless recursion ends early."""
    outer = sys.getrecursionlimit()
    frames = min(outer, _FRAMES_FOR_ANY_PASS + _FRAMES_FOR_A_NODE * nodes)
    sys.setrecursionlimit(frames)
    try:
        yield
    except (RecursionError, TooDeep):
        raise Endless(f"it went {frames:,} calls deep, on {nodes:,} nodes") from None
    finally:
        sys.setrecursionlimit(outer)


def collect_garbage_for(nodes: int) -> None:
    """Until `deep` ends, collect as seldom as suits work on a program of so many nodes."""
    allocations = _ALLOCATIONS_BETWEEN_COLLECTIONS + _ALLOCATIONS_FOR_A_NODE * nodes
    gc.set_threshold(min(allocations, 2**30), *gc.get_threshold()[1:])


class Endless(Exception):
    pass


class deep:
    """Inside this, as a `with` block or a decorator, recursion may follow a program's depth."""

    def __enter__(self) -> None:
        with _lock:
            _saved.append((sys.getrecursionlimit(), gc.get_threshold()))
            if len(_saved) == 1:
                sys.setrecursionlimit(max(DEEPEST_RECURSION, _saved[0][0]))
                gc.set_threshold(_ALLOCATIONS_BETWEEN_COLLECTIONS, *_saved[0][1][1:])

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> None:
        with _lock:
            limit, thresholds = _saved.pop()
            if not _saved:
                sys.setrecursionlimit(limit)
                gc.set_threshold(*thresholds)
        if isinstance(error, RecursionError):
            error.__traceback__ = None  # or a million frames stay alive
            raise TooDeep("the program nests or recurses too deeply") from None

    def __call__(self, function: Callable[Parameters, Result]) -> Callable[Parameters, Result]:
        @wraps(function)
        def with_room(*arguments: Parameters.args, **keywords: Parameters.kwargs) -> Result:
            with self:
                if getattr(_thread, "has_chunk", False):
                    return function(*arguments, **keywords)
                return _in_large_chunk(function, arguments, keywords)

        return with_room

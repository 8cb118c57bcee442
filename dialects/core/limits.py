"""Room for deep programs, taken only while Lamella works and given back afterwards.

Note "Deep recursion". A call from Python to Python takes no C stack, so with the recursion
limit raised it can go as deep as memory allows. A call that passes through C (a generator
expression, `map`, `f(*args)`, `__call__`) cannot: recursive code here uses none of those.
"""

import gc
import sys
from _thread import allocate_lock
from collections.abc import Generator
from contextlib import contextmanager

from .errors import LimitError

DEEPEST_RECURSION = 12_000_000
# Nodes are many and seldom garbage, so frequent collections would only trace them again.
_ALLOCATIONS_BETWEEN_COLLECTIONS = 200_000

_lock = allocate_lock()
_saved: list[tuple[int, tuple[int, int, int]]] = []


@contextmanager
def deep() -> Generator[None]:
    """Inside this, as a `with` block or a decorator, recursion may follow a program's depth."""
    with _lock:
        _saved.append((sys.getrecursionlimit(), gc.get_threshold()))
        sys.setrecursionlimit(max(DEEPEST_RECURSION, _saved[0][0]))
        gc.set_threshold(_ALLOCATIONS_BETWEEN_COLLECTIONS, *_saved[0][1][1:])
    try:
        yield
    except RecursionError:
        raise LimitError("the program nests or recurses too deeply") from None
    finally:
        with _lock:
            limit, thresholds = _saved.pop()
            if not _saved:
                sys.setrecursionlimit(limit)
                gc.set_threshold(*thresholds)

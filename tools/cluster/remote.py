"""A pool on a Dask cluster.

Each of Dask's workers hands our tasks to a process of its own, which is new for each pool. So a
task that crashes takes no shared worker down, and users' files are read as they are now.
"""

import pickle
import threading
from collections.abc import Callable, Generator, Hashable, Sequence
from contextlib import suppress
from functools import cache
from typing import Any
from uuid import uuid4

import click

from ...dialects.core import InputError
from ..extras import optional
from .local import LocalPool
from .pool import Pool, WorkerLost

_CONNECTION_SECONDS = 10
_MOST_CHILDREN = 4  # a client that was killed never releases its own

_one_at_a_time = threading.Lock()  # a Dask worker may have several threads
_children: dict[str, LocalPool] = {}


def _in_child(pool: str, call: bytes, attempts: int) -> Any:
    with _one_at_a_time:
        child = _children.setdefault(pool, LocalPool(1, "spawn"))  # no fork among threads
        for oldest in [name for name in _children if name != pool][: 1 - _MOST_CHILDREN]:
            _release(oldest)
        outcomes = child.outcomes(_called, [call], attempts=attempts)
        [(_, result)] = _lasting_thread().submit(list, outcomes).result()
        return result


@cache
def _lasting_thread() -> Any:
    """Linux ends a worker with the thread that started it."""
    from concurrent.futures import ThreadPoolExecutor

    return ThreadPoolExecutor(1)


def _called(call: bytes) -> bytes:
    function, task = pickle.loads(call)
    return pickle.dumps(function(task))


def _release(pool: str) -> None:
    if child := _children.pop(pool, None):
        child.close()


class DaskPool(Pool):
    def __init__(self, address: str) -> None:
        self._dask, self._address = optional("distributed", "cluster", "--scheduler"), address
        self._name = uuid4().hex
        try:
            self._client = self._dask.Client(
                address, timeout=_CONNECTION_SECONDS, set_as_default=False
            )
        except (OSError, ValueError, TypeError) as error:
            raise InputError(f"cannot reach a Dask scheduler at {address!r}: {error}") from None
        if not self._client.nthreads():
            click.echo(f"waiting for a worker to join {address}", err=True)

    def _outcomes(
        self,
        function: Callable[[Any], Any],
        tasks: Sequence[Any],
        affinities: Sequence[Hashable],
        attempts: int,
    ) -> Generator[tuple[int, Any]]:
        dumps = optional("distributed.protocol.pickle", "cluster", "--scheduler").dumps
        futures = {
            self._client.submit(_in_child, self._name, call, attempts, pure=False): index
            for index, call in enumerate([dumps((function, task)) for task in tasks])
        }
        try:
            for future in self._dask.as_completed(futures, loop=self._client.loop):
                if future.cancelled():
                    raise WorkerLost(f"lost the Dask scheduler at {self._address}")
                try:
                    result = future.result()
                except self._dask.KilledWorker:
                    result = WorkerLost("every Dask worker that had a task died")
                found = result if isinstance(result, WorkerLost) else pickle.loads(result)
                yield futures.pop(future), found
        finally:
            for future in futures:
                future.release()

    def close(self) -> None:
        if self._client.status == "running":
            with suppress(OSError, RuntimeError):
                self._client.run(_release, self._name, on_error="ignore")
        self._client.close()

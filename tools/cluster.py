"""Running independent tasks: in this process, on local cores, or on a Dask cluster.

    with workers(jobs, scheduler) as pool:
        results = list(pool.map(function, tasks))

The function, the tasks and the results must pickle. A worker lives as long as the pool and runs
one task at a time, so it may keep caches. The task of a worker that dies is given to another.
"""

import multiprocessing
import os
import signal
import sys
import threading
import traceback
from collections import Counter
from collections.abc import Callable, Generator, Hashable, Iterable, Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from multiprocessing.connection import wait
from typing import Any, TypeVar

import click

from ..dialects.core import InputError, LamellaError
from .extras import optional

Task = TypeVar("Task")
Result = TypeVar("Result")

_ATTEMPTS = 3
_CONNECTION_SECONDS = 10

jobs_option = click.option(
    "-j",
    "--jobs",
    type=click.IntRange(1, 1024),
    metavar="N",
    help="Use N local processes.  [default: one for each core]",
)
scheduler_option = click.option(
    "--scheduler", metavar="ADDRESS", help="Run on the Dask cluster that has this scheduler."
)


class WorkerLost(LamellaError):
    """A task killed every worker that it was given to, or the cluster went away."""


class Pool:
    """Runs tasks in this process. The other pools override `_finished`."""

    def finished(
        self,
        function: Callable[[Task], Result],
        tasks: Iterable[Task],
        *,
        affinity: Callable[[Task], Hashable] = lambda task: None,
        if_lost: Callable[[Task], Result] | None = None,
    ) -> Iterator[tuple[int, Result]]:
        """Each task's index and result, as soon as it is done. A task's exception is raised here.

        Tasks of one `affinity` tend to go to one local worker. `if_lost` gives the result of a
        task that keeps killing its worker; without it, that is a `WorkerLost`.
        """
        listed = list(tasks)
        with closing(self._finished(function, listed, [affinity(t) for t in listed])) as results:
            for index, result in results:
                if not isinstance(result, WorkerLost):
                    yield index, result
                elif if_lost:
                    yield index, if_lost(listed[index])
                else:
                    raise result

    def map(
        self,
        function: Callable[[Task], Result],
        tasks: Iterable[Task],
        *,
        if_lost: Callable[[Task], Result] | None = None,
    ) -> Iterator[Result]:
        """Like `finished`, but only the results, in the order of the tasks."""
        early: dict[int, Result] = {}
        due = 0
        for index, result in self.finished(function, tasks, if_lost=if_lost):
            early[index] = result
            while due in early:
                yield early.pop(due)
                due += 1

    def _finished(
        self, function: Callable[[Any], Any], tasks: Sequence[Any], affinities: Sequence[Hashable]
    ) -> Generator[tuple[int, Any]]:
        for index, task in enumerate(tasks):
            yield index, function(task)

    def close(self) -> None:
        """Stop whatever the pool started."""


def _lost() -> WorkerLost:
    return WorkerLost("a task killed every worker that ran it; it may need more memory")


class _Worker:
    def __init__(self) -> None:
        # A fork starts at once, with every import done; only Linux makes it safe.
        context: Any = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
        self.pipe, far_end = context.Pipe()
        self.process = context.Process(target=_serve, args=(far_end,), daemon=True)
        self.process.start()
        far_end.close()
        self.served: set[Hashable] = set()

    def stop(self) -> None:
        self.process.kill()
        self.process.join()
        self.pipe.close()


def _serve(pipe: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent to handle
    threading.Thread(target=_end_with_parent, daemon=True).start()
    with suppress(EOFError, OSError):
        while True:
            function, task = pipe.recv()
            try:
                pipe.send((function(task), None))
            except Exception as error:
                error.add_note(f"in a worker:\n{traceback.format_exc(limit=-10)}")
                pipe.send((None, error))


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


class _LocalPool(Pool):
    """Not a `ProcessPoolExecutor`, which one death breaks and which cannot stop a running task."""

    def __init__(self, size: int) -> None:
        self._size = size
        self._idle: list[_Worker] = []
        self._busy: dict[_Worker, int] = {}

    def _finished(
        self, function: Callable[[Any], Any], tasks: Sequence[Any], affinities: Sequence[Hashable]
    ) -> Generator[tuple[int, Any]]:
        waiting, deaths = list(range(len(tasks))), Counter[int]()
        try:
            while waiting or self._busy:
                while waiting and len(self._busy) < self._size:
                    worker = self._idle.pop() if self._idle else _Worker()
                    index = self._busy[worker] = self._choose(worker, waiting, affinities)
                    waiting.remove(index)
                    with suppress(OSError):  # its death shows when we read from it
                        worker.pipe.send((function, tasks[index]))
                ready = wait([worker.pipe for worker in self._busy])
                worker = next(worker for worker in self._busy if worker.pipe in ready)
                index = self._busy[worker]
                try:
                    result, error = worker.pipe.recv()
                except (EOFError, OSError):
                    worker.stop()
                    del self._busy[worker]
                    deaths[index] += 1
                    if deaths[index] < _ATTEMPTS:
                        waiting.insert(0, index)
                    else:
                        yield index, _lost()
                    continue
                del self._busy[worker]
                self._idle.append(worker)
                if error is not None:
                    raise error
                yield index, result
        finally:
            self._stop_busy()

    def _choose(self, worker: _Worker, waiting: list[int], affinities: Sequence[Hashable]) -> int:
        """A task like one that this worker has had, or else like none that another has."""
        chosen = next((index for index in waiting if affinities[index] in worker.served), None)
        if chosen is None:
            taken = {each for other in [*self._idle, *self._busy] for each in other.served}
            chosen = next((i for i in waiting if affinities[i] not in taken), waiting[-1])
        worker.served.add(affinities[chosen])
        return chosen

    def _stop_busy(self) -> None:
        while self._busy:
            self._busy.popitem()[0].stop()

    def close(self) -> None:
        self._stop_busy()
        while self._idle:
            self._idle.pop().stop()


# A Dask worker may have several threads, but interned types and caches are not shared safely.
_one_at_a_time = threading.Lock()


def _alone(function: Callable[[Task], Result], task: list[Task]) -> Result:
    with _one_at_a_time:
        return function(task[0])


class _Boxed(list[Any]):
    """Dask looks inside plain lists, tuples and dataclasses for things to run; not inside this."""


class _DaskPool(Pool):
    def __init__(self, address: str) -> None:
        self._dask, self._address = optional("distributed", "cluster", "--scheduler"), address
        try:
            self._client = self._dask.Client(
                address, timeout=_CONNECTION_SECONDS, set_as_default=False
            )
        except (OSError, ValueError, TypeError) as error:
            raise InputError(f"cannot reach a Dask scheduler at {address!r}: {error}") from None
        if not self._client.nthreads():
            click.echo(f"waiting for a worker to join {address}", err=True)

    def _finished(
        self, function: Callable[[Any], Any], tasks: Sequence[Any], affinities: Sequence[Hashable]
    ) -> Generator[tuple[int, Any]]:
        submit = self._client.submit
        futures = {
            submit(_alone, function, _Boxed([t]), pure=False): n for n, t in enumerate(tasks)
        }
        try:
            for future in self._dask.as_completed(futures, loop=self._client.loop):
                if future.cancelled():
                    raise WorkerLost(f"lost the Dask scheduler at {self._address}")
                try:
                    result = future.result()
                except self._dask.KilledWorker:
                    result = _lost()
                yield futures.pop(future), result
        finally:
            for future in futures:
                future.release()

    def close(self) -> None:
        self._client.close()


def core_count() -> int:
    """The cores that this process may use."""
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


@contextmanager
def workers(jobs: int | None = None, scheduler: str | None = None) -> Generator[Pool]:
    """A pool on a Dask cluster, or of `jobs` local processes. One job runs in this process."""
    if scheduler is not None and jobs is not None:
        raise InputError("give --jobs or --scheduler, not both")
    if scheduler is not None:
        pool = _DaskPool(scheduler)
    else:
        size = jobs or core_count()
        pool = Pool() if size == 1 else _LocalPool(size)
    with closing(pool):
        yield pool

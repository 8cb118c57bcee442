"""A pool of processes on this machine."""

import ctypes
import gc
import multiprocessing
import os
import pickle
import signal
import sys
import threading
import traceback
from collections import Counter
from collections.abc import Callable, Generator, Hashable, Sequence
from contextlib import suppress
from multiprocessing.connection import wait
from time import process_time
from typing import Any

from .pool import Pool, WorkerLost

_LONGEST_NOTE = 1024
_SET_PARENT_DEATH_SIGNAL = 1  # see prctl(2)
_SECONDS_TO_END = 1
_TIMERS = ("SIGALRM", "SIGPROF")
"""A worker that ends by one of these has run into a limit of its own, and would again."""
# A fork starts at once, with every import done; only Linux makes it safe.
_START = "fork" if sys.platform == "linux" else "spawn"

_note: Any = None


def is_worker() -> bool:
    """Whether this process is a pool's, and so may die."""
    return _note is not None


def doing(what: str) -> None:
    """Say what this worker is busy with, for its pool to tell if it dies."""
    if _note is not None:
        _note.value = what.encode(errors="replace")[: _LONGEST_NOTE - 1]


class _Worker:
    def __init__(self, start: str) -> None:
        context: Any = multiprocessing.get_context(start)
        self.pipe, far_end = context.Pipe()
        self.note = context.RawArray(ctypes.c_char, _LONGEST_NOTE)
        self.process = context.Process(target=_serve, args=(far_end, self.note), daemon=True)
        # A worker may have a pool of its own: ours end with their parent, daemon or not.
        multiprocessing.current_process().daemon = False
        self.process.start()
        far_end.close()
        self.served: set[Hashable] = set()

    def stop(self) -> None:
        self.process.kill()
        self.process.join()
        self.pipe.close()

    def lost(self) -> WorkerLost:
        self.process.join(_SECONDS_TO_END)
        self.stop()
        status, names = self.process.exitcode, {each.value: each.name for each in signal.Signals}
        how = names.get(-status, f"signal {-status}") if status < 0 else f"exit status {status}"
        lost = WorkerLost(f"a task ended every worker that ran it ({how}); it may need more memory")
        lost.how, lost.doing = how, self.note.value.decode(errors="replace")
        return lost


def _serve(pipe: Any, note: Any) -> None:
    global _note
    _note = note
    gc.freeze()  # to trace what the parent holds would be to copy it
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent to handle
    with suppress(OSError):
        os.dup2(2, 1)  # and so is standard output
    sys.stdout = sys.stderr
    if sys.platform == "linux":  # the thread below cannot run while C code holds the interpreter
        ctypes.CDLL(None).prctl(_SET_PARENT_DEATH_SIGNAL, int(signal.SIGKILL))
    threading.Thread(target=_end_with_parent, daemon=True).start()
    with suppress(EOFError, OSError):
        while True:
            message = pipe.recv_bytes()
            doing("")
            start = _cpu_seconds()
            try:
                function, task = pickle.loads(message)
                pipe.send((function(task), None, _cpu_seconds() - start))
            except Exception as error:
                error.add_note(f"in a worker:\n{traceback.format_exc(limit=-10)}")
                pipe.send((None, error, 0))


def _cpu_seconds() -> float:
    times = os.times()
    return process_time() + times.children_user + times.children_system


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


class LocalPool(Pool):
    """Not a `ProcessPoolExecutor`, which one death breaks and which cannot stop a running task."""

    def __init__(self, size: int, start: str = _START) -> None:
        self._size, self._start = size, start
        self._idle: list[_Worker] = []
        self._busy: dict[_Worker, int] = {}

    def _outcomes(
        self,
        function: Callable[[Any], Any],
        tasks: Sequence[Any],
        affinities: Sequence[Hashable],
        attempts: int,
    ) -> Generator[tuple[int, Any]]:
        self._stop_busy()  # with the tasks of a call that was not read to its end
        waiting, deaths = list(range(len(tasks))), Counter[int]()
        busy = self._busy = dict[_Worker, int]()
        try:
            while waiting or busy:
                while waiting and len(busy) < self._size:
                    worker = self._free_worker()
                    index = busy[worker] = self._choose(worker, waiting, affinities)
                    waiting.remove(index)
                    with suppress(OSError):  # its death shows when we read from it
                        worker.pipe.send((function, tasks[index]))
                ready = wait([worker.pipe for worker in busy])
                worker = next(worker for worker in busy if worker.pipe in ready)
                try:
                    result, error, seconds = worker.pipe.recv()
                except (EOFError, OSError):
                    index, lost = busy.pop(worker), worker.lost()
                    deaths[index] += 1
                    if deaths[index] < attempts and lost.how not in _TIMERS:
                        waiting.insert(0, index)
                    else:
                        yield index, lost
                    continue
                index = busy.pop(worker)
                self._idle.append(worker)
                self.seconds += seconds
                if error is not None:
                    raise error
                yield index, result
        finally:
            if busy is self._busy:
                self._stop_busy()

    def _free_worker(self) -> _Worker:
        """One that died while it was idle is no task's fault."""
        while self._idle and not self._idle[-1].process.is_alive():
            self._idle.pop().stop()
        return self._idle.pop() if self._idle else _Worker(self._start)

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

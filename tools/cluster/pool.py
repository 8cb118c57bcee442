"""What all pools do, and the simplest of them."""

from collections.abc import Callable, Generator, Hashable, Iterable, Iterator, Sequence
from contextlib import closing
from typing import Any, TypeVar

from ...dialects.core import LamellaError

Task = TypeVar("Task")
Result = TypeVar("Result")

ATTEMPTS = 3


class WorkerLost(LamellaError):
    """A task killed every worker that it was given to, or the cluster went away."""

    how = ""
    """How the last of them ended, such as `SIGSEGV` or `exit status 0`."""
    doing = ""
    """What it had last said to `doing`."""


class Pool:
    """Runs tasks in this process. The other pools override `_outcomes`."""

    seconds = 0.0
    """The CPU time that local workers have spent on tasks that they finished."""

    def outcomes(
        self,
        function: Callable[[Task], Result],
        tasks: Iterable[Task],
        *,
        affinity: Callable[[Task], Hashable] = lambda task: None,
        attempts: int = ATTEMPTS,
    ) -> Generator[tuple[int, Result | WorkerLost]]:
        """Each task's index and result, as soon as it is done. A task's exception is raised here.

        Tasks of one `affinity` tend to go to one local worker. A task that has killed `attempts`
        workers gives a `WorkerLost`.
        """
        listed = list(tasks)
        return self._outcomes(function, listed, [affinity(task) for task in listed], attempts)

    def finished(
        self,
        function: Callable[[Task], Result],
        tasks: Iterable[Task],
        *,
        affinity: Callable[[Task], Hashable] = lambda task: None,
        if_lost: Callable[[Task], Result] | None = None,
        attempts: int = ATTEMPTS,
    ) -> Iterator[tuple[int, Result]]:
        """Like `outcomes`, but `if_lost` gives the result of a lost task, or else it is raised."""
        listed = list(tasks)
        outcomes = self.outcomes(function, listed, affinity=affinity, attempts=attempts)
        with closing(outcomes):
            for index, result in outcomes:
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
        attempts: int = ATTEMPTS,
    ) -> Iterator[Result]:
        """Like `finished`, but only the results, in the order of the tasks."""
        early: dict[int, Result] = {}
        due = 0
        for index, result in self.finished(function, tasks, if_lost=if_lost, attempts=attempts):
            early[index] = result
            while due in early:
                yield early.pop(due)
                due += 1

    def _outcomes(
        self,
        function: Callable[[Any], Any],
        tasks: Sequence[Any],
        affinities: Sequence[Hashable],
        attempts: int,
    ) -> Generator[tuple[int, Any]]:
        for index, task in enumerate(tasks):
            yield index, function(task)

    def close(self) -> None:
        """Stop whatever the pool started."""

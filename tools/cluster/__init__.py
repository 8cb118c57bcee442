"""Running independent tasks: in this process, on local cores, or on a Dask cluster.

    with workers(jobs, scheduler) as pool:
        results = list(pool.map(function, tasks))

The function, the tasks and the results must pickle. A worker lives as long as the pool and runs
one task at a time, so it may keep caches. The task of a worker that dies is given to another.
"""

import os
import sys
from collections.abc import Generator
from contextlib import closing, contextmanager

import click

from ...dialects.core import InputError
from .local import LocalPool, doing, is_worker
from .pool import Pool, WorkerLost
from .remote import DaskPool

__all__ = [
    "Pool", "WorkerLost",
    "core_count", "doing", "is_worker", "jobs_option", "scheduler_option", "workers",
]  # fmt: skip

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


def core_count() -> int:
    """The cores that this process may use."""
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


@contextmanager
def workers(
    jobs: int | None = None, scheduler: str | None = None, *, isolated: bool = False
) -> Generator[Pool]:
    """A pool on a Dask cluster, or of `jobs` local processes.

    One job runs in this process, unless it is to be `isolated`.
    """
    if scheduler is not None and jobs is not None:
        raise InputError("give --jobs or --scheduler, not both")
    if scheduler is not None:
        pool = DaskPool(scheduler)
    else:
        size = jobs or core_count()
        pool = Pool() if size == 1 and not isolated else LocalPool(size)
    with closing(pool):
        yield pool

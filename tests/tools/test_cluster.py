import multiprocessing
import os
import signal
import sys
import time
from pathlib import Path

import pytest
from lamella.dialects import InputError
from lamella.tools.cluster import WorkerLost, doing, workers


def die(task):
    os.kill(os.getpid(), signal.SIGKILL)


def die_once(task):
    marker, number = task
    if number == 2 and not Path(marker).exists():
        Path(marker).touch()
        die(task)
    return number * number


def refuse(task):
    raise InputError(f"no {task}")


def process_id(task):
    return os.getpid()


@pytest.mark.parametrize("jobs", [1, 3])
def test_results_come_in_the_order_of_the_tasks(jobs):
    with workers(jobs) as pool:
        assert list(pool.map(abs, range(-9, 0))) == list(range(9, 0, -1))
        assert list(pool.map(abs, [])) == []


@pytest.mark.parametrize("jobs", [1, 2])
def test_an_error_reaches_the_caller_and_the_pool_goes_on(jobs):
    with workers(jobs) as pool:
        with pytest.raises(InputError, match="no luck"):
            list(pool.map(refuse, ["luck"] * 3))
        assert list(pool.map(abs, [-1, -2])) == [1, 2]


def test_the_task_of_a_killed_worker_is_run_again(tmp_path):
    with workers(2) as pool:
        squares = pool.map(die_once, [(tmp_path / "died", n) for n in range(5)])
        assert list(squares) == [0, 1, 4, 9, 16]
    assert (tmp_path / "died").exists()


def test_a_task_that_always_kills_is_given_up():
    with workers(2) as pool:
        assert list(pool.map(die, ["x"], if_lost=str.upper)) == ["X"]
        with pytest.raises(WorkerLost):
            list(pool.map(die, ["x"]))


def leave(task):
    print("farewell", flush=True)
    doing(task)
    os._exit(7)


def test_one_isolated_job_may_die_and_the_pool_tells_how(capfd):
    with workers(1, isolated=True) as pool:
        [(_, lost)] = pool.outcomes(leave, ["packing"], attempts=1)
    assert (lost.how, lost.doing) == ("exit status 7", "packing")
    assert capfd.readouterr() == ("", "farewell\n")


def test_workers_last_from_one_call_to_the_next():
    with workers(2) as pool:
        first, second = set(pool.map(process_id, range(4))), set(pool.map(process_id, range(4)))
    assert first == second and len(first) == 2 and os.getpid() not in first


def test_leaving_the_pool_stops_running_tasks():
    before = set(multiprocessing.active_children())
    with workers(2) as pool:
        assert next(pool.finished(time.sleep, [0, 1000])) == (0, None)
    assert set(multiprocessing.active_children()) == before


def test_a_missing_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(InputError, match=r"lamella\[cluster\]"), workers(scheduler="unused"):
        pass


def test_jobs_and_a_scheduler_exclude_each_other():
    with pytest.raises(InputError, match="not both"), workers(2, "unused"):
        pass

"""Unruly passes, and work that must not be lost."""

import json
import os
import signal
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

import pytest
from lamella.tools.explore import explore
from lamella.tools.explore.measuring.measure import Measurer
from lamella.tools.explore.measuring.store import open_store

HEAD = """
import ctypes, os, sys, time
from lamella.dialects.fir import fir
from lamella.passes import Pass
mine = Pass(fir, name="my-own")
@mine.program
def start(root, rewrite):
"""


def write_pass(body):
    Path("mine.py").write_text(f"{HEAD}    {body}\n    return root\n")


def query(text):
    with closing(sqlite3.connect("s.db")) as connection:
        return connection.execute(text).fetchall()


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("sys.exit(0)", "raised SystemExit"),
        ("raise KeyboardInterrupt", "raised KeyboardInterrupt"),
        ("__import__('posix')._exit(0)", "ended its process (exit status 0)"),
        ("os.kill(os.getpid(), 9)", "ended its process (SIGKILL)"),
        ("time.sleep(1000)", "had waited for 0.2 seconds"),
        ("bytearray(10**9)", "ran out of memory"),
    ],
)
def test_an_unruly_pass_is_a_finding_and_the_search_goes_on(cli, toys, body, cause):
    write_pass(f"print('noise'); {body}")
    limits = ["--timeout=0.2", "--pass-memory=100", "--budget=8", "-j1", "--json"]
    result = cli(*toys.command("--also=mine.py:mine", *limits, passes=["fold"]))
    found = json.loads(result.out)
    assert result.status == 0 and found["best"] < found["baseline"]
    assert f"pass my-own broke its contract: it {cause}" in found["bugs"][0]["cause"]
    assert len(found["bugs"]) == 1 or "SystemExit" in cause
    assert len(Path("lamella-failure-my_own-shrunk-1.fir").read_text().split()) <= 3


def test_a_death_outside_a_users_pass_is_no_verdict(cli, toys, monkeypatch):
    measure = Measurer.measure

    def fatal(self, subject, order, limits, thorough):
        if not thorough:
            os.kill(os.getpid(), signal.SIGKILL)
        return measure(self, subject, order, limits, thorough)

    monkeypatch.setattr(Measurer, "measure", fatal)
    result = cli(*toys.command("--store=s.db", "-j2"))
    assert result.status == 2 and "SIGKILL" in result.err
    assert query("SELECT verdict FROM evaluations") == [("scored",)]
    assert query("SELECT count(*) FROM measurements") == [(1,)]


def test_a_command_that_cannot_be_started_is_no_verdict(cli, toys):
    Path("start.toml").write_text('passes = [{ command = "./absent" }]')
    result = cli(*toys.command("--store=s.db", "-j1"))
    assert result.status == 2 and "cannot run" in result.err
    assert not query("SELECT * FROM measurements")


def test_a_change_to_what_a_pass_imports_late_starts_a_new_search(cli, toys):
    write_pass("import helper")
    for text in ("one = 1", "one = 1", "one = 2"):
        Path("helper.py").write_text(text)
        cli(*toys.command("--also=mine.py:mine", "--budget=0", "--store=s.db", "-j1"))
    assert query("SELECT count(*) FROM searches") == [(2,)]


def test_ctrl_c_just_after_a_search_resumes_keeps_the_best_ever_stored(toys):
    def interrupt(search, evaluation):
        if evaluation is search.baseline:
            raise KeyboardInterrupt

    settings = {"only": toys.passes(), "budget": 6, "store": "s.db", "jobs": 1}
    whole = explore([toys.sums], [1], toys.start, **settings)
    halted = explore([toys.sums], [1], toys.start, watch=interrupt, **settings)
    assert halted.was_interrupted and halted.evaluations == 6
    assert halted.best.order == whole.best.order != whole.baseline.order


def test_searches_that_open_one_new_store_at_once_wait(tmp_path):
    def begin(seed):
        with open_store(tmp_path / f"{seed // 4}.db") as store:
            return store.journal(seed, "", {}).search

    with ThreadPoolExecutor(4) as threads:
        assert sorted(threads.map(begin, range(24))) == sorted([1, 2, 3, 4] * 6)


@pytest.mark.parametrize("victim", ["start.toml", "list.fir", "helper.py"])
def test_no_output_replaces_a_file_that_was_read(cli, toys, victim):
    write_pass("import helper")
    Path("helper.py").write_text("")
    Path("all.jsonl").write_text('{"file": "list.fir"}')
    before = Path(victim).read_text()
    result = cli(*toys.command("all.jsonl", "--also=mine.py:mine", "--csv", victim, "-j1"))
    assert result.status == 2 and "also uses it" in result.err
    assert Path(victim).read_text() == before


def test_a_search_starts_anew_once_a_file_that_a_pass_read_has_changed(cli, toys):
    Path("mine.py").write_text(f"open('table.txt').close()\n{HEAD}    return root\n")
    command = toys.command("--also=mine.py:mine", "--budget=1", "-j1")
    said = []
    for text in ("n = 1", "n = 1", "n = 2"):
        Path("table.txt").write_text(text)
        said.append("starting anew" in cli(*command).err)
    assert said == [False, False, True]

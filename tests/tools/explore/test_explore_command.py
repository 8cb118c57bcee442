"""`lamella explore` and `lamella explain`, as a user meets them."""

import csv
import json
import shlex
import signal
import sqlite3
import subprocess
import sys
from contextlib import closing
from importlib.util import find_spec
from pathlib import Path

import pytest
from lamella.tools.explore.measuring.store import Journal

LAMELLA = [sys.executable, "-c", "from lamella.tools.cli import main; main()"]


def steps(cli, pipeline):
    return json.loads(cli("run", "sums.fir", "--arg=1", "-p", pipeline, "--json").out)["steps"]


def query(store, text):
    with closing(sqlite3.connect(store, isolation_level=None)) as connection:
        return connection.execute(text).fetchall()


def read_csv(path):
    with open(path, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def test_run_replays_the_reported_figures(cli, toys):
    result = cli(*toys.command("--metric=steps", "--budget=5", "-o", "best.toml", "--json", "-j1"))
    found = json.loads(result.out)
    assert (result.status, found["evaluations"]) == (0, 5) and "best so far" in result.err
    assert steps(cli, "best.toml") == found["best"] < found["baseline"] == steps(cli, "start.toml")


def test_each_order_of_the_front_is_a_pipeline_of_the_file(cli, toys):
    Path("mine.py").write_text("def bulk(run):\n    return -run.program.size\n")
    options = ["--metric=steps,mine.py:bulk", "--budget=4", "-o", "best.toml", "--json", "-j2"]
    front = json.loads(cli(*toys.command(*options)).out)["front"]
    assert len(front) > 1
    for number, each in enumerate(front, 1):
        assert steps(cli, f"best.toml:front-{number}") == each["scores"]["steps"]


def test_a_list_gives_each_program_its_arguments(cli, toys):
    rows = [{"file": "../list.fir", "args": ["3"]}, {"file": "absent.fir", "expect": "rejected"}]
    Path("lists").mkdir()
    Path("lists/all.jsonl").write_text("\n\n".join(map(json.dumps, rows)))
    result = cli(*toys.command("lists/all.jsonl", "--budget=0", "--json", "-j1"))
    listed = json.loads(cli("run", "list.fir", "--arg=3", "-p", "start.toml", "--json").out)
    assert json.loads(result.out)["baseline"] == steps(cli, "start.toml") + listed["steps"]
    assert "left out 1 rows" in result.err


def test_a_bug_is_saved_with_the_command_that_shows_it(cli, toys):
    result = cli(*toys.command("--budget=1", "--json", "-j1", passes=["fold_wrongly"]))
    found = json.loads(result.out)
    assert found["best"] == found["baseline"] and "expected: 37" in found["bugs"][0]["cause"]
    command = result.err.partition("to reproduce it: lamella")[2].splitlines()[0]
    assert cli(*shlex.split(command)).out == "39\n"


def test_a_strategy_of_the_users_runs(cli, toys):
    body = "search.evaluate(search.space.neighbours(search.best.order))"
    Path("mine.py").write_text(f"def climb(search):\n    while True:\n        {body}\n")
    found = json.loads(cli(*toys.command("--strategy=mine.py:climb", "--json", "-j1")).out)
    assert found["best"] < found["baseline"]


@pytest.mark.parametrize(
    ("more", "message"),
    [
        (["--metric=step"], "unknown metric 'step'; did you mean 'steps'?"),
        (["--metric=cpu"], "cpu does not apply to fomega"),
        (["--metric=native-time"], "native-time does not apply to fomega"),
        (["--metric=mine.py:text"], "must give a finite number, not 'a'"),
        (["--metric=mine.py:crash"], "mine.py:2 (in crash)"),
        (["--strategy=mine.py:crash"], "mine.py:2 (in crash)"),
        (["--strategy=best"], "unknown strategy 'best'"),
        (["--without=nothing"], "unknown pass 'nothing'"),
        (["loop.fir", "--fuel=1000"], "loop.fir does not end"),
        (["--holdout=loop.fir", "--fuel=1000"], "loop.fir does not end"),
        (["--holdout=empty.jsonl"], "there are no programs"),
        (["broken.jsonl"], "broken.jsonl:2:9: syntax error: this is not JSON"),
        (["--arg=2"], "sums.fir: too many arguments"),
        (["-o", "absent/best.toml"], "its folder does not exist"),
        (["-o", "sums.fir"], "also uses it"),
        (["--plot=plot.doc"], "a plot needs|unknown format 'doc'"),
        (["--store=start.toml"], "also uses it"),
        (["--store=mine.py"], "cannot use it as a store"),
    ],
)
def test_bad_input_is_refused_before_any_candidate_is_tried(cli, toys, more, message):
    Path("mine.py").write_text("def crash(given):\n    1 / 0\ndef text(run):\n    return 'a'\n")
    Path("loop.fir").write_text(r"letrec !f : integer -> integer = \(n : integer) -> f n in f")
    Path("empty.jsonl").write_text("\n")
    Path("broken.jsonl").write_text('{"file": "sums.fir"}\n{"file" 1}')
    result = cli(*toys.command(*more, "-j1"))
    assert result.status == 2 and any(each in result.err for each in message.split("|"))
    assert "1/100" not in result.err and not result.out


def test_no_programs_is_an_error(cli):
    result = cli("explore", "--metric=steps")
    assert result.status == 2 and "there are no programs" in result.err


@pytest.mark.parametrize(
    ("change", "message"),
    [("user_version = 99", "version 99 is not known"), ("application_id = 1", "not a store")],
)
def test_a_store_of_another_format_is_left_alone(cli, toys, change, message):
    command = toys.command("--budget=1", "--store=s.db", "-j1")
    cli(*command)
    query("s.db", f"PRAGMA {change}")
    before, result = Path("s.db").read_bytes(), cli(*command)
    assert result.status == 2 and message in result.err and Path("s.db").read_bytes() == before


def signalled_midway(toys, name):
    """The command, with a strategy that sends its process a signal after three evaluations."""
    Path("halting.py").write_text(f"""
import os, signal
def halting(search):
    while True:
        search.evaluate([search.space.mutated(search.best.order, search.random)])
        if search.spent == 3 and not os.path.exists("halted"):
            open("halted", "w").close()
            os.killpg(os.getpid(), signal.{name})
""")
    command = toys.command(
        "--strategy=halting.py:halting", "--budget=5", "-o", "best.toml", "--json"
    )
    process = [*LAMELLA, *command, "-j2"]
    return command, subprocess.run(process, capture_output=True, text=True, start_new_session=True)


def test_ctrl_c_writes_the_best_so_far(cli, toys):
    _, halted = signalled_midway(toys, "SIGINT")
    found = json.loads(halted.stdout)
    assert (halted.returncode, found["interrupted"], found["evaluations"]) == (130, True, 3)
    assert steps(cli, "best.toml") == found["best"] and "Traceback" not in halted.stderr


def test_a_killed_search_resumes_and_repeats_no_measurement(cli, toys, monkeypatch):
    command, halted = signalled_midway(toys, "SIGKILL")
    assert halted.returncode == -signal.SIGKILL
    stored = {row[0] for row in query("best.sqlite", "SELECT pipeline FROM evaluations")}
    measured, add = [], Journal.add_measurement

    def counted(self, order, program, found, thorough):
        measured.extend([] if thorough else [order.toml])
        return add(self, order, program, found, thorough)

    monkeypatch.setattr(Journal, "add_measurement", counted)
    resumed = cli(*command, "-j1")
    assert len(stored) > 3 and measured and stored.isdisjoint(measured)
    assert "resuming: 3 evaluations" in resumed.err
    unbroken = cli(*command, "-j1", "--store=other.sqlite")
    assert resumed.out.replace("best.sqlite", "other.sqlite") == unbroken.out


def test_a_changed_pass_starts_a_new_search(cli, toys):
    original = Path(toys.names()[0].rpartition(":")[0]).read_text()
    for text in (original, original, f"{original}# changed\n"):
        Path("mine.py").write_text(text)
        result = cli(*toys.command("--also=mine.py:fold", "--budget=1", "--store=s.db", "-j1"))
    assert "starting anew" in result.err
    assert query("s.db", "SELECT count(DISTINCT fingerprint), count(*) FROM searches") == [(2, 2)]


def test_the_store_exports_to_csv_in_which_no_cell_is_a_formula(cli, toys):
    Path("sums.fir").rename("=1+1.fir")
    command = toys.command("--budget=4", "--store=s.db", "--json", passes=["fold", "fold_wrongly"])
    found = json.loads(cli("explore", "=1+1.fir", *command[2:], "--seed=7", "-j1").out)
    overview = json.loads(cli("explain", "progress", "s.db", "--csv=all.csv", "--json").out)
    rows = read_csv("all.csv")
    assert overview["rows"][0]["best"] == found["best"]
    assert min(int(row["steps"]) for row in rows if row["steps"]) == found["best"]
    assert {(row["seed"], row["fingerprint"]) for row in rows} == {("7", found["fingerprint"])}
    assert {row["detail"][:5] for row in rows if row["verdict"] == "wrong"} == {"'=1+1"}


def test_interactions(cli, toys):
    Path("none.toml").write_text("passes = []")
    only = ",".join(toys.names())
    result = cli("explain", "interactions", "sums.fir", "-pnone.toml", "--only", only, "--json")
    found = {
        (row["first"], row["second"]): [k for k, n in row.items() if n == 1 and k != "samples"]
        for row in json.loads(result.out)["rows"]
    }
    assert found["drop", "inline"] == ["disables", "commutes"]
    assert found["fold", "drop"] == ["commutes"]
    assert found["fold", "inline"] == ["conflicts"]

    Path("sum.fir").write_text("let !a : integer = addInteger 1 2 in a")
    cli("explain", "interactions", "sum.fir", "-pnone.toml", "--only", only, "--csv=pairs.csv")
    enabling = [(r["first"], r["second"]) for r in read_csv("pairs.csv") if r["enables"] == "1"]
    assert enabling == [("fold", "inline")]


def write_pipeline(name, *passes):
    Path(name).write_text(f"passes = {json.dumps([*passes, 'fir_as_in_paper'])}")
    return name


def test_ablation(cli, toys):
    fold, inline = toys.names("fold", "inline")
    whole = write_pipeline("whole.toml", fold, inline, fold)
    result = cli("explain", "ablation", "sums.fir", "--arg=1", "-p", whole, "--json", "-j1")
    rows = {row["without"]: row for row in json.loads(result.out)["rows"]}
    assert rows["(nothing)"]["score"] == steps(cli, whole)
    assert rows["fold"]["score"] == steps(cli, write_pipeline("less.toml", inline))
    assert rows["fold"]["ratio"] > 1 and rows["encode_lets"]["note"] == "the road needs it"


def test_plots(cli, toys, missing):
    if not find_spec("matplotlib"):
        missing("matplotlib")
    whole, only = write_pipeline("whole.toml", *toys.names()), ",".join(toys.names())
    cli(*toys.command("--budget=3", "--plot=progress.svg", "-j1"))
    cli("explain", "ablation", "sums.fir", "--arg=1", "-p", whole, "--plot=loss.svg", "-j1")
    cli("explain", "interactions", "sums.fir", "-p", whole, "--only", only, "--plot=heat.svg")
    assert "best steps so far" in Path("progress.svg").read_text()
    assert ">fold<" in Path("loss.svg").read_text()
    assert "fir: row enables column" in Path("heat.svg").read_text()

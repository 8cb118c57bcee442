"""`lamella study`."""

import csv
import json
import math
import shutil
from importlib.util import find_spec
from pathlib import Path
from statistics import geometric_mean

import pytest
from lamella.dialects import load
from lamella.passes import run
from lamella.tools.explore.searching import search as searching
from lamella.tools.study import output
from lamella.tools.study.intervals import estimate, paired

ROWS = [
    {"file": "sums.fir", "inputs": [[1], [2]], "split": "test"},
    {"file": "list.fir", "inputs": [[1], [3]], "split": "test"},
    {"file": "other.fir", "inputs": [[1], [2]], "split": "train"},
    {"file": "third.fir", "inputs": [[1], [2]], "split": "validation"},
]


@pytest.fixture
def study(cli, toys, missing, monkeypatch):
    """Writes a study with these settings, and runs it. Only the test of plots draws any."""
    if not find_spec("scipy"):
        missing("SciPy")
    monkeypatch.setattr(output, "PLOTS", {})
    monkeypatch.setattr(searching, "_LEAST_PATIENCE", 0)  # these spaces are soon exhausted
    Path("manifest.jsonl").write_text("\n".join(map(json.dumps, ROWS)))
    for name, number in [("other.fir", "5"), ("third.fir", "6")]:
        Path(name).write_text(Path("sums.fir").read_text().replace("30", number))

    def conduct(*options, **settings):
        usual = {"suite": ".", "pipeline": "start.toml", "only": toys.names(), "seeds": 2}
        given = usual | {"evaluations": None if "seconds" in settings else 2} | settings
        lines = [f"{key} = {as_toml(value)}" for key, value in given.items() if value is not None]
        Path("s.toml").write_text("\n".join(lines))
        result = cli("study", "s.toml", "-j1", "--json", *options)
        result.found = json.loads(result.out) if result.out else None
        return result

    return conduct


def as_toml(value):
    return json.dumps(value).replace('": ', '" = ')


def rows(table, **wanted):
    return [row for row in table if wanted.items() <= row.items()]


def test_every_figure_replays_on_the_inputs_held_back(study):
    tables = study().found["tables"]
    assert [r["strategy"] for r in tables["summary"]] == [
        "no passes",
        "default",
        "random",
        "greedy",
    ]
    for search in rows(tables["searches"], strategy="greedy"):
        program, unseen = load(search["tuned"]), {"sums.fir": [2], "list.fir": [3]}[search["tuned"]]
        [row] = rows(
            tables["runs"], strategy="greedy", seed=search["seed"], program=search["tuned"]
        )
        assert row["score"] == run(program, unseen, f"s-results/{search['pipeline']}").steps
        assert row["ratio"] == row["score"] / run(program, unseen, "start.toml").steps
    mean = geometric_mean(row["ratio"] for row in rows(tables["runs"], strategy="greedy"))
    curve = rows(tables["curves"], strategy="greedy")
    assert tables["summary"][-1]["ratio"] == curve[-1]["ratio"] == pytest.approx(mean)
    assert curve[0]["ratio"] == 1 > mean
    with open("s-results/runs.csv", newline="") as file:
        assert len(list(csv.DictReader(file))) == len(tables["runs"]) == 2 * 2 + 2 * 2 * 2


def test_a_study_resumes_and_takes_more_seeds(study):
    first = study(seeds=1).found
    more = study(seeds=2)
    assert "resuming: 4 of 8 searches are done" in more.err
    assert rows(more.found["tables"]["searches"], seed=0) == first["tables"]["searches"]


@pytest.mark.parametrize("budget", [{"evaluations": 3}, {"seconds": 0.05}])
def test_the_record_reruns_to_the_same_numbers(study, cli, budget):
    first = study(programs=["sums"], seeds=1, **budget).found
    again = cli("study", "s-results/record.json", "-j2", "--json")
    assert again.status == 0 and "every search gave the numbers" in again.err
    assert json.loads(again.out)["tables"]["points"] == first["tables"]["points"]


def test_a_rerun_that_gives_other_numbers_fails(study, cli):
    study(programs=["sums"], seeds=1)
    shutil.copy("list.fir", "sums.fir")
    changed = cli("study", "s-results/record.json", "-j1")
    assert changed.status == 1 and "2 searches differ" in changed.out
    assert "not those of the record" in changed.err


def test_one_order_is_found_on_train_and_scored_on_test(study):
    tables = study(tuning="shared", seeds=1).found["tables"]
    [search] = rows(tables["searches"], strategy="greedy")
    [row] = rows(tables["runs"], strategy="greedy", program="list.fir")
    steps = [run(load("list.fir"), [n], f"s-results/{search['pipeline']}").steps for n in (1, 3)]
    assert search["tuned"] == "train" and search["best"] < 1 and row["score"] == sum(steps) / 2


def test_a_policy_learns_on_train_alone_and_plays_within_the_budget(study, examples, missing):
    if not find_spec("gymnasium"):
        missing("Gymnasium")
    policy = (examples / "studies" / "policy.py").read_text()
    spy = "def spy(env, random):\n    assert [p.name for p in env.programs] == ['other.fir']\n"
    Path("policy.py").write_text(f"{policy}EPISODES = 2\n{spy}    return learn(env, random)\n")
    learner = {"use": "policy.py:policy", "learn": "policy.py:spy"}
    found = study(strategies=[learner], most_passes=2, seeds=1, programs=["sums"]).found
    [search] = rows(found["tables"]["searches"], strategy="policy")
    assert search["evaluations"] == 2 and search["best"] < 1
    assert (
        max(map(max, json.loads(Path("s-results/models/policy-0.json").read_text()).values())) > 0
    )


def test_a_pass_that_crashes_is_a_finding_of_the_study(study, toys):
    head = "import os\nfrom lamella.passes import Pass\nbad = Pass('fir')\n"
    Path("bad.py").write_text(f"{head}bad.program(lambda root, rewrite: os._exit(3))")
    only = ["bad.py:bad", *toys.names("fold")]
    found = study(only=only, programs=["sums"], seeds=1, evaluations=5).found
    assert "pass bad broke its contract" in found["bugs"][0]["cause"]
    assert found["tables"]["summary"][-1]["ratio"] < 1


def test_plots(study, monkeypatch, missing):
    if not find_spec("matplotlib"):
        missing("matplotlib")
    from lamella.tools.study.plots import PLOTS

    monkeypatch.setattr(output, "PLOTS", PLOTS)
    study(programs=["sums"])
    assert all(">greedy<" in Path(f"s-results/{name}.svg").read_text() for name in PLOTS)


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"seed": 1}, "s.toml:6:1: unknown key 'seed'; did you mean 'seeds'?"),
        ({"seeds": [1, 1]}, "a list of different seeds"),
        ({"evaluations": None}, "give one budget"),
        ({"evaluations": True}, "a whole number"),
        ({"version": 2}, "which this Lamella reads"),
        ({"strategies": ["gredy"]}, "did you mean 'greedy'?"),
        ({"strategies": [{"name": "default", "use": "beam"}]}, "'default' is taken"),
        ({"strategies": [{"name": "../up", "use": "beam"}]}, "cannot name a file"),
        ({"suite": "absent"}, "unknown suite"),
        ({"programs": ["sum"]}, "did you mean 'sums'?"),
        ({"tuning": "shared", "split": "all"}, "another split"),
    ],
)
def test_a_bad_study_is_refused_before_any_work(study, settings, message):
    result = study(**settings)
    assert result.status == 2 and message in result.err and not Path("s-results").exists()


def test_a_folder_of_other_files_is_not_written_over(study):
    Path("runs.csv").write_text("mine")
    assert study("-o", ".").status == 2 and Path("runs.csv").read_text() == "mine"


def test_an_interval_is_students_where_only_programs_vary(study):
    found = estimate([[math.exp(log)] * 3 for log in (-1, -2, -3)], 0.95)
    half = 4.302653 / math.sqrt(3)  # the quantile for two degrees of freedom, from tables
    assert [*map(math.log, found[:3])] == pytest.approx([-2, -2 - half, -2 + half])


def test_pairing_removes_what_programs_share_but_not_the_luck_of_a_seed(study):
    theirs = [[size] for size in (1, 10, 100, 1000)]
    steady = [[size * 0.9, size * 0.91] for [size] in theirs]
    lucky = [[size * 0.5, size * 1.1] for [size] in theirs]
    assert paired(steady, theirs, 0.95).verdict == "better"
    assert paired(lucky, theirs, 0.95).verdict == "no difference shown"
    assert paired([[1]], [[2]], 0.95).verdict == "too few to tell"

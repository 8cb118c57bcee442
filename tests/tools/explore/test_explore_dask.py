"""A real Dask cluster on loopback, with a worker killed midway."""

import json
from importlib.util import find_spec
from pathlib import Path

import pytest


@pytest.fixture(scope="module")
def cluster(missing, tmp_path_factory):
    if not find_spec("distributed"):
        missing("Dask")
    from distributed import LocalCluster

    folder = tmp_path_factory.mktemp("dask")
    with LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard_address": "127.0.0.1:0", "dashboard": False},
        local_directory=folder,
        env={"DEATH_MARKER": str(folder / "died")},
    ) as running:
        yield running.scheduler_address, folder / "died"


def test_a_search_survives_a_killed_worker_and_finds_what_one_process_does(
    cli, toys, cluster, monkeypatch
):
    address, marker = cluster
    command = toys.command("--budget=4", "--json", passes=["fold", "inline", "die_once"])
    remote = cli(*command, "--scheduler", address, "--store=remote.db", "--csv=remote.csv")
    assert remote.status == 0 and marker.exists()
    assert json.loads(remote.out)["evaluations"] == 4

    monkeypatch.setenv("DEATH_MARKER", str(marker))
    cli(*command, "-j1", "--store=local.db", "--csv=local.csv")
    assert Path("remote.csv").read_text() == Path("local.csv").read_text()


def test_an_error_on_a_worker_is_shown_as_it_is_at_home(cli, toys, cluster):
    result = cli(*toys.command("--metric=cpu", "--scheduler", cluster[0]))
    assert result.status == 2 and "cpu does not apply to fomega" in result.err


def test_verify_finds_on_a_cluster_what_it_does_at_home(cli, cluster):
    command = ["verify", "dead_code", "--examples=8", "--json"]
    remote = cli(*command, "--scheduler", cluster[0])
    assert remote.status == 0 and remote.out == cli(*command, "-j1").out


def test_a_study_gives_on_a_cluster_the_numbers_of_its_record(
    cli, toys, cluster, missing, monkeypatch
):
    if not find_spec("scipy"):
        missing("SciPy")
    monkeypatch.setattr("lamella.tools.study.output.PLOTS", {})
    Path("manifest.jsonl").write_text('{"file": "sums.fir", "inputs": [[1], [2]], "split": "test"}')
    settings = {"suite": ".", "pipeline": "start.toml", "only": toys.names(), "evaluations": 2}
    Path("s.toml").write_text("".join(f"{k} = {json.dumps(v)}\n" for k, v in settings.items()))
    assert cli("study", "s.toml", "-j1").status == 0
    remote = cli("study", "s-results/record.json", "-o", "again", "--scheduler", cluster[0])
    assert remote.status == 0 and len(list(Path("again/work").glob("*.json"))) > 6
    assert Path("again/runs.csv").read_text() == Path("s-results/runs.csv").read_text()

"""The package in examples/plugin, found through its entry points by a new process."""

import json
import os
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest


@pytest.fixture
def with_plugin(examples, tmp_path):
    """Lays out the plugin's metadata as an installer would, leaving the environment as it is."""
    plugin = examples / "plugin"
    groups = tomllib.loads((plugin / "pyproject.toml").read_text())["project"]["entry-points"]
    metadata = tmp_path / "lamella_conditionals-0.1.0.dist-info"
    metadata.mkdir()
    (metadata / "METADATA").write_text("Name: lamella-conditionals\nVersion: 0.1.0\n")
    with open(metadata / "entry_points.txt", "w") as file:
        for group, entries in groups.items():
            print(f"[{group}]", *[f"{k} = {v}" for k, v in entries.items()], sep="\n", file=file)
    environment = os.environ | {"PYTHONPATH": os.pathsep.join([str(tmp_path), str(plugin)])}

    def lamella(*arguments):
        command = [Path(sys.executable).with_name("lamella"), *arguments]
        done = subprocess.run(
            command, capture_output=True, text=True, env=environment, cwd=tmp_path
        )
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    return lamella


@pytest.fixture
def collatz(examples):
    plugin = examples / "plugin"
    return [plugin / "collatz.fir-if", "-p", plugin / "pipeline.toml", "--arg", "6"]


def test_its_passes_are_listed_and_run_from_a_pipeline_file(with_plugin, collatz):
    assert "fir-if -> fir" in with_plugin("passes")
    assert with_plugin("run", *collatz) == "8\n"
    assert "False" not in with_plugin("compile", *collatz[:3], "--to", "fir-if")


def test_its_passes_are_verified(with_plugin):
    passes = ["recover_if", "simplify_if", "lower_if"]
    printed = with_plugin("verify", *passes, "--examples", "30", "--jobs", "1", "--json")
    assert [(p["name"], p["status"]) for p in json.loads(printed)["passes"]] == [
        (p, "ok") for p in passes
    ]


def test_its_passes_are_explored(with_plugin, collatz, tmp_path):
    search = ["--metric", "steps", "--budget", "15", "--seed", "1", "--jobs", "1", "--json"]
    found = json.loads(with_plugin("explore", *collatz, *search, "-o", "best.toml"))
    assert found["best"] < found["baseline"]
    assert "lower_if" in (tmp_path / "best.toml").read_text()

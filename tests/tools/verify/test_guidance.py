"""Coverage, guided search, the corpus and automatic mutants."""

import json
import os
import shlex
import subprocess
import sys
from pathlib import Path

import pytest
from lamella.passes import find_pass
from lamella.tools.verify import verify
from lamella.tools.verify.mutants import FOLDER

RARE = FOLDER / "rare_shapes.py"
TWIN = f"{Path(__file__).parent / 'wrong_passes.py'}:twin"
MINE = """
from lamella.dialects.fir import Let, NonStrictLet, Var, fir
from lamella.dialects import free_variables
from lamella.passes import Pass
from helper import is_unused

tidy = Pass(fir)

@tidy.after(NonStrictLet)
def drop(let, rewrite):
    if let.size < 0:
        return let.bound
    return let.body if is_unused(let) else None

other = Pass(fir)

@other.after(Var)
def never(variable, rewrite):
    return None
"""
HELPER = """
from lamella.dialects import free_variables

def is_unused(let):
    return let.name not in free_variables(let.body)

def unrelated():
    return 1
"""


@pytest.fixture
def mine(cli):
    Path("mine.py").write_text(MINE)
    Path("helper.py").write_text(HELPER)

    def run(*words):
        return json.loads(cli("verify", *words, "--json", "-j1").out)["passes"][0]

    return run


def test_coverage_is_of_the_code_that_the_pass_uses_and_names_what_was_missed(mine):
    coverage = mine("mine.py:tidy", "--examples", 20)["coverage"]
    gaps = [(gap["file"], gap["line"], gap["never"]) for gap in coverage["gaps"]]
    assert gaps == [("mine.py", 11, "true"), ("mine.py", 12, "reached")]
    assert (coverage["lines_reached"], coverage["lines"]) == (3, 4)


def test_a_pass_that_changes_nothing_is_untested(cli, mine):
    assert mine("mine.py:other", "--examples", 3)["untested"]
    assert "other  untested" in cli("verify", "mine.py:other", "--examples", 3, "-j1").out


def test_a_pass_has_its_own_code_back_afterwards():
    rules = [rule.function for rule in find_pass("cancel_unwrap").rules.all]
    before = [each.__code__ for each in rules]
    verify("cancel_unwrap", examples=2, mutants=True)
    assert [each.__code__ for each in rules] == before


def test_mutants_that_survive_are_listed_with_their_lines(mine):
    mutants = mine("mine.py:tidy", "--examples", 20, "--mutants")["mutants"]
    survivors = {(each["line"], each["old"], each["new"]) for each in mutants["survivors"]}
    assert {(11, "let.size < 0", "False"), (13, "is_unused(let)", "False")} <= survivors
    assert "True" not in {new for _, _, new in survivors} and mutants["tried"] > len(survivors)


@pytest.mark.parametrize("name", ["case_in_let_in_let", "times_1729"])
def test_a_bug_that_needs_a_rare_shape_is_found(name):
    """`lamella benchmark rare-shapes` looks for them all."""
    assert verify(f"{RARE}:{name}", examples=2000).failure.property == "outcome"


def test_a_guided_failure_repeats_whatever_the_workers_and_the_order_of_sets(cli):
    first = json.loads(cli("verify", f"{RARE}:magic_bytes", "--json", "-j2").out)["passes"]
    command = [sys.executable, "-c", "from lamella.tools.cli import main; main()"]
    command += [*shlex.split(first[0]["repeat"])[1:], "--json", "-j1"]
    again = subprocess.run(command, capture_output=True, env=os.environ | {"PYTHONHASHSEED": "5"})
    assert first[0]["examples"] > 64 and json.loads(again.stdout)["passes"] == first


def test_a_failure_is_kept_and_comes_first_next_time(mine):
    first = mine(TWIN, "--corpus", "kept", "--seed", 3)
    (file,) = Path("kept/lamella-kept/twin").glob("failure-*.json")
    assert json.loads(file.read_text())["program"] == first["counterexample"]
    again = mine(TWIN, "--corpus", "kept", "--seed", 4)
    assert (again["status"], again["examples"], again["replayed"]) == ("failed", 1, 1)


def test_real_programs_are_lowered_for_a_pass_and_bad_files_are_passed_over(mine):
    Path("real/lamella-kept/eta_reduce").mkdir(parents=True)
    Path("real/good.fir").write_text(r"\(n : integer) -> addInteger n 1")
    Path("real/bad.fir").write_text("addInteger (")
    Path("real/notes.txt").write_text("not a program")
    Path("real/lamella-kept/eta_reduce/failure-0.json").write_text('{"version": 2}')
    before = sorted(Path("real").rglob("*"))
    found = mine("eta_reduce", "--corpus", "real", "--no-keep", "--examples", 1)
    assert (found["status"], found["replayed"], found["inconclusive"]) == ("ok", 3, 2)
    assert "version 2" in found["warnings"][0] and sorted(Path("real").rglob("*")) == before


def test_a_real_program_can_be_the_counterexample(mine):
    Path("real").mkdir()
    Path("real/a.fir").write_text(r"\(n : integer) -> multiplyInteger (addInteger n 1000) 1729")
    found = mine(f"{RARE}:times_1729", "--corpus", "real", "--examples", 1)
    assert (found["status"], found["examples"]) == ("failed", 1)

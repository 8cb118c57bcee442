import json
import shlex
import sys
from pathlib import Path

import pytest
from lamella.dialects import LimitError, load
from lamella.dialects.core.meaning.evaluator import Stuck
from lamella.dialects.fir import fir
from lamella.tools.reduce import reduce
from lamella.tools.verify import VerifyWarning, assert_verified, verify
from lamella.tools.verify.outcomes import outcome_after

WRONG = Path(__file__).parent / "wrong_passes.py"
TWIN = f"{WRONG}:twin"
SWAP = "sed s/addInteger/subtractInteger/"
LONG = r"""
let !double : integer -> integer = \(x : integer) -> multiplyInteger x 2
    data Box | open where Full : integer -> Box
in open (Full (double (trace {integer} "a" 20))) {integer} (\(n : integer) -> addInteger n 3)
"""


@pytest.mark.parametrize(
    ("name", "property"),
    [
        ("twin", "outcome"),
        ("ill_typed", "typing"),
        ("other_type", "type"),
        ("keeps_lets", "removes"),
        ("crashes", "runs"),
        ("counts", "deterministic"),
        ("reads_names", "renaming"),
    ],
)
def test_each_property_can_fail_with_a_small_well_typed_program(name, property):
    failure = verify(f"{WRONG}:{name}").failure
    assert failure.property == property
    assert fir.parse(failure.counterexample).size == failure.nodes <= 12


def test_the_helper_fails_a_test_with_the_counterexample():
    with pytest.raises(AssertionError, match="(?s)the outcome before.*lamella verify"):
        assert_verified(TWIN)


def test_a_rule_that_never_fires_is_a_warning():
    with pytest.warns(VerifyWarning, match="never fired: rare"):
        assert_verified(f"{WRONG}:idle", examples=5)


def test_a_failure_repeats_from_its_command_whatever_the_workers(cli):
    first = cli("verify", TWIN, "--seed", 3, "--json", "-j2")
    (found,) = json.loads(first.out)["passes"]
    assert (first.status, found["status"], found["property"]) == (1, "failed", "outcome")
    again = cli(*shlex.split(found["repeat"])[1:], "--json", "-j1")
    assert json.loads(again.out)["passes"] == [found]


def test_a_sound_pass_is_reported_with_its_counts(cli):
    result = cli("verify", "dead_code", "--examples", 20, "--json", "-j1")
    (found,) = json.loads(result.out)["passes"]
    assert (result.status, found["status"], found["examples"]) == (0, "ok", 20)
    assert found["changed"] > 0 < sum(found["rules"].values())


def test_the_target_can_be_pinned(cli):
    Path("aim.py").write_text("def is_v1(a, b):\n    return a.settings.get('language') == 'v1'")
    words = ["cancel_delays", "--property", "aim.py:is_v1", "--examples", 6, "-j1"]
    assert [cli("verify", *words, *more).status for more in ([], ["--language", "v1"])] == [1, 0]


def python(code):
    return shlex.join([sys.executable, "-Sc", code])


@pytest.mark.parametrize(
    ("command", "said"),
    [
        ("false", "exited with status 1"),
        ("echo nonsense(", "did not print a well-typed program"),
        ("sleep 30", "no answer"),
        (python("import os; os.abort()"), "killed by signal"),
        (SWAP, "changed the program's outcome"),
    ],
)
def test_a_command_that_misbehaves_is_a_reported_failure(cli, command, said):
    timeout = 0.2 if "sleep" in command else 10
    result = cli("verify", "--command", command, "--dialect=fir", "--timeout", timeout, "-j1")
    assert result.status == 1 and said in result.out


def test_a_command_runs_without_a_shell(cli):
    assert cli("verify", "--command", "cat", "--examples", 5, "-j1").status == 0
    assert cli("verify", "--command", "cat > made", "--examples", 1, "-j1").status == 1
    assert not Path("made").exists()


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (["dead_cod"], "dead_code"),
        (["dead_code", "--dialect", "ml"], "does not read ml"),
        (["--command", "no-such-program"], "cannot run"),
    ],
)
def test_bad_usage_is_status_2(cli, words, said):
    result = cli("verify", *words, "-j1")
    assert result.status == 2 and said in result.err


@pytest.mark.parametrize(
    "criterion", [["--passes", TWIN], ["--command", SWAP], ["--test", "grep -q addInteger"]]
)
def test_reduce_keeps_only_what_fails(cli, criterion):
    Path("long.fir").write_text(LONG)
    assert cli("reduce", "long.fir", *criterion, "-o", "short.fir").status == 0
    short = load("short.fir")
    assert short.size <= 5 and "addInteger" in short.text()


def test_a_part_is_taken_out_of_a_wide_record_and_its_type_is_made_simple():
    record = f"data R | match where Fields : {'integer -> ' * 12}(unit -> unit) -> R"
    traced = r'trace {unit -> unit} "a" (\(u : unit) -> u)'
    wide = fir.parse(f"let {record} in Fields {'0 ' * 12}({traced})")
    smallest = reduce(wide, lambda program: bool(program.evaluate().log))
    assert smallest.text() == 'trace {integer} "" 0'


def test_reduce_needs_something_to_keep(cli):
    Path("long.fir").write_text(LONG)
    result = cli("reduce", "long.fir", "--passes", "dead_code")
    assert result.status == 2 and "nothing to keep" in result.err


def test_bisect_names_the_first_pass_that_changes_the_outcome(cli):
    Path("long.fir").write_text(LONG)
    result = cli("bisect", "long.fir", "--passes", f"dead_code,{TWIN},inline", "--json")
    assert (result.status, json.loads(result.out)["pass"]) == (1, "twin")
    assert cli("bisect", "long.fir", "-p", "paper").status == 0


def test_an_output_that_runs_out_of_memory_is_the_fault_of_the_pass(monkeypatch):
    def exhausted(*_):
        raise LimitError("out of memory")

    program = fir.parse("1")
    before = program.evaluate()
    monkeypatch.setattr(program, "evaluate", exhausted)
    with pytest.raises(Stuck, match="out of memory"):
        outcome_after(program, (), before)

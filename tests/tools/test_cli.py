import json
import os
import pty
import shlex
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from lamella.dialects.fir import fir
from lamella.passes import run

LAMELLA = str(Path(sys.executable).with_name("lamella"))
TRACED = r'\(n : integer) -> trace {integer} "hello" (divideInteger 6 n)'
LOOP = r"letrec !f : unit -> unit = \(u : unit) -> f u in f ()"
WRONG = """
from lamella.dialects.fir import Lambda, fir
from lamella.passes import Pass

forget = Pass(fir)

@forget.after(Lambda)
def drop_binder(function, rewrite):
    return function.body
"""


@pytest.fixture(autouse=True)
def programs(cli):
    Path("p.fir").write_text(TRACED)
    Path("loop.fir").write_text(LOOP)


@pytest.mark.parametrize("command", ["compile", "report", "build"])
@pytest.mark.parametrize("output", ["./p.fir", "mine.toml"])
def test_an_output_never_replaces_an_input(cli, command, output):
    Path("mine.toml").write_text('passes = [{ pipeline = "paper" }]')
    before = Path(output).read_text()
    result = cli(command, "p.fir", "-p", "mine.toml", "-o", output)
    assert (result.status, "also uses it" in result.err) == (2, True)
    assert Path(output).read_text() == before


def test_a_program_can_be_rewritten_in_place(cli):
    Path("p.fir").write_text("addInteger 1 2")
    assert cli("compile", "p.fir", "--passes", "fold_constants", "-o", "p.fir").status == 0
    assert Path("p.fir").read_text() == "3\n"


def test_an_extension_that_names_another_dialect_is_warned_of(cli):
    assert "will hold ml, but its extension names lkq" in cli("compile", "p.fir", "-o", "p.lkq").err
    assert cli("compile", "p.fir", "--to", "lkq", "-o", "p.lkq").err == ""


def test_run_prints_the_value_alone_and_the_log_apart(cli):
    result = cli("run", "p.fir", "--arg", "-2")
    assert (result.status, result.out, result.err) == (0, "-3\n", "hello\n")


@pytest.mark.parametrize(
    ("arguments", "status", "expected"),
    [
        (["p.fir", "--arg=3"], 0, {"status": "value", "value": "2", "log": ["hello"]}),
        (["p.fir", "--arg=0"], 1, {"status": "error", "value": "", "log": []}),
        (["loop.fir", "--fuel=50"], 4, {"status": "out-of-fuel", "steps": 50}),
    ],
)
def test_run_as_json(cli, arguments, status, expected):
    result = cli("run", *arguments, "--json")
    assert result.status == status
    assert json.loads(result.out).items() >= expected.items()


def test_check_goes_on_after_a_bad_file(cli):
    Path("bad.fir").write_text("1 2")
    result = cli("check", "bad.fir", "p.fir")
    assert (result.status, result.out) == (2, "p.fir: integer -> integer\n")
    assert result.err.startswith("bad.fir:1:1: type error")


def test_a_compiled_file_runs(cli):
    assert cli("compile", "p.fir", "--to", "lkq", "-o", "p.lkq").status == 0
    assert cli("run", "p.lkq", "--arg", "1").out == "6\n"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("rnu p.fir", "did you mean 'run'"),
        ("run p.fir -p papre", "did you mean 'paper'"),
        ("run p.fir --to closur", "did you mean 'closure'"),
        ("run p.fir --passes dead_cod", "did you mean 'dead_code'"),
        ("run p.fir --fule 3", "--fuel"),
        ("run p.fir --arg True", "expected a constant of type integer"),
        ("run p.fir --arg 1 --arg 2", "too many arguments"),
        ("run p.fir --max-cpu 5", "max-cpu does not apply to ml"),
        ("check p.fir --system coc", "--system is for Henk"),
        ("run missing.fir", "missing.fir: cannot read it"),
        ("run .", "cannot read it"),
        ("run -", "--from"),
        ("compile p.fir -o no/such/folder", "cannot write it"),
        ("compile p.fir -p paper --print-after fixby", "did you mean 'fix_by'"),
        ("dialects fri", "did you mean 'fir'"),
    ],
)
def test_bad_usage_gets_a_message_and_status_2(cli, arguments, message):
    result = cli(*arguments.split())
    assert (result.status, result.out) == (2, "")
    assert message in result.err


def test_a_broken_pass_is_named_and_leaves_files_that_reproduce_it(cli):
    Path("mine.py").write_text(WRONG)
    Path("out.fir").write_text("old")
    first = cli("compile", "p.fir", "--passes", "mine.py:forget", "-o", "out.fir")
    assert first.status == 3
    assert first.err.startswith("pass forget broke its contract")
    assert Path("out.fir").read_text() == "old"
    again = cli(*shlex.split(first.err.partition("to reproduce it: lamella ")[2]))
    assert (again.status, again.err.splitlines()[:2]) == (3, first.err.splitlines()[:2])


def test_print_after_diff_and_stats(cli):
    Path("q.fir").write_text("let ~x : integer = 1 in x")
    paper = ["compile", "q.fir", "-p", "paper", "--to", "fomega"]
    assert cli(*paper, "--print-after", "all").err.count("-- after") == 5
    assert cli(*paper, "--print-after", "changed").err.count("-- after") == 2
    assert "\n-  ~x : integer = 1\n" in cli(*paper, "--print-after", "non_strict", "--diff").err
    row = cli(*paper, "--stats").err.splitlines()[1].split()
    assert (row[:2], row[4:]) == (["non_strict", "fir"], ["3", "6", "thunk", "1"])


def test_listings(cli):
    assert "requires absent NonStrictLet" in cli("passes").out
    assert "option `delay" in cli("passes", "non_strict").out
    assert "hoisted" in cli("dialects").out
    assert "let !<name> : <type:Type> = <bound:Term> in <body:Term>" in cli("dialects", "fir").out
    assert '"scott_data",' in cli("pipelines", "paper").out
    assert cli("--version").out.startswith("lamella 0.")


def test_shell_completion(cli, monkeypatch):
    monkeypatch.setenv("_LAMELLA_COMPLETE", "bash_complete")
    monkeypatch.setenv("COMP_WORDS", "lamella run p.fir -p pap")
    monkeypatch.setenv("COMP_CWORD", "4")
    assert cli().out == "plain,paper\n"


def on_a_terminal(arguments, **environment):
    ours, theirs = pty.openpty()
    environment = {**os.environ, "TERM": "xterm", "NO_COLOR": "", **environment}
    process = subprocess.Popen([LAMELLA, *arguments], stdout=theirs, stderr=theirs, env=environment)
    os.close(theirs)
    return process, ours


@pytest.mark.parametrize(("no_color", "is_coloured"), [("", True), ("1", False)])
def test_colour_only_on_a_terminal(cli, no_color, is_coloured):
    arguments = ["compile", "p.fir", "--passes", ""]
    process, terminal = on_a_terminal(arguments, NO_COLOR=no_color)
    assert process.wait() == 0
    assert (b"\x1b[32m" in os.read(terminal, 4096)) == is_coloured
    assert "\x1b" not in cli(*arguments).out


def test_long_work_shows_progress_and_ctrl_c_ends_it_quietly():
    process, terminal = on_a_terminal(["run", "loop.fir", "-p", "paper", "--to", "fomega"])
    shown = b""
    while b"after encode_lets" not in shown:
        shown += os.read(terminal, 4096)
    process.send_signal(signal.SIGINT)
    try:
        assert process.wait(timeout=120) == 130
    finally:
        process.kill()  # the program loops
    assert b"Traceback" not in os.read(terminal, 65536)


def test_a_closed_pipe_ends_quietly_and_standard_input_is_read():
    pipe = subprocess.PIPE
    arguments = [LAMELLA, "compile", "-", "--from", "fir", "--passes", ""]
    process = subprocess.Popen(arguments, stdin=pipe, stdout=pipe, stderr=pipe)
    process.stdout.close()
    assert process.communicate(b"1")[1] == b""
    assert process.returncode == 141


def test_programs_and_outcomes_display_in_a_notebook():
    program = fir.parse('trace {string} "<b>" "<i>"')
    for html in (program._repr_html_(), run(program)._repr_html_()):
        assert "&lt;b&gt;" in html
        assert "&lt;i&gt;" in html
        assert "<b>" not in html


@pytest.mark.parametrize("group", [[], ["benchmark"]])
def test_every_command_loads(cli, group):
    result = cli(*group, "--help")
    assert (result.status, "Commands:" in result.out) == (0, True)

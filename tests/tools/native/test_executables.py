import json
import shutil
import subprocess

import pytest
from lamella.dialects.fir import fir
from lamella.passes import compile, run
from lamella.tools.native import timed

LIST = """letrec data (List :: * -> *) a | matchList where
  Nil : List a
  Cons : a -> List a -> List a in """
# The first argument chooses: deep recursion, tail calls, large integers, or an endless list.
DEMANDING = (
    LIST
    + r"""letrec
  !range : integer -> List integer = \(n : integer) -> case (List integer) (equalsInteger n 0)
    [Cons {integer} n (range (subtractInteger n 1)), Nil {integer}]
  !sum : List integer -> integer = \(xs : List integer) ->
    matchList {integer} xs {integer} 0 (\(x : integer) (r : List integer) -> addInteger x (sum r))
  !ping : integer -> integer = \(n : integer) ->
    case integer (equalsInteger n 0) [pong (subtractInteger n 1) ping, 0]
  !pong : integer -> (integer -> integer) -> integer = \(n : integer) (k : integer -> integer) ->
    case integer (equalsInteger n 7) [k n, pong 0 (\(m : integer) -> k m)]
  !power : integer -> integer -> integer = \(n : integer) (x : integer) ->
    case integer (equalsInteger n 0) [power (subtractInteger n 1) (addInteger x x), x]
  !hoard : List integer -> integer = \(xs : List integer) -> hoard (Cons {integer} 1 xs)
in \(what : integer) (n : integer) ->
  case integer what [sum (range n), ping n, modInteger (power n 1) 1000, hoard (Nil {integer})]"""
)
ECHO = (
    LIST
    + r"""let data All | matchAll where
  Of : integer -> string -> bytestring -> list (pair bool unit) -> data -> List integer -> All in
\(i : integer) (s : string) (b : bytestring) (l : list (pair bool unit)) (d : data) ->
  trace {All} s (Of (divideInteger i i) s b l d (Cons {integer} i (Nil {integer})))"""
)
GOOD = ["1", '""', "#", "[]", "I 0"]


@pytest.fixture(scope="module")
def echo(build_fir):
    return build_fir(ECHO)


@pytest.fixture(scope="module")
def demanding(build_fir):
    return build_fir(DEMANDING)


@pytest.mark.parametrize(
    "arguments",
    [
        GOOD,
        GOOD[:2],
        ["-4611686018427387905", r'"a\"\\\SOH\SO\&H\1234\&5 λ\x41\^A\DEL\   \\n"', "#00fF"]
        + ["[(True, ()), ( False,() )]", "Constr 3 [Map [(I (-1), B #ab)], (List [])]"],
        ["(+5)", '"\\55296"', *GOOD[2:]],
    ],
)
def test_it_reads_and_prints_constants_as_run_does(echo, arguments):
    expected, done = run(fir.parse(ECHO), arguments, to="fir", passes=[]), echo(*arguments)
    assert (done.returncode, done.stdout) == (0, f"{expected.value}\n")
    assert done.stderr == "".join(f"{message}\n" for message in expected.log)


@pytest.mark.parametrize(
    ("position", "text"),
    [(0, ""), (0, "x"), (0, "1 2"), (0, "+-1"), (0, "True"), (1, '"open'), (1, r'"\q"')]
    + [(1, r'"\1114112"'), (2, "#abc"), (3, "[1]"), (3, "[(True, ()),]")]
    + [(4, "List [1]"), (5, "1")],
)
def test_a_bad_argument_is_status_2(echo, position, text):
    done = echo(*GOOD[:position], text)
    assert (done.returncode, done.stdout) == (2, "")
    assert ("too many" if position == 5 else f"<argument {position + 1}>") in done.stderr


def test_an_error_is_status_1(echo):
    done = echo(0, *GOOD[1:])
    assert (done.returncode, done.stdout, done.stderr) == (1, "", "error: division by zero\n")


def test_recursion_ten_million_deep(demanding):
    assert demanding(0, 10**7).stdout == "50000005000000\n"


@pytest.mark.parametrize("toolchain", [{}, {"CFLAGS": "-O0"}, {"CFLAGS": "-O1"}, {"CC": "clang"}])
def test_tail_calls_take_constant_space(build_fir, toolchain):
    assert build_fir(DEMANDING, **toolchain)(1, 5 * 10**6, LAMELLA_MEMORY="16").stdout == "0\n"


def test_large_integers_are_collected(demanding):
    assert demanding(2, 50000, LAMELLA_MEMORY="16").stdout == f"{pow(2, 50000, 1000)}\n"


@pytest.mark.parametrize(("what", "message"), [(0, "recursion is too deep"), (3, "heap is full")])
def test_running_out_of_memory_is_a_message(demanding, what, message):
    done = demanding(what, -1, LAMELLA_MEMORY="64")
    assert (done.returncode, done.stderr) == (1, f"out of memory: the {message}\n")


@pytest.mark.parametrize("pipeline", ["paper", "lazy", "dynamic-arity"])
def test_any_pipeline_that_ends_in_ml_can_be_built(build_fir, examples, pipeline):
    queens = build_fir((examples / "bench" / "queens.fir").read_text(), pipeline, CFLAGS="-O0")
    assert queens(7).stdout == "40\n"
    assert queens(4, LAMELLA_COLLECT_ALWAYS="1").stdout == "2\n"


def test_build_and_run_from_the_command_line(toolchain, cli, tmp_path):
    (tmp_path / "p.fir").write_text(r'\(n : integer) -> trace {integer} "a\nb" (addInteger n 1)')
    assert cli("build", "p.fir", "-o", "p").status == 0
    assert subprocess.run([tmp_path / "p", "-3"], capture_output=True).stdout == b"-2\n"
    outcome = json.loads(cli("run", "p.fir", "-p", "native", "--arg", "1", "--json").out)
    assert outcome == {"status": "value", "value": "2", "log": ["a\nb"], "steps": None}


def test_fuel_bounds_a_native_run(toolchain):
    endless = r'letrec !f : unit -> unit = \(u : unit) -> f (trace {unit} "x" u) in f ()'
    outcome, seconds = timed(compile(fir.parse(endless), "fast"), fuel=50, repeats=1)
    assert (outcome.status, len(outcome.log)) == ("out-of-fuel", 50)
    assert seconds >= 0


@pytest.mark.parametrize(
    ("arguments", "message"),
    [(["-p", "plutus", "-o", "p"], "ends in ml or c"), (["-o", "p.fir"], "also uses it")],
)
def test_build_refuses(toolchain, cli, tmp_path, arguments, message):
    (tmp_path / "p.fir").write_text("1")
    result = cli("build", "p.fir", *arguments)
    assert (result.status, message in result.err) == (2, True)
    assert (tmp_path / "p.fir").read_text() == "1"


def test_a_missing_compiler_or_library_is_named(toolchain, cli, tmp_path, monkeypatch):
    (tmp_path / "p.fir").write_text("1")
    monkeypatch.setenv("CC", "no-such-compiler")
    result = cli("build", "p.fir", "-o", "p")
    assert (result.status, "install gcc or clang" in result.err) == (2, True)

    without_gmp = tmp_path / "cc-without-gmp"
    without_gmp.write_text(f"""#!/bin/sh
        case "$*" in *.c\\ -o*.o) echo "gmp.h: No such file or directory" >&2; exit 1;; esac
        exec {shutil.which("cc")} "$@"\n""")
    without_gmp.chmod(0o755)
    monkeypatch.setenv("CC", str(without_gmp))
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    result = cli("build", "p.fir", "-o", "p")
    assert (result.status, "libgmp-dev" in result.err) == (2, True)
    assert not (tmp_path / "p").exists()

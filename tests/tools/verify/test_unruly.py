"""A user's pass or dialect cannot take `verify`, `reduce` or `bisect` down."""

import json
import os
import shlex
import shutil
import subprocess
import sys
import time
from pathlib import Path

import pytest
from lamella.dialects import load

UNRULY = Path(__file__).parent / "unruly_passes.py"
pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="it limits memory, and reads /proc")


@pytest.fixture
def adds(cli):
    Path("real").mkdir()
    Path("real/adds.fir").write_text("multiplyInteger (addInteger 1 2) 3")
    return "real/adds.fir"


@pytest.mark.parametrize(
    ("name", "said"),
    [
        ("exits", "SystemExit"),
        ("vanishes", "ended the process, with status 0"),
        ("crashes", "Segmentation fault"),
        ("sleeps", "no answer in 0.5 seconds"),
        ("eats", "1024 MB"),
        ("endless", "recurses without end"),
    ],
)
def test_it_is_a_shrunk_finding_while_the_rest_goes_on(cli, adds, name, said):
    timeout = 0.5 if name == "sleeps" else 20
    words = ["--corpus", "real", "--examples", 2, "--timeout", timeout, "--json", "-j1"]
    result = cli("verify", f"{UNRULY}:{name}", *["beta"] * (name != "sleeps"), *words)
    unruly, *others = json.loads(result.out)["passes"]
    assert (result.status, unruly["property"]) == (1, "runs") and said in unruly["cause"]
    assert unruly["nodes"] <= 3
    assert all((each["status"], each["examples"]) == ("ok", 3) for each in others)


def test_what_a_pass_prints_stays_out_of_the_results(cli, adds):
    result = cli("verify", f"{UNRULY}:prints", "--corpus", "real", "--examples", 1, "--json")
    assert (result.status, json.loads(result.out)["passes"][0]["status"]) == (0, "ok")
    assert result.err.count("debug") >= 2


def test_reduce_shrinks_a_crash(cli, adds):
    assert cli("reduce", adds, "--passes", f"{UNRULY}:crashes", "-o", "short.fir").status == 0
    assert load("short.fir").text() == "addInteger"


@pytest.mark.parametrize(("name", "timeout"), [("crashes", 20), ("stubborn", 0.3)])
def test_bisect_names_the_pass_and_shrinks_its_input(cli, adds, name, timeout):
    result = cli(
        "bisect", adds, "--passes", f"beta,{UNRULY}:{name}", "--timeout", timeout, "--json"
    )
    assert (result.status, json.loads(result.out)["pass"]) == (3, name)
    assert load(f"lamella-failure-{name}-1.fir").text() == load(adds).text()
    assert load(f"lamella-failure-{name}-shrunk-1.fir").text() == "addInteger"


def _family(pid):
    found = []
    for task in Path(f"/proc/{pid}/task").glob("*"):
        found += [int(child) for child in (task / "children").read_text().split()]
    return [*found, *[inner for child in found for inner in _family(child)]]


def _is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


def _until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


@pytest.mark.parametrize("option", ["--test", "--command"])
def test_children_end_with_their_parent(adds, option):
    lamella = [sys.executable, "-c", "from lamella.tools.cli import main; main()"]
    waits = shlex.join(["sh", "-c", "touch started; sleep 100; true"])
    with subprocess.Popen([*lamella, "reduce", adds, option, waits]) as parent:
        _until(Path("started").exists)
        family = _family(parent.pid)
        parent.kill()
    assert family
    _until(lambda: not any(map(_is_running, family)))


def test_a_missing_library_makes_its_programs_inconclusive(cli, adds, monkeypatch, missing):
    if not shutil.which("cc"):
        missing("a C compiler")
    Path("real/hashes.fir").write_text(r"\(b : bytestring) -> blake2b_256 b")
    Path("lib").mkdir()
    Path("lib/libsodium.so").write_text("INPUT(-lsodium-that-is-not-there)")
    monkeypatch.setenv("LDFLAGS", f"-L{os.path.abspath('lib')}")
    result = cli("verify", "ml_to_c", "--corpus", "real", "--examples", 1, "--json", "-j1")
    (found,) = json.loads(result.out)["passes"]
    assert (result.status, found["examples"]) == (0, 3) and 1 <= found["inconclusive"] < 3
    assert "install libsodium" in result.err


def test_a_function_of_a_users_dialect_is_applied(cli, shared):
    folder = shutil.copytree(shared / "faults" / "extending", "extending")
    result = cli("verify", f"{folder}/wrong_lowering.py:lower", "--json", "-j1")
    (found,) = json.loads(result.out)["passes"]
    assert (found["property"], found["outcome_after"]) == ("outcome", "42") and found["arguments"]
    assert "eprecat" not in result.err
    result = cli("verify", "--dialect", f"{folder}/mini.py:mini", "--examples", 5, "-j1")
    assert result.status == 0 and "dialect mini" in result.out

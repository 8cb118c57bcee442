import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

LAMELLA = [sys.executable, "-c", "from lamella.tools.cli import main; main()"]
LOOP = r"letrec !f : integer -> integer = \(n : integer) -> f n in f 1"
GROWING = r"letrec !f : bytestring -> unit = \(b : bytestring) -> f (appendByteString b b) in f #00"


def test_memory_has_a_limit_that_the_message_names(tmp_path):
    (tmp_path / "p.fir").write_text(GROWING)
    command = [*LAMELLA, "--memory", "300", "run", tmp_path / "p.fir"]
    done = subprocess.run(command, capture_output=True, text=True)
    assert (done.returncode, "the limit is 300 MB" in done.stderr) == (2, True)


def test_native_code_that_runs_out_of_fuel_claims_no_steps(cli):
    Path("p.fir").write_text(LOOP)
    assert cli("run", "p.fir", "-p", "native", "--fuel", 1000).err.startswith("out of fuel: native")


def executable_of(parent, folder):
    children = Path(f"/proc/{parent}/task/{parent}/children").read_text().split()
    paths = {child: Path(f"/proc/{child}/exe").resolve() for child in children}
    return next((child for child, path in paths.items() if folder in path.parents), None)


def is_running(process):
    try:
        return Path(f"/proc/{process}/stat").read_text().split()[2] != "Z"
    except OSError:
        return False


@pytest.mark.skipif(sys.platform != "linux", reason="it reads /proc")
@pytest.mark.parametrize("how", [signal.SIGTERM, signal.SIGKILL])
def test_an_executable_ends_with_the_command(tmp_path, how):
    (scratch := tmp_path.resolve() / "scratch").mkdir()
    (tmp_path / "p.fir").write_text(LOOP)
    command = [*LAMELLA, "run", tmp_path / "p.fir", "-p", "native", "--fuel", str(10**9)]
    with subprocess.Popen(command, env={**os.environ, "TMPDIR": str(scratch)}) as process:
        while not (child := executable_of(process.pid, scratch)):
            assert process.poll() is None
            time.sleep(0.05)
        time.sleep(0.5)
        process.send_signal(how)
    for _ in range(200):
        time.sleep(0.05 * is_running(child))
    assert not is_running(child)
    if how == signal.SIGTERM:
        assert (process.returncode, list(scratch.iterdir())) == (143, [])

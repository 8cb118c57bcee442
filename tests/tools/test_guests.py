"""What a user's code prints, opens or moves does no harm to a command's output and files."""

import os
import py_compile
import subprocess
import sys
from pathlib import Path

import pytest
from lamella.dialects.core import processes

PASS = """
import os, pathlib, subprocess
from lamella.dialects.fir import fir
from lamella.passes import Pass
{loading}
mine = Pass(fir)
@mine.program
def start(root, rewrite):
    {running}
    return root
"""


def compiled(cli, *words, loading="", running="pass"):
    Path("p.fir").write_text("addInteger 1 2")
    Path("mine.py").write_text(PASS.format(loading=loading, running=running))
    return cli("compile", "p.fir", "--passes", "mine.py", *words)


@pytest.mark.parametrize("when", ["loading", "running"])
def test_what_its_child_prints_is_no_part_of_the_program(cli, when):
    result = compiled(cli, **{when: "subprocess.run(['echo', 'noise'])"})
    assert (result.out, result.err) == ("addInteger 1 2\n", "noise\n")


@pytest.mark.parametrize("when", ["loading", "running"])
def test_a_change_of_folder_does_not_move_the_output(cli, tmp_path, when):
    os.mkdir("inner")
    assert compiled(cli, "-o", "out.fir", **{when: "os.chdir('inner')"}).status == 0
    assert (tmp_path / "out.fir").exists()


@pytest.mark.parametrize("when", ["loading", "running"])
def test_a_file_that_it_opens_is_not_replaced(cli, when):
    Path("table.fir").write_text("mine")
    result = compiled(cli, "-o", "table.fir", **{when: "pathlib.Path('table.fir').read_text()"})
    assert result.status == 2 and "table.fir: cannot write it" in result.err
    assert Path("table.fir").read_text() == "mine"


def test_nor_is_a_module_that_python_finds_for_it(cli, monkeypatch):
    os.mkdir("lib")
    Path("lib/far_helper.py").write_text("kept = 1")
    monkeypatch.syspath_prepend("lib")
    py_compile.compile("lib/far_helper.py")
    assert compiled(cli, "-o", "lib/far_helper.py", loading="import far_helper").status == 2
    assert Path("lib/far_helper.py").read_text() == "kept = 1"


def test_nor_is_the_script_of_a_command(cli):
    Path("p.fir").write_text("addInteger 1 2")
    Path("script").write_text("cat")
    Path("p.toml").write_text('passes = [{ command = "sh script" }]')
    assert cli("compile", "p.fir", "-p", "p.toml", "-o", "script").status == 2
    assert cli("reduce", "p.fir", "--test", "sh script", "-o", "script").status == 2
    assert Path("script").read_text() == "cat"


def test_an_exit_that_python_cannot_catch_is_a_broken_contract(cli):
    result = compiled(cli, running="os._exit(0)")
    assert result.status == 3 and "pass mine broke its contract" in result.err


def test_a_child_is_known_from_its_first_moment():
    """It kills its parent at once. The pipe stays open for as long as it lives."""
    starts = f"""from {processes.__name__} import started
with started(["sh", "-c", "kill -9 $PPID; sleep 100"]) as child: child.wait()"""
    done = subprocess.run([sys.executable, "-c", starts], stdout=subprocess.PIPE, timeout=60)
    assert done.returncode == -9


@pytest.mark.parametrize(
    "words", ["--help >/dev/full", "check no.fir 2>/dev/full", "check - --from fir <&-"]
)
def test_a_stream_that_fails_gives_no_traceback(words):
    if not os.path.exists("/dev/full"):
        pytest.skip("there is no full device")
    command = f'"$0" -c "from lamella.tools.cli import main; main()" {words}'
    done = subprocess.run(["sh", "-c", command, sys.executable], capture_output=True)
    assert done.returncode == 2 and b"Traceback" not in done.stderr

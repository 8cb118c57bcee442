"""Commands that stay running, and the adapters for outside tools that use them."""

import json
import os
import shlex
import subprocess
import sys
from importlib.util import find_spec

import pytest
from lamella.dialects import InputError
from lamella.dialects.fir import fir
from lamella.passes.core.pipelines.command import CommandFailed
from lamella.tools.serving import ServedPass, Server

SERVER = """
import os, sys, time
pending = b""
while chunk := sys.stdin.buffer.read1():
    *requests, pending = (pending + chunk).split(b"\\0")
    for request in requests:
        if request == b"exit":
            sys.exit("last words")
        if request == b"hang":
            time.sleep(600)
        answer = b"%d" % os.getpid() if request == b"pid" else request.replace(b"41", b"42")
        sys.stdout.buffer.write(answer + b"\\0")
        sys.stdout.buffer.flush()
"""
WORDS = [sys.executable, "-c", SERVER]


def test_one_process_answers_all_requests_and_ends_with_its_owner():
    server = Server(WORDS)
    pid = server.ask(b"pid")
    assert server.ask(b"x" * 1_000_000) == b"x" * 1_000_000
    assert server.ask(b"pid") == pid
    del server
    with pytest.raises(ProcessLookupError):
        os.kill(int(pid), 0)


@pytest.mark.parametrize(
    ("request_", "timeout", "message"), [(b"exit", 60, "last words"), (b"hang", 0.1, "no answer")]
)
def test_after_a_failure_the_command_starts_again(request_, timeout, message):
    server = Server(WORDS)
    pid = server.ask(b"pid")
    with pytest.raises(CommandFailed, match=message):
        server.ask(request_, timeout)
    assert server.ask(b"pid") != pid


def test_a_command_that_is_not_there():
    with pytest.raises(InputError, match="cannot run"):
        Server(["no-such-command"]).ask(b"")


def test_as_a_pass():
    served = ServedPass(shlex.join(WORDS), fir)
    assert [served.apply(fir.parse(x)).output.text() for x in ("41", "7")] == ["42", "7"]


def test_the_hunt_runs_an_outside_evaluator(examples, missing):
    if not find_spec("uplc"):
        missing("the package uplc")
    words = [sys.executable, examples / "outside" / "hunt.py", "uplc=60"]
    report = json.loads(subprocess.run(words, capture_output=True, check=True).stdout)
    assert report["met"] == 60
    assert sum(each["programs"] for each in report["findings"]) < 10

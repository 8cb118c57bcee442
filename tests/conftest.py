import os
import signal
from dataclasses import dataclass
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings
from lamella.dialects.core import user_code
from lamella.dialects.core.dialect import DECLARED, folder_of
from lamella.tools.cli import main

ROOT = Path(__file__).parent.parent

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

# A shell's background job ignores Ctrl-C, and so would the processes that tests interrupt.
signal.signal(signal.SIGINT, signal.default_int_handler)


def _missing(what):
    """Skip a test for want of something optional, except in CI, which must have it all."""
    if os.environ.get("CI") == "true":
        pytest.fail(f"{what} is missing")
    pytest.skip(f"{what} is missing")


@pytest.fixture(scope="session")
def missing():
    return _missing


@pytest.fixture(scope="session")
def shared():
    folder = ROOT.parent / "shared"
    if not (folder / "plutus").is_dir():
        _missing("the corpus in ../shared")
    return folder


@pytest.fixture(scope="session")
def examples():
    return ROOT / "examples"


@pytest.fixture(autouse=True)
def own_dialects():
    """The dialects that a test declares, and its files, are forgotten after it."""
    before = set(DECLARED)
    yield
    for name in [name for name in DECLARED if name not in before and not folder_of(name)]:
        file = os.path.realpath(DECLARED.pop(name).origin.file)
        if file in user_code.loaded_files():
            user_code.forget(os.path.dirname(file))


@dataclass
class Result:
    status: int
    out: str
    err: str


@pytest.fixture
def cli(capfd, tmp_path, monkeypatch):
    """Runs `lamella ARGUMENT...` in this process, with an empty folder as the current one."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        capfd.readouterr()
        with pytest.raises(SystemExit) as exit:
            main([str(argument) for argument in arguments])
        return Result(exit.value.code, *capfd.readouterr())

    return run

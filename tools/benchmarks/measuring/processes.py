"""Measuring a whole process. CPU time is used, since other work on the machine disturbs it less."""

import os
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from ....dialects.core import InputError

_HERE = Path(__file__).parents[3]
# Either checkout is loaded in the same way, whatever its folder is called.
_LAUNCHER = """
import sys, types
sys.modules["lamella"] = package = types.ModuleType("lamella")
package.__path__ = [sys.argv.pop(1)]
from lamella.tools.cli import main
main()
"""


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def checkouts_beside(other: Path) -> list[list[str]]:
    """The commands that stand for `lamella` in another checkout, and in this one."""
    if not (other / "tools" / "cli.py").is_file():
        raise InputError(f"{other} is not a checkout of Lamella: it has no tools/cli.py")
    return [[sys.executable, "-c", _LAUNCHER, str(each.resolve())] for each in (other, _HERE)]


def cost_of(command: Sequence[object], repeats: int = 1) -> Cost:
    """The least CPU time and peak memory of some runs of a command, which must succeed."""
    costs = [_once([str(word) for word in command]) for _ in range(repeats)]
    return Cost(min(cost.seconds for cost in costs), min(cost.megabytes for cost in costs))


def _once(words: list[str]) -> Cost:
    with tempfile.TemporaryFile() as errors:
        process = subprocess.Popen(words, stdout=subprocess.DEVNULL, stderr=errors)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            errors.seek(0)
            raise InputError(
                f"{' '.join(words)} failed:\n{errors.read(2000).decode(errors='replace')}"
            )
    unit = 2**20 if sys.platform == "darwin" else 2**10
    return Cost(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / unit)

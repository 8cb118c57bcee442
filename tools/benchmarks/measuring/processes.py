"""Measuring a whole process. CPU time is used, since other work on the machine disturbs it less."""

import os
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from typing import NamedTuple

from ....dialects.core import InputError


class Cost(NamedTuple):
    seconds: float
    megabytes: float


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

"""A script's cost by line, for the page to show beside its text."""

from typing import Any

from ...dialects.core import Program
from .runs import Run, Runs, has_ended
from .table import Role, Table


def profile_of(name: str, script: Program, run: Run, runs: Runs | None, table: Table) -> list[Any]:
    """Empty unless it is UPLC, and its run came to an end."""
    if script.dialect.name != "uplc" or runs is None or not has_ended(run):
        return []
    from ..profile import profile

    found = profile(script, [runs.constants], runs.fuel)
    row = table.leaf(Role.PLAIN, found.text.rstrip())
    return [
        {
            "name": name,
            "version": {"dialect": "uplc", "size": script.size, "row": row},
            "lines": {line: cost._asdict() for line, cost in found.lines().items()},
            "builtins": {builtin: cost._asdict() for builtin, cost in found.builtins.items()},
            "total": found.total._asdict(),
        }
    ]

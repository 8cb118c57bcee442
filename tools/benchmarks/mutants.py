"""How many programs it takes to find each planted bug, and how small its counterexample gets."""

from collections.abc import Sequence
from pathlib import Path

from ...passes import Pass
from ..verify.mutants import read_mutants
from .measuring.planted import hunting


def _bugs(files: Sequence[Path], only: str) -> list[tuple[str, Pass]]:
    return [(str(each), each.planted()) for each in read_mutants(files) if only in str(each)]


command = hunting(
    "mutants",
    "Verify the planted bugs in FILES, or all those in tests/mutants. Exit 1 if one survives.",
    _bugs,
)

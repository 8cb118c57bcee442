"""How many programs it takes to find bugs that need a rare shape."""

from collections.abc import Sequence
from pathlib import Path

from ...dialects.core.user_code import load_module
from ...passes import Pass
from ..verify.mutants import FOLDER
from .measuring.planted import hunting


def _bugs(files: Sequence[Path], only: str) -> list[tuple[str, Pass]]:
    modules = map(load_module, files or sorted(FOLDER.glob("rare_shapes*.py")))
    values = [value for module in modules for value in vars(module).values()]
    return [(each.name, each) for each in values if isinstance(each, Pass) and only in each.name]


command = hunting(
    "rare-shapes",
    "Verify each pass in FILES, or those in tests/mutants. Exit 1 if one is not caught.",
    _bugs,
)

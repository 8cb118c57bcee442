"""The files that a user's code may import, found without running it.

An `import` inside a function runs only in a worker, long after a search has been fingerprinted.
"""

import ast
import os
import sys
import sysconfig
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path

from ....dialects.core.files import read_bytes
from ....dialects.core.foreign import opened_files
from ....dialects.core.user_code import loaded_files

_OWN = Path(__file__).resolve().parents[3]
_LAYERS = tuple(f"{_OWN / layer}{os.sep}" for layer in ("dialects", "passes", "tools"))


def with_imports(files: Iterable[str]) -> list[str]:
    """Those of these files that exist, and all that they import in turn, libraries left out."""
    found = list(dict.fromkeys(map(os.path.realpath, filter(os.path.isfile, files))))
    found = [file for file in found if not file.startswith(_LAYERS)]
    for file in found:  # the list grows
        imported = dict.fromkeys(_imported_by(Path(file)))
        found += [each for each in imported if each not in found and not each.startswith(_LAYERS)]
    return found


def opened_by_users() -> list[str]:
    """What their files read on loading: any Python, and data beside it or in the current folder."""
    homes = {Path.cwd().resolve(), *[Path(file).parent for file in loaded_files()]} - {Path(os.sep)}
    return [
        str(file)
        for file in map(Path, opened_files())
        if (file.suffix == ".py" or not homes.isdisjoint(file.parents))
        and not any(_holds_libraries(str(folder)) for folder in file.parents)
    ]


def _imported_by(file: Path) -> Iterator[str]:
    # An absolute import starts beside the file, or above the packages that the file is in.
    tops = [file.parent]
    while (tops[-1] / "__init__.py").is_file() and tops[-1] != tops[-1].parent:
        tops.append(tops[-1].parent)
    tops += [Path(folder) for folder in sys.path if not _holds_libraries(folder)]
    for name in _names_in(file) if file.suffix == ".py" else ():
        for path in tops:
            for part in name.split("."):
                path /= part
                modules = f"{path}.py", str(path / "__init__.py")
                yield from map(os.path.realpath, filter(os.path.isfile, modules))


def _holds_libraries(folder: str) -> bool:
    is_standard = Path(folder).is_relative_to(sysconfig.get_path("stdlib"))
    return is_standard or Path(folder).name in ("site-packages", "dist-packages")


def _names_in(file: Path) -> Iterator[str]:
    with suppress(SyntaxError, ValueError):  # loading it says so
        for node in ast.walk(ast.parse(read_bytes(file))):
            if isinstance(node, ast.Import):
                yield from [alias.name for alias in node.names]
            elif isinstance(node, ast.ImportFrom):
                yield from [f"{node.module or ''}.{alias.name}".strip(".") for alias in node.names]

"""Finding passes by name.

A pass is the variable `NAME` in a file `NAME.py` under `passes/`, which is imported only when it
is asked for. Installed packages add passes under the entry point `lamella.passes`.
"""

from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any

from ...dialects.core import DeclarationError, InputError
from ...dialects.core.errors import unknown
from ...dialects.core.registry import plugins
from ...dialects.core.user_code import load_module, member, split_reference
from .renamed import RENAMED
from .rewriting.declare import Pass

_HOME = Path(__file__).parent.parent
_PACKAGE = __name__.rsplit(".", 2)[0]


@cache
def _modules() -> dict[str, str]:
    files = [*_HOME.glob("*/[a-z]*.py"), *_HOME.glob("*/*/[a-z]*.py")]
    passes = [path for path in sorted(files) if f"\n{path.stem} = ".encode() in path.read_bytes()]
    return {path.stem: module_name(path) for path in passes}


def module_name(file: Path) -> str:
    """The full name of the module in a file under `passes/`."""
    return ".".join([_PACKAGE, *file.relative_to(_HOME).with_suffix("").parts])


@cache
def _plugins() -> dict[str, Pass]:
    found = plugins("lamella.passes", Pass)
    if taken := sorted(found.keys() & _modules().keys()):
        raise DeclarationError(f"the plugin '{taken[0]}': the name is taken by one of Lamella's")
    return found


def pass_names() -> list[str]:
    return [*_modules(), *_plugins()]


class _Passes(dict[str, Pass]):
    """It lists each pass once, and also answers to former names."""

    def __missing__(self, name: str) -> Pass:
        return _renamed(name)

    def __contains__(self, name: object) -> bool:
        return name in RENAMED or super().__contains__(name)

    def get(self, name: str, default: Any = None) -> Any:
        return _renamed(name) if name in RENAMED else super().get(name, default)


def all_passes() -> dict[str, Pass]:
    """Every pass of Lamella and of its plugins."""
    return _Passes({name: find_pass(name) for name in pass_names()})


@cache
def _renamed(name: str) -> Pass:
    return find_pass(RENAMED[name]).under_name(name)


def find_pass(name: str, folder: Path | None = None) -> Pass:
    """The pass of this name, or the one that `file.py:name` names, relative to `folder`."""
    if name in _modules():
        return member(import_module(_modules()[name]), name, Pass, "pass")
    if name in RENAMED:
        return _renamed(name)
    if reference := split_reference(name):
        path = (folder or Path()) / reference[0]
        found = member(load_module(path), reference[1], Pass, "pass")
        found.origin.named = found.origin.named or (str(path.absolute()), reference[1])
        return found
    if name not in _plugins():
        raise InputError(unknown("pass", name, [*pass_names(), *RENAMED]))
    return _plugins()[name]

"""Finding passes by name.

A pass is the variable `NAME` in a file `NAME.py` under `passes/`, which is imported only when it
is asked for. Installed packages add passes under the entry point `lamella.passes`.
"""

import sys
from functools import cache
from importlib import import_module
from pathlib import Path
from types import ModuleType

from ...dialects.core import DeclarationError, InputError, LamellaError
from ...dialects.core.errors import unknown
from ...dialects.core.files import read_source
from ...dialects.core.registry import plugins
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
    return plugins("lamella.passes", Pass)


def pass_names() -> list[str]:
    return [*_modules(), *_plugins()]


def all_passes() -> dict[str, Pass]:
    """Every pass of Lamella and of its plugins."""
    return {name: find_pass(name) for name in pass_names()}


def find_pass(name: str, folder: Path | None = None) -> Pass:
    """The pass of this name, or the one that `file.py:name` names, relative to `folder`."""
    if name in _modules():
        return _pass_in(import_module(_modules()[name]), name)
    file, colon, variable = name.rpartition(":")
    if colon and file.lower().endswith(".py"):
        return _pass_in(load_module((folder or Path()) / file), variable)
    if name.lower().endswith(".py"):
        return _pass_in(load_module((folder or Path()) / name), Path(name).stem)
    if name not in _plugins():
        raise InputError(unknown("pass", name, pass_names()))
    return _plugins()[name]


def _pass_in(module: ModuleType, variable: str) -> Pass:
    passes = {name: value for name, value in vars(module).items() if isinstance(value, Pass)}
    if variable not in passes:
        raise InputError(f"{module.__file__}: {unknown('pass', variable, passes)}")
    return passes[variable]


def load_module(path: Path) -> ModuleType:
    """Run a user's Python file, once for each content that it has."""
    return _executed(str(path.absolute()), read_source(path).text)


@cache
def _executed(path: str, text: str) -> ModuleType:
    module = ModuleType(f"_lamella_user_{len(sys.modules)}_{Path(path).stem}")
    module.__file__, sys.modules[module.__name__] = path, module
    sys.path.insert(0, str(Path(path).parent))  # it may import its neighbours, as a script can
    try:
        exec(compile(text, path, "exec"), vars(module))
    except SyntaxError as error:
        raise DeclarationError(f"{path}:{error.lineno}:{error.offset}: {error.msg}") from error
    except Exception as error:
        cause = error if isinstance(error, LamellaError) else f"{type(error).__name__}: {error}"
        raise DeclarationError(f"{place_of(error, path) or path}: {cause}") from error
    finally:
        sys.path.remove(str(Path(path).parent))
    return module


def place_of(error: BaseException, file: str) -> str | None:
    """`file:line` of the innermost call in this file that led to an exception."""
    place, traceback = None, error.__traceback__
    while traceback is not None:
        code = traceback.tb_frame.f_code
        if code.co_filename == file:
            inside = "" if code.co_name == "<module>" else f" (in {code.co_name})"
            place = f"{file}:{traceback.tb_lineno}{inside}"
        traceback = traceback.tb_next
    return place

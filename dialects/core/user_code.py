"""Running a user's Python files, which `file.py:name` refers to.

Note "Siblings". A file may import those beside it, at any time, and gets the very modules that
naming them would give. Two folders may each have a `helper.py`, so a folder is a package of its
own, and its files get an `__import__` that looks there first. A file that Python itself would
import under its name is that module.
"""

import builtins
import os
import sys
from collections.abc import Mapping, Sequence
from functools import partial
from importlib.machinery import PathFinder
from pathlib import Path
from types import ModuleType
from typing import Any, TypeVar

from .errors import DeclarationError, InputError, LamellaError, unknown
from .files import read_source
from .foreign import as_a_guest

Found = TypeVar("Found")

_texts: dict[str, str] = {}
"""For each file that has been run, what it held then."""
_modules: dict[str, ModuleType] = {}
_as_named: dict[str, str] = {}
"""For each folder, the user's way to write it."""


def split_reference(name: str) -> tuple[str, str] | None:
    """The file and the variable of `file.py:name`; `name.py` is short for `name.py:name`."""
    file, colon, variable = name.rpartition(":")
    if colon and file.lower().endswith(".py"):
        return file, variable
    return (name, Path(name).stem) if name.lower().endswith(".py") else None


def member(module: ModuleType, variable: str, kind: type[Found], what: str) -> Found:
    found = {name: value for name, value in vars(module).items() if isinstance(value, kind)}
    if variable not in found:
        raise InputError(f"{as_named(module.__file__ or '')}: {unknown(what, variable, found)}")
    return found[variable]


def loaded_files() -> dict[str, str]:
    """The text of each of the user's files that has been run, by its real path."""
    return dict(_texts)


def is_any_loaded() -> bool:
    return bool(_texts)


def as_named(file: str) -> str:
    """A file's path, from the folder that the user named."""
    folder, name = os.path.split(file)
    return os.path.join(_as_named.get(folder, folder), name)


def place_of(error: BaseException, *files: str) -> str | None:
    """`file:line` of the innermost call, in these files or a user's, that led to an exception."""
    place, traceback = None, error.__traceback__
    while traceback is not None:
        code = traceback.tb_frame.f_code
        if code.co_filename in files or code.co_filename in _texts:
            place = code, traceback.tb_lineno
        traceback = traceback.tb_next
    if place is None:
        return None
    code, line = place
    inside = "" if code.co_name == "<module>" else f" (in {code.co_name})"
    return f"{as_named(code.co_filename)}:{line}{inside}"


def load_module(path: Path) -> ModuleType:
    """Run a user's file. It is run again only once it, or another in its folder, has changed."""
    read_source(path)
    file = os.path.realpath(path)
    folder = os.path.dirname(file)
    if os.path.realpath(path.parent) == folder:
        _as_named[folder] = os.path.dirname(path)
    if any(map(_has_changed, _run_in(folder))):
        forget(folder)
    lent = _Lent(folder)
    sys.path.insert(0, lent)  # for `importlib.import_module`, which no `__import__` sees
    try:
        with as_a_guest(is_users=True, is_loading=True):
            return _module(folder, Path(file).stem, file)
    except SyntaxError as error:
        place = f"{as_named(error.filename or file)}:{error.lineno}:{error.offset}"
        raise DeclarationError(f"{place}: {error.msg}") from error
    except (Exception, SystemExit) as error:
        cause = error if isinstance(error, LamellaError) else f"{type(error).__name__}: {error}"
        raise DeclarationError(f"{place_of(error, file) or as_named(file)}: {cause}") from error
    finally:
        sys.path[:] = [entry for entry in sys.path if entry is not lent]


class _Lent(str):
    """A folder that is on Python's path only while one of its files loads."""


def import_for(home: Mapping[str, Any], name: str) -> ModuleType:
    """The module that an `import` in the file with these globals would give."""
    names: Any = home.get("__builtins__", builtins)
    importer = names.__import__ if isinstance(names, ModuleType) else names["__import__"]
    return importer(name, home, None, ["__name__"], 0)


def _run_in(folder: str) -> list[str]:
    return [file for file in _modules if file.startswith(folder + os.sep)]


def _has_changed(file: str) -> bool:
    return not os.path.exists(file) or read_source(file).text != _texts[file]


def forget(folder: str) -> None:
    """The files in this folder will be run again."""
    for file in _run_in(folder):
        del _texts[file]
        if (name := _modules.pop(file).__name__) != "__main__":
            sys.modules.pop(name, None)


def _module(folder: str, name: str, file: str) -> ModuleType:
    """The module in `file`, which is `name` to the files in `folder`."""
    if file in _modules:
        return _modules[file]
    _texts[file] = read_source(file).text
    for known in list(sys.modules.values()):
        path = vars(known).get("__file__") if isinstance(known, ModuleType) else None  # pyright: ignore[reportUnnecessaryIsInstance]
        is_alike = isinstance(path, str) and os.path.basename(path) == os.path.basename(file)
        if is_alike and os.path.realpath(path or "") == file:
            return _modules.setdefault(file, known)
    module = ModuleType(name if _is_on_path(name, file) else f"{_package(folder)}.{name}")
    module.__file__, module.__package__ = file, module.__name__.rpartition(".")[0]
    if os.path.basename(file) == "__init__.py":
        module.__path__, module.__package__ = [os.path.dirname(file)], module.__name__
    vars(module)["__builtins__"] = vars(builtins) | {"__import__": partial(_import, folder)}
    _modules[file] = sys.modules[module.__name__] = module
    try:
        exec(compile(_texts[file], file, "exec", dont_inherit=True), vars(module))
    except BaseException:
        del _modules[file], sys.modules[module.__name__]
        raise
    return module


def _package(folder: str) -> str:
    from hashlib import sha256

    name = f"_lamella_user_{sha256(os.fsencode(folder)).hexdigest()[:12]}"
    sys.modules.setdefault(name, ModuleType(name)).__path__ = [folder]
    return name


def _is_on_path(name: str, file: str) -> bool:
    path = [entry for entry in sys.path if not isinstance(entry, _Lent)]
    spec = None if "." in name or name in sys.modules else PathFinder.find_spec(name, path)
    return spec is not None and os.path.realpath(spec.origin or os.sep) == file


def _sibling(folder: str, name: str) -> ModuleType | None:
    """The module of this dotted name in a folder. A folder with no `__init__.py` is left out."""
    outer, _, last = name.rpartition(".")
    parent = _sibling(folder, outer) if outer else None
    stem = os.path.join(folder, *name.split("."))
    files = [file for file in (f"{stem}{os.sep}__init__.py", f"{stem}.py") if os.path.isfile(file)]
    if not files or (outer and parent is None):
        return None
    module = _module(folder, name, os.path.realpath(files[0]))
    if parent is not None:
        vars(parent).setdefault(last, module)
    return module


def _import(
    folder: str,
    name: str,
    globals: Mapping[str, Any] | None = None,
    locals: Mapping[str, Any] | None = None,
    fromlist: Sequence[str] | None = (),
    level: int = 0,
) -> ModuleType:
    """The `__import__` of the files in a folder."""
    whole = name
    if level and globals:
        within = Path(globals["__file__"]).parent.parts[len(Path(folder).parts) :]
        whole = ".".join([*within[: len(within) - level + 1], *filter(None, [name])])
    first = whole.partition(".")[0]
    is_reserved = first in sys.stdlib_module_names or first == __name__.partition(".")[0]
    module = None if is_reserved and first in sys.modules else _sibling(folder, whole)
    if module is None:
        return builtins.__import__(name, globals, locals, fromlist or (), level)
    for part in fromlist or ():
        if not hasattr(module, part):
            _sibling(folder, f"{whole}.{part}")
    return module if fromlist else _sibling(folder, first) or module

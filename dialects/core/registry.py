"""Finding dialects by name, and reading and writing programs by a file's extension.

A dialect lives in the folder of its name (`fomega+` in `fomega_plus`), which is imported only
when it is asked for. Installed packages add dialects under the entry point `lamella.dialects`.
"""

import copyreg
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Any

from .dialect import ALIASES, DECLARED, HOME, Dialect, folder_of
from .errors import DeclarationError, InputError, unknown
from .files import STANDARD_STREAM, decode, display_name, read_bytes, write_whole
from .limits import deep
from .program import Program
from .user_code import load_module, member, split_reference

_PACKAGE = __name__.rsplit(".", 2)[0]


def find_dialect(wanted: str | Dialect | ModuleType, folder: Path | None = None) -> Dialect:
    """The dialect of this name or package, or that of `file.py:name`, relative to `folder`."""
    if isinstance(wanted, Dialect):
        return wanted
    if isinstance(wanted, ModuleType):
        return getattr(wanted, wanted.__name__.rpartition(".")[2])
    if reference := split_reference(wanted):
        path = (folder or Path()) / reference[0]
        found = member(load_module(path), reference[1], Dialect, "dialect")
        found.origin.named = found.origin.named or (str(path.absolute()), reference[1])
        return found
    name = ALIASES.get(wanted, wanted)
    if name not in DECLARED and folder_of(name):
        import_module(f"{_PACKAGE}.{folder_of(name)}")
    if name not in DECLARED and name not in all_dialects():
        raise InputError(unknown("dialect", wanted, DECLARED))
    return DECLARED[name]


def _unpickled(name: str, reference: str) -> Dialect:
    return DECLARED.get(name) or find_dialect(reference)


def _pickled(dialect: Dialect) -> Any:
    return _unpickled, (dialect.name, dialect.reference)


copyreg.pickle(Dialect, _pickled)


def _folders() -> list[str]:
    return sorted(path.parent.name for path in HOME.glob("*/__init__.py"))


def all_dialects() -> dict[str, Dialect]:
    for folder in _folders():
        import_module(f"{_PACKAGE}.{folder}")
    plugins("lamella.dialects", Dialect)
    return dict(DECLARED)


def plugins(group: str, kind: type) -> dict[str, Any]:
    """What installed packages offer under an entry point."""
    from importlib.metadata import entry_points

    found: dict[str, Any] = {}
    for entry in entry_points(group=group):
        origin = f"the plugin '{entry.name}' ({entry.value})"
        try:
            found[entry.name] = entry.load()
        except Exception as error:
            raise DeclarationError(f"{origin} does not load: {error}") from error
        if not isinstance(found[entry.name], kind):
            raise DeclarationError(f"{origin} is not a {kind.__name__}")
    return found


def _extension(path: str | Path) -> str:
    return Path(path).suffix[1:].lower()


def dialect_of_file(path: str | Path) -> Dialect:
    try:
        return find_dialect(_extension(path))
    except InputError:
        for dialect in DECLARED.values():
            if _extension(path) in dialect.formats:
                return dialect
    problem = unknown("extension", _extension(path), [*DECLARED, *ALIASES])
    if path == STANDARD_STREAM:
        problem = "it has no extension"
    raise InputError(f"{display_name(path)}: {problem} (--from names the dialect)")


@deep()
def load(path: str | Path, dialect: str | Dialect | None = None) -> Program:
    """Read and check a program. Unless a dialect is given, the file's extension names it."""
    data = read_bytes(path) if dialect or path != STANDARD_STREAM else b""
    found = find_dialect(dialect) if dialect else dialect_of_file(path)
    binary = found.formats.get(_extension(path))
    if binary is None:
        return found.parse(decode(data, display_name(path)))
    read = binary.read(data, display_name(path))
    return (read if isinstance(read, Program) else Program(found, read)).check()


@deep()
def save(program: Program, path: str | Path) -> None:
    """Write a program: as text, unless the extension names another format of its dialect."""
    binary = program.dialect.formats.get(_extension(path))
    write_whole(path, binary.write(program) if binary else f"{program.text()}\n")

"""Programs that outlast a run: a user's real ones, and those that `verify` has kept.

A kept program is a JSON file in `lamella-kept/SUBJECT/`, whose name starts with `failure` or
`reaches`. It has `version`, `dialect`, `program`, `settings`, `options`, and `arguments`: each a
pair of a type, `[name, [types]]`, and a constant's text.
"""

import json
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cached_property, lru_cache
from hashlib import sha256
from pathlib import Path
from typing import Any, NamedTuple

from ...dialects.constants import ConstantType, parse_constant
from ...dialects.core import Argument, Dialect, InputError, find_dialect, load
from ...dialects.core.files import read_json, write_whole
from ...dialects.core.generate.choices import Choices
from ...dialects.core.registry import dialect_of_file
from .arguments import arguments_for
from .examples import Example, NoExample

KEPT, _VERSION = "lamella-kept", 1
_REAL_FUEL = 1_000_000


class Stored(NamedTuple):
    path: Path
    is_kept: bool

    def read(self, seed: int) -> tuple[Example, Mapping[str, Any] | None]:
        """With the options of the pass, if they are known."""
        try:
            return _kept(self.path) if self.is_kept else (_real(self.path, seed), None)
        except InputError as error:
            cause = str(error).partition("\n")[0]
            raise NoExample(cause if self.path.name in cause else f"{self.path}: {cause}") from None


@lru_cache(1)
def _real(path: Path, seed: int) -> Example:
    program = load(path)
    arguments = arguments_for(program, Choices.seeded(seed, path.name))
    return Example(program, arguments, fuel=_REAL_FUEL)


def _type(written: Any) -> ConstantType:
    name, arguments = written
    return ConstantType(name, tuple(map(_type, arguments)))


def _kept(path: Path) -> tuple[Example, Mapping[str, Any]]:
    table = read_json(path)
    try:
        if table["version"] != _VERSION:
            raise InputError(f"{path}: it has version {table['version']!r}, not {_VERSION}")
        if ".py" in table["dialect"].lower():  # data never makes code run
            raise ValueError
        program = find_dialect(table["dialect"]).parse(table["program"], str(path))
        given = [parse_constant(text, _type(type), str(path)) for type, text in table["arguments"]]
        arguments = [Argument(*each) for each in given]
        example = Example(program.with_settings(**table["settings"]), arguments, fuel=_REAL_FUEL)
        return example, dict(table["options"])
    except (AttributeError, KeyError, TypeError, ValueError):
        raise InputError(f"{path}: this is not a program that verify has kept") from None


def to_keep(example: Example, options: Mapping[str, Any]) -> str | None:
    """The text of its file; None if it cannot be written down."""
    program = example.program
    with suppress(Exception):  # a user's printer may be what fails
        table = {"version": _VERSION, "dialect": program.dialect.name, "program": program.text()}
        arguments = [(each.type, str(each)) for each in example.arguments]
        rest = {"arguments": arguments, "options": {**options}, "settings": {**program.settings}}
        return json.dumps(table | rest)
    return None


class Corpus:
    """Programs are read from all the folders, and kept in the first."""

    def __init__(self, folders: Sequence[Path] = (), keeps: bool = True) -> None:
        self.folders, self.keeps = folders, keeps and bool(folders)
        for folder in folders:
            if not folder.is_dir() and (folder.exists() or not (keeps and folder == folders[0])):
                raise InputError(f"{folder}: there is no such folder of programs")

    @cached_property
    def _real(self) -> list[tuple[Path, Dialect]]:
        found: list[tuple[Path, Dialect]] = []
        known: dict[str, Dialect | None] = {}
        for path in [path for folder in self.folders for path in sorted(folder.rglob("*.*"))]:
            if path.suffix not in known:
                known[path.suffix] = None
                with suppress(InputError):
                    known[path.suffix] = None if path.suffix == ".json" else dialect_of_file(path)
            if (dialect := known[path.suffix]) and path.is_file():
                found.append((path.absolute(), dialect))
        return found

    def _home(self, folder: Path, subject: str) -> Path:
        name = re.sub(r"\W+", "_", subject)[:60]
        digest = "" if name == subject else f"-{sha256(repr(subject).encode()).hexdigest()[:8]}"
        return folder.absolute() / KEPT / f"{name}{digest}"

    def programs(self, subject: str, dialects: Sequence[Dialect]) -> list[Stored]:
        """Failures first, then what else was kept, then the real programs that may fit."""
        homes = [self._home(folder, subject) for folder in self.folders]
        kept = sorted(
            [path for home in homes for path in home.glob("*.json")], key=lambda p: p.name
        )
        real = [path for path, its in self._real if its in dialects or its.name == "fir"]
        found = [*[Stored(path, True) for path in kept], *[Stored(path, False) for path in real]]
        return found if dialects else []

    def keep(self, subject: str, text: str, is_failure: bool) -> None:
        home, kind = self._home(self.folders[0], subject), "failure" if is_failure else "reaches"
        try:
            home.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(f"{home}: cannot make this folder: {error.strerror}") from None
        if not (path := home / f"{kind}-{sha256(text.encode()).hexdigest()[:16]}.json").exists():
            write_whole(path, f"{text}\n")

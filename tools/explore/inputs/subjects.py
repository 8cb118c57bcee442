"""The programs that an experiment is run on, each with its arguments."""

import json
import warnings
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, TypeAlias, cast

from ....dialects.core import InputError, Program, Source, find_dialect, load
from ....dialects.core.files import display_name, read_source
from .digest import digest

_NOT_RUNNABLE = ("rejected", "well-typed")


@dataclass(frozen=True)
class Subject:
    """A program and its arguments. It travels as text, so workers need no shared disk."""

    name: str
    dialect: str
    text: str = field(repr=False)
    arguments: tuple[str, ...] = ()

    @staticmethod
    def of(
        program: Program, arguments: Iterable[object] = (), name: str | None = None
    ) -> "Subject":
        name = name or (program.source.name if program.source else "<program>")
        given = tuple(map(str, arguments))
        try:
            program.read_arguments(given)
        except InputError as error:
            raise InputError(f"{name}: {error}") from None
        subject = Subject(name, program.dialect.name, program.text(), given)
        vars(subject)["program"] = program  # so that it is not parsed again
        return subject

    @cached_property
    def key(self) -> str:
        return digest(self.dialect, self.text, self.arguments)

    @cached_property
    def program(self) -> Program:
        return find_dialect(self.dialect).parse(self.text, self.name)

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "program"}


SubjectLike: TypeAlias = str | Path | Program | Subject


def read_subjects(
    given: Iterable[SubjectLike], arguments: Iterable[object] = (), dialect: str | None = None
) -> list[Subject]:
    """From programs, their files, and JSON Lines lists of files."""
    subjects: list[Subject] = []
    common, lists = list(arguments), list[str]()
    for each in given:
        if isinstance(each, Subject):
            subjects.append(each)
        elif isinstance(each, Program):
            subjects.append(Subject.of(each, common))
        elif Path(each).suffix.lower() == ".jsonl":
            subjects += _listed(Path(each), common, dialect)
            lists.append(str(each))
        else:
            subjects.append(Subject.of(load(each, dialect), common, display_name(each)))
    if not subjects:
        cause = f"{', '.join(lists)} lists none that can be run" if lists else "none was given"
        raise InputError(f"there are no programs: {cause}")
    return subjects


def _listed(path: Path, common: Sequence[object], dialect: str | None) -> Iterator[Subject]:
    source, skipped = read_source(path), 0
    for offset, row in _rows(source):
        if row.get("expect") in _NOT_RUNNABLE:
            skipped += 1
            continue
        file, arguments = row.get("file"), row.get("args", common)
        if not isinstance(file, str) or "\0" in file:
            raise source.error(offset, 'a row needs "file", the path of a program')
        if not isinstance(arguments, list):
            raise source.error(offset, '"args" must be a list of constants')
        try:
            yield Subject.of(load(path.parent / file, dialect), cast(list[object], arguments))
        except InputError as error:
            raise source.error(offset, f"this row cannot be used\n{error}") from None
    if skipped:
        warnings.warn(f"{path}: left out {skipped} rows that have no outcome", stacklevel=1)


def _rows(source: Source) -> Iterator[tuple[int, dict[str, Any]]]:
    offset = 0
    for line in source.text.split("\n"):
        if line.strip():
            try:
                row = json.loads(line)
            except json.JSONDecodeError as error:
                cause = f"this is not JSON Lines, with one whole object a line: {error.msg}"
                raise source.error(offset + error.pos, cause) from None
            except (RecursionError, ValueError):
                raise source.error(offset, "this row nests too deeply, or is too long") from None
            if not isinstance(row, dict):
                raise source.error(offset, 'a row is an object, such as {"file": "a.fir"}')
            yield offset, row
        offset += len(line) + 1

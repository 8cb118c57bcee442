"""Reading programs from files, and from JSON Lines lists of them: see docs/explore.md."""

import json
import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from functools import partial
from pathlib import Path
from typing import Any, TypeAlias

from ....dialects.core import InputError, Program, Source, deep, load
from ....dialects.core.errors import counted, unknown
from ....dialects.core.files import display_name, parse_json, read_source
from ....dialects.core.meaning.inputs import Input, read_inputs
from ....passes.running import aimed
from .digest import digest
from .subjects import Subject

SubjectLike: TypeAlias = str | Path | Program | Subject
SPLITS = ("train", "validation", "test")

_NOT_RUNNABLE = ("rejected", "well-typed")
_KEYS = ("file", "args", "inputs", "split", "group", "language", "protocol", "expect")
_MANIFESTS = ("manifest.jsonl", "scripts.jsonl")


@dataclass(frozen=True)
class Reader:
    """What holds for every program, unless its row in a list says otherwise."""

    inputs: Sequence[Input] = (Input("", ()),)
    dialect: str | None = None
    target: Mapping[str, Any] = field(default_factory=dict[str, Any])

    def subjects(self, given: Iterable[SubjectLike]) -> list[Subject]:
        """From programs, their files, lists of files, and folders that have such a list."""
        subjects: list[Subject] = []
        lists: list[str] = []
        for each in given:
            if isinstance(each, Subject):
                subjects.append(each)
            elif isinstance(each, Program):
                subjects.append(self._subject(each, None, self.inputs))
            elif Path(each).suffix.lower() == ".jsonl" or Path(each).is_dir():
                subjects += [self.subject_of(row) for row in rows_of(Path(each))]
                lists.append(str(each))
            else:
                program = load(each, self.dialect)
                subjects.append(self._subject(program, display_name(each), self.inputs))
        if not subjects:
            cause = f"{', '.join(lists)} lists none that can be run" if lists else "none was given"
            raise InputError(f"there are no programs: {cause}")
        return subjects

    def subject_of(self, row: "Row", name: str | None = None) -> Subject:
        try:
            target = {key: row.fields[key] for key in ("language", "protocol") if key in row.fields}
            inputs, path = row.inputs() or self.inputs, row.folder / row.file
            return self._subject(load(path, self.dialect), name or str(path), inputs, **target)
        except InputError as error:
            raise row.source.error(row.offset, f"this row cannot be used\n{error}") from None

    def _subject(
        self, program: Program, name: str | None, inputs: Sequence[Input], **own: Any
    ) -> Subject:
        return Subject.with_inputs(aimed(program, **{**self.target, **own}), inputs, name)


def read_subjects(
    given: Iterable[SubjectLike], arguments: Iterable[object] = (), dialect: str | None = None
) -> list[Subject]:
    return Reader([Input("", tuple(map(str, arguments)))], dialect).subjects(given)


def warn_of_missing_arguments(subjects: Iterable[Subject]) -> None:
    for each in subjects:
        wanted = each.program.typing.parameters(each.program.type)
        if wanted and not any(given.arguments for given in each.inputs):
            message = f"{each.name} takes {counted(len(wanted), 'argument')}, and is given none"
            warnings.warn(message, stacklevel=1)
            return


@dataclass(frozen=True)
class Row:
    """One line of a list. Its program is read only when it is wanted."""

    source: Source
    offset: int
    folder: Path
    fields: Mapping[str, Any]

    @property
    def file(self) -> str:
        return self.fields["file"]

    @property
    def split(self) -> str:
        """Unless the row names one, its file's name decides: half train, a quarter each other."""
        return self.fields.get("split") or ("train", *SPLITS)[int(digest(self.file), 16) % 4]

    def inputs(self) -> list[Input]:
        if "args" in self.fields:
            return [Input("", _arguments(self.fields["args"]))]
        given: Any = self.fields.get("inputs", [])
        if isinstance(given, str):
            return read_inputs(self.folder / given)
        return [Input(str(number), _arguments(each)) for number, each in enumerate(given, 1)]

    def check(self) -> None:
        fields, error = self.fields, partial(self.source.error, self.offset)
        for key in fields:
            # Lists carry notes of their own, so only a key that looks like one of ours is refused.
            if key not in _KEYS and (meant := _meant_by(key.lower())):
                raise error(f"unknown key '{key}'; did you mean '{meant}'?")
        if not isinstance(fields.get("file"), str) or "\0" in self.file:
            raise error('a row needs "file", the path of a program')
        if "args" in fields and "inputs" in fields:
            raise error('give "args" or "inputs", not both')
        if type(fields.get("args", [])) is not list:
            raise error('"args" must be a list of constants')
        inputs = fields.get("inputs", [[]])
        is_inline = isinstance(inputs, list) and {*map(type, fields.get("inputs", [[]]))} == {list}
        if not is_inline and (not isinstance(inputs, str) or "\0" in inputs):
            raise error('"inputs" must be a file, or lists of constants such as [["1"], ["2"]]')
        if fields.get("split", SPLITS[0]) not in SPLITS:
            raise error(unknown("split", str(fields["split"]), SPLITS))


def _meant_by(key: str) -> str | None:
    starts = [each for each in _KEYS if len(key) > 2 and each.startswith(key)]
    starts += ["args"] * key.startswith(("arg", "param"))
    return next(iter(starts or get_close_matches(key, _KEYS, 1, cutoff=0.75)), None)


def _arguments(given: Iterable[Any]) -> tuple[str, ...]:
    return tuple([json.dumps(each) if hasattr(each, "items") else str(each) for each in given])


def rows_of(path: Path) -> list[Row]:
    """The rows that can be run, of a list or of a folder's list."""
    if path.is_dir():
        found = [path / name for name in _MANIFESTS if (path / name).is_file()]
        if not found:
            raise InputError(f"{path}: this folder has no {' or '.join(_MANIFESTS)}")
        path = found[0]
    source = read_source(path)
    rows = [Row(source, offset, path.parent, fields) for offset, fields in _objects(source)]
    runnable = [row for row in rows if row.fields.get("expect") not in _NOT_RUNNABLE]
    with deep():
        for row in runnable:
            row.check()
    if skipped := len(rows) - len(runnable):
        warnings.warn(f"{path}: left out {skipped} rows that have no outcome", stacklevel=1)
    return runnable


def _objects(source: Source) -> Iterator[tuple[int, dict[str, Any]]]:
    offset = 0
    for line in source.text.split("\n"):
        if line.lstrip().startswith("["):
            raise source.error(offset, "write one object on each line, with no [ ] around them")
        if line.strip():
            with deep():
                row = parse_json(source, offset, offset + len(line))
            if not isinstance(row, dict):
                raise source.error(offset, 'a row is an object, such as {"file": "a.fir"}')
            yield offset, row
        offset += len(line) + 1

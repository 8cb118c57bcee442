"""Pipeline files: see docs/pipelines.md."""

import re
from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path
from typing import Any, NoReturn, cast

from ....dialects.core import Dialect, InputError, Source, find_dialect
from ....dialects.core.errors import abbreviated, unknown
from ....dialects.core.files import read_source
from ....dialects.core.toml import error_near, parse_toml
from ..registry import find_pass, pass_names
from ..rewriting.declare import Pass
from .pipeline import Entry, Pipeline, Repeat, Step

FORMAT_VERSION = 1
DEFAULT = "default"
_BUILT_IN = Path(__file__).parents[3] / "pipeline.toml"
_KEYS = ("version", "description", "passes", "groups", "pipelines", "entry")
_MOST_ENTRIES = 100_000


class PipelineFile:
    """Groups that a user's file does not define are looked up in Lamella's own."""

    def __init__(self, source: Source, folder: Path) -> None:
        self.source, self.folder = source, folder
        self._entries_read = 0
        self.table = parse_toml(source)
        self._check_keys(self.table, _KEYS)
        version = self.table.get("version", FORMAT_VERSION)
        if version != FORMAT_VERSION:
            self._fail(
                f"version {version!r} is not known: this Lamella reads version = {FORMAT_VERSION}",
                "version",
            )
        self.groups, self.pipelines = self._subtable("groups"), self._subtable("pipelines")

    def _fail(self, message: str, near: object) -> NoReturn:
        raise error_near(self.source, near, message)

    def _check_keys(self, table: dict[str, Any], known: Sequence[str]) -> None:
        for key in table:
            if key not in known:
                self._fail(unknown("key", key, known), key)

    def _subtable(self, key: str) -> dict[str, Any]:
        if not isinstance(self.table.get(key, {}), dict):
            self._fail(f"'{key}' must be a table", key)
        return self.table.get(key, {})

    def names(self) -> list[str]:
        return [*([DEFAULT] if "passes" in self.table else []), *self.pipelines]

    def _definition(self, name: str) -> dict[str, Any]:
        if name not in self.names():
            hint = "; write passes = [...] at the top" if name == DEFAULT else ""
            raise InputError(f"{self.source.name}: {unknown('pipeline', name, self.names())}{hint}")
        if name not in self.pipelines:
            return self.table
        if not isinstance(self.pipelines[name], dict) or "passes" not in self.pipelines[name]:
            self._fail(f"[pipelines.{name}] needs passes = [...]", name)
        self._check_keys(self.pipelines[name], ("description", "passes"))
        return self.pipelines[name]

    def description(self, name: str) -> str:
        return str(self._definition(name).get("description", ""))

    def pipeline(self, name: str = DEFAULT) -> Pipeline:
        return Pipeline(name, self.entries(self._definition(name)["passes"]))

    def way_in(self, dialect: Dialect) -> tuple[Entry, ...]:
        """The passes that a program of this dialect takes before it enters a pipeline."""
        return self.entries(self._subtable("entry").get(dialect.name, []))

    def entries(self, items: Any, within: tuple[str, ...] = ()) -> tuple[Entry, ...]:
        if not isinstance(items, list):
            self._fail(f"expected a list of passes, not {abbreviated(repr(items), 60)}", items)
        listed = cast(list[Any], items)
        self._entries_read = len(listed) + (self._entries_read if within else 0)
        if self._entries_read > _MOST_ENTRIES:
            self._fail(
                f"the pipeline has more than the limit of {_MOST_ENTRIES:,} entries", "passes"
            )
        return tuple([entry for item in listed for entry in self._entry(item, within)])

    def _entry(self, item: Any, within: tuple[str, ...]) -> tuple[Entry, ...]:
        shown, near = abbreviated(repr(item), 60), item
        if isinstance(item, str):
            return self._group(item, within) if self._is_group(item) else (self._step(item, {}),)
        table = dict(cast(dict[str, Any], item)) if isinstance(item, dict) else {}
        if isinstance(table.get("pass"), str):
            return (self._step(table.pop("pass"), table),)
        if isinstance(table.get("group"), str):
            self._check_keys(table, ("group",))
            return self._group(table["group"], within)
        if isinstance(table.get("pipeline"), str):
            self._check_keys(table, ("pipeline",))
            if table["pipeline"] not in built_in().names():
                self._fail(unknown("pipeline", table["pipeline"], built_in().names()), "pipeline")
            return built_in().pipeline(table["pipeline"]).entries
        if isinstance(table.get("command"), str):
            return (self._command(table),)
        if "repeat" in table:
            return self._repeat(table, within)
        kinds = "a name, or a table with pass, group, pipeline, repeat or command"
        self._fail(f"an entry is {kinds}; not {shown}", next(iter(table), near))

    def _is_group(self, name: str) -> bool:
        return name in self.groups or name in built_in().groups

    def _group(self, name: str, within: tuple[str, ...]) -> tuple[Entry, ...]:
        if name in within:
            self._fail(f"the group '{name}' contains itself", name)
        if not self._is_group(name):
            self._fail(unknown("group", name, [*self.groups, *built_in().groups]), name)
        if name not in self.groups:
            return built_in().entries([name])
        return self.entries(self.groups[name], (*within, name))

    def _step(self, name: str, options: dict[str, Any]) -> Step:
        action: Pass | None = None
        try:
            action = find_pass(name, self.folder)
            action.settings(options)
        except InputError as error:
            message = str(error)
            if message.startswith("unknown pass"):
                message = unknown("pass", name, [*pass_names(), *self.groups, *built_in().groups])
            strange = [key for key in options if action and key not in action.options]
            self._fail(message, strange[0] if strange else name)
        return Step(action, options)

    def _command(self, table: dict[str, Any]) -> Step:
        from .command import DEFAULT_TIMEOUT, CommandPass

        self._check_keys(table, ("command", "dialect", "timeout", "folder"))
        timeout = table.get("timeout", DEFAULT_TIMEOUT)
        if type(timeout) not in (int, float) or not 0 < timeout < 1e9:
            self._fail("'timeout' must be a positive number of seconds", "timeout")
        try:
            dialect = find_dialect(str(table["dialect"])) if "dialect" in table else None
            folder = (self.folder / str(table.get("folder", ""))).absolute()
            return Step(CommandPass(table["command"], dialect, timeout, folder))
        except InputError as error:
            self._fail(str(error), "command")

    def _repeat(self, table: dict[str, Any], within: tuple[str, ...]) -> tuple[Entry, ...]:
        self._check_keys(table, ("repeat", "cap"))
        if type(table.get("cap")) is not int or table["cap"] < 1:
            self._fail("a repeat needs a cap: cap = N, for at most N rounds", "repeat")
        repeated = table["repeat"]
        entries = self.entries([repeated] if isinstance(repeated, str) else repeated, (*within, ""))
        return (Repeat(entries, table["cap"]),) if entries else ()


@cache
def built_in() -> PipelineFile:
    return PipelineFile(read_source(_BUILT_IN), _BUILT_IN.parent)


def parse_pipeline(text: str, name: str = DEFAULT) -> Pipeline:
    """A pipeline from the text of a pipeline file."""
    return PipelineFile(Source("<pipeline>", text), Path()).pipeline(name)


def find_pipeline(wanted: str | Path | Pipeline = DEFAULT) -> Pipeline:
    """One of Lamella's pipelines by name, or `FILE.toml`, or `FILE.toml:NAME`."""
    if isinstance(wanted, Pipeline):
        return wanted
    if isinstance(wanted, str) and wanted in built_in().names():
        return built_in().pipeline(wanted)
    named = re.fullmatch(r"(.*\.toml)(?::(.+))?", str(wanted), re.IGNORECASE | re.DOTALL)
    if not named and not Path(wanted).exists():
        raise InputError(unknown("pipeline", str(wanted), built_in().names()))
    path = Path(named[1] if named else wanted)
    file = PipelineFile(read_source(path), path.parent)
    only = file.names()[0] if len(file.names()) == 1 else DEFAULT
    return Pipeline(str(wanted), file.pipeline(named[2] if named and named[2] else only).entries)


def listed(items: Iterable[str | Pass | Entry]) -> tuple[Entry, ...]:
    """Entries from passes, or from the names of passes and of Lamella's groups."""
    entries: list[Entry] = []
    for item in items:
        if isinstance(item, str) and item in built_in().groups:
            entries += built_in().entries([item])
        elif isinstance(item, str | Pass):
            entries.append(Step(find_pass(item) if isinstance(item, str) else item))
        else:
            entries.append(item)
    return tuple(entries)

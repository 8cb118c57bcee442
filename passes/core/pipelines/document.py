"""The tables of a pipeline file, and errors that point into it."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any, NoReturn

from ....dialects.core import InputError, Source
from ....dialects.core.errors import unknown
from ....dialects.core.toml import error_near, parse_toml

FORMAT_VERSION = 1
DEFAULT = "default"
_KEYS = ("version", "description", "passes", "groups", "pipelines", "entry", "replace")


class Document:
    def __init__(self, source: Source, folder: Path) -> None:
        self.source, self.folder = source, folder
        self.table = parse_toml(source)
        self.check_keys(self.table, _KEYS)
        version = self.table.get("version", FORMAT_VERSION)
        if version != FORMAT_VERSION:
            self.fail(
                f"version {version!r} is not known: this Lamella reads version = {FORMAT_VERSION}",
                "version",
            )
        self.groups, self.pipelines = self.subtable("groups"), self.subtable("pipelines")

    def fail(self, message: str, near: object) -> NoReturn:
        raise error_near(self.source, near, message)

    def check_keys(self, table: dict[str, Any], known: Sequence[str]) -> None:
        for key in table:
            if key not in known:
                self.fail(unknown("key", key, known), key)

    def subtable(self, key: str) -> dict[str, Any]:
        if not isinstance(self.table.get(key, {}), dict):
            self.fail(f"'{key}' must be a table", key)
        return self.table.get(key, {})

    def names(self) -> list[str]:
        return [*([DEFAULT] if self.table.keys() & {"passes", "replace"} else []), *self.pipelines]

    def definition(self, name: str) -> dict[str, Any]:
        if name not in self.names():
            hint = "; write passes = [...] at the top" if name == DEFAULT else ""
            raise InputError(f"{self.source.name}: {unknown('pipeline', name, self.names())}{hint}")
        if name not in self.pipelines:
            return self.table
        if not isinstance(self.pipelines[name], dict) or "passes" not in self.pipelines[name]:
            self.fail(f"[pipelines.{name}] needs passes = [...]", name)
        self.check_keys(self.pipelines[name], ("description", "passes", "replace"))
        return self.pipelines[name]

    def description(self, name: str) -> str:
        return str(self.definition(name).get("description", ""))

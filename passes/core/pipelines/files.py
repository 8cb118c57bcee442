"""Pipeline files: see docs/pipelines.md."""

import warnings
from collections.abc import Generator, Sequence
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any, NoReturn, cast

from ....dialects.core import Dialect, InputError, Source, find_dialect
from ....dialects.core.errors import abbreviated, unknown
from ....dialects.core.files import read_source
from ....dialects.core.toml import error_near, parse_toml
from ..registry import find_pass, pass_names
from ..rewriting.declare import Pass
from ..rewriting.policies import PolicyOption, located
from .command import DEFAULT_TIMEOUT, CommandPass
from .pipeline import Entry, Pipeline, Repeat, Step
from .swapping import Place, Swaps

FORMAT_VERSION = 1
DEFAULT = "default"
_BUILT_IN = Path(__file__).parents[3] / "pipeline.toml"
_KEYS = ("version", "description", "passes", "groups", "pipelines", "entry", "replace")
_MOST_ENTRIES = 100_000


_TOP = Place()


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
        return [*([DEFAULT] if self.table.keys() & {"passes", "replace"} else []), *self.pipelines]

    def _definition(self, name: str) -> dict[str, Any]:
        if name not in self.names():
            hint = "; write passes = [...] at the top" if name == DEFAULT else ""
            raise InputError(f"{self.source.name}: {unknown('pipeline', name, self.names())}{hint}")
        if name not in self.pipelines:
            return self.table
        if not isinstance(self.pipelines[name], dict) or "passes" not in self.pipelines[name]:
            self._fail(f"[pipelines.{name}] needs passes = [...]", name)
        self._check_keys(self.pipelines[name], ("description", "passes", "replace"))
        return self.pipelines[name]

    def description(self, name: str) -> str:
        return str(self._definition(name).get("description", ""))

    def pipeline(self, name: str = DEFAULT, place: Place = _TOP) -> Pipeline:
        definition = self._definition(name)
        with self._swapping(definition, place) as place:
            passes = definition.get("passes", [{"pipeline": DEFAULT}])
            return Pipeline(name, self.entries(passes, place))

    @contextmanager
    def _swapping(self, table: dict[str, Any], place: Place) -> Generator[Place]:
        """The place inside a table that may have `replace`."""
        if not isinstance(given := table.get("replace", {}), dict):
            self._fail('write replace = { old = "new" }', "replace")
        pairs = cast(dict[str, Any], given).items()
        swaps = Swaps({old: self.entries(_as_list(new), _TOP.inside("")) for old, new in pairs})
        yield place._replace(swaps=(*place.swaps, swaps)) if pairs else place
        for old in swaps.unmet.values():
            self._fail(swaps.nothing_to_replace(old), old)

    def way_in(self, dialect: Dialect) -> tuple[Entry, ...]:
        """The passes that a program of this dialect takes before it enters a pipeline."""
        return self.entries(self._subtable("entry").get(dialect.name, []))

    def entries(self, items: Any, place: Place = _TOP) -> tuple[Entry, ...]:
        if not isinstance(items, list):
            self._fail(f"expected a list of passes, not {abbreviated(repr(items), 60)}", items)
        listed = cast(list[Any], items)
        self._entries_read = len(listed) + (self._entries_read if place.within else 0)
        if self._entries_read > _MOST_ENTRIES:
            self._fail(
                f"the pipeline has more than the limit of {_MOST_ENTRIES:,} entries", "passes"
            )
        return tuple([entry for item in listed for entry in self._entry(item, place)])

    def _entry(self, item: Any, place: Place) -> tuple[Entry, ...]:
        if isinstance(item, str):
            item = {"group" if self._is_group(item) else "pass": item}
        table = dict(cast(dict[str, Any], item)) if isinstance(item, dict) else {}
        if isinstance(table.get("pass"), str):
            step = self._step(name := table.pop("pass"), table)
            swapped = place.swapped(name, step)
            swapped = place.swapped(step.name, step) if swapped is None else swapped
            return (step,) if swapped is None else swapped
        if isinstance(table.get("group"), str):
            self._check_keys(table, ("group", "replace"))
            with self._swapping(table, place) as place:
                return self._group(table["group"], place)
        if isinstance(table.get("pipeline"), str):
            self._check_keys(table, ("pipeline", "replace"))
            if table["pipeline"] not in built_in().names():
                self._fail(unknown("pipeline", table["pipeline"], built_in().names()), "pipeline")
            with self._swapping(table, place) as place:
                return built_in().pipeline(table["pipeline"], self._leaving(place)).entries
        if isinstance(table.get("command"), str):
            return (self._command(table),)
        if "repeat" in table:
            return self._repeat(table, place)
        kinds = "a name, or a table with pass, group, pipeline, repeat or command"
        shown = abbreviated(repr(cast(object, item)), 60)
        self._fail(f"an entry is {kinds}; not {shown}", next(iter(table), cast(object, item)))

    def _leaving(self, place: Place) -> Place:
        """The place, as Lamella's own file sees it."""
        user = place.user if self is built_in() else (self.source.name, self.groups)
        return place._replace(within=(), user=user)

    def _is_group(self, name: str) -> bool:
        return name in self.groups or name in built_in().groups

    def _group(self, name: str, place: Place) -> tuple[Entry, ...]:
        if name in place.within:
            self._fail(f"the group '{name}' contains itself", name)
        if not self._is_group(name):
            self._fail(unknown("group", name, [*self.groups, *built_in().groups]), name)
        if (swapped := place.swapped(name)) is not None:
            return swapped
        if name not in self.groups:
            return built_in().entries([name], self._leaving(place))
        file, theirs = place.user or ("", self.groups)
        if theirs.get(name, self.groups[name]) != self.groups[name]:
            warnings.warn(
                f"{file}: its group '{name}' is not used inside Lamella's "
                f'pipelines and groups; to use it there, write replace = {{ {name} = "{name}" }}',
                stacklevel=1,
            )
        return self.entries(self.groups[name], place.inside(name))

    def _step(self, name: str, options: dict[str, Any]) -> Step:
        action: Pass | None = None
        try:
            action = find_pass(name, self.folder)
            if isinstance(action.options.get("policy"), PolicyOption) and "policy" in options:
                options = {**options, "policy": located(options["policy"], self.folder)}
            action.settings(options)
        except InputError as error:
            message = str(error)
            if message.startswith("unknown pass"):
                message = unknown("pass", name, [*pass_names(), *self.groups, *built_in().groups])
            strange = [key for key in options if action and key not in action.options]
            self._fail(message, strange[0] if strange else name)
        return Step(action, options)

    def _command(self, table: dict[str, Any]) -> Step:
        self._check_keys(table, ("command", "dialect", "timeout", "folder"))
        timeout = table.get("timeout", DEFAULT_TIMEOUT)
        if type(timeout) not in (int, float) or not 0 < timeout < 1e9:
            self._fail("'timeout' must be a positive number of seconds", "timeout")
        try:
            dialect = None
            if "dialect" in table:
                dialect = find_dialect(str(table["dialect"]), self.folder)
            folder = (self.folder / str(table.get("folder", ""))).absolute()
            return Step(CommandPass(table["command"], dialect, timeout, folder))
        except InputError as error:
            self._fail(str(error), "command")

    def _repeat(self, table: dict[str, Any], place: Place) -> tuple[Entry, ...]:
        self._check_keys(table, ("repeat", "cap"))
        if type(table.get("cap")) is not int or table["cap"] < 1:
            self._fail("a repeat needs a cap: cap = N, for at most N rounds", "repeat")
        repeated = table["repeat"]
        entries = self.entries(_as_list(repeated), place.inside(""))
        return (Repeat(entries, table["cap"]),) if entries else ()


def _as_list(items: Any) -> Any:
    return [items] if isinstance(items, str | dict) else items


@cache
def built_in() -> PipelineFile:
    return PipelineFile(read_source(_BUILT_IN), _BUILT_IN.parent)

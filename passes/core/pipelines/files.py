"""Spelling out a pipeline file's groups, repeats and swaps: see docs/pipelines.md."""

import warnings
from collections.abc import Generator
from contextlib import contextmanager
from functools import cache
from itertools import chain
from pathlib import Path
from typing import Any, cast

from ....dialects.core import Dialect
from ....dialects.core.errors import abbreviated, unknown
from ....dialects.core.files import read_source
from .document import DEFAULT, Document
from .pipeline import Entry, Pipeline, Repeat
from .steps import command_step, pass_step
from .swapping import Place, Swaps

_BUILT_IN = Path(__file__).parents[3] / "pipeline.toml"
_MOST_ENTRIES = 100_000


_TOP = Place()


class PipelineFile(Document):
    """Groups that a user's file does not define are looked up in Lamella's own."""

    _entries_read = 0

    def pipeline(self, name: str = DEFAULT, place: Place = _TOP) -> Pipeline:
        definition = self.definition(name)
        with self._swapping(definition, place) as place:
            passes = definition.get("passes", [{"pipeline": DEFAULT}])
            return Pipeline(name, self.entries(passes, place))

    @contextmanager
    def _swapping(self, table: dict[str, Any], place: Place) -> Generator[Place]:
        """The place inside a table that may have `replace`."""
        if not isinstance(given := table.get("replace", {}), dict):
            self.fail('write replace = { old = "new" }', "replace")
        pairs = cast(dict[str, Any], given).items()
        swaps = Swaps({old: self.entries(_as_list(new), _TOP.inside("")) for old, new in pairs})
        yield place._replace(swaps=(*place.swaps, swaps)) if pairs else place
        for old in swaps.unmet.values():
            self.fail(swaps.nothing_to_replace(old), old)

    def way_in(self, dialect: Dialect) -> tuple[Entry, ...]:
        """The passes that a program of this dialect takes before it enters a pipeline."""
        return self.entries(self.subtable("entry").get(dialect.name, []))

    def entries(self, items: Any, place: Place = _TOP) -> tuple[Entry, ...]:
        if not isinstance(items, list):
            self.fail(f"expected a list of passes, not {abbreviated(repr(items), 60)}", items)
        listed = cast(list[Any], items)
        self._entries_read = len(listed) + (self._entries_read if place.within else 0)
        if self._entries_read > _MOST_ENTRIES:
            self.fail(
                f"the pipeline has more than the limit of {_MOST_ENTRIES:,} entries", "passes"
            )
        return tuple([entry for item in listed for entry in self._entry(item, place)])

    def _entry(self, item: Any, place: Place) -> tuple[Entry, ...]:
        if isinstance(item, str):
            item = {"group" if self._is_group(item) else "pass": item}
        table = dict(cast(dict[str, Any], item)) if isinstance(item, dict) else {}
        if isinstance(table.get("pass"), str):
            name, groups = table.pop("pass"), chain(self.groups, built_in().groups)
            step = pass_step(self, name, table, groups)
            swapped = place.swapped(name, step)
            swapped = place.swapped(step.name, step) if swapped is None else swapped
            return (step,) if swapped is None else swapped
        if isinstance(table.get("group"), str):
            self.check_keys(table, ("group", "replace"))
            with self._swapping(table, place) as place:
                return self._group(table["group"], place)
        if isinstance(table.get("pipeline"), str):
            self.check_keys(table, ("pipeline", "replace"))
            if table["pipeline"] not in built_in().names():
                self.fail(unknown("pipeline", table["pipeline"], built_in().names()), "pipeline")
            with self._swapping(table, place) as place:
                return built_in().pipeline(table["pipeline"], self._leaving(place)).entries
        if isinstance(table.get("command"), str):
            return (command_step(self, table),)
        if "repeat" in table:
            return self._repeat(table, place)
        kinds = "a name, or a table with pass, group, pipeline, repeat or command"
        shown = abbreviated(repr(cast(object, item)), 60)
        self.fail(f"an entry is {kinds}; not {shown}", next(iter(table), cast(object, item)))

    def _leaving(self, place: Place) -> Place:
        """The place, as Lamella's own file sees it."""
        user = place.user if self is built_in() else (self.source.name, self.groups)
        return place._replace(within=(), user=user)

    def _is_group(self, name: str) -> bool:
        return name in self.groups or name in built_in().groups

    def _group(self, name: str, place: Place) -> tuple[Entry, ...]:
        if name in place.within:
            self.fail(f"the group '{name}' contains itself", name)
        if not self._is_group(name):
            self.fail(unknown("group", name, [*self.groups, *built_in().groups]), name)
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

    def _repeat(self, table: dict[str, Any], place: Place) -> tuple[Entry, ...]:
        self.check_keys(table, ("repeat", "cap"))
        if type(table.get("cap")) is not int or table["cap"] < 1:
            self.fail("a repeat needs a cap: cap = N, for at most N rounds", "repeat")
        repeated = table["repeat"]
        entries = self.entries(_as_list(repeated), place.inside(""))
        return (Repeat(entries, table["cap"]),) if entries else ()


def _as_list(items: Any) -> Any:
    return [items] if isinstance(items, str | dict) else items


@cache
def built_in() -> PipelineFile:
    return PipelineFile(read_source(_BUILT_IN), _BUILT_IN.parent)

"""An order of passes: what a search proposes, stores and sends to its workers."""

import os
import re
from collections.abc import Hashable, Iterable
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any

from ....passes.core import Entry, Pass, Repeat, Step, parse_pipeline, to_toml
from ....passes.core.pipelines.command import CommandPass
from ....passes.core.pipelines.pipeline import steps_of

_OWN = f"{Path(__file__).parents[3] / 'passes'}{os.sep}"
_OPENING, _, _CLOSING = to_toml([]).rpartition("]")
_MOST_REMEMBERED = 4096


class Item:
    """An entry, with what a search keeps asking of it. Orders share most of theirs."""

    __slots__ = ("entry", "inner", "passes", "is_own", "is_lazy", "effect", "_line")

    def __init__(self, entry: Entry) -> None:
        self.entry, self._line = entry, ""
        self.inner = tuple(map(item_of, entry.entries)) if isinstance(entry, Repeat) else ()
        self.passes = tuple([step.action for step in steps_of([entry])])
        self.is_own = all(map(is_own, self.passes))
        self.is_lazy = any([action.lazy for action in self.passes])
        self.effect: Hashable = _effect(entry)
        """The same for two entries that do the same, even if one spells out a default."""

    @property
    def step(self) -> Step:
        assert isinstance(self.entry, Step)
        return self.entry

    @property
    def line(self) -> str:
        self._line = self._line or _line(self.entry)
        return self._line


_items: dict[int, Item] = {}


def item_of(entry: Entry) -> Item:
    item = _items.get(id(entry))  # an item keeps its entry alive
    if item is None:
        if len(_items) > _MOST_REMEMBERED:
            _items.clear()
        item = _items[id(entry)] = Item(entry)
    return item


class Order:
    """Two orders are equal if they are written alike."""

    def __init__(self, entries: Iterable[Entry]) -> None:
        self.entries = tuple(entries)
        self.items = tuple(map(item_of, self.entries))

    @cached_property
    def toml(self) -> str:
        return _file(*[item.line for item in self.items])

    @cached_property
    def passes(self) -> list[Pass]:
        return list(dict.fromkeys([action for item in self.items for action in item.passes]))

    @cached_property
    def is_lazy(self) -> bool:
        return any([item.is_lazy for item in self.items])

    @cached_property
    def is_own(self) -> bool:
        return all([item.is_own for item in self.items])

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Order) and other.toml == self.toml

    def __hash__(self) -> int:
        return hash(self.toml)

    def __str__(self) -> str:
        return ", ".join(map(str, self.entries))

    def __reduce__(self) -> tuple[Any, ...]:
        return _read, ([item.line for item in self.items],)


# Orders differ in an entry or two, so each entry is written once, and read once by a worker.
_written: dict[Hashable, str] = {}


def _line(entry: Entry) -> str:
    if isinstance(entry, Repeat) and entry.entries:
        inner = ", ".join([item_of(each).line.strip(" ,\n") for each in entry.entries])
        return _line(Repeat((), entry.cap)).replace("[]", f"[{inner}]")
    key = entry if isinstance(entry, Repeat) else (entry.action, repr(entry.options))
    if key not in _written:
        if len(_written) > _MOST_REMEMBERED:
            _written.clear()
        _written[key] = to_toml([entry]).removeprefix(_OPENING).removesuffix(f"]{_CLOSING}")
    return _written[key]


def _file(*lines: str) -> str:
    return f"{_OPENING}{''.join(lines)}]{_CLOSING}"


def read_orders(texts: Iterable[str]) -> list[Order]:
    """From the `toml` of each."""
    bodies, reader = (
        [t.removeprefix(_OPENING).removesuffix(f"]{_CLOSING}") for t in texts],
        object(),
    )
    return [_read(re.findall(r".*\n", body), reader) for body in bodies]


def _read(lines: Iterable[str], reader: object = None) -> Order:
    return Order([entry for line in lines for entry in _entries(line, reader or os.getpid())])


@lru_cache(_MOST_REMEMBERED)
def _entries(line: str, reader: object) -> tuple[Entry, ...]:
    """Remembered for one reader or worker alone, since a user's file may have changed."""
    return parse_pipeline(_file(line)).entries


@lru_cache(_MOST_REMEMBERED)
def is_own(action: Pass) -> bool:
    """Whether a pass is one of Lamella's, which have been verified and behave."""
    return not isinstance(action, CommandPass) and all(f.startswith(_OWN) for f in action.files)


def _effect(entry: Entry) -> Hashable:
    if isinstance(entry, Repeat):
        return entry.cap, *[item_of(inner).effect for inner in entry.entries]
    action = entry.action
    if isinstance(action, CommandPass):  # a new pass each time that it is read
        return _line(entry)
    defaults = [(name, option.default) for name, option in action.options.items()]
    changed = sorted(setting for setting in entry.options.items() if setting not in defaults)
    return (action.rules, repr(changed)) if changed else action.rules  # which hash quickly


def tunings(step: Step) -> dict[str, Step]:
    """The steps that differ from this one in one option, by that option's setting."""
    found: dict[str, Step] = {}
    for name, option in step.action.options.items():
        others = {other: value for other, value in step.options.items() if other != name}
        for value in option.candidates:
            if value != step.options.get(name, option.default):
                setting = {} if value == option.default else {name: value}
                found[f"{name}={value}"] = Step(step.action, others | setting)
    return found

"""An order of passes: what a search proposes, stores and sends to its workers."""

from collections.abc import Iterable
from functools import cached_property, lru_cache
from typing import Any

from ....passes.core import Entry, Pass, Step, parse_pipeline, to_toml
from ....passes.core.pipelines.command import CommandPass
from ....passes.core.pipelines.pipeline import steps_of


class Order:
    """Two orders are equal if they are written alike."""

    def __init__(self, entries: Iterable[Entry]) -> None:
        self.entries = tuple(entries)

    @cached_property
    def toml(self) -> str:
        return to_toml(self.entries)

    @property
    def passes(self) -> list[Pass]:
        return list(dict.fromkeys(step.action for step in steps_of(self.entries)))

    @property
    def is_lazy(self) -> bool:
        return any(action.lazy for action in self.passes)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Order) and other.toml == self.toml

    def __hash__(self) -> int:
        return hash(self.toml)

    def __str__(self) -> str:
        return ", ".join(map(str, self.entries))

    def __reduce__(self) -> tuple[Any, ...]:
        return _read, (self.toml,)


@lru_cache(maxsize=64)
def _read(toml: str) -> Order:
    return Order(parse_pipeline(toml).entries)


def step_key(step: Step) -> tuple[object, ...]:
    """The same for two steps that do the same, even if one spells out a default."""
    action = step.action
    # A command is a new pass each time that it is read.
    identity = to_toml([step]) if isinstance(action, CommandPass) else action
    return identity, *[step.options.get(name, o.default) for name, o in action.options.items()]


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

"""Pipelines as values, and the part of one that a program goes through."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, TypeAlias

from ....dialects.core import Dialect, InputError
from ....dialects.core.errors import abbreviated

if TYPE_CHECKING:
    from ..rewriting.declare import Pass

_LONGEST_VALUE = 120


@dataclass(frozen=True, slots=True)
class Step:
    """A pass with the options that differ from its defaults."""

    action: Pass
    options: Mapping[str, Any] = field(default_factory=dict[str, Any])

    @property
    def name(self) -> str:
        return self.action.name

    def __str__(self) -> str:
        options = ", ".join(
            f"{name}={abbreviated(str(value), _LONGEST_VALUE)}"
            for name, value in self.options.items()
        )
        return f"{self.name}({options})" if options else self.name


@dataclass(frozen=True, slots=True)
class Repeat:
    """Entries that run until a round changes nothing, at most `cap` times."""

    entries: tuple[Entry, ...]
    cap: int

    def __str__(self) -> str:
        return f"repeat({', '.join(map(str, self.entries))})"


Entry: TypeAlias = Step | Repeat


def steps_of(entries: Iterable[Entry]) -> Iterator[Step]:
    for entry in entries:
        yield from steps_of(entry.entries) if isinstance(entry, Repeat) else (entry,)


def dialect_after(entry: Entry, dialect: Dialect) -> Dialect | None:
    """What an entry turns a dialect into; None if its first pass does not read it."""
    first = next(steps_of([entry]), None)
    target = first.action.target(dialect) if first else None
    return target and (dialect if isinstance(entry, Repeat) else target)


def _all_read(entries: Iterable[Entry], dialect: Dialect) -> bool:
    for step in steps_of(entries):
        target = step.action.target(dialect)
        if target is None:
            return False
        dialect = target
    return True


@dataclass(frozen=True, slots=True)
class Pipeline:
    name: str
    entries: tuple[Entry, ...]

    def steps(self) -> list[Step]:
        return list(steps_of(self.entries))

    @property
    def is_lazy(self) -> bool:
        return any(step.action.lazy for step in self.steps())

    def entered_at(self, dialect: Dialect) -> tuple[Entry, ...]:
        """The entries from the first that reads this dialect; none, if none does.

        A pass that reads several dialects is passed over where it stands among another's passes.
        """
        starts = [n for n, entry in enumerate(self.entries) if dialect_after(entry, dialect)]
        fitting = (n for n in starts if _all_read(self.entries[n:], dialect))
        return self.entries[next(fitting, starts[0]) :] if starts else ()

    def __str__(self) -> str:
        return ", ".join(map(str, self.entries))


def dialects_along(entries: Sequence[Entry], start: Dialect) -> list[Dialect]:
    """The dialect before each entry, and after the last. The order must be valid."""
    dialects = [start]
    for entry in entries:
        dialects.append(dialect_after(entry, dialects[-1]) or dialects[-1])
    return dialects


def stopped_at(
    entries: Sequence[Entry], start: Dialect, to: Dialect, name: str
) -> tuple[Entry, ...]:
    """The entries up to the last program in the dialect `to`."""
    dialects = dialects_along(entries, start)
    if to not in dialects:
        road = " -> ".join(dict.fromkeys(map(str, dialects)))
        raise InputError(f"{name} never reaches {to}: it goes {road}")
    return tuple(entries[: len(dialects) - 1 - dialects[::-1].index(to)])

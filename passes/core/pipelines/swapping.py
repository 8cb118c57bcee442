"""Swapping passes and groups, wherever they stand in a pipeline."""

import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from ....dialects.core.errors import suggestion
from ..renamed import current_name
from .pipeline import Entry, Repeat, Step

_WITH = re.compile(r"(?:^| )with (?=[^\s=]+=)")


class Swaps:
    """What is to stand in place of some passes and groups, and which of those have been met."""

    def __init__(self, new: Mapping[str, Sequence[Entry]]) -> None:
        self.new = {current_name(name): entries for name, entries in new.items()}
        self.unmet = {current_name(name): name for name in new}
        self._others: set[str] = set()

    def nothing_to_replace(self, old: str) -> str:
        return (
            f"the pipeline has no pass or group '{old}' to replace{suggestion(old, self._others)}"
        )

    def take(self, name: str, old: Step | None = None) -> tuple[Entry, ...] | None:
        """A pass that stands in for another gets those of its options that it has too."""
        if (name := current_name(name)) not in self.new:
            self._others.add(name)
            return None
        self.unmet.pop(name, None)
        match self.new[name]:
            case [Step(action, options)] if old is not None:
                kept = {key: value for key, value in old.options.items() if key in action.options}
                return (Step(action, {**kept, **options}),)
            case entries:
                return tuple(entries)


class Place(NamedTuple):
    """Where an entry stands."""

    within: tuple[str, ...] = ()
    swaps: tuple[Swaps, ...] = ()
    """The outermost first."""
    user: tuple[str, Mapping[str, Any]] | None = None
    """The name and the groups of the user's file that has led into Lamella's own."""

    def inside(self, group: str) -> "Place":
        return self._replace(within=(*self.within, group))

    def swapped(self, name: str, old: Step | None = None) -> tuple[Entry, ...] | None:
        """What stands in for a pass or a group; the swaps further out apply to that in turn."""
        taken = [swaps.take(name, old) for swaps in self.swaps]
        for depth, entries in enumerate(taken):
            if entries is not None:
                return self._replace(swaps=self.swaps[:depth]).swapped_in(entries)
        return None

    def swapped_in(self, entries: Iterable[Entry]) -> tuple[Entry, ...]:
        kept: list[Entry] = []
        for entry in entries:
            if isinstance(entry, Step):
                swapped = self.swapped(entry.name, entry)
                kept += [entry] if swapped is None else swapped
            elif inner := self.swapped_in(entry.entries):
                kept.append(Repeat(inner, entry.cap))
        return tuple(kept)


def with_swaps(pipeline: str | None, swaps: Sequence[str]) -> str | None:
    """`fast with inline=mine.py:inline`: one text for a pipeline and each `OLD=NEW`."""
    if not swaps:
        return pipeline
    return " with ".join([pipeline or "", *swaps]).lstrip()


def without_swaps(text: str) -> tuple[str, dict[str, list[str]]]:
    """The pipeline that such a text names, which may be empty, and the new names for each old."""
    pipeline, *swaps = _WITH.split(text)
    if swaps and Path(text).exists():
        return text, {}
    pairs = [swap.partition("=") for swap in swaps]
    return pipeline, {
        old: [n.strip() for n in new.split(",") if n.strip()] for old, _, new in pairs
    }

"""The passes' contracts as an automaton, in which an order is checked or mended quickly."""

from __future__ import annotations

import heapq
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import count

from ....dialects.core import Dialect
from ....passes.core import Entry, Pass, Repeat, State, Step

# Mending would rather drop any number of entries that no longer fit than go round by more passes.
_COST_OF_DROPPING, _COST_OF_ADDING = 1, 10_000


@dataclass(eq=False, slots=True)
class Place:
    """All the places in pipelines at which the contracts allow the same."""

    dialect: Dialect
    states: tuple[State, ...]
    """One example for each program."""
    next: dict[Pass, Place | None] = field(default_factory=dict[Pass, "Place | None"])


def is_lowering(action: Pass, dialect: Dialect) -> bool:
    """Whether a pass is a step on the road, and not only an improvement."""
    return bool(action.removes) or action.target(dialect) != dialect


class Contracts:
    """`passes` are all that will be asked about. `mended` adds only those that are not lazy."""

    def __init__(self, states: Iterable[State], passes: Sequence[Pass]) -> None:
        self._passes = [action for action in passes if not action.lazy]
        self._features = list(dict.fromkeys(f for p in passes for f in p.requires_absent))
        self._places: dict[object, Place] = {}
        self.start = self._place(list(states))

    def _place(self, states: Sequence[State]) -> Place:
        present = [any(state.origin(feature) for state in states) for feature in self._features]
        dialect = states[0].dialect
        return self._places.setdefault((dialect, *present), Place(dialect, tuple(states)))

    def after(self, place: Place | None, entries: Iterable[Entry]) -> Place | None:
        """None if the entries cannot run from there."""
        for entry in entries:
            if place is None:
                break
            if isinstance(entry, Repeat):
                once = self.after(place, entry.entries)
                if once is None or once.dialect != place.dialect:
                    return None
                place = self.after(once, entry.entries) if entry.cap > 1 else once
            else:
                place = self._after_pass(place, entry.action)
        return place

    def _after_pass(self, place: Place, action: Pass) -> Place | None:
        if action not in place.next:
            is_allowed = all(state.allows(action) for state in place.states)
            states = [state.after(action) for state in place.states] if is_allowed else None
            place.next[action] = self._place(states) if states else None
        return place.next[action]

    def mended(
        self,
        start: Place,
        kept: Sequence[Entry],
        wanted: Sequence[Entry],
        goal: Dialect,
        avoided: Pass | None = None,
    ) -> tuple[Entry, ...] | None:
        """A way to the goal by all of `kept`, most of `wanted` and the fewest other lowerings."""
        entries, tie = [*kept, *wanted], count()
        frontier: list[tuple[int, int, int, Place, tuple[Entry, ...]]] = [(0, 0, 0, start, ())]
        settled: set[tuple[int, Place]] = set()
        while frontier:
            cost, _, index, place, way = heapq.heappop(frontier)
            if index == len(entries) and place.dialect == goal:
                return way
            if (index, place) in settled:
                continue
            settled.add((index, place))
            moves: list[tuple[int, int, tuple[Entry, ...]]] = []
            if index < len(entries):
                moves.append((0, index + 1, (entries[index],)))
            if len(kept) <= index < len(entries):
                moves.append((_COST_OF_DROPPING, index + 1, ()))
            for action in self._passes:
                if action.target(place.dialect) and is_lowering(action, place.dialect):
                    moves += (
                        [] if action is avoided else [(_COST_OF_ADDING, index, (Step(action),))]
                    )
            for price, then, taken in moves:
                if reached := self.after(place, taken):
                    heapq.heappush(frontier, (cost + price, next(tie), then, reached, way + taken))
        return None

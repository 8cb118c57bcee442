"""The passes' contracts as an automaton, in which an order is checked or mended quickly."""

from __future__ import annotations

import heapq
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import count

from ....dialects.core import Dialect
from ....passes.core import Entry, Pass, Repeat, State, Step
from .orders import Item, item_of

# Mending would rather drop any number of entries that no longer fit than go round by more passes.
_COST_OF_DROPPING, _COST_OF_ADDING = 1, 10_000


@dataclass(eq=False, slots=True)
class Place:
    """All the places in pipelines at which the contracts allow the same."""

    dialect: Dialect
    states: tuple[State, ...]
    """One example for each program."""
    next: dict[object, Place | None] = field(default_factory=dict[object, "Place | None"])
    """By the `effect` of an item."""
    lowerings: list[Step] | None = None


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
            place = place and self._after(place, item_of(entry))
        return place

    def road(self, items: Iterable[Item]) -> list[Dialect]:
        """The dialects that an order goes through from the start; none if it cannot run."""
        place, road = self.start, [self.start.dialect]
        for item in items:
            place = place.next.get(item.effect) or self._after(place, item)
            if place is None:
                return []
            if place.dialect is not road[-1] and place.dialect != road[-1]:
                road.append(place.dialect)
        return road

    def _after(self, place: Place, item: Item) -> Place | None:
        if item.effect not in place.next:
            place.next[item.effect] = self._reached(place, item.entry)
        return place.next[item.effect]

    def _reached(self, place: Place, entry: Entry) -> Place | None:
        if isinstance(entry, Repeat):
            once = self.after(place, entry.entries)
            if once is None or once.dialect != place.dialect:
                return None
            return self.after(once, entry.entries) if entry.cap > 1 else once
        if not all(state.allows(entry.action) for state in place.states):
            return None
        return self._place([state.after(entry.action) for state in place.states])

    def _lowerings(self, place: Place) -> list[Step]:
        if place.lowerings is None:
            steps = [Step(each) for each in self._passes if each.target(place.dialect)]
            lowering = [step for step in steps if is_lowering(step.action, place.dialect)]
            place.lowerings = [step for step in lowering if self.after(place, [step])]
        return place.lowerings

    def mended(
        self,
        start: Place,
        kept: Sequence[Entry],
        wanted: Sequence[Entry],
        goal: Dialect,
        avoided: Pass | None = None,
    ) -> tuple[Entry, ...] | None:
        """A way to the goal by all of `kept`, most of `wanted` and the fewest other lowerings."""
        entries, tie = (*kept, *wanted), count()
        if (end := self.after(start, entries)) and end.dialect == goal:
            return entries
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
            for step in self._lowerings(place):
                if step.action is not avoided:
                    moves.append((_COST_OF_ADDING, index, (step,)))
            for price, then, taken in moves:
                if reached := self.after(place, taken):
                    heapq.heappush(frontier, (cost + price, next(tie), then, reached, way + taken))
        return None

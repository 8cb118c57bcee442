"""The orders that a search may propose."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

from ....dialects.core import Dialect
from ....passes.core import Entry, Pass, State, Step
from ....passes.core.pipelines.pipeline import steps_of
from .contracts import Contracts, Place
from .orders import Order, is_own, tunings
from .rules import KeptLowerings, lowerings_of

Entries = tuple[Entry, ...]


class ValidOrders:
    """Every order here is valid from each of `states`, and ends where `pipeline` does."""

    def __init__(
        self,
        pipeline: Order,
        states: Sequence[State],
        passes: Iterable[Pass],
        groups: Mapping[str, Entries],
        *,
        keep_lowerings: bool = False,
        most_passes: int | None = None,
    ) -> None:
        self.passes = [action for action in passes if not action.lazy]
        self.contracts = Contracts(states, list(dict.fromkeys([*self.passes, *pipeline.passes])))
        self.pipeline = pipeline
        self.bare = Order(pipeline.entries[n] for n in lowerings_of(pipeline, self.contracts))
        """The pipeline's lowerings, with no other pass."""
        self.start = pipeline if most_passes is None else self.bare
        self.kept: KeptLowerings | None = None
        if keep_lowerings or most_passes is not None:
            self.kept = KeptLowerings(pipeline, self.bare, most_passes)
            self.passes = [action for action in self.passes if not self.kept.is_rival(action)]
        self.every_pass = list(dict.fromkeys([*self.passes, *pipeline.passes]))
        self.barred: set[Pass] = set()
        offered = set(self.passes)
        self.groups = {
            name: entries
            for name, entries in groups.items()
            if entries and all(step.action in offered for step in steps_of(entries))
        }
        self.openings: list[Order] = []
        """Whole orders that are worth trying before any move."""
        road = self.contracts.road(pipeline.items)
        self.goal, self._most_returns = road[-1], _returns(road)
        self._insertions: dict[Dialect, list[tuple[str, str, Step]]] = {}
        self._groups_at: dict[Place, list[str]] = {}

    @property
    def is_own(self) -> bool:
        """Whether all its passes are Lamella's."""
        return all(map(is_own, self.every_pass))

    def bar(self, passes: Iterable[Pass]) -> None:
        """Offer these no more, unless the search starts with them."""
        self.barred.update(action for action in passes if action not in self.start.passes)
        self.passes = [action for action in self.passes if action not in self.barred]
        self._insertions.clear()

    def order(self, entries: Iterable[Entry] | None) -> Order | None:
        """These entries as an order, if they are one of this space."""
        order = None if entries is None else Order(entries)
        if order is None or (self.barred and not self.barred.isdisjoint(order.passes)):
            return None
        return order if self.has(order) else None

    def has(self, order: Order) -> bool:
        road = self.contracts.road(order.items)
        if not road or road[-1] != self.goal or _returns(road) > self._most_returns:
            return False
        return self.kept is None or self.kept.allow(order)

    def insertions(self, dialect: Dialect) -> list[tuple[str, str, Step]]:
        """The steps that keep a dialect, each with the kind of move that adds it, and its text."""
        if dialect not in self._insertions:
            found = self._insertions[dialect] = []
            for action in self.passes:
                if action.target(dialect) == dialect:
                    # With its defaults a pass may do nothing, and so never stay to be tuned.
                    tuned = [("insert tuned", str(s), s) for s in tunings(Step(action)).values()]
                    found += [("insert", action.name, Step(action)), *tuned]
        return self._insertions[dialect]

    def groups_at(self, place: Place) -> list[str]:
        if place not in self._groups_at:
            fitting = [n for n, group in self.groups.items() if self.contracts.after(place, group)]
            self._groups_at[place] = fitting
        return self._groups_at[place]

    def steps(self) -> list[Step]:
        """Each pass that can be put somewhere in the start, plain and with one option tuned."""
        places = self._places(self.start.entries, self.contracts.start)
        found = [each for place in places for each in self.insertions(place.dialect)]
        return list({text: step for _, text, step in found}.values())

    def inserted(self, order: Order, step: Step, where: float) -> Order:
        """With a step this share of the way through the places that take it, if any does."""
        entries, places = order.entries, self._places(order.entries, self.contracts.start)
        gaps = [n for n, place in enumerate(places) if self.contracts.after(place, [step])]
        first = min(int(where * len(gaps)), len(gaps) - 1)
        for index in [*gaps[first:], *gaps[:first]]:
            if found := self.order((*entries[:index], step, *entries[index:])):
                return found
        return order

    def _places(self, entries: Entries, start: Place) -> list[Place]:
        places = [start]
        for entry in entries:
            places.append(self.contracts.after(places[-1], [entry]) or places[-1])
        return places


def _returns(road: Sequence[Dialect]) -> int:
    """How often a road comes back to a dialect that it had left."""
    return len(road) - len(set(road))

"""The orders that a search may propose, and the moves that lead from one to another."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import groupby
from random import Random

from ....dialects.core import Dialect
from ....passes.core import Entry, Pass, Repeat, State, Step
from ....passes.core.pipelines.pipeline import dialects_along, steps_of
from .contracts import Contracts, Place, is_lowering
from .orders import Order, tunings

Entries = tuple[Entry, ...]

SHARES = {
    "insert": 10,
    "insert tuned": 1,
    "group": 3,
    "swap": 1,
    "tune": 2,
    "move": 2,
    "remove": 2,
    "repeat": 1,
}
"""The kinds of move, and how often each is drawn."""
_CAP = 4
_LONGEST_NEW_REPEAT = 3


@dataclass(frozen=True, slots=True)
class Move:
    kind: str
    what: str
    """The pass, group or option that it is about."""
    where: str
    """The entry that it goes before, so that a move can be known again in another order."""
    make: Callable[[], Entries | None]

    def __str__(self) -> str:
        return f"{self.kind} {self.what}{f' before {self.where}' if self.where else ''}"


class Space:
    """Every order here is valid from each of `states`, and ends in the last dialect of `start`."""

    def __init__(
        self,
        start: Order,
        states: Sequence[State],
        passes: Iterable[Pass],
        groups: Mapping[str, Entries],
    ) -> None:
        self.passes = [action for action in passes if not action.lazy]
        offered = set(self.passes)
        self.groups = {
            name: entries
            for name, entries in groups.items()
            if entries and all(step.action in offered for step in steps_of(entries))
        }
        self.contracts = Contracts(states, list(dict.fromkeys([*self.passes, *start.passes])))
        self.goal = self._road(start.entries)[-1]
        self._most_returns = self._returns(start.entries)

    def order(self, entries: Iterable[Entry] | None) -> Order | None:
        """These entries as an order, if they are one of this space."""
        order = None if entries is None else Order(entries)
        end = order and self.contracts.after(self.contracts.start, order.entries)
        if order and end and end.dialect == self.goal:
            return order if self._returns(order.entries) <= self._most_returns else None
        return None

    def _road(self, entries: Entries) -> list[Dialect]:
        return [each for each, _ in groupby(dialects_along(entries, self.contracts.start.dialect))]

    def _returns(self, entries: Entries) -> int:
        """How often the road comes back to a dialect that it had left."""
        road = self._road(entries)
        return len(road) - len(set(road))

    def neighbours(self, order: Order) -> Iterator[Order]:
        """The orders that are one move away."""
        return (found for move in self.moves(order) if (found := self.order(move.make())))

    def mutated(self, order: Order, random: Random) -> Order:
        """A random neighbour; the order itself if it has none."""
        for move in shuffled(self.moves(order), random):
            if found := self.order(move.make()):
                return found
        return order

    def crossed(self, one: Order, other: Order, random: Random) -> Order:
        """The start of one order and the rest of the other, joined where a dialect begins."""
        ours, theirs = self._beginnings(one), self._beginnings(other)
        joints = [dialect for dialect in ours if dialect in theirs and ours[dialect]]
        if not joints:
            return one
        joint = random.choice(joints)
        return self.order(one.entries[: ours[joint]] + other.entries[theirs[joint] :]) or one

    def _beginnings(self, order: Order) -> dict[Dialect, int]:
        dialects = dialects_along(order.entries, self.contracts.start.dialect)
        return {dialect: dialects.index(dialect) for dialect in dialects}

    def moves(self, order: Order) -> list[Move]:
        """Pass each one's `make()` to `order`, which refuses those that the contracts forbid."""
        entries, start = order.entries, self.contracts.start
        return [*self._edits(entries, start, lambda edited: edited), *self._grafts(entries)]

    def _places(self, entries: Entries, start: Place) -> list[Place]:
        places = [start]
        for entry in entries:
            places.append(self.contracts.after(places[-1], [entry]) or places[-1])
        return places

    def _edits(
        self, entries: Entries, start: Place, whole: Callable[[Entries], Entries]
    ) -> Iterator[Move]:
        """The moves that keep the road. `whole` puts edited entries back where these stand."""

        def spliced(begin: int, end: int, *new: Entry) -> Entries:
            return whole((*entries[:begin], *new, *entries[end:]))

        def inside(index: int, repeat: Repeat, inner: Entries) -> Entries:
            return spliced(index, index + 1, *([replace(repeat, entries=inner)] if inner else []))

        def moved(origin: int, index: int) -> Entries:
            rest = [*entries[:origin], *entries[origin + 1 :]]
            rest.insert(index - (origin < index), entries[origin])
            return whole(tuple(rest))

        places = self._places(entries, start)
        for index, place in enumerate(places):
            where = _anchor(entries, index, place)
            for action in self.passes:
                if action.target(place.dialect) == place.dialect:
                    insert = partial(spliced, index, index, Step(action))
                    yield Move("insert", action.name, where, insert)
                    # With its defaults a pass may do nothing, and so never stay to be tuned.
                    for tuned in tunings(Step(action)).values():
                        insert = partial(spliced, index, index, tuned)
                        yield Move("insert tuned", str(tuned), where, insert)
            for origin, entry in enumerate(entries):
                if places[origin].dialect == place.dialect and origin not in (index - 1, index):
                    yield Move("move", _name(entry), where, partial(moved, origin, index))
        for index, entry in enumerate(entries):
            where = _anchor(entries, index + 1, places[index + 1])
            yield Move("remove", _name(entry), where, partial(spliced, index, index + 1))
            for setting, tuned in _tunings(entry).items():
                what = f"{_name(entry)} to {setting}"
                yield Move("tune", what, where, partial(spliced, index, index + 1, tuned))
            if isinstance(entry, Repeat):
                yield from self._edits(entry.entries, places[index], partial(inside, index, entry))
            for end in range(index + 1, min(index + _LONGEST_NEW_REPEAT, len(entries)) + 1):
                last = entries[end - 1]
                if isinstance(last, Repeat) or is_lowering(last.action, places[index].dialect):
                    break
                repeat = Repeat(entries[index:end], _CAP)
                what = ", ".join(map(_name, repeat.entries))
                yield Move("repeat", what, "", partial(spliced, index, end, repeat))

    def _grafts(self, entries: Entries) -> Iterator[Move]:
        """The moves after which the rest of the road may need mending."""
        places = self._places(entries, self.contracts.start)

        def grafted(index: int, new: Entries, old: Pass | None = None) -> Entries | None:
            rest = entries[index + bool(old) :]
            way = self.contracts.mended(places[index], new, rest, self.goal, avoided=old)
            return None if way is None else entries[:index] + way

        for index, place in enumerate(places):
            where = _anchor(entries, index, place)
            for name, group in self.groups.items():
                if self.contracts.after(place, group):
                    yield Move("group", name, where, partial(grafted, index, group))
        for index, entry in enumerate(entries):
            dialect = places[index].dialect
            if isinstance(entry, Step) and is_lowering(entry.action, dialect):
                for action in self.passes:
                    if _is_alternative(action, entry.action, dialect):
                        swap = partial(grafted, index, (Step(action),), entry.action)
                        yield Move("swap", f"{entry.name} for {action.name}", "", swap)


def _is_alternative(action: Pass, old: Pass, dialect: Dialect) -> bool:
    """Whether a pass removes something that the old one did, or leaves the dialect as it did."""
    target = action.target(dialect)
    if target is None or action is old:
        return False
    both_leave = dialect not in (target, old.target(dialect))
    return both_leave or any(feature in old.removes for feature in action.removes)


def _name(entry: Entry) -> str:
    return entry.name if isinstance(entry, Step) else f"repeat({_name(entry.entries[0])}, ...)"


def _anchor(entries: Entries, index: int, place: Place) -> str:
    return _name(entries[index]) if index < len(entries) else f"the end, in {place.dialect}"


def _tunings(entry: Entry) -> Mapping[str, Entry]:
    if isinstance(entry, Step):
        return tunings(entry)
    caps = [cap for cap in (entry.cap // 2, entry.cap * 2) if cap]
    return {f"cap={cap}": replace(entry, cap=cap) for cap in caps}


def shuffled(
    moves: Sequence[Move], random: Random, favour: Callable[[Move], float] = lambda move: 1
) -> list[Move]:
    """In a random order, in which each kind gets its share, however many moves it has."""
    places: dict[str, dict[str, int]] = {kind: {} for kind in SHARES}
    for move in moves:
        places[move.kind][move.what] = places[move.kind].get(move.what, 0) + 1

    def wait(move: Move) -> float:
        of_kind = places[move.kind]
        weight = SHARES[move.kind] * favour(move) / (len(of_kind) * of_kind[move.what])
        return random.expovariate(1) / weight

    return sorted(moves, key=wait)

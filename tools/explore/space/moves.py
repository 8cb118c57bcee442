"""The moves that lead from one order to another."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from random import Random
from typing import NamedTuple

from ....dialects.core import Dialect
from ....passes.core import Entry, Pass, Repeat, Step
from ....passes.core.pipelines.pipeline import dialects_along
from .contracts import Place, is_lowering
from .orders import Order, tunings
from .valid import Entries, ValidOrders

SHARES = {
    "insert": 10,
    "insert tuned": 1,
    "group": 3,
    "replace": 12,
    "swap": 1,
    "tune": 2,
    "move": 2,
    "remove": 2,
    "repeat": 1,
}
"""The kinds of move, and how often each is drawn."""
_CAP = 4
_LONGEST_NEW_REPEAT = 3


class Move(NamedTuple):
    kind: str
    what: str
    """The pass, group or option that it is about."""
    where: str
    """The entry that it goes before, so that a move can be known again in another order."""
    make: Callable[[], Entries | None]

    def __str__(self) -> str:
        return f"{self.kind} {self.what}{f' before {self.where}' if self.where else ''}"


class Space(ValidOrders):
    def drawn(self, random: Random, depth: int) -> Order:
        """As many random passes as the task allows, or else a walk of up to `depth` moves."""
        order = self.start
        if self.kept is None or self.kept.most_passes is None:
            for _ in range(random.randint(1, depth)):
                order = self.mutated(order, random)
            return order
        plain = [step for step in self.steps() if not step.options]
        for _ in range(self.kept.most_passes if plain else 0):
            step = random.choice(plain)
            order = self.inserted(
                order, random.choice([step, *tunings(step).values()]), random.random()
            )
        return order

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
        moves = [*self._edits(entries, start, lambda edited: edited), *self._grafts(entries)]
        if self.kept is None or self.kept.most_passes is None:
            return moves
        moves = [move for move in moves if move.kind != "repeat"]
        if self.kept.room(entries) > 0:
            return moves
        return [
            *[m for m in moves if not m.kind.startswith("insert")],
            *self._replacements(entries),
        ]

    def _replacements(self, entries: Entries) -> Iterator[Move]:
        """In an order that is full, a new pass pushes out another."""

        def replaced(old: int, index: int, step: Step) -> Entries:
            grown = [*entries[:index], step, *entries[index:]]
            del grown[old + (old >= index)]
            return tuple(grown)

        added = [n for n, entry in enumerate(entries) if entry not in self.bare.entries]
        for index, place in enumerate(self._places(entries, self.contracts.start)):
            where = _anchor(entries, index, place)
            for _, _, step in self.insertions(place.dialect):
                for old in added:
                    yield Move("replace", step.name, where, partial(replaced, old, index, step))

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
            for kind, what, step in self.insertions(place.dialect):
                yield Move(kind, what, where, partial(spliced, index, index, step))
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
            if self.kept:
                return (*entries[:index], *new, *rest)
            way = self.contracts.mended(places[index], new, rest, self.goal, avoided=old)
            return None if way is None else entries[:index] + way

        for index, place in enumerate(places):
            where = _anchor(entries, index, place)
            for name, group in self.groups.items():
                if self.contracts.after(place, group):
                    yield Move("group", name, where, partial(grafted, index, group))
        for index, entry in enumerate(() if self.kept else entries):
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

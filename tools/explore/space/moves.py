"""The moves that lead from one order to another."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from random import Random

from ....dialects.core import Dialect
from ....passes.core import Entry, Pass, Repeat, Step
from ....passes.core.pipelines.pipeline import dialects_along
from .contracts import Place, is_lowering
from .drawing import Family, Move, Site, shuffled
from .orders import Order, tunings
from .valid import Entries, ValidOrders

_CAP = 4
_LONGEST_NEW_REPEAT = 3

_Sites = dict[Dialect, list[Site]]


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
        for move in shuffled(self.families(order), random):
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
        return [family.at(site) for family in self.families(order) for site in family.sites]

    def families(self, order: Order) -> list[Family]:
        entries, start = order.entries, self.contracts.start
        gaps: _Sites = defaultdict(list)
        found = [*self._edits(entries, start, lambda edited: edited, gaps), *self._grafts(entries)]
        if self.kept and self.kept.most_passes is not None:
            found = [family for family in found if family.kind != "repeat"]
            if self.kept.room(entries) <= 0:
                return [*found, *self._replacements(entries)]
        for dialect, sites in gaps.items():
            for kind, what, step in self.insertions(dialect):
                found.append(Family(kind, what, sites, (step,)))
        return found

    def _replacements(self, entries: Entries) -> Iterator[Family]:
        """In an order that is full, a new pass pushes out another."""

        def replaced(old: int, index: int, step: Step) -> Entries:
            grown = [*entries[:index], step, *entries[index:]]
            del grown[old + (old >= index)]
            return tuple(grown)

        added = [n for n, entry in enumerate(entries) if entry not in self.bare.entries]
        gaps: _Sites = defaultdict(list)
        for index, place in enumerate(self._places(entries, self.contracts.start)):
            where = _anchor(entries, index, place)
            gaps[place.dialect] += [(where, partial(replaced, old, index)) for old in added]
        for dialect, sites in gaps.items():
            for _, _, step in self.insertions(dialect):
                yield Family("replace", step.name, sites, (step,))

    def _edits(
        self, entries: Entries, start: Place, whole: Callable[[Entries], Entries], gaps: _Sites
    ) -> Iterator[Family]:
        """The moves that keep the road; but for insertions, whose sites are added to `gaps`.

        `whole` puts edited entries back where these stand.
        """

        def spliced(begin: int, end: int, *new: Entry) -> Entries:
            return whole((*entries[:begin], *new, *entries[end:]))

        def inside(index: int, repeat: Repeat, inner: Entries) -> Entries:
            return spliced(index, index + 1, *([replace(repeat, entries=inner)] if inner else []))

        def moved(index: int, origin: int) -> Entries | None:
            rest = [*entries[:origin], *entries[origin + 1 :]]
            rest.insert(index - (origin < index), entries[origin])
            return None if origin in (index - 1, index) else whole(tuple(rest))

        places = self._places(entries, start)
        anchors = [_anchor(entries, index, place) for index, place in enumerate(places)]
        destinations: _Sites = defaultdict(list)
        for index, place in enumerate(places):
            gaps[place.dialect].append((anchors[index], partial(spliced, index, index)))
            destinations[place.dialect].append((anchors[index], partial(moved, index)))
        for index, entry in enumerate(entries):
            name, dialect = anchors[index], places[index].dialect
            here = [(anchors[index + 1], partial(spliced, index, index + 1))]
            yield Family("move", name, destinations[dialect], (index,))
            yield Family("remove", name, here)
            for setting, tuned in _tunings(entry).items():
                yield Family("tune", f"{name} to {setting}", here, (tuned,))
            if isinstance(entry, Repeat):
                put_back = partial(inside, index, entry)
                yield from self._edits(entry.entries, places[index], put_back, gaps)
            for end in range(index + 1, min(index + _LONGEST_NEW_REPEAT, len(entries)) + 1):
                last = entries[end - 1]
                if isinstance(last, Repeat) or is_lowering(last.action, dialect):
                    break
                repeated = partial(spliced, index, end, Repeat(entries[index:end], _CAP))
                yield Family("repeat", ", ".join(anchors[index:end]), [("", repeated)])

    def _grafts(self, entries: Entries) -> Iterator[Family]:
        """The moves after which the rest of the road may need mending."""
        places = self._places(entries, self.contracts.start)

        def grafted(index: int, new: Entries, old: Pass | None = None) -> Entries | None:
            rest = entries[index + bool(old) :]
            if self.kept:
                return (*entries[:index], *new, *rest)
            way = self.contracts.mended(places[index], new, rest, self.goal, avoided=old)
            return None if way is None else entries[:index] + way

        gaps = defaultdict[str, list[Site]](list)
        for index, place in enumerate(places):
            site = _anchor(entries, index, place), partial(grafted, index)
            for name in self.groups_at(place):
                gaps[name].append(site)
        for name, sites in gaps.items():
            yield Family("group", name, sites, (self.groups[name],))
        for index, entry in enumerate(() if self.kept else entries):
            dialect = places[index].dialect
            if isinstance(entry, Step) and is_lowering(entry.action, dialect):
                for action in self.passes:
                    if _is_alternative(action, entry.action, dialect):
                        swap = partial(grafted, index, (Step(action),), entry.action)
                        yield Family("swap", f"{entry.name} for {action.name}", [("", swap)])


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

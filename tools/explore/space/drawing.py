"""Moves in a random order. An order has thousands, so only those that are drawn are built."""

import heapq
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from random import Random
from typing import NamedTuple, TypeAlias

from .valid import Entries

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


class Move(NamedTuple):
    kind: str
    what: str
    """The pass, group or option that it is about."""
    where: str
    """The entry that it goes before, so that a move can be known again in another order."""
    make: Callable[[], Entries | None]

    def __str__(self) -> str:
        return f"{self.kind} {self.what}{f' before {self.where}' if self.where else ''}"


Site: TypeAlias = tuple[str, Callable[..., Entries | None]]


class Family(NamedTuple):
    """Moves that differ only in their place. Many families share one list of sites."""

    kind: str
    what: str
    sites: Sequence[Site]
    arguments: tuple[object, ...] = ()
    """For the function of a site."""

    def at(self, site: Site) -> Move:
        return Move(self.kind, self.what, site[0], partial(site[1], *self.arguments))


def shuffled(
    families: Sequence[Family],
    random: Random,
    favour: Callable[[Family], float] = lambda family: 1,
    promise: Callable[[Move], float] = lambda move: 1,
) -> Iterator[Move]:
    """Every move once, so that each kind gets its share, however many moves it has.

    Each family waits a random time for its next turn, which is shorter the more `favour` it has
    by then. A move whose `promise` is less than 1 is put off in proportion.
    """
    sites = Counter[tuple[str, str]]()
    for family in families:
        sites[family.kind, family.what] += len(family.sites)
    things = Counter(kind for kind, _ in sites)
    left: dict[int, list[Site]] = {}
    turns: list[tuple[float, int, Move | None]] = []

    def wait(family: Family, count: int) -> float:
        share = SHARES[family.kind] / things[family.kind] * count / sites[family.kind, family.what]
        return random.expovariate(share * favour(family))

    turns += [(wait(f, len(f.sites)), n, None) for n, f in enumerate(families) if f.sites]
    heapq.heapify(turns)
    while turns:
        now, index, move = heapq.heappop(turns)
        if move is not None:
            yield move
            continue
        family = families[index]
        rest = left[index] = left.get(index) or list(family.sites)
        move = family.at(rest.pop(random.randrange(len(rest))))
        if (chance := promise(move)) < 1 and random.random() > chance:
            later = now + wait(family, 1) / chance
            heapq.heappush(turns, (later, len(families) + random.getrandbits(60), move))
        else:
            yield move
        if rest:
            heapq.heappush(turns, (now + wait(family, len(rest)), index, None))

"""Climbing from the best orders, with a memory of what each move did."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import cycle, islice

from ..measuring.evaluations import Evaluation
from ..measuring.verdicts import Verdict
from ..space.drawing import Family, Move, shuffled
from ..space.orders import Order
from .search import Search

_PATIENCE = 120  # an order is left after so many moves in a row that give nothing new
_MOST_FAILURES = 2
_GREATEST_HARM = 3.0  # that of a move which was cut off
_HARM_OF_A_DOUBLING = 3.0
_PROMISE_OF_NOTHING_NEW = 0.1


@dataclass(slots=True)
class _Record:
    """Of one kind of move with one pass, wherever it was made."""

    same: int = 0
    new: int = 0
    helped: int = 0
    harm: float = 0

    @property
    def favour(self) -> float:
        """The chance that it gives a new program, times the odds that this is a better one."""
        odds = (1 + 2 * self.helped) / (1 + self.new - self.helped + self.harm)
        return odds * (1 + self.new) / (1 + self.new + self.same)


class Climb:
    def __init__(self, search: Search) -> None:
        self._search = search
        self._untried: dict[Order, Iterator[Move]] = {}
        self._left: set[Order] = set()
        self._fruitless = Counter[Order]()
        self._failures = Counter[tuple[Order, str]]()
        """How often adding a pass to an order, wherever and however tuned, was cut off."""
        self._helped: defaultdict[tuple[str, str], set[str]] = defaultdict(set)
        """Where each move helped when it was last made. Those come first in another order."""
        self._promise: dict[tuple[str, str, str], float] = {}
        """Of each move that was made, by what it did the last time."""
        self._records: defaultdict[tuple[str, str], _Record] = defaultdict(_Record)

    def run(self, width: int) -> None:
        search = self._search
        if search.space.openings:
            search.evaluate(search.space.openings)
        while parents := self._parents(width):
            turns = islice(cycle(parents), search.batch)
            tries = [(parent, *found) for parent in turns for found in self._next_move(parent)]
            results = search.evaluate([order for _, _, order in tries])
            for (parent, move, _), result in zip(tries, results, strict=True):
                self._learn(parent, move, result)

    def _learn(self, parent: Evaluation, move: Move, result: Evaluation) -> None:
        record, helped = self._records[move[:2]], self._helped[move[:2]]
        harm = _harm(parent, result)
        helped.discard(move.where)
        self._failures[parent.order, _gist(move)] += not result.scores
        if result.verdict is Verdict.SAME:
            record.same += 1
            self._promise[move[:3]] = _PROMISE_OF_NOTHING_NEW
            self._fruitless[parent.order] += 1
            if self._fruitless[parent.order] >= _PATIENCE:
                self._leave(parent.order)
            return
        record.new, record.harm = record.new + 1, record.harm + harm
        self._promise[move[:3]] = math.exp(-harm)
        del self._fruitless[parent.order]
        if result.scores and result.dominates(parent):
            record.helped += 1
            helped.add(move.where)

    def _leave(self, order: Order) -> None:
        self._left.add(order)
        self._untried[order] = iter(())

    def _parents(self, width: int) -> list[Evaluation]:
        """The best orders that still have a move to try."""
        leaders = self._search.leaders(width + len(self._left))
        parents = [each for each in leaders if each.order not in self._left]
        parents = parents[: max(width, len(self._search.front))]
        self._search.random.shuffle(parents)
        return parents

    def _moves(self, order: Order) -> Iterator[Move]:
        families = self._search.space.families(order)
        for family in families:
            if places := self._helped.get(family[:2]):
                yield from [family.at(site) for site in family.sites if site[0] in places]
        yield from shuffled(families, self._search.random, self._favour, self._promise_of)

    def _favour(self, family: Family) -> float:
        return self._records[family[:2]].favour

    def _promise_of(self, move: Move) -> float:
        return self._promise.get(move[:3], 1)

    def _next_move(self, parent: Evaluation) -> Iterator[tuple[Move, Order]]:
        """One that leads to a new order, if any is left."""
        search = self._search
        if parent.order not in self._untried:
            self._untried[parent.order] = self._moves(parent.order)
        for move in self._untried[parent.order]:
            if self._failures[parent.order, _gist(move)] >= _MOST_FAILURES:
                continue  # near the limit of size, such moves would take most of the budget
            order = search.space.order(move.make())
            if order and order not in search.evaluations:
                yield move, order
                return
        self._leave(parent.order)


def _harm(parent: Evaluation, result: Evaluation) -> float:
    """How much worse a move made things, by the metric that it harmed least."""
    if not result.scores:
        return _GREATEST_HARM
    pairs = zip(parent.scores, result.scores, strict=True)
    loss = min((after - before) / (abs(before) or 1) for before, after in pairs)
    return min(_GREATEST_HARM, _HARM_OF_A_DOUBLING * math.sqrt(max(loss, 0)))


def _gist(move: Move) -> str:
    is_adding = move.kind.startswith("insert")
    return move.what.partition("(")[0] if is_adding else f"{move.kind} {move.what}"

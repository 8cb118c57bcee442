"""Climbing from the best orders so far, one move at a time.

Note "A price on size". A climb takes every small gain, until the program is as large as it may
be and no room is left for a great one. So when it stalls, it goes on from the order that is best
once size has a price, and then lowers the price to nothing again.
"""

import math
from collections import Counter
from collections.abc import Iterator
from functools import partial
from itertools import cycle, islice

from ..measuring.evaluations import Evaluation
from ..measuring.verdicts import Verdict
from ..space.drawing import Move, shuffled
from ..space.orders import Order
from .experience import Experience, Trial, cost
from .search import Search

_PATIENCE = 120  # an order is left after so many moves in a row that give nothing new
_STALE = 5  # one that was not expected to counts as so many
_MOST_FAILURES = 2
_PRICES = (0.0, 0.4, 0.1)  # at 0.4, 1% more size must gain 0.4% of the score
_STALL, _PROGRESS = 20, 0.01  # so many evaluations, which gain less than this share


class Climb:
    def __init__(self, search: Search) -> None:
        self._search, self._experience = search, Experience()
        self._untried: dict[Order, Iterator[Move]] = {}
        self._left: set[Order] = set()
        self._exhausted: set[Order] = set()
        self._fruitless = Counter[Order]()
        self._failures = Counter[tuple[Order, str]]()
        """How often adding a pass to an order, wherever and however tuned, was cut off."""
        self._prices = cycle(_PRICES)
        self._price, self._cost_to_beat, self._stalls_at = next(self._prices), math.inf, 0

    def run(self, width: int) -> None:
        search = self._search
        if search.space.openings:
            search.evaluate(search.space.openings)
        while parents := self._parents(width):
            turns = islice(cycle(parents), search.batch)
            tries = [(parent, *found) for parent in turns for found in self._next_move(parent)]
            results = search.evaluate([order for _, _, order in tries])
            for (parent, move, _), result in zip(tries, results, strict=True):
                self._learn(move, Trial(parent, result))
            self._set_price()

    def _learn(self, move: Move, trial: Trial) -> None:
        order = trial.parent.order
        self._failures[order, _gist(move)] += not trial.result.scores
        self._fruitless[order] += _STALE if self._experience.is_stale(move) else 1
        self._experience.learn(move, trial, self._price)
        if trial.result.verdict is not Verdict.SAME:
            del self._fruitless[order]
        elif self._fruitless[order] >= _PATIENCE:
            self._left.add(order)

    def _set_price(self) -> None:
        search = self._search
        first, *others = search.best.scores
        if others or first <= 0:
            self._price = 0
            return
        least = min([cost(each, self._price) for each in search.scored])
        if least < self._cost_to_beat:
            self._cost_to_beat, self._stalls_at = least * (1 - _PROGRESS), search.spent + _STALL
        elif search.spent >= self._stalls_at:
            self._price, self._cost_to_beat = next(self._prices), math.inf

    def _parents(self, width: int) -> list[Evaluation]:
        """The best orders that still have a move to try."""
        search = self._search
        if all(each.order in self._left for each in search.scored):
            self._left = set(self._exhausted)
            self._fruitless.clear()
        if self._price:
            leaders = sorted(search.scored, key=partial(cost, price=self._price))
        else:
            leaders = search.leaders(width + len(self._left))
        parents = [each for each in leaders if each.order not in self._left]
        parents = parents[: max(width, len(search.front))]
        search.random.shuffle(parents)
        return parents

    def _moves(self, parent: Evaluation) -> Iterator[Move]:
        search, experience = self._search, self._experience
        families, promise = search.space.families(parent.order), partial(experience.promise, parent)
        yield from experience.helpful(families, self._price)
        yield from shuffled(families, search.random, experience.favour, promise)

    def _next_move(self, parent: Evaluation) -> Iterator[tuple[Move, Order]]:
        """One that leads to a new order, if any is left."""
        search = self._search
        if parent.order not in self._untried:
            self._untried[parent.order] = self._moves(parent)
        for move in self._untried[parent.order]:
            if self._failures[parent.order, _gist(move)] >= _MOST_FAILURES:
                continue  # near the limit of size, such moves would take most of the budget
            order = search.space.order(move.make())
            if order and order not in search.evaluations:
                yield move, order
                return
        self._left.add(parent.order)
        self._exhausted.add(parent.order)


def _gist(move: Move) -> str:
    is_adding = move.kind.startswith("insert")
    return move.what.partition("(")[0] if is_adding else f"{move.kind} {move.what}"

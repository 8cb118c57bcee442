"""Climbing from the best orders, with a memory of what each move did.

Note "A price on size". A climb takes every small gain, until the program is as large as it may
be and no room is left for a great one. So when it stalls, it goes on from the order that is best
once size has a price, and then lowers the price to nothing again.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import cycle, islice
from typing import NamedTuple

from ..measuring.evaluations import Evaluation
from ..measuring.verdicts import Verdict
from ..space.drawing import Family, Move, shuffled
from ..space.orders import Order
from .search import Search

_PATIENCE = 120  # an order is left after so many moves in a row that give nothing new
_MOST_FAILURES = 2
_GREATEST_HARM = 3.0  # that of a move which was cut off, or doubled the score
_PROMISE_OF_NOTHING_NEW = 0.1
_PRICES = (0.0, 0.4, 0.1)  # at 0.4, 1% more size must gain 0.4% of the score
_STALL, _PROGRESS = 20, 0.01  # so many evaluations, which gain less than this share
_MORE_ROOM = 0.9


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


class _Trial(NamedTuple):
    parent: Evaluation
    result: Evaluation

    def helps(self, price: float) -> bool:
        if self.result.verdict is not Verdict.SCORED:
            return False
        if price:
            return _cost(self.result, price) < _cost(self.parent, price)
        return self.result.dominates(self.parent)

    @property
    def harm(self) -> float:
        """How much worse the move made things, by the metric that it harmed least."""
        if not self.result.scores:
            return _GREATEST_HARM
        pairs = zip(self.parent.scores, self.result.scores, strict=True)
        loss = min([(after - before) / (abs(before) or 1) for before, after in pairs])
        return _GREATEST_HARM * math.sqrt(min(max(loss, 0), 1))


class Climb:
    def __init__(self, search: Search) -> None:
        self._search = search
        self._untried: dict[Order, Iterator[Move]] = {}
        self._left: set[Order] = set()
        self._fruitless = Counter[Order]()
        self._failures = Counter[tuple[Order, str]]()
        """How often adding a pass to an order, wherever and however tuned, was cut off."""
        self._trials: defaultdict[tuple[str, str], dict[str, _Trial]] = defaultdict(dict)
        """For each family and place, the last."""
        self._records: defaultdict[tuple[str, str], _Record] = defaultdict(_Record)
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
                self._learn(move, _Trial(parent, result))
            self._set_price()

    def _learn(self, move: Move, trial: _Trial) -> None:
        record, order = self._records[move[:2]], trial.parent.order
        self._trials[move[:2]][move.where] = trial
        self._failures[order, _gist(move)] += not trial.result.scores
        if trial.result.verdict is Verdict.SAME:
            record.same += 1
            self._fruitless[order] += 1
            if self._fruitless[order] >= _PATIENCE:
                self._left.add(order)
        else:
            record.new += 1
            record.helped += trial.helps(self._price)
            record.harm += trial.harm
            del self._fruitless[order]

    def _set_price(self) -> None:
        search = self._search
        if len(search.best.scores) > 1 or search.best.scores[0] <= 0:
            self._price = 0
            return
        cost = min([_cost(each, self._price) for each in search.scored])
        if cost < self._cost_to_beat:
            self._cost_to_beat, self._stalls_at = cost * (1 - _PROGRESS), search.spent + _STALL
        elif search.spent >= self._stalls_at:
            self._price, self._cost_to_beat = next(self._prices), math.inf

    def _parents(self, width: int) -> list[Evaluation]:
        """The best orders that still have a move to try."""
        search = self._search
        if self._price:
            leaders = sorted(search.scored, key=partial(_cost, price=self._price))
        else:
            leaders = search.leaders(width + len(self._left))
        parents = [each for each in leaders if each.order not in self._left]
        parents = parents[: max(width, len(search.front))]
        search.random.shuffle(parents)
        return parents

    def _moves(self, parent: Evaluation) -> Iterator[Move]:
        """First those that helped when they were last made."""
        families = self._search.space.families(parent.order)
        for family in families:
            trials = self._trials.get(family[:2], {})
            if places := {where for where, trial in trials.items() if trial.helps(self._price)}:
                yield from [family.at(site) for site in family.sites if site[0] in places]
        promise = partial(self._promise, parent)
        yield from shuffled(families, self._search.random, self._favour, promise)

    def _favour(self, family: Family) -> float:
        return self._records[family[:2]].favour

    def _promise(self, parent: Evaluation, move: Move) -> float:
        trial = self._trials[move[:2]].get(move.where)
        if trial is None:
            return 1
        if trial.result.verdict is Verdict.SAME:
            return _PROMISE_OF_NOTHING_NEW
        may_fit = not trial.result.scores and parent.size < _MORE_ROOM * trial.parent.size
        return 1 if may_fit else math.exp(-trial.harm)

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


def _cost(evaluation: Evaluation, price: float) -> float:
    return evaluation.scores[0] * evaluation.size**price


def _gist(move: Move) -> str:
    is_adding = move.kind.startswith("insert")
    return move.what.partition("(")[0] if is_adding else f"{move.kind} {move.what}"

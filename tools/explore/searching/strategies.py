"""Ways to search. A strategy is a function that proposes orders to `search.evaluate`."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from itertools import cycle, islice
from typing import TypeAlias

from ...extras import optional
from ..measuring.evaluations import Evaluation
from ..measuring.verdicts import Verdict
from ..space.moves import Move, shuffled
from ..space.orders import Order
from .search import Search

Strategy: TypeAlias = Callable[[Search], None]

_BEAM_WIDTH = 4
_PATIENCE = 120  # an order is left after so many moves in a row that give nothing new
_COST_OF_A_FAILURE = 4  # a move that was cut off counts as so many that merely did not help
_MOST_FAILURES = 2
_POPULATION = 6
_CHANCE_OF_CROSSING = 0.5


def exhaustive(search: Search) -> None:
    """Every order within `depth` moves of the start, the nearest first."""
    level = [search.baseline]
    for _ in range(search.depth):
        reached: list[Evaluation] = []
        for parent in level:
            neighbours = search.space.neighbours(parent.order)
            reached += search.evaluate(new for new in neighbours if new not in search.evaluations)
        level = [each for each in reached if each.scores]


def random(search: Search) -> None:
    """Independent draws: walks of up to `depth` moves, or as many passes as the task allows."""
    while True:
        draws = [search.space.drawn(search.random, search.depth) for _ in range(search.batch)]
        search.evaluate(draws)


def tpe(search: Search) -> None:
    """Optuna's tree-structured Parzen estimator chooses passes to add to the start, and where."""
    optuna, space = optional("optuna", "study", "the strategy tpe"), search.space
    optuna.logging.set_verbosity(optuna.logging.WARNING)
    sampler = optuna.samplers.TPESampler(seed=search.random.getrandbits(32))
    study, steps = optuna.create_study(sampler=sampler), {str(s): s for s in space.steps()}
    slots = (space.kept and space.kept.most_passes) or search.depth
    while True:
        trial, order = study.ask(), space.start
        for slot in range(slots):
            name = trial.suggest_categorical(f"pass {slot}", ["", *steps])
            where = trial.suggest_float(f"place {slot}", 0, 1)
            order = space.inserted(order, steps[name], where) if name else order
        [result] = search.evaluate([order])
        study.tell(trial, result.scores[0] if result.scores else math.inf)


def genetic(search: Search) -> None:
    """Children of the best so far: of two parents joined where a dialect begins, or mutated."""

    def child(population: list[Order]) -> Order:
        # Each parent wins a tournament of two; the population is sorted, the best first.
        draw = search.random.randrange
        one, other = [population[min(draw(len(population)), draw(len(population)))] for _ in "12"]
        if search.random.random() < _CHANCE_OF_CROSSING:
            one = search.space.crossed(one, other, search.random)
        return search.space.mutated(one, search.random) if one in search.evaluations else one

    while True:
        population = [each.order for each in search.leaders(_POPULATION)]
        search.evaluate([child(population) for _ in range(search.batch)])


def greedy(search: Search) -> None:
    """Moves from the best order so far, favouring those like the ones that have helped."""
    _Climb(search).run(width=1)


def beam(search: Search) -> None:
    """Like `greedy`, from each of the best few orders in turn."""
    _Climb(search).run(_BEAM_WIDTH)


class _Climb:
    def __init__(self, search: Search) -> None:
        self._search = search
        self._untried: dict[Order, list[Move]] = {}
        self._fruitless = Counter[Order]()
        self._failures = Counter[tuple[Order, str]]()
        """How often adding a pass to an order, wherever and however tuned, was cut off."""
        self._helped: set[str] = set()
        """The moves that helped when they were last made, which come first in another order."""
        self._record: defaultdict[tuple[str, str], Counter[bool]] = defaultdict(Counter)
        """For a pass and a kind of move: how often it helped, and how often not."""

    def run(self, width: int) -> None:
        search = self._search
        while parents := self._parents(width):
            turns = islice(cycle(parents), search.batch)
            tries = [(parent, *found) for parent in turns for found in self._next_move(parent)]
            results = search.evaluate([order for _, _, order in tries])
            for (parent, move, _), result in zip(tries, results, strict=True):
                self._learn(parent, move, result)

    def _learn(self, parent: Evaluation, move: Move, result: Evaluation) -> None:
        helped = result.verdict is Verdict.SCORED and result.dominates(parent)
        self._record[move.kind, move.what][helped] += 1 if result.scores else _COST_OF_A_FAILURE
        (self._helped.add if helped else self._helped.discard)(str(move))
        self._failures[parent.order, _gist(move)] += not result.scores
        self._fruitless[parent.order] += 1
        if result.verdict is not Verdict.SAME:
            del self._fruitless[parent.order]
        elif self._fruitless[parent.order] >= _PATIENCE:
            self._untried[parent.order] = []

    def _parents(self, width: int) -> list[Evaluation]:
        """The best orders that still have a move to try."""
        spent = sum(not moves for moves in self._untried.values())
        leaders = self._search.leaders(width + spent)
        parents = [each for each in leaders if self._untried.get(each.order) != []]
        parents = parents[: max(width, len(self._search.front))]
        self._search.random.shuffle(parents)
        return parents

    def _favour(self, move: Move) -> float:
        record = self._record[move.kind, move.what]
        odds = (1 + 2 * record[True]) / (1 + record[False])
        return odds * (1e6 if str(move) in self._helped else 1)

    def _next_move(self, parent: Evaluation) -> Iterator[tuple[Move, Order]]:
        """One that leads to a new order, if any is left."""
        search = self._search
        if parent.order not in self._untried:
            moves = search.space.moves(parent.order)
            self._untried[parent.order] = shuffled(moves, search.random, self._favour)[::-1]
        untried = self._untried[parent.order]
        while untried:
            move = untried.pop()
            if self._failures[parent.order, _gist(move)] >= _MOST_FAILURES:
                continue  # near the limit of size, such moves would take most of the budget
            order = search.space.order(move.make())
            if order and order not in search.evaluations:
                yield move, order
                return


def _gist(move: Move) -> str:
    is_adding = move.kind.startswith("insert")
    return move.what.partition("(")[0] if is_adding else f"{move.kind} {move.what}"


STRATEGIES: dict[str, Strategy] = {
    strategy.__name__: strategy for strategy in (greedy, beam, genetic, random, exhaustive, tpe)
}

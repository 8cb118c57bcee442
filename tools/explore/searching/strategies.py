"""Ways to search. A strategy is a function that proposes orders to `search.evaluate`."""

import math
from collections.abc import Callable
from typing import TypeAlias

from ...extras import optional
from ..measuring.evaluations import Evaluation
from ..space.orders import Order
from .climbing import Climb
from .search import Search

Strategy: TypeAlias = Callable[[Search], None]

_BEAM_WIDTH = 4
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
    Climb(search).run(width=1)


def beam(search: Search) -> None:
    """Like `greedy`, from each of the best few orders in turn."""
    Climb(search).run(_BEAM_WIDTH)


STRATEGIES: dict[str, Strategy] = {
    strategy.__name__: strategy for strategy in (greedy, beam, genetic, random, exhaustive, tpe)
}

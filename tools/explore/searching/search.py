"""A search in progress: all that a strategy sees.

Note "One seed, one result". A strategy draws only from `Search.random`, and is told the results
in the order in which it proposed the candidates, so the number of workers cannot matter. For the
same reason a search resumes by running again from its start, with the stored measurements.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from itertools import islice
from random import Random

from ....dialects.core import InputError
from ..inputs.digest import digest
from ..measuring.evaluations import Evaluation, leaders, pareto_front
from ..measuring.measure import Limits, Measurement, Verdict
from ..measuring.trials import Trials
from ..space.moves import Space
from ..space.orders import Order

# Candidates that change nothing cost no evaluation, so a run of them needs a bound of its own.
_LEAST_PATIENCE, _PATIENCE_FOR_AN_EVALUATION = 300, 15


class Finished(BaseException):
    """Ends a strategy, from inside `Search.evaluate`."""


class Search:
    def __init__(
        self,
        space: Space,
        trials: Trials,
        *,
        seed: int,
        budget: int,
        batch: int,
        depth: int,
        watch: Callable[["Search", Evaluation], None] | None = None,
    ) -> None:
        self.space, self.random, self.budget = space, Random(seed), budget
        self.batch = batch
        """How many candidates to propose at once, so that workers have enough to do."""
        self.depth = depth
        """How many moves from the start a strategy that does not climb should go."""
        self.evaluations: dict[Order, Evaluation] = {}
        self.spent = 0
        self.resumed_at = trials.journal.evaluations_before
        self.front: list[Evaluation] = []
        self._trials, self._watch = trials, watch
        self._limits: list[Limits] = []
        self._by_result: dict[str, Evaluation] = {}
        self._free_in_a_row = 0

    def begin(self, start: Order, growth: float) -> Evaluation:
        """Measure the starting order, which sets the limits and costs no evaluation."""
        [measurements] = self._trials.measure([start])
        self._limits = [Limits.around(each, growth) for each in measurements]
        return self._record(start, measurements)

    @property
    def baseline(self) -> Evaluation:
        return next(iter(self.evaluations.values()))

    @property
    def best(self) -> Evaluation:
        """By the first metric."""
        return self.front[0]

    def leaders(self, count: int) -> list[Evaluation]:
        """The best `count` so far; with several metrics, as many more as complete a front."""
        scored = [each for each in self.evaluations.values() if each.verdict is Verdict.SCORED]
        return leaders(scored, count)

    def evaluate(self, orders: Iterable[Order]) -> list[Evaluation]:
        """Measure candidates, in parallel. It does not return once the budget is spent."""
        results: list[Evaluation] = []
        pending = iter(orders)
        while chunk := list(islice(pending, min(self.batch, self._room()))):
            new = [order for order in dict.fromkeys(chunk) if order not in self.evaluations]
            for order in new:
                if not self.space.order(order.entries):
                    raise InputError(f"the strategy proposed an order that is not valid: {order}")
            self._free_in_a_row += len(chunk) - len(new)
            for order, found in zip(new, self._trials.measure(new, self._limits), strict=True):
                self._record(order, found)
            results += [self.evaluations[order] for order in chunk]
        self._free_in_a_row += not results
        return results

    def _room(self) -> int:
        patience = max(_LEAST_PATIENCE, self.budget * _PATIENCE_FOR_AN_EVALUATION)
        if self.spent >= self.budget or self._free_in_a_row >= patience:
            raise Finished
        return self.budget - self.spent

    def _record(self, order: Order, measurements: Sequence[Measurement]) -> Evaluation:
        evaluation = self._judged(order, measurements)
        self._trials.journal.add_evaluation(len(self.evaluations), evaluation)
        if evaluation.verdict is Verdict.SCORED:
            self.front = pareto_front([*self.front, evaluation])
        self._free_in_a_row = self._free_in_a_row + 1 if evaluation.number == self.spent else 0
        self.evaluations[order], self.spent = evaluation, evaluation.number
        if self._watch:
            self._watch(self, evaluation)
        return evaluation

    def _judged(self, order: Order, measurements: Sequence[Measurement]) -> Evaluation:
        evaluation = self._trials.judged(order, measurements, self.spent + bool(self.evaluations))
        if not evaluation.scores or any(
            metric.is_of_passes for metric in self._trials.method.metrics
        ):
            return evaluation
        first = self._by_result.setdefault(digest(*[m.digest for m in measurements]), evaluation)
        if first is evaluation:
            return evaluation
        detail = f"as evaluation {first.number}"
        return replace(first, order=order, verdict=Verdict.SAME, number=self.spent, detail=detail)

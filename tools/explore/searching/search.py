"""A search in progress: all that a strategy sees.

Note "One seed, one result". A strategy draws only from `Search.random`, and is told the results
in the order in which it proposed the candidates, so the number of workers cannot matter. For the
same reason a search resumes by running again from its start, with the stored measurements.
"""

from collections.abc import Callable, Iterable, Sequence
from contextlib import closing
from dataclasses import replace
from itertools import islice
from random import Random

from ....dialects.core import InputError
from ..measuring.evaluations import Evaluation, leaders, pareto_front
from ..measuring.trials import Trials
from ..measuring.verdicts import DEFAULT_GROWTH, LOOSE_GROWTH, Limits, Measurement, Verdict
from ..space.moves import Space
from ..space.orders import Order

# Candidates that change nothing cost no evaluation, so a run of them needs a bound of its own.
_LEAST_PATIENCE, _PATIENCE_FOR_AN_EVALUATION = 300, 15
_FIRST_CONFIRMATION = 64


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
        checks_all: bool = False,
    ) -> None:
        self.space, self.random, self.budget = space, Random(seed), budget
        self.batch = batch
        """How many candidates to propose at once, so that workers have enough to do."""
        self.depth = depth
        """How many moves from the start a strategy that does not climb should go."""
        self.evaluations: dict[Order, Evaluation] = {}
        self.spent, self.growth = 0, DEFAULT_GROWTH
        self.resumed_at = trials.journal.evaluations_before
        self.front: list[Evaluation] = []
        self.trials, self.watch, self._checks_all = trials, watch, checks_all
        self.is_over: Callable[[], bool] = lambda: False
        """A bound beside the budget, such as one of time."""
        self.confirmed: dict[Order, list[Measurement]] = {}
        """The orders that have passed every check on every input, with their measurements."""
        self._limits: list[Limits] = []
        self._scored: dict[Order, Evaluation] = {}
        self._by_result: dict[tuple[str, ...], Evaluation] = {}
        self._free_in_a_row = 0
        self._next_confirmation = _FIRST_CONFIRMATION

    def begin(
        self, start: Order, growth: float, references: Sequence[Measurement] = ()
    ) -> Evaluation:
        """Measure the starting order, which sets the limits and costs no evaluation."""
        [measurements] = self.trials.measure([start])
        self.trials = replace(self.trials, references=references)
        self.growth = growth
        self._limits = [Limits.around(each, growth) for each in measurements]
        self.confirmed[start] = measurements
        return self._record(self._judged(start, measurements))

    @property
    def baseline(self) -> Evaluation:
        return next(iter(self.evaluations.values()))

    @property
    def best(self) -> Evaluation:
        """By the first metric."""
        return self.front[0]

    @property
    def scored(self) -> list[Evaluation]:
        return list(self._scored.values())

    def leaders(self, count: int) -> list[Evaluation]:
        """The best `count` so far; with several metrics, as many more as complete a front."""
        return leaders(self.scored, count)

    def evaluate(self, orders: Iterable[Order]) -> list[Evaluation]:
        """Measure candidates, in parallel. It does not return once the budget is spent."""
        results: list[Evaluation] = []
        pending = iter(orders)
        while chunk := list(islice(pending, min(self.batch, self._room()))):
            new = [order for order in dict.fromkeys(chunk) if order not in self.evaluations]
            for order in new:
                if not self.space.has(order):
                    raise InputError(f"the strategy proposed an order that is not valid: {order}")
            self._free_in_a_row += len(chunk) - len(new)
            while new := [order for order in new if order not in self.evaluations]:
                self._measure(new)
            results += [self.evaluations[order] for order in chunk]
        self._free_in_a_row += not results
        return results

    def _measure(self, orders: Sequence[Order]) -> None:
        """Up to the first that has an unruly pass, which is then set aside."""
        for order in orders if self.space.barred else ():
            if barred := [each.name for each in order.passes if each in self.space.barred]:
                detail = f"pass {barred[0]} has been set aside"
                self._record(Evaluation(order, Verdict.REFUSED, (), self.spent, detail))
        orders = [order for order in orders if order not in self.evaluations]
        measured = self.trials.measure(orders, self._limits, thorough=self._checks_all)
        with closing(measured):
            for order, found in zip(orders, measured, strict=True):
                self._record(self._judged(order, found))
                if unruly := [each.unruly for each in found if each.unruly]:
                    self.space.bar([each for each in order.passes if each.name in unruly])
                    return

    def _room(self) -> int:
        patience = max(_LEAST_PATIENCE, self.budget * _PATIENCE_FOR_AN_EVALUATION)
        if self.spent >= self.budget or self._free_in_a_row >= patience or self.is_over():
            raise Finished
        if self.spent >= self._next_confirmation:  # or a false leader could lead for ever
            self._next_confirmation *= 2
            self.confirm_front()
        return self.budget - self.spent

    def confirm_front(self) -> None:
        """Put out each leader that fails a check or an input which the search had left for now."""
        while not all(self.confirm(each) for each in self.front):
            pass

    def confirm(self, evaluation: Evaluation) -> bool:
        """Whether a scored order keeps every contract, and the outcome on every input."""
        order = evaluation.order
        if order not in self.confirmed and self.evaluations[order].scores:
            loose = [Limits.around(m, LOOSE_GROWTH) for m in self.confirmed[self.baseline.order]]
            [found] = self.trials.measure([order], loose)
            judged = self.trials.judged(order, found, evaluation.number)
            if judged.scores:
                self.confirmed[order] = found
            else:
                self._keep(judged, list(self.evaluations).index(order))
                self.front = pareto_front(self.scored)
                self._tell(judged)
        return order in self.confirmed

    def adopt(self, stored: Iterable[Evaluation]) -> None:
        """Take over what an earlier run had found, and this one has not come to."""
        for each in stored:
            if each.order not in self.evaluations:
                self._note(each)
            self.spent = max(self.spent, each.number)
        self.front = pareto_front(self.scored)

    def _record(self, evaluation: Evaluation) -> Evaluation:
        self._keep(evaluation, len(self.evaluations))
        if evaluation.verdict is Verdict.SCORED:
            self.front = pareto_front([*self.front, evaluation])
        self._free_in_a_row = self._free_in_a_row + 1 if evaluation.number == self.spent else 0
        self.spent = evaluation.number
        self._tell(evaluation)
        return evaluation

    def _keep(self, evaluation: Evaluation, candidate: int) -> None:
        self.trials.journal.add_evaluation(candidate, evaluation)
        self._note(evaluation)

    def _note(self, evaluation: Evaluation) -> None:
        self.evaluations[evaluation.order] = evaluation
        if evaluation.verdict is Verdict.SCORED:
            self._scored[evaluation.order] = evaluation
        else:
            self._scored.pop(evaluation.order, None)

    def _tell(self, evaluation: Evaluation) -> None:
        if self.watch:
            self.watch(self, evaluation)

    def _judged(self, order: Order, measurements: Sequence[Measurement]) -> Evaluation:
        evaluation = self.trials.judged(order, measurements, self.spent + bool(self.evaluations))
        if not evaluation.scores or any(each.is_of_passes for each in self.trials.method.metrics):
            return evaluation
        result = tuple([each.digest for each in measurements])
        first = self._by_result.setdefault(result, evaluation)
        if first is evaluation or not self.evaluations[first.order].scores:
            return evaluation
        detail = f"as evaluation {first.number}"
        return replace(first, order=order, verdict=Verdict.SAME, number=self.spent, detail=detail)

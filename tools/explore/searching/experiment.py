"""`explore`: a whole search, from its programs to its winner."""

import warnings
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from ....dialects.core import Dialect, deep
from ....passes.core import Pipeline
from ....passes.core.pipelines.plan import PassesLike, PipelineLike
from ...cluster import workers
from ..inputs.functions import blaming, file_of, find_function
from ..inputs.subjects import Subject, SubjectLike, read_subjects
from ..measuring.evaluations import Evaluation
from ..measuring.measure import (
    DEFAULT_FUEL,
    DEFAULT_GROWTH,
    LOOSE_GROWTH,
    Limits,
    Measurement,
    Verdict,
)
from ..measuring.metrics import Metric, MetricLike, find_metrics
from ..measuring.store import IN_MEMORY, open_store
from ..measuring.tasks import Method
from ..measuring.trials import Trials, totals
from ..space.setting import fingerprint, offered_passes, space_around, starting_order
from .search import Finished, Search
from .strategies import STRATEGIES, Strategy


@dataclass(frozen=True, slots=True)
class HeldOut:
    """The starting order and the winner, on a program that the search never saw."""

    subject: Subject
    baseline: Measurement
    best: Measurement

    @property
    def is_scored(self) -> bool:
        return self.baseline.verdict is self.best.verdict is Verdict.SCORED


@dataclass(frozen=True, slots=True)
class Exploration:
    metrics: tuple[Metric, ...]
    candidates: list[Evaluation]
    """In the order in which they were proposed, after the starting order."""
    front: list[Evaluation]
    """The Pareto front, by the first metric. With one metric, only the best."""
    fingerprint: str
    search: int
    """Its number in the store."""
    held_out: Sequence[HeldOut] = ()
    was_interrupted: bool = False

    @property
    def baseline(self) -> Evaluation:
        return self.candidates[0]

    @property
    def best(self) -> Evaluation:
        return self.front[0]

    @property
    def pipeline(self) -> Pipeline:
        """The winner, as `run` and `compile` take it."""
        return Pipeline("best", self.best.order.entries)

    @property
    def evaluations(self) -> int:
        return self.candidates[-1].number

    @property
    def bugs(self) -> list[Evaluation]:
        return [each for each in self.candidates if each.verdict.is_bug]

    def held_out_totals(self) -> tuple[tuple[float, ...], tuple[float, ...]]:
        """Of the starting order and of the winner, over the programs on which both were scored."""
        scored = [each for each in self.held_out if each.is_scored]
        return totals([each.baseline for each in scored]), totals([each.best for each in scored])


@deep()
def explore(
    programs: Iterable[SubjectLike],
    arguments: Iterable[object] = (),
    pipeline: PipelineLike | None = None,
    *,
    metric: MetricLike | Sequence[MetricLike] = "steps",
    budget: int = 100,
    seed: int = 0,
    strategy: str | Strategy = "greedy",
    to: str | Dialect | None = None,
    only: PassesLike | None = None,
    also: PassesLike = (),
    without: PassesLike = (),
    groups: bool = True,
    batch: int = 8,
    depth: int = 2,
    fuel: int = DEFAULT_FUEL,
    growth: float = DEFAULT_GROWTH,
    holdout: Iterable[SubjectLike] = (),
    store: str | Path = IN_MEMORY,
    jobs: int | None = None,
    scheduler: str | None = None,
    watch: Callable[[Search, Evaluation], None] | None = None,
) -> Exploration:
    """Search for a better order than `pipeline`. The keywords are the options of the command.

    After Ctrl-C it returns the best so far, with `was_interrupted` set.
    """
    metrics, arguments, holdout = find_metrics(metric), list(arguments), list(holdout)
    name = strategy if isinstance(strategy, str) else getattr(strategy, "__name__", "strategy")
    propose = find_function("strategy", name, STRATEGIES) if isinstance(strategy, str) else strategy
    subjects = read_subjects(programs, arguments)
    unseen = _unseen(read_subjects(holdout, arguments), subjects) if holdout else []
    start = starting_order([*subjects, *unseen], pipeline, to)
    passes = offered_passes(start, only, also, without)
    space = space_around(start, [*subjects, *unseen], passes, groups)
    code = fingerprint(
        space, start, [file_of(f) for f in [propose, *[m.function for m in metrics]]]
    )
    settings = {"strategy": name, "metrics": [each.label for each in metrics], "start": start.toml}
    settings |= {"programs": [[each.name, each.key] for each in subjects]}
    settings |= {"batch": batch, "depth": depth, "fuel": fuel, "growth": growth}

    method = Method(metrics, fuel)
    with open_store(store) as opened, workers(jobs, scheduler) as pool, method:
        journal = opened.journal(seed, code, settings)
        trials = Trials(method, subjects, pool, journal)
        search = Search(
            space, trials, seed=seed, budget=budget, batch=batch, depth=depth, watch=watch
        )
        held_out: list[HeldOut] = []
        was_interrupted = False
        try:
            search.begin(start, growth).require_scores()
            unseen_trials = replace(trials, subjects=unseen)
            [before] = unseen_trials.measure([start])  # now, in case one of them does not end
            with blaming(f"the strategy {name}", propose), suppress(Finished):
                propose(search)
            limits = [Limits.around(each, LOOSE_GROWTH) for each in before]
            [after] = unseen_trials.measure([search.best.order], limits)
            held_out = [HeldOut(*each) for each in zip(unseen, before, after, strict=True)]
        except KeyboardInterrupt:
            if not search.evaluations:
                raise
            was_interrupted = True
    candidates = list(search.evaluations.values())
    return Exploration(
        metrics, candidates, search.front, code, journal.search, held_out, was_interrupted
    )


def _unseen(held_out: Sequence[Subject], training: Sequence[Subject]) -> list[Subject]:
    seen = {subject.key for subject in training}
    for subject in held_out:
        if subject.key in seen:
            warnings.warn(f"{subject.name} is held out, but the search sees it too", stacklevel=1)
    return list(held_out)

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
from ..inputs.manifests import SubjectLike, read_subjects, warn_of_missing_arguments
from ..inputs.subjects import Subject
from ..measuring.deadline import DEFAULT_MEMORY, DEFAULT_TIMEOUT, Allowance
from ..measuring.evaluations import Evaluation
from ..measuring.jobs import Method
from ..measuring.metrics import Metric, MetricLike, find_metrics
from ..measuring.store import IN_MEMORY, open_store
from ..measuring.trials import Trials, mean_ratios, totals
from ..measuring.verdicts import (
    DEFAULT_FUEL,
    DEFAULT_GROWTH,
    LOOSE_GROWTH,
    Limits,
    Measurement,
    Verdict,
)
from ..space.setting import Task, fingerprint
from .search import Finished, Search
from .strategies import STRATEGIES, Strategy

Scores = tuple[float, ...]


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
    held_back: tuple[Scores, Scores] | None = None
    """The scores of the starting order and of the winner, on the inputs that were held back."""
    has_ratios: bool = False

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

    def held_out_totals(self) -> tuple[Scores, Scores]:
        """Of the starting order and of the winner, over the programs on which both were scored."""
        scored = [each for each in self.held_out if each.is_scored]
        before, after = [e.baseline.scores for e in scored], [e.best.scores for e in scored]
        if self.has_ratios:
            return mean_ratios(before, before), mean_ratios(after, before)
        return totals(before), totals(after)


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
    keep_lowerings: bool = False,
    most_passes: int | None = None,
    batch: int = 8,
    depth: int = 2,
    fuel: int = DEFAULT_FUEL,
    growth: float = DEFAULT_GROWTH,
    ratios: bool = False,
    holdout: Iterable[SubjectLike] = (),
    hold_back: bool = True,
    check_all: bool = False,
    timeout: float = DEFAULT_TIMEOUT,
    pass_memory: int = DEFAULT_MEMORY,
    store: str | Path = IN_MEMORY,
    jobs: int | None = None,
    scheduler: str | None = None,
    isolated: bool = False,
    watch: Callable[[Search, Evaluation], None] | None = None,
) -> Exploration:
    """Search for a better order than `pipeline`. The keywords are the options of the command.

    One job runs in this process, unless users' passes are to be `isolated`. After Ctrl-C it
    returns the best so far, with `was_interrupted` set.
    """
    metrics, arguments, holdout = find_metrics(metric), list(arguments), list(holdout)
    name = strategy if isinstance(strategy, str) else getattr(strategy, "__name__", "strategy")
    propose = find_function("strategy", name, STRATEGIES) if isinstance(strategy, str) else strategy
    subjects = read_subjects(programs, arguments)
    warn_of_missing_arguments(subjects)
    unseen = _unseen(read_subjects(holdout, arguments), subjects) if holdout else []
    if hold_back and len(subjects) == 1:
        subjects = [subjects[0].holding_back()]
    task = Task(pipeline, to, only, also, without, groups, keep_lowerings, most_passes)
    space = task.space([*subjects, *unseen])
    code = fingerprint(space, [file_of(f) for f in [propose, *[m.function for m in metrics]]])
    settings = {"strategy": name, "metrics": [each.label for each in metrics], "ratios": ratios}
    settings |= {"start": space.start.toml, "programs": [[e.name, e.key] for e in subjects]}
    settings |= {"keep_lowerings": bool(space.kept), "most_passes": most_passes, "growth": growth}
    settings |= {"batch": batch, "depth": depth, "fuel": fuel, "check_all": check_all}
    settings |= {"timeout": timeout, "pass_memory": pass_memory}

    method = Method(metrics, fuel, Allowance(timeout, pass_memory))
    hands = workers(jobs, scheduler, isolated=isolated and not space.is_own)
    with open_store(store) as opened, hands as pool, method:
        journal = opened.journal(seed, code, settings)
        trials = Trials(method, subjects, pool, journal)
        search = Search(
            space, trials, seed=seed, budget=budget, batch=batch, depth=depth, watch=watch,
            checks_all=check_all,
        )  # fmt: skip
        held_out: list[HeldOut] = []
        was_interrupted = False
        try:
            [references] = trials.measure([space.start]) if ratios else [()]
            search.begin(space.start, growth, references).require_scores()
            unseen_trials = replace(trials, subjects=unseen)
            [before] = unseen_trials.measure([space.start])  # now, in case one of them does not end
            with blaming(f"the strategy {name}", propose), suppress(Finished):
                propose(search)
            search.confirm_front()
            limits = [Limits.around(each, LOOSE_GROWTH) for each in before]
            [after] = unseen_trials.measure([search.best.order], limits)
            held_out = [HeldOut(*each) for each in zip(unseen, before, after, strict=True)]
        except KeyboardInterrupt:
            if not search.front:
                raise
            was_interrupted = True
            search.adopt(journal.evaluations(len(search.evaluations)))
            search.confirm_front()
    candidates = list(search.evaluations.values())
    found = Exploration(metrics, candidates, search.front, code, journal.search, held_out)
    before, after = (search.confirmed[e.order][0].held_back for e in (found.baseline, found.best))
    held_back = (before, after) if before else None
    return replace(found, was_interrupted=was_interrupted, held_back=held_back, has_ratios=ratios)


def _unseen(held_out: Sequence[Subject], training: Sequence[Subject]) -> list[Subject]:
    seen = {subject.key for subject in training}
    for subject in held_out:
        if subject.key in seen:
            warnings.warn(f"{subject.name} is held out, but the search sees it too", stacklevel=1)
    return list(held_out)

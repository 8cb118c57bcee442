"""The pieces of a study that a worker does: a search, a baseline, or some learning."""

import gc
import json
from collections.abc import Callable, Generator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from functools import partial
from random import Random
from statistics import median_low
from time import process_time
from typing import Any, TypeAlias

from ...dialects.core import InputError, deep
from ..cluster import workers
from ..explore.inputs.functions import blaming, find_function
from ..explore.inputs.subjects import Subject
from ..explore.measuring.deadline import Allowance
from ..explore.measuring.evaluations import Evaluation, NotConfirmed, pareto_front, rank
from ..explore.measuring.jobs import Method, require_installation
from ..explore.measuring.metrics import find_metrics
from ..explore.measuring.store import IN_MEMORY, open_store
from ..explore.measuring.trials import Trials, ratio
from ..explore.measuring.verdicts import LOOSE_GROWTH, Limits, Measurement, Verdict
from ..explore.searching.search import Finished, Search
from ..explore.searching.strategies import STRATEGIES
from ..explore.space.moves import Space
from ..explore.space.orders import Order
from .plan import Contender, Plan

Json: TypeAlias = dict[str, Any]

SHARES = (0, 0.02, 0.05, 0.1, 0.2, 0.35, 0.5, 0.75, 1)
"""Of the budget: where an anytime curve has its points."""
_NO_BOUND = 10**15
_MOST_BUGS_KEPT = 10


def checkpoints(plan: Plan) -> list[float]:
    spent = [share * plan.budget for share in SHARES]
    return sorted(set(map(round, spent))) if plan["evaluations"] else spent


@dataclass(frozen=True)
class Run:
    plan: Plan
    installation: str
    tuned: Sequence[Subject]
    """The programs that the search sees."""
    validation: Sequence[Subject] = ()
    scored: Sequence[Subject] = ()
    """If there are none, the tuned program is scored, on the inputs that it holds back."""
    contender: Contender | None = None
    seed: int = 0
    model: Any = None
    marks: Sequence[int] = ()
    """For a rerun of a budget of time: how many candidates there were at each checkpoint."""
    store: tuple[str, str] = (IN_MEMORY, "")
    """Where the search is kept while it is under way, and under which fingerprint."""


@contextmanager
def _trials(run: Run) -> Generator[tuple[Space, Trials]]:
    require_installation(run.installation)
    gc.collect()  # so that no run starts with what another has compiled
    plan = run.plan
    space = plan.task.space([*run.tuned, *run.validation, *run.scored])
    allowance = Allowance(plan["timeout"], plan["pass_memory"])
    method = Method(find_metrics(plan.located(plan["metric"])), plan["fuel"], allowance)
    path, fingerprint = run.store
    with open_store(path) as store, workers(1, isolated=not space.is_own) as pool, method:
        yield space, Trials(method, run.tuned, pool, store.journal(run.seed, fingerprint, {}))


def _required(trials: Trials, order: Order) -> list[Measurement]:
    [found] = trials.measure([order])
    trials.judged(order, found).require_scores()
    return found


def _row(subject: Subject, found: Measurement, reference: Measurement) -> Json:
    """An order that cannot be scored counts as the worst that could be."""
    [whole] = reference.held_back or reference.scores
    [score] = found.held_back or found.scores or [None]
    return {
        "program": subject.name,
        "verdict": found.verdict.value,
        "score": score,
        "default": whole,
        "ratio": LOOSE_GROWTH if score is None else ratio(score, whole),
        "size": found.size or None,
        "size_ratio": LOOSE_GROWTH if score is None else ratio(found.size, reference.size),
    }


@deep()
def baselines(run: Run) -> Json:
    with _trials(run) as (space, trials):
        [subject], [reference] = run.tuned, _required(trials, space.pipeline)
        [[bare]] = trials.measure([space.bare])
    return {"default": _row(subject, reference, reference), "bare": _row(subject, bare, reference)}


@deep()
def learnt(run: Run) -> Json:
    from ..explore.environment import PassesEnv

    require_installation(run.installation)
    plan, task, start = run.plan, run.plan.task, process_time()
    name = (run.contender and run.contender.learn) or ""
    learn = find_function("learner", plan.located(name), {})
    choices = {key: value for key, value in vars(task).items() if key != "groups"}
    choices |= {"metric": plan.located(plan["metric"]), "growth": plan["growth"]}
    env = PassesEnv(run.tuned, fuel=plan["fuel"], **choices)
    env.reset(seed=run.seed)
    with blaming(f"the learner {name}", learn):
        model = learn(env, Random(run.seed))
    try:
        return {"model": json.loads(json.dumps(model)), "seconds": process_time() - start}
    except (TypeError, ValueError) as error:
        raise InputError(f"the learner {name} must give what JSON can hold: {error}") from None


@deep()
def searched(run: Run) -> Json:
    with _trials(run) as (space, trials):
        references = _required(trials, space.pipeline)
        search, marks, seconds = _search(run, space, trials, references)
        judge = _Judge(run, search, references)
        points = [judge.point(mark) for mark in marks]
        candidates = list(search.evaluations.values())[: marks[-1]]
    tried = [each.scores[0] if each.scores else LOOSE_GROWTH for each in candidates[1:]]
    sized = [replace(e, scores=(e.size, *e.scores)) for e in candidates if e.scores]
    bugs = [*[each for each in candidates if each.verdict.is_bug], *judge.bugs]
    return {
        "marks": marks,
        "points": points,
        "evaluations": candidates[-1].number,
        "seconds": seconds,
        "median": median_low(tried) if tried else None,
        "front": [each.scores for each in pareto_front(sized)],
        "pipeline": judge.chosen.order.toml,
        "bugs": [{"cause": e.detail, "pipeline": e.order.toml} for e in bugs[:_MOST_BUGS_KEPT]],
    }


def _search(
    run: Run, space: Space, trials: Trials, references: Sequence[Measurement]
) -> tuple[Search, list[int], float]:
    """With how many candidates it had at each checkpoint, and the CPU seconds that it took."""
    plan, (name, use, learn) = run.plan, run.contender or Contender("", "")
    strategy = find_function("strategy", plan.located(use), STRATEGIES)
    search = Search(
        space, trials, seed=run.seed, budget=plan["evaluations"] or _NO_BOUND,
        batch=plan["batch"], depth=plan["depth"], checks_all=plan["check_all"],
    )  # fmt: skip
    search.begin(space.start, plan["growth"], references).require_scores()
    clock, times = _stopwatch(trials), {space.start: 0.0}

    def note_time(_: Search, found: Evaluation) -> None:
        times.setdefault(found.order, clock())

    search.watch = note_time
    if run.marks:
        search.is_over = lambda: len(search.evaluations) >= run.marks[-1]
    elif plan["seconds"]:
        search.is_over = lambda: clock() >= plan["seconds"]
    with blaming(f"the strategy {name}", strategy), suppress(Finished):
        strategy(*[search, run.model] if learn else [search])
    spent = (
        [e.number for e in search.evaluations.values()] if plan["evaluations"] else times.values()
    )
    marks = [sum(each <= checkpoint for each in spent) for checkpoint in checkpoints(plan)]
    return search, list(run.marks) or marks, clock()


def _stopwatch(trials: Trials) -> Callable[[], float]:
    def used(since: float = 0) -> float:
        return process_time() + trials.pool.seconds - since

    return partial(used, used())


class _Judge:
    """Says which order a search would have given at a checkpoint, and what that is worth."""

    def __init__(self, run: Run, search: Search, references: Sequence[Measurement]) -> None:
        self._run, self._search, self._references = run, search, references
        self._validation, self._test = self._on(run.validation), self._on(run.scored)
        self._leaders = {search.baseline.order: search.baseline}
        self.chosen = search.baseline
        self.bugs: list[Evaluation] = []

    def _on(self, subjects: Sequence[Subject]) -> Trials:
        trials = replace(self._search.trials, subjects=subjects, references=())
        references = _required(trials, self._search.space.pipeline) if subjects else ()
        return replace(trials, references=references)

    def _measured(self, trials: Trials, order: Order) -> list[Measurement]:
        [start] = trials.measure([self._search.space.start])
        pairs = zip(start, trials.references, strict=True)
        limits = [Limits.around(one if one.scores else other, LOOSE_GROWTH) for one, other in pairs]
        [found] = trials.measure([order], limits)
        return found

    def point(self, mark: int) -> Json:
        search = self._search
        so_far = list(search.evaluations.values())[:mark]
        ranked = sorted([e for e in so_far if e.verdict is Verdict.SCORED], key=rank)
        leader = next(each for each in ranked if search.confirm(each))
        if self._run.scored:
            self._leaders[leader.order] = leader
            self.chosen, found = self._validated()
        else:
            self.chosen, found = leader, search.confirmed[leader.order]
        references = self._test.references or self._references
        rows = zip(self._run.scored or self._run.tuned, found, references, strict=True)
        return {"tuned": self.chosen.scores[0], "programs": [_row(*each) for each in rows]}

    def _validated(self) -> tuple[Evaluation, list[Measurement]]:
        """Of the leaders so far, the best on validation that is wrong on no program."""

        def loss(leader: Evaluation) -> tuple[float, ...]:
            trials = self._validation
            judged = trials.judged(leader.order, self._measured(trials, leader.order))
            return *(judged.scores or [LOOSE_GROWTH]), *leader.scores

        for leader in sorted(self._leaders.values(), key=loss):
            parts = self._validation, self._test
            judged = [t.judged(leader.order, self._measured(t, leader.order)) for t in parts]
            if not (bugs := [each for each in judged if each.verdict.is_bug]):
                return leader, self._measured(self._test, leader.order)
            self.bugs += [each for each in bugs if each not in self.bugs]
        raise NotConfirmed(self.bugs[-1].verdict, self.bugs[-1].detail)

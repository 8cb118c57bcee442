"""What is lost when each pass is dropped from a pipeline."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from ....dialects.core import Dialect, deep
from ....passes.core import Entry, Pass, Repeat
from ....passes.core.pipelines.plan import PipelineLike
from ...cluster import workers
from ..inputs.manifests import SubjectLike, read_subjects
from ..measuring.evaluations import Evaluation
from ..measuring.jobs import Method
from ..measuring.metrics import MetricLike, find_metric
from ..measuring.store import open_store
from ..measuring.trials import Trials
from ..measuring.verdicts import DEFAULT_FUEL, LOOSE_GROWTH, Limits
from ..space.setting import Task, starting_order


@dataclass(frozen=True, slots=True)
class Loss:
    name: str
    """The pass, every run of which was dropped."""
    score: float | None
    ratio: float | None
    """To the score of the whole pipeline."""
    note: str = ""
    """Why there is no score."""


@deep()
def ablation(
    programs: Iterable[SubjectLike],
    arguments: Iterable[object] = (),
    pipeline: PipelineLike | None = None,
    *,
    metric: MetricLike = "steps",
    to: str | Dialect | None = None,
    fuel: int = DEFAULT_FUEL,
    jobs: int | None = None,
    scheduler: str | None = None,
    isolated: bool = False,
) -> tuple[float, list[Loss]]:
    """The score of the whole pipeline, and the loss without each pass, the greatest first."""
    method, subjects = Method((find_metric(metric),), fuel), read_subjects(programs, arguments)
    start = starting_order(subjects, pipeline, to)
    space = Task(pipeline, to, only=start.passes, groups=False).space(subjects)
    reduced = {each: space.order(_without(start.entries, each)) for each in start.passes}
    orders = [order for order in reduced.values() if order]
    hands = workers(jobs, scheduler, isolated=isolated and not space.is_own)
    with hands as pool, open_store() as store, method:
        trials = Trials(method, subjects, pool, store.journal(0, "", {}))
        [baseline] = trials.measure([start])
        whole = trials.judged(start, baseline).require_scores()[0]
        measured = trials.measure(orders, [Limits.around(each, LOOSE_GROWTH) for each in baseline])
        judged = {o: trials.judged(o, found) for o, found in zip(orders, measured, strict=True)}
    losses = [_loss(each, order and judged[order], whole) for each, order in reduced.items()]
    return whole, sorted(losses, key=lambda loss: (loss.score is None, -(loss.score or 0)))


def _without(entries: Sequence[Entry], action: Pass) -> tuple[Entry, ...]:
    kept: list[Entry] = []
    for entry in entries:
        if not isinstance(entry, Repeat):
            kept += [] if entry.action is action else [entry]
        elif inner := _without(entry.entries, action):
            kept.append(replace(entry, entries=inner))
    return tuple(kept)


def _loss(action: Pass, evaluation: Evaluation | None, whole: float) -> Loss:
    if evaluation is None:
        return Loss(action.name, None, None, "the road needs it")
    if not evaluation.scores:
        return Loss(action.name, None, None, f"{evaluation.verdict}: {evaluation.detail}")
    score = evaluation.scores[0]
    return Loss(action.name, score, score / whole if whole else None)

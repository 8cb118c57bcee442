"""What a worker does: try subjects on some programs, and report on each."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, partial
from typing import Any, NamedTuple

from ...dialects.core import deep
from ...passes.core.pipelines.pipeline import steps_of
from .corpus import to_keep
from .examples import Example, NoExample
from .guard import Limits
from .isolation import Died, apart, become_expendable
from .properties import Trial
from .recipes import Recipe, cooked
from .selection import Selection
from .subjects import Subject
from .survivors import Fate, fates
from .verdicts import Broken, Judge, Verdict


class Brief(NamedTuple):
    """What is known of a subject by the start of a wave."""

    common: frozenset[str] = frozenset()
    seen: frozenset[str] | None = None
    """The probes that have been reached, if a program that reaches another is to be kept."""
    alive: tuple[int, ...] = ()
    """The automatic mutants that have not been found."""


class Task(NamedTuple):
    seed: int
    limits: Limits
    briefs: Mapping[int, Brief]
    trials: Sequence[tuple[int, Recipe]]
    """Each subject is given by its position."""


@dataclass(slots=True)
class Report:
    position: int
    recipe: Recipe
    verdict: Verdict = field(default_factory=Verdict)
    size: int = 0
    broken: Broken | None = None
    is_fatal: bool = False
    trouble: str | None = None
    kept: str | None = None
    fates: Mapping[int, Fate] = field(default_factory=dict[int, Fate])


def within(limits: Limits, trial: Judge) -> Judge:
    return replace(trial, limits=limits) if isinstance(trial, Trial) else trial


def options_of(trial: Judge) -> Mapping[str, Any]:
    first = next(steps_of(trial.entries), None)
    return first.options if first else {}


@deep()
def _report(subject: Subject, task: Task, report: Report, is_careful: bool) -> Report:
    brief = task.briefs[report.position]
    try:
        trial, example = cooked(subject, task.seed, report.recipe)
        trial, report.size = within(task.limits, trial), example.program.size
        if isinstance(trial, Trial):
            trial = replace(trial, common=brief.common)
        report.verdict = _verdict(trial, example)
    except NoExample as trouble:
        report.verdict.inconclusive, report.trouble = True, str(trouble)
        return report
    except Broken as broken:
        report.verdict, report.broken = broken.verdict, Broken(broken.property, broken.cause)
        return report
    if brief.seen is not None and not (
        report.recipe.stored or brief.seen >= {*report.verdict.reached}
    ):
        report.kept = to_keep(example, options_of(trial))
    if brief.alive and isinstance(trial, Trial) and not report.verdict.inconclusive:
        report.fates = fates(trial, example, report.verdict, brief.alive, is_careful)
    return report


def _verdict(trial: Judge, example: Example) -> Verdict:
    try:
        return trial.judge(example)
    except NoExample:
        if not example.is_variant:
            raise
        return Verdict(inconclusive=True)  # where types do not say all, an edit may get stuck


def reports(subjects: Sequence[Subject], task: Task, is_careful: bool = False) -> Iterator[Report]:
    """If `is_careful`, each trial has a process of its own, since one of them is fatal."""
    failed: set[int] = set()
    for position, recipe in task.trials:
        if position in failed:
            continue
        work = partial(_report, subjects[position], task, Report(position, recipe), is_careful)
        try:
            report = apart(work) if is_careful else work()
        except Died as death:
            report = Report(position, recipe, broken=Broken("runs", str(death)), is_fatal=True)
        if report.broken:
            failed.add(position)
        if report.fates:
            brief = task.briefs[position]
            alive = tuple([n for n in brief.alive if report.fates.get(n) is not Fate.FOUND])
            task = task._replace(briefs={**task.briefs, position: brief._replace(alive=alive)})
        yield report


subjects_of = cache(Selection.subjects)


def work(selection: Selection, task: Task) -> list[Report]:
    become_expendable()
    return list(reports(subjects_of(selection), task))

"""Trying subjects on many programs, in this process or in several.

Note "Waves". The programs of a wave are chosen from what the earlier waves showed, and reports are
added up in order, whoever made them. A wave's bounds follow from its number. So results depend on
the seed and the corpus alone, and a shorter run is the start of a longer one.
"""

import shlex
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from math import inf
from typing import NamedTuple

from ...dialects.core import InputError
from ..cluster import Pool
from .catalogue import known_passes
from .corpus import Corpus
from .explaining import explained
from .guard import Limits
from .guide import UNGUIDED, Guide
from .recipes import Recipe
from .results import Failure, Result
from .selection import Selection
from .source.faults import Fault
from .subjects import Subject
from .survivors import Fate, sampled, summary
from .trying import Brief, Report, Task, reports, work

Progress = Callable[[int], None]
_FEWEST_TO_CONCLUDE = 10
_SHORTEST_WAVE, _TRIALS_IN_A_TASK = 32, 8


class Terms(NamedTuple):
    """How a campaign is run."""

    limits: Limits = Limits()
    corpus: Corpus = Corpus()
    mutants: int | None = 0
    """How many automatic mutants of each pass to try; None for all."""
    words: Sequence[str] = ()
    """What the command that repeats a failure must say of these."""
    until_changed: bool = False
    """Whether a subject is done once it has changed a program."""
    patience: Callable[[str, Fault], int] | None = None
    """How many programs a mutant of a named pass is worth. The pass is done when they all are."""


class _Course:
    """What has become of one subject."""

    def __init__(self, subject: Subject, count: int, seed: int, terms: Terms) -> None:
        self.subject, self.count, self.guide, self._terms = subject, count, Guide(seed), terms
        self.result = Result(
            subject.name, subject.kind, rules=Counter(dict.fromkeys(subject.rules, 0))
        )
        self.failing: Report | None = None
        source = subject.source if terms.mutants != 0 else None
        faults = sampled(source, terms.mutants, seed, subject.name) if source else {}
        self.fates = dict.fromkeys(faults, Fate.NEVER_REACHED)
        self._worth = {
            number: terms.patience(subject.name, fault) if terms.patience else inf
            for number, fault in faults.items()
        }

    def _alive(self) -> list[int]:
        unfound = [number for number, fate in self.fates.items() if fate is not Fate.FOUND]
        return [number for number in unfound if self.result.examples < self._worth[number]]

    @property
    def is_open(self) -> bool:
        if self.result.failed or (self._terms.until_changed and self.result.changed):
            return False
        return self._terms.patience is None or bool(self._alive())

    def brief(self) -> Brief:
        seen = frozenset(self.guide.reached) if self._terms.corpus.keeps else None
        return Brief(self.guide.common, seen, tuple(self._alive()))

    def add(self, report: Report) -> None:
        result, verdict = self.result, report.verdict
        result.examples += 1
        result.replayed += report.recipe.stored is not None
        result.changed += verdict.changed
        result.inconclusive += verdict.inconclusive
        result.unapplied += verdict.unapplied
        result.rules.update(verdict.fired if self.subject.rules else ())
        result.troubles += [report.trouble] if report.trouble else []
        if report.kept and not self.guide.reached.keys() >= verdict.reached.keys():
            self.keep(report.kept, is_failure=False)
        self.guide.learn(report.recipe, report.size, verdict)
        self.fates |= {n: max(fate, self.fates[n]) for n, fate in report.fates.items()}
        if report.broken:
            result.failed, self.failing = True, report

    def keep(self, text: str, is_failure: bool) -> None:
        try:
            self._terms.corpus.keep(self.subject.name, text, is_failure)
        except InputError as error:
            self.result.unkept = self.result.unkept or str(error)


class Campaign:
    def __init__(
        self,
        subjects: Sequence[Subject],
        counts: Sequence[int],
        seed: int,
        terms: Terms | None = None,
    ) -> None:
        self.subjects, self.seed, self._terms = subjects, seed, terms or Terms()
        pairs = zip(subjects, counts, strict=True)
        self._courses = [_Course(subject, count, seed, self._terms) for subject, count in pairs]
        self.results = [course.result for course in self._courses]
        self._is_isolated = False

    def _open(self) -> list[tuple[int, _Course]]:
        return [(n, course) for n, course in enumerate(self._courses) if course.is_open]

    def _waves(self) -> Iterator[list[tuple[int, Recipe]]]:
        """See "Waves". The trials of one program stand together, so that it is made once."""
        stored = [
            (position, Recipe(-1 - number, stored=each))
            for position, course in self._open()
            for number, each in enumerate(
                self._terms.corpus.programs(course.subject.name, course.subject.dialects)
            )
        ]
        yield [each for each in stored if each[1].stored and each[1].stored.is_kept]
        real = [each for each in stored if each[1].stored and not each[1].stored.is_kept]
        yield sorted(real, key=lambda trial: str(trial[1].stored))
        start = 0
        while any(start < course.count for _, course in self._open()):
            length = max(start, 1) if start < UNGUIDED else max(_SHORTEST_WAVE, start // 16)
            yield [
                (position, course.guide.recipe(number))
                for number in range(start, start + length)
                for position, course in self._open()
                if number < course.count
            ]
            start += length

    def _tasks(self, wave: Sequence[tuple[int, Recipe]]) -> list[Task]:
        briefs = {position: course.brief() for position, course in self._open()}
        groups: list[list[tuple[int, Recipe]]] = []
        for position, recipe in [trial for trial in wave if trial[0] in briefs]:
            last = groups[-1][-1][1] if groups else None
            is_same = last and (last.stored or last.number) == (recipe.stored or recipe.number)
            if not groups or (len(groups[-1]) >= _TRIALS_IN_A_TASK and not is_same):
                groups.append([])
            groups[-1].append((position, recipe))
        limits = self._terms.limits
        return [Task(self.seed, limits, {n: briefs[n] for n, _ in g}, g) for g in groups]

    def _search(
        self, run: Callable[[list[Task]], Iterable[Iterable[Report]]], progress: Progress
    ) -> None:
        for wave in self._waves():
            for found in run(self._tasks(wave)):
                for report in found:
                    if (course := self._courses[report.position]).is_open:
                        course.add(report)
                        progress(max(report.recipe.number + 1, 0))
                if not self._open():
                    return

    def _still_wanted(self, task: Task) -> Task:
        return task._replace(trials=[t for t in task.trials if self._courses[t[0]].is_open])

    def search(self, progress: Progress = lambda done: None) -> None:
        """In this process."""
        self._search(
            lambda tasks: (reports(self.subjects, self._still_wanted(t)) for t in tasks), progress
        )

    def search_with(self, pool: Pool, selection: Selection, progress: Progress) -> None:
        """`selection` must be what gave the subjects. No pass runs in this process."""

        def carefully(task: Task) -> list[Report]:
            return list(reports(self.subjects, self._still_wanted(task), is_careful=True))

        self._is_isolated = True
        _ = known_passes(), [each.source for each in self.subjects]  # for forks to inherit
        function = partial(work, selection)
        self._search(
            lambda tasks: pool.map(function, tasks, if_lost=carefully, attempts=1), progress
        )

    def conclude(self) -> list[Result]:
        """The results, with each failure shrunk."""
        for course in self._courses:
            self._conclude(course)
        return self.results

    def _conclude(self, course: _Course) -> None:
        subject, result, terms = course.subject, course.result, self._terms
        count = max(result.examples - result.replayed, 1)
        words = [*subject.selection, *terms.words, "--seed", self.seed, "--examples", count]
        repeat = shlex.join(["lamella", "verify", *map(str, words)])
        if course.failing is not None:
            failure, text = explained(
                subject, self.seed, course.failing, terms.limits, self._is_isolated
            )
            result.failure = replace(failure, repeat=repeat)
            if text and terms.corpus.keeps:
                course.keep(text, is_failure=True)
        elif result.inconclusive == result.examples >= _FEWEST_TO_CONCLUDE:
            result.failed = True
            result.failure = Failure("conclusive", "no program told anything about it", repeat)
        elif subject.source is not None:
            result.coverage = subject.source.coverage(course.guide.reached)
            result.mutants = summary(subject.source, course.fates) if terms.mutants != 0 else None

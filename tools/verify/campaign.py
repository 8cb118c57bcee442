"""Trying subjects on many programs, in this process or in several."""

import shlex
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from ...dialects.core import Program, deep
from ..cluster import Pool
from .examples import Example, Examples, NoExample
from .properties import Broken
from .results import Failure, Result
from .shrinking import Shrinker
from .subjects import Selection, Subject

Progress = Callable[[int], None]
_FEWEST_TO_CONCLUDE = 10
_TASKS_IN_A_WAVE = 16
_TRIALS_IN_A_TASK = 40


@deep()
def _tried(
    subjects: Sequence[Subject], counts: Mapping[int, int], seed: int, indices: Iterable[int]
) -> dict[int, Result]:
    """`counts` gives the subjects to try by their positions, each with its number of programs."""
    results = {position: Result(subjects[position].name) for position in counts}
    for index in indices:
        examples = Examples(seed, index)
        for position, result in results.items():
            if not result.failed and index < counts[position]:
                _try(subjects[position], examples, result)
    return results


def _try(subject: Subject, examples: Examples, result: Result) -> None:
    result.examples += 1
    try:
        trial, example = subject.prepare(examples)
        verdict = trial.judge(example)
    except NoExample as trouble:
        result.inconclusive += 1
        result.troubles.append(str(trouble))
        return
    except Broken as broken:
        result.failed, verdict = True, broken.verdict
    result.changed += verdict.changed
    result.inconclusive += verdict.inconclusive
    result.rules.update(verdict.fired if subject.rules else ())


class _Task(NamedTuple):
    selection: Selection
    counts: Mapping[int, int]
    seed: int
    indices: range


_subjects_of = cache(Selection.subjects)


def _work(task: _Task) -> dict[int, Result]:
    return _tried(_subjects_of(task.selection), task.counts, task.seed, task.indices)


class Campaign:
    """Its results depend on the seed alone: they are added up in order, whoever computed them."""

    def __init__(self, subjects: Sequence[Subject], counts: Sequence[int], seed: int) -> None:
        self.subjects, self.counts, self.seed = subjects, counts, seed
        self.results = [
            Result(each.name, each.kind, rules=Counter(dict.fromkeys(each.rules, 0)))
            for each in subjects
        ]

    def _open(self, start: int) -> dict[int, int]:
        return {
            position: count
            for position, count in enumerate(self.counts)
            if start < count and not self.results[position].failed
        }

    def _add(self, found: Mapping[int, Result]) -> None:
        for position, result in found.items():
            if not self.results[position].failed:
                self.results[position].add(result)

    def search(self, progress: Progress = lambda done: None, until: int | None = None) -> None:
        """In this process, up to the program numbered `until`."""
        index = 0
        while (counts := self._open(index)) and index != until:
            self._add(_tried(self.subjects, counts, self.seed, [index]))
            progress(index := index + 1)

    def search_with(self, pool: Pool, selection: Selection, progress: Progress) -> None:
        """`selection` must be what gave the subjects."""
        start = 2  # most failures show at once, and a forked worker inherits warm caches
        self.search(progress, until=start)
        while counts := self._open(start):
            stride = max(1, min(_TRIALS_IN_A_TASK // len(counts), start // 4))
            end = min(start + stride * _TASKS_IN_A_WAVE, max(counts.values()))
            spans = [range(at, min(at + stride, end)) for at in range(start, end, stride)]
            tasks = [_Task(selection, counts, self.seed, span) for span in spans]
            for span, found in zip(spans, pool.map(_work, tasks), strict=True):
                self._add(found)
                progress(span.stop)
                if not self._open(0):
                    return
            start = end

    def conclude(self) -> list[Result]:
        """The results, with each failure shrunk."""
        for subject, result in zip(self.subjects, self.results, strict=True):
            words = [
                *subject.selection,
                "--seed",
                str(self.seed),
                "--examples",
                str(result.examples),
            ]
            repeat = shlex.join(["lamella", "verify", *words])
            if result.failed:
                result.failure = _shrunk(subject, Examples(self.seed, result.examples - 1), repeat)
            elif result.inconclusive == result.examples >= _FEWEST_TO_CONCLUDE:
                result.failed = True
                result.failure = Failure("conclusive", "no program told anything about it", repeat)
        return self.results


@deep()
def _shrunk(subject: Subject, examples: Examples, repeat: str) -> Failure:
    (trial, example), tests = subject.prepare(examples), 0
    try:
        trial.judge(example)
        broken = Broken("deterministic", "it failed on this program once, and then did not")
    except Broken as first:
        shrinker = Shrinker(trial, example, first)
        shrinker.shrink()
        example, broken, tests = shrinker.example, shrinker.broken, shrinker.tests
    steps = ", ".join(map(str, trial.entries)) or "reading it"
    return replace(described(broken, example, steps), repeat=repeat, shrinking_tests=tests)


def _text(program: Program) -> str:
    try:
        return program.text()
    except Exception:  # the program may be malformed, or the printer be what fails
        return repr(program)


def described(broken: Broken, example: Example, steps: str) -> Failure:
    program, output = example.program, broken.output and _text(broken.output)
    before, after = map(str, broken.outcomes) if broken.outcomes else (None, None)
    arguments = tuple(map(str, example.arguments))
    facts = (program.dialect.name, _text(program), program.size, arguments, steps)
    return Failure(broken.property, broken.cause, "", *facts, output, before, after)

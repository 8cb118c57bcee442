"""Trying a pass's automatic mutants on the programs that the pass itself is tried on."""

import sys
import time
from collections import Counter
from collections.abc import Iterable
from contextlib import redirect_stdout, suppress
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import cache, partial
from math import inf
from typing import NamedTuple

from ...dialects.core import InputError, Node
from ...dialects.core.generate.choices import Choices
from ...passes.core import PassFailure
from ...passes.core.pipelines.pipeline import steps_of
from .examples import Example, NoExample
from .guard import Guard, Limits, is_exhaustion
from .isolation import Died, apart
from .properties import Trial, afresh
from .source.coverage import PassSource
from .source.faults import Fault, faults_in, planted
from .source.files import Loan, lent
from .verdicts import Broken, Verdict

_SECONDS, _MOST_SECONDS, _MEGABYTES = 3.0, 20.0, 256


class Fate(IntEnum):
    """The most that any program has shown of a mutant."""

    NEVER_REACHED = 0
    SAME_OUTPUT = 1
    SAME_OUTCOME = 2
    FOUND = 3

    def __str__(self) -> str:
        return self.name.lower().replace("_", " ")


class Survivor(NamedTuple):
    file: str
    line: int
    old: str
    new: str
    fate: str
    function: str = ""

    def __str__(self) -> str:
        return f"{self.file}:{self.line}: {self.old}  ==>  {self.new}  ({self.fate})"


@dataclass(frozen=True, slots=True)
class Mutants:
    possible: int
    tried: int
    survivors: tuple[Survivor, ...]

    def __str__(self) -> str:
        sample = f", a sample of {self.possible}" if self.tried < self.possible else ""
        return f"found {self.tried - len(self.survivors)} of {self.tried} mutants{sample}"


@cache
def _faults(source: PassSource) -> list[Fault]:
    return faults_in(source)


@cache
def _loans(source: PassSource, number: int) -> list[Loan]:
    return planted(_faults(source)[number], source)


def sampled(source: PassSource, most: int | None, seed: int, name: str) -> dict[int, Fault]:
    """The mutants to try, by number. Each draws its own lot, which other edits leave alone."""
    seen, lots = Counter[tuple[str, str, str]](), list[int]()
    for fault in _faults(source):
        seen[change := (fault.function, fault.old, fault.new)] += 1
        lots.append(Choices.seeded(seed, name, change, seen[change]).below(2**32))
    return {
        n: _faults(source)[n] for n in sorted(sorted(range(len(lots)), key=lots.__getitem__)[:most])
    }


def summary(source: PassSource, seen: dict[int, Fate]) -> Mutants:
    faults = [(_faults(source)[n], fate) for n, fate in seen.items() if fate is not Fate.FOUND]
    survivors = [
        Survivor(f.path, f.line, f.old, f.new, str(fate), f.function) for f, fate in faults
    ]
    return Mutants(len(_faults(source)), len(seen), tuple(survivors))


def _made(trial: Trial, example: Example) -> tuple[Node, object]:
    """The output, unchecked, and the type that the pass says it has."""
    (step,), program = steps_of(trial.entries), afresh(example.program)
    with Guard(trial.limits, program) as guard, redirect_stdout(sys.stderr):
        made = guard.guarded(step).action.apply(program, step.options)
        return made.output.written, step.action.types and made.expected_type()


def _judged(trial: Trial, example: Example, right: object) -> Fate:
    try:
        if _made(trial, example) == right:
            return Fate.SAME_OUTPUT
    except PassFailure as failure:  # it went past a limit, which is slow to see twice
        raise Broken(failure.property, failure.cause) from None
    except Exception:
        pass  # judging says what that means
    with suppress(InputError, NoExample):
        trial.judge(example)
    return Fate.SAME_OUTCOME


def _fate(trial: Trial, example: Example, right: object, source: PassSource, number: int) -> Fate:
    """A mutant gets less time than the pass, and all of it only if a busy machine took that."""
    seconds = min(_SECONDS + example.program.size / 500, trial.limits.seconds or inf)
    for limit in (seconds, trial.limits.seconds or _MOST_SECONDS):
        start = time.process_time()
        with lent(_loans(source, number), source.code.caches):
            try:
                return _judged(replace(trial, limits=Limits(limit, _MEGABYTES)), example, right)
            except Broken as broken:
                if not is_exhaustion(broken.cause) or time.process_time() - start > seconds / 3:
                    break
    return Fate.FOUND


def fates(
    trial: Trial, example: Example, verdict: Verdict, alive: Iterable[int], is_careful: bool
) -> dict[int, Fate]:
    """Of the mutants that this program reaches. Most give the right output, which costs little."""
    source, found = trial.source, dict[int, Fate]()
    if source is None:
        return found
    trial = replace(trial, source=None)
    right = _made(trial, example)
    for number in alive:
        block = _faults(source)[number].block
        if block is None or block in verdict.reached:
            work = partial(_fate, trial, example, right, source, number)
            try:
                found[number] = apart(work) if is_careful else work()
            except Died:
                found[number] = Fate.FOUND
    afresh(example.program)  # or the pass would trust what a mutant has noted
    return found

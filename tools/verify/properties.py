"""What must hold of passes and of dialects. The driver checks the types; here is the rest."""

import signal
import threading
import warnings
from collections import Counter
from collections.abc import Generator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import NoReturn

from ...dialects.core import (
    InputError,
    LimitError,
    Outcome,
    Program,
    Status,
    alpha_equivalent,
    deep,
)
from ...dialects.core.generate.choices import Choices
from ...dialects.core.generate.names import with_shadowing
from ...dialects.core.meaning.evaluator import Stuck
from ...passes.core import CapReached, Entry, PassFailure, Stage, stages
from ...passes.core.pipelines.command import CommandPass
from ...passes.core.pipelines.pipeline import steps_of
from ...passes.core.rewriting.rewrite import Refusal
from .catalogue import is_built_outside, required_features
from .examples import Example, NoExample, can_take
from .outcomes import is_kept, is_telling, outcome_after

PATIENCE = 20.0
"""The seconds of CPU time after which a pass is taken never to end on a generated program."""


class Broken(Exception):
    """A property does not hold."""

    def __init__(
        self,
        property: str,
        cause: str,
        output: Program | None = None,
        outcomes: tuple[Outcome, Outcome] | None = None,
    ) -> None:
        super().__init__(cause)
        self.property, self.cause, self.output, self.outcomes = property, cause, output, outcomes
        self.verdict = Verdict()
        """What had been seen by then."""


@dataclass(slots=True)
class Verdict:
    """What was seen while no property failed."""

    fired: Counter[str] = field(default_factory=Counter[str])
    changed: bool = False
    inconclusive: bool = False


class _TooSlow(BaseException):
    """Not an `Exception`, so that no pass can catch it."""


@contextmanager
def _within(seconds: float | None) -> Generator[None]:
    is_main = threading.current_thread() is threading.main_thread()
    if not (seconds and is_main and hasattr(signal, "setitimer")):
        yield
        return

    def give_up(*_: object) -> NoReturn:
        raise _TooSlow

    previous = signal.signal(signal.SIGVTALRM, give_up)
    signal.setitimer(signal.ITIMER_VIRTUAL, seconds)
    try:
        yield
    except _TooSlow:
        raise Broken("runs", f"it gave no answer in {seconds:g} seconds") from None
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, previous)


@dataclass(frozen=True, slots=True)
class Trial:
    """Some passes in a valid order, to be tried on programs."""

    entries: Sequence[Entry]
    is_thorough: bool = True
    """Whether to run them twice more, to see that they are deterministic and ignore names."""
    patience: float | None = PATIENCE
    is_patient: bool = True
    """Whether an output that runs out of fuel gets much more."""

    @deep()
    def judge(self, example: Example) -> Verdict:
        """Raises `Broken` if a property fails."""
        verdict = Verdict()
        try:
            run = self._stages(example.program)
            output = run[-1].output if run else example.program
            verdict.changed = output is not example.program
            for stage in run:
                verdict.fired.update(stage.fired)
                _check_introduces(stage)
                if isinstance(stage.step.action, CommandPass) and len(run) == 1:
                    verdict.changed = not alpha_equivalent(stage.given.written, output.written)
            if verdict.changed:
                verdict.inconclusive = not self._check_outcome(example, run)
            if self.is_thorough:
                self._check_repeats(example.program, output)
        except Refusal:
            return Verdict(inconclusive=True)
        except Broken as broken:
            broken.verdict = verdict
            raise
        return verdict

    def _stages(self, program: Program, check: bool = True) -> list[Stage]:
        try:
            with warnings.catch_warnings(), _within(self.patience):
                warnings.simplefilter("ignore", CapReached)
                return list(stages(self.entries, program, check))
        except PassFailure as failure:
            cause = self._blaming(failure.step.name, failure.cause)
            raise Broken(failure.property, cause, failure.output) from None
        except (LimitError, RecursionError) as error:
            raise Broken("runs", f"it went past a limit: {error}") from None

    def _blaming(self, name: str, cause: str) -> str:
        return cause if len(list(steps_of(self.entries))) == 1 else f"{name}: {cause}"

    def _check_outcome(self, example: Example, run: list[Stage]) -> bool:
        """Whether there was anything to check."""
        is_lazy, before = any(stage.step.action.lazy for stage in run), outcome_of(example)
        if not is_telling(before, is_lazy):
            return False
        after = self._outcome(run[-1].output, example)
        if is_kept(before, after, is_lazy):
            return True
        if before.status is after.status is Status.VALUE and example.observed is not example:
            # The result's datatype may have been encoded, and then it prints differently.
            watched = example.observed
            if not can_take(run[0].step.action, watched.program):
                return False
            again = self._stages(watched.program)
            seen = self._outcome(again[-1].output, watched)
            if is_kept(outcome_of(watched), seen, is_lazy):
                return True
            raise self._changed(watched, again, seen, run[-1].output)
        if is_lazy and after.status is Status.OUT_OF_FUEL:
            return False  # without sharing, work may grow beyond any bound
        raise self._changed(example, run, after, run[-1].output)

    def _outcome(self, output: Program, example: Example) -> Outcome:
        try:
            return outcome_after(output, example.arguments, example.outcome, self.is_patient)
        except Stuck as stuck:
            raise Broken("outcome", f"its output cannot be run: {stuck}", output) from None

    def _changed(
        self, example: Example, run: list[Stage], after: Outcome, shown: Program
    ) -> Broken:
        before, culprit, is_lazy = example.outcome, run[-1], False
        for stage in run[:-1]:
            is_lazy |= stage.step.action.lazy
            if stage.changed and not is_kept(before, self._outcome(stage.output, example), is_lazy):
                culprit = stage
                break
        cause = self._blaming(culprit.step.name, "it changed the program's outcome")
        return Broken("outcome", cause, shown, (before, after))

    def _check_repeats(self, program: Program, output: Program) -> None:
        def output_for(given: Program) -> Program:
            run = self._stages(given, check=False)
            return run[-1].output if run else given

        if (second := output_for(program)).written != output.written:
            raise Broken("deterministic", f"a second run gave another output:\n{second}", output)
        if is_built_outside(output.dialect):
            return  # its names are part of its text
        constructors = {
            name for names in program.names.taken for name in names if name[0].isupper()
        }
        root = with_shadowing(program.root, Choices.seeded("renaming"), constructors)
        renamed = Program(program.dialect, root, observed=program.observed)
        try:
            if alpha_equivalent((other := output_for(renamed)).written, output.written):
                return
            result = f"it gave\n{other}"
        except Broken as broken:
            result = broken.cause
        raise Broken("renaming", f"with its variables renamed,\n{renamed}\n{result}", output)


def outcome_of(example: Example) -> Outcome:
    try:
        return example.outcome
    except Exception as error:
        if isinstance(error, InputError) and not isinstance(error, Stuck):
            raise
        dialect = example.program.dialect
        raise NoExample(f"a program of {dialect} got stuck: {error!r}") from error


def _check_introduces(stage: Stage) -> None:
    """Orders are validated on the promise that a feature appears only where it is declared."""
    action = stage.step.action
    if isinstance(action, CommandPass) or not stage.changed:
        return
    for feature in required_features():
        if feature in action.introduces or not feature.is_possible_in(stage.given.dialect):
            continue
        if not feature.is_possible_in(stage.output.dialect) or feature.find(stage.given):
            continue
        if found := feature.find(stage.output):
            cause = f"{action.name} introduced {feature}, and does not declare it: {found}"
            raise Broken("introduces", cause, stage.output)


class DialectTrial:
    """A dialect's text reads back, and its well-typed programs never get stuck."""

    entries: Sequence[Entry] = ()

    @deep()
    def judge(self, example: Example) -> Verdict:
        program = example.program
        try:
            again = program.dialect.parse(program.text())
        except InputError as error:
            raise Broken("reads back", f"its text is refused\n{error}") from None
        except Exception as error:
            raise Broken("reads back", f"printing or reading it raised {error!r}") from None
        if not alpha_equivalent(again.written, program.written):
            raise Broken("reads back", "its text reads as another program", again)
        try:
            return Verdict(inconclusive=outcome_of(example).status is Status.OUT_OF_FUEL)
        except NoExample as stuck:
            raise Broken("never stuck", str(stuck)) from None

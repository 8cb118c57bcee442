"""What must hold of passes and of dialects. The driver checks the types; here is the rest."""

import warnings
from collections.abc import Container, Sequence
from contextlib import nullcontext, suppress
from dataclasses import dataclass
from functools import partial

from ...dialects.c.toolchain import MissingLibrary, ToolchainError
from ...dialects.core import (
    FUNCTION,
    InputError,
    LimitError,
    Outcome,
    Program,
    Status,
    Unsupported,
    alpha_equivalent,
    deep,
    walk,
)
from ...dialects.core.forms.node import remember
from ...dialects.core.generate.choices import Choices
from ...dialects.core.generate.names import with_shadowing
from ...dialects.core.meaning.evaluator import Stuck
from ...dialects.fomega import Arrow, Forall
from ...passes import TypeChanged
from ...passes.core import CapReached, Entry, PassFailure, Stage, stages
from ...passes.core.pipelines.command import CommandPass
from ...passes.core.pipelines.pipeline import steps_of
from ...passes.core.rewriting.properties import Property
from ...passes.core.rewriting.services import Refusal
from .catalogue import is_built_outside, required_features
from .examples import Example, NoExample, can_take
from .guard import Guard, Limits
from .outcomes import is_forgiven, is_kept, is_telling, outcome_after, shows_a_value
from .promises import Run, fault, name_of
from .source.coverage import PassSource
from .verdicts import Broken, Verdict


def afresh(program: Program) -> Program:
    """The same, without the analyses and notes of earlier runs: a pass is to do all its work."""
    _ = program.type
    for node in walk(program.root):
        remember(node, "_settled", None)
    other = Program(
        program.dialect, program.written, program.source, program.observed, program.settings
    )
    vars(other).update({name: vars(program)[name] for name in ("_scoped", "_typed")})
    return other


@dataclass(frozen=True, slots=True)
class Trial:
    """Some passes in a valid order, to be tried on programs."""

    entries: Sequence[Entry]
    is_thorough: bool = True
    """Whether to run them twice more, to see that they are deterministic and ignore names."""
    limits: Limits = Limits()
    is_patient: bool = True
    """Whether an output that runs out of fuel gets much more."""
    promises: Sequence[Property] = ()
    """Of the passes together. Each is also held to those that it declares."""
    source: PassSource | None = None
    """The code whose coverage is recorded."""
    common: Container[str] = ()

    @deep()
    def judge(self, example: Example) -> Verdict:
        verdict, given = Verdict(), afresh(example.program)
        try:
            with (
                self.source.recording(given, self.common) if self.source else nullcontext() as seen
            ):
                if seen is not None:
                    verdict.reached, verdict.wishes = seen.reached, seen.wishes
                    verdict.near_misses, verdict.questions = seen.near_misses, seen.questions
                run = self._stages(self.entries, given)
            output = run[-1].output if run else given
            verdict.changed = output is not given
            for stage in run:
                verdict.fired.update(stage.fired)
                _check_introduces(stage)
                if isinstance(stage.step.action, CommandPass) and len(run) == 1:
                    verdict.changed = not alpha_equivalent(stage.given.written, output.written)
            if verdict.changed:
                verdict.inconclusive = not self._check_outcome(example, run)
                verdict.unapplied = FUNCTION in example.outcome.value
            self._check_promises(example, run)
            if self.is_thorough:
                self._check_repeats(given, output)
            with suppress(NoExample):
                verdict.ends = outcome_of(example).status is not Status.OUT_OF_FUEL
                verdict.shows = shows_a_value(example.outcome)
        except Refusal:
            return Verdict(inconclusive=True)
        except Broken as broken:
            broken.verdict = verdict
            raise
        return verdict

    def _stages(
        self, entries: Sequence[Entry], program: Program, check: bool = True
    ) -> list[Stage]:
        try:
            with warnings.catch_warnings(), Guard(self.limits, program) as guard:
                warnings.simplefilter("ignore", CapReached)
                warnings.simplefilter("error", TypeChanged)
                return list(stages(guard.over(entries), program, check))
        except (PassFailure, TypeChanged) as error:
            failure = error.failure if isinstance(error, TypeChanged) else error
            cause = self.blaming(failure.step.name, failure.cause)
            raise Broken(failure.property, cause, failure.output) from None

    def output_for(self, entries: Sequence[Entry], program: Program) -> Program:
        """Within the limits, and unchecked."""
        run = self._stages(entries, program, check=False)
        return run[-1].output if run else program

    def blaming(self, name: str, cause: str) -> str:
        names = [step.name for step in steps_of(self.entries)]
        return cause if names == [name] or not name else f"{name}: {cause}"

    def _check_promises(self, example: Example, run: list[Stage]) -> None:
        spans = [(p, [each]) for each in run for p in each.step.action.properties]
        for promise, span in [*spans, *[(promise, run) for promise in self.promises if run]]:
            entries = self.entries if span is run else [span[0].step]
            seen = Run(entries, span[0].given, span[-1].output, example.arguments, self.output_for)
            try:
                with Guard(self.limits, seen.given) as guard:
                    guard.begin(span[0].step, seen.given)  # a predicate is a user's code too
                    cause = fault(promise, seen)
            except PassFailure as failure:
                cause = failure.cause
            if cause is not None:
                blamed = cause if span is run else self.blaming(span[0].step.name, cause)
                raise Broken(name_of(promise), blamed, seen.output)

    def _check_outcome(self, example: Example, run: list[Stage]) -> bool:
        """Whether there was anything to check."""
        is_lazy, before = any(stage.step.action.lazy for stage in run), outcome_of(example)
        if not is_telling(before, is_lazy) or (is_lazy and _is_polymorphic(example)):
            return False
        if (output := run[-1].output).settings and output.dialect.evaluator.forbidden(output):
            return False  # the driver saw that it is the input's doing, such as a newer builtin
        if is_forgiven(before, example.program, output):
            return False
        after = self._outcome(output, example)
        if is_kept(before, after, is_lazy):
            return True
        if before.status is after.status is Status.VALUE and example.observed is not example:
            # The result's datatype may have been encoded, and then it prints differently.
            watched = example.observed
            if not can_take(run[0].step.action, watched.program):
                return False
            again = self._stages(self.entries, afresh(watched.program))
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
        except MissingLibrary as missing:
            raise NoExample(str(missing).partition("\n")[0]) from None
        except ToolchainError as error:
            if not str(error).startswith("the C compiler"):  # there is none
                raise
            raise Broken("outcome", f"its output cannot be built: {error}", output) from None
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
        cause = self.blaming(culprit.step.name, "it changed the program's outcome")
        return Broken("outcome", cause, shown, (before, after))

    def _check_repeats(self, program: Program, output: Program) -> None:
        output_for = partial(self.output_for, self.entries)
        if (second := output_for(program)).written != output.written:
            raise Broken("deterministic", f"a second run gave another output:\n{second}", output)
        if is_built_outside(output.dialect):
            return  # its names are part of its text
        constructors = {
            name for names in program.names.taken for name in names if name[0].isupper()
        }
        root = with_shadowing(program.root, Choices.seeded("renaming"), constructors)
        renamed = Program(program.dialect, root, None, program.observed, program.settings)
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
        is_its_own = isinstance(error, Stuck | Unsupported | LimitError) or example.program.settings
        if isinstance(error, InputError) and not is_its_own:
            raise
        dialect = example.program.dialect
        raise NoExample(f"a program of {dialect} could not be run: {error!r}") from error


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


def _is_polymorphic(example: Example) -> bool:
    """Call-by-name lets `/\\` delay nothing, so it promises nothing of such a result: see il.md."""
    type = example.program.type
    for _ in example.arguments:
        type = type.codomain if isinstance(type, Arrow) else None
    return isinstance(type, Forall)

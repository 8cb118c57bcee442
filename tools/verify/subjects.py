"""What can be verified: a pass, a pipeline, random orders of passes, or a dialect."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any

from ...dialects.core import Dialect, InputError, find_dialect
from ...passes.core import Pass, Pipeline, State, Step, validate
from ...passes.core.pipelines.command import CommandPass
from ...passes.core.pipelines.pipeline import dialects_along
from ...passes.core.pipelines.writing import reference
from ...passes.core.rewriting.properties import Property
from .catalogue import is_built_outside, known_passes, lowerings_to, varied
from .examples import LARGE, SMALL, USUAL, Example, Examples, NoExample, Target, lowered_to
from .properties import DialectTrial, Trial
from .source.coverage import PassSource
from .verdicts import Judge

# Running a pass twice more doubles the cost, and a pass that fails there does so on most programs.
_THOROUGH_AT_FIRST, _THOROUGH_EVERY = 4, 8


def is_thorough(index: int) -> bool:
    return index < _THOROUGH_AT_FIRST or index % _THOROUGH_EVERY == 0


class Subject:
    kind = "pass"
    name: str
    selection: Sequence[str] = ()
    """The words after `lamella verify` that select it."""
    rules: Sequence[str] = ()
    dialects: Sequence[Dialect] = ()
    """Those of the stored programs that it takes."""
    target: Target = ()
    promises: Sequence[Property] = ()
    """The properties that are asked of it, besides those that it declares."""

    @cached_property
    def source(self) -> PassSource | None:
        return None

    def prepare(self, examples: Examples) -> tuple[Judge, Example]:
        raise NotImplementedError

    def take(
        self, example: Example, options: Mapping[str, Any] | None, examples: Examples
    ) -> tuple[Judge, Example]:
        """Like `prepare`, for a stored program."""
        raise NotImplementedError


class PassSubject(Subject):
    """Unless they are given, its options vary, and so does the dialect if it reads several."""

    def __init__(
        self,
        action: Pass,
        dialects: Sequence[Dialect] = (),
        options: Mapping[str, Any] | None = None,
        selection: Sequence[str] = (),
    ) -> None:
        self.action, self.options = action, options
        self.dialects = list(dialects or action.targets)
        self.name, self.rules = action.name, action.rules.names
        self.selection = selection or [reference(action)]

    @cached_property
    def source(self) -> PassSource | None:
        return None if isinstance(self.action, CommandPass) else PassSource(self.action)

    def _trial(self, step: Step, is_thorough: bool) -> Trial:
        return Trial([step], is_thorough, promises=self.promises, source=self.source)

    def take(
        self, example: Example, options: Mapping[str, Any] | None, examples: Examples
    ) -> tuple[Trial, Example]:
        action, given = self.action, self.options if self.options is not None else options
        step = Step(
            action, {name: v for name, v in (given or {}).items() if name in action.options}
        )
        fitting = examples.fitted(lowered_to(example, self.dialects), action)
        if fitting is None:
            raise NoExample(f"a stored program has what {action.name} cannot take")
        return self._trial(step, is_thorough=True), fitting

    def prepare(self, examples: Examples) -> tuple[Trial, Example]:
        action, choices = self.action, examples.choices("pass", self.action.name)
        first, *others = self.dialects
        dialect = choices.pick(others) if others and examples.index % 2 else first
        step = varied(action, choices) if self.options is None else Step(action, self.options)
        is_command = isinstance(action, CommandPass)
        example = examples.for_pass(action, dialect, LARGE if is_command else USUAL)
        return self._trial(step, is_thorough(examples.index + 3 * is_command)), example


class PipelineSubject(Subject):
    kind = "pipeline"

    def __init__(self, pipeline: Pipeline, dialect: Dialect | None = None) -> None:
        if not pipeline.steps():
            raise InputError(f"pipeline {pipeline.name} has no pass to verify")
        self.pipeline, self.name = pipeline, f"pipeline {pipeline.name}"
        self.selection = [
            "-p",
            pipeline.name,
            *(["--dialect", dialect.reference] if dialect else []),
        ]
        readers = [dialect for step in pipeline.steps() for dialect in step.action.targets]
        given = getattr(pipeline.steps()[0].action, "dialect", find_dialect("fir"))
        is_command = isinstance(pipeline.steps()[0].action, CommandPass)
        self.dialect = (
            dialect or (given if is_command else None) or [*readers, find_dialect("fir")][0]
        )
        self.entries, self.dialects = pipeline.entered_at(self.dialect), [self.dialect]
        if not self.entries:
            raise InputError(f"pipeline {pipeline.name} has no pass that reads {self.dialect}")
        validate(self.entries, State(self.dialect))

    def parts(self) -> list[Subject]:
        """Each of its passes, at the dialects and with the options that it has there."""
        found: dict[tuple[str, str], Subject] = {}
        steps = Pipeline(self.name, self.entries).steps()
        for step, dialect in zip(steps, dialects_along(steps, self.dialect), strict=False):
            part = PassSubject(step.action, [dialect], step.options, self.selection)
            if any(name == step.name for name, _ in found) and (step.name, str(step)) not in found:
                part.name = str(step)
            found.setdefault((step.name, str(step)), part)
        return list(found.values())

    def prepare(self, examples: Examples) -> tuple[Trial, Example]:
        is_long = dialects_along(self.entries, self.dialect)[-1] != self.dialect
        example = examples.of(self.dialect, SMALL if is_long else USUAL)
        return Trial(
            self.entries, examples.index % 50 == 0, promises=self.promises
        ), example.observed

    def take(
        self, example: Example, options: Mapping[str, Any] | None, examples: Examples
    ) -> tuple[Trial, Example]:
        trial = Trial(self.entries, is_thorough=False, promises=self.promises)
        return trial, lowered_to(example, self.dialects).observed


class OrdersSubject(Subject):
    """A few passes in any order that their contracts allow, from a program of any dialect."""

    kind, name, selection = "orders", "random orders", ["--orders"]

    def prepare(self, examples: Examples) -> tuple[Trial, Example]:
        choices = examples.choices("orders")
        start = choices.pick([find_dialect("fir")] * 6 + generated_dialects())
        example = examples.of(start, SMALL).observed
        state, steps = State(start, example.program), list[Step]()
        for _ in range(choices.between(2, 10)):
            allowed = [
                each
                for each in known_passes()
                if state.allows(each) and not is_built_outside(each.targets[state.dialect])
            ]
            if allowed:
                steps.append(varied(choices.pick(allowed), choices))
                state = state.after(steps[-1].action)
        return Trial(steps, is_thorough=False), example


class DialectSubject(Subject):
    kind = "dialect"

    def __init__(self, dialect: Dialect) -> None:
        if is_built_outside(dialect):
            raise InputError(
                f"{dialect} is only written, never read; verify the pass that writes it"
            )
        self.dialect, self.name = dialect, f"dialect {dialect}"
        self.selection, self.dialects = ["--dialect", dialect.reference], [dialect]

    def prepare(self, examples: Examples) -> tuple[DialectTrial, Example]:
        return DialectTrial(), examples.of(self.dialect)

    def take(
        self, example: Example, options: Mapping[str, Any] | None, examples: Examples
    ) -> tuple[DialectTrial, Example]:
        return DialectTrial(), lowered_to(example, self.dialects)


def generated_dialects() -> list[Dialect]:
    """The dialects that passes read or write, of which programs can be made and run here."""
    met = [dialect for each in known_passes() for pair in each.targets.items() for dialect in pair]
    return [
        dialect
        for dialect in dict.fromkeys(met)
        if not is_built_outside(dialect) and (dialect.has_generator or lowerings_to(dialect))
    ]

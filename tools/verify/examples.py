"""The programs that passes are tested on: generated, and then lowered as far as is needed.

All passes get their n-th program from one `Examples`, so each program is made, lowered and run
once. What a pass gets depends on the seed and on n, and not on what else is being verified.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from itertools import product
from typing import Any, TypeAlias

from ...dialects.constants import BOOL, INTEGER
from ...dialects.core import (
    Argument,
    Dialect,
    InputError,
    LamellaError,
    Node,
    Outcome,
    Program,
    walk,
)
from ...dialects.core.forms.node import TERMS
from ...dialects.core.generate.choices import NO_AIMS, Aims, Choices
from ...dialects.fomega import Constant, Var, abstract, type_of_constant
from ...passes.core import Feature, Pass, Step, plan, run_step
from ...passes.core.pipelines.pipeline import steps_of
from ...passes.running import observed
from .arguments import arguments_for
from .catalogue import lowerings_to, passes_within, stretches_in, varied
from .drawing import drawn_from
from .guard import Guard, Limits

FUEL, _LOWERED_FUEL = 30_000, 300_000
SMALL, USUAL, LARGE = (5, 10, 15, 20, 28), (10, 20, 30, 40, 55), (30, 50, 70, 90)
"""Sizes: for lowering, which multiplies them; for a pass; and for a command, which is dear."""
OF_FOMEGA = ("fir", "fomega", "fir+", "fomega+")
"""The dialects whose generators extend that of Fωμ."""
_OLD_TARGETS = (("v1", 10), ("v2", 10), ("v3", 10))
_ATTEMPTS = 24
_MOST_INPUTS = 5
_MOST_REMOVALS = 8


Target: TypeAlias = tuple[tuple[str, Any], ...]
"""The settings that all programs are to have."""


class NoExample(LamellaError):
    """A program could not be made, which is not the fault of the pass that it was for."""


def can_take(action: Pass, program: Program) -> bool:
    is_read = action.target(program.dialect) is not None
    return is_read and not any(feature.find(program) for feature in action.requires_absent)


class Example:
    def __init__(
        self,
        program: Program,
        arguments: Sequence[Argument] = (),
        source: Program | None = None,
        route: Sequence[Step] = (),
        fuel: int = FUEL,
        is_variant: bool = False,
    ) -> None:
        self.is_variant = is_variant
        """Whether an edit made it, so that nothing but the checker vouches for it."""
        self.program, self.arguments, self.fuel = program, tuple(arguments), fuel
        self.source, self.route = source, tuple(route)
        """The generated program, and the steps that made this one from it once it was observed."""
        self._next: dict[str, Example] = {}

    @cached_property
    def outcome(self) -> Outcome:
        return self.program.evaluate(self.arguments, self.fuel)

    @cached_property
    def observed(self) -> Example:
        """With a result that stays comparable when its datatype is compiled away."""
        watched = self.program if self.source else observed(self.program, len(self.arguments))
        if watched is self.program:
            return self
        return Example(
            watched, self.arguments, self.program, fuel=self.fuel, is_variant=self.is_variant
        )

    def after(self, step: Step) -> Example:
        if str(step) not in self._next:
            try:
                with Guard(Limits(), self.program) as guard:  # it may be a plugin's
                    output = run_step(guard.guarded(step), self.program).output
            except LamellaError as error:
                raise NoExample(f"{step} could not prepare a program: {error}") from error
            if output is self.program:
                return self
            if output.observed:  # from here on the description is the result, as its text says
                output = Program(output.dialect, output.written, settings=output.settings)
            source, route = self.source or self.program, (*self.route, step)
            self._next[str(step)] = Example(output, self.arguments, source, route, _LOWERED_FUEL)
        return self._next[str(step)]


def lowered_to(example: Example, dialects: Sequence[Dialect]) -> Example:
    """The first program in one of these dialects on a road from the example, optimised little."""
    if example.program.dialect in dialects:
        return example
    for pipeline, dialect in product(("paper", None), dialects):
        try:
            steps = list(steps_of(plan(example.observed.program, pipeline, None, dialect)))
        except InputError:
            continue
        example = example.observed
        while example.program.dialect not in dialects:
            example = example.after(steps.pop(0))
        return example
    raise NoExample(f"no pipeline takes {example.program.dialect} to {dialects[0]}")


def generated(dialect: Dialect, choices: Choices, size: int, **options: Any) -> Example:
    """A program from the dialect's own generator, with arguments if it is a function."""
    module = dialect.generator_module()
    if hasattr(module, "generate"):
        program: Program = module.generate(choices, size=size, **options)
    else:
        program = drawn_from(module.programs(size=size), choices.below(2**32))
    return Example(program, arguments_for(program, choices))


def _with_inputs(example: Example, choices: Choices) -> Example:
    """Some constants become arguments, or optimisations would fold a closed program away."""
    root = example.program.root
    found = list(dict.fromkeys(walk(root, Constant)))
    scalars = [each for each in found if each.type in (INTEGER, BOOL)]
    names = example.program.names.copy()
    hidden = {
        each: names.claim(TERMS, "input") for each in choices.shuffled(scalars)[:_MOST_INPUTS]
    }

    def hide(node: Node) -> Node:
        if isinstance(node, Constant):
            return Var(hidden[node]) if node in hidden else node
        return node.map(hide) if node.form_bits & Constant.shape.bit else node

    parameters = [(name, type_of_constant(each.type)) for each, name in hidden.items()]
    body: Any = hide(root)
    program = Program(example.program.dialect, abstract(parameters, body))
    return Example(program, [*[Argument(c.type, c.value) for c in hidden], *example.arguments])


class Examples:
    """The n-th program of every dialect.

    `choices` takes the place of the seed. Unless `is_staged`, a program is lowered and no more.
    """

    def __init__(
        self,
        seed: int,
        index: int,
        choices: Choices | None = None,
        is_staged: bool = True,
        aims: Aims = NO_AIMS,
        target: Target = (),
    ) -> None:
        self._target = dict(target)
        self.seed, self.index, self._is_staged, self._aims = seed, index, is_staged, aims
        self._given_choices = choices
        self._made: dict[tuple[Any, ...], Example] = {}

    def choices(self, *purpose: object) -> Choices:
        return self._given_choices or Choices.seeded(
            self.seed, self.index, *purpose, aims=self._aims
        )

    def of(self, dialect: Dialect, sizes: Sequence[int] = USUAL, attempt: int = 0) -> Example:
        key = (dialect.name, tuple(sizes), attempt)
        if key not in self._made:
            choices = self.choices(*key)
            if dialect.has_generator and not (choices.chance(0.5) and lowerings_to(dialect)):
                example = self._generated(dialect, choices, sizes)
            elif sizes is USUAL or sizes is LARGE:
                return self.of(dialect, SMALL, attempt)
            else:
                example = self._lowered(dialect, choices, sizes, attempt)
            is_staged = self._is_staged and sizes is not LARGE
            self._made[key] = self._staged(example, choices) if is_staged else example
        return self._made[key]

    def _generated(self, dialect: Dialect, choices: Choices, sizes: Sequence[int]) -> Example:
        # An observer is larger than a small program, so few of those that get lowered need one.
        is_plain = sizes is SMALL and dialect.name in OF_FOMEGA and choices.chance(0.9)
        options: dict[str, Any] = {"without": ["datatype results"]} if is_plain else {}
        if self._target and dialect.name == "uplc":
            from ...dialects.uplc.target import target

            options["target"] = target(**self._target)
        example = generated(dialect, choices, choices.pick(sizes), **options)
        may_hide = self._is_staged and sizes is not LARGE and dialect.name in OF_FOMEGA
        example = _with_inputs(example, choices) if may_hide and choices.chance(0.35) else example
        return Example(example.program.with_settings(**self._target), example.arguments)

    def _lowered(
        self, dialect: Dialect, choices: Choices, sizes: Sequence[int], attempt: int
    ) -> Example:
        if not lowerings_to(dialect):
            raise InputError(f"{dialect} has no generator, and no pass leads to it from one")
        source, action = choices.pick(lowerings_to(dialect))
        example = self.for_pass(action, source, sizes, attempt, is_kept=True)
        return example.after(varied(action, choices))

    def _staged(self, example: Example, choices: Choices) -> Example:
        """Mostly as it is, so that optimisations have work. But some only follow on others."""
        dialect, steps = example.program.dialect, list[Step]()
        if not choices.chance(0.4 if example.route else 0.25):
            return example
        if stretches_in(dialect) and choices.chance(0.7):
            stretch = choices.pick(stretches_in(dialect))
            steps = stretch[: choices.between(1, len(stretch))]
        elif within := passes_within(dialect):
            steps = [varied(choices.pick(within), choices) for _ in range(choices.between(1, 4))]
        example = example.observed if steps else example
        for step in steps:
            example = example.after(step) if can_take(step.action, example.program) else example
        return example

    def for_pass(
        self,
        action: Pass,
        dialect: Dialect,
        sizes: Sequence[int] = USUAL,
        first_attempt: int = 0,
        is_kept: bool = False,
    ) -> Example:
        """A program that a pass can take. `is_kept` says that its output will go further."""
        for attempt in range(first_attempt, first_attempt + _ATTEMPTS):
            example = self.of(dialect, sizes, attempt)
            if is_kept or not can_take(action, example.program):
                example = self._without(example.observed, action.requires_absent)
            if example is not None:
                return example if is_kept else self._for_a_ledger(example, action)
        unwanted = " or ".join(map(str, action.requires_absent))
        raise NoExample(f"no program of {dialect} could be made without {unwanted}")

    def _for_a_ledger(self, example: Example, action: Pass) -> Example:
        """What a pass into UPLC writes depends on the target, so some programs get an old one."""
        program, choices = example.program, self.choices("target")
        is_erasing = str(action.target(program.dialect)) == "uplc" != program.dialect.name
        if program.settings or not (is_erasing and self._is_staged and choices.chance(0.4)):
            return example
        language, protocol = choices.pick(_OLD_TARGETS)
        return Example(
            program.with_settings(language=language, protocol=protocol), example.arguments
        )

    def fitted(self, example: Example, action: Pass) -> Example | None:
        """The example, less what the pass cannot take."""
        if can_take(action, example.program):
            return example
        return self._without(example.observed, action.requires_absent)

    def _without(self, example: Example, features: Sequence[Feature]) -> Example | None:
        dialect, pending = example.program.dialect, [features]
        for _ in range(_MOST_REMOVALS * 2):
            present = [feature for feature in pending[-1] if feature.find(example.program)]
            if not present and len(pending) == 1:
                return example
            if not present:
                pending.pop()
                continue
            choices = self.choices("without", [str(feature) for feature in present])
            menders = [
                each for each in passes_within(dialect) if not set(present).isdisjoint(each.removes)
            ]
            if not menders:
                return None
            ready = [each for each in menders if can_take(each, example.program)]
            if ready:
                example = example.after(varied(choices.pick(ready), choices))
            else:
                pending.append(choices.pick(menders).requires_absent)
        return None

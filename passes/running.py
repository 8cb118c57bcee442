"""Compiling and running a program, each in one call."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cache, partial
from typing import Any

from ..dialects.core import Dialect, InputError, LimitError, Outcome, Program, Status, deep
from .core import Entry, ImpossibleOrder, Stage, State, plan, stages, validate
from .core.pipelines.pipeline import dialects_along
from .core.pipelines.plan import PassesLike, PipelineLike

_OBSERVABLE = ("fir", "fir+")
_FUEL_TO_OBSERVE = 20
TARGET = ("language", "protocol", "costs", "prices")
Watcher = Callable[[Stage], None]


def compile(
    program: Program,
    pipeline: PipelineLike | None = None,
    *,
    passes: PassesLike | None = None,
    to: str | Dialect | None = None,
    check: bool = True,
    watch: Watcher | None = None,
    language: str | None = None,
    protocol: int | None = None,
    costs: Any = None,
    prices: Any = None,
) -> Program:
    """Take a program through a pipeline. `watch` is called after each pass.

    The last four say which ledger a script is for, and the result remembers them.
    """
    program = aimed(program, language=language, protocol=protocol, costs=costs, prices=prices)
    entries = plan(program.check(), pipeline, passes, to)
    if not entries:
        return program
    return runnable(through(entries, ready_for(entries, program), check, watch))


def aimed(program: Program, **target: Any) -> Program:
    """The program, with those parts of its target changed that are not None."""
    if all(value is None for value in target.values()):
        return program
    from ..dialects import uplc

    return uplc.aimed(program, **target)


def ready_for(entries: Sequence[Entry], program: Program) -> Program:
    """A program that will become a script must keep the calls that the ledger's bounds can fail."""
    first, *later = [dialect.name for dialect in dialects_along(entries, program.dialect)]
    if first == "uplc" or "uplc" not in later:
        return runnable(program)
    from ..dialects.uplc.meanings import BOUNDS

    return program.with_settings(may_fail=tuple(BOUNDS))


def runnable(program: Program) -> Program:
    """The program, unless its target would refuse to run it."""
    for error in program.dialect.evaluator.forbidden(program):
        if not error.runs:
            raise error.located_in(program)
    return program


@deep()
def through(
    entries: Iterable[Entry], program: Program, check: bool = True, watch: Watcher | None = None
) -> Program:
    """The output of entries whose order has been validated."""
    for stage in stages(entries, program, check):
        program = stage.output
        if watch:
            watch(stage)
    return program


@deep()
def observed(program: Program, argument_count: int | None = None) -> Program:
    """The program, made to print its result by constructors' names in every dialect below.

    With no count, the result is the one after all the constants that the program can take.
    """
    if program.dialect.name not in _OBSERVABLE or program.observed:
        return program
    from .fir.encoding.observer import with_observer

    return with_observer(program, argument_count)


def prepare(
    program: Program,
    argument_count: int | None = None,
    pipeline: PipelineLike | None = None,
    *,
    passes: PassesLike | None = None,
    to: str | Dialect | None = None,
    check: bool = True,
    watch: Watcher | None = None,
) -> Program:
    """Like `compile`, with the observer that lets the result print by its constructors' names."""
    entries = plan(program.check(), pipeline, passes, to)
    start = first_observable(entries, program.dialect)
    program = through(entries[:start], ready_for(entries, program), check, watch)
    watched = observed(program, argument_count)
    if watched is not program:
        watched = made_to_fit(watched, entries[start:])
    return through(entries[start:], watched, check, watch)


def first_observable(entries: Sequence[Entry], dialect: Dialect) -> int:
    if dialect.name in _OBSERVABLE:
        return 0
    names = [each.name for each in dialects_along(entries, dialect)]
    return next((index for index, name in enumerate(names) if name in _OBSERVABLE), 0)


def made_to_fit(watched: Program, entries: Sequence[Entry]) -> Program:
    """The observer is recursive, and a user's order may have been valid only without recursion."""
    try:
        validate(entries, State(watched.dialect, watched))
    except ImpossibleOrder:
        return compile(watched, passes=["fix_by"])
    return watched


@deep()
def run(
    program: Program,
    arguments: Iterable[object] = (),
    pipeline: PipelineLike | None = None,
    *,
    passes: PassesLike | None = None,
    to: str | Dialect | None = None,
    fuel: int | None = None,
    check: bool = True,
    watch: Watcher | None = None,
    **settings: Any,
) -> Outcome:
    """Compile a program, then apply it to constants and evaluate it.

    `settings` go to the evaluator. UPLC's takes `max_cpu`, `max_memory` and the target, which
    the passes see too: `language`, `protocol`, `costs` and `prices`.
    """
    route = {"passes": passes, "to": to, "check": check, "watch": watch}
    return Runner(program, pipeline, fuel=fuel, route=route, **settings).run(arguments)


class Runner:
    """Runs a program on many lists of arguments, and compiles it once for each number of them."""

    def __init__(
        self,
        program: Program,
        pipeline: PipelineLike | None,
        *,
        fuel: int | None,
        route: dict[str, Any],
        **settings: Any,
    ) -> None:
        self._program = aimed(
            program, **{name: settings.pop(name, None) for name in TARGET}
        ).check()
        self._fuel, self._settings = fuel, settings
        passes = route.get("passes")
        route = {**route, "passes": None if passes is None else list(passes)}
        self._observed = cache(partial(prepare, self._program, pipeline=pipeline, **route))
        self._alone = cache(partial(compile, self._program, pipeline, **route))

    @deep()
    def run(self, arguments: Iterable[object]) -> Outcome:
        constants = self._program.read_arguments(arguments)
        compiled = self._observed(len(constants))
        if not (compiled.observed and compiled.dialect.evaluator.charges):
            return self._evaluated(compiled, constants)
        # The observer is not the user's to pay for.
        alone = self._evaluated(self._alone(), constants)
        if alone.status is not Status.VALUE:
            return alone
        fuel = None if self._fuel is None else _FUEL_TO_OBSERVE * (self._fuel + 1000)
        described = compiled.evaluate(constants, fuel)
        if described.status is Status.OUT_OF_FUEL:
            raise LimitError("cannot print the result: with nothing shared, it needs more fuel")
        return replace(alone, value=described.value)

    def _evaluated(self, compiled: Program, constants: Sequence[object]) -> Outcome:
        try:
            return compiled.evaluate(constants, self._fuel, **self._settings)
        except (AttributeError, TypeError, IndexError, KeyError, ValueError):
            if not constants or self._program.typing.parameters(self._program.type) is not None:
                raise
            raise InputError("the program got stuck: its arguments are not what it takes") from None

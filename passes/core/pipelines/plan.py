"""From a user's choices to the passes that a program goes through."""

from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import TypeAlias

from ....dialects.core import Dialect, InputError, Program, deep, find_dialect
from ..rewriting.declare import Pass
from .document import DEFAULT
from .files import built_in
from .finding import find_pipeline, listed
from .pipeline import Entry, Pipeline, dialects_along, steps_of, stopped_at
from .swapping import without_swaps
from .validate import ImpossibleOrder, State, validate

PipelineLike: TypeAlias = str | Path | Pipeline
PassesLike: TypeAlias = Iterable[str | Pass | Entry]


@deep()
def plan(
    program: Program,
    pipeline: PipelineLike | None = None,
    passes: PassesLike | None = None,
    to: str | Dialect | None = None,
) -> tuple[Entry, ...]:
    """The validated entries that take a program to `to`, or to the end.

    `passes` run first. They run alone, unless a pipeline is given or `to` lies beyond them.
    """
    start, stop = program.dialect, find_dialect(to) if to else None
    entries = given = listed(passes or ())
    name, is_ours = "the list of passes", False
    reached = validate(entries, State(start, program)).dialect
    pipeline, swaps = _only_swaps(pipeline)
    is_needed = pipeline or passes is None or (stop and stop not in dialects_along(entries, start))
    if swaps and not is_needed:
        raise InputError("--replace is for a pipeline, and --passes runs alone: name one with -p")
    if is_needed:
        chosen = find_pipeline(pipeline or _first_to_reach(stop, reached).name, swaps)
        name = f"pipeline {chosen.name}"
        is_ours = not swaps and (not pipeline or pipeline in built_in().names())
        entries += _entered(chosen, reached, is_chosen=pipeline is not None and stop != reached)
    if stop and (dialects_along(entries, start)[-1].name, stop.name) == ("ml", "c"):
        entries += listed(["ml_to_c"])  # any road to ML can be built
    entries = stopped_at(entries, start, stop, name) if stop else entries
    if is_ours and stop == reached:
        entries = _as_far_as_possible(entries, len(given), program, reached)
    try:
        validate(entries, State(start, program))
    except ImpossibleOrder as error:
        raise ImpossibleOrder(f"{name}: {error}") from None
    return entries


def _as_far_as_possible(
    entries: tuple[Entry, ...], least: int, program: Program, stop: Dialect
) -> tuple[Entry, ...]:
    """A program that is already where it is going need not take a pass that cannot take it."""
    for count in range(len(entries), least, -1):
        with suppress(ImpossibleOrder):
            if validate(entries[:count], State(program.dialect, program)).dialect == stop:
                return entries[:count]
    return entries[:least]


def _only_swaps(pipeline: PipelineLike | None) -> tuple[PipelineLike | None, dict[str, list[str]]]:
    """Swaps that name no pipeline are for the one that would have been chosen without them."""
    base, swaps = without_swaps(pipeline) if isinstance(pipeline, str) else (pipeline, {})
    return (None, swaps) if swaps and not base else (pipeline, {})


def _first_to_reach(stop: Dialect | None, start: Dialect) -> Pipeline:
    """The default, or else the first of Lamella's pipelines that leads to `stop`."""
    for name in built_in().names() if stop else ():
        pipeline = find_pipeline(name)
        if stop in dialects_along(_entered(pipeline, start, is_chosen=False), start):
            return pipeline
    return find_pipeline(DEFAULT)


def _entered(pipeline: Pipeline, dialect: Dialect, is_chosen: bool) -> tuple[Entry, ...]:
    _check_joints(pipeline)
    way_in = built_in().way_in(dialect)
    if pipeline.entries and pipeline.entered_at(dialect) == pipeline.entries:
        way_in = ()
    dialect = dialects_along(way_in, dialect)[-1]
    entries = pipeline.entered_at(dialect)
    written = {target for step in pipeline.steps() for target in step.action.targets.values()}
    if is_chosen and pipeline.entries and not entries and dialect not in written:
        raise InputError(f"pipeline {pipeline.name} has no pass that reads {dialect}")
    return (*way_in, *entries)


def _check_joints(pipeline: Pipeline) -> None:
    """Refuse a pipeline whose dialects do not meet, even where this program would not go."""
    first = next(steps_of(pipeline.entries), None)
    errors: list[ImpossibleOrder] = []
    for dialect in first.action.targets if first else ():
        try:
            validate(pipeline.entries, State(dialect, only_dialects=True))
            return
        except ImpossibleOrder as error:
            errors.append(error)
    if errors:
        raise ImpossibleOrder(f"pipeline {pipeline.name}: {errors[0]}")

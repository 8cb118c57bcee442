"""From a user's choices to the order that an experiment starts from, and the space around it."""

import os
from collections.abc import Iterable, Sequence

from ....dialects.core import Dialect, InputError, deep
from ....passes.core import ImpossibleOrder, Pass, State, all_passes, plan, validate
from ....passes.core.pipelines.command import CommandPass
from ....passes.core.pipelines.files import built_in
from ....passes.core.pipelines.finding import listed
from ....passes.core.pipelines.plan import PassesLike, PipelineLike
from ..inputs.digest import digest, files_digest, installation_digest
from ..inputs.subjects import Subject
from .moves import Space
from .orders import Order


def starting_order(
    subjects: Sequence[Subject], pipeline: PipelineLike | None, to: str | Dialect | None = None
) -> Order:
    """The part of a pipeline that these programs go through."""
    first = subjects[0]
    order = Order(plan(first.program, pipeline, to=to))
    for subject in subjects[1:]:
        if subject.dialect != first.dialect:
            raise InputError(
                f"the programs must be of one dialect, but {first.name} is {first.dialect} "
                f"and {subject.name} is {subject.dialect}"
            )
        try:
            plan(subject.program, passes=order.entries)
        except ImpossibleOrder as error:
            raise ImpossibleOrder(f"{subject.name}: {error}") from None
    return order


def passes_named(names: PassesLike) -> list[Pass]:
    return Order(listed(names)).passes


def offered_passes(
    start: Order, only: PassesLike | None = None, also: PassesLike = (), without: PassesLike = ()
) -> list[Pass]:
    """By default every installed pass, and those of the starting order."""
    chosen = [*all_passes().values(), *start.passes] if only is None else passes_named(only)
    unwanted = passes_named(without)
    return [each for each in dict.fromkeys([*chosen, *passes_named(also)]) if each not in unwanted]


@deep()
def space_around(
    start: Order, subjects: Sequence[Subject], passes: Iterable[Pass], with_groups: bool = True
) -> Space:
    """If the starting order takes every program of its dialect, so does each order of the space."""
    states = [State(subjects[0].program.dialect)]
    try:
        validate(start.entries, states[0])
    except ImpossibleOrder:
        states = [State(each.program.dialect, each.program) for each in subjects]
    names = built_in().groups if with_groups else ()
    return Space(start, states, passes, {name: listed([name]) for name in names})


def fingerprint(space: Space, start: Order, files: Iterable[str]) -> str:
    """Of all the code that a search's results depend on: its passes' and that in `files`."""
    passes = list(dict.fromkeys([*space.passes, *start.passes]))
    sources = [*[action.file for action in passes], *files]
    sources += [file for action in passes for file in _files_of_command(action)]
    groups = [Order(entries).toml for entries in space.groups.values()]
    contents = files_digest(filter(os.path.isfile, dict.fromkeys(sources)))
    return digest(installation_digest(), [action.name for action in passes], groups, contents)


def _files_of_command(action: Pass) -> list[str]:
    """Any word of a command may be the script that does its work."""
    if not isinstance(action, CommandPass):
        return []
    return [os.path.join(action.folder or "", word) for word in action.words]

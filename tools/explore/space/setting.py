"""From a user's choices to the order that an experiment starts from, and the space around it."""

import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ....dialects.core import Dialect, InputError, deep
from ....dialects.core.user_code import loaded_files
from ....passes.core import ImpossibleOrder, Pass, State, all_passes, plan, validate
from ....passes.core.pipelines.command import CommandPass
from ....passes.core.pipelines.files import built_in
from ....passes.core.pipelines.finding import listed
from ....passes.core.pipelines.plan import PassesLike, PipelineLike
from ..inputs.digest import digest, files_digest, installation_digest
from ..inputs.imports import opened_by_users, with_imports
from ..inputs.subjects import Subject
from .moves import Space
from .openings import openings
from .orders import Order, is_own
from .roads import known_roads


@dataclass(frozen=True)
class Task:
    """Which orders may be tried. The fields are options of `lamella explore`."""

    pipeline: PipelineLike | None = None
    to: str | Dialect | None = None
    only: PassesLike | None = None
    also: PassesLike = ()
    without: PassesLike = ()
    groups: bool = True
    keep_lowerings: bool = False
    most_passes: int | None = None

    @deep()
    def space(self, subjects: Sequence[Subject]) -> Space:
        """If the pipeline takes every program of its dialect, so does each order of the space."""
        start = starting_order(subjects, self.pipeline, self.to)
        states = [State(subjects[0].program.dialect)]
        try:
            validate(start.entries, states[0])
        except ImpossibleOrder:
            states = [State(each.program.dialect, each.program) for each in subjects]
        names = built_in().groups if self.groups and self.most_passes is None else ()
        space = Space(
            start,
            states,
            offered_passes(start, self.only, self.also, self.without),
            {name: listed([name]) for name in names},
            keep_lowerings=self.keep_lowerings,
            most_passes=self.most_passes,
        )
        roads = known_roads(space, subjects[0].program) if names and not space.kept else ()
        space.openings = [*roads, *openings(space, subjects)]
        return space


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


def fingerprint(space: Space, files: Iterable[str]) -> str:
    """Of all the code that a search's results depend on: its passes' and that in `files`."""
    passes = space.every_pass
    others = [action for action in passes if not is_own(action)]
    sources = [*[file for action in others for file in _files_of(action)], *files, *loaded_files()]
    contents = sorted(files_digest([file]) for file in with_imports([*sources, *opened_by_users()]))
    groups = [Order(entries).toml for entries in space.groups.values()]
    return digest(installation_digest(), [action.name for action in passes], groups, contents)


def _files_of(action: Pass) -> list[str]:
    if isinstance(action, CommandPass):  # any of its words may be the script that does its work
        return [os.path.join(action.folder or "", word) for word in action.words]
    return action.files

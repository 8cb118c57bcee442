"""Compiling many orders while running each pass only once on each program.

The programs met so far form a graph, with a node for each class of α-equivalent programs and an
edge for each run of a pass. So orders share the work of a common prefix, and share the rest too
if they come to the same program. The graph is small and is kept. The trees are large, so the
least recently used are dropped, and made again from their origin when they are needed.

Note "Checks can wait". Checking a pass's output costs more than the pass. So the output of one
of Lamella's own passes is checked only in a walk that asks for it: that of an order which has
gone wrong, or is about to be called the best. A user's pass is checked every time.

Note "Digests can wait". A digest costs about as much as a pass, and most outputs are new. A
sketch, which is nearly free, shows that for most; so only programs with one sketch are digested.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from time import thread_time
from typing import NamedTuple
from weakref import WeakSet

from ....dialects.core import Argument, Dialect, InputError, Outcome, Program, Status
from ....passes.core import Entry, Repeat, Step, run_step
from ..space.orders import Item, item_of
from .content import Digests, sketch
from .deadline import Allowance
from .stepping import run_users_step
from .trees import MOST_NODES, Trees

_MOST_VERSIONS = 300_000


class CutOff(Exception):
    """A candidate went past a limit."""


class Edge(NamedTuple):
    output: Version
    seconds: float
    """What the step took when it ran: CPU time, if it was checked."""
    is_checked: bool


@dataclass(eq=False, slots=True)
class Version:
    """A program, up to α-equivalence."""

    dialect: Dialect
    size: int
    origin: Program | tuple[Version, Step]
    known_digest: str = ""
    after: dict[object, Edge] = field(default_factory=dict[object, Edge])
    """For each step that has run on it."""
    outcomes: dict[object, Outcome] = field(default_factory=dict[object, Outcome])


class Graph:
    def __init__(self, most_nodes: int = MOST_NODES) -> None:
        self.trees, self._digests = Trees(most_nodes), Digests()
        self._by_sketch: dict[int, Version] = {}
        self._by_digest: dict[object, Version] = {}

    def add(self, program: Program, origin: tuple[Version, Step] | None = None) -> Version:
        if len(self._by_sketch) + len(self._by_digest) >= _MOST_VERSIONS:
            self.forget()
        version = Version(program.dialect, program.size, origin or program)
        first = self._by_sketch.setdefault(sketch(program), version)
        if first is not version:
            if first in self.trees:  # or else it is not worth making again
                self.digest(first)
            if (known := self._digested(version, program)) is not version:
                if known not in self.trees:
                    self.trees.keep(known, program)
                return known
        self.trees.keep(version, program)
        return version

    def digest(self, version: Version) -> str:
        if not version.known_digest:
            self._digested(version, self.program(version))
        return version.known_digest

    def _digested(self, version: Version, program: Program) -> Version:
        """The first version that had this program's digest."""
        version.known_digest = self._digests.of(program)
        key = version.known_digest, program.dialect, *program.settings.items()
        return self._by_digest.setdefault(key, version)

    def forget(self) -> None:
        """Free what can be made again. Versions that are still held stay good."""
        for table in (self._by_sketch, self._by_digest):
            for version in table.values():
                version.after.clear()
            table.clear()
        self.trees.clear()

    def program(self, version: Version) -> Program:
        if isinstance(version.origin, Program):
            return version.origin
        if (program := self.trees.get(version)) is None:
            before, step = version.origin
            program = run_step(step, self.program(before), check=False).output
            self.trees.keep(version, program)
        return program

    def run(self, version: Version, item: Item, checks: bool, allowance: Allowance) -> Edge:
        """Make the edge of a step."""
        step, program, checks = item.step, self.program(version), checks or not item.is_own
        start = thread_time() if checks else 0  # the process's clock is coarse under a timer
        if item.is_own:
            stage = run_step(step, program, checks)
        else:
            stage = run_users_step(step, program, allowance)
        seconds = thread_time() - start if checks else stage.seconds
        try:
            output = self.add(stage.output, (version, step)) if stage.changed else version
        except InputError:  # an unbound variable, for which the driver has the words
            run_step(step, program)
            raise
        edge = version.after[item.effect] = Edge(output, seconds, checks)
        return edge

    def outcome(
        self, version: Version, arguments: Sequence[Argument], key: object, fuel: int
    ) -> Outcome:
        """It may have been reached earlier, with more fuel. `key` stands for the arguments."""
        known = version.outcomes.get(key)
        if known is None or (known.status is Status.OUT_OF_FUEL and (known.steps or 0) < fuel):
            known = version.outcomes[key] = self.program(version).evaluate(arguments, fuel)
        return known


_in_use = WeakSet[Graph]()
_kept: list[object] = []


def shared_graph() -> Graph:
    """The one that this process's searches and environments use, for as long as any does."""
    graph = next(iter(_in_use), None) or Graph()
    _in_use.add(graph)
    return graph


def keep_until_exit() -> None:
    """To free the shared graph takes up to a second, which a process about to end can save."""
    cycle: list[object] = [shared_graph()]
    cycle.append(cycle)
    _kept.append(cycle)


@dataclass(slots=True)
class Walk:
    """One program's way through the graph."""

    graph: Graph
    at: Version
    size_limit: int | None = None
    checks: bool = True
    allowance: Allowance = Allowance()
    seconds: float = 0
    largest: int = 0

    def through(self, entries: Iterable[Entry]) -> Walk:
        return self.along(map(item_of, entries))

    def along(self, items: Iterable[Item]) -> Walk:
        for item in items:
            if isinstance(item.entry, Repeat):
                self._repeat(item.inner, item.entry.cap)
                continue
            edge = self.at.after.get(item.effect)
            if edge is None or (self.checks and not edge.is_checked):
                edge = self.graph.run(self.at, item, self.checks, self.allowance)
            self.seconds += edge.seconds
            if edge.output is not self.at or not self.largest:
                self._arrive(edge.output, item)
        return self

    def _repeat(self, items: Sequence[Item], cap: int) -> None:
        for _ in range(cap):
            start = self.at
            if self.along(items).at is start:
                return

    def _arrive(self, version: Version, item: Item) -> None:
        self.at, self.largest = version, max(self.largest, version.size)
        self.graph.trees.touch(version)  # other orders will branch off where many go through
        if self.size_limit is not None and version.size > self.size_limit:
            raise CutOff(f"it grew past {self.size_limit} nodes in {item.step.name}")

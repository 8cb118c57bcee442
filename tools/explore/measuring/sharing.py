"""Compiling many orders while running each pass only once on each program.

The programs met so far form a graph, with a node for each class of α-equivalent programs and an
edge for each run of a pass. So orders share the work of a common prefix, and share the rest too
if they come to the same program. The graph is small and is kept. The trees are large, so the
least recently used are dropped, and made again from their origin when they are needed.

Note "Checks can wait". Checking a pass's output costs more than the pass. So the output of one
of Lamella's own passes is checked only in a walk that asks for it: that of an order which has
gone wrong, or is about to be called the best. A user's pass is checked every time.
"""

from __future__ import annotations

import gc
import sys
from collections import OrderedDict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from time import monotonic, process_time
from typing import NamedTuple
from weakref import WeakSet

from ....dialects.core import Argument, Dialect, InputError, LamellaError, Outcome, Program, Status
from ....passes import PassFailure
from ....passes.core import Entry, Repeat, Stage, Step, run_step
from ....passes.core.pipelines.command import CommandPass
from ...cluster import doing
from ..space.orders import is_own, step_key
from .content import Digests
from .deadline import Allowance, OutOfTime

_MOST_NODES_KEPT = 400_000
_MOST_VERSIONS = 300_000
_LEAST_BLOCKS = 5_000_000


class CutOff(Exception):
    """A candidate went past a limit."""


class Unruly(Exception):
    """A user's pass has hung or eaten memory, and would be costly to try again."""

    def __init__(self, name: str, misdeed: str) -> None:
        super().__init__(f"pass {name} broke its contract: it {misdeed}")
        self.name = name


class CannotRun(LamellaError):
    """The fault is the machine's, and says nothing about the candidate."""


class Edge(NamedTuple):
    output: Version
    seconds: float
    """What the step took when it ran: CPU time, if it was checked."""
    is_checked: bool


@dataclass(eq=False, slots=True)
class Version:
    """A program, up to α-equivalence."""

    digest: str
    dialect: Dialect
    size: int
    origin: Program | tuple[Version, Step]
    after: dict[object, Edge] = field(default_factory=dict[object, Edge])
    """For each step that has run on it."""
    outcomes: dict[object, Outcome] = field(default_factory=dict[object, Outcome])


class Graph:
    def __init__(self, most_nodes: int = _MOST_NODES_KEPT) -> None:
        self._versions: dict[object, Version] = {}
        self._trees: OrderedDict[Version, Program] = OrderedDict()
        self._room, self._digests = most_nodes, Digests()
        self._most_blocks = sys.getallocatedblocks() + _LEAST_BLOCKS

    def add(self, program: Program, origin: tuple[Version, Step] | None = None) -> Version:
        digest = self._digests.of(program)
        key = digest, program.dialect, *program.settings.items()
        if key not in self._versions:
            if len(self._versions) >= _MOST_VERSIONS:
                self.forget()
            self._versions[key] = Version(digest, program.dialect, program.size, origin or program)
            self._keep(self._versions[key], program)
        return self._versions[key]

    def settle(self) -> None:
        """Keep the garbage collector from tracing the trees, until the heap has doubled."""
        gc.freeze()
        gc.unfreeze()  # all is now in the oldest generation, at no cost
        if sys.getallocatedblocks() > self._most_blocks:
            gc.collect()
            self._most_blocks = max(_LEAST_BLOCKS, 2 * sys.getallocatedblocks())

    def forget(self) -> None:
        """Free what can be made again. Versions that are still held stay good."""
        for version in self._versions.values():
            version.after.clear()
        self._room += sum(version.size for version in self._trees)
        self._versions.clear()
        self._trees.clear()

    def _keep(self, version: Version, program: Program) -> None:
        self._trees[version] = program
        self._room -= version.size
        while self._room < 0 and len(self._trees) > 1:
            self._room += self._trees.popitem(last=False)[0].size

    def program(self, version: Version) -> Program:
        if isinstance(version.origin, Program):
            return version.origin
        if version in self._trees:
            self._trees.move_to_end(version)
        else:
            before, step = version.origin
            self._keep(version, run_step(step, self.program(before), check=False).output)
        return self._trees[version]

    def after(self, version: Version, step: Step, checks: bool, allowance: Allowance) -> Edge:
        key = step_key(step)
        edge = version.after.get(key)
        if edge is None or (checks and not edge.is_checked):
            program, checks = self.program(version), checks or not is_own(step.action)
            start = process_time() if checks else 0  # this clock is a system call
            stage = _run(step, program, checks, allowance)
            seconds = process_time() - start if checks else stage.seconds
            try:
                output = self.add(stage.output, (version, step)) if stage.changed else version
            except InputError:  # an unbound variable, for which the driver has the words
                run_step(step, program)
                raise
            edge = version.after[key] = Edge(output, seconds, checks)
        elif version in self._trees:  # other orders will branch off where many go through
            self._trees.move_to_end(version)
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


def shared_graph() -> Graph:
    """The one that this process's searches and environments use, for as long as any does."""
    graph = next(iter(_in_use), None) or Graph()
    _in_use.add(graph)
    return graph


def _run(step: Step, program: Program, checks: bool, allowance: Allowance) -> Stage:
    if is_own(step.action):
        return run_step(step, program, checks)
    if isinstance(step.action, CommandPass):
        return _run_command(step, program, step.action.timeout)
    doing(step.name)
    try:
        with allowance.enforced():
            return run_step(step, program)
    except OutOfTime:
        misdeed = f"had not ended after {allowance.seconds:g} CPU seconds"
    except MemoryError:
        misdeed = "ran out of memory"
    finally:
        doing("")
    raise Unruly(step.name, misdeed)


def _run_command(step: Step, program: Program, timeout: float) -> Stage:
    start = monotonic()
    try:
        return run_step(step, program)
    except InputError as error:
        raise CannotRun(str(error)) from None
    except PassFailure as failure:
        if monotonic() - start < timeout:
            raise
        raise Unruly(step.name, failure.cause.removeprefix("it ")) from None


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
        for entry in entries:
            if isinstance(entry, Repeat):
                self._repeat(entry)
            else:
                self._step(entry)
        return self

    def _repeat(self, repeat: Repeat) -> None:
        for _ in range(repeat.cap):
            start = self.at
            if self.through(repeat.entries).at is start:
                return

    def _step(self, step: Step) -> None:
        self.at, seconds, _ = self.graph.after(self.at, step, self.checks, self.allowance)
        self.seconds += seconds
        self.largest = max(self.largest, self.at.size)
        if self.size_limit is not None and self.at.size > self.size_limit:
            raise CutOff(f"it grew past {self.size_limit} nodes in {step.name}")

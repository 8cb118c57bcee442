"""Compiling many orders while running each pass only once on each program.

The programs met so far form a graph, with a node for each class of α-equivalent programs and an
edge for each run of a pass. So orders share the work of a common prefix, and share the rest too
if they come to the same program. The graph is small and is kept. The trees are large, so the
least recently used are dropped, and made again from their origin when they are needed.
"""

from __future__ import annotations

from collections import OrderedDict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from time import process_time

from ....dialects.core import Argument, Dialect, Outcome, Program, Status
from ....passes.core import Entry, Repeat, Step, run_step
from ..inputs.digest import program_digest
from ..space.orders import step_key

_MOST_NODES_KEPT = 400_000


class CutOff(Exception):
    """A candidate went past a limit."""


@dataclass(eq=False, slots=True)
class Version:
    """A program, up to α-equivalence."""

    digest: str
    dialect: Dialect
    size: int
    origin: Program | tuple[Version, Step]
    after: dict[object, tuple[Version, float]] = field(
        default_factory=dict[object, "tuple[Version, float]"]
    )
    """For each step that has run on it: the output, and the CPU seconds."""
    outcomes: dict[object, Outcome] = field(default_factory=dict[object, Outcome])


class Graph:
    def __init__(self, most_nodes: int = _MOST_NODES_KEPT) -> None:
        self._versions: dict[str, Version] = {}
        self._trees: OrderedDict[Version, Program] = OrderedDict()
        self._room = most_nodes

    def add(self, program: Program, origin: tuple[Version, Step] | None = None) -> Version:
        digest = program_digest(program)
        if digest not in self._versions:
            version = Version(digest, program.dialect, program.size, origin or program)
            self._versions[digest] = version
            self._keep(version, program)
        return self._versions[digest]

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

    def after(self, version: Version, step: Step) -> tuple[Version, float]:
        """The checked output of a step, and the CPU seconds that it took when it ran."""
        key = step_key(step)
        if key not in version.after:
            program = self.program(version)
            start = process_time()
            stage = run_step(step, program)
            seconds = process_time() - start
            output = self.add(stage.output, (version, step)) if stage.changed else version
            version.after[key] = output, seconds
        return version.after[key]

    def outcome(self, version: Version, arguments: Sequence[Argument], fuel: int) -> Outcome:
        """It may be one that was reached earlier, with more fuel."""
        key = tuple([(argument.type, str(argument)) for argument in arguments])
        known = version.outcomes.get(key)
        if known is None or (known.status is Status.OUT_OF_FUEL and (known.steps or 0) < fuel):
            known = version.outcomes[key] = self.program(version).evaluate(arguments, fuel)
        return known


@dataclass(slots=True)
class Walk:
    """One program's way through the graph."""

    graph: Graph
    at: Version
    size_limit: int | None = None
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
        self.at, seconds = self.graph.after(self.at, step)
        self.seconds += seconds
        self.largest = max(self.largest, self.at.size)
        if self.size_limit is not None and self.at.size > self.size_limit:
            raise CutOff(f"it grew past {self.size_limit} nodes in {step.name}")

"""The trees that a graph of programs keeps, within bounds."""

import gc
import sys
from collections import OrderedDict
from collections.abc import Hashable

from ....dialects.core import Program

MOST_NODES = 2_500_000
_SHARE_ANALYSED = 0.1
_LEAST_BLOCKS = 8_000_000
_NODES_BETWEEN_COUNTS = 100_000


class Trees:
    """The most recently used keep their scopes, types and analyses, and some more only their nodes.

    Those cost little, since a pass's output shares most of its nodes with its input.
    """

    def __init__(self, most_nodes: int = MOST_NODES) -> None:
        self._analysed: OrderedDict[Hashable, Program] = OrderedDict()
        self._bare: OrderedDict[Hashable, Program] = OrderedDict()
        self._room, self._room_to_analyse = most_nodes, most_nodes * _SHARE_ANALYSED
        self._most_blocks = sys.getallocatedblocks() + _LEAST_BLOCKS
        self._uncounted = 0

    def __contains__(self, key: Hashable) -> bool:
        return key in self._analysed or key in self._bare

    def get(self, key: Hashable) -> Program | None:
        if key in self._bare:
            program = self._bare.pop(key)
            self._room += program.size
            self.keep(key, program)
        self.touch(key)
        return self._analysed.get(key)

    def touch(self, key: Hashable) -> None:
        if key in self._analysed:
            self._analysed.move_to_end(key)
        elif key in self._bare:
            self._bare.move_to_end(key)

    def keep(self, key: Hashable, program: Program) -> None:
        self._analysed[key] = program
        self._room -= program.size
        self._room_to_analyse -= program.size
        self._uncounted += program.size
        while self._room_to_analyse < 0 and len(self._analysed) > 1:
            key, old = self._analysed.popitem(last=False)
            old.forget_analyses()
            self._bare[key] = Program(old.dialect, old.root, old.source, old.observed, old.settings)
            self._room_to_analyse += old.size
        while self._room < 0 and self._bare:
            self._room += self._bare.popitem(last=False)[1].size

    def clear(self) -> None:
        analysed = sum(program.size for program in self._analysed.values())
        self._room += analysed + sum(program.size for program in self._bare.values())
        self._room_to_analyse += analysed
        self._analysed.clear()
        self._bare.clear()

    def settle(self) -> None:
        """Keep the garbage collector from tracing the trees, until the heap has doubled."""
        gc.freeze()
        gc.unfreeze()  # all is now in the oldest generation, at no cost
        if self._uncounted < _NODES_BETWEEN_COUNTS:  # to count the blocks is to visit every pool
            return
        self._uncounted = 0
        if sys.getallocatedblocks() > self._most_blocks:
            gc.collect()
            self._most_blocks = max(_LEAST_BLOCKS, 2 * sys.getallocatedblocks())

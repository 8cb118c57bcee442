"""Which calls and branches pointers.py follows, so that a small budget reaches all of a program.

A call is *new* if its function has not yet had arguments from the same places of the program, and
is then always followed. Only a few others are followed in a row, and more in a later round.
There a branch is chosen at random, with the number of the round as the seed.
"""

from collections.abc import Sequence
from random import Random
from typing import Any

from ..core import Node
from .shapes import Scope
from .syntax import Error, Expr, Param

_FIRST_PATIENCE, _GROWTH, _LEVELS = 2, 6, 4


class Spent(Exception):
    pass


class Schedule:
    def __init__(self, budget: int, round: int) -> None:
        self.budget: int = budget
        self.stale = 0
        self.patience = _FIRST_PATIENCE * _GROWTH ** (round % _LEVELS)
        self._random = Random(round).random
        self.is_complete = True
        """Whether nothing has been left out."""
        self.seen: set[object] = set()
        """The calls and the branches that are no longer new, and the nodes that were entered."""
        self.left_over: list[tuple[Node, Sequence[Param], Expr, Scope]] = []

    def follows(self, call: int, code: Node) -> bool:
        if call not in self.seen:
            self.seen.update((call, id(code)))
            self.stale = 0
        elif self.stale < self.patience:
            self.stale += 1
        else:
            self.is_complete = False
            return False
        return True

    def postpone(self, node: Node, params: Sequence[Param], body: Expr, scope: Scope) -> None:
        """It is checked at the end, unless it has been entered by then."""
        if id(node) not in self.seen:
            self.left_over.append((node, params, body, scope))

    def chosen(self, ways: list[Any], scope: Scope) -> list[Any]:
        """The ways through a switch that are new; or else any one, so that loops end."""
        new = {
            key: way for way in ways if (key := (id(way[0]), way[2], scope.call)) not in self.seen
        }
        self.seen.update(new)
        self.is_complete &= len(new) == len(ways)
        if new:
            return list(new.values())
        ways = [way for way in ways if not isinstance(way[0].body, Error)] or ways
        return [ways[int(self._random() * len(ways))]]

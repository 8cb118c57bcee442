"""Abstract values, and the cells through which they flow."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from ....dialects.constants import ConstantType
from ....dialects.core import Term
from .scott import Scott


class Scope(NamedTuple):
    """The variables of one instance of some code: see "Instances" in analysis.py."""

    cells: dict[str, Cell]
    outer: Scope | None

    def owner(self, name: str) -> Scope:
        scope = self
        while name not in scope.cells and scope.outer:
            scope = scope.outer
        return scope


@dataclass(eq=False, slots=True)
class Made:
    """The value of a λ, a `delay` or a `constr`."""

    node: Term
    scope: Scope
    fields: list[Cell] = field(default_factory=list["Cell"])
    scott: Scott | None = None
    result: Cell | None = None
    """What its body gives, once it has been run."""


class Partial(NamedTuple):
    """A builtin that waits for `force`s or arguments."""

    name: str
    forces: int
    arguments: tuple[Cell, ...]


OUTSIDE = ConstantType("outside")
"""Anything at all that comes from the caller of the script, which need not be a constant."""

Value: TypeAlias = Made | Partial | ConstantType
Listener: TypeAlias = Callable[[Value], object]


class Cell:
    __slots__ = ("listeners", "values")

    def __init__(self, *values: Value) -> None:
        self.values: dict[Value, None] = dict.fromkeys(values)
        self.listeners: list[Listener] = []


class TooMuchWork(Exception):
    pass


class Solver:
    """Tells each listener of a cell about each of its values, once."""

    def __init__(self, most_work: int) -> None:
        self.work, self._most_work = 0, most_work
        self._pending: list[tuple[Listener, Value]] = []

    def listen(self, cell: Cell, listener: Listener) -> None:
        cell.listeners.append(listener)
        for value in cell.values:
            self._pending.append((listener, value))

    def add(self, cell: Cell, value: Value) -> None:
        if value not in cell.values:
            cell.values[value] = None
            for listener in cell.listeners:
                self._pending.append((listener, value))

    def link(self, source: Cell, target: Cell) -> None:
        self.listen(source, lambda value: self.add(target, value))

    def solve(self) -> None:
        pending = self._pending
        while pending:
            self.work += 1
            if self.work > self._most_work:
                raise TooMuchWork
            listener, value = pending.pop()
            listener(value)


class Site:
    """Some frames around a head. A frame is None where it passes a field, and so has no node."""

    __slots__ = ("arguments", "cells", "frames")

    def __init__(self, frames: Sequence[Term | None], arguments: Sequence[Cell | None]) -> None:
        self.frames, self.arguments = frames, arguments
        self.cells: dict[int, Cell] = {}
        """What reaches each frame but the first, and what comes out of the last."""

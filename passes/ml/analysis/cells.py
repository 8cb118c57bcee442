"""Sets of values that are merged by unification."""

from __future__ import annotations

from typing import Any


class Cell:
    """`heads` says what the values are, and `parts` has a cell for each thing inside them."""

    __slots__ = ("_parent", "heads", "parts")

    def __init__(self, *heads: object) -> None:
        self._parent = self
        self.heads: set[Any] = set(heads)
        self.parts: dict[object, Cell] = {}

    def root(self) -> Cell:
        """The cell that stands for all those that this one has been merged with."""
        cell = self
        while cell._parent is not cell:
            cell._parent = cell._parent._parent
            cell = cell._parent
        return cell

    def part(self, key: object) -> Cell:
        parts = self.root().parts
        if key not in parts:
            parts[key] = Cell()
        return parts[key].root()

    def merge(self, other: Cell) -> None:
        pending = [(self, other)]
        while pending:
            kept, gone = [cell.root() for cell in pending.pop()]
            if kept is gone:
                continue
            if len(kept.parts) + len(kept.heads) < len(gone.parts) + len(gone.heads):
                kept, gone = gone, kept
            gone._parent = kept
            kept.heads |= gone.heads
            pending += [
                (kept.parts.setdefault(key, part), part) for key, part in gone.parts.items()
            ]

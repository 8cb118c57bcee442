"""The tree of a program's branches and function bodies, with ancestors in logarithmic time."""

from __future__ import annotations

from collections.abc import Callable


class Region:
    """`place` names a branch. A region without one is delayed, and may run many times."""

    __slots__ = ("calls", "delays", "depth", "jump", "parent", "place")

    def __init__(self, parent: Region | None = None, place: object = None, calls: int = 0) -> None:
        self.place = place
        self.calls = calls
        """How many calls may be made on the way to it."""
        self.parent: Region = parent or self
        self.depth: int = parent.depth + 1 if parent else 0
        self.delays: int = parent.delays + (place is None) if parent else 0
        """How many delayed regions this one is in, itself included."""
        self.jump: Region = self.parent
        # Skew-binary jumps (Myers, "An applicative random-access stack").
        far = self.parent.jump
        if self.parent.depth - far.depth == far.depth - far.jump.depth:
            self.jump = far.jump

    def innermost(self, holds: Callable[[Region], bool]) -> Region:
        """The first region outwards with a property that all further out have too."""
        region = self
        while not holds(region):
            region = region.parent if holds(region.jump) else region.jump
        return region

    def around(self, other: Region) -> Region:
        """The innermost region that holds both."""
        one = self.innermost(lambda region: region.depth <= other.depth)
        two = other.innermost(lambda region: region.depth <= one.depth)
        while one is not two:
            one, two = (one.parent, two.parent) if one.jump is two.jump else (one.jump, two.jump)
        return one

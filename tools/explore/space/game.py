"""A space of orders as a game, in which an order is built one pass at a time."""

from __future__ import annotations

from dataclasses import dataclass

from ....passes.core import Entry, Step
from .contracts import Place
from .moves import Space
from .orders import Order, tunings


@dataclass(frozen=True, slots=True)
class Position:
    chosen: tuple[Step, ...]
    place: Place
    ending: tuple[Entry, ...]
    """The way from there to the last dialect."""
    lowered: int = 0
    """How many of the lowerings that a task keeps are among the chosen."""

    @property
    def order(self) -> Order:
        return Order([*self.chosen, *self.ending])


class Game:
    def __init__(self, space: Space) -> None:
        self.space = space
        self.start = Position((), space.contracts.start, space.start.entries)
        self._lowerings = [each for each in space.bare.entries if isinstance(each, Step)]
        if space.kept:
            self._fixed = {step.action for step in self._lowerings}
            others = [step for step in space.steps() if step.action not in self._fixed]
            self.steps = list({str(step): step for step in [*self._lowerings, *others]}.values())
        else:
            plain = map(Step, space.passes)
            self.steps = [step for each in plain for step in (each, *tunings(each).values())]
        self._endings: dict[object, tuple[Entry, ...] | None] = {}

    def room(self, position: Position) -> float:
        """How many more passes the task allows, lowerings not counted."""
        most = self.space.kept and self.space.kept.most_passes
        return float("inf") if most is None else most - len(position.chosen) + position.lowered

    def next_lowering(self, position: Position) -> Step | None:
        return next(iter(self._lowerings[position.lowered :]), None) if self.space.kept else None

    def after(self, position: Position, step: Step) -> Position | None:
        """None unless the contracts and the task allow the step, and the road can be finished."""
        place, lowered = self.space.contracts.after(position.place, [step]), position.lowered
        if place is None:
            return None
        if self.space.kept:
            if step == self.next_lowering(position):
                lowered += 1
            elif step.action in self._fixed or self.room(position) < 1:
                return None
        if (place, lowered) not in self._endings:
            self._endings[place, lowered] = self._ending(place, lowered)
        ending = self._endings[place, lowered]
        return (
            None if ending is None else Position((*position.chosen, step), place, ending, lowered)
        )

    def _ending(self, place: Place, lowered: int) -> tuple[Entry, ...] | None:
        contracts, ending = self.space.contracts, self.space.start.entries
        if not self.space.kept:
            return contracts.mended(place, (), ending, self.space.goal)
        for lowering in self._lowerings[:lowered]:
            ending = ending[ending.index(lowering) + 1 :]
        return ending if contracts.after(place, ending) else None

"""What a task asks of an order, beyond the passes' contracts."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

from ....passes.core import Entry, Pass, Repeat, Step
from .contracts import Contracts
from .orders import Order


def lowerings_of(start: Order, contracts: Contracts) -> list[int]:
    """The places of the entries that the road needs: without the others it is still whole."""
    entries, end = start.entries, contracts.after(contracts.start, start.entries)

    def is_whole(places: Sequence[int], without: int) -> bool:
        reached = contracts.after(contracts.start, [entries[n] for n in places if n != without])
        return reached is not None and end is not None and reached.dialect == end.dialect

    kept = everything = list(range(len(entries)))
    for index in everything:
        # One that clears up after the optimisations is kept too, so that they stay possible.
        if is_whole(everything, index) and is_whole(kept, index):
            kept = [each for each in kept if each != index]
    return kept


@dataclass(frozen=True)
class KeptLowerings:
    """An order has these lowerings, in turn, and none in their stead. Their options are free."""

    pipeline: Order
    bare: Order
    """The lowerings alone."""
    most_passes: int | None
    """How many other passes there may be. With such a limit there is no `repeat`."""
    _harmless: set[object] = field(default_factory=set[object])
    """The effects of the entries in which no rival was found."""

    @cached_property
    def _effects(self) -> set[object]:
        return {item.effect for item in self.bare.items}

    def is_rival(self, action: Pass) -> bool:
        if action in self.pipeline.passes:
            return False
        is_leaving = any(source != target for source, target in action.targets.items())
        removed = (feature for each in self.bare.passes for feature in each.removes)
        return is_leaving or any(feature in action.removes for feature in removed)

    def room(self, entries: Sequence[Entry]) -> float:
        """How many more passes an order may have."""
        if self.most_passes is None:
            return float("inf")
        return self.most_passes + len(self.bare.entries) - len(entries)

    def allow(self, order: Order) -> bool:
        added = [item for item in order.items if item.effect not in self._effects]
        has_repeat = any([isinstance(item.entry, Repeat) for item in added])
        if self.room(order.entries) < 0 or (has_repeat and self.most_passes is not None):
            return False
        rest = map(_identity, order.entries)  # each `in` goes on from where the last one ended
        is_in_turn = all(_identity(each) in rest for each in self.bare.entries)
        new = [item for item in added if item.effect not in self._harmless]
        if any([self.is_rival(action) for item in new for action in item.passes]):
            return False
        self._harmless.update([item.effect for item in new])
        return is_in_turn


def _identity(entry: Entry) -> object:
    return entry.action.rules if isinstance(entry, Step) else entry

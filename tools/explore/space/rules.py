"""What a task asks of an order, beyond the passes' contracts."""

from collections.abc import Sequence
from dataclasses import dataclass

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


@dataclass(frozen=True, slots=True)
class KeptLowerings:
    """An order has these lowerings, in turn, and none in their stead. Their options are free."""

    pipeline: Order
    bare: Order
    """The lowerings alone."""
    most_passes: int | None
    """How many other passes there may be. With such a limit there is no `repeat`."""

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
        added = [entry for entry in order.entries if entry not in self.bare.entries]
        has_repeat = any(isinstance(entry, Repeat) for entry in added)
        if self.room(order.entries) < 0 or (has_repeat and self.most_passes is not None):
            return False
        rest = map(_identity, order.entries)  # each `in` goes on from where the last one ended
        is_in_turn = all(_identity(each) in rest for each in self.bare.entries)
        return is_in_turn and not any(map(self.is_rival, Order(added).passes))


def _identity(entry: Entry) -> object:
    return entry.action if isinstance(entry, Step) else entry

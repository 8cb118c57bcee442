"""What a climb has learnt of its moves, and so which it should make next."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ....dialects.core import Dialect
from ....passes.core import Entry
from ..measuring.evaluations import Evaluation
from ..measuring.verdicts import Verdict
from ..space.contracts import is_lowering
from ..space.drawing import Family, Move
from ..space.orders import Order, item_of

_GREATEST_HARM = 3.0  # that of a move which was cut off, or doubled the score
_CAUTION = 3.0
_PROMISE_OF_NOTHING_NEW = 0.01
_MORE_ROOM = 0.9  # a move that was cut off may fit in a program of this share of the size


def cost(evaluation: Evaluation, price: float) -> float:
    """See "A price on size" in climbing.py."""
    return evaluation.scores[0] * evaluation.size**price


class Trial(NamedTuple):
    parent: Evaluation
    result: Evaluation

    def helps(self, price: float) -> bool:
        if self.result.verdict is not Verdict.SCORED:
            return False
        if price:
            return cost(self.result, price) < cost(self.parent, price)
        return self.result.dominates(self.parent)

    @property
    def harm(self) -> float:
        """How much worse the move made things, by the metric that it harmed least."""
        if not self.result.scores:
            return _GREATEST_HARM
        pairs = zip(self.parent.scores, self.result.scores, strict=True)
        loss = min([(after - before) / (abs(before) or 1) for before, after in pairs])
        return _GREATEST_HARM * math.sqrt(min(max(loss, 0), 1))


@dataclass(slots=True)
class _Record:
    """Of a family of moves, wherever they were made."""

    same: int = 0
    new: int = 0
    helped: int = 0
    harm: float = 0


class Experience:
    def __init__(self) -> None:
        self._records: defaultdict[tuple[str, str], _Record] = defaultdict(_Record)
        self._last: defaultdict[tuple[str, str], dict[str, Trial]] = defaultdict(dict)
        """For each family, by place."""
        self._detours: defaultdict[Dialect, list[float]] = defaultdict(list)
        """The harm of each move that brought in another lowering of this dialect."""

    def learn(self, move: Move, trial: Trial, price: float) -> None:
        self._last[move[:2]][move.where] = trial
        record = self._records[move[:2]]
        if trial.result.verdict is Verdict.SAME:
            record.same += 1
            return
        record.new += 1
        record.helped += trial.helps(price)
        record.harm += trial.harm
        for dialect in _newly_lowered(trial.parent.order, trial.result.order.entries):
            self._detours[dialect].append(trial.harm)

    def is_stale(self, move: Move) -> bool:
        """Whether its family has mostly given nothing new."""
        record = self._records[move[:2]]
        return record.same > record.new

    def helpful(self, families: Sequence[Family], price: float) -> Iterator[Move]:
        """The moves that helped when they were last made."""
        for family in families:
            trials = self._last.get(family[:2], {})
            if places := {where for where, trial in trials.items() if trial.helps(price)}:
                yield from [family.at(site) for site in family.sites if site[0] in places]

    def favour(self, family: Family) -> float:
        """The odds that a new program from it is a better one; far less if it seldom gives one."""
        record = self._records[family[:2]]
        odds = (1 + 2 * record.helped) / (1 + record.new - record.helped + record.harm)
        return odds * ((1 + record.new) / (1 + record.new + record.same)) ** 3

    def promise(self, parent: Evaluation, move: Move) -> float:
        """At most 1: by what this very move last did, or else by other changes of its road."""
        trial = self._last[move[:2]].get(move.where)
        if trial is None:
            lowered = _newly_lowered(parent.order, move.make() or ()) if self._detours else ()
            harms = [self._detours[dialect] for dialect in lowered]
            return math.exp(
                -_CAUTION * max([sum(each) / (1 + len(each)) for each in harms], default=0)
            )
        if trial.result.verdict is Verdict.SAME:
            return _PROMISE_OF_NOTHING_NEW
        if trial.result.scores:
            return math.exp(-_CAUTION * trial.harm)
        return 1 if parent.size < _MORE_ROOM * trial.parent.size else math.exp(-trial.harm)


def _newly_lowered(parent: Order, entries: Sequence[Entry]) -> set[Dialect]:
    """For each lowering that a move has brought in, the first dialect that it reads."""
    old = set(map(id, parent.entries))
    new = [action for entry in entries if id(entry) not in old for action in item_of(entry).passes]
    lowered: set[Dialect] = set()
    for action in new:
        dialect = next(iter(action.targets))
        if is_lowering(action, dialect) and action not in parent.passes:
            lowered.add(dialect)
    return lowered
